// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/read-limits.h"
#include "formats/text/xml.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

// SNDlib's problems of network design, in its native form and in XML. Their demands are unicast
// traffic, and make no session.

namespace ns3::cflow::detail
{
namespace
{

/// A link's values, as both forms hold them.
struct DesignLink
{
    std::string source{};
    std::string target{};
    std::string installed{};
    std::string routingCost{};
    std::string setupCost{};
    std::string module{}; ///< The capacity of the first that can be bought.
};

void
AddLink(const DesignLink& link, ParsedTopology& parsed)
{
    // The networks are yet to be built, so 0 does not mean that a link is down.
    const bool isBuilt = ToNumber(link.installed) != 0.0;
    parsed.AddLink(link.source,
                   link.target,
                   Entry::EITHER,
                   parsed.OfLink({{"capacity", isBuilt ? link.installed : ""},
                                  {"cost", link.routingCost.empty() ? "0" : link.routingCost},
                                  {"setupCost", link.setupCost.empty() ? "0" : link.setupCost},
                                  {"module", link.module}}));
}

void
SetUnit(std::string_view unit, ParsedTopology& parsed)
{
    for (const auto& [name, size] : {std::pair{"bitspersec", 1.0},
                                     {"kbitpersec", 1e3},
                                     {"mbitpersec", 1e6},
                                     {"gbitpersec", 1e9}})
    {
        parsed.capacityUnit = Lower(unit) == name ? size : parsed.capacityUnit;
    }
}

void
Finish(ParsedTopology& parsed)
{
    parsed.definesNames = true;
    parsed.capacityAdvice = " SNDlib gives such links only modules to buy, of which "
                            "--capacityAttribute=module gives every link the first.";
    if (parsed.links.empty())
    {
        throw Error(
            "this SNDlib file has no links: it may hold only demands, a model or a solution.");
    }
    const auto isFree = [](const ParsedLink& link) { return link.cost == 0; };
    if (parsed.options.costAttribute.empty() &&
        std::all_of(parsed.links.begin(), parsed.links.end(), isFree))
    {
        for (auto& link : parsed.links) // the file states no routing costs
        {
            link.cost = NAN;
        }
    }
}

/// "id ( a b ) installed itsCost routingCost setupCost ( capacity cost ... )", without brackets.
DesignLink
ToLink(const Words& words)
{
    if (words.size() < 7 || words.size() % 2 == 0)
    {
        throw Error("expected a link's id, ends, installed capacity, three costs and modules.");
    }
    const auto get = [&](size_t i) { return std::string(i < words.size() ? words[i] : ""); };
    return {get(1), get(2), get(3), get(5), get(6), get(7)};
}

class SndlibXmlReader : public XmlHandler
{
  public:
    explicit SndlibXmlReader(ParsedTopology& parsed)
        : m_parsed(parsed)
    {
    }

    void Start(std::string_view name, const char** attributes) override
    {
        name.remove_prefix(name.find(':') + 1);
        NESTING.Check(m_open.size() + 1);
        m_open.emplace_back(name);
        m_text.clear();
        if (name == "nodes")
        {
            m_geographic = FindAttribute(attributes, "coordinatesType") == "geographical";
        }
        else if (name == "node" || name == "link")
        {
            m_line = m_parsed.line;
            m_id = FindAttribute(attributes, "id");
            m_place = {};
            m_link = {};
        }
    }

    void AddText(std::string_view text) override
    {
        TOKEN_SIZE.Check(m_text.size() + text.size());
        m_text += text;
    }

    void End() override
    {
        const auto path =
            (m_open.size() > 1 ? m_open[m_open.size() - 2] : "") + "/" + m_open.back();
        m_open.pop_back();
        for (const auto& [known, value] : {std::pair{"link/source", &m_link.source},
                                           {"link/target", &m_link.target},
                                           {"preInstalledModule/capacity", &m_link.installed},
                                           {"link/routingCost", &m_link.routingCost},
                                           {"link/setupCost", &m_link.setupCost},
                                           {"addModule/capacity", &m_link.module}})
        {
            *value = path == known && value->empty() ? Trim(m_text) : *value;
        }
        if (path == "coordinates/x" || path == "coordinates/y")
        {
            const auto* name = path.back() == 'x' ? (m_geographic ? "longitude" : "x")
                                                  : (m_geographic ? "latitude" : "y");
            m_place.Set(m_parsed.GetNodeField(name), m_text);
        }
        else if (path == "meta/unit")
        {
            SetUnit(Trim(m_text), m_parsed);
        }
        else if (path == "nodes/node")
        {
            m_parsed.line = m_line;
            m_parsed.ListNode(m_id, m_place);
        }
        else if (path == "links/link")
        {
            m_parsed.line = m_line;
            AddLink(m_link, m_parsed);
        }
        m_text.clear();
    }

  private:
    ParsedTopology& m_parsed;
    std::vector<std::string> m_open; ///< The names of the open elements.
    std::string m_text;
    bool m_geographic = false;
    uint32_t m_line = 0; ///< Of the open node or link.
    std::string m_id;
    Attributes m_place;
    DesignLink m_link;
};

} // namespace

bool
IsSndlib(const FileStart& file)
{
    return Lower(file.start.substr(0, 7)) == "?sndlib" ||
           (!file.lines.empty() &&
            (file.lines[0] == Words{"NODES", "("} || file.lines[0] == Words{"META", "("}));
}

void
ReadSndlib(std::string_view text, ParsedTopology& parsed)
{
    std::string section;
    ptrdiff_t depth = 0;
    for (Rows row(text, parsed.line); row.Next();)
    {
        const std::string_view line(row[0].data(), row.words.back().end() - row[0].begin());
        const Words words = SplitWords(line, "()=");
        if (depth == 0 && !words.empty())
        {
            section = Lower(words[0]);
            if (words.size() > 1 && section[0] != '?')
            {
                throw Error("expected a section of an SNDlib network, such as \"LINKS (\".");
            }
        }
        else if (section == "nodes" && !words.empty())
        {
            if (words.size() != 1 && words.size() != 3)
            {
                throw Error("expected a node's id, and perhaps its two coordinates.");
            }
            parsed.ListNode(words[0],
                            words.size() == 1 ? Attributes()
                                              : parsed.OfNode({{"x", words[1]}, {"y", words[2]}}));
        }
        else if (section == "links" && !words.empty())
        {
            AddLink(ToLink(words), parsed);
        }
        else if (section == "meta" && words.size() == 2 && words[0] == "unit")
        {
            SetUnit(words[1], parsed);
        }
        depth +=
            std::count(line.begin(), line.end(), '(') - std::count(line.begin(), line.end(), ')');
    }
    if (depth != 0)
    {
        throw Error("the file is cut short, or its brackets do not match.");
    }
    parsed.PlaceOnEarth();
    Finish(parsed);
}

bool
IsSndlibXml(const FileStart& file)
{
    const auto has = [&](const char* text) { return file.start.find(text) != file.start.npos; };
    return IsGraphml(file) && !has("graphml") &&
           (has("<networkStructure") || has("sndlib.zib.de/"));
}

void
ReadSndlibXml(std::string_view text, ParsedTopology& parsed)
{
    SndlibXmlReader reader(parsed);
    ParseXml(text, reader, parsed.line);
    Finish(parsed);
}

} // namespace ns3::cflow::detail
