// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HARNESS_H
#define CFLOW_DETAIL_HARNESS_H

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

/**
 * Sets benchmarks beside their peers, in a table that follows Google Benchmark's own output. The
 * program exits with 1 if a benchmark fails or, without --report-only, if a target is missed.
 *
 *     BENCHMARK(Cuts)->Name("routing/cuts")->Arg(500);
 *     BENCHMARK(Literal)->Name("routing/literal")->Arg(500);
 *     const bool declared = Compare({{"routing/cuts/500", "routing/literal/500", Faster(500)}});
 */
namespace ns3::cflow::bench
{

/// A bound on our CPU time over the peer's.
struct Target
{
    double ratio = 0;    ///< 0 if the ratio is only reported.
    bool speedUp = true; ///< Whether it reads better as the peer's time over ours.
};

/// At least so many times the peer's speed.
constexpr Target
Faster(double times)
{
    return {1 / times, true};
}

/// At most so many times the peer's time.
constexpr Target
Within(double times)
{
    return {times, false};
}

/// Two benchmarks, each by its name and arguments.
struct Comparison
{
    std::string ours;
    std::string peer;
    Target target{};
    double maxMebibytes = 0; ///< If not 0, a bound on the peak memory of ours: see MeasureChild.
};

/// Adds rows to the table. Returns true, so that it can initialize a constant.
bool Compare(const std::vector<Comparison>& comparisons);

/// In place of the loop of a benchmark that cannot run here. That is reported, and is no failure.
void Skip(benchmark::State& state, const std::string& reason);

/**
 * The whole loop of a benchmark that does its work in a child process, for the child's CPU time
 * and peak memory. Register it with UseManualTime(). The peak includes the few mebibytes that this
 * process holds, so build large inputs in the child. Work that throws fails the benchmark.
 */
void MeasureChild(benchmark::State& state, const std::function<void()>& work);

/// As MeasureChild, for the cflow program with these arguments. Its output is discarded.
void MeasureProgram(benchmark::State& state, std::vector<std::string> arguments);

} // namespace ns3::cflow::bench

#endif // CFLOW_DETAIL_HARNESS_H
