// SPDX-License-Identifier: GPL-2.0-or-later

#include "harness.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>
#include <string_view>
#include <utility>

namespace ns3::cflow::bench
{
namespace
{

std::vector<Comparison>&
GetComparisons()
{
    static std::vector<Comparison> comparisons;
    return comparisons;
}

/// Why the benchmark that has just ended was skipped; empty if it ran.
std::string g_skipped;

struct Measurement
{
    double seconds = INFINITY; ///< CPU time of an iteration, in the fastest repetition.
    double mebibytes = 0;
};

/// Prints as usual, and keeps each benchmark's figures.
class Recorder : public benchmark::ConsoleReporter
{
  public:
    Recorder()
        : ConsoleReporter(OO_None)
    {
    }

    void ReportRuns(const std::vector<Run>& runs) override
    {
        if (const std::string reason = std::exchange(g_skipped, ""); !reason.empty())
        {
            std::cout << runs.front().run_name.function_name << " is skipped: " << reason << '\n';
            return;
        }
        ConsoleReporter::ReportRuns(runs);
        for (const Run& run : runs)
        {
            if (run.run_type != Run::RT_Iteration)
            {
                continue;
            }
            const benchmark::BenchmarkName& name = run.run_name;
            const bool manual = name.time_type.find("manual") != std::string::npos;
            const double seconds = manual ? run.real_accumulated_time : run.cpu_accumulated_time;
            if (seconds == 0) // as a benchmark that ended in an error leaves it
            {
                failed = true;
                continue;
            }
            Measurement& best =
                measurements[name.function_name + (name.args.empty() ? "" : "/" + name.args)];
            best.seconds = std::min(best.seconds, seconds / run.iterations);
            if (const auto peak = run.counters.find("peakMiB"); peak != run.counters.end())
            {
                best.mebibytes = std::max(best.mebibytes, peak->second.value);
            }
        }
    }

    std::map<std::string, Measurement> measurements;
    bool failed = false;
};

std::string
FormatNumber(double value)
{
    std::ostringstream text;
    text << std::setprecision(value < 1000 ? 3 : 0)
         << (value < 1000 ? std::defaultfloat : std::fixed) << value;
    return text.str();
}

std::string
FormatTime(double seconds)
{
    return seconds >= 1      ? FormatNumber(seconds) + " s"
           : seconds >= 1e-3 ? FormatNumber(seconds * 1e3) + " ms"
                             : FormatNumber(seconds * 1e6) + " us";
}

std::string
FormatRatio(double ratio, bool speedUp)
{
    return speedUp ? FormatNumber(1 / ratio) + "x speed" : FormatNumber(ratio) + "x time";
}

using Row = std::vector<std::string>; ///< Its last cell is the verdict, if it has a target.

constexpr auto MET = "met";
constexpr auto MISSED = "MISSED";
constexpr auto NOT_RUN = "not run";

Row
MakeRow(const Comparison& comparison, const Measurement& ours, const Measurement& peer)
{
    const Target& target = comparison.target;
    const double ratio = ours.seconds / peer.seconds;
    std::string result = FormatRatio(ratio, target.speedUp);
    std::string wanted = target.ratio > 0 ? FormatRatio(target.ratio, target.speedUp) : "";
    bool met = target.ratio == 0 || ratio <= target.ratio;
    if (comparison.maxMebibytes > 0)
    {
        result += ", " + FormatNumber(ours.mebibytes) + " MiB";
        wanted += (wanted.empty() ? "" : ", ") + FormatNumber(comparison.maxMebibytes) + " MiB";
        met = met && ours.mebibytes > 0 && ours.mebibytes < comparison.maxMebibytes;
    }
    const std::string verdict = met ? MET : MISSED;
    return {comparison.ours,
            FormatTime(ours.seconds),
            comparison.peer,
            FormatTime(peer.seconds),
            result,
            wanted,
            wanted.empty() ? "" : verdict};
}

/// A row for each comparison of which our side ran.
std::vector<Row>
MakeTable(const std::map<std::string, Measurement>& measurements)
{
    std::vector<Row> rows{{"Ours", "CPU", "Peer", "CPU", "Result", "Target", ""}};
    for (const Comparison& comparison : GetComparisons())
    {
        const auto ours = measurements.find(comparison.ours);
        const auto peer = measurements.find(comparison.peer);
        if (ours != measurements.end())
        {
            rows.push_back(peer != measurements.end()
                               ? MakeRow(comparison, ours->second, peer->second)
                               : Row{comparison.ours,
                                     FormatTime(ours->second.seconds),
                                     comparison.peer,
                                     NOT_RUN});
        }
    }
    return rows;
}

void
Print(const std::vector<Row>& rows)
{
    std::vector<size_t> widths(rows.front().size());
    for (const Row& row : rows)
    {
        for (size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], row[i].size() + 2);
        }
    }
    std::cout << '\n' << std::left;
    for (const Row& row : rows)
    {
        for (size_t i = 0; i < row.size(); ++i)
        {
            std::cout << std::setw(widths[i]) << row[i];
        }
        std::cout << '\n';
    }
}

size_t
CountVerdicts(const std::vector<Row>& rows, const std::string& verdict)
{
    return std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
        return row.back() == verdict;
    });
}

} // namespace

void
Skip(benchmark::State& state, const std::string& reason)
{
    g_skipped = reason;
    state.SkipWithError(reason.c_str());
}

bool
Compare(const std::vector<Comparison>& comparisons)
{
    GetComparisons().insert(GetComparisons().end(), comparisons.begin(), comparisons.end());
    return true;
}

} // namespace ns3::cflow::bench

int
main(int argc, char* argv[])
{
    using namespace ns3::cflow::bench;
    benchmark::Initialize(&argc, argv);
    const int others = std::remove(argv + 1, argv + argc, std::string_view("--report-only")) - argv;
    const bool judge = others == argc;
    Recorder recorder;
    if (benchmark::ReportUnrecognizedArguments(others, argv) ||
        benchmark::RunSpecifiedBenchmarks(&recorder) == 0)
    {
        return 2;
    }
    const std::vector<Row> table = MakeTable(recorder.measurements);
    Print(table);
    const size_t missed = CountVerdicts(table, MISSED);
    std::cout << "\nTargets: " << CountVerdicts(table, MET) << " met, " << missed << " missed. "
              << "Rows without their peer: " << CountVerdicts(table, NOT_RUN) << ".\n";
    return recorder.failed || (judge && missed > 0) ? 1 : 0;
}
