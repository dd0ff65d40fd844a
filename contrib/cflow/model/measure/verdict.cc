// SPDX-License-Identifier: GPL-2.0-or-later

#include "verdict.h"

#include "model/network/text.h"
#include "model/network/units.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// No measurement may be higher than this share of its prediction.
constexpr double HIGHEST = 1.001;

std::optional<std::string>
JudgeRate(const PhaseReport& phase, const RunOptions& run)
{
    const double offered = phase.predictedGoodput * std::min(1.0, run.offeredLoad);
    const auto measured = FormatRate(phase.measuredGoodput);
    if (phase.measuredGoodput > HIGHEST * phase.predictedGoodput)
    {
        return Text("measured ",
                    measured,
                    ", above the predicted ",
                    FormatRate(phase.predictedGoodput));
    }
    // What an overloaded network delivers is not predicted, only that it is no more.
    if (run.offeredLoad <= 1 && phase.measuredGoodput < (1 - run.tolerance) * offered)
    {
        const bool planned = phase.plannedGoodput < (1 - run.tolerance) * phase.predictedGoodput;
        const auto cause =
            planned ? ". In whole packets, the plan itself reaches only " +
                          FormatRate(phase.plannedGoodput) +
                          ": raise generationSize, and lower symbolSize if the MTU asks for it"
                    : "";
        return Text("measured ",
                    measured,
                    ", more than ",
                    100 * run.tolerance,
                    "% below the expected ",
                    FormatRate(offered),
                    cause);
    }
    return std::nullopt;
}

} // namespace

std::vector<std::string>
Judge(const Report& report, size_t session, Traffic traffic)
{
    const Scenario& scenario = report.scenario;
    const SessionReport& measured = report.sessions[session];
    std::vector<std::string> failures;
    const auto fail = [&](const std::string& text) {
        failures.push_back((report.sessions.size() > 1 ? Text("session ", session, ": ") : "") +
                           text + ".");
    };
    const auto& stated = scenario.sessions[session].receivers;
    for (const ReceiverReport& receiver : measured.receivers)
    {
        const auto name = "receiver " + Quote(scenario.network.GetNodes()[receiver.node].id);
        if (receiver.corruptBytes > 0)
        {
            fail(Text(name, " decoded ", receiver.corruptBytes, " wrong bytes"));
        }
        const bool throughout =
            std::find(stated.begin(), stated.end(), receiver.node) != stated.end() &&
            std::none_of(scenario.events.begin(), scenario.events.end(), [&](const Event& event) {
                return event.type == Event::Type::LEAVE && event.session == session &&
                       event.node == receiver.node;
            });
        if (traffic == Traffic::TEST_DATA && throughout && !receiver.cutOff &&
            measured.optimalRate > 0 && !measured.steady && receiver.deliveredBytes == 0)
        {
            fail(name + " got nothing in so short a run");
        }
        if (traffic == Traffic::FILE && throughout && !receiver.finished)
        {
            fail(Text(name,
                      " did not get the whole file, only ",
                      receiver.deliveredBytes,
                      " bytes",
                      measured.optimalRate == 0 ? ": the session has no rate"
                      : receiver.cutOff         ? ": it was cut off"
                                                : ""));
        }
        if (traffic == Traffic::OWN_DATA && throughout && !receiver.cutOff &&
            receiver.missedBytes > 0)
        {
            fail(name + " missed packets");
        }
    }
    for (const PhaseReport& phase : measured.phases)
    {
        const auto fault = phase.steady && traffic != Traffic::OWN_DATA
                               ? JudgeRate(phase, scenario.run)
                               : std::nullopt;
        if (fault)
        {
            fail((measured.phases.size() > 1 ? "from " + FormatTime(phase.start) + ", " : "") +
                 *fault);
        }
    }
    return failures;
}

} // namespace ns3::cflow::detail
