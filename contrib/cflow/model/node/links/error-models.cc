// SPDX-License-Identifier: GPL-2.0-or-later

#include "error-models.h"

#include "ns3/double.h"
#include "ns3/object-factory.h"
#include "ns3/packet.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

template <typename Variable>
Ptr<Variable>
GetVariable(const ErrorModel& model, const std::string& attribute)
{
    PointerValue variable;
    model.GetAttribute(attribute, variable);
    return variable.Get<Variable>();
}

/// Whether the variable that a model compares with its rate is the usual one.
bool
DrawsFairly(const ErrorModel& model, const std::string& attribute)
{
    const auto uniform = GetVariable<UniformRandomVariable>(model, attribute);
    return uniform && uniform->GetMin() == 0 && uniform->GetMax() == 1;
}

/**
 * A burst starts at any packet with probability p, and replaces the one under way. So a packet
 * survives if none of the last `size` started one, where `size` is that of the latest burst.
 */
std::optional<Loss>
ReadBursts(const BurstErrorModel& model)
{
    double least = 0;
    double most = 0;
    if (const auto constant = GetVariable<ConstantRandomVariable>(model, "BurstSize"))
    {
        least = most = std::floor(constant->GetConstant());
    }
    else if (const auto uniform = GetVariable<UniformRandomVariable>(model, "BurstSize"))
    {
        least = uniform->GetMin();
        most = uniform->GetMax();
    }
    if (least < 1 || most < least || most > 1e6 || least != std::floor(least) ||
        most != std::floor(most) || !DrawsFairly(model, "BurstStart"))
    {
        return std::nullopt;
    }
    const double spared = 1 - std::clamp(model.GetBurstRate(), 0.0, 1.0);
    // The mean of spared^size, over the whole numbers from least to most.
    const double survives = spared == 1 ? 1
                                        : (std::pow(spared, least) - std::pow(spared, most + 1)) /
                                              (1 - spared) / (most + 1 - least);
    return Loss{1 - survives, most};
}

} // namespace

std::optional<Loss>
ReadLoss(const Ptr<ErrorModel>& model, double frameBytes)
{
    if (!model || !model->IsEnabled())
    {
        return Loss();
    }
    if (const auto bursts = DynamicCast<BurstErrorModel>(model))
    {
        return ReadBursts(*bursts);
    }
    const auto rated = DynamicCast<RateErrorModel>(model);
    if (!rated || !DrawsFairly(*rated, "RanVar"))
    {
        return std::nullopt;
    }
    const double rate = std::clamp(rated->GetRate(), 0.0, 1.0);
    if (rated->GetUnit() == RateErrorModel::ERROR_UNIT_PACKET)
    {
        return Loss{rate};
    }
    const double units =
        rated->GetUnit() == RateErrorModel::ERROR_UNIT_BYTE ? frameBytes : 8 * frameBytes;
    return Loss{1 - std::pow(1 - rate, units)};
}

Ptr<ErrorModel>
MakeErrorModel(const Loss& loss)
{
    const double burst = std::round(loss.burstLength);
    if (burst <= 1)
    {
        auto model = CreateObject<RateErrorModel>();
        model->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        model->SetRate(loss.share);
        return model;
    }
    auto model = CreateObject<BurstErrorModel>();
    model->SetBurstRate(1 - std::pow(1 - loss.share, 1 / burst));
    model->SetRandomBurstSize(
        CreateObjectWithAttributes<ConstantRandomVariable>("Constant", DoubleValue(burst)));
    return model;
}

Ptr<ErrorModel>
MakeCut()
{
    /// It draws nothing, so no other variable's stream depends on when a link fails.
    class Cut : public ErrorModel
    {
        bool DoCorrupt(Ptr<Packet>) override
        {
            return true;
        }

        void DoReset() override
        {
        }
    };

    return CreateObject<Cut>();
}

void
AssignStreams(const Ptr<ErrorModel>& model, int64_t stream)
{
    if (const auto single = DynamicCast<RateErrorModel>(model))
    {
        single->AssignStreams(stream);
    }
    else if (const auto bursts = DynamicCast<BurstErrorModel>(model))
    {
        bursts->AssignStreams(stream);
    }
}

} // namespace ns3::cflow::detail
