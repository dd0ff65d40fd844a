// SPDX-License-Identifier: GPL-2.0-or-later

#include "link-control.h"

#include "ns3/queue.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// A point-to-point device cannot be taken down, but it can lose everything.
class Cut : public ErrorModel
{
    bool DoCorrupt(Ptr<Packet>) override
    {
        return true;
    }

    void DoReset() override
    {
    }
};

} // namespace

LinkControl::LinkControl(const Plan& plan, const DeviceMap& map)
    : m_plan(plan),
      m_map(map)
{
}

void
LinkControl::Divide(const Epoch& epoch)
{
    if (m_plan.scenario.network.GetLinkModel() != LinkModel::SHARED)
    {
        return;
    }
    const auto getRate = [&](ArcIndex arc) {
        return epoch.rates.count(arc) > 0 ? epoch.rates.at(arc) : 0;
    };
    for (const LinkIndex link : m_plan.GetLinksInUse())
    {
        const double total = getRate(ForwardArc(link)) + getRate(BackwardArc(link));
        const double planned = total > 0 ? getRate(ForwardArc(link)) / total : 0.5;
        // What is left to other traffic goes half each way.
        m_forwardShares[link] = m_plan.capacityShare * planned + (1 - m_plan.capacityShare) / 2;
        SetRates(link);
        // A packet of the old routing could block a direction that is now down to a trickle.
        for (const ArcIndex arc : {ForwardArc(link), BackwardArc(link)})
        {
            if (m_plan.capacityShare == 1 && &epoch != &m_plan.epochs.front())
            {
                m_map.devices[arc]->GetQueue()->Flush();
            }
        }
    }
}

void
LinkControl::SetRates(LinkIndex link)
{
    const double stated = m_plan.scenario.network.GetLinks()[link].capacity;
    const double capacity =
        m_capacities.try_emplace(link, stated).first->second / m_plan.capacityShare;
    const auto share = m_forwardShares.find(link);
    const bool divided = share != m_forwardShares.end();
    const double forward =
        divided ? std::clamp(capacity * share->second, 1.0, std::max(1.0, capacity - 1)) : capacity;
    SetDataRate(m_map.devices[ForwardArc(link)], forward);
    SetDataRate(m_map.devices[BackwardArc(link)], divided ? capacity - forward : capacity);
}

void
LinkControl::Apply(const Event& event)
{
    if (event.type > Event::Type::LINK_CAPACITY || !m_map.devices[ForwardArc(event.link)])
    {
        return;
    }
    if (event.type == Event::Type::LINK_CAPACITY)
    {
        m_capacities[event.link] = event.capacity;
        return SetRates(event.link);
    }
    for (const ArcIndex arc : {ForwardArc(event.link), BackwardArc(event.link)})
    {
        const auto& device = m_map.devices[arc];
        if (event.type == Event::Type::LINK_DOWN)
        {
            m_saved[arc] = GetErrorModel(device);
            device->SetReceiveErrorModel(CreateObject<Cut>());
        }
        else
        {
            device->SetReceiveErrorModel(m_saved.extract(arc).mapped());
        }
    }
}

} // namespace ns3::cflow::detail
