// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/topology/fields.h"
#include "formats/topology/label-rate.h"
#include "helpers.h"

#include "ns3/data-rate.h"
#include "ns3/nstime.h"

namespace ns3::cflow::test
{
using namespace detail;

TEST(Units, AgreeWithNs3OnItsOwnSpellings)
{
    for (const std::string unit : {"bps",
                                   "b/s",
                                   "Bps",
                                   "B/s",
                                   "kbps",
                                   "Kb/s",
                                   "kBps",
                                   "KB/s",
                                   "Kib/s",
                                   "KiB/s",
                                   "Mbps",
                                   "MB/s",
                                   "Mib/s",
                                   "MiB/s",
                                   "Gbps",
                                   "GBps",
                                   "Gib/s",
                                   "GiB/s",
                                   ""})
    {
        EXPECT_EQ(ParseRate("rate", "12" + unit), DataRate("12" + unit).GetBitRate()) << unit;
    }
    for (const std::string unit : {"s", "ms", "us", "ns", "min", "h", "d", "y", ""})
    {
        EXPECT_NEAR(ParseTime("time", "12" + unit) / Time("12" + unit).GetSeconds(), 1, 1e-9)
            << unit;
    }
}

TEST(Units, TakeWhatPeopleWrite)
{
    EXPECT_EQ(ParseRate("rate", " 2.5 Gbit/s "), 2.5e9);
    EXPECT_EQ(ParseRate("rate", "1Tbps"), 1e12);
    EXPECT_EQ(ParseRate("rate", "1e3mbps"), 1e9);
    EXPECT_EQ(ParseRate("rate", "7", 1e6), 7e6);
    EXPECT_EQ(ParseTime("time", "9ms"), 0.009);
    EXPECT_EQ(ParseLoss("loss", "5%"), 0.05);
}

TEST(Units, RefuseWhatNs3WouldAbortOnOrWrap)
{
    for (const char* text : {"",
                             "fast",
                             "Mbps",
                             "10 Mbs",
                             "1,5Mbps",
                             "nan",
                             "inf",
                             "1e400",
                             "1e308Gbps",
                             "0x10",
                             "10m"})
    {
        EXPECT_ERROR(ParseRate("capacity", text), "is not a rate");
    }
    EXPECT_ERROR(ParseRate("capacity", "-5Mbps"), "capacity \"-5Mbps\" is negative");
    EXPECT_ERROR(ParseTime("delay", "5 parsecs"), "is not a time");
    EXPECT_ERROR(ParseLoss("loss", "1"), "below 1");
    EXPECT_ERROR(ParseCount("size", "1.5"), "whole number");
    EXPECT_ERROR(ParseCount("size", "4294967296"), "whole number");
}

TEST(Units, AreFormatted)
{
    EXPECT_EQ(FormatRate(1875000), "1.875 Mbps");
    EXPECT_EQ(FormatRate(999999.9999), "1 Mbps");
    EXPECT_EQ(FormatRate(0), "0 bps");
    EXPECT_EQ(FormatTime(0.0125), "12.5 ms");
    EXPECT_EQ(FormatNumber(1e10), "10000000000");
    EXPECT_EQ(ToNumber(FormatNumber(1e-7 / 3)), 1e-7 / 3);
}

TEST(Fields, AreToldByName)
{
    for (const auto& [name, unit] :
         std::map<std::string, std::string>{{"Capacity(kbps)", "kbps"},
                                            {"BW", ""},
                                            {"link_capacity_mbps", "mbps"},
                                            {"Bandwidth [Gb/s]", "Gb/s"},
                                            {"capacityGbps", "Gbps"},
                                            {"capacity in Mbit/s", "Mbit/s"},
                                            {"LinkSpeedRaw", "bps"},
                                            {"CAPACITY_MBPS", "MBPS"},
                                            {"Gbps", "Gbps"}})
    {
        EXPECT_EQ(ToField(name).role, Field::Role::CAPACITY) << name;
        EXPECT_EQ(ToField(name).unit, unit);
    }
    for (const char* name : {"weight",
                             "cost",
                             "dist",
                             "length",
                             "failure",
                             "src_port",
                             "capacity_used",
                             "delay_min",
                             "1"})
    {
        EXPECT_EQ(ToField(name).role, Field::Role::OTHER) << name;
    }
    EXPECT_EQ(ToField("FromNodeId").role, Field::Role::SOURCE);
    EXPECT_EQ(ToField("to_node").role, Field::Role::TARGET);
}

TEST(Labels, ServeOnlyWhereTheyArePlain)
{
    for (const auto& [label, rate] : std::map<std::string, double>{{"OC-192c", 9953.28e6},
                                                                   {"OC12/STM4", 622.08e6},
                                                                   {"45 Mbps DS-3", 45e6},
                                                                   {"Lit Fibre (10 Gbps)", 1e10},
                                                                   {"4x155Mbps", 620e6},
                                                                   {"STM-4x2", 1244.16e6},
                                                                   {"4*10Gb/s", 4e10},
                                                                   {"10GE", 1e10},
                                                                   {"E3", 34.368e6}})
    {
        EXPECT_DOUBLE_EQ(ToLabelRate(label, true).value_or(0), rate) << label;
    }
    for (const char* label : {"TAT-14",
                              "34/45 Mbit/s",
                              "1-10Gbps",
                              "< 1 Gbps",
                              "OC3 and below/STM1",
                              "10 GB/s",
                              "10",
                              "2,5 Gbps",
                              "N*10Gbit/s",
                              "10Gbps, 100Mbps",
                              "100 km",
                              "OC-7",
                              ""})
    {
        EXPECT_FALSE(ToLabelRate(label, true)) << label;
    }
    EXPECT_FALSE(ToLabelRate("E3", false));
}

} // namespace ns3::cflow::test
