// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/readers/readers.h"
#include "helpers.h"
#include "model/network/text.h"

#include <regex>

namespace ns3::cflow::test
{
namespace
{

using Values = std::vector<std::pair<std::string, std::string>>;

/// The link from a to b with these attributes, in every format that has named attributes.
std::vector<std::string>
InEveryFormat(const Values& values)
{
    const auto join = [&](const char* before, const char* between, const char* after) {
        std::string text;
        for (const auto& [name, value] : values)
        {
            text += detail::Text(before, name, between, value, after);
        }
        return text;
    };
    std::string header;
    std::string row;
    for (const auto& [name, value] : values)
    {
        header += "," + name;
        row += "," + value;
    }
    return {"<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'>" +
                join("<data key='", "'>", "</data>") + "</edge></graph></graphml>",
            "graph { a -- b [" + join("\"", "\"=\"", "\" ") + "] }",
            R"({"nodes": ["a", "b"], "links": [{)" + join("\"", "\": \"", "\", ") +
                R"("source": "a", "target": "b"}]})",
            "a b {" + join("'", "': '", "', ") + "}\n",
            "source,target" + header + "\na,b" + row + "\n",
            "graph [ node [ id \"a\" ] node [ id \"b\" ] edge [ " +
                std::regex_replace(join("", "\t\"", "\"\t"), std::regex(" "), "") +
                "source \"a\" target \"b\" ] ]"};
}

Scenario
Sample(const std::string& name, const Overrides& overrides = {})
{
    return Parse(Slurp(SAMPLES + name), overrides);
}

std::string
Replace(const std::string& name, const std::string& old, const std::string& text)
{
    auto all = Slurp(SAMPLES + name);
    return all.replace(all.find(old), old.size(), text);
}

} // namespace

TEST(Attributes, MeanTheSameInEveryFormat)
{
    const std::vector<std::pair<Values, Link>> cases{
        {{{"cap", "1"}, {"capacity", "2"}, {"src", "x"}, {"dst", "y"}, {"origin", "z"}},
         {0, 1, 2e6, 1e-3}},
        {{{"link_capacity", "1"}, {"Capacity", "2"}, {"propDelay", "5"}, {"delay", "6"}},
         {0, 1, 2e6, 6e-3}},
        {{{"CAPACITY_GBPS", "2"}, {"DELAYUS", "500"}, {"LOSS_PCT", "5"}}, {0, 1, 2e9, 5e-4, 0.05}},
        {{{"capacity", "NaN"}, {"bw", "2"}, {"delay", "nan"}, {"loss", "NAN"}, {"cost", "NaN"}},
         {0, 1, 2e6, 1e-3}},
        {{{"bw", "2"}, {"Loss (dB)", "0.2"}}, {0, 1, 2e6, 1e-3}},
        {{{"bw", "2"}, {"loss", "0.5"}, {"loss_unit", "%"}}, {0, 1, 2e6, 1e-3, 0.005}},
        {{{"bw", "2"}, {"link_cost", "4"}, {"Cost (EUR)", "2.5"}, {"weight", "7"}},
         {0, 1, 2e6, 1e-3, 0, {}, {}, 2.5}},
        {{{"bw", "2"}, {"cost", "high"}}, {0, 1, 2e6, 1e-3}},
    };
    const auto numbers = [](const Link& link) {
        return std::tie(link.capacity, link.delay, link.loss, link.cost);
    };
    for (const auto& [values, link] : cases)
    {
        for (const auto& text : InEveryFormat(values))
        {
            SCOPED_TRACE(text);
            const Network network = Parse(text).network;
            EXPECT_EQ(Nodes(network), "a b");
            EXPECT_EQ(numbers(network.GetLinks().at(0)), numbers(link));
        }
    }
}

TEST(Attributes, ADoubtIsANoticeInEveryFormat)
{
    const std::vector<std::pair<Values, std::string>> cases{
        {{{"FwdCap", "100"}, {"label", "OC-48"}}, "If \"FwdCap\" is the capacity"},
        {{{"bw", "1e10"}},
         "10000 Tbps, which is implausible. If the file counts in bit/s, give --capacityUnit=bps"},
        {{{"bw (Gbps)", "1e7"}}, "10000 Tbps, which is implausible"},
        {{{"bw", "1"}, {"delay", "5000"}}, "5 s, which is implausible"},
        {{{"bw", "1"}, {"delay", "0.005"}}, "5 us, which is implausible"},
        {{{"bw", "1"}, {"loss", "0.5"}}, "0.5 is 50%"},
        {{{"bw", "1"}, {"loss (dB)", "0.5"}}, "in dB, not of packets"},
        {{{"bw", "1"}, {"latency", "1"}, {"delay", "2"}},
         "first that a link has of \"delay\", \"latency\""},
        {{{"bw", "1"}, {"cost", "high"}}, "No costs were read"},
    };
    for (const auto& [values, notice] : cases)
    {
        for (const auto& text : InEveryFormat(values))
        {
            EXPECT_THAT(Notices(text), Contains(HasSubstr(notice))) << text;
        }
    }
    for (const auto& text : InEveryFormat({{"bw", "1"}, {"loss (km)", "0.5"}}))
    {
        EXPECT_ERROR(Parse(text), "the unit \"km\"");
    }
}

TEST(Attributes, AnyNumberMayBeChosenAsTheCost)
{
    for (const auto& text :
         InEveryFormat({{"bw", "1"}, {"delay", "4"}, {"cost", "2"}, {"km", "9"}, {"owner", "x"}}))
    {
        EXPECT_EQ(Parse(text, {{"costAttribute", "KM"}}).network.GetLinks().at(0).cost, 9);
        const Link link = Parse(text, {{"costAttribute", "delay"}}).network.GetLinks().at(0);
        EXPECT_EQ(std::pair(link.cost, link.delay), std::pair(4.0, 4e-3));
        EXPECT_ERROR(Parse(text, {{"costAttribute", "owner"}}),
                     "owner \"x\" is not a finite number");
        EXPECT_ERROR(Parse(text, {{"costAttribute", "miles"}}), "no link has a value of that name");
    }
}

TEST(Nodes, AreKnownByTheNamesThatTheirAuthorUses)
{
    const std::string link = R"("links": [{"source": "2", "target": "1"}]})";
    for (const auto& [text, expected] : Cases{
             {R"(graph [ node [ id 0 label "2" ] node [ id 1 label "0" ]
                 edge [ source 0 target 1 ] ])",
              "2 0: 2-0"},
             {R"(Creator "x" graph [ node [ id 0 label "1" ] node [ id 1 label "0" ]
                 edge [ source 0 target 1 ] ])",
              "0=1 1=0: 0-1"},
             {R"(graph [ node [ ID 5 Label "Z&uuml;rich &amp; &Omega;&nope;" ]
                 node [ id 6 isGroup 1 ] node [ id 7 label NAN ]
                 edge [ SOURCE 5 TARGET 7 ] ])",
              "5=Zürich & Ω&nope; 7: 5-7"},
             {R"({"nodes": [{"name": "1"}, {"name": "2"}, {"name": "0"}], )" + link, "1 2 0: 2-1"},
             {R"({"nodes": [{"id": 8, "name": "1"}, {"id": 9, "name": "2"}], )" + link,
              "8=1 9=2: 9-8"},
             {R"({"NODES": [{"ID": 1, "x": NaN, "label": "NaN"}, {"ID": 2, "y": -Infinity}], )" +
                  link,
              "1=NaN 2: 2-1"},
             {R"({"nodes": [{"name": "a"}, {"name": "b"}],
                 "links": [{"source": {"name": "b"}, "target": {"name": "a"}}]})",
              "a b: b-a"},
             {R"({"nodes": [1, 2], "links": [{"from": 2, "to": 1, "source": "survey"}]})",
              "1 2: 2-1"},
             {"<graphml><graph><node id='g' yfiles.foldertype='group'><graph><node "
              "id='a'/></graph></node><node id='h' yfiles.foldertype='folder'/><edge source='a' "
              "target='h'/></graph></graphml>",
              "a h: a-h"},
         })
    {
        const Network network = Parse(text, ONE).network;
        EXPECT_EQ(Nodes(network) + ": " + Links(network), expected + " 1 bps") << text;
    }
}

TEST(Nodes, AnExactNameBeatsANearOneAndAWordIsNoUplink)
{
    const auto scenario =
        Parse("graph { a [latitude=1, lat=2, long=3, longitude=4, uplink=core] }");
    const NetworkNode& node = scenario.network.GetNodes().at(0);
    EXPECT_EQ(std::pair(node.position.value_or(Position{}).x, node.position.value_or(Position{}).y),
              std::pair(4.0, 1.0));
    EXPECT_FALSE(node.uplink);
    EXPECT_THAT(scenario.notices, Contains(HasSubstr("No uplinks or downlinks were read")));
}

TEST(Dot, MeansWhatItDoesInGraphviz)
{
    const Network network = Sample("scopes.dot").network;
    EXPECT_EQ(Nodes(network), "a=a of G b=b of G c=c of G d=d of G e=e of G");
    EXPECT_EQ(network.GetNodes()[4].uplink, 5e6);
    EXPECT_THAT(Each(network, &Link::cost), ElementsAre(1, 2, 2, 2, 2, 2, 2));
    EXPECT_THAT(Each(network, &Link::loss), ElementsAre(0.01, 0, 0, 0, 0, 0, 0));
    EXPECT_EQ(Links("strict graph { a -- b [bw=1]; edge [bw=5]; b -- a [capacity_unit=Gbps] }"),
              "a-b 1 Gbps");
    EXPECT_EQ(Nodes(Parse(R"(graph { a [label="x\ny\\n\l"]; b [label=B]; b [label=""] })").network),
              "a=x\ny\\n b");
}

TEST(Formats, AreDetectedAndInTheManual)
{
    for (const auto& [name, format] : Cases{{"repetita.graph", "repetita"},
                                            {"ndnsim.txt", "ndnsim"},
                                            {"abilene.txt", "abilene"},
                                            {"hpcc.txt", "hpcc"},
                                            {"steinlib.stp", "steinlib"},
                                            {"dimacs.max", "dimacs"},
                                            {"sndlib.txt", "sndlib"},
                                            {"sndlib.xml", "sndlib-xml"},
                                            {"matrix.csv", "matrix"}})
    {
        EXPECT_EQ(detail::InspectInput(SAMPLES + name).format, format);
    }
    for (const auto format : detail::GetFormatNames())
    {
        EXPECT_THAT(Slurp("docs/formats.md"), HasSubstr("`" + std::string(format) + "`"));
    }
}

TEST(Formats, Repetita)
{
    const Network network = Sample("repetita.graph").network;
    EXPECT_EQ(Nodes(network), "0=Zug,+CH 1=Bern 2=Chur");
    EXPECT_EQ(Links(network), "0-1 1 Gbps; 1-2 2.5 Mbps/5 Mbps");
    EXPECT_THAT(Each(network, &Link::delay), ElementsAre(2e-3, 5e-4));
    EXPECT_THAT(Each(network, &Link::cost), ElementsAre(1, 1));
    const Network other =
        Sample("repetita.graph", {{"costAttribute", "weight"}, {"delayUnit", "ms"}}).network;
    EXPECT_THAT(Each(other, &Link::cost), ElementsAre(10, 40));
    EXPECT_THAT(Each(other, &Link::delay), ElementsAre(2, 0.5));
}

TEST(Formats, NdnsimAndAbilene)
{
    const Scenario scenario = Sample("ndnsim.txt");
    EXPECT_EQ(scenario.network.GetLinkModel(), LinkModel::DUPLEX);
    EXPECT_EQ(Links(scenario.network), "a-b 10 Mbps; a-b 1 Mbps; b-c 2 kbps");
    EXPECT_THAT(Each(scenario.network, &Link::loss), ElementsAre(0.25, 0, 0));
    EXPECT_THAT(scenario.notices, Contains(HasSubstr("reverse came before: line 10")));
    EXPECT_THAT(scenario.notices, Contains(HasSubstr("was not used: line 12")));
    const Network abilene = Sample("abilene.txt").network;
    EXPECT_EQ(Links(abilene), "W-E 9.92 Gbps");
    EXPECT_NEAR(abilene.GetLinks().at(0).delay, 111195 / 2e8, 1e-8);
    EXPECT_EQ(Links(Replace("abilene.txt", "kbps", "bps")), "W-E 9.92 Mbps");
}

TEST(Formats, Hpcc)
{
    for (const char* counts : {"4 1 2", "4 1 1 2"})
    {
        const Scenario scenario = Parse(Replace("hpcc.txt", "4 1 2", counts));
        EXPECT_EQ(Nodes(scenario.network), "0 1 2 3");
        EXPECT_EQ(Links(scenario.network), "0-2 100 Gbps; 1-2 25 Gbps");
        EXPECT_THAT(Each(scenario.network, &Link::delay), ElementsAre(1e-6, 1e-6));
        EXPECT_THAT(Each(scenario.network, &Link::loss), ElementsAre(0, 0.01));
        EXPECT_THAT(scenario.notices, Contains(HasSubstr("went unread: line 5")));
    }
}

TEST(Formats, SteinlibGivesCostsAndASession)
{
    const auto members = [](const std::string& text, Overrides overrides) {
        overrides.insert(ONE.begin(), ONE.end());
        const Session session = Parse(text, overrides).sessions.at(0);
        return testing::PrintToString(std::pair(session.sources, session.receivers));
    };
    const auto text = Slurp(SAMPLES + "steinlib.stp");
    EXPECT_EQ(Nodes(Parse(text, ONE).network), "1 2 3 4");
    EXPECT_THAT(Each(Parse(text, ONE).network, &Link::cost), ElementsAre(3, 7));
    EXPECT_EQ(members(text, {}), "({ 2 }, { 0, 1 })");
    EXPECT_EQ(members(text, {{"source", "1"}}), "({ 0 }, { 2, 1 })");
    EXPECT_EQ(members(text, {{"receivers", "2"}}), "({ 2 }, { 1 })");
    EXPECT_EQ(members(Replace("steinlib.stp", "T 3", "Root 2\nT 3"), {}), "({ 1 }, { 2, 0 })");
}

TEST(Formats, Dimacs)
{
    const Scenario flow = Sample("dimacs.max");
    EXPECT_EQ(flow.network.GetLinkModel(), LinkModel::DIRECTED);
    EXPECT_EQ(Links(flow.network), "1-2 10 Mbps; 2-1 4 Mbps; 2-3 6 Mbps");
    EXPECT_THAT(flow.sessions.at(0).sources, ElementsAre(0));
    EXPECT_THAT(flow.sessions.at(0).receivers, ElementsAre(2));
    EXPECT_EQ(Links("p edge 3 3\ne 0 1\ne 1 0\ne 1 2\n", ONE), "0-1 1 bps; 1-2 1 bps");
    const Link link = Parse("p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 5 9\n").network.GetLinks().at(0);
    EXPECT_EQ(std::pair(link.capacity, link.cost), std::pair(5e6, 9.0));
    EXPECT_THAT(Each(Parse("p sp 2 1\na 1 2 8\n", ONE).network, &Link::cost), ElementsAre(8));
}

TEST(Formats, SndlibInBothForms)
{
    for (const char* name : {"sndlib.txt", "sndlib.xml"})
    {
        EXPECT_ERROR(Sample(name), "only modules to buy");
        const Network network = Sample(name, ONE).network;
        EXPECT_EQ(Links(network), "A-B 100 Gbps; B-C 1 bps");
        EXPECT_THAT(Each(network, &Link::cost), ElementsAre(2.5, 0));
        EXPECT_NEAR(network.GetLinks().at(0).delay, 111195 / 2e8, 1e-8);
        EXPECT_EQ(Links(Sample(name, {{"capacityAttribute", "module"}}).network),
                  "A-B 400 Gbps; B-C 40 Gbps");
    }
    const auto pixels = Replace("sndlib.txt", "(12 0)", "(12 300)");
    EXPECT_THAT(Each(Parse(pixels, ONE).network, &Link::delay), ElementsAre(1e-3, 1e-3));
}

TEST(Formats, Matrices)
{
    for (const auto& [text, links] : Cases{
             {Slurp(SAMPLES + "matrix.csv"), "s-a 10 Gbps; a-t 2.5 Gbps"},
             {"0\t1\t0\n0\t0\t1\n0\t0\t0\n", "0-1 1 bps; 1-2 1 bps"},
             {"3\n0 5 0\n5 0 7\n0 7 0\n", "0-1 5 Mbps; 1-2 7 Mbps"},
             {"0.0e+00 5.0e+00 nan\n5.0e+00 0.0e+00 inf\nnan inf 0.0e+00\n", "0-1 5 Mbps"},
             {"Our network\n;a;b\na;0;2,5\nb;2,5;0\n", "a-b 2.5 Mbps"},
             {"a,b,c\n0,5,0\n5,0,7\n0,7,0\n", "a-b 5 Mbps; b-c 7 Mbps"},
             {"a 0 5 0\nb 5 0 7\nc 0 7 0\n", "a-b 5 Mbps; b-c 7 Mbps"},
             {"\"a\" \"b\"\n\"a\" 0 5\n\"b\" 5 0\n", "a-b 5 Mbps"},
             {",0,1,2\n0,0,5,0\n1,5,0,7\n2,0,7,0\n", "0-1 5 Mbps; 1-2 7 Mbps"},
             {",C,A,B\na,0,0,5\nb,7,0,0\nc,0,0,0\n", "A-B 5 Mbps; B-C 7 Mbps"},
             {"km,a,b\na,0,5\nb,5,0\n", "a-b 1 bps"},
             {"0 1 2\n1 2 5\n2 3 7\n", "0-1 1 bps; 1-2 1 bps; 2-3 1 bps"}, // no matrix
         })
    {
        EXPECT_EQ(Links(text, ONE), links) << text;
    }
    const std::string unequal = ",a,b\na,0,5\nb,3,0\n";
    EXPECT_ERROR(Parse(unequal), "5 Mbps one way and 3 Mbps the other");
    EXPECT_EQ(Links(unequal, {{"linkModel", "duplex"}}), "a-b 5 Mbps/3 Mbps");
}

TEST(Formats, ADamagedFileIsRefusedWithItsLine)
{
    for (const auto& fault : Cases{
             {Replace("repetita.graph", "EDGES 4", "EDGES 5"),
              "f:12: the file states 5 edges but holds 4"},
             {Replace("repetita.graph", "weight bw", "bw weight"),
              "f:8: expected Repetita's header"},
             {Replace("repetita.graph", "e2 1 2", "e2 1 3"), "f:11: a link ends at \"3\""},
             {Replace("ndnsim.txt", "b c", "b d"), "f:12: a link ends at \"d\""},
             {Replace("hpcc.txt", "4 1 2", "4 2 2"), "f:3: expected the ids of HPCC's switches"},
             {Replace("hpcc.txt", "4 1 2", "4 1 9"), "f:7: expected a link's ends"},
             {Replace("steinlib.stp", "E 2 3 7\n", ""),
              "f:10: the file states 2 edges but holds 1"},
             {Replace("steinlib.stp", "E 2 3 7", "E 2 3 -7"), "f:10: cost \"-7\" is negative"},
             {Replace("steinlib.stp", "T 3", "T 9"), "f:14: the terminal \"9\""},
             {Replace("dimacs.max", "a 2 3 6", "a 2 3"),
              "f:7: expected a or e, two nodes and then capacity"},
             {Replace("dimacs.max", "max 4", "max 1999999"), "f:2: the file states 1999999 nodes"},
             {Replace("sndlib.txt", "L2 )\n  )", "L2 )"), "f:20: the file is cut short"},
             {",a,b,c,d,e\na,0,1\nb,1\nc,0\nd,0\n", "f:5: the file states 5 rows but holds 4"},
             {",a,b,c,d,e\na,0,1\nb,1\nc,0\nd,0\nx,0\n", "f:6: row 5 of the matrix is \"x\""},
             {"x,a,b\na,0,1\nb,1,0\nc,1,1\n", "f:4: the matrix has 2 columns"},
             {"graph [ edge [ source 1 target 2 bw 1 bw 2 ] ]", "two values of \"bw\""},
         })
    {
        EXPECT_ERROR(Parse(fault.first, ONE), fault.second);
    }
}

} // namespace ns3::cflow::test
