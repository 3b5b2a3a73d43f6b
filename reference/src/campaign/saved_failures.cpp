// A folder of the cases that have failed. They run first, so that a fault which one seed has met is
// met under every later seed too.

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "campaign/campaign.hpp"

namespace dspc::reference {
namespace {

namespace fs = std::filesystem;

std::set<fs::path> case_files_in(const fs::path& folder) {
  std::set<fs::path> files;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().extension() == ".case") files.insert(entry.path());
  }
  if (error && error != std::errc::no_such_file_or_directory) {
    throw std::invalid_argument(
        fmt::format("cannot read {}: {}", folder.string(), error.message()));
  }
  return files;
}

Case read_saved_case(const fs::path& path, Answers answers) {
  std::ostringstream text;
  if (!fs::is_regular_file(path) || !(text << std::ifstream(path).rdbuf())) {
    throw std::invalid_argument(path.string() + " is empty, or cannot be read");
  }
  try {
    return Case::parse(text.str(), answers);
  } catch (const InputError& error) {
    throw std::invalid_argument(
        fmt::format("{}:{}: {}", path.string(), error.line(), error.what()));
  }
}

// FNV-1a, which is the same on every platform, so that one case is saved once.
std::uint64_t digest_of(std::string_view text) {
  std::uint64_t digest = 0xcbf29ce484222325;
  for (const char c : text) digest = (digest ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return digest;
}

}  // namespace

void Campaign::replay_failures() {
  const Kind kind = options_.given_case ? options_.given_case->graph.kind()
                    : options_.graph    ? options_.graph->kind()
                                        : options_.kind;
  for (const fs::path& path : case_files_in(options_.failures)) {
    const Case last = read_saved_case(path, verdict_.statement.answers);
    std::vector<Case> cases = last.earlier;
    cases.push_back({last.graph, last.operations});
    const auto fits = [&](const Case& input) {
      return (options_.all_kinds || input.graph.kind() == kind) && verdict_.statement.admits(input);
    };
    if (!std::ranges::all_of(cases, fits)) {
      verdict_.warnings.push_back(fmt::format(
          "{} was not replayed: it is of another kind of graph, or outside what the subject states",
          path.string()));
      continue;
    }
    ++verdict_.replayed;
    for (std::size_t i = 0; i < subjects_.size(); ++i) {
      prepare(i, last.graph);
      for (const Case& input : cases) {
        run_whole(input);
        if (is_stopped()) return;
      }
    }
  }
  // The search keeps all its time and updates.
  investigated_ = elapsed();
  progress_.done = effort_ = 0;
}

void Campaign::save_failure(const Fault& finding) {
  Case input = finding.shrunk.input;
  input.comments.clear();
  const std::string text = input.to_string();
  const fs::path path = fs::path(options_.failures) / fmt::format("{:016x}.case", digest_of(text));
  // Another run may be reading the folder, and must not see half a file.
  const fs::path draft = fmt::format("{}.{}", path.string(), random_seed());
  std::error_code error;
  fs::create_directories(options_.failures, error);
  if (!error && !(std::ofstream(draft) << text << std::flush))
    error = {errno, std::generic_category()};
  if (!error) fs::rename(draft, path, error);
  if (!error) return;
  verdict_.warnings.push_back(fmt::format("cannot write {}: {}", path.string(), error.message()));
  fs::remove(draft, error);
}

}  // namespace dspc::reference
