// SPDX-License-Identifier: GPL-2.0-or-later

// Solve(), rate and full routing, beside the literal LP of the same problem. GLPK uses the dual
// simplex method, which is by far its faster one here.

#include "harness.h"

#include "ns3/cflow-code-plan.h"
#include "ns3/cflow-generators.h"
#include "ns3/cflow-run.h"
#include "ns3/cflow-solve.h"

#include <coin/ClpSimplex.hpp>
#include <unistd.h>

#include <cmath>
#include <ctime>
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
Make
Regular(uint32_t nodes)
{
    const auto generate = [=](const Random& random) {
        return GenerateRegular(nodes, 4, {}, random);
    };
    return [=] { return WithSessions(generate, 1, nodes / 5 * 4); };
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
            if (!routing.proven &&
                !(scenario.solve.gap > 0 &&
                  routing.objective >= routing.upperBound * (1 - scenario.solve.gap)))
            {
                state.SkipWithError("not proven optimal");
            }
        }
    };
    std::string full = "routing/" + name + (solver == Solver::LITERAL ? "/glpk" : "/auto");
    benchmark::RegisterBenchmark(full.c_str(), run)->Unit(benchmark::kMillisecond);
    return full;
}

using Methods = std::vector<int (ClpSimplex::*)()>;

/// @return the CPU seconds of the fastest of some methods of CLP, with its presolve
double
RaceClp(const ClpSimplex& model, const Methods& methods, double optimum)
{
    // Any method may take minutes where another takes seconds, so all get a short try first.
    double best = INFINITY;
    for (double limit = 4; std::isinf(best); limit *= 8)
    {
        for (const auto method : methods)
        {
            ClpSimplex fresh(model);
            fresh.setMaximumSeconds(std::min(limit, best));
            const std::clock_t start = std::clock();
            (fresh.*method)();
            const double seconds = 1.0 * (std::clock() - start) / CLOCKS_PER_SEC;
            if (fresh.isProvenOptimal() &&
                std::abs(std::abs(fresh.objectiveValue()) / optimum - 1) > 1e-6)
            {
                return NAN;
            }
            best = fresh.isProvenOptimal() ? std::min(best, seconds) : best;
        }
    }
    return best;
}

/// Times CLP on the LP that WriteLp() exports. @return the name under which it is registered
std::string
RegisterClp(const std::string& name, const Make& make, const Methods& methods)
{
    const auto run = [=](benchmark::State& state) {
        const Scenario scenario = make();
        const auto path = std::filesystem::temp_directory_path() /
                          ("cflow-bench-" + std::to_string(getpid()) + ".lp");
        {
            std::ofstream file(path);
            WriteLp(file, scenario.network, scenario.sessions, scenario.solve);
        }
        ClpSimplex model;
        model.setLogLevel(0);
        model.readLp(path.c_str());
        std::filesystem::remove(path);
        const double optimum = Solve(scenario.network, scenario.sessions, scenario.solve).objective;
        for ([[maybe_unused]] auto iteration : state)
        {
            const double seconds = RaceClp(model, methods, optimum);
            std::isnan(seconds) ? state.SkipWithError("CLP found another optimum")
                                : state.SetIterationTime(seconds);
        }
    };
    std::string full = "routing/" + name + "/clp";
    benchmark::RegisterBenchmark(full.c_str(), run)->UseManualTime()->Unit(benchmark::kMillisecond);
    return full;
}

/// Times the assignment for the torus, or the start of the run that follows it.
void
TorusCodes(benchmark::State& state, bool simulation)
{
    const Scenario scenario = Torus();
    RunExtras extras;
    extras.routing = Solve(scenario.network, scenario.sessions);
    const auto now = [] { return 1.0 * std::clock() / CLOCKS_PER_SEC; };
    for ([[maybe_unused]] auto iteration : state)
    {
        double start = now();
        AssignCodes(scenario.network,
                    scenario.sessions,
                    *extras.routing,
                    CreateObject<UniformRandomVariable>());
        const double assignment = now() - start;
        // The whole run takes minutes. It is stopped at four times what the target needs.
        extras.start = [&](const auto&) { start = now(); };
        extras.progress = [&](double seconds, double) {
            if (seconds > 0 && now() - start > 20 * assignment)
            {
                throw std::overflow_error("long enough");
            }
        };
        try
        {
            simulation ? void(Run(scenario, extras)) : void();
        }
        catch (const std::overflow_error&)
        {
            state.SetLabel("stopped early");
        }
        state.SetIterationTime(now() - start);
    }
}

BENCHMARK_CAPTURE(TorusCodes, assign, false)
    ->Name("routing/torus-codes/assign")
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(TorusCodes, run, true)
    ->Name("routing/torus-codes/run")
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);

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
RegisterManySessions()
{
    std::vector<Comparison> comparisons;
    for (const auto& [name, fairness] : {std::pair{"weighted", Fairness::WEIGHTED},
                                         {"total", Fairness::TOTAL},
                                         {"max-min", Fairness::MAX_MIN}})
    {
        SolveOptions options{Strategy::CODING, fairness};
        const std::string thirty = std::string("many/30-sessions-") + name;
        const std::string peer = RegisterClp(thirty,
                                             PowerLaw(100, 30, 5, options),
                                             {&ClpSimplex::initialBarrierNoCrossSolve,
                                              &ClpSimplex::initialDualSolve,
                                              &ClpSimplex::initialPrimalSolve});
        const bool inSteps = fairness == Fairness::MAX_MIN;
        comparisons.push_back(
            {Register(thirty, PowerLaw(100, 30, 5, options)), peer, Faster(inSteps ? 5 : 20)});
        options.gap = 0.01;
        const std::string hundred = std::string("many/100-sessions-") + name;
        comparisons.push_back({Register(hundred, PowerLaw(500, 100, 5, options)),
                               peer,
                               inSteps ? Target{} : Faster(1)});
    }
    return Compare(comparisons);
}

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
    const std::string regular = Register("regular-400-members", Regular(500));
    return Compare({
        large,
        {large.ours,
         RegisterClp("500-nodes-50-members",
                     PowerLaw(500, 1, 50),
                     {&ClpSimplex::initialDualSolve})},
        {Register("10000-nodes-100-members", PowerLaw(10000, 1, 100)), coding.peer, Faster(1)},
        {"routing/program/100000", "routing/program/10000", Within(15), 1024},
        {regular, coding.peer, Faster(1)},
        {Register("regular-4000-members", Regular(5000)), regular, Within(50)},
        {Register("torus-128-members", Torus), coding.peer, Faster(1)},
        {"routing/torus-codes/assign", "routing/torus-codes/run", Within(0.2)},
        coding,
        beside("group", Group, 10),
        beside("six-sessions", PowerLaw(500, 6, 5), 10),
        beside("six-sessions-max-min",
               PowerLaw(500, 6, 5, {Strategy::CODING, Fairness::MAX_MIN}),
               10),
        beside("six-sessions-total", PowerLaw(500, 6, 5, {Strategy::CODING, Fairness::TOTAL}), 10),
        beside("overlay", PowerLaw(500, 1, 10, overlay), 10),
        beside("unicast", PowerLaw(500, 1, 10, {Strategy::UNICAST}), 10),
        beside("least-bandwidth", PowerLaw(500, 1, 10, frugal), 200),
        {Register("trees", PowerLaw(500, 1, 10, {Strategy::TREES})), coding.peer, Within(10)},
        {Register("widest-tree", PowerLaw(500, 1, 10, {Strategy::WIDEST_TREE})), coding.peer},
    });
}

const bool DECLARED = RegisterAll() && RegisterManySessions();

} // namespace
} // namespace ns3::cflow::bench
