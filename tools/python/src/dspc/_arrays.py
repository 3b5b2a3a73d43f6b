"""Many queries at once, in NumPy arrays. Only this module needs NumPy."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InvalidArgument
from ._frames import frames
from ._types import Answers

CHUNK = 1 << 16
"""Pairs between two chances to report progress or to be interrupted."""
SEARCH_CHUNK = 1 << 9
"""The same where each pair takes a search."""
UNKNOWN = 2**32 - 1
"""No vertex has this handle."""


def columns(pairs: Any, targets: Any) -> tuple[Any, Any]:
    """Sources and targets, each an array or a list, from either form of `query_many`."""
    if targets is not None:
        sources, targets = _column(pairs), _column(targets)
        if len(sources) != len(targets):
            raise InvalidArgument(f"there are {len(sources)} sources but {len(targets)} targets")
        return sources, targets
    if tables := frames(pairs):
        for table in tables:
            if ends := _core.pair_columns(table.header()):
                return table.column(ends[0]), table.column(ends[1])
        if len(table.labels) != 2:
            raise InvalidArgument(
                f"expected a pair of columns, source and target, in {table.labels}"
            )
        return table.column(0), table.column(1)
    if getattr(pairs, "ndim", 1) == 2 and pairs.shape[1] == 2:
        array = np.asarray(pairs)
        return array[:, 0], array[:, 1]
    rows = list(pairs)
    for row in rows:
        if isinstance(row, str | bytes) or not hasattr(row, "__len__") or len(row) != 2:
            raise InvalidArgument(f"expected a pair (source, target), not {row!r}")
    return [source for source, _ in rows], [target for _, target in rows]


def _column(vertices: Iterable[Any]) -> Any:
    if isinstance(vertices, str | bytes):
        raise TypeError(f"expected a sequence of vertices, not {vertices!r}")
    if not isinstance(vertices, np.ndarray):
        return list(vertices)
    if vertices.ndim != 1:
        raise InvalidArgument(f"expected an array of one dimension, not of shape {vertices.shape}")
    return vertices


def handles(vertices: Any, look_up: Callable[[list[Any]], bytes]) -> NDArray[np.uint32]:
    """The engine's handles for a column. Integers in a narrow range are looked up once each."""
    if isinstance(vertices, np.ndarray) and np.can_cast(vertices.dtype, np.int64) and len(vertices):
        low, high = int(vertices.min()), int(vertices.max())
        if high - low < 4 * len(vertices):
            offsets = vertices.astype(np.int64) - low
            present = np.flatnonzero(np.bincount(offsets))
            table = np.empty(high - low + 1, np.uint32)
            table[present] = handles((present + low).tolist(), look_up)
            return table[offsets]
    found = np.empty(len(vertices), np.uint32)
    for start in range(0, len(vertices), CHUNK):
        part = vertices[start : start + CHUNK]
        part = part if isinstance(part, list) else part.tolist()
        found[start : start + CHUNK] = np.frombuffer(look_up(part), np.uint32)
    return found


def tolerant(
    look_up: Callable[[list[Any]], bytes], exists: Callable[[Any], bool]
) -> Callable[[list[Any]], bytes]:
    """Like `look_up`, but gives UNKNOWN where that would raise."""

    def look_up_known(vertices: list[Any]) -> bytes:
        known = list(map(exists, vertices))
        found = np.full(len(vertices), UNKNOWN, np.uint32)
        found[known] = np.frombuffer(look_up(list(compress(vertices, known))), np.uint32)
        return found.tobytes()

    return look_up_known


def answers(
    index: _core.Index,
    sources: NDArray[np.uint32],
    targets: NDArray[np.uint32],
    avoid: list[bytes],
    tell: Callable[[int, int], None],
) -> Answers:
    known = (sources != UNKNOWN) & (targets != UNKNOWN)
    if not known.all():
        found = answers(index, sources[known], targets[known], avoid, tell)
        whole = Answers(
            np.full(len(known), np.inf, found.distances.dtype),
            np.zeros(len(known), found.counts.dtype),
        )
        whole.distances[known], whole.counts[known] = found
        return whole
    size = len(sources)
    distances, counts = np.empty(size, np.float64), np.zeros(size, np.int64)
    other_distances, other_counts = [], []
    chunk = SEARCH_CHUNK if avoid or index.layout() == "search" else CHUNK
    for start in range(0, size, chunk):
        part = slice(start, start + chunk)
        inexact, large = index.query_many(
            sources[part], targets[part], distances[part], counts[part], avoid
        )
        other_distances += [(start + place, value) for place, value in inexact]
        other_counts += [(start + place, value) for place, value in large]
        tell(min(start + chunk, size), size)
    return Answers(_with(distances, other_distances), _with(counts, other_counts))


def _with(array: NDArray[Any], others: list[tuple[int, Any]]) -> NDArray[Any]:
    """The array, with the values that its type could not hold."""
    if not others:
        return array
    result = np.full(len(array), float("inf"), object)
    finite = np.isfinite(array)
    result[finite] = array[finite].astype(np.int64)
    for place, value in others:
        result[place] = value
    return result
