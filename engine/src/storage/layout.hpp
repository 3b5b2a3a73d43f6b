#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "dspc/contents.hpp"
#include "storage/bytes.hpp"

// A file is a header, the graph's table of records, the labels' table, and a trailer. In format 2
// it may lack the last two, and a journal may follow.
// engine/docs/file-format.md has the grammar.

namespace dspc::storage {

/// Records are numbered through the whole file: names, lookup, arcs, labels, and the trailer last.
struct Numbering {
  static constexpr std::uint64_t kRanksPerLookup = 256;

  Kind kind;
  Rank vertices = 0;

  [[nodiscard]] std::uint64_t lists() const {
    return std::uint64_t{vertices} * (kind.directed ? 2 : 1);
  }
  [[nodiscard]] std::uint64_t first_lookup() const { return vertices; }
  [[nodiscard]] std::uint64_t first_arcs() const {
    return first_lookup() + (vertices + kRanksPerLookup - 1) / kRanksPerLookup;
  }
  [[nodiscard]] std::uint64_t first_labels() const { return first_arcs() + lists(); }
  [[nodiscard]] std::uint64_t trailer() const { return first_labels() + lists(); }

  // A list's place among the lists of arcs, or of labels; and back.
  [[nodiscard]] std::uint64_t list(Rank vertex, Direction direction) const {
    if (!kind.directed) return vertex;
    return 2 * std::uint64_t{vertex} + (direction == Direction::out ? 1 : 0);
  }
  [[nodiscard]] Rank vertex(std::uint64_t list) const {
    return static_cast<Rank>(kind.directed ? list / 2 : list);
  }
  [[nodiscard]] Direction direction(std::uint64_t list) const {
    return kind.directed && list % 2 == 1 ? Direction::out : Direction::in;
  }

  /// For messages: "the in-label list of rank 7".
  [[nodiscard]] std::string describe(std::uint64_t record) const;
};

struct Header {
  static constexpr std::size_t kMostBytes = 58;

  Numbering numbering;
  unsigned decimals = 0;
  std::uint64_t arc_count = 0;     ///< Each edge counts at both its ends.
  std::uint64_t record_bytes = 0;  ///< Of the graph's records.
  /// A digest of the graph that seeds all later checksums, so that a piece of another index fails.
  std::uint64_t salt = 0;
  bool has_labels = true;
  bool has_journal = false;
  std::uint64_t checkpoint_bytes = 0;  ///< In format 2: all of the file but its journal.

  [[nodiscard]] std::uint32_t version() const { return has_labels && !has_journal ? 1 : 2; }
  [[nodiscard]] std::size_t size() const { return version() == 1 ? kMostBytes - 8 : kMostBytes; }
  [[nodiscard]] std::string encode() const;
  /// From the first kMostBytes of a file, or all of a shorter one. Throws NotAnIndex, NewerFormat
  /// or Malformed.
  static Header decode(std::string_view bytes, const std::string& file_name);
};

/// What is known only once the labels are written.
struct Trailer {
  static constexpr std::size_t kBytes = 20;

  std::uint64_t label_count = 0;
  std::uint64_t record_bytes = 0;  ///< Of the labels' records.

  [[nodiscard]] std::string encode(const Header& header) const;
  static Trailer decode(std::string_view bytes, const Header& header);
};

}  // namespace dspc::storage
