#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <vector>

#include "dspc/bench.hpp"

namespace dspc::bench {

template <class Work>
double seconds_for(Work&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// How far the process's resident memory rose during the work, in bytes. 0 where the system does
/// not say.
std::uint64_t peak_memory_of(const std::function<void()>& work);

/// One contestant's times for a series of operations, or for its beginning.
struct Times {
  std::string contestant;
  std::vector<double> seconds;
  std::vector<std::pair<std::string, double>> figures;

  /// For operations that were timed together.
  void add_mean(std::size_t count, double total) {
    if (count > 0) seconds.insert(seconds.end(), count, total / static_cast<double>(count));
  }
  /// The baseline may be none.
  [[nodiscard]] Row row(std::string experiment, const Times* baseline) const;
};

}  // namespace dspc::bench
