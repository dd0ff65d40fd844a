// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_COEFFICIENTS_H
#define CFLOW_DETAIL_COEFFICIENTS_H

#include "model/codes/packets/packet-graph.h"

namespace ns3::cflow::detail
{

/// Fills `coefficients` with random non-zero elements of the field.
void DrawCoefficients(UniformRandomVariable& random, uint8_t* coefficients, size_t count);

/**
 * Draws the nodes' matrices for a packet graph, packet by packet: each receiver's tokens always sit
 * in a basis, and a draw that would lose rank for one of them is repeated. The inverses kept for
 * that check end as the decoders. A copy costs nothing; a combination costs up to size^2 for each
 * of its tokens. The code's rate is left to the caller.
 */
SessionCode DrawCode(const HopGraph& graph,
                     const PacketGraph& packetGraph,
                     UniformRandomVariable& random);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_COEFFICIENTS_H
