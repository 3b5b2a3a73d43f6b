#include "storage/reader.hpp"

#include <algorithm>
#include <atomic>

#include "storage/checksum.hpp"

namespace dspc::storage {
namespace {

constexpr std::size_t kVerifyGrain = 512;

/// Calls read(vertex, direction, list) for every list, and sums their sizes.
template <class Element, class Read>
std::uint64_t total_size(const Numbering& numbering, const detail::Workers& workers, Read read) {
  std::atomic<std::uint64_t> total = 0;
  workers.for_each(numbering.lists(), kVerifyGrain, [&](std::size_t begin, std::size_t end) {
    std::vector<Element> list;
    std::uint64_t sum = 0;
    for (std::size_t i = begin; i < end; ++i) {
      read(numbering.vertex(i), numbering.direction(i), list);
      sum += list.size();
    }
    total += sum;
  });
  return total;
}

}  // namespace

bool Reader::Table::fits(std::uint64_t limit) const {
  return record_bytes <= limit && records * kCheckBytes <= record_bytes && end() <= limit &&
         (records > 0 || record_bytes == 0);
}

void Reader::damaged(const std::string& part, const std::string& cause) const {
  throw DamagedFile(file_name() + ": damaged index: " + part + ": " + cause);
}

template <class Action>
auto Reader::within(const char* part, Action action) const {
  try {
    return action();
  } catch (const Malformed& fault) {
    damaged(part, fault.what());
  }
}

// The directory has no checksum of its own: a wrong entry frames bytes that fail the record's.
template <class Decode>
auto Reader::with_record(const Table& table, std::uint64_t number, Decode decode) const {
  try {
    const std::uint64_t place = number - table.first;
    const std::uint64_t width = table.width();
    const std::uint64_t before = place > 0 ? width : 0;
    std::string buffer;
    Cursor ends(source_.read(table.directory() + place * width - before, before + width, buffer));
    const std::uint64_t begin = place > 0 ? ends.word(width) : 0;
    const std::uint64_t end = ends.word(width);
    const bool is_last = place + 1 == table.records;
    expect(begin <= end && (is_last ? end == table.record_bytes : end < table.record_bytes),
           "its directory entry is out of range");
    const std::string_view record = source_.read(table.offset + begin, end - begin, buffer);
    return decode(unseal(record, header_.salt + number));
  } catch (const Malformed& fault) {
    damaged(numbering().describe(number), fault.what());
  }
}

Reader::Reader(Source source) : source_(std::move(source)) {
  header_ = within("the header", [&] {
    std::string buffer;
    const auto size = std::min<std::uint64_t>(Header::kMostBytes, source_.size());
    return Header::decode(source_.read(0, size, buffer), file_name());
  });
  // From here on the file's size bounds the vertex count, and so what anyone allocates for it.
  graph_ = {header_.size(), header_.record_bytes, 0, numbering().first_labels()};
  if (!graph_.fits(source_.size())) damaged("the graph", "the file is cut off");
  locate_labels();
}

void Reader::locate_labels() {
  const std::uint64_t end = header_.version() == 1 ? source_.size() : header_.checkpoint_bytes;
  if (end < graph_.end() || (header_.has_journal ? end > source_.size() : end != source_.size()))
    return;
  if (!header_.has_labels) {
    if (end == graph_.end()) labels_ = Table{end};
    return;
  }
  const std::uint64_t limit = end - Trailer::kBytes;
  try {
    std::string buffer;
    const Trailer trailer = Trailer::decode(source_.read(limit, Trailer::kBytes, buffer), header_);
    const Table table{graph_.end(), trailer.record_bytes, graph_.records, numbering().lists()};
    if (table.fits(limit) && table.end() == limit) labels_ = table;
    label_count_ = trailer.label_count;
  } catch (const Malformed&) {
    labels_.reset();  // The graph may still serve a repair.
  }
}

const Reader::Table& Reader::label_table() const {
  if (!labels_)
    damaged(header_.has_labels ? "the labels" : "the graph",
            "the file is cut off, extended, or altered at its end");
  return *labels_;
}

IndexFile::Summary Reader::summary() const {
  return {.format_version = header_.version(),
          .kind = numbering().kind,
          .vertex_count = numbering().vertices,
          .edge_count = header_.arc_count / 2,
          .label_count = label_count_,
          .graph_bytes = graph_.end(),
          .label_bytes = header_.has_labels ? label_table().end() + Trailer::kBytes - graph_.end()
                                            : label_table().record_bytes,
          .file_bytes = source_.size()};
}

void Reader::require_vertex(Rank vertex) const {
  if (vertex >= numbering().vertices) throw InvalidArgument("no vertex has this rank");
}

std::string Reader::name(Rank vertex) const {
  require_vertex(vertex);
  return with_record(graph_, vertex, [](std::string_view payload) { return std::string(payload); });
}

Rank Reader::lookup(std::uint64_t place) const {
  constexpr std::uint64_t kFull = Numbering::kRanksPerLookup;
  const Rank vertices = numbering().vertices;
  const unsigned width = width_of(vertices);
  const std::uint64_t record = place / kFull;
  return with_record(graph_, numbering().first_lookup() + record, [&](std::string_view payload) {
    expect(payload.size() == std::min(kFull, vertices - record * kFull) * width,
           "it has the wrong size");
    const std::uint64_t vertex = load_word(&payload[place % kFull * width], width);
    expect(vertex < vertices, "it lists a vertex that does not exist");
    return static_cast<Rank>(vertex);
  });
}

std::optional<Rank> Reader::find(std::string_view name) const {
  for (std::uint64_t low = 0, high = numbering().vertices; low < high;) {
    const std::uint64_t middle = (low + high) / 2;
    const Rank vertex = lookup(middle);
    const int order = this->name(vertex).compare(name);
    if (order == 0) return vertex;
    if (order < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return std::nullopt;
}

void Reader::arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const {
  require_vertex(vertex);
  with_record(graph_, numbering().first_arcs() + numbering().list(vertex, direction),
              [&](std::string_view payload) { decode_arcs(payload, numbering(), result); });
}

void Reader::labels(Rank vertex, Direction direction, std::vector<Label>& result) const {
  require_vertex(vertex);
  if (!header_.has_labels) throw NoLabels();
  with_record(label_table(), numbering().first_labels() + numbering().list(vertex, direction),
              [&](std::string_view payload) { decode_labels(payload, vertex, result); });
}

std::uint64_t Reader::longest_list(const detail::Workers& workers) const {
  std::vector<std::uint64_t> sizes(header_.has_labels ? numbering().lists() : 0);
  workers.for_each(sizes.size(), kVerifyGrain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t list = begin; list < end; ++list) {
      sizes[list] = with_record(label_table(), numbering().first_labels() + list, count_labels);
    }
  });
  return sizes.empty() ? 0 : std::ranges::max(sizes);
}

void Reader::verify_graph(const detail::Workers& workers) const {
  // Names that strictly rise are distinct, so the lookup lists every vertex and this reads them
  // all.
  workers.for_each(numbering().vertices, kVerifyGrain, [&](std::size_t begin, std::size_t end) {
    std::string previous = begin > 0 ? name(lookup(begin - 1)) : "";
    for (std::size_t place = begin; place < end; ++place) {
      std::string current = name(lookup(place));
      if (place > 0 && current <= previous) damaged("the names", "they repeat or are out of order");
      previous = std::move(current);
    }
  });
  const auto read = [&](Rank v, Direction way, std::vector<Arc>& list) { arcs(v, way, list); };
  if (total_size<Arc>(numbering(), workers, read) != header_.arc_count) {
    damaged("the edges", "their number is not the header's");
  }
}

void Reader::verify_labels(const detail::Workers& workers) const {
  const auto read = [&](Rank v, Direction way, std::vector<Label>& list) { labels(v, way, list); };
  verify_label_count(header_.has_labels ? total_size<Label>(numbering(), workers, read) : 0);
}

void Reader::verify_label_count(std::uint64_t count) const {
  if (count != summary().label_count) damaged("the labels", "their number is not the trailer's");
}

Reader Reader::with_graph_preloaded() const {
  Reader copy = *this;
  copy.source_ = within("the graph", [&] { return source_.preloaded(graph_.end()); });
  return copy;
}

}  // namespace dspc::storage
