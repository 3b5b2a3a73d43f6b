#pragma once

#include "dspc/index.hpp"
#include "dspc/reference/check.hpp"

namespace dspc::adapter {

/// The check of an index without labels: the `structure` of `graph`, and as `espc` a sample of the
/// answers of `index` against the oracle's on that graph.
reference::CheckReport check_search(const IndexContents& graph, const Index& index,
                                    const reference::CheckOptions& options);

}  // namespace dspc::adapter
