// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SVG_H
#define CFLOW_DETAIL_SVG_H

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::cflow::detail
{

/// A place on a picture, in pixels from the top left.
struct Pixel
{
    double x = 0;
    double y = 0;
};

/// @return a colour of Okabe and Ito's palette, which colour-blind readers can tell apart
std::string_view GetColour(size_t index);

/// @return about how many pixels wide a text is
double GetTextWidth(std::string_view text);

/// A picture under way. `style` is a list of attributes, and markup; `text` and `tip` are text.
class Svg
{
  public:
    Svg();

    void Line(const std::vector<Pixel>& points, std::string_view style, std::string_view tip = "");
    void Polygon(const std::vector<Pixel>& points, std::string_view style);
    void Box(Pixel corner, Pixel size, std::string_view style, std::string_view tip = "");
    void Circle(Pixel centre, double radius, std::string_view style, std::string_view tip = "");
    void Label(Pixel baseline, std::string_view text, std::string_view style = "");

    /// @return the `svg` element, which can stand in a page or as a file of its own
    std::string Finish(Pixel size, std::string_view description) const;

  private:
    void Points(const std::vector<Pixel>& points);
    void Close(std::string_view tag, std::string_view style, std::string_view tip);

    std::ostringstream m_body;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SVG_H
