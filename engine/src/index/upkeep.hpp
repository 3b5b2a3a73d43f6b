#pragma once

#include "index/state.hpp"

namespace dspc::detail {

/// Closes gaps and reviews the order, if the updates have earned it. The index is right without
/// either, so one that runs out of memory or is cancelled is left out.
void tidy_up(IndexState& state, BatchReport& report);

}  // namespace dspc::detail
