#pragma once

#include "runner/support.hpp"

namespace dspc::reference {

/// Right by searching, but for what the hooks do.
struct Searcher : Subject {
  void build(const Graph& start) override {
    graph = start;
    changed({});
  }
  void apply(const Operation& update) override {
    const UpdateKinds kinds = UpdateKinds::of(update, graph);
    perform(update, graph);
    changed(kinds);
  }
  Answer query(std::string_view source, std::string_view target) override {
    if (source != searched) paths = NaiveCounter(graph).search(*graph.find(source));
    searched = source;
    Answer answer = paths.answer(*graph.find(target));
    if (spoil) spoil(answer);
    return answer;
  }
  void changed(UpdateKinds kinds) {
    searched.clear();
    if (on_change) on_change(graph, kinds);
  }

  Graph graph;
  std::string searched;
  PathCounts paths;
  std::function<void(const Graph&, UpdateKinds)> on_change;
  std::function<void(Answer&)> spoil;
};

/// `bits` is below 60.
inline auto wrap_counts_at(unsigned bits) {
  return [bits](Answer& answer) {
    std::uint64_t low = 0;
    for (const char digit : answer.count.to_string()) {
      low = (low * 10 + (digit - '0')) % (std::uint64_t{1} << bits);
    }
    answer.count = low;
  };
}

inline auto give_up_past(std::uint64_t distance) {
  return [distance](Answer& answer) {
    if (answer.distance > Decimal(distance)) answer = {};
  };
}

inline void lose_a_path(Answer& answer) {
  if (answer.count == 3) answer.count = 2;
}

inline void refuse_deletions(const Graph& /*graph*/, UpdateKinds kinds) {
  if (kinds.contains(UpdateKind::erase)) throw std::runtime_error("cannot delete");
}

}  // namespace dspc::reference
