"""Making an index, and keeping it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _core
from ._base import Base
from ._errors import InvalidArgument
from ._inputs import FileOptions, Reading, read
from ._names import Names
from ._numbers import Weights, whole
from ._queries import Queries
from ._running import run
from ._types import Layout, Path, Progress, Vertex, Weight
from ._updates import Ranking, Updates

if TYPE_CHECKING:
    from typing_extensions import Unpack

Deletion: TypeAlias = Literal["local", "decspc"]


class Saving(Base):
    def save(self, path: Path) -> None:
        """Write the file that `load` and the `dspc` command read. It is replaced atomically.

        The file names each vertex `str(vertex)`. If two would have one name, as 1 and "1" would,
        this raises ValueError and writes nothing.
        """
        file = file_name(path)

        def work(monitor: _core.Monitor) -> None:
            aliased = bool(self._names.aliases)
            new_names = self._names.without_aliases(self._core.names()) if aliased else []
            self._core.save(file, new_names, monitor)

        run(work, None, self._reading)


class Index(Queries, Updates, Saving):
    """A graph with hub labels that count its shortest paths, and stay exact under updates.

    Make one with `Index.build` or `dspc.load`. It owns a copy of its graph. `len`, `in` and
    iteration go over the vertices, and `pickle` and `copy` work.

    Threads may share it: queries run side by side, and an update waits until it is alone. Long
    calls release the GIL and end at once on Ctrl-C. Their `progress` is `True` for a line on
    standard error, or a function of `(done, total)`, called on the caller's thread.
    """

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("make an index with dspc.Index.build(graph) or dspc.load(path)")

    @classmethod
    def build(
        cls,
        graph: Any = (),
        *,
        weight: Any = None,
        directed: bool | None = None,
        weighted: bool | None = None,
        source: Any = None,
        target: Any = None,
        precision: int | None = None,
        min_weight: Weight | None = None,
        order: Ranking | Iterable[Vertex] = "auto",
        layout: Layout = "auto",
        deletion: Deletion = "local",
        threads: int | None = None,
        auto_reorder: bool = False,
        max_memory: int | None = None,
        progress: Progress = None,
        **file_options: Unpack[FileOptions],
    ) -> Index:
        """Build the index of a graph. Self-loops go, and of parallel edges the lightest stays.

        >>> dspc.Index.build([("a", "b", 2.5), ("b", "c", 1)], directed=True)
        <dspc.Index: directed, weighted, 3 vertices, 2 edges, 8 labels>

        Args:
            graph: A graph of NetworkX or igraph, a SciPy sparse matrix, a data frame of edges,
                a `Graph`, edges `(u, v)` or `(u, v, weight)`, or the path of a file.
            weight: The attribute or column that holds the weights. For NetworkX it may be a
                function of `(u, v, data)`.
            directed: Overrides what the input says. Edges and tables are undirected by default.
            weighted: Likewise. Only a weighted index takes weights in later updates.
            source: The column where edges start: a name or, in a file, a number from 1.
            target: The column where they end.
            precision: Round weights to this many decimals, now and in later updates.
            min_weight: Raise smaller weights, and zero, to this one, now and later.
            order: How to rank the vertices, or all of them from highest to lowest. It decides the
                size of the index, never an answer.
            layout: How to keep the labels in memory. "tree" suits road networks. "search" keeps
                none, and answers each query by a search. `dspc.estimate` compares them.
            deletion: "decspc" deletes as the DSPC paper does, to the same effect.
            threads: The most to use. The default is one for each core.
            auto_reorder: Rebuild in a fresh order whenever updates have made that worthwhile.
            max_memory: Raise MemoryError once the index needs more bytes than this.
            progress: Follows the vertices whose labels are done.
            **file_options: The command's options for reading, such as `format="csv"` or
                `header=False`, and `nodetype` as for `load`. `skip_incomplete` suits any input.
        """
        settings = engine_settings(layout, deletion, threads, auto_reorder, max_memory)
        if isinstance(order, str):
            settings["order"] = order
        options = _core.Options(**settings)
        weights = Weights.of(precision, min_weight)
        reading = Reading(weight, directed, weighted, source, target, weights, file_options)
        filled, names = read(graph, reading)
        ranked = None if isinstance(order, str) else [names.add(vertex) for vertex in order]
        core = run(lambda monitor: _core.build(filled, ranked, options, monitor), progress)
        index = cls.__new__(cls)
        index._adopt(core, names, weights, settings)
        return index

    def __getstate__(self) -> dict[str, Any]:
        def work(_: _core.Monitor) -> dict[str, Any]:
            names = self._core.names()
            return {
                "file": self._core.to_bytes(),
                "vertices": list(zip(names, self._names.vertices(names), strict=True)),
                "aliases": {n: self._names.aliases[n] for n in names if n in self._names.aliases},
                "weights": (self._weights.precision, self._weights.least),
                "settings": self._settings,
            }

        return run(work, None, self._reading)

    def __setstate__(self, state: dict[str, Any]) -> None:
        options = _core.Options(**state["settings"])
        core = run(lambda monitor: _core.from_bytes(state["file"], options, monitor))
        by_vertex = {vertex: name for name, vertex in state["vertices"]}
        names = Names(by_vertex, dict(state["vertices"]), dict(state["aliases"]))
        self._adopt(core, names, Weights(*state["weights"]), state["settings"])


def load(
    path: Path,
    *,
    nodetype: Callable[[str], Vertex] | None = None,
    precision: int | None = None,
    min_weight: Weight | None = None,
    layout: Layout = "auto",
    deletion: Deletion = "local",
    threads: int | None = None,
    auto_reorder: bool = False,
    max_memory: int | None = None,
) -> Index:
    """Read an index that `Index.save` or the `dspc` command wrote.

    Vertices are strings, unless `nodetype` turns them into something else. The other arguments
    are those of `Index.build`; `precision` and `min_weight` apply to later updates.

    >>> dspc.Index.build([(1, 2), (2, 3)]).save("path.dspc")
    >>> dspc.load("path.dspc", nodetype=int).query(1, 3)
    Answer(distance=2, count=1)
    """
    file = file_name(path)
    settings = engine_settings(layout, deletion, threads, auto_reorder, max_memory)
    options, weights = _core.Options(**settings), Weights.of(precision, min_weight)
    core = run(lambda monitor: _core.load(file, options, monitor))
    index = Index.__new__(Index)
    index._adopt(core, Names.of_file(core.names(), nodetype), weights, settings)
    return index


def file_name(path: Path) -> bytes:
    name = os.fsencode(path)
    if not name or b"\0" in name:
        raise InvalidArgument(f"{path!r} is not the name of a file")
    return name


def thread_count(threads: int | None) -> int:
    return 0 if threads is None else whole("threads", threads, 0, 2**16)


def engine_settings(
    layout: str = "auto",
    deletion: str = "local",
    threads: int | None = None,
    auto_reorder: bool = False,
    max_memory: int | None = None,
) -> dict[str, Any]:
    return {
        "order": "auto",
        "layout": layout,
        "deletion": deletion,
        "threads": thread_count(threads),
        "auto_reorder": bool(auto_reorder),
        "max_memory": 0 if max_memory is None else whole("max_memory", max_memory),
    }
