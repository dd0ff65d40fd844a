// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FORMATS_HELPERS_H
#define CFLOW_DETAIL_FORMATS_HELPERS_H

#include "formats/scenario/input-facts.h"
#include "formats/text/source-text.h"
#include "model/network/units.h"
#include "support/errors.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace ns3::cflow::test
{

using Overrides = std::map<std::string, std::string>;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Reads bytes as the input file "f".
inline Scenario
Parse(const std::string& bytes, const Overrides& overrides = {})
{
    return detail::ParseInput(detail::DecodeText("f", bytes, ""), overrides, true).scenario;
}

/// The links in brief: "A-B 10 Mbps; B-C 1 Gbps/2 Gbps".
inline std::string
Links(const Network& network)
{
    std::string text;
    for (const auto& link : network.GetLinks())
    {
        text += (text.empty() ? "" : "; ") + network.GetNodes()[link.source].id + "-" +
                network.GetNodes()[link.target].id + " " + detail::FormatRate(link.capacity) +
                (link.backwardCapacity ? "/" + detail::FormatRate(*link.backwardCapacity) : "");
    }
    return text;
}

inline std::string
Links(const std::string& bytes, const Overrides& overrides = {})
{
    return Links(Parse(bytes, overrides).network);
}

inline std::vector<std::string>
Notices(const std::string& bytes, const Overrides& overrides = {})
{
    return Parse(bytes, overrides).notices;
}

/// One value of each link.
inline std::vector<double>
Each(const Network& network, double Link::*value)
{
    std::vector<double> values;
    for (const auto& link : network.GetLinks())
    {
        values.push_back(link.*value);
    }
    return values;
}

/// The nodes in brief, with their labels: "a b=Bern".
inline std::string
Nodes(const Network& network)
{
    std::string text;
    for (const auto& node : network.GetNodes())
    {
        text += (text.empty() ? "" : " ") + node.id + (node.label.empty() ? "" : "=" + node.label);
    }
    return text;
}

/// Pairs of an input and of what it should give.
using Cases = std::vector<std::pair<std::string, std::string>>;

/// For files without capacities.
inline const Overrides ONE{{"defaultCapacity", "1bps"}};

inline const std::string SAMPLES = "test/formats/samples/";

inline std::string
Slurp(const std::string& path)
{
    std::ifstream in(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
}

/// A test with an empty folder of its own.
class InFolder : public testing::Test
{
  protected:
    void SetUp() override
    {
        ASSERT_NE(mkdtemp(m_folder.data()), nullptr);
    }

    void TearDown() override
    {
        std::filesystem::remove_all(m_folder);
    }

    std::string Path(const std::string& name) const
    {
        return m_folder + "/" + name;
    }

    std::string Write(const std::string& name, const std::string& bytes) const
    {
        std::ofstream(Path(name), std::ios::binary) << bytes;
        return Path(name);
    }

    size_t CountFiles() const
    {
        return std::distance(std::filesystem::directory_iterator(m_folder), {});
    }

  private:
    std::string m_folder = testing::TempDir() + "cflow-formats-XXXXXX";
};

} // namespace ns3::cflow::test

#endif // CFLOW_DETAIL_FORMATS_HELPERS_H
