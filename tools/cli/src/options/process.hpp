#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace dspc::cli {

/// A process as /proc shows it. What may not be read there is empty.
struct Process {
  [[nodiscard]] std::vector<std::string> arguments() const;
  /// NAME=VALUE, as the process started.
  [[nodiscard]] std::vector<std::string> environment() const;
  /// Its id is 0 if none can be seen.
  [[nodiscard]] Process parent() const;

  pid_t id = 0;
};

}  // namespace dspc::cli
