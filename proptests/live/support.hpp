#pragma once

#include <sys/stat.h>

#include "dspc/live_index.hpp"
#include "engine/support.hpp"
#include "storage/support.hpp"

namespace dspc::live_test {

using namespace storage_test;
using namespace test;

inline constexpr std::array kLayouts = {Layout::pruned, Layout::tree, Layout::search};

/// A graph, some batches, and what the reference makes of the graph after each number of them.
struct Story {
  Story(std::string_view spec, Kind kind, int length, bool edges_only = false) {
    states.push_back(reference::generate_graph(spec, adapter::to_reference(kind)));
    reference::UpdateGenerator generator(1, edges_only);
    while (std::ssize(batches) < length) {
      reference::Graph graph = states.back();
      std::vector<Update> batch;
      while (batch.size() <= batches.size() % 3 || graph == states.back()) {
        const reference::Operation update = generator.next(graph).value();
        reference::perform(update, graph);
        batch.push_back(adapter::to_engine(update));
      }
      batches.push_back(std::move(batch));
      states.push_back(std::move(graph));
    }
  }

  [[nodiscard]] Index build(std::size_t state, Layout layout = {}) const {
    return adapter::build_index(states.at(state), {.threads = 1, .layout = layout});
  }
  /// Whether this is the index after that many batches.
  [[nodiscard]] bool is_at(const Index& index, std::size_t state) const {
    return state < states.size() &&
           index_to_bytes(index) == index_to_bytes(build(state, index.layout()));
  }

  std::vector<std::vector<Update>> batches;
  std::vector<reference::Graph> states;
};

/// For tests in which the machine stays up.
struct NoSyncs : FileSystem {
  void sync(int /*file*/) override {}
};

inline LiveOptions live_options(FileSystem& files, Layout layout = {},
                                std::uint64_t max_batches = 1000) {
  return {.index = {.threads = 1, .layout = layout}, .max_batches = max_batches, .files = &files};
}

inline void apply_one(LiveIndex& live, const Update& update) { live.apply({&update, 1}); }

}  // namespace dspc::live_test
