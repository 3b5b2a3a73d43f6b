#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <string>

#include "dspc/adapter.hpp"
#include "dspc/reference/check.hpp"
#include "dspc/reference/generators.hpp"
#include "dspc/reference/oracles.hpp"

namespace dspc::test {

inline constexpr std::array<Kind, 4> kAllKinds = {
    {{false, false}, {true, false}, {false, true}, {true, true}}};

inline Graph generated(std::string_view spec, Kind kind = {}) {
  return adapter::to_engine(reference::generate_graph(spec, adapter::to_reference(kind)));
}

/// Whether the labels are those that the index's own graph and order define. Without labels,
/// whether the answers from some sources are the oracle's.
inline testing::AssertionResult is_exact(const Index& index) {
  if (!index.has_labels()) {
    const reference::NaiveCounter naive(adapter::to_reference(index));
    const std::vector<Vertex> order = index.order();
    for (Rank s = 0; s < order.size(); s += 1 + s) {
      const reference::PathCounts right = naive.search(s);
      for (Rank t = 0; t < order.size(); ++t) {
        if (adapter::to_reference(index.query(order[s], order[t])) == right.answer(t)) continue;
        return testing::AssertionFailure() << "a wrong answer from rank " << s << " to " << t;
      }
    }
    return testing::AssertionSuccess();
  }
  const reference::CheckReport report =
      reference::check(*adapter::labelling_of(index), {.sources = 2, .all_sources_up_to = 40});
  if (report.proves_whole_index()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << report.to_string();
}

/// Valid updates that each change the graph, one after another.
inline std::vector<Update> random_updates(const Index& index, std::size_t count,
                                          std::uint64_t seed = 1) {
  reference::Graph graph = adapter::to_reference(index);
  reference::UpdateGenerator generator(seed);
  std::vector<Update> updates;
  while (updates.size() < count) {
    const reference::Operation operation = generator.next(graph).value();
    reference::perform(operation, graph);
    updates.push_back(adapter::to_engine(operation));
  }
  return updates;
}

inline Update insertion(std::string from, std::string to, std::optional<Decimal> weight = {}) {
  return {Update::Operation::insert_edge, std::move(from), std::move(to), weight};
}
inline Update deletion(std::string from, std::string to) {
  return {Update::Operation::delete_edge, std::move(from), std::move(to)};
}

}  // namespace dspc::test
