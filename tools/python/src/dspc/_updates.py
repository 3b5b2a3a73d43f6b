"""The part of `Index` that changes it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypeAlias

from . import _core
from ._base import Base
from ._errors import InvalidArgument, InvalidBatch, UnusableIndex
from ._numbers import spell
from ._running import run
from ._table_updates import TableUpdates
from ._types import BatchReport, Layout, Progress, UpdateReport, Vertex, Weight

Ranking: TypeAlias = Literal["auto", "degree", "paths", "dissection"]

# For each operation: how many vertices it takes, and how many arguments it may have in all.
_SHAPES = {
    "insert_edge": (2, (2, 3)),
    "delete_edge": (2, (2,)),
    "set_weight": (2, (3,)),
    "add_vertex": (1, (1,)),
    "remove_vertex": (1, (1,)),
}


class Updates(Base, TableUpdates):
    def insert_edge(self, u: Vertex, v: Vertex, weight: Weight | None = None) -> UpdateReport:
        """Add an edge, and its vertices if they are new. The weight is 1 unless given.

        A self-loop changes nothing, nor does an edge that is there. To give that one another
        weight is an error: use `set_weight`.

        >>> index = dspc.Index.build([(1, 2)])
        >>> index.insert_edge(2, 3).changed, index.insert_edge(1, 2).changed
        (True, False)
        """
        return self._apply_one(("insert_edge", u, v, weight), existing=())

    def delete_edge(self, u: Vertex, v: Vertex) -> UpdateReport:
        """Remove an edge, if it is there. Both vertices must exist, and stay."""
        return self._apply_one(("delete_edge", u, v), existing=(u, v))

    def set_weight(self, u: Vertex, v: Vertex, weight: Weight) -> UpdateReport:
        """Change the weight of an edge. The edge must exist, and the graph be weighted.

        An infinite weight means no edge, and is `delete_edge`.
        """
        return self._apply_one(("set_weight", u, v, weight), existing=(u, v))

    def add_vertex(self, vertex: Vertex) -> UpdateReport:
        """Add a vertex, unless it is there. It ranks last."""
        return self._apply_one(("add_vertex", vertex), existing=())

    def remove_vertex(self, vertex: Vertex) -> UpdateReport:
        """Remove a vertex with its edges."""
        return self._apply_one(("remove_vertex", vertex), existing=(vertex,))

    def apply(self, updates: Iterable[Sequence[Any]], *, progress: Progress = None) -> BatchReport:
        """Apply a batch: all of it or, with InvalidBatch, none.

        Each update is the name of a method, and then its arguments. Opposite updates cancel, and
        a rebuild takes over where that is cheaper; `progress` follows the rebuild. Ctrl-C ends the
        call, but a batch that has begun goes on to its end, and later calls wait for it.

        >>> index = dspc.Index.build([(1, 2), (2, 3)])
        >>> index.apply([("insert_edge", 3, 4), ("delete_edge", 1, 2)]).applied
        2
        """
        batch = list(updates)

        def work(monitor: _core.Monitor) -> BatchReport:
            named: list[bytes] = []
            try:
                encoded = []
                for position, update in enumerate(batch):
                    if monitor.cancelled():
                        raise InterruptedError
                    try:
                        encoded.append(self._encode(update, named))
                    except (InvalidArgument, TypeError) as error:
                        raise InvalidBatch(position, str(error)) from None
                totals = self._core.apply_batch(encoded, monitor)
                return BatchReport(*totals[:4], UpdateReport(*totals[4]))
            finally:
                self._drop_unused(named)

        return run(work, progress, self._writing)

    def reorder(
        self, order: Ranking = "auto", *, layout: Layout | None = None, progress: Progress = None
    ) -> None:
        """Rebuild in a fresh order, which after many updates may make the index smaller.

        `layout` converts it: "search" drops the labels, and any other computes them.
        """

        def work(monitor: _core.Monitor) -> None:
            self._core.reorder(order, layout, monitor)
            if layout is not None:
                self._settings = {**self._settings, "layout": layout}

        run(work, progress, self._writing)

    def estimate_labels(self, order: Ranking = "auto") -> int:
        """Estimate what `label_count` would be after `reorder(order)`."""
        return run(lambda _: self._core.estimate_labels(order), None, self._reading)

    def _apply_one(self, update: Sequence[Any], existing: Iterable[Vertex]) -> UpdateReport:
        def work(_: object = None) -> UpdateReport:
            named: list[bytes] = []
            try:
                for vertex in existing:
                    self._name(vertex)
                return UpdateReport(*self._core.apply_one(self._encode(update, named)))
            finally:
                self._drop_unused(named)

        if update[0] == "remove_vertex" or self._settings["auto_reorder"]:  # It may take long.
            return run(work, None, self._writing)
        with self._writing:  # A thread might cost more than the update.
            return work()

    def _encode(self, update: Sequence[Any], named: list[bytes]) -> _core._Update:
        """The update as the engine takes it. Adds the names of its vertices to `named`."""
        operation, *arguments = update or [None]
        if operation not in _SHAPES:
            raise InvalidArgument(f"{update!r} does not start with one of {', '.join(_SHAPES)}")
        vertices, lengths = _SHAPES[operation]
        if len(arguments) not in lengths:
            raise InvalidArgument(f"{update!r} has the wrong number of arguments")
        weight = arguments[2] if len(arguments) == 3 else None
        if operation == "set_weight" and weight is not None and spell(weight) == "Infinity":
            operation, weight = "delete_edge", None
        length = None if weight is None else self._weights.read(weight)
        if operation == "remove_vertex":  # The next new vertex may be given its handle.
            self._names.handles.clear()
        named.extend(map(self._names.add, arguments[:vertices]))
        return operation, named[-vertices], named[-1], length

    def _drop_unused(self, names: Iterable[bytes]) -> None:
        try:
            for name in names:
                if not self._core.has(name):
                    self._names.drop(name)
        except UnusableIndex:
            pass  # The error that made it so is on its way to the caller.
