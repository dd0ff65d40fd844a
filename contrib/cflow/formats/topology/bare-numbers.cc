// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/network/units.h"
#include "settling.h"

#include <array>

namespace ns3::cflow::detail
{
namespace
{

/// Warns of values so far from any network's that their unit is probably wrong.
void
NoteImplausible(ParsedTopology& parsed)
{
    // The largest of each, by whether the unit was assumed.
    std::array<double, 2> rate{};
    std::array<double, 2> time{};
    const bool rateUnit = parsed.capacityUnit || parsed.options.capacityUnit;
    const bool timeUnit = parsed.delayUnit || parsed.options.delayUnit;
    for (const auto& link : parsed.links)
    {
        double& widest = rate[link.bareCapacity && !rateUnit];
        widest = std::fmax(widest, std::fmax(link.capacity, link.backwardCapacity));
        double& longest = time[link.bareDelay && !timeUnit];
        longest = std::fmax(longest, link.delay);
    }
    const auto warn = [&](bool implausible, const std::string& value, std::string_view advice) {
        if (implausible)
        {
            parsed.Note(Text("The largest ", value, ", which is implausible. ", advice));
        }
    };
    warn(rate[0] >= 1e14, "capacity is " + FormatRate(rate[0]), "Check its unit.");
    warn(time[0] >= 60, "delay is " + FormatTime(time[0]), "Check its unit.");
    const auto capacity = "capacity without a unit is then " + FormatRate(rate[1]);
    warn(rate[1] >= 1e12,
         capacity,
         parsed.usualCapacityUnit > 1 ? "If the file counts in bit/s, give --capacityUnit=bps; if "
                                        "in kbit/s, --capacityUnit=kbps."
                                      : "Check its unit.");
    warn(rate[1] > 0 && rate[1] <= 1e3, capacity, "Check its unit.");
    const auto delay = "delay without a unit is then " + FormatTime(time[1]);
    warn(time[1] >= 1 || (time[1] > 0 && time[1] < 1e-4), delay, "Check --delayUnit.");
    if (const double loss = parsed.largestBareLoss;
        loss > 0 && (!parsed.definesNames || loss >= 0.5))
    {
        parsed.Note(Text("Losses without a unit were read as shares, so ",
                         loss,
                         " is ",
                         100 * loss,
                         "%. If they are percentages, as in Mininet, write ",
                         loss,
                         "%."));
    }
}

} // namespace

void
SettleUnits(ParsedTopology& parsed)
{
    const auto statedRate = parsed.capacityUnit ? parsed.capacityUnit : parsed.options.capacityUnit;
    const auto statedTime = parsed.delayUnit ? parsed.delayUnit : parsed.options.delayUnit;
    const double rateUnit = statedRate.value_or(parsed.usualCapacityUnit);
    const double timeUnit = statedTime.value_or(parsed.usualDelayUnit);
    bool bareCapacities = false;
    bool bareDelays = false;
    for (auto& link : parsed.links)
    {
        link.capacity *= link.bareCapacity ? rateUnit : 1;
        link.backwardCapacity *= link.bareCapacity ? rateUnit : 1;
        link.delay = link.bareDelay ? Scale(link.delay, timeUnit) : link.delay;
        link.loss = std::isnan(link.loss) ? parsed.options.loss : link.loss;
        bareCapacities |= link.bareCapacity;
        bareDelays |= link.bareDelay && link.delay > 0;
        if (std::isinf(link.capacity) || std::isinf(link.backwardCapacity))
        {
            RefuseLink(parsed, link, " has a capacity too large to be a number.");
        }
    }
    const auto scale = [&](std::optional<double>& rate, bool bare) {
        if (rate && bare)
        {
            *rate *= rateUnit;
            bareCapacities = true;
        }
    };
    for (auto& entry : parsed.nodes)
    {
        scale(entry.node.uplink, entry.bareUplink);
        scale(entry.node.downlink, entry.bareDownlink);
    }
    const auto unitOf = [](const std::string& one) { return one.substr(2); };
    if (bareCapacities && !statedRate)
    {
        parsed.Note("Capacities without a unit were read as " + unitOf(FormatRate(rateUnit)) +
                    "; --capacityUnit sets another.");
    }
    if (bareDelays && !statedTime)
    {
        parsed.Note("Delays without a unit were read as " + unitOf(FormatTime(timeUnit)) +
                    "; --delayUnit sets another.");
    }
    if (!bareCapacities && parsed.options.capacityUnit)
    {
        parsed.Note("capacityUnit was not applied: no capacity lacks a unit.");
    }
    else if (parsed.options.capacityUnit.value_or(rateUnit) != rateUnit)
    {
        parsed.Note("capacityUnit was not applied: the file states its own.");
    }
    NoteImplausible(parsed);
}

} // namespace ns3::cflow::detail
