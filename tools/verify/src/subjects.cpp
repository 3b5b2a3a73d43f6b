#include "subjects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <sstream>
#include <stdexcept>

#include "dspc/adapter.hpp"

namespace dspc::verify {
namespace {

constexpr std::string_view kOptionsMark = "engine:";

Options overridden(Options options, const SubjectSettings& settings) {
  if (settings.deletion) options.deletion = *settings.deletion;
  if (settings.layout != Layout::automatic) options.layout = settings.layout;
  if (settings.threads != 0) options.threads = settings.threads;
  return options;
}

// Leaves `value` alone unless `word` is `key` and a number: the comment may be anybody's.
template <class Number>
void read_option(std::string_view word, std::string_view key, Number& value) {
  if (word.starts_with(key)) {
    std::from_chars(word.data() + key.size(), word.data() + word.size(), value);
  }
}

}  // namespace

void validate(const SubjectSettings& settings) {
  const bool published = settings.engine == Engine::published;
  if (published && !settings.command.empty()) {
    throw std::invalid_argument("--subject and --engine published each name a subject: give one");
  }
  if (!published && !settings.flaws.empty()) {
    throw std::invalid_argument("--flaw needs --engine published");
  }
  if (settings.deletion && !is_engine(settings) &&
      !(published && settings.deletion == Deletion::decspc)) {
    throw std::invalid_argument("--deletion applies to --engine dspc alone");
  }
  if (published &&
      kind_of(settings.statement.answers).form != reference::AnswerKind::Form::counts) {
    throw std::invalid_argument("--engine published gives only distances and counts");
  }
  if (settings.statement.scale != reference::Scale() && settings.command.empty()) {
    throw std::invalid_argument("--scale needs --subject");
  }
  if (settings.persistent && settings.command.empty()) {
    throw std::invalid_argument("--persistent needs --subject");
  }
  if (settings.layout != Layout::automatic && !is_engine(settings)) {
    throw std::invalid_argument("--layout applies to --engine dspc alone");
  }
  if (std::isnan(settings.timeout) || settings.timeout < 0) {
    throw std::invalid_argument("--timeout cannot be negative");
  }
}

std::unique_ptr<reference::Subject> make_subject(const SubjectSettings& settings,
                                                 const Options& options, bool large) {
  if (is_engine(settings))
    return std::make_unique<adapter::EngineSubject>(options, settings.statement.answers);
  if (settings.command.empty()) return reference::published_subject(settings.flaws);
  const double automatic = large ? 600 : 10;
  const std::chrono::duration<double> timeout(settings.timeout > 0 ? std::min(settings.timeout, 1e8)
                                                                   : automatic);
  const auto start =
      settings.persistent ? reference::persistent_subject : reference::command_subject;
  return start(settings.command, std::chrono::ceil<std::chrono::milliseconds>(timeout));
}

std::string subject_name(const SubjectSettings& settings) {
  if (!settings.command.empty()) return settings.command;
  std::string name = settings.engine == Engine::dspc ? "dspc" : "published";
  for (std::size_t i = 0; i < settings.flaws.size(); ++i) {
    name += fmt::format("{} {}", i == 0 ? " with" : ",", to_string(settings.flaws[i]));
  }
  return name;
}

std::string subject_flags(const SubjectSettings& settings) {
  std::string flags;
  if (!settings.command.empty()) flags += " --subject " + shell_word(settings.command);
  if (settings.persistent) flags += " --persistent";
  if (settings.timeout > 0) flags += fmt::format(" --timeout {}", settings.timeout);
  if (settings.engine == Engine::published) flags += " --engine published";
  for (const reference::Flaw flaw : settings.flaws) {
    flags += fmt::format(" --flaw {}", to_string(flaw));
  }
  return flags + settings.statement.flags();
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '.' || c == '/' || c == '-' || c == '_';
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? R"('\'')" : std::string(1, c);
  return word + "'";
}

Options plain_options(const SubjectSettings& settings) { return overridden({}, settings); }

std::vector<Options> varied_options(const SubjectSettings& settings) {
  const auto wanted = [&](Layout layout) {
    return settings.layout == Layout::automatic || settings.layout == layout;
  };
  std::vector<Options> all;
  for (const Deletion deletion : {Deletion::local, Deletion::decspc}) {
    if (settings.deletion && settings.deletion != deletion) continue;
    if (!wanted(Layout::pruned)) break;
    for (const bool parallel : {false, true}) {
      for (const unsigned dense_hubs : {Options().dense_hubs, 2U, 0U}) {
        for (const bool vectorize : {true, false}) {
          Options options{.deletion = deletion,
                          .threads = parallel ? 2U : 1U,
                          .dense_hubs = dense_hubs,
                          .vectorize = vectorize};
          if (parallel) options.parallel_threshold = 1;
          all.push_back(overridden(options, settings));
        }
      }
    }
  }
  for (const bool parallel : {false, true}) {
    if (!wanted(Layout::tree)) break;
    // The small budget makes some cases go over to pruned labels.
    for (const std::uint32_t entries : {Options().tree_entries, 4U}) {
      for (const bool vectorize : {true, false}) {
        Options options{.threads = parallel ? 2U : 1U,
                        .vectorize = vectorize,
                        .layout = Layout::tree,
                        .tree_entries = entries};
        if (parallel) options.parallel_threshold = 1;
        all.push_back(overridden(options, settings));
      }
    }
  }
  if (wanted(Layout::search)) {
    all.push_back(overridden({.threads = 1, .layout = Layout::search}, settings));
    all.push_back(
        overridden({.threads = 2, .parallel_threshold = 1, .layout = Layout::search}, settings));
  }
  return all;
}

std::string options_comment(const Options& options) {
  return fmt::format("{} deletion={} threads={} parallel_threshold={} dense_hubs={} vectorize={:d}",
                     kOptionsMark, options.deletion == Deletion::local ? "local" : "decspc",
                     options.threads, options.parallel_threshold, options.dense_hubs,
                     options.vectorize) +
         (options.layout == Layout::tree
              ? fmt::format(" layout=tree tree_entries={}", options.tree_entries)
          : options.layout == Layout::search ? " layout=search"
                                             : "");
}

std::optional<Options> remembered_options(const reference::Case& input,
                                          const SubjectSettings& settings) {
  for (const std::string& comment : input.comments) {
    if (!comment.starts_with(kOptionsMark)) continue;
    Options options;
    std::istringstream words(comment);
    for (std::string word; words >> word;) {
      if (word == "deletion=decspc") options.deletion = Deletion::decspc;
      if (word == "layout=tree") options.layout = Layout::tree;
      if (word == "layout=search") options.layout = Layout::search;
      read_option(word, "tree_entries=", options.tree_entries);
      if (word == "vectorize=0") options.vectorize = false;
      read_option(word, "threads=", options.threads);
      read_option(word, "parallel_threshold=", options.parallel_threshold);
      read_option(word, "dense_hubs=", options.dense_hubs);
    }
    options.dense_hubs = std::min(options.dense_hubs, Options().dense_hubs);
    return overridden(options, settings);
  }
  return std::nullopt;
}

}  // namespace dspc::verify
