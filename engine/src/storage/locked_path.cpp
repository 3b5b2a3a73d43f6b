#include "storage/locked_path.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "storage/checksum.hpp"
#include "storage/permissions.hpp"

namespace dspc::storage {
namespace {

namespace fs = std::filesystem;

/// Where the links lead, even if nothing is there yet.
fs::path follow_links(const fs::path& start) {
  constexpr int kMaxLinks = 40;
  fs::path path = fs::absolute(start);
  for (int links = 0; fs::is_symlink(path); ++links) {
    if (links == kMaxLinks) fail_with(ELOOP);
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

fs::path draft_path_of(const fs::path& path) {
  constexpr std::size_t kLongName = 128;  // Past this, a longer name might not be allowed.
  std::string name = path.filename().string();
  if (name.size() > kLongName) name = std::to_string(hash(name, 0));
  return path.parent_path() / ("." + name + ".dspc-tmp");
}

fs::path own_draft_path_of(const fs::path& path) {
  return draft_path_of(path) += "-" + std::to_string(::geteuid());
}

/// None if it fails with `tolerated`. NFS demands O_RDWR for an exclusive lock.
Descriptor open_to_lock(const fs::path& path, int tolerated, int flags = O_RDWR, mode_t mode = 0) {
  Descriptor file(uninterrupted(
      [&] { return ::open(path.c_str(), flags | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, mode); }));
  if (!file && errno != tolerated) fail_with(errno);
  return file;
}

bool names(const fs::path& path, const Descriptor& file) noexcept {
  struct stat named{};
  struct stat held{};
  return ::lstat(path.c_str(), &named) == 0 && ::fstat(file.get(), &held) == 0 &&
         is_same_file(named, held);
}

/// Waits for the lock, and tells whether `path` still names this file.
bool take_lock(const Descriptor& file, const fs::path& path, const std::function<void()>& on_wait,
               int kind = LOCK_EX) {
  if (::flock(file.get(), kind | LOCK_NB) != 0) {
    if (errno == EWOULDBLOCK && on_wait) on_wait();
    checked([&] { return ::flock(file.get(), kind); });
  }
  return names(path, file);
}

}  // namespace

LockedPath::LockedPath(const fs::path& path, const std::function<void()>& on_wait,
                       FileSystem& files)
    : name_(path.string()), files_(files) {
  bool waited = false;
  on_file(name_, "cannot write", [&] {
    path_ = follow_links(path);
    const fs::path folder = path_.parent_path();
    folder_ = Descriptor(
        checked([&] { return ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); }));
    acquire([&] {
      if (!std::exchange(waited, true) && on_wait) on_wait();
    });
  });
}

LockedPath::~LockedPath() { remove_draft(); }

void LockedPath::acquire(const std::function<void()>& on_wait) {
  while (!current_) {
    if (Descriptor file = open_to_lock(path_, ENOENT)) {
      if (take_lock(file, path_, on_wait)) current_ = std::move(file);
    } else {
      create_draft(on_wait);
      if (::access(path_.c_str(), F_OK) != 0) return;
      remove_draft();  // The writer before us has made the file.
    }
  }
  // This clears dead writers' drafts, and fails before the caller's work if the folder is closed.
  remove_leftover(own_draft_path_of(path_), on_wait);
  create_draft(on_wait);
  remove_draft();
}

void LockedPath::create_draft(const std::function<void()>& on_wait) {
  if (draft_ || create_draft_at(draft_path_of(path_), on_wait)) return;
  if (create_draft_at(own_draft_path_of(path_), on_wait)) return;
  throw FileError(draft_path_.string() + ": another user's file is in the way",
                  std::make_error_code(std::errc::file_exists));
}

// A draft is never reused, since whoever made it may have left it linked to something else.
bool LockedPath::create_draft_at(const fs::path& path, const std::function<void()>& on_wait) {
  draft_path_ = path;
  const mode_t mode = current_ ? 0600 : 0666;
  while (!draft_) {
    if (Descriptor fresh = open_to_lock(path, EEXIST, O_RDWR | O_CREAT | O_EXCL, mode)) {
      try {
        if (take_lock(fresh, path, on_wait)) draft_ = std::move(fresh);
      } catch (const std::system_error& error) {
        if (names(path, fresh)) ::unlink(path.c_str());
        throw FileError(name_ + ": cannot lock", error.code());
      }
    } else if (!remove_leftover(path, on_wait)) {
      return false;
    }
  }
  return true;
}

// False if what is there is another user's, and has to stay.
bool LockedPath::remove_leftover(const fs::path& path, const std::function<void()>& on_wait) {
  return on_file(path.string(), "cannot remove this leftover of an earlier save", [&] {
    struct stat status{};
    if (::lstat(path.c_str(), &status) != 0) {
      if (errno != ENOENT) fail_with(errno);
      return true;
    }
    const bool is_ours = status.st_uid == ::geteuid();
    if (!S_ISREG(status.st_mode)) {
      if (is_ours) fail_with(EEXIST);  // No writer made this, so it may be wanted.
      return false;
    }

    Descriptor other(::open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK));
    if (!other) other = Descriptor(::open(path.c_str(), O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK));
    if (!other && errno == ENOENT) return true;
    if (!other && errno != EACCES) fail_with(errno);
    // NFS grants only a shared lock on a file that we may only read. That still outwaits its maker.
    const bool shared = other && ::flock(other.get(), LOCK_EX | LOCK_NB) != 0 && errno == EBADF;
    if (other && !take_lock(other, path, on_wait, shared ? LOCK_SH : LOCK_EX)) return true;

    // While we hold the file's own lock, no draft of it is in use, even one that we cannot lock.
    if (current_ || (other && !shared)) {
      if (::unlink(path.c_str()) == 0 || errno == ENOENT) return true;
      if (is_ours) fail_with(errno);
    }
    if (!current_ && other) leftover_ = std::move(other);
    return false;
  });
}

void LockedPath::remove_draft() noexcept {
  if (draft_ && names(draft_path_, draft_)) ::unlink(draft_path_.c_str());
  draft_ = Descriptor();
  leftover_ = Descriptor();
}

void LockedPath::replace(const std::function<void(int file)>& write) {
  try {
    on_file(name_, "cannot write", [&] {
      if (!current_ && (!draft_ || ::access(path_.c_str(), F_OK) == 0)) {
        remove_draft();  // Somebody has made the file without our lock, or we have lost that.
        acquire({});
      }
      create_draft({});
      if (current_) copy_permissions(current_.get(), draft_.get());
      write(draft_.get());
      files_.sync(draft_.get());
      if (!names(draft_path_, draft_)) fail_with(ENOENT);
      files_.rename(draft_path_, path_);
    });
  } catch (...) {
    // A draft that stands in for the file has to stay, but it gives its space back.
    if (current_ || ::ftruncate(draft_.get(), 0) != 0 || ::lseek(draft_.get(), 0, SEEK_SET) != 0) {
      remove_draft();
    }
    throw;
  }
  current_ = std::move(draft_);  // Locked before it took the name, so no writer slips in.
  leftover_ = Descriptor();
  sync_folder();
}

void LockedPath::sync_folder() {
  try {
    files_.sync(folder_.get());
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::invalid_argument) return;  // Folders cannot be synced here.
    throw FileError(name_ + ": replaced, but a power cut could undo that", error.code());
  }
}

bool LockedPath::is_in_place() const noexcept { return current_ && names(path_, current_); }

}  // namespace dspc::storage
