// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OPTIONS_H
#define CFLOW_DETAIL_OPTIONS_H

#include "cflow-network.h"
#include "names.h"

#include <functional>
#include <variant>

namespace ns3::cflow::detail
{

/**
 * A field of SolveOptions or RunOptions. Its row gives the scenario key, the option of the command
 * line and of studies, the attribute, the echo in the JSON and the check. Its default is the
 * field's.
 */
struct OptionRow
{
    enum class Type
    {
        CHOICE,    ///< One of `names`.
        TYPE_NAME, ///< Of a class derived from `names[0]`; empty for cflow's own choice.
        SWITCH,
        COUNT,
        NUMBER,
        SHARE, ///< A number that may be written as a percentage.
        TIME,
        RATE,
    };

    enum class Scope
    {
        SOLVE,
        RUN,
        BUILD, ///< About what Run() builds. A script does that itself, so there is no attribute.
    };

    /// Text for the first two types, and otherwise a number in bit/s, seconds or no unit.
    using Value = std::variant<double, std::string>;

    /// Throws for text that is not of the row's type.
    Value Parse(std::string_view text) const;
    /// Throws, with the row's name, for a value outside its limits.
    void Check(const Value& value) const;
    /// Checks the value, and sets the field.
    void Set(SolveOptions& solve, RunOptions& run, const Value& value) const;
    /// For help: "TIME", "planned|adaptive". Empty for a switch.
    std::string DescribeValues() const;
    /// For help: one line, with the default.
    std::string Describe() const;

    std::string_view name;
    Type type;
    Scope scope;
    double least;
    double most;
    std::string_view help;
    Names names{};
    std::function<Value(const SolveOptions&, const RunOptions&)> get{};
    std::function<void(SolveOptions&, RunOptions&, const Value&)> put{}; ///< Unchecked.
};

/// In the order for help.
const std::vector<OptionRow>& GetOptionRows();

/// Throws an Error that names the first option outside its limits.
void CheckOptions(const SolveOptions& solve, const RunOptions& run = {});

/// Throws, with its name, for a request that does not work on a network that has channels.
void RefuseWithChannels(const Network& network, bool asked, const std::string& what);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OPTIONS_H
