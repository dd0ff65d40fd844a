// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-source-application.h"

#include "sender.h"

#include "ns3/cflow-error.h"
#include "ns3/log.h"
#include "ns3/trace-source-accessor.h"
#include "ns3/uinteger.h"

namespace ns3::cflow
{

NS_LOG_COMPONENT_DEFINE("CflowSourceApplication");
NS_OBJECT_ENSURE_REGISTERED(SourceApplication);

TypeId
SourceApplication::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::cflow::SourceApplication")
            .SetParent<Application>()
            .SetGroupName("Cflow")
            .AddAttribute("BufferSize",
                          "Send() refuses packets while this many bytes wait, or two generations "
                          "if that is more.",
                          UintegerValue(131072),
                          MakeUintegerAccessor(&SourceApplication::m_bufferSize),
                          MakeUintegerChecker<uint32_t>())
            .AddTraceSource("Tx",
                            "Send() has taken a packet.",
                            MakeTraceSourceAccessor(&SourceApplication::m_tx),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Release",
                            "A generation enters the network for the first time.",
                            MakeTraceSourceAccessor(&SourceApplication::m_release),
                            "ns3::cflow::SourceApplication::ReleaseCallback")
            .AddTraceSource("Routing",
                            "The nodes take up a routing for the session: the first, or a new one.",
                            MakeTraceSourceAccessor(&SourceApplication::m_routing),
                            "ns3::cflow::SourceApplication::RoutingCallback");
    return tid;
}

SourceApplication::SourceApplication(std::shared_ptr<detail::Sender> sender)
    : m_sender(std::move(sender))
{
    m_sender->onRelease = [this](uint32_t generation) {
        NS_LOG_INFO("releases generation " << generation);
        m_release(generation);
    };
    m_sender->onRouting = [this](const Network& network, const SessionRouting& routing) {
        m_routing(network, routing);
    };
    m_sender->onRoom.emplace_back([this] {
        if (!m_ready.IsNull())
        {
            m_ready(this);
        }
    });
}

bool
SourceApplication::Send(Ptr<const Packet> packet)
{
    NS_LOG_FUNCTION(this << packet);
    if (!packet)
    {
        throw Error("SourceApplication::Send() needs a packet.");
    }
    if (!m_sender->Offer(*packet, m_bufferSize))
    {
        return false;
    }
    m_tx(packet);
    return true;
}

void
SourceApplication::SetSendCallback(Callback<void, Ptr<SourceApplication>> callback)
{
    m_ready = callback;
}

void
SourceApplication::DoDispose()
{
    NS_LOG_FUNCTION(this);
    m_sender->SetRunning(false);
    m_ready.Nullify();
    Application::DoDispose();
}

void
SourceApplication::StartApplication()
{
    NS_LOG_FUNCTION(this);
    m_sender->SetRunning(true);
}

void
SourceApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    m_sender->SetRunning(false);
}

} // namespace ns3::cflow
