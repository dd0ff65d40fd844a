// SPDX-License-Identifier: GPL-2.0-or-later

#include "routing-file.h"

#include "formats/text/source-text.h"
#include "json-object.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "node-list.h"
#include "scenario-parts.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

class RoutingReader
{
  public:
    RoutingReader(Scenario& scenario, uint32_t& line)
        : m_scenario(scenario),
          m_network(scenario.network),
          m_nodes(scenario.network, scenario.notices),
          m_line(line)
    {
        for (ArcIndex arc = 0; arc < 2 * m_network.GetLinks().size(); ++arc)
        {
            m_arcs[{m_network.GetTail(arc), m_network.GetHead(arc)}].push_back(arc);
        }
    }

    Routing Read(const JsonValue& root)
    {
        Routing routing;
        for (const JsonValue& session : GetItems(root, "sessions"))
        {
            SessionRouting& routed = routing.sessions.emplace_back();
            const bool hops = m_scenario.solve.hosts && session.Find("hops") != nullptr;
            for (const JsonValue& item : GetItems(session, hops ? "hops" : "arcs"))
            {
                hops ? routed.hops.push_back(ReadHop(item)) : routed.arcs.push_back(ReadArc(item));
            }
        }
        const JsonValue* options = root.Find("options");
        const JsonValue* strategy = options != nullptr ? options->Find("strategy") : nullptr;
        if (strategy != nullptr && strategy->text != NameOf(Strategy::CODING))
        {
            m_scenario.notices.push_back(
                "The routing was solved for " + Quote(strategy->text) +
                ". Only its rates are taken, and nodes may code within them.");
        }
        if (m_bare && options == nullptr)
        {
            m_scenario.notices.emplace_back(
                "The routing's rates without a unit were read as bit/s.");
        }
        return routing;
    }

  private:
    const JsonValue& Get(const JsonValue& object, const char* key)
    {
        m_line = object.line;
        const JsonValue* value = object.Find(key);
        if (value == nullptr)
        {
            throw Error(
                Quote(key) +
                R"( is missing. A routing is {"sessions": [{"arcs": [{"from": ..., "to": ..., "rate": ...}]}]}.)");
        }
        m_line = value->line;
        return *value;
    }

    const std::vector<JsonValue>& GetItems(const JsonValue& object, const char* key)
    {
        return GetArray(Get(object, key), m_line);
    }

    double ReadRate(const JsonValue& object)
    {
        const std::string& text = GetScalar(Get(object, "rate"), m_line);
        m_bare |= ToNumber(text).has_value();
        return ParseRate("rate", text);
    }

    /// `link` may be null, unless the two nodes have parallel links.
    ArcIndex FindArc(const JsonValue& from, const JsonValue& to, const JsonValue* link)
    {
        auto arcs =
            m_arcs[{m_nodes.Find(GetScalar(from, m_line)), m_nodes.Find(GetScalar(to, m_line))}];
        const auto number = link != nullptr
                                ? std::optional(ParseCount("link", GetScalar(*link, m_line)))
                                : std::nullopt;
        const bool directed = m_network.GetLinkModel() == LinkModel::DIRECTED;
        const auto isOther = [&](ArcIndex arc) {
            return (number && LinkOf(arc) != *number) ||
                   (directed && arc != ForwardArc(LinkOf(arc)));
        };
        arcs.erase(std::remove_if(arcs.begin(), arcs.end(), isOther), arcs.end());
        const auto ends = " from " + Quote(from.text) + " to " + Quote(to.text);
        if (arcs.size() != 1)
        {
            throw Error(arcs.empty()
                            ? "there is no link" + (number ? Text(' ', *number) : "") + ends + "."
                            : Text("there are ",
                                   arcs.size(),
                                   " links",
                                   ends,
                                   ". Say which with \"link\", such as ",
                                   LinkOf(arcs[0]),
                                   "."));
        }
        return arcs[0];
    }

    ArcRate ReadArc(const JsonValue& object)
    {
        JsonObject(object, "arc", m_line).AllowOnly({"link", "from", "to", "rate"});
        const JsonValue& from = Get(object, "from");
        const JsonValue& to = Get(object, "to");
        return {FindArc(from, to, object.Find("link")), ReadRate(object)};
    }

    Hop ReadHop(const JsonValue& object)
    {
        const auto& path = GetItems(object, "path");
        const JsonValue* links = object.Find("links");
        if (path.size() < 2 || (links != nullptr && links->items.size() + 1 != path.size()))
        {
            throw Error("a hop needs a path of two nodes or more, and one link fewer.");
        }
        Hop hop{{}, ReadRate(object)};
        for (size_t i = 0; i + 1 < path.size(); ++i)
        {
            hop.arcs.push_back(
                FindArc(path[i], path[i + 1], links != nullptr ? &links->items[i] : nullptr));
        }
        return hop;
    }

    Scenario& m_scenario;
    const Network& m_network;
    NodeFinder m_nodes;
    uint32_t& m_line;
    std::map<std::pair<NodeIndex, NodeIndex>, std::vector<ArcIndex>> m_arcs;
    bool m_bare = false;
};

} // namespace

Routing
ReadRouting(const std::string& path, Scenario& scenario)
{
    const SourceText source = LoadText(path, "");
    scenario.notices.insert(scenario.notices.end(), source.notices.begin(), source.notices.end());
    uint32_t line = 0;
    Routing routing = Locate(path, line, [&] {
        const JsonValue root = ParseJson(
            source.text,
            [](const std::string&, const JsonValue&) {},
            line);
        return RoutingReader(scenario, line).Read(root);
    });
    routing.origin = path;
    return routing;
}

} // namespace ns3::cflow::detail
