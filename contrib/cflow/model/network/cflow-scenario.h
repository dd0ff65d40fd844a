// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_SCENARIO_H
#define CFLOW_SCENARIO_H

#include "cflow-network.h"
#include "cflow-session.h"

namespace ns3::cflow
{

/// What nodes may do with packets.
enum class Strategy
{
    CODING,      ///< Copy and combine.
    TREES,       ///< Copy, along the best fractional packing of Steiner trees.
    WIDEST_TREE, ///< Copy, along one tree.
    UNICAST,     ///< Forward: each receiver has its own flow, on several paths.
};

/// How sessions divide the network.
enum class Fairness
{
    WEIGHTED, ///< Rates in proportion to the weights.
    EQUAL,    ///< The same rate for all.
    MAX_MIN,  ///< No rate can rise without lowering one that is no higher.
    TOTAL,    ///< The highest sum.
};

/// How the optimum is found.
enum class Solver
{
    AUTO,        ///< Rows and columns are generated as needed.
    LITERAL,     ///< The paper's LP, written out.
    SUBGRADIENT, ///< An orientation is refined by maximum flows, with no LP.
};

/// How packets are coded.
enum class Codes
{
    AUTO,     ///< Adaptive where links lose packets or there are events, otherwise planned.
    PLANNED,  ///< Fixed matrices, no coding vectors, no feedback.
    ADAPTIVE, ///< Small generations, and feedback by which each hop repairs its losses.
};

/// Where random coefficients come from.
enum class FiniteField
{
    GF256, ///< GF(2^8).
    GF16,  ///< GF(2^4).
    GF2,   ///< GF(2): packets are only added.
};

/// What happens to the routing after an event.
enum class Replan
{
    REOPTIMIZE,  ///< It is solved again.
    INCREMENTAL, ///< What still works stays, and is extended on the residual capacity.
    NEVER,       ///< It is left alone.
};

/// What carries coded packets over a link.
enum class Transport
{
    UDP,  ///< UDP over IPv4.
    LINK, ///< The devices themselves, on nodes without an IP stack.
    UDP6, ///< UDP over IPv6.
};

/// What stands before each device's own queue.
enum class QueueDiscipline
{
    NONE,     ///< Nothing, so the queue is a plain one.
    FQ_CODEL, ///< ns-3's default queue disc.
};

/// Which routing is wanted.
struct SolveOptions
{
    Strategy strategy = Strategy::CODING;   ///< What nodes may do.
    Fairness fairness = Fairness::WEIGHTED; ///< How sessions divide the network.
    Solver solver = Solver::AUTO;           ///< How to solve.
    bool leastBandwidth = false;            ///< Among optimal routings, the one that sends least.
    /// Seconds, after which the best routing so far is returned. 0 is none, except for trees.
    double timeLimit = 0;
    /// If present, only these nodes and the sessions' members copy or code.
    std::optional<std::vector<NodeIndex>> hosts{};
    /// If not empty, the TypeId name of a RoutingAlgorithm that routes instead of the solver.
    std::string routingAlgorithm{};
    bool leastCost = false; ///< Among optimal routings, the cheapest.
    double demand = 0;      ///< Session::demand, for the sessions that have none.
    double delayBound = 0;  ///< Session::delayBound, for the sessions that have none.
    double gap = 0;         ///< Stop once the objective is within this share of its bound.
};

/// How a routing is run as packets.
struct RunOptions
{
    Codes codes = Codes::AUTO;            ///< How packets are coded.
    Transport transport = Transport::UDP; ///< What carries them.
    Replan replan = Replan::REOPTIMIZE;   ///< What follows an event.
    double controlDelay = 0;              ///< Seconds from an event to the new routing.
    uint32_t symbolSize = 1408;           ///< Coded bytes in a packet.
    /// Symbols coded together: the most for planned codes, the number for adaptive. 0 chooses.
    uint32_t generationSize = 0;
    double offeredLoad = 1; ///< Sources offer this many times the planned rate.
    double duration = 0;    ///< Simulated seconds; 0 runs until the rates are steady.
    double burstLength = 1; ///< Mean number of packets lost in a row.
    /// Share by which a rate may fall short. 0 chooses by the code, and by any channels.
    double tolerance = 0;
    double capacityShare = 1; ///< The most of each link that cflow takes.
    uint16_t port = 5040;     ///< The UDP port of all coded packets.
    /// If not empty, the TypeId name of a CodingScheme that is used instead of `codes`.
    std::string codingScheme{};
    QueueDiscipline queueDisc = QueueDiscipline::NONE; ///< On the devices that Run() builds.
    /// If not 0, each source of Run() offers evenly spaced packets at this rate, and no test data.
    double trafficRate = 0;
    uint32_t packetSize = 1000; ///< Of those packets, in bytes.
    /// A smaller one makes the codes adaptive, with fresh coefficients in a coding vector.
    FiniteField field = FiniteField::GF256;
};

/// Unicast traffic beside the sessions, on the path with the fewest links. cflow is not told of it.
struct BackgroundFlow
{
    NodeIndex source = 0; ///< Sends.
    NodeIndex target = 0; ///< Receives.
    double rate = 0;      ///< Of UDP payload; 0 for TCP, which sends all that it can.
    double start = 0;     ///< Simulation time.
    double stop = 0;      ///< Likewise; 0 for never.
};

/// Everything that a scenario file says.
struct Scenario
{
    Network network;                          ///< The capacitated graph.
    std::vector<Session> sessions{};          ///< Who sends to whom.
    std::vector<Event> events{};              ///< Changes during a run, in any order.
    SolveOptions solve{};                     ///< Which routing is wanted.
    RunOptions run{};                         ///< How it is run.
    std::vector<std::string> notices{};       ///< Each assumption made in reading the input.
    std::vector<BackgroundFlow> background{}; ///< Other traffic during a run.
};

/// @return a session with the options' demand and delay bound, where it has none of its own
inline Session
WithDefaults(Session session, const SolveOptions& options)
{
    session.demand = session.demand != 0 ? session.demand : options.demand;
    session.delayBound = session.delayBound != 0 ? session.delayBound : options.delayBound;
    return session;
}

} // namespace ns3::cflow

#endif // CFLOW_SCENARIO_H
