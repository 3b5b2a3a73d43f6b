#include "dspc/reference/statement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "statement/magnitudes.hpp"

namespace dspc::reference {
namespace {

using Objection = std::optional<std::string>;

constexpr std::uint64_t kExactInDouble = std::uint64_t{1} << 53;

bool needs_exact_weights(const Statement& statement) {
  return statement.allowed_error() && !statement.rounded_weights;
}

std::string floating_flag(const Statement& statement) {
  if (statement.tolerance) return "--tolerance";
  return fmt::format("--answers {}", kind_of(statement.answers).name);
}

bool is_exact_in_double(Decimal value) {
  const std::optional<Dyadic> dyadic = as_dyadic(value);
  return dyadic && dyadic->numerator <= kExactInDouble;
}

Objection weight_objection(const Statement& statement, Decimal weight) {
  const auto because = [&](const std::string& reason) {
    return fmt::format("the weight {} {}", weight.to_string(), reason);
  };
  if (statement.max_weight && weight > *statement.max_weight) {
    return because("is above --max-weight " + statement.max_weight->to_string());
  }
  if (statement.integer_weights && weight.decimals() > 0) {
    return because("is not whole, as --integer-weights demands");
  }
  if (needs_exact_weights(statement) && !is_exact_in_double(weight)) {
    return because(fmt::format("is not exact in a double, as {} demands where paths are counted",
                               floating_flag(statement)));
  }
  return std::nullopt;
}

bool limits_weights(const Statement& statement) {
  return statement.max_weight || statement.integer_weights || needs_exact_weights(statement);
}

// Whether there is more to check of an update than its kind and its own weight.
bool limits_states(const Statement& statement) {
  return statement.max_count || statement.max_distance || statement.max_vertices ||
         statement.max_hops || statement.connected || needs_exact_weights(statement);
}

// Of weights that are each exact, in units of the finest binary fraction among them.
bool sums_exactly(const Graph& graph) {
  Distance total = weigh(graph).total;
  for (unsigned i = 0; i < graph.decimals(); ++i) total /= 5;
  return total <= kExactInDouble;
}

// Whether the graph is too small or too light to pass the limits, which spares a search from every
// vertex. A shortest path is fixed by the vertices that it passes.
bool is_surely_within(const Statement& statement, const Graph& graph) {
  const Rank n = graph.vertex_count();
  const Weights weights = weigh(graph);
  Distance longest = weights.total;
  if (n > 0 && weights.heaviest <= longest / n) longest = weights.heaviest * (n - 1);
  if (statement.max_distance && Decimal(longest, graph.decimals()) > *statement.max_distance) {
    return false;
  }
  return !statement.max_count ||
         (n < 66 && *statement.max_count >= std::uint64_t{1} << (std::max(n, 2U) - 2));
}

// All but the weights of single edges.
Objection state_objection(const Statement& statement, const Graph& graph) {
  if (statement.max_vertices && graph.vertex_count() > *statement.max_vertices) {
    return fmt::format("there are {} vertices, above --max-vertices {}", graph.vertex_count(),
                       *statement.max_vertices);
  }
  if (statement.connected && !is_connected(graph)) {
    return fmt::format("the graph is not {}connected, as --connected demands",
                       graph.kind().directed ? "strongly " : "");
  }
  if (needs_exact_weights(statement) && !sums_exactly(graph)) {
    return fmt::format("the sum of the weights is not exact in a double, as {} demands",
                       floating_flag(statement));
  }
  if (statement.max_hops && graph.vertex_count() > *statement.max_hops + std::uint64_t{1}) {
    if (const Rank hops = most_hops(graph); hops > *statement.max_hops) {
      return fmt::format("a shortest path has {} edges, above --max-hops {}", hops,
                         *statement.max_hops);
    }
  }
  if (is_surely_within(statement, graph)) return std::nullopt;
  const auto [distance, count] = greatest_answer(graph);
  if (statement.max_distance && distance > statement.max_distance) {
    return fmt::format("a distance is {}, above --max-distance {}", distance->to_string(),
                       statement.max_distance->to_string());
  }
  if (statement.max_count && count > *statement.max_count) {
    return fmt::format("a count is {}, above --max-count {}", count.to_string(),
                       statement.max_count->to_string());
  }
  return std::nullopt;
}

template <class Number>
bool is_close(const Number& found, const Number& expected, std::optional<double> tolerance) {
  if (found == expected) return true;
  if (!tolerance) return false;
  const double right = to_double(expected);
  return std::isfinite(right) && std::abs(to_double(found) - right) <= *tolerance * right;
}

}  // namespace

std::string_view to_string(UpdateKind kind) {
  constexpr std::array<std::string_view, kUpdateKinds.size()> kNames = {
      "insert", "delete", "increase", "decrease", "add-vertex", "remove-vertex"};
  return kNames.at(static_cast<std::size_t>(kind));
}

UpdateKinds UpdateKinds::parse(std::string_view list) {
  UpdateKinds kinds;
  for (std::size_t start = 0; start <= list.size() && list != "none";) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    std::string name(list.substr(start, end - start));
    std::erase(name, ' ');
    const auto* const kind = std::ranges::find_if(
        kUpdateKinds, [&](UpdateKind each) { return reference::to_string(each) == name; });
    if (kind == kUpdateKinds.end()) {
      throw std::invalid_argument("expected none, or any of " + all().to_string());
    }
    kinds = kinds + UpdateKinds{*kind};
    start = end + 1;
  }
  return kinds;
}

UpdateKinds UpdateKinds::of(const Operation& operation, const Graph& graph) {
  using Type = Operation::Type;
  if (operation.type == Type::query) return {};
  if (operation.type == Type::delete_edge) return {UpdateKind::erase};
  if (operation.type == Type::add_vertex) return {UpdateKind::add_vertex};
  if (operation.type == Type::remove_vertex) return {UpdateKind::remove_vertex};
  const auto from = graph.find(operation.from);
  const auto to = graph.find(operation.to);
  if (operation.type == Type::insert_edge) {
    if (from && to) return {UpdateKind::insert};
    return {UpdateKind::insert, UpdateKind::add_vertex};
  }
  const bool lighter = from && to && operation.weight < graph.weight(*from, *to);
  return {lighter ? UpdateKind::decrease : UpdateKind::increase};
}

std::string UpdateKinds::to_string() const {
  std::string list;
  for (const UpdateKind kind : kUpdateKinds) {
    if (contains(kind)) list += (list.empty() ? "" : ",") + std::string(reference::to_string(kind));
  }
  return list.empty() ? "none" : list;
}

void Statement::validate() const {
  const auto refuse_if = [](bool wrong, const char* message) {
    if (wrong) throw std::invalid_argument(message);
  };
  refuse_if(max_count == Count(0), "--max-count must be at least 1");
  refuse_if(max_distance == Decimal(0), "--max-distance must be positive");
  refuse_if(max_weight == Decimal(0), "--max-weight must be positive");
  refuse_if(max_vertices == 0U, "--max-vertices must be at least 1");
  refuse_if(max_hops == 0U, "--max-hops must be at least 1");
  refuse_if(scale != Scale() && !is_score(answers), "--scale applies to betweenness alone");
  refuse_if(
      scale.endpoints && answers == Answers::edge_betweenness,
      "--scale endpoints does not apply to edges: a path always counts for its first and last");
  refuse_if(scale.factor <= 0 || !std::isfinite(scale.factor), "--scale needs a positive factor");
  refuse_if(integer_weights && max_weight && *max_weight < 1,
            "--integer-weights needs a --max-weight of at least 1");
  refuse_if(tolerance && (std::isnan(*tolerance) || *tolerance < 0 || *tolerance >= 1),
            "--tolerance must be at least 0, and below 1");
}

std::string Statement::flags() const {
  std::string text;
  if (answers != Answers::both) text += fmt::format(" --answers {}", kind_of(answers).name);
  if (scale != Scale()) text += " --scale " + scale.to_string();
  if (allow != UpdateKinds::all()) text += " --allow " + allow.to_string();
  if (batches) text += " --batches";
  if (max_count) text += " --max-count " + max_count->to_string();
  if (max_distance) text += " --max-distance " + max_distance->to_string();
  if (max_hops) text += fmt::format(" --max-hops {}", *max_hops);
  if (max_weight) text += " --max-weight " + max_weight->to_string();
  if (max_vertices) text += fmt::format(" --max-vertices {}", *max_vertices);
  if (integer_weights) text += " --integer-weights";
  if (connected) text += " --connected";
  if (tolerance) text += fmt::format(" --tolerance {}", *tolerance);
  return text;
}

Objection Statement::objection(const Graph& graph) const {
  if (graph.kind().weighted && limits_weights(*this)) {
    for (const Graph::Edge& edge : graph.edges()) {
      if (Objection found = weight_objection(*this, edge.weight)) return found;
    }
  }
  return limits_states(*this) ? state_objection(*this, graph) : std::nullopt;
}

Objection Statement::objection(const Operation& operation, const Graph& graph) const {
  if (operation.is_query()) {
    const AnswerKind& kind = kind_of(answers);
    const std::size_t vertices = (operation.lone ? 1 : 2) + operation.more.size();
    if (kind.vertices == 0 || kind.vertices == vertices) return std::nullopt;
    return fmt::format("this is no query of --answers {}", kind.name);
  }
  if (allow != UpdateKinds::all()) {
    const UpdateKinds missing = UpdateKinds::of(operation, graph) - allow;
    if (!missing.empty()) return "--allow does not list " + missing.to_string();
  }
  if (graph.kind().weighted &&
      (operation.weight || operation.type == Operation::Type::insert_edge)) {
    if (Objection found = weight_objection(*this, operation.weight.value_or(1))) return found;
  }
  if (!limits_states(*this)) return std::nullopt;
  Graph after = graph;
  perform(operation, after);
  return state_objection(*this, after);
}

void Statement::require(const Case& input) const {
  if (const Objection found = objection(input.graph)) throw InputError(*found);
  Graph graph = input.graph;
  for (const Operation& operation : input.operations) {
    if (const Objection found = objection(operation, graph)) {
      throw InputError("at `" + operation.to_string() + "`, " + *found, operation.line);
    }
    perform(operation, graph);
  }
}

bool Statement::admits(const Case& input) const {
  try {
    require(input);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

bool Statement::admits_weight(Decimal weight) const {
  return weight != 0 && !weight_objection(*this, weight);
}

bool Statement::admits(const Answer& answer) const {
  return (!max_count || answer.count <= *max_count) &&
         (!max_distance || answer.distance <= max_distance);
}

bool Statement::admits(const Answer& answer, const Graph& graph) const {
  if (!admits(answer)) return false;
  if (!max_hops || !answer.distance || graph.vertex_count() <= kAllPairsUpTo) return true;
  // Few sources were checked, so a pair is judged only if it is too near to be past the limit.
  Distance lightest = 1;
  if (graph.kind().weighted) lightest = weigh(graph).lightest;
  return answer.distance->in_units(graph.decimals()).value() / lightest <= *max_hops;
}

std::optional<Answers> Statement::wrong_part(const Answer& found, const Answer& expected) const {
  const bool distance_right = found.distance && expected.distance
                                  ? is_close(*found.distance, *expected.distance, tolerance)
                                  : found.distance == expected.distance;
  if (answers != Answers::counts && !distance_right) return Answers::distances;
  if (answers != Answers::distances && !is_close(found.count, expected.count, tolerance)) {
    return Answers::counts;
  }
  return std::nullopt;
}

}  // namespace dspc::reference
