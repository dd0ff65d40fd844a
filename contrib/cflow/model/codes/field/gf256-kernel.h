// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_GF256_KERNEL_H
#define CFLOW_DETAIL_GF256_KERNEL_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::cflow::detail::gf
{

/// Shift and add. Every kernel's table is made from this, at compile time.
constexpr uint8_t
MultiplyBitwise(unsigned a, unsigned b)
{
    unsigned product = 0;
    for (; b != 0; b >>= 1)
    {
        product ^= (b & 1) * a;
        a = (a << 1) ^ ((a >> 7) * 0x11D);
    }
    return product;
}

/// The arguments of Combine.
struct Product
{
    uint8_t* const* outputs;
    size_t rows;
    const uint8_t* const* inputs;
    size_t columns;
    const uint8_t* matrix;
    size_t length;
};

/// The vector operations of gf256.h, for one instruction set.
struct Kernel
{
    const char* name;
    /// As AddMultiple, but the input may also be the output itself.
    void (*addMultiple)(uint8_t* output, const uint8_t* input, uint8_t factor, size_t length);
    void (*combine)(const Product& product);
};

const Kernel& GetPortableKernel();

/// Null where the processor lacks AVX2.
const Kernel* FindAvx2Kernel();

/// Null where the processor lacks AVX-512 or GFNI.
const Kernel* FindGfniKernel();

/// The kernels that this processor runs, fastest first.
std::vector<const Kernel*> GetKernels();

/// Replaces the fastest kernel, so that tests and benchmarks reach the others. Not thread-safe.
void UseKernel(const Kernel& kernel);

} // namespace ns3::cflow::detail::gf

#endif // CFLOW_DETAIL_GF256_KERNEL_H
