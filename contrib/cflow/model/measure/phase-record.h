// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PHASE_RECORD_H
#define CFLOW_DETAIL_PHASE_RECORD_H

#include "rate-estimate.h"

#include "ns3/cflow-network.h"

#include <limits>
#include <map>

namespace ns3::cflow::detail
{

/// What happened to a session between two events, and the steady rates that follow from it.
struct PhaseRecord
{
    /// What is known of a phase beforehand.
    struct Setup
    {
        double start = 0; ///< When the nodes take up its routing.
        std::vector<NodeIndex> receivers{};
        uint32_t generationSize = 1;
        double generationBytes = 0; ///< The payload of a full one.
        bool repairs = false;
        bool overloaded = false; ///< Whether sources offer more than is planned.
        double tolerance = 0;
        std::vector<double> hopPackets{}; ///< In a generation, by hop; if OnSent() is called.
        double coarsest = 0.025; ///< No rate with a larger relative error counts as steady.
    };

    /// What was measured in a phase.
    struct Window
    {
        double start = 0; ///< Since when the sources sent under its routing.
        double from = 0;  ///< Where it is not steady, `start`, and the rates are plain means.
        double to = 0;
        bool opened = false;  ///< Whether every receiver has decoded.
        bool steady = false;  ///< Whether the rates are good enough to be judged.
        bool precise = false; ///< Whether a longer run would add little.
        double needed = 0;    ///< An estimate of the time at which it is steady.
        double done = 0;      ///< And of how much has passed of the time until it is precise.
        std::map<NodeIndex, RateEstimate> goodputs{};
        std::map<NodeIndex, double> bytes{}; ///< Decoded from `start` to `to`.
        RateEstimate slowest{};
        double fill = 1; ///< The share of the generations' room that held payload.
        /// If the sources ran out of data at times: the rate that they released.
        std::optional<double> offered{};
    };

    struct Receiver
    {
        ByteSeries decoded; ///< A generation at a time.
        ByteSeries parts;   ///< The same bytes, as each symbol was decoded, if the code tells.
        ByteSeries lost;
    };

    /// The sources first sent at `first`. `last` is the present, or when they fell idle.
    Window Measure(double first, double last) const;
    /// The plain means, steady or not.
    Window Average(double first, double last) const;
    /// The most generations that a window needs.
    double GetMostGenerations() const;
    /// When every receiver first held `rate` for a while, in periods of this length.
    std::optional<double> FindRise(double rate, double period) const;
    /// The mean time between two generations, until `last`.
    double GetPeriod(double last) const;

    Setup setup;
    double end = std::numeric_limits<double>::infinity();
    double lastRest = 0;
    uint32_t next = 0;        ///< The generation after those that it has released.
    ByteSeries generations{}; ///< One for each, or for each symbol that leaves by itself.
    ByteSeries released{};
    ByteSeries singles{};           ///< The part of that which did.
    std::vector<ByteSeries> hops{}; ///< One for each packet that is no repair.
    std::map<NodeIndex, Receiver> receivers{};
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PHASE_RECORD_H
