// Files of format 2, as their readers see them.

#include "forge.hpp"
#include "live/support.hpp"

namespace dspc::live_test {
namespace {

class Journal : public InFolder {
 protected:
  /// The file after each number of the story's batches.
  std::vector<std::string> files_of(const Story& story, Layout layout = {}) {
    IndexWriter(path, {}, files).save(story.build(0, layout));
    LiveIndex live = LiveIndex::open(path, live_options(files, layout));
    std::vector<std::string> all = {read_file(path)};
    for (const auto& batch : story.batches) {
      live.apply(batch);
      all.push_back(read_file(path));
    }
    return all;
  }

  NoSyncs files;
};

TEST_F(Journal, EveryCallOfAReaderSeesIt) {
  for (const Kind kind : kAllKinds) {
    const Story story("random:12", kind, 9);
    for (const Layout layout : kLayouts) {
      const IndexFile file = IndexFile::from_bytes(files_of(story, layout).back());
      const Index right = story.build(9, layout);
      file.verify();
      EXPECT_EQ(file.journal().records, 9);
      EXPECT_EQ(index_to_bytes(file), index_to_bytes(right));
      EXPECT_TRUE(story.is_at(file.load(), 9));
      EXPECT_TRUE(story.is_at(file.prefix(4).load(), 4));
      EXPECT_EQ(file.summary().edge_count, right.edge_count());
      for (Rank v = 0; v < file.vertex_count(); ++v) {
        EXPECT_EQ(file.find(file.name(v)), v);
        EXPECT_EQ(file.query(file.name(0), file.name(v)), right.query(file.name(0), file.name(v)));
      }
    }
  }
}

TEST_F(Journal, AReaderFollowsAWriterThroughRecordsAndCheckpoints) {
  const Story story("random:12", {.weighted = true}, 12);
  IndexWriter(path, {}, files).save(story.build(0));
  IndexFile file = IndexFile::open(path, IndexFile::Access::map);
  LiveIndex live = LiveIndex::open(path, live_options(files, {}, 5));
  for (std::size_t i = 0; i < story.batches.size(); ++i) {
    live.apply(story.batches[i]);
    EXPECT_EQ(index_to_bytes(file), index_to_bytes(story.build(i)));
    EXPECT_TRUE(file.refresh());
    EXPECT_FALSE(file.refresh());
  }
  EXPECT_EQ(index_to_bytes(file), index_to_bytes(story.build(12)));
}

TEST_F(Journal, AReaderNoticesAFileThatIsOverwrittenInPlace) {
  const Story story("cycle:4", {}, 3);
  const std::vector<std::string> all = files_of(story);
  write_file(path, all[3] + "torn");
  IndexFile file = IndexFile::open(path);
  write_file(path, all[3]);
  EXPECT_FALSE(file.refresh());
  EXPECT_EQ(file.journal().torn_bytes, 0);
  for (const auto& [bytes, state] : {std::pair{all[1], 1}, {index_to_bytes(story.build(2)), 2}}) {
    write_file(path, bytes);
    EXPECT_TRUE(file.refresh());
    EXPECT_EQ(index_to_bytes(file), index_to_bytes(story.build(state)));
  }
}

TEST_F(Journal, AnAlteredByteIsAnErrorUnlessItIsInTheLastRecord) {
  const Story story("cycle:4", {.weighted = true}, 3);
  const std::vector<std::string> all = files_of(story);
  for (std::size_t at = 0; at < all.back().size(); ++at) {
    std::string bytes = all.back();
    bytes[at] ^= 0x10;
    if (at < all[0].size()) {
      EXPECT_NE(damage_in(bytes), "") << at;
      continue;
    }
    const std::size_t sound = at < all[1].size() ? 0 : at < all[2].size() ? 1 : 2;
    const IndexFile file = IndexFile::from_bytes(bytes);
    EXPECT_TRUE(story.is_at(file.prefix(99).load(), sound)) << at;
    if (sound == 2) {
      EXPECT_EQ(file.journal().torn_bytes, bytes.size() - all[2].size());
      continue;
    }
    EXPECT_THAT(damage_in(bytes),
                HasSubstr("record " + std::to_string(sound + 1) + " of the journal"));
    EXPECT_THAT(message_of([&] { return file.query("0", "0"); }), HasSubstr("dspc check --repair"));
    write_file(path, bytes);
    EXPECT_THROW(LiveIndex::open(path), DamagedIndex);
    EXPECT_EQ(read_file(path), bytes);
  }
}

TEST_F(Journal, AMissingOrRepeatedRecordIsDamage) {
  const std::vector<std::string> all = files_of({"cycle:4", {}, 3});
  const std::string last = all[3].substr(all[2].size());
  EXPECT_THAT(damage_in(all[1] + last), HasSubstr("record 2"));
  EXPECT_THAT(damage_in(all[3] + last), HasSubstr("record 4"));
  EXPECT_NE(damage_in(all[0].substr(0, all[0].size() - 1)), "");
}

TEST_F(Journal, ARecordThatIsNoValidBatchIsDamage) {
  forge::Parts parts = forge::disassemble(files_of({"cycle:4", {}, 0}).front());
  parts.payloads.emplace_back("\3\1x\0", 4);
  EXPECT_EQ(index_from_bytes(forge::assemble(parts)).vertex_count(), 5);
  for (const std::string& payload :
       {std::string("\4\1y\0", 4), std::string("\7"), std::string("\3\11y")}) {
    parts.payloads.push_back(payload);
    EXPECT_THAT(damage_in(forge::assemble(parts)), HasSubstr("record 2 of the journal"));
    parts.payloads.pop_back();
  }
}

TEST(NoLabels, AFileThatIsAlteredCutOrExtendedIsDamaged) {
  const std::string right = index_to_bytes(small_index().without_labels());
  for (std::size_t at = 0; at < right.size(); ++at) {
    std::string bytes = right;
    bytes[at] ^= 1;
    EXPECT_NE(damage_in(bytes), "") << at;
    EXPECT_NE(damage_in(right.substr(0, at)), "") << at;
  }
  EXPECT_NE(damage_in(right + "x"), "");
}

// The files in format-2/ must never change. Their graphs are those of format-1/.
TEST_F(Journal, TheSampleFilesOfFormat2OpenAndAreWhatWeWrite) {
  using enum Update::Operation;
  for (const Kind kind : kKinds) {
    const Specimen specimen(kind);
    Index index = Index::build(specimen.graph, specimen.order, {.threads = 1});
    const std::string without_labels = index_to_bytes(index.without_labels());
    IndexWriter(path, {}, files).save(index);
    LiveIndex live = LiveIndex::open(path, live_options(files));
    const std::vector<std::vector<Update>> batches = {
        {insertion("j0", "two words", kind.weighted ? Decimal(25, 3) : 1), deletion("j0", "u0")},
        {{add_vertex, "new\n"}, {remove_vertex, "\xff\xfe"}},
        {kind.weighted ? Update{set_weight, "j0", "l0", 7} : insertion("alone", "")}};
    for (const auto& batch : batches) {
      live.apply(batch);
      index.apply(batch);
    }
    const fs::path samples = fs::path(DSPC_SOURCE_DIR) / "proptests/storage/format-2";
    const fs::path with_journal = samples / (name_of(kind) + "-journal.dspc");
    const fs::path for_search = samples / (name_of(kind) + "-search.dspc");
    EXPECT_EQ(read_file(with_journal), read_file(path));
    EXPECT_EQ(index_to_bytes(load_index(with_journal)), index_to_bytes(index));
    EXPECT_EQ(read_file(for_search), without_labels);
    EXPECT_EQ(index_to_bytes(load_index(for_search)), without_labels);
    // The version is what makes a reader of format 1 refuse them.
    for (const fs::path& file : {with_journal, for_search}) EXPECT_EQ(read_file(file).at(8), 2);
  }
}

}  // namespace
}  // namespace dspc::live_test
