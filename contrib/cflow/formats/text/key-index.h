// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_KEY_INDEX_H
#define CFLOW_DETAIL_KEY_INDEX_H

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace ns3::cflow::detail
{

/**
 * Numbers distinct keys from 0, and leaves it to the caller to keep them: `keyOf(number)` must give
 * a key back. Linear probing in one array, because with std::unordered_map most of the time to read
 * a large file went in cache misses.
 */
class KeyIndex
{
  public:
    /// @return the key's number, and whether it is new
    template <typename KeyOf>
    std::pair<uint32_t, bool> Add(std::string_view key, KeyOf keyOf)
    {
        if (2 * m_size >= m_slots.size())
        {
            Grow();
        }
        const uint32_t hash = std::hash<std::string_view>()(key);
        Slot& slot = m_slots[Probe(hash, [&](uint32_t number) { return keyOf(number) == key; })];
        const bool isNew = slot.number == VACANT;
        slot = isNew ? Slot{hash, m_size++} : slot;
        return {slot.number, isNew};
    }

    template <typename KeyOf>
    std::optional<uint32_t> Find(std::string_view key, KeyOf keyOf) const
    {
        const uint32_t hash = std::hash<std::string_view>()(key);
        const Slot& slot =
            m_slots[Probe(hash, [&](uint32_t number) { return keyOf(number) == key; })];
        return slot.number == VACANT ? std::nullopt : std::optional(slot.number);
    }

  private:
    static constexpr uint32_t VACANT = UINT32_MAX;

    struct Slot
    {
        uint32_t hash = 0;
        uint32_t number = VACANT;
    };

    /// The slot that matches, or else the vacant one where the search ends.
    template <typename Matches>
    size_t Probe(uint32_t hash, Matches matches) const
    {
        for (size_t at = hash;; ++at)
        {
            at &= m_slots.size() - 1;
            const Slot& slot = m_slots[at];
            if (slot.number == VACANT || (slot.hash == hash && matches(slot.number)))
            {
                return at;
            }
        }
    }

    void Grow()
    {
        std::vector<Slot> old(2 * m_slots.size());
        old.swap(m_slots);
        for (const Slot& slot : old)
        {
            if (slot.number != VACANT)
            {
                m_slots[Probe(slot.hash, [](uint32_t) { return false; })] = slot;
            }
        }
    }

    std::vector<Slot> m_slots = std::vector<Slot>(16); ///< A power of two, at most half full.
    uint32_t m_size = 0;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_KEY_INDEX_H
