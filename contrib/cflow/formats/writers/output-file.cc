// SPDX-License-Identifier: GPL-2.0-or-later

#include "output-file.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

namespace ns3::cflow::detail
{
namespace
{

namespace fs = std::filesystem;

/// A place for a temporary's path. Places are reused and never freed, so the list needs no lock.
struct Place
{
    std::atomic<const char*> path;
    std::atomic<pid_t> owner; ///< A forked child must leave its parent's files alone.
    Place* next;
};

std::atomic<Place*> g_places{nullptr};

std::atomic<const char*>*
List(const char* path)
{
    for (Place* place = g_places; place != nullptr; place = place->next)
    {
        if (const char* vacant = nullptr; place->path.compare_exchange_strong(vacant, path))
        {
            place->owner = getpid();
            return &place->path;
        }
    }
    auto* place = new Place{{path}, {getpid()}, g_places};
    while (!g_places.compare_exchange_weak(place->next, place))
    {
    }
    return &place->path;
}

/// Whether a path stands for a descriptor that is open already, such as /dev/fd/1.
bool
IsDescriptor(const fs::path& path)
{
    std::error_code ignored;
    const auto folder = fs::weakly_canonical(path.parent_path(), ignored);
    return folder == "/dev/fd" || folder == fs::path("/proc") / std::to_string(getpid()) / "fd";
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fs::path
FollowLinks(fs::path path)
{
    constexpr int MOST_LINKS = 40;
    std::error_code ignored;
    for (int i = 0; i < MOST_LINKS && fs::is_symlink(path, ignored) && !IsDescriptor(path); ++i)
    {
        path = path.parent_path() / fs::read_symlink(path, ignored);
    }
    return path;
}

/// Makes an empty file beside `target`. @return its path, or nothing with errno set
std::string
CreateBeside(const fs::path& target)
{
    static std::atomic<unsigned> serial{0};
    while (true)
    {
        auto path = target.parent_path() / Text(".cflow-", getpid(), "-", serial++, ".tmp");
        const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0)
        {
            close(descriptor);
            return path;
        }
        if (errno != EEXIST)
        {
            return "";
        }
    }
}

/// Waits for the disk, which may only now report that it is full. Sets errno on failure.
bool
Sync(const std::string& path)
{
    const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
    {
        return false;
    }
    const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
    return close(descriptor) == 0 && synced;
}

} // namespace

OutputFile::OutputFile(std::string path)
    : m_path(std::move(path)),
      m_target(FollowLinks(m_path))
{
    std::error_code fault;
    const auto status = fs::status(m_target, fault);
    if (m_path.empty() || !fs::status_known(status))
    {
        Fail(m_path.empty() ? ENOENT : fault.value());
    }
    if (IsDescriptor(m_target) || (fs::exists(status) && !fs::is_regular_file(status)))
    {
        m_stream.open(m_target, std::ios::binary | std::ios::app);
    }
    else if (!fs::exists(status) || access(m_target.c_str(), W_OK) == 0)
    {
        m_temporary = CreateBeside(m_target);
    }
    if (!m_stream.is_open() && m_temporary.empty())
    {
        Fail(errno);
    }
    m_stream.imbue(std::locale::classic());
    m_listed = m_temporary.empty() ? nullptr : List(m_temporary.c_str());
}

OutputFile::~OutputFile()
{
    if (!m_temporary.empty())
    {
        std::remove(m_temporary.c_str());
        *m_listed = nullptr;
    }
}

std::ostream&
OutputFile::Stream()
{
    if (!m_stream.is_open() && !m_temporary.empty() && !m_stream.fail())
    {
        m_stream.open(m_temporary, std::ios::binary | std::ios::in | std::ios::ate);
    }
    return m_stream;
}

void
OutputFile::Append(const uint8_t* bytes, size_t size)
{
    constexpr size_t MOST_HELD = 32 << 10;
    m_appended.append(reinterpret_cast<const char*>(bytes), size);
    if (m_appended.size() >= MOST_HELD)
    {
        WriteAppended();
        if (!m_temporary.empty() && m_stream.flush())
        {
            m_stream.close();
        }
    }
}

void
OutputFile::WriteAppended()
{
    Stream() << m_appended;
    m_appended.clear();
}

void
OutputFile::Commit()
{
    errno = 0;
    WriteAppended();
    if (m_stream.fail()) // the cause of an earlier failure is lost, so provoke it again
    {
        m_stream.clear();
        m_stream.put('\0').flush();
        Fail(errno);
    }
    m_stream.close();
    if (m_stream.fail())
    {
        Fail(errno);
    }
    if (m_temporary.empty())
    {
        return;
    }
    if (!Sync(m_temporary))
    {
        Fail(errno);
    }
    std::error_code ignored;
    if (const auto old = fs::status(m_target, ignored); fs::exists(old))
    {
        fs::permissions(m_temporary, old.permissions(), ignored);
    }
    if (std::rename(m_temporary.c_str(), m_target.c_str()) != 0)
    {
        Fail(errno);
    }
    *m_listed = nullptr;
    m_temporary.clear();
}

void
OutputFile::Fail(int code) const
{
    throw Error(
        Text("cannot write ", Quote(m_path), ": ", std::strerror(code != 0 ? code : EIO), "."));
}

void
RemoveUnfinishedOutputs() noexcept
{
    for (const Place* place = g_places; place != nullptr; place = place->next)
    {
        if (const char* path = place->path; path != nullptr && place->owner == getpid())
        {
            unlink(path);
        }
    }
}

} // namespace ns3::cflow::detail
