#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>

namespace dspc {

/// The system calls by which an index reaches the disk and comes back. Override them to watch
/// them or to make them fail. Files are POSIX descriptors, and a failure is a std::system_error.
class FileSystem {
 public:
  /// The calls as they are.
  static FileSystem& native();

  virtual ~FileSystem() = default;

  /// Fills the start of `buffer` and returns how far: 0 only at the end of the file.
  /// Called from many threads at once.
  virtual std::size_t read(int file, std::uint64_t offset, std::span<char> buffer);
  /// Writes at least one of the bytes at the file's position, and returns how many.
  virtual std::size_t write(int file, std::string_view bytes);
  /// Makes a file or a folder durable.
  virtual void sync(int file);
  virtual void rename(const std::filesystem::path& from, const std::filesystem::path& to);
  /// Cuts a file to this size.
  virtual void truncate(int file, std::uint64_t size);
};

/// Writes a small file, such as a report, so that it is the old one or the new one at any moment.
/// Permissions stay, as when an index is saved. It takes no lock: of two writers, the later wins.
/// A symbolic link, a device or a pipe is simply written to. Throws FileError.
void replace_file(const std::filesystem::path& path, std::string_view bytes,
                  FileSystem& files = FileSystem::native());

}  // namespace dspc
