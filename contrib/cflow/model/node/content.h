// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CONTENT_H
#define CFLOW_DETAIL_CONTENT_H

#include "ns3/random-variable-stream.h"

#include <fstream>
#include <optional>
#include <vector>

namespace ns3::cflow::detail
{

/**
 * What a session sends, as a function of the symbol's number: test data or a file. Sources read
 * it, and receivers compare what they decoded with it. Relays never see it.
 */
class Content
{
  public:
    /// Endless test data. Draw() must be called before it is read.
    explicit Content(uint32_t symbolSize);

    /// A file. Throws if it cannot be read.
    Content(uint32_t symbolSize, const std::string& path);

    void Draw(UniformRandomVariable& random);

    /// The file's length.
    std::optional<uint64_t> GetSize() const;

    /// Whether there is a symbol with this number. An empty file has one.
    bool Has(uint64_t symbol) const;

    /// The data in all symbols before this one.
    uint64_t GetOffset(uint64_t symbol) const;

    /// Writes a symbol; beyond the end, zeros.
    void Fill(uint64_t symbol, uint8_t* bytes);

  private:
    uint32_t m_symbolSize;
    std::vector<uint8_t> m_pad;
    std::optional<uint64_t> m_size;
    std::string m_path;
    std::ifstream m_file;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CONTENT_H
