// SPDX-License-Identifier: GPL-2.0-or-later

#include "link-control.h"

#include "events.h"
#include "model/node/links/error-models.h"
#include "model/node/links/ip-layer.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// Aggregated to a device whose rate is a part of its capacity, for every helper to find.
class DividedRate : public Object
{
  public:
    /// What one helper asks, in shares of the capacity.
    struct Claim
    {
        double here = 0;  ///< For this device.
        double all = 0;   ///< For the whole link.
        double load = 0;  ///< What it plans to send from this device.
        double loads = 0; ///< And on the whole link.
    };

    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::cflow::DividedRate")
                                      .SetParent<Object>()
                                      .SetGroupName("Cflow")
                                      .HideFromDocumentation();
        return tid;
    }

    static Ptr<DividedRate> Find(const LinkAdapter& adapter)
    {
        return adapter.GetDevice()->GetObject<DividedRate>();
    }

    /// What nobody claims is left to other traffic, half each way. Claims that are too much
    /// together give way to the loads.
    void Apply(LinkAdapter& adapter, double capacity)
    {
        Claim sum;
        for (const auto& [owner, claim] : claims)
        {
            sum = {sum.here + claim.here,
                   sum.all + claim.all,
                   sum.load + claim.load,
                   sum.loads + claim.loads};
        }
        const double part = sum.all > 1 && shared
                                ? sum.load / sum.loads
                                : std::min(1.0, sum.here + std::max(0.0, 1 - sum.all) / 2);
        // A direction that is idle still needs a rate, and that bit/s comes from the other.
        nominal = capacity;
        rate = std::floor(
            std::clamp(capacity * part + 1e-6, 1.0, std::max(1.0, capacity - (shared ? 1 : 0))));
        // At that rate, a solicitation would hold the device for ten minutes, whatever routing came
        // next. No coded packet goes this way, so what it is given adds to no measured rate.
        if (sum.here == 0 && Solicits(adapter.GetDevice()))
        {
            rate = std::max(rate, std::floor(capacity / 500));
        }
        adapter.SetRate(rate);
    }

    double nominal = 0;
    double rate = 0; ///< If the device has another, the script has given it a new capacity.
    bool shared = false;
    std::vector<std::pair<const LinkControl*, Claim>> claims;
};

} // namespace

double
GetNominalRate(const LinkAdapter& adapter)
{
    const auto divided = DividedRate::Find(adapter);
    const double rate = adapter.GetRate();
    return divided && divided->rate == rate ? divided->nominal : rate;
}

LinkControl::LinkControl(GetAdapter getAdapter)
    : m_getAdapter(std::move(getAdapter))
{
}

void
LinkControl::Divide(const Epoch& epoch, const World& world, const std::set<LinkIndex>& links)
{
    const bool shared = epoch.network.GetLinkModel() == LinkModel::SHARED;
    for (const LinkIndex link : links)
    {
        const bool idle =
            epoch.rates.count(ForwardArc(link)) + epoch.rates.count(BackwardArc(link)) == 0;
        const double least = std::min(GetNominalRate(*m_getAdapter(ForwardArc(link))),
                                      GetNominalRate(*m_getAdapter(BackwardArc(link))));
        for (const ArcIndex arc : {ForwardArc(link), BackwardArc(link)})
        {
            if (!epoch.IsDivided(arc))
            {
                continue;
            }
            LinkAdapter& adapter = *m_getAdapter(arc);
            const double capacity = shared ? least : GetNominalRate(adapter);
            DividedRate::Claim claim{shared ? 0.0 : 1.0, !shared ? 1 : idle ? 0 : epoch.parts[arc]};
            const auto getShare = [&](const std::map<ArcIndex, double>& rates, ArcIndex which) {
                const double rate = rates.count(which) > 0 ? rates.at(which) : 0;
                return WithGaps(rate, world.GetGap(which), epoch.packetBytes) /
                       world.GetNetwork().GetCapacity(shared ? ForwardArc(link) : arc);
            };
            if (epoch.rates.count(arc) > 0)
            {
                claim.here = getShare(epoch.rates, arc);
                claim.load = getShare(epoch.loads, arc);
            }
            claim.loads =
                shared && !idle ? claim.load + getShare(epoch.loads, OppositeArc(arc)) : 0;

            if (!DividedRate::Find(adapter))
            {
                adapter.GetDevice()->AggregateObject(CreateObject<DividedRate>());
            }
            const auto divided = DividedRate::Find(adapter);
            auto& claims = divided->claims;
            const auto own = std::find_if(claims.begin(), claims.end(), [&](const auto& entry) {
                return entry.first == this;
            });
            (own != claims.end() ? *own : claims.emplace_back()) = {this, claim};
            divided->shared = shared;
            const double before = adapter.GetRate();
            divided->Apply(adapter, capacity);
            // A packet of the old routing could block a direction that is now down to a trickle.
            const bool alone = epoch.parts[arc] == 1 && claims.size() == 1;
            if (epoch.number > 0 && (alone || adapter.GetRate() < before / 4))
            {
                adapter.GetQueue()->Flush();
            }
        }
    }
}

void
LinkControl::Apply(const Event& event)
{
    if (event.type > Event::Type::LINK_CAPACITY || m_getAdapter(ForwardArc(event.link)) == nullptr)
    {
        return;
    }
    for (const ArcIndex arc : GetArcs(event))
    {
        LinkAdapter& adapter = *m_getAdapter(arc);
        if (event.type == Event::Type::LINK_CAPACITY)
        {
            if (const auto divided = DividedRate::Find(adapter))
            {
                divided->Apply(adapter, event.capacity);
            }
            else if (!event.observed)
            {
                adapter.SetRate(ToDeviceRate(event.capacity));
            }
        }
        else if (!event.observed && event.type == Event::Type::LINK_DOWN)
        {
            m_cuts[arc] = {MakeCut(), adapter.GetErrorModel()};
            adapter.SetErrorModel(m_cuts[arc].first);
        }
        else if (!event.observed)
        {
            const auto [cut, replaced] = m_cuts.extract(arc).mapped();
            if (adapter.GetErrorModel() == cut) // else the script has put in its own meanwhile
            {
                adapter.SetErrorModel(replaced);
            }
        }
    }
}

} // namespace ns3::cflow::detail
