// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EDGE_CURVE_H
#define CFLOW_DETAIL_EDGE_CURVE_H

#include "layout.h"

namespace ns3::cflow::detail
{

/// The line between two nodes of a picture. It bends where it would seem to join a third.
class EdgeCurve
{
  public:
    EdgeCurve(const Layout& layout, NodeIndex from, NodeIndex to);

    /// @return the point `along` pixels from the start, and `aside` pixels to the right
    Pixel At(double along, double aside) const;

    /// @return a line from the start to At(end, aside)
    std::vector<Pixel> Trace(double end, double aside) const;

    double length; ///< Between the two nodes, in a straight line.

  private:
    Pixel m_start;
    Pixel m_direction;
    double m_bend = 0; ///< To the right, at the middle.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EDGE_CURVE_H
