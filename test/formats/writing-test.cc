// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/writers/file-name.h"
#include "formats/writers/output-file.h"
#include "helpers.h"
#include "round-trip.h"
#include "support/networks.h"

#include <sys/resource.h>

#include <csignal>
#include <set>

namespace ns3::cflow::test
{
namespace
{

namespace fs = std::filesystem;
using detail::OutputFile;

const std::vector<std::string> AWKWARD{"a,b",      "say \"hi\"",
                                       "<&amp;>",  "back\\",
                                       "\\N",      "two\nlines",
                                       "tab\tbed", "=1+1",
                                       "-7",       "'quoted'",
                                       "#hash",    "# cflow",
                                       "%s",       "Zürich",
                                       "graph",    "source",
                                       "target",   "1,000",
                                       "{x}",      "None",
                                       "#N/A",     "1 @City (1) -> <2>",
                                       "(open",    "shut)",
                                       "x;y|z"};

/// A random network with awkward names, parallel links, a lone node and numbers of every size.
Network
AwkwardNetwork(std::mt19937& random, LinkModel model)
{
    std::uniform_real_distribution<double> share;
    Network network(model);
    for (const auto& id : AWKWARD)
    {
        NetworkNode node{id, random() % 2 == 0 ? AWKWARD[random() % AWKWARD.size()] : ""};
        if (random() % 2 == 0)
        {
            node.position = {90 * share(random), -90 * share(random), random() % 2 == 0};
        }
        node.uplink = random() % 3 == 0 ? std::optional(1e9 * share(random)) : std::nullopt;
        node.downlink = random() % 3 == 0 ? std::optional(random() % 3) : std::nullopt;
        network.AddNode(node);
    }
    for (int i = 0; i < 60; ++i)
    {
        const auto pick = [&] { return NodeIndex(random() % (AWKWARD.size() - 1)); };
        Link link{pick(),
                  pick(),
                  std::pow(1e12, share(random)),
                  share(random),
                  random() % 2 * share(random)};
        if (model == LinkModel::DUPLEX && random() % 2 == 0)
        {
            link.backwardCapacity = random() % 3;
            link.backwardLoss = random() % 2 * share(random);
        }
        link.cost = random() % 2 == 0 ? 1 : random() % 3 * share(random);
        network.AddLink(link);
    }
    return network;
}

} // namespace

TEST(Writing, ReadsBackTheSame)
{
    std::mt19937 random(1);
    for (int run = 0; run < 30; ++run)
    {
        const auto model = static_cast<LinkModel>(run % 3);
        for (const auto& network :
             {AwkwardNetwork(random, model), RandomNetwork(random, 2, 2 + run, model)})
        {
            for (const char* format : {"graphml", "edge-list", "dot"})
            {
                const auto text = ToText(network, format);
                ASSERT_TRUE(ReadsAs(text, network)) << text;
            }
        }
    }
}

TEST(Writing, AnEdgeListIsPlainCsvWithNoFormulas)
{
    Network network;
    network.AddLink({network.EnsureNode("=A1"), network.EnsureNode("a,b"), 1e10, 0.002});
    EXPECT_EQ(ToText(network, "edge-list"),
              "# "
              "cflow,linkModel,shared\nsource,target,capacity_bps,delay_s\n'=A1,\"a,b\","
              "10000000000,0.002\n");
    network.AddNode({"bell\a"});
    EXPECT_ERROR(ToText(network, "graphml"), "control character");
}

TEST(Writing, DotDrawsARoutingAndStillReadsBack)
{
    const Network network = ButterflyScenario().network;
    Drawing drawing{std::vector<double>(18), {0}, {5, 6}, {3}, {1}};
    drawing.arcRates[ForwardArc(0)] = 1e6;
    drawing.arcRates[BackwardArc(1)] = 5e5;
    std::ostringstream out;
    WriteDot(out, network, drawing);
    EXPECT_THAT(out.str(), HasSubstr(R"("S" [shape="box"])"));
    EXPECT_THAT(out.str(), HasSubstr(R"(label="1 Mbps", penwidth="4", dir="forward"])"));
    EXPECT_THAT(out.str(),
                HasSubstr(R"(label="500 kbps", penwidth="2.5", dir="back", color="red3"])"));
    EXPECT_TRUE(ReadsAs(out.str(), network));
    drawing.sources = {7};
    EXPECT_ERROR(WriteDot(out, network, drawing), "does not have");
}

using Output = InFolder;

TEST_F(Output, GraphvizAcceptsAwkwardNames)
{
    if (std::system("command -v nop >/dev/null") != 0)
    {
        GTEST_SKIP() << "Graphviz is not installed";
    }
    std::mt19937 random(1);
    const Network network = AwkwardNetwork(random, LinkModel::SHARED);
    WriteTopology(Path("in.dot"), network);
    ASSERT_EQ(std::system(("nop '" + Path("in.dot") + "' >'" + Path("out.dot") + "'").c_str()), 0);
    const Network again = ReadTopology(Path("out.dot")).network;
    EXPECT_EQ(again.GetLinks().size(), network.GetLinks().size());
    for (const auto& node : network.GetNodes())
    {
        if (node.id[0] != '%') // Graphviz takes these for anonymous, and numbers them
        {
            EXPECT_EQ(again.GetNodes()[again.FindNode(node.id)].label, node.label);
        }
    }
}

TEST_F(Output, GraphvizShowsALabelsBackslashes)
{
    if (std::system("command -v dot >/dev/null") != 0)
    {
        GTEST_SKIP() << "Graphviz is not installed";
    }
    Network network;
    network.AddNode({"a", R"(C:\new\\N)"});
    WriteTopology(Path("in.dot"), network);
    ASSERT_EQ(std::system(("dot -Tsvg '" + Path("in.dot") + "' >'" + Path("svg") + "'").c_str()),
              0);
    EXPECT_THAT(Slurp(Path("svg")), HasSubstr(R"(>C:\new\\N</text>)"));
    EXPECT_EQ(Nodes(Parse(R"(graph { a [label="C:&#92;new"] })").network), R"(a=C:\new)")
        << "as 1.0.0 wrote it";
}

TEST_F(Output, TheExtensionChoosesTheFormat)
{
    WriteTopology(Path("net.CSV"), ButterflyScenario().network);
    EXPECT_EQ(ReadTopology(Path("net.CSV")).format, "edge-list");
    EXPECT_ERROR(WriteTopology(Path("net.pdf"), Network()), "cannot tell what to write");
    EXPECT_ERROR(WriteTopology(Path("net"), Network(), "gml"), "graphml, edge-list, dot");
    EXPECT_EQ(CountFiles(), 1);
}

TEST_F(Output, IsReplacedWholeOrNotAtAll)
{
    const auto path = Write("file", "old");
    fs::permissions(path, fs::perms::owner_all);
    OutputFile(path).Stream() << "abandoned" << std::flush;
    EXPECT_EQ(CountFiles(), 1);
    fs::create_symlink("file", Path("link"));
    OutputFile file(Path("link"));
    file.Stream() << "new" << std::flush;
    EXPECT_EQ(Slurp(path), "old");
    file.Commit();
    EXPECT_EQ(Slurp(path), "new");
    EXPECT_TRUE(fs::is_symlink(Path("link")));
    EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_all);
    EXPECT_EQ(CountFiles(), 2);
}

TEST_F(Output, FaultsAreNamedAndLeaveTheOldFile)
{
    EXPECT_ERROR(OutputFile(Path("no/folder")), "No such file or directory");
    EXPECT_ERROR(OutputFile(Path("")), "Is a directory");
    const auto path = Write("file", "old");
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    const rlimit small{100, limit.rlim_max}; // stands in for a full disk
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    for (const size_t size : {200, 200000})
    {
        OutputFile file(path);
        EXPECT_ERROR(
            {
                setrlimit(RLIMIT_FSIZE, &small);
                const std::shared_ptr<void> restore(nullptr, [&](void*) {
                    setrlimit(RLIMIT_FSIZE, &limit);
                });
                file.Stream() << std::string(size, 'x');
                file.Commit();
            },
            "File too large");
    }
    std::signal(SIGXFSZ, handler);
    EXPECT_EQ(Slurp(path), "old");
    EXPECT_EQ(CountFiles(), 1);
}

TEST_F(Output, StandardOutputIsWrittenInPlace)
{
    testing::internal::CaptureStdout();
    OutputFile file("/dev/stdout");
    file.Stream() << "text";
    file.Commit();
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "text");
}

TEST_F(Output, ASignalHandlerCanRemoveWhatIsUnfinished)
{
    OutputFile done(Path("done"));
    const OutputFile first(Path("first"));
    done.Commit();
    const OutputFile second(Path("second"));
    ASSERT_EQ(CountFiles(), 3);
    detail::RemoveUnfinishedOutputs();
    EXPECT_EQ(CountFiles(), 1);
}

TEST(FileName, StaysInItsFolderAndIsUnique)
{
    EXPECT_EQ(detail::ToFileName("San+Jose,+CA 1.ü"), "San+Jose,+CA 1.ü");
    const std::vector<std::string> ids{"",
                                       ".",
                                       "..",
                                       "../x",
                                       "/x",
                                       "a/b",
                                       "a%2Fb",
                                       "%",
                                       std::string("a\0", 2),
                                       "a",
                                       std::string(300, 'x'),
                                       std::string(300, 'x') + "y",
                                       std::string(100, '/')};
    std::set<std::string> names;
    for (const auto& id : ids)
    {
        const auto name = detail::ToFileName(id);
        EXPECT_TRUE(!name.empty() && name.size() <= 200 && name[0] != '.') << name;
        EXPECT_EQ(name.find_first_of(std::string("/\0", 2)), name.npos) << name;
        names.insert(name);
    }
    EXPECT_EQ(names.size(), ids.size());
}

} // namespace ns3::cflow::test
