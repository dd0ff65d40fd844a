// SPDX-License-Identifier: GPL-2.0-or-later

#include "helpers.h"
#include "model/network/text.h"

#include <random>

namespace ns3::cflow::test
{

TEST(EdgeList, OrdinaryVariationsGiveTheSameLinks)
{
    for (const char* text : {
             "source,target,capacity\nNew York,B,1500\nB,C,2.5\n",
             "SRC , DST , CAPACITY (GBPS)\n New York , B , 1.5 ,\n B , C , 0.0025\n",
             "\"bw\",\"to\",\"from\"\n\"1500\",\"B\",\"New York\"\n\"2.5\",\"C\",\"B\"\n",
             ",source,target,capacity\n0,New York,B,1500\n1,B,C,2.5\n",
             "sep=;\nfrom_node;to_node;Bandwidth\nNew York;B;1.500,0\nB;C;2,5\n;;\n",
             "src;dst;bw\nNew York;B;1\u00A0500\nB;C;2,5\n",
             "src,dst,bw (kbps)\nNew York,B,\"1,500,000\"\nB,C,\"2,500\"\n",
             "src,dst,bw (kbps)\nNew York,B,1500MBPS\nsrc,dst,bw (kbps)\nB,C,2500\n",
             "src,dst,\"Capacity\n(Gbps)\",note\nNew York,B,1.5,\"two\nlines\"\nB,C,0.0025\n",
             "a|b|capacity\nNew York|B|1500\nB|C|2.5\n",
             "src\t\tdst\tcapacity\nNew York\tB\t1500\nB\t\tC\t2.5\n",
             "src\tdst\tcapacity\nNew York\tB\t1500\nB C  2.5\n",
             "src dst capacity\nNew York\tB\t1500\nB \tC 2.5 # spare\n",
             "src dst Capacity (Mbps)\n\"New York\" B 1500\nB C 2,5\n",
             "% a comment\n# src dst capacity\n'New York' B 1500\n// another\nB C 2.5\n",
             "From here to there\nnodes 3 links 2\nsrc dst bw\n\"New York\" B 1500\nB C 2.5\n",
             "New York, B, 1.5 Gbps\nB, C, 2.5 Mbps\n",
             "My network\n\"New York\" B 1,5Gbps\nB C 2,5Mbps\n",
             "Von;Nach;Kapazität\nNew York;B;1,5 Gbit/s\nB;C;2,5 Mbit/s\n",
         })
    {
        SCOPED_TRACE(text);
        EXPECT_NO_THROW(EXPECT_EQ(Links(text), "New York-B 1.5 Gbps; B-C 2.5 Mbps"));
    }
}

TEST(EdgeList, AFirstRowIsNotLostForLookingLikeAHeaderOrATitle)
{
    EXPECT_EQ(Links("a b\nc d\n", ONE), "a-b 1 bps; c-d 1 bps");
    EXPECT_EQ(Links("node1 node2\nnode2 node3\n", ONE), "node1-node2 1 bps; node2-node3 1 bps");
    EXPECT_EQ(Links("source sink 5bps\nsink x 6bps\n"), "source-sink 5 bps; sink-x 6 bps");
    EXPECT_EQ(Links("a b\nb c 6bps\nc d 7bps\n", ONE), "a-b 1 bps; b-c 6 bps; c-d 7 bps");
    EXPECT_EQ(Links("a,b,10,Mbps\n", {{"columns", "source,target,capacity,unit"}}), "a-b 10 Mbps");
    EXPECT_EQ(Links("src,dst\na,b\ngraph[,b\n", ONE), "a-b 1 bps; graph[-b 1 bps");
    EXPECT_EQ(Links("u v\n1 2\n", ONE), "1-2 1 bps");
    EXPECT_EQ(Links("3 2\n5 6 6bps\n6 7 7bps\n"), "5-6 6 bps; 6-7 7 bps");
}

TEST(EdgeList, ABareThirdColumnNeedsTheUsersWord)
{
    const std::string text = "A B 10\nB C 20\n";
    EXPECT_ERROR(Parse(text), "--columns=source,target,capacity");
    EXPECT_EQ(Links(text, {{"columns", "source,target,capacity"}}), "A-B 10 Mbps; B-C 20 Mbps");
    EXPECT_EQ(Links(text, {{"capacityUnit", "kbps"}}), "A-B 10 kbps; B-C 20 kbps");
    EXPECT_EQ(Links(text, {{"defaultCapacity", "1Gbps"}}), "A-B 1 Gbps; B-C 1 Gbps");
    EXPECT_ERROR(Parse("src dst weight\n" + text, {{"capacityUnit", "kbps"}}), "has no capacity");
}

TEST(EdgeList, ColumnsSettleAFileAndKeepItsHeadersUnit)
{
    const std::string text = "Nr;Von;Nach;Kapazität (Gbps);Ausfall\n1;A;B;10;0,1\n2;B;C;20;0,2\n";
    EXPECT_ERROR(Parse(text), "5 columns with no known header");
    EXPECT_EQ(Links(text, {{"columns", "-,source,target,capacity"}}), "A-B 10 Gbps; B-C 20 Gbps");
    EXPECT_EQ(Links(text, {{"columns", "-,target,source,capacity(bps)"}}),
              "B-A 10 bps; C-B 20 bps");
    EXPECT_ERROR(Parse(text, {{"columns", "source,capacity"}}), "lacks source or target");
}

TEST(EdgeList, LossIsAShareOrAPercentage)
{
    const auto network =
        Parse("src,dst,bw,loss (%),failure\nA,B,1,2,0.5\nB,C,1,,0.5\n", {{"loss", "0.1"}}).network;
    EXPECT_EQ(network.GetLinks()[0].loss, 0.02);
    EXPECT_EQ(network.GetLinks()[1].loss, 0.1);
}

TEST(EdgeList, RowsAreDirectionsIfEachHasItsOpposite)
{
    const std::string both = "A B 1bps\nB A 1bps\nB C 2bps\nC B 2bps\n";
    EXPECT_EQ(Links(both), "A-B 1 bps; B-C 2 bps");
    EXPECT_EQ(Parse(both, {{"listing", "links"}}).network.GetLinks().size(), 4);
    EXPECT_EQ(Links("A B 1bps\nB A 3bps\nB C 2bps\n"), "A-B 1 bps; B-A 3 bps; B-C 2 bps");
    EXPECT_ERROR(Parse(both + "C D 3bps\n"), "f:5: link \"C\" - \"D\" is not listed the other way");
    EXPECT_EQ(Links(both + "C D 3bps\n", {{"listing", "arcs"}}), "A-B 1 bps; B-C 2 bps; C-D 3 bps");
}

TEST(EdgeList, WhatCouldBeMisreadIsRefused)
{
    const std::vector<std::pair<std::string, std::string>> cases{
        {"src,dst,bw\nA,B,2,5\n", "f:2: this row has 4 cells for 3 columns"},
        {"src,dst,bw\nA,B,\"1,000\"\n", "f:2: \"1,000\" may have a decimal mark or a thousands"},
        {"src;dst;bw\nA;B;1.000\nB;C;2,5\n", "\"1.000\" may have"},
        {"src,dst,bw (GB)\nA,B,1\n", "the unit \"GB\" is unknown"},
        {"src,dst,bw,bw\nA,B,1,2\n", "columns 3 and 4 both hold"},
        {"src,dst,bw\nA,B,1\n#REF!,B,1\n", "f:3: the cell \"#REF!\""},
        {"src,dst,bw\nA,B,1\nTotal,,1\n", "f:3: a node's id, or an end of a link, is missing"},
        {"src,dst,bw\nA,B,1\n\"B,C,1\n", "f:3: a quote is not closed"},
        {"A,B,1\nsrc,dst,bw\nB,C,1\n", "f:1: this looks like a link"},
        {"A B 1Mbps\nB C 1Mbps\nNew York C 1Mbps\n", "f:3: this row has 4 cells"},
        {"A 1Mbps\nB 2Mbps\n", "do not start with a link's two ends"},
        {"(1, 2, 5)\n(2, 3, 5)\n", "no line holds a link's two ends"},
        {"0 1 1 0\n1 0 0 1\n", "4 columns with no known header"},
        {"src,dst,bw\n", "no nodes and no links"},
    };
    for (const auto& fault : cases)
    {
        EXPECT_ERROR(Parse(fault.first), fault.second);
    }
}

TEST(EdgeList, ALineThatIsNotExplainedRefusesTheFile)
{
    for (const auto& fault : Cases{
             {"id x y\nA 1 2\nB 3 4\nsrc dst bw\nA B 1\n", "f:2: this looks like a link"},
             {"1,A\n2,B\nsrc,dst,bw\n1,2,5\n", "f:2: .* another table above"},
             {"3 9\n2 1 5Mbps\n1 0 5Mbps\n", "f:1: .* nor the counts of its 3 nodes and 2 rows"},
             {"3 2 0 2\n0 1 5\n1 2 5\n", "f:1: .* nor the counts"},
             {"4 7\n0 1\n1 2\n2 3\n", "f:1: .* seems to count 4 nodes and 7 links, but 3 follow"},
             {"New York Boston 10Mbps\nA B 5Mbps\nB C 5Mbps\n", "f:1: this looks like a link"},
             {"New York B 10\nA B 5\nB C 5\n", "f:1: this looks like a link"},
             {"57.65 47.6\n57.55 47.25\n", "f:1: .* column 1 holds values"},
             {"0 2\n1 {}\n2 {}\n", "column 2 holds values"},
             {"a: b\nb: c\nc: a\n", "column 1 holds values or keys"},
             {"e 1 2\ne 2 3\n", "starts with a keyword"},
             {"A,B 1 0\nB,C 2 0\n", "holds? both ends"},
             {"id,von,nach\n1,10,11\n2,11,12\n", "f:1: .* header does not start with"},
             {"node x y\n1 10 11\n2 11 12\n", "f:1: .* header does not start with"},
             {"1 2 3\n2 1 3\n3 1 2\n4 1\n", "f:4: .* Lists of neighbours"},
             {"1 2\n2 3\n3 1\nTotal 33\n", "f:4: .* unlike the others"},
             {"a b 1Mbps\nb c 2Mbps\nSource: ACME\n", "f:3: .* unlike the others"},
             {"Von,Nach\nBern,Basel\nBasel,Genf\n", "f:1: .* may be a header"},
             {"Backbone 2020\n1 2\n2 3\n", "f:1: .* may be a header or a title"},
             {"nr,src,dst,bw\n1,1,2,5\nTotal,1,2,5\n", "f:3: this row seems to sum"},
             {"src,dst,bw\n1,2,2,5\n2,3,1,5\n", "f:2: this row has 4 cells"},
             {"from,to,source\nA,B,survey\n", "columns 1 and 3 both hold"},
             {"1 s\n2 a\n#\n1 2\n", "format is TGF"},
             {"% a note\n*Vertices 2\n*Edges\n1 2\n", "format is Pajek"},
             {"%%MatrixMarket matrix\n2 2 1\n1 2 5\n", "format is Matrix Market"},
             {"DEMANDS 1\nlabel src dest bw\nd0 0 1 5\n", "Repetita's traffic demands"},
         })
    {
        EXPECT_THAT([&] { Parse(fault.first, ONE); },
                    testing::ThrowsMessage<Error>(testing::ContainsRegex(fault.second)))
            << fault.first;
    }
}

TEST(EdgeList, ATableOfCoordinatesAboveTheLinksIsRefused)
{
    const Overrides columns{{"columns", "source,target,capacity"}};
    for (const auto& table : Cases{
             {"0 1.5 2.5\n1 3.5 4.5\n2 5.5 6.5\n0 1 5\n1 2 5\n", "f:1: lines 1 to 3"},
             {"A 0 0\nB -3 4.5\nC 5 6\n\nA B 5Mbps\nB C 5Mbps\n", "f:1: lines 1 to 3"},
             {"id;x;y\n1;0,0;2,5\n2;0,0;4,5\n1;2;5\n", "f:2: lines 2 to 3"},
         })
    {
        EXPECT_ERROR(Parse(table.first, ONE), table.second + " seem to be a table of nodes");
        EXPECT_ERROR(Parse(table.first, columns), table.second + " seem to be a table of nodes");
    }
    EXPECT_EQ(Links("source target bw\n1 1.1 2.5\n2 2.1 2.5\n1 2 5\n"),
              "1-1.1 2.5 Mbps; 2-2.1 2.5 Mbps; 1-2 5 Mbps");
}

TEST(EdgeList, WhatMayBeATableOfNodesIsANotice)
{
    std::string nodes;
    std::string links;
    for (size_t node = 0; node < 300; ++node)
    {
        nodes += detail::Text(node, " ", node % 20 * 10, " ", node / 20 * 10, "\n");
        links += detail::Text(node, " ", (node + 1) % 300, " 5\n");
    }
    for (const auto& [text, lines] : Cases{
             {"0 10 20\n1 30 40\n2 50 60\n0 1 5\n1 2 5\n", "lines 1 to 3"},
             {"# nodes\nC,10,20\nA,30,40\nB,30,60\n# links\nA,B,5\nB,C,5\n", "lines 2 to 4"},
             {"0 0 0\n1 1 0\n2 0 1\n3 1 1\n0 1 5\n2 3 5\n1 2 5\n", "lines 1 to 4"},
             {"1 Bern\n2 Zug\n3 Chur\n1 2\n2 3\n", "lines 1 to 3"},
             {"1 Bern\n2 Zug\n3 Chur\n1 2 5Mbps\n2 3 5Mbps\n3 1 5Mbps\n", "lines 1 to 3"},
             {"3 2\n1 Bern\n2 Zug\n3 Chur\n1 2\n2 3\n", "lines 2 to 4"},
             {nodes + links, "lines 1 to 300"},
         })
    {
        EXPECT_THAT(Notices(text, ONE),
                    Contains(HasSubstr(lines + " were read as links, but may be a table of nodes")))
            << text;
    }
}

TEST(EdgeList, LinksListedInOrderAreNoTableOfNodes)
{
    for (const std::string text : {
             "0 1 5\n1 2 5\n2 3 5\n3 4 5\n4 5 5\n",                             // a path
             "0 1 5\n1 2 5\n2 3 5\n3 0 5\n0 2 5\n1 3 5\n",                      // a ring, chords
             "0 1 5\n1 2 5\n2 0 5\n3 4 5\n4 5 5\n5 3 5\n0 3 5\n1 4 5\n2 5 5\n", // a prism
             "1 0 2.5\n2 0 2.5\n3 0 2.5\n4 0 2.5\n1 2 2.5\n3 4 2.5\n",          // a star, rim
             "1 0 5\n2 0 5\n3 1 5\n4 2 5\n3 4 5\n1 2 5\n",                      // a tree, more
             "0 1 5\n1 2 5\n2 3 5\n3 2 5\n2 1 5\n1 0 5\n",                      // there and back
             "h1 s1\nh2 s1\nh3 s2\nh4 s2\ns1 s2\n",
             "s1 h1 1Gbps\ns2 h2 1Gbps\ns3 h3 1Gbps\ns1 s2 1Gbps\ns2 s3 1Gbps\n",
             "source target\ns1 h1\ns2 h2\ns3 h3\ns1 s2\ns2 s3\n",
         })
    {
        EXPECT_THAT(Notices(text, ONE), testing::Not(Contains(HasSubstr("table of nodes"))))
            << text;
    }
}

TEST(EdgeList, NoOptionTurnsAnotherFormatIntoOne)
{
    for (const char* name :
         {"repetita.graph", "ndnsim.txt", "hpcc.txt", "steinlib.stp", "dimacs.max", "sndlib.txt"})
    {
        const auto text = Slurp(SAMPLES + name);
        EXPECT_ERROR(Parse(text, {{"columns", "source,target,capacity"}}),
                     "columns is for edge lists");
        EXPECT_THROW(Parse(text, {{"format", "edge-list"}, {"defaultCapacity", "1"}}), Error)
            << name;
    }
}

TEST(EdgeList, CountsAndUnknownHeadersAreNoLinks)
{
    for (const auto& [text, nodes] : Cases{{"3 2\n2 1\n1 0\n", "2 1 0"},
                                           {"3\n2\n1 2\n2 3\n", "1 2 3"},
                                           {"3 2\n0 1 7\n1 2 7\n", "0 1 2"},
                                           {"3 3 2\n1 2 7\n2 3 7\n", "3 1 2"},
                                           {"4 2\n1 2 7\n2 4 7\n", "1 2 4 3"},
                                           {"3 2\na b\nb c\n", "a b c"},
                                           {"router1,router2\ns,a\na,t\n", "s a t"},
                                           {"n1 n2\nn3 n4\n", "n1 n2 n3 n4"},
                                           {"0 1\n1 2\n", "0 1 2"}})
    {
        const Network network = Parse(text, ONE).network;
        EXPECT_EQ(Nodes(network), nodes) << text;
        EXPECT_EQ(network.GetLinks().size(), 2) << text;
    }
}

TEST(EdgeList, SmallRandomListsPassForNothingElse)
{
    const std::vector<std::vector<std::string>> namings{{"s", "t", "2", "3", "4"},
                                                        {"0", "1", "2", "3", "4"},
                                                        {"Bern", "Zug", "Chur", "Biel", "Sion"}};
    std::mt19937 random(1);
    for (size_t run = 0; run < 300; ++run)
    {
        const auto& names = namings[run % namings.size()];
        const std::string separator(1, " ,;\t"[random() % 4]);
        const size_t kind = random() % 3;
        std::string text;
        std::string links;
        for (size_t target = 1, nodes = 3 + random() % 3; target < nodes; ++target)
        {
            for (size_t source = random() % target; source < target; source += 1 + random() % 2)
            {
                const auto value =
                    kind == 0 ? ""
                              : separator + (kind == 1 ? "1bps" : std::to_string(1 + random() % 4));
                text += detail::Text(names[source], separator, names[target], value, "\n");
                links +=
                    (links.empty() ? "" : "; ") + names[source] + "-" + names[target] + " 1 bps";
            }
        }
        EXPECT_NO_THROW(EXPECT_EQ(Links(text, ONE), links) << text) << text;
    }
}

TEST(EdgeList, WhatPythonAndRWriteIsRead)
{
    for (const auto& [text, links] : Cases{
             {"(0, 0) (0, 1) {'capacity': np.float64(10.0)}\n", "(0, 0)-(0, 1) 10 Mbps"},
             {"('a', 1),('b', 2),10Mbps\n", "('a', 1)-('b', 2) 10 Mbps"},
             {"a b {'source': 'it\\'s', 'capacity': np.float64(nan), 'bw': 2}\n", "a-b 2 Mbps"},
             {"\"from\" \"to\" \"bw\"\n\"7\" 1 2 10\n\"9\" 2 3 NA\n", "1-2 10 Mbps; 2-3 1 bps"},
             {"from\tto\tbw\n1\ts\ta\t1e+03\n", "s-a 1 Gbps"},
             {"\"from\",\"to\",\"bw\"\n\"x\",\"s\",\"a\",5\n", "s-a 5 Mbps"},
         })
    {
        EXPECT_EQ(Links(text, ONE), links);
    }
}

TEST(EdgeList, EachAssumptionIsANotice)
{
    const std::vector<std::pair<std::string, std::string>> cases{
        {"Title\nsrc,dst,bw\nA,B,1\n", "Skipped 1 line at the top, starting \"Title\""},
        {"src,dst,bw,owner\nA,B,1,2\n", "Columns not used: \"owner\""},
        {"src,dst,rate,capacity\nA,B,1,2\n", "first that a link has of \"capacity\", \"rate\""},
        {"src;dst;bw\nA;B;1,000\n", "Commas in numbers were read as decimal marks"},
        {"src,dst,bw\nA,B,1\n#1,B,1\n", "Line 3 looks like a link"},
        {"src,dst,bw\n#1,B,1\nA,B,1\n%2,B,1\n",
         "2 lines look like links, but were skipped as comments: lines 2, 4."},
        {"One\nTwo\nsrc,dst,bw\nA,B,1\n", "Skipped 2 lines at the top, starting \"One\", \"Two\""},
        {"src,dst,bw\nA,B,1\na,b,1\n", "So with 1 more name: line 3"},
        {"Node_num: 2 Edge_num: 3\nsrc,dst,bw\nA,B,1\n", "seems to count 3 links, but 1 row"},
        {"src,dst,bw\nA,NaN,1\n", "may mean that an end is missing"},
        {"src,dst,bw\nBern,B,1\nB,bern,1\n", "\"Bern\" and \"bern\" (line 3) are nearly the same"},
        {"src,dst,bw\nA,A,1\nA,B,0\n", "Dropped 1 self loop"},
        {"src,dst,bw\nA,B,0\n", "taken to mean down"},
        {"src dst bw delay\nA B 1 2\nB C 1\n", "1 short row"},
    };
    for (const auto& [text, notice] : cases)
    {
        EXPECT_THAT(Notices(text), Contains(HasSubstr(notice)));
    }
}

} // namespace ns3::cflow::test
