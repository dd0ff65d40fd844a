// SPDX-License-Identifier: GPL-2.0-or-later

#include "gnuplot.h"

#include "model/network/text.h"
#include "report/escape.h"
#include "report/pictures/svg.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

constexpr auto PREAMBLE = R"(# gnuplot THIS_FILE > figure.pdf
set encoding utf8
set terminal pdfcairo noenhanced size 3.4in,2.5in font "Helvetica,10" fontscale 0.48 linewidth 0.8
set border 3
set tics nomirror out scale 0.5
set grid ytics linetype 1 linecolor rgb "#dddddd"
set key above Left reverse samplen 2
set errorbars 0.8
set pointintervalbox 0.001
set style fill solid 0.75 noborder
set offsets 0, 0, graph 0.05, 0
set yrange [0:*]
)";

/// Quotes and backslashes would end the string, and gnuplot hands backquotes to a shell.
std::string
ToLiteral(const std::string& text)
{
    std::string literal = "\"";
    for (const char byte : Shorten(text, 60))
    {
        const bool special = std::string_view("\"\\`@").find(byte) != std::string_view::npos;
        literal += special ? Text('\\', std::oct, std::setw(3), std::setfill('0'), int{byte})
                           : std::string(1, byte);
    }
    return literal + '"';
}

/// The clauses of `plot` for one series. Dashes and marks tell series apart in black and white.
std::string
DescribeSeries(const Chart& chart, size_t index)
{
    const Series& series = chart.series[index];
    const auto data = Text("$series", index, " using 1:2");
    const auto title = " title " + ToLiteral(series.name);
    const auto colour =
        Text(" linecolor rgb \"", GetColour(series.colour < 0 ? index : series.colour), '"');
    constexpr std::array MARKS{6, 4, 8, 12, 10, 2, 1};
    const auto mark = Text(" pointtype ", MARKS[index % MARKS.size()], " pointsize 0.45");
    const auto errors = [&](const std::string& paint) {
        const auto hasError = [](const ChartPoint& point) { return point.error > 0; };
        return std::any_of(series.points.begin(), series.points.end(), hasError)
                   ? Text(", \\\n  ", data, ":3 notitle with yerrorbars pointtype -1", paint)
                   : "";
    };
    switch (series.style)
    {
    case Series::Style::BARS:
        return Text(data, " with boxes", colour, title, errors(" linecolor rgb \"black\""));
    case Series::Style::POINTS:
        return Text(data, " with points", mark, colour, title);
    case Series::Style::DASHED:
        return Text(data, " with lines dashtype 2", colour, title);
    default:
        return Text(data, " with linespoints linewidth 1.5 dashtype ", index % 5 + 1) +
               Text(mark, colour, title, errors(colour));
    }
}

} // namespace

std::string
WriteGnuplotScript(const Chart& chart)
{
    std::ostringstream out;
    out << std::setprecision(10) << PREAMBLE << "set xlabel " << ToLiteral(chart.xLabel)
        << "\nset ylabel " << ToLiteral(chart.yLabel) << '\n';
    const double barWidth = 0.8 / chart.series.size();
    if (!chart.categories.empty())
    {
        out << "set boxwidth " << 0.92 * barWidth
            << "\nset xrange [-0.5:" << chart.categories.size() - 0.5 << "]\nset xtics"
            << (chart.categories.size() > 4 ? " rotate by 40 right (" : " (");
        for (size_t i = 0; i < chart.categories.size(); i += chart.categories.size() / 20 + 1)
        {
            out << (i == 0 ? "" : ", ") << ToLiteral(chart.categories[i]) << ' ' << i;
        }
        out << ")\n";
    }
    std::string plot;
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        const bool bars = chart.series[index].style == Series::Style::BARS;
        const double shift = bars ? (index + 0.5) * barWidth - 0.4 : 0;
        out << "$series" << index << " << END\n";
        for (const auto& [x, y, error] : chart.series[index].points)
        {
            out << x + shift << ' ' << y << ' ' << (std::isfinite(error) ? error : 0) << '\n';
        }
        out << "END\n";
        plot += (index == 0 ? "plot " : ", \\\n  ") + DescribeSeries(chart, index);
    }
    return out.str() + plot + '\n';
}

std::optional<std::string>
RunGnuplot(const std::string& scriptPath)
{
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
    {
        return std::nullopt;
    }
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, scriptPath.c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    std::string program = "gnuplot";
    std::string option = "--default-settings";
    const std::array<char*, 3> words{program.data(), option.data(), nullptr};
    pid_t pid = 0;
    const bool started = posix_spawnp(&pid, words[0], &files, nullptr, words.data(), environ) == 0;
    posix_spawn_file_actions_destroy(&files);
    close(ends[1]);

    std::string output;
    std::array<char, 1 << 16> buffer;
    for (ssize_t size = 0; (size = read(ends[0], buffer.data(), buffer.size())) > 0;)
    {
        output.append(buffer.data(), size);
    }
    close(ends[0]);
    int status = -1;
    if (!started || waitpid(pid, &status, 0) < 0 || status != 0)
    {
        return std::nullopt;
    }
    return output;
}

} // namespace ns3::cflow::tool
