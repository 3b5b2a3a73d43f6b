#include "sample.hpp"

#include <algorithm>

#include "fuzz.hpp"

namespace dspc::fuzz {

Sample::Sample(const std::uint8_t* data, std::size_t size) : bytes(data, data + size) {
  const std::size_t mark = bytes.rfind("@@");
  if (mark == std::string::npos) return;
  for (const char letter : bytes.substr(mark + 2)) set_option(letter);
  bytes.resize(mark);
}

void Sample::set_option(char letter) {
  if (letter == 'd' || letter == 'D') options.directed = letter == 'd';
  if (letter == 'w' || letter == 'W') options.weighted = letter == 'w';
  if (letter == 'h' || letter == 'H') options.header = letter == 'h';
  if (letter == 'l') options.names = io::VertexNames::label;
  if (letter == 'L') options.names = io::VertexNames::id;
  if (letter >= '0' && letter <= '9') options.weights.precision = 2 * (letter - '0');
  if (letter == 'm') options.weights.min_weight = Decimal(5, 1);
  if (letter == '.' || letter == ',') options.weights.decimal_mark = letter;
  if (letter == ';' || letter == ' ' || letter == '\t') options.delimiter = letter;
  if (letter == 'i') options.ignore_sizes = true;
  if (letter == 'n') options.skip_incomplete = true;
  if (letter == 'c') options.comments = "";
  if (letter == 'k') options.skip_lines = 1;
  if (letter == 's') options.source_column = "3";
  if (letter == 't') options.target_column = "b";
  if (letter == 'v') options.weight_column = "km";
  if (letter == 'z' || letter == 'Z') options.size_line = letter == 'z';
  if (letter == 'A') name = "sample.adjlist";
  if (letter == 'C') name = "sample.csv";
  if (letter == 'T') name = "sample.tsv";
  if (letter == 'G') name = "sample.graph";
}

std::optional<std::string> Sample::from_windows() const {
  const auto is_plain = [](unsigned char c) {
    return c == '\t' || c == '\n' || (c >= ' ' && c < 127);
  };
  // These two announce something other than plain text.
  const bool marked = bytes.starts_with("BZh") || bytes.starts_with("<?xml");
  if (marked || !std::ranges::all_of(bytes, is_plain)) return std::nullopt;
  std::string wide = "\xFF\xFE";
  for (const char c : bytes) {
    if (c == '\n') wide += {'\r', '\0'};
    wide += {c, '\0'};
  }
  return wide;
}

void Sample::check_refusal(const io::InputError& error) const {
  constexpr std::size_t kLongestMessage = 2'000;
  const std::string& cause = error.cause();
  require(error.file() == name && !cause.empty(), "a refusal names the file and a cause");
  require(cause.size() < kLongestMessage &&
              std::ranges::none_of(cause, [](unsigned char c) { return c < ' '; }),
          "a refusal is one short line");
}

}  // namespace dspc::fuzz
