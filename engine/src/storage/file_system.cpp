#include "dspc/file_system.hpp"

#include <cstdio>

#include "storage/posix.hpp"

namespace dspc {

FileSystem& FileSystem::native() {
  static FileSystem files;
  return files;
}

std::size_t FileSystem::read(int file, std::uint64_t offset, std::span<char> buffer) {
  return storage::checked(
      [&] { return ::pread(file, buffer.data(), buffer.size(), static_cast<off_t>(offset)); });
}

std::size_t FileSystem::write(int file, std::string_view bytes) {
  return storage::checked([&] { return ::write(file, bytes.data(), bytes.size()); });
}

void FileSystem::sync(int file) {
  storage::checked([&] { return ::fsync(file); });
}

void FileSystem::rename(const std::filesystem::path& from, const std::filesystem::path& to) {
  storage::checked([&] { return std::rename(from.c_str(), to.c_str()); });
}

void FileSystem::truncate(int file, std::uint64_t size) {
  storage::checked([&] { return ::ftruncate(file, static_cast<off_t>(size)); });
}

}  // namespace dspc
