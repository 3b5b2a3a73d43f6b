from typing import Any

import igraph

from . import Answerer, Graph


def _convert(graph: Graph) -> tuple[Any, list[float] | None]:
    g = igraph.Graph(graph.n, list(graph.edges), directed=graph.directed)
    return g, list(graph.edges.values()) if graph.weighted else None


def vertices(graph: Graph) -> Answerer:
    g, weights = _convert(graph)
    scores = g.betweenness(weights=weights)
    return lambda v: scores[v]


def edges(graph: Graph) -> Answerer:
    g, weights = _convert(graph)
    return graph.by_edge(g.edge_betweenness(weights=weights))


def paths(graph: Graph) -> Answerer:
    g, weights = _convert(graph)
    return lambda s, t: g.get_all_shortest_paths(s, t, weights=weights)
