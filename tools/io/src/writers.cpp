#include "dspc/io/writers.hpp"

#include <fmt/format.h>

#include <array>
#include <ostream>

#include "dspc/reference/quoting.hpp"
#include "table/export_marks.hpp"

namespace dspc::io {
namespace {

std::vector<std::string> name_fields(const IndexContents& index) {
  std::vector<std::string> fields;
  fields.reserve(index.vertex_count());
  for (Rank vertex = 0; vertex < index.vertex_count(); ++vertex) {
    fields.push_back(tab_field(index.name(vertex)));
  }
  return fields;
}

// An index stores no canonical flags. A label lacks some of the shortest paths exactly when a
// higher hub joins its two ends at the same distance.
class CanonicalFlags {
 public:
  explicit CanonicalFlags(const IndexContents& index)
      : directed_(index.kind().directed), distance_(index.vertex_count(), kFar) {}

  // Takes the lists by rising rank, since a vertex's hubs rank above it.
  void add(Direction direction, const std::vector<IndexContents::Label>& labels) {
    for (const Reach& reach : current_) distance_[reach.hub] = kFar;
    current_.clear();
    for (const IndexContents::Label& label : labels) {
      current_.push_back({label.hub, label.distance});
      distance_.at(label.hub) = label.distance;
    }
    lists_[side(direction)].push_back(current_);
  }

  // For a label of the last list added, other than its vertex's own.
  [[nodiscard]] bool is_canonical(Direction direction, const IndexContents::Label& label) const {
    const Direction opposite = direction == Direction::in ? Direction::out : Direction::in;
    for (const Reach& reach : lists_[side(opposite)].at(label.hub)) {
      if (reach.hub != label.hub && reach.distance + distance_[reach.hub] <= label.distance) {
        return false;
      }
    }
    return true;
  }

 private:
  static constexpr std::uint64_t kFar = std::uint64_t{1} << 63;
  struct Reach {
    Rank hub;
    std::uint64_t distance;
  };

  [[nodiscard]] std::size_t side(Direction direction) const {
    return directed_ && direction == Direction::out ? 1 : 0;
  }

  bool directed_;
  std::array<std::vector<std::vector<Reach>>, 2> lists_;
  std::vector<Reach> current_;
  std::vector<std::uint64_t> distance_;  // By hub, in the current list.
};

}  // namespace

std::string tab_field(std::string_view name) {
  // At the top of a file, these would announce bzip2 and an XML encoding.
  const bool signature = name.starts_with("BZh9") || name.starts_with("<?xml");
  return signature ? reference::quote_always(name) : reference::quote_cell(name);
}

void append_answer(std::string& out, std::string_view source, std::string_view target,
                   const Answer& answer) {
  out +=
      fmt::format("{}\t{}\t{}\t{}\n", tab_field(source), tab_field(target),
                  answer.distance ? answer.distance->to_string() : "inf", answer.count.to_string());
}

void write_edges(std::ostream& out, const IndexContents& index) {
  const Kind kind = index.kind();
  const std::vector<std::string> names = name_fields(index);
  out << kExportMark << (kind.directed ? " directed" : " undirected")
      << (kind.weighted ? " weighted\n" : " unweighted\n");
  std::vector<IndexContents::Arc> arcs;
  for (Rank vertex = 0; vertex < names.size(); ++vertex) {
    index.arcs(vertex, Direction::out, arcs);
    for (const auto& [neighbour, weight] : arcs) {
      if (!kind.directed && neighbour < vertex) continue;
      out << names[vertex] << '\t' << names.at(neighbour);
      if (kind.weighted) out << '\t' << Decimal(weight, index.decimals());
      out << '\n';
    }
    if (arcs.empty()) index.arcs(vertex, Direction::in, arcs);
    if (arcs.empty()) out << kIsolatedMark << names[vertex] << '\n';
  }
}

void write_order(std::ostream& out, const IndexContents& index) {
  for (const std::string& name : name_fields(index)) out << name << '\n';
}

void write_labels(std::ostream& out, const IndexContents& index) {
  const bool directed = index.kind().directed;
  const std::vector<std::string> names = name_fields(index);
  CanonicalFlags flags(index);
  std::vector<IndexContents::Label> labels;
  std::string text;
  for (Rank vertex = 0; vertex < names.size() && out; ++vertex) {
    for (const Direction direction : {Direction::in, Direction::out}) {
      if (!directed && direction == Direction::out) break;
      const char* end = !directed ? "" : direction == Direction::in ? "\tin" : "\tout";
      index.labels(vertex, direction, labels);
      flags.add(direction, labels);
      text.clear();
      for (const IndexContents::Label& label : labels) {
        const bool canonical = label.hub == vertex || flags.is_canonical(direction, label);
        text += fmt::format("{}\t{}\t{}\t{}\t{}canonical{}\n", names[vertex], names[label.hub],
                            Decimal(label.distance, index.decimals()).to_string(),
                            label.count.to_string(), canonical ? "" : "non-", end);
      }
      out << text;
    }
  }
}

}  // namespace dspc::io
