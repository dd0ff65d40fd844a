// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-results.h"

#include "report/json/result-json.h"
#include "report/pictures/result-page.h"
#include "report/tables/result-tables.h"

namespace ns3::cflow
{

using namespace detail;

std::ostream&
operator<<(std::ostream& out, const Report& report)
{
    WriteText(out, Tabulate(Result(report), TERMINAL_ROWS));
    return out;
}

void
WriteTable(std::ostream& out, const Scenario& scenario, const Routing& routing)
{
    WriteText(out, Tabulate(Result(scenario, routing), TERMINAL_ROWS));
}

void
WriteJson(std::ostream& out, const Report& report, Matrices matrices)
{
    WriteJsonObject(out, report.scenario, [&](JsonWriter& json) {
        WriteResultMembers(json, Result(report), matrices);
    });
}

void
WriteJson(std::ostream& out, const Scenario& scenario, const Routing& routing)
{
    WriteJsonObject(out, scenario, [&](JsonWriter& json) {
        WriteResultMembers(json, Result(scenario, routing), Matrices::NONE);
    });
}

void
WriteHtml(std::ostream& out, const Report& report, std::optional<NodeIndex> receiver)
{
    WritePage(out, "cflow run", Illustrate(Result(report), receiver));
}

void
WriteHtml(std::ostream& out,
          const Scenario& scenario,
          const Routing& routing,
          std::optional<NodeIndex> receiver)
{
    WritePage(out, "cflow solve", Illustrate(Result(scenario, routing), receiver));
}

} // namespace ns3::cflow
