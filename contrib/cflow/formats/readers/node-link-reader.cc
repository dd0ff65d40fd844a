// SPDX-License-Identifier: GPL-2.0-or-later

#include "node-link-reader.h"

#include "formats/text/scanning.h"
#include "model/network/text.h"
#include "readers.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

using Kind = JsonValue::Kind;

/// A value as text. An array, such as a position or a grid node's id, is joined by commas.
std::string
Flatten(const JsonValue& value)
{
    std::string text = value.text;
    for (const auto& item : value.items)
    {
        text += (&item == value.items.data() ? "" : ",") + Flatten(item);
    }
    return text;
}

void
AddNode(ParsedTopology& parsed, const JsonValue& node)
{
    NodeAttributes attributes;
    if (node.kind != Kind::OBJECT)
    {
        parsed.ListNode(Flatten(node), attributes);
        return;
    }
    for (const auto& member : node.items)
    {
        attributes.Set(member.key, Flatten(member));
    }
    const JsonValue* id = node.Find("id");
    if (id == nullptr)
    {
        parsed.Note("Nodes without an \"id\" got their position in the list, from 0.");
    }
    parsed.ListNode(id != nullptr ? Flatten(*id) : std::to_string(parsed.listedNodes), attributes);
}

void
AddLink(ParsedTopology& parsed, const JsonValue& link, JsonValue& strangeKey)
{
    LinkAttributes attributes;
    for (const auto& member : link.items)
    {
        const Field& field = parsed.GetField(member.key);
        const bool isEnd = field.role == Field::Role::SOURCE || field.role == Field::Role::TARGET;
        if (member.items.empty())
        {
            attributes.Set(field, member.text);
        }
        else // no number, so a capacity is refused
        {
            attributes.Set(field, isEnd ? Flatten(member) : "[" + Flatten(member) + "]");
        }
        const auto& keys = GetLinkKeys();
        if (strangeKey.line == 0 && std::find(keys.begin(), keys.end(), member.key) == keys.end())
        {
            strangeKey = {Kind::NONE, member.line, member.key};
        }
    }
    const auto& source = attributes.Get(Field::Role::SOURCE);
    const auto& target = attributes.Get(Field::Role::TARGET);
    if (source.field == nullptr || target.field == nullptr)
    {
        throw Error(
            "a link must be an object with a \"source\" and a \"target\"" +
            (strangeKey.line < link.line ? "." : "; it has " + Quote(strangeKey.key) + "."));
    }
    parsed.AddLink(source.text, target.text, Entry::LINK, attributes);
}

bool
IsTrue(const JsonValue& root, std::string_view key)
{
    const JsonValue* value = root.Find(key);
    return value != nullptr && IsOneOf(Lower(Trim(value->text)), "true 1");
}

void
ApplyGraph(const JsonValue& root, ParsedTopology& parsed)
{
    const bool hasLinks = root.Find("links") != nullptr;
    if (hasLinks == (root.Find("edges") != nullptr))
    {
        parsed.line = 0;
        throw Error("node-link JSON must have one array called \"links\" or \"edges\".");
    }
    for (const JsonValue* holder : {&root, root.Find("graph")})
    {
        for (size_t i = 0; holder != nullptr && i < holder->items.size(); ++i)
        {
            parsed.line = holder->items[i].line;
            parsed.SetGraphAttribute(holder->items[i].key, holder->items[i].text);
        }
    }
    const Entry undirected = IsTrue(root, "multigraph") ? Entry::LINK : Entry::EITHER;
    const Entry entry = IsTrue(root, "directed") ? Entry::ARC : undirected;
    for (auto& link : parsed.links)
    {
        link.entry = entry;
    }
}

} // namespace

const std::vector<std::string_view>&
GetLinkKeys()
{
    static const std::vector<std::string_view> keys{"source",
                                                    "target",
                                                    "capacity",
                                                    "delay",
                                                    "loss",
                                                    "backwardCapacity",
                                                    "backwardLoss",
                                                    "cost"};
    return keys;
}

JsonFile
ReadJsonFile(std::string_view text, ParsedTopology& parsed)
{
    JsonFile file;
    const auto sink = [&](const std::string& key, const JsonValue& element) {
        key == "nodes" ? AddNode(parsed, element) : AddLink(parsed, element, file.strangeKey);
    };
    file.root = ParseJson(text, sink, parsed.line);
    bool scenarioKeys = false;
    bool graphKeys = file.root.items.size() == 1 && file.strangeKey.line != 0;
    for (const auto& member : file.root.items)
    {
        scenarioKeys |= IsOneOf(member.key, "sessions topology events formatVersion");
        graphKeys |= IsOneOf(member.key, "nodes edges directed multigraph graph");
        if (IsOneOf(member.key, "nodes links edges") && member.kind != Kind::ARRAY)
        {
            parsed.line = member.line;
            throw Error(Quote(member.key) + " must be an array.");
        }
    }
    file.isScenario = scenarioKeys || (!graphKeys && parsed.options.format != "node-link");
    if (!file.isScenario)
    {
        ApplyGraph(file.root, parsed);
    }
    return file;
}

void
ReadNodeLink(std::string_view text, ParsedTopology& parsed)
{
    parsed.options.format = "node-link";
    if (ReadJsonFile(text, parsed).isScenario)
    {
        parsed.line = 0;
        throw Error("this is a scenario file, where a topology file is wanted.");
    }
}

} // namespace ns3::cflow::detail
