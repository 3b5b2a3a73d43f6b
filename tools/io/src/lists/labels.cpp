#include <fmt/format.h>

#include <stdexcept>

#include "dspc/io/label_file.hpp"
#include "dspc/io/limits.hpp"
#include "lists/rows.hpp"
#include "table/headings.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

/// Where a header puts the parts of a label, in their usual order. Empty if it does not name the
/// first three, or if all that it names stand where they would without a header.
std::vector<std::size_t> label_columns(const Fields& header) {
  const auto vertex = find_heading(header, "vertex node");
  const auto hub = find_heading(header, "hub landmark");
  const auto distance = find_heading(header, "distance dist");
  if (!vertex || !hub || !distance) return {};
  std::vector<std::size_t> columns = {*vertex, *hub, *distance};
  if (const auto count = find_heading(header, "count paths")) {
    columns.push_back(*count);
    if (const auto flag = find_heading(header, "canonical flag")) columns.push_back(*flag);
  }
  bool as_usual = is_heading(header[1], "hub");
  for (std::size_t i = 0; i < columns.size(); ++i) as_usual = as_usual && columns[i] == i;
  if (const auto direction = find_heading(header, "direction side")) {
    columns.push_back(*direction);
    as_usual = as_usual && *direction + 1 == header.size();
  }
  return as_usual ? std::vector<std::size_t>() : columns;
}

class LabelReader {
 public:
  /// Without `has_counts`, the first label tells.
  LabelReader(LineReader& input, reference::Graph graph, std::optional<bool> has_counts)
      : input_(input),
        graph_(std::move(graph)),
        decimals_(graph_.decimals()),
        has_counts_(has_counts) {
    for (Lists& side : lists_) side.resize(graph_.vertex_count());
  }

  LabelFile read() && {
    const auto is_header = [](const Fields& row) {
      return is_heading(row[1], "hub") || !label_columns(row).empty();
    };
    while (const std::optional<std::string_view> line = input_.next()) {
      if (!trim_front(*line).starts_with("# ") && split_label(*line)) {
        read_label();
      } else if (!is_blank_or_comment(*line, "#%") && !is_empty_row(*line)) {
        const std::string text(*line);
        if (first_line_ != 0 || !skip_header(input_, text, is_header, row_)) reject(text);
        follow_header();
      }
    }
    const bool distances_only = has_counts_ == false;
    return {std::move(*this).table(), distances_only};
  }

 private:
  using Lists = std::vector<std::vector<reference::Label>>;

  void follow_header() {
    columns_ = label_columns(row_);
    if (!columns_.empty() && columns_.size() < row_.size()) {
      input_.note(fmt::format("ignored {} of the header's {}", row_.size() - columns_.size(),
                              counted(row_.size(), "column")));
    }
  }

  void pick_cells(const Fields& row) {
    cells_.clear();
    if (columns_.empty()) cells_.assign(row.all().begin(), row.all().end());
    for (const std::size_t column : columns_) cells_.push_back(row[column]);
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  }

  [[nodiscard]] std::string_view cell(std::size_t i) const {
    return i < cells_.size() ? cells_[i] : "";
  }

  bool split_label(std::string_view line) {
    const auto has_columns = [&](std::size_t least) {
      const auto is_label = [&](const Fields& row) {
        pick_cells(row);
        vertex_ = graph_.find(cell(0));
        hub_ = graph_.find(cell(1));
        return cells_.size() >= least && vertex_ && hub_;
      };
      return split_to_pass(line, is_label, row_);
    };
    // Where a line splits in two ways, the one that leaves room for a count comes first.
    return (has_counts_ != false && has_columns(4)) || (has_counts_ != true && has_columns(3));
  }

  [[noreturn]] void reject(std::string_view line) {
    split_by_marks(line, row_);
    if (!row_.error().empty()) input_.fail(row_.error());
    pick_cells(row_);
    if (cells_.size() < (has_counts_ == true ? 4 : 3)) refuse_columns(excerpt(line));
    input_.fail("unknown vertex " + excerpt(cell(graph_.find(cell(0)) ? 1 : 0)));
  }

  [[noreturn]] void refuse_columns(const std::string& found) const {
    input_.fail(fmt::format("expected vertex, hub{}{}, not {}",
                            has_counts_ == true ? ", distance and count" : " and distance",
                            first_line_ != 0 ? fmt::format(", as on line {}", first_line_) : "",
                            found));
  }

  void read_label() {
    const bool directed = graph_.kind().directed;
    const std::string_view last = cells_.back();
    if (is_among(last, "in out") != directed) {
      input_.fail(directed
                      ? "a directed graph's label ends with a column that is in or out"
                      : "an undirected graph's label has no in or out; is --directed missing?");
    }
    const std::size_t columns = cells_.size() - (directed ? 1 : 0);
    if (!has_counts_) has_counts_ = columns > 3;
    if (columns < 3 || *has_counts_ != (columns > 3)) {
      refuse_columns(counted(columns, "column") + (directed ? " before the direction" : ""));
    }
    if (columns > 5) input_.fail("a label has no column " + excerpt(cell(5)) + " after its flag");
    if (first_line_ == 0) first_line_ = input_.line_number();

    const reference::Distance distance = read_distance(cell(2));
    lists_[same_word(last, "out") ? 1 : 0][*vertex_].emplace_back(
        *hub_, distance, columns > 3 ? read_count(cell(3)) : reference::Count(1),
        read_flag(columns > 4 ? cell(4) : ""));
  }

  [[nodiscard]] reference::Canonical read_flag(std::string_view text) const {
    if (text.empty()) return reference::Canonical::unstated;
    if (same_word(text, "canonical")) return reference::Canonical::yes;
    if (same_word(text, "non-canonical")) return reference::Canonical::no;
    input_.fail("expected canonical or non-canonical, not " + excerpt(text));
  }

  [[nodiscard]] reference::Count read_count(std::string_view text) const {
    if (text.size() > kMaxCountDigits) {
      input_.fail(fmt::format("the count is longer than the limit of {} digits", kMaxCountDigits));
    }
    if (!parse_whole(text)) input_.fail("the count " + excerpt(text) + " is not a whole number");
    return reference::Count::parse(text.substr(0, text.find('.')));
  }

  reference::Distance read_distance(std::string_view text) {
    std::string pointed(text);
    std::ranges::replace(pointed, ',', '.');
    reference::Decimal distance;
    try {
      distance = reference::Decimal::parse(pointed);
    } catch (const std::invalid_argument&) {
      input_.fail("the distance " + excerpt(text) + " is not a number that an index can hold");
    }
    if (distance.decimals() > decimals_) refine(distance.decimals());
    return in_units(distance);
  }

  [[nodiscard]] reference::Distance in_units(reference::Decimal distance) const {
    const std::optional<std::uint64_t> units = distance.in_units(decimals_);
    if (!units) refuse_units();
    return *units;
  }

  [[noreturn]] void refuse_units() const {
    input_.fail(
        fmt::format("distances and weights with {} decimals do not fit 64 bits", decimals_));
  }

  // A distance finer than any weight is wrong, but it is for the checker to say so.
  void refine(unsigned decimals) {
    const unsigned before = std::exchange(decimals_, decimals);
    for (Lists& side : lists_) {
      for (std::vector<reference::Label>& list : side) {
        for (reference::Label& label : list) label.distance = in_units({label.distance, before});
      }
    }
  }

  reference::LabelTable table() && try {
    reference::LabelTable table(std::move(graph_), decimals_);
    for (const reference::Direction direction : directions(table.kind())) {
      Lists& side = lists_[slot(table.kind(), direction)];
      for (reference::Rank vertex = 0; vertex < side.size(); ++vertex) {
        std::ranges::sort(side[vertex], {}, &reference::Label::hub);
        table.at(vertex, direction) = std::move(side[vertex]);
      }
    }
    return table;
  } catch (const std::overflow_error&) {
    refuse_units();
  }

  LineReader& input_;
  reference::Graph graph_;
  unsigned decimals_;
  std::optional<bool> has_counts_;
  std::uint64_t first_line_ = 0;      // That holds a label.
  std::array<Lists, 2> lists_;        // In-labels and out-labels.
  std::vector<std::size_t> columns_;  // From label_columns().
  Fields row_;
  std::vector<std::string_view> cells_;    // Of `row_`, in the usual order.
  std::optional<reference::Rank> vertex_;  // Of `row_`.
  std::optional<reference::Rank> hub_;
};

}  // namespace

reference::LabelTable read_labels(LineReader& input, reference::Graph graph) {
  return LabelReader(input, std::move(graph), true).read().table;
}

LabelFile read_label_file(LineReader& input, reference::Graph graph) {
  return LabelReader(input, std::move(graph), std::nullopt).read();
}

}  // namespace dspc::io
