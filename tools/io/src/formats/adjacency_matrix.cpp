// A square matrix, as NumPy, pandas, R and Gephi write it, with or without names above and beside
// it. Cell (i, j) is an edge from i to j, and a symmetric matrix is an undirected graph.

#include <fmt/format.h>

#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <unordered_map>
#include <vector>

#include "formats/formats.hpp"
#include "table/headings.hpp"
#include "table/row_reader.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

bool is_no_edge(std::string_view cell) {
  if (cell == "0" || cell.empty()) return true;
  return is_letter(cell[0]) ? is_among(cell, "false inf infinity na n/a nan") : is_zero(cell);
}

// Good enough to compare cells, which may be spelt 2, 2.0 and 2E+00 in one file.
std::optional<double> approximately(std::string_view cell) {
  if (!is_number(cell)) return std::nullopt;
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  // libc++ 19 has no from_chars for doubles, and strtod would follow the host's locale.
  static const auto plain = ::newlocale(LC_NUMERIC_MASK, "C", nullptr);
  char* end = nullptr;
  errno = 0;
  const double value = ::strtod_l(text.c_str(), &end, plain);
  if (errno != 0 || *end != '\0') return std::nullopt;
  return value;
}

bool same_value(std::string_view a, std::string_view b) {
  return a == b || (approximately(a) && approximately(a) == approximately(b));
}

bool is_one(std::string_view cell) {
  const bool plain = cell.find_first_of("23456789,") == cell.npos;
  return (plain && same_value(cell, "1")) || same_word(cell, "true");
}

bool is_cell(std::string_view text) { return is_no_edge(text) || is_one(text) || is_number(text); }

// R spells the column of the row "Ann Lee" as Ann.Lee, and that of "1" as X1 or V1.
bool is_respelling(std::string_view column, std::string_view row) {
  if (column.size() == row.size() + 1 && (column[0] == 'X' || column[0] == 'V'))
    column.remove_prefix(1);
  return std::ranges::equal(column, row, [](char a, char b) { return a == b || a == '.'; });
}

// Where the names stand around the cells.
struct MatrixFrame {
  MatrixFrame(std::span<const Cells> rows, bool complete, std::optional<bool> told) {
    const Cells& top = rows[0];
    const std::span<const Cells> below = rows.subspan(1);
    std::size_t width = 0;
    for (const Cells& row : below) width = std::max(width, row.size());
    const bool words_beside =
        std::ranges::any_of(below, [](const Cells& row) { return !is_cell(row[0]); });
    const bool words_above = !std::all_of(top.begin() + 1, top.end(), is_cell);
    const bool odd_corner = top[0].empty() || (!is_cell(top[0]) && !words_beside && !words_above);
    const std::vector<std::string_view> views(top.begin(), top.end());
    const bool numbered =
        is_numbered_header(views) && (complete ? below.size() == top.size() : top.size() > 3);
    header = told.value_or(words_above || odd_corner || width == top.size() + 1 || numbered);
    row_names = words_beside || (header ? odd_corner || width == top.size() + 1 ||
                                              (complete && below.size() + 1 == top.size())
                                        : !is_cell(top[0]));
    corner = header && row_names && width <= top.size();
    size = top.size() - ((header ? corner : row_names) ? 1 : 0);
  }

  bool header = false;
  bool row_names = false;
  bool corner = false;  // The header has a field above the row names.
  std::size_t size = 0;
};

class MatrixReader {
 public:
  explicit MatrixReader(GraphBuilder& graph) : graph_(graph), input_(graph.input()) {}

  void read() {
    const Sample sample(input_, graph_.options());
    if (sample.dialect.delimiter == ';') graph_.weights().expect_decimal_commas();
    RowReader rows(input_, graph_.options(), sample.dialect);
    const Fields* row = rows.next();
    if (row == nullptr) return;
    // A first row that spans lines, or is very long, is not in the sample.
    const std::vector<Cells> first = {Cells(row->all().begin(), row->all().end())};
    const MatrixFrame frame(sample.rows.empty() ? first : sample.rows, sample.complete,
                            graph_.options().header);
    if (frame.header) {
      columns_.assign(first[0].begin() + (frame.corner ? 1 : 0), first[0].end());
      row = rows.next();
    }
    for (; row != nullptr; row = rows.next()) read_row(*row, frame);
    if (rows_.size() != frame.size) {
      input_.fail(fmt::format("the matrix has {} but {}, and must be square; is it truncated?",
                              counted(frame.size, "column"), counted(rows_.size(), "row")));
    }
    add_vertices(frame);
    add_edges();
  }

 private:
  struct Row {
    std::string name;
    std::uint64_t line;
    std::uint32_t vertex = 0;
  };
  struct Entry {
    std::uint32_t row;
    std::uint32_t column;
    std::string value;
  };

  void read_row(const Fields& row, const MatrixFrame& frame) {
    const auto cells = row.all().subspan(frame.row_names ? 1 : 0);
    // A spreadsheet leaves empty cells at the end of a row.
    const bool may_be_short = frame.header && frame.row_names && row.dialect().delimiter != kBlanks;
    if (cells.size() > frame.size || (cells.size() < frame.size && !may_be_short)) {
      input_.fail(fmt::format("the row has {}, and the matrix {}", counted(cells.size(), "cell"),
                              counted(frame.size, "column")));
    }
    if (rows_.size() == frame.size) {
      input_.fail(fmt::format("the matrix has more rows than its {}, and must be square",
                              counted(frame.size, "column")));
    }
    for (std::uint32_t column = 0; column < cells.size(); ++column) {
      const std::string_view cell = cells[column];
      if (is_no_edge(cell)) continue;
      if (!is_cell(cell)) input_.fail(excerpt(cell) + " is not a number");
      entries_.push_back({static_cast<std::uint32_t>(rows_.size()), column,
                          std::string(is_one(cell) ? "1" : cell)});
    }
    rows_.push_back({std::string(frame.row_names ? row[0] : ""), input_.line_number()});
  }

  void add_vertices(const MatrixFrame& frame) {
    if (!frame.header && !frame.row_names)
      input_.note("the matrix has no names, so its vertices are numbered from 0");
    const bool aligned = !frame.header || !frame.row_names ||
                         std::ranges::equal(columns_, rows_, is_respelling, {}, &Row::name);
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      const std::string name = frame.row_names && aligned ? rows_[i].name
                               : frame.header             ? columns_[i]
                                                          : std::to_string(i);
      if (graph_.add_vertex(name) != i)
        input_.fail_at(rows_[i].line, "a second vertex has the name " + excerpt(name));
      rows_[i].vertex = i;
    }
    if (aligned) return;
    std::vector<bool> seen(rows_.size());
    for (Row& row : rows_) {
      row.vertex = graph_.add_vertex(row.name);
      if (row.vertex >= rows_.size() || seen[row.vertex]) {
        input_.fail_at(
            row.line,
            fmt::format(
                "the row {} has no column of its own; rows and columns must name the same vertices",
                excerpt(row.name)));
      }
      seen[row.vertex] = true;
    }
  }

  [[nodiscard]] bool is_symmetric() const {
    const auto key = [](std::uint64_t from, std::uint64_t to) { return from << 32 | to; };
    std::unordered_map<std::uint64_t, std::string_view> values;
    for (const Entry& entry : entries_)
      values[key(rows_[entry.row].vertex, entry.column)] = entry.value;
    return std::ranges::all_of(entries_, [&](const Entry& entry) {
      const auto mirror = values.find(key(entry.column, rows_[entry.row].vertex));
      return mirror != values.end() && same_value(mirror->second, entry.value);
    });
  }

  void add_edges() {
    const bool symmetric = graph_.options().directed != true && is_symmetric();
    graph_.declare_direction(symmetric ? Way::both_ways : Way::one_way);
    if (!symmetric && !graph_.options().directed) {
      input_.note(
          "the matrix is not symmetric, so the graph is directed; --undirected joins the ends both "
          "ways");
    }
    for (const auto& [row, column, value] : entries_) {
      if (symmetric && column < rows_[row].vertex) continue;
      // A matrix of ones has no weights to miss.
      const bool plain = value == "1" && !graph_.weighted();
      graph_.add_edge(rows_[row].vertex, column, plain ? std::string_view() : value, Way::unstated,
                      rows_[row].line);
    }
  }

  GraphBuilder& graph_;
  LineReader& input_;
  Cells columns_;
  std::vector<Row> rows_;
  std::vector<Entry> entries_;
};

// What the cells of a sample show.
struct MatrixCells {
  MatrixCells(std::span<const Cells> body, const MatrixFrame& frame) {
    const std::size_t skip = frame.row_names ? 1 : 0;
    const bool may_be_short = frame.header && frame.row_names;
    std::size_t zeros = 0;
    for (std::size_t i = 0; i < body.size() && regular; ++i) {
      const std::size_t width = body[i].size() - skip;
      regular = width == frame.size || (width < frame.size && may_be_short);
      for (std::size_t j = 0; j < width && regular; ++j) {
        const std::string& cell = body[i][j + skip];
        const bool zero = is_no_edge(cell);
        regular = is_cell(cell);
        zeros += zero ? 1 : 0;
        binary &= zero || is_one(cell);
        hollow &= zero || i != j;
        symmetric &= j >= i || (i + skip < body[j].size() && body[j][i + skip] == cell);
      }
      regular_rows += regular ? 1 : 0;
      if (i == 2) starts_well = regular && (binary || (hollow && frame.size > 4));
    }
    regular &= std::ranges::any_of(body, [&](const Cells& row) { return row.size() > skip; });
    sparse = 3 * zeros >= body.size() * frame.size;
  }

  bool regular = true;  // Each row has a number for each column.
  std::size_t regular_rows = 0;
  bool starts_well = false;  // The first three rows are plainly those of a matrix.
  bool binary = true;
  bool hollow = true;  // The diagonal is zero.
  bool symmetric = true;
  bool sparse = false;
};

Evidence evidence_of_names(const Cells& top, std::span<const Cells> body, const MatrixFrame& frame,
                           bool square, bool typical) {
  const std::span<const std::string> columns = std::span(top).subspan(frame.corner ? 1 : 0);
  const NameSet beside = column_of(body, 0);
  const bool same = beside.size() == body.size() &&
                    shared_names(beside, {columns.begin(), columns.end()}) == beside.size();
  // A data frame of edges, too, has 0, 1, 2 above and beside it.
  if (same && square && !is_digits(columns[0])) return Evidence::certain;
  if (typical && (same || (square && frame.size > 2))) return Evidence::certain;
  return same && square && frame.size > 3 ? Evidence::possible : Evidence::none;
}

}  // namespace

Evidence evidence_of_adjacency_matrix(std::span<const Cells> rows, bool complete) {
  if (rows.size() < 2) return Evidence::none;
  const MatrixFrame frame(rows, complete, std::nullopt);
  const std::span<const Cells> body = rows.subspan(frame.header ? 1 : 0);
  const MatrixCells cells(body, frame);
  // Its reader will name the row that is damaged.
  if (!cells.regular && cells.starts_well && frame.size > 3 && 2 * cells.regular_rows > body.size())
    return Evidence::certain;
  if (!cells.regular || frame.size < 2 || body.size() < 2) return Evidence::none;
  const bool square = complete ? body.size() == frame.size : body.size() <= frame.size;
  const bool typical = cells.hollow || cells.binary || (cells.sparse && frame.size > 3);
  // No list of edges has only the vertices 0 and 1. If this is no square, its reader will say so.
  if (cells.binary && body.size() > 2 && (frame.size > 3 || (frame.header && frame.row_names))) {
    return frame.row_names && !frame.header && !square ? Evidence::none : Evidence::certain;
  }
  if (frame.header && frame.row_names)
    return evidence_of_names(rows[0], body, frame, square, typical);
  if (!square)
    return typical && cells.hollow && frame.size > 4 && body.size() > 3 ? Evidence::certain
                                                                        : Evidence::none;
  if (!typical) return frame.size > (cells.symmetric ? 3 : 4) ? Evidence::possible : Evidence::none;
  const bool words = frame.row_names || (frame.header && !is_cell(rows[0][0]));
  if (frame.size > (words ? 2 : 3)) return Evidence::certain;
  // Three rows of three numbers may well be three edges.
  return frame.size == 3 || (!cells.binary && !words) ? Evidence::possible : Evidence::none;
}

void read_adjacency_matrix(GraphBuilder& graph) { MatrixReader(graph).read(); }

}  // namespace dspc::io
