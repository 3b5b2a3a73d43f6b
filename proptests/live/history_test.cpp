// Threads query and commit at once, and each answer is then held to the oracle's for the states
// that its call overlapped.

#include <atomic>
#include <thread>

#include "live/support.hpp"

namespace dspc::live_test {
namespace {

class History : public InFolder {
 protected:
  struct Call {
    Rank source;
    Rank target;
    std::size_t earliest;  // Batches acknowledged when it began.
    std::size_t latest;    // Batches begun when it ended.
    reference::Answer answer;
  };

  std::vector<Call> read_until_done(const LiveIndex& live, const Story& story, std::uint64_t seed) {
    const reference::Graph& graph = story.states.front();
    reference::Random random(seed);
    std::vector<Call> calls;
    for (; !done; ++reads) {
      Call call{Rank(random.below(graph.vertex_count())), Rank(random.below(graph.vertex_count())),
                acknowledged};
      const auto ask = [&](const auto& index) {
        call.answer =
            adapter::to_reference(index.query(graph.name(call.source), graph.name(call.target)));
      };
      try {
        calls.size() % 4 == 0 ? live.read(ask) : ask(live);
      } catch (const Error& error) {
        ADD_FAILURE() << "no state that the call overlapped gives this: " << error.what();
        done = true;
        break;
      }
      call.latest = begun;
      calls.push_back(std::move(call));
      if (calls.size() % 64 == 0) std::this_thread::yield();
    }
    return calls;
  }

  void write_all(LiveIndex& live, const Story& story) {
    for (const std::vector<Update>& batch : story.batches) {
      for (const std::size_t before = reads; reads < before + 2 && !done;)
        std::this_thread::yield();
      ++begun;
      live.apply(batch);
      if (++acknowledged % 16 == 0) live.reorder();
    }
    done = true;
  }

  /// A later call of the same thread may not see an earlier state, either.
  static void judge(const std::vector<Call>& calls, const Story& story) {
    std::map<std::pair<std::size_t, Rank>, reference::PathCounts> known;
    std::size_t state = 0;
    for (const Call& call : calls) {
      for (state = std::max(state, call.earliest); state <= call.latest; ++state) {
        const auto [from, is_new] = known.try_emplace({state, call.source});
        if (is_new) from->second = reference::NaiveCounter(story.states[state]).search(call.source);
        if (from->second.answer(call.target) == call.answer) break;
      }
      ASSERT_LE(state, call.latest) << "no state that the call overlapped gives " << call.answer;
    }
  }

  std::atomic<std::size_t> begun;
  std::atomic<std::size_t> acknowledged;
  std::atomic<std::size_t> reads;
  std::atomic<bool> done;
  NoSyncs files;
};

TEST_F(History, EachAnswerIsThatOfAStateWhichItsCallOverlapped) {
  for (const Layout layout : kLayouts) {
    for (const Kind kind : kAllKinds) {
      const Story story("grid:6x6", kind, 40, /*edges_only=*/true);
      IndexWriter(path, {}, files).save(story.build(0, layout));
      LiveIndex live = LiveIndex::open(path, live_options(files, layout, 7));
      begun = acknowledged = 0;
      done = false;
      std::array<std::vector<Call>, 2> calls;
      {
        const std::jthread first([&] { calls[0] = read_until_done(live, story, 1); });
        const std::jthread second([&] { calls[1] = read_until_done(live, story, 2); });
        write_all(live, story);
      }
      for (const auto& of_thread : calls) judge(of_thread, story);
    }
  }
}

}  // namespace
}  // namespace dspc::live_test
