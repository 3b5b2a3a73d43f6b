// The only file that sees CLI11, which takes longer to compile than any command.

#include "parsing/parse.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cctype>

namespace dspc::cli {
namespace {

void store(const Argument& argument, const std::string& word) {
  argument.is_given = true;
  try {
    argument.set(word);
  } catch (const std::exception& error) {
    const std::string name = argument.names.substr(argument.names.rfind(',') + 1);
    throw UsageError(name + " '" + word + "': " + error.what());
  }
}

void add_option(CLI::App& app, const Argument& argument) {
  CLI::Option* option = nullptr;
  if (argument.value.empty()) {
    option = app.add_flag_callback(argument.names, [&argument] { store(argument, {}); });
    option->disable_flag_override();
  } else {
    option = app.add_option(argument.names, [&argument](const CLI::results_t& words) {
      for (const std::string& word : words) store(argument, word);
      return true;
    });
    option->type_name(argument.value);
    if (argument.is_repeated) option->take_all();
  }
  option->required(argument.is_required);
  for (const std::string& other : argument.needed) option->needs(app.get_option(other));
  for (const std::string& other : argument.excluded) option->excludes(app.get_option(other));
}

/// "-" is a file and "-5" a vertex.
bool looks_like_option(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && std::isdigit(word[1] & 0xff) == 0;
}

/// Operands bypass CLI11, which would take a vertex named "[a,b]" for a list of two.
std::vector<std::string> operands_among(const std::vector<std::string>& rest) {
  std::vector<std::string> operands;
  bool options_ended = false;
  for (const std::string& word : rest) {
    if (options_ended || !looks_like_option(word)) {
      operands.push_back(word);
    } else if (word == "--") {
      options_ended = true;
    } else {
      throw UsageError("unknown option " + word);
    }
  }
  return operands;
}

}  // namespace

void parse(const Arguments& arguments, std::span<const std::string> words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  for (const Argument& option : arguments.options()) add_option(app, option);
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    operands_among(app.remaining());  // A misspelt option is the likelier cause.
    throw UsageError(error.what());
  }

  const std::vector<std::string> given = operands_among(app.remaining());
  auto next = given.begin();
  for (const Argument& operand : arguments.operands()) {
    if (next == given.end()) {
      if (operand.is_required) throw UsageError(operand.names + " is required");
      continue;
    }
    store(operand, *next++);
    while (operand.is_repeated && next != given.end()) store(operand, *next++);
  }
  if (next != given.end()) throw UsageError("unexpected operand '" + *next + "'");
}

}  // namespace dspc::cli
