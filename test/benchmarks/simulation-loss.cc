// SPDX-License-Identifier: GPL-2.0-or-later

// What loss adds to the cost of a run, on backbones with many packets in flight.

#include "harness.h"

#include <filesystem>

namespace ns3::cflow::bench
{
namespace
{

/// Scenarios of 8 members on the Topology Zoo's networks, which are not part of the repository.
constexpr auto CASES = "../shared/cases/zoo-";

void
RunBackbone(benchmark::State& state, const std::string& network, const std::string& loss)
{
    const std::string path = CASES + network + "-graphml.json";
    if (!std::filesystem::exists(path))
    {
        return Skip(state, path + " is absent");
    }
    MeasureProgram(state, {"run", path, "--loss=" + loss, "--strict"});
}

bool
RegisterBackbones()
{
    for (const std::string network :
         {"belnet2006", "geant2001", "geant2009", "rediris", "renater2001", "switchl3"})
    {
        const std::string name = "simulation/loss/" + network + "/";
        for (const std::string loss : {"0%", "5%"})
        {
            // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it
            benchmark::RegisterBenchmark((name + loss).c_str(), RunBackbone, network, loss)
                ->UseManualTime()
                ->Iterations(1)
                ->Unit(benchmark::kMillisecond);
        }
        Compare({{name + "5%", name + "0%", Within(5), 1024}});
    }
    return true;
}

const bool registered = RegisterBackbones();

} // namespace
} // namespace ns3::cflow::bench
