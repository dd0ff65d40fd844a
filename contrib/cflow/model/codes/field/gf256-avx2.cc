// SPDX-License-Identifier: GPL-2.0-or-later

// The split-table method of Plank, Greenan and Miller (FAST 2013): a byte shuffle looks up the
// product of each half of a byte in a table of 16.

#include "gf256-kernel.h"

#if defined(__x86_64__) && defined(__GNUC__)

#include <immintrin.h>

#include <algorithm>
#include <array>

#define CFLOW_AVX2 __attribute__((target("avx2")))

namespace ns3::cflow::detail::gf
{
namespace
{

constexpr size_t WIDTH = 32;

/// For each factor, its products with the 16 low halves, then with the 16 high halves.
alignas(WIDTH) constexpr auto HALF_PRODUCTS = [] {
    std::array<std::array<uint8_t, 32>, 256> products{};
    for (unsigned factor = 0; factor < 256; ++factor)
    {
        const unsigned shifted = MultiplyBitwise(factor, 16);
        for (unsigned half = 0; half < 16; ++half)
        {
            products[factor][half] = MultiplyBitwise(factor, half);
            products[factor][16 + half] = MultiplyBitwise(shifted, half);
        }
    }
    return products;
}();

/// The two halves of 32 bytes, or the two tables of a factor.
struct Halves
{
    __m256i low;
    __m256i high;
};

CFLOW_AVX2 inline __m256i
Load(const uint8_t* bytes)
{
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
}

CFLOW_AVX2 inline void
Store(uint8_t* bytes, __m256i value)
{
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(bytes), value);
}

CFLOW_AVX2 inline Halves
LoadHalves(const uint8_t* bytes)
{
    const __m256i mask = _mm256_set1_epi8(0x0F);
    const __m256i value = Load(bytes);
    return {_mm256_and_si256(value, mask), _mm256_and_si256(_mm256_srli_epi64(value, 4), mask)};
}

CFLOW_AVX2 inline Halves
LoadTables(uint8_t factor)
{
    const auto* tables = reinterpret_cast<const __m128i*>(HALF_PRODUCTS[factor].data());
    return {_mm256_broadcastsi128_si256(tables[0]), _mm256_broadcastsi128_si256(tables[1])};
}

CFLOW_AVX2 inline __m256i
AddProduct(__m256i sum, const Halves& bytes, const Halves& tables)
{
    return _mm256_xor_si256(sum,
                            _mm256_xor_si256(_mm256_shuffle_epi8(tables.low, bytes.low),
                                             _mm256_shuffle_epi8(tables.high, bytes.high)));
}

CFLOW_AVX2 void
AddMultipleWithAvx2(uint8_t* output, const uint8_t* input, uint8_t factor, size_t length)
{
    if (length < WIDTH)
    {
        GetPortableKernel().addMultiple(output, input, factor, length);
        return;
    }
    // The last vector may overlap the one before, so it is computed before anything is stored.
    const Halves tables = LoadTables(factor);
    const size_t last = length - WIDTH;
    const __m256i tail = AddProduct(Load(output + last), LoadHalves(input + last), tables);
    for (size_t at = 0; at < last; at += WIDTH)
    {
        Store(output + at, AddProduct(Load(output + at), LoadHalves(input + at), tables));
    }
    Store(output + last, tail);
}

/// ROWS outputs by VECTORS vectors, summed in registers.
template <size_t ROWS, size_t VECTORS>
CFLOW_AVX2 inline void
CombineTile(const Product& product, size_t row, size_t at)
{
    const size_t columns = product.columns;
    const uint8_t* factors = product.matrix + row * columns;
    __m256i sums[ROWS][VECTORS] = {};
    for (size_t column = 0; column < columns; ++column)
    {
        const uint8_t* input = product.inputs[column] + at;
#pragma GCC unroll 8
        for (size_t r = 0; r < ROWS; ++r)
        {
            const Halves tables = LoadTables(factors[r * columns + column]);
#pragma GCC unroll 8
            for (size_t v = 0; v < VECTORS; ++v)
            {
                sums[r][v] = AddProduct(sums[r][v], LoadHalves(input + v * WIDTH), tables);
            }
        }
    }
#pragma GCC unroll 8
    for (size_t r = 0; r < ROWS; ++r)
    {
        uint8_t* output = product.outputs[row + r] + at;
#pragma GCC unroll 8
        for (size_t v = 0; v < VECTORS; ++v)
        {
            Store(output + v * WIDTH, sums[r][v]);
        }
    }
}

template <size_t ROWS, size_t VECTORS>
CFLOW_AVX2 void
CombineRows(const Product& product, size_t row)
{
    const size_t length = product.length;
    size_t at = 0;
    for (; at + VECTORS * WIDTH <= length; at += VECTORS * WIDTH)
    {
        CombineTile<ROWS, VECTORS>(product, row, at);
    }
    for (; at < length; at += WIDTH)
    {
        CombineTile<ROWS, 1>(product, row, std::min(at, length - WIDTH));
    }
}

void
CombineWithAvx2(const Product& product)
{
    if (product.length < WIDTH)
    {
        GetPortableKernel().combine(product);
        return;
    }
    size_t row = 0;
    for (; row + 4 <= product.rows; row += 4)
    {
        CombineRows<4, 2>(product, row);
    }
    for (; row < product.rows; ++row)
    {
        CombineRows<1, 4>(product, row);
    }
}

} // namespace

const Kernel*
FindAvx2Kernel()
{
    static constexpr Kernel kernel{"avx2", AddMultipleWithAvx2, CombineWithAvx2};
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") ? &kernel : nullptr;
}

} // namespace ns3::cflow::detail::gf

#else

const ns3::cflow::detail::gf::Kernel*
ns3::cflow::detail::gf::FindAvx2Kernel()
{
    return nullptr;
}

#endif
