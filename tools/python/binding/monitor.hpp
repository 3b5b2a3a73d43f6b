#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <stdexcept>

#include "dspc/options.hpp"

namespace dspc::python {

using Progress = std::function<void(std::uint64_t done, std::uint64_t total)>;

/// What a long call and the thread that waits for it tell each other. See dspc/_running.py.
struct Monitor {
  void stop_if_cancelled() const {
    if (cancelled) throw std::runtime_error("cancelled");
  }

  /// The last chance to cancel work that must then finish even if the interpreter wants to exit.
  void commit() {
    committed = true;  // Set first, so that a caller who cancels too late is sure to see it.
    stop_if_cancelled();
  }

  /// For work that must not be cut short.
  [[nodiscard]] Progress reporter() {
    return [this](std::uint64_t now, std::uint64_t end) {
      total = end;
      done = now;
    };
  }

  /// Also throws once the call is cancelled.
  [[nodiscard]] Progress checkpoint() {
    return [this, report = reporter()](std::uint64_t now, std::uint64_t end) {
      report(now, end);
      stop_if_cancelled();
    };
  }

  void expect(const Forecast& build) {
    expected_bytes = build.memory_bytes;
    expected_seconds = build.build_seconds;
  }

  std::atomic<double> expected_seconds = 0;
  std::atomic<std::size_t> expected_bytes = 0;
  std::atomic<std::uint64_t> done = 0;
  std::atomic<std::uint64_t> total = 0;
  std::atomic<bool> cancelled = false;
  std::atomic<bool> committed = false;
};

}  // namespace dspc::python
