#include "graph_properties.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

#include "dspc/adapter.hpp"
#include "dspc/io/graph_file.hpp"
#include "dspc/io/limits.hpp"
#include "dspc/io/writers.hpp"
#include "fuzz.hpp"
#include "sample.hpp"

namespace dspc::fuzz {
namespace {

// A file may declare a million isolated vertices, and making them would take the fuzzer's time.
// Larger counts are refused at once, so they stay in.
bool may_declare_many_vertices(std::string_view bytes) {
  constexpr std::uint64_t kFew = 300;
  constexpr std::uint64_t kRefused = 2 * io::kMaxUnmentionedVertices;
  std::uint64_t number = 0;
  for (const char c : std::string(bytes) + ' ') {
    const bool digit = c >= '0' && c <= '9';
    if (!digit && c != '\0' && number > kFew && number < kRefused) return true;
    if (c != '\0') number = digit ? std::min(10 * number + (c - '0'), kRefused) : 0;
  }
  return false;
}

void require_simple(const io::GraphFile& file) {
  require(std::set(file.names.begin(), file.names.end()).size() == file.names.size(),
          "names are distinct");
  std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
  for (const auto& [from, to, weight] : file.edges) {
    require(from < file.names.size() && to < file.names.size(), "edges join vertices");
    require(from != to, "no loop is left");
    require(weight > 0 && (file.kind.weighted || weight == 1), "weights suit the kind");
    require(seen.emplace(from, to).second && (file.kind.directed || !seen.contains({to, from})),
            "no repeat is left");
  }
  // In a directed graph, an undirected listing gives two arcs.
  const std::uint64_t arcs = file.edges.size() + file.infinite_edges + file.repeats_merged;
  const std::uint64_t listed = file.edges_listed - file.loops_dropped - file.edges_skipped;
  require(arcs >= listed && arcs <= (file.kind.directed ? 2 : 1) * listed,
          "the summary accounts for every edge");
  require(std::ranges::none_of(file.read_as, [](unsigned char c) { return c < ' '; }) &&
              (file.edges.empty() || file.read_as.find("first edge") != std::string::npos),
          "one line shows the first edge");
}

reference::Graph ranked(const io::GraphFile& file, const std::vector<std::string>& order) {
  return adapter::to_reference(io::to_graph(file), order);
}

void require_export_to_read_back(const io::GraphFile& file) {
  // This throws if the reader let through weights that the engine cannot take.
  const Index index = Index::build(io::to_graph(file), file.names, {.threads = 1});
  std::ostringstream text;
  io::write_edges(text, *index.contents());
  io::LineReader input = io::LineReader::from_bytes(text.str(), "export");
  const io::GraphFile again = io::read_graph(input);
  require(again.names.size() == file.names.size() &&
              ranked(again, file.names) == ranked(file, file.names),
          "an export reads back as the same graph");
}

}  // namespace

int check_graph_reader(const char* format, const std::uint8_t* data, std::size_t size) {
  Sample sample(data, size);
  sample.options.format = io::parse_format(format);
  // An edge list may start with its sizes, but its vertices may well have long numbers.
  using enum io::Format;
  constexpr std::array kCounting = {konect, matrix_market, metis, dimacs, pajek};
  const bool counted =
      std::ranges::count(kCounting, sample.options.format.value_or(edge_list)) > 0 ||
      sample.options.size_line;
  if (counted && may_declare_many_vertices(sample.bytes)) return -1;

  const auto read = [&](io::LineReader& input) { return io::read_graph(input, sample.options); };
  const std::optional<io::GraphFile> file = sample.try_reading(sample.bytes, read);
  constexpr std::size_t kMostVertices = 60;
  if (file && file->names.size() > 100 * kMostVertices) return -1;
  if (file) require_simple(*file);
  if (file && file->names.size() > kMostVertices) return 0;
  if (file) require_export_to_read_back(*file);
  if (const std::optional<std::string> twin = sample.from_windows()) {
    const std::optional<io::GraphFile> same = sample.try_reading(*twin, read);
    require(file ? same && ranked(*same, {}) == ranked(*file, {}) : !same,
            "encoding and line ends do not matter");
  }
  return 0;
}

}  // namespace dspc::fuzz
