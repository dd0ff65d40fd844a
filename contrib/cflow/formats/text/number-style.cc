// SPDX-License-Identifier: GPL-2.0-or-later

#include "number-style.h"

#include "model/network/text.h"
#include "scanning.h"

#include "ns3/cflow-error.h"

#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// Whether `text` is digits in thousands with one kind of mark between them: "9,920,000".
bool
IsGrouped(std::string_view text)
{
    const size_t lead = text.size() % 4;
    if (lead == 0 || text.size() < 5 || text[0] == '0' || IsDigit(text[lead]))
    {
        return false;
    }
    for (size_t i = 0; i < text.size(); ++i)
    {
        if (i % 4 == lead ? text[i] != text[lead] : !IsDigit(text[i]))
        {
            return false;
        }
    }
    return true;
}

[[noreturn]] void
RefuseNumber(const std::string& text, const std::string& reason)
{
    throw Error(Quote(text) + " may have a decimal mark or a thousands separator" + reason +
                ". Write it without one, or with another number of decimals.");
}

/// The digits and marks that a cell starts with.
struct Numeral
{
    std::string text;
    size_t mark;  ///< Where the last mark is.
    bool lone;    ///< There is no other.
    bool decimal; ///< It can be the decimal mark.
};

/// Nothing for a cell that starts with no well-formed number, or with one that has no marks.
std::optional<Numeral>
FindNumeral(std::string& cell)
{
    constexpr size_t LONGEST_NUMBER = 100;
    constexpr std::string_view DIGITS = "0123456789";
    if (cell.empty() || cell.size() > LONGEST_NUMBER || !IsDigit(cell[0]))
    {
        return std::nullopt;
    }
    for (const std::string_view space : {"\xC2\xA0", "\xE2\x80\xAF"})
    {
        for (size_t at = 0; (at = cell.find(space, at)) != cell.npos;)
        {
            cell.replace(at, space.size(), " ");
        }
    }
    auto text =
        cell.substr(0, cell.find_last_of(DIGITS, cell.find_first_not_of("0123456789.,' ")) + 1);
    const size_t mark = text.find_last_not_of(DIGITS);
    if (mark == text.npos)
    {
        return std::nullopt;
    }
    const bool decimal = (text[mark] == '.' || text[mark] == ',') && text.find(text[mark]) == mark;
    const bool lone = decimal && text.find_first_not_of(DIGITS) == mark;
    if (!lone && !IsGrouped(decimal ? text.substr(0, mark) : text))
    {
        return std::nullopt;
    }
    return Numeral{std::move(text), mark, lone, decimal};
}

} // namespace

NumberStyle::NumberStyle(char separator, ParsedTopology& parsed)
    : m_separator(separator),
      m_parsed(parsed)
{
}

void
NumberStyle::Observe(std::string cell)
{
    const auto numeral = FindNumeral(cell);
    if (!numeral || (numeral->lone && IsGrouped(numeral->text)))
    {
        return;
    }
    for (const bool comma : {false, true})
    {
        if (const size_t at = numeral->text.find(comma ? ',' : '.'); at != std::string::npos)
        {
            (numeral->decimal && at == numeral->mark ? m_decimal : m_grouping)[comma] =
                numeral->text;
        }
    }
}

bool
NumberStyle::IsDecimalMark(const std::string& number, bool comma)
{
    if (!IsGrouped(number))
    {
        return true;
    }
    if (std::exchange(m_doubtful[comma], number).empty())
    {
        m_tookForDecimal[comma] = m_grouping[comma].empty();
    }
    if (!m_tookForDecimal[comma])
    {
        m_parsed.Note(
            Text(comma ? "Commas" : "Points", " in numbers were read as thousands separators."));
        return false;
    }
    if (comma && m_separator != ';' && m_decimal[comma].empty())
    {
        RefuseNumber(number, "");
    }
    if (!comma && m_separator == ';')
    {
        m_parsed.Note("Points in numbers were read as decimal marks, not as thousands separators.");
    }
    return true;
}

void
NumberStyle::Normalize(std::string& cell)
{
    const auto numeral = FindNumeral(cell);
    if (!numeral)
    {
        return;
    }
    Observe(cell);
    const auto& [text, mark, lone, canBeDecimal] = *numeral;
    const bool decimal = lone ? IsDecimalMark(text, text[mark] == ',') : canBeDecimal;
    for (const bool comma : {false, true})
    {
        const auto& against = !m_tookForDecimal[comma]    ? m_decimal[comma]
                              : m_grouping[comma].empty() ? m_decimal[!comma]
                                                          : m_grouping[comma];
        if (!m_doubtful[comma].empty() && !against.empty())
        {
            RefuseNumber(m_doubtful[comma], ", beside " + Quote(against));
        }
    }
    if (decimal && text[mark] == ',')
    {
        m_parsed.Note("Commas in numbers were read as decimal marks.");
    }
    std::string plain;
    for (size_t i = 0; i < text.size(); ++i)
    {
        plain.append(IsDigit(text[i]) ? 1 : 0, text[i]).append(decimal && i == mark ? 1 : 0, '.');
    }
    cell.replace(0, text.size(), plain);
}

} // namespace ns3::cflow::detail
