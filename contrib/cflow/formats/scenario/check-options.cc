// SPDX-License-Identifier: GPL-2.0-or-later

#include "check-options.h"

#include "model/network/text.h"
#include "model/network/units.h"

#include "ns3/cflow-error.h"

namespace ns3::cflow::detail
{
namespace
{

void
RequireRange(const char* key, double value, double least, double most, const char* unit = "")
{
    if (value >= least && value <= most) // false for NaN
    {
        return;
    }
    const auto range = Text(FormatNumber(least), " to ", FormatNumber(most), unit);
    throw Error(Text(key, " is ", FormatNumber(value), unit, "; it must be from ", range, "."));
}

} // namespace

void
CheckOptions(const SolveOptions& solve, const RunOptions& run)
{
    constexpr double LONGEST = 1e6; // seconds: well inside ns-3's clock, even in picoseconds
    RequireRange("timeLimit", solve.timeLimit, 0, LONGEST, " s");
    RequireRange("controlDelay", run.controlDelay, 0, LONGEST, " s");
    RequireRange("duration", run.duration, 0, LONGEST, " s");
    RequireRange("symbolSize", run.symbolSize, 1, 65535, " bytes");
    RequireRange("generationSize", run.generationSize, 0, 65535);
    RequireRange("offeredLoad", run.offeredLoad, 0.001, 100);
    RequireRange("burstLength", run.burstLength, 1, 10000);
    RequireRange("tolerance", run.tolerance, 0, 1);
}

} // namespace ns3::cflow::detail
