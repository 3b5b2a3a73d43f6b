#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "parsing/arguments.hpp"

namespace dspc::cli {

/// The exit status.
enum class Exit { ok = 0, check_failed = 1, error = 2 };

/// One run of a command. To add a command, write a file in commands/ that defines its
/// CommandType, and list that in commands.cpp.
class Command {
 public:
  virtual ~Command() = default;

  /// `arguments` last until run() has ended.
  virtual void declare(Arguments& arguments) = 0;
  /// Called once the arguments are stored. An exception becomes a message and Exit::error.
  virtual Exit run() = 0;
  /// Whether run() has come to make or load labels, so that a lack of memory may be due to them.
  [[nodiscard]] virtual bool takes_labels() const { return false; }
};

struct CommandType {
  std::string_view name;
  std::string_view summary;      ///< One line, for the list of commands.
  std::string_view description;  ///< One paragraph.
  std::string_view examples;     ///< One a line.
  std::unique_ptr<Command> (*make)();
};

template <typename Type>
std::unique_ptr<Command> make_command() {
  return std::make_unique<Type>();
}

/// In the order in which the help lists them.
std::span<const CommandType* const> commands();

}  // namespace dspc::cli
