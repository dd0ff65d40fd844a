// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NETWORK_PICTURE_H
#define CFLOW_DETAIL_NETWORK_PICTURE_H

#include "layout.h"

namespace ns3::cflow::detail
{

/**
 * Draws flows as arrows whose width follows their rate, over the idle links. Parallel links are
 * drawn as one. Names are written where they fit, members first, and every node has a tooltip.
 * @return an `svg` element with its legend
 */
std::string DrawNetwork(const Network& network, const Layout& layout, const Drawing& drawing);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NETWORK_PICTURE_H
