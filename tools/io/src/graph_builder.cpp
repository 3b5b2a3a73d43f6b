#include "graph_builder.hpp"

#include <fmt/format.h>

#include <numeric>
#include <stdexcept>
#include <utility>

#include "dspc/io/limits.hpp"
#include "lookalikes.hpp"
#include "precision.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// Keeps the first of each edge's listings, with the least weight. Grouping by one end makes this
// linear, with no hashing.
std::uint64_t merge_repeats(std::vector<Graph::Edge>& edges, std::size_t vertices, bool directed) {
  const auto ends = [&](const Graph::Edge& edge) {
    const auto from = static_cast<std::size_t>(edge.from);
    const auto to = static_cast<std::size_t>(edge.to);
    return !directed && to < from ? std::pair(to, from) : std::pair(from, to);
  };
  std::vector<std::size_t> starts(vertices + 1);
  for (const Graph::Edge& edge : edges) ++starts[ends(edge).first + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Graph::Edge*> grouped(edges.size());
  for (Graph::Edge& edge : edges) grouped[starts[ends(edge).first]++] = &edge;

  std::vector<Graph::Edge*> last_into(vertices);
  for (Graph::Edge* edge : grouped) {
    Graph::Edge*& first = last_into[ends(*edge).second];
    if (first == nullptr || ends(*first) != ends(*edge)) {
      first = edge;
      continue;
    }
    if (edge->weight != first->weight) first->weight = std::min(first->weight, edge->weight);
    edge->to = edge->from;
  }
  return std::erase_if(edges, [](const Graph::Edge& edge) { return edge.from == edge.to; });
}

}  // namespace

std::uint32_t GraphBuilder::add_name(Graph& graph, std::string_view name) const {
  const Vertex vertex = graph.add_vertex(name);
  if (distrust_engine_ && graph.name(vertex) != name) {
    throw std::logic_error("the engine took " + excerpt(name) + " for another name");
  }
  return static_cast<std::uint32_t>(vertex);
}

std::uint32_t GraphBuilder::add_vertex(std::string_view name) {
  const std::uint32_t vertex = add_name(vertices_, name);
  if (vertex == vertex_count_) ++vertex_count_;
  if (vertex_count_ > kMaxVertices) {
    input_.fail(fmt::format("more vertices than the limit of {}", kMaxVertices));
  }
  return vertex;
}

void GraphBuilder::add_label(std::uint32_t vertex, std::string_view label) {
  if (label.empty() || label == name(vertex)) return;
  labels_.resize(vertex_count_);
  labels_[vertex] = label;
}

void GraphBuilder::add_edge(std::uint32_t from, std::uint32_t to, std::string_view weight, Way way,
                            std::uint64_t line) {
  ++report_.edges_listed;
  any_one_way_ |= way == Way::one_way;
  if (from == to) {
    ++report_.loops_dropped;
    return;
  }
  Decimal value = 1;
  if (weighted()) {
    if (line == 0) line = input_.line_number();
    if (weight.empty()) {
      input_.fail_at(
          line,
          fmt::format("the edge has no weight; --unweighted reads the graph without weights{}",
                      has_attributes_ ? ", and --weight-column names another attribute" : ""));
    }
    value = weights_.read(weight, line);
    if (value.decimals() > finest_decimals_) {
      finest_decimals_ = value.decimals();
      finest_line_ = line;
    }
  } else if (!weight.empty() && ignored_.empty()) {
    ignored_ = "the column of edge values was ignored; --weighted uses it as weights";
  }
  edges_.push_back({Vertex{from}, Vertex{to}, value});
  ways_.push_back(way);
}

std::uint64_t GraphBuilder::read_count(std::string_view text, std::string_view what,
                                       std::uint64_t limit) const {
  const std::optional<std::uint64_t> count = parse_whole(text);
  if (!count) input_.fail(fmt::format("expected the number of {}, not {}", what, excerpt(text)));
  if (*count > limit) {
    input_.fail(fmt::format("{} {} are more than the limit of {}", excerpt(text), what, limit));
  }
  return *count;
}

void GraphBuilder::disagree(std::uint64_t line, const std::string& cause) {
  if (!options_.ignore_sizes) input_.fail_at(line, cause + "; --ignore-sizes reads what is there");
  if (!std::exchange(disagreed_, true))
    input_.note(line == 0 ? cause : fmt::format("line {}: {}", line, cause));
}

void GraphBuilder::expect_count(std::uint64_t line, std::uint64_t declared, std::uint64_t found,
                                std::string_view what) {
  if (declared == found) return;
  disagree(line, fmt::format("the file declares {} {} but holds {}{}", declared, what, found,
                             found < declared ? ", as after a truncated download" : ""));
}

void GraphBuilder::choose_names(VertexNames usual) {
  if (labels_.empty()) return;
  if (options_.names.value_or(usual) == VertexNames::id) {
    if (!options_.names) {
      input_.note("vertices are named by their ids; --names label uses their labels");
    }
    return;
  }
  labels_.resize(vertex_count_);
  Graph labelled;
  for (std::uint32_t vertex = 0; vertex < vertex_count_; ++vertex) {
    const std::string& label = labels_[vertex].empty() ? name(vertex) : labels_[vertex];
    if (add_name(labelled, label) == vertex) continue;
    const std::string clash = fmt::format("two vertices have the label {}", excerpt(label));
    if (options_.names) input_.fail_at(0, clash + "; --names id tells them apart");
    input_.note(clash + ", so all are named by their ids");
    return;
  }
  if (!options_.names) input_.note("vertices are named by their labels; --names id uses their ids");
  vertices_ = std::move(labelled);
}

void GraphBuilder::settle_directions() {
  kind_.directed = options_.directed.value_or(any_one_way_ || usual_way_ == Way::one_way);
  if (!kind_.directed) return;
  for (std::size_t i = 0; i < ways_.size(); ++i) {
    if ((ways_[i] == Way::unstated ? usual_way_ : ways_[i]) != Way::both_ways) continue;
    const Graph::Edge edge = edges_[i];
    edges_.push_back({edge.to, edge.from, edge.weight});
  }
  if (const std::size_t doubled = edges_.size() - ways_.size(); doubled > 0) {
    input_.note(counted(doubled, "undirected edge") + " became an arc in each direction");
  }
}

GraphBuilder::Result GraphBuilder::finish() && {
  weights_.require_certainty();
  kind_.weighted = weighted();
  if (!doubt_.empty()) input_.note(doubt_);
  if (!ignored_.empty() && options_.weighted.value_or(true)) input_.note(ignored_);
  if (vertex_count_ == 0) input_.note("the file holds no edges, so the graph is empty");
  note_lookalikes(vertices_, input_);
  settle_directions();
  report_.repeats_merged = merge_repeats(edges_, vertex_count_, kind_.directed);
  if (kind_.weighted) {
    settle_precision(
        edges_, {options_.weights.precision.has_value(), weights_.has_shortened(), finest_line_},
        input_);
  }
  report_.notes = input_.notes();
  return {std::move(vertices_), kind_, std::move(edges_), std::move(report_)};
}

}  // namespace dspc::io
