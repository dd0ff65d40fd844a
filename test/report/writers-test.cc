// SPDX-License-Identifier: GPL-2.0-or-later

#include "report/escape.h"
#include "report/json/json-writer.h"
#include "report/pictures/chart.h"
#include "report/tables/document.h"
#include "report/wording.h"
#include "support/bytes.h"
#include "xml.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <sstream>

namespace ns3::cflow::test
{
namespace
{

using namespace detail;
using testing::HasSubstr;
using testing::Not;

template <typename T>
nlohmann::json
RoundTrip(const T& value)
{
    std::ostringstream out;
    JsonWriter json(out);
    json.Object([&] { json.Member("key", value); });
    return nlohmann::json::parse(out.str())["key"];
}

TEST(Escape, KnownAnswers)
{
    EXPECT_EQ(EscapeXml("<a b='c'>&\"Zürich"), "&lt;a b=&#39;c&#39;&gt;&amp;&quot;Zürich");
    EXPECT_EQ(Printable("a\033[2J\n\xC2\x9B"), "a?[2J??");
    EXPECT_EQ(Printable("\xFF \xC0\xAF \xED\xA0\x80 \xE2\x82"),
              "\uFFFD \uFFFD\uFFFD \uFFFD\uFFFD\uFFFD \uFFFD\uFFFD");
    EXPECT_EQ(Shorten("ääääääää", 6), "äää...");
    EXPECT_EQ(Shorten("ääääää", 6), "ääääää");
}

TEST(Escape, AnyBytesGiveValidJsonAndXml)
{
    std::mt19937 random(1);
    for (int i = 0; i < 2000; ++i)
    {
        const Bytes bytes = RandomBytes(random, i % 12);
        const std::string text(bytes.begin(), bytes.end());
        EXPECT_EQ(Printable(RoundTrip(text).get<std::string>()), Printable(text));
        EXPECT_EQ(ParseXml("<a b=\"" + EscapeXml(text) + "\">" + EscapeXml(text) + "</a>").text,
                  Printable(text));
    }
}

TEST(JsonWriter, ValuesReadBackExactly)
{
    std::mt19937 random(2);
    for (int exponent = -320; exponent < 308; ++exponent)
    {
        const double number =
            std::uniform_real_distribution(-1.0, 1.0)(random) * std::pow(10, exponent);
        EXPECT_EQ(RoundTrip(number).get<double>(), number);
    }
    const std::string text("\"\\\n\0\x1F€", 8);
    EXPECT_EQ(RoundTrip(text), text);
    EXPECT_EQ(RoundTrip(UINT64_MAX), UINT64_MAX);
    EXPECT_TRUE(RoundTrip(std::nan("")).is_null());
    EXPECT_TRUE(RoundTrip(std::optional<int>()).is_null());
    const std::vector<std::vector<int>> large{{}, std::vector<int>(50000, 7), {1}};
    EXPECT_EQ(RoundTrip(large), large);
}

TEST(Document, TextLinesUpByCharacters)
{
    std::ostringstream out;
    WriteText(
        out,
        {{"Empty"},
         {"Title", "<svg/>", {{"Node", "Rate"}, {{"Zürich", "5"}, {"A", "12.25"}}}, {"Note."}}});
    EXPECT_EQ(out.str(),
              "Title\n"
              "  Node     Rate\n"
              "  Zürich      5\n"
              "  A       12.25\n"
              "  Note.\n");
}

TEST(Wording, KnownAnswers)
{
    EXPECT_EQ(FormatCount(999), "999");
    EXPECT_EQ(FormatCount(1234567, "link"), "1,234,567 links");
    EXPECT_EQ(FormatPercent(-1e-9, 1), "0.00%");
    EXPECT_EQ(FormatPercent(1, 0), "-");
    EXPECT_EQ(RateUnit(2e6).Format(967e3), "0.967 Mbps");
    EXPECT_EQ(RateUnit(1e12).Format(1), "1 bps");
}

TEST(Chart, BarsAreAsHighAsTheirValues)
{
    const Chart chart{"x", "y", {{"<rate>", {{0, 1}, {1, 3}}, Series::Style::BARS}}, {"a", "b"}};
    const Xml xml = ParseXml(DrawChart(chart));
    const auto bars = xml.Find("rect"); // between the background and the legend
    ASSERT_EQ(bars.size(), 4);
    EXPECT_NEAR(std::stod(bars[2].at("height")) / std::stod(bars[1].at("height")), 3, 0.01);
    EXPECT_THAT(xml.text, HasSubstr("<rate>"));
}

TEST(Chart, ManyLongCategoriesKeepTheirNames)
{
    Chart chart;
    for (int year = 2001; year <= 2020; ++year)
    {
        chart.categories.push_back("Geant" + std::to_string(year) + ".graphml");
    }
    const Xml xml = ParseXml(DrawChart(chart));
    for (const auto& name : chart.categories)
    {
        EXPECT_THAT(xml.text, HasSubstr(name));
    }
}

TEST(Chart, DegenerateDataGivesFiniteCoordinates)
{
    const std::vector<std::vector<ChartPoint>> cases{{},
                                                     {{0, 0}},
                                                     {{5, -2}, {5, -2}},
                                                     {{1, NAN}, {INFINITY, 1}, {2, 1e-300, NAN}},
                                                     {{1e18, 1e300}}};
    for (const auto& points : cases)
    {
        const std::string svg = DrawChart({"", "", {{"", points}}});
        EXPECT_THAT(svg, Not(testing::ContainsRegex("nan|inf")));
        EXPECT_GE(ParseXml(svg).Find("text").size(), 4);
    }
}

} // namespace
} // namespace ns3::cflow::test
