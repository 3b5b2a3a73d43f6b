// Adjacency lists, as NetworkX and Gephi write them: a vertex and then its neighbours on each line.

#include <fmt/format.h>

#include <set>
#include <vector>

#include "formats/formats.hpp"
#include "table/row_reader.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// As in "0: 1 2 3".
bool has_colons(const Sample& sample) {
  return !sample.rows.empty() && std::ranges::all_of(sample.rows, [](const Cells& row) {
    return row[0].size() > 1 && row[0].ends_with(':');
  });
}

// What the rows show if they are read as lists of neighbours. An edge list has other things than
// vertices after its second column.
struct ListShape {
  explicit ListShape(std::span<const Cells> rows) {
    const NameSet heads = column_of(rows, 0);
    const NameSet seconds = column_of(rows, 1);
    distinct = heads.size() == rows.size();
    std::set<std::pair<std::string_view, std::string_view>> arcs;
    for (const Cells& row : rows) {
      // A narrow first row may be a title, or give the sizes.
      if (&row != rows.data() || row.size() > 2) widths.insert(row.size());
      for (std::size_t i = 1; i < row.size(); ++i) {
        closed &= heads.contains(row[i]);
        simple &= row[i] != row[0] && arcs.emplace(row[0], row[i]).second;
        if (i == 1) continue;
        ++extras;
        known_extras += heads.contains(row[i]) || seconds.contains(row[i]) ? 1 : 0;
        numbers &= is_digits(row[i]) && is_digits(row[0]);
        names &= !row[i].empty() && !row[i].starts_with('{') &&
                 (is_digits(row[i]) || !is_number(row[i]));
      }
    }
    std::size_t answerable = 0;
    for (const auto& [from, to] : arcs) {
      if (!heads.contains(to)) continue;
      ++answerable;
      mutual &= arcs.contains({to, from});
    }
    mutual &= simple && answerable >= 6;
  }

  std::set<std::size_t> widths;
  std::size_t extras = 0;        // Fields after the second.
  std::size_t known_extras = 0;  // Those that are in the first two columns too.
  bool distinct = false;         // No vertex has two lines.
  bool closed = true;            // Each neighbour has a line.
  bool simple = true;            // No loop or repeat.
  bool mutual = true;            // Each neighbour that has a line lists the edge too.
  bool numbers = true;           // The extras are whole numbers, as their vertices are.
  bool names = true;             // None of them is a fraction, empty, or in braces.
};

}  // namespace

bool has_networkx_banner(LineReader& input) {
  return input.peek(1).value_or("").starts_with("# GMT ") && input.peek()->starts_with('#');
}

Evidence evidence_of_adjacency_list(const Sample& sample, bool named) {
  const ListShape shape(sample.rows);
  const bool ragged = shape.widths.size() > 1;
  if (named && (shape.distinct || ragged)) return Evidence::certain;
  if (has_colons(sample) && shape.distinct && ragged) return Evidence::certain;
  if (shape.extras == 0 || !(shape.names || shape.closed)) return Evidence::none;

  const bool very_ragged = shape.widths.size() > 2;
  const bool extras_are_vertices = 2 * shape.known_extras >= shape.extras;
  if (!shape.distinct)
    return very_ragged && extras_are_vertices ? Evidence::possible : Evidence::none;
  if (!ragged) {
    const bool wide = *shape.widths.begin() > 3;
    if (shape.mutual && wide) return Evidence::certain;
    const bool possible = shape.mutual || (wide && shape.closed && shape.simple);
    return possible ? Evidence::possible : Evidence::none;
  }
  const bool no_edge_list = shape.widths.contains(1) || !shape.numbers;
  // The top of a long file shows too few of the vertices to know the extras by.
  const bool long_lists = !sample.complete && shape.widths.size() > 3 &&
                          (shape.numbers || 10 * shape.known_extras >= shape.extras);
  if (shape.mutual || (shape.closed && no_edge_list) ||
      (very_ragged && extras_are_vertices && (shape.simple || shape.closed)) || long_lists) {
    return Evidence::certain;
  }
  const bool possible =
      extras_are_vertices || (very_ragged && (shape.numbers || shape.known_extras > 0));
  return possible ? Evidence::possible : Evidence::none;
}

void read_adjacency_list(GraphBuilder& graph) {
  LineReader& input = graph.input();
  if (is_multiline_adjacency_list(input)) return read_multiline_adjacency_list(graph);
  if (graph.weighted())
    input.fail_at(0, "an adjacency list has no weights; read it without --weighted");
  const bool networkx = has_networkx_banner(input);
  const Sample sample(input, graph.options());
  const bool colons = !networkx && has_colons(sample);
  Dialect dialect = sample.dialect;
  dialect.most_fields = kMaxLineBytes;

  std::vector<bool> has_line;
  for (RowReader rows(input, graph.options(), dialect); const Fields* row = rows.next();) {
    std::string_view head = (*row)[0];
    if (colons && head.ends_with(':')) head.remove_suffix(1);
    if (head.empty()) input.fail("column 1 is empty, and should name a vertex");
    const std::uint32_t from = graph.add_vertex(head);
    has_line.resize(graph.vertex_count());
    has_line[from] = true;
    for (std::string_view name : row->all().subspan(1)) {
      if (name == "#" && dialect.delimiter == kBlanks && !networkx) break;
      if (name == "{}" || name.starts_with("{'"))
        input.fail("expected a neighbour, not the attributes " + excerpt(name));
      if (colons && name.ends_with(',')) name.remove_suffix(1);
      if (!name.empty()) graph.add_edge(from, graph.add_vertex(name), "");
    }
  }
  has_line.resize(graph.vertex_count());
  const auto lacking = std::find(has_line.begin(), has_line.end(), false);
  if (!networkx || lacking == has_line.end()) return;
  graph.disagree(
      0, fmt::format("NetworkX gives each vertex a line, but {} has none: the file is "
                     "truncated, or its names hold the separator",
                     excerpt(graph.name(static_cast<std::uint32_t>(lacking - has_line.begin())))));
}

}  // namespace dspc::io
