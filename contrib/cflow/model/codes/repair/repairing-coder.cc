// SPDX-License-Identifier: GPL-2.0-or-later

#include "repairing-coder.h"

#include "hop-receiver.h"
#include "hop-sender.h"

#include "ns3/log.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{

NS_LOG_COMPONENT_DEFINE("CflowAdaptiveCoder");

namespace
{

class RepairingCoder : public Coder
{
  public:
    RepairingCoder(std::unique_ptr<Coder> coder,
                   const RepairPlan& plan,
                   const CoderPlace& place,
                   CoderContext& context);

    void Release(uint32_t generation) override;
    std::optional<DropReason> Receive(uint32_t hop, const CodedPacket& packet) override;
    std::optional<CodedPacket> Send(uint32_t hop, bool feedback) override;
    std::optional<uint32_t> GetOldest() const override;
    void OnTimer(uint32_t timer) override;

  private:
    /// This node's part in one source's tree.
    struct Tree
    {
        std::optional<uint32_t> parent;
        std::map<uint32_t, uint32_t> children; ///< The progress behind each hop.
        uint32_t done = 0;                     ///< As last passed on.
    };

    std::optional<DropReason> ReceiveData(HopReceiver& receiver, uint32_t hop, CodedPacket packet);
    std::optional<DropReason> ReceiveReport(uint32_t hop, const CodedPacket& packet);
    std::optional<CodedPacket> SendReport(uint32_t hop);
    /// Hears of the generations before `horizon`, and passes on any progress.
    void Update(uint32_t horizon, bool reported);

    std::unique_ptr<Coder> m_coder;
    const CoderPlace& m_place;
    CoderContext& m_context;
    std::map<uint32_t, HopReceiver> m_receivers;
    std::map<uint32_t, HopSender> m_senders;
    std::map<uint32_t, Tree> m_trees; ///< By source.
    uint32_t m_horizon;
    uint32_t m_awaited;
    uint32_t m_reports = 0;
};

RepairingCoder::RepairingCoder(std::unique_ptr<Coder> coder,
                               const RepairPlan& plan,
                               const CoderPlace& place,
                               CoderContext& context)
    : m_coder(std::move(coder)),
      m_place(place),
      m_context(context),
      m_horizon(place.firstGeneration),
      m_awaited(m_horizon)
{
    for (const uint32_t hop : place.in)
    {
        m_receivers.try_emplace(hop, plan.hops.at(hop), hop, context);
    }
    for (const uint32_t hop : place.out)
    {
        m_senders.try_emplace(hop, plan.hops.at(hop), hop, context);
    }
    if (const auto branches = plan.branches.find(place.node); branches != plan.branches.end())
    {
        for (const auto& [source, hop] : branches->second.parents)
        {
            m_trees[source].parent = hop;
        }
        for (const auto& [source, hop] : branches->second.children)
        {
            m_trees[source].children[hop] = m_horizon;
        }
    }
    if (place.source)
    {
        m_trees[*place.source];
    }
    for (auto& [source, tree] : m_trees)
    {
        tree.done = m_horizon;
    }
}

void
RepairingCoder::Release(uint32_t generation)
{
    m_coder->Release(generation);
    Update(generation + 1, false);
}

std::optional<DropReason>
RepairingCoder::Receive(uint32_t hop, const CodedPacket& packet)
{
    if (packet.kind == CodedPacket::Kind::FEEDBACK)
    {
        return ReceiveReport(hop, packet);
    }
    const bool data = packet.kind == CodedPacket::Kind::DATA;
    if (data && packet.size < REPAIR_PREFIX_SIZE)
    {
        return DropReason::TRUNCATED;
    }
    HopReceiver& receiver = m_receivers.at(hop);
    if (!receiver.Note(packet.sequence))
    {
        return DropReason::REPEATED;
    }
    if (data)
    {
        return ReceiveData(receiver, hop, packet);
    }
    Update(packet.generation, false);
    receiver.Report(true);
    return std::nullopt;
}

std::optional<DropReason>
RepairingCoder::ReceiveData(HopReceiver& receiver, uint32_t hop, CodedPacket packet)
{
    if (!receiver.IsFirstCopy(boost::endian::load_big_u24(packet.body)))
    {
        m_context.CountNonInnovative();
        return std::nullopt;
    }
    packet.sequence = boost::endian::load_big_u24(packet.body + 3);
    packet.body += REPAIR_PREFIX_SIZE;
    packet.size -= REPAIR_PREFIX_SIZE;
    const auto reason = m_coder->Receive(hop, packet);
    Update(reason ? 0 : packet.generation + 1, false);
    return reason;
}

std::optional<DropReason>
RepairingCoder::ReceiveReport(uint32_t hop, const CodedPacket& packet)
{
    const auto report = ReadFeedback(packet.body, packet.size);
    if (!report || !m_senders.at(hop).Settle(packet.sequence, *report))
    {
        return DropReason::CORRUPT;
    }
    bool news = false;
    for (const auto& [source, done] : report->progress)
    {
        const auto tree = m_trees.find(source);
        if (tree != m_trees.end() && tree->second.children.count(hop) > 0 &&
            done > tree->second.children[hop])
        {
            tree->second.children[hop] = done;
            news = true;
        }
    }
    Update(0, news);
    const auto& rest = report->rest;
    return rest.empty() ? std::nullopt
                        : m_coder->Receive(hop, {packet.kind, 0, 0, rest.data(), rest.size()});
}

std::optional<CodedPacket>
RepairingCoder::Send(uint32_t hop, bool feedback)
{
    if (feedback)
    {
        return SendReport(hop);
    }
    HopSender& sender = m_senders.at(hop);
    if (const auto overdue = sender.SendOverdue(m_horizon))
    {
        NS_LOG_LOGIC("hop " << hop << (overdue->repair ? " repeats a packet" : " polls"));
        return overdue;
    }
    const auto packet = m_coder->Send(hop, false);
    return packet ? sender.SendNew(*packet) : sender.SendSpare();
}

std::optional<CodedPacket>
RepairingCoder::SendReport(uint32_t hop)
{
    HopReceiver& receiver = m_receivers.at(hop);
    const auto own = m_coder->Send(hop, true);
    if (!own && !receiver.IsDue())
    {
        return std::nullopt;
    }
    Feedback report;
    if (own)
    {
        report.rest.assign(own->body, own->body + own->size);
    }
    auto& progress = report.progress;
    for (const auto& [source, tree] : m_trees)
    {
        if (tree.parent == hop)
        {
            progress.push_back({static_cast<uint16_t>(source), tree.done});
        }
    }
    if (progress.size() > Feedback::MOST_PROGRESS) // they take turns
    {
        const size_t first = ++m_reports * Feedback::MOST_PROGRESS % progress.size();
        std::rotate(progress.begin(), progress.begin() + first, progress.end());
        progress.resize(Feedback::MOST_PROGRESS);
    }
    return receiver.Send(std::move(report));
}

void
RepairingCoder::Update(uint32_t horizon, bool reported)
{
    const bool further = horizon > m_horizon;
    m_horizon = std::max(m_horizon, horizon);
    const uint32_t awaited = std::min(m_horizon, m_context.GetAwaited().value_or(m_horizon));
    if (std::exchange(m_awaited, awaited) == awaited && !further && !reported)
    {
        return;
    }
    std::map<uint32_t, bool> wanted;
    for (auto& [source, tree] : m_trees)
    {
        uint32_t done = awaited;
        for (const auto& [hop, behind] : tree.children)
        {
            done = std::min(done, behind);
            wanted[hop] |= behind < m_horizon;
        }
        if (done > tree.done && tree.parent)
        {
            m_receivers.at(*tree.parent).Report(false);
        }
        tree.done = std::max(tree.done, done);
    }
    for (const auto& [hop, reports] : wanted)
    {
        m_senders.at(hop).Want(reports);
    }
}

std::optional<uint32_t>
RepairingCoder::GetOldest() const
{
    return m_place.source ? std::optional(m_trees.at(*m_place.source).done) : std::nullopt;
}

void
RepairingCoder::OnTimer(uint32_t timer)
{
    if (const auto receiver = m_receivers.find(timer); receiver != m_receivers.end())
    {
        receiver->second.OnTimer();
    }
    else if (const auto sender = m_senders.find(timer); sender != m_senders.end())
    {
        sender->second.OnTimer();
    }
    else
    {
        m_coder->OnTimer(timer);
    }
}

} // namespace

std::unique_ptr<Coder>
AddRepair(std::unique_ptr<Coder> coder,
          const RepairPlan& plan,
          const CoderPlace& place,
          CoderContext& context)
{
    return std::make_unique<RepairingCoder>(std::move(coder), plan, place, context);
}

} // namespace ns3::cflow::detail
