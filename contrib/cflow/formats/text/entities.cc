// SPDX-License-Identifier: GPL-2.0-or-later

#include "entities.h"

#include "model/network/units.h"
#include "scanning.h"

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
EncodeEntities(std::string_view text, std::string_view special)
{
    std::string encoded;
    for (const char c : text)
    {
        encoded +=
            special.find(c) == special.npos ? std::string(1, c) : "&#" + std::to_string(c) + ";";
    }
    return encoded;
}

} // namespace ns3::cflow::detail
