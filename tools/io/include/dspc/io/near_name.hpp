#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "dspc/contents.hpp"

/// Names match byte for byte, so an unknown one is often a known one spelt another way.
namespace dspc::io {

/// Of `count` names, the one that `name` most likely stands for: the same number, the same letters
/// in another case, the same after a prefix, or a slip of one character. It reads at most the first
/// million.
std::optional<std::size_t> near_name(std::string_view name, std::size_t count,
                                     const std::function<std::string(std::size_t)>& name_at);

/// "; did you mean 'Ann'?", to end the message about an unknown vertex; or else "".
std::string suggest_vertex(const IndexContents& index, std::string_view name);

}  // namespace dspc::io
