// Labels as rows over an elimination tree, with no pruning and no search.
//
// Every shortest path has one highest vertex, which is an ancestor of both its ends. So a query
// scans the common start of two rows. The defined labels are those entries whose distance is the
// true one; the others never win a query, and cost less to keep than to find.

#include "tree/tree_layout.hpp"

#include "base/avx2.hpp"
#include "graph/elimination.hpp"
#include "tree/label_tally.hpp"
#include "tree/sweep.hpp"

namespace dspc::detail {
namespace {

class TreeLayout final : public LabelledGraph {
 public:
  TreeLayout(Digraph graph, const Settings& settings)
      : graph_(std::move(graph)),
        tree_(graph_),
        shortcuts_(graph_, settings.memory.beside(graph_.memory_bytes() + tree_.memory_bytes())),
        rows_(graph_.kind().directed, {}),
        vectors_(settings.options.vectorize && has_avx2()),
        tally_(lists()),
        fresh_entries_(tree_.entries()) {
    UpdateReport unused;
    compute_all_rows(settings, unused);
  }

  [[nodiscard]] std::unique_ptr<LabelledGraph> clone() const override {
    return std::make_unique<TreeLayout>(*this);
  }
  [[nodiscard]] Layout layout() const override { return Layout::tree; }
  [[nodiscard]] std::size_t memory_bytes() const override {
    return graph_.memory_bytes() + tree_.memory_bytes() + shortcuts_.memory_bytes() +
           rows_.memory_bytes() + marks_.memory_bytes() + tally_.memory_bytes();
  }

  [[nodiscard]] const Digraph& core() const override { return graph_; }

  [[nodiscard]] Shortest query(Rank source, Rank target) const override {
    const Row& from = rows_[kBackward][source];
    const Row& to = rows_[kForward][target];
    from.prefetch();
    to.prefetch();
    return meet(from, to, tree_.shared(source, target), vectors_);
  }

  void prefetch_queries(Pair sooner, Pair later) const override {
    prefetch_line(&rows_[kBackward][later.first]);
    prefetch_line(&rows_[kForward][later.second]);
    rows_[kBackward][sooner.first].prefetch();
    rows_[kForward][sooner.second].prefetch();
    for (const Rank v : {later.first, later.second}) tree_.prefetch(v);
    for (const Rank v : {sooner.first, sooner.second}) tree_.prefetch_route(v);
  }

  void labels(Rank v, Way way, std::vector<IndexContents::Label>& result) const override {
    result.clear();
    const Row& row = rows_[way][v];
    for_each_label(v, way, [&](Rank hub, std::uint32_t i) {
      result.push_back({hub, row.distance(i), row.count(i)});
    });
    tally_.note(v + (kind().directed && way == kBackward ? std::size_t{size()} : 0), result.size());
  }

  [[nodiscard]] std::uint64_t label_count(const Workers& workers) const override {
    return tally_.total(workers, [&](std::size_t list) {
      std::uint32_t found = 0;
      const Way way = list < size() ? kForward : kBackward;
      for_each_label(static_cast<Rank>(list % size()), way, [&](auto...) { ++found; });
      return found;
    });
  }
  [[nodiscard]] std::uint64_t entry_count() const override {
    return tree_.entries() * rows_.ways().size();
  }
  // Choosing the order is most of a rebuild's cost.
  [[nodiscard]] std::uint64_t rebuild_cost() const override { return std::uint64_t{16} * size(); }

  void add_vertex() override {
    const Rank v = size();
    graph_.resize(v + 1);
    tree_.add_vertex();
    shortcuts_.add_vertex();
    for (Rows& rows : rows_) {
      rows.lay({&v, 1}, tree_);
      rows[v].clear();
      rows[v].set(0, {0, 1});
    }
    tally_.forget(lists());
  }

  void rescale(unsigned from, unsigned to, const Settings& settings) override {
    graph_.rescale(from, to);
    shortcuts_.rescale(from, to);
    UpdateReport unused;
    compute_all_rows(settings, unused);
  }

  std::optional<Digraph> apply(std::span<const EdgeChange> changes, const Settings& settings,
                               UpdateReport& report) override {
    graph_.apply_all(changes);
    const auto moved =
        tree_.join(changes, tree_budget(size(), settings.options), report.tree_steps);
    if (!moved || (!moved->empty() && !has_room(settings)) || is_stale(changes)) {
      return std::move(graph_);
    }
    shortcuts_.connect(changes, report.tree_steps);
    if (!moved->empty() && !has_room(settings)) return std::move(graph_);
    tally_.forget(lists());
    const std::uint64_t visited = report.visited;
    update_rows(shortcuts_.update(graph_, changes, report.tree_steps), *moved, settings, report);
    rows_since_review_ += report.visited - visited + changes.size();
    return std::nullopt;
  }

 private:
  /// Whether the memory would hold the rows that the tree now asks for.
  [[nodiscard]] bool has_room(const Settings& settings) const {
    const std::size_t rows = rows_.ways().size() * Rows::bytes_for(size(), tree_.entries());
    return settings.memory.allows(std::max(memory_bytes() - rows_.memory_bytes() + rows,
                                           tree_bytes(kind(), size(), tree_.entries())));
  }

  /// The tree keeps room for every edge that there once was. This tells whether a fresh one would
  /// be much smaller. Finding out takes a pass over the graph, which the updates must have earned.
  bool is_stale(std::span<const EdgeChange> changes) {
    const auto much_above = [&](std::uint64_t fresh) { return 4 * tree_.entries() > 5 * fresh; };
    const auto deletes = [](const EdgeChange& edge) { return edge.after == kUnreachable; };
    if (!much_above(fresh_entries_) || std::ranges::none_of(changes, deletes) ||
        rows_since_review_ + changes.size() < size()) {
      return false;
    }
    rows_since_review_ = 0;
    const std::uint64_t fresh = tree_entries(graph_, numbering(size()));
    fresh_entries_ = std::min(fresh_entries_, fresh);
    return much_above(fresh);
  }

  [[nodiscard]] std::size_t lists() const { return size() * rows_.ways().size(); }

  /// Calls visit(hub, place in the row) for each defined label, from the root down. An entry is one
  /// unless some higher ancestor lies on a shorter path.
  template <class Visit>
  void for_each_label(Rank v, Way way, Visit visit) const {
    // A scan of two rows takes this many entries in the time of one shortcut.
    constexpr std::size_t kEntriesPerShortcut = 32;
    constexpr Distance kNotYet = ~Distance{0};
    struct Ancestor {
      Rank vertex;
      Distance distance;  // The true one.
    };
    const Row& row = rows_[way][v];
    std::vector<Ancestor> ancestors(row.size());
    Rank above = v;
    for (Ancestor& ancestor : std::views::reverse(ancestors)) {
      ancestor = {std::exchange(above, tree_.parent(above)), kNotYet};
    }
    const auto by_rows = [&](std::uint32_t i) {
      const Row& of_hub = rows_[opposite(way)][ancestors[i].vertex];
      return std::min(row.distance(i), least_distance(of_hub, row, i, vectors_));
    };
    // A path from the hub through higher vertices starts with one of its shortcuts. On a long, thin
    // branch those are few, and a scan for each entry would take quadratic time.
    const auto by_shortcuts = [&](std::uint32_t i) {
      const Rank hub = ancestors[i].vertex;
      const Shortest* first = shortcuts_.paths(opposite(way), hub).data();
      Distance least = row.distance(i);
      for (const Rank higher : shortcuts_.above(hub)) {
        Distance& rest = ancestors[tree_.depth(higher)].distance;
        if (rest == kNotYet) rest = by_rows(tree_.depth(higher));
        least = std::min(least, series(first++->distance, rest));
      }
      return least;
    };
    for (std::uint32_t i = 0; i < row.size(); ++i) {
      if (row.distance(i) == kUnreachable) continue;
      Ancestor& hub = ancestors[i];
      const bool is_thin =
          shortcuts_.above(hub.vertex).size() * (vectors_ ? kEntriesPerShortcut : 1) < i;
      hub.distance = is_thin ? by_shortcuts(i) : by_rows(i);
      if (hub.distance == row.distance(i)) visit(hub.vertex, i);
    }
  }

  void compute_all_rows(const Settings& settings, UpdateReport& report) {
    for (Rows& rows : rows_) rows = {};
    for (const Way way : rows_.ways()) {
      settings.memory.require(memory_bytes() + Rows::bytes_for(size(), tree_.entries()));
      rows_[way].lay(numbering(size()), tree_);
      const Settings for_rows = settings_for(way, settings);
      Sweep(tree_, shortcuts_, way, rows_[way], marks_, for_rows, report).compute_all();
    }
  }

  void update_rows(const PerWay<std::vector<Shortcuts::Changed>>& changed,
                   std::span<const Rank> moved, const Settings& settings, UpdateReport& report) {
    const bool all_anew = !moved.empty() && !has_room_to_move(moved, settings);
    const std::uint64_t dropped = all_anew ? filled(numbering(size())) : filled(moved);
    UpdateReport work;
    if (all_anew) {
      compute_all_rows(settings, work);
    } else {
      for (const Way way : rows_.ways()) {
        rows_[way].lay(moved, tree_);
        const Settings for_rows = settings_for(way, settings);
        Sweep(tree_, shortcuts_, way, rows_[way], marks_, for_rows, work)
            .update(changed[way], moved);
      }
    }
    // Rows that are computed anew are not compared, so the report tells what they gained in all.
    const std::uint64_t came_back = std::min(dropped, work.inserted);
    work.inserted -= came_back;
    work.removed += dropped - came_back;
    report += work;
  }

  /// Rows that grow leave their old places empty, and only a fresh start gives those back.
  [[nodiscard]] bool has_room_to_move(std::span<const Rank> moved, const Settings& settings) const {
    std::uint64_t entries = 0;
    for (const Rank v : moved) entries += tree_.depth(v) + 1;
    const std::size_t bytes = Rows::bytes_for(static_cast<Rank>(moved.size()), entries);
    return rows_[kForward].waste() + bytes <= Rows::bytes_for(size(), tree_.entries()) / 2 &&
           settings.memory.allows(memory_bytes() + rows_.ways().size() * bytes);
  }

  /// How many of their entries have paths.
  [[nodiscard]] std::uint64_t filled(std::span<const Rank> vertices) const {
    std::uint64_t entries = 0;
    for (const Rows& rows : rows_) {
      for (const Rank v : vertices) entries += rows[v].filled();
    }
    return entries;
  }

  [[nodiscard]] Settings settings_for(Way way, const Settings& all) const {
    return all.beside(memory_bytes() - rows_[way].memory_bytes());
  }

  Digraph graph_;
  EliminationTree tree_;
  Shortcuts shortcuts_;
  PerWay<Rows> rows_;
  bool vectors_;
  VertexMap<Sweep::Blocks> marks_;
  LabelTally tally_;
  std::uint64_t fresh_entries_;  // The fewest that a fresh tree was seen to have.
  std::uint64_t rows_since_review_ = 0;
};

}  // namespace

std::size_t tree_bytes(Kind kind, Rank vertices, std::uint64_t entries) {
  constexpr std::size_t kBesideRows = 400;  // For each vertex of a road network.
  return (kind.directed ? 2 : 1) * (Rows::bytes_for(vertices, entries) + kBesideRows * vertices);
}

std::unique_ptr<LabelledGraph> build_tree(Digraph graph, const Settings& settings) {
  return std::make_unique<TreeLayout>(std::move(graph), settings);
}

}  // namespace dspc::detail
