#include "table/size_line.hpp"

#include <fmt/format.h>

#include "table/sample.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

bool is_counts(const Cells& row) {
  // A matrix is square, and other headers may end with a flag.
  const bool three = row.size() == 3 && (row[0] == row[1] || row[2] == "0" || row[2] == "1");
  return (row.size() < 3 || three) && std::ranges::all_of(row, is_digits);
}

// Whether a line of `width` counts is unlike the rows below it, or names a vertex that they cannot.
bool is_hardly_an_edge(std::size_t width, std::uint64_t vertices, std::uint64_t edges,
                       std::span<const Cells> body, bool complete) {
  const auto all = [&](auto test) {
    return std::ranges::all_of(body, [&](const Cells& row) { return row.size() > 1 && test(row); });
  };
  const auto is_id = [&](std::string_view name) {
    return is_digits(name) && parse_whole(name) <= vertices;
  };
  if (width == 1) return all([](const Cells& /*row*/) { return true; });
  if (body.size() < 2 || vertices < 2) return false;
  const bool counted =
      complete ? edges == body.size() || 2 * edges == body.size() : 2 * edges >= body.size();
  const bool ids = all([&](const Cells& row) { return is_id(row[0]) && is_id(row[1]); });
  const bool words = all([](const Cells& row) { return !is_digits(row[0]) && !is_digits(row[1]); });
  if (width == 3) return counted && ids;
  if (all([](const Cells& row) { return row.size() > 2; })) return counted || ids;
  return counted && (words || (ids && edges >= vertices));
}

}  // namespace

SizeLine::SizeLine(GraphBuilder& graph, bool guess) : graph_(graph) {
  const std::optional<bool> told = graph.options().size_line;
  if (!told.value_or(guess)) return;
  LineReader& input = graph.input();
  const Sample sample(input, graph.options());
  if (sample.rows.empty() && !told) return;
  const std::size_t ahead = sample.rows.empty() ? 0 : sample.ahead[0];
  line_ = input.line_number() + ahead + 1;
  text_ = input.peek(ahead).value_or("");
  // The sizes may have blanks between them where the edges have commas.
  Cells top = sample.rows.empty() ? Cells{""} : sample.rows[0];
  if (const Fields words(text_, {}); top.size() == 1 && words.size() > 1) {
    top.assign(words.all().begin(), words.all().end());
  }
  if (!is_counts(top)) {
    if (!told) return;
    input.fail_at(line_,
                  "--size-line expects the numbers of vertices and edges, not " + excerpt(text_));
  }

  const bool two_lines = top.size() == 1 && sample.rows.size() > 2 && sample.rows[1].size() == 1 &&
                         is_counts(sample.rows[1]);
  const bool flagged = top.size() == 3 && top[0] != top[1];
  if (flagged) top.pop_back();
  vertices_ = parse_whole(top[0]);
  if (top.size() > 1 || two_lines) edges_ = parse_whole(two_lines ? sample.rows[1][0] : top.back());
  const std::size_t lines = two_lines ? 2 : 1;
  const auto body = std::span(sample.rows).subspan(lines);
  taken_ = told ||
           (!flagged && !body.empty() &&
            is_hardly_an_edge(top.size(), *vertices_, edges_.value_or(0), body, sample.complete));
  if (!taken_ && top.size() != 2) vertices_.reset();
  for (std::size_t i = 0; taken_ && i <= sample.ahead[lines - 1]; ++i) input.next();
}

// An undirected edge may be listed from both ends. In a short list that is more likely chance.
bool SizeLine::counts_edges(std::uint64_t count, std::uint64_t rows) const {
  return count == rows || (2 * count == rows && (count >= 10 || graph_.options().size_line));
}

// Nothing if some name is no number.
std::optional<std::uint64_t> SizeLine::greatest_id(std::uint64_t except) const {
  std::uint64_t greatest = 0;
  for (std::uint32_t vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
    const std::string& name = graph_.name(vertex);
    if (!is_digits(name)) return std::nullopt;
    if (const std::uint64_t id = *parse_whole(name); id != except)
      greatest = std::max(greatest, id);
  }
  return greatest;
}

// For a line that was taken. It also learns which count is which.
bool SizeLine::fits() {
  const std::uint64_t rows = graph_.edges_listed();
  const std::optional<std::uint64_t> greatest = greatest_id();
  if (!edges_) {
    const bool last = greatest == *vertices_ - (graph_.has_vertex("0") ? 1 : 0);
    if (last || graph_.vertex_count() == vertices_) {
      return graph_.vertex_count() <= *vertices_;
    }
    return std::exchange(vertices_, graph_.vertex_count()) == rows;
  }
  if (!counts_edges(*edges_, rows) && vertices_ == rows) std::swap(vertices_, edges_);
  return counts_edges(*edges_, rows) && graph_.vertex_count() <= *vertices_;
}

// For a line that was read as an edge, and so has added up to two vertices.
bool SizeLine::could_fit() const {
  const std::uint64_t rows = graph_.edges_listed() - 1;
  const auto is_vertex_count = [&](std::uint64_t count) {
    return rows >= 5 && count <= graph_.vertex_count() && count + 2 >= graph_.vertex_count();
  };
  if (rows >= 2 && counts_edges(*edges_, rows)) {
    return greatest_id() == vertices_ || is_vertex_count(*vertices_);
  }
  return rows >= 5 && vertices_ == rows &&
         (greatest_id(rows) == edges_ || is_vertex_count(*edges_));
}

void SizeLine::add_missing_vertices() {
  const std::uint64_t missing = *vertices_ - graph_.vertex_count();
  if (missing == 0) return;
  const std::uint64_t first = graph_.has_vertex("0") ? 0 : 1;
  const std::optional<std::uint64_t> greatest = greatest_id();
  if (!greatest || *greatest >= first + *vertices_ || missing > kMaxUnmentionedVertices) {
    graph_.input().note(fmt::format(
        "{} of the vertices that line {} declares have no edge, and are left out", missing, line_));
    return;
  }
  for (std::uint64_t id = first; graph_.vertex_count() < *vertices_; ++id) {
    graph_.add_vertex(std::to_string(id));
  }
}

void SizeLine::doubt(std::string_view why) const {
  graph_.doubt(fmt::format("line {}, {}, was read as an edge, but {}", line_, excerpt(text_), why));
}

bool SizeLine::settle() {
  if (!vertices_) return true;
  if (!taken_) {
    if (graph_.edges_listed() > 0 && could_fit()) {
      doubt("may give the numbers of vertices and edges; --size-line or --no-size-line settles it");
    }
    return true;
  }
  if (fits()) {
    if (!graph_.options().size_line) {
      graph_.input().note(fmt::format(
          "line {}, {}, is read as the graph's size, and as no edge; --size-line says so", line_,
          excerpt(text_)));
    }
    add_missing_vertices();
    return true;
  }
  const std::string found =
      fmt::format("the file holds {} and {}", counted(graph_.vertex_count(), "vertex", "vertices"),
                  counted(graph_.edges_listed(), "edge"));
  if (graph_.options().size_line) {
    graph_.disagree(line_, fmt::format("the sizes are {}, but {}", excerpt(text_), found));
    return true;
  }
  doubt(fmt::format("looks like sizes, though {}; --skip-lines {} passes over it", found, line_));
  return false;
}

}  // namespace dspc::io
