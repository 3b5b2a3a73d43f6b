#include "listed_edges.hpp"

#include <numeric>

namespace dspc::io {

void ListedEdges::add_reverse(std::size_t i) {
  add(ends_[i].to, ends_[i].from);
  if (!weights_.empty()) add_weight(weights_[i]);
  if (!lines_.empty()) add_line(lines_[i]);
}

// Grouping by one end makes this linear, with no hashing.
std::uint64_t ListedEdges::make_loops_of_repeats(std::size_t vertices, bool directed) {
  const auto key = [&](Ends edge) {
    return !directed && edge.to < edge.from ? Ends{edge.to, edge.from} : edge;
  };
  std::vector<std::size_t> starts(vertices + 1);
  for (const Ends edge : ends_) ++starts[key(edge).from + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Ends*> grouped(ends_.size());
  for (Ends& edge : ends_) grouped[starts[key(edge).from]++] = &edge;

  std::uint64_t repeats = 0;
  std::vector<Ends*> last_into(vertices);
  for (Ends* edge : grouped) {
    Ends*& first = last_into[key(*edge).to];
    if (first == nullptr || key(*first) != key(*edge)) {
      first = edge;
      continue;
    }
    if (!weights_.empty()) {
      Decimal& least = weights_[first - ends_.data()];
      const Decimal weight = weights_[edge - ends_.data()];
      if (least == kInfinite || (weight != kInfinite && weight < least)) least = weight;
    }
    edge->to = edge->from;
    ++repeats;
  }
  return repeats;
}

std::vector<Graph::Edge> ListedEdges::merged(std::size_t vertices, bool directed,
                                             ReadReport& report) && {
  report.repeats_merged = make_loops_of_repeats(vertices, directed);
  std::vector<Graph::Edge> edges;
  edges.reserve(size() - report.repeats_merged);
  for (std::size_t i = 0; i < size(); ++i) {
    const Graph::Edge edge = (*this)[i];
    if (edge.from == edge.to) continue;
    if (edge.weight == kInfinite) {
      report.infinite_edges.emplace_back(edge.from, edge.to);
      continue;
    }
    edges.push_back(edge);
    if (!lines_.empty()) report.lines.push_back(lines_[i]);
  }
  *this = {};
  return edges;
}

}  // namespace dspc::io
