// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-relay-application.h"

#include "node-agent.h"

#include "ns3/log.h"
#include "ns3/trace-source-accessor.h"

namespace ns3::cflow
{

NS_LOG_COMPONENT_DEFINE("CflowRelayApplication");
NS_OBJECT_ENSURE_REGISTERED(RelayApplication);

TypeId
RelayApplication::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::cflow::RelayApplication")
            .SetParent<Application>()
            .SetGroupName("Cflow")
            .AddTraceSource("Tx",
                            "A packet is sent; it begins with a CflowHeader.",
                            MakeTraceSourceAccessor(&RelayApplication::m_tx),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Rx",
                            "A packet has come to the port.",
                            MakeTraceSourceAccessor(&RelayApplication::m_rx),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet that came to the port is not used.",
                            MakeTraceSourceAccessor(&RelayApplication::m_drop),
                            "ns3::cflow::RelayApplication::DropCallback");
    return tid;
}

RelayApplication::RelayApplication(std::shared_ptr<detail::NodeAgent> agent)
    : m_agent(std::move(agent))
{
    m_agent->onSend = [this](const Ptr<const Packet>& packet) {
        NS_LOG_LOGIC("sends " << *packet);
        m_tx(packet);
    };
    m_agent->onReceive = [this](const Ptr<const Packet>& packet) {
        NS_LOG_LOGIC("receives " << *packet);
        m_rx(packet);
    };
    m_agent->onDrop = [this](const Ptr<const Packet>& packet, DropReason reason) {
        NS_LOG_INFO("drops " << packet->GetSize() << " bytes: " << reason);
        m_drop(packet, reason);
    };
}

void
RelayApplication::DoDispose()
{
    NS_LOG_FUNCTION(this);
    m_agent->Close();
    Application::DoDispose();
}

void
RelayApplication::StartApplication()
{
    NS_LOG_FUNCTION(this);
    m_agent->SetRunning(true);
}

void
RelayApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    m_agent->SetRunning(false);
}

} // namespace ns3::cflow
