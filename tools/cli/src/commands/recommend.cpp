#include "dspc/recommend.hpp"

#include "command.hpp"
#include "files/index_or_graph.hpp"
#include "files/vertex_names.hpp"
#include "output/answers.hpp"

namespace dspc::cli {
namespace {

class RecommendCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    input_.declare_operand(arguments);
    arguments.operand("V", text(vertex_), "The vertex to find new neighbours for.");
    arguments.option("-k,--top,--limit", "K", whole(top_), "How many to print. The default is 10.");
    input_.declare_reading(arguments);
    settings_.declare(arguments);
  }

  Exit run() override {
    const Index index = input_.load_without_labels(settings_);
    for (const auto& [vertex, distance, count] :
         recommend(index, vertex_named(index, vertex_), top_)) {
      print_answer(vertex_, index.name(vertex), {distance, count}, settings_.json);
    }
    return Exit::ok;
  }

 private:
  IndexOrGraph input_;
  std::string vertex_;
  std::size_t top_ = 10;
  Settings settings_;
};

}  // namespace

extern const CommandType kRecommend = {
    .name = "recommend",
    .summary = "Rank the vertices that a vertex has no edge to",
    .description =
        "Of the vertices that V reaches but has no edge to, prints the nearest first, and among "
        "those the ones with most shortest paths. Each line is an answer, as from 'dspc query'.",
    .examples = "dspc recommend friends.dspc ann -k 5",
    .make = make_command<RecommendCommand>};

}  // namespace dspc::cli
