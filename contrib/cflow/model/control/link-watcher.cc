// SPDX-License-Identifier: GPL-2.0-or-later

#include "link-watcher.h"

#include "link-control.h"
#include "model/node/links/error-models.h"

#include <cmath>
#include <utility>

namespace ns3::cflow::detail
{

using Type = Event::Type;

LinkWatcher::LinkWatcher(const Deployment& deployment, double lossBytes)
    : m_deployment(deployment),
      m_lossBytes(lossBytes),
      m_arcs(deployment.GetDeviceMap().devices.size()),
      m_links(m_arcs.size() / 2)
{
}

double
LinkWatcher::GetInterval(const Epoch& epoch)
{
    // 64 packets on the busiest arc show a rate to a few percent, and cost far more than a poll.
    double busiest = 0;
    for (const auto& [arc, load] : epoch.loads)
    {
        busiest = std::max(busiest, load);
    }
    m_interval = std::max(0.02, busiest > 0 ? 64 * 8 * epoch.packetBytes / busiest : m_interval);
    return m_interval;
}

LinkWatcher::Tally
LinkWatcher::Count(ArcIndex arc) const
{
    const LinkMonitor& monitor = *m_deployment.GetMonitor(arc);
    return {monitor.GetPackets(),
            monitor.GetBytes(),
            monitor.GetLost(),
            m_deployment.GetEgress(arc)->GetCounts()};
}

Event
LinkWatcher::Observe(Type type, LinkIndex link, std::optional<ArcIndex> arc) const
{
    return {m_now, type, link, 0, 0, 0, "", true, arc};
}

double
LinkWatcher::ReadLoss(ArcIndex arc, double assumed)
{
    ArcState& state = m_arcs[arc];
    const auto model = m_deployment.GetEgress(OppositeArc(arc))->GetAdapter().GetErrorModel();
    const auto stated = detail::ReadLoss(model, m_lossBytes);
    if (stated || model != state.model)
    {
        state.model = model;
        state.estimated = state.polled;
        state.dead = false;
    }
    if (stated || state.dead)
    {
        return stated ? stated->share : 1;
    }
    // A model that does not show its loss is measured. Only four standard deviations are news.
    const Tally now = Count(arc);
    const double packets = now.packets - state.estimated.packets;
    const double loss = std::min(1.0, (now.lost - state.estimated.lost) / std::max(1.0, packets));
    const double variance =
        std::max(loss * (1 - loss), assumed * (1 - assumed)) / std::max(1.0, packets);
    if (packets < 64 || std::abs(loss - assumed) <= 4 * std::sqrt(variance))
    {
        return assumed;
    }
    state.dead = loss > 0.9;
    return state.dead ? 1 : loss;
}

std::pair<std::vector<Event>, std::vector<Event>>
LinkWatcher::Compare(const World& world, LinkIndex link)
{
    constexpr double NOTICEABLE = 0.002;
    const Network& network = world.GetNetwork();
    const LinkModel model = network.GetLinkModel();
    const auto getRate = [&](ArcIndex arc) {
        return GetNominalRate(m_deployment.GetEgress(arc)->GetAdapter());
    };
    std::vector<Event> better;
    std::vector<Event> worse;
    bool up = true;
    for (const ArcIndex arc : {ForwardArc(link), BackwardArc(link)})
    {
        const double loss = ReadLoss(arc, network.GetLoss(arc));
        const double rate = model == LinkModel::SHARED
                                ? std::min(getRate(arc), getRate(OppositeArc(arc)))
                                : getRate(arc);
        up &= loss < 1 && rate > 0 && m_deployment.IsUp(arc);
        const double lossBefore = network.GetLoss(arc);
        if (std::abs(loss - lossBefore) > NOTICEABLE)
        {
            (loss < lossBefore ? better : worse)
                .emplace_back(Observe(Type::LINK_LOSS, link, arc))
                .loss = loss;
        }
        const double rateBefore = network.GetCapacity(arc);
        if ((model == LinkModel::DUPLEX || arc == ForwardArc(link)) && rateBefore > 0 &&
            std::abs(rate - rateBefore) > 1 + NOTICEABLE * rateBefore)
        {
            const auto direction = model == LinkModel::DUPLEX ? std::optional(arc) : std::nullopt;
            auto& news = rate > rateBefore ? better : worse;
            news.emplace_back(Observe(Type::LINK_CAPACITY, link, direction)).capacity =
                model == LinkModel::DIRECTED ? getRate(arc) : rate;
        }
    }
    if (!up)
    {
        return {{}, std::vector(world.IsDown(link, true) ? 0 : 1, Observe(Type::LINK_DOWN, link))};
    }
    if (world.IsDown(link, true)) // whatever else has changed comes with its return
    {
        better.insert(better.end(), worse.begin(), worse.end());
        better.push_back(Observe(Type::LINK_UP, link));
        worse.clear();
    }
    return {better, worse};
}

void
LinkWatcher::WatchDevices(const World& world, LinkIndex link, bool calm, News& news)
{
    LinkState& state = m_links[link];
    const auto [better, worse] = Compare(world, link);
    state.betterFor = better.empty() ? 0 : state.betterFor + 1;
    if (!worse.empty())
    {
        m_withheld = m_withheld.value_or(m_before);
        if (!calm || worse.front().type == Type::LINK_DOWN)
        {
            state.hold.NoteWorse(m_polls);
            news.events.insert(news.events.end(), worse.begin(), worse.end());
            m_arcs[ForwardArc(link)].estimated = Count(ForwardArc(link));
            m_arcs[BackwardArc(link)].estimated = Count(BackwardArc(link));
        }
    }
    if (!calm && state.betterFor >= state.hold.GetLength())
    {
        state.hold.NoteBetter(m_polls);
        news.events.insert(news.events.end(), better.begin(), better.end());
    }
}

void
LinkWatcher::WatchTraffic(const World& world,
                          const Epoch& epoch,
                          const std::vector<ArcIndex>& arcs,
                          bool calm,
                          News& news)
{
    const ArcIndex first = arcs.front();
    const double capacity = world.GetNetwork().GetCapacity(first);
    FairShare::Sample sample{m_now - m_before};
    double load = 0;
    for (const ArcIndex arc : arcs)
    {
        const Tally before = m_arcs[arc].polled;
        const Tally now = m_arcs[arc].polled = Count(arc);
        const auto getTime = [&](double bytes, double packets) {
            return 8 * bytes / capacity + packets * world.GetGap(arc);
        };
        const double other = getTime(now.egress.foreignBytes - before.egress.foreignBytes,
                                     now.egress.foreignPackets - before.egress.foreignPackets);
        sample.other += other;
        sample.own += getTime(now.bytes - before.bytes, now.packets - before.packets) - other;
        sample.packetTime = getTime(epoch.packetBytes, 1);
        m_deployment.GetEgress(arc)->TakeFlows(sample.flows);
        if (const auto planned = epoch.loads.find(arc); planned != epoch.loads.end())
        {
            load += planned->second;
            news.loss |= now.lost > before.lost || now.egress.ownDrops > before.egress.ownDrops;
        }
    }

    FairShare& share = m_arcs[first].share;
    const double usable = epoch.network.GetCapacity(first);
    // After a sleep, the counts tell of other times.
    if (usable == 0 || sample.seconds == 0 || sample.seconds > 2 * m_interval ||
        m_now < epoch.start + m_interval)
    {
        return share.Restart();
    }
    // Adaptive codes keep a hundredth free to catch up in, and that is needed too.
    const double needed = epoch.parts[first] * std::min(1.0, 1.01 * load / usable);
    const double taken = world.GetLeft(first).value_or(capacity) / capacity;
    const auto part = share.Update(sample, m_polls, taken, needed, load > 0.9 * usable);
    const auto tell = [&](std::vector<Event>& events, double left) {
        const auto direction = arcs.size() == 1 ? std::optional(first) : std::nullopt;
        events.emplace_back(Observe(Type::OTHER_TRAFFIC, LinkOf(first), direction)).capacity =
            left < 1 ? left * capacity : 0;
    };
    if (!part)
    {
        if (const auto less = share.Anticipate(taken); less && *less < epoch.parts[first])
        {
            tell(m_alongside, *less);
        }
        return;
    }
    if (*part < taken)
    {
        m_withheld = std::min(m_withheld.value_or(m_now), m_now - share.GetTrouble());
    }
    if (!calm)
    {
        tell(news.events, *part);
        share.Restart();
    }
}

LinkWatcher::News
LinkWatcher::Poll(const World& world, const Epoch& epoch, double now)
{
    m_before = std::exchange(m_now, now);
    ++m_polls;
    // A new routing drops what is under way, so one must have had the time to deliver before the
    // next.
    double latency = 0;
    for (const SessionPlan& plan : epoch.plans)
    {
        latency = std::max(latency, plan.latency);
    }
    const bool calm =
        now < m_calmUntil + (m_calmUntil > 0
                                 ? epoch.start - epoch.time + std::min(2 * latency, 32 * m_interval)
                                 : 0);
    News news;
    m_alongside.clear();
    for (LinkIndex link = 0; link < m_links.size(); ++link)
    {
        if (m_deployment.GetEgress(ForwardArc(link)) == nullptr)
        {
            continue;
        }
        m_deployment.GetEgress(ForwardArc(link))->FindQueueDisc();
        m_deployment.GetEgress(BackwardArc(link))->FindQueueDisc();
        if (!world.IsDown(link, false))
        {
            WatchDevices(world, link, calm, news);
        }
        if (world.GetNetwork().GetLinkModel() == LinkModel::SHARED)
        {
            WatchTraffic(world, epoch, {ForwardArc(link), BackwardArc(link)}, calm, news);
            continue;
        }
        WatchTraffic(world, epoch, {ForwardArc(link)}, calm, news);
        WatchTraffic(world, epoch, {BackwardArc(link)}, calm, news);
    }
    if (!news.events.empty())
    {
        news.events.insert(news.events.end(), m_alongside.begin(), m_alongside.end());
    }
    news.since = std::min(m_withheld.value_or(now), news.loss ? m_before : now);
    if (!calm)
    {
        m_withheld.reset();
    }
    m_calmUntil = news.events.empty() ? m_calmUntil : now + 2 * m_interval;
    return news;
}

} // namespace ns3::cflow::detail
