// SPDX-License-Identifier: GPL-2.0-or-later

#include "fair-share.h"

namespace ns3::cflow::detail
{

namespace
{

/// So little other traffic is within any tolerance, and the sources' pauses make room for it.
constexpr double NEGLIGIBLE = 0.002;

/// A change of less than this factor is not worth a new routing.
constexpr double WORTHWHILE = 1.05;

/// The share of each of the large flows if cflow is one more, less a twentieth so that its packets
/// never stand in a queue disc. Flows of under half the largest are taken to want no more.
double
GetFloor(const FairShare::Sample& sample)
{
    double largest = 0;
    double total = 0;
    for (const auto& [flow, bytes] : sample.flows)
    {
        largest = std::max<double>(largest, bytes);
        total += bytes;
    }
    double large = 0;
    double small = 0;
    for (const auto& [flow, bytes] : sample.flows)
    {
        large += 2 * bytes >= largest ? 1 : 0;
        small += 2 * bytes >= largest ? 0 : bytes / total * sample.other / sample.seconds;
    }
    return 0.95 * std::max(0.05, 1 - small) / (1 + std::max(1.0, large));
}

} // namespace

std::optional<double>
FairShare::Update(const Sample& sample, double poll, double taken, double needed, bool tight)
{
    m_other = (m_other + sample.other / sample.seconds) / 2;
    m_floor = sample.flows.empty() ? m_floor : GetFloor(sample);
    if (const auto less = GiveWay(sample, needed); less && *less < taken)
    {
        m_hold.NoteWorse(poll);
        return less;
    }
    const auto more = TakeMore(sample, taken);
    if (!more || !tight)
    {
        return std::nullopt;
    }
    m_hold.NoteBetter(poll);
    return more;
}

double
FairShare::Yield(double other) const
{
    // The others get twice what they had. A flow that wants more shows it by taking that as well,
    // and so a few steps lead down to the fair share.
    return std::max(m_floor, 0.99 - 2 * other);
}

std::optional<double>
FairShare::Anticipate(double taken) const
{
    const double less = Yield(m_other);
    // A link that has been given up in part stays as it is, or each new plan would undo a rise.
    return taken == 1 && less * WORTHWHILE < 1 ? std::optional(less) : std::nullopt;
}

std::optional<double>
FairShare::GiveWay(const Sample& sample, double needed)
{
    // A link with time to spare holds nobody up, whatever was planned.
    const bool full = sample.own + sample.other > 0.97 * sample.seconds;
    const double excess = sample.other - (1 + NEGLIGIBLE - needed) * sample.seconds;
    m_debt = std::max(0.0, m_debt + (full ? excess : std::min(0.0, excess)));
    m_trouble = m_debt == 0 ? Stretch()
                            : Stretch{m_trouble.seconds + sample.seconds,
                                      m_trouble.other + sample.other,
                                      m_trouble.polls + (sample.other > 0 ? 1 : 0)};

    // One short burst is over before a new routing could help.
    if (m_debt < 8 * sample.packetTime || m_trouble.polls < 3 || sample.other == 0)
    {
        return std::nullopt;
    }
    const double other =
        std::max(m_trouble.other / m_trouble.seconds, sample.other / sample.seconds / 2);
    if (needed < m_floor * WORTHWHILE * WORTHWHILE)
    {
        m_debt = 0;
        m_trouble = {};
        return std::nullopt;
    }
    return Yield(other);
}

std::optional<double>
FairShare::TakeMore(const Sample& sample, double taken)
{
    m_calm = {m_calm.seconds + sample.seconds, m_calm.other + sample.other, m_calm.polls + 1};
    if (m_calm.polls < m_hold.GetLength())
    {
        return std::nullopt;
    }
    // TCP takes all that it is left, so what it does not take is really free. The margin is for
    // flows that are uneven.
    const double other = m_calm.other / m_calm.seconds;
    const double free = other < NEGLIGIBLE ? 1 : 0.99 - 1.15 * other;
    m_calm = {};
    return free > taken * (free == 1 ? 1 : WORTHWHILE) ? std::optional(free) : std::nullopt;
}

double
FairShare::GetTrouble() const
{
    return m_trouble.seconds;
}

void
FairShare::Restart()
{
    m_debt = 0;
    m_trouble = m_calm = {};
}

} // namespace ns3::cflow::detail
