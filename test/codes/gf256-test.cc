// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/codes/field/gf256-kernel.h"
#include "model/codes/field/gf256.h"
#include "support/bytes.h"

#include <gtest/gtest.h>

#include <array>
#include <cstring>
#include <numeric>

namespace ns3::cflow::detail::gf
{
namespace
{

using test::Bytes;
using test::RandomBytes;

constexpr size_t MAX_LENGTH = 257;
constexpr size_t ALIGNMENTS = 64;

/// Polynomial multiplication, then long division: no code in common with the kernels.
uint8_t
PlainProduct(unsigned a, unsigned b)
{
    unsigned product = 0;
    for (unsigned bit = 0; bit < 8; ++bit)
    {
        product ^= (a << bit) * ((b >> bit) & 1);
    }
    for (unsigned bit = 14; bit >= 8; --bit)
    {
        product ^= (0x11DU << (bit - 8)) * ((product >> bit) & 1);
    }
    return product;
}

Bytes
PlainSum(Bytes sum, const Bytes& input, uint8_t factor)
{
    for (size_t i = 0; i < sum.size(); ++i)
    {
        sum[i] ^= PlainProduct(input[i], factor);
    }
    return sum;
}

/// Bytes at a chosen distance from a 64-byte boundary, between guards that must stay as they are.
class Placed
{
  public:
    Placed(const Bytes& bytes, size_t length, size_t alignment)
        : m_length(length),
          m_start(ALIGNMENTS + alignment % ALIGNMENTS)
    {
        std::memset(m_space.data(), 0xA5, m_space.size());
        std::memcpy(Get(), bytes.data(), length);
    }

    uint8_t* Get()
    {
        return m_space.data() + m_start;
    }

    bool Holds(const Bytes& bytes) const
    {
        return m_space == Placed(bytes, m_length, m_start).m_space;
    }

  private:
    alignas(ALIGNMENTS) std::array<uint8_t, 2048> m_space;
    size_t m_length;
    size_t m_start;
};

class KernelTest : public testing::TestWithParam<const Kernel*>
{
  protected:
    void SetUp() override
    {
        UseKernel(*GetParam());
    }

    void TearDown() override
    {
        UseKernel(*GetKernels().front());
    }

    /// Checks one random product at every length and alignment in the given ranges.
    void CheckCombine(size_t rows, size_t columns, size_t shortest, size_t longest, size_t shifts)
    {
        const Bytes matrix = RandomBytes(random, rows * columns);
        const Bytes stale = RandomBytes(random, longest);
        std::vector<Bytes> data;
        std::vector<Bytes> expected(rows, Bytes(longest));
        for (size_t c = 0; c < columns; ++c)
        {
            data.push_back(RandomBytes(random, longest));
            for (size_t r = 0; r < rows; ++r)
            {
                expected[r] = PlainSum(expected[r], data[c], matrix[r * columns + c]);
            }
        }
        for (size_t shift = 0; shift < shifts; ++shift)
        {
            std::vector<Placed> placed;
            placed.reserve(columns + rows);
            std::vector<const uint8_t*> inputs(columns);
            for (size_t c = 0; c < columns; ++c)
            {
                inputs[c] = placed.emplace_back(data[c], longest, 3 * shift + c).Get();
            }
            std::vector<uint8_t*> outputs(rows);
            for (size_t length = shortest; length <= longest; ++length)
            {
                placed.erase(placed.begin() + columns, placed.end());
                for (size_t r = 0; r < rows; ++r)
                {
                    outputs[r] = placed.emplace_back(stale, length, shift + r).Get();
                }
                Combine(outputs.data(), rows, inputs.data(), columns, matrix.data(), length);
                for (size_t r = 0; r < rows; ++r)
                {
                    ASSERT_TRUE(placed[columns + r].Holds(expected[r]))
                        << rows << " x " << columns << ", length " << length << ", shift " << shift;
                }
            }
        }
    }

    std::mt19937 random{1};
};

TEST(Gf256, MultipliesAsPolynomials)
{
    EXPECT_EQ(Multiply(0x80, 2), 0x1D);
    for (unsigned a = 0; a < 256; ++a)
    {
        for (unsigned b = 0; b < 256; ++b)
        {
            ASSERT_EQ(Multiply(a, b), PlainProduct(a, b)) << a << " * " << b;
        }
    }
}

TEST(Gf256, InvertsEveryElement)
{
    for (unsigned a = 1; a < 256; ++a)
    {
        EXPECT_EQ(PlainProduct(a, Inverse(a)), 1) << a;
    }
}

TEST_P(KernelTest, KnowsEveryProduct)
{
    Bytes all(256);
    std::iota(all.begin(), all.end(), 0);
    for (const uint8_t factor : all)
    {
        Bytes scaled = all;
        Scale(scaled.data(), factor, scaled.size());
        ASSERT_EQ(scaled, PlainSum(Bytes(256), all, factor)) << +factor;
    }
}

TEST_P(KernelTest, AddsAndScalesAtEveryLengthAndAlignment)
{
    for (size_t length = 0; length <= MAX_LENGTH; ++length)
    {
        const Bytes before = RandomBytes(random, MAX_LENGTH);
        const Bytes data = RandomBytes(random, MAX_LENGTH);
        const uint8_t factor = random();
        const Bytes sum = PlainSum(before, data, factor);
        const Bytes scaled = PlainSum(Bytes(MAX_LENGTH), data, factor);
        for (size_t shift = 0; shift < ALIGNMENTS; ++shift)
        {
            Placed output(before, length, shift);
            Placed input(data, length, 3 * shift + length);
            AddMultiple(output.Get(), input.Get(), factor, length);
            ASSERT_TRUE(output.Holds(sum)) << "length " << length << ", shift " << shift;
            Scale(input.Get(), factor, length);
            ASSERT_TRUE(input.Holds(scaled)) << "length " << length << ", shift " << shift;
        }
    }
}

TEST_P(KernelTest, CombinesAtEveryLengthAndAlignment)
{
    CheckCombine(5, 3, 0, MAX_LENGTH, ALIGNMENTS);
}

TEST_P(KernelTest, CombinesEveryShape)
{
    for (size_t rows = 0; rows <= 13; ++rows)
    {
        for (const size_t columns : {0, 1, 2, 3, 8})
        {
            CheckCombine(rows, columns, 450, 451, 1);
        }
    }
    CheckCombine(5, 5, MAX_LENGTH, 1800, 1);
    CheckCombine(5, 300, 70, 70, 1);
}

INSTANTIATE_TEST_SUITE_P(Gf256, KernelTest, testing::ValuesIn(GetKernels()), [](const auto& test) {
    return test.param->name;
});

} // namespace
} // namespace ns3::cflow::detail::gf
