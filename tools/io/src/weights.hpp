#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "dspc/io/line_reader.hpp"
#include "dspc/io/read_options.hpp"

namespace dspc::io {

/// Whether `text` is one number, of any sign and size and with either decimal mark.
bool is_number(std::string_view text);
/// Whether it is one of the ways to write 0.
bool is_zero(std::string_view text);
/// The whole number that `text` spells in any way, such as 007, 7.0 or 7.00e+00.
std::optional<std::uint64_t> whole_value(std::string_view text);

/// Reads the weights of one file exactly.
///
/// "1,250" is 1.25 to some and 1250 to others. Such a weight is read as a fraction, and
/// require_certainty() objects unless the rest of the file bears that out.
class WeightReader {
 public:
  WeightReader(const LineReader& input, const WeightOptions& options)
      : input_(input), options_(options) {}

  /// Where semicolons separate the fields, the decimal comma is the usual mark.
  void expect_decimal_commas() { usual_mark_ = ','; }
  /// Lets read() cut off the digits that no Decimal holds. If it has, the caller must round.
  void allow_shortening() { may_shorten_ = true; }
  [[nodiscard]] bool has_shortened() const { return shortened_; }
  /// Throws InputError for `line` unless the weight is positive and fits a Decimal.
  Decimal read(std::string_view text, std::uint64_t line);
  /// Throws InputError if a weight so far could mean something else, but once for each.
  void require_certainty();
  /// Leaves a note if --min-weight has raised any weight since the last call.
  void note_raised(LineReader& input);

 private:
  struct Evidence {
    bool certain = false;  // Some weight has this decimal mark beyond doubt.
    std::string doubtful;  // The first in which it might group thousands.
    std::uint64_t line = 0;
  };

  char decimal_mark(std::string_view text, std::uint64_t line);

  const LineReader& input_;
  WeightOptions options_;
  char usual_mark_ = '.';
  bool may_shorten_ = false;
  bool shortened_ = false;
  std::uint64_t raised_ = 0;
  std::array<Evidence, 2> evidence_;  // For the point, and for the comma.
};

}  // namespace dspc::io
