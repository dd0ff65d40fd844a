// SPDX-License-Identifier: GPL-2.0-or-later

#include "arguments.h"

#include "formats/scenario/scenario-keys.h"
#include "model/network/names.h"
#include "ns3-options.h"

#include <algorithm>
#include <cctype>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;

const Option*
FindOption(const std::vector<Option>& options, const std::string& name)
{
    const auto found = std::find_if(options.begin(), options.end(), [&](const Option& option) {
        return option.name == name;
    });
    return found == options.end() ? nullptr : &*found;
}

/// The helper's attributes are the scenario keys with a capital, so both spellings mean one option.
std::string
ToOptionName(const std::string& name)
{
    const std::string prefix = "ns3::cflow::Settings::";
    if (name.size() <= prefix.size() || name.compare(0, prefix.size(), prefix) != 0)
    {
        return name;
    }
    std::string key = name.substr(prefix.size());
    key[0] = std::tolower(static_cast<unsigned char>(key[0]));
    return FindScenarioKey(key) != nullptr ? key : name;
}

[[noreturn]] void
RefuseUnknown(const std::string& name,
              const std::vector<Option>& options,
              const std::map<std::string, std::string>& elsewhere)
{
    if (const auto found = elsewhere.find(name); found != elsewhere.end())
    {
        throw Error(Text("this command does not use --", name, ". It is for ", found->second, "."));
    }
    std::vector<std::string> names{"--RngRun", "--RngSeed", "--help"};
    for (const auto& option : options)
    {
        names.push_back("--" + option.name);
    }
    const auto nearest = Suggest("--" + name, {names.begin(), names.end()});
    throw Error(Text("unknown option ",
                     Quote("--" + name),
                     ".",
                     nearest.empty() ? " --help lists the options." : nearest));
}

void
AddOnce(std::map<std::string, std::string>& values,
        const std::string& name,
        const std::string& value)
{
    const auto [found, isNew] = values.emplace(name, value);
    if (!isNew && found->second != value)
    {
        throw Error(Text("--",
                         name,
                         " is given twice, as ",
                         Quote(found->second),
                         " and ",
                         Quote(value),
                         "."));
    }
}

} // namespace

bool
Arguments::Has(const std::string& name) const
{
    return options.count(name) != 0;
}

std::string
Arguments::Get(const std::string& name, const std::string& fallback) const
{
    return Has(name) ? options.at(name) : fallback;
}

bool
Arguments::GetFlag(const std::string& name, bool fallback) const
{
    static const Names names{"false", "true", "0", "1"};
    return Has(name) ? FindName("--" + name, Get(name), names) % 2 == 1 : fallback;
}

Arguments
ParseArguments(const std::vector<std::string>& words,
               const std::vector<Option>& options,
               const std::map<std::string, std::string>& elsewhere)
{
    Arguments arguments;
    bool optionsEnded = false;
    for (const auto& word : words)
    {
        if (word == "--" && !optionsEnded)
        {
            optionsEnded = true;
            continue;
        }
        if (optionsEnded || word.size() < 2 || word[0] != '-')
        {
            if (!arguments.operand.empty())
            {
                throw Error(Text(Quote(word),
                                 " is one word too many after ",
                                 Quote(arguments.operand),
                                 ". Options are written --name=value."));
            }
            arguments.operand = word;
            continue;
        }
        const size_t start = word[1] == '-' ? 2 : 1; // ns-3 takes one dash as well
        const size_t equals = word.find('=');
        const bool bare = equals == std::string::npos;
        const auto name = ToOptionName(word.substr(start, equals - start));
        const auto value = bare ? "" : word.substr(equals + 1);
        const Option* option = FindOption(options, name);
        if (option == nullptr && !IsNs3Option(name))
        {
            RefuseUnknown(name, options, elsewhere);
        }
        if (option == nullptr)
        {
            SetNs3Option(name, value);
            AddOnce(arguments.ns3Options, name, value);
        }
        else if (option->value.empty())
        {
            AddOnce(arguments.options, name, bare ? "true" : value);
            arguments.GetFlag(name);
        }
        else if (value.empty())
        {
            throw Error(Text("--", name, " needs a value: --", name, "=", option->value));
        }
        else
        {
            AddOnce(arguments.options, name, value);
        }
    }
    return arguments;
}

} // namespace ns3::cflow::tool
