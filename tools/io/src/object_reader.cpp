#include "dspc/io/object_reader.hpp"

#include <fmt/format.h>

#include "formats/weight_attribute.hpp"
#include "graph_builder.hpp"
#include "table/headings.hpp"
#include "table/row_edges.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

Layout layout_under(std::span<const std::string> header) {
  Layout layout{.dialect = {','}, .header = Layout::Header::certain};
  for (const std::string& heading : header) {
    if (&heading != header.data()) layout.heading += ',';
    const bool plain = heading.find_first_of(",\"{") == heading.npos;
    layout.heading += plain ? "" : "\"";
    for (const char c : heading) layout.heading.append(c == '"' ? 2 : 1, c);
    layout.heading += plain ? "" : "\"";
  }
  return layout;
}

}  // namespace

struct ObjectTable {
  ObjectTable(std::span<const std::string> header, GraphBuilder& graph)
      : layout(layout_under(header)),
        top(layout.heading, layout.dialect),
        columns(choose_columns(layout, graph)),
        edges(graph, top, columns),
        needed{columns.source, columns.target},
        row(header.size()) {
    const std::optional<std::size_t> weight = graph.weighted() ? columns.weight : std::nullopt;
    for (const auto column : {weight, columns.type, columns.cost, columns.reverse_cost}) {
      if (column) needed.push_back(*column);
    }
    if (std::ranges::max(needed) >= header.size()) {
      graph.input().fail(fmt::format("the table has only {}", counted(header.size(), "column")));
    }
  }

  Layout layout;
  Fields top;
  Columns columns;
  RowEdges edges;
  std::vector<std::size_t> needed;
  std::vector<std::string_view> row;
};

struct ObjectReader::State {
  State(std::string name, ReadOptions how)
      : input(LineReader::from_bytes({}, std::move(name))), options(std::move(how)) {}

  LineReader input;  // It has no lines, and keeps the notes.
  ReadOptions options;
  GraphBuilder graph{input, options, /*distrust_engine=*/false};
  std::optional<ObjectTable> table;
};

ObjectReader::ObjectReader(std::string name, ReadOptions options, std::optional<bool> directed,
                           bool weighted)
    : state_(std::make_unique<State>(std::move(name), std::move(options))) {
  if (directed) state_->graph.declare_direction(*directed ? Way::one_way : Way::both_ways);
  if (weighted) state_->graph.declare_weights();
}

ObjectReader::ObjectReader(ObjectReader&& other) noexcept = default;
ObjectReader& ObjectReader::operator=(ObjectReader&& other) noexcept = default;
ObjectReader::~ObjectReader() = default;

bool ObjectReader::weighted() const { return state_->graph.weighted(); }

std::optional<std::size_t> ObjectReader::choose_attribute(std::span<const std::string> names) {
  const auto find = [&](std::string_view name) {
    const auto exact = std::ranges::find(names, name);
    const auto is_alike = [&](std::string_view other) { return same_word(other, name); };
    return exact != names.end() ? exact : std::ranges::find_if(names, is_alike);
  };
  const auto chosen = find(choose_weight_attribute(
      state_->graph, {}, [&](std::string_view name) { return find(name) != names.end(); }));
  if (chosen == names.end() || !weighted()) return std::nullopt;
  return chosen - names.begin();
}

void ObjectReader::add_vertex(std::string_view name) { state_->graph.add_vertex(name); }

void ObjectReader::add_edge(std::string_view from, std::string_view to, std::string_view weight) {
  GraphBuilder& graph = state_->graph;
  const std::uint32_t tail = graph.add_vertex(from);
  graph.add_edge(tail, graph.add_vertex(to), trim(weight));
}

std::vector<std::size_t> ObjectReader::choose_columns(std::span<const std::string> header) {
  return state_->table.emplace(header, state_->graph).needed;
}

void ObjectReader::add_row(std::span<const std::optional<std::string_view>> cells) {
  if (!state_->table || cells.size() != state_->table->needed.size()) {
    throw InvalidArgument("a row has the cells that choose_columns() asks for");
  }
  ObjectTable& table = *state_->table;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::string_view cell = cells[i].value_or("");
    table.row[table.needed[i]] = i < 2 ? cell : trim(cell);
  }
  if (table.edges.skips(table.row, 0)) return;
  for (const std::size_t end : {0, 1}) {
    if (cells[end]) continue;
    state_->input.fail(fmt::format("it has no value in column {}; {}",
                                   excerpt(table.top[table.needed[end]]), kSkipRemedy));
  }
  const auto [from, to] =
      table.edges.add_ends(table.row[table.columns.source], table.row[table.columns.target]);
  table.edges.add(from, to, table.row, 0);
}

Graph ObjectReader::finish(ReadReport& report) && {
  if (state_->table) state_->table->edges.note_missing_ends();
  return std::move(state_->graph).finish().graph(&report);
}

std::optional<std::pair<std::size_t, std::size_t>> pair_columns(
    std::span<const std::string> header) {
  const Layout layout = layout_under(header);
  const std::optional<EndColumns> ends = find_ends(Fields(layout.heading, layout.dialect));
  if (!ends) return std::nullopt;
  return std::pair(ends->source, ends->target);
}

}  // namespace dspc::io
