// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PAIR_LOSS_H
#define CFLOW_DETAIL_PAIR_LOSS_H

#include "channel-adapter.h"

namespace ns3::cflow::detail
{

/**
 * Makes each device of a channel hear only its pairs, each with its own losses. The others' frames
 * still hold the channel. @return how many streams were set aside from `stream` on, if given
 */
int64_t ImposeReach(const Network& network,
                    ChannelIndex channel,
                    const std::vector<Ptr<NetDevice>>& devices,
                    double burstLength,
                    std::optional<int64_t> stream);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PAIR_LOSS_H
