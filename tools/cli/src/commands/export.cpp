#include "command.hpp"
#include "dspc/io/writers.hpp"
#include "files/index_files.hpp"
#include "output/console.hpp"

namespace dspc::cli {
namespace {

class ExportCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_);
    arguments.operand(
        "edges|order|labels",
        one_of(part_, {{"edges", Part::edges}, {"order", Part::order}, {"labels", Part::labels}}),
        "What to print.");
    declare_threads(arguments, threads_);
  }

  Exit run() override {
    const IndexFile file = open_index(index_, IndexFile::Access::map);
    // Damage is found before the first line, so that half an export never passes for a whole one.
    if (part_ == Part::labels) {
      if (!file.has_labels()) throw NoLabels();
      file.verify(threads_);
      io::write_labels(results(), file);
    } else {
      file.verify_graph(threads_);
      (part_ == Part::edges ? io::write_edges : io::write_order)(results(), file);
    }
    return Exit::ok;
  }

 private:
  enum class Part { edges, order, labels };

  std::string index_;
  Part part_ = Part::edges;
  unsigned threads_ = 0;
};

}  // namespace

extern const CommandType kExport = {
    .name = "export",
    .summary = "Print an index's edges, order or labels as text",
    .description =
        "Prints text that 'dspc build' and 'dspc check' read back. Edges and order together "
        "rebuild the same file, byte for byte; only the order lists vertices that have no edge.",
    .examples =
        "dspc export friends.dspc edges > edges.tsv\n"
        "dspc export friends.dspc order > order.txt\n"
        "dspc export friends.dspc labels > labels.tsv",
    .make = make_command<ExportCommand>};

}  // namespace dspc::cli
