// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PARSED_TOPOLOGY_H
#define CFLOW_DETAIL_PARSED_TOPOLOGY_H

#include "attributes.h"
#include "formats/text/key-index.h"
#include "formats/text/scanning.h"

#include "ns3/cflow-error.h"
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
    ONCE,   ///< A link, unless its ends were listed the other way round before.
};

/// What the ids of a file's nodes are.
enum class Ids : uint8_t
{
    NAMES,     ///< What its author calls them.
    SERIAL,    ///< Mere numbers, where the labels are the names.
    POSITIONS, ///< Made up by the reader, for links that seem to count nodes.
    LABELS,    ///< Made up by the reader, for links that seem to use labels.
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
    bool isSpare = false;      ///< It is a node only if a link ends at it, as with a group's box.
};

/// The first value of some kind that could not be read.
struct ValueFault
{
    uint32_t line = 0;
    std::string cause{}; ///< Empty if there is none.
};

/// Reads a value under a name that other programs use freely. The first fault is kept for later.
template <typename Read>
void
ReadLeniently(uint32_t line, ValueFault& fault, Read read)
{
    try
    {
        if (fault.cause.empty())
        {
            read();
        }
    }
    catch (const Error& error)
    {
        fault = {line, error.what()};
    }
}

/**
 * What a file says, before anything is assumed. A reader knows only its format's syntax and fills
 * in a ParsedTopology; FinishTopology() then makes every assumption, so that all formats agree on
 * them.
 */
struct ParsedTopology
{
    using NamedValues = std::initializer_list<std::pair<std::string_view, std::string_view>>;

    /// @return the meaning of a link's attribute, which lasts as long as this object
    const Field& GetField(std::string_view name);
    /// Likewise, of a node's.
    const Field& GetNodeField(std::string_view name);
    /// For formats with fixed columns, which give them the usual names.
    Attributes OfLink(NamedValues values);
    Attributes OfNode(NamedValues values);

    /// @return the index of the node with this id, which is added if it is new
    NodeIndex NameNode(std::string_view id);
    /// Adds an entry of the file's list of nodes. Once there is one, links may name no others.
    ParsedNode& ListNode(std::string_view id, const Attributes& attributes = {});
    /// Lists `count` nodes, whose ids count up from `first`.
    void ListNumberedNodes(size_t first, size_t count);
    /// Gives a node the label, the position and the capacities that `attributes` hold, if any.
    void DescribeNode(NodeIndex node, const Attributes& attributes);
    /// Makes a listed node a source or a receiver of the file's own session.
    void AddTerminal(std::string_view id, bool isSource);
    /// Takes all nodes' x and y for longitude and latitude if all can be that, and some differ.
    void PlaceOnEarth();

    /// @return a link on the current line, with the numbers in `attributes`
    ParsedLink MakeLink(NodeIndex source,
                        NodeIndex target,
                        Entry entry,
                        const Attributes& attributes);
    void AddLink(const ParsedLink& link);
    /// Names the two ends, then makes the link and adds it.
    void AddLink(std::string_view source,
                 std::string_view target,
                 Entry entry,
                 const Attributes& attributes = {});
    /// Adds a link whose ends are among its attributes.
    void AddLink(Entry entry, const Attributes& attributes);

    /// Takes the link model or a unit from an attribute of the graph. @return whether it was one
    bool SetGraphAttribute(std::string_view name, std::string_view text);
    /// Refuses a file that holds fewer of something than it states, and notes one that holds more.
    void CheckCount(size_t stated, size_t found, std::string_view noun);
    /// Says that the attribute "weight" is not the cost, unless the user has chosen what is.
    void NoteWeights();
    /// Adds a notice, unless it is there already.
    void Note(const std::string& notice);

    ReadOptions options{};
    size_t fileSize = 0;
    uint32_t line = 0; ///< Where the reader is, for messages.
    std::deque<ParsedNode> nodes{};
    std::deque<ParsedLink> links{};
    std::vector<std::string> notices{};

    // What the file or its format states.
    Session terminals{}; ///< May repeat nodes.
    std::optional<LinkModel> linkModel{};
    std::optional<double> capacityUnit{};
    std::optional<double> delayUnit{};
    double usualCapacityUnit = 1e6; ///< Where neither the file nor the user states one.
    double usualDelayUnit = 1e-3;   ///< Likewise.
    Ids ids = Ids::NAMES;
    bool definesNames = false;    ///< The format says what "cost" or "loss" means; not so GraphML.
    std::string capacityAdvice{}; ///< For the message on links that have no capacity.

    // What FinishTopology() reports.
    std::string labelExample{}; ///< The first label that gave a capacity, and its rate.
    std::string doubtExample{}; ///< The first that disagrees with its link's capacity.
    LineList doubtedLabels{};
    LineList rivalEnds{}; ///< Ends that two attributes name, and differently.
    double largestBareLoss = 0;
    ValueFault costFault{};
    ValueFault nodeFault{}; ///< In an uplink or a downlink.

    std::map<std::string, Field, std::less<>> fields{};
    std::map<std::string, Field, std::less<>> nodeFields{};
    KeyIndex index{}; ///< Of the nodes, by id.
    uint32_t listedNodes = 0;
    size_t nameBytes = 0;
};

/// Throws an Error about a link, and makes its line the current one.
[[noreturn]] void RefuseLink(ParsedTopology& parsed,
                             const ParsedLink& link,
                             const std::string& fault);

/**
 * Settles names, units, directions, defaults and delays, with a notice for each assumption.
 * @param lacking if not null, counts the links without a capacity, which are otherwise an error
 */
Topology FinishTopology(ParsedTopology& parsed, size_t* lacking = nullptr);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PARSED_TOPOLOGY_H
