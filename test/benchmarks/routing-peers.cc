// SPDX-License-Identifier: GPL-2.0-or-later

// Solve(), rate and full routing, beside the literal LP of the same problem. GLPK and CLP both use
// the dual simplex method, which is by far their faster one here.

#include "harness.h"

#include "ns3/cflow-generators.h"
#include "ns3/cflow-solve.h"

#include <coin/ClpSimplex.hpp>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>

namespace ns3::cflow::bench
{
namespace
{

using Make = std::function<Scenario()>;
using Random = Ptr<UniformRandomVariable>;

constexpr LinkOptions HEAVY_TAILED{Capacities::HEAVY_TAILED};

Scenario
WithSessions(const std::function<Network(const Random&)>& generate,
             uint32_t sessions,
             uint32_t members)
{
    const Random random = CreateObject<UniformRandomVariable>();
    random->SetStream(1);
    Scenario scenario{generate(random)};
    scenario.sessions = GenerateSessions(scenario.network, sessions, members, random);
    return scenario;
}

Make
PowerLaw(uint32_t nodes, uint32_t sessions, uint32_t members, const SolveOptions& options = {})
{
    return [=] {
        const auto generate = [&](const Random& random) {
            return GenerateBarabasiAlbert(nodes, 2, HEAVY_TAILED, random);
        };
        Scenario scenario = WithSessions(generate, sessions, members);
        scenario.solve = options;
        return scenario;
    };
}

/// Three of the ten members send, and all ten receive.
Scenario
Group()
{
    Scenario scenario = PowerLaw(500, 1, 10)();
    auto& sources = scenario.sessions[0].sources;
    auto& receivers = scenario.sessions[0].receivers;
    sources.insert(sources.end(), receivers.begin(), receivers.begin() + 2);
    receivers.push_back(sources[0]);
    return scenario;
}

/// Equal capacities make the next two hard: almost every link is then a bottleneck.
Scenario
Regular()
{
    return WithSessions([](const Random& random) { return GenerateRegular(500, 4, {}, random); },
                        1,
                        400);
}

Scenario
Torus()
{
    return WithSessions([](const Random& random) { return GenerateTorus(16, 16, {}, random); },
                        1,
                        128);
}

/// @return the name under which it is registered
std::string
Register(const std::string& name, const Make& make, Solver solver = Solver::AUTO)
{
    const auto run = [=](benchmark::State& state) {
        Scenario scenario = make();
        scenario.solve.solver = solver;
        for ([[maybe_unused]] auto iteration : state)
        {
            const Routing routing = Solve(scenario.network, scenario.sessions, scenario.solve);
            state.counters["Mbps"] = routing.objective / 1e6;
            if (!routing.proven)
            {
                state.SkipWithError("not proven optimal");
            }
        }
    };
    std::string full = "routing/" + name + (solver == Solver::LITERAL ? "/glpk" : "/auto");
    benchmark::RegisterBenchmark(full.c_str(), run)->Unit(benchmark::kMillisecond);
    return full;
}

/// Times only CLP's solve, with its presolve, of the LP that WriteLp() exports.
void
Clp(benchmark::State& state)
{
    const Scenario scenario = PowerLaw(500, 1, 50)();
    const auto path = std::filesystem::temp_directory_path() /
                      ("cflow-bench-" + std::to_string(getpid()) + ".lp");
    {
        std::ofstream file(path);
        WriteLp(file, scenario.network, scenario.sessions);
    }
    ClpSimplex model;
    model.setLogLevel(0);
    model.readLp(path.c_str());
    std::filesystem::remove(path);
    const double rate = Solve(scenario.network, scenario.sessions).objective;
    for ([[maybe_unused]] auto iteration : state)
    {
        ClpSimplex fresh(model);
        fresh.initialDualSolve();
        if (std::abs(std::abs(fresh.objectiveValue()) / rate - 1) > 1e-6)
        {
            state.SkipWithError("CLP found another optimum");
        }
    }
}

BENCHMARK(Clp)->Name("routing/500-nodes-50-members/clp")->Unit(benchmark::kMillisecond);

/// Generates, reads, solves and writes as a user does.
void
Program(benchmark::State& state)
{
    const Scenario scenario = PowerLaw(state.range(0), 1, 100)();
    const auto path = std::filesystem::temp_directory_path() /
                      ("cflow-bench-" + std::to_string(getpid()) + ".csv");
    {
        std::ofstream file(path);
        file << "source,target,capacity,delay\n";
        for (const Link& link : scenario.network.GetLinks())
        {
            file << link.source << ',' << link.target << ',' << std::lround(link.capacity) << "bps,"
                 << std::lround(link.delay * 1e6) << "us\n";
        }
    }
    std::string receivers;
    for (const NodeIndex receiver : scenario.sessions[0].receivers)
    {
        receivers += (receivers.empty() ? "--receivers=" : ",") + std::to_string(receiver);
    }
    const auto source = "--source=" + std::to_string(scenario.sessions[0].sources[0]);
    MeasureProgram(state, {"solve", path, source, receivers, "--json"});
    std::filesystem::remove(path);
}

BENCHMARK(Program)
    ->Name("routing/program")
    ->Arg(10000)
    ->Arg(100000)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);

bool
RegisterAll()
{
    const auto beside = [](const std::string& name, const Make& make, double times) {
        return Comparison{Register(name, make),
                          Register(name, make, Solver::LITERAL),
                          Faster(times)};
    };
    SolveOptions overlay;
    overlay.hosts.emplace();
    SolveOptions frugal;
    frugal.leastBandwidth = true;
    const Comparison large = beside("500-nodes-50-members", PowerLaw(500, 1, 50), 500);
    const Comparison coding = beside("coding", PowerLaw(500, 1, 10), 10);
    return Compare({
        large,
        {large.ours, "routing/500-nodes-50-members/clp"},
        {Register("10000-nodes-100-members", PowerLaw(10000, 1, 100)), coding.peer, Faster(1)},
        {"routing/program/100000", "routing/program/10000", Within(15), 1024},
        {Register("regular-400-members", Regular), coding.peer, Faster(1)},
        {Register("torus-128-members", Torus), coding.peer, Faster(1)},
        coding,
        beside("group", Group, 10),
        beside("six-sessions", PowerLaw(500, 6, 5), 10),
        beside("six-sessions-max-min",
               PowerLaw(500, 6, 5, {Strategy::CODING, Fairness::MAX_MIN}),
               10),
        beside("six-sessions-total", PowerLaw(500, 6, 5, {Strategy::CODING, Fairness::TOTAL}), 10),
        beside("overlay", PowerLaw(500, 1, 10, overlay), 10),
        beside("unicast", PowerLaw(500, 1, 10, {Strategy::UNICAST}), 10),
        beside("least-bandwidth", PowerLaw(500, 1, 10, frugal), 10),
        {Register("trees", PowerLaw(500, 1, 10, {Strategy::TREES})), coding.peer, Within(10)},
        {Register("widest-tree", PowerLaw(500, 1, 10, {Strategy::WIDEST_TREE})), coding.peer},
    });
}

const bool DECLARED = RegisterAll();

} // namespace
} // namespace ns3::cflow::bench
