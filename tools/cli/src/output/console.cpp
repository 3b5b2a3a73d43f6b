#include "output/console.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <ostream>
#include <utility>

#include "output/wording.hpp"

namespace dspc::cli {
namespace {

/// Returns 0, or the error's number.
int write_fully(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    if (const ssize_t written = ::write(file, bytes.data(), bytes.size()); written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {  // Whoever started us made the pipe non-blocking.
      pollfd writable{.fd = file, .events = POLLOUT};
      ::poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

/// Unlike std::cout, it tells why a write failed.
class ResultBuffer final : public std::streambuf {
 public:
  ResultBuffer() { setp(space_.begin(), space_.end()); }

 private:
  int_type overflow(int_type next) override {
    sync();
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }

  int sync() override {
    const std::string_view pending(pbase(), pptr());
    if (pending.empty()) return 0;
    setp(space_.begin(), space_.end());
    clear_progress();
    if (const int error = write_fully(STDOUT_FILENO, pending)) throw OutputError(error);
    return 0;
  }

  std::array<char, 1 << 16> space_{};
};

struct ResultStream : std::ostream {
  ResultStream() : std::ostream(nullptr) {
    rdbuf(&buffer);
    exceptions(badbit);  // Lets the buffer's exception through.
  }
  ResultBuffer buffer;
};

bool progress_on_screen = false;
Stopwatch since_progress;  // At first since the start, so that quick work shows none.

}  // namespace

std::ostream& results() {
  static ResultStream stream;
  return stream;
}

void print(std::string_view text) {
  results().rdbuf()->sputn(text.data(), static_cast<std::streamsize>(text.size()));
}

void flush_results() { results().rdbuf()->pubsync(); }

void note(std::string_view line) {
  flush_results();
  clear_progress();
  write_fully(STDERR_FILENO, std::string(line) + '\n');
}

void notes(std::span<const std::string> lines) {
  for (const std::string& line : lines) note("note: " + line);
}

void show_progress(std::string_view what, std::uint64_t done, std::uint64_t total) {
  constexpr double kSecondsBetween = 0.1;
  static const bool on_terminal = ::isatty(STDERR_FILENO) != 0;

  if (!on_terminal || since_progress.seconds() < kSecondsBetween) return;
  since_progress = {};
  const std::string of_total = total == 0 ? "" : " of " + grouped(total);
  write_fully(STDERR_FILENO, fmt::format("\r{}: {}{}\x1b[K", what, grouped(done), of_total));
  progress_on_screen = true;
}

void clear_progress() {
  if (std::exchange(progress_on_screen, false)) write_fully(STDERR_FILENO, "\r\x1b[K");
}

}  // namespace dspc::cli
