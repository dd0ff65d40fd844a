// SPDX-License-Identifier: GPL-2.0-or-later

#include "source-text.h"

#include "read-limits.h"
#include "scanning.h"

#include <iconv.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

namespace ns3::cflow::detail
{
namespace
{

using namespace std::string_view_literals;

uint32_t
LineAt(std::string_view text, size_t offset)
{
    return 1 + std::count(text.begin(), text.begin() + offset, '\n');
}

/// The bytes in the UTF-8 character that starts `text`, or 0 if it is not valid (RFC 3629).
size_t
CharacterSize(std::string_view text)
{
    const uint8_t lead = text[0];
    const size_t size = lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : lead < 0xF5 ? 4 : 0;
    uint8_t least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (size_t i = 1; i < size; ++i, least = 0x80, most = 0xBF)
    {
        if (i == text.size() || uint8_t(text[i]) < least || uint8_t(text[i]) > most)
        {
            return 0;
        }
    }
    return size;
}

/// How much of a text is UTF-8.
struct Utf8Survey
{
    size_t firstFault = std::string_view::npos;
    size_t faults = 0;
    size_t characters = 0; ///< Valid ones beyond ASCII.
};

Utf8Survey
SurveyUtf8(std::string_view text)
{
    Utf8Survey survey;
    for (size_t i = 0; i < text.size(); ++i)
    {
        if ((text[i] & 0x80) == 0)
        {
            continue;
        }
        if (const size_t size = CharacterSize(text.substr(i)))
        {
            ++survey.characters;
            i += size - 1;
        }
        else if (survey.faults++ == 0)
        {
            survey.firstFault = i;
        }
    }
    return survey;
}

std::string
Convert(std::string& bytes, const std::string& encoding, uint32_t& line)
{
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<intptr_t>(opened) == -1)
    {
        throw Error("the encoding " + Quote(encoding) + " is unknown; `iconv -l` lists them.");
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text;
    text.reserve(std::min(3 * bytes.size(), FILE_SIZE.most));
    char* in = bytes.data();
    for (size_t left = bytes.size(); left > 0;)
    {
        std::array<char, 1 << 14> block{};
        char* out = block.data();
        size_t room = block.size();
        const bool stuck = iconv(opened, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
        FILE_SIZE.Check(text.size() + block.size() - room);
        text.append(block.data(), out);
        if (stuck)
        {
            line = LineAt(text, text.size());
            throw Error("the text is not valid " + Quote(encoding) +
                        ". Save it as UTF-8, or name its encoding with --encoding.");
        }
    }
    return text;
}

/// The wide encoding that a byte-order mark shows, or else the NULs in the first characters.
const char*
FindWideEncoding(std::string_view bytes)
{
    for (const auto& [mark, name] : {std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                     {"\xFE\xFF"sv, "UTF-16BE"}})
    {
        if (StartsWith(bytes, mark))
        {
            return name;
        }
    }
    bytes = bytes.substr(0, 256);
    std::array<size_t, 2> nuls{};
    for (size_t i = 0; i < bytes.size(); ++i)
    {
        nuls[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    if (std::max(nuls[0], nuls[1]) <= bytes.size() / 4 || std::min(nuls[0], nuls[1]) > 2)
    {
        return nullptr;
    }
    return nuls[0] > nuls[1] ? "UTF-16BE" : "UTF-16LE";
}

/// The encoding in an XML declaration, unless it is Unicode, which the bytes show better.
std::string
FindDeclaredEncoding(std::string_view bytes)
{
    const auto start = Trim(bytes.substr(0, 256));
    const auto declaration = start.substr(0, StartsWith(start, "<?xml") ? start.find('>') : 0);
    const size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (open == std::string_view::npos)
    {
        return "";
    }
    const auto rest = declaration.substr(open + 1);
    const std::string name(rest.substr(0, rest.find_first_of("\"'/")));
    return StartsWith(Lower(name), "utf") || IsOneOf(Lower(name), "ascii us-ascii") ? "" : name;
}

void
RefuseContainers(std::string_view bytes)
{
    for (const auto& [magic, what] :
         {std::pair{"\x1F\x8B"sv, "compressed with gzip. Unpack it"},
          {"\xFD\x37zXZ"sv, "compressed with xz. Unpack it"},
          {"\x28\xB5\x2F\xFD"sv, "compressed with zstd. Unpack it"},
          {"BZh91AY"sv, "compressed with bzip2. Unpack it"},
          {"PK\3\4"sv, "a zip archive or a workbook. Unpack it, or save it as CSV"},
          {"\xD0\xCF\x11\xE0"sv, "a workbook. Save it as CSV"}})
    {
        if (StartsWith(bytes, magic))
        {
            throw Error(Text("the file is ", what, " first."));
        }
    }
}

/// Converts a text that is not UTF-8, unless it was `marked` as that or mostly is.
void
ConvertCodePage(SourceText& source, bool marked, std::string encoding, uint32_t& line)
{
    std::string& text = source.text;
    const auto survey = SurveyUtf8(text);
    if (survey.faults == 0)
    {
        return;
    }
    encoding = encoding.empty() ? FindDeclaredEncoding(text) : encoding;
    if (marked || (encoding.empty() && survey.characters >= survey.faults))
    {
        line = LineAt(text, survey.firstFault);
        throw Error("a byte here is not UTF-8, though the rest of the file is. Correct it.");
    }
    if (encoding.empty())
    {
        encoding = "windows-1252";
        source.notices.push_back(
            Text("Line ",
                 LineAt(text, survey.firstFault),
                 " of ",
                 Quote(source.path),
                 " is not UTF-8, so the file was read as Windows-1252; --encoding names another."));
    }
    text = Convert(text, encoding, line);
}

/// Makes every line end \n, and drops byte-order marks, a NUL that ends a line, and DOS's Ctrl-Z.
void
CleanLines(std::string& text, uint32_t& line)
{
    size_t start = 0;
    while (text.compare(start, 3, "\xEF\xBB\xBF") == 0)
    {
        start += 3;
    }
    text.erase(0, start);
    text.resize(text.size() - (EndsWith(text, "\x1A") ? 1 : 0));
    size_t kept = std::min({text.find('\r'), text.find('\0'), text.size()});
    for (size_t i = kept; i < text.size(); ++i)
    {
        const char c = text[i];
        const char next = i + 1 < text.size() ? text[i + 1] : '\n';
        if (c == '\0' && next != '\n' && next != '\r')
        {
            line = LineAt(text, kept);
            throw Error("a NUL byte is here: the file is binary or damaged.");
        }
        if (c != '\0' && (c != '\r' || next != '\n'))
        {
            text[kept++] = c == '\r' ? '\n' : c;
        }
    }
    text.resize(kept);
}

std::string
ReadBytes(const std::string& path)
{
    const auto close = [](FILE* file) { std::fclose(file); };
    const std::unique_ptr<FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
    struct stat status = {};
    std::string bytes;
    if (file && fstat(fileno(file.get()), &status) == 0)
    {
        FILE_SIZE.Check(status.st_size);
        bytes.reserve(status.st_size);
        std::array<char, 1 << 16> block{};
        while (const size_t size = std::fread(block.data(), 1, block.size(), file.get()))
        {
            FILE_SIZE.Check(bytes.size() + size);
            bytes.append(block.data(), size);
        }
    }
    if (!file || std::ferror(file.get()) != 0)
    {
        throw Error(Text("cannot read the file: ", std::strerror(errno), "."));
    }
    return bytes;
}

} // namespace

SourceText
DecodeText(const std::string& path, std::string bytes, const std::string& encoding)
{
    SourceText source{path, std::move(bytes)};
    uint32_t line = 0;
    Locate(path, line, [&] {
        RefuseContainers(source.text);
        if (const char* wide = FindWideEncoding(source.text))
        {
            source.text = Convert(source.text, wide, line);
        }
        const bool marked = StartsWith(source.text, "\xEF\xBB\xBF");
        CleanLines(source.text, line); // first, so that a binary file is not taken for a code page
        ConvertCodePage(source, marked, encoding, line);
        if (Trim(source.text).empty())
        {
            throw Error("the file is empty.");
        }
    });
    return source;
}

SourceText
LoadText(const std::string& path, const std::string& encoding)
{
    return DecodeText(path, Locate(path, 0, [&] { return ReadBytes(path); }), encoding);
}

} // namespace ns3::cflow::detail
