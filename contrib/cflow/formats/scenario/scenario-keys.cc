// SPDX-License-Identifier: GPL-2.0-or-later

#include "scenario-keys.h"

#include "check-options.h"
#include "formats/readers/readers.h"
#include "formats/text/scanning.h"
#include "model/network/names.h"
#include "model/network/units.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

bool
ParseSwitch(std::string_view key, std::string_view text)
{
    const auto word = Lower(text);
    if (!word.empty() && !IsOneOf(word, "true 1 yes on false 0 no off"))
    {
        throw Error(Text(key, " cannot be ", Quote(text), ". Choose true or false."));
    }
    return !IsOneOf(word, "false 0 no off");
}

/// A unit such as "Gbps", or an amount of one such as "200Gbps", for files that count wavelengths.
double
ParseUnit(std::string_view key, std::string_view text, bool isRate)
{
    const auto quantity = ToQuantity(text).value_or(Quantity{1, text});
    const auto unit = isRate ? ToRateUnit(quantity.unit) : ToTimeUnit(quantity.unit);
    if (!unit || quantity.number <= 0 || !std::isfinite(quantity.number * *unit))
    {
        throw Error(
            Text(key, " ", Quote(text), " is not a unit such as ", isRate ? "Mbps." : "ms."));
    }
    return quantity.number * *unit;
}

template <typename Enum>
void
SetName(Enum& field, std::string_view key, std::string_view text)
{
    field = ParseName<Enum>(key, Lower(text));
}

/// The options, and a key and value on their way there.
struct Setting
{
    ReadOptions& read;
    SolveOptions& solve;
    RunOptions& run;
    std::string_view key;
    std::string_view text;
};

struct Row
{
    ScenarioKey key;
    void (*set)(const Setting&);
};

using Group = ScenarioKey::Group;
using S = const Setting&;

// clang-format off
const Row ROWS[] = {
    {{"topology", Group::NODES, "FILE", "the topology file, in place of the scenario's own"}, nullptr},
    {{"source", Group::NODES, "NODE,...", "the session's source or sources, by id or label"}, nullptr},
    {{"receivers", Group::NODES, "NODE,...|all", "the session's receivers"}, nullptr},
    {{"hosts", Group::NODES, "NODE,...|all", "only these and the members copy or code [all]"}, nullptr},

    {{"format", Group::READ, "NAME", "graphml, gml, brite, dot, edge-list, ... [by content]"},
     [](S s) { s.read.format = GetFormatNames()[FindName(s.key, Lower(s.text), GetFormatNames())]; }},
    {{"encoding", Group::READ, "NAME", "of a file that is not Unicode [windows-1252]"},
     [](S s) { s.read.encoding = s.text; }},
    {{"columns", Group::READ, "NAME,...", "of an edge list, such as -,source,target,capacity"},
     [](S s) { s.read.columns = s.text; }},
    {{"capacityAttribute", Group::READ, "NAME", "the attribute or column that holds capacities"},
     [](S s) { s.read.capacityAttribute = s.text; }},
    {{"listing", Group::READ, "links|arcs", "whether entries are links or directions [by content]"},
     [](S s) { FindName(s.key, s.text, {"links", "arcs"}); s.read.listing = s.text; }},
    {{"linkModel", Group::READ, "shared|duplex|directed", "how directions use capacity [shared]"},
     [](S s) { SetName(s.read.linkModel.emplace(), s.key, s.text); }},
    {{"capacityUnit", Group::READ, "UNIT", "of capacities that state none [Mbps]"},
     [](S s) { s.read.capacityUnit = ParseUnit(s.key, s.text, true); }},
    {{"delayUnit", Group::READ, "UNIT", "of delays that state none [ms]"},
     [](S s) { s.read.delayUnit = ParseUnit(s.key, s.text, false); }},
    {{"defaultCapacity", Group::READ, "RATE", "for links that have none"},
     [](S s) { s.read.defaultCapacity = ParseRate(s.key, s.text, s.read.capacityUnit.value_or(1e6)); }},
    {{"defaultDelay", Group::READ, "TIME", "for links with no delay and no coordinates [1ms]"},
     [](S s) { s.read.defaultDelay = ParseTime(s.key, s.text, s.read.delayUnit.value_or(1e-3)); }},
    {{"loss", Group::READ, "SHARE", "of packets, on links that state none [0]"},
     [](S s) { s.read.loss = ParseLoss(s.key, s.text); }},

    {{"strategy", Group::SOLVE, "coding|trees|widest-tree|unicast", "what nodes may do [coding]"},
     [](S s) { SetName(s.solve.strategy, s.key, s.text); }},
    {{"fairness", Group::SOLVE, "weighted|equal|max-min|total", "among sessions [weighted]"},
     [](S s) { SetName(s.solve.fairness, s.key, s.text); }},
    {{"solver", Group::SOLVE, "auto|literal|subgradient", "how to solve [auto]"},
     [](S s) { SetName(s.solve.solver, s.key, s.text); }},
    {{"leastBandwidth", Group::SOLVE, "", "among optimal routings, the one that sends least"},
     [](S s) { s.solve.leastBandwidth = ParseSwitch(s.key, s.text); }},
    {{"timeLimit", Group::SOLVE, "TIME", "for tree packing or the subgradient solver [none]"},
     [](S s) { s.solve.timeLimit = ParseTime(s.key, s.text); }},

    {{"codes", Group::RUN, "auto|planned|adaptive", "auto is adaptive with loss or events [auto]"},
     [](S s) { SetName(s.run.codes, s.key, s.text); }},
    {{"transport", Group::RUN, "udp|link", "what carries coded packets [udp]"},
     [](S s) { SetName(s.run.transport, s.key, s.text); }},
    {{"replan", Group::RUN, "reoptimize|incremental|never", "after an event [reoptimize]"},
     [](S s) { SetName(s.run.replan, s.key, s.text); }},
    {{"controlDelay", Group::RUN, "TIME", "from an event to the new routing [0s]"},
     [](S s) { s.run.controlDelay = ParseTime(s.key, s.text); }},
    {{"symbolSize", Group::RUN, "BYTES", "coded bytes in a packet [1408]"},
     [](S s) { s.run.symbolSize = ParseCount(s.key, s.text); }},
    {{"generationSize", Group::RUN, "N", "symbols coded together [chosen]"},
     [](S s) { s.run.generationSize = ParseCount(s.key, s.text); }},
    {{"offeredLoad", Group::RUN, "X", "sources offer X times the planned rate [1]"},
     [](S s) { s.run.offeredLoad = ParseNumber(s.key, s.text); }},
    {{"duration", Group::RUN, "TIME", "simulated time [until the rates are steady]"},
     [](S s) { s.run.duration = ParseTime(s.key, s.text); }},
    {{"burstLength", Group::RUN, "N", "mean number of packets lost in a row [1]"},
     [](S s) { s.run.burstLength = ParseNumber(s.key, s.text); }},
    {{"tolerance", Group::RUN, "SHARE", "by which a rate may fall short [0.01; adaptive 0.1]"},
     [](S s) { s.run.tolerance = EndsWith(s.text, "%") ? ParseLoss(s.key, s.text) : ParseNumber(s.key, s.text); }},
};

// clang-format on

void
Apply(const Setting& setting, bool reading)
{
    const auto* row = std::find_if(std::begin(ROWS), std::end(ROWS), [&](const Row& candidate) {
        return candidate.key.name == setting.key;
    });
    if (row == std::end(ROWS))
    {
        RefuseKey(setting.key);
    }
    if (row->set == nullptr || (row->key.group == Group::READ) != reading)
    {
        throw Error("the key " + Quote(setting.key) + " cannot be set here.");
    }
    row->set(setting);
}

} // namespace

const std::vector<ScenarioKey>&
GetScenarioKeys()
{
    static const auto keys = [] {
        std::vector<ScenarioKey> all;
        for (const auto& row : ROWS)
        {
            all.push_back(row.key);
        }
        return all;
    }();
    return keys;
}

const ScenarioKey*
FindScenarioKey(std::string_view name)
{
    const auto& keys = GetScenarioKeys();
    const auto found =
        std::find_if(keys.begin(), keys.end(), [&](const auto& key) { return key.name == name; });
    return found == keys.end() ? nullptr : &*found;
}

void
RefuseKey(std::string_view name, std::vector<std::string_view> others)
{
    for (const auto& key : GetScenarioKeys())
    {
        others.push_back(key.name);
    }
    throw Error("unknown key " + Quote(name) + "." + Suggest(name, others));
}

void
SetOption(SolveOptions& solve, RunOptions& run, std::string_view key, std::string_view value)
{
    ReadOptions unused;
    SolveOptions newSolve = solve;
    RunOptions newRun = run;
    Apply({unused, newSolve, newRun, key, Trim(value)}, false);
    CheckOptions(newSolve, newRun);
    solve = std::move(newSolve);
    run = newRun;
}

void
SetOption(ReadOptions& read, std::string_view key, std::string_view value)
{
    SolveOptions unusedSolve;
    RunOptions unusedRun;
    Apply({read, unusedSolve, unusedRun, key, Trim(value)}, true);
}

} // namespace ns3::cflow::detail
