#include "dspc/reference/case.hpp"

#include <algorithm>
#include <ostream>

namespace dspc::reference {
namespace {

constexpr std::string_view kKindLine = "graph directed|undirected weighted|unweighted";

// The words of a line in lower case, with one space between.
std::string keywords(std::string_view line) {
  std::string words;
  for (const char c : line) {
    if (c != ' ' && c != '\t' && c != '\r') {
      words += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    } else if (!words.empty() && words.back() != ' ') {
      words += ' ';
    }
  }
  if (words.ends_with(' ')) words.pop_back();
  return words;
}

}  // namespace

std::string to_string(Kind kind) {
  return std::string(kind.directed ? "directed" : "undirected") +
         (kind.weighted ? " weighted" : " unweighted");
}

std::size_t Case::size() const {
  return graph.vertex_count() + graph.edge_count() + update_count();
}

std::size_t Case::update_count() const {
  return operations.size() - std::ranges::count_if(operations, &Operation::is_query);
}

std::string Case::to_string() const {
  std::string text;
  for (std::string comment : comments) {
    std::ranges::replace_if(comment, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    text += "# " + comment + '\n';
  }
  for (const Case& other : earlier) text += other.to_string() + "end\n";
  text += "graph " + reference::to_string(graph.kind()) + '\n';
  for (Rank v = 0; v < graph.vertex_count(); ++v) text += "+ " + quote(graph.name(v)) + '\n';
  for (const Graph::Edge& edge : graph.edges()) {
    Operation insertion{Operation::Type::insert_edge, graph.name(edge.from), graph.name(edge.to)};
    if (graph.kind().weighted) insertion.weight = edge.weight;
    text += insertion.to_string() + '\n';
  }
  text += "build\n";
  for (const Operation& operation : operations) text += operation.to_string() + '\n';
  return text;
}

Case Case::parse(std::string_view text, Answers answers) {
  if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  CaseParser parser({}, answers);
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    parser.feed(line);
    text.remove_prefix(line.size());
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
  }
  return std::move(parser).finish();
}

std::ostream& operator<<(std::ostream& out, const Case& input) { return out << input.to_string(); }

void CaseParser::feed(std::string_view line) {
  ++line_;
  if (ended_) {
    feed_after_end(line);
  } else if (!kind_known_) {
    feed_preamble(line);
  } else if (!built()) {
    feed_graph(line);
  } else if (keywords(line) == "end") {
    ended_ = true;
  } else if (auto operation = parse_operation(line, line_, parse_weight_, answers_)) {
    perform(*operation, *current_);
    case_.operations.push_back(std::move(*operation));
  }
}

void CaseParser::feed_preamble(std::string_view line) {
  const std::string words = keywords(line);
  if (words.empty()) return;
  if (words.front() == '#') {
    line.remove_prefix(line.find('#') + 1);
    case_.comments.emplace_back(line.substr(line.starts_with(' ') ? 1 : 0));
    return;
  }
  for (const Kind kind : {Kind{false, false}, {false, true}, {true, false}, {true, true}}) {
    if (words != "graph " + to_string(kind)) continue;
    case_.graph = Graph(kind);
    kind_known_ = true;
    return;
  }
  throw InputError("a case starts with `" + std::string(kKindLine) + "`, not " + excerpt(line),
                   line_);
}

void CaseParser::feed_graph(std::string_view line) {
  const std::string words = keywords(line);
  if (words == "build") {
    current_ = case_.graph;
  } else if (!words.empty() && words.front() != '+' && words.front() != '#') {
    throw InputError("expected a vertex or an edge after +, or `build`, not " + excerpt(line),
                     line_);
  } else if (const auto operation = parse_operation(line, line_, parse_weight_)) {
    perform(*operation, case_.graph);
  }
}

void CaseParser::feed_after_end(std::string_view line) {
  const std::string words = keywords(line);
  if (words.empty() || words.front() == '#') return;
  case_.earlier.push_back(
      {std::exchange(case_.graph, Graph()), std::exchange(case_.operations, {})});
  current_.reset();
  kind_known_ = ended_ = false;
  feed_preamble(line);
}

Case CaseParser::finish() && {
  if (!kind_known_)
    throw InputError("the case has no line `" + std::string(kKindLine) + "`", line_);
  if (!built()) throw InputError("the case ends before its `build` line", line_);
  return std::move(case_);
}

}  // namespace dspc::reference
