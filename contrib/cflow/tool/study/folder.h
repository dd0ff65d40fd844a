// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_FOLDER_H
#define CFLOW_TOOL_STUDY_FOLDER_H

#include "inputs.h"

#include <nlohmann/json_fwd.hpp>

#include <filesystem>

namespace ns3::cflow::tool
{

/**
 * A study's folder, locked while this lives. manifest.json says what is studied, and journal.jsonl
 * gets a line when a run ends. All other files are made from those, and can be made again.
 */
class Folder
{
  public:
    /**
     * Opens or starts a folder.
     * @param retry whether failed runs count as pending
     * @throws Error if it is in use, or holds other files or another study
     */
    Folder(const std::string& path, const Study& study, bool retry);
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;

    /// @return one for each run, pending or not
    const std::vector<Outcome>& GetOutcomes() const;

    /// @return who began the study, such as "cflow 1.0.0 on ns-3.37"
    const std::string& GetMaker() const;

    /// Once this returns, killing the process does not lose the run.
    void Record(Outcome outcome);

    /// Replaces a file of the folder, whole or not at all. @return its path
    std::string Write(const std::string& name, const std::string& content) const;

    /// Removes a file of the folder, if it is there.
    void Remove(const std::string& name) const;

  private:
    /// Closes the journal, which frees the lock.
    struct Descriptor
    {
        int number = -1;
        ~Descriptor();
    };

    void Lock();
    void CheckManifest(const nlohmann::json& wanted);
    void ReadJournal();
    [[noreturn]] void Refuse(const std::string& why) const;

    std::filesystem::path m_path;
    const Study& m_study;
    Inputs m_inputs;
    Descriptor m_journal;
    std::string m_maker;
    std::string m_notice; ///< For each run that is added, if another version began the study.
    std::vector<Outcome> m_outcomes;
};

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_FOLDER_H
