// SPDX-License-Identifier: GPL-2.0-or-later

#include "express-lanes.h"

#include "model/codes/express/tree-chooser.h"
#include "model/codes/repair/feedback.h"
#include "model/routing/graph.h"
#include "model/routing/resources.h"

#include <cmath>
#include <filesystem>

namespace ns3::cflow::detail
{

namespace
{

/// A file takes the lanes if they need less than this share of the code's time.
constexpr double WORTH_IT = 0.9;

/// Each packet is answered by a report, which takes about this part of a lane in the other
/// direction.
constexpr double REPORTS = 0.05;

/// An idle lane repeats a file's packets until only this share of them can be lost.
constexpr double UNCOPIED = 0.01;
constexpr double MOST_COPIES = 4;
/// Before that many round trips from the end, there is time to ask.
constexpr double TAIL_ROUND_TRIPS = 8;

/// The search for trees plays at most so many symbols, and so many symbols times lanes.
constexpr double MOST_SYMBOLS = 2048;
constexpr double MOST_STEPS = 4e6;

/// For each arc, the rate that each of so many sessions may add to its load.
std::vector<double>
GetSpare(const Epoch& epoch, size_t sessions)
{
    const Network& network = epoch.network;
    std::vector<double> spare(2 * network.GetLinks().size(), INFINITE);
    std::map<Resource, std::pair<double, size_t>> uses; // the load, and the takers
    for (ArcIndex arc = 0; arc < spare.size(); ++arc)
    {
        for (const Resource resource : GetResources(network, arc))
        {
            uses[resource].first += epoch.loads.count(arc) > 0 ? epoch.loads.at(arc) : 0;
            uses[resource].second += sessions;
        }
    }
    for (ArcIndex arc = 0; arc < spare.size(); ++arc)
    {
        for (const Resource resource : GetResources(network, arc))
        {
            const auto [load, takers] = uses[resource];
            const double free = DescribeResource(network, resource).capacity - load;
            spare[arc] = IsOpen(network, arc) ? std::clamp(free / takers, 0.0, spare[arc]) : 0;
        }
    }
    return spare;
}

/// Infinite for any other data.
double
GetFileBytes(const Payload& data)
{
    std::error_code fault; // whoever reads the file names it
    return data.traffic == Traffic::FILE ? std::filesystem::file_size(data.file, fault) : INFINITE;
}

class LanePlanner
{
  public:
    LanePlanner(Epoch& epoch, SessionPlan& plan, const std::vector<double>& spare)
        : m_epoch(epoch),
          m_plan(plan),
          m_spare(spare),
          m_repairs(plan.scheme->Repairs()),
          m_payload(plan.layout.symbolSize - RECORD_HEADER_SIZE)
    {
    }

    void Plan(const Payload& data, bool anyArc);
    /// Sets the lanes' times by the devices' rates, once all sessions have theirs.
    void Time(const Payload& data) const;

  private:
    std::vector<HopPlan> ListCandidates(bool anyArc) const;
    /// What an arc's device sends at, or at least will if a lane takes it.
    double GetDeviceRate(ArcIndex arc) const;
    ExpressPlan::Lane Describe(const HopPlan& hop) const;
    HopTiming GetTiming(const HopPlan& hop, double fileTime) const;
    void Adopt(const HopPlan& hop, bool own);

    Epoch& m_epoch;
    SessionPlan& m_plan;
    const std::vector<double>& m_spare;
    bool m_repairs;
    double m_payload; ///< Of a symbol.
};

std::vector<HopPlan>
LanePlanner::ListCandidates(bool anyArc) const
{
    std::vector<HopPlan> hops;
    std::set<ArcIndex> taken;
    for (const HopPlan& hop : m_plan.hops)
    {
        if (!hop.out.empty())
        {
            hops.push_back(hop);
            taken.insert(hop.out.front().arc);
        }
    }
    for (ArcIndex arc = 0; anyArc && arc < m_spare.size(); ++arc)
    {
        const ArcIndex back = OppositeArc(arc);
        // A crumb of a link is no lane.
        if (taken.count(arc) == 0 && m_spare[arc] > REPORTS * m_epoch.network.GetCapacity(arc) &&
            (!m_repairs || GetDeviceRate(back) > 0))
        {
            const bool alone = m_epoch.plans.size() == 1 && m_epoch.parts[arc] == 1;
            hops.push_back({0, {{arc, m_spare[arc], alone}}, std::vector<Leg>(m_repairs, {back})});
        }
    }
    return hops;
}

double
LanePlanner::GetDeviceRate(ArcIndex arc) const
{
    if (!m_epoch.IsDivided(arc))
    {
        return m_epoch.network.GetCapacity(arc) / m_epoch.parts[arc];
    }
    return m_epoch.rates.count(arc) > 0 ? m_epoch.rates.at(arc) : m_spare[arc];
}

ExpressPlan::Lane
LanePlanner::Describe(const HopPlan& hop) const
{
    const Network& network = m_epoch.network;
    ExpressPlan::Lane lane{network.GetTail(hop.out.front().arc),
                           network.GetHead(hop.out.back().arc)};
    double arrives = 1;
    for (auto leg = hop.out.rbegin(); leg != hop.out.rend(); ++leg)
    {
        // A device that only carries feedback so far will get the lane's rate too.
        const double device = std::max(GetDeviceRate(leg->arc), hop.packets > 0 ? 0 : leg->rate);
        arrives *= 1 - network.GetLoss(leg->arc);
        lane.propagation += network.GetLinks()[LinkOf(leg->arc)].delay;
        lane.passing += 8 / device;
        lane.occupied = std::max(lane.occupied, 8 / arrives / std::min(device, leg->rate));
    }
    lane.occupied *= m_repairs ? 1 + REPORTS : 1;
    lane.delay = lane.propagation * (1 + 2 * (1 / arrives - 1));
    return lane;
}

HopTiming
LanePlanner::GetTiming(const HopPlan& hop, double fileTime) const
{
    const ExpressPlan::Lane lane = Describe(hop);
    const double overhead = m_plan.wireBytes - m_plan.bodyBytes;
    const double reportBits = 8 * (overhead + WriteFeedback({}).size());
    HopTiming timing{lane.tail, lane.head};
    for (const Leg& leg : hop.back)
    {
        const double time = reportBits / GetDeviceRate(leg.arc);
        timing.backDelay += time + m_epoch.network.GetLinks()[LinkOf(leg.arc)].delay;
        // Reports never queue, and take little from a lane in their own direction.
        const bool lane =
            std::any_of(m_plan.hops.begin() + m_plan.express->firstHop,
                        m_plan.hops.end(),
                        [&](const HopPlan& other) { return other.out.front().arc == leg.arc; });
        timing.pause = std::max(timing.pause, time / (lane ? REPORTS : 0.8));
    }
    for (const Leg& leg : hop.out)
    {
        timing.arrives *= 1 - m_epoch.network.GetLoss(leg.arc);
    }
    timing.secondsPerByte = lane.passing;
    timing.patience = lane.propagation + overhead * lane.passing + timing.backDelay;
    // A copy can hold up the next packet, so it pays only where asking would take longer.
    if (fileTime < INFINITE && timing.arrives < 1 &&
        timing.patience > 2 * m_plan.wireBytes * lane.passing)
    {
        timing.copies = std::clamp(std::ceil(std::log(UNCOPIED) / std::log(1 - timing.arrives)),
                                   1.0,
                                   MOST_COPIES);
        const double early = fileTime - TAIL_ROUND_TRIPS * timing.patience;
        timing.copiesFrom = std::clamp<double>(early / m_plan.period, 0, UINT32_MAX);
    }
    return timing;
}

void
LanePlanner::Adopt(const HopPlan& hop, bool own)
{
    m_plan.hops.push_back(hop);
    m_epoch.AssignHop(m_plan, m_plan.hops.size() - 1);
    for (const auto& [legs, part] : {std::pair{&hop.out, 1.0}, {&hop.back, 4 * REPORTS}})
    {
        // Only a capacity that is divided must be claimed. Any other arc just comes into use.
        if (!own && !legs->empty())
        {
            const ArcIndex arc = legs->front().arc;
            m_epoch.loads[arc] += m_epoch.IsDivided(arc) ? part * m_spare[arc] : 1;
        }
    }
}

void
LanePlanner::Plan(const Payload& data, bool anyArc)
{
    const double fileBytes = GetFileBytes(data);
    const bool file = fileBytes < INFINITE;
    const SymbolLayout& layout = m_plan.layout;
    const double interval = m_plan.period / layout.GetSize();
    // With repair, half of the planned time is the way back, and half of the rest is bad luck.
    const double latency = m_repairs ? m_plan.latency / 4 : m_plan.latency;
    const double symbols =
        file ? std::max(1.0, std::ceil(fileBytes / m_payload)) : 32 + latency / interval / 4;
    const double codedTime = std::ceil(symbols / layout.GetSize()) * m_plan.period + latency;
    if (file && (symbols - 1) * interval > WORTH_IT * codedTime)
    {
        return;
    }

    const auto hops = ListCandidates(anyArc);
    ExpressPlan express{layout, m_plan.wireBytes - layout.symbolSize, interval};
    express.firstHop = m_plan.hops.size();
    for (const HopPlan& hop : hops)
    {
        express.lanes.push_back(Describe(hop));
    }
    const double played = std::min({symbols, MOST_SYMBOLS, std::ceil(MOST_STEPS / hops.size())});
    const double bytes = std::min(m_payload, fileBytes) + RECORD_HEADER_SIZE;
    const double last = FindTrees(express,
                                  m_epoch.network.GetNodes().size(),
                                  m_epoch.sessions[m_plan.id],
                                  played,
                                  bytes);
    const auto kept = DropUnusedLanes(express);
    if (last == INFINITE || m_plan.hops.size() + kept.size() > UINT16_MAX ||
        (file && last * symbols / played > WORTH_IT * codedTime))
    {
        return;
    }
    m_plan.express = std::move(express);
    for (const uint32_t lane : kept)
    {
        Adopt(hops[lane], hops[lane].packets > 0);
    }
}

void
LanePlanner::Time(const Payload& data) const
{
    ExpressPlan& express = *m_plan.express;
    if (m_repairs)
    {
        express.repair.emplace();
    }
    for (uint32_t hop = express.firstHop; hop < m_plan.hops.size(); ++hop)
    {
        express.lanes[hop - express.firstHop] = Describe(m_plan.hops[hop]);
        if (m_repairs)
        {
            express.repair->hops[hop] =
                GetTiming(m_plan.hops[hop], GetFileBytes(data) / m_payload * express.interval);
        }
    }
}

} // namespace

void
AddExpressLanes(Epoch& epoch, const std::vector<Payload>& payloads, bool anyArc)
{
    std::vector<size_t> sessions;
    for (size_t id = 0; id < payloads.size(); ++id)
    {
        if (payloads[id].traffic != Traffic::TEST_DATA && epoch.plans[id].period > 0)
        {
            sessions.push_back(id);
        }
    }
    if (sessions.empty())
    {
        return;
    }
    const auto spare = GetSpare(epoch, sessions.size());
    for (const size_t id : sessions)
    {
        LanePlanner(epoch, epoch.plans[id], spare).Plan(payloads[id], anyArc);
    }
    epoch.DivideCapacities();
    for (const size_t id : sessions)
    {
        if (epoch.plans[id].express)
        {
            LanePlanner(epoch, epoch.plans[id], spare).Time(payloads[id]);
        }
    }
}

} // namespace ns3::cflow::detail
