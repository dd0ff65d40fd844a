// SPDX-License-Identifier: GPL-2.0-or-later

#include "workers.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <cstring>
#include <iostream>
#include <thread>

namespace ns3::cflow::tool
{

using detail::Text;

namespace
{

constexpr size_t MOST_OUTPUT = 1 << 20;

/// Being noexcept, it never unwinds into the parent's code.
[[noreturn]] void
Work(pid_t parent, int pipe, double cpuLimit, const std::function<std::string()>& job) noexcept
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
    {
        _exit(1);
    }
    dup2(pipe, STDOUT_FILENO);
    dup2(pipe, STDERR_FILENO);
    for (const int number : {SIGABRT, SIGBUS, SIGFPE, SIGSEGV, SIGPROF}) // MPI handles some
    {
        std::signal(number, SIG_DFL);
    }
    const rlimit noCore{0, 0};
    setrlimit(RLIMIT_CORE, &noCore);
    const auto microseconds = static_cast<long>(std::ceil(std::min(cpuLimit, 1e8) * 1e6));
    const itimerval timer{{0, 0}, {microseconds / 1'000'000, microseconds % 1'000'000}};
    setitimer(ITIMER_PROF, &timer, nullptr);

    const std::string result = job();
    std::signal(SIGPROF, SIG_IGN);
    std::cout << '\0' << result << std::flush;
    _exit(std::cout ? 0 : 1);
}

} // namespace

size_t
CountCores()
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof(cores), &cores) == 0
               ? CPU_COUNT(&cores)
               : std::max(1U, std::thread::hardware_concurrency());
}

Workers::~Workers()
{
    for (const Child& child : m_children)
    {
        kill(child.pid, SIGKILL);
        waitpid(child.pid, nullptr, 0);
        close(child.pipe);
    }
}

void
Workers::Start(size_t id, double cpuLimit, const std::function<std::string()>& job)
{
    std::signal(SIGCHLD, SIG_DFL); // if it is ignored, exit statuses are lost
    std::cout.flush();
    const pid_t parent = getpid();
    std::array<int, 2> ends{-1, -1};
    const pid_t pid = pipe(ends.data()) == 0 ? fork() : -1;
    if (pid == 0)
    {
        Work(parent, ends[1], cpuLimit, job);
    }
    const int code = errno;
    close(ends[1]);
    if (pid < 0)
    {
        close(ends[0]);
        throw Error(Text("cannot start a worker: ", std::strerror(code), ". Try fewer --jobs."));
    }
    m_children.push_back({id, cpuLimit, pid, ends[0]});
}

std::optional<Workers::Ending>
Workers::Wait(int milliseconds)
{
    std::vector<pollfd> pipes;
    pipes.reserve(m_children.size());
    for (const Child& child : m_children)
    {
        pipes.push_back({child.pipe, POLLIN, 0});
    }
    poll(pipes.data(), pipes.size(), milliseconds);
    for (size_t i = 0; i < pipes.size(); ++i)
    {
        if (pipes[i].revents == 0)
        {
            continue;
        }
        std::array<char, 1 << 16> buffer;
        const ssize_t size = read(pipes[i].fd, buffer.data(), buffer.size());
        if (size == 0)
        {
            const Child child = std::move(m_children[i]);
            m_children.erase(m_children.begin() + i);
            return Reap(child);
        }
        std::string& output = m_children[i].output;
        output.append(buffer.data(), std::max<ssize_t>(size, 0));
        if (output.size() > 2 * MOST_OUTPUT)
        {
            output.erase(0, MOST_OUTPUT);
        }
    }
    return std::nullopt;
}

Workers::Ending
Workers::Reap(const Child& child)
{
    int status = 0;
    while (waitpid(child.pid, &status, 0) < 0 && errno == EINTR)
    {
    }
    close(child.pipe);
    const std::string& output = child.output;
    if (const size_t mark = output.rfind('\0'); status == 0 && mark != std::string::npos)
    {
        return {child.id, output.substr(mark + 1), ""};
    }
    const int number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (number == SIGINT || number == SIGTERM || number == SIGHUP)
    {
        throw Error("a run was interrupted. Give the same command again to resume.");
    }
    if (number == SIGPROF)
    {
        return {child.id, "", Text("it used up its cpuLimit of ", child.cpuLimit, " s.")};
    }
    constexpr size_t MOST_SHOWN = 300;
    std::string words = output.substr(output.size() - std::min(output.size(), MOST_SHOWN));
    std::replace(words.begin(), words.end(), '\n', ' ');
    const auto cause = number != 0 ? Text("signal ", number, " (", strsignal(number), ")")
                                   : Text("exit status ", WEXITSTATUS(status));
    return {child.id, "", Text("it ended with ", cause, words.empty() ? "." : ": ", words)};
}

} // namespace ns3::cflow::tool
