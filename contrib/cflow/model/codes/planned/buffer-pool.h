// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_BUFFER_POOL_H
#define CFLOW_DETAIL_BUFFER_POOL_H

#include <boost/smart_ptr/intrusive_ptr.hpp>

#include <cstdint>
#include <deque>
#include <vector>

namespace ns3::cflow::detail
{

/// Shared buffers of one size, used again when the last reference goes. It must outlive them.
class BufferPool
{
  public:
    struct Block
    {
        BufferPool* pool;
        std::vector<uint8_t> bytes;
        uint32_t references;
    };

    using Handle = boost::intrusive_ptr<Block>;

    explicit BufferPool(size_t size)
        : m_size(size)
    {
    }

    Handle Take()
    {
        if (m_free.empty())
        {
            return &m_blocks.emplace_back(Block{this, std::vector<uint8_t>(m_size), 0});
        }
        Block* block = m_free.back();
        m_free.pop_back();
        return block;
    }

    void Return(Block* block)
    {
        m_free.push_back(block);
    }

  private:
    size_t m_size;
    std::deque<Block> m_blocks;
    std::vector<Block*> m_free;
};

inline void
intrusive_ptr_add_ref(BufferPool::Block* block)
{
    ++block->references;
}

inline void
intrusive_ptr_release(BufferPool::Block* block)
{
    if (--block->references == 0)
    {
        block->pool->Return(block);
    }
}

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_BUFFER_POOL_H
