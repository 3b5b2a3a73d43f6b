#pragma once

#include <concepts>
#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace dspc::cli {

/// The command line makes no sense.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Stores one word of the command line, or throws an exception that says what it expected.
using Setter = std::function<void(const std::string& word)>;

/// An operand, an option with a value, or a flag.
struct Argument {
  std::string names;  ///< "INDEX", or "-o,--output".
  std::string value;  ///< What the help calls an option's value. Empty for the other two.
  std::string help;
  std::string section;
  Setter set;
  bool is_required = false;
  bool is_repeated = false;
  std::vector<std::string> needed;
  std::vector<std::string> excluded;
  mutable bool is_given = false;  ///< Set by the parsing.

  Argument& required(bool yes = true);
  /// An option may come many times; the last operand takes all that are left.
  Argument& repeated();
  /// Both name an option that was declared earlier.
  Argument& needs(std::string option);
  Argument& excludes(std::string option);
};

/// What a command takes. Parsing and the help page both follow from it.
class Arguments {
 public:
  /// Required unless told otherwise.
  Argument& operand(std::string name, Setter set, std::string help);
  Argument& option(std::string names, std::string value, Setter set, std::string help);
  Argument& flag(std::string names, std::function<void()> set, std::string help);
  Argument& flag(std::string names, bool& target, std::string help);
  /// --NAME and --OPPOSITE, of which at most one is given.
  void either(const std::string& name, const std::string& opposite, std::optional<bool>& target,
              std::string help, std::string opposite_help);
  /// The heading in the help of the options that follow.
  void section(std::string title) { section_ = std::move(title); }

  /// Like text(), for the name of a file to read. Only one of them may be "-".
  Setter input(std::string& path);

  [[nodiscard]] const std::deque<Argument>& operands() const { return operands_; }
  [[nodiscard]] const std::deque<Argument>& options() const { return options_; }

 private:
  std::deque<Argument> operands_;
  std::deque<Argument> options_;
  std::string section_ = "Options";
  bool reads_standard_input_ = false;
};

// Setters. Each target must outlive the parsing.

template <typename Text>
Setter text(Text& target) {
  return [&target](const std::string& word) { target = word; };
}

std::uint64_t parse_whole(std::string_view word, std::uint64_t least, std::uint64_t most);

template <std::unsigned_integral Whole>
Setter whole(Whole& target, std::uint64_t least = 0,
             std::uint64_t most = std::numeric_limits<Whole>::max()) {
  return [&target, least, most](const std::string& word) {
    target = static_cast<Whole>(parse_whole(word, least, most));
  };
}

template <std::unsigned_integral Whole>
Setter whole(std::optional<Whole>& target, std::uint64_t least = 0,
             std::uint64_t most = std::numeric_limits<Whole>::max()) {
  return [&target, least, most](const std::string& word) {
    target = static_cast<Whole>(parse_whole(word, least, most));
  };
}

/// A number strictly between the two bounds.
double parse_real(std::string_view word, double above, double below);

template <typename Real>
Setter real(Real& target, double above, double below) {
  return
      [&target, above, below](const std::string& word) { target = parse_real(word, above, below); };
}

/// Bytes, with an optional K, M, G or T for a power of 1024.
Setter byte_size(std::optional<std::uint64_t>& target);

template <typename Target>
Setter one_of(Target& target, std::vector<std::pair<std::string_view, Target>> choices) {
  return [&target, choices = std::move(choices)](const std::string& word) {
    std::string expected;
    for (const auto& [name, value] : choices) {
      if (name == word) {
        target = value;
        return;
      }
      expected += (expected.empty() ? "expected one of " : ", ") + std::string(name);
    }
    throw UsageError(expected);
  };
}

}  // namespace dspc::cli
