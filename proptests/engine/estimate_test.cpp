#include "dspc/estimate.hpp"

#include <gmock/gmock.h>

#include "engine/support.hpp"

namespace dspc::test {
namespace {

TEST(Estimate, GivesEachLayoutsMemoryWithinAFactorOfTwo) {
  for (const Kind kind : kAllKinds) {
    for (const auto* spec : {"power-law:500", "grid:16x16"}) {
      const Graph graph = generated(spec, kind);
      const Estimate found = estimate(graph);
      for (const Forecast& forecast : {found.search, found.pruned, found.tree.value()}) {
        const std::size_t real = Index::build(graph, {.layout = forecast.layout}).memory_bytes();
        EXPECT_LT(forecast.memory_bytes, 2 * real) << spec << int(forecast.layout);
        EXPECT_GT(2 * forecast.memory_bytes, real) << spec << int(forecast.layout);
      }
      EXPECT_EQ(found.labelled.layout, Layout::pruned);
    }
  }
  EXPECT_EQ(estimate(generated("grid:6x850")).labelled.layout, Layout::tree);
  EXPECT_EQ(estimate(Graph()).labels, 0);
}

TEST(Estimate, SaysWhenLabelsPay) {
  Estimate found{.search = {.query_seconds = 11e-6},
                 .labelled = {.build_seconds = 12.34, .query_seconds = 1e-6},
                 .update_seconds = 0.00305};
  EXPECT_EQ(found.advice(),
            "Labels pay after about 1,300,000 queries, if there are more than about 310 queries "
            "for each update.");
  found.search.query_seconds = 1.2e-6;
  EXPECT_THAT(found.advice(), testing::StartsWith("Labels do not pay"));
}

TEST(Estimate, ABuildThatCannotFitIsRefusedBeforeItStarts) {
  const Graph graph = generated("random:600");
  Options options{.ranking = Ranking::degree};
  options.max_memory = Index::build(graph, options).label_count() * 4;
  options.progress = [](std::size_t, std::size_t) { ADD_FAILURE() << "the build began"; };
  EXPECT_THAT([&] { Index::build(graph, options); },
              testing::ThrowsMessage<MemoryLimitExceeded>(testing::HasSubstr("search layout")));
  options.layout = Layout::search;
  EXPECT_TRUE(is_exact(Index::build(graph, options)));
}

// The sample is least sure where a few vertices have nearly all the labels.
TEST(Estimate, NeverRefusesLabelsThatFit) {
  for (const Kind kind : kAllKinds) {
    for (const int alone : {0, 300, 1500}) {
      Graph graph = generated("cycle:120", kind);
      for (int v = 0; v < alone; ++v) graph.add_edge("hub", "leaf" + std::to_string(v));
      Options options{.ranking = Ranking::degree, .dense_hubs = 0};
      options.max_memory = Index::build(graph, options).memory_bytes();
      try {
        Index::build(graph, options);
      } catch (const MemoryLimitExceeded& error) {  // A build needs more than its result.
        EXPECT_THAT(error.what(), testing::Not(testing::HasSubstr("would take")));
      }
    }
  }
}

TEST(Estimate, ALargeBuildIsForecastBeforeItStarts) {
  const Graph graph = generated("power-law:5000");
  std::optional<Forecast> told;
  const Index index = Index::build(graph, {.progress = [&](auto...) { EXPECT_TRUE(told); },
                                           .forecast = [&](const Forecast& one) { told = one; }});
  EXPECT_LT(told.value().memory_bytes, 2 * index.memory_bytes());
  EXPECT_GT(2 * told.value().memory_bytes, index.memory_bytes());
}

}  // namespace
}  // namespace dspc::test
