// SPDX-License-Identifier: GPL-2.0-or-later

#include "svg.h"

#include "report/escape.h"

#include <array>
#include <cmath>
#include <iomanip>
#include <locale>

namespace ns3::cflow::detail
{

std::string_view
GetColour(size_t index)
{
    constexpr std::array<std::string_view, 7>
        colours{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#555555"};
    return colours[index % colours.size()];
}

double
GetTextWidth(std::string_view text)
{
    return 7.0 * CountCharacters(text);
}

Svg::Svg()
{
    m_body.imbue(std::locale::classic());
    m_body << std::fixed << std::setprecision(1);
}

void
Svg::Line(const std::vector<Pixel>& points, std::string_view style, std::string_view tip)
{
    m_body << "<polyline fill=\"none\"";
    Points(points);
    Close("polyline", style, tip);
}

void
Svg::Polygon(const std::vector<Pixel>& points, std::string_view style)
{
    m_body << "<polygon";
    Points(points);
    Close("polygon", style, "");
}

void
Svg::Box(Pixel corner, Pixel size, std::string_view style, std::string_view tip)
{
    m_body << "<rect x=\"" << corner.x << "\" y=\"" << corner.y << "\" width=\"" << size.x
           << "\" height=\"" << size.y << '"';
    Close("rect", style, tip);
}

void
Svg::Circle(Pixel centre, double radius, std::string_view style, std::string_view tip)
{
    m_body << "<circle cx=\"" << centre.x << "\" cy=\"" << centre.y << "\" r=\"" << radius << '"';
    Close("circle", style, tip);
}

void
Svg::Label(Pixel baseline, std::string_view text, std::string_view style)
{
    m_body << "<text x=\"" << baseline.x << "\" y=\"" << baseline.y << '"'
           << (style.empty() ? "" : " ") << style << '>' << EscapeXml(text) << "</text>\n";
}

std::string
Svg::Finish(Pixel size, std::string_view description) const
{
    const auto width = std::to_string(std::lround(size.x));
    const auto height = std::to_string(std::lround(size.y));
    return R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" + width + "\" height=\"" + height +
           "\" viewBox=\"0 0 " + width + ' ' + height + R"(" role="img" aria-label=")" +
           EscapeXml(description) +
           "\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">\n"
           "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" +
           m_body.str() + "</svg>\n";
}

void
Svg::Points(const std::vector<Pixel>& points)
{
    const char* gap = "";
    m_body << " points=\"";
    for (const auto& point : points)
    {
        m_body << gap << point.x << ',' << point.y;
        gap = " ";
    }
    m_body << '"';
}

void
Svg::Close(std::string_view tag, std::string_view style, std::string_view tip)
{
    m_body << ' ' << style;
    if (tip.empty())
    {
        m_body << "/>\n";
        return;
    }
    m_body << "><title>" << EscapeXml(tip) << "</title></" << tag << ">\n";
}

} // namespace ns3::cflow::detail
