#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "index/state.hpp"

namespace dspc::detail {

/// The net effect of a series of updates, worked out without touching the index.
/// This is the one place that says what each update means and when it is an error.
class Plan {
 public:
  /// An index's own ranks, continued by the vertices that the plan adds.
  struct EdgeChange {
    Rank from;
    Rank to;
    std::optional<Decimal> before;
    std::optional<Decimal> after;
  };

  explicit Plan(const IndexState& state) : state_(state), total_weight_(state.total_weight) {}

  /// False if the update changes nothing. Throws InvalidArgument. The update must outlive the plan.
  bool add(const Update& update);
  /// The same for a batch, with InvalidBatch. The report lacks only the work.
  BatchReport add(std::span<const Update> batch);

  /// In the order of their ranks. One that the plan also removes is still listed.
  [[nodiscard]] const std::vector<std::string_view>& added_vertices() const { return added_; }
  /// Their edges are among changed_edges().
  [[nodiscard]] const std::vector<Rank>& removed_vertices() const { return removed_; }
  [[nodiscard]] std::vector<EdgeChange> changed_edges() const;
  [[nodiscard]] const WeightTotal& total_weight() const { return total_weight_; }
  [[nodiscard]] bool only_removes() const;

 private:
  using Ends = std::pair<Rank, Rank>;
  struct EdgeState {
    std::optional<Decimal> before;
    std::optional<Decimal> after;
    std::size_t last_update = 0;
  };

  bool insert_edge(const Update& update);
  bool set_weight(const Update& update);
  void remove_vertex(std::string_view name);
  Rank find_or_add(std::string_view name);
  bool set_edge(Rank from, Rank to, std::optional<Decimal> weight);

  /// How many of the updates that changed something still show in the net effect.
  [[nodiscard]] std::size_t lasting_updates() const;
  [[nodiscard]] std::optional<Rank> find(std::string_view name) const;
  [[nodiscard]] Rank rank(std::string_view name) const;
  [[nodiscard]] Ends ends(Rank from, Rank to) const;
  [[nodiscard]] std::optional<Decimal> weight(Rank from, Rank to) const;

  const IndexState& state_;
  WeightTotal total_weight_;
  std::size_t updates_ = 0;

  std::map<std::string_view, std::optional<Rank>> vertices_;  // Those added or removed.
  std::map<Rank, std::size_t> vertex_updates_;  // What added or removed each, if that lasts.
  std::vector<std::string_view> added_;
  std::vector<Rank> removed_;
  std::map<Ends, EdgeState> edges_;
  std::multimap<Rank, Ends> edges_at_;  // The keys of edges_, by either end.
};

}  // namespace dspc::detail
