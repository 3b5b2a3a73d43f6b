#include "dspc/reference/quoting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace dspc::reference {
namespace {

constexpr std::string_view kBlanks = " \t\r";

// The length of the character that opens `text` if it can be written as it is, or else 0. Readers
// guess encodings and drop byte-order marks, so only plain UTF-8 is sure to come back unchanged.
std::size_t printable_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7f ? 1 : 0;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc0 || lead > 0xf4 || text.size() < length) return 0;
  unsigned point = lead & (0x7fU >> length);
  for (const char c : text.substr(1, length - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xc0) != 0x80) return 0;
    point = point << 6 | (byte & 0x3f);
  }
  const unsigned least = length == 2 ? 0xa1 : length == 3 ? 0x800 : 0x10000;
  const bool surrogate = point >= 0xd800 && point < 0xe000;
  const bool mark = point == 0xfeff || point == 0xfffe || point == 0xffff;
  return point >= least && point <= 0x10ffff && !surrogate && !mark ? length : 0;
}

bool can_stand_bare(std::string_view name) {
  if (name.empty() || name.front() == '#' || name.front() == '%') return false;
  if (name.front() == ' ' || name.back() == ' ') return false;
  while (!name.empty()) {
    const std::size_t length = printable_length(name);
    if (length == 0 || name.front() == '"') return false;
    name.remove_prefix(length);
  }
  return true;
}

// Removes what follows a backslash from the front of `text`.
char take_escape(std::string_view& text) {
  constexpr std::string_view kLetters = "\"\\tnr";
  constexpr std::string_view kMeanings = "\"\\\t\n\r";
  if (const auto at = kLetters.find(text.front()); at != std::string_view::npos) {
    text.remove_prefix(1);
    return kMeanings[at];
  }
  unsigned char byte = 0;
  if (text.size() < 3 || text.front() != 'x' ||
      std::from_chars(&text[1], &text[1] + 2, byte, 16).ptr != &text[1] + 2) {
    throw InputError(R"(unknown escape in a quoted name; write a backslash as \\)");
  }
  text.remove_prefix(3);
  return static_cast<char>(byte);
}

void skip_blanks(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
}

}  // namespace

std::string quote(std::string_view name) {
  return name.find(' ') == std::string_view::npos ? quote_cell(name) : quote_always(name);
}

std::string quote_cell(std::string_view name) {
  return can_stand_bare(name) ? std::string(name) : quote_always(name);
}

std::string quote_always(std::string_view name) {
  std::string field = "\"";
  while (!name.empty()) {
    const std::size_t length = printable_length(name);
    const char c = name.front();
    if (c == '"' || c == '\\') field += '\\';
    if (length > 0) {
      field += name.substr(0, length);
    } else if (c == '\t' || c == '\n' || c == '\r') {
      field += c == '\t' ? "\\t" : c == '\n' ? "\\n" : "\\r";
    } else {
      field += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    }
    name.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return field + '"';
}

std::string take_quoted(std::string_view& text) {
  std::string name;
  text.remove_prefix(1);
  while (!text.empty()) {
    char c = text.front();
    text.remove_prefix(1);
    if (c == '"') {
      if (!text.starts_with('"')) return name;
      text.remove_prefix(1);
    } else if (c == '\\' && !text.empty()) {
      c = take_escape(text);
    }
    name += c;
  }
  throw InputError("a quote is never closed");
}

std::string unquote(std::string_view field) {
  if (!field.starts_with('"')) return std::string(field);
  std::string name = take_quoted(field);
  if (!field.empty()) throw InputError("text follows a closing quote");
  return name;
}

std::vector<std::string> split_fields(std::string_view line) {
  std::vector<std::string> fields;
  for (skip_blanks(line); !line.empty(); skip_blanks(line)) {
    if (line.front() == '"') {
      fields.push_back(take_quoted(line));
      if (!line.empty() && kBlanks.find(line.front()) == std::string_view::npos) {
        throw InputError("text follows a closing quote");
      }
    } else {
      line.remove_prefix(fields.emplace_back(line.substr(0, line.find_first_of(kBlanks))).size());
    }
  }
  return fields;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  return quote_always(text.substr(0, kLongest)) + (text.size() > kLongest ? "..." : "");
}

}  // namespace dspc::reference
