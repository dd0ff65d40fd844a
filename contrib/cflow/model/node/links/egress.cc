// SPDX-License-Identifier: GPL-2.0-or-later

#include "egress.h"

#include "ns3/hash.h"
#include "ns3/node.h"

#include <algorithm>
#include <array>
#include <utility>

namespace ns3::cflow::detail
{

namespace
{

/// Tells IP flows apart, but not their two directions. Everything else is one flow.
uint64_t
HashFlow(const Packet& packet, uint32_t offset)
{
    /// Where things are in an IP header without options, after which the ports come.
    struct Layout
    {
        size_t protocol;
        size_t addresses;
        size_t addressSize;
    };

    std::array<char, 64> bytes{};
    packet.CopyData(reinterpret_cast<uint8_t*>(bytes.data()), bytes.size());
    const bool six = (bytes.at(offset) & 0xF0) == 0x60;
    const Layout at = six ? Layout{6, 8, 16} : Layout{9, 12, 4};
    const size_t ports = offset + at.addresses + 2 * at.addressSize;
    if (ports + 4 > bytes.size() || (!six && bytes[offset] != 0x45))
    {
        return 0;
    }
    const auto hashEnd = [&](size_t end) {
        const char* address = &bytes[offset + at.addresses + at.addressSize * end];
        return Hash64(std::string(address, at.addressSize).append(&bytes[ports + 2 * end], 2));
    };
    return hashEnd(0) + hashEnd(1) + bytes[offset + at.protocol];
}

Ptr<NetDeviceQueue>
FindFlowControl(const Ptr<NetDevice>& device)
{
    const auto interface = device->GetObject<NetDeviceQueueInterface>();
    return interface ? interface->GetTxQueue(0) : nullptr;
}

} // namespace

Egress::Egress(const Ptr<NetDevice>& device)
    : m_adapter(MakeLinkAdapter(device)),
      m_layer(device->GetNode()->GetObject<TrafficControlLayer>()),
      m_flowControl(FindFlowControl(device))
{
}

void
Egress::Start()
{
    m_adapter->Listen(LinkAdapter::Moment::STARTED, MakeCallback(&Egress::OnStarted, this));
    m_adapter->Listen(LinkAdapter::Moment::REFUSED, MakeCallback(&Egress::OnDropped, this));
    if (m_layer && m_flowControl) // ns-3.35 has no such trace, and drops in silence
    {
        m_layer->TraceConnectWithoutContext("TcDrop", MakeCallback(&Egress::OnLayerDrop, this));
    }
    FindQueueDisc();
}

void
Egress::FindQueueDisc()
{
    const auto found =
        m_layer ? m_layer->GetRootQueueDiscOnDevice(m_adapter->GetDevice()) : nullptr;
    if (found && found != m_queueDisc)
    {
        found->TraceConnectWithoutContext("Drop", MakeCallback(&Egress::OnQueueDiscDrop, this));
    }
    m_queueDisc = found;
}

bool
Egress::IsDeviceQueueFull() const
{
    const auto queue = m_adapter->GetQueue();
    const QueueSize most = queue->GetMaxSize();
    if (most.GetUnit() == QueueSizeUnit::PACKETS)
    {
        return queue->GetNPackets() >= most.GetValue();
    }
    const uint32_t frame = m_adapter->GetDevice()->GetMtu() + m_adapter->GetHeaderSize();
    return !queue->IsEmpty() && queue->GetNBytes() + frame > most.GetValue();
}

bool
Egress::HasRoom()
{
    const size_t waiting =
        m_adapter->GetQueue()->GetNPackets() + (m_queueDisc ? m_queueDisc->GetNPackets() : 0);
    while (m_own.size() > waiting) // an interface that is down drops without a trace
    {
        m_own.pop_front();
    }
    return m_own.size() < std::max<size_t>(1, waiting - m_own.size()) &&
           (m_queueDisc || !(IsDeviceQueueFull() || (m_flowControl && m_flowControl->IsStopped())));
}

bool
Egress::IsWaking() const
{
    return m_flowControl && m_flowControl->IsStopped() && !m_queueDisc && !IsDeviceQueueFull();
}

void
Egress::Expect(const Packet& packet)
{
    m_own.push_back(packet.GetUid());
}

void
Egress::OnStarted(Ptr<const Packet> frame)
{
    if (const auto own = std::find(m_own.begin(), m_own.end(), frame->GetUid()); own != m_own.end())
    {
        m_own.erase(m_own.begin(), own + 1);
    }
    else
    {
        ++m_counts.foreignPackets;
        m_counts.foreignBytes += frame->GetSize();
        m_flows[HashFlow(*frame, m_adapter->GetHeaderSize())] += frame->GetSize();
    }
    if (onRoom)
    {
        onRoom();
    }
}

void
Egress::OnDropped(Ptr<const Packet> packet)
{
    ++m_counts.drops;
    if (const auto own = std::find(m_own.begin(), m_own.end(), packet->GetUid());
        own != m_own.end())
    {
        m_own.erase(own);
        ++m_counts.ownDrops;
    }
}

void
Egress::OnQueueDiscDrop(Ptr<const QueueDiscItem> item)
{
    OnDropped(item->GetPacket());
}

void
Egress::OnLayerDrop(Ptr<const Packet> packet)
{
    if (m_queueDisc || !m_flowControl->IsStopped())
    {
        return;
    }
    // The trace does not name the device. If several have stopped, it is the one that has the flow.
    const auto node = m_adapter->GetDevice()->GetNode();
    size_t stopped = 0;
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const auto flowControl = FindFlowControl(node->GetDevice(i));
        stopped += flowControl && flowControl->IsStopped() &&
                           !m_layer->GetRootQueueDiscOnDevice(node->GetDevice(i))
                       ? 1
                       : 0;
    }
    if (stopped == 1 || m_flows.count(HashFlow(*packet, 0)) > 0)
    {
        OnDropped(packet);
    }
}

LinkAdapter&
Egress::GetAdapter() const
{
    return *m_adapter;
}

const Egress::Counts&
Egress::GetCounts() const
{
    return m_counts;
}

void
Egress::TakeFlows(std::map<uint64_t, uint64_t>& flows)
{
    for (auto flow = m_flows.begin(); flow != m_flows.end();)
    {
        if (flow->second == 0) // it is known for one more call
        {
            flow = m_flows.erase(flow);
            continue;
        }
        flows[flow->first] += std::exchange(flow->second, 0);
        ++flow;
    }
}

} // namespace ns3::cflow::detail
