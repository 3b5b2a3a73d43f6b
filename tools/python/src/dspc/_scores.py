"""Finds one score among all those that a Python subject has given."""

from collections.abc import Iterable
from typing import Any

from ._types import Graph


class Scores:
    """A mapping by vertex or by edge; or a sequence, in the order of `graph`'s vertices or edges.

    A subject that takes updates has no such order, so its sequence is indexed by vertex.
    """

    def __init__(self, given: Any, of_edges: bool, directed: bool, graph: Graph | None) -> None:
        self._directed = directed
        self._of_edges = of_edges
        if hasattr(given, "items"):
            self._scores = dict(given.items())
        elif not isinstance(given, Iterable) or (of_edges and graph is None):
            wanted = "a dict by (u, v)" if of_edges else "a dict or a list"
            raise TypeError(f"expected the scores as {wanted}, not as {type(given).__name__}")
        elif graph is None:
            self._scores = dict(enumerate(given))
        else:
            keys = [edge[:2] for edge in graph.edges] if of_edges else graph.vertices
            values = list(given)
            if len(values) != len(keys):
                raise ValueError(f"expected {len(keys)} scores, not {len(values)}")
            self._scores = dict(zip(keys, values, strict=True))

    def of(self, vertices: list[Any]) -> float:
        key = tuple(vertices) if self._of_edges else vertices[0]
        if key not in self._scores and self._of_edges and not self._directed:
            key = key[::-1]
        if key not in self._scores:
            raise LookupError(f"there is no score for {key!r}")
        return float(self._scores[key])
