// SPDX-License-Identifier: GPL-2.0-or-later

// The files in version-1 were written by cflow 1.0.0, or for it. They are never written again.

#include "support/program.h"

#include <nlohmann/json.hpp>

#include <set>

namespace ns3::cflow::test
{
namespace
{

using nlohmann::json;

class StoredFiles : public ProgramTest
{
  protected:
    StoredFiles()
    {
        std::filesystem::copy("test/compatibility/version-1",
                              Path(""),
                              std::filesystem::copy_options::recursive);
    }

    /// Expects each stored value under its key with its type, and those under `fixed` unchanged.
    void ExpectKept(const Words& words,
                    const std::string& stored,
                    const std::set<std::string>& fixed)
    {
        ExpectKept(json::parse(Succeed(words)), json::parse(Read(stored)), fixed, stored, false);
    }

  private:
    static void ExpectKept(const json& now,
                           const json& stored,
                           const std::set<std::string>& fixed,
                           const std::string& path,
                           bool same)
    {
        if (stored.is_object())
        {
            for (const auto& [key, value] : stored.items())
            {
                const auto inner = std::string(path).append("/").append(key);
                ASSERT_TRUE(now.contains(key)) << inner;
                ExpectKept(now[key], value, fixed, inner, same || fixed.count(key) > 0);
            }
        }
        else if (stored.is_array())
        {
            ASSERT_TRUE(now.is_array() && (!same || now.size() == stored.size())) << path;
            for (size_t i = 0; i < std::min(now.size(), stored.size()); ++i)
            {
                ExpectKept(now[i], stored[i], fixed, path, same);
            }
        }
        else if (stored.is_number() && same)
        {
            const double value = stored;
            EXPECT_NEAR(now.get<double>(), value, 1e-6 * std::abs(value)) << path;
        }
        else if (!stored.is_null() && (same || !now.is_null()))
        {
            EXPECT_STREQ(now.type_name(), stored.type_name()) << path;
            EXPECT_TRUE(!same || now == stored) << path;
        }
    }
};

TEST_F(StoredFiles, AScenarioWithEveryKeyGivesTheSameRates)
{
    ExpectKept({"solve", "every-key.json", "--json"},
               "every-key-solve.json",
               {"optimalRate", "bandwidth", "proven"});
}

TEST_F(StoredFiles, PlannedCodesGiveTheSamePackets)
{
    ExpectKept({"run", "columns.json", "--json"},
               "planned-run.json",
               {"optimalRate", "plannedGoodput", "matrices", "deliveredBytes", "sentPackets"});
}

TEST_F(StoredFiles, AdaptiveCodesKeepTheirKeysAndAreNoSlower)
{
    ExpectKept({"run", "columns.json", "--loss=5%", "--json"},
               "adaptive-run.json",
               {"optimalRate", "generationSize", "corruptBytes"});
    const auto getPlan = [](const std::string& text) {
        return json::parse(text)["sessions"][0]["plannedGoodput"].get<double>();
    };
    EXPECT_GE(getPlan(Succeed({"run", "columns.json", "--loss=5%", "--json"})),
              getPlan(Read("adaptive-run.json")));
}

TEST_F(StoredFiles, ARunWithEventsKeepsItsKeys)
{
    ExpectKept({"run", "every-key.json", "--json"},
               "every-key-run.json",
               {"corruptBytes", "start", "end"});
}

TEST_F(StoredFiles, WrittenTopologiesOpen)
{
    for (const char* name : {"written.graphml", "written.csv", "written.dot"})
    {
        const json result =
            json::parse(Succeed({"solve", name, "--source=S", "--receivers=R1,R2", "--json"}));
        EXPECT_NEAR(result["sessions"][0]["optimalRate"].get<double>(), 3.94e6, 1) << name;
    }
}

TEST_F(StoredFiles, AStudyWithPacketsOpensWhole)
{
    const std::string journal = Read("study/journal.jsonl");
    const std::string runs = Read("study/runs.csv");
    std::filesystem::remove(Path("study/runs.csv"));
    Succeed({"study", "study/study.json", "--out=study"});
    EXPECT_EQ(Read("study/journal.jsonl"), journal);
    EXPECT_EQ(Read("study/runs.csv"), runs);
}

} // namespace
} // namespace ns3::cflow::test
