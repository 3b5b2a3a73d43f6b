"""The shortest paths between two vertices as one graph, which draws itself in a notebook."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ._notebook import draw_dag
from ._types import Distance, Graph


@dataclass(frozen=True, eq=False)
class PathDag(Graph):
    """The union of the shortest paths, with the source first and the target last.

    `from_source[v] * to_target[v]` of them pass through `v`.

    >>> dag = dspc.Index.build([(1, 2), (1, 3), (2, 4), (3, 4)], order=[1, 2, 3, 4]).path_dag(1, 4)
    >>> dag.count, dag.from_source, dag.to_target
    (2, {1: 1, 2: 1, 3: 1, 4: 2}, {1: 2, 2: 1, 3: 1, 4: 1})
    """

    distances: Mapping[Any, Distance] = field(default_factory=dict, repr=False)
    """From the source to each vertex."""
    from_source: Mapping[Any, int] = field(default_factory=dict, repr=False)
    """The number of shortest paths from the source to each vertex."""
    to_target: Mapping[Any, int] = field(default_factory=dict, repr=False)
    """And from each vertex to the target."""

    @property
    def count(self) -> int:
        """The number of shortest paths."""
        return self.to_target[self.vertices[0]] if self.vertices else 0

    def to_networkx(self) -> Any:
        """A `DiGraph`, whose nodes have `distance`, `from_source` and `to_target`."""
        graph = super().to_networkx()
        for v in self.vertices:
            counts = {"from_source": self.from_source[v], "to_target": self.to_target[v]}
            graph.add_node(v, distance=self.distances[v], **counts)
        return graph

    def __eq__(self, other: object) -> bool:
        """The edges determine the rest, so it equals the plain `Graph` that has them."""
        if not isinstance(other, Graph):
            return NotImplemented
        mine, others = ((g.vertices, g.edges, g.directed, g.weighted) for g in (self, other))
        return mine == others

    __hash__ = None  # type: ignore[assignment]  # It holds lists.

    def _repr_svg_(self) -> str | None:
        return draw_dag(self, self.from_source)
