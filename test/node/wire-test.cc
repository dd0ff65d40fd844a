// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/codes/repair/feedback.h"
#include "model/node/records.h"
#include "model/node/wire.h"
#include "support/bytes.h"

#include <gmock/gmock.h>

#include <sstream>

namespace ns3::cflow::test
{
namespace
{

using namespace detail;

const Fields EXAMPLE{PacketType::ADAPTIVE, 3, 0x0102, 0x0304, 0, 0x05060708, 0x090A0B0C};

TEST(Header, HasTheDocumentedLayout)
{
    Packet packet;
    packet.AddHeader(CflowHeader(EXAMPLE));
    Bytes bytes(packet.GetSize());
    packet.CopyData(bytes.data(), bytes.size());
    EXPECT_EQ(bytes, (Bytes{2, 3, 1, 2, 3, 4, 0, 0, 5, 6, 7, 8, 9, 10, 11, 12}));
    CflowHeader header;
    EXPECT_EQ(packet.PeekHeader(header), HEADER_SIZE);
    std::ostringstream text;
    text << header;
    EXPECT_EQ(text.str(),
              "adaptive session=258 epoch=3 hop=772 generation=84281096 sequence=151653132");
    EXPECT_EQ(Packet(5).PeekHeader(header), 0U);
}

TEST(Header, NamesAnExpressPacket)
{
    std::ostringstream text;
    text << CflowHeader({PacketType::EXPRESS});
    EXPECT_THAT(text.str(), testing::StartsWith("express "));
}

TEST(Checksum, IsThatOfRfc1071)
{
    // The RFC's example sums to 0xDDF2, and the type adds 0x0200.
    const Bytes bytes{0x00, 0x01, 0xF2, 0x03, 0xF4, 0xF5, 0xF6, 0xF7};
    EXPECT_EQ(GetChecksum({PacketType::ADAPTIVE}, bytes.data(), bytes.size()), 0xFFFF - 0xDFF2);
}

TEST(Checksum, NoticesEveryChangedBit)
{
    std::mt19937 random(1);
    Bytes bytes = RandomBytes(random, 77);
    const uint16_t clean = GetChecksum(EXAMPLE, bytes.data(), bytes.size());
    for (size_t bit = 0; bit < 8 * bytes.size(); ++bit)
    {
        bytes[bit / 8] ^= 1 << bit % 8;
        EXPECT_NE(GetChecksum(EXAMPLE, bytes.data(), bytes.size()), clean);
        bytes[bit / 8] ^= 1 << bit % 8;
    }
}

TEST(Feedback, ReadsBackAndRefusesTooFewBytes)
{
    Feedback sent{{}, {{1, 70000}}, {1, 2, 3}};
    sent.arrived.set(0).set(33).set(127);
    const auto bytes = WriteFeedback(sent);
    const auto read = ReadFeedback(bytes.data(), bytes.size()).value();
    EXPECT_EQ(read.arrived, sent.arrived);
    EXPECT_EQ(read.progress.at(0).done, 70000U);
    EXPECT_EQ(read.rest, sent.rest);
    for (size_t size = 0; size < bytes.size() - sent.rest.size(); ++size)
    {
        EXPECT_FALSE(ReadFeedback(bytes.data(), size));
    }
}

class Records : public testing::Test
{
  protected:
    Records()
    {
        std::mt19937 random(2);
        Packer packer;
        std::vector<double> times;
        for (const size_t size : {0, 1, 57, 58, 59, 300, 0, 64, 5})
        {
            const Bytes& bytes = sent.emplace_back(RandomBytes(random, size));
            packer.Add(size > 0 ? Packet(bytes.data(), size) : Packet(), 0);
        }
        while (packer.GetBacklog() > 0)
        {
            symbols.emplace_back(packer.Pack(SIZE, times)).resize(SIZE);
        }
    }

    size_t Read(const Bytes& symbol)
    {
        return unpacker.Read(symbol.data(), SIZE, [&](const uint8_t* bytes, size_t size) {
            received.emplace_back(bytes, bytes + size);
        });
    }

    static constexpr uint32_t SIZE = 64;
    std::vector<Bytes> sent;
    std::vector<Bytes> symbols;
    std::vector<Bytes> received;
    Unpacker unpacker;
};

TEST_F(Records, KeepPacketsApart)
{
    for (const Bytes& symbol : symbols)
    {
        EXPECT_EQ(Read(symbol), 0U);
    }
    EXPECT_EQ(received, sent);
}

TEST_F(Records, NeverDeliverAChangedPacket)
{
    symbols[5][20] ^= 1;
    size_t wrong = 0;
    for (const Bytes& symbol : symbols)
    {
        wrong += Read(symbol);
    }
    EXPECT_EQ(wrong, 304U);
    sent.erase(sent.begin() + 5);
    EXPECT_EQ(received, sent);
}

TEST_F(Records, FindTheNextPacketAfterAGap)
{
    unpacker.Reset();
    for (size_t i = 5; i < symbols.size(); ++i)
    {
        EXPECT_EQ(Read(symbols[i]), 0U);
    }
    EXPECT_EQ(received, std::vector(sent.begin() + 6, sent.end()));
}

} // namespace
} // namespace ns3::cflow::test
