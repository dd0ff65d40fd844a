// SPDX-License-Identifier: GPL-2.0-or-later

#include "study-fixture.h"

#include <thread>

namespace ns3::cflow::test
{
namespace
{

using namespace testing;

class Folder : public StudyTest
{
  protected:
    /// Polls for at most a minute.
    template <typename Condition>
    static void Await(const Condition& holds)
    {
        for (int i = 0; i < 60'000 && !holds(); ++i)
        {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        ASSERT_TRUE(holds());
    }

    /// Starts a study whose first run is endless. @return its process, and that run's
    std::pair<pid_t, pid_t> StartEndless()
    {
        WriteStudy(ENDLESS);
        const pid_t study = Start({GetProgram(), "study", "s.json", "--out=out", "--jobs=1"});
        pid_t worker = 0;
        Await([&] {
            const std::string id = std::to_string(study);
            return bool(std::ifstream("/proc/" + id + "/task/" + id + "/children") >> worker);
        });
        if (worker == 0)
        {
            throw std::runtime_error("no worker started");
        }
        return {study, worker};
    }

    const std::string ENDLESS =
        R"("model": "butterfly", "a": {"long": {"packets": true, "duration": "3000s"}, "lp": {}})";
};

TEST_F(Folder, AKilledStudyLosesAndRepeatsNoRun)
{
    WriteStudy(RANDOM + R"(, "nodes": [10, 300], "seeds": 25)");
    const pid_t pid = Start({GetProgram(), "study", "s.json", "--out=out", "--jobs=2"});
    Await([&] { return ReadLines("out/journal.jsonl").size() >= 3; });
    kill(pid, SIGKILL);
    Wait(pid);
    const std::string before = Read("out/journal.jsonl");
    Write("out/journal.jsonl", before + R"({"run":49,"sta)");

    Succeed(STUDY);
    EXPECT_THAT(Read("out/journal.jsonl"), StartsWith(before));
    EXPECT_EQ(ReadLines("out/journal.jsonl").size(), 50);
    Succeed({"study", "s.json", "--out=whole", "--jobs=1"});
    ExpectSameResults("out", "whole");
}

TEST_F(Folder, AFailedRunIsRecordedAndTheRestGoOn)
{
    Write("bad.csv", "source,target\nA,B\n");
    Write("good.csv", LINE);
    WriteStudy(R"("topology": "*.csv", "members": "all")");
    EXPECT_EQ(Cflow(STUDY).status, 1);
    EXPECT_THAT(ReadColumn("status"), ElementsAre("failed", "ok"));
    EXPECT_THAT(ReadColumn("message").at(0), HasSubstr("defaultCapacity"));
    EXPECT_THAT(Read("out/index.html"), HasSubstr("defaultCapacity"));
}

TEST_F(Folder, ACrashIsAFailureThatCanBeRetried)
{
    const auto [study, worker] = StartEndless();
    kill(worker, SIGKILL);
    EXPECT_EQ(Wait(study).status, 1);
    EXPECT_THAT(ReadColumn("message"), ElementsAre(HasSubstr("signal 9"), ""));

    EXPECT_EQ(Cflow({"study", "s.json", "--out=out", "--retry", "--cpuLimit=50ms"}).status, 1);
    EXPECT_THAT(ReadColumn("message"), ElementsAre(HasSubstr("cpuLimit of 0.05 s"), ""));
    EXPECT_EQ(ReadLines("out/journal.jsonl").size(), 3);
}

TEST_F(Folder, AnInterruptedRunIsNoResult)
{
    const auto [study, worker] = StartEndless();
    kill(worker, SIGTERM);
    EXPECT_THAT(Wait(study).err, HasSubstr("resume"));
    EXPECT_EQ(Read("out/journal.jsonl"), "");
}

TEST_F(Folder, IsLockedAndWorkersEndWithTheStudy)
{
    const auto [study, worker] = StartEndless();
    ExpectRefusal(STUDY, "still running");
    kill(study, SIGKILL);
    Wait(study);
    const std::string command = "/proc/" + std::to_string(worker) + "/cmdline";
    Await([&] { return Read(command).empty(); });
}

TEST_F(Folder, RefusesAnotherStudyButRedrawsTheSame)
{
    WriteStudy(RANDOM + R"(, "nodes": 10, "seeds": 3)");
    Succeed(STUDY);
    ExpectRefusal({"study", "s.json", "--out=out", "--quick"}, "differs in --quick");
    ExpectRefusal({"study", "s.json", "--out=out", "--RngRun=2"}, "differs in \"seeds\"");
    ExpectRefusal({"study", "s.json", "--out=out", "--nodes=11"}, "differs in \"nodes\"");

    WriteStudy(RANDOM + R"(, "nodes": 10, "seeds": 3)", R"("title": "Second thoughts")");
    Succeed(STUDY);
    EXPECT_THAT(Read("out/index.html"), HasSubstr("Second thoughts"));
    EXPECT_EQ(ReadLines("out/journal.jsonl").size(), 3);
}

TEST_F(Folder, RefusesATopologyThatChangedBehindAScenario)
{
    Write("n.csv", LINE);
    Write("scenario.json", R"({"topology": "n.csv"})");
    WriteStudy(R"("topology": "scenario.json", "members": 2)");
    Succeed(STUDY);
    Write("n.csv", LINE + "A,C,1Mbps\n");
    ExpectRefusal(STUDY, "\"scenario.json\" changed");
}

TEST_F(Folder, LeavesOtherFilesAlone)
{
    WriteStudy(R"("model": "butterfly")");
    for (const std::string name : {"index.html", "manifest.json", "journal.jsonl"})
    {
        Write("out/" + name, "{}");
        ExpectRefusal(STUDY, "holds other files");
        EXPECT_EQ(Read("out/" + name), "{}");
        EXPECT_EQ(remove_all(Path("out")), 2);
    }
    ExpectRefusal({"study", "s.json", "--out=s.json"}, "cannot be used");
}

TEST_F(Folder, OfVersionOneStillOpens)
{
    copy(std::filesystem::path("test/study/version-1"), Path("out"));
    const Words reopen{"study", "out/study.json", "--out=out"};
    const Words journal = ReadLines("out/journal.jsonl");
    const std::string runs = Read("out/runs.csv");
    remove(Path("out/runs.csv"));
    EXPECT_EQ(Cflow(reopen).status, 1); // it has failed runs
    EXPECT_EQ(Read("out/runs.csv"), runs);
    EXPECT_EQ(ReadLines("out/journal.jsonl"), journal);

    Write("out/journal.jsonl", journal[0] + "\nnonsense\n");
    ExpectRefusal(reopen, "journal.jsonl:2");

    Write("out/journal.jsonl", journal[0] + '\n');
    std::string manifest = Read("out/manifest.json");
    EXPECT_EQ(Cflow(reopen).status, 1); // it is resumed, and the new runs say by whom
    const Words resumed = ReadLines("out/journal.jsonl");
    ASSERT_EQ(resumed.size(), journal.size());
    EXPECT_EQ(resumed.front(), journal.front());
    EXPECT_THAT(resumed.back(), testing::HasSubstr("in a study begun by cflow 1.0.0"));

    const std::string version = "\"formatVersion\": ";
    Write("out/manifest.json", manifest.replace(manifest.find(version) + version.size(), 1, "2"));
    ExpectRefusal(reopen, "format version 2");
}

} // namespace
} // namespace ns3::cflow::test
