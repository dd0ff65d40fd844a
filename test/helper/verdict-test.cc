// SPDX-License-Identifier: GPL-2.0-or-later

#include "script.h"

namespace ns3::cflow::test
{
namespace
{

using testing::Contains;
using testing::HasSubstr;

Report
RunWith(Scenario scenario, Fault fault, double load, double duration)
{
    scenario.run.offeredLoad = load;
    scenario.run.duration = duration;
    return cflow::Run(scenario, {"", "", "", fault});
}

TEST(Verdict, OverloadExcusesNoShortfall)
{
    Scenario lossy = WithLoss(ButterflyScenario(), 0.5);
    lossy.run.codes = Codes::PLANNED;
    EXPECT_EQ(RunWith(lossy, Fault::NONE, 2, 0).verdict, Verdict::FAILED);

    const Report slow = RunWith(ButterflyScenario(), Fault::SLOW_LINK, 1.01, 0);
    EXPECT_EQ(slow.verdict, Verdict::FAILED);
    EXPECT_THAT(slow.hindrances, Contains(HasSubstr("it runs at 800 kbps")));
    ExpectValid(RunWith(ButterflyScenario(), Fault::NONE, 2, 0));
}

TEST(Verdict, AShortRunIsInconclusiveAndSaysHowLongItNeeds)
{
    for (const double loss : {0.0, 0.05})
    {
        const Scenario scenario = WithLoss(ButterflyScenario(), loss);
        const Report brief = RunWith(scenario, Fault::NONE, 1, loss > 0 ? 20 : 0.5);
        EXPECT_EQ(brief.verdict, Verdict::INCONCLUSIVE);
        EXPECT_THAT(brief.doubts, Contains(HasSubstr("need to send until about")));
        EXPECT_LT(brief.sessions[0].measuredGoodput, brief.sessions[0].predictedGoodput);
        const double needed = brief.sessions[0].neededDuration.value();
        EXPECT_TRUE(loss > 0 ||
                    RunWith(scenario, Fault::NONE, 1, 1.05 * needed).verdict == Verdict::PASSED);
        EXPECT_GT(needed, brief.duration);
    }
}

TEST(Verdict, AnUnsteadyRunThatIsFarBehindFails)
{
    Scenario scenario = WithLoss(ButterflyScenario(), 0.3);
    scenario.run.codes = Codes::PLANNED;
    const Report report = RunWith(scenario, Fault::NONE, 1, 2);
    EXPECT_FALSE(report.sessions[0].steady);
    EXPECT_THAT(report.failures, Contains(HasSubstr("far behind")));
    EXPECT_THAT(report.hindrances, Contains(HasSubstr("% of its packets")));
}

TEST(Verdict, AdaptiveCodesAreJudgedAgainstTheirPlan)
{
    // This gap costs 5%, which is within a tenth of the prediction. The plan does not know of it.
    TopologyHelper topology(ButterflyScenario(LinkModel::DUPLEX).network);
    CflowHelper helper;
    helper.SetAttribute("Codes", StringValue("adaptive"));
    helper.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2"}));
    helper.Install(topology).Stop(Seconds(600));
    topology.GetDevices("C", "D").Get(0)->SetAttribute("InterframeGap", StringValue("750us"));
    Simulator::Run();
    Simulator::Destroy();
    EXPECT_THAT(helper.GetReport().failures, Contains(HasSubstr("below the planned")));
}

/// A link that carries 2% of the rate lies beside a wide one, and each loses a packet in 100.
Report
RunBesideAThinLink(const Time& gap, double seconds)
{
    Network network(LinkModel::DUPLEX);
    network.AddNode({"S"});
    network.AddNode({"T"});
    network.AddNode({"R"});
    network.AddLink({0, 2, 49e6, 5e-3, 0.01});
    network.AddLink({0, 1, 1e6, 1e-3, 0.01});
    network.AddLink({1, 2, 2e6, 1e-3, 0.01});
    TopologyHelper topology(network);
    CflowHelper helper;
    helper.AddSession(topology.GetNode("S"), topology.GetNodes({"R"}));
    helper.Install(topology).Stop(Seconds(seconds));
    topology.GetDevices("S", "T").Get(0)->SetAttribute("InterframeGap", TimeValue(gap));
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    Simulator::Destroy();
    return helper.GetReport();
}

TEST(Verdict, SymbolsThatKeepPaceHideNoSlowHop)
{
    // The gap costs the thin link 11%. That is 0.2% of the symbols, but holds up all behind them.
    const Time gap = MicroSeconds(1400);
    for (const double seconds : {2.0, 4.0, 8.0})
    {
        EXPECT_NE(RunBesideAThinLink(gap, seconds).verdict, Verdict::PASSED) << seconds;
    }
    EXPECT_EQ(RunBesideAThinLink(gap, 25).verdict, Verdict::FAILED);
    ExpectValid(RunBesideAThinLink(Time(), 4));
}

TEST_F(Script, OwnDataThatNeverArrivesFails)
{
    helper.SendOwnData(0);
    helper.Install(nodes);
    EXPECT_EQ(RunUntil(1).verdict, Verdict::INCONCLUSIVE); // nothing was sent
    const auto send = [&] { helper.GetSource(0, nodes.Get(0))->Send(Create<Packet>(160)); };
    send();
    EXPECT_TRUE(RunUntil(2).sessions[0].complete);
    EXPECT_EQ(helper.GetReport().verdict, Verdict::PASSED);

    links[0].Get(0)->SetAttribute("InterframeGap", StringValue("1000s")); // which nobody notices
    send();
    send();
    At(3, send);
    EXPECT_EQ(RunUntil(2.001).verdict, Verdict::INCONCLUSIVE);
    const Report report = RunUntil(30);
    EXPECT_THAT(report.failures, Contains(HasSubstr("of 640 bytes never came")));
    ExpectAccounted(report);
}

TEST(Notices, ComeBeforeTheRun)
{
    const auto getNotices = [](Scenario scenario) {
        std::vector<std::string> told;
        RunExtras extras;
        extras.start = [&](const std::vector<std::string>& notices) { told = notices; };
        scenario.run.duration = 0.5;
        cflow::Run(scenario, extras);
        return told;
    };
    Scenario scenario = ButterflyScenario();
    EXPECT_THAT(getNotices(scenario), testing::IsEmpty());
    scenario.run.burstLength = 200;
    EXPECT_THAT(getNotices(scenario), Contains(HasSubstr("burstLength has no effect")));
    EXPECT_THAT(getNotices(WithLoss(scenario, 0.1)), Contains(HasSubstr("outlast the window")));
    scenario.events = {{3, Event::Type::LINK_DOWN, 0}};
    EXPECT_THAT(getNotices(scenario), Contains(HasSubstr("too late for a duration")));
}

/// A script on a random network, which is sound or is spoilt in a way that cflow is not told of.
class Trial
{
  public:
    enum Spoiler
    {
        NONE,
        REPAIRED_LOSS,
        UNREPAIRED_LOSS,
        SLOW_DEVICES,
        RELAYS_STOP,
        SPOILERS,
    };

    explicit Trial(uint32_t seed)
        : m_random(seed),
          spoiler(static_cast<Spoiler>(seed % SPOILERS)),
          data(seed / SPOILERS % 3),
          stop(std::array{0.05, 0.5, 2.0, 6.0}[m_random() % 4]),
          load(std::array{0.3, 1.0, 1.0, 1.01, 2.5}[m_random() % 5]),
          transfer(data == 1 ? 1 + m_random() % 300000 : 0)
    {
        Scenario scenario{RandomNetwork(m_random, 6, 9, static_cast<LinkModel>(m_random() % 2))};
        const Session session = RandomSession(m_random, scenario.network, 1, 2);
        const bool lossy = spoiler == REPAIRED_LOSS || spoiler == UNREPAIRED_LOSS;
        TopologyHelper topology(
            WithLoss(scenario, lossy ? 0.02 * (1 + m_random() % 10) : 0).network);
        const NodeContainer nodes = topology.GetNodes();
        const NodeContainer receivers(nodes.Get(session.receivers[0]),
                                      nodes.Get(session.receivers[1]));

        const bool planned =
            spoiler == UNREPAIRED_LOSS || (spoiler != REPAIRED_LOSS && m_random() % 2 == 0);
        helper.SetAttribute("Codes", StringValue(planned ? "planned" : "adaptive"));
        helper.SetAttribute("OfferedLoad", DoubleValue(load));
        helper.AddSession(nodes.Get(session.sources[0]), receivers);
        data == 1   ? helper.SendFile(0, transfer.extras.sendFile)
        : data == 2 ? helper.SendOwnData(0)
                    : void();
        ApplicationContainer apps = helper.Install(topology);
        topology.AssignStreams(helper.AssignStreams(100 * seed) + 100 * seed);
        apps.Stop(Seconds(data == 1 ? 20 : stop));
        for (const uint32_t i : {0, 1})
        {
            meters.emplace_back(helper.GetReceiver(0, receivers.Get(i)),
                                data == 1 ? 0 : stop / 2,
                                data == 1 ? 20 : stop);
        }
        if (data == 2)
        {
            numbers.most = m_random() % 2 == 0 ? UINT32_MAX : 200;
            numbers.Connect(helper, nodes.Get(session.sources[0]), receivers);
        }
        Spoil(apps, receivers.Get(0));
        Simulator::Stop(Seconds(data == 1 ? 20 : stop));
        Simulator::Run();
        Simulator::Destroy();
    }

  private:
    void Spoil(const ApplicationContainer& apps, const Ptr<Node>& victim)
    {
        for (uint32_t i = 1; spoiler == SLOW_DEVICES && i < victim->GetNDevices(); ++i)
        {
            const auto channel = victim->GetDevice(i)->GetChannel();
            for (const size_t end : {0, 1})
            {
                channel->GetDevice(end)->SetAttribute(
                    "InterframeGap",
                    TimeValue(MicroSeconds(500 + m_random() % 3000)));
            }
        }
        const Time time = Seconds(stop * (1 + m_random() % 5) / 10);
        for (auto app = apps.Begin(); spoiler == RELAYS_STOP && app != apps.End(); ++app)
        {
            if (DynamicCast<RelayApplication>(*app) && m_random() % 2 == 0)
            {
                (*app)->SetStopTime(time);
            }
        }
    }

    std::mt19937 m_random;

  public:
    Spoiler spoiler;
    uint32_t data; ///< Test data, a file, or the script's own packets.
    double stop;
    double load;
    Transfer transfer;
    CflowHelper helper;
    std::deque<Meter> meters;
    Numbers numbers;
};

TEST(Verdict, ASoundRunNeverFailsAndOneFarShortNeverPasses)
{
    std::map<Verdict, int> counts;
    int farShort = 0;
    const uint32_t seeds = std::max(60U, CountSeeds(60)); // the counts below need 60
    for (uint32_t seed = 0; seed < seeds; ++seed)
    {
        SCOPED_TRACE(seed);
        const Trial trial(seed);
        const Report report = trial.helper.GetReport();
        ++counts[report.verdict];
        ExpectAccounted(report);

        const double expected = report.sessions[0].predictedGoodput * std::min(1.0, trial.load);
        bool isShort = false;
        bool delivered = true;
        for (size_t i = 0; i < 2; ++i)
        {
            const bool finite = trial.data == 2 && trial.numbers.most != UINT32_MAX;
            isShort |= trial.data == 1 ? trial.meters[i].bytes < trial.transfer.bytes.size()
                       : finite        ? trial.numbers.readers[i].count < trial.numbers.sent
                                       : trial.meters[i].GetRate() < 0.8 * expected;
            delivered &= report.sessions[0].receivers[i].deliveredBytes > 0;
            EXPECT_TRUE(trial.data != 2 || report.sessions[0].receivers[i].deliveredBytes ==
                                               trial.numbers.readers[i].count * Numbers::SIZE);
        }
        farShort += isShort ? 1 : 0;
        EXPECT_FALSE(isShort && report.verdict == Verdict::PASSED);
        if (trial.spoiler <= Trial::REPAIRED_LOSS && (delivered || trial.stop > 1))
        {
            EXPECT_THAT(report.failures, testing::IsEmpty());
        }
    }
    EXPECT_GT(std::min({counts[Verdict::PASSED],
                        counts[Verdict::FAILED],
                        counts[Verdict::INCONCLUSIVE],
                        farShort}),
              5);
}

TEST(Verdict, NoFaultPassesOnRandomNetworks)
{
    for (uint32_t seed = 0; seed < CountSeeds(18); ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Scenario scenario{RandomNetwork(random, 6, 9, LinkModel::SHARED)};
        scenario.sessions = {RandomSession(random, scenario.network, 1, 3)};
        scenario.run.transport = Transport::LINK;
        scenario.run.codes = random() % 2 == 0 ? Codes::PLANNED : Codes::ADAPTIVE;
        const double load = random() % 2 == 0 ? 1 : 1.5;
        const double duration = std::array{0.3, 1.0, 4.0}[random() % 3];
        EXPECT_NE(RunWith(scenario, static_cast<Fault>(1 + seed % 3), load, duration).verdict,
                  Verdict::PASSED);
    }
}

} // namespace
} // namespace ns3::cflow::test
