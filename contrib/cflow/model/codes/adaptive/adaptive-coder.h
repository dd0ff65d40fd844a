// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ADAPTIVE_CODER_H
#define CFLOW_DETAIL_ADAPTIVE_CODER_H

#include "adaptive-plan.h"

#include <memory>

namespace ns3::cflow::detail
{

/**
 * Random linear coding with coding vectors.
 *
 * Each packet is a fresh combination of all that the node holds of its generation. The Schedule
 * says how many each hop owes, and from when; hop-by-hop reports replace those that are lost. The
 * Prober mends ranks that still fall short. Receivers' progress travels towards the sources, and
 * bounds the generations in flight.
 */
std::unique_ptr<Coder> MakeAdaptiveCoder(const AdaptiveNode& node);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ADAPTIVE_CODER_H
