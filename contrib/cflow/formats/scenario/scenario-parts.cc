// SPDX-License-Identifier: GPL-2.0-or-later

#include "scenario-parts.h"

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
#include "json-object.h"
#include "model/network/units.h"
#include "model/routing/check-arguments.h"
#include "node-list.h"

namespace ns3::cflow::detail
{
namespace
{

using Kind = JsonValue::Kind;

bool
IsAll(const JsonValue& value)
{
    return value.text == "all";
}

/// An array of names, or one name.
std::vector<NodeIndex>
ReadNodes(const JsonValue& value, NodeFinder& finder, uint32_t& line)
{
    if (value.kind == Kind::SCALAR)
    {
        return {finder.Find(GetScalar(value, line))};
    }
    std::vector<NodeIndex> nodes;
    for (const auto& item : GetArray(value, line))
    {
        nodes.push_back(finder.Find(GetScalar(item, line)));
    }
    return nodes;
}

Session
ReadSession(const JsonValue& value, const Network& network, NodeFinder& finder, uint32_t& line)
{
    const JsonObject object(value, "session", line);
    object.AllowOnly({"sources", "receivers", "weight", "shares", "demand", "delayBound"});
    Session session{ReadNodes(object.Get("sources"), finder, line), {}};
    const JsonValue& receivers = object.Get("receivers");
    session.receivers =
        IsAll(receivers) ? GetAllReceivers(network, session) : ReadNodes(receivers, finder, line);
    if (object.Has("weight"))
    {
        session.weight = ParseNumber("weight", object.GetText("weight"));
    }
    if (object.Has("shares"))
    {
        for (const auto& share : GetArray(object.Get("shares"), line))
        {
            session.shares.push_back(ParseNumber("share", GetScalar(share, line)));
        }
    }
    const auto readLimit = [&](const char* key, auto parse, double bareUnit) {
        const double limit = object.Has(key) ? parse(key, object.GetText(key), bareUnit) : 0;
        if (object.Has(key) && limit == 0)
        {
            throw Error(Text(key, " is 0; it must be above 0, or left out."));
        }
        return limit;
    };
    session.demand = readLimit("demand", ParseRate, 1e6);
    session.delayBound = readLimit("delayBound", ParseTime, 1);
    line = value.line;
    CheckMembers(network, session);
    return session;
}

} // namespace

void
RefuseMember(std::string_view key, const std::vector<std::string_view>& keys)
{
    const auto nearest = Suggest(key, keys);
    throw Error("unknown key " + Quote(key) + "." +
                (nearest.empty() ? " The keys here are " + QuoteSome(keys) + "." : nearest));
}

const std::string&
GetScalar(const JsonValue& value, uint32_t& line)
{
    line = value.line;
    if (value.kind != Kind::SCALAR)
    {
        throw Error((value.key.empty() ? "each element" : Quote(value.key)) +
                    " must be a string or a number.");
    }
    return value.text;
}

void
ReadMembers(const JsonValue* sessions, const JsonValue* hosts, Scenario& scenario, uint32_t& line)
{
    constexpr Limit MEMBERS{10 * NODES.most, "receivers in all sessions"};
    NodeFinder finder(scenario.network, scenario.notices);
    if (sessions != nullptr)
    {
        size_t members = 0;
        for (const auto& value : GetArray(*sessions, line))
        {
            scenario.sessions.push_back(ReadSession(value, scenario.network, finder, line));
            MEMBERS.Check(members += scenario.sessions.back().receivers.size());
        }
    }
    if (hosts != nullptr && !IsAll(*hosts))
    {
        scenario.solve.hosts = ReadNodes(*hosts, finder, line);
    }
}

} // namespace ns3::cflow::detail
