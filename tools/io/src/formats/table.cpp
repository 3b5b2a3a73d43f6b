// Edge lists, CSV and TSV: an edge a row.

#include <fmt/format.h>

#include <array>

#include "formats/formats.hpp"
#include "table/columns.hpp"
#include "table/doubts.hpp"
#include "table/export_marks.hpp"
#include "table/headings.hpp"
#include "table/layout.hpp"
#include "table/row_edges.hpp"
#include "table/row_reader.hpp"
#include "table/size_line.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

class TableReader {
 public:
  TableReader(GraphBuilder& graph, Format format)
      : graph_(graph),
        input_(graph.input()),
        marks_(comment_marks(graph.options())),
        exported_(read_export_line()),
        guessing_(!exported_ && !has_layout_options(graph.options())),
        sizes_(graph, guessing_ && graph.doubt().empty()),
        layout_(exported_ ? Layout{.dialect = {'\t', true}}
                          : find_layout(input_, graph.options(), format)),
        top_(layout_.heading, layout_.dialect),
        columns_(choose_columns(layout_, graph)),
        edges_(graph, top_, columns_),
        watching_(is_guess()) {
    if (guessing_) weigh_other_readings();

    const char delimiter = layout_.dialect.delimiter;
    if (delimiter == ';') graph.weights().expect_decimal_commas();
    graph.declare_format(layout_.dialect.escapes || delimiter == kBlanks ? Format::edge_list
                         : delimiter == '\t'                             ? Format::tsv
                                                                         : Format::csv);
  }

  void read() {
    while (const std::optional<std::string_view> line = input_.next()) {
      line_ = input_.line_number();
      if (is_blank_or_comment(*line, marks_) && !is_row_after_all(trim_front(*line))) continue;
      if (line->starts_with('(') && is_row_count(*line)) {
        row_counts_.add(line_);
      } else if (split(*line)) {
        read_row();
      }
    }
    judge_guess();
    judge_numbered_header();
    if (!sizes_.settle()) {
      line_ = sizes_.line();
      if (split(sizes_.text())) read_row();
    }
    judge_long_rows();
    if (!exported_) edges_.note_missing_ends();
    row_counts_.report(input_,
                       "skipped as a database's count of its rows; quotes make names of it");
    short_rows_.report(input_,
                       "the row is narrower than the header, and between blanks an empty cell "
                       "shifts the columns; tabs or commas keep them apart");
    repeated_headers_.report(input_, "the header comes again, and was skipped");
    marked_rows_.report(input_,
                        "read as an edge, though it starts with a comment mark; "
                        "--comments MARKS skips such lines");
    skipped_rows_.report(input_,
                         "skipped as a comment, though it looks like an edge; "
                         "--comments none reads such lines");
    if (announced_edges_ && graph_.edges_listed() != *announced_edges_ &&
        graph_.edges_listed() != 2 * *announced_edges_) {
      input_.note(fmt::format("a comment declares {} edges but the file holds {}; is it truncated?",
                              *announced_edges_, graph_.edges_listed()));
    }
  }

 private:
  using Header = Layout::Header;

  [[noreturn]] void fail(const std::string& cause) const { input_.fail_at(line_, cause); }

  [[nodiscard]] bool is_guess() const {
    return layout_.header != Header::none && layout_.header != Header::certain;
  }

  void weigh_other_readings() {
    if (layout_.may_have_row_names) {
      graph_.doubt(
          "the header is one field short; if column 1 holds the rows' names, --source-column 2 "
          "--target-column 3 passes over it");
    }
    if (layout_.has_header()) return;
    const Sample sample(input_, graph_.options(), layout_.dialect);
    if (!graph_.options().delimiter || layout_.dialect.delimiter != kBlanks) {
      graph_.doubt(doubt_about_columns(sample));
    }
    numbered_ =
        layout_.dialect.delimiter != kBlanks && top_[0] == "0" && is_numbered_header(top_.all());
    numbered_stands_apart_ = numbered_ && may_start_with_numbered_header(sample);
  }

  bool read_export_line() {
    std::string_view line = input_.peek().value_or("");
    if (!line.starts_with(kExportMark)) return false;
    line.remove_prefix(kExportMark.size());
    graph_.declare_direction(take_word(line) == "directed" ? Way::one_way : Way::both_ways);
    if (take_word(line) == "weighted") graph_.declare_weights();
    input_.next();
    return true;
  }

  // For a line that is empty or starts with a comment mark. "#metoo,#news" is a row of a CSV file.
  bool is_row_after_all(std::string_view line) {
    if (line.empty()) return false;
    if (line.size() == 1 || is_blank(line[1])) {
      read_comment(line);
      return false;
    }
    if (graph_.options().comments) return false;
    if (layout_.has_header() && line_ <= layout_.heading_line) return false;
    if (top_.empty()) {  // Every line starts with a mark.
      skipped_rows_.add(line_);
      return false;
    }
    row_.split(line, layout_.dialect);
    if (row_.size() < 2 || row_.size() != columns_.count) return false;
    const bool is_row = !layout_.dialect.escapes && line_ > layout_.heading_line;
    (is_row ? marked_rows_ : skipped_rows_).add(line_);
    return is_row;
  }

  void read_comment(std::string_view line) {
    if (exported_ && line.starts_with(kIsolatedMark)) {
      row_.split(line.substr(kIsolatedMark.size()), layout_.dialect);
      if (row_.size() != 1) fail("expected the name of one isolated vertex");
      graph_.add_vertex(row_[0]);
    } else if (line.starts_with("# Nodes: ")) {
      // SNAP's "# Nodes: 5 Edges: 7".
      row_.split(line, {});
      if (row_[3] == "Edges:") announced_edges_ = parse_whole(row_[4]);
    }
  }

  // Fills `row_`, and says whether the row holds anything.
  bool split(std::string_view line) {
    const Dialect dialect = layout_.dialect;
    row_.split(line, dialect);
    if (row_.ends_in_quotes() && !dialect.escapes) {
      joined_ = join_quoted_lines(input_, line);
      line = joined_;  // Reading on has ended the old view.
      row_.split(line, dialect);
    }
    // Lines that someone added to an edge list often have spaces for its tabs.
    if (row_.size() == 1 && dialect.delimiter == '\t' && dialect.escapes &&
        !graph_.options().delimiter) {
      row_.split(line, {kBlanks, true});
    }
    if (!row_.error().empty()) fail(row_.error());
    return row_.size() > 1 || !(row_.empty() || is_empty_row(line));
  }

  void read_row() {
    if (edges_.skips(row_.all(), line_)) return;
    const std::string_view source = end_in(columns_.source);
    const std::string_view target = end_in(columns_.target);
    if (layout_.has_header() && repeats_header(source, target)) return repeated_headers_.add(line_);
    const std::size_t width = width_of_row();
    if (width > columns_.count && !exported_) require_harmless_surplus(width);
    if (width < columns_.count && may_have_shifted()) short_rows_.add(line_);
    if (width > 3 && guessing_ && !layout_.has_header()) refuse_spaced_names(width);
    if (watching_ && line_ != layout_.heading_line) watch(source, target);

    const std::size_t known = graph_.vertex_count();
    const auto [from, to] = edges_.add_ends(source, target);
    if (graph_.vertex_count() == known + 2) refuse_stray_header();
    if (numbered_ && known > 0) {
      for (const std::uint32_t end : {from, to}) {
        if (end < met_again_.size()) met_again_[end] = true;
      }
    }
    edges_.add(from, to, row_.all().first(std::min(width, row_.size())), line_);
  }

  [[nodiscard]] bool may_have_shifted() const {
    const bool further = std::max(columns_.source, columns_.target) > 1 ||
                         (graph_.weighted() && columns_.weight > 2U);
    return further && layout_.has_header() && layout_.dialect.delimiter == kBlanks;
  }

  // Under pandas' header 0,1 that row is an edge, unless it lacks its number too.
  [[nodiscard]] bool repeats_header(std::string_view source, std::string_view target) const {
    if (source != top_[columns_.source] || target != top_[columns_.target]) return false;
    return source != "0" || target != "1" || row_[0].empty();
  }

  // NetworkX does not quote names, so all that stands before its braces is two of them.
  void refuse_spaced_names(std::size_t width) const {
    if (layout_.dialect.delimiter != kBlanks || !row_[width - 1].starts_with('{')) return;
    if (std::ranges::all_of(row_.all().first(width - 1), is_number)) return;
    fail(fmt::format(
        "{} words cannot be split into two names; write the file with a tab between the names "
        "(delimiter='\\t' in NetworkX), or put them in quotes",
        width - 1));
  }

  // As where a file without a header was joined to one that has it.
  void refuse_stray_header() const {
    if (exported_ || graph_.options().header == false) return;
    if (std::ranges::none_of(row_.all(), is_source_heading)) return;
    if (std::ranges::any_of(row_.all(), is_number)) return;
    if (const std::optional<EndColumns> ends = find_ends(row_); ends && ends->certain) {
      fail(fmt::format(
          "{} and {} look like headings; remove the row, or read it as an edge with --no-header",
          excerpt(row_[ends->source]), excerpt(row_[ends->target])));
    }
  }

  [[nodiscard]] std::string_view end_in(std::size_t column) const {
    if (column < row_.size() && (exported_ || !row_[column].empty())) return row_[column];
    if (row_.size() > 1) {
      fail(
          fmt::format("column {} is empty, and should name a vertex; {}", column + 1, kSkipRemedy));
    }
    fail(fmt::format("expected two vertices, and found only {}; {}{}; {}", excerpt(row_[0]),
                     graph_.edges_listed() == 0
                         ? "--skip-lines passes over a title, and --delimiter names the separator"
                         : "the line may be cut short, or its separator not the --delimiter",
                     hint_at_lists(), kSkipRemedy));
  }

  [[nodiscard]] std::string_view hint_at_lists() const {
    if (layout_.has_header() || graph_.weighted()) return {};
    return " (if each line is a vertex and its neighbours, use --format adjlist)";
  }

  // Without a comment that follows the edge.
  [[nodiscard]] std::size_t width_of_row() const {
    if (layout_.dialect.delimiter != kBlanks) return row_.size();
    std::size_t width = std::max(columns_.source, columns_.target) + 1;
    while (width < row_.size() && !is_blank_or_comment(row_[width], marks_)) ++width;
    return width;
  }

  // More fields than the first row has often mean that a name or a weight fell in two.
  void require_harmless_surplus(std::size_t width) const {
    const bool plain = layout_.dialect.delimiter != ',' || !graph_.weighted();
    const bool values = std::ranges::all_of(row_.all().first(width).subspan(2), [](auto field) {
      return is_number(field) || field.starts_with('{');
    });
    if (values && plain && (!layout_.has_header() || layout_.dialect.escapes)) return;
    if (columns_.count == 0) return;
    fail(
        fmt::format("the row has {} fields, but line {} has {}; put quotes around a field that "
                    "holds the separator, or name the right one with --delimiter{}",
                    width, layout_.heading_line, columns_.count, hint_at_lists()));
  }

  // A heading that is also a vertex was no heading.
  void watch(std::string_view source, std::string_view target) {
    for (const std::size_t column : {columns_.source, columns_.target}) {
      if (source == top_[column] || target == top_[column]) watching_ = false;
    }
  }

  // pandas writes 0,1 over columns that have no names, and many lists start with that edge.
  void judge_numbered_header() const {
    const bool others_meet = graph_.vertex_count() < 2 * graph_.edges_listed();
    const bool apart = !met_again_[0] && (top_.size() > 2 || (!met_again_[1] && others_meet));
    if (!numbered_ || graph_.edges_listed() < 2 || !(apart || numbered_stands_apart_)) return;
    graph_.doubt(fmt::format(
        "line {}, {}, was read as an edge, but may be a header; --header or --no-header settles it",
        layout_.heading_line, excerpt(layout_.heading)));
  }

  // PyTorch Geometric keeps all sources in one row and all targets in another.
  void judge_long_rows() const {
    const std::uint64_t rows = graph_.edges_listed();
    if (!guessing_ || rows < 2 || rows > 3 || columns_.count < 2 * rows) return;
    if (!std::ranges::all_of(top_.all().subspan(1), is_number)) return;
    input_.note(
        fmt::format("each of the {} rows was read as an edge; if each of the {} columns is one, "
                    "transpose the table, and if not, --format edgelist says so",
                    rows, columns_.count));
  }

  void judge_guess() const {
    if (!is_guess()) return;
    const std::string choice =
        fmt::format("{} may be a header or an edge; --header or --no-header settles it",
                    excerpt(layout_.heading));
    if (layout_.has_header() && !watching_) input_.fail_at(layout_.heading_line, choice);
    if (layout_.has_header() || !watching_) return;
    // The first row stands apart. That is suspect if other edges meet, and in a spreadsheet, which
    // mostly has a header.
    const bool others_meet = graph_.vertex_count() < 2 * graph_.edges_listed();
    const bool spreadsheet = !layout_.dialect.escapes;
    if (others_meet && spreadsheet) input_.fail_at(layout_.heading_line, choice);
    if (others_meet || spreadsheet) {
      input_.note(fmt::format("line {} was read as an edge, but {}", layout_.heading_line, choice));
    }
  }

  GraphBuilder& graph_;
  LineReader& input_;
  std::string_view marks_;
  bool exported_;  // By write_edges(), so nothing is left to guess.
  bool guessing_;  // No option says what the columns are.
  SizeLine sizes_;
  Layout layout_;
  Fields top_;
  Columns columns_;
  RowEdges edges_;
  Fields row_;
  std::uint64_t line_ = 0;  // Where `row_` starts.
  std::string joined_;
  bool watching_;          // The header is a guess, and its words have not come again.
  bool numbered_ = false;  // The first row is 0,1 or 0,1,2.
  bool numbered_stands_apart_ = false;
  std::array<bool, 2> met_again_{};  // Its 0 and its 1.
  std::optional<std::uint64_t> announced_edges_;
  LineTally row_counts_;
  LineTally short_rows_;
  LineTally repeated_headers_;
  LineTally marked_rows_;
  LineTally skipped_rows_;
};

}  // namespace

void read_table(GraphBuilder& graph, Format format) { TableReader(graph, format).read(); }

}  // namespace dspc::io
