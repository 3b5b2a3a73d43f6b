#pragma once

#include <string>

#include "dspc/reference/runner.hpp"

namespace dspc::verify {

/// A failing case step by step, as one SVG image. It runs Graphviz, and no subject, so it shows no
/// labels.
std::string draw_failure(const reference::Failure& failure);

}  // namespace dspc::verify
