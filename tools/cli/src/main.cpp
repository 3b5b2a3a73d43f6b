// Finds the command, runs it, and turns whatever goes wrong into a message and an exit status.

#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"
#include "dspc/error.hpp"
#include "output/console.hpp"
#include "parsing/help.hpp"
#include "parsing/parse.hpp"
#include "process.hpp"

namespace dspc::cli {
namespace {

using Words = std::span<const std::string>;

const CommandType* find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &CommandType::name);
  return found == commands().end() ? nullptr : *found;
}

const CommandType& command_named(const std::string& name) {
  if (const CommandType* type = find_command(name)) return *type;
  if (name.starts_with('-')) throw UsageError("the command comes first, before " + name);
  throw UsageError("unknown command '" + name + "'");
}

bool is_help_flag(const std::string& word) { return word == "--help" || word == "-h"; }

/// `command` outlives a failure, which it may help to explain.
Exit dispatch(Words words, std::unique_ptr<Command>& command) {
  if (words.empty()) {
    note(overview());
    return Exit::error;
  }
  const Words rest = words.subspan(1);
  if (words[0] == "--version") {
    print("dspc " DSPC_VERSION "\n");
  } else if (words[0] == "help" || is_help_flag(words[0])) {
    print(rest.empty() ? overview() : help(command_named(rest[0])));
  } else if (std::any_of(rest.begin(), std::ranges::find(rest, "--"), is_help_flag)) {
    print(help(command_named(words[0])));
  } else {
    command = command_named(words[0]).make();
    Arguments arguments;
    command->declare(arguments);
    parse(arguments, rest);
    return command->run();
  }
  return Exit::ok;
}

/// What to say about the exception in flight, if anything.
std::optional<std::string> explain_failure(Words words, const Command* command) {
  const std::string_view remedy =
      command != nullptr && command->takes_labels()
          ? "\nWith --layout search, an index keeps no labels and gives the same answers."
          : "";
  try {
    throw;
  } catch (const UsageError& error) {
    const std::string name = find_command(words[0]) != nullptr ? words[0] + ' ' : "";
    return fmt::format("{}\nTry 'dspc {}--help'.", error.what(), name);
  } catch (const OutputError& error) {
    if (error.code() == std::errc::broken_pipe) return std::nullopt;  // `head` has seen enough.
    return error.what();
  } catch (const MemoryLimitExceeded& error) {
    return fmt::format("out of memory: {}; --max-memory sets the limit{}", error.what(), remedy);
  } catch (const std::bad_alloc&) {
    return fmt::format("out of memory{}", remedy);
  } catch (const std::exception& error) {
    return error.what();
  }
}

Exit run_program(Words words) {
  std::unique_ptr<Command> command;
  try {
    const Exit status = dispatch(words, command);
    flush_results();
    clear_progress();
    return status;
  } catch (const std::exception&) {
    if (const auto message = explain_failure(words, command.get())) note("dspc: " + *message);
    clear_progress();
    return Exit::error;
  }
}

}  // namespace
}  // namespace dspc::cli

// NOLINTNEXTLINE(bugprone-exception-escape): guard_process() reports what escapes.
int main(int argc, char** argv) {
  dspc::cli::guard_process();
  const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  return static_cast<int>(dspc::cli::run_program(words));
}
