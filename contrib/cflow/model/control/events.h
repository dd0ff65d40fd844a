// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EVENTS_H
#define CFLOW_DETAIL_EVENTS_H

#include "ns3/cflow-session.h"

namespace ns3::cflow::detail
{

/// Whether an event is about a link, and not about a session.
inline bool
IsLinkEvent(const Event& event)
{
    return event.type <= Event::Type::LINK_CAPACITY || event.type >= Event::Type::LINK_LOSS;
}

/// Whether it is about one receiver.
inline bool
IsMemberEvent(const Event& event)
{
    return event.type == Event::Type::JOIN || event.type == Event::Type::LEAVE;
}

/// The directions that a link's event is about.
inline std::vector<ArcIndex>
GetArcs(const Event& event)
{
    return event.arc ? std::vector{*event.arc}
                     : std::vector{ForwardArc(event.link), BackwardArc(event.link)};
}

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EVENTS_H
