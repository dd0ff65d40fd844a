// SPDX-License-Identifier: GPL-2.0-or-later

#include "node-link-reader.h"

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

/// The member with this key, or else with the key in another case.
const JsonValue*
FindMember(const JsonValue& object, std::string_view key)
{
    const JsonValue* found = object.Find(key);
    for (size_t i = 0; found == nullptr && i < object.items.size(); ++i)
    {
        found = Lower(object.items[i].key) == key ? &object.items[i] : nullptr;
    }
    return found;
}

/// Takes the elements of the arrays of nodes and links.
struct Gatherer
{
    void AddNode(const JsonValue& node)
    {
        if (node.kind != Kind::OBJECT)
        {
            parsed.ListNode(Flatten(node));
            return;
        }
        Attributes attributes;
        for (const auto& member : node.items)
        {
            const Field& field = parsed.GetNodeField(member.key);
            attributes.Set(field, Flatten(member));
            likeLabels |= field.role == Field::Role::NODE_LABEL && !member.isString;
            if (field.role == Field::Role::OTHER && member.key != "id" && strangeNodeKey.empty())
            {
                strangeNodeKey = member.key;
            }
        }
        const JsonValue* id = FindMember(node, "id");
        lacksIds |= id == nullptr;
        parsed.ListNode(id != nullptr ? Flatten(*id) : std::to_string(parsed.listedNodes),
                        attributes);
    }

    /// An end may be its whole node, as D3 leaves it.
    std::string ToEnd(const JsonValue& end)
    {
        const JsonValue* name = end.kind != Kind::OBJECT ? &end : FindMember(end, "id");
        name = name != nullptr ? name : FindMember(end, "name");
        likeLabels |= name != nullptr && name->isString;
        return name != nullptr ? Flatten(*name) : "";
    }

    void AddLink(const JsonValue& link)
    {
        Attributes attributes;
        JsonValue& strangeKey = file.strangeKey;
        for (const auto& member : link.items)
        {
            const Field& field = parsed.GetField(member.key);
            if (field.IsEnd())
            {
                attributes.Set(field, ToEnd(member));
            }
            else // a list is no number, so a capacity is refused
            {
                attributes.Set(field,
                               member.items.empty() ? member.text : "[" + Flatten(member) + "]");
            }
            const auto& keys = GetLinkKeys();
            if (strangeKey.line == 0 &&
                std::find(keys.begin(), keys.end(), member.key) == keys.end())
            {
                strangeKey = {Kind::NONE, member.line, member.key};
            }
        }
        if (attributes.Get(Field::Role::SOURCE).field == nullptr ||
            attributes.Get(Field::Role::TARGET).field == nullptr)
        {
            throw Error(
                "a link must be an object with a \"source\" and a \"target\"" +
                (strangeKey.line < link.line ? "." : "; it has " + Quote(strangeKey.key) + "."));
        }
        parsed.AddLink(Entry::LINK, attributes);
    }

    ParsedTopology& parsed;
    JsonFile file{};
    std::string strangeNodeKey{}; ///< The first that means nothing here.
    bool lacksIds = false;
    bool likeLabels = false; ///< Ends are strings or names are numbers, so ends may be names.
};

bool
IsTrue(const JsonValue& root, std::string_view key)
{
    const JsonValue* value = FindMember(root, key);
    return value != nullptr && IsOneOf(Lower(Trim(value->text)), "true 1");
}

void
ApplyGraph(const JsonValue& root, ParsedTopology& parsed)
{
    const bool hasLinks = FindMember(root, "links") != nullptr;
    if (hasLinks == (FindMember(root, "edges") != nullptr))
    {
        parsed.line = 0;
        throw Error("node-link JSON must have one array called \"links\" or \"edges\".");
    }
    for (const JsonValue* holder : {&root, FindMember(root, "graph")})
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
    Gatherer gatherer{parsed};
    JsonFile& file = gatherer.file;
    const auto sink = [&](const std::string& key, const JsonValue& element) {
        Lower(key) == "nodes" ? gatherer.AddNode(element) : gatherer.AddLink(element);
    };
    file.root = ParseJson(text, sink, parsed.line);
    parsed.ids = !gatherer.lacksIds    ? Ids::NAMES
                 : gatherer.likeLabels ? Ids::LABELS
                                       : Ids::POSITIONS;
    bool scenarioKeys = false;
    bool graphKeys = file.root.items.size() == 1 && file.strangeKey.line != 0;
    for (const auto& member : file.root.items)
    {
        scenarioKeys |=
            IsOneOf(member.key, "sessions topology channels events background formatVersion");
        graphKeys |= IsOneOf(Lower(member.key), "nodes edges directed multigraph graph");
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
    else if (const auto nearest = Suggest(gatherer.strangeNodeKey, {"uplink", "downlink"});
             !nearest.empty())
    {
        parsed.Note("The key " + Quote(gatherer.strangeNodeKey) + " of a node is not used." +
                    nearest);
    }
    return std::move(file);
}

bool
IsNodeLink(const FileStart& file)
{
    return StartsWith(file.start, "{") ||
           (StartsWith(file.start, "[") && StartsWith(Trim(file.start.substr(1)), "{"));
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
