// SPDX-License-Identifier: GPL-2.0-or-later

#include "helpers.h"

#include "ns3/cflow-topology-file.h"

#include <regex>

namespace ns3::cflow::test
{
namespace
{

std::string
Gml(const std::string& rest)
{
    return "graph [\nnode [ id 1 ] node [ id 2 ]\n" + rest + "\n]";
}

std::string
Graphml(const std::string& rest)
{
    return "<graphml><graph>\n<node id='1'/><node id='2'/>\n" + rest + "\n</graph></graphml>";
}

/// For text whose characters are all below 256.
std::string
ToUtf16(const std::string& latin, bool bigEndian)
{
    std::string bytes;
    for (const char c : latin)
    {
        bytes += {bigEndian ? '\0' : c, bigEndian ? c : '\0'};
    }
    return bytes;
}

} // namespace

TEST(Topology, EveryFormatGivesTheSameNetworkHoweverItIsSaved)
{
    const std::map<std::string, std::string> formats{{"plain.graphml", "graphml"},
                                                     {"yed.graphml", "graphml"},
                                                     {"plain.gml", "gml"},
                                                     {"plain.dot", "dot"},
                                                     {"node-link.json", "node-link"},
                                                     {"plain.brite", "brite"},
                                                     {"header.csv", "edge-list"},
                                                     {"semicolons.csv", "edge-list"},
                                                     {"units.txt", "edge-list"},
                                                     {"networkx.txt", "edge-list"},
                                                     {"scenario.json", "scenario"}};
    for (const auto& [name, format] : formats)
    {
        SCOPED_TRACE(name);
        EXPECT_EQ(detail::InspectInput(SAMPLES + name).format, format);
        const auto clean = Slurp(SAMPLES + name);
        const auto latin = std::regex_replace(clean, std::regex("ü"), "\xFC");
        for (const auto& bytes : {clean,
                                  latin,
                                  "\xEF\xBB\xBF" + clean,
                                  "\n\n" + clean + "\n \n",
                                  clean.substr(0, clean.size() - 1),
                                  std::regex_replace(clean, std::regex("\n"), " \r\n"),
                                  std::regex_replace(clean, std::regex("\n"), "\r"),
                                  "\xFF\xFE" + ToUtf16(latin, false),
                                  "\xFE\xFF" + ToUtf16(latin, true),
                                  ToUtf16(latin, false)})
        {
            const Network network = Parse(bytes).network;
            ASSERT_EQ(Links(network), "1-2 10 Mbps; 2-3 20 Gbps; 3-1 2.5 Mbps");
            for (size_t i = 0; i < 3; ++i)
            {
                EXPECT_DOUBLE_EQ(network.GetLinks()[i].delay, 1e-3 * (i + 1));
            }
            EXPECT_EQ(network.GetNodes()[0].label,
                      clean.find("rich") == clean.npos ? "" : "Zürich & Co");
        }
    }
}

TEST(Topology, WeightsAndDistancesAreNeverCapacities)
{
    for (const auto& [name, format, links] :
         {std::tuple{"inet.txt", "inet", "0-1 5 bps; 1-2 5 bps; 2-0 5 bps"},
          {"orbis.txt", "orbis", "0-1 5 bps; 1-2 5 bps; 2-0 5 bps"},
          {"weights.intra", "rocketfuel-weights", "New+York,+NY1-Paris2 5 bps; Paris2-Rome3 5 bps"},
          {"maps.cch", "rocketfuel-maps", "1-2 5 bps; 2-3 5 bps"}})
    {
        const auto path = SAMPLES + name;
        EXPECT_ERROR(ReadTopology(path), "--defaultCapacity");
        ReadOptions options;
        options.defaultCapacity = 5;
        const Topology topology = ReadTopology(path, options);
        EXPECT_EQ(topology.format, format);
        EXPECT_EQ(Links(topology.network), links);
        EXPECT_EQ(detail::InspectInput(path).linksWithoutCapacity,
                  topology.network.GetLinks().size());
    }
    const auto weighted = Gml("edge [ source 1 target 2 weight 7 ]");
    EXPECT_ERROR(Parse(weighted), "f:3: link \"1\" - \"2\" has no capacity (1 of 1 link has none)");
    EXPECT_EQ(Links(weighted, {{"capacityAttribute", "weight"}, {"capacityUnit", "Gbps"}}),
              "1-2 7 Gbps");
}

TEST(Topology, RocketfuelLatenciesAreToldByTheFileNameOrTheOption)
{
    const auto delay = [](const std::string& path, Overrides overrides) {
        overrides["defaultCapacity"] = "1Mbps";
        const auto text = detail::DecodeText(path, Slurp(SAMPLES + "weights.intra"), "");
        return detail::ParseInput(text, overrides, true).scenario.network.GetLinks()[0].delay;
    };
    EXPECT_EQ(delay("latencies/weights.intra", {}), 1e-3);
    EXPECT_EQ(delay("1239/latencies.intra", {}), 2.5e-3);
    EXPECT_EQ(delay("x", {{"format", "rocketfuel-latencies"}}), 2.5e-3);
}

TEST(Topology, DelaysComeFromCoordinatesOrElseTheDefault)
{
    const auto scenario = Parse(
        "graph [ node [ id 1 Latitude 0 Longitude 179.5 ] node [ id 2 Latitude 0 Longitude -179.5 ]"
        "node [ id 3 Latitude 5 ] edge [ source 1 target 2 bw 1 ] edge [ source 2 target 3 bw 1 ] "
        "]",
        {{"defaultDelay", "7ms"}});
    EXPECT_NEAR(scenario.network.GetLinks()[0].delay,
                111195 / 2e8,
                1e-8); // one degree of the equator
    EXPECT_EQ(scenario.network.GetLinks()[1].delay, 7e-3);
    EXPECT_THAT(
        scenario.notices,
        ElementsAre(HasSubstr("read as Mbps"), HasSubstr("Coordinates"), HasSubstr("got 7 ms")));
}

TEST(Topology, ParallelLinksAreToldFromDirections)
{
    const std::string both = "edge [ source 1 target 2 bw 5 ] edge [ source 2 target 1 bw 5 ]";
    EXPECT_EQ(Links(Gml(both)), "1-2 5 Mbps; 2-1 5 Mbps");
    EXPECT_EQ(Links(Gml(both), {{"listing", "arcs"}}), "1-2 5 Mbps");
    EXPECT_EQ(Links(Gml(both + " directed 1")), "1-2 5 Mbps");
    EXPECT_EQ(Links(Gml(both + " directed 1"), {{"linkModel", "directed"}}),
              "1-2 5 Mbps; 2-1 5 Mbps");
    EXPECT_EQ(Links("digraph { a->b [bw=1] a->b [bw=2] b->a [bw=2] b->a [bw=1] }"),
              "a-b 1 Mbps; a-b 2 Mbps");

    const std::string unequal = "digraph { a->b [bw=1]\n b->a [bw=2 loss=0.5] b->c [bw=3] }";
    EXPECT_ERROR(Parse(unequal), "1 Mbps one way and 2 Mbps the other");
    const auto duplex = Parse(unequal, {{"linkModel", "duplex"}}).network;
    EXPECT_EQ(Links(duplex), "a-b 1 Mbps/2 Mbps; b-c 3 Mbps/0 bps");
    EXPECT_EQ(duplex.GetLoss(ForwardArc(0)), 0);
    EXPECT_EQ(duplex.GetLoss(BackwardArc(0)), 0.5);
    EXPECT_THAT(Notices("digraph { a->b [bw=1] }"), Contains(HasSubstr("became two-way")));
}

TEST(Topology, ZooSpeedsAreQuestionedWhereTheLabelSaysMore)
{
    const auto text = Gml("edge [ source 1 target 2 LinkLabel \"10GEx4\" LinkSpeedRaw 1e10 ]");
    EXPECT_EQ(Links(text), "1-2 10 Gbps");
    EXPECT_THAT(Notices(text), Contains(HasSubstr("10 Gbps for \"10GEx4\"")));
}

TEST(Topology, AUnitBelongsToTheAttributeThatItNames)
{
    const std::string zoo = "edge [ source 1 target 2 LinkSpeed 1 LinkSpeedUnits \"G\" ";
    EXPECT_EQ(Links(Gml(zoo + "]")), "1-2 1 Gbps");
    EXPECT_EQ(Links(Gml(zoo + "capacity 500 ]")), "1-2 500 Mbps");
}

TEST(Topology, ARocketfuelMapMayStartWithManyExternalRouters)
{
    std::string text;
    for (int router = 200; router > 0; --router)
    {
        text += "-" + std::to_string(router) + "  =outside.example r1\n";
    }
    EXPECT_EQ(Links(text + Slurp(SAMPLES + "maps.cch"), {{"defaultCapacity", "1bps"}}),
              "1-2 1 bps; 2-3 1 bps");
}

TEST(Topology, DotScopesDefaultsAndExpandsSubgraphs)
{
    EXPECT_EQ(Links("graph { edge [bw=1] { edge [bw=2] a -- b } {a a b} -- c; \"x\\\"y\" -- a }"),
              "a-b 2 Mbps; a-c 1 Mbps; b-c 1 Mbps; x\"y-a 1 Mbps");
}

TEST(Topology, NodeLinkIdsAreNotPositionsUnlessNodesHaveNone)
{
    const std::string links = R"("links": [{"source": 1, "target": 0, "bw": 5}]})";
    EXPECT_EQ(Parse(R"({"nodes": [{"id": 1}, {"id": 0}], )" + links).network.GetLinks()[0].source,
              0);
    EXPECT_EQ(
        Parse(R"({"nodes": [{"name": "a"}, {"name": "b"}], )" + links).network.GetLinks()[0].source,
        1);
}

TEST(Topology, FaultsAreNamedWithTheirLine)
{
    const auto brite = Slurp(SAMPLES + "plain.brite");
    const std::vector<std::pair<std::string, std::string>> cases{
        {" \n", "f: the file is empty"},
        {"\x1F\x8B\x08", "gzip"},
        {std::string("ELF\0\1\2\3\4\5\6\7", 11), "binary"},
        {"ä b\nü \xFC\n", "f:2: a byte here is not UTF-8"},
        {"?SNDlib native format", "SNDlib"},
        {"one\nword\n", "no known format"},
        {"<!DOCTYPE html><html/>", "web page"},
        {"<network/>", "not GraphML"},
        {"<!DOCTYPE g [<!ENTITY a 'aaaa'>]><graphml/>", "may not declare entities"},
        {"<!DOCTYPE g SYSTEM 'none.dtd'><graphml>&a;</graphml>", "\"a\" is not defined"},
        {"\n<graphml>\n<graph>", "f:3: bad XML: the file is cut short"},
        {"<graphml><graph/><graph/></graphml>", "one <graph>"},
        {Graphml("<hyperedge/>"), "f:3: GraphML's <hyperedge>"},
        {Graphml("<node id='1'/>"), "f:3: two nodes have the id \"1\""},
        {Graphml("<edge source='1' target='9' bw='1'/>"), "f:3: a link ends at \"9\""},
        {Graphml("<edge source='1' target='2' bw='-1'/>"),
         "f:3: link \"1\" - \"2\": bw \"-1\" is negative"},
        {Gml("edge [ source 1 target 2 bw \"fast\" ]"), "bw \"fast\" is not a rate"},
        {Gml("edge [ source 1 target 2 bw 1e305 ]"), "too large"},
        {"graph [ edge [ source 1", "cut short"},
        {Gml("") + Gml(""), "more than one graph"},
        {"graph { a -- b", "cut short"},
        {"graph {\na -> b }", "f:2: expected \"--\" in a graph"},
        {"{\"nodes\": [],\n\"links\": [}", "f:2: bad JSON"},
        {R"({"nodes": [1, 2], "links": [{"source": 1, "target": 2, "bw": [5]}]})", "is not a rate"},
        {brite.substr(0, brite.find("8 2 3")), "states 3 edges but holds 1"},
        {"3 3\n0 1 1\n1 1 1\n2 1 1\n0 1 5\n", "states 3 nodes and 3 links"},
    };
    for (const auto& fault : cases)
    {
        EXPECT_ERROR(Parse(fault.first), fault.second);
    }
    EXPECT_ERROR(ReadTopology("test"), "test: cannot read the file: Is a directory");
    EXPECT_ERROR(ReadTopology(SAMPLES + "scenario.json"), "is a scenario file");
    EXPECT_ERROR(Parse(brite, {{"format", "gml"}}), "expected a key of GML");
}

TEST(Topology, BriteMayEndALineWithANul)
{
    auto text = Slurp(SAMPLES + "plain.brite");
    text.insert(text.find("\n\n"), 1, '\0');
    EXPECT_EQ(Parse(text).network.GetLinks().size(), 3);
}

TEST(Topology, OtherCodePagesAreDeclaredOrNamed)
{
    EXPECT_EQ(detail::DecodeText("f", "\xC4\xE0", "windows-1251").text, "Да");
    EXPECT_THAT(detail::DecodeText("f", "<?xml encoding='KOI8-R'?>\xE4\xC1", "").text,
                HasSubstr("Да"));
    EXPECT_THAT(detail::DecodeText("f", "\x80", "").notices,
                ElementsAre(HasSubstr("Windows-1252")));
    EXPECT_ERROR(detail::DecodeText("f", "\x80", "martian"), "\"martian\" is unknown");
}

using Limits = InFolder;

TEST_F(Limits, AreNamed)
{
    const auto repeat = [](const std::string& text, size_t times) {
        std::string all;
        for (size_t i = 0; i < times; ++i)
        {
            all += text;
        }
        return all;
    };
    for (const auto& deep : {"<graphml>" + repeat("<a>", 5000),
                             "graph [" + repeat(" a [", 5000),
                             "graph " + repeat("{", 5000),
                             "{\"graph\":" + repeat("[", 5000)})
    {
        EXPECT_ERROR(Parse(deep), "limit of 100 levels of nesting");
    }
    EXPECT_ERROR(Parse("graph { " + repeat("a", 5000) + " }"), "limit of 4096 bytes");
    EXPECT_ERROR(Parse("4000000000 1\n0 1 1\n1 1 1\n"), "from 0 to 2000000");
    std::filesystem::resize_file(Write("huge", ""), (512 << 20) + 1); // sparse
    EXPECT_ERROR(ReadTopology(Path("huge")), "512 MiB");
}

TEST(Topology, ConnectedPartsComeLargestFirst)
{
    const auto network = Parse("graph { edge [bw=1] a; b -- c; d -- e -- f }").network;
    EXPECT_THAT(detail::FindConnectedParts(network),
                ElementsAre(ElementsAre(3, 4, 5), ElementsAre(1, 2), ElementsAre(0)));
}

TEST(Topology, PublishedFilesOpen)
{
    const std::string folder = "../shared/topologies/";
    if (!std::filesystem::exists(folder))
    {
        GTEST_SKIP() << "the published topologies are not beside this checkout";
    }
    size_t opened = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder))
    {
        const auto name = entry.path().filename();
        if (entry.is_regular_file() && name != "README.md" && name != "LICENSE.txt")
        {
            const auto facts = detail::InspectInput(entry.path(), {{"linkModel", "duplex"}});
            opened += facts.scenario.network.GetLinks().size() >= 12 ? 1 : 0;
        }
    }
    EXPECT_GE(opened, 35);
    EXPECT_EQ(Links(ReadTopology(folder + "zoo/Rediris.gml").network),
              Links(ReadTopology(folder + "zoo/Rediris.graphml").network));
}

} // namespace ns3::cflow::test
