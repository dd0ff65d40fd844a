// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair-loss.h"

#include "error-models.h"

#include <algorithm>
#include <deque>
#include <map>

namespace ns3::cflow::detail
{
namespace
{

/// Who sent a channel's latest frames. Not every release of ns-3 shows an error model the address.
class SenderLog : public SimpleRefCount<SenderLog>
{
  public:
    // NOLINTNEXTLINE(performance-*): as bound
    static void Note(Ptr<SenderLog> log, NodeIndex sender, Ptr<const Packet> frame)
    {
        constexpr size_t MOST_UNDER_WAY = 1024;
        log->m_frames.emplace_front(frame->GetUid(), sender);
        log->m_frames.resize(std::min(log->m_frames.size(), MOST_UNDER_WAY));
    }

    std::optional<NodeIndex> Find(const Packet& frame) const
    {
        const auto found = std::find_if(m_frames.begin(), m_frames.end(), [&](const auto& entry) {
            return entry.first == frame.GetUid();
        });
        return found == m_frames.end() ? std::nullopt : std::optional(found->second);
    }

  private:
    std::deque<std::pair<uint64_t, NodeIndex>> m_frames; ///< The newest first.
};

class PairLoss : public ErrorModel
{
  public:
    Ptr<SenderLog> log;
    std::map<NodeIndex, Ptr<ErrorModel>> heard; ///< By sender; null for no loss.

  private:
    bool DoCorrupt(Ptr<Packet> frame) override
    {
        const auto sender = log->Find(*frame);
        const auto model = sender ? heard.find(*sender) : heard.end();
        return model == heard.end() || (model->second && model->second->IsCorrupt(frame));
    }

    void DoReset() override
    {
    }
};

} // namespace

int64_t
ImposeReach(const Network& network,
            ChannelIndex channel,
            const std::vector<Ptr<NetDevice>>& devices,
            double burstLength,
            std::optional<int64_t> stream)
{
    const BroadcastChannel& medium = network.GetChannels()[channel];
    const auto log = Create<SenderLog>();
    std::map<NodeIndex, Ptr<PairLoss>> hearers;
    for (size_t i = 0; i < devices.size(); ++i)
    {
        const NodeIndex node = medium.nodes[i];
        hearers[node] = CreateObject<PairLoss>();
        hearers[node]->log = log;
        const auto adapter = MakeChannelAdapter(devices[i]);
        adapter->SetErrorModel(hearers[node]);
        adapter->Listen(LinkAdapter::Moment::STARTED,
                        MakeBoundCallback(&SenderLog::Note, log, node));
    }
    int64_t streams = 0;
    for (const LinkIndex pair : medium.pairs)
    {
        for (const ArcIndex arc : {ForwardArc(pair), BackwardArc(pair)})
        {
            const double loss = network.GetLoss(arc);
            auto& model = hearers[network.GetHead(arc)]->heard[network.GetTail(arc)];
            model = loss > 0 ? MakeErrorModel({loss, burstLength}) : nullptr;
            if (stream)
            {
                AssignStreams(model, *stream + streams);
                streams += 2;
            }
        }
    }
    return streams;
}

} // namespace ns3::cflow::detail
