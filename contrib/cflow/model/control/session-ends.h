// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_ENDS_H
#define CFLOW_DETAIL_SESSION_ENDS_H

#include "formats/writers/output-file.h"
#include "model/measure/evidence.h"
#include "model/node/sender.h"

#include "ns3/cflow-receiver-application.h"
#include "ns3/cflow-source-application.h"

namespace ns3::cflow::detail
{

/// What a session is asked to send.
struct Payload
{
    Traffic traffic = Traffic::TEST_DATA;
    std::string file{};
    std::string receiveDir{};
};

/// A session's data, its sources and receivers with their applications, and what measures them.
struct SessionEnds
{
    struct Source
    {
        NodeIndex node;
        std::shared_ptr<Sender> sender;
        Ptr<SourceApplication> application;
    };

    struct Receiver
    {
        std::shared_ptr<Sink> sink;
        Ptr<ReceiverApplication> application;
        size_t rank = 0;         ///< In the order of appearance.
        bool throughout = false; ///< Whether it was a receiver from the start, and has not left.
        bool left = false;       ///< Whether it has, and has not joined again.
        std::optional<OutputFile> file;
    };

    /// Makes the applications, which are yet to be put on nodes. Throws for a bad path.
    SessionEnds(const Network& network,
                const Session& session,
                uint32_t symbolSize,
                Payload asked,
                Sender::Owner& owner);

    /// @return whether it is new
    bool AddReceiver(const Network& network, NodeIndex node);
    /// Removes the files that are not complete.
    void Close();
    /// What has been measured by now.
    Evidence GetEvidence(const std::vector<Prediction>& predictions, double now) const;
    /// The present or, if the sources have all fallen idle, when they did.
    double GetEnd(double now) const;

    Payload payload;
    SessionData data;
    SessionMonitor monitor;
    ByteSeries accepted; ///< Of users' packets.
    std::vector<Source> sources;
    std::map<NodeIndex, Receiver> receivers; ///< All that have ever been.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_ENDS_H
