#include "weights.hpp"

#include <fmt/format.h>

#include <charconv>
#include <utility>

#include "dspc/io/limits.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

constexpr std::string_view kDigits = "0123456789";

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

// Removes a sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

struct Spelling {
  bool negative = false;
  std::string_view mantissa;  // Holds a digit, and is otherwise unchecked.
  std::int64_t exponent = 0;
};

std::optional<Spelling> spelling_of(std::string_view text) {
  Spelling number{.negative = take_sign(text)};
  const std::size_t letter = text.find_first_of("eEdD");  // Fortran writes a D.
  number.mantissa = text.substr(0, letter);
  if (std::ranges::none_of(number.mantissa, is_digit)) return std::nullopt;
  if (letter == text.npos) return number;
  text.remove_prefix(letter + 1);
  const bool minus = take_sign(text);
  if (!is_digits(text)) return std::nullopt;
  constexpr std::uint64_t kBeyondAnyWeight = 100 * kMaxNumberLength;
  const auto size = static_cast<std::int64_t>(std::min(*parse_whole(text), kBeyondAnyWeight));
  number.exponent = minus ? -size : size;
  return number;
}

// The digits of a whole number whose thousands may be set off by `mark`, a space or an apostrophe.
std::optional<std::string> ungrouped(std::string_view text, char mark) {
  const std::array<std::string_view, 5> separators = {std::string_view(&mark, 1), " ", "'",
                                                      kNoBreakSpace, "\u202F"};
  std::string digits(text.substr(0, text.find_first_not_of(kDigits)));
  text.remove_prefix(digits.size());
  if (!text.empty() && (digits.empty() || digits.size() > 3 || digits[0] == '0')) return {};
  while (!text.empty()) {
    const auto* separator =
        std::ranges::find_if(separators, [&](std::string_view s) { return text.starts_with(s); });
    if (separator == separators.end()) return {};
    const std::string_view group = text.substr(separator->size(), 3);
    if (group.size() < 3 || !is_digits(group)) return {};
    digits += group;
    text.remove_prefix(separator->size() + group.size());
  }
  return digits;
}

// A number of any size and fineness: digits_ / 10^decimals_.
class LongDecimal {
 public:
  LongDecimal(std::string digits, std::int64_t decimals)
      : digits_(std::move(digits)), decimals_(decimals) {
    digits_.erase(0, digits_.find_first_not_of('0'));
    for (; digits_.ends_with('0'); --decimals_) digits_.pop_back();
    if (digits_.empty()) decimals_ = 0;
  }

  [[nodiscard]] bool is_zero() const { return digits_.empty(); }
  [[nodiscard]] std::int64_t whole_digits() const { return std::ssize(digits_) - decimals_; }

  // Halves round up.
  [[nodiscard]] LongDecimal rounded(std::int64_t decimals) const {
    if (decimals_ <= decimals) return *this;
    const std::int64_t kept = whole_digits() + decimals;
    if (kept < 0) return {"", 0};
    std::string digits = '0' + digits_.substr(0, kept);
    if (digits_[kept] >= '5') {
      std::size_t place = digits.size() - 1;
      for (; digits[place] == '9'; --place) digits[place] = '0';
      ++digits[place];
    }
    return {digits, decimals};
  }

  // As many digits as a Decimal holds, or its least value. They are cut off and not rounded, so
  // that rounding them later gives what rounding the whole number would.
  [[nodiscard]] LongDecimal shortened() const {
    constexpr std::int64_t kDigitsThatFit = 19;
    const std::int64_t decimals =
        std::clamp<std::int64_t>(kDigitsThatFit - whole_digits(), 0, Decimal::kMaxDecimals);
    if (decimals_ <= decimals) return *this;
    if (whole_digits() + decimals <= 0) return {"1", decimals};
    return {digits_.substr(0, whole_digits() + decimals), decimals};
  }

  [[nodiscard]] std::optional<Decimal> to_decimal() const {
    if (is_zero()) return Decimal();
    if (decimals_ > Decimal::kMaxDecimals || whole_digits() > 20) return std::nullopt;
    const std::string digits = digits_ + std::string(std::max<std::int64_t>(-decimals_, 0), '0');
    std::uint64_t units = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), units).ec != std::errc{}) {
      return std::nullopt;
    }
    return Decimal(units, static_cast<unsigned>(std::max<std::int64_t>(decimals_, 0)));
  }

 private:
  std::string digits_;  // No zero at either end.
  std::int64_t decimals_;
};

template <class Refusal = InvalidArgument>
[[noreturn]] void refuse_weight(std::string_view text, std::string_view why) {
  throw Refusal(fmt::format("the weight {} {}", excerpt(text), why));
}

LongDecimal value_of(std::string_view text, char mark) {
  if (text.size() > kMaxNumberLength) {
    refuse_weight(text, fmt::format("is longer than the limit of {} characters", kMaxNumberLength));
  }
  const std::optional<Spelling> number = spelling_of(text);
  if (!number)
    refuse_weight(text, is_infinite(text) ? "is infinite, which means no edge" : "is not a number");
  const std::string_view whole = number->mantissa.substr(0, number->mantissa.find(mark));
  std::string_view fraction = number->mantissa.substr(whole.size());
  if (!fraction.empty()) fraction.remove_prefix(1);
  const std::optional<std::string> digits = ungrouped(whole, other_mark(mark));
  if (!digits || !std::ranges::all_of(fraction, is_digit)) refuse_weight(text, "is not a number");
  LongDecimal value(*digits + std::string(fraction), std::ssize(fraction) - number->exponent);
  if (number->negative && !value.is_zero()) {
    refuse_weight(text, "is negative, and shortest paths need positive weights");
  }
  return value;
}

struct ReadWeight {
  Decimal value;
  bool raised = false;
  bool shortened = false;
};

// With `may_shorten`, it cuts off the digits that no Decimal holds.
ReadWeight exact_weight(std::string_view text, char mark, const WeightOptions& options,
                        bool may_shorten = false) {
  const LongDecimal written = value_of(text, mark);
  const LongDecimal value = options.precision ? written.rounded(*options.precision) : written;
  std::optional<Decimal> weight = value.to_decimal();
  if (options.min_weight) {
    const std::optional<Decimal> nearest = value.rounded(Decimal::kMaxDecimals).to_decimal();
    if (nearest && *nearest < *options.min_weight) return {*options.min_weight, true};
  }
  const bool shortened = !weight && may_shorten;
  if (shortened) weight = value.shortened().to_decimal();
  if (!weight && value.rounded(0).to_decimal()) {
    refuse_weight<WeightOverflow>(
        text,
        "has more digits than an index can keep exact; --precision N rounds weights to N decimals");
  }
  if (!weight || (weight->decimals() == 0 && weight->units() >> 62 != 0)) {
    refuse_weight<WeightOverflow>(text, "is too large: the weights must sum to less than 2^62");
  }
  if (value.is_zero()) {
    refuse_weight(text, fmt::format("{} zero, and shortest paths need positive weights; "
                                    "--min-weight W raises such weights to W",
                                    written.is_zero() ? "is" : "rounds to"));
  }
  return {*weight, false, shortened};
}

}  // namespace

bool is_number(std::string_view text) {
  const std::optional<Spelling> number = spelling_of(text);
  return number && number->mantissa.find_first_not_of("0123456789.,") == text.npos;
}

bool is_zero(std::string_view text) {
  const std::optional<Spelling> number = spelling_of(text);
  return number && number->mantissa.find_first_not_of("0.,") == text.npos;
}

bool is_infinite(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  return is_among(text, "inf infinity \u221E");
}

std::optional<std::uint64_t> whole_value(std::string_view text) {
  const std::optional<Spelling> number = spelling_of(text);
  if (!number || number->negative || text.size() > kMaxNumberLength) return std::nullopt;
  std::string digits(number->mantissa);
  const std::size_t point = std::min(digits.find('.'), digits.size());
  if (!is_digits(digits.erase(point, 1))) return std::nullopt;
  const auto decimals = static_cast<std::int64_t>(digits.size() - point) - number->exponent;
  const std::optional<Decimal> value = LongDecimal(std::move(digits), decimals).to_decimal();
  return value && value->decimals() == 0 ? std::optional(value->units()) : std::nullopt;
}

Decimal parse_update_weight(std::string_view text, const WeightOptions& options) {
  return exact_weight(text, '.', options).value;
}

Decimal parse_weight(std::string_view text) {
  if (is_zero(text)) refuse_weight(text, "is not positive");
  if (text.find(',') != text.npos) refuse_weight(text, "has a comma: write a decimal point");
  return parse_update_weight(text, {});
}

Decimal WeightReader::read(std::string_view text, std::uint64_t line) {
  // Most weights are short whole numbers, which need none of the care below.
  if (text.size() < 10 && is_digits(text) && text[0] != '0') {
    const Decimal weight = *parse_whole(text);
    if (!options_.min_weight || weight >= *options_.min_weight) return weight;
  }
  try {
    const ReadWeight weight = exact_weight(text, decimal_mark(text, line), options_, may_shorten_);
    shortened_ |= weight.shortened;
    raised_ += weight.raised ? 1 : 0;
    return weight.value;
  } catch (const InvalidArgument& error) {
    input_.fail_at(line, error.what());
  }
}

void WeightReader::note_raised(LineReader& input) {
  if (raised_ == 0 || !options_.min_weight) return;
  input.note(
      fmt::format("{} raised to {}, which breaks ties: paths that were equally short may differ "
                  "now, so counts can change",
                  counted(std::exchange(raised_, 0), "weight was", "weights were"),
                  options_.min_weight->to_string()));
}

char WeightReader::decimal_mark(std::string_view text, std::uint64_t line) {
  if (options_.decimal_mark) return *options_.decimal_mark;
  const std::size_t last = text.find_last_of(".,");
  if (last == text.npos) return usual_mark_;
  const char mark = text.find(text[last]) == last ? text[last] : other_mark(text[last]);
  Evidence& evidence = evidence_[mark == ',' ? 1 : 0];
  std::string_view digits = text;
  take_sign(digits);
  if (text.find_first_of(".,") != last || !ungrouped(digits, mark)) {
    evidence.certain = true;
  } else if (evidence.doubtful.empty()) {
    evidence.doubtful = text;
    evidence.line = line;
  }
  return mark;
}

void WeightReader::require_certainty() {
  for (const char mark : {'.', ','}) {
    Evidence& own = evidence_[mark == ',' ? 1 : 0];
    const Evidence& rival = evidence_[mark == ',' ? 0 : 1];
    if (own.doubtful.empty() || (!rival.certain && (own.certain || mark == usual_mark_))) continue;
    input_.fail_at(own.line,
                   fmt::format("in the weight {}, the '{}' may start the decimals or group the "
                               "thousands; --decimal-mark point or --decimal-mark comma settles it",
                               excerpt(std::exchange(own.doubtful, {})), mark));
  }
}

}  // namespace dspc::io
