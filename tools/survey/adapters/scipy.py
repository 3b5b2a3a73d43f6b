from functools import cache
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_matrix

from . import Answerer, Graph, Skip


def matrix_of(graph: Graph) -> Any:
    if graph.n == 0:
        raise Skip
    dense = np.zeros((graph.n, graph.n))
    for (u, v), weight in graph.edges.items():
        dense[u, v] = weight
    return csr_matrix(dense if graph.directed else dense + dense.T)


def distances(graph: Graph) -> Answerer:
    matrix = matrix_of(graph)
    row = cache(lambda s: csgraph.shortest_path(matrix, directed=graph.directed, indices=s))
    return lambda s, t: row(s)[t]


def paths(graph: Graph) -> Answerer:
    """Asks Yen's algorithm for ever more paths, until one is longer than the first."""
    matrix = matrix_of(graph)

    def walk(before: Any, v: int) -> list[int]:
        path = [v]
        while before[path[-1]] >= 0:
            path.append(before[path[-1]])
        return path[::-1]

    def shortest(s: int, t: int, k: int = 2) -> list[list[int]]:
        if s == t:
            return [[s]]
        lengths, rows = csgraph.yen(
            matrix, s, t, k, directed=graph.directed, return_predecessors=True
        )
        found = [
            walk(row, t) for length, row in zip(lengths, rows, strict=True) if length == lengths[0]
        ]
        return shortest(s, t, 2 * k) if len(found) == k else found

    return shortest
