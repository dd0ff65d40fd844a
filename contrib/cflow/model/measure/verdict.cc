// SPDX-License-Identifier: GPL-2.0-or-later

#include "verdict.h"

#include "model/network/text.h"
#include "model/network/units.h"

#include <algorithm>
#include <array>

namespace ns3::cflow::detail
{

namespace
{

using Window = SessionMonitor::Window;

/// No rate may be higher than this share of its prediction.
constexpr double HIGHEST = 1.001;

class SessionJudge
{
  public:
    SessionJudge(const Evidence& evidence, const Network& network)
        : m_evidence(evidence),
          m_network(network)
    {
    }

    Judgement Decide();

  private:
    std::string Name(NodeIndex receiver) const;
    /// Whether a receiver had no route at some time: at all, or because of a declared event.
    bool WasCutOff(NodeIndex receiver, bool declared) const;
    bool GotNothing(const Evidence::Receiver& receiver) const;
    bool IsOverdue(const Sink::Account& account) const;
    void JudgeAccount(const Evidence::Receiver& receiver);
    /// Fails a phase whose rate is steady and wrong. @return why it is not passed, unless it is
    std::string JudgeRate(const Prediction& prediction, const Window& window);
    void JudgeProgress(size_t phase);
    void Fail(const Prediction& phase, const std::string& text);
    bool IsComplete() const;

    const Evidence& m_evidence;
    const Network& m_network;
    Judgement m_judgement;
};

std::string
SessionJudge::Name(NodeIndex receiver) const
{
    return "receiver " + Quote(m_network.GetNodes()[receiver].id);
}

bool
SessionJudge::WasCutOff(NodeIndex receiver, bool declared) const
{
    const auto& phases = m_evidence.predictions;
    return std::any_of(phases.begin(), phases.end(), [&](const Prediction& phase) {
        const auto& cutOff = phase.report.cutOff;
        return std::count(cutOff.begin(), cutOff.end(), receiver) > 0 &&
               !(declared && phase.unannounced);
    });
}

void
SessionJudge::Fail(const Prediction& phase, const std::string& text)
{
    const bool several = m_evidence.predictions.size() > 1;
    m_judgement.failures.push_back(
        (several ? "from " + FormatTime(phase.report.start) + ", " : "") + text + ".");
}

bool
SessionJudge::GotNothing(const Evidence::Receiver& receiver) const
{
    const bool wasMeant = receiver.account.offered > 0 || m_evidence.accepted.GetTotal() > 0 ||
                          WasCutOff(receiver.node, false);
    const bool decoded = std::any_of(m_evidence.windows.begin(),
                                     m_evidence.windows.end(),
                                     [&](const Window& window) {
                                         return window.bytes.count(receiver.node) > 0 &&
                                                window.bytes.at(receiver.node) > 0;
                                     });
    return receiver.throughout && wasMeant && !decoded && receiver.account.delivered == 0;
}

/// Whether it still lacks packets that were accepted longer ago than they can be under way.
bool
SessionJudge::IsOverdue(const Sink::Account& account) const
{
    const auto& phases = m_evidence.predictions;
    const auto last = std::find_if(phases.rbegin(), phases.rend(), [](const Prediction& phase) {
        return phase.period > 0 || !phase.report.cutOff.empty();
    });
    if (last != phases.rbegin()) // a session that was stopped keeps what it holds
    {
        return false;
    }
    double depth = 0;
    for (const Prediction& phase : phases)
    {
        depth = std::max(depth, phase.depth);
    }
    // They may also wait at the source, behind those that came before them.
    const double rate = last->report.plannedGoodput * last->load;
    const double queued = rate > 0 ? 2 * 8 * account.inFlight / rate : 0;
    const double due =
        std::min(m_evidence.stopped, account.until.value_or(m_evidence.now)) - depth - queued;
    return due > std::max(m_evidence.windows.back().start, account.since) &&
           m_evidence.accepted.GetTotal(due) + account.inFlight > m_evidence.accepted.GetTotal();
}

void
SessionJudge::JudgeAccount(const Evidence::Receiver& receiver)
{
    const Sink::Account& account = receiver.account;
    const auto fail = [&](const auto&... parts) {
        m_judgement.failures.push_back(Text(Name(receiver.node), parts..., "."));
    };
    const char* cause = m_judgement.idle                  ? ": the session has no rate"
                        : WasCutOff(receiver.node, false) ? ": it was cut off"
                                                          : "";
    if (account.corrupt > 0)
    {
        fail(" decoded ", account.corrupt, " wrong bytes");
    }
    if (m_evidence.traffic == Traffic::FILE)
    {
        if (receiver.throughout && !account.finished)
        {
            fail(" did not get the whole file, only ", account.delivered, " bytes", cause);
        }
    }
    else if (GotNothing(receiver))
    {
        const bool brief =
            *cause == 0 && m_evidence.windows.size() == 1 &&
            m_evidence.now - m_evidence.windows[0].start < m_evidence.predictions[0].depth / 3;
        fail(" got nothing", brief ? " in so short a run" : cause);
    }
    else if (m_evidence.traffic == Traffic::OWN_DATA && !WasCutOff(receiver.node, true) &&
             (account.missed > 0 || IsOverdue(account)))
    {
        const uint64_t lacking = account.missed > 0 ? account.missed : account.inFlight;
        fail(" missed packets: ", lacking, " of ", account.offered, " bytes never came", cause);
    }
}

std::string
SessionJudge::JudgeRate(const Prediction& prediction, const Window& window)
{
    const PhaseReport& phase = prediction.report;
    const auto [rate, error] = window.slowest;
    const std::string measured = "measured " + FormatRate(rate);
    if (rate - error > HIGHEST * phase.predictedGoodput)
    {
        // Receivers may be drawing on a stock. Only what has come since the start proves a fault.
        const double span = window.to - window.start;
        const auto isAbove = [&](const auto& entry) {
            return 8 * entry.second / span > HIGHEST * phase.predictedGoodput;
        };
        if (std::all_of(window.bytes.begin(), window.bytes.end(), isAbove))
        {
            Fail(prediction,
                 measured + ", above the predicted " + FormatRate(phase.predictedGoodput));
        }
        return "queues were still draining";
    }

    // Users' packets need not fill the generations, nor keep the sources busy.
    const double fill = m_evidence.traffic == Traffic::OWN_DATA ? std::min(1.0, window.fill) : 1;
    const double offered = std::min(window.offered.value_or(phase.plannedGoodput),
                                    phase.plannedGoodput * prediction.load * fill);
    const double predicted = offered * phase.predictedGoodput / phase.plannedGoodput;
    const double belowPlan = (1 - prediction.tolerance) * offered;
    const double belowPrediction = window.offered ? 0 : (1 - prediction.allowance) * predicted;
    if (rate + error < belowPrediction)
    {
        const auto cause =
            offered >= belowPrediction
                ? ""
                : ". In whole packets, the plan itself reaches only " +
                      FormatRate(phase.plannedGoodput) +
                      ": raise generationSize, and lower symbolSize if the MTU asks for it";
        Fail(prediction,
             Text(measured,
                  ", more than ",
                  100 * prediction.allowance,
                  "% below the expected ",
                  FormatRate(predicted),
                  cause));
    }
    else if (rate + error < belowPlan)
    {
        Fail(prediction,
             Text(measured,
                  ", more than ",
                  100 * prediction.tolerance,
                  "% below the planned ",
                  FormatRate(offered)));
    }
    const bool clear =
        rate >= std::max(belowPlan, belowPrediction) && error <= prediction.tolerance * offered;
    return clear ? ""
                 : Text("its rate of ",
                        FormatRate(rate),
                        " may be off by ",
                        FormatRate(error),
                        ", too much to tell whether it is within the tolerance");
}

/// Steady or not, a receiver can be only so far behind as the pipeline is deep.
void
SessionJudge::JudgeProgress(size_t phase)
{
    const Prediction& prediction = m_evidence.predictions[phase];
    const Window& window = m_evidence.windows[phase];
    // After a change, sources may go back by as much again.
    const double depth = prediction.depth * (phase > 0 ? 2 : 1);
    for (const Evidence::Receiver& receiver : m_evidence.receivers)
    {
        const auto bytes = window.bytes.find(receiver.node);
        const Sink::Account& account = receiver.account;
        const double span = std::min(window.to, account.until.value_or(window.to)) -
                            std::max(window.start, account.since);
        // A third of the depth is the usual delay, so by then there should be half the rate at
        // least.
        const double part = 1 - prediction.tolerance;
        const double seconds =
            std::max(part * (span - depth), std::min(0.5, part) * (span - depth / 3));
        const double rate = prediction.report.plannedGoodput * prediction.load;
        if (bytes != window.bytes.end() && 8 * bytes->second < rate * seconds &&
            !GotNothing(receiver))
        {
            return Fail(prediction,
                        Text(Name(receiver.node),
                             " is far behind: it got ",
                             FormatRate(8 * bytes->second / span),
                             " over ",
                             FormatTime(span),
                             ", and the plan is ",
                             FormatRate(rate)));
        }
    }
}

bool
SessionJudge::IsComplete() const
{
    const auto& receivers = m_evidence.receivers;
    const auto isWhole = [](const Evidence::Receiver& receiver) {
        return receiver.account.inFlight + receiver.account.lost == 0;
    };
    const auto hasAll = [](const Evidence::Receiver& receiver) {
        return receiver.account.finished.has_value();
    };
    const auto hasSome = [](const Evidence::Receiver& receiver) {
        return receiver.account.delivered > 0;
    };
    if (m_evidence.traffic == Traffic::FILE) // one that lacks it, and should not, has failed
    {
        return std::any_of(receivers.begin(), receivers.end(), hasAll);
    }
    return m_evidence.traffic == Traffic::OWN_DATA &&
           std::all_of(receivers.begin(), receivers.end(), isWhole) &&
           std::any_of(receivers.begin(), receivers.end(), hasSome);
}

Judgement
SessionJudge::Decide()
{
    const auto& phases = m_evidence.predictions;
    m_judgement.idle = std::all_of(phases.begin(), phases.end(), [](const Prediction& phase) {
        return phase.period == 0 && phase.report.cutOff.empty();
    });
    for (const Evidence::Receiver& receiver : m_evidence.receivers)
    {
        JudgeAccount(receiver);
    }

    std::string doubt = m_judgement.idle ? "it has no rate" : "its sources sent nothing";
    for (size_t phase = 0; phase < phases.size(); ++phase)
    {
        const Window& window = m_evidence.windows[phase];
        if (window.to == window.start ||
            (phases[phase].period == 0 && phases[phase].report.cutOff.empty()))
        {
            continue; // nothing was to be sent
        }
        m_judgement.neededDuration.reset();
        if (phases[phase].period == 0)
        {
            doubt = "no receiver has a route in the end";
            if (phases[phase].unannounced && phase + 1 == phases.size())
            {
                Fail(phases[phase], "all receivers are cut off, and no event said so");
            }
            continue;
        }
        const size_t failures = m_judgement.failures.size();
        doubt = window.steady ? JudgeRate(phases[phase], window)
                              : Text(phases.size() > 1 ? "its last phase" : "it",
                                     " was too short for a steady rate");
        if (!doubt.empty())
        {
            m_judgement.neededDuration =
                window.steady ? window.start + 2 * (window.to - window.start) : window.needed;
            doubt +=
                ". The sources need to send until about " + FormatTime(*m_judgement.neededDuration);
        }
        if (m_evidence.traffic != Traffic::OWN_DATA && m_judgement.failures.size() == failures)
        {
            JudgeProgress(phase);
        }
    }
    for (const Evidence::Receiver& receiver : m_evidence.receivers)
    {
        const uint64_t lacking = receiver.account.lost + receiver.account.inFlight;
        if (m_evidence.traffic == Traffic::OWN_DATA && lacking > 0 &&
            WasCutOff(receiver.node, false))
        {
            doubt = Text(Name(receiver.node), " was cut off, and lacks ", lacking, " bytes");
            m_judgement.neededDuration.reset();
        }
    }

    m_judgement.complete = m_judgement.failures.empty() && IsComplete();
    if (m_judgement.complete || !m_judgement.failures.empty())
    {
        m_judgement.neededDuration.reset();
    }
    else if (!doubt.empty())
    {
        m_judgement.doubt = doubt + ".";
    }
    return m_judgement;
}

} // namespace

Verdict
Judgement::GetVerdict() const
{
    return !failures.empty() ? Verdict::FAILED
           : doubt.empty()   ? Verdict::PASSED
                             : Verdict::INCONCLUSIVE;
}

Judgement
Judge(const Evidence& evidence, const Network& network)
{
    return SessionJudge(evidence, network).Decide();
}

} // namespace ns3::cflow::detail

namespace ns3::cflow
{

std::ostream&
operator<<(std::ostream& os, Verdict verdict)
{
    constexpr std::array NAMES{"passed", "failed", "inconclusive"};
    return os << NAMES.at(static_cast<size_t>(verdict));
}

} // namespace ns3::cflow
