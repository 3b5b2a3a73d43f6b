// Nested dissection: a small separator ranks highest, and the parts that it leaves are ordered in
// the same way. Scotch finds the separators. Its time goes by the size of the graph, so vertices of
// low degree, which no separator needs, are first eliminated here.

#include <sys/mman.h>

#include <bit>
#include <cerrno>
#include <cstdio>  // scotch.h needs FILE, and does not say so.
#include <limits>
#include <mutex>

// clang-format off
#include <pthread.h>
#include <scotch.h>
// clang-format on

#include "graph/elimination.hpp"
#include "order/order.hpp"

namespace dspc::detail {
namespace {

// A fork waits for this mutex, since the child would lack the thread that holds it.
std::mutex scotch_globals;
[[maybe_unused]] const int kForkHandlers =
    ::pthread_atfork([] { scotch_globals.lock(); }, [] { scotch_globals.unlock(); },
                     [] { scotch_globals.unlock(); });

using Neighbours = std::vector<std::vector<Rank>>;

Neighbours undirected_form(const Digraph& graph) {
  Neighbours neighbours(graph.size());
  for (Rank v = 0; v < graph.size(); ++v) {
    neighbours[v].reserve(graph.degree(v));
    std::ranges::set_union(graph.arcs(kForward).heads(v), graph.arcs(kBackward).heads(v),
                           std::back_inserter(neighbours[v]));
  }
  return neighbours;
}

/// Moves vertices of low degree from `left` to `eliminated`, and joins the neighbours of each. No
/// two are adjacent, so they add at most one level to the tree.
void peel(Neighbours& neighbours, std::vector<Rank>& left, std::vector<Rank>& eliminated) {
  constexpr std::size_t kMaxDegree = 4;
  enum class State : std::uint8_t { free, spared, gone };
  std::vector<State> states(neighbours.size(), State::free);
  for (std::size_t degree = 0; degree <= kMaxDegree; ++degree) {
    for (const Rank v : left) {
      if (states[v] != State::free || neighbours[v].size() != degree) continue;
      states[v] = State::gone;
      eliminated.push_back(v);
      for (const Rank u : neighbours[v]) states[u] = State::spared;
    }
  }
  const auto is_gone = [&](Rank v) { return states[v] == State::gone; };
  std::erase_if(left, is_gone);
  std::vector<Rank> joined;
  for (const Rank v : left) {
    joined.clear();
    for (const Rank u : neighbours[v]) {
      if (!is_gone(u)) joined.push_back(u);
      if (is_gone(u)) std::ranges::remove_copy(neighbours[u], std::back_inserter(joined), v);
    }
    std::ranges::sort(joined);
    neighbours[v].assign(joined.begin(), std::ranges::unique(joined).begin());
  }
}

/// A Scotch object. With valid arguments, its calls fail only for want of memory.
template <class T, int (*kInit)(T*), void (*kExit)(T*)>
struct Scotch {
  Scotch() { require(kInit(&object)); }
  Scotch(const Scotch&) = delete;
  Scotch& operator=(const Scotch&) = delete;
  ~Scotch() { kExit(&object); }
  static void require(int status) {
    if (status != 0) throw std::bad_alloc();
  }
  T object{};
};
using ScotchContext = Scotch<SCOTCH_Context, SCOTCH_contextInit, SCOTCH_contextExit>;
using ScotchGraph = Scotch<SCOTCH_Graph, SCOTCH_graphInit, SCOTCH_graphExit>;
using ScotchStrategy = Scotch<SCOTCH_Strat, SCOTCH_stratInit, SCOTCH_stratExit>;

/// A multilevel separator, from the best of several starts on a graph coarsened to this size.
std::string multilevel(int starts, int vertices) {
  std::string tries = "h{pass=1}f{bal=0.4,move=40}";
  for (int i = 1; i < starts; i *= 2) tries += "|" + tries;
  return "m{vert=" + std::to_string(vertices) + ",rat=0.95,low=(" + tries +
         "),asc=f{bal=0.4,move=80}}";
}

/// Every row pays for the separators of the top levels, so those get most of the time. Small parts
/// go by minimum degree.
std::string strategy_text() {
  const std::string careful = multilevel(8, 100);
  return "n{sep=/(levl<5)?(" + careful + "|" + careful + "):/(vert>60)?" + multilevel(2, 60) +
         ";;,ole=d,ose=s}";
}

/// Scotch does not always survive a failed allocation, so it starts only if there is room for it:
/// within the index's limit, and within whatever limits the process.
void require_headroom(std::size_t vertices, std::size_t arcs, const MemoryLimit& memory) {
  const std::size_t bytes = (48 * vertices + 12 * arcs) * sizeof(SCOTCH_Num);
  memory.require(bytes / 2);
  const std::size_t ample = bytes + (std::size_t{1} << 20);
  void* const room =
      ::mmap(nullptr, ample, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED) throw std::bad_alloc();
  ::munmap(room, ample);
}

/// Appends the vertices that are left, separators last.
void dissect(const Neighbours& neighbours, std::span<const Rank> left, const MemoryLimit& memory,
             std::vector<Rank>& eliminated) {
  if (left.empty()) return;
  const std::vector<Rank> place = positions(left, static_cast<Rank>(neighbours.size()));
  std::vector<SCOTCH_Num> starts = {0};
  std::vector<SCOTCH_Num> heads;
  for (const Rank v : left) {
    for (const Rank u : neighbours[v]) heads.push_back(static_cast<SCOTCH_Num>(place[u]));
    if (heads.size() >= std::size_t{std::numeric_limits<SCOTCH_Num>::max()}) {
      throw InvalidArgument("the graph has too many edges for nested dissection");
    }
    starts.push_back(static_cast<SCOTCH_Num>(heads.size()));
  }

  require_headroom(left.size(), heads.size(), memory);
  const auto require = ScotchGraph::require;
  ScotchContext context;
  ScotchStrategy strategy;
  {
    // Scotch's parser is global, and so is the generator that a context copies before reseeding.
    const std::scoped_lock lock(scotch_globals);
    require(SCOTCH_stratGraphOrder(&strategy.object, strategy_text().c_str()));
    require(SCOTCH_contextRandomClone(&context.object));
  }
  SCOTCH_contextRandomSeed(&context.object, 1);
  // With more threads, the result would depend on how many.
  require(SCOTCH_contextThreadSpawn(&context.object, 1, nullptr));

  ScotchGraph graph;
  ScotchGraph in_context;
  require(SCOTCH_graphBuild(&graph.object, 0, static_cast<SCOTCH_Num>(left.size()), starts.data(),
                            nullptr, nullptr, nullptr, starts.back(), heads.data(), nullptr));
  require(SCOTCH_contextBindGraph(&context.object, &graph.object, &in_context.object));
  std::vector<SCOTCH_Num> sequence(left.size(), -1);
  // After a failed allocation Scotch may still return 0, with another order or only part of one.
  errno = 0;
  require(SCOTCH_graphOrder(&in_context.object, &strategy.object, nullptr, sequence.data(), nullptr,
                            nullptr, nullptr));
  if (errno == ENOMEM) throw std::bad_alloc();
  std::vector<bool> placed(left.size());
  for (const SCOTCH_Num i : sequence) {
    if (i < 0 || i >= std::ssize(left) || placed[i]) throw std::bad_alloc();
    placed[i] = true;
    eliminated.push_back(left[i]);
  }
}

/// An order with the same tree, in which each subtree is consecutive, so that its rows lie
/// together. The largest of siblings comes first.
std::vector<Rank> in_preorder(const Digraph& graph, std::span<const Rank> order) {
  const std::vector<Rank> parents = elimination_parents(graph, order);
  std::vector<Rank> sizes(order.size(), 1);
  for (Rank v = graph.size(); v-- > 0;) {
    if (parents[v] != kNoRank) sizes[parents[v]] += sizes[v];
  }
  std::vector<Rank> by_size = numbering(graph.size());
  std::ranges::stable_sort(by_size, std::greater{}, [&](Rank v) { return sizes[v]; });

  std::vector<Rank> result(order.size());
  std::vector<Rank> next_below(order.size());
  Rank next_root = 0;
  for (const Rank v : by_size) {
    Rank& next = parents[v] == kNoRank ? next_root : next_below[parents[v]];
    result[next] = order[v];
    next_below[v] = next + 1;
    next += sizes[v];
  }
  return result;
}

}  // namespace

std::vector<Rank> order_by_dissection(const Digraph& graph, const MemoryLimit& memory) {
  Neighbours neighbours = undirected_form(graph);
  std::vector<Rank> left = numbering(graph.size());
  std::vector<Rank> order;
  // More rounds than three make the graph denser, and the separators worse.
  const auto rounds = std::min<unsigned>(std::bit_width(graph.size()) / 3, 3);
  for (unsigned round = 0; round < rounds; ++round) peel(neighbours, left, order);
  dissect(neighbours, left, memory, order);
  std::ranges::reverse(order);
  return in_preorder(graph, order);
}

}  // namespace dspc::detail
