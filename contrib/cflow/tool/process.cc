// SPDX-License-Identifier: GPL-2.0-or-later

#include "process.h"

#include "formats/writers/output-file.h"
#include "report/escape.h"
#include "tool/commands/command.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <iostream>

namespace ns3::cflow::tool
{
namespace
{

std::string g_fatalErrorMessage;

/// Where NS_FATAL_ERROR and NS_ABORT_MSG end up, after they have written to std::cerr.
[[noreturn]] void
OnTerminate()
{
    detail::RemoveUnfinishedOutputs();
    std::string message = g_fatalErrorMessage;
    try
    {
        if (const auto thrown = std::current_exception())
        {
            std::rethrow_exception(thrown);
        }
    }
    catch (const std::exception& error)
    {
        message = error.what();
    }
    PrintError(message.empty() ? "ns-3 stopped, for the reason above." : message);
    std::_Exit(BAD_INPUT);
}

/// Ends by the same signal, so that a shell loop around the program stops too.
void
OnInterrupt(int number)
{
    detail::RemoveUnfinishedOutputs(); // NOLINT(bugprone-signal-handler): it is async-signal-safe
    std::signal(number, SIG_DFL);
    std::raise(number);
}

} // namespace

void
GuardProcess()
{
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    for (const int number : {SIGINT, SIGTERM, SIGHUP})
    {
        if (std::signal(number, OnInterrupt) == SIG_IGN) // as under nohup
        {
            std::signal(number, SIG_IGN);
        }
    }
    std::set_terminate(OnTerminate);
}

void
PrintError(const std::string& message)
{
    std::string text = "cflow: ";
    for (size_t start = 0; start < message.size();)
    {
        const auto line = message.substr(start, message.find('\n', start) - start);
        text += detail::Printable(line) + '\n';
        start += line.size() + 1;
    }
    std::fputs(text.c_str(), stderr);
}

FatalErrorMessage::FatalErrorMessage(std::string message)
    : m_standardError(std::cerr.rdbuf(nullptr))
{
    g_fatalErrorMessage = std::move(message);
}

FatalErrorMessage::~FatalErrorMessage()
{
    g_fatalErrorMessage.clear();
    std::cerr.rdbuf(m_standardError);
}

} // namespace ns3::cflow::tool
