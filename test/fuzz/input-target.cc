// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/round-trip.h"
#include "formats/scenario/input-facts.h"
#include "formats/writers/written-values.h"
#include "targets.h"

namespace ns3::cflow::test
{
namespace
{

std::map<std::string, std::string>
ChooseOptions(size_t choice)
{
    const auto& formats = detail::GetFormatNames();
    const std::vector<std::map<std::string, std::string>> options{
        {},
        {},
        {{"linkModel", "duplex"}, {"capacityUnit", "Gbps"}},
        {{"linkModel", "directed"}, {"defaultCapacity", "1Mbps"}},
        {{"columns", "-,source,target,capacity"}},
        {{"listing", "arcs"}, {"capacityAttribute", "weight"}},
        {{"costAttribute", "weight"}, {"defaultCapacity", "1Mbps"}},
        {{"format", std::string(formats[choice / 9 % formats.size()])}},
        {{"source", "1"}, {"receivers", "2,3"}}};
    return options[choice % options.size()];
}

} // namespace

bool
FuzzInput(std::string_view bytes)
{
    Network network;
    try
    {
        auto source = detail::DecodeText("fuzz", std::string(bytes), "");
        for (const char* word : {"topology", "\\u006", "\\u007"}) // no other file may be opened
        {
            if (source.text.find(word) != std::string::npos)
            {
                return false;
            }
        }
        network = detail::ParseInput(source, ChooseOptions(bytes.size()), false).scenario.network;
        detail::CheckWritable(network);
    }
    catch (const Error& error)
    {
        const std::string_view message = error.what();
        if (message.find('\n') != message.npos || message.size() > 2000 || message.size() < 10)
        {
            throw std::logic_error("an unclear message: " + std::string(message));
        }
        return false;
    }
    for (const char* format : {"graphml", "edge-list", "dot"})
    {
        if (const auto text = ToText(network, format); !ReadsAs(text, network))
        {
            throw std::logic_error("this does not read back the same:\n" + text);
        }
    }
    return true;
}

} // namespace ns3::cflow::test
