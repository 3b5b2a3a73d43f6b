#include "options/reading.hpp"

namespace dspc::cli {
namespace {

/// For the readers' parsers, which give nothing for a word that they do not know.
template <typename Value>
Setter parsed(std::optional<Value>& target, std::optional<Value> (*parse)(std::string_view),
              const std::string& expected) {
  return [&target, parse, expected](const std::string& word) {
    target = parse(word);
    if (!target) throw UsageError("expected " + expected);
  };
}

void declare_table_options(Arguments& arguments, io::ReadOptions& options) {
  arguments.option("--source-column", "COLUMN", text(options.source_column),
                   "Where edges start: a name in the header, or a number from 1.");
  arguments.option("--target-column", "COLUMN", text(options.target_column), "Where they end.");
  arguments.option("--weight-column", "COLUMN", text(options.weight_column),
                   "Their weights; or an attribute of edges. Implies --weighted.");
  arguments.either("--header", "--no-header", options.header, "The first row names the columns.",
                   "The first row is an edge.");
  arguments.either("--size-line", "--no-size-line", options.size_line,
                   "The first line gives the numbers of vertices and edges.", "It does not.");
  const std::string delimiters = "a punctuation mark, tab, space, comma or semicolon";
  arguments.option("--delimiter", "MARK",
                   parsed(options.delimiter, io::parse_delimiter, delimiters),
                   "What separates columns: " + delimiters + '.');
  arguments.option(
      "--comments", "MARKS",
      [&options](const std::string& word) { options.comments = word == "none" ? "" : word; },
      "The characters that start a comment line, or none.");
  arguments.option("--skip-lines", "N", whole(options.skip_lines), "Pass over the first N lines.");
  arguments.flag("--skip-incomplete", options.skip_incomplete,
                 "Leave out the rows that lack an end or a weight, or have NA or NULL for one.");
}

}  // namespace

void declare_encoding(Arguments& arguments, std::string& encoding) {
  arguments.option("--encoding", "NAME", text(encoding),
                   "The encoding of text, if not Unicode or Windows-1252.");
}

void declare_weight_options(Arguments& arguments, io::WeightOptions& options) {
  arguments.option("--precision", "N", whole(options.precision, 0, Decimal::kMaxDecimals),
                   "Round weights to N decimals.");
  arguments.option(
      "--min-weight", "W",
      [&options](const std::string& word) { options.min_weight = io::parse_weight(word); },
      "Raise smaller weights, and zero, to W.");
  arguments.option(
      "--decimal-mark", "MARK",
      one_of(options.decimal_mark, {{".", '.'}, {",", ','}, {"point", '.'}, {"comma", ','}}),
      "What comes before the decimals of a weight: point or comma.");
}

void declare_read_options(Arguments& arguments, io::ReadOptions& options) {
  arguments.section("Reading a graph");
  arguments.either("--directed", "--undirected", options.directed, "Edges have a direction.",
                   "They have none, whatever the file says.");
  arguments.either("--weighted", "--unweighted", options.weighted, "Edges have weights.",
                   "They have none, whatever the file says.");
  const std::string formats = "one of " + std::string(io::kFormatKeywords);
  arguments.option("--format", "FORMAT", parsed(options.format, io::parse_format, formats),
                   "Where content and name mislead: " + formats + '.');
  arguments.option("--member", "NAME", text(options.member),
                   "The file to read, in an archive that holds several.");
  declare_weight_options(arguments, options.weights);
  declare_table_options(arguments, options);
  arguments.option(
      "--names", "id|label",
      one_of(options.names, {{"id", io::VertexNames::id}, {"label", io::VertexNames::label}}),
      "What names a vertex where a file gives it both.");
  arguments.flag("--ignore-sizes", options.ignore_sizes,
                 "Accept a file that disagrees with the sizes that it declares.");
  declare_encoding(arguments, options.encoding);
}

}  // namespace dspc::cli
