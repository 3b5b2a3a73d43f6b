#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "dspc/reference/statement.hpp"

namespace dspc::reference {

struct RunOptions;

/// Says where a run's batches end, and which of its states are compared. A Runner and
/// with_queries() each keep one, and so make the same calls.
///
/// With Statement::batches, a batch is the updates between two queries. Until a case shows a query
/// of its own, one is put in after every few updates. A failure's case keeps those, so it has the
/// same batches under any seed, and while it shrinks.
class Pacing {
 public:
  /// The query to put in before another update of `graph`, if one is due and can be asked.
  std::optional<Operation> due_query(const Graph& graph, std::size_t waiting_updates,
                                     const Statement& statement);
  void note_own_query() { has_own_queries_ = true; }

  /// Whether to compare the state after this many updates. To be asked once for each state.
  bool compares(const Graph& graph, std::uint64_t step, const Statement& statement,
                const RunOptions& options);
  /// Whether the last state was passed over for its cost, and so is compared if the run ends there.
  [[nodiscard]] bool has_put_off() const { return put_off_; }

 private:
  bool has_own_queries_ = false;
  std::size_t batches_ = 0;
  std::uint64_t next_comparison_ = 0;
  bool put_off_ = false;
};

}  // namespace dspc::reference
