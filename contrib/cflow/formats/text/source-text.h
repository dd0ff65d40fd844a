// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SOURCE_TEXT_H
#define CFLOW_DETAIL_SOURCE_TEXT_H

#include "ns3/cflow-error.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::cflow::detail
{

/// An input file as every reader sees it: valid UTF-8, with no NUL and only \n for line ends.
struct SourceText
{
    std::string path;
    std::string text;
    std::vector<std::string> notices{};
};

/// Decodes a file's bytes. `encoding`, if not empty, is that of a file that is not Unicode.
SourceText DecodeText(const std::string& path, std::string bytes, const std::string& encoding);

/// Reads and decodes a file, which may be a pipe.
SourceText LoadText(const std::string& path, const std::string& encoding);

/// Runs `work`, and puts "path:line: " before any Error, with `line` as it is by then; 0 for none.
template <typename Work>
auto
Locate(const std::string& path, const uint32_t& line, Work work)
{
    try
    {
        return work();
    }
    catch (const Error& error)
    {
        throw Error(path + (line > 0 ? ":" + std::to_string(line) : "") + ": " + error.what());
    }
}

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SOURCE_TEXT_H
