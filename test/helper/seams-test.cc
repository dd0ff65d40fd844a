// SPDX-License-Identifier: GPL-2.0-or-later

// Users' own routings, codes, events and applications.

#include "script.h"

namespace ns3::cflow::test
{
namespace
{

using testing::Contains;
using testing::HasSubstr;

/// S to A to R1, and S to B to R2.
Routing
MakeTree(double rate)
{
    Routing routing{{SessionRouting()}};
    for (const LinkIndex link : {0, 1, 5, 6})
    {
        routing.sessions[0].arcs.push_back({ForwardArc(link), rate});
    }
    return routing;
}

TEST(OwnRouting, RunsFromItsArcsAndStandsBesideTheOptimum)
{
    RunExtras extras;
    extras.routing = MakeTree(0.6e6);
    Scenario scenario = ButterflyScenario();
    scenario.run.offeredLoad = 2; // the links have room, and the routing is still the limit
    const Report report = cflow::Run(scenario, extras);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].measuredGoodput, 0.6e6 * 1406 / 1454, 600);
    EXPECT_NEAR(report.routing.upperBound, 2e6, 1);
    EXPECT_FALSE(report.routing.proven);

    extras.routing = MakeTree(1.1e6);
    EXPECT_ERROR(cflow::Run(scenario, extras), "\"S\" - \"A\", whose capacity is 1 Mbps");
}

TEST_F(Script, AGivenRoutingIsLeftAloneAfterEvents)
{
    EXPECT_EQ(helper.GetNetwork(nodes).GetHead(ForwardArc(1)), 2U);
    const Network network = helper.GetNetwork(nodes);
    Routing routing{{SessionRouting()}};
    for (ArcIndex arc = 0; arc < 2 * network.GetLinks().size(); ++arc)
    {
        const std::set<std::pair<NodeIndex, NodeIndex>> tree{{0, 1}, {0, 2}, {1, 5}, {2, 6}};
        if (tree.count({network.GetTail(arc), network.GetHead(arc)}) > 0)
        {
            routing.sessions[0].arcs.push_back({arc, network.GetCapacity(arc)});
        }
    }
    helper.SetRouting(routing);
    helper.FailLink(Seconds(10), links[0].Get(0));
    helper.Install(nodes);
    const Report report = RunUntil(80);
    EXPECT_THAT(report.scenario.notices, Contains(HasSubstr("left alone")));
    EXPECT_THAT(report.sessions[0].phases[1].cutOff, testing::ElementsAre(5));
    EXPECT_NEAR(report.sessions[0].phases[1].measuredGoodput, 0.96e6, 1e4);
}

/// Sends one symbol on each hop. It can be made to get that wrong.
class Flood : public CodingScheme
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::cflow::test::Flood")
                                      .SetParent<CodingScheme>()
                                      .AddConstructor<Flood>()
                                      .AddAttribute("Mistake",
                                                    "Which",
                                                    StringValue(""),
                                                    MakeStringAccessor(&Flood::m_mistake),
                                                    MakeStringChecker());
        return tid;
    }

    std::vector<CodeDesign> Design(const CodingTask& task) override
    {
        const size_t hops = task.routing.sessions[0].hops.size() - (m_mistake == "design" ? 1 : 0);
        return {{{1}, std::vector(hops, CodeDesign::HopUse{1})}};
    }

    std::unique_ptr<Coder> MakeCoder(const CoderPlace& place, CoderContext& context) override
    {
        return std::make_unique<Copier>(place, context, m_mistake);
    }

  private:
    class Copier : public Coder
    {
      public:
        Copier(const CoderPlace& place, CoderContext& context, std::string mistake)
            : m_place(place),
              m_context(context),
              m_mistake(std::move(mistake))
        {
        }

        void Release(uint32_t generation) override
        {
            Bytes symbol(1408);
            m_context.Read(generation, 0, symbol.data());
            symbol[9] ^= m_mistake == "bytes" ? 1 : 0;
            if (m_mistake != "drops" || generation % 10 != 0)
            {
                Receive(0, {CodedPacket::Kind::DATA, generation, 0, symbol.data(), symbol.size()});
            }
        }

        std::optional<DropReason> Receive(uint32_t, const CodedPacket& packet) override
        {
            m_mistake == "symbol" ? m_context.DeliverSymbol(packet.generation, 0, packet.body)
                                  : m_context.Deliver(packet.generation, &packet.body);
            for (const uint32_t hop : m_place.out)
            {
                m_waiting[hop].emplace_back(packet.generation,
                                            Bytes(packet.body, packet.body + packet.size));
                m_context.Wake(m_mistake == "hop" ? 99 : hop);
            }
            return std::nullopt;
        }

        std::optional<CodedPacket> Send(uint32_t hop, bool) override
        {
            if (m_waiting[hop].empty())
            {
                return std::nullopt;
            }
            m_sent = m_waiting[hop].front();
            m_waiting[hop].pop_front();
            return CodedPacket{CodedPacket::Kind::DATA,
                               m_sent.first,
                               0,
                               m_sent.second.data(),
                               m_sent.second.size()};
        }

        std::optional<uint32_t> GetOldest() const override
        {
            return std::nullopt;
        }

      private:
        const CoderPlace& m_place;
        CoderContext& m_context;
        std::string m_mistake;
        std::map<uint32_t, std::deque<std::pair<uint32_t, Bytes>>> m_waiting;
        std::pair<uint32_t, Bytes> m_sent;
    };

    std::string m_mistake;
};

TEST(OwnCode, IsMeasuredAndJudgedLikeTheOthers)
{
    Scenario scenario = ButterflyScenario();
    scenario.solve.strategy = Strategy::WIDEST_TREE;
    scenario.run.codingScheme = Flood::GetTypeId().GetName();
    const auto run = [&](const std::string& mistake) {
        Config::SetDefault("ns3::cflow::test::Flood::Mistake", StringValue(mistake));
        return cflow::Run(scenario);
    };
    EXPECT_THAT(run("bytes").failures, Contains(HasSubstr("wrong bytes")));
    EXPECT_THAT(run("drops").failures, Contains(HasSubstr("below the")));
    EXPECT_ERROR(run("design"), "an entry for each hop");
    EXPECT_ERROR(run("symbol"), "only a scheme that repairs");
    EXPECT_ERROR(run("hop"), "wakes hop 99");
    const Report report = run("");
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].measuredGoodput, 1e6 * 1406 / 1454, 1e3);
    Transfer(100000).ExpectArrives(scenario);

    scenario.run.codingScheme = "ns3::Node";
    EXPECT_ERROR(cflow::Run(scenario), "ns3::cflow::AdaptiveScheme");
}

TEST_F(Script, TheBuiltInCodesAreChosenByTypeToo)
{
    helper.SetAttribute("CodingScheme", StringValue("ns3::cflow::AdaptiveScheme"));
    helper.Install(nodes);
    EXPECT_GT(RunUntil(2).sessions[0].feedbackPackets, 0U);
}

void
NoteRate(std::vector<double>* rates, const Network&, const SessionRouting& routing)
{
    rates->push_back(std::round(routing.rate));
}

TEST_F(Script, EventsMayBeDeclaredDuringTheRun)
{
    helper.Install(nodes).Stop(Seconds(150));
    std::vector<double> rates;
    helper.GetSource(0, nodes.Get(0))
        ->TraceConnectWithoutContext("Routing", MakeBoundCallback(&NoteRate, &rates));
    const Ptr<NetDevice> device = links[0].Get(0);
    At(10, [&] {
        // Caught here, since ns-3 never frees an event that an exception leaves.
        EXPECT_ERROR(helper.RestoreLink(Seconds(40), device), "the link is not down");
        EXPECT_ERROR(helper.FailLink(Seconds(5), device), "in the past");
        helper.FailLink(Simulator::Now(), device);
        helper.Join(Simulator::Now(), 0, nodes.Get(4));
        helper.RestoreLink(Seconds(40), device);
        helper.Leave(Seconds(70), 0, nodes.Get(6));
    });
    const Report report = RunUntil(160);
    ExpectValid(report);
    EXPECT_THAT(rates, testing::ElementsAre(2e6, 1e6, 2e6, 2e6));
    EXPECT_GT(report.sessions[0].receivers.at(2).deliveredBytes, 20e6);
    EXPECT_EQ(report.sessions[0].receivers[0].lostBytes, 0U);
}

class Sockets : public Script
{
  protected:
    Sockets()
    {
        helper.SendOwnData(0);
    }

    Ptr<PacketSink> Listen(uint32_t node)
    {
        PacketSinkHelper sink(FACTORY, helper.GetAddress(0));
        return DynamicCast<PacketSink>(sink.Install(nodes.Get(node)).Get(0));
    }

    static constexpr const char* FACTORY = "ns3::cflow::SocketFactory";
};

TEST_F(Sockets, CarryOnOffAndBulkSendTogetherThroughLossAndAFailure)
{
    helper.Install(nodes);
    OnOffHelper onOff(FACTORY, helper.GetAddress(0));
    onOff.SetConstantRate(DataRate("100kbps"), 500);
    onOff.SetAttribute("MaxBytes", UintegerValue(50000));
    onOff.Install(nodes.Get(0));
    BulkSendHelper bulk(FACTORY, helper.GetAddress(0));
    bulk.SetAttribute("MaxBytes", UintegerValue(3000000));
    bulk.Install(nodes.Get(0)).Start(Seconds(5));
    const std::array sinks{Listen(5), Listen(6)};
    At(7, [&] { SetLoss(0.05); });
    At(11, [&] { SetLink(4, false); });

    EXPECT_LT(RunUntil(6).sessions[0].receivers[0].offeredBytes, 500000U); // it is held back
    const Report report = RunUntil(60);
    EXPECT_EQ(report.verdict, Verdict::PASSED);
    EXPECT_EQ(sinks[0]->GetTotalRx(), 3050000U);
    EXPECT_EQ(sinks[1]->GetTotalRx(), 3050000U);
}

TEST_F(Sockets, AnEndlessSenderIsJudgedByItsRateAndALateReceiverHearsIt)
{
    helper.Install(nodes);
    BulkSendHelper(FACTORY, helper.GetAddress(0)).Install(nodes.Get(0));
    const auto late = Listen(4);
    At(10, [&] { helper.Join(Simulator::Now(), 0, nodes.Get(4)); });
    const Report report = RunUntil(100);
    ExpectValid(report);
    EXPECT_FALSE(report.sessions[0].complete);
    EXPECT_EQ(late->GetTotalRx(), report.sessions[0].receivers.at(2).deliveredBytes);
    EXPECT_NEAR(8.0 * late->GetTotalRx() / 90, 1.89e6, 3e4);
}

TEST_F(Sockets, ExplainMisuse)
{
    EXPECT_ERROR(helper.GetAddress(helper.AddSession(nodes.Get(1), nodes.Get(2))), "SendOwnData");
    helper.Install(nodes);
    const auto socket = Socket::CreateSocket(nodes.Get(1), TypeId::LookupByName(FACTORY));
    EXPECT_ERROR(socket->Connect(helper.GetAddress(0)), "no source");
    EXPECT_ERROR(socket->Bind(InetSocketAddress("10.1.0.2", 9)), "GetAddress");
    EXPECT_EQ(socket->Send(Create<Packet>(1)), -1);
    EXPECT_EQ(socket->GetErrno(), Socket::ERROR_NOTCONN);
}

} // namespace
} // namespace ns3::cflow::test
