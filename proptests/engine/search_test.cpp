// The search layout beside pruned labels, on graphs too large for the properties.

#include "dspc/index_file.hpp"
#include "engine/support.hpp"

namespace dspc::test {
namespace {

const Options kSearch{.layout = Layout::search};

TEST(Search, AnswersAsLabelsDoFromManyThreadsAndFromItsFile) {
  for (const Kind kind : kAllKinds) {
    for (const auto* spec : {"power-law:300", "grid:12x14", "components:200", "star:200"}) {
      Index labelled = Index::build(generated(spec, kind));
      Index index = Index::build(generated(spec, kind),
                                 {.threads = 4, .parallel_threshold = 1, .layout = Layout::search});
      const std::vector<Update> updates = random_updates(labelled, 40);
      labelled.apply(updates);
      index.apply(updates);
      std::vector<std::pair<Vertex, Vertex>> pairs;
      const std::vector<Vertex> order = labelled.order();
      for (std::size_t i = 0; i < order.size() * order.size(); i += 23) {
        pairs.emplace_back(order[i / order.size()], order[i % order.size()]);
      }
      const std::vector<Answer> right = labelled.query(pairs);
      ASSERT_EQ(index.query(pairs), right) << spec;
      const IndexFile file = IndexFile::from_bytes(index_to_bytes(index));
      for (std::size_t i = 0; i < pairs.size(); i += 17) {
        ASSERT_EQ(file.query(index.name(pairs[i].first), index.name(pairs[i].second)), right[i]);
      }
    }
  }
}

TEST(Search, CountsOfAnySizeAreExact) {
  for (const Kind kind : kAllKinds) {
    Graph graph(kind);
    Count expected = 1;
    for (int i = 0; i < 150; ++i, expected = expected * 3) {
      for (const char* way : {"a", "b", "c"}) {
        graph.add_edge(std::to_string(i), way + std::to_string(i));
        graph.add_edge(way + std::to_string(i), std::to_string(i + 1));
      }
    }
    EXPECT_EQ(Index::build(graph, kSearch).query("0", "150"), (Answer{300, expected}));
  }
}

TEST(Search, DistancesUpToTheLimitAreExact) {
  constexpr std::uint64_t kHalf = (std::uint64_t{1} << 61) - 1;
  Graph graph({.weighted = true});
  graph.add_edge("a", "b", kHalf);
  graph.add_edge("b", "c");
  graph.add_edge("c", "d", kHalf);
  EXPECT_EQ(Index::build(graph, kSearch).query("a", "d"), (Answer{2 * kHalf + 1, 1}));
}

TEST(Search, SaysThatItHasNoLabels) {
  const Index index = Index::build(generated("cycle:5"), kSearch);
  EXPECT_EQ(index.label_count(), 0);
  EXPECT_THROW((void)index.labels(Vertex{0}), NoLabels);
  const IndexFile file = IndexFile::from_bytes(index_to_bytes(index));
  std::vector<IndexContents::Label> labels;
  EXPECT_THROW(file.labels(0, Direction::in, labels), NoLabels);
  EXPECT_EQ(file.summary().format_version, kNewestFormatVersion);
  EXPECT_EQ(file.summary().label_bytes, 0);
}

TEST(Search, ConvertsInEitherDirectionAndOnlyWhenAsked) {
  Index index = Index::build(generated("grid:5x5", {.directed = true, .weighted = true}));
  const std::string with_labels = index_to_bytes(index);
  index.set_options(kSearch);
  const std::string without = index_to_bytes(index);
  EXPECT_EQ(index_to_bytes(index_from_bytes(with_labels, kSearch)), without);
  for (const Layout layout : {Layout::pruned, Layout::tree}) {
    EXPECT_EQ(index_to_bytes(index_from_bytes(without, {.layout = layout})), with_labels);
    Index converted = index;
    converted.set_options({.layout = layout});
    EXPECT_EQ(converted.layout(), layout);
    EXPECT_EQ(index_to_bytes(converted), with_labels);
  }
  Index loaded = index_from_bytes(without);
  loaded.reorder();
  EXPECT_EQ(std::pair(loaded.layout(), *loaded.ranking()),
            std::pair(Layout::search, Ranking::degree));
  loaded.reorder_into(Layout::automatic);
  EXPECT_EQ(index_to_bytes(loaded), with_labels);
}

TEST(Search, AnAvoidedHandleMustExist) {
  const Index index = Index::build(generated("cycle:5"));
  EXPECT_THROW((void)index.query(Vertex{0}, Vertex{2}, std::array{Vertex{9}}), InvalidArgument);
}

}  // namespace
}  // namespace dspc::test
