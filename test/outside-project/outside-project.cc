// SPDX-License-Identifier: GPL-2.0-or-later

// Runs the main job through the installed headers and library alone.

#include "ns3/cflow-module.h"
#include "ns3/random-variable-stream.h"

#include <iostream>

int
main()
{
    using namespace ns3;
    const auto random = CreateObject<UniformRandomVariable>();
    const cflow::Report report = cflow::Run(cflow::GenerateButterfly({}, random));
    std::cout << report;
    return report.verdict == ns3::cflow::Verdict::PASSED ? 0 : 1;
}
