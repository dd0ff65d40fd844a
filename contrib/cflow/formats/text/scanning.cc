// SPDX-License-Identifier: GPL-2.0-or-later

#include "scanning.h"

#include "model/network/units.h"
#include "read-limits.h"

#include <algorithm>
#include <charconv>
#include <map>

namespace ns3::cflow::detail
{
namespace
{

std::string
ToUtf8(uint32_t code)
{
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    std::string text(1, static_cast<char>((more > 0 ? 0xFF80 >> more : 0) | code >> (6 * more)));
    for (int i = more - 1; i >= 0; --i)
    {
        text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
    }
    return text;
}

/// HTML 4's entities, and XML's apos. One without a number follows on from the one before.
constexpr std::string_view ENTITIES =
    "apos=39 quot=34 amp=38 lt=60 gt=62 nbsp=160 iexcl cent pound curren yen brvbar sect uml copy "
    "ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm "
    "raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "
    "Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times "
    "Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring "
    "aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute "
    "ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml OElig=338 oelig "
    "Scaron=352 scaron Yuml=376 fnof=402 circ=710 tilde=732 Alpha=913 Beta Gamma Delta Epsilon "
    "Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho Sigma=931 Tau Upsilon Phi Chi Psi "
    "Omega alpha=945 beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron "
    "pi rho sigmaf sigma tau upsilon phi chi psi omega thetasym=977 upsih piv=982 ensp=8194 emsp "
    "thinsp=8201 zwnj=8204 zwj lrm rlm ndash=8211 mdash lsquo=8216 rsquo sbquo ldquo=8220 rdquo "
    "bdquo dagger=8224 Dagger bull hellip=8230 permil=8240 prime=8242 Prime lsaquo=8249 rsaquo "
    "oline=8254 frasl=8260 euro=8364 image=8465 weierp=8472 real=8476 trade=8482 alefsym=8501 "
    "larr=8592 uarr rarr darr harr crarr=8629 lArr=8656 uArr rArr dArr hArr forall=8704 part=8706 "
    "exist empty=8709 nabla=8711 isin notin ni=8715 prod=8719 sum=8721 minus lowast=8727 "
    "radic=8730 prop=8733 infin ang=8736 and=8743 or cap cup int there4=8756 sim=8764 cong=8773 "
    "asymp=8776 ne=8800 equiv le=8804 ge sub=8834 sup nsub sube=8838 supe oplus=8853 otimes=8855 "
    "perp=8869 sdot=8901 lceil=8968 rceil lfloor rfloor lang=9001 rang loz=9674 spades=9824 "
    "clubs=9827 hearts=9829 diams ";

/// The character that an entity's name stands for, or 0.
uint32_t
ToCodePoint(std::string_view name)
{
    static const auto named = [] {
        std::map<std::string_view, uint32_t> codes;
        uint32_t code = 0;
        for (const auto word : SplitWords(ENTITIES))
        {
            const size_t sign = std::min(word.find('='), word.size());
            code = sign < word.size() ? ParseCount("code", word.substr(sign + 1)) : code + 1;
            codes[word.substr(0, sign)] = code;
        }
        return codes;
    }();
    if (!StartsWith(name, "#"))
    {
        const auto found = named.find(name);
        return found == named.end() ? 0 : found->second;
    }
    const bool hex = StartsWith(name, "#x") || StartsWith(name, "#X");
    const char* end = name.data() + name.size();
    uint32_t code = 0;
    const bool whole =
        std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr == end;
    return whole && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? code : 0;
}

} // namespace

bool
IsOneOf(std::string_view word, std::string_view words)
{
    for (size_t start = 0; start < words.size();)
    {
        const size_t end = std::min(words.find(' ', start), words.size());
        if (words.substr(start, end - start) == word)
        {
            return true;
        }
        start = end + 1;
    }
    return false;
}

bool
IsWholeNumber(std::string_view text)
{
    return !text.empty() && std::all_of(text.begin(), text.end(), IsDigit);
}

bool
IsRateUnit(std::string_view word)
{
    const bool capitals = EndsWith(word, "BPS") || EndsWith(word, "B/S");
    return (capitals ? ToRateUnit(Lower(word)) : ToRateUnit(word)).has_value();
}

Words
SplitWords(std::string_view text, std::string_view separators)
{
    const auto separates = [&](char c) { return IsSpace(c) || separators.find(c) != text.npos; };
    Words words;
    words.reserve(8);
    for (size_t start = 0; start < text.size();)
    {
        const size_t end = std::find_if(text.begin() + start, text.end(), separates) - text.begin();
        if (end > start)
        {
            words.push_back(text.substr(start, end - start));
        }
        start = end + 1;
    }
    return words;
}

std::string_view
Trim(std::string_view text)
{
    for (size_t before = 0; !text.empty() && text.size() != before;)
    {
        before = text.size();
        text.remove_prefix(IsSpace(text.front()) ? 1 : 0);
        text.remove_suffix(!text.empty() && IsSpace(text.back()) ? 1 : 0);
        if (text.empty() || ((text.front() | text.back()) & 0x80) == 0)
        {
            continue;
        }
        for (const std::string_view space :
             {"\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE3\x80\x80", "\xEF\xBB\xBF"})
        {
            text.remove_prefix(StartsWith(text, space) ? space.size() : 0);
            text.remove_suffix(EndsWith(text, space) ? space.size() : 0);
        }
    }
    return text;
}

std::string
Lower(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        c = IsLetter(c) ? static_cast<char>(c | 0x20) : c;
    }
    return lower;
}

std::string
Squash(std::string_view text)
{
    std::string word = Lower(text);
    const auto isMark = [](char c) { return !IsLetter(c) && !IsDigit(c) && (c & 0x80) == 0; };
    word.erase(std::remove_if(word.begin(), word.end(), isMark), word.end());
    return word;
}

std::string
DecodeEntities(std::string_view text)
{
    constexpr size_t LONGEST_ENTITY = 12;
    std::string decoded;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const size_t end = text[i] == '&' ? text.substr(i, LONGEST_ENTITY).find(';') : text.npos;
        if (const uint32_t code = end == text.npos ? 0 : ToCodePoint(text.substr(i + 1, end - 1)))
        {
            decoded += ToUtf8(code);
            i += end;
        }
        else
        {
            decoded += text[i];
        }
    }
    return decoded;
}

std::string
QuoteSome(const std::vector<std::string_view>& names)
{
    constexpr size_t MOST = 8;
    std::string text;
    for (size_t i = 0; i < names.size() && i <= MOST; ++i)
    {
        text += (i == 0 ? "" : ", ") + (i < MOST ? Quote(names[i]) : "...");
    }
    return text;
}

std::string
Count(size_t count, std::string_view noun)
{
    return Text(count, " ", noun, count == 1 ? "" : "s");
}

void
LineList::Add(uint32_t line)
{
    constexpr size_t MOST = 8;
    if (++count <= MOST + 1)
    {
        numbers += count > MOST ? ", ..." : Text(count > 1 ? ", " : "", line);
    }
}

std::string
LineList::Describe() const
{
    return (count == 1 ? "line " : "lines ") + numbers;
}

std::string_view
Cursor::Take(size_t size)
{
    const auto taken = rest.substr(0, size);
    rest.remove_prefix(taken.size());
    line += std::count(taken.begin(), taken.end(), '\n');
    return taken;
}

std::string_view
Cursor::TakeLine()
{
    const auto taken = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(taken.size());
    Take(1);
    return taken;
}

bool
Cursor::SkipSpace()
{
    while (!rest.empty() && (IsSpace(rest.front()) || rest.front() == '#'))
    {
        if (rest.front() == '#')
        {
            TakeLine();
            continue;
        }
        line += rest.front() == '\n' ? 1 : 0;
        rest.remove_prefix(1);
    }
    return !rest.empty();
}

Rows::Rows(std::string_view text, uint32_t& line)
    : m_cursor{text},
      m_line(line)
{
}

bool
Rows::Next()
{
    words.clear();
    if (!m_cursor.SkipSpace())
    {
        return false;
    }
    m_line = m_cursor.line;
    const auto text = m_cursor.TakeLine();
    TOKEN_SIZE.Check(text.size());
    words = SplitWords(text);
    words.erase(std::find_if(words.begin(), words.end(), [](auto word) { return word[0] == '#'; }),
                words.end());
    return true;
}

std::string_view
Rows::operator[](size_t index) const
{
    return index < words.size() ? words[index] : "";
}

bool
Rows::Is(std::string_view keywords) const
{
    return IsOneOf(Lower((*this)[0]), keywords);
}

void
Rows::Require(size_t least, size_t most, std::string_view wanted) const
{
    if (words.size() < least || words.size() > most)
    {
        throw Error(Text("expected ",
                         wanted,
                         ", but found ",
                         words.empty() ? "the end of the file" : Count(words.size(), "value"),
                         "."));
    }
}

} // namespace ns3::cflow::detail
