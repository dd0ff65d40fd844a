// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_HEADER_H
#define CFLOW_HEADER_H

#include "ns3/header.h"

#include <cstdint>

namespace ns3::cflow
{

/// The header of every packet that the applications send. docs/simulation.md has its layout.
class CflowHeader : public Header
{
  public:
    /// What follows the header.
    enum class Type : uint8_t
    {
        PLANNED = 1, ///< A symbol.
        ADAPTIVE,    ///< Any other scheme's header, and a symbol.
        FEEDBACK,    ///< What the far end of a hop has received, and what it lacks.
        POLL,        ///< Nothing: it asks for feedback.
        EXPRESS,     ///< One uncoded symbol without its padding, ahead of its generation.
    };

    /// The header's contents.
    struct Fields
    {
        Type type = Type::PLANNED; ///< What follows.
        uint8_t epoch = 0;         ///< Which of the run's routings this belongs to.
        uint16_t session = 0;      ///< Position among the sessions.
        uint16_t hop = 0;          ///< Position in SessionRouting::hops.
        uint16_t checksum = 0;     ///< Of the whole packet or, if planned, of the header alone.
        uint32_t generation = 0;   ///< Counted from 0.
        uint32_t sequence = 0;     ///< The SymbolId if planned, otherwise a count on the hop.
    };

    /// Makes a header to deserialize into.
    CflowHeader();
    /// Makes a header with these contents.
    explicit CflowHeader(const Fields& fields);

    /// @return the contents
    const Fields& GetFields() const;

    /// @return the type's id
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    /// @return the bytes read, or 0 if there are too few
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

  private:
    Fields m_fields; ///< The contents.
};

} // namespace ns3::cflow

#endif // CFLOW_HEADER_H
