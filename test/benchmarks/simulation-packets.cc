// SPDX-License-Identifier: GPL-2.0-or-later

// What one packet costs on one link, beside ns-3 relaying UDP with no coding at all.

#include "harness.h"
#include "helper/network-builder.h"
#include "model/node/links/ip-layer.h"

#include "ns3/cflow-generators.h"
#include "ns3/cflow-run.h"
#include "ns3/simulator.h"
#include "ns3/udp-socket-factory.h"

#include <deque>

namespace ns3::cflow::bench
{
namespace
{

constexpr double SECONDS = 10;
constexpr uint32_t UDP_PAYLOAD = 1424;
constexpr uint32_t ON_THE_WIRE = UDP_PAYLOAD + 30;
constexpr uint16_t PORT = 9;

/// Every link is full in one direction, one node codes, and two decode and verify.
Scenario
MakeButterfly()
{
    LinkOptions links;
    links.model = LinkModel::DIRECTED;
    return GenerateButterfly(links, CreateObject<UniformRandomVariable>());
}

/// Sends one packet on each link out for each round of packets in.
struct Relay
{
    void Receive(Ptr<Socket> socket)
    {
        while (const Ptr<Packet> packet = socket->Recv())
        {
            if (++received % linksIn == 0)
            {
                Send(packet);
            }
        }
    }

    void Send(const Ptr<Packet>& packet)
    {
        packet->RemoveAllPacketTags();
        for (const auto& send : out)
        {
            send(packet);
        }
    }

    void Generate(Time gap)
    {
        Send(Create<Packet>(UDP_PAYLOAD));
        Simulator::Schedule(gap, &Relay::Generate, this, gap);
    }

    std::vector<std::function<void(const Ptr<Packet>&)>> out;
    uint32_t linksIn = 0;
    uint64_t received = 0;
};

/// All runs have the same links full for the same time; this shows that they did.
void
Count(benchmark::State& state, double packets)
{
    state.counters["packet-hops"] = packets;
}

/**
 * Relays payloads that are never stored, with no queue discs. With `shortCuts`, it has the two that
 * cflow takes: each packet is given its route, and the devices have no flow control. Otherwise it
 * has ns-3's usual sockets, routing and devices.
 */
void
PlainUdp(benchmark::State& state, bool shortCuts)
{
    const Scenario scenario = MakeButterfly();
    const Network& network = scenario.network;
    const detail::IpLayer& ip = *detail::IpLayer::Of(Transport::UDP);
    for ([[maybe_unused]] auto _ : state)
    {
        const auto links = detail::GetLinksThatAreUp(network);
        const detail::BuildOptions options{Transport::UDP, 1, !shortCuts};
        auto map = detail::BuildChannels(network, options);
        detail::BuildWires(network, links, options, map);
        std::deque<Relay> relays;
        for (const Ptr<Node>& node : map.nodes)
        {
            ip.Listen(node, PORT)
                ->SetRecvCallback(MakeCallback(&Relay::Receive, &relays.emplace_back()));
        }
        for (const LinkIndex link : links)
        {
            const Ptr<NetDevice> near = map.devices[ForwardArc(link)];
            const Ptr<NetDevice> far = map.devices[BackwardArc(link)];
            auto& out = relays[network.GetTail(ForwardArc(link))].out;
            ++relays[network.GetHead(ForwardArc(link))].linksIn;
            if (shortCuts)
            {
                out.emplace_back([send = ip.MakeSender(near, far, PORT)](
                                     const Ptr<Packet>& packet) { send(packet->Copy()); });
                continue;
            }
            const auto socket =
                Socket::CreateSocket(near->GetNode(), UdpSocketFactory::GetTypeId());
            socket->Connect(ip.GetSocketAddress(far, PORT));
            out.emplace_back([socket](const Ptr<Packet>& packet) { socket->Send(packet); });
        }
        const Time gap = Seconds(8 * ON_THE_WIRE / scenario.network.GetLinks().front().capacity);
        Simulator::Schedule(gap, &Relay::Generate, &relays[scenario.sessions[0].sources[0]], gap);
        Simulator::Stop(Seconds(SECONDS));
        Simulator::Run();
        Simulator::Destroy();
        double packets = 0;
        for (const Relay& relay : relays)
        {
            packets += relay.received;
        }
        Count(state, packets);
    }
}

void
Planned(benchmark::State& state, Transport transport)
{
    Scenario scenario = MakeButterfly();
    scenario.run.transport = transport;
    // Without UDP and IP, a packet is shorter, and as many take less time.
    scenario.run.duration =
        SECONDS * (transport == Transport::UDP ? 1 : (ON_THE_WIRE - 28.0) / ON_THE_WIRE);
    for ([[maybe_unused]] auto _ : state)
    {
        const Report report = Run(scenario);
        if (!report.failures.empty() || !report.sessions[0].steady)
        {
            state.SkipWithError("the validation failed");
            return;
        }
        Count(state, report.sessions[0].sentPackets);
    }
}

BENCHMARK_CAPTURE(PlainUdp, stock, false)
    ->Name("simulation/packets/stock-udp")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(PlainUdp, bare, true)
    ->Name("simulation/packets/bare-udp")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Planned, udp, Transport::UDP)
    ->Name("simulation/packets/planned-udp")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Planned, link, Transport::LINK)
    ->Name("simulation/packets/planned-link")
    ->Unit(benchmark::kMillisecond);

const bool declared =
    Compare({{"simulation/packets/planned-udp", "simulation/packets/stock-udp", Within(1.25)},
             {"simulation/packets/planned-udp", "simulation/packets/bare-udp", Within(2)},
             {"simulation/packets/planned-link", "simulation/packets/stock-udp", Faster(3)},
             {"simulation/packets/planned-link", "simulation/packets/bare-udp"}});

} // namespace
} // namespace ns3::cflow::bench
