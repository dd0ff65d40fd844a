// SPDX-License-Identifier: GPL-2.0-or-later

#include "wording.h"

#include "escape.h"
#include "model/network/names.h"
#include "model/network/units.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::cflow::detail
{

constexpr size_t LONGEST_NAME = 32;

std::string
NameNode(const Network& network, NodeIndex node)
{
    const std::string& id = network.GetNodes().at(node).id;
    const std::string& label = network.GetNodes().at(node).label;
    const auto name = Shorten(id, LONGEST_NAME);
    return label.empty() || label == id ? name : Shorten(label, LONGEST_NAME) + " (" + name + ")";
}

std::string
NameNodes(const Network& network, const std::vector<NodeIndex>& nodes, size_t most)
{
    const size_t shown = nodes.size() <= most + 1 ? nodes.size() : most;
    std::string text = nodes.empty() ? "none" : "";
    for (size_t i = 0; i < shown; ++i)
    {
        text += (i > 0 ? ", " : "") + NameNode(network, nodes[i]);
    }
    return shown < nodes.size() ? text + " and " + FormatCount(nodes.size() - shown) + " more"
                                : text;
}

std::string
NameArc(const Network& network, ArcIndex arc)
{
    return NameNode(network, network.GetTail(arc)) + " -> " +
           NameNode(network, network.GetHead(arc));
}

std::string
NameLink(const Network& network, LinkIndex link)
{
    const auto& ends = network.GetLinks().at(link);
    return NameNode(network, ends.source) + " - " + NameNode(network, ends.target);
}

std::string
NameChannel(const Network& network, ChannelIndex channel)
{
    return Text(NameOf(network.GetChannels().at(channel).type), " channel ", channel);
}

std::string
NameSession(size_t sessions, size_t index)
{
    return sessions > 1 ? Text(index) : "";
}

std::string
FormatCount(uint64_t count)
{
    std::string text = std::to_string(count);
    for (size_t end = text.size(); end > 3; end -= 3)
    {
        text.insert(end - 3, 1, ',');
    }
    return text;
}

std::string
FormatCount(uint64_t count, std::string_view noun)
{
    return Text(FormatCount(count), ' ', noun, count == 1 ? "" : "s");
}

std::string
FormatFixed(double number, int decimals)
{
    const bool zero = std::abs(number) < 0.5 * std::pow(10, -decimals);
    return Text(std::fixed, std::setprecision(decimals), zero ? 0.0 : number);
}

std::string
FormatPercent(double part, double whole)
{
    return whole > 0 ? FormatFixed(100 * part / whole, 2) + "%" : "-";
}

std::string
FormatMeasured(double measured, double predicted, bool steady)
{
    return (predicted > 0 && !steady ? "~" : "") + FormatPercent(measured, predicted);
}

RateUnit::RateUnit(double largest)
    : name("bps")
{
    for (const char* next : {"kbps", "Mbps", "Gbps", "Tbps"})
    {
        if (largest >= 999.9995 * size)
        {
            size *= 1000;
            name = next;
        }
    }
}

std::string
RateUnit::Format(double rate) const
{
    return rate > 0 && rate < 0.01 * size ? FormatRate(rate)
                                          : FormatFixed(rate / size, 3) + ' ' + name;
}

void
DropEmptyColumns(Table& table)
{
    for (size_t column = table.header.size(); column-- > 0;)
    {
        if (std::all_of(table.rows.begin(), table.rows.end(), [&](const auto& row) {
                return row.at(column).empty();
            }))
        {
            table.header.erase(table.header.begin() + column);
            for (auto& row : table.rows)
            {
                row.erase(row.begin() + column);
            }
        }
    }
}

void
NoteUnsteady(Section& section)
{
    const auto isMarked = [](const std::string& cell) {
        return cell.size() > 1 && cell.front() == '~' && cell.back() == '%';
    };
    for (const auto& row : section.table.rows)
    {
        if (std::any_of(row.begin(), row.end(), isMarked))
        {
            section.notes.emplace_back("~ marks a rate that was not steady, and is not judged.");
            return;
        }
    }
}

void
NoteOmitted(Section& section, size_t total, std::string_view which)
{
    if (section.table.rows.size() < total)
    {
        section.notes.push_back(Text("The ",
                                     FormatCount(section.table.rows.size()),
                                     ' ',
                                     which,
                                     " of ",
                                     FormatCount(total),
                                     ". The JSON has them all."));
    }
}

} // namespace ns3::cflow::detail
