// Accidents: flipped bits, lost ends, other files.

#include "forge.hpp"
#include "storage/support.hpp"

namespace dspc::storage_test {
namespace {

std::string flipped(std::string bytes, std::size_t bit) {
  bytes[bit / 8] = static_cast<char>(bytes[bit / 8] ^ 1 << bit % 8);
  return bytes;
}

/// The damage is reported by name, no query is wrong, and a repair is right or refused.
/// Returns whether it was right.
bool withstands(const std::string& damaged, const Index& index) {
  EXPECT_THAT(damage_in(damaged), testing::StartsWith("my.dspc: damaged index: "));
  std::optional<IndexFile> file;
  if (!message_of([&] { file = IndexFile::from_bytes(damaged); }).empty()) return false;
  EXPECT_THROW(static_cast<void>(file->load({.threads = 1})), DamagedIndex);
  for (const Vertex v : index.order()) {
    const std::string& name = index.name(v);
    message_of([&] { EXPECT_EQ(file->query("a", name), index.query("a", name)); });
    message_of([&] { EXPECT_EQ(file->query(name, "d"), index.query(name, "d")); });
  }
  const auto repair = [&] {
    file->verify_graph(1);
    EXPECT_TRUE(index_to_bytes(Index::rebuild(*file, {.threads = 1, .dense_hubs = 0})) ==
                index_to_bytes(index));
  };
  return message_of(repair).empty();
}

class Damage : public testing::TestWithParam<Kind> {
 protected:
  const Index index = small_index(GetParam());
  const std::string bytes = index_to_bytes(index);
  const std::size_t graph_bytes = IndexFile::from_bytes(bytes).summary().graph_bytes;
};

TEST_P(Damage, EveryFlippedBitIsReportedAndThoseInLabelsAreRepaired) {
  for (std::size_t bit = 0; bit < 8 * bytes.size() && !HasFailure(); ++bit) {
    SCOPED_TRACE(bit);
    EXPECT_EQ(withstands(flipped(bytes, bit), index), bit / 8 >= graph_bytes);
  }
}

TEST_P(Damage, EveryTruncationIsReportedAndThoseInLabelsAreRepaired) {
  for (std::size_t size = 0; size < bytes.size() && !HasFailure(); ++size) {
    SCOPED_TRACE(size);
    EXPECT_EQ(withstands(bytes.substr(0, size), index), size >= graph_bytes);
  }
}

TEST_P(Damage, AnExtendedFileIsReportedAndRepaired) {
  EXPECT_TRUE(withstands(bytes + '\0', index));
  EXPECT_TRUE(withstands(bytes + bytes, index));
}

INSTANTIATE_TEST_SUITE_P(Kinds, Damage, testing::ValuesIn(kKinds), [](const auto& test) {
  std::string name = name_of(test.param);
  return name.replace(name.find('-'), 1, "_");
});

// As when a copy in place is cut short. Every record of both files is whole and in its place.
TEST(Splice, OfTwoIndexesIsReported) {
  const auto triangle = [](int weight) {
    Graph graph({.weighted = true});
    graph.add_edge("a", "b", weight);
    graph.add_edge("b", "c", 5);
    graph.add_edge("c", "a", 5);
    return index_to_bytes(Index::build(graph, {.ranking = Ranking::degree}));
  };
  const std::string old = triangle(1);
  const std::string fresh = triangle(2);
  ASSERT_EQ(old.size(), fresh.size());
  for (std::size_t cut = 0; cut < old.size(); ++cut) {
    const std::string splice = fresh.substr(0, cut) + old.substr(cut);
    EXPECT_EQ(damage_in(splice).empty(), splice == old || splice == fresh) << cut;
  }
}

TEST(Version, ANewerOneIsNamed) {
  std::string bytes = index_to_bytes(small_index()).substr(0, 16) + "anything at all";
  bytes[8] = 3;
  EXPECT_THAT(damage_in(bytes), HasSubstr("claims format version 3"));
  EXPECT_EQ(message_of<NewerFormat>(
                [&] { return IndexFile::from_bytes(forge::reseal(bytes), "my.dspc"); }),
            "my.dspc: the index has format version 3, newer than version 2 that this dspc reads; "
            "upgrade dspc to open it");
}

TEST(Signature, OtherFilesAreNoIndex) {
  for (const std::string& bytes :
       {std::string("1"), std::string("0 1\n1 2\n2 3\n3 4\n4 5\n"),
        std::string("\211PNG\r\n\032\n and so on"), std::string(99, 0)}) {
    EXPECT_EQ(message_of<NotAnIndex>([&] { return IndexFile::from_bytes(bytes, "edges.txt"); }),
              "edges.txt: not a dspc index");
  }
}

TEST(Signature, TellsOfATransferInTextMode) {
  std::string bytes = index_to_bytes(small_index());
  std::erase(bytes, '\r');
  EXPECT_THAT(damage_in(bytes), HasSubstr("text mode"));
}

}  // namespace
}  // namespace dspc::storage_test
