// SPDX-License-Identifier: GPL-2.0-or-later

#include "outputs.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/cflow-solve.h"

#include <algorithm>
#include <cctype>
#include <filesystem>

namespace ns3::cflow::tool
{

using namespace detail;
namespace fs = std::filesystem;

Option
GetWriteTopologyOption()
{
    return {"writeTopology", "FILE", "export the network as .graphml, .csv or .dot"};
}

std::vector<Option>
ListPageOptions()
{
    return {{"html", "FILE", "write the report as one page, with pictures"},
            {"plots", "PREFIX", "write the page's pictures as PREFIX-network.svg and so on"},
            {"receiver", "NODE", "add a picture of the flow to this receiver"}};
}

std::vector<Option>
ListOutputOptions()
{
    auto options = ListPageOptions();
    options.insert(options.end(),
                   {{"writeLp", "FILE", "export the literal LP, for glpsol --lp"},
                    {"writeDot", "FILE", "export the network with its routing, for Graphviz"},
                    GetWriteTopologyOption()});
    return options;
}

void
CheckOutputPaths(const Arguments& arguments, const std::string& topologyPath)
{
    std::map<fs::path, std::string> uses;
    const auto claim = [&](const std::string& path, const std::string& use, bool writes) {
        std::error_code fault;
        const auto real = fs::weakly_canonical(fs::absolute(path, fault), fault);
        if (path.empty() || fault || fs::is_other(real, fault))
        {
            return;
        }
        if (const auto [other, isNew] = uses.emplace(real, use); !isNew && writes)
        {
            throw Error(
                Text(use, " would replace ", Quote(path), ", which is also ", other->second, "."));
        }
    };
    claim(arguments.operand, "the input", false);
    claim(topologyPath, "the topology", false);
    claim(arguments.Get("routing"), "the routing", false);
    claim(arguments.Get("sendFile"), "the file to send", false);
    for (const std::string name : {"html", "writeLp", "writeDot", "writeTopology"})
    {
        claim(arguments.Get(name), "--" + name, true);
    }
}

Outputs::Outputs(const Arguments& arguments, const Scenario& scenario)
    : m_input(fs::path(arguments.operand).filename()),
      m_plots(arguments.Get("plots"))
{
    if (arguments.Has("html"))
    {
        m_html.emplace(arguments.Get("html"));
    }
    if (arguments.Has("writeDot"))
    {
        m_dot.emplace(arguments.Get("writeDot"));
    }
    if (!m_plots.empty())
    {
        m_plots += m_plots.back() == '/' ? "" : "-";
        const OutputFile probe(m_plots + "network.svg");
    }
    if (arguments.Has("receiver"))
    {
        if (!WantsPage())
        {
            throw Error("--receiver chooses a flow to draw, and needs --html or --plots. A "
                        "session's receivers are given by --receivers.");
        }
        m_receiver = scenario.network.FindNode(arguments.Get("receiver"));
        CheckReceiver(scenario, *m_receiver);
    }
    if (arguments.Has("writeLp"))
    {
        OutputFile file(arguments.Get("writeLp"));
        WriteLp(file.Stream(), scenario.network, scenario.sessions, scenario.solve);
        file.Commit();
    }
    if (arguments.Has("writeTopology"))
    {
        WriteTopology(arguments.Get("writeTopology"), scenario.network);
    }
}

bool
Outputs::WantsPage() const
{
    return m_html || !m_plots.empty();
}

std::optional<NodeIndex>
Outputs::GetReceiver() const
{
    return m_receiver;
}

void
Outputs::WritePage(const std::string& command, const Document& page)
{
    if (m_html)
    {
        detail::WritePage(m_html->Stream(), Text("cflow ", command, ' ', m_input), page);
        m_html->Commit();
    }
    for (const auto& section : page)
    {
        if (!m_plots.empty() && !section.svg.empty())
        {
            std::string name = section.title;
            std::transform(name.begin(), name.end(), name.begin(), [](unsigned char letter) {
                return letter == ' ' ? '-' : std::tolower(letter);
            });
            OutputFile file(m_plots + name + ".svg");
            file.Stream() << section.svg;
            file.Commit();
        }
    }
}

void
Outputs::WriteDot(const Result& result)
{
    if (m_dot)
    {
        cflow::WriteDot(m_dot->Stream(), result.network, MakeDrawing(result));
        m_dot->Commit();
    }
}

} // namespace ns3::cflow::tool
