#include "command.hpp"
#include "dspc/io/trace_file.hpp"
#include "options/reading.hpp"
#include "options/settings.hpp"
#include "options/statement_options.hpp"
#include "options/subject_options.hpp"
#include "output/console.hpp"
#include "output/json.hpp"

namespace dspc::cli {
namespace {

Json json_names(const std::vector<std::string>& names) {
  Json list = Json::array();
  for (const std::string& name : names) list.push_back(json_name(name));
  return list;
}

Json json_reply(const reference::Operation& query, const reference::Reply& reply) {
  if (const auto* answer = std::get_if<reference::Answer>(&reply)) {
    return json_answer(query.from, query.to, *answer);
  }
  if (const auto* score = std::get_if<double>(&reply)) {
    return {{"vertices", json_names(query.vertices())}, {"betweenness", *score}};
  }
  Json paths = Json::array();
  for (const auto& path : std::get<std::vector<reference::NamedPath>>(reply)) {
    paths.push_back(json_names(path));
  }
  return {{"source", json_name(query.from)}, {"target", json_name(query.to)}, {"paths", paths}};
}

class ReplayCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.operand("CASE", arguments.input(case_),
                      "A 'graph' line, the vertices from highest to lowest, the edges, a 'build' "
                      "line, and a trace.");
    declare_calls(arguments, subject_.statement);
    declare_json(arguments, json_);
    declare_weight_options(arguments, weights_);
    declare_encoding(arguments, encoding_);
    declare_engine(arguments, subject_);
  }

  Exit run() override {
    io::LineReader file(case_, encoding_);
    const reference::Case input = io::read_case_for(subject_.statement.answers, file, weights_);
    notes(file.notes());
    if (!json_) {
      verify::replay(input, subject_, results());
      return Exit::ok;
    }
    verify::replay(input, subject_, [](const auto& query, const auto& reply) {
      print_json(json_reply(query, reply));
    });
    return Exit::ok;
  }

 private:
  std::string case_;
  bool json_ = false;
  io::WeightOptions weights_;
  std::string encoding_;
  verify::SubjectSettings subject_;
};

}  // namespace

extern const CommandType kReplay = {
    .name = "replay",
    .summary = "Run a case and print its answers",
    .description =
        "Builds on the case's graph, applies its trace, and prints the answer to each query, right "
        "or wrong. 'dspc verify --case' judges them.",
    .examples =
        "dspc replay failure.case\n"
        "dspc replay failure.case --engine published --flaw stale-labels",
    .make = make_command<ReplayCommand>};

}  // namespace dspc::cli
