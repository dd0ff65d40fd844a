// SPDX-License-Identifier: GPL-2.0-or-later

#include "inputs.h"

#include "formats/scenario/input-facts.h"
#include "model/network/text.h"
#include "parameters.h"

#include "ns3/cflow-error.h"

#include <filesystem>
#include <fstream>
#include <iomanip>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

/// FNV-1a, which can never change as a library's default hash may: folders record it.
template <typename Iterator>
std::string
Hash(Iterator byte, Iterator end)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (; byte != end; ++byte)
    {
        hash = (hash ^ static_cast<unsigned char>(*byte)) * 0x100000001b3;
    }
    return Text(std::hex, std::setw(16), std::setfill('0'), hash);
}

std::string
HashFiles(const std::vector<std::string>& paths)
{
    std::string hashes;
    for (const std::string& path : paths)
    {
        std::error_code ignored;
        std::ifstream in;
        if (std::filesystem::is_regular_file(path, ignored)) // a pipe could be read only once
        {
            in.open(path, std::ios::binary);
        }
        if (!in.is_open())
        {
            throw Error("the topology " + Quote(path) + " is not a file that can be read.");
        }
        hashes += Hash(std::istreambuf_iterator(in), {});
    }
    return hashes;
}

} // namespace

std::string
Fingerprint(const std::string& bytes)
{
    return Hash(bytes.begin(), bytes.end());
}

Inputs::Inputs(const Study& study)
{
    for (size_t point = 0; point < study.points.size(); ++point)
    {
        const std::string name = study.points[point].Get("topology");
        if (name.empty() || m_paths.count(name) != 0)
        {
            continue;
        }
        const Parameters parameters = study.Resolve(point);
        auto& paths = m_paths[name] = {parameters.at("topology")};
        m_fingerprints[name] = HashFiles(paths);
        try
        {
            const auto links = InspectInput(paths[0], SelectScenarioKeys(parameters)).topologyPath;
            if (links != paths[0])
            {
                paths.push_back(links);
                m_fingerprints[name] = HashFiles(paths);
            }
        }
        catch (const Error&)
        {
            paths.resize(1); // its runs will record the error, and the others go on
        }
    }
}

const Parameters&
Inputs::GetFingerprints() const
{
    return m_fingerprints;
}

void
Inputs::CheckUnchanged(const Point& point) const
{
    const std::string name = point.Get("topology");
    if (!name.empty() && HashFiles(m_paths.at(name)) != m_fingerprints.at(name))
    {
        throw Error("the topology " + Quote(name) +
                    " changed during the study. Restore it to resume, or use another --out.");
    }
}

} // namespace ns3::cflow::tool
