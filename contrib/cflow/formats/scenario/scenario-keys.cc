// SPDX-License-Identifier: GPL-2.0-or-later

#include "scenario-keys.h"

#include "formats/text/scanning.h"
#include "formats/topology/read-options.h"
#include "model/network/options.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

template <typename Row>
const Row*
FindRow(const std::vector<Row>& rows, std::string_view name)
{
    const auto found =
        std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return row.name == name; });
    return found == rows.end() ? nullptr : &*found;
}

template <typename Row>
const Row&
GetRow(const std::vector<Row>& rows, std::string_view key)
{
    if (FindScenarioKey(key) == nullptr)
    {
        RefuseKey(key);
    }
    if (const Row* row = FindRow(rows, key))
    {
        return *row;
    }
    throw Error("the key " + Quote(key) + " cannot be set here.");
}

} // namespace

const std::vector<ScenarioKey>&
GetScenarioKeys()
{
    using Group = ScenarioKey::Group;
    static const auto keys = [] {
        std::vector<ScenarioKey> all{
            {"topology", Group::NODES, "FILE", "the topology file, in place of the scenario's own"},
            {"source", Group::NODES, "NODE,...", "the session's source or sources, by id or label"},
            {"receivers", Group::NODES, "NODE,...|all", "the session's receivers"},
            {"hosts",
             Group::NODES,
             "NODE,...|all",
             "only these and the members copy or code [all]"}};
        for (const ReadOptionRow& row : GetReadOptionRows())
        {
            all.push_back({row.name, Group::READ, std::string(row.value), std::string(row.help)});
        }
        for (const OptionRow& row : GetOptionRows())
        {
            const Group group = row.scope == OptionRow::Scope::SOLVE ? Group::SOLVE : Group::RUN;
            all.push_back({row.name, group, row.DescribeValues(), row.Describe()});
        }
        return all;
    }();
    return keys;
}

const ScenarioKey*
FindScenarioKey(std::string_view name)
{
    return FindRow(GetScenarioKeys(), name);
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
    const OptionRow& row = GetRow(GetOptionRows(), key);
    row.Set(solve, run, row.Parse(Trim(value)));
}

void
SetOption(ReadOptions& read, std::string_view key, std::string_view value)
{
    GetRow(GetReadOptionRows(), key).set({read, key, Trim(value)});
}

} // namespace ns3::cflow::detail
