// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_WORLD_H
#define CFLOW_DETAIL_WORLD_H

#include "ns3/cflow-scenario.h"

#include <map>
#include <set>

namespace ns3::cflow::detail
{

/// The network and the sessions between two times at which events happen.
struct Phase
{
    double time = 0;
    Network network; ///< With the capacities that may be used, less the gaps between frames.
    /// With the receivers that can be reached; one that is off has none.
    std::vector<Session> sessions{};
    std::vector<std::vector<NodeIndex>> members{}; ///< By session: those that want it.
    std::vector<bool> on{};                        ///< By session.
    std::vector<double> parts{}; ///< By arc: the share of the device's time that may be used.
    bool unannounced = false;    ///< Whether links are down that no event declared.
};

/// What the events so far have made of a scenario.
class World
{
  public:
    /// `gaps` are the seconds between frames, by arc. The links in `down` are so from the start.
    World(const Scenario& scenario, std::vector<double> gaps, std::set<LinkIndex> down);

    /// Throws, with the event's place, for one that cannot happen now.
    void Apply(const Event& event);
    /// Keeps all sessions off until AddPairs().
    void AwaitPairs();
    /// Takes the pairs that were found to hear each other on their channels.
    void AddPairs(const std::vector<Link>& pairs);
    /// The phase that begins now, for packets of this size on the wire.
    Phase GetPhase(double time, double packetBytes) const;

    /// With the devices' own rates.
    const Network& GetNetwork() const;
    double GetGap(ArcIndex arc) const;
    /// Whether a declared event has taken a link down or, if `observed`, something else has.
    bool IsDown(LinkIndex link, bool observed) const;
    /// What other traffic leaves of an arc, if it takes any.
    std::optional<double> GetLeft(ArcIndex arc) const;

  private:
    /// These return why an event cannot happen, or nothing once they have applied it.
    std::string ApplyToLink(const Event& event);
    std::string ApplyToSession(const Event& event);

    Network m_network;
    double m_share;
    std::vector<double> m_gaps;
    std::vector<Session> m_sessions;
    std::vector<bool> m_on;
    bool m_awaitsPairs = false;
    std::set<LinkIndex> m_failed;
    std::set<LinkIndex> m_seenDown;
    std::map<ArcIndex, double> m_left;
};

/// What a device of this rate carries in packets of this size, with a gap after each.
double LessGaps(double rate, double gap, double packetBytes);
/// The inverse: the rate that a device needs for a load.
double WithGaps(double load, double gap, double packetBytes);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_WORLD_H
