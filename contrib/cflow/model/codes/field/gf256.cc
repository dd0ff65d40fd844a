// SPDX-License-Identifier: GPL-2.0-or-later

#include "gf256.h"

#include "gf256-kernel.h"

#include <algorithm>
#include <array>

namespace ns3::cflow::detail::gf
{
namespace
{

/// Powers of 2, which generates the field. Two cycles long, so that logarithms add unreduced.
constexpr auto POWERS = [] {
    std::array<uint8_t, 510> powers{1};
    for (size_t i = 1; i < powers.size(); ++i)
    {
        powers[i] = MultiplyBitwise(powers[i - 1], 2);
    }
    return powers;
}();

constexpr auto LOGARITHMS = [] {
    std::array<uint8_t, 256> logarithms{};
    for (unsigned i = 0; i < 255; ++i)
    {
        logarithms[POWERS[i]] = i;
    }
    return logarithms;
}();

/// All 65,536 products: too many for a compiler's limit on constant expressions.
const auto&
GetProducts()
{
    static const auto products = [] {
        std::array<std::array<uint8_t, 256>, 256> table{};
        for (unsigned a = 0; a < 256; ++a)
        {
            for (unsigned b = 0; b < 256; ++b)
            {
                table[a][b] = Multiply(a, b);
            }
        }
        return table;
    }();
    return products;
}

void
AddMultiplePortably(uint8_t* output, const uint8_t* input, uint8_t factor, size_t length)
{
    const auto& times = GetProducts()[factor];
    for (size_t i = 0; i < length; ++i)
    {
        output[i] ^= times[input[i]];
    }
}

void
CombinePortably(const Product& product)
{
    const uint8_t* factor = product.matrix;
    for (size_t row = 0; row < product.rows; ++row)
    {
        uint8_t* output = product.outputs[row];
        std::fill_n(output, product.length, 0);
        for (size_t column = 0; column < product.columns; ++column)
        {
            AddMultiplePortably(output, product.inputs[column], *factor++, product.length);
        }
    }
}

Kernel&
GetKernelInUse()
{
    static Kernel kernel = *GetKernels().front();
    return kernel;
}

} // namespace

const Kernel&
GetPortableKernel()
{
    static constexpr Kernel kernel{"portable", AddMultiplePortably, CombinePortably};
    return kernel;
}

std::vector<const Kernel*>
GetKernels()
{
    std::vector<const Kernel*> kernels{FindGfniKernel(), FindAvx2Kernel(), &GetPortableKernel()};
    kernels.erase(std::remove(kernels.begin(), kernels.end(), nullptr), kernels.end());
    return kernels;
}

void
UseKernel(const Kernel& kernel)
{
    GetKernelInUse() = kernel;
}

uint8_t
Multiply(uint8_t a, uint8_t b)
{
    return a == 0 || b == 0 ? 0 : POWERS[LOGARITHMS[a] + LOGARITHMS[b]];
}

uint8_t
Inverse(uint8_t a)
{
    return POWERS[255 - LOGARITHMS[a]];
}

void
AddMultiple(uint8_t* output, const uint8_t* input, uint8_t factor, size_t length)
{
    if (factor != 0)
    {
        GetKernelInUse().addMultiple(output, input, factor, length);
    }
}

void
Scale(uint8_t* data, uint8_t factor, size_t length)
{
    // x + (factor + 1) x = factor x
    GetKernelInUse().addMultiple(data, data, factor ^ 1, length);
}

void
Combine(uint8_t* const* outputs,
        size_t rows,
        const uint8_t* const* inputs,
        size_t columns,
        const uint8_t* matrix,
        size_t length)
{
    GetKernelInUse().combine({outputs, rows, inputs, columns, matrix, length});
}

} // namespace ns3::cflow::detail::gf
