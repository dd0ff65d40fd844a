// SPDX-License-Identifier: GPL-2.0-or-later

#include "schedule.h"

#include "model/network/text.h"
#include "tool/progress.h"
#include "trial.h"
#include "workers.h"

#include "ns3/cflow-error.h"

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace ns3::cflow::tool
{

using detail::Text;

namespace
{

using Clock = std::chrono::steady_clock;

/// All that a run depends on, so that only rank 0 has to read the study.
struct Task
{
    size_t run;
    uint32_t seed;
    double cpuLimit;
    Parameters parameters;
};

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Task, run, seed, cpuLimit, parameters)

void
Start(Workers& workers, const Task& task)
{
    workers.Start(task.run, task.cpuLimit, [&] {
        return EncodeOutcome(RunTrial(task.parameters, task.seed));
    });
}

std::optional<Outcome>
Wait(Workers& workers, int milliseconds)
{
    const auto ending = workers.Wait(milliseconds);
    if (!ending)
    {
        return std::nullopt;
    }
    Outcome outcome = ending->fault.empty() ? DecodeOutcome(ending->result)
                                            : Outcome{0, Outcome::Status::FAILED, ending->fault};
    outcome.run = ending->id;
    return outcome;
}

std::string
FormatDuration(long seconds)
{
    return seconds < 120    ? Text(seconds, " s")
           : seconds < 7200 ? Text((seconds + 30) / 60, " min")
                            : Text(seconds / 3600, " h ", seconds % 3600 / 60, " min");
}

/// Shows the time left: in place on a terminal, and as a line now and then in a log.
class Countdown
{
  public:
    Countdown(size_t all, size_t pending)
        : m_all(all),
          m_pending(pending)
    {
    }

    /// `done` and `failed` count the runs since this was made.
    void Show(size_t done, size_t failed)
    {
        const double seconds = std::chrono::duration<double>(Clock::now() - m_start).count();
        std::string text = Text(m_all - m_pending + done, " of ", m_all, " runs");
        text += failed > 0 ? Text(", ", failed, " failed") : "";
        if (done > 0)
        {
            text += ", about " + FormatDuration(1 + seconds / done * (m_pending - done)) + " left";
        }
        m_line.Show(text);
        if (seconds >= m_nextLog && isatty(STDERR_FILENO) == 0)
        {
            std::cerr << text + '\n';
            m_nextLog = seconds + std::clamp(seconds, 10.0, 600.0);
        }
    }

  private:
    size_t m_all;
    size_t m_pending;
    Clock::time_point m_start = Clock::now();
    double m_nextLog = 5;
    ProgressLine m_line;
};

} // namespace

void
LeadRuns(const Study& study, Folder& folder, Ranks& ranks, size_t jobs)
{
    std::vector<size_t> pending;
    for (size_t run = 0; run < study.runs.size(); ++run)
    {
        if (folder.GetOutcomes()[run].status == Outcome::Status::PENDING)
        {
            pending.push_back(run);
        }
    }
    // Seed by seed, quick and slow points alternate, so the pace so far predicts the rest.
    std::stable_sort(pending.begin(), pending.end(), [&](size_t a, size_t b) {
        return study.runs[a].seed < study.runs[b].seed;
    });

    ResetNs3();
    Workers workers;
    Countdown countdown(study.runs.size(), pending.size());
    std::vector<size_t> idle(ranks.GetCount(), jobs);
    size_t started = 0;
    size_t failed = 0;
    for (size_t done = 0; done < pending.size();)
    {
        for (auto most = std::max_element(idle.begin(), idle.end());
             *most > 0 && started < pending.size();
             most = std::max_element(idle.begin(), idle.end()))
        {
            const size_t run = pending[started++];
            const auto [point, seed] = study.runs[run];
            const Task task{run, seed, study.cpuLimit, study.Resolve(point)};
            if (most == idle.begin())
            {
                Start(workers, task);
            }
            else
            {
                const auto bytes = nlohmann::json::to_cbor(task); // a path need not be UTF-8
                ranks.Send(most - idle.begin(), {bytes.begin(), bytes.end()});
            }
            --*most;
        }
        const auto message = ranks.Receive();
        if (message && message->text.empty())
        {
            throw Error(Text("rank ", message->from, " stopped. Start again to resume."));
        }
        if (const auto outcome = message ? DecodeOutcome(message->text)
                                         : Wait(workers, ranks.GetCount() > 1 ? 1 : 200))
        {
            folder.Record(*outcome);
            ++idle[message ? message->from : 0];
            ++done;
            failed += outcome->status == Outcome::Status::OK ? 0 : 1;
        }
        countdown.Show(done, failed);
    }
}

void
ServeRuns(Ranks& ranks)
{
    ResetNs3();
    Workers workers;
    while (true)
    {
        if (const auto message = ranks.Receive())
        {
            if (message->text.empty())
            {
                return;
            }
            Start(workers, nlohmann::json::from_cbor(message->text).get<Task>());
        }
        else if (const auto outcome = Wait(workers, 1))
        {
            ranks.Send(0, EncodeOutcome(*outcome));
        }
    }
}

} // namespace ns3::cflow::tool
