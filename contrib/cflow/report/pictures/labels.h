// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LABELS_H
#define CFLOW_DETAIL_LABELS_H

#include "svg.h"

namespace ns3::cflow::detail
{

/// Writes text on a picture where there is room, and leaves it out where there is none.
class Labels
{
  public:
    explicit Labels(Pixel size);

    /// No text may touch this box.
    void Cover(Pixel centre, Pixel halfSize);
    /// Text goes over this point only if it has no better place.
    void Avoid(Pixel point);

    /// @return whether there was room
    bool WriteAt(Svg& svg, Pixel centre, const std::string& text, const std::string& style);
    /// Writes on the best side of a round mark.
    void WriteBeside(Svg& svg,
                     Pixel mark,
                     double radius,
                     const std::string& text,
                     const std::string& style);

  private:
    struct Box
    {
        Pixel centre;
        Pixel half;
    };

    static size_t CountTouching(const std::vector<Box>& boxes,
                                Pixel centre,
                                const std::string& text);

    Pixel m_size;
    std::vector<Box> m_covered;
    std::vector<Box> m_avoided;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LABELS_H
