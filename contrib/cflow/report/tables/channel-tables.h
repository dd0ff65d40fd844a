// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHANNEL_TABLES_H
#define CFLOW_DETAIL_CHANNEL_TABLES_H

#include "document.h"
#include "report/result.h"

namespace ns3::cflow::detail
{

/// What each node sends onto each channel. Empty if there are no channels.
Section ListBroadcasts(const Result& result, size_t mostRows);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHANNEL_TABLES_H
