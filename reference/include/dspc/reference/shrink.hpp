#pragma once

#include <chrono>
#include <functional>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

/// A smaller case that `fails` still holds for: with fewer operations, edges and vertices, and
/// lighter weights. `fails` is only asked about cases whose updates are all allowed and all change
/// the graph. Vertices keep their names, but a case that numbers them 0, 1, 2... stays so numbered.
/// Unless `budget` runs out, no single line can be dropped from the result.
Case shrink(Case input, const std::function<bool(const Case&)>& fails,
            std::chrono::milliseconds budget = std::chrono::seconds(10));

/// The subject's failure on a smaller case inside its statement, or `failure` itself if none is
/// found. It stays of the same Failure::kind(), but that a distance which seemed to overflow may
/// turn out to be simply wrong. A crash does not become one that an empty, edgeless or disconnected
/// graph causes by itself. `improved` is told of each smaller failure, and `passed` of each run
/// that did not fail.
Failure shrink(Subject& subject, Failure failure, const RunOptions& options = {},
               std::chrono::milliseconds budget = std::chrono::seconds(10),
               const std::function<void(const Failure&)>& improved = {},
               const std::function<void(const RunResult&)>& passed = {});

}  // namespace dspc::reference
