#pragma once

#include <optional>
#include <string>

#include "dspc/index_file.hpp"
#include "dspc/io/read_options.hpp"
#include "options/settings.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {

/// The first operand of a command that only asks: a saved index, or whatever `build` reads.
class IndexOrGraph {
 public:
  void declare_operand(Arguments& arguments);
  /// The options for reading a graph. An index refuses them all but --encoding.
  void declare_reading(Arguments& arguments);
  [[nodiscard]] const std::string& encoding() const { return reading_.encoding; }

  /// The saved index, or null for a graph. What starts as an index does, or is named *.dspc, is
  /// never taken for a graph.
  const IndexFile* file();
  /// The graph of either, in the search layout. Call it once.
  Index load_without_labels(const Settings& settings);

 private:
  void open();

  std::string path_;
  io::ReadOptions reading_;
  std::vector<const Argument*> graph_options_;
  bool is_open_ = false;
  std::optional<IndexFile> file_;
  std::optional<std::string> piped_;  // A pipe cannot be read twice.
};

}  // namespace dspc::cli
