// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_OUTCOME_H
#define CFLOW_TOOL_STUDY_OUTCOME_H

#include <string>
#include <vector>

namespace ns3::cflow::tool
{

/// A number that a run can yield, and a column of the results.
struct Measure
{
    enum class Unit
    {
        NONE,
        RATE, ///< bit/s
        TIME, ///< seconds
    };

    std::string name;
    std::string label; ///< For an axis or a heading.
    Unit unit = Unit::NONE;
};

/// The measures that runs yield themselves, as opposed to a study's ratios.
const std::vector<Measure>& GetMeasures();

/// @return the position of the measure with this name, or the size of `measures`
size_t FindMeasure(const std::vector<Measure>& measures, const std::string& name);

/// What came of one run.
struct Outcome
{
    enum class Status
    {
        PENDING,
        OK,
        INVALID, ///< It has its measures, but the packets failed the validation.
        FAILED,  ///< It has no measures.
    };

    size_t run = 0; ///< Position in Study::runs.
    Status status = Status::PENDING;
    std::string message{};              ///< Why it is invalid, failed or inconclusive.
    std::vector<std::string> notices{}; ///< Assumptions made on the way.
    std::vector<double> values{};       ///< By measure; see Get().
    std::string verdict{};              ///< Empty without packets, and in the records of cflow 1.0.

    /// @return NaN for a measure that the run does not have
    double Get(size_t measure) const;
    void Set(size_t measure, double value);
};

std::string GetStatusName(Outcome::Status status);

/// One line of JSON, without the line's end, as the journal holds it and workers send it.
std::string EncodeOutcome(const Outcome& outcome);

/// @throws Error unless EncodeOutcome() could have written the text
Outcome DecodeOutcome(const std::string& text);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_OUTCOME_H
