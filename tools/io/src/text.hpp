#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// Small pieces that every reader uses. None depends on the locale.
namespace dspc::io {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c; }
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

constexpr bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

constexpr std::string_view trim_front(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  return text;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return trim_front(text);
}

/// Takes the first blank-separated word off `text`. It is empty if there is none.
constexpr std::string_view take_word(std::string_view& text) {
  text = trim_front(text);
  std::size_t length = 0;
  while (length < text.size() && !is_blank(text[length])) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

constexpr std::string_view first_word(std::string_view text) { return take_word(text); }

/// Equality without regard to the case of ASCII letters.
constexpr bool same_word(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, to_lower, to_lower);
}

/// Whether `word` is one of the blank-separated `words`, in any letter case.
constexpr bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (same_word(word, take_word(words))) return true;
  }
  return false;
}

/// Whether the line holds nothing but blanks, or starts with one of `marks`.
constexpr bool is_blank_or_comment(std::string_view line, std::string_view marks) {
  line = trim_front(line);
  return line.empty() || marks.find(line[0]) != marks.npos;
}

/// How R, pandas, databases and spreadsheets write a missing value. Na and Nan are names.
inline constexpr std::array<std::string_view, 11> kMissingValues = {
    "NA", "\\N", "NULL", "null", "NaN", "nan", "None", "<NA>", "N/A", "n/a", "#N/A"};

constexpr bool is_missing(std::string_view cell) {
  return cell.empty() || std::ranges::find(kMissingValues, cell) != kMissingValues.end();
}

/// Digits, perhaps with ".0" after them. Values past 2^64 - 1 give that.
std::optional<std::uint64_t> parse_whole(std::string_view text);

/// The length of the UTF-8 character that starts `text`, or 0 if none does.
std::size_t utf8_length(std::string_view text);
/// `code` is a Unicode scalar value.
void append_utf8(std::string& out, char32_t code);

/// Text from a file, in quotes, made short and safe enough for a message.
std::string excerpt(std::string_view text, std::size_t longest = 60);

/// "1 vertex", "2 vertices". The plural defaults to the singular and an s.
std::string counted(std::uint64_t count, std::string_view one, std::string_view many = {});

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
inline constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

}  // namespace dspc::io
