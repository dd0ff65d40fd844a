// SPDX-License-Identifier: GPL-2.0-or-later

#include "models.h"

#include "model/network/names.h"
#include "model/network/units.h"

#include "ns3/cflow-generators.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

// Far from the streams that simulations use. Sessions have their own, so that they stay the same
// when only the capacities change.
constexpr int64_t NETWORK_STREAM = int64_t{1} << 40;
constexpr int64_t SESSION_STREAM = NETWORK_STREAM + 1;
constexpr int64_t COST_STREAM = NETWORK_STREAM + 2;

Ptr<UniformRandomVariable>
OpenStream(int64_t stream)
{
    auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(stream);
    return random;
}

/// The arguments of a generator.
struct Request
{
    uint32_t first;
    uint32_t second;
    double beta;
    LinkOptions links;
    Ptr<UniformRandomVariable> random{};
};

template <auto Generate>
Scenario
Call(const Request& request)
{
    return {Generate(request.first, request.second, request.links, request.random)};
}

struct Model
{
    std::string_view name;
    std::vector<std::pair<std::string, std::string>> keys; ///< With defaults; the sizes first.
    Scenario (*generate)(const Request&);
    std::string_view help;
};

const std::vector<Model>&
GetModels()
{
    static const std::vector<Model> models{
        {"waxman",
         {{"nodes", "100"}, {"linksPerNode", "2"}, {"beta", "0.2"}},
         [](const Request& r) {
             return Scenario{GenerateWaxman(r.first, r.second, r.links, r.random, r.beta)};
         },
         "BRITE's; short links are likelier"},
        {"barabasi-albert",
         {{"nodes", "100"}, {"linksPerNode", "2"}},
         Call<GenerateBarabasiAlbert>,
         "BRITE's; power-law degrees"},
        {"regular",
         {{"nodes", "100"}, {"degree", "4"}},
         Call<GenerateRegular>,
         "random, one degree"},
        {"grid", {{"height", "10"}, {"width", "10"}}, Call<GenerateGrid>, "a mesh"},
        {"torus", {{"height", "10"}, {"width", "10"}}, Call<GenerateTorus>, "a mesh that wraps"},
        {"bipartite",
         {{"n", "3"}, {"k", "2"}},
         Call<GenerateBipartite>,
         "C(n,k), with its session"},
        {"butterfly",
         {},
         [](const Request& r) { return GenerateButterfly(r.links, r.random); },
         "with its session"}};
    return models;
}

const Model&
FindModel(const Parameters& parameters)
{
    Names names;
    for (const Model& model : GetModels())
    {
        names.push_back(model.name);
    }
    return GetModels()[FindName("model", GetOr(parameters, "model"), names)];
}

std::optional<double>
ReadRate(const Parameters& parameters, const std::string& key)
{
    if (parameters.count(key) == 0)
    {
        return std::nullopt;
    }
    const std::string& text = parameters.at(key);
    if (ToNumber(text))
    {
        throw Error(Text(key, " is ", Quote(text), "; give it a unit, as in 10Mbps."));
    }
    return ParseRate(key, text);
}

LinkOptions
ReadLinkOptions(const Parameters& parameters)
{
    LinkOptions links;
    links.capacities = static_cast<Capacities>(FindName("capacities",
                                                        GetOr(parameters, "capacities", "constant"),
                                                        {"constant", "uniform", "heavy-tailed"}));
    if (links.capacities == Capacities::CONSTANT && parameters.count("maxCapacity") != 0)
    {
        throw Error("maxCapacity needs capacities to be uniform or heavy-tailed.");
    }
    links.capacity = ReadRate(parameters, "capacity").value_or(links.capacity);
    links.maxCapacity = ReadRate(parameters, "maxCapacity").value_or(5 * links.capacity);
    links.model = ParseName<LinkModel>("linkModel", GetOr(parameters, "linkModel", "shared"));
    if (parameters.count("delay") != 0)
    {
        links.delay = ParseTime("delay", parameters.at("delay"));
    }
    return links;
}

Request
ReadRequest(const Model& model, const Parameters& parameters)
{
    Parameters own(model.keys.begin(), model.keys.end());
    for (const Model& other : GetModels())
    {
        for (const auto& [key, fallback] : other.keys)
        {
            if (parameters.count(key) != 0 && own.count(key) == 0)
            {
                throw Error(Text("the model ", model.name, " does not take ", key, "."));
            }
        }
    }
    const auto size = [&](size_t i) -> uint32_t {
        if (i >= model.keys.size())
        {
            return 0;
        }
        const auto& [key, fallback] = model.keys[i];
        return ParseCount(key, GetOr(parameters, key, fallback));
    };
    const double beta = ParseNumber("beta", GetOr(parameters, "beta", GetOr(own, "beta", "0")));
    return {size(0), size(1), beta, ReadLinkOptions(parameters)};
}

} // namespace

std::string
GetOr(const Parameters& parameters, const std::string& key, const std::string& fallback)
{
    const auto found = parameters.find(key);
    return found == parameters.end() ? fallback : found->second;
}

const std::vector<Option>&
GetModelOptions()
{
    static const std::vector<Option> options{
        {"nodes", "N", "nodes of a random model"},
        {"linksPerNode", "N", "links that each new node brings"},
        {"beta", "X", "Waxman's reach, as a share of the square's diagonal"},
        {"degree", "N", "links at each node of a regular network"},
        {"height", "N", "rows of a grid or torus"},
        {"width", "N", "columns of a grid or torus"},
        {"n", "N", "relays of C(n,k)"},
        {"k", "N", "relays that feed each receiver of C(n,k)"},
        {"capacities", "constant|uniform|heavy-tailed", "how they are drawn (constant)"},
        {"capacity", "RATE", "the constant capacity, or the lowest (10Mbps)"},
        {"maxCapacity", "RATE", "the highest capacity (five times the lowest)"},
        {"delay", "TIME", "of every link (from its length in a random model, otherwise 1ms)"}};
    return options;
}

const std::vector<Option>&
GetSessionOptions()
{
    static const std::vector<Option> options{
        {"members", "N|P%|all", "draw sessions with this many nodes, the source included"},
        {"sessions", "N", "how many to draw, as disjoint as possible (1)"}};
    return options;
}

std::string
DescribeModels()
{
    std::string text;
    for (const Model& model : GetModels())
    {
        text += Text("  ", std::left, std::setw(17), model.name, model.help);
        for (const auto& [key, fallback] : model.keys)
        {
            text += Text(" --", key, "=", fallback);
        }
        text += '\n';
    }
    return text;
}

void
CheckModel(const Parameters& parameters)
{
    ReadRequest(FindModel(parameters), parameters);
}

Scenario
GenerateModel(const Parameters& parameters)
{
    const Model& model = FindModel(parameters);
    Request request = ReadRequest(model, parameters);
    request.random = OpenStream(NETWORK_STREAM);
    Scenario scenario = model.generate(request);
    const double loss = ParseLoss("loss", GetOr(parameters, "loss", "0"));
    for (LinkIndex index = 0; index < scenario.network.GetLinks().size(); ++index)
    {
        Link link = scenario.network.GetLinks()[index];
        link.loss = loss;
        scenario.network.SetLink(index, link);
    }
    return scenario;
}

void
AmendNetwork(Network& network, const Parameters& parameters)
{
    const auto uplink = ReadRate(parameters, "uplink");
    const auto downlink = ReadRate(parameters, "downlink");
    for (NodeIndex index = 0; index < network.GetNodes().size(); ++index)
    {
        const NetworkNode& node = network.GetNodes()[index];
        network.SetNodeCapacities(index,
                                  uplink ? uplink : node.uplink,
                                  downlink ? downlink : node.downlink);
    }
    if (parameters.count("maxCost") == 0)
    {
        return;
    }
    const uint32_t maxCost = ParseCount("maxCost", parameters.at("maxCost"));
    if (maxCost == 0)
    {
        throw Error("maxCost is 0; it must be at least 1.");
    }
    const auto costs = OpenStream(COST_STREAM);
    for (LinkIndex index = 0; index < network.GetLinks().size(); ++index)
    {
        Link link = network.GetLinks()[index];
        link.cost = costs->GetInteger(1, maxCost);
        network.SetLink(index, link);
    }
}

uint32_t
ParseMembers(const std::string& text, size_t nodes)
{
    const auto share = ToQuantity(text == "all" ? "100%" : std::string_view(text));
    if (share && share->unit == "%" && share->number > 0 && share->number <= 100)
    {
        return std::max(2.0, std::ceil(share->number * nodes / 100));
    }
    if (!share || !share->unit.empty() || share->number < 2)
    {
        throw Error("members is " + Quote(text) +
                    "; it must be a count from 2, a share of the nodes such as 50%, or all.");
    }
    return ParseCount("members", text);
}

std::vector<Session>
DrawSessions(const Network& network, const Parameters& parameters, uint32_t extra)
{
    return GenerateSessions(
        network,
        ParseCount("sessions", GetOr(parameters, "sessions", "1"), UINT32_MAX - extra) + extra,
        ParseMembers(GetOr(parameters, "members"), network.GetNodes().size()),
        OpenStream(SESSION_STREAM));
}

} // namespace ns3::cflow::tool
