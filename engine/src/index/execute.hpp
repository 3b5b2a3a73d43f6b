#pragma once

#include "index/plan.hpp"

namespace dspc::detail {

/// Throws MemoryLimitExceeded if the plan adds to an index that is at its limit.
void require_room(const Plan& plan, const IndexState& state);

/// Carries out a plan, and fills in `work` and `rebuilt`. If it throws, the index is unchanged or
/// unusable.
void execute(const Plan& plan, IndexState& state, BatchReport& report);

}  // namespace dspc::detail
