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
        NAME,    ///< A word, a number or a string, without its quotes.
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

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DOT_LEXER_H
