"""An index that is read from its file, without loading it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Literal

from . import _core
from ._errors import UnknownVertex
from ._index import engine_settings
from ._names import Names, decode, name_of
from ._numbers import Weights
from ._queries import Queries, Snapshot, delegate
from ._running import run
from ._types import Answer, Vertex


class IndexFile(Queries):
    """A saved index with the reading calls of `Index`. Make one with `dspc.open(path)`.

    It shows the file as it was when opened or last refreshed, whatever a writer does meanwhile.
    `query`, `labels`, `in` and the sizes read only what they need. The first other call loads the
    graph, without the labels, and keeps it. So does any call if the file ends in a journal.

    It pickles as its path, and the copy opens the file anew.
    """

    _loaded: Snapshot | None = None
    _all_names: Names | None = None

    def __init__(
        self, file: bytes, nodetype: Callable[[str], Vertex] | None, threads: int | None
    ) -> None:
        self._arguments = (file, nodetype, threads)
        self._nodetype = nodetype
        self._settings = engine_settings("search", threads=threads)
        self._file = run(lambda _: _core.IndexFile(file))
        self._reading = self._file.passage(write=False)
        self._writing = self._file.passage(write=True)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def __enter__(self) -> IndexFile:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<dspc.IndexFile {decode(self._arguments[0])!r}>"

    def refresh(self) -> bool:
        """Catch up with all that a writer has committed, and say whether the file had changed."""
        with self._writing:
            kept = self._loaded, self._all_names
            self._forget()  # First, so that an exception leaves nothing outdated.
            changed = self._file.refresh()
            if not changed:
                self._loaded, self._all_names = kept
            return changed

    def close(self) -> None:
        """Let go of the file and the graph. Later calls raise RuntimeError."""
        with self._writing:
            self._forget()
            self._file.close()

    def query(
        self, source: Vertex, target: Vertex, *, avoid: Iterable[Vertex] | None = None
    ) -> Answer:
        if avoid is not None:
            return self._without_labels().query(source, target, avoid=avoid)
        with self._reading:
            return self._file.query(self._name(source), self._name(target))

    def labels(self, vertex: Vertex, *, reverse: bool = False) -> dict[Any, Answer]:
        with self._reading:
            rows = self._file.labels(self._name(vertex), bool(reverse))
        hubs = Names.of_file((row[0] for row in rows), self._nodetype).vertex_of
        return {hubs[name]: Answer(distance, count) for name, distance, count in rows}

    def __contains__(self, vertex: Vertex) -> bool:
        with self._reading:
            return self._find(vertex) is not None

    @property
    def directed(self) -> bool:
        with self._reading:
            return self._file.directed()

    @property
    def weighted(self) -> bool:
        with self._reading:
            return self._file.weighted()

    @property
    def layout(self) -> Literal["pruned", "tree", "search"]:
        """A file lists its labels as the pruned layout does, unless it has none."""
        with self._reading:
            return "pruned" if self._file.has_labels() else "search"

    @property
    def vertex_count(self) -> int:
        with self._reading:
            return self._file.counts()[0]

    @property
    def edge_count(self) -> int:
        with self._reading:
            return self._file.counts()[1]

    @property
    def label_count(self) -> int:
        """As of the writer's last checkpoint."""
        with self._reading:
            return self._file.counts()[2]

    @property
    def memory_bytes(self) -> int:
        """An estimate for the graph, once a call has loaded it. A journal's replay is left out."""
        with self._reading:
            return 0 if self._loaded is None else self._loaded.memory_bytes

    def _forget(self) -> None:
        self._loaded = self._all_names = None

    def _name(self, vertex: Vertex) -> bytes:
        name = self._find(vertex)
        if name is None:
            raise UnknownVertex(vertex)
        return name

    def _find(self, vertex: Vertex) -> bytes | None:
        name = name_of(vertex)
        if self._file.has(name) and vertex in Names.of_file([name], self._nodetype).by_vertex:
            return name
        # Its name may be spelled otherwise, as "007" for 7.
        return self._every_name().by_vertex.get(vertex) if self._nodetype else None

    def _every_name(self) -> Names:
        if self._all_names is None:
            self._all_names = Names.of_file(self._file.names(), self._nodetype)
        return self._all_names

    def _without_labels(self) -> Snapshot:
        def work(monitor: _core.Monitor) -> Snapshot:
            core = self._file.load(_core.Options(**self._settings), monitor)
            self._loaded = Snapshot(core, self._every_name(), Weights(), self._settings)
            return self._loaded

        loaded = self._loaded
        return run(work, None, self._reading) if loaded is None else loaded


delegate(IndexFile, lambda index, call: call(index._without_labels()))
