// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOLD_DOWN_H
#define CFLOW_DETAIL_HOLD_DOWN_H

#include <algorithm>
#include <limits>

namespace ns3::cflow::detail
{

/**
 * Keeps a link from flapping. Bad news is taken at once; good news only when it has lasted, and
 * twice as long each time that it has soon proved wrong. Times are counted in polls.
 */
class HoldDown
{
  public:
    explicit HoldDown(double least)
        : m_least(least),
          m_length(least)
    {
    }

    /// For how long good news must last.
    double GetLength() const
    {
        return m_length;
    }

    void NoteBetter(double now)
    {
        m_better = now;
    }

    void NoteWorse(double now)
    {
        constexpr double SOON = 64;
        constexpr double LONGEST = 1024;
        if (m_better > m_worse)
        {
            m_length =
                now - m_better < SOON + 4 * m_length ? std::min(2 * m_length, LONGEST) : m_least;
        }
        m_worse = now;
    }

  private:
    double m_least;
    double m_length;
    double m_better = -std::numeric_limits<double>::infinity();
    double m_worse = m_better;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOLD_DOWN_H
