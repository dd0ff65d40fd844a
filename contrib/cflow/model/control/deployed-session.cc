// SPDX-License-Identifier: GPL-2.0-or-later

#include "deployed-session.h"

#include "model/routing/graph.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

/// How far any code but the planned one may fall below the prediction, with feedback and rounding.
constexpr double USUAL_ALLOWANCE = 0.1;

/**
 * A source that cannot repair releases at most a window in the time of a third of one. With what
 * waits for the links, nodes then never hold more than two windows.
 */
constexpr double HIGHEST_BLIND_LOAD = 3;

} // namespace

double
GetTolerance(const RunOptions& options, bool planned)
{
    return options.tolerance > 0 ? options.tolerance : planned ? 0.01 : 0.03;
}

DeployedSession::DeployedSession(const Scenario& scenario,
                                 size_t id,
                                 const Payload& payload,
                                 const Deployment& deployment,
                                 std::function<void()> onBusy)
    : m_id(id),
      m_options(scenario.run),
      m_deployment(deployment),
      m_onBusy(std::move(onBusy)),
      m_ends(scenario.network, scenario.sessions[id], scenario.run.symbolSize, payload, *this)
{
}

void
DeployedSession::Announce(const Epoch& epoch, double since)
{
    const SessionPlan& plan = epoch.plans[m_id];
    const auto& routed = epoch.sessions[m_id].receivers;
    const bool repairs = epoch.scheme->Repairs();
    const double payload = plan.layout.symbolSize - RECORD_HEADER_SIZE;

    Prediction& prediction = m_predictions.emplace_back();
    PhaseReport& report = prediction.report;
    report.start = epoch.time;
    report.optimalRate = epoch.GetOptimum().sessions[m_id].rate;
    report.predictedGoodput = epoch.routing.sessions[m_id].rate * payload / plan.wireBytes;
    report.plannedGoodput =
        plan.period > 0 ? 8.0 * plan.layout.GetSize() * payload / plan.period : 0;
    report.codes = repairs ? Codes::ADAPTIVE : Codes::PLANNED;
    const std::set connected(routed.begin(), routed.end());
    const auto& members = epoch.members[m_id];
    std::copy_if(members.begin(),
                 members.end(),
                 std::back_inserter(report.cutOff),
                 [&](NodeIndex node) { return epoch.on[m_id] && connected.count(node) == 0; });
    prediction.load = std::min(1.0, m_options.offeredLoad);
    prediction.period = plan.period / prediction.load;
    prediction.depth = plan.window * prediction.period;
    prediction.tolerance = GetTolerance(m_options, epoch.planned);
    prediction.allowance =
        epoch.planned || m_options.tolerance > 0 ? prediction.tolerance : USUAL_ALLOWANCE;
    prediction.unannounced = epoch.unannounced;

    SessionMonitor::Setup setup{epoch.start,
                                plan.period > 0 ? routed : std::vector<NodeIndex>(),
                                std::max(1U, plan.layout.GetSize()),
                                plan.layout.GetSize() * payload,
                                repairs,
                                m_options.offeredLoad > 1,
                                prediction.tolerance};
    // Each frame on a channel costs a reception at every node, and generations there are long.
    setup.coarsest =
        epoch.nominal ? std::clamp(prediction.tolerance / 3, setup.coarsest, 0.05) : setup.coarsest;
    for (size_t hop = 0; hop < plan.hops.size() && CountsHops(repairs); ++hop)
    {
        setup.hopPackets.push_back(plan.hops[hop].packets);
    }
    m_ends.monitor.AddPhase(std::move(setup), since);
}

bool
DeployedSession::CountsHops(bool repairs) const
{
    return repairs ? m_ends.payload.traffic != Traffic::OWN_DATA : m_options.offeredLoad > 1;
}

const SessionPlan&
DeployedSession::GetPlan() const
{
    return m_epoch->plans[m_id];
}

uint32_t
DeployedSession::FindAwaited(uint32_t none) const
{
    for (const Sink* sink : m_sinks)
    {
        none = sink->IsListening() ? std::min(none, sink->GetNext()) : none;
    }
    return none;
}

uint32_t
DeployedSession::GetSettled(uint32_t source) const
{
    if (m_sourceHosts.empty())
    {
        return m_restart;
    }
    const uint32_t released = m_ends.sources[source].sender->GetReleased();
    if (m_epoch->scheme->Repairs() && !GetPlan().express)
    {
        return m_sourceHosts[source]->GetOldest().value_or(released);
    }
    const uint32_t needed = FindAwaited(std::min(released, m_waiting.value_or(released)));
    return std::max(
        {needed, m_restart, released - std::min(released, m_patience + 2 * GetPlan().window)});
}

uint32_t
DeployedSession::FindRestart(const Epoch& epoch, const std::vector<uint32_t>& settled) const
{
    const uint32_t earliest = *std::max_element(settled.begin(), settled.end());
    uint32_t restart = UINT32_MAX;
    for (const auto& source : m_ends.sources)
    {
        restart = std::min(restart, source.sender->GetReleased());
    }
    for (const NodeIndex node : epoch.sessions[m_id].receivers)
    {
        // One that was cut off while the others went on is not waited for.
        const Sink& sink = *m_ends.receivers.at(node).sink;
        if (sink.IsListening() && sink.GetNext() >= earliest)
        {
            restart = std::min(restart, sink.GetNext());
        }
    }
    return std::max(restart, earliest);
}

void
DeployedSession::Begin(std::shared_ptr<const Epoch> epoch, double rescue)
{
    const SessionPlan& plan = epoch->plans[m_id];
    std::vector<uint32_t> settled;
    uint32_t released = 0;
    for (const auto& source : m_ends.sources)
    {
        settled.push_back(GetSettled(settled.size()));
        released = std::max(released, source.sender->GetReleased());
    }
    m_restart = plan.period > 0 ? FindRestart(*epoch, settled)
                                : *std::max_element(settled.begin(), settled.end());
    for (size_t source = 0; source < m_ends.sources.size(); ++source)
    {
        m_ends.data.CloseBefore(source, m_restart);
    }
    m_sinks.clear();
    for (const NodeIndex node :
         plan.period > 0 ? epoch->sessions[m_id].receivers : std::vector<NodeIndex>())
    {
        // A member that had no route yet has missed nothing: its data begin now.
        Sink& sink = *m_ends.receivers.at(node).sink;
        sink.SkipTo(m_restart);
        sink.SetMember(!m_ends.receivers.at(node).left);
        m_sinks.push_back(&sink);
    }
    if (plan.period > 0 && plan.layout.symbols != m_ends.data.GetLayout().symbols)
    {
        // Other generations get numbers that were never used.
        const uint32_t first = std::max(released, m_restart);
        m_ends.data.Recut(plan.layout.symbols, m_restart, first);
        for (auto& [node, receiver] : m_ends.receivers)
        {
            receiver.sink->Renumber(m_restart, first);
        }
        m_restart = first;
    }
    m_ends.monitor.Enter(epoch->number);
    const bool patient = plan.period > 0 && (rescue > 0 || plan.express);
    m_patience = patient ? std::min(1e9, 2 * plan.window + rescue / plan.period) : 0;
    m_waiting.reset();
    m_paused = false;

    const bool repairs = epoch->scheme->Repairs();
    m_hosts.clear();
    m_sourceHosts.assign(plan.period > 0 ? m_ends.sources.size() : 0, nullptr);
    for (const auto& [node, agent] : m_deployment.GetAgents())
    {
        const auto role = plan.roles.find(node);
        if (role == plan.roles.end() && !(m_epoch && GetPlan().roles.count(node) > 0))
        {
            continue;
        }
        SessionShare& share = agent->GetShare(m_id);
        const auto receiver = m_ends.receivers.find(node);
        share.data = &m_ends.data;
        share.sink = receiver == m_ends.receivers.end() ? nullptr : receiver->second.sink.get();
        share.patience = m_patience;
        share.onSent = nullptr;
        if (CountsHops(repairs))
        {
            share.onSent = [this](uint32_t hop) { m_ends.monitor.OnSent(hop); };
        }
        if (CoderHost* host = agent->Follow(plan, m_restart))
        {
            m_hosts.emplace_back(agent.get(), host);
            if (role->second.source)
            {
                m_sourceHosts[*role->second.source] = host;
            }
        }
    }
    if (std::count(m_sourceHosts.begin(), m_sourceHosts.end(), nullptr) > 0)
    {
        m_sourceHosts.clear(); // a scheme that uses no hop of a source sends nothing
    }
    m_epoch = std::move(epoch);
    StartSources();
}

void
DeployedSession::StartSources()
{
    const SessionPlan& plan = GetPlan();
    const double load = m_epoch->scheme->Repairs()
                            ? m_options.offeredLoad
                            : std::min(m_options.offeredLoad, HIGHEST_BLIND_LOAD);
    // Whole generations pay once the backlog takes longer to send than they take to arrive.
    m_lanes = plan.express
                  ? std::make_shared<LaneChoices>(
                        LaneChoices{*plan.express, m_restart, plan.latency / plan.period / 4})
                  : nullptr;
    for (const auto& source : m_ends.sources)
    {
        // On channels, empty symbols are not sent. Several sources must keep in step, though.
        const bool brief =
            m_epoch->nominal && m_options.codingScheme.empty() && m_ends.sources.size() == 1;
        source.sender->SetLeastPart(brief ? 1.0 / 16 : 1);
        source.sender->Follow(m_sourceHosts.empty() ? 0 : plan.period / load, m_restart, m_lanes);
        source.sender->onRouting(m_epoch->network, m_epoch->routing.sessions[m_id]);
    }
}

std::optional<uint32_t>
DeployedSession::FindOldestWaiting() const
{
    std::optional<uint32_t> oldest;
    for (const auto& [agent, host] : m_hosts)
    {
        if (const auto own = agent->IsRunning() ? host->GetOldest() : std::nullopt)
        {
            oldest = std::min(*own, oldest.value_or(UINT32_MAX));
        }
    }
    return oldest;
}

bool
DeployedSession::AreLanesJammed() const
{
    if (!m_lanes || m_ends.payload.traffic != Traffic::OWN_DATA)
    {
        return false;
    }
    // Sources only estimate the queues. Where they are wrong, the backlog must come to them, since
    // they then fill their symbols and send whole generations.
    const size_t turn = std::max(FindAwaited(UINT32_MAX), m_restart) - m_restart;
    const double usual = 2 * m_lanes->plan.longest + GetPlan().latency / 4;
    return turn + 1 < m_lanes->opened.size() && !m_lanes->whole[turn] &&
           Simulator::Now().GetSeconds() - m_lanes->opened[turn + 1] > usual;
}

bool
DeployedSession::HasRoom(uint32_t source, uint32_t generation)
{
    const uint32_t window = GetPlan().window;
    // Express lanes report no progress, so with them the sources are told it.
    const auto oldest =
        GetPlan().express ? FindAwaited(generation) : m_sourceHosts[source]->GetOldest();
    if ((oldest && generation >= *oldest + window) || (AreLanesJammed() && generation > *oldest))
    {
        return false;
    }
    if (m_epoch->scheme->Repairs())
    {
        return true;
    }
    // A plan that fills a link has no slack. So once they have paused, sources that keep to the
    // plan wait until the backlog is back at half the window, where it still keeps the links busy.
    m_waiting = FindOldestWaiting();
    m_paused =
        m_waiting &&
        generation >= *m_waiting + (m_paused && m_options.offeredLoad <= 1 ? window / 2 : window);
    return !m_paused;
}

void
DeployedSession::Forget(uint32_t source, uint32_t generation)
{
    if (m_ends.payload.traffic == Traffic::OWN_DATA)
    {
        m_ends.data.ForgetBefore(source, std::min(generation, GetSettled(source)));
    }
}

void
DeployedSession::Release(uint32_t source, uint32_t generation)
{
    m_ends.monitor.OnRelease(generation, m_ends.data.GetPayload(source, generation));
    Forget(source, generation);
    m_sourceHosts[source]->Release(generation);
}

void
DeployedSession::ReleaseSingle(uint32_t source,
                               uint32_t generation,
                               uint32_t index,
                               uint32_t tree,
                               std::vector<uint8_t> symbol)
{
    const SessionData& data = m_ends.data;
    const auto [strand, position] = data.Locate(source, generation, index);
    const uint32_t slot = data.GetLayout().GetFirst(source) + index;
    m_ends.monitor.OnSingle(generation,
                            slot,
                            data.GetOffset(strand, position + 1) -
                                data.GetOffset(strand, position));
    Forget(source, generation);
    m_sourceHosts[source]->ReleaseSingle(generation, slot, tree, std::move(symbol));
}

void
DeployedSession::OnOpen()
{
    for (const auto& source : m_ends.sources)
    {
        source.sender->Wake();
    }
}

void
DeployedSession::OnBusy()
{
    m_ends.monitor.OnBusy();
    m_onBusy();
}

bool
DeployedSession::IsActive() const
{
    const auto& sources = m_ends.sources;
    const auto& receivers = m_ends.receivers;
    return std::any_of(sources.begin(),
                       sources.end(),
                       [](const auto& source) { return source.sender->IsBusy(); }) ||
           std::any_of(receivers.begin(), receivers.end(), [](const auto& entry) {
               const Sink& sink = *entry.second.sink;
               return sink.IsListening() && sink.GetAccount().inFlight > 0;
           });
}

bool
DeployedSession::HasGap() const
{
    // Express symbols overtake each other, but only for so long.
    const double since = Simulator::Now().GetSeconds() -
                         (m_epoch && GetPlan().express ? m_predictions.back().depth / 3 : 0);
    return std::any_of(m_sinks.begin(), m_sinks.end(), [&](const Sink* sink) {
        return sink->GetGapSince().value_or(INFINITE) <= since;
    });
}

double
DeployedSession::GetDataProgress(double now) const
{
    const double quiet = now - std::max(m_epoch->start, m_ends.monitor.GetLastDecode());
    const bool repairing = m_epoch->scheme->Repairs() && m_ends.GetEnd(now) < now;
    // With repair, the last generation may take many tries, but it is owed only while they help.
    if (quiet >= (repairing ? 16 : 4) * m_predictions.back().depth)
    {
        return 1; // nothing more will come
    }
    double done = 1;
    for (const Sink* sink : m_sinks)
    {
        const Sink::Account account = sink->GetAccount();
        if (account.inFlight > 0 ||
            (m_ends.payload.traffic == Traffic::FILE && sink->GetNext() == 0))
        {
            done = std::min(done, (account.offered - account.inFlight) / (account.offered + 1.0));
        }
    }
    return done;
}

double
DeployedSession::GetProgress(double now) const
{
    const Prediction& prediction = m_predictions.back();
    if (prediction.period == 0)
    {
        return 1;
    }
    if (m_ends.payload.traffic != Traffic::TEST_DATA)
    {
        return GetDataProgress(now);
    }
    const size_t phase = m_predictions.size() - 1;
    const auto window = m_ends.monitor.Measure(phase, now);
    // A session that stalls is never steady, so the plan sets a limit.
    const double longest = m_ends.monitor.GetPhase(phase).GetMostGenerations() * prediction.period;
    const double spent =
        (now - m_epoch->start) /
        (window.opened ? 2 * prediction.depth + 4 * longest : prediction.depth + longest);
    if (spent >= 1 || (window.precise && !Judge(GetEvidence(now), m_epoch->network).neededDuration))
    {
        return 1;
    }
    return std::max(spent, std::min(window.done, 0.99));
}

SessionEnds&
DeployedSession::GetEnds()
{
    return m_ends;
}

const SessionEnds&
DeployedSession::GetEnds() const
{
    return m_ends;
}

Evidence
DeployedSession::GetEvidence(double now) const
{
    return m_ends.GetEvidence(m_predictions, now);
}

} // namespace ns3::cflow::detail
