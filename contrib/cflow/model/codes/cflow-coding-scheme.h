// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_CODING_SCHEME_H
#define CFLOW_CODING_SCHEME_H

#include "ns3/cflow-routing.h"
#include "ns3/cflow-scenario.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/random-variable-stream.h"

#include <iosfwd>
#include <memory>

namespace ns3::cflow
{

/// Why a packet that came to the port was not used.
enum class DropReason
{
    TRUNCATED, ///< It is too short.
    CORRUPT,   ///< Its checksum or its contents are wrong.
    FOREIGN,   ///< It belongs to nothing that this node does.
    REPEATED,  ///< It came before.
    STALE,     ///< It belongs to another routing than the present one.
    CONGESTED, ///< The node's buffers are full.
    STOPPED,   ///< The application is not running.
    LATE,      ///< Its generation was given up before it came.
};

/// Writes a reason's name in lower case.
std::ostream& operator<<(std::ostream& os, DropReason reason);

/// A packet on one hop of a session. cflow adds the header, and checks it on arrival.
struct CodedPacket
{
    /// What it is for.
    enum class Kind
    {
        DATA,     ///< The scheme's own header, and a symbol.
        FEEDBACK, ///< Anything, from the hop's far end to its near end.
        POLL,     ///< Anything but data, from the near end to the far end.
    };

    Kind kind = Kind::DATA;        ///< What it is for.
    uint32_t generation = 0;       ///< Passed on as it is.
    uint32_t sequence = 0;         ///< Likewise.
    const uint8_t* body = nullptr; ///< Valid until the coder is next called.
    size_t size = 0;               ///< At most a symbol and CodingScheme::GetHeaderBytes().
    bool combined = false; ///< For the report, and not sent: it is made from several packets.
    bool repair = false;   ///< Likewise: it makes up for a loss.
};

/// A node's place in one session's routing.
struct CoderPlace
{
    uint32_t session = 0;               ///< Position among the sessions.
    NodeIndex node = 0;                 ///< The node.
    std::vector<uint32_t> in{};         ///< The hops that end here, ascending.
    std::vector<uint32_t> out{};        ///< The hops that start here, ascending.
    std::optional<uint32_t> source{};   ///< Its position among the sources, if it is one.
    std::optional<uint32_t> receiver{}; ///< Its position among the receivers, if it is one.
    uint32_t firstGeneration = 0;       ///< Where this routing takes over.
    uint32_t window = 0; ///< Sources stay within so many generations of Coder::GetOldest().
};

/// All that a coder can do besides returning packets. A test can stand in for the simulator here.
class CoderContext
{
  public:
    virtual ~CoderContext() = default;

    /// Says that Coder::Send() has something for this hop. It may be called before this returns.
    virtual void Wake(uint32_t hop, bool feedback = false) = 0;
    /// @return the time
    virtual Time GetTime() const = 0;
    /// Has Coder::OnTimer() called after a delay, in place of any earlier call for this timer.
    virtual void SetTimer(uint32_t timer, const Time& delay) = 0;

    /// At a source: writes one of its own symbols, of a generation from Coder::GetOldest() on.
    virtual void Read(uint32_t generation, uint32_t index, uint8_t* symbol) = 0;

    /**
     * At a receiver: hands over all symbols of a generation, source by source, to be verified.
     * Unless the scheme repairs, older generations that are missing are given up.
     */
    virtual void Deliver(uint32_t generation, const uint8_t* const* symbols) = 0;
    /**
     * In a scheme that repairs, and in place of Deliver(): hands over one symbol, by its position
     * in the generation, as soon as it is known. Data then need not wait for the rest.
     */
    virtual void DeliverSymbol(uint32_t generation, uint32_t index, const uint8_t* symbol) = 0;

    /// @return whether this node is a receiver that is listening, and lacks this generation
    virtual bool Needs(uint32_t generation) const = 0;
    /// @return the first generation that it lacks, if it is such a receiver
    virtual std::optional<uint32_t> GetAwaited() const = 0;
    /// At a receiver: says that the generations before this one will not come.
    virtual void GiveUpBefore(uint32_t generation) = 0;
    /// For the report: a packet that came told nothing new.
    virtual void CountNonInnovative() = 0;
};

/// One node's part in one session's code, until the next routing. It sees no other node.
class Coder
{
  public:
    virtual ~Coder() = default;

    /// Starts a generation at a source.
    virtual void Release(uint32_t generation) = 0;
    /// Takes a packet, which is intact and on one of its hops. @return why not, if it is dropped
    virtual std::optional<DropReason> Receive(uint32_t hop, const CodedPacket& packet) = 0;
    /// Is asked, after a wake-up, whenever the hop has room. @return its next packet, if any
    virtual std::optional<CodedPacket> Send(uint32_t hop, bool feedback) = 0;

    /**
     * @return the oldest generation of which a packet waits here. Sources pause for it, wherever
     *         it is, so that queues stay bounded. In a scheme that repairs, only a source's own
     *         answer counts: the oldest that some receiver may lack.
     */
    virtual std::optional<uint32_t> GetOldest() const = 0;

    /// See CoderContext::SetTimer().
    virtual void OnTimer(uint32_t timer);
};

/// What a scheme is asked to code.
struct CodingTask
{
    const Network& network;               ///< With the capacities that may be used.
    const std::vector<Session>& sessions; ///< One that is off has no receivers, and rate 0.
    const Routing& routing;               ///< Whole, with hops and flows.
    const RunOptions& options;            ///< With the size of a symbol.
    uint32_t packetBytes;                 ///< A symbol on the wire, without the scheme's header.
    double emptyPacketBytes;              ///< The capacity that a packet without a body takes.
    Ptr<UniformRandomVariable> random;    ///< For coefficients, now and during the run.
};

/// What a scheme will send for one session. cflow paces the hops by it, and judges the run by it.
struct CodeDesign
{
    /// What one hop carries.
    struct HopUse
    {
        double packets = 0;              ///< That must arrive for each generation, on average.
        double feedbackRate = 0;         ///< In bit/s; 0 for no feedback.
        std::vector<ArcIndex> wayBack{}; ///< For feedback; empty for the hop reversed.
    };

    std::vector<uint32_t> symbols{}; ///< In a generation, by source.
    std::vector<HopUse> hops{};      ///< As in SessionRouting::hops.
    double rate =
        0; ///< Of a packet for each symbol, on the wire; 0 for the most that the hops fit.
};

/**
 * A way to code. One derived from this class is chosen by its TypeId, in the attribute CodingScheme
 * or in RunOptions::codingScheme. Each routing gets a new object, which outlives its coders.
 */
class CodingScheme : public Object
{
  public:
    /// @return the type's id
    static TypeId GetTypeId();

    /// @return for each session, what is sent; one with rate 0 is not looked at
    virtual std::vector<CodeDesign> Design(const CodingTask& task) = 0;
    /// @return a node's coder, after Design(). Both arguments outlive it.
    virtual std::unique_ptr<Coder> MakeCoder(const CoderPlace& place, CoderContext& context) = 0;

    /// @return what a data packet holds beside its symbol, such as a coding vector; by default 0
    virtual uint32_t GetHeaderBytes(const Session& session, const RunOptions& options) const;
    /// @return whether every generation arrives in the end, whatever is lost; by default false
    virtual bool Repairs() const;
    /**
     * @return whether it works on broadcast channels; by default false. A coder then gets all that
     *         its node hears of the session, with the hop that the sender named. So a hop whose
     *         data travel in another's packets needs none of its own.
     */
    virtual bool Overhears() const;

    /**
     * Is told how long one packet takes on each hop of a session, once the rates are set.
     * @return the seconds that a generation needs, which size the window; by default their sum
     */
    virtual double PlanLatency(uint32_t session, const std::vector<double>& hopTimes);
};

} // namespace ns3::cflow

#endif // CFLOW_CODING_SCHEME_H
