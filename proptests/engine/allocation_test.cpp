#include <unistd.h>

#include <thread>

#include "dspc/live_index.hpp"
#include "engine/failing_new.hpp"
#include "engine/support.hpp"

namespace dspc::test {
namespace {

struct Outcomes {
  std::size_t unchanged = 0;
  std::size_t unusable = 0;
  std::size_t made_do = 0;  ///< The change succeeded without that allocation.
};

/// Fails each allocation of the change in turn, then lets it pass.
template <class Change>
void fail_each_allocation(Index& index, Change change, Outcomes& outcomes) {
  const std::string before = index_to_bytes(index);
  for (std::size_t spared = 0;; ++spared) {
    Index trial = index;
    bool struck = false;
    try {
      const FailingNew failing(spared);
      change(trial);
      struck = failing.struck();
    } catch (const std::bad_alloc&) {
      try {
        ASSERT_EQ(index_to_bytes(trial), before) << "allocation " << spared;
        ++outcomes.unchanged;
      } catch (const UnusableIndex&) {
        ASSERT_THROW((void)trial.query(Vertex{0}, Vertex{1}), UnusableIndex);
        ASSERT_THROW(trial.add_vertex("new"), UnusableIndex);
        ++outcomes.unusable;
      }
      continue;
    }
    ASSERT_TRUE(is_exact(trial)) << "allocation " << spared;
    outcomes.made_do += struck ? 1 : 0;
    if (struck) continue;
    index = std::move(trial);
    return;
  }
}

TEST(FailedAllocation, LeavesAnUpdatedIndexAsItWasOrUnusable) {
  for (const Kind kind : kAllKinds) {
    for (const Options& options :
         {Options{.threads = 1, .dense_hubs = 4},
          {.deletion = Deletion::decspc, .threads = 1, .dense_hubs = 4},
          {.threads = 1, .layout = Layout::tree},
          {.threads = 1, .layout = Layout::search},
          {.ranking = Ranking::degree, .threads = 1, .layout = Layout::tree, .tree_entries = 5}}) {
      Index index = Index::build(generated("power-law:12", kind), options);
      Outcomes outcomes;
      for (const Update& update : random_updates(index, 10)) {
        fail_each_allocation(index, [&](Index& trial) { trial.apply(update); }, outcomes);
      }
      const std::vector<Update> batch = random_updates(index, 30);
      fail_each_allocation(index, [&](Index& trial) { trial.apply(batch); }, outcomes);
      EXPECT_GT(outcomes.unchanged, 0);
      EXPECT_GT(outcomes.unusable, 0);
    }
  }
}

TEST(FailedAllocation, IsSafeAmongCountsPastAMachineWord) {
  for (const Layout layout : {Layout::pruned, Layout::tree}) {
    Index index =
        Index::build(generated("diamonds:66"), {.threads = 1, .dense_hubs = 4, .layout = layout});
    ASSERT_EQ(index.query("0", "198").count.to_uint64(), std::nullopt);
    Outcomes outcomes;
    fail_each_allocation(index, [](Index& trial) { trial.delete_edge("0", "1"); }, outcomes);
    EXPECT_GT(outcomes.unusable, 0);
  }
}

TEST(FailedAllocation, InAnOptionalReorderCostsNoIndex) {
  const Graph cycle = generated("cycle:30");
  const auto order = Index::choose_order(cycle, {.ranking = Ranking::degree});
  std::array<Outcomes, 2> outcomes;
  for (const bool auto_reorder : {false, true}) {
    Index index = Index::build(cycle, order, {.threads = 1, .auto_reorder = auto_reorder});
    fail_each_allocation(
        index, [](Index& trial) { trial.add_vertex("new"); }, outcomes.at(auto_reorder ? 1 : 0));
    EXPECT_EQ(index.ranking().has_value(), auto_reorder);
  }
  EXPECT_EQ(outcomes[1].unusable, outcomes[0].unusable);
  EXPECT_GT(outcomes[1].made_do, outcomes[0].made_do);
}

TEST(FailedAllocation, LeavesAReorderedIndexAsItWas) {
  Index index = Index::build(generated("grid:3x4"), {.ranking = Ranking::degree, .threads = 1});
  Outcomes outcomes;
  fail_each_allocation(index, [](Index& trial) { trial.reorder(Ranking::paths); }, outcomes);
  fail_each_allocation(
      index, [](Index& trial) { trial.set_options({.threads = 1, .dense_hubs = 2}); }, outcomes);
  fail_each_allocation(
      index, [](Index& trial) { trial.set_options({.threads = 1, .layout = Layout::tree}); },
      outcomes);
  fail_each_allocation(index, [](Index& trial) { trial.reorder(Ranking::dissection); }, outcomes);
  EXPECT_GT(outcomes.unchanged, 0);
  EXPECT_EQ(outcomes.unusable, 0);
}

TEST(FailedAllocation, InASearchLeavesNoMarksForTheNext) {
  for (const Kind kind : kAllKinds) {
    const Index index = Index::build(generated("grid:5x5", kind), {.layout = Layout::search});
    std::size_t failures = 0;
    for (std::size_t spared = 0; spared == failures; ++spared) {
      // A new thread has no scratch space yet.
      std::thread([&] {
        try {
          const FailingNew failing(spared);
          static_cast<void>(index.query(Vertex{0}, Vertex{24}));
        } catch (const std::bad_alloc&) {
          ++failures;
        }
        EXPECT_TRUE(is_exact(index)) << "allocation " << spared;
      }).join();
    }
    EXPECT_GT(failures, 2);
  }
}

TEST(FailedAllocation, InACommitLeavesTheBatchWholeOrAbsent) {
  const std::string path = testing::TempDir() + "commit-" + std::to_string(getpid()) + ".dspc";
  for (const Layout layout : {Layout::pruned, Layout::tree, Layout::search}) {
    const Options options{.threads = 1, .dense_hubs = 4, .layout = layout};
    const Index before = Index::build(generated("cycle:6"), options);
    const std::vector batch = {insertion("0", "new"), deletion("1", "2"), insertion("new", "3")};
    Index after = before;
    after.apply(batch);
    struct NoSyncs final : FileSystem {
      void sync(int /*file*/) override {}
    } files;
    std::array<int, 2> ended{};  // Without the batch, and with it.
    for (std::size_t spared = 0, struck = 1; struck != 0; ++spared) {
      IndexWriter(path, {}, files).save(before);
      LiveIndex live = LiveIndex::open(path, {.index = options, .max_batches = 1, .files = &files});
      bool acknowledged = false;
      try {
        const FailingNew failing(spared);
        live.apply(batch);
        acknowledged = true;
        struck = failing.struck() ? 1 : 0;
      } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): judged below.
      }
      live.read([&](const Index& index) {
        EXPECT_TRUE(is_exact(index));
        EXPECT_EQ(index.edge_count(), index.find("new") ? 7 : 6);
        EXPECT_TRUE(index.find("new") || !acknowledged);
      });
      live.close();
      const std::string bytes = index_to_bytes(load_index(path, options));
      const bool is_there = bytes == index_to_bytes(after);
      ASSERT_TRUE(is_there || (!acknowledged && bytes == index_to_bytes(before))) << spared;
      if (!acknowledged) ++ended.at(is_there ? 1 : 0);
    }
    EXPECT_GT(std::ranges::min(ended), 0);
  }
  std::filesystem::remove(path);
}

}  // namespace
}  // namespace dspc::test
