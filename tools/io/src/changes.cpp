#include "dspc/io/changes.hpp"

#include <algorithm>

namespace dspc::io {
namespace {

class ChangePlanner {
 public:
  ChangePlanner(const Graph& present, const Graph& table, const ReadReport& report)
      : present_(present), table_(table), report_(report) {}

  Changes plan(Change change) && {
    switch (change) {
      case Change::insert:
        add_for_each_edge(Operation::insert_edge);
        add_isolated_vertices();
        break;
      case Change::remove:
        add_for_each_edge(Operation::delete_edge);
        break;
      case Change::weights:
        for (const auto& [from, to] : report_.infinite_edges) {
          each_way({from, to, 1},
                   [&](const Graph::Edge& arc) { add(Operation::delete_edge, arc); });
        }
        add_for_each_edge(Operation::set_weight);
        break;
      case Change::match:
        match();
        add_isolated_vertices();
        break;
    }
    return std::move(changes_);
  }

 private:
  using Operation = Update::Operation;
  using Key = std::pair<Vertex, Vertex>;

  struct Wanted {
    Key key;
    Graph::Edge edge;
    std::uint64_t line = 0;
    std::optional<Decimal> present_weight;
  };

  [[nodiscard]] Key key_of(Vertex from, Vertex to) const {
    return present_.kind().directed || from < to ? Key(from, to) : Key(to, from);
  }

  template <class Visit>
  void each_way(const Graph::Edge& edge, Visit visit) const {
    visit(edge);
    if (present_.kind().directed && !table_.kind().directed) {
      visit(Graph::Edge{edge.to, edge.from, edge.weight});
    }
  }

  template <class Visit>
  void each_edge(Visit visit) const {
    for (std::size_t i = 0; i < table_.edges().size(); ++i) {
      const std::uint64_t line = i < report_.lines.size() ? report_.lines[i] : 0;
      each_way(table_.edges()[i], [&](const Graph::Edge& edge) { visit(edge, line); });
    }
  }

  void add(Update update, std::uint64_t line = 0) {
    changes_.batch.push_back(std::move(update));
    changes_.lines.push_back(line);
  }

  void add(Operation operation, const Graph::Edge& edge, std::uint64_t line = 0) {
    Update update{operation, table_.name(edge.from), table_.name(edge.to)};
    if (table_.kind().weighted && operation != Operation::delete_edge) update.weight = edge.weight;
    add(std::move(update), line);
  }

  void add_for_each_edge(Operation operation) {
    each_edge([&](const Graph::Edge& edge, std::uint64_t line) { add(operation, edge, line); });
  }

  void add_isolated_vertices() {
    std::vector<bool> has_edge(table_.vertex_count());
    for (const Graph::Edge& edge : table_.edges()) {
      for (const Vertex end : {edge.from, edge.to}) has_edge[static_cast<std::size_t>(end)] = true;
    }
    for (std::uint32_t v = 0; v < has_edge.size(); ++v) {
      const std::string& name = table_.name(Vertex{v});
      if (!has_edge[v] && !present_.find(name)) add({Operation::add_vertex, name});
    }
  }

  // Of repeated edges, the lightest.
  [[nodiscard]] std::vector<Wanted> wanted_edges() const {
    std::vector<Wanted> wanted;
    each_edge([&](const Graph::Edge& edge, std::uint64_t line) {
      wanted.push_back({key_of(edge.from, edge.to), edge, line});
    });
    std::ranges::sort(wanted, {}, [](const Wanted& w) { return std::pair(w.key, w.edge.weight); });
    wanted.erase(std::ranges::unique(wanted, {}, &Wanted::key).begin(), wanted.end());
    return wanted;
  }

  // What lowers the sum of the weights comes first, so that it fits all along if it does at the
  // end.
  void match() {
    std::vector<Wanted> wanted = wanted_edges();
    std::vector<std::optional<Vertex>> in_table(present_.vertex_count());
    for (std::uint32_t v = 0; v < in_table.size(); ++v) {
      in_table[v] = table_.find(present_.name(Vertex{v}));
    }
    for (const auto& [from, to, weight] : present_.edges()) {
      const std::optional<Vertex> tail = in_table[static_cast<std::size_t>(from)];
      const std::optional<Vertex> head = in_table[static_cast<std::size_t>(to)];
      const Key key = tail && head ? key_of(*tail, *head) : Key();  // A loop is never wanted.
      const auto found = std::ranges::lower_bound(wanted, key, {}, &Wanted::key);
      if (found != wanted.end() && found->key == key) {
        found->present_weight = table_.kind().weighted ? weight : found->edge.weight;
      } else {
        add({Operation::delete_edge, present_.name(from), present_.name(to)});
      }
    }
    for (const auto& [key, edge, line, weight] : wanted) {
      if (weight && edge.weight < *weight) add(Operation::set_weight, edge, line);
    }
    for (const auto& [key, edge, line, weight] : wanted) {
      if (!weight) add(Operation::insert_edge, edge, line);
      if (weight && edge.weight > *weight) add(Operation::set_weight, edge, line);
    }
  }

  const Graph& present_;
  const Graph& table_;
  const ReadReport& report_;
  Changes changes_;
};

}  // namespace

Changes plan_changes(Change change, const Graph& present, const Graph& table,
                     const ReadReport& report) {
  if (table.kind().directed && !present.kind().directed) {
    throw InvalidArgument("the edges are read as directed, but the index is undirected");
  }
  const bool brings_weights = table.kind().weighted && change != Change::remove;
  if ((brings_weights || change == Change::weights) && !present.kind().weighted) {
    throw InvalidArgument("the index has no weights; build it with --weighted to give it some");
  }
  if (change == Change::weights && !brings_weights) {
    throw InvalidArgument("the edges are read without weights, so there are none to set");
  }
  return ChangePlanner(present, table, report).plan(change);
}

}  // namespace dspc::io
