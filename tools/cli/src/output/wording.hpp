#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "dspc/index.hpp"

// Figures as people read them. Results for programs use none of this.

namespace dspc::cli {

/// "1,234,567"
std::string grouped(std::uint64_t number);
/// "1 edge", "2,000 edges". The plural is the noun and an s, unless given.
std::string counted(std::uint64_t number, std::string_view noun, std::string_view plural = {});
/// "512 bytes", "23.4 MiB"
std::string in_bytes(std::uint64_t bytes);
/// "0.4 ms", "2.31 s"
std::string in_time(double seconds);
/// "4.2 µs", "35 ms", "12 min"
std::string in_rough_time(double seconds);
/// "directed, unweighted"
std::string describe(Kind kind);
/// "34 vertices, 78 edges, 190 labels", or "..., no labels"
std::string describe_size(const Index& index);

}  // namespace dspc::cli
