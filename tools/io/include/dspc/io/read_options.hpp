#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "dspc/decimal.hpp"

namespace dspc::io {

enum class Format {
  edge_list,
  csv,
  tsv,
  konect,
  matrix_market,
  metis,
  dimacs,
  pajek,
  gml,
  graphml,
  adjacency_list,
  adjacency_matrix,
  lgl,
  sif,
  gexf,
  node_link
};

/// What --format takes, for help texts.
inline constexpr std::string_view kFormatKeywords =
    "edgelist, csv, tsv, konect, mtx, metis, dimacs, pajek, gml, graphml, adjlist, matrix, lgl, "
    "sif, "
    "gexf, json";

/// The format of one of kFormatKeywords, or of an alias such as "snap" or "gr", in any letter case.
std::optional<Format> parse_format(std::string_view keyword);
/// Its word among kFormatKeywords.
std::string_view format_keyword(Format format);
/// Its name for people: "Matrix Market".
std::string_view format_name(Format format);

/// The delimiter that stands for any run of spaces and tabs.
inline constexpr char kBlanks = ' ';
/// Reads one punctuation mark, or "tab", "\t", "space", "comma" or "semicolon".
std::optional<char> parse_delimiter(std::string_view text);

/// How weights are read, in graphs and in traces.
struct WeightOptions {
  /// --precision: round to this many decimals, at most Decimal::kMaxDecimals.
  std::optional<unsigned> precision;
  /// --min-weight: raise smaller weights, and zero, to this one.
  std::optional<Decimal> min_weight;
  /// --decimal-mark: '.' or ','. The other one then groups thousands.
  std::optional<char> decimal_mark;
};

/// Reads a positive weight as files spell it (".85", "1.6e-08"). Throws InvalidArgument.
Decimal parse_weight(std::string_view text);
/// The same for an update, rounded and raised as `options` say. The decimal mark is the point.
Decimal parse_update_weight(std::string_view text, const WeightOptions& options);
/// Whether the weight is "inf" or its like, which means that there is no edge.
bool is_infinite(std::string_view text);

/// Which attribute names a vertex in the formats that give it both.
enum class VertexNames { id, label };

/// What is left unset, the file decides. Messages name the command's options as given here.
struct ReadOptions {
  std::optional<Format> format;      ///< --format
  std::optional<bool> directed;      ///< --directed, --undirected
  std::optional<bool> weighted;      ///< --weighted, --unweighted
  WeightOptions weights;             ///< --precision, --min-weight, --decimal-mark
  std::optional<VertexNames> names;  ///< --names id|label
  bool ignore_sizes = false;         ///< --ignore-sizes: a wrong declared size is only a note.
  std::string encoding;              ///< --encoding

  /// --source-column, --target-column, --weight-column: a name in the header, or a number from 1.
  /// The last also names an attribute, where edges have those, and implies --weighted.
  std::string source_column;
  std::string target_column;
  std::string weight_column;
  std::optional<bool> header;           ///< --header, --no-header
  std::optional<char> delimiter;        ///< --delimiter
  std::optional<std::string> comments;  ///< --comments: the marks that start one; "" for `none`.
  std::size_t skip_lines = 0;           ///< --skip-lines: lines to pass over at the top.

  std::string member;  ///< --member: the file to read in an archive.
  /// --size-line, --no-size-line: whether an edge list starts with its numbers of vertices and
  /// edges.
  std::optional<bool> size_line;
  /// --skip-incomplete: leave out the rows that lack an end or a weight, or have NA in its place.
  bool skip_incomplete = false;
  bool keep_lines = false;  ///< Fill ReadReport::lines.
};

}  // namespace dspc::io
