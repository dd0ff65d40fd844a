// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/codes/field/gf256.h"
#include "model/codes/recoding/generation.h"
#include "model/codes/recoding/small-fields.h"
#include "support/bytes.h"

#include <gtest/gtest.h>

namespace ns3::cflow::detail
{
namespace
{

using test::Bytes;
using test::RandomBytes;

constexpr uint32_t SYMBOL = 70;

/// A source that holds a generation of random symbols.
class GenerationOfSize : public testing::TestWithParam<uint32_t>
{
  protected:
    void SetUp() override
    {
        for (uint32_t i = 0; i < size; ++i)
        {
            ASSERT_TRUE(source.AddOriginal(i, &symbols[i * SYMBOL]));
        }
    }

    Bytes Send(const Generation& from)
    {
        Bytes packet(size + SYMBOL, 0xFF);
        from.Recode(RandomBytes(random, from.GetRank()).data(), packet.data());
        return packet;
    }

    Bytes Decode(const Generation& generation) const
    {
        Bytes decoded(symbols.size());
        generation.Decode(decoded.data());
        return decoded;
    }

    uint8_t Dot(const Bytes& packet, const Bytes& probe) const
    {
        uint8_t sum = 0;
        for (uint32_t i = 0; i < size; ++i)
        {
            sum ^= gf::Multiply(packet[i], probe[i]);
        }
        return sum;
    }

    std::mt19937 random{1};
    const uint32_t size = GetParam();
    const Bytes symbols = RandomBytes(random, size* SYMBOL);
    Generation source{size, SYMBOL};
    Generation relay{size, SYMBOL};
    Generation receiver{size, SYMBOL};
};

TEST(Generation, DecodesAKnownCode)
{
    Generation generation(2, 1);
    EXPECT_FALSE(generation.Add(Bytes{0, 0, 0}.data()));
    EXPECT_TRUE(generation.Add(Bytes{0, 2, 0x1D}.data()));
    EXPECT_FALSE(generation.Add(Bytes{0, 4, 0x3A}.data()));
    EXPECT_TRUE(generation.Add(Bytes{1, 1, 0x87}.data()));
    EXPECT_FALSE(generation.Add(Bytes{1, 0, 0x07}.data()));
    Bytes symbols(2);
    generation.Decode(symbols.data());
    EXPECT_EQ(symbols, (Bytes{0x07, 0x80}));
}

TEST_P(GenerationOfSize, DecodesThroughARelayThatRecodesAsPacketsArrive)
{
    for (uint32_t sent = 0; receiver.GetRank() < size; ++sent)
    {
        ASSERT_LT(sent, size + 10);
        relay.Add(Send(source).data());
        receiver.Add(Send(relay).data());
        ASSERT_LE(receiver.GetRank(), relay.GetRank());
    }
    EXPECT_EQ(Decode(receiver), symbols);
    EXPECT_EQ(Decode(source), symbols);
}

TEST_P(GenerationOfSize, DecodesOriginalsInAnyOrderAmongCodedPackets)
{
    while (receiver.GetRank() < size)
    {
        const uint32_t index = random() % size;
        receiver.AddOriginal(index, &symbols[index * SYMBOL]);
        ASSERT_FALSE(receiver.AddOriginal(index, &symbols[index * SYMBOL]));
        if (random() % 2 == 0)
        {
            receiver.Add(Send(source).data());
        }
    }
    EXPECT_EQ(Decode(receiver), symbols);
}

TEST_P(GenerationOfSize, ProbesTellWhatIsInnovative)
{
    while (receiver.GetRank() < size)
    {
        const Bytes probe = receiver.GetProbe();
        const Bytes stale = Send(receiver);
        ASSERT_EQ(Dot(stale, probe), 0);
        ASSERT_FALSE(receiver.Add(stale.data()));
        ASSERT_TRUE(source.CanAnswer(probe.data()));
        ASSERT_FALSE(relay.CanAnswer(probe.data()));

        const Bytes packet = Send(source);
        const bool answers = Dot(packet, probe) != 0;
        relay.Add(packet.data());
        ASSERT_EQ(relay.CanAnswer(probe.data()), answers);
        ASSERT_TRUE(receiver.Add(packet.data()) || !answers);
    }
}

TEST_P(GenerationOfSize, AnyMissingOriginalAnswersAProbe)
{
    for (uint32_t i = 0; i < size; i += 2)
    {
        const Bytes probe = receiver.GetProbe();
        Generation other(size, SYMBOL);
        other.AddOriginal(size - 1 - i, symbols.data());
        ASSERT_TRUE(other.CanAnswer(probe.data()));
        receiver.AddOriginal(size - 1 - i, symbols.data());
    }
}

INSTANTIATE_TEST_SUITE_P(Generation, GenerationOfSize, testing::Values(1, 2, 17, 64, 256, 300));

TEST(Subfield, FullRankTakesAsManyRandomPacketsAsTheClosedFormSays)
{
    constexpr uint32_t SIZE = 16;
    constexpr int TRIALS = 4000;
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(1);
    // The sum of 1 / (1 - q^-i), and four standard errors of a mean over so many trials.
    for (const auto& [name, mean, error] : {std::tuple{FiniteField::GF2, 17.6067, 0.105},
                                            {FiniteField::GF16, 16.0708, 0.018},
                                            {FiniteField::GF256, 16.0039, 0.004}})
    {
        const detail::Subfield field(name);
        EXPECT_NEAR(field.GetMeanDraws(SIZE), mean, 1e-4);
        double draws = 0;
        Bytes drawn(SIZE);
        Bytes packed(field.GetPackedSize(SIZE));
        Bytes unpacked(SIZE);
        for (int trial = 0; trial < TRIALS; ++trial)
        {
            for (detail::Generation held(SIZE, 0); held.GetRank() < SIZE; ++draws)
            {
                field.Draw(*random, drawn.data(), SIZE);
                field.Pack(drawn.data(), SIZE, packed.data());
                field.Unpack(packed.data(), SIZE, unpacked.data());
                ASSERT_EQ(unpacked, drawn);
                held.Add(unpacked.data());
            }
        }
        EXPECT_NEAR(draws / TRIALS, mean, error);
    }
}

} // namespace
} // namespace ns3::cflow::detail
