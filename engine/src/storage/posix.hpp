#pragma once

#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

#include "dspc/index_file.hpp"

namespace dspc::storage {

/// Owns an open file, or none.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept
      : number_(std::exchange(other.number_, -1)), opener_(other.opener_) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    std::swap(opener_, other.opener_);
    return *this;
  }
  ~Descriptor() {
    if (number_ < 0) return;
    // A flock would otherwise last as long as any child that was forked while it was open.
    if (opener_ == ::getpid()) ::flock(number_, LOCK_UN);
    ::close(number_);
  }

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
  pid_t opener_ = ::getpid();
};

[[noreturn]] inline void fail_with(int code) {
  throw std::system_error(code, std::generic_category());
}

/// Makes a system call until no signal interrupts it.
template <class Call>
auto uninterrupted(Call call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

/// The same, but a failure throws std::system_error.
template <class Call>
auto checked(Call call) {
  const auto result = uninterrupted(call);
  if (result < 0) fail_with(errno);
  return result;
}

inline struct stat status_of(int file) {
  struct stat status{};
  checked([&] { return ::fstat(file, &status); });
  return status;
}

inline bool is_same_file(const struct stat& a, const struct stat& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

inline void write_all(FileSystem& files, int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t written = files.write(file, bytes);
    if (written == 0) fail_with(EIO);
    bytes.remove_prefix(written);
  }
}

/// Runs `action`, and reports a std::system_error as the FileError "file: failure: cause".
template <class Action>
decltype(auto) on_file(const std::string& file, const char* failure, Action action) {
  try {
    return action();
  } catch (const std::system_error& error) {
    throw FileError(file + ": " + failure, error.code());
  }
}

}  // namespace dspc::storage
