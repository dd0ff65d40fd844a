// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-tables.h"

#include "report/wording.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Section
ListBroadcasts(const Result& result, size_t mostRows)
{
    std::map<std::pair<ChannelIndex, NodeIndex>, double> sums;
    for (const SessionRouting& session : result.routing.sessions)
    {
        for (const auto& [channel, node, rate] : session.broadcasts)
        {
            sums[{channel, node}] += rate;
        }
    }
    std::map<std::pair<ChannelIndex, NodeIndex>, ChannelReport::Sender> measured;
    for (size_t i = 0; result.report != nullptr && i < result.report->channels.size(); ++i)
    {
        for (const ChannelReport::Sender& sender : result.report->channels[i].senders)
        {
            measured[{i, sender.node}] = sender;
            sums[{i, sender.node}];
        }
    }
    std::vector<std::pair<std::pair<ChannelIndex, NodeIndex>, double>> senders(sums.begin(),
                                                                               sums.end());
    std::stable_sort(senders.begin(), senders.end(), [](const auto& a, const auto& b) {
        return static_cast<float>(a.second) > static_cast<float>(b.second);
    });
    senders.resize(std::min(senders.size(), mostRows));
    Section section{"Broadcasts"};
    section.table.header = {"Sender", "On", "LP rate", "Of the channel", "On the air", "Frames"};
    for (const auto& [place, rate] : senders)
    {
        const double capacity = result.network.GetChannels()[place.first].capacity;
        section.table.rows.push_back(
            {NameNode(result.network, place.second),
             NameChannel(result.network, place.first),
             RateUnit(capacity).Format(rate),
             FormatPercent(rate, capacity),
             result.report != nullptr ? FormatPercent(measured[place].airtime, 1) : "",
             result.report != nullptr ? FormatCount(measured[place].frames) : ""});
    }
    DropEmptyColumns(section.table);
    NoteOmitted(section, sums.size(), "busiest");
    return section;
}

} // namespace ns3::cflow::detail
