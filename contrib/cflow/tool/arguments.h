// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_ARGUMENTS_H
#define CFLOW_TOOL_ARGUMENTS_H

#include <map>
#include <string>
#include <vector>

namespace ns3::cflow::tool
{

/// An option that a command takes.
struct Option
{
    std::string name;  ///< Without the dashes.
    std::string value; ///< For the help, such as "FILE". Empty for a flag, which needs no value.
    std::string help;  ///< Empty for one that is accepted, but not listed.
};

/// A command line that has been checked against a command's options.
struct Arguments
{
    std::string operand{};
    std::map<std::string, std::string> options{}; ///< By name. A bare flag is "true".
    /// ns-3's global values and attribute defaults, such as RngRun. They are in force already.
    std::map<std::string, std::string> ns3Options{};

    bool Has(const std::string& name) const;
    /// @return the option's value, or `fallback` if it was not given
    std::string Get(const std::string& name, const std::string& fallback = "") const;
    /// @throws Error unless the value is true, false, 1 or 0
    bool GetFlag(const std::string& name, bool fallback = false) const;
};

/**
 * Reads the words after the command's name, and sets the ns-3 options among them.
 * ns3::CommandLine is not used because it ends the process, or aborts, at a mistake.
 * @param options those that the command takes
 * @param elsewhere for the options that only other commands take, the names of those commands
 * @throws Error for an unknown or repeated option, a missing value or a second operand
 */
Arguments ParseArguments(const std::vector<std::string>& words,
                         const std::vector<Option>& options,
                         const std::map<std::string, std::string>& elsewhere);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_ARGUMENTS_H
