"""Updates that come as a table or a graph."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _core
from ._errors import InputError, InvalidArgument, InvalidBatch, with_keywords
from ._inputs import read_with_report
from ._names import Names
from ._numbers import Weights
from ._reading import FileOptions, Reading, warn
from ._types import BatchReport, Graph, Progress, Vertex, Weight

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Change: TypeAlias = Literal["insert", "delete", "weights", "match"]


class TableOptions(FileOptions, total=False):
    """The arguments of `Index.build` that say how to read, and `progress` as for `apply`."""

    weight: Any
    directed: bool
    weighted: bool
    source: Any
    target: Any
    precision: int
    min_weight: Weight
    progress: Progress


class TableUpdates:
    """Each call plans a batch and hands it to `apply`. It asks no more of its class than this:"""

    _weights = Weights()

    if TYPE_CHECKING:

        @property
        def directed(self) -> bool: ...
        @property
        def weighted(self) -> bool: ...
        def __iter__(self) -> Iterator[Any]: ...
        def __contains__(self, vertex: Vertex) -> bool: ...
        def graph(self) -> Graph: ...
        def apply(
            self, updates: Iterable[Sequence[Any]], *, progress: Progress = None
        ) -> BatchReport: ...

    def insert_edges(self, edges: Any, **options: Unpack[TableOptions]) -> BatchReport:
        """Insert all these edges, as `insert_edge` would, or none of them.

        `edges` is anything that `Index.build` takes, with the same arguments for reading it. By
        default it is read as this index's kind of graph.

        >>> dspc.Index.build([(1, 2)]).insert_edges([(1, 2), (2, 3)]).applied
        1
        """
        return self._change("insert", edges, dict(options))

    def delete_edges(self, edges: Any, **options: Unpack[TableOptions]) -> BatchReport:
        """Delete all these edges, as `delete_edge` would, or none. See `insert_edges`."""
        return self._change("delete", edges, {**options, "weight": None, "weighted": False})

    def set_weights(self, edges: Any, **options: Unpack[TableOptions]) -> BatchReport:
        """Set all these weights, as `set_weight` would, or none. See `insert_edges`."""
        return self._change("weights", edges, dict(options))

    def match(self, graph: Any, **options: Unpack[TableOptions]) -> BatchReport:
        """Make the edges those of `graph`, by the fewest changes. See `insert_edges`.

        No vertex is removed. It compares first and then applies, so an update that another thread
        makes in between may outlast it.

        >>> index = dspc.Index.build([(1, 2), (2, 3)])
        >>> index.match([(2, 3), (3, 4)]).applied, index.query(1, 4)
        (2, Answer(distance=None, count=0))
        """
        return self._change("match", graph, dict(options))

    def _change(self, change: _Change, edges: Any, options: dict[str, Any]) -> BatchReport:
        progress = options.pop("progress", None)
        is_file = isinstance(edges, str | os.PathLike)
        if is_file and "nodetype" not in options and not all(isinstance(v, str) for v in self):
            raise TypeError(
                "a file's vertices are strings, and some of this index's are not; "
                "nodetype=int, say, converts them, and nodetype=str keeps them"
            )
        table, names, report = read_with_report(edges, self._reading_for(change, options))
        for vertex in names.by_vertex:
            if not isinstance(vertex, str) and vertex not in self and str(vertex) in self:
                warn(f"{vertex!r} is not the vertex {str(vertex)!r}; load() takes nodetype=")
                break
        present = self._present(names, with_edges=change == "match")
        try:
            planned = _core.plan_changes(change, present, table, report)
        except InvalidArgument as error:
            raise InvalidArgument(with_keywords(str(error))) from None
        batch = [_update(names, *fields[:4]) for fields in planned]
        try:
            return self.apply(batch, progress=progress)
        except InvalidBatch as error:
            cause = f"edge {batch[error.position][1:3]!r}: {error.cause}"
            if is_file:
                raise InputError(os.fsdecode(edges), planned[error.position][4], cause) from None
            raise InvalidArgument(cause) from None

    def _reading_for(self, change: _Change, options: dict[str, Any]) -> Reading:
        weight, directed, weighted, source, target = (
            options.pop(keyword, None)
            for keyword in ("weight", "directed", "weighted", "source", "target")
        )
        own = self._weights
        asked = Weights.of(options.pop("precision", own.precision), options.pop("min_weight", None))
        return Reading(
            weight,
            self.directed if directed is None else directed,
            self.weighted if weighted is None and weight is None else weighted,
            source,
            target,
            Weights(asked.precision, asked.least or own.least),
            options,
            needs_weights="all" if change == "weights" else "some",
            keep_lines=True,
        )

    def _present(self, names: Names, with_edges: bool) -> _core.Graph:
        present = _core.Graph(self.directed, self.weighted)
        if with_edges:
            graph = self.graph()
            for vertex in graph.vertices:
                present.add_vertex(names.add(vertex))
            for u, v, *weight in graph.edges:
                length = f"{Decimal(weight[0]):f}" if weight else 1
                present.add_edge(names.add(u), names.add(v), length)
        return present


def _update(names: Names, operation: str, tail: bytes, head: bytes, weight: Any) -> tuple[Any, ...]:
    if operation == "add_vertex":
        return operation, names.vertex_of[tail]
    edge = (operation, names.vertex_of[tail], names.vertex_of[head])
    return edge if weight is None else (*edge, weight)
