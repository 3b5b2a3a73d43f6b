#include "script.hpp"

#include <numeric>

namespace dspc::fuzz {
namespace {

using reference::Operation;
using trial::Trial;

struct Limits {
  Rank vertices;    ///< No update adds a vertex to this many.
  unsigned batch;   ///< A batch is shorter than this.
  unsigned budget;  ///< A call costs 4, and 1 for each vertex and each update of a batch.
};

Limits limits_of(Scale scale) {
  return scale == Scale::tiny ? Limits{8, 16, 160} : Limits{40, 48, 600};
}

constexpr std::array kRankings = {Ranking::automatic, Ranking::degree, Ranking::paths,
                                  Ranking::dissection};

// Small ones that tie, the limits of packed labels, fine ones, and those that cannot be summed.
constexpr std::uint64_t kOne = 1;
constexpr std::array<reference::Decimal, 16> kWeights = {
    1,   2,    3,    1,          (kOne << 30) - 2, {5, 1},  {25, 2},    {1, 1},
    512, 1023, 1024, kOne << 15, kOne << 32,       {1, 18}, kOne << 61, 0};

template <class Items>
auto pick(const Items& items, unsigned byte) {
  return items[byte % items.size()];
}

// A tiny script's first byte has two bits for the kind of graph, and then these.
Rank tiny_size(unsigned first_byte) { return first_byte / 4 % 8; }
unsigned edge_words(unsigned first_byte) {
  return tiny_size(first_byte) == 0 ? 0 : first_byte / 32 % 4;
}

std::string graph_spec(unsigned family, unsigned size) {
  constexpr std::array kFamilies = {"random:",     "path:",      "cycle:",  "star:",
                                    "tree:",       "power-law:", "grid:2x", "bipartite:3x",
                                    "components:", "clique:"};
  // Counts that outgrow a packed label or a machine word, and distances that outgrow a byte.
  if (family == 255) return "diamonds:" + std::to_string(size == 255 ? 65 : 20 + size % 6);
  if (family == 254 && size == 255) return "path:300";
  return pick(kFamilies, family) + std::to_string(3 + size % 16);
}

bool has_edge(const reference::Graph& graph, const Operation& update) {
  const std::optional<Rank> from = graph.find(update.from);
  const std::optional<Rank> to = graph.find(update.to);
  return from && to && graph.weight(*from, *to);
}

}  // namespace

Script::Script(std::span<const std::uint8_t> bytes, Scale scale) : bytes_(bytes), scale_(scale) {
  const Word head = read_word();
  const reference::Kind kind{(head[0] & 1) != 0, (head[0] & 2) != 0};
  first_options_ = to_options(head);
  first_graph_ = scale == Scale::tiny ? read_tiny_graph(kind, head[0]) : read_large_graph(kind);
}

/// Zeros follow the end.
Script::Word Script::read_word() {
  Word word{};
  const std::size_t size = std::min(word.size(), bytes_.size());
  std::copy_n(bytes_.begin(), size, word.begin());
  bytes_ = bytes_.subspan(size);
  return word;
}

std::size_t Script::first_tiny_call(std::span<const std::uint8_t> bytes) {
  return kWordBytes * (1 + (bytes.empty() ? 0 : edge_words(bytes[0])));
}

void Script::limit_tiny_graph(std::uint8_t& first_byte, Rank vertices) {
  const Rank surplus = std::max(tiny_size(first_byte), vertices) - vertices;
  first_byte = static_cast<std::uint8_t>(first_byte - 4 * surplus);
}

/// Each byte is an edge. A loop is none.
reference::Graph Script::read_tiny_graph(reference::Kind kind, unsigned first_byte) {
  const Rank size = tiny_size(first_byte);
  reference::Graph graph(kind, size);
  for (unsigned words = edge_words(first_byte); words > 0; --words) {
    for (const unsigned byte : read_word()) {
      const reference::Decimal weight = kind.weighted ? kWeights[byte / 64] : 1;
      graph.add_edge(byte % 8 % size, byte / 8 % 8 % size, weight);
    }
  }
  return graph;
}

reference::Graph Script::read_large_graph(reference::Kind kind) {
  const auto [family, size, seed, order] = read_word();
  if (size == 0) return reference::Graph(kind);
  const reference::Graph graph = reference::generate_graph(graph_spec(family, size), kind, seed);
  std::vector<Rank> ranks(graph.vertex_count());
  std::iota(ranks.begin(), ranks.end(), 0);
  reference::Random(order).shuffle(ranks);
  return reference::reranked(graph, ranks);
}

Options Script::to_options(const Word& word) const {
  const unsigned bits = word[1];
  return {.ranking = pick(kRankings, word[2]),
          .deletion = (bits & 1) != 0 ? Deletion::decspc : Deletion::local,
          .threads = scale_ == Scale::large && (bits & 32) != 0 ? 2U : 1U,
          .auto_reorder = (bits & 2) != 0,
          .max_memory = (bits & 64) != 0 ? std::size_t{1} << 30 : 0,
          .parallel_threshold = 1,
          .dense_hubs = pick(std::array{1024U, 0U, 2U, 5U}, bits / 4),
          .vectorize = (bits & 16) == 0,
          .layout = (bits & 128) != 0 ? Layout::tree
                                      : pick(std::array{Layout::automatic, Layout::pruned,
                                                        Layout::automatic, Layout::search},
                                             word[3]),
          // Small budgets, which tiny trees outgrow.
          .tree_entries = pick(std::array{1024U, 1024U, 2U, 3U}, word[3] / 2)};
}

/// One past the last vertex is a name that may be new.
std::string Script::to_name(const reference::Graph& graph, unsigned byte) const {
  const Rank n = graph.vertex_count();
  const Rank rank = byte % (n < limits_of(scale_).vertices ? n + 1 : n);
  return rank < n ? graph.name(rank) : "v" + std::to_string(byte % 16);
}

/// A wild update is taken as it comes. The others are bent into ones that change the graph, since
/// a refusal costs several times as much and leaves no history.
Operation Script::to_update(const reference::Graph& graph, const Word& word) const {
  using enum Operation::Type;
  const auto [code, first, second, third] = word;
  constexpr std::array kTypes = {insert_edge, insert_edge, insert_edge, delete_edge,
                                 delete_edge, set_weight,  add_vertex,  remove_vertex};
  const bool wild = third >= 240;
  const bool weighted = graph.kind().weighted;
  Operation update{pick(kTypes, code), to_name(graph, first)};
  if (update.type == remove_vertex && !wild && graph.vertex_count() > 0) {
    update.from = graph.name(first % graph.vertex_count());
  }
  if (!update.has_two_vertices()) return update;

  update.to = to_name(graph, second);
  if (!wild) {
    if (graph.edge_count() == 0 || (update.type == set_weight && !weighted)) {
      update.type = insert_edge;
    }
    if (update.type != insert_edge) {
      const reference::Graph::Edge edge = pick(graph.edges(), first + 256U * second);
      update.from = graph.name(edge.from);
      update.to = graph.name(edge.to);
    } else if (has_edge(graph, update)) {
      update.type = delete_edge;
    }
  }
  if (update.type != delete_edge && (weighted || wild)) update.weight = pick(kWeights, third);
  return update;
}

/// Unless `keep_invalid`, leaves out the updates that would have the whole batch refused.
Script::Batch Script::read_batch(reference::Graph graph, unsigned length, bool keep_invalid) {
  Batch updates;
  for (; length > 0 && !bytes_.empty(); --length) {
    updates.push_back(to_update(graph, read_word()));
    ++spent_;
    try {
      reference::perform(updates.back(), graph);
    } catch (const reference::InputError&) {
      if (!keep_invalid) updates.pop_back();
    }
  }
  return updates;
}

Script::History::History(const Word& word)
    : generator(word[2] + 256U * word[3], /*edges_only=*/(word[0] & 1) == 0),
      to_grow(2 + word[1] % 16U),
      to_tear_down(to_grow + word[1] / 16U) {
  if ((word[0] & 2) != 0) generator.swarm();
}

std::optional<Operation> Script::History::next(const reference::Graph& graph) {
  using enum reference::UpdateGenerator::Phase;
  while (to_tear_down > 0) {
    generator.enter(to_grow > 0 ? grow : tear_down);
    --(to_grow > 0 ? to_grow : to_tear_down);
    if (std::optional<Operation> update = generator.next(graph)) return update;
  }
  return std::nullopt;
}

std::optional<Script::Call> Script::next(const reference::Graph& graph) {
  const Limits limits = limits_of(scale_);
  if (spent_ >= limits.budget) return std::nullopt;
  spent_ += 4 + graph.vertex_count();
  if (history_) {
    if (std::optional<Operation> update = history_->next(graph)) return update;
  }
  if (bytes_.empty()) return std::nullopt;

  const Word word = read_word();
  const auto [code, first, second, third] = word;
  if (scale_ == Scale::large && code / 8 >= 8 && code / 8 < 26) {
    history_.emplace(word);
    return next(graph);
  }
  switch (code / 8) {
    case 31:
      return pick(kRankings, first);
    case 30:
      return to_options(word);
    case 29:
      return static_cast<Trial::Replica>(first % 4);
    case 28:
      return Operation{Operation::Type::query, to_name(graph, first), to_name(graph, second)};
    case 27:
    case 26:
      return read_batch(graph, first % limits.batch, second >= 192);
    default:
      return to_update(graph, word);
  }
}

void try_engine(Script script) {
  struct Caller {
    Trial& trial;

    void operator()(const Operation& operation) const { trial.step(operation); }
    void operator()(const Script::Batch& updates) const { trial.batch(updates); }
    void operator()(Ranking ranking) const { trial.reorder(ranking); }
    void operator()(const Options& options) const { trial.set_options(options); }
    void operator()(Trial::Replica replica) const { trial.replace_by(replica); }
  };
  Trial trial(script.first_graph(), script.first_options());
  while (const auto call = script.next(trial.graph())) std::visit(Caller{trial}, *call);
  trial.finish();
}

}  // namespace dspc::fuzz
