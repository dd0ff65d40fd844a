// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3-options.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "process.h"

#include "ns3/cflow-error.h"
#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/global-value.h"
#include "ns3/string.h"
#include "ns3/type-id.h"

#include <algorithm>
#include <map>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;

/// MRG32k3a's seeds lie below its second modulus. ns-3 aborts at the first draw with any other.
constexpr uint64_t LARGEST_SEED = 4294944442;

Ptr<const AttributeChecker>
FindGlobal(const std::string& name)
{
    const auto found = std::find_if(GlobalValue::Begin(), GlobalValue::End(), [&](auto* global) {
        return global->GetName() == name;
    });
    return found == GlobalValue::End() ? nullptr : (*found)->GetChecker();
}

TypeId
FindType(const std::string& name)
{
    TypeId type;
    if (TypeId::LookupByNameFailSafe(name, &type))
    {
        return type;
    }
    std::vector<std::string> names;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        names.push_back(TypeId::GetRegistered(i).GetName());
    }
    throw Error(
        Text("ns-3 has no type ", Quote(name), ".", Suggest(name, {names.begin(), names.end()})));
}

Ptr<const AttributeChecker>
FindAttribute(const std::string& path)
{
    const size_t split = path.rfind("::");
    const TypeId type = FindType(path.substr(0, split));
    const std::string name = path.substr(split + 2);
    std::vector<std::string> names;
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        names.push_back(type.GetAttribute(i).name);
        if (names.back() == name)
        {
            return type.GetAttribute(i).checker;
        }
    }
    throw Error(Text(type.GetName(),
                     " has no attribute ",
                     Quote(name),
                     ".",
                     Suggest(name, {names.begin(), names.end()})));
}

/// Checks a value such as "ns3::Type[Attribute=ns3::Other]". ns-3 crashes at an unknown type.
void
CheckTypesIn(const std::string& value, const std::string& name)
{
    const auto typeAt = [&](size_t start) {
        return value.substr(start, value.find_first_of("[]|", start) - start);
    };
    const std::map<std::string, std::string> kinds{
        {"SimulatorImplementationType", "ns3::SimulatorImpl"},
        {"SchedulerType", "ns3::Scheduler"}};
    if (kinds.count(name) != 0 && !FindType(value).IsChildOf(FindType(kinds.at(name))))
    {
        throw Error(
            Text("--", name, " needs a kind of ", kinds.at(name), ", not ", Quote(value), "."));
    }
    for (size_t start = 0; start != std::string::npos; start = value.find("ns3::", start + 1))
    {
        if (!FindType(typeAt(start)).HasConstructor())
        {
            throw Error(Text("--", name, ": ns-3 cannot make an object of ", typeAt(start), "."));
        }
    }
}

} // namespace

bool
IsNs3Option(const std::string& name)
{
    return name.rfind("ns3::", 0) == 0 || FindGlobal(name);
}

void
SetNs3Option(const std::string& name, const std::string& value)
{
    const bool global = name.find("::") == std::string::npos;
    const auto checker = global ? FindGlobal(name) : FindAttribute(name);
    if (!checker)
    {
        throw Error(Text("ns-3 has no global value ", Quote(name), "."));
    }
    const std::string option = "--" + name;
    std::string type = checker->GetValueTypeName();
    type.erase(0, type.rfind(':') + 1); // only some have their namespace
    if (name == "RngSeed" && ParseCount(option, value, LARGEST_SEED) == 0)
    {
        throw Error("--RngSeed cannot be 0.");
    }
    if (type == "UintegerValue")
    {
        ParseCount(option, value, UINT64_MAX); // ns-3 would let -1 wrap round
    }
    if (type == "PointerValue" || type == "ObjectFactoryValue" || type == "TypeIdValue" ||
        name == "SimulatorImplementationType")
    {
        CheckTypesIn(value, name);
    }
    const auto expected = type == "TimeValue" ? "a time in its range, such as 2ms"
                          : checker->HasUnderlyingTypeInformation()
                              ? checker->GetUnderlyingTypeInformation()
                              : type;
    const auto refusal = Text(option, " cannot be ", Quote(value), ". It takes: ", expected, ".");
    const FatalErrorMessage instead(refusal);
    // ns-3 reads a unit alone as 0.
    const bool quantity =
        type == "TimeValue" || type == "DataRateValue" || type == "QueueSizeValue";
    if ((quantity && !ToQuantity(value)) ||
        !(global ? Config::SetGlobalFailSafe : Config::SetDefaultFailSafe)(name,
                                                                           StringValue(value)))
    {
        throw Error(refusal);
    }
}

void
AnswerNs3Question(const std::string& word)
{
    const std::string attributes = "--PrintAttributes=";
    if (word.rfind(attributes, 0) == 0)
    {
        FindType(word.substr(attributes.size()));
    }
    else if (word != "--PrintGlobals" && word != "--PrintTypeIds")
    {
        return;
    }
    CommandLine().Parse({"cflow", word});
}

} // namespace ns3::cflow::tool
