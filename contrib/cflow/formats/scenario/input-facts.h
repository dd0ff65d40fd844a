// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_INPUT_FACTS_H
#define CFLOW_DETAIL_INPUT_FACTS_H

#include "formats/text/source-text.h"

#include "ns3/cflow-scenario.h"

#include <map>

namespace ns3::cflow::detail
{

/// What `cflow info` shows.
struct InputFacts
{
    Scenario scenario;
    std::string format{};       ///< The topology's, or "scenario" where the links are listed there.
    std::string topologyPath{}; ///< The file that holds the links.
    size_t linksWithoutCapacity = 0; ///< They have capacity 0 here, and a notice says so.
};

/// Reads as ReadScenario() does, but opens a file whose links lack capacities.
InputFacts InspectInput(const std::string& path,
                        const std::map<std::string, std::string>& overrides = {});

/// ReadScenario() on a text in memory or, unless `needCapacities`, InspectInput().
InputFacts ParseInput(SourceText source,
                      const std::map<std::string, std::string>& overrides,
                      bool needCapacities);

/// The connected parts, largest first, whatever the links' directions and capacities.
std::vector<std::vector<NodeIndex>> FindConnectedParts(const Network& network);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_INPUT_FACTS_H
