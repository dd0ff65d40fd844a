// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/helpers.h"
#include "model/codes/repair/feedback.h"
#include "model/node/wire.h"
#include "targets.h"

#include <random>
#include <set>

// The fuzzer's targets on seeded mutations, quick enough for every run of the tests.

namespace ns3::cflow::test
{
namespace
{

/// Changes, drops, repeats or splices in a few bytes, one to three times.
std::string
Mutate(std::string bytes, const std::string& other, std::mt19937& random)
{
    for (size_t edits = 1 + random() % 3; edits > 0 && !bytes.empty(); --edits)
    {
        const size_t at = random() % bytes.size();
        const size_t size = 1 + random() % 12;
        switch (random() % 5)
        {
        case 0:
            bytes[at] = static_cast<char>(random());
            break;
        case 1:
            bytes.erase(at, size);
            break;
        case 2:
            bytes.insert(at, bytes.substr(at, size));
            break;
        case 3:
            bytes.insert(at, other.substr(random() % other.size(), size));
            break;
        default:
            bytes.resize(random() % 4 == 0 ? at : bytes.size());
        }
    }
    return bytes;
}

/// Fails unless a fair share of the mutants is accepted, and another refused.
void
Fuzz(bool (*target)(std::string_view), const std::vector<std::string>& seeds, size_t runs)
{
    std::mt19937 random(1);
    size_t accepted = 0;
    for (size_t run = 0; run < runs; ++run)
    {
        const auto bytes =
            Mutate(seeds[run % seeds.size()], seeds[random() % seeds.size()], random);
        ASSERT_NO_THROW(accepted += target(bytes) ? 1 : 0) << testing::PrintToString(bytes);
    }
    EXPECT_GT(accepted, runs / 20);
    EXPECT_LT(accepted, runs - runs / 20);
}

} // namespace

TEST(Fuzz, InputFiles)
{
    std::set<std::string> seeds; // sorted, whatever order the folder has
    for (const auto& entry : std::filesystem::directory_iterator("test/formats/samples"))
    {
        seeds.insert(Slurp(entry.path()));
    }
    Fuzz(FuzzInput, {seeds.begin(), seeds.end()}, 4000);
}

TEST(Fuzz, Packets)
{
    std::vector<std::string> seeds;
    for (const auto& feedback : {detail::Feedback{}, detail::Feedback{5, {{1, 2}}, {3, 4}}})
    {
        std::vector<uint8_t> header(detail::HEADER_SIZE);
        detail::WriteFields({detail::PacketType::FEEDBACK}, header.data());
        const auto body = detail::WriteFeedback(feedback);
        seeds.emplace_back(header.begin(), header.end()).append(body.begin(), body.end());
    }
    Fuzz(FuzzPacket, seeds, 20000);
}

} // namespace ns3::cflow::test
