// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RUNS_H
#define CFLOW_DETAIL_RUNS_H

#include "support/bytes.h"
#include "support/errors.h"
#include "support/networks.h"

#include "ns3/cflow-run.h"
#include "ns3/simulator.h"

#include <filesystem>
#include <fstream>
#include <functional>

namespace ns3::cflow::test
{

inline Scenario
WithLoss(Scenario scenario, double loss)
{
    for (LinkIndex index = 0; index < scenario.network.GetLinks().size(); ++index)
    {
        Link link = scenario.network.GetLinks()[index];
        link.loss = loss;
        scenario.network.SetLink(index, link);
    }
    return scenario;
}

/// How many random cases a property test tries.
inline uint32_t
CountSeeds(uint32_t usual)
{
    const char* wanted = std::getenv("CFLOW_SEEDS");
    return wanted != nullptr ? std::stoul(wanted) : usual;
}

inline void
ExpectAccounted(const Report& report)
{
    for (const SessionReport& session : report.sessions)
    {
        for (const ReceiverReport& receiver : session.receivers)
        {
            EXPECT_EQ(receiver.offeredBytes,
                      receiver.deliveredBytes + receiver.inFlightBytes + receiver.lostBytes);
        }
    }
}

/// The validation passed, and it had a steady rate to judge.
inline void
ExpectValid(const Report& report)
{
    EXPECT_THAT(report.failures, testing::IsEmpty());
    EXPECT_THAT(report.doubts, testing::IsEmpty());
    EXPECT_EQ(report.verdict, Verdict::PASSED);
    ExpectAccounted(report);
    for (const SessionReport& session : report.sessions)
    {
        EXPECT_TRUE(session.phases.back().steady || session.phases.back().optimalRate == 0);
    }
}

inline Bytes
ReadBytes(const std::filesystem::path& path)
{
    std::ifstream file(path, std::ios::binary);
    EXPECT_TRUE(file.is_open()) << path;
    return {std::istreambuf_iterator<char>(file), {}};
}

/// A file of random bytes to send, in a folder that is removed afterwards.
struct Transfer
{
    explicit Transfer(size_t size)
    {
        std::mt19937 random(size);
        bytes = RandomBytes(random, size);
        folder = testing::TempDir() + "cflow-XXXXXX";
        EXPECT_NE(mkdtemp(folder.data()), nullptr);
        extras = {folder + "/sent", folder + "/received"};
        std::ofstream(extras.sendFile, std::ios::binary) << std::string(bytes.begin(), bytes.end());
    }

    ~Transfer()
    {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
    }

    /// Runs, and expects the file at each receiver.
    Report ExpectArrives(const Scenario& scenario) const
    {
        Report report = cflow::Run(scenario, extras);
        EXPECT_THAT(report.failures, testing::IsEmpty());
        EXPECT_EQ(report.verdict, Verdict::PASSED);
        ExpectAccounted(report);
        for (const NodeIndex receiver : scenario.sessions.front().receivers)
        {
            const auto& id = scenario.network.GetNodes()[receiver].id;
            EXPECT_TRUE(ReadBytes(extras.receiveDir + "/" + id) == bytes) << id;
        }
        return report;
    }

    Bytes bytes;
    std::string folder;
    RunExtras extras;
};

inline void
Call(const std::function<void()>& action)
{
    action();
}

/// Does something at a time of the simulation. ns-3.35 cannot schedule a lambda.
inline void
At(double seconds, const std::function<void()>& action)
{
    Simulator::Schedule(Seconds(seconds) - Simulator::Now(), &Call, action);
}

} // namespace ns3::cflow::test

#endif // CFLOW_DETAIL_RUNS_H
