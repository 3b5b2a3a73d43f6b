#include "files/ordered_build.hpp"

#include <fmt/format.h>

#include "files/graph_source.hpp"
#include "files/index_files.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {

void OrderedBuild::declare(Arguments& arguments) {
  const auto set = [this, set_file = arguments.input(order_file_)](const std::string& word) {
    if (word == "degree") {
      ranking_ = Ranking::degree;
    } else if (word == "paths") {
      ranking_ = Ranking::paths;
    } else if (word == "dissection" && !std::filesystem::is_regular_file(word)) {
      ranking_ = Ranking::dissection;  // A file of that name has always been read as an order.
    } else if (word == "-" || std::filesystem::exists(word)) {
      set_file(word);
    } else {
      throw UsageError("expected degree, paths, dissection, or a file that exists");
    }
  };
  arguments.option("--order", "degree|paths|dissection|FILE", set,
                   "Rank vertices by their edges, by the shortest paths that they cover, with "
                   "separators first, or as FILE lists them, highest first. The default is "
                   "whichever suits the graph. It decides the size of the index, never an answer.");
  layout_option_ = &declare_layout(arguments, layout_);
}

IndexWriter OrderedBuild::lock(const std::string& output) const {
  protect_inputs(output, {order_file_});
  return lock_for_saving(output);
}

Index OrderedBuild::build(Graph graph, const Settings& settings,
                          const std::string& encoding) const {
  Options options = settings.engine_options(layout_);
  options.ranking = ranking_;
  const Stopwatch stopwatch;
  Index index = order_file_.empty()
                    ? Index::build_consuming(std::move(graph), options)
                    : Index::build(graph, read_order_of(graph, order_file_, encoding), options);
  note_build(index, stopwatch.seconds());
  return index;
}

Index OrderedBuild::rebuild(const IndexFile& file, const Settings& settings,
                            const std::string& encoding) {
  if (!file.has_labels() && !layout_option_->is_given) layout_ = Layout::search;
  if (!order_file_.empty()) return build(stored_graph(file), settings, encoding);
  Index index = file.load(settings.engine_options(Layout::search));
  const Stopwatch stopwatch;
  index.reorder_into(layout_, ranking_);
  note_build(index, stopwatch.seconds());
  return index;
}

void OrderedBuild::note_build(const Index& index, double seconds) const {
  std::string order = "the order of " + order_file_;
  if (const std::optional<Ranking> used = index.ranking()) {
    order = fmt::format("{} order{}", to_string(*used),
                        ranking_ == Ranking::automatic ? " (chosen for this graph)" : "");
  }
  note(fmt::format("built in {}: {}", order, in_time(seconds)));
  note_layout(index, layout_);
}

Json OrderedBuild::save(const Index& index, IndexWriter& writer, const std::string& output) {
  const std::uint64_t bytes = writer.save(index);
  note("saved " + describe_saved(output, index, bytes));
  Json report = {{"index", output}};
  report.update(json_size(index));
  report["order"] = index.ranking() ? to_string(*index.ranking()) : "given";
  report["file_bytes"] = bytes;
  report["layout"] = to_string(index.layout());
  return report;
}

}  // namespace dspc::cli
