// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_STEINER_H
#define CFLOW_STEINER_H

#include "ns3/cflow-session.h"

namespace ns3::cflow
{

/// The most nodes for the functions below, whose time grows exponentially.
constexpr uint32_t MAX_STEINER_NODES = 18;

/**
 * Finds the least capacity between the parts of a partition, divided by their number less one,
 * among partitions with a source or receiver in every part. With one source, it bounds the rate
 * with coding from above. Loss, uplinks and downlinks are ignored.
 *
 * @return the Steiner strength, in bit/s
 * @throws Error for a faulty session, more than MAX_STEINER_NODES, channels, or links that are
 * not shared
 */
double GetSteinerStrength(const Network& network, const Session& session);

/**
 * Counts the trees that join all sources and receivers and have no other leaf. Parallel links make
 * different trees, and links that are down make none.
 *
 * @return the exact number
 * @throws Error for a faulty session, more than MAX_STEINER_NODES, channels, directed links, or
 * 2^64 trees
 */
uint64_t CountSteinerTrees(const Network& network, const Session& session);

} // namespace ns3::cflow

#endif // CFLOW_STEINER_H
