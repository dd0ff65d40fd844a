// SPDX-License-Identifier: GPL-2.0-or-later

#include "outcome.h"

#include "model/network/names.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace ns3::cflow::tool
{

const detail::Names STATUS_NAMES{"pending", "ok", "invalid", "failed"};

const std::vector<Measure>&
GetMeasures()
{
    using Unit = Measure::Unit;
    static const std::vector<Measure> measures{
        {"nodeCount", "Nodes"},
        {"linkCount", "Links"},
        {"memberCount", "Members"},
        {"optimalRate", "Rate", Unit::RATE},
        {"lowestRate", "Lowest session rate", Unit::RATE},
        {"proven", "Proven optimal"},
        {"bandwidth", "Bandwidth", Unit::RATE},
        {"efficiency", "Bandwidth efficiency"},
        {"steinerStrength", "Steiner strength", Unit::RATE},
        {"steinerTrees", "Steiner trees"},
        {"predictedGoodput", "Predicted goodput", Unit::RATE},
        {"measuredGoodput", "Measured goodput", Unit::RATE},
        {"goodputShare", "Measured / predicted"},
        {"meanDelay", "Decoding delay", Unit::TIME},
        {"corruptBytes", "Corrupt bytes"},
        {"cost", "Cost"},
        {"upperBound", "Upper bound", Unit::RATE},
        {"maxDelay", "Longest decoding delay", Unit::TIME},
        {"medianPacketDelay", "Median packet delay", Unit::TIME},
        {"tailPacketDelay", "99th percentile of packet delay", Unit::TIME}};
    return measures;
}

size_t
FindMeasure(const std::vector<Measure>& measures, const std::string& name)
{
    const auto isNamed = [&](const Measure& measure) { return measure.name == name; };
    return std::find_if(measures.begin(), measures.end(), isNamed) - measures.begin();
}

double
Outcome::Get(size_t measure) const
{
    return measure < values.size() ? values[measure] : NAN;
}

void
Outcome::Set(size_t measure, double value)
{
    values.resize(std::max(values.size(), measure + 1), NAN);
    values[measure] = std::isfinite(value) ? value : NAN;
}

std::string
GetStatusName(Outcome::Status status)
{
    return std::string(STATUS_NAMES[static_cast<size_t>(status)]);
}

std::string
EncodeOutcome(const Outcome& outcome)
{
    nlohmann::json json{{"run", outcome.run}, {"status", GetStatusName(outcome.status)}};
    for (size_t i = 0; i < GetMeasures().size(); ++i)
    {
        if (!std::isnan(outcome.Get(i)))
        {
            json[GetMeasures()[i].name] = outcome.Get(i);
        }
    }
    if (!outcome.message.empty())
    {
        json["message"] = outcome.message;
    }
    if (!outcome.verdict.empty())
    {
        json["verdict"] = outcome.verdict;
    }
    if (!outcome.notices.empty())
    {
        json["notices"] = outcome.notices;
    }
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

Outcome
DecodeOutcome(const std::string& text)
{
    try
    {
        const auto json = nlohmann::json::parse(text);
        const auto status = json.at("status").get<std::string>();
        Outcome outcome{
            json.at("run").get<size_t>(),
            static_cast<Outcome::Status>(detail::FindName("status", status, STATUS_NAMES)),
            json.value("message", ""),
            json.value("notices", std::vector<std::string>{}),
            {},
            json.value("verdict", "")};
        for (size_t i = 0; i < GetMeasures().size(); ++i)
        {
            outcome.Set(i, json.value<double>(GetMeasures()[i].name, NAN));
        }
        return outcome;
    }
    catch (const nlohmann::json::exception&)
    {
        throw Error("this is not the record of a run.");
    }
}

} // namespace ns3::cflow::tool
