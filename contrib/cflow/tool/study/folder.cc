// SPDX-License-Identifier: GPL-2.0-or-later

#include "folder.h"

#include "formats/writers/output-file.h"
#include "model/network/text.h"
#include "report/version.h"

#include "ns3/cflow-error.h"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <set>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr int FORMAT_VERSION = 1;
constexpr auto FORMAT = "cflow-study";
constexpr auto MANIFEST = "manifest.json";
constexpr auto JOURNAL = "journal.jsonl";
constexpr auto ELSEWHERE = " Use another --out.";

std::string
Dump(const Json& json, int indent = -1)
{
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string
DescribeMaker(const Json& manifest)
{
    return "cflow " + manifest.at("cflowVersion").get<std::string>() + " on ns-" +
           manifest.at("ns3Version").get<std::string>();
}

/// Only what decides the results is in the fingerprint: titles, ratios and plots may be edited.
Json
MakeManifest(const Study& study, const Inputs& inputs)
{
    std::string runs;
    for (const Point& point : study.points)
    {
        runs += Fingerprint(Dump(Json::array({point.parameters, point.seeds})));
    }
    Json parameters = Json::object();
    for (const std::string& column : study.columns)
    {
        parameters[column] = study.GetValues(column);
    }
    std::set<uint32_t> seeds;
    for (const Trial& trial : study.runs)
    {
        seeds.insert(trial.seed);
    }
    parameters["seeds"] = seeds;
    return {{"format", FORMAT},
            {"formatVersion", FORMAT_VERSION},
            {"cflowVersion", GetCflowVersion()},
            {"ns3Version", GetNs3Version()},
            {"quick", study.quick},
            {"runs", study.runs.size()},
            {"fingerprint", Fingerprint(runs)},
            {"parameters", parameters},
            {"topologies", inputs.GetFingerprints()}};
}

/// @return the first key with different values in two objects, or nothing
std::string
FindDifference(const Json& recorded, const Json& wanted)
{
    for (const auto* side : {&wanted, &recorded})
    {
        for (const auto& item : side->items())
        {
            if (recorded.value(item.key(), Json()) != wanted.value(item.key(), Json()))
            {
                return item.key();
            }
        }
    }
    return "";
}

/// Whether a folder holds no more than a study leaves that is killed before it has a manifest.
bool
IsVacant(const fs::path& path)
{
    return std::all_of(fs::directory_iterator(path), {}, [](const fs::directory_entry& entry) {
        const std::string name = entry.path().filename();
        return entry.is_regular_file() && !entry.is_symlink() &&
               (name == JOURNAL ? entry.file_size() == 0 : name.rfind(".cflow-", 0) == 0);
    });
}

} // namespace

Folder::Descriptor::~Descriptor()
{
    close(number);
}

Folder::Folder(const std::string& path, const Study& study, bool retry)
    : m_path(path),
      m_study(study),
      m_inputs(study),
      m_outcomes(study.runs.size())
{
    const Json manifest = MakeManifest(study, m_inputs);
    try
    {
        fs::create_directories(m_path);
        if (!IsVacant(m_path))
        {
            CheckManifest(manifest); // before making a journal in what may be someone else's folder
        }
        Lock();
        if (!fs::exists(m_path / MANIFEST))
        {
            Write(MANIFEST, Dump(manifest, 1) + '\n');
        }
    }
    catch (const fs::filesystem_error& error)
    {
        Refuse("cannot be used: " + error.code().message() + ".");
    }
    CheckManifest(manifest);
    ReadJournal();
    for (Outcome& outcome : m_outcomes)
    {
        if (retry && outcome.status == Outcome::Status::FAILED)
        {
            outcome = {};
        }
    }
    if (m_maker != DescribeMaker(manifest))
    {
        m_notice =
            Text("Made by ", DescribeMaker(manifest), ", in a study begun by ", m_maker, ".");
    }
}

void
Folder::Lock()
{
    // Unlike flock(), this lock works over NFS and is not handed down to the workers.
    m_journal.number =
        open((m_path / JOURNAL).c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (m_journal.number >= 0 && lockf(m_journal.number, F_TLOCK, 0) == 0)
    {
        return;
    }
    const bool held = m_journal.number >= 0 && (errno == EACCES || errno == EAGAIN);
    Refuse(held ? "is in use by a study that is still running."
                : Text("cannot be used: ", std::strerror(errno), "."));
}

void
Folder::CheckManifest(const Json& wanted)
{
    // As a string, like the journal's lines: a stream would have the parser compiled twice.
    std::ostringstream text;
    text << std::ifstream(m_path / MANIFEST).rdbuf();
    try
    {
        const Json recorded = Json::parse(text.str());
        if (recorded.at("format") != FORMAT)
        {
            Refuse(Text("holds files that are not a study's.", ELSEWHERE));
        }
        if (recorded.at("formatVersion") != FORMAT_VERSION)
        {
            Refuse(Text("has format version ",
                        recorded.at("formatVersion").get<int>(),
                        ", which this cflow cannot read."));
        }
        if (recorded.at("fingerprint") != wanted.at("fingerprint"))
        {
            const auto key = FindDifference(recorded.at("parameters"), wanted.at("parameters"));
            const auto what = recorded.at("quick") != wanted.at("quick") ? "--quick"
                              : key.empty() ? "the order or grouping of its parameters"
                                            : Quote(key);
            Refuse(Text("holds a different study: it differs in ", what, ".", ELSEWHERE));
        }
        const auto name = FindDifference(recorded.at("topologies"), wanted.at("topologies"));
        if (!name.empty())
        {
            Refuse(Text("was made before the topology ", Quote(name), " changed.", ELSEWHERE));
        }
        m_maker = DescribeMaker(recorded);
    }
    catch (const Json::exception&)
    {
        Refuse(Text("holds other files, and no study's ", MANIFEST, ".", ELSEWHERE));
    }
}

void
Folder::ReadJournal()
{
    // Opening the file a second time, and closing that, would free the lock.
    std::string text;
    std::array<char, 1 << 16> buffer;
    ssize_t size = 0;
    while ((size = pread(m_journal.number, buffer.data(), buffer.size(), text.size())) > 0)
    {
        text.append(buffer.data(), size);
    }
    size_t start = 0;
    for (size_t line = 1, end = 0; (end = text.find('\n', start)) != text.npos; ++line)
    {
        try
        {
            const Outcome outcome = DecodeOutcome(text.substr(start, end - start));
            m_outcomes.at(outcome.run) = outcome;
        }
        catch (const std::exception&)
        {
            throw Error(Text((m_path / JOURNAL).string(), ":", line) +
                        ": this is not the record of a run. Delete the line to resume.");
        }
        start = end + 1;
    }
    // A last line without an end was cut short by a kill or a full disk.
    if (size < 0 || (start < text.size() && ftruncate(m_journal.number, start) != 0))
    {
        Refuse(Text("cannot be used: ", std::strerror(errno), "."));
    }
}

void
Folder::Refuse(const std::string& why) const
{
    throw Error("the folder " + Quote(m_path.string()) + " " + why);
}

const std::vector<Outcome>&
Folder::GetOutcomes() const
{
    return m_outcomes;
}

const std::string&
Folder::GetMaker() const
{
    return m_maker;
}

void
Folder::Record(Outcome outcome)
{
    if (!m_notice.empty())
    {
        outcome.notices.push_back(m_notice);
    }
    m_inputs.CheckUnchanged(m_study.points[m_study.runs.at(outcome.run).point]);
    const std::string line = EncodeOutcome(outcome) + '\n';
    for (size_t done = 0; done < line.size();)
    {
        const ssize_t size = write(m_journal.number, &line[done], line.size() - done);
        if (size < 0)
        {
            Refuse(Text("cannot take a result: ", std::strerror(errno), "."));
        }
        done += size;
    }
    m_outcomes[outcome.run] = DecodeOutcome(line); // exactly what a resumed study would see
}

std::string
Folder::Write(const std::string& name, const std::string& content) const
{
    const fs::path path = m_path / name;
    std::error_code ignored; // OutputFile reports it
    fs::create_directories(path.parent_path(), ignored);
    OutputFile file(path);
    file.Stream() << content;
    file.Commit();
    return path;
}

void
Folder::Remove(const std::string& name) const
{
    std::error_code ignored;
    fs::remove(m_path / name, ignored);
}

} // namespace ns3::cflow::tool
