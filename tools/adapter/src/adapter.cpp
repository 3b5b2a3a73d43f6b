#include "dspc/adapter.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "dspc/betweenness.hpp"
#include "dspc/paths.hpp"

namespace dspc::adapter {
namespace {

using Type = reference::Operation::Type;

constexpr std::array<std::pair<Type, Update::Operation>, 5> kUpdateTypes = {{
    {Type::insert_edge, Update::Operation::insert_edge},
    {Type::delete_edge, Update::Operation::delete_edge},
    {Type::set_weight, Update::Operation::set_weight},
    {Type::add_vertex, Update::Operation::add_vertex},
    {Type::remove_vertex, Update::Operation::remove_vertex},
}};

Direction engine_direction(reference::Direction direction) {
  return direction == reference::Direction::in ? Direction::in : Direction::out;
}

class ContentsLabelling final : public reference::Labelling {
 public:
  explicit ContentsLabelling(const IndexContents& contents) : contents_(&contents) {}
  explicit ContentsLabelling(std::unique_ptr<IndexContents> contents)
      : owned_(std::move(contents)), contents_(owned_.get()) {}

  [[nodiscard]] reference::Kind kind() const override { return to_reference(contents_->kind()); }
  [[nodiscard]] unsigned decimals() const override { return contents_->decimals(); }
  [[nodiscard]] Rank vertex_count() const override { return contents_->vertex_count(); }
  [[nodiscard]] std::string name(Rank vertex) const override { return contents_->name(vertex); }

  void arcs(Rank vertex, reference::Direction direction,
            std::vector<reference::Arc>& result) const override {
    thread_local std::vector<IndexContents::Arc> buffer;
    contents_->arcs(vertex, engine_direction(direction), buffer);
    result.clear();
    result.reserve(buffer.size());
    for (const auto& arc : buffer) result.push_back({arc.neighbour, arc.weight});
  }

  void labels(Rank vertex, reference::Direction direction,
              std::vector<reference::Label>& result) const override {
    thread_local std::vector<IndexContents::Label> buffer;
    contents_->labels(vertex, engine_direction(direction), buffer);
    result.clear();
    result.reserve(buffer.size());
    for (const auto& label : buffer) {
      result.emplace_back(label.hub, label.distance, to_reference(label.count));
    }
  }

 private:
  std::unique_ptr<IndexContents> owned_;
  const IndexContents* contents_;
};

}  // namespace

reference::Count to_reference(const Count& count) {
  if (const auto word = count.to_uint64()) return *word;
  return reference::Count::from_words(count.to_words());
}

reference::Answer to_reference(const Answer& answer) {
  reference::Answer result{.count = to_reference(answer.count)};
  if (answer.distance) result.distance = to_reference(*answer.distance);
  return result;
}

reference::Graph to_reference(const Graph& graph, std::span<const std::string> order) {
  reference::Graph result(to_reference(graph.kind()));
  for (const std::string& name : order) result.add_vertex(name);
  std::vector<Rank> ranks(graph.vertex_count());
  for (Rank v = 0; v < ranks.size(); ++v) ranks[v] = result.add_vertex(graph.name(Vertex{v}));

  // Sorted, the lightest of repeats comes first, and each arc goes on the end of its list.
  std::vector<std::tuple<Rank, Rank, reference::Decimal>> edges;
  edges.reserve(graph.edges().size());
  for (const Graph::Edge& edge : graph.edges()) {
    Rank from = ranks[static_cast<Rank>(edge.from)];
    Rank to = ranks[static_cast<Rank>(edge.to)];
    if (!graph.kind().directed && to < from) std::swap(from, to);
    edges.emplace_back(from, to, to_reference(edge.weight));
  }
  std::sort(edges.begin(), edges.end());
  for (const auto& [from, to, weight] : edges) result.add_edge(from, to, weight);
  return result;
}

reference::Graph to_reference(const Index& index) {
  return reference::graph_of(*labelling_of(index));
}

reference::Operation to_reference(const Update& update) {
  reference::Operation result{.from = update.from, .to = update.to};
  for (const auto& [type, operation] : kUpdateTypes) {
    if (operation == update.operation) result.type = type;
  }
  if (update.weight) result.weight = to_reference(*update.weight);
  return result;
}

Graph to_engine(const reference::Graph& graph) {
  Graph result(to_engine(graph.kind()));
  for (Rank v = 0; v < graph.vertex_count(); ++v) result.add_vertex(graph.name(v));
  for (const auto& edge : graph.edges()) {
    result.add_edge(Vertex{edge.from}, Vertex{edge.to}, to_engine(edge.weight));
  }
  return result;
}

Update to_engine(const reference::Operation& update) {
  if (update.is_query()) throw InvalidArgument("a query is not an update");
  Update result{.from = update.from, .to = update.to};
  for (const auto& [type, operation] : kUpdateTypes) {
    if (type == update.type) result.operation = operation;
  }
  if (update.weight) result.weight = to_engine(*update.weight);
  return result;
}

std::vector<std::string> order_of(const reference::Graph& graph) {
  std::vector<std::string> names(graph.vertex_count());
  for (Rank v = 0; v < names.size(); ++v) names[v] = graph.name(v);
  return names;
}

Index build_index(const reference::Graph& graph, Options options) {
  return Index::build(to_engine(graph), order_of(graph), std::move(options));
}

std::unique_ptr<reference::Labelling> labelling_of(const IndexContents& contents) {
  return std::make_unique<ContentsLabelling>(contents);
}

std::unique_ptr<reference::Labelling> labelling_of(const Index& index) {
  return std::make_unique<ContentsLabelling>(index.contents());
}

void EngineSubject::build(const reference::Graph& graph) {
  index_.reset();
  scores_.clear();
  index_.emplace(build_index(graph, options_));
}

void EngineSubject::apply(const reference::Operation& update) {
  work_ += index().apply(to_engine(update));
}

void EngineSubject::apply_batch(std::span<const reference::Operation> updates) {
  std::vector<Update> batch;
  batch.reserve(updates.size());
  for (const reference::Operation& update : updates) batch.push_back(to_engine(update));
  work_ += index().apply(batch).work;
}

reference::Answer EngineSubject::query(std::string_view source, std::string_view target) {
  return to_reference(index().query(source, target));
}

double EngineSubject::score(std::span<const std::string> vertices) {
  std::vector<Vertex> handles;
  for (const std::string& name : vertices) handles.push_back(index_.value().vertex(name));
  if (answers_ == reference::Answers::group_betweenness) return group_betweenness(index(), handles);
  if (scores_.empty()) score_all();
  const auto found = scores_.find({handles.front(), handles.back()});
  if (found == scores_.end()) {
    throw InvalidArgument("there is no edge from " + reference::excerpt(vertices.front()) + " to " +
                          reference::excerpt(vertices.back()));
  }
  return found->second;
}

void EngineSubject::score_all() {
  if (answers_ != reference::Answers::edge_betweenness) {
    for (const auto& [v, value] : vertex_betweenness(*index_)) scores_[{v, v}] = value;
    return;
  }
  for (const auto& [from, to, value] : edge_betweenness(*index_)) {
    scores_[{from, to}] = value;
    if (!index_->kind().directed) scores_[{to, from}] = value;
  }
}

std::vector<reference::NamedPath> EngineSubject::paths(std::string_view source,
                                                       std::string_view target) {
  std::vector<reference::NamedPath> all;
  for (PathEnumerator each(index(), index().vertex(source), index().vertex(target)); each.next();) {
    reference::NamedPath& names = all.emplace_back();
    for (const Vertex v : each.path()) names.emplace_back(index_->name(v));
  }
  return all;
}

}  // namespace dspc::adapter
