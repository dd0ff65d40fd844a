// SPDX-License-Identifier: GPL-2.0-or-later

#include "progress.h"

#include "report/escape.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <iostream>

namespace ns3::cflow::tool
{

using namespace std::chrono_literals;

constexpr auto ERASE_LINE = "\r\033[K";

ProgressLine::ProgressLine()
    : m_next(isatty(STDERR_FILENO) != 0 ? std::chrono::steady_clock::now() + 500ms
                                        : std::chrono::steady_clock::time_point::max())
{
}

ProgressLine::~ProgressLine()
{
    if (m_shown)
    {
        std::cerr << ERASE_LINE;
    }
}

void
ProgressLine::Show(const std::string& text)
{
    const auto now = std::chrono::steady_clock::now();
    if (now < m_next)
    {
        return;
    }
    winsize window{};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    // A line that wraps could not be overwritten.
    std::cerr << ERASE_LINE + detail::Shorten(text, window.ws_col > 0 ? window.ws_col - 1 : 79);
    m_shown = true;
    m_next = now + 200ms;
}

} // namespace ns3::cflow::tool
