// SPDX-License-Identifier: GPL-2.0-or-later

#include "edge-curve.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

EdgeCurve::EdgeCurve(const Layout& layout, NodeIndex from, NodeIndex to)
    : m_start(layout.places.at(from))
{
    const Pixel end = layout.places.at(to);
    length = std::max(1.0, std::hypot(end.x - m_start.x, end.y - m_start.y));
    m_direction = {(end.x - m_start.x) / length, (end.y - m_start.y) / length};
    if (!layout.IsRoomy())
    {
        return;
    }
    const auto clear = [&](const std::pair<const NodeIndex, Pixel>& place) {
        const auto& [node, at] = place;
        const double along =
            (at.x - m_start.x) * m_direction.x + (at.y - m_start.y) * m_direction.y;
        const Pixel nearest = At(std::clamp(along, 0.0, length), 0);
        return node == from || node == to || std::hypot(at.x - nearest.x, at.y - nearest.y) > 12;
    };
    for (const double bend : {0, 12, -12, 24, -24, 36, -36, 0})
    {
        m_bend = from < to ? bend : -bend; // the same curve in both directions
        if (std::all_of(layout.places.begin(), layout.places.end(), clear))
        {
            break;
        }
    }
}

Pixel
EdgeCurve::At(double along, double aside) const
{
    aside += 4 * m_bend * along / length * (1 - along / length);
    return {m_start.x + along * m_direction.x - aside * m_direction.y,
            m_start.y + along * m_direction.y + aside * m_direction.x};
}

std::vector<Pixel>
EdgeCurve::Trace(double end, double aside) const
{
    const int pieces = m_bend == 0 ? 1 : 12;
    std::vector<Pixel> points;
    for (int i = 0; i <= pieces; ++i)
    {
        points.push_back(At(end * i / pieces, aside));
    }
    return points;
}

} // namespace ns3::cflow::detail
