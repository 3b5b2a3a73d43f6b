#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <map>

namespace dspc::reference {

/// How long a subject has taken on the cases that it finished, and so when to call it hung.
class Pace {
 public:
  using Duration = std::chrono::duration<double>;

  /// `size` is in lines, as Case::size() counts them.
  void record(std::size_t size, Duration taken) {
    Duration& slowest = slowest_[std::max(size, kSmall)];
    slowest = std::max(slowest, taken);
  }

  /// A tenth of a second, and four times the longest that a case of about this size took. Beyond
  /// the largest so far, time is taken to grow with the square of the size.
  [[nodiscard]] Duration limit(std::size_t size) const {
    Duration longest{};
    double growth = 1;
    for (const auto& [seen, taken] : slowest_) {
      longest = std::max(longest, taken);
      growth = std::max(static_cast<double>(size) / static_cast<double>(seen), 1.0);
      if (seen >= size) break;
    }
    return Duration(0.1) + 4 * growth * growth * longest;
  }

 private:
  static constexpr std::size_t kSmall = 100;  // Below this, fixed costs hide the growth.

  std::map<std::size_t, Duration> slowest_;
};

}  // namespace dspc::reference
