#pragma once

#include <array>
#include <optional>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

/// Keeps one crash from turning into another. All crashes with one signal look alike, and much code
/// crashes on what shrinking tends to leave: a graph that is empty, has one vertex, has no edge, or
/// is in pieces.
class CrashGuard {
 public:
  CrashGuard(Subject& subject, const Failure& original, RunOptions options);

  /// False if the case has such a graph, the original has none like it, and the subject fails in
  /// the same way on the plainest one. That is tried once.
  bool admits(const Case& input);

 private:
  static constexpr std::size_t kOddities = 4;

  Subject& subject_;
  std::string kind_;
  RunOptions options_;
  std::array<std::optional<bool>, kOddities> harmless_;
};

}  // namespace dspc::reference
