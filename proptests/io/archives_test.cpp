#include "dspc/io/limits.hpp"
#include "io/packing.hpp"
#include "io/support.hpp"

namespace dspc::io::tests {
namespace {

const std::vector<Packer> kArchives = {{"zip", nullptr}, {"ustar", nullptr}, {"gnutar", "gzip"},
                                       {"pax", "bzip2"}, {"ustar", "xz"},    {"ustar", "zstd"}};
const std::vector<Packer> kCompressors = {{"raw", "bzip2"}, {"raw", "xz"}, {"raw", "zstd"}};

TEST(Archives, CompressionDoesNotMatter) {
  for (const Packer& packer : kCompressors) {
    const std::string bytes = packer.pack({{"g", "a b\n"}});
    expect_graph(bytes, "a-b");
    expect_graph(bytes + packer.pack({{"g", "b c\n"}}), "a-b | b-c");
    expect_graph(packer.pack({{"g", ""}}), "");
    expect_remedy({bytes, {.member = "g"}}, "leave out --member", {}, "a-b");
  }
  expect_graph({kCompressors[1].pack({{"g", "a x b\n"}}), {}, "g.sif.xz"}, "a-b");
}

TEST(Archives, TheOneGraphIsFoundAmongItsCompanions) {
  for (const Packer& packer : kArchives) {
    const File file(packer.pack({{"readme.html", "<html>"},
                                 {"__MACOSX/._g.sif", "x"},
                                 {"data/g.sif", "a x b\n"},
                                 {"data/g.node_labels", "1,2\n"}}));
    expect_graph(file, "a-b");
    expect_remedy(file, "--member", {.member = "g.node_labels"}, "1-2");
  }
  expect_graph(kArchives[0].pack({{"g.txt.gz", Packer{"raw", "gzip"}.pack({{"g", "a b\n"}})}}),
               "a-b");
}

TEST(Archives, SeveralGraphsAreListed) {
  for (const Packer& packer : kArchives) {
    const File file(packer.pack({{"x/one.txt", "a b\nc\n"}, {"x/two.edges", "c d\n"}}));
    expect_refused(file, 1, "'x/one.txt', 'x/two.edges'");
    expect_remedy(file, "--member NAME", {.member = "x/two.edges"}, "c-d");
    expect_refused({file.text, {.member = "one.txt"}}, 2, "(in 'x/one.txt')");
    expect_refused({file.text, {.member = "three"}}, 1, "no 'three'");
  }
  expect_refused(kArchives[0].pack({{"[Content_Types].xml", "x"}}), 1, "workbook");
  expect_refused(kArchives[0].pack({{"g.xz", kCompressors[1].pack({{"g", "a b\n"}})}}), 1,
                 "unpack the outer");
}

TEST(Archives, DamageNeverGivesAnotherGraph) {
  std::vector<Packer> packers = kCompressors;
  // A bare tar file has no checksum of its contents.
  std::ranges::copy_if(kArchives, std::back_inserter(packers), [](const Packer& packer) {
    return packer.filter != nullptr || std::string_view(packer.format) == "zip";
  });
  for (const Packer& packer : packers) {
    const std::string whole = packer.pack({{"g", "10 20\n20 30\n30 40\n"}});
    const auto expect_safe = [](const std::string& bytes) {
      EXPECT_THAT(outcome([&] { return sketch(File(bytes).read()); }),
                  testing::AnyOf("10-20 | 20-30 | 30-40", testing::StartsWith("g:")));
    };
    for (std::size_t place = 10; place < whole.size(); place += 5) {
      expect_safe(whole.substr(0, place));
      // zstd's checksum is optional, and this writer leaves it out.
      if (packer.filter != nullptr && std::string_view(packer.filter) == "zstd") continue;
      std::string flipped = whole;
      flipped[place] ^= 1;
      expect_safe(flipped);
    }
  }
}

TEST(Archives, EveryPackedByteIsUsed) {
  expect_refused(input_file("second-stream-cut.txt.bz2"), 3, "damaged");
  std::vector<Packer> packers = kCompressors;
  packers.push_back({"raw", "gzip"});
  packers.insert(packers.end(), kArchives.begin(), kArchives.end());
  for (const Packer& packer : packers) {
    SCOPED_TRACE(std::string(packer.format) + ' ' +
                 (packer.filter != nullptr ? packer.filter : ""));
    const std::string first = packer.pack({{"g", "a b\n"}});
    const std::string second = packer.pack({{"h", "b c\n# long enough to cut\n"}});
    const auto read = [](const std::string& bytes) {
      return outcome([&] { return sketch(File(bytes).read()); });
    };
    for (const std::size_t kept : {1, 2, 3, 4, 9, 13, 14, 20}) {
      EXPECT_THAT(read(first + second.substr(0, kept)), testing::StartsWith("g:")) << kept;
    }
    EXPECT_THAT(read(first + '!' + second.substr(1)), testing::StartsWith("g:"));
    EXPECT_THAT(read(first + second), testing::AnyOf("a-b | b-c", testing::StartsWith("g:")));
  }
  expect_graph(kCompressors[0].pack({{"g", "a b\n"}}) + std::string(512, '\0'), "a-b");
}

TEST(Archives, WhatIsValidIsNotCalledDamaged) {
  std::string zip = kArchives[0].pack({{"g", "a b\n"}});
  zip.back() = 80;  // The high byte of the comment's length.
  expect_graph(zip + std::string(80 << 8, 'c'), "a-b");

  // A frame with a window of 2^28 bytes, and one block that is stored as it is.
  const std::string long_window(
      "\x28\xB5\x2F\xFD\x00\x90\x21\x00\x00"
      "a b\n",
      13);
  EXPECT_THAT(outcome([&] { return sketch(File(long_window).read()); }),
              testing::AnyOf("a-b", HasSubstr("zstd -dc --long")));
}

TEST(Archives, MayArriveOneByteAtATime) {
  for (const Packer& packer : kArchives) {
    const std::string bytes = packer.pack({{"g", "a b\n"}});
    Pipe pipe;
    LineReader input(pipe.path());
    std::size_t sent = 0;
    input.before_waiting(
        [&] { sent < bytes.size() ? pipe.send({&bytes[sent++], 1}) : pipe.close(); });
    EXPECT_EQ(sketch(read_graph(input)), "a-b") << packer.format;
  }
}

TEST(Archives, ExpansionIsBounded) {
  const std::string zeros(kFreeExpansionBytes + kFreeExpansionBytes / 4, '\0');
  expect_refused(kArchives.back().pack({{"README", zeros}, {"g", "a b\n"}}), 1,
                 "1100 times its size");
}

}  // namespace
}  // namespace dspc::io::tests
