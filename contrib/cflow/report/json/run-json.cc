// SPDX-License-Identifier: GPL-2.0-or-later

#include "run-json.h"

#include "model/control/events.h"
#include "model/network/names.h"

namespace ns3::cflow::detail
{
namespace
{

/// The members that a session and each of its phases have in common.
template <typename Rates>
void
WriteGoodputs(JsonWriter& json, const Rates& rates)
{
    json.Member("predictedGoodput", rates.predictedGoodput);
    json.Member("plannedGoodput", rates.plannedGoodput);
    json.Member("measuredGoodput", rates.measuredGoodput);
    json.Member("goodputError", rates.goodputError);
    json.Member("steady", rates.steady);
}

void
WriteTerms(JsonWriter& json, const std::vector<Term>& terms)
{
    json.Key("inputs").Array(terms, [&](const Term& term) { json.Value(term.input); });
    json.Key("coefficients").Array(terms, [&](const Term& term) { json.Value(term.coefficient); });
}

void
WriteMatrix(JsonWriter& json, const Network& network, const NodeCode& code)
{
    json.Member("node", network.GetNodes()[code.node].id);
    json.Key("rows").Objects(code.rows, [&](const PlannedPacket& row) {
        json.Member("id", row.id);
        json.Member("hop", row.hop);
        WriteTerms(json, row.terms);
    });
}

void
WriteCode(JsonWriter& json, const Report& report, size_t index, Matrices matrices)
{
    const auto& network = report.scenario.network;
    const auto& code = report.code.sessions[index];
    json.Member("generationSize", code.generationSize);
    json.Member("sourceSymbols", code.sourceSymbols);
    json.Member("rate", code.rate);
    json.Key("nodes").Array(code.nodes, [&](const NodeCode& node) {
        if (matrices == Matrices::ALL || (matrices == Matrices::CODING && Combines(node)))
        {
            json.Object([&] { WriteMatrix(json, network, node); });
        }
    });
    if (matrices != Matrices::ALL)
    {
        return;
    }
    size_t receiver = 0;
    json.Key("decoders").Objects(code.decoders, [&](const auto& decoder) {
        const NodeIndex node = report.scenario.sessions[index].receivers.at(receiver++);
        json.Member("node", network.GetNodes()[node].id);
        json.Key("rows").Objects(decoder, [&](const auto& terms) { WriteTerms(json, terms); });
    });
}

void
WriteReceiver(JsonWriter& json, const Network& network, const ReceiverReport& receiver)
{
    json.Member("node", network.GetNodes()[receiver.node].id);
    json.Member("goodput", receiver.goodput);
    json.Member("goodputError", receiver.goodputError);
    json.Member("offeredBytes", receiver.offeredBytes);
    json.Member("deliveredBytes", receiver.deliveredBytes);
    json.Member("inFlightBytes", receiver.inFlightBytes);
    json.Member("lostBytes", receiver.lostBytes);
    json.Member("corruptBytes", receiver.corruptBytes);
    json.Member("missedBytes", receiver.missedBytes);
    json.Member("meanDelay", receiver.meanDelay);
    json.Member("maxDelay", receiver.maxDelay);
    json.Member("cutOff", receiver.cutOff);
    json.Member("finished", receiver.finished);
    json.Member("predictedFinish", receiver.predictedFinish);
    json.Key("packetDelay");
    if (!receiver.packetDelay)
    {
        return json.Null();
    }
    json.Object([&] {
        const auto& percentiles = receiver.packetDelay->percentiles;
        json.Member("mean", receiver.packetDelay->mean);
        json.Member("p50", percentiles.at(50));
        json.Member("p99", percentiles.at(99));
        json.Member("max", percentiles.back());
        json.Member("percentiles", percentiles);
    });
}

void
WriteEvent(JsonWriter& json, const Network& network, const Event& event)
{
    json.Member("time", event.time);
    json.Member("type", NameOf(event.type));
    json.Member("observed", event.observed);
    if (IsLinkEvent(event))
    {
        WriteArcMembers(json, network, event.arc.value_or(ForwardArc(event.link)));
        json.Member("oneWay", event.arc.has_value());
    }
    else
    {
        json.Member("session", event.session);
    }
    if (event.type == Event::Type::LINK_LOSS)
    {
        json.Member("loss", event.loss);
    }
    if (event.type == Event::Type::LINK_CAPACITY || event.type == Event::Type::OTHER_TRAFFIC)
    {
        json.Member("capacity", event.capacity);
    }
    if (IsMemberEvent(event))
    {
        json.Member("node", network.GetNodes()[event.node].id);
    }
}

} // namespace

void
WriteRunMembers(JsonWriter& json, const Report& report)
{
    const auto& network = report.scenario.network;
    json.Member("verdict", Text(report.verdict));
    json.Member("failures", report.failures);
    json.Member("doubts", report.doubts);
    json.Member("hindrances", report.hindrances);
    json.Member("payloadBytes", report.payloadBytes);
    json.Member("wireBytes", report.wireBytes);
    json.Member("duration", report.duration);
    json.Key("drops").Object([&] {
        for (const auto& [reason, packets] : report.drops)
        {
            json.Member(reason, packets);
        }
    });
    json.Key("events").Objects(report.scenario.events,
                               [&](const Event& event) { WriteEvent(json, network, event); });
    size_t flow = 0;
    json.Key("background").Objects(report.backgroundGoodputs, [&](double goodput) {
        const auto& [source, target, rate, start, stop] = report.scenario.background.at(flow++);
        json.Member("type", rate > 0 ? "udp" : "tcp");
        json.Member("source", network.GetNodes().at(source).id);
        json.Member("target", network.GetNodes().at(target).id);
        json.Member("rate", rate > 0 ? std::optional(rate) : std::nullopt);
        json.Member("start", start);
        json.Member("stop", stop > 0 ? std::optional(stop) : std::nullopt);
        json.Member("goodput", goodput);
    });
    json.Key("channelUse").Objects(report.channels, [&](const ChannelReport& channel) {
        json.Member("frames", channel.frames);
        json.Member("collided", channel.collided);
        json.Member("collidedShare", channel.collidedShare);
        json.Key("senders").Objects(channel.senders, [&](const ChannelReport::Sender& sender) {
            json.Member("node", network.GetNodes().at(sender.node).id);
            json.Member("frames", sender.frames);
            json.Member("airtime", sender.airtime);
        });
    });
    json.Key("arcs").Objects(report.arcs, [&](const ArcReport& arc) {
        WriteArcMembers(json, network, arc.arc);
        json.Member("capacity", network.GetCapacity(arc.arc));
        json.Member("deviceRate", arc.deviceRate);
        json.Member("load", arc.load);
        json.Member("bytes", arc.bytes);
        json.Member("packets", arc.packets);
        json.Member("lost", arc.lost);
        json.Member("overflow", arc.overflow);
        json.Member("otherBytes", arc.otherBytes);
    });
}

void
WriteSessionRunMembers(JsonWriter& json, const Report& report, size_t index, Matrices matrices)
{
    const auto& network = report.scenario.network;
    const auto& session = report.sessions.at(index);
    json.Member("verdict", Text(session.verdict));
    json.Member("complete", session.complete);
    json.Member("neededDuration", session.neededDuration);
    WriteGoodputs(json, session);
    json.Member("windowStart", session.windowStart);
    json.Member("windowEnd", session.windowEnd);
    json.Member("generationSize", session.generationSize);
    WriteNodeIds(json.Key("codingNodes"), network, session.codingNodes);
    json.Member("offeredPackets", session.offeredPackets);
    json.Member("sentPackets", session.sentPackets);
    json.Member("repairPackets", session.repairPackets);
    json.Member("nonInnovativePackets", session.nonInnovativePackets);
    json.Member("feedbackPackets", session.feedbackPackets);
    json.Member("overhead", session.overhead);
    json.Key("receivers").Objects(session.receivers, [&](const ReceiverReport& receiver) {
        WriteReceiver(json, network, receiver);
    });
    json.Key("phases").Objects(session.phases, [&](const PhaseReport& phase) {
        json.Member("start", phase.start);
        json.Member("end", phase.end);
        json.Member("optimalRate", phase.optimalRate);
        json.Member("codes", NameOf(phase.codes));
        WriteGoodputs(json, phase);
        json.Member("recoveryTime", phase.recoveryTime);
        WriteNodeIds(json.Key("cutOff"), network, phase.cutOff);
    });
    json.Key("timeline").Objects(session.timeline, [&](const GoodputSample& sample) {
        json.Member("time", sample.time);
        json.Member("goodput", sample.goodput);
    });
    json.Key("code");
    if (index < report.code.sessions.size())
    {
        json.Object([&] { WriteCode(json, report, index, matrices); });
    }
    else
    {
        json.Null();
    }
}

} // namespace ns3::cflow::detail
