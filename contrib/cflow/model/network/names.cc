// SPDX-License-Identifier: GPL-2.0-or-later

#include "names.h"

#include <algorithm>

namespace ns3::cflow::detail
{

const Names&
NamesOf(LinkModel)
{
    static const Names names{"shared", "duplex", "directed"};
    return names;
}

const Names&
NamesOf(BroadcastChannel::Type)
{
    static const Names names{"csma", "wifi"};
    return names;
}

const Names&
NamesOf(Strategy)
{
    static const Names names{"coding", "trees", "widest-tree", "unicast"};
    return names;
}

const Names&
NamesOf(Fairness)
{
    static const Names names{"weighted", "equal", "max-min", "total"};
    return names;
}

const Names&
NamesOf(Solver)
{
    static const Names names{"auto", "literal", "subgradient"};
    return names;
}

const Names&
NamesOf(Codes)
{
    static const Names names{"auto", "planned", "adaptive"};
    return names;
}

const Names&
NamesOf(FiniteField)
{
    static const Names names{"gf256", "gf16", "gf2"};
    return names;
}

const Names&
NamesOf(Replan)
{
    static const Names names{"reoptimize", "incremental", "never"};
    return names;
}

const Names&
NamesOf(Transport)
{
    static const Names names{"udp", "link", "udp6"};
    return names;
}

const Names&
NamesOf(QueueDiscipline)
{
    static const Names names{"none", "fq-codel"};
    return names;
}

const Names&
NamesOf(Event::Type)
{
    static const Names names{"link-down",
                             "link-up",
                             "link-capacity",
                             "join",
                             "leave",
                             "session-start",
                             "session-stop",
                             "link-loss",
                             "other-traffic"};
    return names;
}

size_t
FindName(std::string_view key, std::string_view text, const Names& names)
{
    const auto found = std::find(names.begin(), names.end(), text);
    if (found != names.end())
    {
        return found - names.begin();
    }
    std::string choices;
    for (const auto name : names)
    {
        choices += Text(choices.empty() ? "" : ", ", name);
    }
    throw Error(Text(key, " cannot be ", Quote(text), ". Choose one of: ", choices, "."));
}

} // namespace ns3::cflow::detail
