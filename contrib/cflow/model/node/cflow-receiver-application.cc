// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-receiver-application.h"

#include "sink.h"

#include "ns3/log.h"
#include "ns3/trace-source-accessor.h"

namespace ns3::cflow
{

NS_LOG_COMPONENT_DEFINE("CflowReceiverApplication");
NS_OBJECT_ENSURE_REGISTERED(ReceiverApplication);

TypeId
ReceiverApplication::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::cflow::ReceiverApplication")
            .SetParent<Application>()
            .SetGroupName("Cflow")
            .AddTraceSource("Rx",
                            "A packet that was given to a source is delivered.",
                            MakeTraceSourceAccessor(&ReceiverApplication::m_rx),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Decode",
                            "A generation, or a part that came by itself, is decoded, and so many "
                            "of its bytes are right.",
                            MakeTraceSourceAccessor(&ReceiverApplication::m_decode),
                            "ns3::cflow::ReceiverApplication::DecodeCallback");
    return tid;
}

ReceiverApplication::ReceiverApplication(std::shared_ptr<detail::Sink> sink)
    : m_sink(std::move(sink))
{
    m_sink->onDecode = [this](uint32_t generation, uint64_t verifiedBytes) {
        NS_LOG_INFO("decodes generation " << generation << ": " << verifiedBytes << " bytes");
        m_decode(generation, verifiedBytes);
    };
    m_sink->onMessage.emplace_back([this](uint32_t source, const uint8_t* bytes, size_t size) {
        const Ptr<const Packet> packet = Create<Packet>(bytes, size);
        m_rx(packet);
        if (!m_receive.IsNull())
        {
            m_receive(packet, source);
        }
    });
}

void
ReceiverApplication::SetReceiveCallback(Callback<void, Ptr<const Packet>, uint32_t> callback)
{
    m_receive = callback;
}

void
ReceiverApplication::DoDispose()
{
    NS_LOG_FUNCTION(this);
    m_receive.Nullify();
    Application::DoDispose();
}

void
ReceiverApplication::StartApplication()
{
    NS_LOG_FUNCTION(this);
    m_sink->SetRunning(true);
}

void
ReceiverApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    m_sink->SetRunning(false);
}

} // namespace ns3::cflow
