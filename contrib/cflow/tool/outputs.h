// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_OUTPUTS_H
#define CFLOW_TOOL_OUTPUTS_H

#include "arguments.h"
#include "formats/writers/output-file.h"
#include "report/result.h"
#include "report/tables/document.h"

namespace ns3::cflow::tool
{

/// @return --writeTopology
Option GetWriteTopologyOption();

/// @return --html, --plots and --receiver
std::vector<Option> ListPageOptions();

/// @return those, and the options that export the problem or its routing
std::vector<Option> ListOutputOptions();

/// Throws if an output file is an input, such as the topology, or if two are the same.
void CheckOutputPaths(const Arguments& arguments, const std::string& topologyPath);

/// The files that the options ask for. They are opened before the work, so that none is wasted.
class Outputs
{
  public:
    /// Writes the LP and the topology at once: they do not depend on a solution.
    Outputs(const Arguments& arguments, const Scenario& scenario);

    /// @return whether there is a page to write, or its pictures
    bool WantsPage() const;
    /// @return the receiver whose flow the page shows
    std::optional<NodeIndex> GetReceiver() const;

    /// Writes the page and each of its pictures, as far as they are wanted.
    void WritePage(const std::string& command, const detail::Document& page);
    /// Writes the network with its routing for Graphviz, if that is wanted.
    void WriteDot(const detail::Result& result);

  private:
    std::string m_input; ///< The operand's file name.
    std::string m_plots; ///< What the pictures' paths begin with.
    std::optional<NodeIndex> m_receiver;
    std::optional<detail::OutputFile> m_html;
    std::optional<detail::OutputFile> m_dot;
};

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_OUTPUTS_H
