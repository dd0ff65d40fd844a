// SPDX-License-Identifier: GPL-2.0-or-later

#include "controller.h"

#include "events.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "poller.h"
#include "reporting.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace ns3::cflow::detail
{

NS_LOG_COMPONENT_DEFINE("CflowController");

namespace
{

Time
GetDelayUntil(double seconds)
{
    return Max(Time(), Seconds(seconds) - Simulator::Now());
}

} // namespace

Controller::Controller(Planner planner, DeviceMap map)
    : m_planner(std::move(planner)),
      m_deployment(std::move(map), m_planner.GetOptions()),
      m_links([this](ArcIndex arc) {
          const Egress* egress = m_deployment.GetEgress(arc);
          return egress != nullptr ? &egress->GetAdapter() : nullptr;
      })
{
}

std::shared_ptr<Controller>
Controller::Install(Planner planner,
                    DeviceMap map,
                    const std::vector<Payload>& payloads,
                    std::optional<double> lossBytes)
{
    auto self = std::make_shared<Controller>(std::move(planner), std::move(map));
    Deployment& deployment = self->m_deployment;
    const Scenario scenario = self->m_planner.GetScenario();
    std::set<LinkIndex> links;
    for (const auto& epoch : self->m_planner.GetForeseen())
    {
        deployment.Check(*epoch);
        links.merge(epoch->GetLinksInUse());
    }
    for (size_t id = 0; id < payloads.size(); ++id)
    {
        self->m_sessions.emplace_back(scenario, id, payloads[id], deployment, [raw = self.get()] {
            raw->Watch();
        });
    }
    for (const Event& event : scenario.events)
    {
        if (event.type == Event::Type::JOIN)
        {
            self->m_sessions[event.session].GetEnds().AddReceiver(scenario.network, event.node);
        }
    }

    // Nothing fails from here on, so a script that catches an error finds its nodes unchanged.
    self->Draw();
    deployment.Start();
    deployment.Equip(scenario.network, links);
    for (DeployedSession& session : self->m_sessions)
    {
        for (const auto& [node, receiver] : session.GetEnds().receivers)
        {
            deployment.AddApplication(node, receiver.application);
        }
        for (const auto& source : session.GetEnds().sources)
        {
            deployment.AddApplication(source.node, source.application);
        }
    }
    self->m_applications = deployment.Seal();
    if (lossBytes)
    {
        self->m_watcher.emplace(deployment, *lossBytes);
    }

    for (const Event& event : self->m_planner.Advance(0))
    {
        self->Apply(event);
    }
    for (const Event& event : self->m_planner.GetPending())
    {
        Simulator::Schedule(GetDelayUntil(event.time),
                            &Controller::OnEvents,
                            self.get(),
                            event.time);
    }
    self->m_first = self->m_planner.Take(0, {});
    self->m_links.Divide(*self->m_first, self->m_planner.GetWorld(), deployment.GetLinksInUse());
    self->Announce(self->m_first, 0);
    if (const auto& unprobed = self->m_planner.GetUnprobed(); !unprobed.empty())
    {
        self->m_probe.emplace(scenario.network,
                              deployment.GetDeviceMap(),
                              unprobed,
                              self->m_first->plans[0].wireBytes,
                              [raw = self.get()](const auto& pairs) { raw->OnProbed(pairs); });
    }
    Simulator::ScheduleDestroy(&Controller::Finish, self);
    return self;
}

void
Controller::Draw()
{
    for (DeployedSession& session : m_sessions)
    {
        if (session.GetEnds().payload.traffic == Traffic::TEST_DATA)
        {
            session.GetEnds().data.GetContent()->Draw(m_planner.GetRandom());
        }
    }
}

void
Controller::Redraw()
{
    if (m_begun > 0 || m_final)
    {
        return;
    }
    m_planner.Code(*m_first);
    for (const auto& epoch : m_planner.GetForeseen())
    {
        m_planner.Code(*epoch);
    }
    Draw();
}

void
Controller::Declare(const Event& event)
{
    if (m_final || Seconds(event.time) + TimeStep(1) < Simulator::Now())
    {
        throw Error(Text("the ",
                         NameOf(event.type),
                         " event at ",
                         FormatTime(event.time),
                         " is in the past. Give a time of the simulation, such as "
                         "Simulator::Now(), and not a delay."));
    }
    m_planner.Declare(event);
    if (event.type == Event::Type::JOIN)
    {
        SessionEnds& ends = m_sessions[event.session].GetEnds();
        if (ends.AddReceiver(m_first->network, event.node))
        {
            m_deployment.AddApplication(event.node, ends.receivers[event.node].application);
            if (onNewReceiver)
            {
                onNewReceiver(event.session, event.node);
            }
        }
    }
    Simulator::Schedule(GetDelayUntil(event.time), &Controller::OnEvents, this, event.time);
}

void
Controller::OnProbed(const std::vector<Link>& pairs)
{
    const double now = Simulator::Now().GetSeconds();
    m_planner.AddPairs(pairs);
    m_planner.AddNotice(Text("The probes took until ",
                             FormatTime(now),
                             ". Pairs that hear each other: ",
                             pairs.size(),
                             "."));
    Replan(now, now);
    m_first = m_newest;
}

void
Controller::OnEvents(double time)
{
    const auto events = m_planner.Advance(time);
    for (const Event& event : events)
    {
        Apply(event);
    }
    if (!events.empty())
    {
        Replan(time, time);
    }
}

void
Controller::Apply(const Event& event)
{
    NS_LOG_INFO(
        (event.observed ? "observes " : "carries out ")
        << NameOf(event.type) << " of "
        << (IsLinkEvent(event) ? Text("link ", event.link) : Text("session ", event.session)));
    m_links.Apply(event);
    if (IsMemberEvent(event))
    {
        auto& receiver = m_sessions[event.session].GetEnds().receivers.at(event.node);
        receiver.left = event.type == Event::Type::LEAVE;
        receiver.throughout = false;
        receiver.sink->SetMember(false); // one that joins is a member once it has a route
    }
}

void
Controller::Replan(double time, double since)
{
    const auto epoch = m_planner.Take(std::max(time, m_newest->time), [this](const Epoch& planned) {
        m_deployment.Check(planned);
    });
    m_deployment.Equip(epoch->network, epoch->GetLinksInUse());
    Announce(epoch, since);
}

void
Controller::Announce(const Planner::EpochPtr& epoch, double since)
{
    m_newest = epoch;
    for (const auto& [arc, load] : epoch->loads)
    {
        m_needed[arc] = std::max(m_needed[arc], load);
    }
    for (DeployedSession& session : m_sessions)
    {
        session.Announce(*epoch, since);
    }
    Simulator::Schedule(GetDelayUntil(epoch->start), &Controller::Begin, this, epoch);
}

void
Controller::Begin(Planner::EpochPtr epoch) // NOLINT(performance-*): as scheduled
{
    NS_LOG_INFO("routing " << epoch->number << " takes effect");
    if (epoch->number > 0)
    {
        m_links.Divide(*epoch, m_planner.GetWorld(), m_deployment.GetLinksInUse());
    }
    m_begun = epoch->number + 1;
    // A loss shows within a poll or two, and the new code comes after the control delay.
    const bool rescued = m_watcher && m_planner.MayTurn();
    const double rescue =
        rescued ? 3 * m_watcher->GetInterval(*epoch) + m_planner.GetOptions().controlDelay : 0;
    for (DeployedSession& session : m_sessions)
    {
        session.Begin(epoch, rescue);
    }
}

void
Controller::Watch()
{
    if (!m_watcher)
    {
        return;
    }
    if (!std::exchange(m_polling, true))
    {
        m_watcher->GetInterval(*m_newest);
        Poller::Get().Request(Time(), [this] { Poll(); });
    }
    Poller::Get().Arm();
}

void
Controller::Poll()
{
    const double now = Simulator::Now().GetSeconds();
    const auto news = m_watcher->Poll(m_planner.GetWorld(), *m_newest, now);
    const auto any = [&](auto test) {
        return std::any_of(m_sessions.begin(), m_sessions.end(), std::mem_fn(test));
    };
    if (!news.events.empty() ||
        (m_planner.MayTurn() && (news.loss || any(&DeployedSession::HasGap))))
    {
        m_planner.Observe(news.events);
        for (const Event& event : news.events)
        {
            Apply(event);
        }
        Replan(now, news.since);
    }
    m_polling = any(&DeployedSession::IsActive);
    if (m_polling)
    {
        Poller::Get().Request(Seconds(m_watcher->GetInterval(*m_newest)), [this] { Poll(); });
    }
}

void
Controller::Finish(std::shared_ptr<Controller> controller) // NOLINT(performance-*): as scheduled
{
    controller->m_final = controller->GetReport();
    for (DeployedSession& session : controller->m_sessions)
    {
        session.GetEnds().Close();
    }
}

const Planner&
Controller::GetPlanner() const
{
    return m_planner;
}

const Epoch&
Controller::GetFirst() const
{
    return *m_first;
}

const Deployment&
Controller::GetDeployment() const
{
    return m_deployment;
}

const ApplicationContainer&
Controller::GetApplications() const
{
    return m_applications;
}

std::deque<DeployedSession>&
Controller::GetSessions()
{
    return m_sessions;
}

double
Controller::GetProgress() const
{
    const double now = Simulator::Now().GetSeconds();
    const auto& foreseen = m_planner.GetForeseen();
    const double epochs = m_newest->number + 1 + foreseen.size();
    if (m_begun < epochs)
    {
        const double last = (foreseen.empty() ? m_newest : foreseen.back())->start;
        return last > 0 ? std::min(1.0, now / last) * (1 - 1 / epochs) : 0;
    }
    double done = 1;
    for (const DeployedSession& session : m_sessions)
    {
        done = std::min(done, session.GetProgress(now));
    }
    return 1 - (1 - done) / epochs;
}

Report
Controller::GetReport() const
{
    return m_final ? *m_final
                   : MakeReport({m_planner, *m_first, m_deployment, m_sessions, m_needed},
                                Simulator::Now().GetSeconds());
}

} // namespace ns3::cflow::detail
