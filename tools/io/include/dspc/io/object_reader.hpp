#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dspc/io/graph_file.hpp"

namespace dspc::io {

/// Reads a table or a graph that another library holds in memory, by the rules for files and with
/// their notes. Weights are text, as a file would spell them. Every failure is an InputError.
class ObjectReader {
 public:
  /// `name` stands for the object in messages. `directed` and `weighted` are what the object says
  /// of itself, which `options` may override.
  ObjectReader(std::string name, ReadOptions options, std::optional<bool> directed, bool weighted);
  ObjectReader(ObjectReader&& other) noexcept;
  ObjectReader& operator=(ObjectReader&& other) noexcept;
  ~ObjectReader();

  [[nodiscard]] bool weighted() const;

  /// For a graph: which of its edges' attributes holds the weights, if it is read with weights.
  std::optional<std::size_t> choose_attribute(std::span<const std::string> names);
  void add_vertex(std::string_view name);
  /// An empty `weight` is none.
  void add_edge(std::string_view from, std::string_view to, std::string_view weight);

  /// For a table: the columns that add_row() needs, from 0. The ends of the edges come first.
  std::vector<std::size_t> choose_columns(std::span<const std::string> header);
  /// The cells in those columns, in that order.
  void add_row(std::span<const std::optional<std::string_view>> cells);

  /// As load_graph() gives it.
  Graph finish(ReadReport& report) &&;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The columns that a header names as source and target, as in a file of pairs.
std::optional<std::pair<std::size_t, std::size_t>> pair_columns(
    std::span<const std::string> header);

}  // namespace dspc::io
