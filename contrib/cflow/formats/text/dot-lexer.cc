// SPDX-License-Identifier: GPL-2.0-or-later

#include "dot-lexer.h"

#include "read-limits.h"

namespace ns3::cflow::detail
{
namespace
{

/// Appends a "quoted string", in which a backslash escapes a quote, a backslash or a line end.
void
TakeString(Cursor& cursor, std::string& text)
{
    const auto rest = cursor.rest;
    size_t i = 1;
    for (; i < rest.size() && rest[i] != '"'; ++i)
    {
        const char next = i + 1 < rest.size() ? rest[i + 1] : ' ';
        const bool escape = rest[i] == '\\' && (next == '"' || next == '\\' || next == '\n');
        i += escape ? 1 : 0;
        text.append(escape && next == '\n' ? 0 : 1, rest[i]);
        TOKEN_SIZE.Check(text.size());
    }
    if (i == rest.size())
    {
        throw Error("a string is not closed.");
    }
    cursor.Take(i + 1);
}

std::string
TakeHtml(Cursor& cursor)
{
    size_t depth = 0;
    for (size_t i = 0; i < cursor.rest.size(); ++i)
    {
        TOKEN_SIZE.Check(i);
        depth += cursor.rest[i] == '<' ? 1 : 0;
        if (cursor.rest[i] == '>' && --depth == 0)
        {
            return std::string(cursor.Take(i + 1).substr(1, i - 1));
        }
    }
    throw Error("an HTML string is not closed.");
}

size_t
MeasureWord(std::string_view text)
{
    const bool number = IsDigit(text[0]) || text[0] == '.' || text[0] == '-';
    size_t size = 0;
    for (; size < text.size(); ++size)
    {
        const char c = text[size];
        const bool sign = (c == '-' || c == '+') && number && size + 1 < text.size() &&
                          (IsDigit(text[size + 1]) || text[size + 1] == '.') &&
                          (size == 0 || (text[size - 1] | 0x20) == 'e');
        if (!IsLetter(c) && !IsDigit(c) && c != '_' && c != '.' && (c & 0x80) == 0 && !sign)
        {
            break;
        }
    }
    TOKEN_SIZE.Check(size);
    return size;
}

} // namespace

void
SkipDotSpace(Cursor& cursor)
{
    while (cursor.SkipSpace() && (StartsWith(cursor.rest, "//") || StartsWith(cursor.rest, "/*")))
    {
        const std::string_view end = cursor.rest[1] == '/' ? "\n" : "*/";
        cursor.Take(cursor.rest.find(end, 2));
        cursor.Take(end.size());
    }
}

DotToken
TakeDotToken(Cursor& cursor)
{
    SkipDotSpace(cursor);
    DotToken token{DotToken::Kind::NAME, "", cursor.line};
    if (cursor.rest.empty())
    {
        token.kind = DotToken::Kind::END;
    }
    else if (cursor.rest[0] == '"')
    {
        while (StartsWith(cursor.rest, "\"")) // "a" + "b"
        {
            TakeString(cursor, token.text);
            SkipDotSpace(cursor);
            if (!StartsWith(cursor.rest, "+"))
            {
                break;
            }
            cursor.Take(1);
            SkipDotSpace(cursor);
        }
    }
    else if (cursor.rest[0] == '<')
    {
        token.text = TakeHtml(cursor);
    }
    else if (const size_t size = MeasureWord(cursor.rest))
    {
        token.text = cursor.Take(size);
        if (size >= 4 && IsOneOf(Lower(token.text), "node edge graph digraph subgraph strict"))
        {
            token = {DotToken::Kind::KEYWORD, Lower(token.text), token.line};
        }
    }
    else
    {
        const bool edge = StartsWith(cursor.rest, "--") || StartsWith(cursor.rest, "->");
        token = {DotToken::Kind::MARK, std::string(cursor.Take(edge ? 2 : 1)), token.line};
    }
    return token;
}

} // namespace ns3::cflow::detail
