// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_PUBLISH_H
#define CFLOW_TOOL_STUDY_PUBLISH_H

#include "folder.h"
#include "report/tables/document.h"
#include "results.h"

namespace ns3::cflow::tool
{

/// Writes the CSV files, the plots and the page. @return what a terminal should show of them
detail::Document Publish(const Results& results, const Folder& folder);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_PUBLISH_H
