from typing import Any

import rustworkx as rx

from . import Answerer, Graph


def _convert(graph: Graph) -> Any:
    g: Any = rx.PyDiGraph() if graph.directed else rx.PyGraph()
    g.add_nodes_from(range(graph.n))
    g.add_edges_from([(u, v, weight) for (u, v), weight in graph.edges.items()])
    return g


def vertices(graph: Graph) -> Answerer:
    scores = rx.betweenness_centrality(_convert(graph.unweighted()), normalized=False)
    return lambda v: scores[v]


def edges(graph: Graph) -> Answerer:
    scores = rx.edge_betweenness_centrality(_convert(graph.unweighted()), normalized=False)
    return graph.by_edge(scores[i] for i in range(len(graph.edges)))


def groups(graph: Graph) -> Answerer:
    g = _convert(graph.unweighted())
    return lambda *group: rx.group_betweenness_centrality(g, list(group), normalized=False)


def paths(graph: Graph) -> Answerer:
    g = _convert(graph)
    return lambda s, t: [[s]] if s == t else rx.all_shortest_paths(g, s, t, weight_fn=float)


def counts(graph: Graph) -> Answerer:
    g = _convert(graph.unweighted())
    return lambda s, t: dict(rx.num_shortest_paths_unweighted(g, s)).get(t, int(s == t))
