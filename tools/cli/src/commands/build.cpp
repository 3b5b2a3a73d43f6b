#include "command.hpp"
#include "files/graph_source.hpp"
#include "files/index_files.hpp"
#include "files/ordered_build.hpp"
#include "options/reading.hpp"

namespace dspc::cli {
namespace {

class BuildCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_graph(arguments, graph_);
    declare_output(arguments, "INDEX", output_, "Where to save the index.").required();
    build_.declare(arguments);
    declare_read_options(arguments, reading_);
    settings_.declare(arguments);
  }

  Exit run() override {
    protect_inputs(output_, {graph_});
    IndexWriter writer = build_.lock(output_);

    io::ReadReport read;
    Graph graph = load_source(graph_, reading_, &read);
    const Json tidied = {{"loops_dropped", read.loops_dropped},
                         {"repeats_merged", read.repeats_merged},
                         {"edges_skipped", read.edges_skipped},
                         {"read_as", read.read_as}};

    Json report = OrderedBuild::save(build_.build(std::move(graph), settings_, reading_.encoding),
                                     writer, output_);
    report.update(tidied);
    if (settings_.json) print_json(report);
    return Exit::ok;
  }

  [[nodiscard]] bool takes_labels() const override { return build_.takes_labels(); }

 private:
  std::string graph_;
  std::string output_;
  OrderedBuild build_;
  io::ReadOptions reading_;
  Settings settings_;
};

}  // namespace

extern const CommandType kBuild = {
    .name = "build",
    .summary = "Build the index of a graph and save it",
    .description =
        "Reads a graph, labels its vertices and saves the index. The format is recognized by "
        "content and name, gzipped or not. A graph is undirected and unweighted unless the format "
        "or an option says otherwise.",
    .examples =
        "dspc build friends.txt -o friends.dspc\n"
        "dspc build roads.gr.gz --min-weight 1 -o roads.dspc\n"
        "dspc build friends.txt --layout search -o lean.dspc\n"
        "dspc build power-law:10000 -o generated.dspc",
    .make = make_command<BuildCommand>};

}  // namespace dspc::cli
