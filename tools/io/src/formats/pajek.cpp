// Pajek: "*Vertices N" with optional labels, then any number of sections of arcs and edges.

#include <fmt/format.h>

#include "formats/entities.hpp"
#include "formats/formats.hpp"
#include "formats/lines.hpp"
#include "formats/numbered_vertices.hpp"
#include "table/headings.hpp"

namespace dspc::io {
namespace {

// The label in the quotes that start `line`, if it is written as igraph does: with a backslash
// before each quote and backslash, and before nothing else.
std::optional<std::string> escaped_label(std::string_view line) {
  std::string label;
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (line[i] == '"') {
      if (i + 1 < line.size() && !is_blank(line[i + 1])) break;
      return label;
    }
    if (line[i] == '\\') {
      ++i;
      if (i == line.size() || (line[i] != '"' && line[i] != '\\')) break;
    }
    label += line[i];
  }
  return std::nullopt;
}

// Other programs write no escapes. So a quote closes the label only before a blank, and not if it
// closes a quotation inside the label.
std::optional<std::string> plain_label(std::string_view line) {
  std::optional<std::string> label;
  bool inner = false;
  for (std::size_t at = line.find('"', 1); at != line.npos; at = line.find('"', at + 1)) {
    const bool closing = at + 1 == line.size() || is_blank(line[at + 1]);
    if (closing && (!inner || !label)) label = line.substr(1, at - 1);
    if (closing && !inner) break;
    inner = !inner;
  }
  return label;
}

class PajekReader {
 public:
  explicit PajekReader(GraphBuilder& graph)
      : graph_(graph), input_(graph.input()), vertices_(graph) {}

  void read() {
    while (const std::optional<std::string_view> line = next_content(input_, "%")) {
      if (!trim_front(*line).starts_with('*')) {
        read_line(*line);
      } else if (!start_section(trim_front(*line).substr(1))) {
        break;
      }
    }
    if (section_ == Section::none) input_.fail("expected '*Vertices N'");
    // Not every vertex needs a line, but a file that stops among them has lost its edges.
    if (section_ == Section::vertices && graph_.vertex_count() > 0) {
      graph_.expect_count(section_line_, count_, graph_.vertex_count(), "vertices");
    }
    end_section();
    vertices_.finish();
    graph_.choose_names(VertexNames::label);
  }

 private:
  enum class Section { none, vertices, pairs, lists, matrix };

  // False where the network is over.
  bool start_section(std::string_view line) {
    const std::string_view word = take_word(line);
    if (section_ == Section::none) {
      if (same_word(word, "network")) return true;
      if (!same_word(word, "vertices")) input_.fail("expected '*Vertices N' first");
      count_ = vertices_.declare(take_word(line));
      if (!trim(line).empty()) first_mode_ = graph_.read_count(take_word(line), "rows", count_);
      enter(Section::vertices, Way::unstated);
    } else if (is_among(word, "arcs edges")) {
      enter(Section::pairs, same_word(word, "arcs") ? Way::one_way : Way::both_ways);
    } else if (is_among(word, "arcslist edgeslist")) {
      enter(Section::lists, same_word(word, "arcslist") ? Way::one_way : Way::both_ways);
    } else if (same_word(word, "matrix")) {
      enter(Section::matrix, first_mode_ == 0 ? Way::one_way : Way::both_ways);
    } else if (is_among(word, "network partition vector permutation cluster hierarchy")) {
      input_.note(fmt::format("only the first network was read: all from line {} on was ignored",
                              input_.line_number()));
      return false;
    } else {
      input_.fail(fmt::format("unexpected section {}", excerpt(word)));
    }
    return true;
  }

  void enter(Section section, Way way) {
    end_section();
    section_ = section;
    way_ = way;
    section_line_ = input_.line_number();
    cells_ = 0;
  }

  void end_section() {
    if (section_ != Section::matrix) return;
    graph_.expect_count(section_line_, matrix_cells(), cells_, "matrix entries");
  }

  void read_line(std::string_view line) {
    switch (section_) {
      case Section::none:
        return skip_title(line);
      case Section::vertices:
        return read_vertex(line);
      case Section::pairs:
        return read_pair(line);
      case Section::lists:
        return read_list(line);
      case Section::matrix:
        return read_cells(line);
    }
  }

  void skip_title(std::string_view line) {
    if (++title_lines_ > kMaxTitleLines) input_.fail("expected '*Vertices N'");
    if (title_lines_ == 1) input_.note("skipped the title above '*Vertices', " + excerpt(line));
  }

  // Coordinates and shapes follow the label.
  void read_vertex(std::string_view line) {
    const std::size_t known = graph_.vertex_count();
    const std::uint32_t vertex = vertices_.vertex(take_word(line));
    if (vertex < known) input_.fail("this vertex has a line already");
    line = trim_front(line);
    if (!line.starts_with('"')) return graph_.add_label(vertex, first_word(line));
    std::optional<std::string> label = escaped_label(line);
    if (!label) label = plain_label(line);
    if (!label) input_.fail("a quote is never closed");
    // Pajek itself writes &#233; for a character beyond ASCII.
    graph_.add_label(vertex, label->find("&#") == label->npos ? *label : decode_entities(*label));
  }

  void read_pair(std::string_view line) {
    if (first_word(line).ends_with(':')) take_word(line);  // The number of a relation.
    const std::uint32_t from = vertices_.vertex(take_word(line));
    const std::uint32_t to = vertices_.vertex(take_word(line));
    // Drawing parameters, or a time in brackets, may follow the weight or stand in its place.
    const std::string_view word = take_word(line);
    const bool absent =
        word.starts_with('[') ||
        is_among(word, "c w p l s a b h1 h2 a1 a2 k1 k2 ap lp lr lphi lc la fos font");
    add(from, to, absent ? "" : word);
  }

  void read_list(std::string_view line) {
    const std::uint32_t from = vertices_.vertex(take_word(line));
    for (line = trim(line); !line.empty();) {
      std::string_view to = take_word(line);
      if (to.starts_with('-')) to.remove_prefix(1);  // The sign only changes how it is drawn.
      add(from, vertices_.vertex(to), "");
    }
  }

  // A two-mode matrix has a row for each vertex of the first mode, and a column for each other.
  [[nodiscard]] std::uint64_t matrix_width() const { return count_ - first_mode_; }
  [[nodiscard]] std::uint64_t matrix_cells() const {
    return (first_mode_ == 0 ? count_ : first_mode_) * matrix_width();
  }

  void read_cells(std::string_view line) {
    for (line = trim(line); !line.empty(); ++cells_) {
      const std::string_view value = take_word(line);
      if (!is_number(value)) input_.fail(excerpt(value) + " is not a number");
      if (is_zero(value) || cells_ >= matrix_cells()) continue;
      const std::uint32_t from = vertices_.vertex(cells_ / matrix_width() + 1);
      add(from, vertices_.vertex(first_mode_ + cells_ % matrix_width() + 1), value);
    }
  }

  // The format gives weight 1 to a line that states none.
  void add(std::uint32_t from, std::uint32_t to, std::string_view weight) {
    graph_.add_edge(from, to, weight.empty() && graph_.weighted() ? "1" : weight, way_);
  }

  GraphBuilder& graph_;
  LineReader& input_;
  NumberedVertices vertices_;
  std::uint64_t count_ = 0;
  std::uint64_t first_mode_ = 0;  // Its size in a two-mode network, and otherwise 0.
  Section section_ = Section::none;
  Way way_ = Way::unstated;
  std::uint64_t section_line_ = 0;
  std::uint64_t cells_ = 0;
  std::size_t title_lines_ = 0;
};

}  // namespace

void read_pajek(GraphBuilder& graph) { PajekReader(graph).read(); }

}  // namespace dspc::io
