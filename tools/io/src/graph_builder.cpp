#include "graph_builder.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "dspc/io/limits.hpp"
#include "lookalikes.hpp"
#include "precision.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// Seconds, milliseconds or microseconds since 1970, for the years from 1995 to 2033.
bool weighs_like_a_time(const Graph::Edge& edge) {
  const double weight = edge.weight.to_double();
  return std::ranges::any_of(std::array{1e9, 1e12, 1e15}, [&](double scale) {
    return weight >= 0.8 * scale && weight < 2 * scale;
  });
}

}  // namespace

std::uint32_t GraphBuilder::add_name(Graph& graph, std::string_view name) const {
  const Vertex vertex = graph.add_vertex(name);
  if (distrust_engine_ && graph.name(vertex) != name) {
    throw std::logic_error("the engine took " + excerpt(name) + " for another name");
  }
  return static_cast<std::uint32_t>(vertex);
}

// Most large files number their vertices, and an array finds a number with one cache miss at most.
// It grows with the vertices, so that one large number cannot make it large.
std::uint32_t GraphBuilder::add_vertex(std::string_view name) {
  const bool plain = name.size() <= 9 && is_digits(name) && name[0] != '0';
  if (!plain || distrust_engine_) return find_or_add(name);
  std::size_t number = 0;
  for (const char digit : name) number = 10 * number + (digit - '0');
  if (number >= by_number_.size()) {
    if (number > 4 * vertex_count_) return find_or_add(name);
    by_number_.resize(number + 1, kUnseen);
  }
  if (by_number_[number] == kUnseen) by_number_[number] = find_or_add(name);
  return by_number_[number];
}

std::uint32_t GraphBuilder::find_or_add(std::string_view name) {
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

void GraphBuilder::declare_rival_weights(std::string_view taken, std::string_view other) {
  const bool plain =
      other.size() < 20 && other.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == other.npos;
  rival_weights_ =
      fmt::format(". The weights were taken from {}; --weight-column {} takes those instead",
                  excerpt(taken), plain ? std::string(other) : excerpt(other));
}

void GraphBuilder::add_edge(std::uint32_t from, std::uint32_t to, std::string_view weight, Way way,
                            std::uint64_t line) {
  any_one_way_ |= way == Way::one_way;
  if (from == to) {
    ++report_.edges_listed;
    ++report_.loops_dropped;
    return;
  }
  const auto place = [&] { return line == 0 ? input_.line_number() : line; };
  if (weighted()) {
    if (options_.skip_incomplete && is_missing(weight)) return skip_incomplete(place());
    edges_.add_weight(read_weight(weight, place()));
  } else if (!weight.empty() && ignored_.empty()) {
    ignored_ = "the column of edge values was ignored; --weighted uses it as weights";
  }
  if (way != Way::unstated) {
    ways_.resize(edges_.size());
    ways_.push_back(way);
  }
  if (options_.keep_lines) edges_.add_line(place());
  edges_.add(from, to);
  ++report_.edges_listed;
}

Decimal GraphBuilder::read_weight(std::string_view text, std::uint64_t line) {
  if (text.empty()) {
    input_.fail_at(
        line,
        fmt::format(
            "the edge has no weight; {}, and --unweighted reads the graph without weights{}{}",
            kSkipRemedy, has_attributes_ ? ", and --weight-column names another attribute" : "",
            rival_weights_));
  }
  if (!is_digit(text[0]) && is_infinite(text)) return ListedEdges::kInfinite;
  try {
    const Decimal weight = weights_.read(text, line);
    if (weight.decimals() > finest_decimals_) {
      finest_decimals_ = weight.decimals();
      finest_line_ = line;
    }
    return weight;
  } catch (const InputError& error) {
    const std::string remedy = is_missing(text) ? fmt::format("; {}", kSkipRemedy) : "";
    throw InputError(error.file(), error.line(), error.cause() + remedy + rival_weights_);
  }
}

void GraphBuilder::skip_incomplete(std::uint64_t line) {
  if (incomplete_++ == 0) first_incomplete_line_ = line;
  skip(1);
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
  const std::size_t listed = edges_.size();
  for (std::size_t i = 0; i < listed; ++i) {
    const bool stated = i < ways_.size() && ways_[i] != Way::unstated;
    if ((stated ? ways_[i] : usual_way_) == Way::both_ways) edges_.add_reverse(i);
  }
  if (const std::size_t doubled = edges_.size() - listed; doubled > 0) {
    input_.note(counted(doubled, "undirected edge") + " became an arc in each direction");
  }
}

void GraphBuilder::describe_first_edge() {
  if (edges_.size() == 0) return;
  const auto [from, to, weight] = edges_[0];
  std::string& text = report_.read_as;
  text +=
      fmt::format("{}first edge {} {} {}", text.empty() ? "" : "; ", excerpt(vertices_.name(from)),
                  kind_.directed ? "->" : "--", excerpt(vertices_.name(to)));
  if (!kind_.weighted) return;
  text += ", weight " + (weight == ListedEdges::kInfinite ? "inf" : weight.to_string());
  if (!weight_attribute_.empty()) text += " from the attribute " + excerpt(weight_attribute_);
}

void GraphBuilder::note_left_out() {
  if (incomplete_ > 0) {
    const std::uint64_t line = first_incomplete_line_;
    if (incomplete_ == report_.edges_listed) {
      input_.fail_at(
          line,
          "every row lacks an end or a weight; are the columns and the separator the right ones?");
    }
    input_.note(fmt::format("skipped {}{}", counted(incomplete_, "incomplete row"),
                            line == 0 ? "" : fmt::format(", starting with line {}", line)));
  }
  if (const std::size_t count = report_.infinite_edges.size(); count > 0) {
    input_.note(counted(count, "weight is", "weights are") + " infinite, which means no edge");
  }
}

GraphBuilder::Result GraphBuilder::finish() && {
  weights_.require_certainty();
  by_number_ = std::vector<std::uint32_t>();
  kind_.weighted = weighted();
  if (!doubt_.empty()) input_.note(doubt_);
  if (!ignored_.empty() && options_.weighted.value_or(true)) input_.note(ignored_);
  note_lookalikes(vertices_, input_);
  settle_directions();
  describe_first_edge();
  std::vector<Graph::Edge> edges = std::move(edges_).merged(vertex_count_, kind_.directed, report_);
  note_left_out();
  if (kind_.weighted) {
    weights_.note_raised(input_);
    const bool asked = options_.weighted || !options_.weight_column.empty();
    if (!asked && !edges.empty() && std::ranges::all_of(edges, weighs_like_a_time)) {
      input_.note("the weights look like times since 1970; --weighted or --unweighted settles it");
    }
    settle_precision(
        edges, {options_.weights.precision.has_value(), weights_.has_shortened(), finest_line_},
        input_);
  }
  report_.notes = input_.notes();
  return {std::move(vertices_), kind_, std::move(edges), std::move(report_)};
}

Graph GraphBuilder::Result::graph(ReadReport* filled) && {
  vertices.assign_edges(kind, std::move(edges));
  if (filled != nullptr) *filled = std::move(report);
  return std::move(vertices);
}

}  // namespace dspc::io
