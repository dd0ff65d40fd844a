// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SENDER_H
#define CFLOW_DETAIL_SENDER_H

#include "content.h"
#include "model/codes/coder.h"
#include "records.h"

#include <memory>

namespace ns3::cflow::detail
{

/// A source: it releases one generation in each period, as long as it has data and room.
class Sender
{
  public:
    /// Without content it sends what it is offered.
    Sender(SymbolLayout layout,
           uint32_t source,
           std::shared_ptr<Content> content,
           double offeredLoad);
    ~Sender();
    Sender(const Sender&) = delete;
    Sender& operator=(const Sender&) = delete;

    void SetRunning(bool running);

    /// Goes on, or back, to a generation under a new plan. With no coder, it pauses.
    void Attach(Coder* coder, double period, uint32_t generation);

    /// Writes one of its symbols of a generation that it has released.
    void Read(uint32_t generation, uint32_t index, uint8_t* symbol);

    /// Takes a user's packet unless more than `limit` bytes, and two generations, wait already.
    bool Offer(const Packet& packet, uint32_t limit);

    /// The generations that have ever been released.
    uint32_t GetReleased() const;

    /// All receivers that were connected have the generations before this one.
    uint32_t GetSettled() const;

    /// Since when it has been stopped or out of data. Waiting for room does not count.
    std::optional<double> GetIdleSince() const;

    std::function<void(uint32_t generation)> onRelease; ///< The first time only.
    std::function<void()> onRoom;                       ///< Offer() may succeed again.

  private:
    void Wake();
    void Tick();
    void Rest();
    /// Makes sure that the next generation has its symbols. False if there is nothing to send.
    bool Prepare();

    SymbolLayout m_layout;
    uint32_t m_first;
    uint32_t m_count;
    uint32_t m_size;
    std::shared_ptr<Content> m_content;
    double m_offeredLoad;

    Coder* m_coder = nullptr;
    double m_period = 0; ///< In time steps, as is the next.
    double m_due = 0;
    EventId m_timer;
    bool m_running = false;
    uint32_t m_next = 0;
    uint32_t m_released = 0;
    uint32_t m_settled = 0;
    std::optional<double> m_idleSince;

    Packer m_packer;
    std::map<uint32_t, std::vector<uint8_t>> m_packed; ///< By generation, until it is settled.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SENDER_H
