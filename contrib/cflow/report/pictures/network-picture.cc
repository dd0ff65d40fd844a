// SPDX-License-Identifier: GPL-2.0-or-later

#include "network-picture.h"

#include "edge-curve.h"
#include "labels.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "report/escape.h"
#include "report/wording.h"

#include <algorithm>
#include <iomanip>
#include <set>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_RATE_LABELS = 30; ///< With more arrows, only their widths tell the rates.

constexpr auto IDLE = R"(stroke="#d5d9de")";
constexpr auto FAINT = R"(stroke="#eceef1")";
constexpr auto DASHED = R"( stroke-dasharray="5 3")"; ///< What is on a channel.
constexpr auto FLOW = R"(stroke="#0072b2")";
constexpr auto BOTTLENECK = R"(stroke="#f7b9a1" stroke-linecap="round")";
constexpr auto SOURCE = R"(class="source" fill="#009e73" stroke="#222")";
constexpr auto RECEIVER = R"(class="receiver" fill="#f0c419" stroke="#222")";
constexpr auto RELAY = R"(fill="#fff" stroke="#444")";
constexpr auto UNUSED = R"(fill="#c4c9d0")";
constexpr auto CODING = R"(class="coding" fill="none" stroke="#b0308f" stroke-width="2.5")";

using Ends = std::pair<NodeIndex, NodeIndex>;

/// A picture under way.
class Picture
{
  public:
    Picture(const Network& network, const Layout& layout, const Drawing& drawing);
    std::string Draw();

  private:
    void DrawLinks();
    void DrawArrow(Ends ends, double rate);
    void DrawNode(NodeIndex node, Pixel at);
    void LabelNodes(bool members);
    void LabelRates();
    void DrawLegend();

    const Network& m_network;
    const Layout& m_layout;
    std::set<NodeIndex> m_sources;
    std::set<NodeIndex> m_receivers;
    std::set<NodeIndex> m_coding;
    std::set<NodeIndex> m_busy;
    std::set<LinkIndex> m_bottlenecks;
    std::map<Ends, double> m_rates;
    std::set<Ends> m_heard; ///< Those of them that are on channels.
    double m_topRate = 0;
    double m_radius; ///< Of a member's mark.
    Labels m_labels;
    Svg m_svg;
};

Picture::Picture(const Network& network, const Layout& layout, const Drawing& drawing)
    : m_network(network),
      m_layout(layout),
      m_sources(drawing.sources.begin(), drawing.sources.end()),
      m_receivers(drawing.receivers.begin(), drawing.receivers.end()),
      m_coding(drawing.codingNodes.begin(), drawing.codingNodes.end()),
      m_bottlenecks(drawing.bottlenecks.begin(), drawing.bottlenecks.end()),
      m_radius(layout.IsRoomy() ? 8 : 6),
      m_labels(layout.size)
{
    for (const LinkIndex link : layout.links)
    {
        for (const ArcIndex arc : {ForwardArc(link), BackwardArc(link)})
        {
            if (drawing.arcRates[arc] > 0)
            {
                const Ends ends(network.GetTail(arc), network.GetHead(arc));
                m_rates[ends] += drawing.arcRates[arc];
                m_topRate = std::max(m_topRate, m_rates[ends]);
                m_busy.insert({ends.first, ends.second});
                if (network.GetChannel(arc))
                {
                    m_heard.insert(ends);
                }
            }
        }
    }
}

void
Picture::DrawLinks()
{
    const auto wide =
        Text(R"(class="bottleneck" )", BOTTLENECK, " stroke-width=\"", 1.7 * m_radius, '"');
    const char* idle = m_layout.IsRoomy() ? IDLE : FAINT;
    for (const bool bottlenecks : {false, true})
    {
        for (const LinkIndex index : m_layout.links)
        {
            const Link& link = m_network.GetLinks()[index];
            if ((m_bottlenecks.count(index) != 0) == bottlenecks)
            {
                const EdgeCurve track(m_layout, link.source, link.target);
                const auto what = link.channel ? Text(" on ",
                                                      NameChannel(m_network, *link.channel),
                                                      ", loss ",
                                                      FormatPercent(link.loss, 1))
                                               : "";
                m_svg.Line(track.Trace(track.length, 0),
                           bottlenecks ? wide : Text(idle, link.channel ? DASHED : ""),
                           NameLink(m_network, index) + what + ": capacity " +
                               FormatRate(link.capacity));
            }
        }
    }
}

void
Picture::DrawArrow(Ends ends, double rate)
{
    const auto [from, to] = ends;
    const EdgeCurve track(m_layout, from, to);
    const double width = std::max(0.7, 4 * rate / m_topRate);
    const double aside = m_rates.count({to, from}) != 0 ? width / 2 + 1 : 0;
    const double head = 0.6 * m_radius + 1.5 * width;
    const double tip = track.length - m_radius - (m_coding.count(to) != 0 ? 4 : 0);
    m_svg.Line(
        track.Trace(tip - head + 1, aside),
        Text(R"(class="flow" )",
             FLOW,
             " stroke-width=\"",
             FormatFixed(width, 1),
             '"',
             m_heard.count(ends) != 0 ? DASHED : ""),
        Text(NameNode(m_network, from), " -> ", NameNode(m_network, to), ": ", FormatRate(rate)));
    m_svg.Polygon({track.At(tip, aside),
                   track.At(tip - head, aside + 0.45 * head),
                   track.At(tip - head, aside - 0.45 * head)},
                  R"(fill="#0072b2")");
    for (const double along : {2 * m_radius, track.length - 2 * m_radius})
    {
        m_labels.Avoid(track.At(along, aside));
    }
}

void
Picture::DrawNode(NodeIndex node, Pixel at)
{
    const auto name = NameNode(m_network, node);
    const bool receiver = m_receivers.count(node) != 0;
    const bool source = m_sources.count(node) != 0;
    const bool busy = m_busy.count(node) != 0;
    const double radius = m_radius * (source || receiver ? 1 : busy ? 0.65 : 0.3);
    if (source)
    {
        m_svg.Box({at.x - radius, at.y - radius}, {2 * radius, 2 * radius}, SOURCE, name);
    }
    if (receiver || !source)
    {
        m_svg.Circle(at,
                     source ? radius / 2 : radius,
                     receiver ? RECEIVER
                     : busy   ? RELAY
                              : UNUSED,
                     name);
    }
    if (m_coding.count(node) != 0)
    {
        m_svg.Circle(at, radius * (source ? 1.4 : 1) + 3.5, CODING, name + " codes");
    }
    if (source || receiver || busy)
    {
        m_labels.Cover(at, {radius, radius});
    }
}

void
Picture::LabelNodes(bool members)
{
    for (const auto& [node, at] : m_layout.places)
    {
        if ((m_sources.count(node) + m_receivers.count(node) > 0) != members)
        {
            continue;
        }
        const std::string& id = m_network.GetNodes()[node].id;
        const std::string& label = m_network.GetNodes()[node].label;
        const auto text = Shorten(label.empty() ? id : label, 20);
        const char* style = members                   ? R"(font-weight="bold")"
                            : m_busy.count(node) != 0 ? R"(fill="#222")"
                                                      : R"(fill="#777")";
        m_labels.WriteBeside(m_svg,
                             at,
                             m_radius + (m_coding.count(node) != 0 ? 3 : 0),
                             text,
                             style);
    }
}

void
Picture::LabelRates()
{
    const RateUnit unit(m_topRate);
    for (const auto& [ends, rate] : m_rates)
    {
        const EdgeCurve track(m_layout, ends.first, ends.second);
        m_labels.WriteAt(m_svg,
                         track.At(track.length / 2, 15),
                         Text(std::setprecision(3), rate / unit.size),
                         R"(fill="#005a8c" font-size="11")");
    }
}

void
Picture::DrawLegend()
{
    Pixel at{16, m_layout.size.y + 10};
    const auto explain = [&](double width, const std::string& text) {
        m_svg.Label({at.x + width + 6, at.y + 4}, text);
        at.x += width + 20 + GetTextWidth(text);
    };
    m_svg.Box({at.x, at.y - 6}, {12, 12}, SOURCE);
    explain(12, "source");
    m_svg.Circle({at.x + 6, at.y}, 6, RECEIVER);
    explain(12, "receiver");
    if (!m_coding.empty())
    {
        m_svg.Circle({at.x + 6, at.y}, 6, CODING);
        explain(12, "codes");
    }
    if (!m_bottlenecks.empty())
    {
        m_svg.Line({{at.x + 5, at.y}, {at.x + 22, at.y}},
                   Text(BOTTLENECK, R"( stroke-width="11")"));
        explain(27, "bottleneck");
    }
    if (!m_rates.empty())
    {
        m_svg.Line({at, {at.x + 24, at.y}}, Text(FLOW, R"( stroke-width="4")"));
        const bool labelled = m_rates.size() <= MOST_RATE_LABELS;
        explain(24,
                labelled ? "flow in " + RateUnit(m_topRate).name
                         : "flow of " + FormatRate(m_topRate));
    }
    if (!m_heard.empty())
    {
        m_svg.Line({at, {at.x + 24, at.y}}, Text(FLOW, DASHED, R"( stroke-width="4")"));
        explain(24, "heard on a channel");
    }
}

std::string
Picture::Draw()
{
    const auto drawNodes = [&](bool busy) {
        for (const auto& [node, at] : m_layout.places)
        {
            if ((m_busy.count(node) != 0) == busy)
            {
                DrawNode(node, at);
            }
        }
    };
    DrawLinks();
    drawNodes(false);
    for (const auto& [ends, rate] : m_rates)
    {
        DrawArrow(ends, rate);
    }
    drawNodes(true);
    LabelNodes(true);
    if (m_layout.IsRoomy())
    {
        LabelNodes(false);
    }
    if (m_rates.size() <= MOST_RATE_LABELS)
    {
        LabelRates();
    }
    DrawLegend();
    return m_svg.Finish({m_layout.size.x, m_layout.size.y + 28}, "The network and its flows");
}

} // namespace

std::string
DrawNetwork(const Network& network, const Layout& layout, const Drawing& drawing)
{
    return Picture(network, layout, drawing).Draw();
}

} // namespace ns3::cflow::detail
