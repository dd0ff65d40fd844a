// SPDX-License-Identifier: GPL-2.0-or-later

// Random linear coding beside ISA-L. Coefficients are new for every packet of such a code, so each
// side pays for whatever it must do with new coefficients: ISA-L's tables, and both inversions.

#include "harness.h"
#include "model/codes/field/gf256-kernel.h"
#include "model/codes/field/gf256.h"
#include "model/codes/recoding/generation.h"
#include "support/bytes.h"

#include <isa-l/erasure_code.h>

/// ISA-L has it from 2.31 on, with its GFNI kernels. Before that, its address is null.
// NOLINTNEXTLINE(readability-identifier-naming, readability-redundant-declaration)
extern "C" [[gnu::weak]] decltype(ec_init_tables) ec_init_tables_base;

namespace ns3::cflow::bench
{
namespace
{

namespace gf = detail::gf;
using detail::Generation;
using test::Bytes;

constexpr int SYMBOL = 1408;
constexpr int ISAL_TABLE = 32; ///< Bytes for each coefficient.

/// One of ISA-L's kernels, and what makes the tables that it reads.
struct IsalKernel
{
    decltype(&ec_init_tables) makeTables;
    decltype(&ec_encode_data) encode;
};

/// Equal rows of bytes, one after another, the first on a cache line.
class Rows
{
  public:
    Rows(int count, int length)
        : m_bytes(count * length + 64)
    {
        uint8_t* first = m_bytes.data() + -reinterpret_cast<uintptr_t>(m_bytes.data()) % 64;
        for (int i = 0; i < count; ++i)
        {
            m_rows.push_back(first + i * length);
        }
    }

    uint8_t** Get()
    {
        return m_rows.data();
    }

  private:
    Bytes m_bytes;
    std::vector<uint8_t*> m_rows;
};

/// One generation, plain and coded, made with ISA-L.
struct Workload
{
    explicit Workload(int count)
        : size(count),
          tables(size * size * ISAL_TABLE),
          symbols(size, SYMBOL),
          coded(size, SYMBOL),
          packets(size, size + SYMBOL),
          output(size, SYMBOL)
    {
        std::mt19937 random(1);
        Bytes inverse(size * size);
        do
        {
            matrix = test::RandomBytes(random, size * size);
        } while (gf_invert_matrix(Bytes(matrix).data(), inverse.data(), size) != 0);
        std::generate_n(symbols.Get()[0], size * SYMBOL, random);
        ec_init_tables(size, size, matrix.data(), tables.data());
        ec_encode_data(SYMBOL, size, size, tables.data(), symbols.Get(), coded.Get());
        for (int i = 0; i < size; ++i)
        {
            std::copy_n(coded.Get()[i],
                        SYMBOL,
                        std::copy_n(&matrix[i * size], size, packets.Get()[i]));
        }
    }

    /// Fails the benchmark unless `bytes` of the output are as expected.
    void Check(benchmark::State& state, const uint8_t* expected, int bytes)
    {
        if (!std::equal(expected, expected + bytes, output.Get()[0]))
        {
            state.SkipWithError("wrong output");
        }
        state.SetBytesProcessed(state.iterations() * bytes);
    }

    /// The recoded packet, byte by byte.
    void CheckRecoded(benchmark::State& state)
    {
        Bytes expected(size + SYMBOL);
        for (int i = 0; i < size; ++i)
        {
            for (size_t at = 0; at < expected.size(); ++at)
            {
                expected[at] ^= gf_mul(matrix[i], packets.Get()[i][at]);
            }
        }
        Check(state, expected.data(), expected.size());
    }

    Generation Receive()
    {
        Generation generation(size, SYMBOL);
        for (int i = 0; i < size; ++i)
        {
            generation.Add(packets.Get()[i]);
        }
        return generation;
    }

    int size;
    Bytes matrix;
    Bytes tables;
    Rows symbols;
    Rows coded;
    Rows packets; ///< Each coding vector, then its coded symbol.
    Rows output;
};

/// All coded symbols of a generation.
void
Encode(benchmark::State& state, Workload& w)
{
    while (state.KeepRunning())
    {
        gf::Combine(w.output.Get(), w.size, w.symbols.Get(), w.size, w.matrix.data(), SYMBOL);
    }
    w.Check(state, w.coded.Get()[0], w.size * SYMBOL);
}

void
EncodeWithIsal(benchmark::State& state, Workload& w, IsalKernel kernel)
{
    while (state.KeepRunning())
    {
        kernel.makeTables(w.size, w.size, w.matrix.data(), w.tables.data());
        kernel.encode(SYMBOL, w.size, w.size, w.tables.data(), w.symbols.Get(), w.output.Get());
    }
    w.Check(state, w.coded.Get()[0], w.size * SYMBOL);
}

/// One packet, with its coding vector, from a whole generation of coded packets.
void
Recode(benchmark::State& state, Workload& w)
{
    const Generation generation = w.Receive();
    while (state.KeepRunning())
    {
        generation.Recode(w.matrix.data(), w.output.Get()[0]);
    }
    w.CheckRecoded(state);
}

void
RecodeWithIsal(benchmark::State& state, Workload& w, IsalKernel kernel)
{
    while (state.KeepRunning())
    {
        kernel.makeTables(w.size, 1, w.matrix.data(), w.tables.data());
        kernel.encode(w.size + SYMBOL, w.size, 1, w.tables.data(), w.packets.Get(), w.output.Get());
    }
    w.CheckRecoded(state);
}

/// A generation's symbols from its coded packets. Only our side also copies the packets in.
void
Decode(benchmark::State& state, Workload& w)
{
    while (state.KeepRunning())
    {
        w.Receive().Decode(w.output.Get()[0]);
    }
    w.Check(state, w.symbols.Get()[0], w.size * SYMBOL);
}

void
DecodeWithIsal(benchmark::State& state, Workload& w, IsalKernel kernel)
{
    Bytes destroyed;
    Bytes inverse(w.matrix.size());
    while (state.KeepRunning())
    {
        destroyed = w.matrix;
        gf_invert_matrix(destroyed.data(), inverse.data(), w.size);
        kernel.makeTables(w.size, w.size, inverse.data(), w.tables.data());
        kernel.encode(SYMBOL, w.size, w.size, w.tables.data(), w.coded.Get(), w.output.Get());
    }
    w.Check(state, w.symbols.Get()[0], w.size * SYMBOL);
}

struct Job
{
    std::string name;
    void (*ours)(benchmark::State&, Workload&);
    void (*peer)(benchmark::State&, Workload&, IsalKernel);
};

/// Registers every job for one of our kernels and one of ISA-L's, where the processor runs ours.
bool
Register(const gf::Kernel* kernel, const std::string& peerName, IsalKernel peer, Target target)
{
    if (kernel == nullptr)
    {
        return false;
    }
    for (const Job& job : {Job{"encode", Encode, EncodeWithIsal},
                           Job{"recode", Recode, RecodeWithIsal},
                           Job{"decode", Decode, DecodeWithIsal}})
    {
        for (const int size : {16, 32, 64, 128, 256})
        {
            const std::string prefix = "coding/" + job.name + "/" + std::to_string(size) + "/";
            benchmark::RegisterBenchmark((prefix + kernel->name).c_str(), [=](auto& state) {
                Workload workload(size);
                gf::UseKernel(*kernel);
                job.ours(state, workload);
                gf::UseKernel(*gf::GetKernels().front());
            })->MinTime(0.1);
            benchmark::RegisterBenchmark((prefix + peerName).c_str(), [=](auto& state) {
                Workload workload(size);
                job.peer(state, workload, peer);
            })->MinTime(0.1);
            Compare({{prefix + kernel->name, prefix + peerName, target}});
        }
    }
    return true;
}

// ec_encode_data picks ISA-L's best kernel, and ec_init_tables makes the tables for that one. Ours
// must be as fast as a kernel with the same instructions, and with GFNI twice as fast as one
// without.
const bool isalHasGfni = ec_init_tables_base != nullptr;
const bool gfni = Register(gf::FindGfniKernel(),
                           isalHasGfni ? "isal-gfni" : "isal-avx512",
                           {ec_init_tables, ec_encode_data},
                           Faster(isalHasGfni ? 1 : 2));
#ifdef __x86_64__
const bool avx2 =
    Register(gf::FindAvx2Kernel(),
             "isal-avx2",
             {isalHasGfni ? ec_init_tables_base : ec_init_tables, ec_encode_data_avx2},
             Faster(1));
#endif

} // namespace
} // namespace ns3::cflow::bench
