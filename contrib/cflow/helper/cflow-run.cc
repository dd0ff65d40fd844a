// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-run.h"

#include "model/control/deployment.h"
#include "model/control/faults.h"
#include "model/measure/capture.h"
#include "model/network/text.h"
#include "model/network/units.h"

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
    double longestPeriod = 0;
    double shortestPeriod = std::numeric_limits<double>::infinity();
};

Size
GetSize(const Plan& plan)
{
    Size size;
    const double load = std::min(1.0, plan.scenario.run.offeredLoad);
    for (const Epoch& epoch : plan.epochs)
    {
        double packetRate = 0;
        double inFlight = 0;
        for (const auto& [arc, rate] : epoch.loads)
        {
            const double packets = load * rate / (8 * plan.GetWireBytes(0));
            packetRate += packets;
            inFlight += packets * plan.scenario.network.GetLinks()[LinkOf(arc)].delay;
        }
        size.packetRate = std::max(size.packetRate, packetRate);
        size.inFlight = std::max(size.inFlight, inFlight);
        for (const SessionPlan& session : epoch.sessions)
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
CheckSize(const Plan& plan, const Size& size)
{
    const double duration = plan.scenario.run.duration;
    const double least =
        duration > 0 ? duration : plan.epochs.back().start + 5 * size.longestPeriod;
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
    if (size.packetRate * least > MOST_PACKETS)
    {
        refuse(Text(FormatTime(least),
                    " of it would take ",
                    size.packetRate * least,
                    " packets, and the limit is ",
                    MOST_PACKETS,
                    ". Shorten it, or lower the capacities."));
    }
    double longestDelay = 0;
    for (const LinkIndex link : plan.GetLinksInUse())
    {
        longestDelay = std::max(longestDelay, plan.scenario.network.GetLinks()[link].delay);
    }
    if (1000 * (size.longestPeriod + longestDelay) > Time::Max().GetSeconds())
    {
        refuse("it would outlast ns-3's clock. Raise the capacities, or lower the delays.");
    }
}

std::vector<Payload>
GetPayloads(size_t sessions, const RunExtras& extras)
{
    if (extras.sendFile.empty() && !extras.receiveDir.empty())
    {
        throw Error("receiveDir needs a file to receive. Give one with --sendFile.");
    }
    std::vector<Payload> payloads(sessions);
    for (size_t id = 0; id < sessions && !extras.sendFile.empty(); ++id)
    {
        const bool nested = sessions > 1 && !extras.receiveDir.empty();
        payloads[id] = {Traffic::FILE,
                        extras.sendFile,
                        extras.receiveDir + (nested ? Text("/", id) : "")};
    }
    return payloads;
}

/// Runs for the stated time, or until every rate is steady, or until a file's last packet is sent.
void
Simulate(const Deployment& deployment, const Size& size, const RunExtras& extras)
{
    const double duration = deployment.GetPlan().scenario.run.duration;
    const double longestStep = size.packetRate > 0 ? PACKETS_PER_STEP / size.packetRate : 1e6;
    uint64_t packets = 0;
    for (double now = 0, done = 0; done < 1;)
    {
        const double step = std::min(longestStep, std::max(size.shortestPeriod / 2, now / 32));
        now = duration > 0 ? std::min(now + step, duration) : now + step;
        Simulator::Stop(Max(TimeStep(1), Seconds(now) - Simulator::Now()));
        Simulator::Run();
        done = duration > 0 ? now / duration : deployment.GetProgress();
        if (extras.progress)
        {
            extras.progress(now, done);
        }
    }
    // What is still sent after the receivers have the file belongs to its overhead.
    for (int i = 0; i < 100 && duration == 0 && !extras.sendFile.empty() &&
                    packets < deployment.CountPackets();
         ++i)
    {
        packets = deployment.CountPackets();
        Simulator::Stop(Seconds(std::min(longestStep, size.longestPeriod)));
        Simulator::Run();
    }
}

} // namespace

Report
Run(const Scenario& scenario, const RunExtras& extras)
{
    const auto payloads = GetPayloads(scenario.sessions.size(), extras);
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(0);
    if (extras.progress)
    {
        extras.progress(0, 0); // planning can take seconds
    }
    Plan plan(scenario, scenario.run.capacityShare, random);
    SpoilPlan(plan, extras.fault);
    const Size size = GetSize(plan);
    CheckSize(plan, size);

    std::deque<Capture> captures;
    const SimulatorGuard guard;
    const RunOptions& run = scenario.run;
    const auto links = plan.GetLinksInUse();
    DeviceMap map = BuildDevices(scenario.network, links, {run.transport, run.burstLength});
    AssignLossStreams(map, 1);
    for (auto link = links.begin(); link != links.end() && !extras.pcap.empty(); ++link)
    {
        captures.emplace_back(extras.pcap, scenario.network, map, ForwardArc(*link));
        captures.emplace_back(extras.pcap, scenario.network, map, BackwardArc(*link));
    }
    const auto deployment = Deployment::Install(std::move(plan),
                                                std::move(map),
                                                {run.transport, run.port, false, random},
                                                payloads);
    SpoilLink(deployment->GetPlan(), deployment->GetDeviceMap(), extras.fault);
    Simulate(*deployment, size, extras);
    for (Capture& capture : captures)
    {
        capture.Commit();
    }
    return deployment->GetReport();
}

} // namespace ns3::cflow
