// SPDX-License-Identifier: GPL-2.0-or-later

#include "hindrances.h"

#include "model/network/text.h"
#include "model/network/units.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

std::string
Percent(double share)
{
    return Text(std::round(1000 * share) / 10, "%");
}

} // namespace

std::vector<std::string>
FindHindrances(const Report& report, const std::vector<ArcEvidence>& arcs, bool all)
{
    constexpr double NOTICEABLE = 0.001;
    const Network& network = report.scenario.network;
    std::vector<std::pair<double, std::string>> found;
    for (const auto& [measured, needed, ownDrops, down] : arcs)
    {
        double harm = 0;
        std::string text;
        const auto add = [&](double share, const auto&... parts) {
            if (share >= NOTICEABLE)
            {
                harm += share;
                text += Text(text.empty() ? "" : "; ", parts...);
            }
        };
        const double packets = std::max<uint64_t>(1, measured.packets);
        const double loss = measured.lost / packets;
        const double other = report.duration > 0
                                 ? 8 * measured.otherBytes / report.duration / measured.deviceRate
                                 : 0;
        const bool foreseen = !all && report.scenario.run.codes == Codes::ADAPTIVE &&
                              network.GetLoss(measured.arc) > 0;
        add(down ? 1 : 0, "it is down");
        add(1 - measured.deviceRate / needed,
            "it runs at ",
            FormatRate(measured.deviceRate),
            ", where ",
            FormatRate(needed),
            " was planned");
        add(foreseen ? 0 : loss, "it lost ", Percent(loss), " of its packets");
        add(ownDrops > 0 ? std::max(NOTICEABLE, ownDrops / packets) : 0,
            "its queues dropped ",
            ownDrops,
            " of the coded packets");
        // Reports on the way back are no reason to name a link that has room for them.
        add(needed / measured.deviceRate + other > 0.5 ? other : 0,
            "other traffic took ",
            Percent(other),
            " of it over the run");
        if (!text.empty())
        {
            const auto& nodes = network.GetNodes();
            found.emplace_back(harm,
                               Text("link ",
                                    Quote(nodes[network.GetTail(measured.arc)].id),
                                    " -> ",
                                    Quote(nodes[network.GetHead(measured.arc)].id),
                                    ": ",
                                    text,
                                    "."));
        }
    }
    for (size_t channel = 0; channel < report.channels.size(); ++channel)
    {
        if (const double share = report.channels[channel].collidedShare; share >= 10 * NOTICEABLE)
        {
            found.emplace_back(share,
                               Text("channel ",
                                    channel,
                                    ": ",
                                    Percent(share),
                                    " of its airtime went to collisions."));
        }
    }
    std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
        return a.first > b.first;
    });
    std::vector<std::string> sentences;
    sentences.reserve(found.size());
    for (auto& [harm, sentence] : found)
    {
        sentences.push_back(std::move(sentence));
    }
    return sentences;
}

} // namespace ns3::cflow::detail
