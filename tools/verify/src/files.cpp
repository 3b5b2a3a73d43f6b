#include "files.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <system_error>

#include "dspc/index_file.hpp"
#include "report.hpp"
#include "subjects.hpp"

namespace dspc::verify {
namespace {

namespace fs = std::filesystem;

// Shards may write one path at once, so a plain file is replaced whole. Gives what went wrong.
std::optional<std::string> write_file(const fs::path& path, const std::string& text) {
  try {
    replace_file(path, text);
    return std::nullopt;
  } catch (const FileError& error) {
    return fmt::format("cannot write {}: {}", path.string(), error.code().message());
  }
}

fs::path with_suffix(fs::path path, const std::string& suffix) {
  return path.replace_filename(path.stem().string() + suffix + path.extension().string());
}

std::string shard_suffix(reference::Shard shard) {
  return shard.count == 1 ? "" : fmt::format("-shard{}", shard.index);
}

// A pipe or a terminal, which cannot take back what it has been given.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path.string().starts_with("/dev/std");
}

}  // namespace

std::string CaseFiles::choose_path(std::size_t number) const {
  const std::string& wanted = settings_.save;
  if (!wanted.empty() && (number == 0 || is_stream(wanted))) return wanted;
  const fs::path first = wanted.empty() ? fmt::format("dspc-failure-{}{}.case", settings_.seed,
                                                      shard_suffix(settings_.shard))
                                        : wanted;
  fs::path path = first;
  std::error_code ignored;
  for (int copy = 2; fs::exists(path, ignored); ++copy) {
    path = with_suffix(first, fmt::format("-{}", copy));
  }
  return path;
}

bool CaseFiles::save(std::size_t number, reference::Fault& fault) {
  constexpr std::chrono::milliseconds kBetweenSaves(250);
  const bool is_new = number == paths_.size();
  if (is_new) paths_.push_back(choose_path(number));
  const std::string& path = paths_.at(number);
  const bool is_last = fault.shrinking != reference::Fault::Shrinking::running;
  const bool is_due = is_new || std::chrono::steady_clock::now() > last_saved_ + kBetweenSaves;
  if (!is_last && (!is_due || is_stream(path))) return is_new;

  const SubjectSettings& subject = settings_.subject;
  reference::Failure& failure = fault.shrunk;
  std::vector<std::string>& comments = failure.input.comments;
  comments = {"subject: " + subject_name(subject)};
  if (is_engine(subject)) comments.push_back(options_comment(options_[fault.subject]));
  if (fault.kind == reference::Fault::kLeak) comments.push_back(fault.kind);
  if (!failure.violations.empty()) comments.push_back(failure.violations.front().to_string());
  if (failure.error) comments.push_back(failure.error->substr(0, failure.error->find(';')));

  if (auto error =
          write_file(path, failure.input.to_string() + (subject.persistent ? "end\n" : ""))) {
    if (is_last) errors_.push_back(std::move(*error));
  } else {
    fault.saved = path;
    fault.replay_command = "dspc verify --case " + shell_word(path) + subject_flags(subject);
  }
  last_saved_ = std::chrono::steady_clock::now();
  return is_new;
}

void write_report(const Settings& settings, reference::Subject& subject, Result& result) {
  Storyboard story;
  if (result.shrunk) story = tell_story(*result.shrunk, subject);
  if (!story.undrawn.empty()) {
    result.notes.push_back("the report has no pictures: " + story.undrawn);
  }

  // One shard's pass must not replace another's failure.
  const fs::path path = with_suffix(settings.report, shard_suffix(result.shard));
  const std::string text =
      path.extension() == ".svg" ? svg_report(result, story) : html_report(result, story);
  if (auto error = write_file(path, text)) {
    result.write_errors.push_back(std::move(*error));
  } else {
    result.notes.push_back("wrote the report " + path.string());
  }
}

}  // namespace dspc::verify
