#pragma once

#include <string>

#include "dspc/index_file.hpp"
#include "options/settings.hpp"
#include "output/json.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {

/// What `build` and `reorder` share: --order, --layout, the build, the save and the report.
class OrderedBuild {
 public:
  void declare(Arguments& arguments);

  /// Takes the lock on `output`.
  [[nodiscard]] IndexWriter lock(const std::string& output) const;
  [[nodiscard]] Index build(Graph graph, const Settings& settings,
                            const std::string& encoding) const;
  /// Takes the graph of `file`, and none of its labels. If it has none, it gets them only from a
  /// layout that was named.
  [[nodiscard]] Index rebuild(const IndexFile& file, const Settings& settings,
                              const std::string& encoding);
  [[nodiscard]] bool takes_labels() const { return layout_ != Layout::search; }
  /// Saves, says what was saved, and returns the same for --json.
  static Json save(const Index& index, IndexWriter& writer, const std::string& output);

 private:
  void note_build(const Index& index, double seconds) const;

  Ranking ranking_ = Ranking::automatic;
  Layout layout_ = Layout::automatic;
  const Argument* layout_option_ = nullptr;
  std::string order_file_;
};

}  // namespace dspc::cli
