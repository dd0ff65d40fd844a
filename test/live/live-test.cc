// SPDX-License-Identifier: GPL-2.0-or-later

// Networks that change without telling cflow, and traffic that is not its own.

#include "helper/script.h"

#include <malloc.h>

namespace ns3::cflow::test
{
namespace
{

using testing::AllOf;
using testing::Contains;
using testing::Field;
using testing::HasSubstr;
using Type = Event::Type;

class Live : public Script
{
  protected:
    /// Runs for 200 s. @return the slower receiver's goodput in the second half
    double RunLate()
    {
        Meter one(helper.GetReceiver(0, nodes.Get(5)), 100, 200);
        Meter other(helper.GetReceiver(0, nodes.Get(6)), 100, 200);
        report = RunUntil(200);
        Simulator::Destroy();
        return std::min(one.GetRate(), other.GetRate());
    }

    void SetRate(uint32_t link, const std::string& rate)
    {
        links[link].Get(0)->SetAttribute("DataRate", StringValue(rate));
    }

    Report report;
};

auto
IsObserved(Type type)
{
    return AllOf(Field(&Event::type, type), Field(&Event::observed, true));
}

TEST_F(Live, FollowsAnInterfaceDownAndUp)
{
    helper.SetAttribute("ControlDelay", StringValue("2s"));
    helper.Install(nodes);
    At(10, [&] { SetLink(0, false); });
    At(80, [&] { SetLink(0, true); });
    EXPECT_NEAR(RunLate(), 1.918e6, 1e4);
    ExpectValid(report);
    EXPECT_THAT(report.scenario.events,
                testing::ElementsAre(IsObserved(Type::LINK_DOWN), IsObserved(Type::LINK_UP)));
    const auto& phases = report.sessions[0].phases;
    EXPECT_EQ(phases[0].codes, Codes::PLANNED);
    EXPECT_NEAR(phases[1].start, 10.4, 0.4);
    EXPECT_NEAR(phases[1].measuredGoodput, 0.96e6, 1e4);
    EXPECT_GT(phases[1].recoveryTime, 2);
    EXPECT_EQ(report.sessions[0].receivers[0].lostBytes, 0U);
}

TEST_F(Live, UsesALinkThatWasDownAtFirstAndNodesThatWereIdle)
{
    SetLink(1, false);
    SetLink(4, false);
    SetLink(2, false);
    SetLink(3, false);
    helper.Install(nodes).Stop(Seconds(200));
    EXPECT_EQ(nodes.Get(3)->GetNApplications(), 0U);
    At(20, [&] {
        for (const uint32_t link : {1, 2, 3, 4})
        {
            SetLink(link, true);
        }
    });
    EXPECT_NEAR(RunLate(), 1.918e6, 1e4);
    ExpectValid(report);
}

TEST_F(Live, FollowsANewRateAndANewErrorModel)
{
    helper.Install(nodes);
    At(10, [&] { SetRate(0, "900kbps"); });
    At(20, [&] { SetLoss(0.01); });
    EXPECT_GT(RunLate(), 0.91 * 1.9e6 * 0.99);
    EXPECT_THAT(report.failures, testing::IsEmpty());
    EXPECT_NEAR(report.sessions[0].phases[1].optimalRate, 1.9e6, 1);
    EXPECT_NEAR(report.sessions[0].phases[2].optimalRate, 1.9e6 * 0.99, 1);
    EXPECT_THAT(report.hindrances, Contains(HasSubstr("it runs at 900 kbps")));
}

TEST_F(Live, MeasuresAnErrorModelThatItCannotRead)
{
    const auto errors = CreateObject<RateErrorModel>();
    errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
    errors->SetRate(0.1);
    errors->SetRandomVariable(
        CreateObjectWithAttributes<UniformRandomVariable>("Max", DoubleValue(0.5)));
    links[0].Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    helper.Install(nodes);
    EXPECT_GT(RunLate(), 0.88 * 1.8e6);
    EXPECT_NEAR(report.scenario.events.back().loss, 0.2, 0.05);
    EXPECT_LT(report.scenario.events.size(), 5U);
}

TEST_F(Live, WithReplanNeverTheRoutingStays)
{
    helper.SetAttribute("Replan", StringValue("never"));
    helper.Install(nodes);
    At(10, [&] { SetRate(0, "500kbps"); });
    At(20, [&] {
        for (uint32_t link = 0; link < links.size(); ++link)
        {
            SetRate(link, "5Mbps");
        }
    });
    EXPECT_NEAR(RunLate(), 1.92e6, 2e4);
    EXPECT_NEAR(report.sessions[0].phases.back().optimalRate, 2e6, 1);
}

TEST_F(Live, DoesNotFlapWithALink)
{
    helper.Install(nodes);
    for (int turn = 0; turn < 60; ++turn)
    {
        At(10 + 3 * turn, [this, turn] { SetLink(4, turn % 2 == 1); });
    }
    EXPECT_GT(RunLate(), 0.9e6);
    EXPECT_LT(report.scenario.events.size(), 8U);
}

TEST_F(Live, PlannedCodesRecoverFromABurstWithoutDelay)
{
    helper.SetAttribute("Codes", StringValue("planned"));
    AddFlow(4, 2e6, 10, 20);
    helper.Install(nodes);
    EXPECT_NEAR(RunLate(), 1.934e6, 2e3);
    ExpectValid(report);
}

TEST_F(Live, LeavesOtherTrafficWhatItNeeds)
{
    const auto sink = AddFlow(0, 0.2e6, 10, 200);
    helper.Install(nodes);
    EXPECT_GT(RunLate(), 0.9 * 1.79e6);
    ExpectValid(report);
    EXPECT_NEAR(sink->GetTotalRx(), 190 * 0.2e6 / 8, 2000);
    EXPECT_THAT(report.hindrances, Contains(HasSubstr("link \"0\" -> \"1\": other traffic took")));
    EXPECT_LE(report.scenario.events.size(), 3U);
}

TEST_F(Live, SharesALinkWithTcpUnderEitherQueue)
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    for (const auto& [plain, flows] :
         {std::pair(false, 1), std::pair(true, 1), std::pair(false, 3)})
    {
        SCOPED_TRACE(testing::Message() << plain << flows);
        Simulator::Destroy();
        Build();
        plain ? RemoveQueueDiscs() : void();
        std::vector<Ptr<PacketSink>> sinks;
        sinks.reserve(flows);
        for (int i = 0; i < flows; ++i)
        {
            sinks.push_back(AddFlow(0, 0, 10, 200));
        }
        helper.Install(nodes);
        const double fair = 1e6 / (1 + flows);
        EXPECT_NEAR(RunLate() / 0.96 - 1e6, fair, 0.15 * fair);
        for (const auto& sink : sinks)
        {
            EXPECT_NEAR(8.0 * sink->GetTotalRx() / 190, 0.92 * fair, 0.15 * fair);
        }
        EXPECT_THAT(report.failures, testing::IsEmpty());
        EXPECT_LE(report.scenario.events.size(), 3U);
    }
}

TEST_F(Live, TheCapacityShareIsACeiling)
{
    helper.SetAttribute("CapacityShare", DoubleValue(0.3));
    AddFlow(0, 0, 10, 50);
    helper.Install(nodes);
    EXPECT_NEAR(RunLate(), 0.6e6 * 1406 / 1454, 0.03e6);
}

TEST_F(Live, TwoHelpersShareAlike)
{
    for (const auto& [model, opposed] :
         {std::pair("duplex", false), std::pair("shared", false), std::pair("shared", true)})
    {
        SCOPED_TRACE(testing::Message() << model << opposed);
        Simulator::Destroy();
        Build();
        CflowHelper second;
        opposed ? second.AddSession(nodes.Get(5), nodes.Get(0))
                : second.AddSession(nodes.Get(0), NodeContainer(nodes.Get(5), nodes.Get(6)));
        second.SetAttribute("Port", UintegerValue(6000));
        for (CflowHelper* one : {&helper, &second})
        {
            one->SetAttribute("LinkModel", StringValue(model));
            one->Install(nodes);
        }
        EXPECT_NEAR(second.GetReport().sessions[0].optimalRate, 2e6, 1);
        Meter meter(second.GetReceiver(0, nodes.Get(opposed ? 0 : 5)), 100, 200);
        EXPECT_NEAR(RunLate(), 0.92e6, 0.08e6);
        EXPECT_NEAR(meter.GetRate(), 0.92e6, 0.08e6);
        EXPECT_THAT(report.failures, testing::IsEmpty());
        EXPECT_THAT(second.GetReport().failures, testing::IsEmpty());
    }
}

TEST_F(Live, MakesDoWhereAdaptiveCodesHaveNoWayBack)
{
    helper.SetAttribute("LinkModel", StringValue("directed"));
    helper.Install(nodes);
    At(10, [&] { SetLink(4, false); });
    EXPECT_NEAR(RunLate(), 0.967e6, 2e3);
    EXPECT_THAT(report.scenario.notices, Contains(HasSubstr("way back")));
}

TEST_F(Live, AssignStreamsAfterInstallKeepsTheLanesOnSharedLinks)
{
    const auto run = [&](bool before) {
        Simulator::Destroy();
        const auto random = CreateObject<UniformRandomVariable>();
        random->SetStream(8);
        const Network network = GenerateWaxman(8, 2, {Capacities::UNIFORM}, random);
        const Session session = GenerateSessions(network, 1, 3, random)[0];
        const TopologyHelper topology(network);
        nodes = topology.GetNodes();
        const Ptr<Node> source = nodes.Get(session.sources[0]);
        helper = {};
        helper.AddSession(
            source,
            NodeContainer(nodes.Get(session.receivers[0]), nodes.Get(session.receivers[1])));
        helper.SendOwnData(0);
        helper.AssignStreams(before ? 5 : 99);
        helper.Install(topology);
        if (!before)
        {
            helper.AssignStreams(5);
        }
        for (int i = 0; i < 50; ++i)
        {
            helper.GetSource(0, source)->Send(Create<Packet>(1000));
        }
        report = RunUntil(0.5);
        EXPECT_EQ(report.sessions[0].receivers[1].deliveredBytes, 50000U);
        return testing::PrintToString(report);
    };
    EXPECT_EQ(run(true), run(false));
}

TEST_F(Live, WatchingKeepsNoSimulationAlive)
{
    CflowHelper second;
    second.SetAttribute("Port", UintegerValue(6000));
    second.AddSession(nodes.Get(0), nodes.Get(5));
    const Transfer transfer(3000000);
    for (CflowHelper* one : {&helper, &second})
    {
        one->SendFile(0, transfer.extras.sendFile);
        one->Install(nodes);
    }
    At(2, [&] {
        SetLink(0, false);
        SetLink(1, false);
    });
    Simulator::Run(); // with no time to stop
    EXPECT_LT(Simulator::Now(), Seconds(10));
    EXPECT_THAT(helper.GetReport().failures, Contains(HasSubstr("it was cut off")));
}

TEST_F(Live, RandomDisturbancesCostNoByteAndPass)
{
    const auto getHeap = [] {
        return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
    };
    for (uint32_t seed = 0; seed < CountSeeds(6); ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Simulator::Destroy();
        Build();
        const std::string codes = std::array{"auto", "adaptive", "planned"}[seed % 3];
        helper.SetAttribute("Codes", StringValue(codes));
        helper.SetAttribute("ControlDelay", TimeValue(MilliSeconds(random() % 500)));
        helper.SetAttribute(
            "Replan",
            StringValue(std::array{"reoptimize", "incremental", "never"}[random() % 3]));
        random() % 2 == 0 ? RemoveQueueDiscs() : void();
        const uint32_t weak = random() % links.size(); // no receiver is cut off without this one
        for (int i = 0; i < 5; ++i)
        {
            const uint32_t link = random() % links.size();
            const double start = 2 + 0.01 * (random() % 3000);
            const double stop = start + 0.01 * (1 + random() % 1000);
            const auto during = [&](const std::function<void(bool)>& set) {
                At(start, [set] { set(true); });
                At(stop, [set] { set(false); });
            };
            const uint32_t amount = 1 + random() % 9;
            const std::array<std::function<void()>, 5> disturbances{
                [&] { AddFlow(link, 0.2e6 * amount, start, stop); },
                [&] { AddFlow(link, 0, start, stop); },
                [&] { during([this, weak](bool on) { SetLink(weak, !on); }); },
                [&] {
                    during([this, link, amount](bool on) {
                        SetRate(link, std::to_string(on ? amount : 10) + "00kbps");
                    });
                },
                [&] { during([this, amount](bool on) { SetLoss(on ? 0.01 * amount : 0); }); }};
            disturbances[random() % 5]();
        }
        helper.SendOwnData(0);
        helper.Install(nodes);
        Numbers numbers;
        numbers.Connect(helper, nodes.Get(0), NodeContainer(nodes.Get(5), nodes.Get(6)));

        const double before = getHeap();
        double most = 0;
        for (int time = 5; time < 200; time += 5)
        {
            At(time, [&] { most = std::max(most, getHeap() - before); });
        }
        EXPECT_GT(RunLate(), 1.8e6);
        EXPECT_LT(most, 30e6); // keeping the data once would take 45 MB
        ExpectAccounted(report);
        for (size_t i = 0; i < 2; ++i)
        {
            const ReceiverReport& receiver = report.sessions[0].receivers[i];
            EXPECT_EQ(numbers.readers[i].misplaced + receiver.corruptBytes, 0U);
            EXPECT_TRUE(codes == "planned" || receiver.cutOff ||
                        numbers.readers[i].count == numbers.readers[i].next);
        }
    }
}

} // namespace
} // namespace ns3::cflow::test
