// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "ns3-options.h"
#include "process.h"
#include "report/tables/document.h"
#include "report/version.h"
#include "tool/commands/command.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <iostream>
#include <new>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;
using Commands = std::vector<Command>;

Commands
MakeCommands()
{
    return {
        MakeSolveCommand(),
        MakeRunCommand(),
        MakeCompareCommand(),
        MakeInfoCommand(),
        MakeGenerateCommand(),
        MakeStudyCommand(),
    };
}

void
PrintOverview(const Commands& commands)
{
    Section list{"Commands:"};
    for (const auto& command : commands)
    {
        list.table.rows.push_back({command.name + ' ' + command.operand, command.summary});
    }
    std::cout << "Usage: cflow COMMAND ... [--name=value ...]\n\n"
                 "Finds the highest multicast rate that network coding allows, and reaches it "
                 "in ns-3.\n\n";
    WriteText(std::cout, {list});
    std::cout << "\n`cflow COMMAND --help` lists a command's options.\n"
                 "Exit status: 0 done, 1 the validation failed, 2 bad input.\n";
}

void
PrintHelp(const Command& command)
{
    constexpr size_t LONGEST_VALUE = 14;
    Section own{"Options:"};
    for (const auto& [name, value, help] : command.options)
    {
        // A long list of choices would push every description to the right.
        const bool brief = value.size() <= LONGEST_VALUE;
        if (!help.empty())
        {
            own.table.rows.push_back(
                {"--" + name + (value.empty() ? "" : "=") + (brief ? value : "..."),
                 brief ? help : Text(value, ": ", help)});
        }
    }
    Section ns3{"Options of ns-3:"};
    ns3.table.rows = {{"--RngRun=N, --RngSeed=N", "which random numbers (default 1)"},
                      {"--ns3::Type::Attribute=VALUE", "an attribute's default"},
                      {"--PrintAttributes=TYPE", "list a type's attributes"},
                      {"--PrintTypeIds, --PrintGlobals", "list the types, or the global values"}};
    std::cout << "Usage: cflow " << command.name << ' ' << command.operand
              << " [--name=value ...]\n\n"
              << command.summary << "\n\n";
    if (!command.details.empty())
    {
        std::cout << command.details << (command.details.back() == '\n' ? "\n" : "\n\n");
    }
    WriteText(std::cout, {own, ns3});
}

const Command&
FindCommand(const Commands& commands, const std::string& name)
{
    std::vector<std::string_view> names;
    for (const auto& command : commands)
    {
        if (command.name == name)
        {
            return command;
        }
        names.push_back(command.name);
    }
    const auto nearest = Suggest(name, names);
    throw Error(Text("unknown command ",
                     Quote(name),
                     ".",
                     nearest.empty() ? " `cflow --help` lists the commands." : nearest));
}

/// For each option, the commands that take it.
std::map<std::string, std::string>
ListUsers(const Commands& commands)
{
    std::map<std::string, std::string> users;
    for (const auto& command : commands)
    {
        for (const auto& option : command.options)
        {
            if (!option.help.empty())
            {
                auto& names = users[option.name];
                names += (names.empty() ? "" : ", ") + command.name;
            }
        }
    }
    return users;
}

Status
Dispatch(std::vector<std::string> words)
{
    const Commands commands = MakeCommands();
    const auto optionsEnd = std::find(words.begin(), words.end(), "--");
    const auto given = [&](const char* word) {
        return std::find(words.begin(), optionsEnd, word) != optionsEnd;
    };
    if (given("--version") || given("--PrintVersion"))
    {
        std::cout << "cflow " << GetCflowVersion() << " on ns-" << GetNs3Version() << '\n';
        return DONE;
    }
    std::for_each(words.begin(), optionsEnd, AnswerNs3Question);
    bool help = given("--help") || given("-h") || given("--PrintHelp");
    if (!words.empty() && words[0] == "help")
    {
        help = true;
        words.erase(words.begin());
    }
    const auto name = std::find_if(words.begin(), words.end(), [](const std::string& word) {
        return word[0] != '-';
    });
    if (name == words.end() && help)
    {
        PrintOverview(commands);
        return DONE;
    }
    if (name == words.end())
    {
        throw Error(
            "no command given. Try `cflow run examples/butterfly.json`, or `cflow --help`.");
    }
    const Command& command = FindCommand(commands, *name);
    if (help)
    {
        PrintHelp(command);
        return DONE;
    }
    words.erase(name);
    const Arguments arguments = ParseArguments(words, command.options, ListUsers(commands));
    if (arguments.operand.empty())
    {
        throw Error(Text(command.name,
                         " needs ",
                         command.operand,
                         ". See `cflow ",
                         command.name,
                         " --help`."));
    }
    return command.run(arguments);
}

} // namespace
} // namespace ns3::cflow::tool

int
main(int argc, char** argv)
{
    using namespace ns3::cflow::tool;
    GuardProcess();
    try
    {
        const Status status = Dispatch({argv + std::min(argc, 1), argv + argc});
        // A reader that has seen enough, as in `cflow info | head`, is no error.
        if (std::cout.flush() || errno == EPIPE)
        {
            return status;
        }
        PrintError(std::string("cannot write to standard output: ") + std::strerror(errno) + ".");
    }
    catch (const std::bad_alloc&)
    {
        PrintError("out of memory. Try a smaller network, fewer receivers or a shorter run.");
    }
    catch (const std::exception& error)
    {
        PrintError(error.what());
    }
    return BAD_INPUT;
}
