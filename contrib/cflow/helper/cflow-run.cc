// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-run.h"

#include "background-flows.h"
#include "channel-devices.h"
#include "faults.h"
#include "model/control/controller.h"
#include "model/measure/capture.h"
#include "model/network/options.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "model/node/links/channel-adapter.h"
#include "model/routing/graph.h"
#include "network-builder.h"
#include "own-traffic.h"

#include "ns3/cflow-error.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow
{
namespace
{

using namespace detail;

constexpr double MOST_PACKETS_IN_FLIGHT = 1e6; ///< Each takes nearly 2 KiB.
constexpr double MOST_PACKETS = 2e9;           ///< Hours of computing.
/// Between two looks at the clock, so that progress shows and an interruption is noticed.
constexpr double PACKETS_PER_STEP = 5e4;

/// Destroys the simulation, however the run ends.
struct SimulatorGuard
{
    ~SimulatorGuard()
    {
        Simulator::Destroy();
    }
};

/// What the plan says of the size of its run.
struct Size
{
    double packetRate = 0; ///< On all links together, in the busiest epoch.
    double inFlight = 0;
    double longestDelay = 0;
    double longestPeriod = 0;
    double shortestPeriod = std::numeric_limits<double>::infinity();
};

Size
GetSize(const Planner& planner)
{
    Size size;
    const RunOptions& run = planner.GetOptions();
    const double load = std::min(1.0, run.offeredLoad);
    for (const auto& epoch : planner.GetForeseen())
    {
        // Light traffic fills only a part of the plan, in packets that may be small and answered.
        const double packetRateOfOne =
            2 * run.trafficRate / 8 / std::min(run.packetSize, run.symbolSize);
        double packetRate = 0;
        double inFlight = 0;
        for (const auto& [arc, rate] : epoch->loads)
        {
            const double packets =
                std::min(load * rate / (8 * epoch->packetBytes),
                         packetRateOfOne > 0 ? packetRateOfOne * epoch->plans.size() : INFINITE);
            packetRate += packets;
            const double delay = epoch->network.GetLinks()[LinkOf(arc)].delay;
            inFlight += packets * delay;
            size.longestDelay = std::max(size.longestDelay, delay);
        }
        size.packetRate = std::max(size.packetRate, packetRate);
        size.inFlight = std::max(size.inFlight, inFlight);
        for (const SessionPlan& session : epoch->plans)
        {
            if (session.period > 0)
            {
                size.longestPeriod = std::max(size.longestPeriod, session.period / load);
                size.shortestPeriod = std::min(size.shortestPeriod, session.period / load);
            }
        }
    }
    return size;
}

void
CheckSize(const Planner& planner, const Size& size)
{
    const RunOptions& run = planner.GetOptions();
    const double duration = run.trafficRate > 0 ? GetTrafficDuration(run) : run.duration;
    const double least =
        duration > 0 ? duration : planner.GetForeseen().back()->start + 5 * size.longestPeriod;
    const auto refuse = [](const std::string& cause) {
        throw Error("the run is too large to simulate: " + cause + " `solve` has no such limit.");
    };
    if (size.inFlight > MOST_PACKETS_IN_FLIGHT)
    {
        refuse(Text("its links would hold ",
                    std::llround(size.inFlight),
                    " packets, and the limit is ",
                    std::llround(MOST_PACKETS_IN_FLIGHT),
                    ". Lower the capacities or the delays."));
    }
    const double packets = least * (size.packetRate + run.trafficRate / 8 / run.packetSize);
    if (packets > MOST_PACKETS)
    {
        refuse(Text(FormatTime(least),
                    " of it would take ",
                    packets,
                    " packets, and the limit is ",
                    MOST_PACKETS,
                    ". Shorten it, or lower the capacities."));
    }
    if (1000 * (size.longestPeriod + size.longestDelay) > Time::Max().GetSeconds())
    {
        refuse("it would outlast ns-3's clock. Raise the capacities, or lower the delays.");
    }
}

std::vector<Payload>
GetPayloads(const Scenario& scenario, const RunExtras& extras)
{
    const size_t sessions = scenario.sessions.size();
    const bool own = scenario.run.trafficRate > 0;
    if (own && !extras.sendFile.empty())
    {
        throw Error("the sources send a file or packets at a trafficRate, and not both.");
    }
    if (extras.sendFile.empty() && !extras.receiveDir.empty())
    {
        throw Error("receiveDir needs a file to receive. Give one with --sendFile.");
    }
    std::vector<Payload> payloads(sessions, {own ? Traffic::OWN_DATA : Traffic::TEST_DATA});
    for (size_t id = 0; id < sessions && !extras.sendFile.empty(); ++id)
    {
        const bool nested = sessions > 1 && !extras.receiveDir.empty();
        payloads[id] = {Traffic::FILE,
                        extras.sendFile,
                        extras.receiveDir + (nested ? Text("/", id) : "")};
    }
    return payloads;
}

/// What the devices will be like. Those of the channels are there to be asked.
Circumstances
GetCircumstances(const Scenario& scenario,
                 const DeviceMap& map,
                 const RunExtras& extras,
                 const std::vector<Payload>& payloads)
{
    Circumstances circumstances{std::vector(map.devices.size(), GetDefaultGap()),
                                {},
                                false,
                                scenario.run.burstLength,
                                extras.routing};
    if (extras.fault != Fault::WRONG_COEFFICIENT) // express lanes have none that could be wrong
    {
        circumstances.payloads = payloads;
    }
    if (!map.channels.empty() && !scenario.sessions.empty())
    {
        const auto scheme = Planner::ChooseScheme(scenario, true);
        circumstances.extraTimes =
            GetExtraTimes(map.channels, GetWireBytes(*scheme, scenario.sessions[0], scenario.run));
    }
    return circumstances;
}

uint64_t
CountPackets(const Deployment& deployment)
{
    uint64_t packets = deployment.CountFrames();
    for (const LinkIndex link : deployment.GetLinksInUse())
    {
        packets += deployment.GetMonitor(ForwardArc(link))->GetPackets() +
                   deployment.GetMonitor(BackwardArc(link))->GetPackets();
    }
    return packets;
}

/// Runs for the stated time, or until every rate is steady, or until finite data have arrived.
void
Simulate(const Controller& controller, const Size& size, const RunExtras& extras)
{
    const RunOptions& run = controller.GetPlanner().GetOptions();
    const double duration = run.trafficRate > 0 ? GetTrafficDuration(run) : run.duration;
    const double longestStep = size.packetRate > 0 ? PACKETS_PER_STEP / size.packetRate : 1e6;
    uint64_t packets = 0;
    for (double now = 0, done = 0; done < 1;)
    {
        const double step = std::min(longestStep, std::max(size.shortestPeriod / 2, now / 32));
        now = duration > 0 ? std::min(now + step, duration) : now + step;
        Simulator::Stop(Max(TimeStep(1), Seconds(now) - Simulator::Now()));
        Simulator::Run();
        done = duration > 0 ? now / duration : controller.GetProgress();
        if (extras.progress)
        {
            extras.progress(now, done);
        }
    }
    for (double step = size.shortestPeriod / 16;
         run.trafficRate > 0 && controller.GetProgress() < 1;
         step = std::min(longestStep, 1.25 * step))
    {
        Simulator::Stop(Max(TimeStep(1), Seconds(std::min(longestStep, step))));
        Simulator::Run();
    }
    // What is still sent after the receivers have the file belongs to its overhead.
    for (int i = 0; i < 100 && duration == 0 && !extras.sendFile.empty() &&
                    packets < CountPackets(controller.GetDeployment());
         ++i)
    {
        packets = CountPackets(controller.GetDeployment());
        Simulator::Stop(Seconds(std::min(longestStep, size.longestPeriod)));
        Simulator::Run();
    }
}

} // namespace

Report
Run(const Scenario& scenario, const RunExtras& extras)
{
    const auto payloads = GetPayloads(scenario, extras);
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(0);
    if (extras.progress)
    {
        extras.progress(0, 0); // planning can take seconds
    }
    const RunOptions& run = scenario.run;
    RefuseWithChannels(scenario.network, !extras.pcap.empty(), "pcap");
    RefuseWithChannels(scenario.network, extras.fault != Fault::NONE, "a fault");
    CheckOptions(scenario.solve, run);
    std::deque<Capture> captures;
    const SimulatorGuard guard;
    const BuildOptions options{run.transport, run.burstLength, false, run.queueDisc};
    DeviceMap map = BuildChannels(scenario.network, options);
    Planner planner(scenario, GetCircumstances(scenario, map, extras, payloads), random);
    SpoilCode(*planner.GetForeseen().front(), extras.fault);
    BackgroundFlows background(scenario);
    Size size = GetSize(planner);
    size.packetRate += background.GetPacketRate();
    CheckSize(planner, size);

    // Beside other traffic, any link may come into use.
    const bool live = !scenario.background.empty();
    std::set<LinkIndex> links = live ? GetLinksThatAreUp(scenario.network) : std::set<LinkIndex>();
    for (const auto& epoch : planner.GetForeseen())
    {
        links.merge(epoch->GetLinksInUse());
    }
    BuildWires(scenario.network, links, options, map);
    AssignChannelStreams(scenario.network, map, run.burstLength, 1 + AssignLossStreams(map, 1));
    for (auto link = links.begin(); link != links.end() && !extras.pcap.empty(); ++link)
    {
        captures.emplace_back(extras.pcap, scenario.network, map, ForwardArc(*link));
        captures.emplace_back(extras.pcap, scenario.network, map, BackwardArc(*link));
    }
    // A fault is there to be shown, so the controller must not make up for it.
    const auto watched = live && extras.fault == Fault::NONE
                             ? std::optional(planner.GetForeseen().front()->packetBytes)
                             : std::nullopt;
    const auto controller = Controller::Install(std::move(planner), map, payloads, watched);
    background.Install(map);
    if (run.trafficRate > 0)
    {
        StartOwnTraffic(*controller, run);
    }
    SpoilLink(controller->GetFirst(), map, extras.fault);
    if (extras.start)
    {
        extras.start(controller->GetPlanner().GetScenario().notices);
    }
    Simulate(*controller, size, extras);
    for (Capture& capture : captures)
    {
        capture.Commit();
    }
    Report report = controller->GetReport();
    report.backgroundGoodputs = background.GetGoodputs(report.duration);
    return report;
}

} // namespace ns3::cflow
