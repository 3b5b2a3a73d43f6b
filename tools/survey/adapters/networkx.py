from typing import Any

import networkx as nx

from . import Answerer, Graph, Skip


def _convert(graph: Graph) -> tuple[Any, str | None]:
    g = nx.empty_graph(graph.n, nx.DiGraph if graph.directed else nx.Graph)
    g.add_weighted_edges_from((u, v, weight) for (u, v), weight in graph.edges.items())
    return g, "weight" if graph.weighted else None


def vertices(graph: Graph) -> Answerer:
    g, weight = _convert(graph)
    scores = nx.betweenness_centrality(g, normalized=False, weight=weight)
    return lambda v: scores[v]


def edges(graph: Graph) -> Answerer:
    g, weight = _convert(graph)
    scores = nx.edge_betweenness_centrality(g, normalized=False, weight=weight)
    return graph.by_edge(scores[edge] for edge in graph.edges)


def groups(graph: Graph) -> Answerer:
    g, weight = _convert(graph)

    def score(*group: int) -> Any:
        if len(group) > graph.n - 2:
            raise Skip
        return nx.group_betweenness_centrality(g, list(group), normalized=False, weight=weight)

    return score


def paths(graph: Graph) -> Answerer:
    g, weight = _convert(graph)
    return lambda s, t: list(nx.all_shortest_paths(g, s, t, weight)) if nx.has_path(g, s, t) else []
