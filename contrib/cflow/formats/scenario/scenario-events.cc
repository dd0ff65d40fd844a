// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/scanning.h"
#include "json-object.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "node-list.h"
#include "scenario-parts.h"

#include <algorithm>

// What happens during a run: a scenario's events and its background flows.

namespace ns3::cflow::detail
{
namespace
{

/// Finds links by their ends.
class LinkFinder
{
  public:
    explicit LinkFinder(const Network& network)
        : m_network(network)
    {
        for (const auto& link : network.GetLinks())
        {
            if (!link.channel) // those come last in a file's network
            {
                m_links.emplace_back(GetKey(link.source, link.target), m_links.size());
            }
        }
        std::sort(m_links.begin(), m_links.end());
    }

    /// `index` picks among parallel links.
    LinkIndex Find(NodeIndex source, NodeIndex target, std::optional<size_t> index) const
    {
        const uint64_t key = GetKey(source, target);
        const auto first = std::lower_bound(m_links.begin(), m_links.end(), Keyed{key, 0});
        const size_t count = std::lower_bound(first, m_links.end(), Keyed{key + 1, 0}) - first;
        if (index ? *index < count : count == 1)
        {
            return first[index.value_or(0)].second;
        }
        const auto& nodes = m_network.GetNodes();
        const auto ends = " from " + Quote(nodes[source].id) + " to " + Quote(nodes[target].id);
        const char* why = m_network.GetChannels().empty() ? "." : "; a channel has no events.";
        throw Error(count == 0 ? "there is no link" + ends + why
                               : Text("give an \"index\" from 0 to ",
                                      count - 1,
                                      " for the ",
                                      Count(count, "link"),
                                      ends,
                                      "."));
    }

  private:
    using Keyed = std::pair<uint64_t, LinkIndex>;

    uint64_t GetKey(uint64_t source, uint64_t target) const
    {
        const bool swap = m_network.GetLinkModel() != LinkModel::DIRECTED && source > target;
        return swap ? target << 32 | source : source << 32 | target;
    }

    const Network& m_network;
    std::vector<Keyed> m_links;
};

Names
GetEventKeys(Event::Type type)
{
    switch (type)
    {
    case Event::Type::LINK_DOWN:
    case Event::Type::LINK_UP:
        return {"time", "type", "source", "target", "index"};
    case Event::Type::LINK_CAPACITY:
        return {"time", "type", "source", "target", "index", "capacity"};
    case Event::Type::JOIN:
    case Event::Type::LEAVE:
        return {"time", "type", "session", "node"};
    default:
        return {"time", "type", "session"};
    }
}

} // namespace

void
ReadEvents(const JsonValue& events,
           const std::string& path,
           std::optional<double> capacityUnit,
           Scenario& scenario,
           uint32_t& line)
{
    NodeFinder nodes(scenario.network, scenario.notices);
    const LinkFinder links(scenario.network);
    bool bare = false;
    for (const auto& value : GetArray(events, line))
    {
        const JsonObject object(value, "event", line);
        object.AllowOnly(
            {"time", "type", "source", "target", "index", "capacity", "session", "node"});
        Event& event = scenario.events.emplace_back();
        event.origin = Text(path, ':', value.line);
        Names types = NamesOf(event.type);
        types.resize(static_cast<size_t>(Event::Type::LINK_LOSS)); // the rest are only observed
        event.type =
            static_cast<Event::Type>(FindName("type", Lower(Trim(object.GetText("type"))), types));
        const auto keys = GetEventKeys(event.type);
        object.AllowOnly(keys);
        event.time = ParseTime("time", object.GetText("time"));
        if (keys[2] == "source")
        {
            const NodeIndex source = nodes.Find(object.GetText("source"));
            const NodeIndex target = nodes.Find(object.GetText("target"));
            std::optional<size_t> index;
            if (object.Has("index"))
            {
                index = ParseCount("index", object.GetText("index"));
            }
            event.link = links.Find(source, target, index);
        }
        else if (object.Has("session"))
        {
            event.session = ParseCount("session", object.GetText("session"));
            if (event.session >= scenario.sessions.size())
            {
                throw Error(Text("there is no session ",
                                 event.session,
                                 ": the scenario has ",
                                 scenario.sessions.size(),
                                 ", counted from 0."));
            }
        }
        if (keys.back() == "capacity")
        {
            const auto& text = object.GetText("capacity");
            event.capacity = ParseRate("capacity", text, capacityUnit.value_or(1e6));
            bare |= ToNumber(text).has_value();
        }
        event.node = keys.back() == "node" ? nodes.Find(object.GetText("node")) : 0;
    }
    if (bare && !capacityUnit)
    {
        scenario.notices.emplace_back("Events' capacities without a unit were read as Mbps.");
    }
}

void
ReadBackground(const JsonValue& flows,
               std::optional<double> capacityUnit,
               Scenario& scenario,
               uint32_t& line)
{
    NodeFinder nodes(scenario.network, scenario.notices);
    bool bare = false;
    for (const auto& value : GetArray(flows, line))
    {
        const JsonObject object(value, "background flow", line);
        object.AllowOnly({"type", "source", "target", "rate", "start", "stop"});
        const bool udp = FindName("type", Lower(Trim(object.GetText("type"))), {"udp", "tcp"}) == 0;
        BackgroundFlow& flow = scenario.background.emplace_back();
        flow.source = nodes.Find(object.GetText("source"));
        flow.target = nodes.Find(object.GetText("target"));
        if (udp || object.Has("rate"))
        {
            flow.rate = ParseRate("rate", object.GetText("rate"), capacityUnit.value_or(1e6));
            bare |= ToNumber(object.GetText("rate")).has_value();
            if (!udp || flow.rate == 0)
            {
                throw Error(udp ? "a UDP flow's rate must be above 0."
                                : "a TCP flow has no rate: it sends all that it can.");
            }
        }
        flow.start = object.Has("start") ? ParseTime("start", object.GetText("start")) : 0;
        flow.stop = object.Has("stop") ? ParseTime("stop", object.GetText("stop")) : 0;
        if (flow.source == flow.target || (object.Has("stop") && flow.stop <= flow.start))
        {
            throw Error(
                "a background flow needs two different nodes, and must stop after it starts.");
        }
    }
    if (bare && !capacityUnit)
    {
        scenario.notices.emplace_back("Background rates without a unit were read as Mbps.");
    }
}

} // namespace ns3::cflow::detail
