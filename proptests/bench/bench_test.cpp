// What the benchmark covers and how it sums up. No time is judged here.

#include "dspc/bench.hpp"

#include <map>
#include <numeric>

#include "engine/support.hpp"

namespace dspc::test {
namespace {

using Rows = std::map<std::pair<std::string, std::string>, bench::Row>;

Rows rows_of(const Graph& graph, const bench::Settings& settings) {
  Rows rows;
  const auto keep = [&](const bench::Row& row) { rows[{row.experiment, row.contestant}] = row; };
  EXPECT_GT(bench::run(graph, settings, keep), 0);
  return rows;
}

TEST(Bench, SummarizesTimes) {
  std::vector<double> seconds(200);
  std::iota(seconds.rbegin(), seconds.rend(), 1);
  seconds.front() += 200;
  const bench::Summary summary = bench::Summary::of(seconds);
  EXPECT_EQ(std::tuple(summary.count, summary.mean, summary.median, summary.p99),
            std::tuple(200, 101.5, 100.5, 198));
}

TEST(Bench, RunsEveryExperimentOnEveryKindOfGraph) {
  for (const Kind kind : kAllKinds) {
    const Rows rows =
        rows_of(generated("power-law:60", kind),
                {.queries = 2000, .insertions = 30, .deletions = 20, .baseline_deletions = 5});
    for (const auto* experiment : {"build", "insert", "delete", "nearby insert", "stream"}) {
      EXPECT_TRUE(rows.at({experiment, "dspc"}).speedup) << experiment;
      EXPECT_TRUE(rows.at({experiment, "dspc, one thread"}).speedup) << experiment;
    }
    EXPECT_EQ(rows.at({"build", "dspc"}).figures[0], rows.at({"build", "published"}).figures[0]);
    EXPECT_EQ(rows.at({"delete", "dspc"}).time.count, 20);
    EXPECT_EQ(rows.at({"delete", "published"}).time.count, 5);
    EXPECT_EQ(rows.at({"stream", "published"}).time.count, 110);
    EXPECT_EQ(rows.at({"query after insert", "dspc, batch"}).time.count, 2000);
    EXPECT_EQ(rows.contains({"query", "bidirectional BFS"}), !kind.weighted);
    EXPECT_EQ(rows.contains({"query", "bidirectional Dijkstra"}), kind.weighted);
    EXPECT_TRUE(rows.contains({"query", "dspc, search layout"}));
    EXPECT_EQ(rows.contains({"weight", "dspc"}), kind.weighted);
    EXPECT_TRUE(rows.contains({"insert, degree product below 100", "dspc"}));
  }
}

TEST(Bench, ChangesWeightsAndAddsNearbyEdgesInTheTree) {
  const Rows rows = rows_of(generated("grid:8x8", {.weighted = true}),
                            {.only = {bench::Experiment::weight, bench::Experiment::nearby},
                             .ranking = Ranking::dissection,
                             .insertions = 12,
                             .baseline_deletions = 5,
                             .weight_changes = 30,
                             .layout = Layout::tree});
  EXPECT_EQ(rows.at({"weight", "dspc"}).time.count, 30);
  EXPECT_EQ(rows.at({"weight", "published"}).time.count, 5);
  EXPECT_EQ(rows.at({"weights in one batch", "dspc"}).figures.at(0).second, 30);
  EXPECT_EQ(rows.at({"nearby insert", "dspc"}).time.count, 12);
  // The tree has no searches.
  for (const auto& [name, value] : rows.at({"weight", "dspc"}).figures) EXPECT_NE(name, "hubs");
}

TEST(Bench, ComparesTheLayoutsAndAnOpenIndexWithoutThePublishedAlgorithm) {
  for (const Kind kind : kAllKinds) {
    // A grid has many ties, and these counts wrap in the rival.
    for (const auto* spec : {"grid:7x7", "diamonds:70"}) {
      const Rows rows = rows_of(generated(spec, kind),
                                {.only = {bench::Experiment::layouts, bench::Experiment::live},
                                 .threads = 1,
                                 .queries = 600,
                                 .insertions = 2,
                                 .deletions = 2});
      EXPECT_EQ(rows.at({"layouts: query", "dspc, search layout"}).time.count, 600);
      EXPECT_EQ(rows.at({"layouts: update", "dspc, labels"}).time.count, 4);
      EXPECT_TRUE(rows.at({"live: commit", "LiveIndex"}).speedup);
      EXPECT_GT(rows.at({"live: query during a reorder", "LiveIndex"}).time.count, 0);
      EXPECT_FALSE(rows.contains({"build", "published"}));
    }
  }
}

TEST(Bench, CutsASeriesShortWhereTheGraphHasNoMore) {
  const Rows rows = rows_of(generated("clique:4"),
                            {.only = {bench::Experiment::insert, bench::Experiment::remove}});
  EXPECT_EQ(rows.at({"insert", "dspc"}).time.count, 0);
  EXPECT_EQ(rows.at({"delete", "dspc"}).time.count, 6);
  EXPECT_FALSE(rows.contains({"build", "dspc"}));
}

}  // namespace
}  // namespace dspc::test
