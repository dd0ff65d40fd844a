// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SENDER_H
#define CFLOW_DETAIL_SENDER_H

#include "model/codes/express/tree-chooser.h"
#include "session-data.h"

#include "ns3/cflow-routing.h"
#include "ns3/event-id.h"

namespace ns3::cflow::detail
{

/// What a session's sources know together of its express lanes: which generations take them, as
/// the first source in each has decided, and how full they are.
struct LaneChoices
{
    const ExpressPlan& plan;
    uint32_t first; ///< The routing's first generation.
    double backlog; ///< A source with this many generations of data sends them whole.
    TreeChooser chooser{plan};
    std::vector<bool> whole{};    ///< By generation, from the first, as is the next.
    std::vector<double> opened{}; ///< When it was begun.
};

/// A source: it releases up to one generation in each period, as long as it has data and room.
class Sender
{
  public:
    /// Whoever runs the session.
    class Owner
    {
      public:
        virtual ~Owner() = default;
        virtual bool HasRoom(uint32_t source, uint32_t generation) = 0;
        virtual void Release(uint32_t source, uint32_t generation) = 0;
        /// See Sink::Consume() for an empty symbol.
        virtual void ReleaseSingle(uint32_t source,
                                   uint32_t generation,
                                   uint32_t index,
                                   uint32_t tree,
                                   std::vector<uint8_t> symbol) = 0;
        /// A source has begun a generation, in which the others must take part.
        virtual void OnOpen() = 0;
        /// The source has started, or has data again.
        virtual void OnBusy() = 0;
    };

    Sender(SessionData& data, uint32_t source, Owner& owner);
    ~Sender();
    Sender(const Sender&) = delete;
    Sender& operator=(const Sender&) = delete;

    void SetRunning(bool running);
    /// Goes on, or back, to a generation under a new plan. With a period of 0, it pauses.
    void Follow(double period, uint32_t generation, std::shared_ptr<LaneChoices> lanes);
    /// Lets a generation that is partly empty take only its part of the period, but at least this.
    void SetLeastPart(double part);
    /// Makes it look for work.
    void Wake();
    /// Takes a user's packet unless more than `limit` bytes, and two generations, wait already.
    bool Offer(const Packet& packet, uint32_t limit);
    size_t GetRoom(uint32_t limit) const;

    /// The generations that have ever been released.
    uint32_t GetReleased() const;
    /// Since when it has been stopped or out of data. Waiting for room does not count.
    std::optional<double> GetIdleSince() const;
    /// Whether it runs and has data, whatever holds it up.
    bool IsBusy() const;
    /// When it was stopped, unless it runs or has yet to start.
    std::optional<double> GetStopTime() const;

    std::function<void(uint32_t generation)> onRelease; ///< The first time only.
    std::vector<std::function<void()>> onRoom;          ///< Offer() may succeed again.
    std::function<void(const Network&, const SessionRouting&)>
        onRouting; ///< For the owner to call.

  private:
    void Tick();
    bool GoesWhole();
    void SendSingle();
    /// Ticks again, after so many time steps since it was last due.
    void Sleep(double steps);
    void NoteRelease();
    void Rest();
    void TellOfRoom();

    SessionData& m_data;
    uint32_t m_source;
    Owner& m_owner;
    double m_period = 0; ///< In time steps, as is the next.
    double m_leastPart = 1;
    double m_due = 0;
    EventId m_timer;
    bool m_running = false;
    std::shared_ptr<LaneChoices> m_lanes; ///< Null without express lanes.
    uint32_t m_limit = UINT32_MAX;        ///< Of the last offer.
    uint32_t m_next = 0;
    uint32_t m_index = 0; ///< Of its next symbol, in a generation that goes one by one.
    uint32_t m_released = 0;
    std::optional<double> m_idleSince;
    std::optional<double> m_stopTime;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SENDER_H
