// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CODER_H
#define CFLOW_DETAIL_CODER_H

#include "model/node/port.h"
#include "model/node/wire.h"

#include "ns3/cflow-relay-application.h"

namespace ns3::cflow::detail
{

class Sender;
class Sink;

/// What one node did for one session.
struct Counters
{
    uint64_t sent = 0;
    uint64_t combined = 0; ///< Those made from more than one packet.
    uint64_t repairs = 0;
    uint64_t nonInnovative = 0;
    uint64_t feedback = 0;
    uint64_t wireBytes = 0;
};

/// What a coder works with. It sees the plan, and otherwise only its own node.
struct CoderContext
{
    const SessionPlan& plan;
    NodeIndex node;
    const Role& role;
    std::map<ArcIndex, Port>& ports;
    UniformRandomVariable& random;
    Counters& counters;
    Sender* sender; ///< If the node is a source.
    Sink* sink;     ///< If the node is a receiver.
};

/// Nothing if a packet was taken.
using Verdict = std::optional<DropReason>;

/// One node's part in one session's code, under one plan.
class Coder
{
  public:
    virtual ~Coder() = default;

    /// Takes a packet, with its header, of this session and epoch and on a hop of the plan.
    virtual Verdict Receive(const Fields& fields, const Packet& packet) = 0;

    /// Whether a source may start this generation.
    virtual bool HasRoom(uint32_t generation) const = 0;

    /// Starts a generation at a source, whose symbols are then read from its Sender.
    virtual void Release(uint32_t generation) = 0;

    /// The first generation that may still be read from the Sender.
    virtual uint32_t GetOldest() const = 0;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CODER_H
