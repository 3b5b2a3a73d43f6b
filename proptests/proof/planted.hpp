#pragma once

namespace dspc::reference::test {

/// CMakeLists.txt plants these in a copy of the local rule.
enum class Fault {
  none,
  ties_lose,
  two_neighbours_skip_detours,
  beaten_labels_pass,
  large_counts_look_alike,
  missing_labels_pass,
  wrong_flags_pass,
};

inline Fault planted = Fault::none;

}  // namespace dspc::reference::test
