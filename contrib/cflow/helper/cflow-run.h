// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_RUN_H
#define CFLOW_RUN_H

#include "ns3/cflow-report.h"

#include <functional>

namespace ns3::cflow
{

/// A fault made on purpose, to see that the validation notices it.
enum class Fault
{
    NONE,              ///< No fault.
    CORRUPT_PAYLOAD,   ///< A link flips a bit in some packets' symbols.
    WRONG_COEFFICIENT, ///< A node uses another coefficient than the receivers assume.
    SLOW_LINK,         ///< The fullest link runs at 80% of what the plan sends on it.
};

/// What goes into a run and comes out of it, besides the scenario and the report.
struct RunExtras
{
    std::string sendFile{};    ///< If not empty, sent instead of test data.
    std::string receiveDir{};  ///< If not empty, each receiver writes its copy of the file here.
    std::string pcap{};        ///< If not empty, the prefix of a capture for each device in use.
    Fault fault = Fault::NONE; ///< A fault to make.
    /// Told now and then the simulated seconds, and an estimate of the share that is done.
    std::function<void(double seconds, double done)> progress{};
    /// If present, used instead of solving. Its arcs are enough: see CompleteRouting().
    std::optional<Routing> routing{};
    /// Told the notices so far, once the input has passed and before the simulation begins.
    std::function<void(const std::vector<std::string>& notices)> start{};
};

/**
 * The whole job: solves, assigns codes, builds the network in ns-3, simulates and measures.
 * It runs and destroys the simulator, and draws from fixed streams: the result depends only on
 * its arguments, RngSeed and RngRun.
 * @throws Error for bad input; a failed run is in Report::verdict
 */
Report Run(const Scenario& scenario, const RunExtras& extras = {});

} // namespace ns3::cflow

#endif // CFLOW_RUN_H
