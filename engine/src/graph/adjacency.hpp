#pragma once

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <vector>

#include "base/prefetch.hpp"
#include "base/short_list.hpp"
#include "base/types.hpp"

namespace dspc::detail {

struct Edge {
  Rank from;
  Rank to;
  Distance weight;
  friend auto operator<=>(const Edge&, const Edge&) = default;
};

/// The arcs that leave each vertex, by rising rank. Without weights, none are stored.
class Adjacency {
 public:
  using Arc = IndexContents::Arc;

  explicit Adjacency(bool weighted = false) : weighted_(weighted) {}

  void resize(Rank vertices) {
    heads_.resize(vertices);
    if (weighted_) weights_.resize(vertices);
  }
  [[nodiscard]] Rank size() const { return static_cast<Rank>(heads_.size()); }
  [[nodiscard]] bool weighted() const { return weighted_; }
  [[nodiscard]] std::size_t degree(Rank v) const { return heads_[v].size(); }
  [[nodiscard]] std::span<const Rank> heads(Rank v) const { return heads_[v]; }
  [[nodiscard]] Distance weight_at(Rank v, std::size_t i) const {
    return weighted_ ? weights_[v][i] : 1;
  }
  /// Only with weights.
  [[nodiscard]] const Distance* weights(Rank v) const { return weights_[v].data(); }

  /// Calls visit(head, weight) for the arcs of `v` whose heads rank `first` or lower.
  template <class Visit>
  void for_each(Rank v, Rank first, Visit&& visit) const {
    const std::span<const Rank> all = heads(v);
    const Distance* const weights = weighted_ ? weights_[v].data() : nullptr;
    for (std::size_t i = all.size(); i > 0 && all[i - 1] >= first; --i) {
      visit(all[i - 1], weights ? weights[i - 1] : 1);
    }
  }
  void append_to(std::vector<Arc>& arcs, Rank v) const {
    for (std::size_t i = 0; i < degree(v); ++i) arcs.push_back({heads_[v][i], weight_at(v, i)});
  }

  /// Starts to fetch what prefetch() reads.
  void prefetch_entry(Rank v) const { prefetch_line(&heads_[v]); }
  /// Starts to fetch the end of the row, where a search begins to read.
  void prefetch(Rank v) const { prefetch_line(heads_[v].end()); }
  /// The same two steps for a search that reads whole rows, with their weights.
  void prefetch_entries(Rank v) const {
    prefetch_entry(v);
    if (weighted_) prefetch_line(&weights_[v]);
  }
  void prefetch_row(Rank v) const {
    prefetch_line(heads_[v].data());
    if (weighted_) prefetch_line(weights_[v].data());
  }

  [[nodiscard]] std::optional<Distance> weight(Rank from, Rank to) const {
    const std::size_t at = place_in(heads(from), to);
    if (at == degree(from) || heads_[from][at] != to) return std::nullopt;
    return weight_at(from, at);
  }

  /// Gives the arc this weight, whether it exists or not. kUnreachable removes it.
  void set(Rank from, Rank to, Distance weight);
  /// The same for arcs that leave one vertex, by rising head, in time linear in its degree.
  void set(std::span<const Edge> arcs);
  /// Replaces the arcs of `v` by these, whose heads rise.
  void assign(Rank v, std::span<const Arc> arcs);

  // To fill a row in any order: reserve, append, and then sort, which keeps the lightest repeat.

  void reserve(Rank v, std::size_t arcs);
  void append(Rank from, Rank to, Distance weight) {
    heads_[from].push_back(to);
    if (weighted_) weights_[from].push_back(weight);
  }
  void sort(Rank v, std::vector<Arc>& scratch);

  [[nodiscard]] std::size_t memory_bytes() const {
    return touched_bytes(heads_) + touched_bytes(weights_) + row_bytes_;
  }

 private:
  [[nodiscard]] std::size_t bytes_of(Rank v) const {
    return heads_[v].memory_bytes() + (weighted_ ? weights_[v].memory_bytes() : 0);
  }

  bool weighted_;
  std::vector<ShortList<Rank>> heads_;
  std::vector<ShortList<Distance>> weights_;
  std::size_t row_bytes_ = 0;
};

}  // namespace dspc::detail
