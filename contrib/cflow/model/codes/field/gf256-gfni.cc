// SPDX-License-Identifier: GPL-2.0-or-later

// Multiplying by a constant is linear over GF(2), so GFNI's affine instruction does it for 64
// bytes at once under any polynomial. Its own multiplication is fixed to 0x11B.

#include "gf256-kernel.h"

#if defined(__x86_64__) && defined(__GNUC__)

#include <immintrin.h>

#include <algorithm>
#include <array>
#include <utility>

#define CFLOW_GFNI __attribute__((target("avx512f,avx512bw,gfni")))

namespace ns3::cflow::detail::gf
{
namespace
{

constexpr size_t WIDTH = 64;
constexpr __mmask64 ALL_BYTES = ~__mmask64{0};

/// For each factor, the bit matrix whose byte 7 - i selects the input bits of output bit i.
constexpr auto BIT_MATRICES = [] {
    std::array<uint64_t, 256> matrices{};
    for (unsigned factor = 0; factor < 256; ++factor)
    {
        for (unsigned in = 0; in < 8; ++in)
        {
            const uint64_t image = MultiplyBitwise(1U << in, factor);
            for (unsigned out = 0; out < 8; ++out)
            {
                matrices[factor] |= ((image >> out) & 1) << (8 * (7 - out) + in);
            }
        }
    }
    return matrices;
}();

CFLOW_GFNI inline __m512i
LoadFactor(uint8_t factor)
{
    return _mm512_set1_epi64(BIT_MATRICES[factor]);
}

CFLOW_GFNI inline __m512i
AddProduct(__m512i sum, __m512i bytes, __m512i factor)
{
    sum = _mm512_xor_si512(sum, _mm512_gf2p8affine_epi64_epi8(bytes, factor, 0));
    __asm__("" : "+v"(sum)); // Otherwise GCC puts off the additions, and runs out of registers.
    return sum;
}

__mmask64
MaskOf(size_t bytes)
{
    return bytes < WIDTH ? (__mmask64{1} << bytes) - 1 : ALL_BYTES;
}

CFLOW_GFNI void
AddMultipleWithGfni(uint8_t* output, const uint8_t* input, uint8_t factor, size_t length)
{
    const __m512i matrix = LoadFactor(factor);
    size_t at = 0;
    for (; at + WIDTH <= length; at += WIDTH)
    {
        const __m512i sum = _mm512_loadu_si512(output + at);
        _mm512_storeu_si512(output + at, AddProduct(sum, _mm512_loadu_si512(input + at), matrix));
    }
    if (at < length)
    {
        const __mmask64 mask = MaskOf(length - at);
        const __m512i sum = _mm512_maskz_loadu_epi8(mask, output + at);
        const __m512i bytes = _mm512_maskz_loadu_epi8(mask, input + at);
        _mm512_mask_storeu_epi8(output + at, mask, AddProduct(sum, bytes, matrix));
    }
}

/// ROWS outputs by VECTORS vectors from byte `at`, summed in registers. The last may be partial.
template <size_t ROWS, size_t VECTORS>
CFLOW_GFNI void
CombineTile(const Product& product, size_t row, size_t at)
{
    constexpr size_t last = VECTORS - 1;
    const __mmask64 mask = MaskOf(product.length - at - last * WIDTH);
    const size_t columns = product.columns;
    const uint8_t* matrix = product.matrix + row * columns;
    __m512i sums[ROWS][VECTORS] = {};
    for (size_t column = 0; column < columns; ++column)
    {
        const uint8_t* input = product.inputs[column] + at;
#pragma GCC unroll 32
        for (size_t r = 0; r < ROWS; ++r)
        {
            const __m512i factor = LoadFactor(matrix[r * columns + column]);
#pragma GCC unroll 32
            for (size_t v = 0; v < VECTORS; ++v)
            {
                const __m512i bytes = v < last ? _mm512_loadu_si512(input + v * WIDTH)
                                               : _mm512_maskz_loadu_epi8(mask, input + v * WIDTH);
                sums[r][v] = AddProduct(sums[r][v], bytes, factor);
            }
        }
    }
#pragma GCC unroll 32
    for (size_t r = 0; r < ROWS; ++r)
    {
        uint8_t* output = product.outputs[row + r] + at;
#pragma GCC unroll 32
        for (size_t v = 0; v < VECTORS; ++v)
        {
            _mm512_mask_storeu_epi8(output + v * WIDTH, v < last ? ALL_BYTES : mask, sums[r][v]);
        }
    }
}

/// ROWS whole outputs, in tiles of up to as many vectors as there are indices.
template <size_t ROWS, size_t... INDEX>
void
CombineRows(const Product& product, size_t row, std::index_sequence<INDEX...>)
{
    static constexpr std::array tiles{&CombineTile<ROWS, INDEX + 1>...};
    for (size_t at = 0; at < product.length; at += tiles.size() * WIDTH)
    {
        tiles[std::min((product.length - at - 1) / WIDTH, tiles.size() - 1)](product, row, at);
    }
}

void
CombineWithGfni(const Product& product)
{
    size_t row = 0;
    for (; row + 4 <= product.rows; row += 4)
    {
        CombineRows<4>(product, row, std::make_index_sequence<4>());
    }
    // One row waits on the cache, which is quickest when each packet is read from end to end.
    for (; row < product.rows; ++row)
    {
        CombineRows<1>(product, row, std::make_index_sequence<26>());
    }
}

} // namespace

const Kernel*
FindGfniKernel()
{
    static constexpr Kernel kernel{"gfni", AddMultipleWithGfni, CombineWithGfni};
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("gfni") ? &kernel : nullptr;
}

} // namespace ns3::cflow::detail::gf

#else

const ns3::cflow::detail::gf::Kernel*
ns3::cflow::detail::gf::FindGfniKernel()
{
    return nullptr;
}

#endif
