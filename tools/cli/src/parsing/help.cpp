#include "parsing/help.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dspc::cli {
namespace {

constexpr std::size_t kPageWidth = 80;
constexpr std::size_t kHelpColumn = 26;

/// Removes and returns what comes before the first separator.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view head = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(head.size() + 1, text.size()));
  return head;
}

/// A paragraph that starts at column `indent` and stays there.
std::string wrapped(std::string_view text, std::size_t indent) {
  std::string result;
  for (std::size_t column = indent; !text.empty();) {
    const std::string_view word = take_until(text, ' ');
    if (column > indent && column + 1 + word.size() > kPageWidth) {
      result += '\n' + std::string(indent, ' ');
      column = indent;
    } else if (column > indent) {
      result += ' ';
      ++column;
    }
    result += word;
    column += word.size();
  }
  return result + '\n';
}

std::string help_entry(const Argument& argument) {
  std::string head = " ";
  for (std::string_view names = argument.names; !names.empty();) {
    head += ' ' + std::string(take_until(names, ','));
    if (!names.empty()) head += ',';
  }
  if (!argument.value.empty()) head += ' ' + argument.value;
  head += head.size() + 2 > kHelpColumn ? '\n' + std::string(kHelpColumn, ' ')
                                        : std::string(kHelpColumn - head.size(), ' ');
  return head + wrapped(argument.help, kHelpColumn);
}

std::string synopsis(std::string_view name, const Arguments& arguments) {
  std::string line = fmt::format("Usage: dspc {}", name);
  for (const Argument& operand : arguments.operands()) {
    const std::string word = operand.names + (operand.is_repeated ? "..." : "");
    line += operand.is_required ? ' ' + word : " [" + word + ']';
  }
  for (const Argument& option : arguments.options()) {
    std::string_view names = option.names;
    if (option.is_required) line += fmt::format(" {} {}", take_until(names, ','), option.value);
  }
  return line + " [OPTION...]\n";
}

}  // namespace

std::string overview() {
  std::string page =
      "Usage: dspc COMMAND [ARGUMENT...]\n\n"
      "Counts shortest paths on graphs that keep changing, and checks that it is right.\n\n"
      "Commands:\n";
  for (const CommandType* type : commands()) {
    page += fmt::format("  {:<13}{}\n", type->name, type->summary);
  }
  page += "\nExamples:\n";
  for (const CommandType* type : commands()) {
    std::string_view examples = type->examples;
    page += fmt::format("  {}\n", take_until(examples, '\n'));
  }
  return page + '\n' +
         wrapped(
             "'dspc COMMAND --help' describes a command, and 'dspc --version' prints the version. "
             "A file named - is standard input. The exit status is 0 if all held, 1 if a check "
             "failed, and 2 for bad usage or unusable input.",
             0);
}

std::string help(const CommandType& type) {
  const std::unique_ptr<Command> command = type.make();
  Arguments arguments;
  command->declare(arguments);

  std::string page = synopsis(type.name, arguments) + '\n' + wrapped(type.description, 0);
  page += "\nExamples:\n";
  for (std::string_view examples = type.examples; !examples.empty();) {
    page += fmt::format("  {}\n", take_until(examples, '\n'));
  }
  std::string_view section;
  for (const auto* list : {&arguments.operands(), &arguments.options()}) {
    for (const Argument& argument : *list) {
      if (argument.section != section) page += '\n' + argument.section + ":\n";
      section = argument.section;
      page += help_entry(argument);
    }
  }
  return page;
}

}  // namespace dspc::cli
