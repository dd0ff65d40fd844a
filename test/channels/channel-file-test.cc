// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/scenario/input-facts.h"
#include "support/errors.h"

#include "ns3/cflow-module.h"

namespace ns3::cflow::test
{
namespace
{

Scenario
ReadText(const std::string& text, const std::map<std::string, std::string>& overrides = {})
{
    return detail::ParseInput({"a.json", text}, overrides, true).scenario;
}

Scenario
ReadChannel(const std::string& members)
{
    return ReadText("{\"channels\": [\n{" + members + "}]}");
}

TEST(ChannelFile, HasChannelsBesideLinks)
{
    const Scenario scenario = ReadText(R"({
        "channels": [
            {"type": "csma", "nodes": ["B", "C", "D"], "capacity": 10},
            {"type": "WiFi", "nodes": ["D", "E", "F"], "capacity": "54Mbps", "delay": "2us",
             "loss": "20%", "reach": [{"source": "D", "target": "E"},
                                      {"source": "F", "target": "E", "loss": 0}]}],
        "links": [{"source": "A", "target": "B", "capacity": "1Mbps", "delay": "1ms"}],
        "sessions": [{"sources": ["A"], "receivers": "all"}]})",
                                       {{"loss", "0.1"}});
    const Network& network = scenario.network;
    std::vector<double> losses;
    for (const Link& link : network.GetLinks())
    {
        losses.push_back(link.loss);
    }
    EXPECT_THAT(losses, testing::ElementsAre(0.1, 0.1, 0.1, 0.1, 0.2, 0));
    ASSERT_EQ(network.GetChannels().size(), 2U);
    EXPECT_EQ(network.GetChannels()[0].capacity, 10e6);
    EXPECT_EQ(network.GetChannels()[0].delay, 1e-6);
    EXPECT_EQ(network.GetChannels()[1].delay, 2e-6);
    EXPECT_THAT(network.GetChannels()[1].pairs, testing::ElementsAre(4, 5));
    EXPECT_EQ(scenario.sessions.at(0).receivers.size(), 5U);
    EXPECT_THAT(scenario.notices, testing::Contains(testing::HasSubstr("read as Mbps")));
}

TEST(ChannelFile, NamesEachFault)
{
    const std::string csma = R"("type": "csma", "capacity": "1Mbps", )";
    const std::string two = csma + R"("nodes": ["A", "B"], )";
    const std::string pair = R"({"source": "A", "target": "B"})";
    const std::string twice = "\"reach\": [" + pair + ", " + pair + "]";
    for (const auto& entry : std::map<std::string, std::string>{
             {R"("type": "lte")", "csma"},
             {R"("type": "csma", "nodes": ["A", "B"])",
              "a.json:2: the channel has no \"capacity\""},
             {R"("type": "csma", "nodes": ["A", "B"], "capacity": 0)", "above 0"},
             {R"("type": "wifi", "nodes": ["A", "B"], "capacity": "11Mbps")", "802.11a rate"},
             {csma + R"("nodes": ["A"])", "2 to 256 nodes"},
             {csma + R"("nodes": ["A", "B", "A"])", "\"A\" twice"},
             {csma + R"("nodes": "A")", "must be an array"},
             {two + R"("los": 0)", "Did you mean \"loss\""},
             {two + R"("loss": 1)", "loss"},
             {two + R"("reach": [{"source": "A", "target": "C"}])", "unknown node \"C\""},
             {two + R"("reach": [{"source": "A", "target": "A"}])", "two different nodes"},
             {two + twice, "given twice"}})
    {
        EXPECT_ERROR(ReadChannel(entry.first), entry.second);
    }
}

} // namespace
} // namespace ns3::cflow::test
