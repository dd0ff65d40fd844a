// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_VERDICT_H
#define CFLOW_DETAIL_VERDICT_H

#include "evidence.h"

namespace ns3::cflow::detail
{

/// What is to be said of one session. Its sentences do not name it.
struct Judgement
{
    Verdict GetVerdict() const;

    std::vector<std::string> failures;
    std::string doubt;
    bool idle = false;     ///< The routing never gave it a rate, so there is nothing to judge.
    bool complete = false; ///< Its finite data have all arrived.
    std::optional<double> neededDuration;
};

/// Sets what was measured against what was predicted. `network` gives the names.
Judgement Judge(const Evidence& evidence, const Network& network);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_VERDICT_H
