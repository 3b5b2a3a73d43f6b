"""The plain values that calls take and return."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, SupportsFloat, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray

Vertex: TypeAlias = Hashable
Distance: TypeAlias = int | Decimal
Weight: TypeAlias = SupportsFloat
Path: TypeAlias = str | os.PathLike[str]
Layout: TypeAlias = Literal["auto", "pruned", "tree", "search"]
Progress: TypeAlias = bool | Callable[[int, int], object] | None


def _any_repr(value: object) -> str:
    """Python refuses to print an int of over 4,300 digits, but prints any Decimal."""
    return f"{Decimal(value):f}" if type(value) is int else repr(value)


class Answer(NamedTuple):
    """The length and the number of the shortest paths; `(None, 0)` if there are none."""

    distance: Distance | None
    count: int  # type: ignore[assignment]  # It hides tuple.count.

    def __repr__(self) -> str:
        return f"Answer(distance={self.distance!r}, count={_any_repr(self.count)})"


class Answers(NamedTuple):
    """The arrays of `Index.query_many`. Where there is no path, they hold `inf` and 0.

    Distances are float64 and counts int64 if that holds every value exactly. Otherwise the array
    is one of Python objects: `int`, and `Decimal` for a distance that is not whole.
    """

    distances: NDArray[Any]
    counts: NDArray[Any]

    def __repr__(self) -> str:
        import numpy as np

        with np.printoptions(formatter={"object": _any_repr}):
            return f"Answers(distances={self.distances!r}, counts={self.counts!r})"


class Estimate(NamedTuple):
    """An unbiased estimate, and the ends of its confidence interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Graph:
    """A graph as plain lists. An edge is `(u, v)`, or `(u, v, weight)` if the graph is weighted."""

    vertices: Sequence[Any]
    edges: Sequence[tuple[Any, ...]]
    directed: bool = False
    weighted: bool = False

    def to_networkx(self) -> Any:
        """A NetworkX graph, with any weights in the attribute `weight`.

        >>> list(dspc.Graph("abc", [("a", "b", 2)], weighted=True).to_networkx().edges(data=True))
        [('a', 'b', {'weight': 2})]
        """
        import networkx

        graph = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from(self.vertices)
        (graph.add_weighted_edges_from if self.weighted else graph.add_edges_from)(self.edges)
        return graph

    def to_igraph(self) -> Any:
        """An igraph graph in the same order, with the attributes `name` and, if any, `weight`.

        >>> dspc.Graph("abc", [("c", "a")], directed=True).to_igraph().get_edgelist()
        [(2, 0)]
        """
        import igraph

        number = {vertex: i for i, vertex in enumerate(self.vertices)}
        ends = [[number.setdefault(end, len(number)) for end in edge[:2]] for edge in self.edges]
        graph = igraph.Graph(len(number), ends, directed=self.directed)
        graph.vs["name"] = list(number)
        if self.weighted:
            graph.es["weight"] = [edge[2] for edge in self.edges]
        return graph


@dataclass(frozen=True)
class UpdateReport:
    """What an update did."""

    changed: bool
    """False if the graph was already as asked."""
    labels_inserted: int
    labels_removed: int
    labels_changed: int
    visited: int
    """The vertices that its searches reached: a measure of the work."""
    reorders: int
    """How often `auto_reorder` took a fresh order."""


@dataclass(frozen=True)
class BatchReport:
    """What a batch did. Each of its updates was applied, ignored or cancelled."""

    applied: int
    ignored: int
    """The graph was already as asked."""
    cancelled: int
    """Undone or overridden later in the batch."""
    rebuilt: bool
    """A rebuild finished the batch, being cheaper. `work` leaves that part out."""
    work: UpdateReport
