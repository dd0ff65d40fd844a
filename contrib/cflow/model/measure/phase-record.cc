// SPDX-License-Identifier: GPL-2.0-or-later

#include "phase-record.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// When a window is good enough.
struct Criteria
{
    double least;  ///< Generations. With fewer, a straight line could be chance.
    double most;   ///< With these, it is as steady as it will be.
    double steady; ///< The relative error at which it can be judged.
    double precise;
};

Criteria
GetCriteria(const PhaseRecord::Setup& setup, bool singles = false)
{
    // Half the tolerance, so that a sound run is twice its error away from failing.
    const double steady = std::min(setup.tolerance / 2, setup.coarsest);
    const double size = singles ? 32 : setup.generationSize; // one symbol says little
    if (setup.repairs) // at 1% loss, 3,200 symbols see some thirty repairs on a hop
    {
        return {std::max(16.0, 3200 / size), std::max(100.0, 64000 / size), steady, steady};
    }
    // Without repair a run is periodic, and can show a rate to half of the 0.1% that it may exceed.
    // Under overload it only becomes so, and a few points can lie on a line by chance.
    return {std::max(setup.overloaded ? 24.0 : 3.0, 300 / size),
            std::max(60.0, 30000 / size),
            steady,
            std::min(steady, 0.0005)};
}

/// What the hops say of a session's rate, each by the generations' worth of packets that it sent.
struct HopRates
{
    double ceiling = std::numeric_limits<double>::infinity(); ///< The most that all can have held.
    double doubt = 0; ///< The largest of their errors, and of their shortfalls from the sources.
};

HopRates
MeasureHops(const PhaseRecord& phase, double from, double to, double released)
{
    HopRates rates;
    for (size_t hop = 0; hop < phase.hops.size(); ++hop)
    {
        if (const double packets = phase.setup.hopPackets[hop]; packets > 0)
        {
            const double bytes = phase.setup.generationBytes / packets;
            const auto [rate, error] = EstimateRate(phase.hops[hop], from, to);
            rates.ceiling =
                rate > 0 ? std::min(rates.ceiling, (rate + error) * bytes) : rates.ceiling;
            rates.doubt = std::max({rates.doubt, error * bytes, released - rate * bytes});
        }
    }
    return rates;
}

/// Sets a window's rates to their slopes. @return the largest relative error
double
Fit(const PhaseRecord& phase, bool ripe, PhaseRecord::Window& window)
{
    const PhaseRecord::Setup& setup = phase.setup;
    const double from = window.from;
    const double to = window.to;
    const double released = EstimateRate(phase.released, from, to).rate;
    // Symbols leave by themselves only where there is too little data for whole generations.
    const double bytes = phase.released.GetGain(from, to);
    const bool light = phase.singles.GetGain(from, to) > setup.tolerance * bytes / 2;
    window.fill = light ? 1 : bytes / (phase.generations.GetGain(from, to) * setup.generationBytes);
    window.offered = light || phase.lastRest > from ? std::optional(released) : std::nullopt;

    const HopRates hops = MeasureHops(phase, from, to, released);

    double worst = 0;
    for (const NodeIndex node : setup.receivers)
    {
        const PhaseRecord::Receiver& receiver = phase.receivers.at(node);
        const RateEstimate whole = EstimateRate(receiver.decoded, from, to);
        const RateEstimate parts = EstimateRate(receiver.parts, from, to);
        // What lasts is no more than the slowest hop has carried. A receiver can show more for a
        // long time: by drawing on what piled up under overload, or with generations that overtake.
        const bool piling = setup.overloaded && !setup.repairs;
        double rate = piling || parts.rate > 0 ? std::min(whole.rate, hops.ceiling) : whole.rate;
        // While a backlog grows or drains, the slope is not the rate. One that has grown for as
        // long as a window ever needs is no transient.
        const double growth = released - rate - 8 * receiver.lost.GetGain(from, to) / (to - from);
        double error = piling ? whole.error : std::max({whole.error, -growth, ripe ? 0 : growth});
        // A generation waits for its unluckiest packet, so symbols come far more evenly. But they
        // hide a slow hop that carries few of them, and so count only as far as every hop keeps
        // pace with the sources, and generations do within their own error.
        const double doubt = std::max(
            {parts.error, std::abs(released - parts.rate), hops.doubt, growth - whole.error});
        if (parts.rate > 0 && doubt < error)
        {
            rate = parts.rate;
            error = doubt;
        }
        worst = std::max(worst, error > 0 ? error / rate : 0);
        window.goodputs[node] = {rate, error};
        if (node == setup.receivers.front() || rate < window.slowest.rate)
        {
            window.slowest = {rate, error};
        }
    }
    return worst;
}

} // namespace

PhaseRecord::Window
PhaseRecord::Measure(double first, double last) const
{
    Window window = Average(first, last);
    const double elapsed = window.to - window.start;

    // The pipeline is full when the last receiver has decoded once.
    double filled = 0;
    window.opened = !setup.receivers.empty();
    for (const NodeIndex node : setup.receivers)
    {
        const ByteSeries& decoded = receivers.at(node).decoded;
        const double once = decoded.GetFirstTime().value_or(window.to);
        window.opened &= once < window.to;
        filled = std::max(filled, once - window.start);
    }
    // The first generations meet emptier links than the later ones, so wait as long again. A
    // periodic run has shown that within some dozens of generations.
    const double period = GetPeriod(window.to);
    const bool periodic = !setup.repairs && !setup.overloaded;
    const double settled = filled + (periodic ? std::min(filled, 64 * period) : filled);
    const double skipped = std::max(settled, filled + (elapsed - filled) / 4);
    const double count = window.opened ? generations.GetGain(window.start + skipped, window.to) : 0;

    const Criteria criteria = GetCriteria(setup, singles.GetTotal() > 0);
    double error = 0;
    if (count >= criteria.least)
    {
        Window fitted = window;
        fitted.from = window.start + skipped;
        // Single symbols may be small, so they count by their bytes here.
        const double full = released.GetGain(fitted.from, window.to) / setup.generationBytes;
        const bool ripe = (singles.GetTotal() > 0 ? full : count) >= GetMostGenerations();
        error = Fit(*this, ripe, fitted);
        fitted.steady = ripe || error <= criteria.steady;
        fitted.precise = ripe || error <= criteria.precise;
        window = fitted.steady ? fitted : window;
    }

    // An error falls as the window grows, and a quarter of the time is skipped.
    const auto getLength = [&](double aim) {
        const double needed = std::clamp(count * error / aim, criteria.least, criteria.most);
        const double measured = needed * (period > 0 ? period : elapsed);
        return std::max({settled + measured, filled + measured / 0.75, 1.1 * elapsed});
    };
    window.needed = window.start + getLength(criteria.steady);
    window.done = window.precise ? 1 : elapsed > 0 ? elapsed / getLength(criteria.precise) : 0;
    return window;
}

PhaseRecord::Window
PhaseRecord::Average(double first, double last) const
{
    Window window;
    window.start = window.from = std::max(setup.start, first);
    window.to = std::max(window.start, std::min(end, last));
    const double span = window.to - window.from;
    // The rate that would last lies between what came out and what went in.
    const double sent = span > 0 ? 8 * released.Interpolate(window.to) / span : 0;
    for (const NodeIndex node : setup.receivers)
    {
        window.bytes[node] = receivers.at(node).decoded.Interpolate(window.to);
        const double rate = span > 0 ? 8 * window.bytes[node] / span : 0;
        window.goodputs[node] = {rate, std::abs(sent - rate)};
        if (node == setup.receivers.front() || rate < window.slowest.rate)
        {
            window.slowest = window.goodputs[node];
        }
    }
    return window;
}

double
PhaseRecord::GetMostGenerations() const
{
    return GetCriteria(setup).most;
}

std::optional<double>
PhaseRecord::FindRise(double rate, double period) const
{
    const double span = std::max(1.0, GetCriteria(setup).least / 8) * period;
    std::optional<double> last;
    for (const NodeIndex node : setup.receivers)
    {
        const auto risen = receivers.at(node).decoded.FindRise(rate, span);
        if (!risen)
        {
            return std::nullopt;
        }
        last = std::max(last, risen);
    }
    return last;
}

double
PhaseRecord::GetPeriod(double last) const
{
    const double steps = generations.Interpolate(last) - 1;
    return steps >= 1 ? (last - generations.GetFirstTime().value_or(last)) / steps : 0;
}

} // namespace ns3::cflow::detail
