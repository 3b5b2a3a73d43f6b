#pragma once

#include <cassert>
#include <cstdint>
#include <limits>

#include "dspc/contents.hpp"
#include "dspc/count.hpp"

namespace dspc::detail {

// Below the public interface a vertex is known by its rank alone.
inline constexpr Rank kNoRank = std::numeric_limits<Rank>::max();

/// In units of the index's finest decimal.
using Distance = std::uint64_t;
/// Every real distance is less.
inline constexpr Distance kDistanceLimit = Distance{1} << 62;
/// Above any sum of two real distances, and still takes two more without wrapping.
inline constexpr Distance kUnreachable = Distance{1} << 63;

/// One way after the other, where either may be kUnreachable.
constexpr Distance series(Distance first, Distance second) {
  return (first | second) >= kUnreachable ? kUnreachable : first + second;
}

/// The shortest among the paths offered so far.
struct Shortest {
  Distance distance = kUnreachable;
  Count count;

  /// True if these paths are shorter than all before.
  bool offer(Distance length, const Count& paths) {
    if (length == distance) count += paths;
    if (length >= distance) return false;
    distance = length;
    count = paths;
    return true;
  }
  /// Offers the paths that are one of `first` and then one of `second`.
  void offer(const Shortest& first, const Shortest& second) {
    const Distance length = series(first.distance, second.distance);
    if (length <= distance) offer(length, first.count * second.count);
  }
  friend bool operator==(const Shortest&, const Shortest&) = default;
};

/// What a search did at a vertex. It goes on from there unless it was pruned.
enum class Outcome : std::uint8_t {
  pruned,
  passed,
  inserted,
  renewed_count,
  renewed_distance,
  removed,
  revived,  ///< Inserted where this same update had removed the hub.
};

}  // namespace dspc::detail
