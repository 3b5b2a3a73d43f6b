#include "dspc/reference/trace.hpp"

#include <fmt/format.h>

#include <ostream>
#include <vector>

#include "cases/blanks.hpp"

namespace dspc::reference {
namespace {

Operation::Type operation_type(const std::string& sign, std::size_t arguments, Answers answers) {
  using enum Operation::Type;
  const auto wrong_arguments = [&](std::string_view wanted) {
    return InputError(fmt::format("{} takes {}, but is followed by {} field{}{}", sign, wanted,
                                  arguments, arguments == 1 ? "" : "s",
                                  arguments > 2 ? "; a name with spaces needs double quotes" : ""));
  };
  if (sign == "+") {
    if (arguments >= 1 && arguments <= 3) return arguments == 1 ? add_vertex : insert_edge;
    throw wrong_arguments("a vertex, or two and perhaps a weight");
  }
  if (sign == "-") {
    if (arguments == 1 || arguments == 2) return arguments == 1 ? remove_vertex : delete_edge;
    throw wrong_arguments("one vertex or two");
  }
  if (sign == "=") {
    if (arguments == 3) return set_weight;
    throw wrong_arguments("two vertices and a weight");
  }
  if (sign == "?") {
    const std::size_t wanted = kind_of(answers).vertices;
    if (wanted == 0 ? arguments > 0 : arguments == wanted) return query;
    throw wrong_arguments(
        std::array{"one vertex or more", "one vertex", "two vertices"}.at(wanted));
  }
  throw InputError("an operation starts with +, -, = or ? and a space, not " + excerpt(sign));
}

Decimal positive_weight(std::string_view text) {
  Decimal weight;
  try {
    weight = Decimal::parse(text);
  } catch (const std::invalid_argument&) {
    throw InputError("the weight " + excerpt(text) +
                     " is not a positive number of at most 19 digits and 18 decimals");
  }
  if (weight == 0) throw InputError("a weight must be positive");
  return weight;
}

Rank known_vertex(const Graph& graph, const std::string& name) {
  if (const auto rank = graph.find(name)) return *rank;
  throw InputError("unknown vertex " + excerpt(name));
}

std::string the_edge(const Operation& operation) {
  return "edge from " + excerpt(operation.from) + " to " + excerpt(operation.to);
}

bool perform_insertion(const Operation& operation, Graph& graph) {
  if (operation.from == operation.to) return false;
  const Rank old_count = graph.vertex_count();
  const Rank from = graph.add_vertex(operation.from);
  const Rank to = graph.add_vertex(operation.to);
  if (const auto present = graph.weight(from, to)) {
    if (!operation.weight || operation.weight == present) return false;
    throw InputError("the " + the_edge(operation) + " already has weight " + present->to_string());
  }
  try {
    return graph.add_edge(from, to, operation.weight.value_or(1));
  } catch (...) {
    while (graph.vertex_count() > old_count) graph.remove_vertex(graph.vertex_count() - 1);
    throw;
  }
}

bool perform_weight_change(const Operation& operation, Graph& graph) {
  if (!graph.kind().weighted) throw InputError("the graph has no weights to change");
  if (!operation.weight) throw InputError("no weight for the " + the_edge(operation));
  const Rank from = known_vertex(graph, operation.from);
  const Rank to = known_vertex(graph, operation.to);
  const auto present = graph.weight(from, to);
  if (!present) throw InputError("there is no " + the_edge(operation));
  return present != operation.weight && graph.set_weight(from, to, *operation.weight);
}

bool perform_any(const Operation& operation, Graph& graph) {
  using enum Operation::Type;
  if (operation.type == insert_edge) return perform_insertion(operation, graph);
  if (operation.type == set_weight) return perform_weight_change(operation, graph);
  if (operation.type == add_vertex) {
    const Rank old_count = graph.vertex_count();
    return graph.add_vertex(operation.from) == old_count;
  }
  const Rank from = known_vertex(graph, operation.from);
  if (operation.type == remove_vertex) {
    graph.remove_vertex(from);
    return true;
  }
  if (operation.lone) return false;
  const Rank to = known_vertex(graph, operation.to);
  for (const std::string& name : operation.more) known_vertex(graph, name);
  return operation.type == delete_edge && graph.remove_edge(from, to);
}

}  // namespace

Operation Operation::query_of(std::vector<std::string> vertices) {
  Operation query{.from = std::move(vertices.at(0)), .lone = vertices.size() == 1};
  if (query.lone) return query;
  query.to = std::move(vertices[1]);
  vertices.erase(vertices.begin(), vertices.begin() + 2);
  query.more = std::move(vertices);
  return query;
}

std::vector<std::string> Operation::vertices() const {
  std::vector<std::string> all = {from};
  if (has_two_vertices()) all.push_back(to);
  all.insert(all.end(), more.begin(), more.end());
  return all;
}

std::string Operation::to_string() const {
  constexpr std::string_view kSigns = "+-=+-?";  // By Type.
  std::string text = fmt::format("{} {}", kSigns[static_cast<std::size_t>(type)], quote(from));
  if (has_two_vertices()) text += ' ' + quote(to);
  for (const std::string& name : more) text += ' ' + quote(name);
  if (weight) text += ' ' + weight->to_string();
  return text;
}

std::ostream& operator<<(std::ostream& out, const Operation& operation) {
  return out << operation.to_string();
}

std::optional<Operation> parse_operation(std::string_view line, std::size_t number,
                                         const WeightParser& parse_weight, Answers answers) {
  line = trim_blanks(line);
  if (line.empty() || line.front() == '#') return std::nullopt;
  try {
    std::vector<std::string> fields = split_fields(line);
    Operation operation{.type = operation_type(fields[0], fields.size() - 1, answers),
                        .line = number};
    if (operation.is_query()) {
      fields.erase(fields.begin());
      operation = Operation::query_of(std::move(fields));
      operation.line = number;
      return operation;
    }
    operation.from = std::move(fields[1]);
    if (fields.size() > 2) operation.to = std::move(fields[2]);
    if (fields.size() > 3) {
      operation.weight = parse_weight ? parse_weight(fields[3]) : positive_weight(fields[3]);
    }
    return operation;
  } catch (const InputError& error) {
    throw InputError(error.what(), number);
  }
}

bool perform(const Operation& operation, Graph& graph) {
  try {
    return perform_any(operation, graph);
  } catch (const std::runtime_error& error) {  // Ours, or the graph's for weights that overflow.
    throw InputError(error.what(), operation.line);
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what(), operation.line);
  }
}

}  // namespace dspc::reference
