#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "dspc/index.hpp"
#include "dspc/reference/graph.hpp"

namespace dspc::trial {

/// All labels of an index at one moment, by handle.
class LabelSnapshot {
 public:
  explicit LabelSnapshot(const Index& index);

  [[nodiscard]] std::uint64_t size() const { return entries_.size(); }
  /// The four label figures of a report that leads from here to `later`.
  [[nodiscard]] UpdateReport difference(const LabelSnapshot& later) const;

 private:
  struct Entry {
    std::tuple<Direction, Vertex, Vertex> key;
    Decimal distance;
    Count count;
  };
  std::vector<Entry> entries_;  // Sorted by key.
};

/// The entries that have paths in the tree layout: the pairs that some path joins on which one of
/// the two ranks highest, for each direction.
std::uint64_t filled_entries(const reference::Graph& graph);

/// Whether query() and waypoints() give the oracle's results for all targets of this source, in
/// the graph without the avoided vertices.
bool avoids_rightly(const Index& index, reference::Graph graph, Rank source,
                    std::span<const Rank> avoid);

/// The runner sees an index through contents() and query by name. This asks it every other
/// question, and names the first call whose result does not fit those two and the graph.
std::optional<std::string> first_wrong_view(const Index& index, const reference::Graph& graph);

}  // namespace dspc::trial
