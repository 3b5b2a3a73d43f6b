#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/io/line_reader.hpp"

namespace dspc::io {

/// Whether the graph has a vertex of this name. It tells headers and separators from names.
using IsVertex = std::function<bool(std::string_view name)>;

struct Pair {
  std::string source;
  std::string target;
};

/// Streams the first two columns of a pairs file, or those that its header calls source and target.
/// It never waits for a line beyond the pair's own.
class PairReader {
 public:
  /// Gives what to add to the message about an unknown vertex, as suggest_vertex() does.
  using Suggest = std::function<std::string(std::string_view name)>;

  /// `input` must outlive the reader.
  PairReader(LineReader& input, IsVertex is_vertex, Suggest suggest = {});

  /// The next pair, both of whose vertices exist. Throws InputError for an unknown one.
  std::optional<Pair> next();

 private:
  LineReader& input_;
  IsVertex is_vertex_;
  Suggest suggest_;
  std::size_t source_column_ = 0;
  std::size_t target_column_ = 1;
  bool started_ = false;
};

/// The names of an order file, highest first. They are distinct; they need not all be vertices,
/// nor all of the vertices. Throws InputError.
std::vector<std::string> read_order(LineReader& input, const IsVertex& is_vertex);

}  // namespace dspc::io
