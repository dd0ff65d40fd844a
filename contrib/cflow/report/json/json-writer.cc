// SPDX-License-Identifier: GPL-2.0-or-later

#include "json-writer.h"

#include "report/escape.h"

#include <array>
#include <charconv>
#include <cmath>
#include <ostream>

namespace ns3::cflow::detail
{

JsonWriter::JsonWriter(std::ostream& out)
    : m_out(out)
{
}

JsonWriter&
JsonWriter::Key(std::string_view key)
{
    Token(m_depth == 1 ? "\n " : "");
    AppendJsonString(m_buffer, key);
    m_buffer += ':';
    m_follows = false;
    return *this;
}

void
JsonWriter::Null()
{
    Token("null");
}

void
JsonWriter::Open(char bracket)
{
    Token({&bracket, 1});
    ++m_depth;
    m_follows = false;
}

void
JsonWriter::Close(char bracket)
{
    m_buffer += bracket;
    m_follows = true;
    if (--m_depth == 0)
    {
        m_buffer += '\n';
    }
    if (m_depth == 0 || m_buffer.size() > 65536)
    {
        m_out.write(m_buffer.data(), m_buffer.size());
        m_buffer.clear();
    }
}

void
JsonWriter::Token(std::string_view token)
{
    if (m_follows)
    {
        m_buffer += ',';
    }
    m_buffer += token;
    m_follows = true;
}

void
JsonWriter::Number(double value)
{
    if (!std::isfinite(value))
    {
        Null();
        return;
    }
    // Rates read better as 2000000 than as 2e+06.
    const bool plain = std::abs(value) >= 1e-4 && std::abs(value) < 1e16;
    const auto format = plain ? std::chars_format::fixed : std::chars_format::general;
    std::array<char, 32> digits;
    const char* end =
        std::to_chars(digits.data(), digits.data() + digits.size(), value, format).ptr;
    Token(std::string_view(digits.data(), end - digits.data()));
}

void
JsonWriter::String(std::string_view text)
{
    Token("");
    AppendJsonString(m_buffer, text);
}

} // namespace ns3::cflow::detail
