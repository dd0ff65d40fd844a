// SPDX-License-Identifier: GPL-2.0-or-later

#include "parsed-topology.h"

#include "formats/text/read-limits.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

/**
 * A link's end. "source" and "target" together are the ends, whatever else is there. One alone may
 * as well say where the data came from, so then the first of the synonyms counts.
 */
std::string_view
FindEnd(ParsedTopology& parsed, const Attributes& attributes, Role role)
{
    const auto isExact = [](const Attributes::Value& end) {
        return end.field != nullptr && !end.field->weak && end.field->match != Field::Match::NEAR;
    };
    const auto& best = attributes.Get(role);
    if (best.field == nullptr ||
        (isExact(attributes.Get(Role::SOURCE)) && isExact(attributes.Get(Role::TARGET))))
    {
        return best.text;
    }
    const Attributes::Value* first = nullptr;
    for (const auto& value : attributes.GetAll())
    {
        if (value.field->role != role || value.field->rank != best.field->rank ||
            value.text.empty())
        {
            continue;
        }
        first = first == nullptr ? &value : first;
        if (value.text != first->text)
        {
            parsed.rivalEnds.Add(parsed.line);
            break;
        }
    }
    return first == nullptr ? best.text : first->text;
}

} // namespace

NodeIndex
ParsedTopology::NameNode(std::string_view id)
{
    id = Trim(id);
    if (id.empty())
    {
        throw Error("a node's id, or an end of a link, is missing or empty.");
    }
    NAME_SIZE.Check(id.size());
    const auto [node, isNew] = index.Add(
        id,
        [&](NodeIndex known) -> auto& { return nodes[known].node.id; });
    if (isNew)
    {
        NODES.Check(node + 1);
        ALL_NAMES_SIZE.Check(nameBytes += id.size());
        nodes.push_back({{std::string(id)}, line});
    }
    return node;
}

ParsedNode&
ParsedTopology::ListNode(std::string_view id, const Attributes& attributes)
{
    const NodeIndex node = NameNode(id);
    if (nodes[node].place != 0)
    {
        throw Error("two nodes have the id " + Quote(id) + ".");
    }
    nodes[node].place = ++listedNodes;
    DescribeNode(node, attributes);
    return nodes[node];
}

void
ParsedTopology::ListNumberedNodes(size_t first, size_t count)
{
    constexpr size_t UNNAMED = 10'000; // keeps time and memory linear in the size of the file
    NODES.Check(count);
    if (count > fileSize + UNNAMED)
    {
        throw Error(Text("the file states ", count, " nodes, far more than it has room to use."));
    }
    for (size_t id = first; id < first + count; ++id)
    {
        ListNode(std::to_string(id));
    }
}

void
ParsedTopology::AddTerminal(std::string_view id, bool isSource)
{
    const NodeIndex node = NameNode(id);
    if (nodes[node].place == 0)
    {
        throw Error("the terminal " + Quote(id) + " is not the id of any node.");
    }
    auto& members = isSource ? terminals.sources : terminals.receivers;
    NODES.Check(members.size() + 1);
    members.push_back(node);
}

void
ParsedTopology::PlaceOnEarth()
{
    const Position* first = nullptr;
    bool differ = false;
    for (const auto& entry : nodes)
    {
        if (const auto& place = entry.node.position)
        {
            if (!IsOnEarth(*place))
            {
                return;
            }
            first = first == nullptr ? &*place : first;
            differ |= place->x != first->x || place->y != first->y;
        }
    }
    for (auto& entry : nodes)
    {
        auto& place = entry.node.position;
        place = place && differ ? std::optional(Position{place->x, place->y, true}) : std::nullopt;
    }
}

const Field&
ParsedTopology::GetField(std::string_view name)
{
    if (const auto found = fields.find(name); found != fields.end())
    {
        return found->second;
    }
    NAME_SIZE.Check(name.size());
    ATTRIBUTES.Check(fields.size() + 1);
    Field field = ToField(name);
    if (const auto& chosen = options.capacityAttribute; !chosen.empty())
    {
        if (Lower(field.name) == Lower(Trim(chosen)))
        {
            field = ToField(name, Role::CAPACITY);
        }
        else if (field.role == Role::CAPACITY)
        {
            field.role = Role::OTHER;
        }
    }
    if (const auto& chosen = options.costAttribute; !chosen.empty())
    {
        field.isCost = Lower(field.name) == Lower(Trim(chosen));
    }
    if ((field.role == Role::LOSS || field.role == Role::BACKWARD_LOSS) &&
        StartsWith(Lower(field.unit), "db"))
    {
        field.role = Role::OTHER;
        Note(Quote(field.name) + " is a loss of signal in dB, not of packets, and was not used.");
    }
    return fields.emplace(name, field).first->second;
}

const Field&
ParsedTopology::GetNodeField(std::string_view name)
{
    if (const auto found = nodeFields.find(name); found != nodeFields.end())
    {
        return found->second;
    }
    const Field field = ToNodeField(name);
    name = field.role == Role::OTHER ? "" : name; // one entry serves all that mean nothing here
    NAME_SIZE.Check(name.size());
    ATTRIBUTES.Check(nodeFields.size());
    return nodeFields.try_emplace(std::string(name), field).first->second;
}

Attributes
ParsedTopology::OfLink(NamedValues values)
{
    Attributes attributes;
    for (const auto& [name, text] : values)
    {
        attributes.Set(GetField(name), text);
    }
    return attributes;
}

Attributes
ParsedTopology::OfNode(NamedValues values)
{
    Attributes attributes;
    for (const auto& [name, text] : values)
    {
        attributes.Set(GetNodeField(name), text);
    }
    return attributes;
}

void
ParsedTopology::AddLink(const ParsedLink& link)
{
    LINKS.Check(links.size() + 1);
    links.push_back(link);
}

void
ParsedTopology::AddLink(std::string_view source,
                        std::string_view target,
                        Entry entry,
                        const Attributes& attributes)
{
    const NodeIndex first = NameNode(source);
    AddLink(MakeLink(first, NameNode(target), entry, attributes));
}

void
ParsedTopology::AddLink(Entry entry, const Attributes& attributes)
{
    const auto source = FindEnd(*this, attributes, Role::SOURCE);
    AddLink(source, FindEnd(*this, attributes, Role::TARGET), entry, attributes);
}

void
ParsedTopology::CheckCount(size_t stated, size_t found, std::string_view noun)
{
    const auto text = Text("states ", Count(stated, noun), " but holds ", found);
    if (found < stated)
    {
        throw Error("the file " + text + ". It is cut short, or the count needs correcting.");
    }
    if (found > stated)
    {
        Note("The file " + text + ", which were all read.");
    }
}

void
ParsedTopology::NoteWeights()
{
    if (options.costAttribute.empty() && options.capacityAttribute.empty() &&
        GetField("weight").holdsNumbers)
    {
        Note("The links' weights were not used; --costAttribute=weight makes them the costs.");
    }
}

void
ParsedTopology::Note(const std::string& notice)
{
    if (std::find(notices.begin(), notices.end(), notice) == notices.end())
    {
        notices.push_back(notice);
    }
}

void
RefuseLink(ParsedTopology& parsed, const ParsedLink& link, const std::string& fault)
{
    parsed.line = link.line;
    const auto name = [&](NodeIndex index) {
        const NetworkNode& node = parsed.nodes[index].node;
        return Quote(node.label.empty() ? node.id : node.label);
    };
    throw Error("link " + name(link.source) + " - " + name(link.target) + fault);
}

} // namespace ns3::cflow::detail
