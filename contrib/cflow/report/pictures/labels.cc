// SPDX-License-Identifier: GPL-2.0-or-later

#include "labels.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

constexpr double HALF_HEIGHT = 6.5;

Labels::Labels(Pixel size)
    : m_size(size)
{
}

void
Labels::Cover(Pixel centre, Pixel halfSize)
{
    m_covered.push_back({centre, halfSize});
}

void
Labels::Avoid(Pixel point)
{
    m_avoided.push_back({point, {3, 3}});
}

bool
Labels::WriteAt(Svg& svg, Pixel centre, const std::string& text, const std::string& style)
{
    const double halfWidth = GetTextWidth(text) / 2;
    if (centre.x < halfWidth || centre.x + halfWidth > m_size.x ||
        CountTouching(m_covered, centre, text) > 0)
    {
        return false;
    }
    Cover(centre, {halfWidth + 1, HALF_HEIGHT});
    svg.Label({centre.x, centre.y + 4},
              text,
              style +
                  R"( stroke="#fff" stroke-width="3" paint-order="stroke" text-anchor="middle")");
    return true;
}

void
Labels::WriteBeside(Svg& svg,
                    Pixel mark,
                    double radius,
                    const std::string& text,
                    const std::string& style)
{
    const double x = radius + 4 + GetTextWidth(text) / 2;
    const double y = radius + 2 + HALF_HEIGHT;
    std::vector<std::pair<size_t, Pixel>> places;
    for (const Pixel step :
         {Pixel{0, -y}, {0, y}, {x, 0}, {-x, 0}, {x - 6, -y}, {6 - x, y}, {6 - x, -y}, {x - 6, y}})
    {
        const Pixel centre{mark.x + step.x, mark.y + step.y};
        places.emplace_back(CountTouching(m_avoided, centre, text), centre);
    }
    std::stable_sort(places.begin(), places.end(), [](const auto& a, const auto& b) {
        return a.first < b.first;
    });
    for (const auto& place : places)
    {
        if (WriteAt(svg, place.second, text, style))
        {
            return;
        }
    }
}

size_t
Labels::CountTouching(const std::vector<Box>& boxes, Pixel centre, const std::string& text)
{
    const double halfWidth = GetTextWidth(text) / 2;
    return std::count_if(boxes.begin(), boxes.end(), [&](const Box& box) {
        return std::abs(box.centre.x - centre.x) < box.half.x + halfWidth &&
               std::abs(box.centre.y - centre.y) < box.half.y + HALF_HEIGHT;
    });
}

} // namespace ns3::cflow::detail
