// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HELPER_STATE_H
#define CFLOW_DETAIL_HELPER_STATE_H

#include "cflow-helper.h"
#include "model/control/controller.h"
#include "model/control/topology-discovery.h"

#include "ns3/object-factory.h"

namespace ns3::cflow
{
namespace detail
{

/// A session, in a script's terms.
struct AskedSession
{
    NodeContainer sources;
    NodeContainer receivers;
    double weight;
    std::vector<double> shares;
    double demand = 0;
    double delayBound = 0;
};

/// An event, likewise.
struct AskedEvent
{
    Event event;
    Ptr<NetDevice> device{};
    Ptr<Node> node{};
};

/// What a script's nodes and wishes come to.
struct Survey
{
    Scenario scenario;
    Circumstances circumstances;
    double lossBytes;
};

} // namespace detail

/// What a script has asked of a helper, and how that becomes a running Controller.
struct CflowHelper::State
{
    /// Throws after Install().
    State& Edit();
    /// Throws before Install().
    detail::Controller& GetController() const;
    /// Throws unless there is such a session.
    uint32_t Check(uint32_t session) const;
    void Declare(const detail::AskedEvent& asked);

    /// With no network and no sessions.
    Scenario GetSettings() const;
    /// The one that was asked for, or else the one that the sessions need.
    Transport GetTransport() const;
    detail::TopologyDiscovery Discover(const NodeContainer& nodes) const;
    detail::Survey Describe(detail::TopologyDiscovery& found) const;
    ApplicationContainer Install(detail::TopologyDiscovery found);

    ObjectFactory factory;
    Ptr<UniformRandomVariable> random = CreateObject<UniformRandomVariable>();
    std::vector<detail::AskedSession> sessions;
    std::vector<detail::Payload> payloads;
    /// What devices do not tell.
    std::vector<std::function<void(detail::TopologyDiscovery&)>> amendments;
    std::optional<NodeContainer> hosts;
    std::optional<Routing> routing;
    std::vector<detail::AskedEvent> events;
    std::optional<detail::TopologyDiscovery> discovery; ///< Once installed, as is the next.
    std::shared_ptr<detail::Controller> controller;
};

} // namespace ns3::cflow

#endif // CFLOW_DETAIL_HELPER_STATE_H
