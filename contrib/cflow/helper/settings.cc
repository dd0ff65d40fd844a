// SPDX-License-Identifier: GPL-2.0-or-later

#include "settings.h"

#include "model/network/names.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// Accepts one of a few names. EnumValue would do, but it is spelled differently in each release.
class NameChecker : public AttributeChecker
{
  public:
    explicit NameChecker(const Names& names)
        : m_names(names)
    {
    }

    bool Check(const AttributeValue& value) const override
    {
        const auto* text = dynamic_cast<const StringValue*>(&value);
        return text != nullptr && std::count(m_names.begin(), m_names.end(), text->Get()) > 0;
    }

    std::string GetValueTypeName() const override
    {
        return m_strings->GetValueTypeName();
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        std::string choices;
        for (const auto name : m_names)
        {
            choices += Text(choices.empty() ? "" : "|", name);
        }
        return choices;
    }

    Ptr<AttributeValue> Create() const override
    {
        return m_strings->Create();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return m_strings->Copy(source, destination);
    }

  private:
    const Names& m_names;
    Ptr<const AttributeChecker> m_strings = MakeStringChecker();
};

} // namespace

NS_OBJECT_ENSURE_REGISTERED(Settings);

TypeId
Settings::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::cflow::Settings")
            .SetParent<Object>()
            .SetGroupName("Cflow")
            .AddConstructor<Settings>()
            .AddAttribute("Strategy",
                          "What nodes may do with packets.",
                          StringValue("coding"),
                          MakeStringAccessor(&Settings::m_strategy),
                          Create<NameChecker>(NamesOf(Strategy())))
            .AddAttribute("Fairness",
                          "How sessions divide the network.",
                          StringValue("weighted"),
                          MakeStringAccessor(&Settings::m_fairness),
                          Create<NameChecker>(NamesOf(Fairness())))
            .AddAttribute("Solver",
                          "How the optimum is found.",
                          StringValue("auto"),
                          MakeStringAccessor(&Settings::m_solver),
                          Create<NameChecker>(NamesOf(Solver())))
            .AddAttribute("Codes",
                          "How packets are coded; auto is adaptive with loss or events.",
                          StringValue("auto"),
                          MakeStringAccessor(&Settings::m_codes),
                          Create<NameChecker>(NamesOf(Codes())))
            .AddAttribute("Replan",
                          "What happens to the routing after an event.",
                          StringValue("reoptimize"),
                          MakeStringAccessor(&Settings::m_replan),
                          Create<NameChecker>(NamesOf(Replan())))
            .AddAttribute("LinkModel",
                          "With shared, the two DataRates of a link in use are set to sum to one.",
                          StringValue("duplex"),
                          MakeStringAccessor(&Settings::m_linkModel),
                          Create<NameChecker>(NamesOf(LinkModel())))
            .AddAttribute("LeastBandwidth",
                          "Among optimal routings, take the one that sends least.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Settings::m_leastBandwidth),
                          MakeBooleanChecker())
            .AddAttribute("TimeLimit",
                          "For tree packing and the subgradient solver; 0 for none.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Settings::m_timeLimit),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("ControlDelay",
                          "From an event to the new routing.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Settings::m_controlDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("SymbolSize",
                          "Coded bytes in a packet.",
                          UintegerValue(RunOptions().symbolSize),
                          MakeUintegerAccessor(&Settings::m_symbolSize),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute(
                "GenerationSize",
                "The most symbols for planned codes, their number for adaptive; 0 chooses.",
                UintegerValue(0),
                MakeUintegerAccessor(&Settings::m_generationSize),
                MakeUintegerChecker<uint32_t>())
            .AddAttribute("OfferedLoad",
                          "Sources offer this many times the planned rate.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Settings::m_offeredLoad),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("Tolerance",
                          "The share by which a rate may fall short of its prediction; 0 chooses.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Settings::m_tolerance),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("CapacityShare",
                          "The share of each link to use; the rest is left to other traffic.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Settings::m_capacityShare),
                          MakeDoubleChecker<double>(1e-6, 1))
            .AddAttribute("Port",
                          "The UDP port of all coded packets.",
                          UintegerValue(5040),
                          MakeUintegerAccessor(&Settings::m_port),
                          MakeUintegerChecker<uint16_t>(1));
    return tid;
}

SolveOptions
Settings::GetSolveOptions() const
{
    return {ParseName<Strategy>("Strategy", m_strategy),
            ParseName<Fairness>("Fairness", m_fairness),
            ParseName<Solver>("Solver", m_solver),
            m_leastBandwidth,
            m_timeLimit.GetSeconds()};
}

RunOptions
Settings::GetRunOptions() const
{
    RunOptions run;
    run.codes = ParseName<Codes>("Codes", m_codes);
    run.replan = ParseName<Replan>("Replan", m_replan);
    run.controlDelay = m_controlDelay.GetSeconds();
    run.symbolSize = m_symbolSize;
    run.generationSize = m_generationSize;
    run.offeredLoad = m_offeredLoad;
    run.tolerance = m_tolerance;
    return run;
}

LinkModel
Settings::GetLinkModel() const
{
    return ParseName<LinkModel>("LinkModel", m_linkModel);
}

double
Settings::GetCapacityShare() const
{
    return m_capacityShare;
}

uint16_t
Settings::GetPort() const
{
    return m_port;
}

} // namespace ns3::cflow::detail
