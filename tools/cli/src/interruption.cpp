#include "interruption.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace dspc::cli {
namespace {

std::atomic<int> deferred_signal = 0;
std::atomic<std::int64_t> deferred_at = 0;  // In milliseconds.

void end_by(int number) {
  std::signal(number, SIG_DFL);
  std::raise(number);
}

// timeout(1) and job schedulers may send one signal twice in a row.
void defer_signal(int number) {
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  if (deferred_signal == 0) {
    deferred_at = now;
    deferred_signal = number;
    // The alarm ends a wait that began just too late to be ended by this signal.
    std::signal(SIGALRM, [](int) {});
    ::alarm(1);
  } else if (now - deferred_at > 1000) {
    end_by(number);
  }
}

}  // namespace

void defer_interruptions() {
  for (const int number : {SIGINT, SIGTERM}) {
    struct sigaction action = {};
    ::sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // As for a script's background job.
    action.sa_handler = defer_signal;
    action.sa_flags = SA_RESTART;
    ::sigaction(number, &action, nullptr);
  }
}

bool is_interrupted() { return deferred_signal != 0; }

void resume_interruption() {
  if (is_interrupted()) end_by(deferred_signal);
}

}  // namespace dspc::cli
