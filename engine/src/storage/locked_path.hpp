#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "dspc/file_system.hpp"
#include "storage/posix.hpp"

namespace dspc::storage {

/// The sole right to replace a regular file, and the replacement itself.
///
/// The new contents go to a draft beside the file, which is synced and renamed over it. The draft
/// has a fixed name, so the next writer finds and removes the one that a killed process left.
///
/// One rule keeps writers apart: only the holder of a file's flock may rename or remove it, or
/// rename over it. A lock counts only if, once it is granted, the name still leads to that file.
/// While there is no file to lock, the empty draft stands in for it.
///
/// In a shared folder we may be unable to remove another user's leftover. The draft then takes a
/// name with our user id in it. If the leftover is a stand-in, we hold its lock, as others would.
class LockedPath {
 public:
  LockedPath(const std::filesystem::path& path, const std::function<void()>& on_wait,
             FileSystem& files);
  LockedPath(const LockedPath&) = delete;
  LockedPath& operator=(const LockedPath&) = delete;
  ~LockedPath();

  /// `write` fills the new file through its descriptor.
  void replace(const std::function<void(int file)>& write);
  /// Makes the file's name durable, as replace() does.
  void sync_folder();

  /// The locked file, for a writer that appends to it. replace() gives it another descriptor.
  [[nodiscard]] int file() const { return current_.get(); }
  /// False if there is no file yet, or somebody has moved or removed it without the lock.
  [[nodiscard]] bool is_in_place() const noexcept;

 private:
  void acquire(const std::function<void()>& on_wait);
  void create_draft(const std::function<void()>& on_wait);
  bool create_draft_at(const std::filesystem::path& path, const std::function<void()>& on_wait);
  bool remove_leftover(const std::filesystem::path& path, const std::function<void()>& on_wait);
  void remove_draft() noexcept;

  std::string name_;  // As the user gave it.
  std::filesystem::path path_;
  std::filesystem::path draft_path_;
  FileSystem& files_;
  Descriptor folder_;
  Descriptor current_;   // Locked; none until the file exists.
  Descriptor draft_;     // Locked.
  Descriptor leftover_;  // Locked; another user's stand-in, which has to stay.
};

}  // namespace dspc::storage
