// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DOT_LEXER_H
#define CFLOW_DETAIL_DOT_LEXER_H

#include "scanning.h"

namespace ns3::cflow::detail
{

/// A token of Graphviz's DOT language.
struct DotToken
{
    enum class Kind
    {
        END,
        NAME,    ///< A word, a number or a string, without its quotes but with its backslashes.
        KEYWORD, ///< In lower case.
        MARK,    ///< An edge operator, or any other single character.
    };

    Kind kind = Kind::END;
    std::string text{};
    uint32_t line = 0;

    /// Whether this is the keyword or the mark `word`.
    bool Is(std::string_view word) const
    {
        return kind != Kind::NAME && text == word;
    }
};

/// Skips white space, and comments in the styles of C, C++ and the shell.
void SkipDotSpace(Cursor& cursor);

/// Takes the next token. Unlike Graphviz, it keeps an unquoted 10Gbps or 1e-3 in one piece.
DotToken TakeDotToken(Cursor& cursor);

/// The tokens of a text, for a parser that looks one ahead.
class DotTokens
{
  public:
    /// Keeps `line` current.
    DotTokens(std::string_view text, uint32_t& line);

    const DotToken& Peek() const
    {
        return m_token;
    }

    /// Takes the next token if it is the keyword or the mark `word`.
    bool Accept(std::string_view word)
    {
        const bool found = m_token.Is(word);
        if (found)
        {
            Advance();
        }
        return found;
    }

    /// Takes the next token. @return its text
    std::string Advance();
    /// Accept(), or else Refuse().
    void Expect(std::string_view word);
    /// Advance(), which must give a name.
    std::string TakeName();
    /// Throws an Error that says what stands where `wanted` should.
    [[noreturn]] void Refuse(const std::string& wanted) const;

  private:
    Cursor m_cursor;
    uint32_t& m_line;
    DotToken m_token;
};

/// A token's text as a name or a value: two backslashes are one, as Graphviz shows them.
std::string ToDotName(std::string text);

/// Stands in a label for the name of its node. No file holds it.
constexpr char OWN_DOT_NAME = '\0';

/// A token's text as Graphviz shows it in a label, in the graph called `graph`.
std::string ToDotLabel(std::string_view text, std::string_view graph);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DOT_LEXER_H
