#include "parsing/arguments.hpp"

#include <fmt/format.h>

#include <cctype>
#include <charconv>
#include <cmath>

namespace dspc::cli {

Argument& Argument::required(bool yes) {
  is_required = yes;
  return *this;
}

Argument& Argument::repeated() {
  is_repeated = true;
  return *this;
}

Argument& Argument::needs(std::string option) {
  needed.push_back(std::move(option));
  return *this;
}

Argument& Argument::excludes(std::string option) {
  excluded.push_back(std::move(option));
  return *this;
}

Argument& Arguments::operand(std::string name, Setter set, std::string help) {
  operands_.push_back({std::move(name), "", std::move(help), "Operands", std::move(set)});
  return operands_.back().required();
}

Argument& Arguments::option(std::string names, std::string value, Setter set, std::string help) {
  if (!value.empty()) {
    // An unset shell variable must not pass for an option left out.
    set = [inner = std::move(set)](const std::string& word) {
      if (word.empty()) throw UsageError("the value is empty");
      inner(word);
    };
  }
  options_.push_back(
      {std::move(names), std::move(value), std::move(help), section_, std::move(set)});
  return options_.back();
}

Argument& Arguments::flag(std::string names, std::function<void()> set, std::string help) {
  return option(
      std::move(names), "", [set = std::move(set)](const std::string&) { set(); }, std::move(help));
}

Argument& Arguments::flag(std::string names, bool& target, std::string help) {
  return flag(std::move(names), [&target] { target = true; }, std::move(help));
}

void Arguments::either(const std::string& name, const std::string& opposite,
                       std::optional<bool>& target, std::string help, std::string opposite_help) {
  flag(name, [&target] { target = true; }, std::move(help));
  flag(opposite, [&target] { target = false; }, std::move(opposite_help)).excludes(name);
}

Setter Arguments::input(std::string& path) {
  return [this, &path](const std::string& word) {
    if (word.empty()) throw UsageError("expected the name of a file");
    if (word == "-" && std::exchange(reads_standard_input_, true)) {
      throw UsageError("only one input can be standard input");
    }
    path = word;
  };
}

std::uint64_t parse_whole(std::string_view word, std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
  if (error == std::errc() && end == word.end() && least <= value && value <= most) return value;
  throw UsageError(fmt::format("expected a whole number from {} to {}", least, most));
}

double parse_real(std::string_view word, double above, double below) {
  double value = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
  if (error == std::errc() && end == word.end() && above < value && value < below) return value;
  throw UsageError(fmt::format("expected a number above {} and below {}", above, below));
}

Setter byte_size(std::optional<std::uint64_t>& target) {
  return [&target](const std::string& word) {
    double bytes = 0;
    const std::string_view whole_word = word;
    const char* const end = std::from_chars(whole_word.begin(), whole_word.end(), bytes).ptr;
    std::string unit;
    for (const unsigned char c : std::string_view(end, whole_word.end())) {
      if (c != ' ') unit += static_cast<char>(std::toupper(c));
    }
    if (unit.ends_with('B')) unit.pop_back();
    for (int power = 1; const char prefix : std::string_view("KMGT")) {
      if (unit == std::string{prefix} || unit == std::string{prefix, 'I'}) {
        bytes = std::ldexp(bytes, 10 * power);
        unit.clear();
      }
      ++power;
    }
    const bool in_range = bytes >= 1 && bytes < 0x1p63;
    if (!unit.empty() || !in_range) throw UsageError("expected a size such as 512M or 4G");
    target = static_cast<std::uint64_t>(bytes);
  };
}

}  // namespace dspc::cli
