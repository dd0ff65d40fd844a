// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHANNEL_PLANS_H
#define CFLOW_DETAIL_CHANNEL_PLANS_H

#include "ns3/cflow-coding-scheme.h"

// What the Planner does differently for a network with broadcast channels.

namespace ns3::cflow::detail
{

/// Throws for options that do not work with channels, and sets their field and tolerance.
void SettleChannels(Scenario& scenario);

/// Throws unless the scheme that the options ask for works on channels.
Ptr<CodingScheme> ChooseChannelScheme(const Scenario& scenario);

/// The best that probes can find on some channels: all hear each other, and lose nothing.
Network AssumeReach(Network network, const std::vector<ChannelIndex>& channels);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHANNEL_PLANS_H
