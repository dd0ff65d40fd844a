// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LINK_ADAPTER_H
#define CFLOW_DETAIL_LINK_ADAPTER_H

#include "ns3/error-model.h"
#include "ns3/net-device.h"
#include "ns3/queue.h"

#include <memory>

namespace ns3::cflow::detail
{

/// The link layer's header that every packet is charged, as on a point-to-point device.
constexpr uint32_t FRAME_HEADER_SIZE = 2;

/// All that cflow knows of one kind of NetDevice. Unless it is a ChannelAdapter, it has one peer,
/// and each direction its own rate.
class LinkAdapter
{
  public:
    /// What happens to a frame.
    enum class Moment
    {
        STARTED, ///< It has left the device's queue. The device can take a packet from the
                 ///< listener.
        SENT,    ///< Its last bit has left.
        REFUSED, ///< The device's queue had no room for it.
        LOST,    ///< It came from the peer, and this device's error model dropped it.
    };

    using Listener = Callback<void, Ptr<const Packet>>;

    explicit LinkAdapter(Ptr<NetDevice> device);
    virtual ~LinkAdapter() = default;

    const Ptr<NetDevice>& GetDevice() const;
    /// The device at the other end; null unless the channel has just these two.
    virtual Ptr<NetDevice> GetPeer() const;
    /// Of propagation, in seconds: the channel's attribute Delay.
    virtual double GetDelay() const;

    /// In bit/s.
    virtual double GetRate() const = 0;
    virtual void SetRate(uint64_t rate) = 0;
    /// The seconds that a frame takes beyond those for its packet and FRAME_HEADER_SIZE bytes.
    virtual double GetGap() const = 0;
    /// The bytes before the IP header, in the frames that listeners get.
    virtual uint32_t GetHeaderSize() const = 0;
    /// For what this device receives. It may be null.
    virtual Ptr<ErrorModel> GetErrorModel() const = 0;
    virtual void SetErrorModel(Ptr<ErrorModel> model) = 0;
    virtual Ptr<Queue<Packet>> GetQueue() const = 0;
    /// The listener lasts as long as the simulation.
    virtual void Listen(Moment moment, Listener listener) = 0;

  private:
    Ptr<NetDevice> m_device;
};

/// The adapter for a device, or null if there is none for its kind.
std::unique_ptr<LinkAdapter> MakeLinkAdapter(const Ptr<NetDevice>& device);

/// One for each kind. It returns null for the other kinds.
std::unique_ptr<LinkAdapter> MakePointToPointAdapter(const Ptr<NetDevice>& device);

/// A capacity as the whole bit/s of a DataRate: rounded down, but at least 1.
uint64_t ToDeviceRate(double capacity);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LINK_ADAPTER_H
