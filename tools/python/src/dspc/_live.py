"""An index file that stays open for writing."""

from __future__ import annotations

import fcntl
import os
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NoReturn
from weakref import WeakSet

from . import _core
from ._dag import PathDag
from ._errors import InvalidArgument, UnusableIndex
from ._index import Saving, file_name
from ._names import Names, decode
from ._numbers import Weights
from ._queries import Queries, Snapshot, delegate
from ._running import run
from ._types import Answer, Path, Vertex
from ._updates import Updates

if TYPE_CHECKING:
    from ._core import _Update

_SECONDS_BETWEEN_ATTEMPTS = 0.02
_writers: WeakSet[LiveIndex] = WeakSet()


class LiveIndex(Queries, Updates, Saving):
    """An index file with the writer's lock. Make one with `dspc.open(path, write=True)`.

    It has the calls of `Index`. When an update returns, it survives a kill or a power cut.
    Queries wait for no update: while the labels change, a search answers. Calls about the labels
    do wait. `graph` and betweenness work on a copy, and `paths` outlasts updates.

    The file names each vertex `str(vertex)`, so an update refuses a new vertex that prints like
    another. A forked child cannot use the index, and does not keep its lock.
    """

    _core: _core.LiveIndex

    def __init__(
        self,
        file: bytes,
        nodetype: Callable[[str], Vertex] | None,
        weights: Weights,
        settings: dict[str, Any],
        timeout: float | None,
    ) -> None:
        self._path = os.path.realpath(file)
        self._process = os.getpid()
        self._unused: set[bytes] = set()
        _writers.add(self)
        core = _open_when_free(file, _core.Options(**settings), timeout)
        try:
            self._adopt(core, Names.of_file(core.names(), nodetype), weights, settings)
        except BaseException:
            core.close()  # The traceback may keep it, and so the lock, for long.
            raise

    def __reduce__(self) -> NoReturn:
        raise TypeError("a file has one writer; dspc.open(path) reads it, and can be pickled")

    def __enter__(self) -> LiveIndex:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<dspc.LiveIndex {decode(self._path)!r}>"

    def checkpoint(self) -> None:
        """Save the whole index, and so empty the journal. Updates do this when it pays."""
        run(self._core.checkpoint, None, self._writing)

    def close(self) -> None:
        """Leave the file as `save` would, and free its lock. Later calls raise RuntimeError."""
        if os.getpid() == self._process:
            with self._writing:
                try:
                    self._core.close()
                finally:
                    _writers.discard(self)

    def save(self, path: Path) -> None:
        """Write a copy, as `Index.save` does. To its own file, this is `checkpoint`."""
        if os.path.realpath(file_name(path)) == self._path:
            self.checkpoint()
        else:
            super().save(path)

    def query(
        self, source: Vertex, target: Vertex, *, avoid: Iterable[Vertex] | None = None
    ) -> Answer:
        if avoid is None:
            names = self._names.by_vertex
            try:
                return self._core.query_names(names[source], names[target])
            except (KeyError, InvalidArgument):
                pass  # The slower way below says which vertex is unknown.
        answer: Answer = self._visit(lambda view: view.query(source, target, avoid=avoid))
        return answer

    def paths(
        self, source: Vertex, target: Vertex, *, avoid: Iterable[Vertex] | None = None
    ) -> Iterator[list[Any]]:
        """The shortest paths at the time of this call, each listed when it is asked for."""
        return _paths_in(self.path_dag(source, target, avoid=avoid))

    def _visit(self, call: Callable[[Queries], Any]) -> Any:
        """Make a short call on the index, or on its graph while the labels change."""
        # Without the cached handles, which an update may outdate meanwhile.
        names = Names(self._names.by_vertex, self._names.vertex_of)
        return self._core.visit(
            lambda core: call(Snapshot(core, names, self._weights, self._settings))
        )

    def _encode(self, update: Sequence[Any], named: list[bytes]) -> _Update:
        encoded = super()._encode(update, named)
        for name in encoded[1:3]:
            if name in self._names.aliases:
                new, old = self._names.vertices([name, self._names.aliases[name]])
                raise InvalidArgument(
                    f"the vertices {new!r} and {old!r} would have the same name in the file; "
                    "rename one, or give nodetype= to dspc.open"
                )
        return encoded

    def _drop_unused(self, names: Iterable[bytes]) -> None:
        """A visitor may still see a vertex that has been removed, so its name has to wait."""
        with suppress(UnusableIndex):
            for name in names:
                if name in self._names.aliases:
                    self._names.drop(name)
                elif not self._core.has(name):
                    self._unused.add(name)
        if not self._core.has_visitors():
            super()._drop_unused(self._unused)
            self._unused.clear()


delegate(
    LiveIndex,
    lambda index, call: call(index._without_labels()),
    "graph betweenness edge_betweenness group_betweenness estimate_group_betweenness",
)
delegate(LiveIndex, LiveIndex._visit, but="layout labels label_count memory_bytes")


def _open_when_free(file: bytes, options: _core.Options, timeout: float | None) -> _core.LiveIndex:
    """It polls, since a thread that waited in flock() would take the lock even after Ctrl-C."""
    start = time.monotonic()
    while (core := run(lambda monitor: _core.open_if_free(file, options, monitor))) is None:
        if timeout is not None and time.monotonic() - start >= timeout:
            raise TimeoutError(f"{decode(file)}: another writer has the file")
        time.sleep(_SECONDS_BETWEEN_ATTEMPTS)
    return core


def _paths_in(dag: PathDag) -> Iterator[list[Any]]:
    onward: dict[Any, list[Any]] = {vertex: [] for vertex in dag.vertices}
    for tail, head, *_ in reversed(dag.edges):
        onward[tail].append(head)
    path: list[Any] = []
    pending = [(0, source) for source in dag.vertices[:1]]
    while pending:
        depth, vertex = pending.pop()
        path[depth:] = [vertex]
        pending += [(depth + 1, head) for head in onward[vertex]]
        if not onward[vertex]:
            yield path.copy()


def _leave_files_to_parent() -> None:
    """A lock lasts while any process has a copy of its descriptor, so a child gives up its copies.

    They are found by name, since another thread may have been opening or replacing the file.
    """
    paths = {writer._path for writer in _writers}
    for writer in _writers:
        if hasattr(writer, "_core"):
            writer._core.disown()
    _writers.clear()
    if not paths:
        return
    try:
        numbers = os.listdir(b"/proc/self/fd")
    except OSError as error:
        warnings.warn(f"this child keeps its parent's lock on an index: {error}", stacklevel=1)
        return
    with open(os.devnull, "rb") as nothing:
        for number in numbers:
            with suppress(FileNotFoundError):
                target = os.readlink(b"/proc/self/fd/" + number).removesuffix(b" (deleted)")
                is_draft = b".dspc-tmp" in os.path.basename(target)
                mode = fcntl.fcntl(int(number), fcntl.F_GETFL) & os.O_ACCMODE
                if (target in paths or is_draft) and mode == os.O_RDWR:
                    os.dup2(nothing.fileno(), int(number), inheritable=False)


os.register_at_fork(after_in_child=_leave_files_to_parent)
