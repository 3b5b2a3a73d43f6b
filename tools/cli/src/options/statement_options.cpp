#include "options/statement_options.hpp"

#include <charconv>

namespace dspc::cli {
namespace {

// Spells out 2^K and 2^K-1, which is what most limits are.
std::string without_power(const std::string& word) {
  if (!word.starts_with("2^")) return word;
  const bool less_one = word.ends_with("-1");
  const std::string exponent = word.substr(2, word.size() - (less_one ? 4 : 2));
  reference::Count ones = 0;
  for (std::uint64_t i = parse_whole(exponent, 1, 4096); i > 0; --i) ones = ones * 2 + 1;
  return (less_one ? ones : ones + 1).to_string();
}

template <class Number>
Setter stated_limit(std::optional<Number>& target, const char* expected) {
  return [&target, expected](const std::string& word) {
    try {
      target = Number::parse(without_power(word));
    } catch (const std::exception&) {
      throw UsageError(expected);
    }
    if (target == Number(0)) throw UsageError(expected);
  };
}

}  // namespace

void declare_calls(Arguments& arguments, reference::Statement& statement) {
  arguments.option(
      "--answers", "KIND",
      [&](const std::string& word) { statement.answers = reference::parse_answers(word); },
      "What a query asks for: both, which is distance and count and the default; distances, "
      "counts, betweenness, edge-betweenness, group-betweenness or paths.");
  arguments.flag("--batches", statement.batches,
                 "Several updates come between queries, and are one batch.");
}

void declare_statement(Arguments& arguments, reference::Statement& statement) {
  constexpr const char* kLength = "expected a positive number below 2^64, such as 255 or 2^32-1";
  arguments.section("What the subject does; no case goes outside it");
  declare_calls(arguments, statement);
  arguments.option(
      "--scale", "LIST",
      [&](const std::string& word) { statement.scale = reference::Scale::parse(word); },
      "How its scores differ from the plain ones, with commas between: normalized, endpoints (a "
      "path counts for its ends), ordered (an undirected pair counts twice), or a factor.");
  arguments.option(
      "--allow", "LIST",
      [&](const std::string& word) { statement.allow = reference::UpdateKinds::parse(word); },
      "The updates that it takes, with commas between: insert, delete, increase, decrease, "
      "add-vertex, remove-vertex. For a static index, none. The default is all.");
  arguments.option(
      "--max-count", "N",
      stated_limit(statement.max_count, "expected a positive whole number, such as 255 or 2^64-1"),
      "The most shortest paths between two vertices, such as 255 or 2^64-1.");
  arguments.option("--max-distance", "N", stated_limit(statement.max_distance, kLength),
                   "The longest distance.");
  arguments.option("--max-hops", "N", whole(statement.max_hops, 1),
                   "The most edges on a shortest path.");
  arguments.option("--max-weight", "W", stated_limit(statement.max_weight, kLength),
                   "The heaviest weight.");
  arguments.option(
      "--max-vertices", "N",
      [&](const std::string& word) { whole(statement.max_vertices, 1)(without_power(word)); },
      "The most vertices. Generated names stay below N too.");
  arguments.flag("--integer-weights", statement.integer_weights, "Every weight is whole.");
  arguments.flag("--connected", statement.connected,
                 "Each vertex always has a path to every other.");
  arguments.option(
      "--tolerance", "X",
      [&](const std::string& word) {
        double value = -1;
        const char* const end = word.data() + word.size();
        const bool is_number = std::from_chars(word.data(), end, value).ptr == end;
        const bool in_range = value >= 0 && value < 1;
        if (!is_number || !in_range) {
          throw UsageError("expected a number from 0 to below 1, such as 1e-9");
        }
        statement.tolerance = value;
      },
      "For floating point: the relative error allowed. Answers such as 3.0 and 1e+20 are accepted, "
      "and a double holds every weight exactly. For betweenness the default is 1e-9.");
}

}  // namespace dspc::cli
