#include "options/shard.hpp"

#include <fmt/format.h>

#include "options/launcher.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

reference::Shard shard_of(std::string_view index, std::string_view count) {
  const std::uint64_t shards = parse_whole(count, 1, std::numeric_limits<std::uint32_t>::max());
  return {static_cast<std::uint32_t>(parse_whole(index, 0, shards - 1)),
          static_cast<std::uint32_t>(shards)};
}

unsigned shards_on_node(reference::Shard shard) { return shard.count == 1 ? 1 : local_ranks(); }

}  // namespace

Argument& declare_shard(Arguments& arguments, reference::Shard& shard) {
  const auto set = [&shard](std::string_view word) {
    const std::size_t slash = word.find('/');
    if (word == "auto") {
      shard = launched_shard();
    } else if (slash != std::string_view::npos) {
      shard = shard_of(word.substr(0, slash), word.substr(slash + 1));
    } else {
      throw UsageError("expected K/N, with K from 0, or auto");
    }
  };
  return arguments.option("--shard", "K/N|auto", set,
                          "Do part K of N, counting from 0. With auto, both come from mpirun or "
                          "srun. The whole has passed only when every part has.");
}

void share_node(reference::Shard shard, unsigned& threads) {
  const unsigned shards = shards_on_node(shard);
  if (shards > 1 && threads == 0) threads = share_of_cores(shards);
}

void share_node(reference::Shard shard, Settings& settings) {
  settings.processes = shards_on_node(shard);
  if (settings.processes == 1) return;
  share_node(shard, settings.threads);
  note(fmt::format("shard {}/{} is one of {} on its node, and takes {} and {}", shard.index,
                   shard.count, settings.processes, counted(settings.threads, "thread"),
                   in_bytes(settings.memory_limit())));
}

}  // namespace dspc::cli
