#pragma once

#include <functional>
#include <span>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

using Probe = std::function<void(Rank source, Rank target, const Answer& expected)>;

/// Chooses the pairs to compare in the state that `updates` have led to, and gives each to `probe`
/// with its right answer. The choice depends on the arguments alone. Says whether it was all pairs.
bool for_each_probe(const Graph& graph, const NaiveCounter& counter,
                    std::span<const Operation> updates, std::uint64_t step,
                    const RunOptions& options, const Probe& probe);

}  // namespace dspc::reference
