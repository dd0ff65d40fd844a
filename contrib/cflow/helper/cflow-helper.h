// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_HELPER_H
#define CFLOW_HELPER_H

#include "cflow-topology-helper.h"

#include "ns3/address.h"
#include "ns3/application-container.h"
#include "ns3/cflow-receiver-application.h"
#include "ns3/cflow-report.h"
#include "ns3/cflow-source-application.h"
#include "ns3/data-rate.h"
#include "ns3/node-container.h"

#include <memory>

namespace ns3::cflow
{

/**
 * Adds coded multicast to a script's own nodes, links and channels: it reads the devices,
 * solves, assigns codes, installs the applications, and reports measured beside predicted rates.
 *
 * Sessions and settings come before Install(), which is called once. Events may also be declared
 * later, even during the run, for now or for later. Bad input throws Error. The helper need not
 * outlive Install(), and its report can be read even after Simulator::Destroy().
 */
class CflowHelper
{
  public:
    CflowHelper();

    /// Sets an attribute of ns3::cflow::Settings for this helper.
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Adds a session, which sends endless test data unless told otherwise.
     * @param sources one node, or several with independent data
     * @param receivers each gets the data of all sources
     * @param weight for weighted fairness
     * @param shares the sources' parts of the rate, in proportion; empty for equal ones
     * @return the session's number, from 0
     */
    uint32_t AddSession(const NodeContainer& sources,
                        const NodeContainer& receivers,
                        double weight = 1,
                        const std::vector<double>& shares = {});

    /// Gives a session exactly this rate on the wire, at least cost, instead of the attribute
    /// Demand.
    void SetDemand(uint32_t session, DataRate rate);
    /// Bounds the propagation delay of a session's paths, instead of the attribute DelayBound.
    void SetDelayBound(uint32_t session, Time bound);
    /// Sets the cost of sending 1 Mbit/s on the link of a device, in either direction.
    void SetLinkCost(Ptr<NetDevice> device, double cost);
    /// Sets the most that a node sends on all its links together. Their DataRates then divide it.
    void SetUplink(Ptr<Node> node, DataRate capacity);
    /// Sets the most that a node receives, likewise.
    void SetDownlink(Ptr<Node> node, DataRate capacity);
    /**
     * Says that these devices of one CSMA or ad hoc Wi-Fi channel hear each other, both ways, and
     * lose this share of data packets. On that channel, only the pairs so stated count. It changes
     * no device. The reach of any other channel that a receiver needs is measured with probes.
     */
    void SetReach(const NetDeviceContainer& devices, double loss = 0);

    /// Makes an overlay: only these nodes and the sessions' members copy or code.
    void SetHosts(const NodeContainer& hosts);

    /// Sends a file. If `receiveDir` is given, each receiver writes `receiveDir`/<its id>.
    void SendFile(uint32_t session, const std::string& path, const std::string& receiveDir = "");
    /// Sends what the script gives to SourceApplication::Send(), or to a socket: see GetAddress().
    void SendOwnData(uint32_t session);

    /// @return the network that Install() would solve for; a node's index is its place in `nodes`,
    ///         and a channel that is to be probed has no pairs
    Network GetNetwork(const NodeContainer& nodes) const;
    /// Uses this routing on that network, or on a topology's. Its arcs are enough: see
    /// CompleteRouting().
    void SetRouting(const Routing& routing);

    /// At this simulation time, the link of a device loses everything.
    void FailLink(Time time, Ptr<NetDevice> device);
    /// At this simulation time, a failed link returns.
    void RestoreLink(Time time, Ptr<NetDevice> device);
    /// At this simulation time, the link of a device gets another capacity.
    void SetLinkCapacity(Time time, Ptr<NetDevice> device, DataRate capacity);
    /// At this simulation time, a node becomes a receiver.
    void Join(Time time, uint32_t session, Ptr<Node> node);
    /// At this simulation time, a receiver leaves.
    void Leave(Time time, uint32_t session, Ptr<Node> node);
    /// At this simulation time, a session starts. Unless it was stopped before, it is off till
    /// then.
    void StartSession(Time time, uint32_t session);
    /// At this simulation time, a session stops and gives up its capacity.
    void StopSession(Time time, uint32_t session);

    /**
     * Installs on the links among these nodes, which need IP addresses. Each device that cannot
     * be used is named on std::clog and in the report. Nodes that carry no flow get nothing.
     * @return the relay, receiver and source applications
     */
    ApplicationContainer Install(const NodeContainer& nodes);
    /// The same with a topology's names and link model. Shared links in use are divided.
    ApplicationContainer Install(const TopologyHelper& topology);

    /// @return a source's application, after Install()
    Ptr<SourceApplication> GetSource(uint32_t session, Ptr<Node> node) const;
    /// @return a receiver's application, after Install()
    Ptr<ReceiverApplication> GetReceiver(uint32_t session, Ptr<Node> node) const;

    /**
     * Applications whose protocol is "ns3::cflow::SocketFactory" send to this address at a source,
     * and listen on it at a receiver.
     * @throws Error unless SendOwnData() was called for the session
     */
    Address GetAddress(uint32_t session) const;

    /// Fixes the stream of coefficients and test data, before or after Install(). @return 1
    int64_t AssignStreams(int64_t stream);

    /// @return the routing, the codes, and what has been measured so far
    Report GetReport() const;

  private:
    struct State;
    std::shared_ptr<State> m_state; ///< Shared by copies of the helper.
};

} // namespace ns3::cflow

#endif // CFLOW_HELPER_H
