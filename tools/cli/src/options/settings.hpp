#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dspc/index.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {

/// --json, --threads and --max-memory, which nearly every command takes.
struct Settings {
  bool json = false;
  unsigned threads = 0;
  std::optional<std::uint64_t> max_memory;
  unsigned processes = 1;  ///< How many share the default memory.

  void declare(Arguments& arguments);
  /// As given, or else enough below what is usable for a message to come before the system kills.
  [[nodiscard]] std::uint64_t memory_limit() const;
  /// For the engine, with the progress of a build on the terminal, and a note before a long one.
  [[nodiscard]] Options engine_options(Layout layout = Layout::automatic) const;
};

/// --json and --threads, for a command that has no use for all three.
void declare_json(Arguments& arguments, bool& json);
void declare_threads(Arguments& arguments, unsigned& threads);

/// --avoid
void declare_avoid(Arguments& arguments, std::vector<std::string>& names);
/// --deletion
void declare_deletion(Arguments& arguments, std::optional<Deletion>& deletion);
/// --order, where it cannot name a file.
Argument& declare_ranking(Arguments& arguments, Ranking& ranking, std::string help);
/// --layout
Argument& declare_layout(
    Arguments& arguments, Layout& layout,
    std::string help =
        "What the index keeps besides its graph: pruned labels, the same in a tree, or for the "
        "search nothing. The default takes the tree for a large graph with small separators, such "
        "as roads, and the search only for an index that has no labels. No answer depends on it.");
std::string_view to_string(Ranking ranking);
std::string_view to_string(Layout layout);
/// Says so if dspc chose the tree, or could not take it when asked to.
void note_layout(const Index& index, Layout wanted);

}  // namespace dspc::cli
