#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "dspc/decimal.hpp"

namespace dspc {

/// One element of a batch. Each operation means what Index's function of that name does.
struct Update {
  enum class Operation { insert_edge, delete_edge, set_weight, add_vertex, remove_vertex };

  Operation operation = Operation::insert_edge;
  std::string from;  ///< Or the vertex, where there is just one.
  std::string to;
  std::optional<Decimal> weight;  ///< For set_weight, and optionally for insert_edge.
};

/// What an update did. For one edge, the label figures are the difference between the index
/// before and after. Anything larger is a series of edge updates, and reports their sum.
///
/// In the tree layout they count the entries of its rows, of which the labels are a part. Rows that
/// a new edge lengthens count only by what they gain. What a rebuild did is left out.
struct UpdateReport {
  bool changed = false;                ///< False if the graph was already as asked.
  std::uint64_t renewed_count = 0;     ///< Labels with a new count at the same distance.
  std::uint64_t renewed_distance = 0;  ///< Labels with a new distance.
  std::uint64_t inserted = 0;
  std::uint64_t removed = 0;
  std::uint64_t hubs_searched = 0;
  std::uint64_t visited = 0;          ///< Vertices that the searches reached: the work done.
  std::uint64_t parallel_levels = 0;  ///< Levels of those searches that ran in parallel.
  std::uint64_t sr_size = 0;          ///< DecSPC's affected hubs, SR.
  std::uint64_t r_size = 0;           ///< DecSPC's other affected vertices, R.
  std::uint64_t reorders = 0;         ///< Times that Options::auto_reorder took a fresh order.
  std::uint64_t relayouts = 0;        ///< Times that the tree was outgrown, and the index rebuilt.
  std::uint64_t rebuilds = 0;         ///< Times that a rebuild finished it, for any reason.
  std::uint64_t tree_steps = 0;       ///< The work on the tree's shape and shortcuts.

  UpdateReport& operator+=(const UpdateReport& other);
};

/// What a batch did. Each of its updates was applied, ignored or cancelled.
struct BatchReport {
  std::uint64_t applied = 0;
  std::uint64_t ignored = 0;    ///< The graph was already as asked.
  std::uint64_t cancelled = 0;  ///< Undone or overridden later in the batch.
  bool rebuilt = false;         ///< A rebuild finished the batch; `work` leaves that part out.
  UpdateReport work;
};

}  // namespace dspc
