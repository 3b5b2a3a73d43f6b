#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dspc/contents.hpp"
#include "dspc/error.hpp"
#include "dspc/graph.hpp"
#include "dspc/options.hpp"
#include "dspc/update.hpp"

namespace dspc {

/// A graph, an order of its vertices, and the hub labels that the two determine. In the search
/// layout there are no labels, and all other calls give the same results.
///
/// Const calls are safe from many threads at once; any other call needs the index to itself.
/// A call that throws InvalidArgument has changed nothing. If an update runs out of memory, the
/// index is as it was or throws UnusableIndex from then on: it never answers wrongly. An
/// update that finishes a little past Options::max_memory succeeds, and later ones that could only
/// add to the index are refused.
/// "dspc/index_file.hpp" saves and loads an index.
class Index {
 public:
  struct Neighbour {
    Vertex vertex;
    Decimal weight;
  };
  struct Label {
    Vertex hub;
    Decimal distance;
    Count count;
  };
  struct Waypoint {
    Vertex vertex;
    Answer onward;  ///< From here to the target.
  };

  /// Builds in the order that options.ranking gives.
  static Index build(const Graph& graph, Options options = {});
  /// The same, but the graph is freed before the labels take their memory.
  static Index build_consuming(Graph graph, Options options = {});
  /// Builds in this order, highest first. It names every vertex once, and may add new ones.
  static Index build(const Graph& graph, std::span<const std::string> order, Options options = {});
  /// The order in which build(graph, options) builds, highest first.
  static std::vector<std::string> choose_order(const Graph& graph, Options options = {});
  /// Takes the labels as they are, if there are any. Throws DamagedIndex if the contents are
  /// ill-formed.
  static Index restore(const IndexContents& contents, Options options = {});
  /// Takes names, order and edges alone, and computes the labels anew.
  static Index rebuild(const IndexContents& contents, Options options = {});

  Index(const Index& other);
  Index(Index&& other) noexcept;
  Index& operator=(Index other) noexcept;
  ~Index();

  // Queries. An unknown name or handle throws InvalidArgument.

  [[nodiscard]] Answer query(Vertex source, Vertex target) const;
  [[nodiscard]] Answer query(std::string_view source, std::string_view target) const;
  /// Many at once, in parallel.
  [[nodiscard]] std::vector<Answer> query(std::span<const std::pair<Vertex, Vertex>> pairs) const;
  /// The shortest among the paths that meet none of the vertices in `avoid`, their ends included.
  /// In any layout, a search answers this unless `avoid` is empty.
  [[nodiscard]] Answer query(Vertex source, Vertex target, std::span<const Vertex> avoid) const;
  /// The vertices on those paths, by one search: the target first, and the source last.
  [[nodiscard]] std::vector<Waypoint> waypoints(Vertex source, Vertex target,
                                                std::span<const Vertex> avoid = {}) const;

  // Updates. One that finds the graph already as asked reports `changed == false`.

  /// Adds the vertices that are new, ranked last. A self-loop changes nothing. The weight is 1
  /// unless given, and giving an edge that is there a different one is an error. A weight with a
  /// finer decimal than any so far makes this, or set_weight(), rescale the whole index.
  UpdateReport insert_edge(std::string_view from, std::string_view to,
                           std::optional<Decimal> weight = std::nullopt);
  /// Both vertices must exist.
  UpdateReport delete_edge(std::string_view from, std::string_view to);
  /// The edge must exist, and the graph be weighted.
  UpdateReport set_weight(std::string_view from, std::string_view to, Decimal weight);
  /// The new vertex ranks last.
  UpdateReport add_vertex(std::string_view name);
  /// The vertex must exist. Its edges go with it.
  UpdateReport remove_vertex(std::string_view name);
  UpdateReport apply(const Update& update);
  /// Has the effect of the updates one by one, or throws InvalidBatch and has none. Opposite
  /// updates cancel. As in any update, a rebuild takes over where that is cheaper.
  BatchReport apply(std::span<const Update> batch);
  /// Changes nothing, but refuses or reports as apply() would. Of `work`, only `changed` is set.
  [[nodiscard]] BatchReport validate(std::span<const Update> batch) const;

  // The order.

  /// The vertices, highest first.
  [[nodiscard]] std::vector<Vertex> order() const;
  /// What chose the order; never automatic. None if it was given or restored.
  [[nodiscard]] std::optional<Ranking> ranking() const;
  /// Estimates from a sample what label_count() would be after reorder(ranking).
  [[nodiscard]] std::uint64_t estimate_labels(Ranking ranking = Ranking::automatic) const;
  /// The same for the automatic ranking, at about the cost of a load. On a large graph the sample
  /// is smaller, and dissection stands in for paths.
  [[nodiscard]] std::uint64_t estimate_labels_quickly() const;
  /// Rebuilds in a fresh order. Handles stay valid. If it throws, nothing has changed.
  void reorder(Ranking ranking = Ranking::automatic);
  /// The same in this layout, which becomes that of options(). An automatic one has labels.
  void reorder_into(Layout layout, Ranking ranking = Ranking::automatic);

  // The graph and the labels.

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] std::size_t vertex_count() const;
  [[nodiscard]] std::size_t edge_count() const;
  /// In the tree layout, the first call after an update takes a pass over the index. In the
  /// search layout it is 0.
  [[nodiscard]] std::uint64_t label_count() const;
  /// The layout now; never automatic.
  [[nodiscard]] Layout layout() const;
  /// False in the search layout.
  [[nodiscard]] bool has_labels() const;
  /// An estimate of the memory that the index holds.
  [[nodiscard]] std::size_t memory_bytes() const;
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  /// Like find(), but throws InvalidArgument for an unknown name.
  [[nodiscard]] Vertex vertex(std::string_view name) const;
  /// The reference lasts until the next update.
  [[nodiscard]] const std::string& name(Vertex vertex) const;
  /// The weight of an edge, if it exists.
  [[nodiscard]] std::optional<Decimal> weight(Vertex from, Vertex to) const;
  /// Highest rank first.
  [[nodiscard]] std::vector<Neighbour> neighbours(Vertex vertex,
                                                  Direction direction = Direction::out) const;
  /// Highest hub first. Throws NoLabels in the search layout.
  [[nodiscard]] std::vector<Label> labels(Vertex vertex, Direction direction = Direction::in) const;
  /// A view of all of the above, valid until the next update.
  [[nodiscard]] std::unique_ptr<IndexContents> contents() const;
  /// A copy in the search layout, with the same order and handles. It costs a copy of the graph.
  [[nodiscard]] Index without_labels() const;

  [[nodiscard]] const Options& options() const;
  /// Naming another layout than before converts the index, in its present order.
  void set_options(Options options);

 private:
  struct State;
  explicit Index(std::unique_ptr<State> state);
  [[nodiscard]] const State& state() const;
  State& state();

  std::unique_ptr<State> state_;
};

}  // namespace dspc
