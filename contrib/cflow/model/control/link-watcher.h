// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LINK_WATCHER_H
#define CFLOW_DETAIL_LINK_WATCHER_H

#include "deployment.h"
#include "fair-share.h"

namespace ns3::cflow::detail
{

/**
 * Reads the devices now and then, since ns-3 has no trace for an interface that goes down, a new
 * rate or a new error model, and turns what differs from the world into events.
 */
class LinkWatcher
{
  public:
    struct News
    {
        std::vector<Event> events;
        double since = 0;  ///< When the first of them may have begun.
        bool loss = false; ///< Whether coded packets have been lost since the last poll.
    };

    /// `lossBytes` is the size of the frames for which loss per bit or byte is figured.
    LinkWatcher(const Deployment& deployment, double lossBytes);

    /// Seconds between polls while this epoch is in force.
    double GetInterval(const Epoch& epoch);
    /// `epoch` is the newest, whether or not it is in force yet.
    News Poll(const World& world, const Epoch& epoch, double now);

  private:
    /// Counts at one time.
    struct Tally
    {
        uint64_t packets = 0;
        uint64_t bytes = 0;
        uint64_t lost = 0;
        Egress::Counts egress{};
    };

    struct ArcState
    {
        Tally polled;
        Tally estimated; ///< From which on an error model that cannot be read is measured.
        Ptr<ErrorModel> model;
        bool dead = false; ///< That model loses everything.
        FairShare share;
    };

    struct LinkState
    {
        HoldDown hold{2};
        unsigned betterFor = 0; ///< Polls.
    };

    Tally Count(ArcIndex arc) const;
    /// The share of an arc's packets that its far end's error model drops.
    double ReadLoss(ArcIndex arc, double assumed);
    /// What is better than the world has it, and what is worse.
    std::pair<std::vector<Event>, std::vector<Event>> Compare(const World& world, LinkIndex link);
    void WatchDevices(const World& world, LinkIndex link, bool calm, News& news);
    void WatchTraffic(const World& world,
                      const Epoch& epoch,
                      const std::vector<ArcIndex>& arcs,
                      bool calm,
                      News& news);
    Event Observe(Event::Type type, LinkIndex link, std::optional<ArcIndex> arc = {}) const;

    const Deployment& m_deployment;
    double m_lossBytes;
    std::vector<ArcState> m_arcs;
    std::vector<LinkState> m_links;
    /// Other traffic that is no reason for a new routing, but that one should not run into.
    std::vector<Event> m_alongside;
    double m_interval = 0;
    double m_polls = 0;
    double m_now = 0;
    double m_before = 0;              ///< The time of the poll before.
    double m_calmUntil = 0;           ///< Until then, only a link that goes down is an event.
    std::optional<double> m_withheld; ///< Since when something else has waited for that.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LINK_WATCHER_H
