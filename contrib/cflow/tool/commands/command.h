// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_COMMAND_H
#define CFLOW_TOOL_COMMAND_H

#include "tool/arguments.h"

#include "ns3/cflow-report.h"

namespace ns3::cflow::tool
{

/// The program's exit statuses.
enum Status
{
    DONE = 0,
    VALIDATION_FAILED = 1,
    BAD_INPUT = 2, ///< Commands throw Error for this.
};

/// @return --strict
inline Option
GetStrictOption()
{
    return {"strict", "", "exit with status 1 if a run is inconclusive, too"};
}

/// @return the status that a verdict leads to
inline Status
GetStatus(Verdict verdict, const Arguments& arguments)
{
    const bool excused = verdict == Verdict::INCONCLUSIVE && !arguments.GetFlag("strict");
    return verdict == Verdict::PASSED || excused ? DONE : VALIDATION_FAILED;
}

/// What `cflow NAME OPERAND` does.
struct Command
{
    std::string name;
    std::string operand;         ///< For the help, such as "INPUT". Exactly one is required.
    std::string summary;         ///< One line.
    std::vector<Option> options; ///< All others are refused, except ns-3's own.
    Status (*run)(const Arguments&);
    std::string details{}; ///< Shown as it is by `cflow NAME --help`, after the summary.
};

Command MakeSolveCommand();
Command MakeRunCommand();
Command MakeCompareCommand();
Command MakeInfoCommand();
Command MakeGenerateCommand();
Command MakeStudyCommand();

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_COMMAND_H
