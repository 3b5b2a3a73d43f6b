#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "table/fields.hpp"

/// The words that people put above columns. Letter case, spaces and punctuation do not matter.
namespace dspc::io {

/// How many lines of titles may stand above a header.
inline constexpr std::size_t kMaxTitleLines = 30;

struct EndColumns {
  std::size_t source;
  std::size_t target;
  bool certain;  ///< False for headings that could well be vertices, such as u and v.
};

/// The columns of an edge's two ends, if the row is a header that names both.
std::optional<EndColumns> find_ends(const Fields& row);

/// The first column whose heading is among the blank-separated `words`.
std::optional<std::size_t> find_heading(const Fields& row, std::string_view words);
bool is_heading(std::string_view field, std::string_view words);
/// As is_heading() for kSourceHeadings, and quick enough to ask of every row.
bool is_source_heading(std::string_view field);
/// Whether the headings are pandas' 0, 1, 2 or R's V1, V2, V3, after any over the row names.
bool is_numbered_header(std::span<const std::string_view> fields);

/// "weight" of Neo4j's weight:int.
std::string_view without_type(std::string_view field);
/// The kind of vertex whose ids the column holds, as in :START_ID(Person) and Person.id; or "".
std::string_view id_space(std::string_view field);

inline constexpr std::string_view kSourceHeadings =
    "source src from sourceid srcid fromid sourcenode fromnode fromnodeid sourcenodeid "
    "sourcevertex sourcename startnode startid initnode origin sender";
inline constexpr std::string_view kTargetHeadings =
    "target dst dest destination tgt to targetid dstid toid targetnode tonode tonodeid "
    "targetnodeid targetvertex targetname endnode endid termnode receiver recipient";

}  // namespace dspc::io
