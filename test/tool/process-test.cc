// SPDX-License-Identifier: GPL-2.0-or-later

#include "tool.h"

#include <array>
#include <functional>

namespace ns3::cflow::test
{
namespace
{

constexpr auto FOR_LONG = "--duration=100000s";

class Process : public ToolTest
{
  protected:
    /// Starts the program after a line of shell, which redirects a descriptor or sets a limit.
    pid_t StartAfter(const std::string& line, Words words)
    {
        words.insert(words.begin(), {"sh", "-c", line + R"(; exec "$@")", "sh", GetProgram()});
        return Start(words);
    }

    /// Waits for a minute at most. @return whether it came to hold
    static bool WaitUntil(const std::function<bool()>& holds)
    {
        for (int tries = 0; tries < 6000 && !holds(); ++tries)
        {
            usleep(10000);
        }
        return holds();
    }
};

TEST_F(Process, AClosedPipeEndsItQuietly)
{
    const Ending ending =
        Wait(StartAfter("mkfifo pipe; exec 3<>pipe >pipe 3<&-", {"solve", BUTTERFLY}));
    EXPECT_EQ(ending.status, 0);
    EXPECT_EQ(ending.out + ending.err, "");
}

TEST_F(Process, AFullDiskIsAnError)
{
    const Ending ending = Wait(StartAfter("exec >/dev/full", {"solve", BUTTERFLY, "--json"}));
    EXPECT_EQ(ending.status, 2);
    EXPECT_THAT(ending.err, HasSubstr("standard output: No space left"));
}

TEST_F(Process, AFileThatDoesNotFitLeavesTheOldOne)
{
    Write("out/page.html", "old");
    const Ending ending =
        Wait(StartAfter("ulimit -f 2", {"solve", BUTTERFLY, "--html=out/page.html"}));
    EXPECT_EQ(ending.status, 2);
    EXPECT_THAT(ending.err, HasSubstr("page.html"));
    EXPECT_EQ(Read("out/page.html"), "old");
    EXPECT_THAT(List("out"), ElementsAre("page.html"));
}

TEST_F(Process, LackOfMemoryIsAnError)
{
    constexpr auto LIMIT = "ulimit -d 40000";
    if (Wait(StartAfter(LIMIT, {"--version"})).status != 0)
    {
        GTEST_SKIP() << "this build cannot start in 40 MB, as under AddressSanitizer";
    }
    const Ending ending = Wait(StartAfter(LIMIT, {"solve", BUTTERFLY}));
    EXPECT_EQ(ending.status, 0) << ending.err;
    std::string links = "source,target,capacity\n";
    for (int i = 0; i < 500000; ++i)
    {
        links += std::to_string(i) + "," + std::to_string(i + 1) + ",1Mbps\n";
    }
    Write("line.csv", links);
    const Ending starved = Wait(StartAfter(LIMIT, {"info", "line.csv"}));
    EXPECT_EQ(starved.status, 2);
    EXPECT_THAT(starved.err, HasSubstr("memory"));
}

TEST_F(Process, AnInterruptLeavesNoUnfinishedFile)
{
    for (const int signal : {SIGINT, SIGTERM})
    {
        Write("out/page.html", "old");
        const auto inherited = std::signal(signal, SIG_DFL); // a background job ignores SIGINT
        const pid_t pid = Start({GetProgram(),
                                 "run",
                                 BUTTERFLY,
                                 FOR_LONG,
                                 "--html=out/page.html",
                                 "--writeDot=out/a.dot"});
        std::signal(signal, inherited);
        ASSERT_TRUE(WaitUntil([&] { return List("out").size() == 3; }));
        usleep(700000); // long enough for progress, which must stay out of a log
        kill(pid, signal);
        const Ending ending = Wait(pid);
        EXPECT_EQ(ending.status, 128 + signal);
        EXPECT_EQ(ending.err, "");
        EXPECT_THAT(List("out"), ElementsAre("page.html"));
        EXPECT_EQ(Read("out/page.html"), "old");
    }
}

TEST_F(Process, NoOutputReplacesTheTopologyThatAScenarioNames)
{
    const std::string links = "source,target,capacity,owner\nA,B,3Mbps,us\n";
    Write("out/n.csv", links);
    Write("out/s.json",
          R"({"topology": "n.csv", "sessions": [{"sources": ["A"], "receivers": ["B"]}]})");
    for (const std::string command : {"solve", "run", "compare"})
    {
        ExpectRefusal({command, "out/s.json", "--html=out/n.csv"}, "also the topology");
    }
    ExpectRefusal({"info", "out/s.json", "--writeTopology=out/n.csv"}, "also the topology");
    EXPECT_EQ(Read("out/n.csv"), links);

    Write("other.csv", links);
    ExpectRefusal({"solve", "out/s.json", "--topology=other.csv", "--writeLp=other.csv"},
                  "also the topology");
}

TEST_F(Process, BadOutputPathsAreRefusedBeforeALongRun)
{
    for (const std::string option :
         {"--html", "--plots", "--writeLp", "--writeDot", "--writeTopology", "--pcap"})
    {
        ExpectRefusal({"run", BUTTERFLY, FOR_LONG, option + "=absent/x.dot"}, "cannot write");
    }
    ExpectRefusal({"run", BUTTERFLY, "--html=./butterfly.json"}, "also the input");
    ExpectRefusal({"run", BUTTERFLY, "--html=out/x", "--writeDot=out/../out/x"}, "also --html");
    ExpectRefusal({"run", BUTTERFLY, "--html=out/x", "--receiver=S"}, "not a receiver");
    EXPECT_THAT(List("out"), ElementsAre());
}

TEST_F(Process, ProgressShowsOnATerminal)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0)
    {
        GTEST_SKIP() << "there is no pseudo-terminal";
    }
    StartAfter(std::string("exec 2>") + ptsname(terminal), {"run", BUTTERFLY, FOR_LONG});
    std::string shown;
    EXPECT_TRUE(WaitUntil([&] {
        std::array<char, 256> bytes{};
        shown.append(bytes.data(),
                     std::max<ssize_t>(0, read(terminal, bytes.data(), bytes.size())));
        return shown.find("simulating: ") != std::string::npos;
    }));
    close(terminal);
}

} // namespace
} // namespace ns3::cflow::test
