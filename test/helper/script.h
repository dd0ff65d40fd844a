// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SCRIPT_H
#define CFLOW_DETAIL_SCRIPT_H

#include "model/node/links/ip-layer.h"
#include "runs.h"

#include "ns3/applications-module.h"
#include "ns3/cflow-module.h"
#include "ns3/core-module.h"
#include "ns3/error-model.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/traffic-control-module.h"

#include <cstring>

namespace ns3::cflow::test
{

/// The butterfly as a user builds it, with ns-3's stock helpers and so with queue discs.
class Script : public testing::Test
{
  protected:
    Script()
    {
        Build();
    }

    ~Script() override
    {
        Simulator::Destroy();
        Config::Reset();
    }

    /// Gives the links addresses for a transport: UDP or UDP6.
    void Build(Transport transport = Transport::UDP)
    {
        m_six = transport == Transport::UDP6;
        nodes = NodeContainer();
        nodes.Create(7);
        links.clear();
        InternetStackHelper().Install(nodes);
        PointToPointHelper link;
        link.SetDeviceAttribute("DataRate", StringValue("1Mbps"));
        link.SetChannelAttribute("Delay", StringValue("2ms"));
        Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
        Ipv6AddressHelper addresses6(Ipv6Address("2001:1::"), Ipv6Prefix(64));
        const Scenario butterfly = ButterflyScenario();
        for (const Link& ends : butterfly.network.GetLinks())
        {
            links.push_back(link.Install(nodes.Get(ends.source), nodes.Get(ends.target)));
            m_six ? void(addresses6.Assign(links.back())) : void(addresses.Assign(links.back()));
            addresses.NewNetwork();
            addresses6.NewNetwork();
        }
        helper = CflowHelper();
        helper.AddSession(nodes.Get(0), NodeContainer(nodes.Get(5), nodes.Get(6)));
    }

    Report RunUntil(double seconds)
    {
        Simulator::Stop(Seconds(seconds) - Simulator::Now());
        Simulator::Run();
        return helper.GetReport();
    }

    void SetLoss(double rate)
    {
        for (const auto& link : links)
        {
            for (const uint32_t end : {0, 1})
            {
                auto model = CreateObject<RateErrorModel>();
                model->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
                model->SetRate(rate);
                link.Get(end)->SetAttribute("ReceiveErrorModel", PointerValue(model));
            }
        }
    }

    /// Takes both interfaces of a link up or down, as a script does.
    void SetLink(uint32_t link, bool up)
    {
        for (const uint32_t end : {0, 1})
        {
            const Ptr<NetDevice> device = links[link].Get(end);
            const auto set = [&](const auto& ip) {
                const uint32_t interface = ip->GetInterfaceForDevice(device);
                up ? ip->SetUp(interface) : ip->SetDown(interface);
            };
            m_six ? set(device->GetNode()->GetObject<Ipv6>())
                  : set(device->GetNode()->GetObject<Ipv4>());
        }
    }

    /// Sends other traffic over a link: TCP if the rate is 0. @return its sink
    Ptr<PacketSink> AddFlow(uint32_t link, double rate, double start, double stop)
    {
        const Ptr<NetDevice> far = links[link].Get(1);
        const Address to = detail::IpLayer::Of(m_six ? Transport::UDP6 : Transport::UDP)
                               ->GetSocketAddress(far, ++m_port);
        const std::string factory = rate > 0 ? "ns3::UdpSocketFactory" : "ns3::TcpSocketFactory";
        OnOffHelper constant(factory, to);
        constant.SetConstantRate(DataRate(std::max(1.0, rate)), 1000);
        const Ptr<Node> near = links[link].Get(0)->GetNode();
        ApplicationContainer sender =
            rate > 0 ? constant.Install(near) : BulkSendHelper(factory, to).Install(near);
        sender.Start(Seconds(start));
        sender.Stop(Seconds(stop));
        return DynamicCast<PacketSink>(
            PacketSinkHelper(factory, to).Install(far->GetNode()).Get(0));
    }

    void RemoveQueueDiscs()
    {
        for (const auto& link : links)
        {
            TrafficControlHelper().Uninstall(link);
        }
    }

    NodeContainer nodes; ///< S, A, B, C, D, R1, R2.
    std::vector<NetDeviceContainer> links;
    CflowHelper helper;

  private:
    bool m_six = false;
    uint16_t m_port = 80;
};

/// Counts what a receiver decodes, apart from the report.
struct Meter
{
    Meter(const Ptr<ReceiverApplication>& receiver, double start, double stop)
        : from(start),
          to(stop)
    {
        receiver->TraceConnectWithoutContext("Decode", MakeCallback(&Meter::Add, this));
    }

    void Add(uint32_t, uint64_t verified)
    {
        const double now = Simulator::Now().GetSeconds();
        bytes += now >= from && now < to ? verified : 0;
    }

    double GetRate() const
    {
        return 8 * bytes / (to - from);
    }

    double from;
    double to;
    double bytes = 0;
};

/// Sends numbered packets as fast as they are taken, and checks what receivers get.
struct Numbers
{
    struct Reader
    {
        void Receive(Ptr<const Packet> packet, uint32_t)
        {
            uint32_t number = 0;
            packet->CopyData(reinterpret_cast<uint8_t*>(&number), sizeof number);
            misplaced += number < next || packet->GetSize() != SIZE ? 1 : 0;
            next = number + 1;
            ++count;
        }

        uint32_t next = 0;
        uint32_t count = 0;
        uint32_t misplaced = 0; ///< Repeated, out of order, or of the wrong size.
    };

    void Send(Ptr<SourceApplication> source)
    {
        Bytes bytes(SIZE);
        for (; sent < most; ++sent)
        {
            std::memcpy(bytes.data(), &sent, sizeof sent);
            if (!source->Send(Create<Packet>(bytes.data(), SIZE)))
            {
                return;
            }
        }
    }

    void Connect(const CflowHelper& helper, const Ptr<Node>& source, const NodeContainer& receivers)
    {
        helper.GetSource(0, source)->SetSendCallback(MakeCallback(&Numbers::Send, this));
        for (auto node = receivers.Begin(); node != receivers.End(); ++node)
        {
            helper.GetReceiver(0, *node)->SetReceiveCallback(
                MakeCallback(&Reader::Receive, &readers.emplace_back()));
        }
    }

    static constexpr uint32_t SIZE = 1000;
    uint32_t most = UINT32_MAX;
    uint32_t sent = 0;
    std::deque<Reader> readers{};
};

/// Keeps copies of the packets that a trace source reports.
struct Recorder
{
    void Add(Ptr<const Packet> packet)
    {
        packet->CopyData(packets.emplace_back(packet->GetSize()).data(), packet->GetSize());
    }

    /// Listens to a trace source of the applications of one type on a node.
    void Listen(const Ptr<Node>& node, const std::string& type, const std::string& trace)
    {
        Config::ConnectWithoutContextFailSafe("/NodeList/" + std::to_string(node->GetId()) +
                                                  "/ApplicationList/*/$ns3::cflow::" + type + "/" +
                                                  trace,
                                              MakeCallback(&Recorder::Add, this));
    }

    std::vector<Bytes> packets;
};

} // namespace ns3::cflow::test

#endif // CFLOW_DETAIL_SCRIPT_H
