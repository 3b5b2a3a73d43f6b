#include <fmt/format.h>

#include "command.hpp"
#include "files/index_files.hpp"
#include "files/ordered_build.hpp"
#include "options/reading.hpp"
#include "output/console.hpp"
#include "output/wording.hpp"

namespace dspc::cli {
namespace {

class ReorderCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_index(arguments, index_);
    declare_output(arguments, "OUT", output_, "Save there, and leave INDEX as it is.");
    build_.declare(arguments);
    declare_encoding(arguments, encoding_);
    settings_.declare(arguments);
  }

  Exit run() override {
    output_ = destination(index_, output_);
    IndexWriter writer = build_.lock(output_);
    // The old labels are verified, so that damage does not pass unseen, but never loaded.
    const IndexFile file = open_index(index_);
    file.verify(settings_.threads);
    const std::uint64_t before = file.summary().label_count;

    const Index index = build_.rebuild(file, settings_, encoding_);
    Json report = OrderedBuild::save(index, writer, output_);
    if (file.has_labels()) {
      note(fmt::format("the old order had {}{}", counted(before, "label"),
                       file.journal().records > 0 ? " before its journal" : ""));
    }
    report["labels_before"] = before;
    if (settings_.json) print_json(report);
    return Exit::ok;
  }

  [[nodiscard]] bool takes_labels() const override { return build_.takes_labels(); }

 private:
  std::string index_;
  std::string output_;
  std::string encoding_;
  OrderedBuild build_;
  Settings settings_;
};

}  // namespace

extern const CommandType kReorder = {
    .name = "reorder",
    .summary = "Rebuild an index in a fresh order",
    .description =
        "Updates keep the order of the vertices, which suits the graph less and less. This ranks "
        "them anew and rebuilds the labels. No answer changes. 'dspc stats' estimates what it "
        "would save. --layout search drops the labels, and any other --layout brings them back.",
    .examples =
        "dspc reorder friends.dspc\n"
        "dspc reorder friends.dspc --order degree -o by-degree.dspc",
    .make = make_command<ReorderCommand>};

}  // namespace dspc::cli
