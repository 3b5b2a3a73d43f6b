// Relations between runs of the engine. No oracle has a say in them.

#include <set>

#include "dspc/index_file.hpp"
#include "support.hpp"

namespace dspc::properties {
namespace {

Index index_after(const Case& input) {
  const Options options = draw_options();
  show_on_failure(input, options);
  Index index = adapter::build_index(input.graph, options);
  for (const Operation& update : input.operations) index.apply(adapter::to_engine(update));
  return index;
}

void assert_same_bytes(const Case& a, const Case& b) {
  Index first = index_after(a);
  Index second = index_after(b);
  // One without labels gets them from its graph, so that the other's are still judged.
  if (first.has_labels() != second.has_labels()) {
    (first.has_labels() ? second : first).set_options({.threads = 1, .layout = Layout::pruned});
  }
  const bool same_bytes = index_to_bytes(first) == index_to_bytes(second);
  RC_ASSERT(same_bytes);
}

/// Calls `use(source, target)` with the names of every pair.
template <class Use>
void for_each_pair(const Index& index, Use use) {
  const std::vector<Vertex> vertices = index.order();
  for (const Vertex source : vertices) {
    for (const Vertex target : vertices) use(index.name(source), index.name(target));
  }
}

/// What undoes the update, in reverse. None can give a removed vertex its rank back.
std::vector<Operation> inverse_of(const Operation& update, const reference::Graph& before) {
  using enum Operation::Type;
  if (update.type == add_vertex) return {{remove_vertex, update.from}};
  const auto from = before.find(update.from);
  const auto to = before.find(update.to);
  if (update.type != insert_edge) {
    const auto type = update.type == delete_edge ? insert_edge : set_weight;
    return {{type, update.from, update.to, before.weight(*from, *to)}};
  }
  std::vector<Operation> steps;
  if (!from) steps.push_back({remove_vertex, update.from});
  if (!to) steps.push_back({remove_vertex, update.to});
  steps.push_back({delete_edge, update.from, update.to});
  return steps;
}

/// The same case on a graph of another kind, with every edge and update passed through `map`.
Case mapped(const Case& input, reference::Kind kind,
            const std::function<std::vector<Operation>(Operation)>& map) {
  const reference::Graph& graph = input.graph;
  Case result{reference::Graph(kind)};
  const auto perform_mapped = [&](const Operation& line) {
    for (const Operation& image : map(line)) reference::perform(image, result.graph);
  };
  for (Rank v = 0; v < graph.vertex_count(); ++v) {
    perform_mapped({Operation::Type::add_vertex, graph.name(v)});
  }
  for (const auto& [from, to, weight] : graph.edges()) {
    perform_mapped({Operation::Type::insert_edge, graph.name(from), graph.name(to), weight});
  }
  for (const Operation& update : input.operations) {
    for (const Operation& image : map(update)) result.operations.push_back(image);
  }
  return result;
}

Operation reversed(Operation update) {
  if (update.has_two_vertices()) std::swap(update.from, update.to);
  return update;
}

DSPC_FOR_EACH_KIND(Metamorphic);

TEST_P(Metamorphic, UpdatesAndTheirInversesRestoreTheBytes) {
  for_all([&] {
    const Case input = draw_case(kind, draw_one_in(2));
    Case there_and_back{input.graph};
    reference::Graph graph = input.graph;
    std::vector<Operation> undo;
    for (const Operation& update : input.operations) {
      if (update.type == Operation::Type::remove_vertex) break;
      for (const Operation& step : inverse_of(update, graph)) undo.push_back(step);
      reference::perform(update, graph);
      there_and_back.operations.push_back(update);
    }
    there_and_back.operations.insert(there_and_back.operations.end(), undo.rbegin(), undo.rend());
    assert_same_bytes(there_and_back, {input.graph});
  });
}

TEST_P(Metamorphic, UpdatesOfDifferentEdgesCommute) {
  for_all([&] {
    Case input = draw_case(kind, /*edges_only=*/true);
    std::set<std::pair<std::string, std::string>> touched;
    std::erase_if(input.operations, [&](const Operation& update) {
      if (!kind.directed && touched.contains({update.to, update.from})) return true;
      return !touched.emplace(update.from, update.to).second;
    });
    Case shuffled = input;
    reference::Random(draw_seed()).shuffle(shuffled.operations);
    assert_same_bytes(input, shuffled);
  });
}

TEST_P(Metamorphic, RenamingChangesNoAnswer) {
  // Names that sort the other way round.
  const auto rename = [](const std::string& name) {
    return "v " + std::to_string(1000 - std::stoi(name));
  };
  for_all([&] {
    const Case input = draw_case(kind);
    const Index index = index_after(input);
    Index renamed = index_after(mapped(input, kind, [&](Operation line) {
      line.from = rename(line.from);
      if (line.has_two_vertices()) line.to = rename(line.to);
      return std::vector{line};
    }));
    if (draw_one_in(2)) renamed.reorder();
    for_each_pair(index, [&](const std::string& s, const std::string& t) {
      RC_ASSERT(renamed.query(rename(s), rename(t)) == index.query(s, t));
    });
  });
}

TEST_P(Metamorphic, TheOrderChangesNoAnswer) {
  for_all([&] {
    const Case input = draw_case(kind);
    const Index index = index_after(input);
    const Index other = index_after({draw_reranked(input.graph), input.operations});
    for_each_pair(index, [&](const std::string& s, const std::string& t) {
      RC_ASSERT(other.query(s, t) == index.query(s, t));
    });
  });
}

// An undirected graph becomes a directed one with arcs both ways.
TEST_P(Metamorphic, ReversingTheArcsReversesTheAnswers) {
  for_all([&] {
    const Case input = draw_case(kind);
    const Index index = index_after(input);
    const Index mirror =
        index_after(mapped(input, {true, kind.weighted}, [&](const Operation& line) {
          if (kind.directed || !line.has_two_vertices()) return std::vector{reversed(line)};
          return std::vector{line, reversed(line)};
        }));
    for_each_pair(index, [&](const std::string& s, const std::string& t) {
      RC_ASSERT(mirror.query(t, s) == index.query(s, t));
    });
  });
}

// An unweighted graph becomes a weighted one.
TEST_P(Metamorphic, ScalingTheWeightsScalesTheDistancesAlone) {
  const auto scale = [](auto value) {
    return decltype(value)(value.units() * 7, value.decimals() + 1);
  };
  for_all([&] {
    const Case input = draw_case(kind);
    const Index index = index_after(input);
    const Index scaled = index_after(mapped(input, {kind.directed, true}, [&](Operation line) {
      if (line.weight || line.type == Operation::Type::insert_edge) {
        line.weight = scale(line.weight.value_or(1));
      }
      return std::vector{line};
    }));
    for_each_pair(index, [&](const std::string& s, const std::string& t) {
      Answer expected = index.query(s, t);
      if (expected.distance) expected.distance = scale(*expected.distance);
      RC_ASSERT(scaled.query(s, t) == expected);
    });
  });
}

// A path enters the layer at distance r by the one edge on which it reaches r or more. Without
// weights, the heads of those edges are the vertices at distance r.
TEST_P(Metamorphic, CountsOverADistanceLayerSumToTheTotal) {
  for_all([&] {
    const Index index = index_after(draw_case(kind));
    const std::vector<Vertex> vertices = index.order();
    RC_PRE(!vertices.empty());
    const Vertex source = vertices[draw_below(vertices.size())];
    for (const Vertex target : vertices) {
      const Answer total = index.query(source, target);
      const auto radius = index.query(source, vertices[draw_below(vertices.size())]).distance;
      if (!total.distance || source == target) continue;
      const Decimal r = radius > Decimal(0) && radius < total.distance ? *radius : *total.distance;

      Count through_layer;
      for (const Vertex tail : vertices) {
        const Answer first = index.query(source, tail);
        if (!first.distance || *first.distance >= r) continue;
        for (const auto& [head, weight] : index.neighbours(tail)) {
          const Answer rest = index.query(head, target);
          const Decimal reached = *first.distance + weight;
          if (reached >= r && rest.distance && reached + *rest.distance == total.distance) {
            through_layer += first.count * rest.count;
          }
        }
      }
      RC_ASSERT(through_layer == total.count);
    }
  });
}

}  // namespace
}  // namespace dspc::properties
