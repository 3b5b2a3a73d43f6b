#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace dspc {

/// How to rank the vertices. It decides the size of the index, never an answer.
enum class Ranking {
  automatic,   ///< Whichever of the others suits the graph.
  degree,      ///< Most edges first. Ties go by name: shorter first, then byte by byte.
  paths,       ///< Most shortest paths covered first, in sampled search trees. Deterministic.
  dissection,  ///< Small separators first, by nested dissection. Deterministic.
};

/// What an index keeps besides its graph. It decides speed and memory, never an answer. The two
/// layouts with labels have the same labels, and save the same bytes.
enum class Layout {
  automatic,  ///< The tree for a large graph in an order with small separators; else pruned.
  pruned,     ///< Each vertex lists its labels. It takes any graph whose labels fit in memory.
  tree,       ///< Rows over an elimination tree, while they stay within Options::tree_entries.
  search,     ///< No labels: each query searches from both ends. It is taken only when named.
};

/// What a layout is expected to cost on a graph. "dspc/estimate.hpp" compares the layouts.
struct Forecast {
  Layout layout = Layout::automatic;
  std::size_t memory_bytes = 0;
  double build_seconds = 0;
  double query_seconds = 0;
};

/// How to delete an edge. Both leave the same labels.
enum class Deletion {
  local,   ///< Subtract the edge's paths, then refill near it.
  decspc,  ///< The paper's DecSPC: one search from every affected hub.
};

struct Options {
  /// The order that Index::build and the re-ranking policy compute.
  Ranking ranking = Ranking::automatic;
  Deletion deletion = Deletion::local;
  /// 0 means one for each core.
  unsigned threads = 0;
  /// Rebuild in a fresh order whenever updates have made that worthwhile.
  bool auto_reorder = false;
  /// Throw MemoryLimitExceeded once the index needs more bytes than this. 0 means no limit.
  std::size_t max_memory = 0;
  /// Told during a build how many hubs are done, and of how many. It may throw to cancel a build or
  /// a reorder. If it throws during an update, the update is completed and the exception dropped.
  std::function<void(std::size_t done, std::size_t total)> progress;

  // ---- For tests, which reach every path on tiny graphs with these three. Leave them alone. ----

  /// A level of a search runs in parallel when it has this many vertices; 1 forces it.
  std::size_t parallel_threshold = 1024;
  /// Unweighted graphs keep the distances to at most this many top hubs in dense rows. Their build
  /// starts with at most this many batches, of at most this many hubs.
  unsigned dense_hubs = 1024;
  /// Use vector instructions where the processor has them.
  bool vectorize = true;

  // ---- For users again. ----

  /// Index::layout() tells what came of it. An automatic ranking is by dissection for the tree, and
  /// by degree for the search. An index without labels stays so until another layout is named.
  Layout layout = Layout::automatic;
  /// The most entries that the rows of the tree may have on average. Past that the index takes a
  /// fresh order if `auto_reorder` allows it, and otherwise goes over to pruned labels.
  std::uint32_t tree_entries = 1024;
  /// Told what pruned labels will cost, before a build or a reorder of a large graph makes them.
  /// It may throw to cancel.
  std::function<void(const Forecast&)> forecast;
};

}  // namespace dspc
