// SPDX-License-Identifier: GPL-2.0-or-later

// The broadcast channels of a TopologyDiscovery.

#include "model/network/text.h"
#include "model/node/links/channel-adapter.h"
#include "model/node/links/error-models.h"
#include "model/node/links/ip-layer.h"
#include "model/routing/graph.h"
#include "reach-probe.h"
#include "topology-discovery.h"

#include "ns3/cflow-error.h"

#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// Whether the end of a wire was built, is up, and does not lose all that comes.
bool
Works(const Ptr<NetDevice>& device, Transport transport)
{
    return device && IsUp(device, transport) &&
           ReadLoss(MakeLinkAdapter(device)->GetErrorModel(), 1).value_or(Loss()).share < 1;
}

/// Whether every receiver, and every node that is to join, has a working link to come in by.
bool
JoinsAllMembers(const TopologyDiscovery& found, const Scenario& scenario)
{
    std::vector<Session> sessions = scenario.sessions;
    for (const Event& event : scenario.events)
    {
        if (event.type == Event::Type::JOIN && event.session < sessions.size())
        {
            sessions[event.session].receivers.push_back(event.node);
        }
    }
    const Graph graph(found.network);
    const auto isOpen = [&](ArcIndex arc) {
        return found.network.GetChannel(arc) ||
               (Works(found.map.devices[arc], found.transport) &&
                Works(found.map.devices[OppositeArc(arc)], found.transport));
    };
    return std::all_of(sessions.begin(), sessions.end(), [&](const Session& session) {
        return FindReached(graph, session, isOpen).size() == session.receivers.size();
    });
}

} // namespace

void
TopologyDiscovery::SetReach(const NetDeviceContainer& devices, double loss)
{
    const auto holdsAll = [&](const auto& entry) {
        const auto& own = entry.second.devices;
        return std::all_of(devices.Begin(), devices.End(), [&](const Ptr<NetDevice>& device) {
            return std::count(own.begin(), own.end(), device) > 0;
        });
    };
    const auto medium = std::find_if(m_media.begin(), m_media.end(), holdsAll);
    if (devices.GetN() < 2 || medium == m_media.end())
    {
        throw Error("SetReach() needs two or more devices that share a script's own CSMA or ad hoc "
                    "Wi-Fi channel, have IP addresses, and are on the nodes given to Install().");
    }
    for (auto first = devices.Begin(); first != devices.End(); ++first)
    {
        for (auto second = first + 1; second != devices.End(); ++second)
        {
            const NodeIndex near = GetIndex((*first)->GetNode());
            medium->second.stated[std::minmax(near, GetIndex((*second)->GetNode()))] = loss;
        }
    }
}

ChannelIndex
TopologyDiscovery::AddChannel(const Medium& medium)
{
    BroadcastChannel channel{{}, {}, INFINITE};
    for (const Ptr<NetDevice>& device : medium.devices)
    {
        const auto adapter = MakeChannelAdapter(device);
        channel.type = adapter->GetType();
        channel.nodes.push_back(GetIndex(device->GetNode()));
        channel.capacity = std::min(channel.capacity, adapter->GetRate());
        channel.delay = adapter->GetDelay();
    }
    const ChannelIndex index = network.AddChannel(channel, std::nullopt);
    for (const auto& [pair, loss] : medium.stated)
    {
        network.AddReach(index, pair.first, pair.second, loss);
    }
    map.channels.push_back(medium.devices);
    return index;
}

std::vector<ChannelIndex>
TopologyDiscovery::AddChannels(const Scenario& scenario)
{
    for (const auto& [key, medium] : m_media)
    {
        if (!medium.stated.empty())
        {
            AddChannel(medium);
        }
    }
    std::vector<ChannelIndex> unprobed;
    const bool needed = !m_media.empty() && !JoinsAllMembers(*this, scenario);
    for (const auto& [key, medium] : std::exchange(m_media, {}))
    {
        if (medium.stated.empty() && needed && medium.devices.size() > 1)
        {
            unprobed.push_back(AddChannel(medium));
            notices.push_back(Text("Who hears whom on channel ",
                                   unprobed.back(),
                                   " is measured with ",
                                   ReachProbe::FRAMES,
                                   " probes from each of its ",
                                   medium.devices.size(),
                                   " nodes, and the sessions wait for that. SetReach() states it "
                                   "instead."));
            continue;
        }
        for (size_t i = 0; medium.stated.empty() && i < medium.devices.size(); ++i)
        {
            LeaveOut(medium.devices[i],
                     medium.devices.size() > 1
                         ? "all receivers are reached without its channel; SetReach() adds that"
                         : "no other of the nodes given has an address on its channel");
        }
    }
    return unprobed;
}

} // namespace ns3::cflow::detail
