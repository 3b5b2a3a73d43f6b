// What can be asked of an index.

#include "index/layouts.hpp"
#include "index/transfer.hpp"

namespace dspc {

Index::Index(std::unique_ptr<State> state) : state_(std::move(state)) {}
Index::Index(const Index& other) : state_(std::make_unique<State>(other.state())) {}
Index::Index(Index&& other) noexcept = default;
Index::~Index() = default;

Index& Index::operator=(Index other) noexcept {
  state_.swap(other.state_);
  return *this;
}

const Index::State& Index::state() const {
  if (!state_) throw UnusableIndex("the index was moved from");
  if (!state_->usable) throw UnusableIndex("an update of the index was cut short");
  return *state_;
}

Index::State& Index::state() { return const_cast<State&>(std::as_const(*this).state()); }

Answer Index::query(Vertex source, Vertex target) const {
  const State& s = state();
  return s.answer(s.graph->query(s.rank(source), s.rank(target)));
}

Answer Index::query(std::string_view source, std::string_view target) const {
  const Vertex from = vertex(source);
  return query(from, vertex(target));
}

std::vector<Answer> Index::query(std::span<const std::pair<Vertex, Vertex>> pairs) const {
  const State& s = state();
  std::vector<Answer> answers(pairs.size());
  const std::size_t grain = s.parallelism.threshold / (has_labels() ? 4 : 256);
  s.parallelism.workers.for_each(pairs.size(), grain, [&](std::size_t begin, std::size_t end) {
    const auto ranks = [&](std::size_t i) {
      return std::pair(s.rank(pairs[i].first), s.rank(pairs[i].second));
    };
    // A query mostly waits for memory, so the coming ones are fetched meanwhile.
    for (std::size_t i = begin; i < end; ++i) {
      if (i + 4 < end) s.graph->prefetch_queries(ranks(i + 2), ranks(i + 4));
      answers[i] = query(pairs[i].first, pairs[i].second);
    }
  });
  return answers;
}

std::vector<Vertex> Index::order() const { return state().ranks.order(); }
std::optional<Ranking> Index::ranking() const { return state().ranking; }
Layout Index::layout() const { return state().graph->layout(); }
bool Index::has_labels() const { return state().graph->has_labels(); }
Kind Index::kind() const { return state().graph->kind(); }
std::size_t Index::vertex_count() const { return state().names.size(); }
std::size_t Index::edge_count() const { return state().graph->edge_count(); }
std::uint64_t Index::label_count() const {
  return state().graph->label_count(state().parallelism.workers) - state().labels_of_gaps();
}
std::size_t Index::memory_bytes() const { return state().memory_bytes(); }
std::optional<Vertex> Index::find(std::string_view name) const { return state().names.find(name); }
Vertex Index::vertex(std::string_view name) const { return state().vertex(name); }

const std::string& Index::name(Vertex vertex) const {
  return state().names[state().ranks.at(state().rank(vertex))];
}

std::optional<Decimal> Index::weight(Vertex from, Vertex to) const {
  return state().weight(state().rank(from), state().rank(to));
}

std::vector<Index::Neighbour> Index::neighbours(Vertex vertex, Direction direction) const {
  const State& s = state();
  std::vector<IndexContents::Arc> arcs;
  s.graph->arcs(s.rank(vertex), detail::way_of_arcs(direction), arcs);
  std::vector<Neighbour> result;
  result.reserve(arcs.size());
  for (const auto [head, weight] : arcs) result.push_back({s.ranks.at(head), s.decimal(weight)});
  return result;
}

std::vector<Index::Label> Index::labels(Vertex vertex, Direction direction) const {
  const State& s = state();
  std::vector<IndexContents::Label> labels;
  s.graph->labels(s.rank(vertex), detail::way_of_labels(direction), labels);
  std::vector<Label> result;
  result.reserve(labels.size());
  for (auto& [hub, distance, count] : labels) {
    result.push_back({s.ranks.at(hub), s.decimal(distance), std::move(count)});
  }
  return result;
}

std::unique_ptr<IndexContents> Index::contents() const {
  return detail::view_contents(state(), state().total_weight.decimals());
}

const Options& Index::options() const { return state().options; }

void Index::set_options(Options options) {
  State& s = state();
  const Layout wanted = detail::layout_after(s, options);
  if (wanted != layout() || options.dense_hubs != s.options.dense_hubs ||
      options.vectorize != s.options.vectorize) {
    s.repack(options, wanted);
  }
  s.adopt(std::move(options));
}

}  // namespace dspc
