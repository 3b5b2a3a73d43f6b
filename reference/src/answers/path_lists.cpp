// The shortest paths themselves, judged as a set.

#include <fmt/format.h>

#include <map>

#include "answers/examiner.hpp"
#include "runner/probes.hpp"

namespace dspc::reference {
namespace {

std::string shown_path(const NamedPath& path) {
  constexpr std::size_t kMostShown = 40;
  std::string text;
  for (std::size_t i = 0; i < std::min(path.size(), kMostShown); ++i) {
    text += (i == 0 ? "" : " ") + quote(path[i]);
  }
  return '`' + text + (path.size() > kMostShown ? " ...`" : "`");
}

class PathExaminer final : public Examiner {
 public:
  using Examiner::Examiner;

  bool choose(std::span<const Operation> updates, std::uint64_t step,
              std::vector<Query>& queries) override {
    // A list costs far more than a count.
    const RunOptions few{.seed = state_.options.seed,
                         .small_up_to = std::min<Rank>(state_.options.small_up_to, 16),
                         .end_targets = 6,
                         .targets = 6};
    bool none_left_out = true;
    const bool all_pairs = for_each_probe(graph(), counter_, updates, step, few,
                                          [&](Rank source, Rank target, const Answer& answer) {
                                            if (can_list(answer)) {
                                              queries.push_back({source, target});
                                            } else {
                                              none_left_out = false;
                                            }
                                          });
    return all_pairs && none_left_out;
  }

  bool can_ask(const Query& query) override { return can_list(counter_.query(query[0], query[1])); }

  std::optional<Violation> judge(const Query& query, const Reply& reply) override {
    const PathCounts to_target = counter_.search(query[1], Direction::in);
    state_.rests_on(to_target.answer(query[0]));
    std::map<NamedPath, bool> seen;
    for (const std::vector<Rank>& path : list_paths(graph(), query[0], to_target)) {
      seen[to_operation(path, graph()).vertices()] = false;
    }

    const auto& found = std::get<std::vector<NamedPath>>(reply);
    const auto wrong = [&](const char* problem, const char* how, const NamedPath& path) {
      return violation(query, problem,
                       fmt::format("{} path{}, {} {}", found.size(), found.size() == 1 ? "" : "s",
                                   how, shown_path(path)),
                       fmt::to_string(seen.size()));
    };
    for (const NamedPath& path : found) {
      const auto entry = seen.find(path);
      if (entry == seen.end()) return wrong("path that is not shortest", "with", path);
      if (std::exchange(entry->second, true)) return wrong("repeated path", "repeating", path);
    }
    for (const auto& [path, is_there] : seen) {
      if (!is_there) return wrong("missing path", "without", path);
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool can_list(const Answer& answer) const {
    return answer.count <= Statement::kMostPathsListed && state_.statement.admits(answer, graph());
  }

  NaiveCounter counter_{graph()};
};

}  // namespace

std::unique_ptr<Examiner> path_examiner(Examiner::State state) {
  return std::make_unique<PathExaminer>(std::move(state));
}

}  // namespace dspc::reference
