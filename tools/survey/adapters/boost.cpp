// Boost.Graph's betweenness of vertices and edges, for `dspc verify --persistent --allow none`.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/betweenness_centrality.hpp>
#include <boost/version.hpp>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

namespace {

struct Edge {
  double weight = 1;
  double score = 0;
};

/// Reads the rest of a case, and answers its queries.
template <class Direction>
void serve(bool weighted) {
  boost::adjacency_list<boost::vecS, boost::vecS, Direction, boost::no_property, Edge> graph;
  std::vector<double> scores;
  for (std::string line; std::getline(std::cin, line) && line != "end";) {
    std::istringstream fields(line);
    std::string sign;
    std::size_t u = 0;
    std::size_t v = 0;
    const bool of_edge = static_cast<bool>(fields >> sign >> u >> v);
    if (sign == "+" && of_edge) {
      Edge edge;
      if (weighted) fields >> edge.weight;
      add_edge(u, v, edge, graph);
    } else if (sign == "+") {
      add_vertex(graph);
    } else if (sign == "build") {
      scores.resize(num_vertices(graph));
      const auto maps =
          boost::centrality_map(scores.data()).edge_centrality_map(get(&Edge::score, graph));
      if (weighted) {
        boost::brandes_betweenness_centrality(graph, maps.weight_map(get(&Edge::weight, graph)));
      } else {
        boost::brandes_betweenness_centrality(graph, maps);
      }
    } else if (sign == "?") {
      std::cout << line.substr(2) << ' '
                << (of_edge ? graph[edge(u, v, graph).first].score : scores[u]) << '\n';
    }
  }
  std::cout << "end\n" << std::flush;
}

}  // namespace

int main(int count, char** words) {
  if (count > 1 && std::string(words[1]) == "--version") {
    std::cout << BOOST_VERSION / 100'000 << '.' << BOOST_VERSION / 100 % 1000 << '\n';
    return 0;
  }
  std::cout.precision(17);
  for (std::string line; std::getline(std::cin, line);) {
    if (!line.starts_with("graph ")) continue;
    const auto run =
        line.starts_with("graph directed") ? serve<boost::directedS> : serve<boost::undirectedS>;
    run(line.ends_with(" weighted"));
  }
}
