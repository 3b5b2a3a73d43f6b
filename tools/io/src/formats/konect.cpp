// KONECT: "% sym|asym|bip WEIGHTS", perhaps "% EDGES ROWS COLUMNS", then "u v [weight [time]]".

#include <fmt/format.h>

#include <tuple>
#include <vector>

#include "dspc/io/limits.hpp"
#include "formats/formats.hpp"
#include "formats/lines.hpp"
#include "formats/numbered_vertices.hpp"

namespace dspc::io {
namespace {

// The text of the next line if that is a comment, which it takes.
std::string_view take_konect_comment(LineReader& input) {
  while (input.peek() && trim(*input.peek()).empty()) input.next();
  if (!trim_front(input.peek().value_or("")).starts_with('%')) return {};
  return trim_front(*input.next()).substr(1);
}

// Network Repository keeps KONECT's header over rows with commas.
std::string_view take_konect_field(std::string_view& line, char separator) {
  if (separator == kBlanks) return take_word(line);
  const std::string_view field = line.substr(0, line.find(separator));
  line.remove_prefix(std::min(field.size() + 1, line.size()));
  return trim(field);
}

char konect_separator(std::string_view line) {
  const auto mark =
      std::ranges::find_if_not(line, [](char c) { return is_digit(c) || is_blank(c); });
  if (mark == line.end() || (*mark != ',' && *mark != ';')) return kBlanks;
  return is_digits(trim({line.begin(), mark})) ? *mark : kBlanks;
}

// A dynamic network logs additions as +1 and removals as -1, in any order of their times.
class EdgeLog {
 public:
  explicit EdgeLog(bool directed) : directed_(directed) {}

  void add(std::uint32_t from, std::uint32_t to, std::string_view sign, std::string_view time,
           std::uint64_t line) {
    if (!directed_ && to < from) std::swap(from, to);
    time_ = parse_whole(time.substr(0, time.find('.'))).value_or(time_);
    events_.push_back({{from, to}, time_, line, sign.starts_with('-')});
  }

  // An edge is there if the last thing to happen to it was an addition.
  void replay(GraphBuilder& graph) {
    std::ranges::sort(events_, {}, [](const Event& e) { return std::tie(e.ends, e.time, e.line); });
    for (std::size_t i = 0; i < events_.size(); ++i) {
      const Event& event = events_[i];
      if (event.removes || (i + 1 < events_.size() && events_[i + 1].ends == event.ends)) {
        graph.skip(1);
      } else {
        graph.add_edge(event.ends.first, event.ends.second, graph.weighted() ? "1" : "",
                       Way::unstated, event.line);
      }
    }
    graph.input().note(
        fmt::format("the file logs additions and {}, and is read as the graph at its end; --format "
                    "edgelist reads every line as an edge",
                    counted(std::ranges::count(events_, true, &Event::removes), "removal")));
  }

 private:
  struct Event {
    std::pair<std::uint32_t, std::uint32_t> ends;
    std::uint64_t time;
    std::uint64_t line;
    bool removes;
  };

  bool directed_;
  std::uint64_t time_ = 0;
  std::vector<Event> events_;
};

}  // namespace

void read_konect(GraphBuilder& graph) {
  LineReader& input = graph.input();
  std::string_view header = take_konect_comment(input);
  const std::string_view structure = take_word(header);
  const bool bipartite = same_word(structure, "bip");
  if (same_word(structure, "sym")) graph.declare_direction(Way::both_ways);
  if (same_word(structure, "asym")) graph.declare_direction(Way::one_way);
  if (bipartite) {
    input.note(
        "the graph is bipartite: column 1 names vertices L1, L2, ..., and column 2 R1, R2, ...");
  }
  std::optional<EdgeLog> log;
  if (same_word(take_word(header), "dynamic")) log.emplace(!same_word(structure, "sym"));

  NumberedVertices left(graph, bipartite ? kLeftPrefix : "");
  NumberedVertices right(graph, kRightPrefix);
  std::optional<std::uint64_t> edge_count;
  std::string_view sizes = take_konect_comment(input);
  const std::uint64_t sizes_line = input.line_number();
  if (is_digits(first_word(sizes))) {
    edge_count = graph.read_count(take_word(sizes), "edges", kMaxEdges);
    const std::string_view rows = take_word(sizes);
    const std::string_view columns = take_word(sizes);
    // In one id space, two different counts cannot both be its size.
    if (!columns.empty() && (bipartite || rows == columns)) left.declare(rows);
    if (!columns.empty() && bipartite) right.declare(columns);
  }

  char separator = kBlanks;
  while (std::optional<std::string_view> line = next_content(input, "%")) {
    if (graph.vertex_count() == 0) separator = konect_separator(*line);
    const std::uint32_t from = left.vertex(take_konect_field(*line, separator));
    const std::uint32_t to = (bipartite ? right : left).vertex(take_konect_field(*line, separator));
    const std::string_view value = take_konect_field(*line, separator);
    if (log) {
      log->add(from, to, value, take_konect_field(*line, separator), input.line_number());
    } else {
      graph.add_edge(from, to, value);
    }
  }
  if (log) log->replay(graph);
  if (edge_count) graph.expect_count(sizes_line, *edge_count, graph.edges_listed(), "edges");
  left.finish();
  right.finish();
}

}  // namespace dspc::io
