"""What an index holds. The other parts of `Index` build on this one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Literal

from . import _core
from ._names import Names
from ._numbers import Weights
from ._types import Answer, Distance, Graph, Vertex


class Base:
    """Each use of the engine or of the names happens inside `_reading` or `_writing`."""

    def _adopt(
        self, core: _core.Index, names: Names, weights: Weights, settings: dict[str, Any]
    ) -> None:
        self._core = core
        self._names = names
        self._weights = weights
        self._settings = settings
        self._reading = core.passage(write=False)
        self._writing = core.passage(write=True)

    def _name(self, vertex: Vertex) -> bytes:
        return self._names.known(vertex, self._core.has)

    def _answers(self, rows: Iterable[tuple[bytes, Distance, int]]) -> dict[Any, Answer]:
        vertex_of = self._names.vertex_of
        return {vertex_of[name]: Answer(distance, count) for name, distance, count in rows}

    def __len__(self) -> int:
        return self.vertex_count

    def __iter__(self) -> Iterator[Any]:
        return iter(self.order())

    def __contains__(self, vertex: Vertex) -> bool:
        with self._reading:
            name = self._names.by_vertex.get(vertex)
            return name is not None and self._core.has(name)

    def __repr__(self) -> str:
        with self._reading:
            labels = "no" if self.layout == "search" else f"{self.label_count:,}"
            return (
                f"<dspc.Index: {'' if self.directed else 'un'}directed, "
                f"{'' if self.weighted else 'un'}weighted, {self.vertex_count:,} vertices, "
                f"{self.edge_count:,} edges, {labels} labels>"
            )

    @property
    def directed(self) -> bool:
        with self._reading:
            return self._core.directed()

    @property
    def weighted(self) -> bool:
        with self._reading:
            return self._core.weighted()

    @property
    def layout(self) -> Literal["pruned", "tree", "search"]:
        """How the labels are kept in memory at present. With "search" there are none."""
        with self._reading:
            return self._core.layout()

    @property
    def vertex_count(self) -> int:
        with self._reading:
            return self._core.vertex_count()

    @property
    def edge_count(self) -> int:
        with self._reading:
            return self._core.edge_count()

    @property
    def label_count(self) -> int:
        with self._reading:
            return self._core.label_count()

    @property
    def memory_bytes(self) -> int:
        """An estimate of the memory that the engine holds for this index."""
        with self._reading:
            return self._core.memory_bytes()

    def order(self) -> list[Any]:
        """The vertices, highest rank first.

        >>> dspc.Index.build([(1, 2), (2, 3)], order="degree").order()
        [2, 1, 3]
        """
        with self._reading:
            return self._names.vertices(self._core.names())

    def weight(self, u: Vertex, v: Vertex) -> Distance | None:
        """The weight of an edge, or None if there is none. In an unweighted graph it is 1.

        >>> dspc.Index.build([("a", "b", 0.5)]).weight("b", "a")
        Decimal('0.5')
        """
        with self._reading:
            return self._core.weight(self._name(u), self._name(v))

    def has_edge(self, u: Vertex, v: Vertex) -> bool:
        """Whether there is such an edge. The vertices need not exist."""
        with self._reading:
            return u in self and v in self and self.weight(u, v) is not None

    def neighbours(self, vertex: Vertex, *, reverse: bool = False) -> dict[Any, Distance]:
        """The other ends of the edges that leave a vertex, or with `reverse` enter it, and weights.

        >>> dspc.Index.build([("a", "b", 2)], directed=True).neighbours("b", reverse=True)
        {'a': 2}
        """
        with self._reading:
            arcs = self._core.neighbours(self._name(vertex), bool(reverse))
            return {self._names.vertex_of[name]: weight for name, weight in arcs}

    def labels(self, vertex: Vertex, *, reverse: bool = False) -> dict[Any, Answer]:
        """A vertex's labels by hub, highest first: for paths to hubs, or with `reverse` from them.

        The search layout has none, and raises ValueError.

        >>> dspc.Index.build([(1, 2), (2, 3)], order=[2, 1, 3]).labels(3)
        {2: Answer(distance=1, count=1), 3: Answer(distance=0, count=1)}
        """
        with self._reading:
            return self._answers(self._core.labels(self._name(vertex), bool(reverse)))

    def graph(self) -> Graph:
        """A copy of the present graph.

        >>> dspc.Index.build([("a", "b", 2)]).graph()
        Graph(vertices=['a', 'b'], edges=[('a', 'b', 2)], directed=False, weighted=True)
        """
        with self._reading.for_long():
            directed, weighted, names = self.directed, self.weighted, self._core.names()
            vertex_of, done = self._names.vertex_of, set()
            edges: list[tuple[Any, ...]] = []
            for tail in names:
                for head, weight in self._core.neighbours(tail, False):
                    if directed or head not in done:
                        ends = (vertex_of[tail], vertex_of[head])
                        edges.append((*ends, weight) if weighted else ends)
                done.add(tail)
            return Graph(self._names.vertices(names), edges, directed, weighted)
