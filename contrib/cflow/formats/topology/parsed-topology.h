// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PARSED_TOPOLOGY_H
#define CFLOW_DETAIL_PARSED_TOPOLOGY_H

#include "attributes.h"
#include "formats/text/key-index.h"

#include "ns3/cflow-topology-file.h"

#include <cmath>
#include <deque>
#include <map>

namespace ns3::cflow::detail
{

/// What one entry in a file stands for.
enum class Entry : uint8_t
{
    LINK,   ///< A link; a repeated pair is a parallel link.
    ARC,    ///< One direction of a link.
    EITHER, ///< The format does not say, but the file as a whole may show it.
};

/// A link as its file states it. NaN stands for a value that is left out.
struct ParsedLink
{
    NodeIndex source = 0;
    NodeIndex target = 0;
    uint32_t line = 0;
    Entry entry = Entry::LINK;
    bool bareCapacity = false; ///< Its unit is yet to be settled.
    bool bareDelay = false;    ///< Likewise.
    bool fromLabel = false;    ///< The capacity is what its label states.
    double capacity = NAN;
    double delay = NAN;
    double loss = NAN;
    double backwardCapacity = NAN;
    double backwardLoss = NAN;
    double cost = NAN;
};

struct ParsedNode
{
    NetworkNode node;
    uint32_t line = 0;         ///< Of its first mention.
    uint32_t place = 0;        ///< From 1 in the file's list of nodes; 0 if only links name it.
    bool bareUplink = false;   ///< Its unit is yet to be settled.
    bool bareDownlink = false; ///< Likewise.
};

/**
 * What a file says, before anything is assumed. A reader knows only its format's syntax and fills
 * in a ParsedTopology; FinishTopology() then makes every assumption, so that all formats agree on
 * them.
 */
struct ParsedTopology
{
    /// @return the index of the node with this id, which is added if it is new
    NodeIndex NameNode(std::string_view id);
    /// Adds an entry of the file's list of nodes. Once there is one, links may name no others.
    void ListNode(std::string_view id, const NodeAttributes& attributes);
    /// Gives a node the label and the position that `attributes` hold, if any.
    void DescribeNode(NodeIndex node, const NodeAttributes& attributes);

    /// @return the meaning of a link's attribute, which lasts as long as this object
    const Field& GetField(std::string_view name);
    /// @return a link on the current line, with the numbers in `attributes`
    ParsedLink MakeLink(NodeIndex source,
                        NodeIndex target,
                        Entry entry,
                        const LinkAttributes& attributes);
    void AddLink(const ParsedLink& link);
    /// Names the two ends, then makes the link and adds it.
    void AddLink(std::string_view source,
                 std::string_view target,
                 Entry entry,
                 const LinkAttributes& attributes = {});

    /// Takes the link model or a unit from an attribute of the whole graph, and ignores others.
    void SetGraphAttribute(std::string_view name, std::string_view text);
    /// Adds a notice, unless it is there already.
    void Note(const std::string& notice);

    ReadOptions options{};
    uint32_t line = 0; ///< Where the reader is, for messages.
    std::deque<ParsedNode> nodes{};
    std::deque<ParsedLink> links{};
    std::vector<std::string> notices{};
    std::optional<LinkModel> linkModel{}; ///< As the file states it.
    std::optional<double> capacityUnit{}; ///< Likewise.
    std::optional<double> delayUnit{};    ///< Likewise.
    std::string labelExample{};           ///< The first label that gave a capacity, and its rate.
    bool labelDoubted = false;            ///< A notice says that a label and a capacity disagree.
    std::string capacityAdvice{};         ///< For the message on links that have no capacity.
    std::map<std::string, Field, std::less<>> fields{};
    KeyIndex index{}; ///< Of the nodes, by id.
    uint32_t listedNodes = 0;
    size_t nameBytes = 0;
};

/// Throws an Error about a link, and makes its line the current one.
[[noreturn]] void RefuseLink(ParsedTopology& parsed,
                             const ParsedLink& link,
                             const std::string& fault);

/**
 * Settles units, directions, defaults and delays, with a notice for each assumption.
 * @param lacking if not null, counts the links without a capacity, which are otherwise an error
 */
Topology FinishTopology(ParsedTopology& parsed, size_t* lacking = nullptr);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PARSED_TOPOLOGY_H
