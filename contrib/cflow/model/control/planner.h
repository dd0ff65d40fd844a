// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PLANNER_H
#define CFLOW_DETAIL_PLANNER_H

#include "epoch.h"
#include "session-ends.h"

#include <deque>
#include <functional>

namespace ns3::cflow::detail
{

/// What a plan depends on, besides its scenario.
struct Circumstances
{
    std::vector<double> gaps{};       ///< Seconds between frames, by arc.
    std::set<LinkIndex> down{};       ///< From the start.
    bool unknownLoss = false;         ///< Whether some error model could not be read.
    double burstLength = 1;           ///< The longest run of losses.
    std::optional<Routing> routing{}; ///< To be used instead of solving.
    std::vector<Payload> payloads{};  ///< By session; empty for test data.
    /// By channel: the seconds that a data packet takes beyond its bytes at the nominal capacity.
    std::vector<double> extraTimes{};
    std::vector<ChannelIndex> unprobed{}; ///< Those whose pairs are yet to be found.
};

/**
 * From events to epochs. It knows nothing of the simulator. It plans for the declared events at
 * once, so that bad input shows early; no node learns of a routing before its time.
 */
class Planner
{
  public:
    using EpochPtr = std::shared_ptr<Epoch>;

    /// Throws for bad input.
    Planner(Scenario scenario, Circumstances circumstances, Ptr<UniformRandomVariable> random);

    /// The scheme with which a scenario starts.
    static Ptr<CodingScheme> ChooseScheme(const Scenario& scenario, bool lossy);
    /// A scenario's network as its routing at the start has it.
    static Network GetUsableNetwork(const Scenario& scenario, const Circumstances& circumstances);

    /// The scenario as reports give it: with the usable capacities, and with all events so far.
    Scenario GetScenario() const;
    const RunOptions& GetOptions() const;
    UniformRandomVariable& GetRandom() const;
    const World& GetWorld() const;
    /// The declared events that have yet to happen, in order.
    const std::deque<Event>& GetPending() const;
    /// The epochs that are planned and not yet taken. At first, they begin with that of the start.
    const std::deque<EpochPtr>& GetForeseen() const;
    /// Whether loss would turn the codes from planned to adaptive.
    bool MayTurn() const;

    /// Declares a further event. Throws, and changes nothing, if it or a later one cannot happen.
    void Declare(const Event& event);
    /// Lets the declared events until a time happen. @return them
    std::vector<Event> Advance(double time);
    /// Takes what has been seen to happen. Even with no events, the next epoch is planned afresh.
    void Observe(const std::vector<Event>& events);
    /// The channels whose pairs are yet to be found. Until then, no session runs.
    const std::vector<ChannelIndex>& GetUnprobed() const;
    /// Takes their pairs.
    void AddPairs(const std::vector<Link>& pairs);

    /**
     * The epoch that begins at a time. `check` throws if the devices cannot carry it. Where an
     * observed change leaves no plan as asked, it takes the next best and adds a notice.
     */
    EpochPtr Take(double time, const std::function<void(const Epoch&)>& check);

    /// Designs an epoch's code with a new object of its scheme, and so draws it anew.
    void Code(Epoch& epoch) const;
    void AddNotice(const std::string& notice);
    /// Why the routing after a change was not the one asked for, if that has happened.
    const std::string& GetShortcoming() const;

    std::function<void(const std::string&)>
        onNotice; ///< Of those that are added later. May be empty.

  private:
    /// What is tried in turn.
    enum class Means
    {
        AS_ASKED,
        SAME_CODES,
        SAME_ROUTING,
        NOTHING,
    };

    EpochPtr Plan(const World& world, double time, const Epoch* previous, Means means) const;
    Routing Route(Epoch& epoch, const Epoch* previous, Means means) const;
    void AddExpress(Epoch& epoch) const;
    /// Lowers the channels' capacities to what they carry in packets.
    void AllowForAirtime(Epoch& epoch) const;
    void AddNotices(const Circumstances& circumstances);

    Scenario m_scenario; ///< As asked, but for the network, the notices and the events so far.
    std::vector<Payload> m_payloads;
    std::string m_shortcoming;
    Ptr<UniformRandomVariable> m_random;
    World m_world;
    std::vector<double> m_extraTimes; ///< As in Circumstances, and so is the next.
    std::vector<ChannelIndex> m_unprobed;
    bool m_lossy;
    bool m_fixed; ///< Whether a routing was given.
    bool m_observed = false;
    bool m_mayTurn = false;
    Routing m_stated; ///< For the scenario without its events.
    std::deque<Event> m_pending;
    std::deque<EpochPtr> m_foreseen;
    EpochPtr m_last;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PLANNER_H
