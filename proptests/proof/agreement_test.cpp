// The C++ checker is not proved, so it is held to the one that is.

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "check/local_rule.hpp"
#include "dspc/reference/process.hpp"
#include "planted.hpp"
#include "samples.hpp"

namespace dspc::reference::test {
namespace {

constexpr int kSeeds = 200;

/// Writes the three files of `dspc export`, which no index would give for damaged labels.
void write_export(const LabelTable& table, const std::filesystem::path& folder) {
  const Kind kind = table.kind();
  std::ofstream edges(folder / "edges");
  edges << "# dspc edges: " << (kind.directed ? "directed" : "undirected")
        << (kind.weighted ? " weighted\n" : " unweighted\n");
  for (const auto& [from, to, weight] : table.graph().edges()) {
    edges << from << '\t' << to << (kind.weighted ? '\t' + weight.to_string() : "") << '\n';
  }
  std::ofstream order(folder / "order");
  for (Rank vertex = 0; vertex < table.vertex_count(); ++vertex) order << vertex << '\n';
  std::ofstream labels(folder / "labels");
  for_each_list(table, [&](Rank vertex, Direction side) {
    for (const Label& label : table.at(vertex, side)) {
      labels << vertex << '\t' << label.hub << '\t'
             << Decimal(label.distance, table.decimals()).to_string() << '\t' << label.count;
      if (label.canonical != Canonical::unstated) {
        labels << (label.canonical == Canonical::yes ? "\tcanonical" : "\tnon-canonical");
      }
      if (kind.directed) labels << (side == Direction::in ? "\tin" : "\tout");
      labels << '\n';
    }
  });
}

bool passes_with(Fault fault, const LabelTable& table) {
  const CheckOptions options{.canonicity = false, .espc = false};
  if (!check(table, options).passed()) return false;
  planted = fault;
  Findings findings(Invariant::canonicity, 0);
  const Adjacency adjacency(table);
  LabelCache cache(table, 0, findings);
  std::atomic<std::uint64_t> stale = 0;
  PlantedRule rule(table, adjacency, cache, options, findings, stale);
  for_each_list(table, [&](Rank vertex, Direction side) { rule.check(vertex, side); });
  return findings.count() == 0;
}

bool has_large_count(const LabelTable& table) {
  bool found = false;
  for_each_list(table, [&](Rank vertex, Direction side) {
    for (const Label& label : table.at(vertex, side)) found |= !label.count.to_uint64();
  });
  return found;
}

class ProvedCheck : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(DSPC_PROVED_CHECK)) {
      constexpr const char* kMissing = "there is no proved_check: run reference/proof/build.sh";
      // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread runs.
      const char* ci = std::getenv("CI");
      ASSERT_TRUE(ci == nullptr || *ci == '\0') << kMissing;
      GTEST_SKIP() << kMissing;
    }
    std::filesystem::create_directory(folder_);
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  bool proved_passes(const LabelTable& table) {
    write_export(table, folder_);
    const ProcessResult result = run_process(
        "cd '" + folder_.string() + "' && exec '" DSPC_PROVED_CHECK "' edges order labels", "",
        std::chrono::minutes(1), 1000);
    EXPECT_TRUE(result.end == ProcessResult::End::exited && result.code <= 1) << result.errors;
    return result.succeeded();
  }

 private:
  std::filesystem::path folder_ = testing::TempDir() + "dspc-proof-" + std::to_string(getpid());
};

TEST_F(ProvedCheck, AgreesWithTheCppChecker) {
  for (const Kind kind : kKinds) {
    SCOPED_TRACE(testing::Message()
                 << "directed " << kind.directed << ", weighted " << kind.weighted);
    std::array<int, 2> small{};  // By verdict.
    std::array<int, 2> large{};
    for (int seed = 0; seed < kSeeds; ++seed) {
      const LabelTable table = sample(kind, seed);
      const bool proved = proved_passes(table);
      // Without espc, whose searches would cover for a fault in the rule.
      ASSERT_EQ(check(table, {.espc = false}).proves_whole_index(), proved) << "seed " << seed;
      ++(has_large_count(table) ? large : small)[proved ? 1 : 0];
    }
    EXPECT_THAT(small, testing::Each(testing::Ge(30)));
    EXPECT_THAT(large, testing::Each(testing::Ge(3)));
  }
}

TEST_F(ProvedCheck, CatchesFaultsPlantedInTheCppRule) {
  const auto is_caught = [&](Fault fault) {
    for (int seed = 0; seed < kSeeds; ++seed) {
      for (const Kind kind : kKinds) {
        const LabelTable table = sample(kind, seed);
        const bool faulty = passes_with(fault, table);
        // Where the fault changes nothing, the test above has the two agree.
        if (faulty != passes_with(Fault::none, table)) return faulty != proved_passes(table);
      }
    }
    return false;
  };
  EXPECT_TRUE(is_caught(Fault::ties_lose));
  EXPECT_TRUE(is_caught(Fault::two_neighbours_skip_detours));
  EXPECT_TRUE(is_caught(Fault::beaten_labels_pass));
  EXPECT_TRUE(is_caught(Fault::large_counts_look_alike));
  EXPECT_TRUE(is_caught(Fault::missing_labels_pass));
  EXPECT_TRUE(is_caught(Fault::wrong_flags_pass));
}

}  // namespace
}  // namespace dspc::reference::test
