// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_RESULTS_H
#define CFLOW_TOOL_STUDY_RESULTS_H

#include "statistics.h"
#include "study.h"

#include "ns3/cflow-report.h"

namespace ns3::cflow::tool
{

/// Positions in Study::runs.
using Selection = std::vector<size_t>;

/// A finished study. Nothing here depends on the order in which its runs were made, or on a clock.
class Results
{
  public:
    /// Works out the study's ratios.
    Results(const Study& study, std::vector<Outcome> outcomes);

    const Study& GetStudy() const;
    const std::vector<Outcome>& GetOutcomes() const;
    size_t Count(Outcome::Status status) const;
    size_t Count(Verdict verdict) const;
    /// @return whether any run has a verdict
    bool HasVerdicts() const;

    /// @return a run's value in one of the study's columns, or in `seed`
    std::string GetText(size_t run, const std::string& column) const;
    /// @return the same for a reader: a topology goes without its folder, if that is clear
    std::string GetLabel(size_t run, const std::string& column) const;

    Selection GetAll() const;
    Selection Select(const Selection& runs, const Filter& filter) const;
    /// Splits runs by their values in some columns. The groups are in order of appearance.
    std::vector<Selection> Group(const Selection& runs,
                                 const std::vector<std::string>& columns) const;
    Estimate Summarise(const Selection& runs, size_t measure) const;

  private:
    const Study& m_study;
    std::vector<Outcome> m_outcomes;
    std::map<std::string, size_t> m_stems; ///< How many topologies have each bare name.
};

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_RESULTS_H
