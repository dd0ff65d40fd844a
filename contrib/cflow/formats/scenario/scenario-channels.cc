// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
#include "json-object.h"
#include "model/network/wifi-rates.h"

#include <unordered_set>

namespace ns3::cflow::detail
{
namespace
{

class ChannelReader
{
  public:
    ChannelReader(const ReadOptions& options, bool nodesListed, Scenario& scenario, uint32_t& line)
        : m_options(options),
          m_nodesListed(nodesListed),
          m_scenario(scenario),
          m_network(scenario.network),
          m_line(line)
    {
        for (const NetworkNode& node : m_network.GetNodes())
        {
            m_labels.insert(node.label);
        }
    }

    void Read(const JsonValue& value)
    {
        const JsonObject object(value, "channel", m_line);
        object.AllowOnly({"type", "nodes", "capacity", "delay", "loss", "reach"});
        BroadcastChannel channel;
        channel.type =
            ParseName<BroadcastChannel::Type>("type", Lower(Trim(object.GetText("type"))));
        for (const JsonValue& name : GetArray(object.Get("nodes"), m_line))
        {
            channel.nodes.push_back(FindNode(GetScalar(name, m_line), !m_nodesListed));
        }
        channel.capacity =
            m_options.defaultCapacity && !object.Has("capacity")
                ? *m_options.defaultCapacity
                : ReadAmount(object, "capacity", ParseRate, m_options.capacityUnit, 1e6, "Mbps");
        if (channel.type == BroadcastChannel::Type::WIFI)
        {
            GetWifiMegabits(channel.capacity);
        }
        if (object.Has("delay"))
        {
            channel.delay = ReadAmount(object, "delay", ParseTime, m_options.delayUnit, 1e-3, "ms");
        }
        const double loss = ReadLoss(object, m_options.loss);
        m_line = value.line;
        const ChannelIndex index =
            m_network.AddChannel(channel, object.Has("reach") ? std::nullopt : std::optional(loss));
        if (object.Has("reach"))
        {
            for (const JsonValue& pair : GetArray(object.Get("reach"), m_line))
            {
                ReadPair(pair, index, loss);
            }
        }
        LINKS.Check(m_network.GetLinks().size());
    }

  private:
    void ReadPair(const JsonValue& value, ChannelIndex channel, double usualLoss)
    {
        const JsonObject object(value, "pair in \"reach\"", m_line);
        object.AllowOnly({"source", "target", "loss"});
        const NodeIndex source = FindNode(object.GetText("source"), false);
        const NodeIndex target = FindNode(object.GetText("target"), false);
        m_network.AddReach(channel, source, target, ReadLoss(object, usualLoss));
    }

    NodeIndex FindNode(std::string_view text, bool mayBeNew)
    {
        const std::string name(Trim(text));
        if (name.empty())
        {
            throw Error("the name of a channel's node is empty.");
        }
        NAME_SIZE.Check(name.size());
        return mayBeNew && m_labels.count(name) == 0 ? m_network.EnsureNode(name)
                                                     : m_network.FindNode(name);
    }

    static double ReadLoss(const JsonObject& object, double usual)
    {
        return object.Has("loss") ? ParseLoss("loss", object.GetText("loss")) : usual;
    }

    /// A rate or a time. A bare number counts as a link's does, with a notice if no unit is stated.
    double ReadAmount(const JsonObject& object,
                      const char* key,
                      double (*parse)(std::string_view, std::string_view, double),
                      std::optional<double> unit,
                      double usualUnit,
                      const char* usualName)
    {
        const std::string& text = object.GetText(key);
        const auto notice =
            Text("A channel's ", key, " without a unit was read as ", usualName, ".");
        auto& notices = m_scenario.notices;
        if (!unit && ToNumber(Trim(text)) > 0.0 &&
            std::count(notices.begin(), notices.end(), notice) == 0)
        {
            notices.push_back(notice);
        }
        return parse(key, text, unit.value_or(usualUnit));
    }

    const ReadOptions& m_options;
    bool m_nodesListed;
    Scenario& m_scenario;
    Network& m_network;
    uint32_t& m_line;
    std::unordered_set<std::string> m_labels;
};

} // namespace

void
ReadChannels(const JsonValue& channels,
             const ReadOptions& options,
             bool nodesListed,
             Scenario& scenario,
             uint32_t& line)
{
    ChannelReader reader(options, nodesListed, scenario, line);
    for (const JsonValue& channel : GetArray(channels, line))
    {
        reader.Read(channel);
    }
}

} // namespace ns3::cflow::detail
