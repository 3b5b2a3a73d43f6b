// The index loader, on files whose checksums hold. No file may crash it; and one that passes the
// checkers must load, answer as the naive counter does, and stay right through updates.
//
// An input that starts like an index file is one. Any other is a file without its framing, so that
// a mutation can resize a record: bytes for flags, decimals and the vertex count, then each
// payload after a byte for its length. Payloads beyond the last list are the records of a journal.

#include <algorithm>

#include "dspc/adapter.hpp"
#include "dspc/betweenness.hpp"
#include "dspc/index_file.hpp"
#include "dspc/paths.hpp"
#include "dspc/reference/check.hpp"
#include "dspc/reference/generators.hpp"
#include "dspc/reference/oracles.hpp"
#include "forge.hpp"
#include "fuzz.hpp"

namespace dspc::fuzz {
namespace {

constexpr Rank kProbed = 6;  // Vertices asked about in a file that is not known to be right.
constexpr int kUpdates = 4;

std::string file_of(std::string_view input) {
  if (input.size() < 3 || input.front() == '\211') return forge::reseal(std::string(input));
  const auto take_byte = [&] {
    const auto byte = static_cast<std::uint8_t>(input.front());
    input.remove_prefix(1);
    return byte;
  };
  forge::Parts parts{take_byte(), take_byte(), take_byte()};
  while (!input.empty()) {
    const std::size_t size = take_byte();
    input.remove_prefix(parts.payloads.emplace_back(input.substr(0, size)).size());
  }
  return forge::assemble(std::move(parts));
}

/// Whether the action ends without a `Refusal`. Any other exception is a finding.
template <class Refusal = DamagedIndex, class Action>
bool succeeds(Action action) {
  try {
    action();
    return true;
  } catch (const Refusal&) {
    return false;
  }
}

bool passes_checkers(const IndexFile& labelled) {
  // Without labels, all that can be wrong is a graph that does not load.
  if (!labelled.has_labels()) return succeeds([&] { return labelled.load({.threads = 1}); });
  return reference::check(*adapter::labelling_of(labelled), {.threads = 1}).passed();
}

template <class Queried>
void require_right_answers(const Queried& queried, const reference::Graph& graph) {
  const reference::NaiveCounter naive(graph);
  for (Rank s = 0; s < graph.vertex_count(); s += 1 + s / 4) {
    const reference::PathCounts right = naive.search(s);
    for (Rank t = 0; t < graph.vertex_count(); ++t) {
      require(adapter::to_reference(queried.query(graph.name(s), graph.name(t))) == right.answer(t),
              "an answer is the naive counter's");
    }
  }
}

/// Applies random updates, and returns the graph that they should leave.
reference::Graph update(Index& index, std::uint64_t seed) {
  reference::Graph graph = adapter::to_reference(index);
  reference::UpdateGenerator updates(seed);
  for (int i = 0; i < kUpdates; ++i) {
    const reference::Operation operation = updates.next(graph).value();
    reference::perform(operation, graph);
    index.apply(adapter::to_engine(operation));
  }
  return graph;
}

void require_right_index(Index index, std::uint64_t seed) {
  require_right_answers(index, adapter::to_reference(index));
  const reference::Graph graph = update(index, seed);
  require_right_answers(index, graph);
  require(passes_checkers(IndexFile::from_bytes(index_to_bytes(index))),
          "an updated index passes the checkers");
}

/// Wrong labels give wrong answers or errors, but nothing worse.
void use_wrong_index(Index index, std::uint64_t seed) {
  std::vector<Vertex> vertices = index.order();
  vertices.resize(std::min<std::size_t>(vertices.size(), kProbed));
  for (const Vertex v : vertices) {
    succeeds<Error>([&] { return PathSampler(index, vertices.back(), v, seed).draw(); });
    succeeds<Error>([&] { return group_betweenness(index, {&v, 1}); });
  }
  succeeds<Error>([&] {
    update(index, seed);
    return index_to_bytes(index);
  });
}

void test(const IndexFile& file, std::uint64_t seed) {
  for (Rank v = 0; v < std::min(file.vertex_count(), kProbed); ++v) {
    succeeds<Error>([&] { return file.query(file.name(v), file.name(v / 2)); });
  }

  const Options options{.deletion = seed % 2 == 0 ? Deletion::local : Deletion::decspc,
                        .threads = 1,
                        .dense_hubs = static_cast<unsigned>(seed / 2 % 8)};
  std::optional<Index> index;
  const bool loads = succeeds([&] { index = file.load(options); });
  if (!succeeds([&] { file.verify(1); })) {
    require(!loads, "a load verifies every byte");
    const bool repairs = succeeds([&] {
      file.verify_graph(1);
      index = Index::rebuild(file, options);
    });
    if (repairs) require_right_index(std::move(*index), seed);
    return;
  }

  const std::string again = index_to_bytes(file, 1);
  require(index_to_bytes(IndexFile::from_bytes(again), 1) == again, "what is read can be written");
  if (passes_checkers(file)) {
    require(loads, "a file that passes the checkers loads");
    require_right_answers(file, reference::graph_of(*adapter::labelling_of(file)));
    require_right_index(std::move(*index), seed);
  } else if (loads) {
    use_wrong_index(std::move(*index), seed);
  }
}

/// The records of a journal are whole or absent, wherever the file is cut or a byte is altered.
void test_journal(const IndexFile& file, std::string bytes, std::uint64_t seed) {
  const IndexFile::Journal journal = file.journal();
  if (journal.damaged) {
    require(!succeeds([&] { return file.load(); }), "a damaged journal is refused");
    return;
  }
  const std::size_t back = 1 + journal.torn_bytes + seed % journal.bytes;
  const auto cut = IndexFile::from_bytes(bytes.substr(0, bytes.size() - back)).journal();
  require(!cut.damaged && cut.records < journal.records, "a journal that is cut off is no damage");
  bytes[bytes.size() - back] ^= 1;
  const auto altered = IndexFile::from_bytes(std::move(bytes)).journal();
  require(altered.records == cut.records, "the records before an altered one stay");
  require(altered.damaged || cut.records + 1 == journal.records,
          "only the last record may be torn");
}

}  // namespace
}  // namespace dspc::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dspc;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  std::optional<IndexFile> file;
  const std::string bytes = fuzz::file_of(input);
  const std::uint64_t seed = std::hash<std::string_view>()(input);
  if (!fuzz::succeeds<Error>([&] { file = IndexFile::from_bytes(bytes); })) return 0;
  const IndexFile checkpoint = file->prefix(0);
  fuzz::test(checkpoint, seed);
  if (file->journal().records == 0) return 0;
  fuzz::test_journal(*file, bytes, seed);
  const IndexFile replayed = file->prefix(file->journal().records);
  const bool starts_right =
      fuzz::succeeds([&] { checkpoint.verify(1); }) && fuzz::passes_checkers(checkpoint);
  if (starts_right && fuzz::succeeds([&] { replayed.verify_graph(1); })) {
    fuzz::test(replayed, seed);
  } else {
    fuzz::succeeds<Error>([&] { return replayed.load({.threads = 1}); });
  }
  return 0;
}
