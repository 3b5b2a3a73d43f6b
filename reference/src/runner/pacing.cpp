#include "dspc/reference/pacing.hpp"

#include <algorithm>
#include <array>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

std::optional<Operation> Pacing::due_query(const Graph& graph, std::size_t waiting_updates,
                                           const Statement& statement) {
  // The largest comes first, so that any batch still fits when shrinking has dropped those before.
  constexpr std::array<std::size_t, 6> kSizes = {8, 2, 4, 1, 6, 3};
  if (has_own_queries_ || waiting_updates < kSizes[batches_ % kSizes.size()]) return std::nullopt;
  for (Rank v = 0; v < graph.vertex_count(); ++v) {
    std::vector names(std::max<std::size_t>(kind_of(statement.answers).vertices, 1), graph.name(v));
    if (statement.answers == Answers::edge_betweenness) {
      const std::span<const Arc> arcs = graph.arcs(v, Direction::out);
      if (arcs.empty()) continue;
      names[1] = graph.name(arcs.front().neighbour);
    }
    ++batches_;
    return Operation::query_of(std::move(names));
  }
  return std::nullopt;
}

bool Pacing::compares(const Graph& graph, std::uint64_t step, const Statement& statement,
                      const RunOptions& options) {
  put_off_ = false;
  if (!options.every_step || step % options.shard.count != options.shard.index) return false;
  put_off_ = step < next_comparison_;
  if (!put_off_ && is_score(statement.answers)) {
    // A score takes a search from every vertex, in the subject too.
    const std::uint64_t n = graph.vertex_count();
    next_comparison_ = step + std::min<std::uint64_t>(n * n / 1000, 100);
  }
  return !put_off_;
}

}  // namespace dspc::reference
