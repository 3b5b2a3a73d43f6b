#include "index/transfer.hpp"

namespace dspc::detail {
namespace {

class ContentsView final : public IndexContents {
 public:
  ContentsView(const IndexState& state, unsigned decimals)
      : state_(state),
        decimals_(decimals),
        used_(state.ranks.used()),
        without_gaps_(positions(used_, state.graph->size())) {}

  [[nodiscard]] Kind kind() const override { return state_.graph->kind(); }
  [[nodiscard]] unsigned decimals() const override { return decimals_; }
  [[nodiscard]] Rank vertex_count() const override { return static_cast<Rank>(used_.size()); }
  [[nodiscard]] std::string name(Rank vertex) const override {
    return state_.names[state_.ranks.at(rank(vertex))];
  }

  void arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const override {
    state_.graph->arcs(rank(vertex), way_of_arcs(direction), result);
    for (Arc& arc : result) arc = {without_gaps_[arc.neighbour], convert(arc.weight)};
  }

  void labels(Rank vertex, Direction direction, std::vector<Label>& result) const override {
    state_.graph->labels(rank(vertex), way_of_labels(direction), result);
    if (used_.size() == without_gaps_.size() && decimals_ == state_.decimals) return;
    for (Label& label : result) {
      label.hub = without_gaps_[label.hub];
      label.distance = convert(label.distance);
    }
  }

  [[nodiscard]] bool has_labels() const override { return state_.graph->has_labels(); }

 private:
  [[nodiscard]] Rank rank(Rank vertex) const {
    if (vertex >= used_.size()) throw InvalidArgument("no vertex has this rank");
    return used_[vertex];
  }

  [[nodiscard]] Distance convert(Distance distance) const {
    return rescaled(distance, state_.decimals, decimals_);
  }

  const IndexState& state_;
  unsigned decimals_;
  std::vector<Rank> used_;
  std::vector<Rank> without_gaps_;
};

}  // namespace

std::unique_ptr<IndexContents> view_contents(const IndexState& state, unsigned decimals) {
  return std::make_unique<ContentsView>(state, decimals);
}

}  // namespace dspc::detail
