// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OUTPUT_FILE_H
#define CFLOW_DETAIL_OUTPUT_FILE_H

#include <atomic>
#include <cstdint>
#include <fstream>
#include <string>

namespace ns3::cflow::detail
{

/**
 * A file that is replaced whole or not at all: the bytes go to a temporary file beside it, which
 * Commit() renames and the destructor otherwise removes. A symbolic link is followed, and a file
 * keeps its permissions. Devices, pipes and /dev/stdout cannot be replaced, and are appended to.
 */
class OutputFile
{
  public:
    /// Throws at once if the file cannot be written, so that no work is wasted.
    explicit OutputFile(std::string path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    /// Where to write. It is binary, and can seek unless the file is a device or a pipe.
    std::ostream& Stream();

    /// Instead of Stream(), for many files at once: it holds no descriptor between its writes.
    void Append(const uint8_t* bytes, size_t size);

    /// Puts the file in place. Throws, and leaves the old file, if any write failed.
    void Commit();

  private:
    void WriteAppended();
    [[noreturn]] void Fail(int code) const;

    std::string m_path;      ///< As the user gave it.
    std::string m_target;    ///< With symbolic links followed.
    std::string m_temporary; ///< Empty once committed, and where the target is written directly.
    std::ofstream m_stream;  ///< A temporary is opened only when it is needed.
    std::string m_appended;
    std::atomic<const char*>* m_listed = nullptr; ///< Shows the temporary to signal handlers.
};

/// Removes the temporary of every OutputFile in this process. Safe in a signal handler.
void RemoveUnfinishedOutputs() noexcept;

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OUTPUT_FILE_H
