#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "formats/weight_attribute.hpp"
#include "table/columns.hpp"

namespace dspc::io {

/// Makes edges of a table's rows, by the customs of the program that its header shows.
class RowEdges {
 public:
  RowEdges(GraphBuilder& graph, const Fields& header, const Columns& columns);

  /// With --skip-incomplete, counts the row and says so if it lacks an end or its weight.
  bool skips(std::span<const std::string_view> row, std::uint64_t line);
  /// Call after the last row. NA may well be a name, so it gets no more than a note.
  void note_missing_ends() const;

  std::pair<std::uint32_t, std::uint32_t> add_ends(std::string_view source,
                                                   std::string_view target);
  void add(std::uint32_t from, std::uint32_t to, std::span<const std::string_view> row,
           std::uint64_t line);

 private:
  Way way_of(std::string_view type);
  std::string_view weight_in(std::string_view cell, std::uint64_t line);

  GraphBuilder& graph_;
  const Columns& columns_;
  std::string source_prefix_;  // Both are empty unless the ends have different id spaces.
  std::string target_prefix_;
  bool expects_directions_;  // The header is Gephi's, and no type has been unknown yet.
  std::string last_type_;
  Way last_way_ = Way::unstated;
  RecordWeights weights_;
  Record attributes_;
};

}  // namespace dspc::io
