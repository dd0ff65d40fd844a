// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_NETWORK_H
#define CFLOW_NETWORK_H

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

namespace ns3::cflow
{

using NodeIndex = uint32_t; ///< Position in Network::GetNodes().
using LinkIndex = uint32_t; ///< Position in Network::GetLinks().
using ArcIndex = uint32_t;  ///< One direction of a link; see ForwardArc() and BackwardArc().
/// Position in Network::GetChannels().
using ChannelIndex = uint32_t;

/// @return the direction of a link from its source to its target
constexpr ArcIndex
ForwardArc(LinkIndex link)
{
    return 2 * link;
}

/// @return the direction of a link from its target to its source
constexpr ArcIndex
BackwardArc(LinkIndex link)
{
    return 2 * link + 1;
}

/// @return the other direction of the same link
constexpr ArcIndex
OppositeArc(ArcIndex arc)
{
    return arc ^ 1U;
}

/// @return the link that an arc is a direction of
constexpr LinkIndex
LinkOf(ArcIndex arc)
{
    return arc / 2;
}

/// How the two directions of a link use its capacity.
enum class LinkModel
{
    SHARED,   ///< They share it, as in the paper.
    DUPLEX,   ///< Each has all of it.
    DIRECTED, ///< Only source to target exists.
};

/// Where a node is drawn.
struct Position
{
    double x = 0;            ///< Longitude in degrees, if geographic.
    double y = 0;            ///< Latitude in degrees, if geographic.
    bool geographic = false; ///< Otherwise a plane with no stated unit.
};

/// A node of the capacitated graph, as opposed to the simulator's ns3::Node.
struct NetworkNode
{
    std::string id;                     ///< Unique in its network.
    std::string label{};                ///< May be empty or repeated.
    std::optional<Position> position{}; ///< Where known.
    std::optional<double> uplink{};     ///< The most that it sends on all its links together.
    std::optional<double> downlink{};   ///< The most that it receives on all its links together.
};

/// A link. Rates are in bit/s and times in seconds, here and throughout the model.
struct Link
{
    NodeIndex source = 0;                     ///< One end.
    NodeIndex target = 0;                     ///< The other end.
    double capacity = 0;                      ///< Zero for a link that is down.
    double delay = 0;                         ///< Propagation, one way.
    double loss = 0;                          ///< Share of packets lost, in [0, 1).
    std::optional<double> backwardCapacity{}; ///< Where a duplex link's directions differ.
    std::optional<double> backwardLoss{};     ///< Where the directions' losses differ.
    double cost = 1;                          ///< Of sending 1 Mbit/s, in either direction.
    /// If present, this is no wire, but two nodes that hear each other on that channel. It has the
    /// channel's capacity and delay, and both directions in every link model.
    std::optional<ChannelIndex> channel{};
};

/// A medium whose nodes take turns. Each frame reaches all who hear its sender, or is lost to each
/// of them independently.
struct BroadcastChannel
{
    /// The devices that are simulated.
    enum class Type
    {
        CSMA, ///< An Ethernet segment.
        WIFI, ///< Ad hoc 802.11.
    };

    Type type = Type::CSMA;         ///< Its devices.
    std::vector<NodeIndex> nodes{}; ///< Those that take turns.
    double capacity = 0;            ///< For all of them together.
    double delay = 1e-6;            ///< Propagation.
    std::vector<LinkIndex> pairs{}; ///< Those that hear each other. The Network fills this in.
};

/// A capacitated multigraph. Every change is checked, and throws Error if it makes no sense.
class Network
{
  public:
    /// Makes an empty network.
    explicit Network(LinkModel model = LinkModel::SHARED);

    /// Makes room for so many nodes and links in all.
    void Reserve(size_t nodes, size_t links);
    /// Adds a node with an id that is new. @return its index
    NodeIndex AddNode(NetworkNode node);
    /// @return the index of the node with this id, which is added if it is new
    NodeIndex EnsureNode(const std::string& id);
    /// Replaces a node's uplink and downlink.
    void SetNodeCapacities(NodeIndex node,
                           std::optional<double> uplink,
                           std::optional<double> downlink);
    /// Adds a link, which may be parallel to another. @return nothing for a self loop
    std::optional<LinkIndex> AddLink(const Link& link);
    /// Replaces a link, whose ends must differ. It must not be a channel's.
    void SetLink(LinkIndex index, const Link& link);
    /**
     * Adds a channel, and a link for each pair of its nodes.
     * @param channel with no pairs yet
     * @param loss of each pair; if absent, only those given to AddReach() hear each other
     * @return its index
     */
    ChannelIndex AddChannel(BroadcastChannel channel, std::optional<double> loss = 0);
    /// Lets two nodes of a channel hear each other. @return their link
    LinkIndex AddReach(ChannelIndex channel,
                       NodeIndex source,
                       NodeIndex target,
                       double loss = 0,
                       std::optional<double> backwardLoss = {});
    /// Replaces a channel's capacity.
    void SetChannelCapacity(ChannelIndex channel, double capacity);

    /// @return how links use their capacity
    LinkModel GetLinkModel() const;
    /// @return the nodes, in the order added
    const std::vector<NetworkNode>& GetNodes() const;
    /// @return the links, in the order added
    const std::vector<Link>& GetLinks() const;
    /// @return the broadcast channels, in the order added
    const std::vector<BroadcastChannel>& GetChannels() const;

    /**
     * @return the node with this id or, failing that, the only one with this label
     * @throws Error with the nearest names, or with the ids behind an ambiguous label
     */
    NodeIndex FindNode(const std::string& name) const;

    /// @return the node that an arc leaves
    NodeIndex GetTail(ArcIndex arc) const;
    /// @return the node that an arc enters
    NodeIndex GetHead(ArcIndex arc) const;
    /// @return the most that can be sent on an arc while its opposite is idle
    double GetCapacity(ArcIndex arc) const;
    /// @return the share of the packets sent on an arc that is lost
    double GetLoss(ArcIndex arc) const;
    /// @return the channel that an arc lies on, unless it is a wire's
    std::optional<ChannelIndex> GetChannel(ArcIndex arc) const;

  private:
    /// Throws unless the link's ends exist and its numbers make sense.
    void Check(const Link& link) const;

    LinkModel m_model;                                  ///< How links use their capacity.
    std::vector<NetworkNode> m_nodes;                   ///< By NodeIndex.
    std::vector<Link> m_links;                          ///< By LinkIndex.
    std::unordered_map<std::string, NodeIndex> m_index; ///< By id.
    std::vector<BroadcastChannel> m_channels;           ///< By ChannelIndex.
    /// By channel: the ends of its pairs, the lower first.
    std::vector<std::set<std::pair<NodeIndex, NodeIndex>>> m_pairs;
};

} // namespace ns3::cflow

#endif // CFLOW_NETWORK_H
