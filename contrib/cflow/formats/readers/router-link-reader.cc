// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/units.h"
#include "readers.h"

// Files with the sections "router" and "link": the one that comes with Abilene's traffic matrices,
// and ndnSIM's annotated topologies, which add units and columns to it.

namespace ns3::cflow::detail
{
namespace
{

/// Moves on to the line that is only `marker`. @return whether there is one
bool
SkipTo(Rows& row, std::string_view marker)
{
    while (row.Next() && !(row.words.size() == 1 && row.Is(marker)))
    {
    }
    return !row.words.empty();
}

/// The first link of a file in either dialect, which may have no words. Nothing for other files.
std::optional<Words>
FindFirstLink(const FileStart& file)
{
    uint32_t line = 0;
    Rows top(file.start, line);
    Rows row(file.text, line);
    if (!SkipTo(top, "router") || !SkipTo(row, "router") || !SkipTo(row, "link"))
    {
        return std::nullopt;
    }
    row.Next();
    return row.words;
}

/// What the comments above the links call the capacity, where that states its unit.
std::string
NameCapacity(std::string_view comments)
{
    std::string name = "capacity";
    for (const auto word : SplitWords(comments.substr(0, 1 << 16)))
    {
        const Field field = ToField(word);
        name = field.role == Field::Role::CAPACITY && !field.weak && IsRateUnit(field.unit)
                   ? "capacity (" + field.unit + ")"
                   : name;
    }
    return name;
}

/// The share of packets lost by "ns3::RateErrorModel,ErrorUnit=ERROR_UNIT_PACKET,ErrorRate=0.1".
std::string_view
FindLoss(std::string_view model, LineList& unused, uint32_t line)
{
    std::string_view rate = "0";
    bool perPacket = false; // ns-3 counts bytes unless told
    for (const auto part : SplitWords(model, ","))
    {
        rate = StartsWith(part, "ErrorRate=") ? part.substr(part.find('=') + 1) : rate;
        perPacket |= part == "ErrorUnit=ERROR_UNIT_PACKET";
    }
    if (StartsWith(model, "ns3::RateErrorModel") && perPacket &&
        model.find("IsEnabled") == model.npos && model.find("RanVar") == model.npos)
    {
        return rate;
    }
    if (!model.empty())
    {
        unused.Add(line);
    }
    return "";
}

void
ReadRoutersAndLinks(std::string_view text, ParsedTopology& parsed, bool isAbilene)
{
    parsed.definesNames = true;
    parsed.linkModel = LinkModel::DUPLEX;
    parsed.usualCapacityUnit = isAbilene ? 1e3 : 1;
    parsed.usualDelayUnit = 1;
    Rows row(text, parsed.line);
    SkipTo(row, "router");
    while (row.Next() && !(row.words.size() == 1 && row.Is("link")))
    {
        row.Require(1, 5, "a router's name, a comment and two coordinates");
        parsed.ListNode(row[0],
                        isAbilene ? parsed.OfNode({{"label", IsMissing(row[1]) ? "" : row[1]},
                                                   {"latitude", row[2]},
                                                   {"longitude", row[3]}})
                                  : parsed.OfNode({{"y", row[2]}, {"x", row[3]}}));
    }
    row.Require(1, 1, "the line \"router\" and later the line \"link\"");
    const char* marker = row[0].data();
    std::string capacity;
    LineList otherModels;
    while (row.Next())
    {
        row.Require(2, 7, "a link's ends, rate, metric, delay, queue and error model");
        capacity =
            capacity.empty() ? NameCapacity({marker, size_t(row[0].data() - marker)}) : capacity;
        parsed.AddLink(
            row[0],
            row[1],
            isAbilene ? Entry::ARC : Entry::ONCE,
            parsed.OfLink({{capacity, row[2]},
                           {"weight", row[3]},
                           {"delay", row[4]},
                           {"loss (share)", FindLoss(row[6], otherModels, parsed.line)}}));
    }
    if (otherModels.count > 0)
    {
        parsed.Note("The error model of " + Count(otherModels.count, "link") +
                    " is no plain rate per packet, and was not used: " + otherModels.Describe() +
                    ".");
    }
    parsed.NoteWeights();
}

} // namespace

bool
IsAbilene(const FileStart& file)
{
    const auto link = FindFirstLink(file);
    return link && link->size() == 4 && ToNumber((*link)[2]);
}

bool
IsNdnsim(const FileStart& file)
{
    return FindFirstLink(file).has_value();
}

void
ReadAbilene(std::string_view text, ParsedTopology& parsed)
{
    ReadRoutersAndLinks(text, parsed, true);
}

void
ReadNdnsim(std::string_view text, ParsedTopology& parsed)
{
    ReadRoutersAndLinks(text, parsed, false);
}

} // namespace ns3::cflow::detail
