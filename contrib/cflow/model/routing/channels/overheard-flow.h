// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OVERHEARD_FLOW_H
#define CFLOW_DETAIL_OVERHEARD_FLOW_H

#include "transmitters.h"

namespace ns3::cflow::detail
{

/**
 * Maximum flows over transmitters with given rates. What each may carry is a polymatroid, so an
 * augmenting path may also move flow from one of its hearers to another (Lawler and Martel, 1982).
 * Paths are sought by capacity scaling. No set of hearers is ever listed: see Transmitter::Rank().
 */
class OverheardFlow
{
  public:
    /// `rates` are by transmitter. The transmitters must outlive this.
    OverheardFlow(size_t nodes,
                  const std::vector<Transmitter>& transmitters,
                  const std::vector<double>& rates);

    /**
     * Finds a new flow to `sink` of `most` or, failing that, the largest, to a share of 1e-10.
     * @param supplies by node, the most that starts there
     * @return its rate
     */
    double Push(std::vector<double> supplies, NodeIndex sink, double most);
    /// @return the last flow, which may have cycles
    Flow GetFlow() const;
    /// @return by node, whether it is on the sink's side of the cut that stopped the last flow
    std::vector<bool> GetStarved() const;

  private:
    /// The least room of some sets of hearers, and how much of the ranking the tightest takes.
    struct Room
    {
        double rate = INFINITE;
        uint32_t prefix = 0;
    };

    /// A transmitter that sends, and its part in the flow. The vectors are by position.
    struct State
    {
        const Transmitter& transmitter;
        double rate;
        std::vector<double> flows{};
        std::vector<uint32_t> order{}; ///< Empty until Refresh(), as are the next two.
        std::vector<uint32_t> ranks{};
        std::vector<Room> rooms{};
    };

    /// How a search came to a node: within a transmitter, one hearer gains what another gives up.
    struct Step
    {
        /// The node itself, where a path starts; NONE if it was not reached.
        NodeIndex from = NONE;
        uint32_t state = NONE;
        uint32_t gains = NONE; ///< Either may be NONE, which stands for the sender.
        uint32_t yields = NONE;
    };

    static void Refresh(State& state);
    /// @return the room of the sets that have the position `with` and lack the position `without`
    static Room GetRoom(const State& state, uint32_t with, uint32_t without);
    /// @return the most of `amount` by which a transmitter's flows can move in some direction
    static double Limit(const State& state, const std::vector<double>& direction, double amount);

    /// Seeks a shortest path whose steps have more room than m_threshold. @return whether found
    bool Search(NodeIndex sink);
    /// Reaches the hearers to which a node can send more, or can pass what it hears at `yields`.
    void Spread(NodeIndex from, uint32_t index, uint32_t yields);
    void Visit(NodeIndex node, const Step& step, double room);
    /// @return how much the path that was found now carries, up to `most`
    double Augment(NodeIndex sink, double most);

    std::vector<State> m_states;
    std::vector<std::vector<uint32_t>> m_sent;                       ///< By node: its states.
    std::vector<std::vector<std::pair<uint32_t, uint32_t>>> m_heard; ///< States and positions.
    std::vector<double> m_supplies;
    std::vector<Step> m_steps; ///< By node.
    std::vector<NodeIndex> m_queue;
    double m_threshold = 0;
    double m_refused = 0; ///< The most room of a step that the last search did not take.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OVERHEARD_FLOW_H
