#include "options/process.hpp"

#include <fmt/format.h>

#include <fstream>

namespace dspc::cli {
namespace {

std::vector<std::string> proc_entries(pid_t process, std::string_view file, char end) {
  std::ifstream in(fmt::format("/proc/{}/{}", process, file));
  std::vector<std::string> entries;
  for (std::string entry; std::getline(in, entry, end);) entries.push_back(entry);
  return entries;
}

}  // namespace

std::vector<std::string> Process::arguments() const { return proc_entries(id, "cmdline", '\0'); }

std::vector<std::string> Process::environment() const { return proc_entries(id, "environ", '\0'); }

Process Process::parent() const {
  constexpr std::string_view kKey = "PPid:";
  for (const std::string& line : proc_entries(id, "status", '\n')) {
    if (line.starts_with(kKey)) return {std::stoi(line.substr(kKey.size()))};
  }
  return {};
}

}  // namespace dspc::cli
