#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <numeric>

#include "dspc/reference/generators.hpp"
#include "dspc/trial/trial.hpp"

namespace dspc::properties {

using reference::Case;
using reference::Operation;
using trial::Trial;

/// A test that runs once for each kind of graph.
class EachKind : public testing::TestWithParam<reference::Kind> {
 protected:
  const reference::Kind kind = GetParam();
};

inline std::string kind_name(const testing::TestParamInfo<reference::Kind>& test) {
  std::string name = reference::to_string(test.param);
  std::ranges::replace(name, ' ', '_');
  return name;
}

#define DSPC_FOR_EACH_KIND(Suite)                                                  \
  struct Suite : EachKind {};                                                      \
  INSTANTIATE_TEST_SUITE_P(                                                        \
      , Suite,                                                                     \
      testing::Values(reference::Kind{false, false}, reference::Kind{true, false}, \
                      reference::Kind{false, true}, reference::Kind{true, true}),  \
      kind_name)

/// Checks a property, with a fixed seed unless RC_PARAMS is set. RapidCheck does not see
/// GoogleTest's assertions, so the property uses RC_ASSERT or throws.
inline void for_all(const std::function<void()>& property) {
  setenv("RC_PARAMS", "seed=1", /*replace=*/0);
  const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
  EXPECT_TRUE(
      rc::check(std::string(test.test_suite_name()) + '.' + test.name(), [&] { property(); }));
}

// The draw functions are for use inside a property. What they draw shrinks towards the first
// choice.

inline std::uint32_t draw_below(std::size_t bound) {
  return *rc::gen::resize(rc::kNominalSize,
                          rc::gen::inRange<std::uint32_t>(0, static_cast<std::uint32_t>(bound)));
}

template <class Item>
Item draw_from(std::initializer_list<Item> items) {
  return items.begin()[draw_below(items.size())];
}

inline bool draw_one_in(std::uint32_t times) { return draw_below(times) == times - 1; }

/// A smaller seed is no simpler, so this one does not shrink.
inline std::uint64_t draw_seed() {
  return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
}

inline Options draw_options() {
  return {.deletion = draw_from({Deletion::local, Deletion::decspc}),
          .threads = draw_from({1U, 1U, 1U, 2U, 0U}),
          .parallel_threshold = draw_from<std::size_t>({1, 1, 3, Options().parallel_threshold}),
          .dense_hubs = draw_from({Options().dense_hubs, 0U, 2U}),
          .vectorize = draw_from({true, false}),
          .layout = draw_from(
              {Layout::automatic, Layout::tree, Layout::tree, Layout::pruned, Layout::search}),
          .tree_entries = draw_from({Options().tree_entries, Options().tree_entries, 3U, 6U})};
}

/// A case of the reference's generators, on at most 30 vertices.
inline Case draw_case(reference::Kind kind, bool edges_only = false) {
  constexpr std::uint64_t kPastTheEasyStart = 100;
  const std::uint64_t seed = draw_seed();
  return reference::generate_case(seed, kPastTheEasyStart,
                                  {kind, edges_only, false, draw_below(20)});
}

inline reference::Graph final_graph(const Case& input) {
  reference::Graph graph = input.graph;
  for (const Operation& operation : input.operations) reference::perform(operation, graph);
  return graph;
}

/// The graph in another order.
inline reference::Graph draw_reranked(const reference::Graph& graph) {
  std::vector<Rank> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  reference::Random(draw_seed()).shuffle(order);
  return reference::reranked(graph, order);
}

/// Prints the case if the property fails.
inline void show_on_failure(Case input, const Options& options) {
  input.comments = {"Save this as a file, and replay it with dspc verify --case.",
                    trial::describe(options)};
  RC_LOG() << input << '\n';
}

}  // namespace dspc::properties
