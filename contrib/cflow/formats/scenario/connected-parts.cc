// SPDX-License-Identifier: GPL-2.0-or-later

#include "input-facts.h"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>

namespace ns3::cflow::detail
{

std::vector<std::vector<NodeIndex>>
FindConnectedParts(const Network& network)
{
    const size_t size = network.GetNodes().size();
    boost::disjoint_sets_with_storage<> sets(size);
    for (const auto& link : network.GetLinks())
    {
        sets.union_set(link.source, link.target);
    }
    std::vector<std::vector<NodeIndex>> parts;
    std::vector<size_t> partOf(size, size); // by a set's representative
    for (NodeIndex node = 0; node < size; ++node)
    {
        size_t& part = partOf[sets.find_set(node)];
        if (part == size)
        {
            part = parts.size();
            parts.emplace_back();
        }
        parts[part].push_back(node);
    }
    std::stable_sort(parts.begin(), parts.end(), [](const auto& a, const auto& b) {
        return a.size() > b.size();
    });
    return parts;
}

} // namespace ns3::cflow::detail
