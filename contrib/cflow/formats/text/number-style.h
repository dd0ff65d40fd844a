// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NUMBER_STYLE_H
#define CFLOW_DETAIL_NUMBER_STYLE_H

#include "formats/topology/parsed-topology.h"

#include <array>

namespace ns3::cflow::detail
{

/**
 * Rewrites a spreadsheet's numbers, such as "2,5", "1.234,5" or "9 920 000", in plain form.
 * "1,000" and "1.000" can be read two ways. The mark is for thousands if other numbers use it so.
 * Otherwise a point is decimal, and so is a comma between semicolons or beside another decimal
 * comma. Any other comma is refused, as is a reading that another number contradicts.
 */
class NumberStyle
{
  public:
    NumberStyle(char separator, ParsedTopology& parsed);

    /// Learns from a cell further down.
    void Observe(std::string cell);
    /// Leaves what follows the number, and any text that is no number, as it is.
    void Normalize(std::string& cell);

  private:
    /// Whether the one comma or point in a number is its decimal mark. Throws if that is open.
    bool IsDecimalMark(const std::string& number, bool comma);

    char m_separator;
    ParsedTopology& m_parsed;
    // Examples from the file, with a point and with a comma.
    std::array<std::string, 2> m_decimal;   ///< Such as 2.5.
    std::array<std::string, 2> m_grouping;  ///< Such as 1.000.000.
    std::array<std::string, 2> m_doubtful;  ///< Such as 1.000.
    std::array<bool, 2> m_tookForDecimal{}; ///< How those were read.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NUMBER_STYLE_H
