// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TRANSMITTERS_H
#define CFLOW_DETAIL_TRANSMITTERS_H

#include "model/routing/flows/conceptual-flows.h"

namespace ns3::cflow::detail
{

/**
 * A hyperarc (Lun, Ratnakar, Medard et al., 2006): a node on a channel with all who hear it, or one
 * direction of a wire. Of what it sends at rate z, any set K of its arcs can carry new data at
 * z * (1 - the product of K's losses), since that much is heard by some node of K.
 */
struct Transmitter
{
    NodeIndex node = 0;
    std::optional<ChannelIndex> channel{};
    std::vector<ArcIndex> arcs{};
    std::vector<NodeIndex> hearers{}; ///< By position in `arcs`, as is the next.
    std::vector<double> losses{};

    void Add(const Network& network, ArcIndex arc);

    /// @return the share of its frames that is heard at some position for which `counts` holds
    template <typename Counts>
    double GetHeard(Counts counts) const
    {
        double missed = 1;
        for (size_t i = 0; i < losses.size(); ++i)
        {
            missed *= counts(i) ? losses[i] : 1;
        }
        return 1 - missed;
    }

    /**
     * Sorts the positions by their flow over -log(loss), the highest first. What a set hears is a
     * concave function of the sum of those logarithms. So whichever set has the least room, beside
     * any that must be in or out, is a prefix of this order, and no other need be looked at.
     */
    std::vector<uint32_t> Rank(const std::vector<double>& flows) const;
};

/// @return those that can send anything: the wires' by arc, then the channels' by channel and node
std::vector<Transmitter> ListTransmitters(const Network& network);

/// Makes a routing from flows on arcs. Each transmitter sends the least that carries each flow.
SessionRouting RouteOverTransmitters(const Graph& graph,
                                     const std::vector<Transmitter>& transmitters,
                                     double rate,
                                     std::vector<Flow> flows);

/// Takes the channels' arcs out of `routing.arcs`. Unless `overheard`, they become its broadcasts.
void SeparateBroadcasts(const Network& network, bool overheard, SessionRouting& routing);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TRANSMITTERS_H
