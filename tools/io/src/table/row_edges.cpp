#include "table/row_edges.hpp"

#include <fmt/format.h>

#include "table/attributes.hpp"
#include "table/edge_type.hpp"
#include "table/headings.hpp"

namespace dspc::io {

RowEdges::RowEdges(GraphBuilder& graph, const Fields& header, const Columns& columns)
    : graph_(graph),
      columns_(columns),
      expects_directions_(!graph.options().directed && columns.type == 2 &&
                          is_heading(header[3], "id")),
      weights_(graph,
               is_digits(graph.options().weight_column) ? "" : graph.options().weight_column) {
  const std::string_view left = id_space(header[columns.source]);
  const std::string_view right = id_space(header[columns.target]);
  if (left != right && graph.options().names != VertexNames::id) {
    source_prefix_ = left.empty() ? "" : fmt::format("{}:", left);
    target_prefix_ = right.empty() ? "" : fmt::format("{}:", right);
    graph.input().note(
        fmt::format("the ends have two id spaces, so vertices are named like {} and {}; --names id "
                    "makes them one",
                    excerpt(source_prefix_ + '1'), excerpt(target_prefix_ + '1')));
  }
  if (columns.reverse_cost && !graph.options().directed) {
    graph.input().note(
        "the graph is read as undirected; --directed gives each direction its own cost");
  }
}

bool RowEdges::skips(std::span<const std::string_view> row, std::uint64_t line) {
  if (!graph_.options().skip_incomplete) return false;
  const auto lacks = [&](std::size_t column) {
    return column >= row.size() || is_missing(row[column]);
  };
  // Under pgRouting's header, a row without a cost may still have the arc back.
  const bool needs_weight = graph_.weighted() && columns_.weight && !columns_.reverse_cost;
  if (!lacks(columns_.source) && !lacks(columns_.target) &&
      !(needs_weight && lacks(*columns_.weight))) {
    return false;
  }
  graph_.skip_incomplete(line);
  return true;
}

void RowEdges::note_missing_ends() const {
  for (const std::string_view value : kMissingValues) {
    const std::string name(value);
    if (!graph_.has_vertex(source_prefix_ + name) && !graph_.has_vertex(target_prefix_ + name))
      continue;
    return graph_.input().note(
        fmt::format("{} was read as a vertex, but may stand for a missing value; {}", excerpt(name),
                    kSkipRemedy));
  }
}

std::pair<std::uint32_t, std::uint32_t> RowEdges::add_ends(std::string_view source,
                                                           std::string_view target) {
  const auto add_end = [&](const std::string& prefix, std::string_view id) {
    return prefix.empty() ? graph_.add_vertex(id) : graph_.add_vertex(prefix + std::string(id));
  };
  const std::uint32_t from = add_end(source_prefix_, source);
  return {from, add_end(target_prefix_, target)};
}

void RowEdges::add(std::uint32_t from, std::uint32_t to, std::span<const std::string_view> row,
                   std::uint64_t line) {
  const auto cell = [&](std::optional<std::size_t> column) {
    return column && *column < row.size() ? row[*column] : std::string_view();
  };
  const std::string_view weight = weight_in(cell(columns_.weight), line);
  if (!columns_.reverse_cost) {
    return graph_.add_edge(from, to, weight,
                           columns_.type ? way_of(cell(columns_.type)) : Way::unstated, line);
  }
  const auto exists = [](std::string_view cost) {
    return !cost.empty() && !(cost.starts_with('-') && is_number(cost));
  };
  const bool forward = exists(cell(columns_.cost));
  if (forward) graph_.add_edge(from, to, weight, Way::unstated, line);
  const std::string_view reverse = cell(columns_.reverse_cost);
  const bool same_edge = forward && graph_.options().directed != true && !graph_.weighted();
  if (!exists(reverse) || same_edge) return;
  graph_.add_edge(to, from, columns_.weight == columns_.cost ? reverse : weight, Way::unstated,
                  line);
}

Way RowEdges::way_of(std::string_view type) {
  if (type == last_type_) return last_way_;
  last_type_ = type;
  last_way_ = way_of_type(type);
  if (last_way_ == Way::unstated && std::exchange(expects_directions_, false)) {
    graph_.input().note(fmt::format(
        "the type {} was not understood; --directed or --undirected gives the direction",
        excerpt(type)));
  }
  return last_way_;
}

std::string_view RowEdges::weight_in(std::string_view cell, std::uint64_t line) {
  if (!cell.starts_with('{')) return cell;
  // Without weights, the attributes are read only for a note that they were ignored.
  constexpr std::uint64_t kRowsToLookAt = 1'000;
  if (!graph_.weighted() && graph_.edges_listed() > kRowsToLookAt) return {};
  read_attributes(cell, attributes_);
  return weights_.of(attributes_, line);
}

}  // namespace dspc::io
