// SPDX-License-Identifier: GPL-2.0-or-later

#include "dot-lexer.h"

#include "entities.h"
#include "read-limits.h"

#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// Appends a "quoted string". As in Graphviz, a backslash stays, but for one before " or a line
/// end.
void
TakeString(Cursor& cursor, std::string& text)
{
    const auto rest = cursor.rest;
    size_t copied = 1;
    size_t i = 1;
    for (; i < rest.size() && rest[i] != '"'; ++i)
    {
        if (rest[i] == '\\' && ++i < rest.size() && (rest[i] == '"' || rest[i] == '\n'))
        {
            text.append(rest.substr(copied, i - 1 - copied));
            copied = rest[i] == '"' ? i : i + 1;
        }
        TOKEN_SIZE.Check(i);
    }
    if (i >= rest.size())
    {
        throw Error("a string is not closed.");
    }
    TOKEN_SIZE.Check(text.append(rest.substr(copied, i - copied)).size());
    cursor.Take(i + 1);
}

/// Takes an <HTML string>. Its backslashes escape nothing, so they are doubled.
std::string
TakeHtml(Cursor& cursor)
{
    std::string text;
    size_t depth = 0;
    for (size_t i = 0; i < cursor.rest.size(); ++i)
    {
        TOKEN_SIZE.Check(i);
        const char c = cursor.rest[i];
        depth += c == '<' ? 1 : 0;
        if (c == '>' && --depth == 0)
        {
            cursor.Take(i + 1);
            return text.substr(1);
        }
        text.append(c == '\\' ? 2 : 1, c);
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
        if (size >= 4 && size <= 8 && IsLetter(token.text[2]) &&
            IsOneOf(Lower(token.text), "node edge graph digraph subgraph strict"))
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

DotTokens::DotTokens(std::string_view text, uint32_t& line)
    : m_cursor{text},
      m_line(line)
{
    Advance();
}

std::string
DotTokens::Advance()
{
    m_line = m_cursor.line;
    auto text = std::exchange(m_token, TakeDotToken(m_cursor)).text;
    m_line = m_token.line;
    return text;
}

void
DotTokens::Expect(std::string_view word)
{
    if (!Accept(word))
    {
        Refuse(Quote(word));
    }
}

std::string
DotTokens::TakeName()
{
    if (m_token.kind != DotToken::Kind::NAME)
    {
        Refuse("a name or a value");
    }
    return Advance();
}

void
DotTokens::Refuse(const std::string& wanted) const
{
    throw Error(m_token.kind == DotToken::Kind::END
                    ? "the file is cut short."
                    : "expected " + wanted + ", but found " + Quote(m_token.text) + ".");
}

std::string
ToDotName(std::string text)
{
    size_t kept = std::min(text.find('\\'), text.size());
    for (size_t i = kept; i < text.size(); ++i)
    {
        text[kept++] = text[i];
        i += text[i] == '\\' && text[i + 1] == '\\' ? 1 : 0;
    }
    text.resize(kept);
    return text;
}

std::string
ToDotLabel(std::string_view text, std::string_view graph)
{
    std::string label;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const bool escaped = text[i] == '\\' && i + 1 < text.size();
        const char c = text[escaped ? ++i : i];
        if (escaped && c == 'G')
        {
            NAME_SIZE.Check(label.append(graph).size());
        }
        else
        {
            label += !escaped                           ? c
                     : c == 'N'                         ? OWN_DOT_NAME
                     : c == 'n' || c == 'l' || c == 'r' ? '\n'
                                                        : c;
        }
    }
    return DecodeEntities(label);
}

} // namespace ns3::cflow::detail
