// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_GF256_H
#define CFLOW_DETAIL_GF256_H

#include <cstddef>
#include <cstdint>

/// GF(2^8) with the polynomial 0x11D. Addition is exclusive or.
namespace ns3::cflow::detail::gf
{

uint8_t Multiply(uint8_t a, uint8_t b);

/// `a` must not be 0.
uint8_t Inverse(uint8_t a);

/// output += factor * input. The two must not overlap.
void AddMultiple(uint8_t* output, const uint8_t* input, uint8_t factor, size_t length);

/// data *= factor.
void Scale(uint8_t* data, uint8_t factor, size_t length);

/**
 * outputs[r] = sum over c of matrix[r * columns + c] * inputs[c], each `length` bytes at any
 * alignment. No output may overlap an input. With no columns the outputs are zero.
 */
void Combine(uint8_t* const* outputs,
             size_t rows,
             const uint8_t* const* inputs,
             size_t columns,
             const uint8_t* matrix,
             size_t length);

} // namespace ns3::cflow::detail::gf

#endif // CFLOW_DETAIL_GF256_H
