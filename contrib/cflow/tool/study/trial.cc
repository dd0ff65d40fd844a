// SPDX-License-Identifier: GPL-2.0-or-later

#include "trial.h"

#include "formats/scenario/node-list.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "report/result.h"
#include "tool/ns3-options.h"
#include "tool/work.h"

#include "ns3/cflow-error.h"
#include "ns3/cflow-run.h"
#include "ns3/cflow-scenario-file.h"
#include "ns3/cflow-solve.h"
#include "ns3/cflow-steiner.h"
#include "ns3/config.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/rng-stream.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <set>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

Scenario
MakeScenario(const Parameters& parameters)
{
    const Parameters keys = SelectScenarioKeys(parameters);
    const bool generated = parameters.count("model") != 0;
    Scenario scenario =
        generated ? GenerateModel(parameters) : ReadScenario(parameters.at("topology"), keys);
    if (generated)
    {
        SetOptions(parameters, scenario.solve, scenario.run);
        OverrideNodes(scenario, keys);
    }
    AmendNetwork(scenario.network, parameters);
    if (parameters.count("members") != 0)
    {
        const uint32_t extra = GetNewSession(parameters) == NewSession::NONE ? 0 : 1;
        scenario.sessions = DrawSessions(scenario.network, parameters, extra);
    }
    if (scenario.sessions.empty())
    {
        throw Error("there is no session. Give members, or a source and receivers.");
    }
    if (IsOn(parameters, "overlay"))
    {
        scenario.solve.hosts.emplace();
    }
    for (const auto& [key, value] : parameters)
    {
        if (const size_t number = GetWeightNumber(key); number > scenario.sessions.size())
        {
            throw Error(Text(key, " is given, but there is no session ", number, "."));
        }
        else if (number > 0)
        {
            scenario.sessions[number - 1].weight = ParseNumber(key, value);
        }
    }
    return scenario;
}

void
Note(Outcome& outcome, const std::string& measure, double value)
{
    outcome.Set(FindMeasure(GetMeasures(), measure), value);
}

void
NoteRouting(Outcome& outcome, const Scenario& scenario, const Routing& routing)
{
    std::set<NodeIndex> members;
    double total = 0;
    double lowest = INFINITY;
    for (size_t i = 0; i < scenario.sessions.size(); ++i)
    {
        const Session& session = scenario.sessions[i];
        members.insert(session.sources.begin(), session.sources.end());
        members.insert(session.receivers.begin(), session.receivers.end());
        total += routing.sessions[i].rate;
        lowest = std::min(lowest, routing.sessions[i].rate);
    }
    Note(outcome, "nodeCount", scenario.network.GetNodes().size());
    Note(outcome, "linkCount", CountWires(scenario.network));
    Note(outcome, "memberCount", members.size());
    Note(outcome, "optimalRate", total);
    Note(outcome, "lowestRate", lowest);
    Note(outcome, "proven", routing.proven ? 1 : 0);
    Note(outcome, "bandwidth", routing.bandwidth);
    Note(outcome, "efficiency", GetBandwidthEfficiency(scenario.sessions, routing));
    // These appear only where they say something, so that other studies keep their columns.
    Note(outcome, "cost", HasCosts(scenario.network, routing) ? routing.cost : NAN);
    Note(outcome, "upperBound", routing.proven ? NAN : routing.upperBound);
    NoteTimeLimit(routing, scenario.solve, outcome.notices);
}

void
NotePackets(Outcome& outcome, const Report& report)
{
    double predicted = 0;
    double measured = 0;
    double share = NAN;
    double delays = 0;
    double receivers = 0;
    double corrupt = 0;
    double longest = 0;
    double median = NAN;
    double tail = NAN;
    for (const SessionReport& session : report.sessions)
    {
        if (session.predictedGoodput <= 0)
        {
            continue;
        }
        predicted += session.predictedGoodput;
        measured += session.measuredGoodput;
        share = std::fmin(share, session.measuredGoodput / session.predictedGoodput);
        for (const ReceiverReport& receiver : session.receivers)
        {
            delays += receiver.meanDelay;
            receivers += receiver.deliveredBytes > 0 ? 1 : 0;
            longest = std::max(longest, receiver.maxDelay);
            corrupt += receiver.corruptBytes;
            if (receiver.packetDelay)
            {
                median = std::fmax(median, receiver.packetDelay->percentiles.at(50));
                tail = std::fmax(tail, receiver.packetDelay->percentiles.at(99));
            }
        }
        if (!session.steady && !session.complete)
        {
            outcome.notices.emplace_back("A session was too short for its rate to be judged.");
        }
    }
    Note(outcome, "predictedGoodput", predicted);
    Note(outcome, "measuredGoodput", measured);
    Note(outcome, "goodputShare", share);
    Note(outcome, "meanDelay", delays / receivers);
    Note(outcome, "corruptBytes", corrupt);
    Note(outcome, "medianPacketDelay", median);
    Note(outcome, "tailPacketDelay", tail);
    const auto& sessions = report.scenario.sessions;
    const bool bounded = std::any_of(sessions.begin(), sessions.end(), [&](const Session& session) {
        return WithDefaults(session, report.scenario.solve).delayBound > 0;
    });
    Note(outcome, "maxDelay", bounded ? longest : NAN);
    outcome.verdict = Text(report.verdict);
    outcome.status = report.verdict == Verdict::FAILED ? Outcome::Status::INVALID : outcome.status;
    for (const std::string& reason : report.failures.empty() ? report.doubts : report.failures)
    {
        outcome.message += (outcome.message.empty() ? "" : " ") + reason;
    }
}

Outcome
MeasureScenario(const Scenario& scenario, const Parameters& parameters)
{
    Outcome outcome{0, Outcome::Status::OK, "", scenario.notices};
    const auto& [network, sessions] = std::tie(scenario.network, scenario.sessions);
    if (IsOn(parameters, "packets"))
    {
        ChooseTimeResolution(scenario);
        const Report report = Run(scenario);
        outcome.notices = report.scenario.notices;
        NoteRouting(outcome, scenario, report.routing);
        NotePackets(outcome, report);
    }
    else if (GetNewSession(parameters) == NewSession::INCREMENTAL)
    {
        const Routing kept = Solve(network, {sessions.begin(), sessions.end() - 1}, scenario.solve);
        NoteRouting(outcome, scenario, AddSession(network, sessions, kept, scenario.solve));
    }
    else
    {
        NoteRouting(outcome, scenario, Solve(network, sessions, scenario.solve));
    }
    if (IsOn(parameters, "steiner"))
    {
        if (sessions.size() != 1)
        {
            throw Error("steiner needs exactly one session.");
        }
        Note(outcome, "steinerStrength", GetSteinerStrength(network, sessions[0]));
        Note(outcome, "steinerTrees", CountSteinerTrees(network, sessions[0]));
    }
    return outcome;
}

} // namespace

void
ResetNs3()
{
    unsetenv("NS_ATTRIBUTE_DEFAULT");
    Config::Reset();
    RngSeedManager::SetSeed(1);
    // The first stream builds tables, which takes longer than a small LP. Workers inherit them.
    RngStream(1, 1, 1).RandU01();
}

Outcome
RunTrial(const Parameters& parameters, uint32_t seed)
{
    try
    {
        RngSeedManager::SetRun(seed);
        for (const auto& [key, value] : parameters)
        {
            if (IsNs3Option(key))
            {
                SetNs3Option(key, value);
            }
        }
        return MeasureScenario(MakeScenario(parameters), parameters);
    }
    catch (const std::bad_alloc&)
    {
        return {0, Outcome::Status::FAILED, "it ran out of memory."};
    }
    catch (const std::exception& error)
    {
        return {0, Outcome::Status::FAILED, error.what()};
    }
}

} // namespace ns3::cflow::tool
