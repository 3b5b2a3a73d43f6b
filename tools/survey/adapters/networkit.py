import sys
from collections.abc import Callable
from functools import cache
from math import inf
from typing import Any

import networkit as nk

from . import Answerer, Graph, Update

nk.setNumberOfThreads(1)


def _convert(graph: Graph) -> Any:
    g = nk.Graph(graph.n, weighted=graph.weighted, directed=graph.directed)
    for (u, v), weight in graph.edges.items():
        g.addEdge(u, v, weight)
    return g


def _ran(algorithm: Any) -> Any:
    algorithm.run()
    return algorithm


def _distance(value: float) -> float:
    return inf if value in (sys.float_info.max, nk.none) else value


def _searches(graph: Graph) -> Callable[[int], Any]:
    g = _convert(graph)
    search = nk.distance.Dijkstra if graph.weighted else nk.distance.BFS
    return cache(lambda s: _ran(search(g, s)))


def vertices(graph: Graph) -> Answerer:
    scores = _ran(nk.centrality.Betweenness(_convert(graph))).scores()
    return lambda v: scores[v]


def edges(graph: Graph) -> Answerer:
    g = _convert(graph)
    g.indexEdges()
    scores = _ran(nk.centrality.Betweenness(g, computeEdgeCentrality=True)).edgeScores()
    return lambda u, v: scores[g.edgeId(u, v)]


def counts(graph: Graph) -> Answerer:
    search = _searches(graph)
    return lambda s, t: (_distance(search(s).distance(t)), search(s).numberOfPaths(t))


def paths(graph: Graph) -> Answerer:
    search = _searches(graph)
    return lambda s, t: [[s]] if s == t else list(search(s).getPaths(t))


class _Dynamic:
    """Inserts edges into the graph, and then tells each of its algorithms."""

    def __init__(self, g: Any, algorithms: list[Any], answer: Answerer) -> None:
        self.g = g
        self.algorithms = [_ran(algorithm) for algorithm in algorithms]
        self.answer = answer

    def __call__(self, *query: int) -> Any:
        return self.answer(self.algorithms, *query)

    def update(self, batch: list[Update]) -> None:
        added = nk.dynamics.GraphEventType.EDGE_ADDITION
        events = [nk.dynamics.GraphEvent(added, u, v, weight) for _, u, v, weight in batch]
        for _, u, v, weight in batch:
            self.g.addEdge(u, v, weight)
        for algorithm in self.algorithms:
            if len(events) == 1:
                algorithm.update(events[0])
            else:
                algorithm.updateBatch(events)


def dynamic_vertices(graph: Graph) -> Answerer:
    g = _convert(graph)
    return _Dynamic(g, [nk.centrality.DynBetweenness(g)], lambda one, v: one[0].score(v))


def dynamic_vertex(graph: Graph) -> Answerer:
    g = _convert(graph)
    each = [nk.centrality.DynBetweennessOneNode(g, v) for v in range(graph.n)]
    return _Dynamic(g, each, lambda each, v: each[v].getbcx())


def dynamic_searches(graph: Graph) -> Answerer:
    g = _convert(graph)
    search = nk.distance.DynDijkstra if graph.weighted else nk.distance.DynBFS
    return _Dynamic(
        g,
        [search(g, s) for s in range(graph.n)],
        lambda each, s, t: (_distance(each[s].distance(t)), each[s].numberOfPaths(t)),
    )


def dynamic_distances(graph: Graph) -> Answerer:
    g = _convert(graph)
    return _Dynamic(
        g, [nk.distance.DynAPSP(g)], lambda one, s, t: _distance(one[0].getDistance(s, t))
    )


def dynamic_labels(graph: Graph) -> Answerer:
    g = _convert(graph)
    labels = nk.distance.DynPrunedLandmarkLabeling(g)
    return _Dynamic(g, [labels], lambda one, s, t: _distance(one[0].query(s, t)))
