"""The part of `Index` that answers questions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial, wraps
from secrets import randbits
from typing import Any, Literal, TypeVar

from . import _core
from ._base import Base
from ._dag import PathDag
from ._errors import InvalidArgument
from ._names import Names
from ._numbers import Weights, whole
from ._running import Reporter, run
from ._types import Answer, Answers, Estimate, Progress, Vertex

_Index = TypeVar("_Index", bound="Queries")


def _listed(vertices: Iterable[Vertex]) -> list[Vertex]:
    if isinstance(vertices, str | bytes):
        raise TypeError(f"expected some vertices, as in [{vertices!r}], not {vertices!r}")
    return list(vertices)


class _Paths(Iterator[list[Any]]):
    """Threads may share it, which neither a generator nor iter(function, end) allows."""

    def __init__(self, index: Base, paths: _core.PathEnumerator) -> None:
        self._index = index
        self._paths = paths

    def __next__(self) -> list[Any]:
        with self._index._reading:
            if names := self._paths.next():
                return self._index._names.vertices(names)
        raise StopIteration


class Queries(Base):
    def query(
        self, source: Vertex, target: Vertex, *, avoid: Iterable[Vertex] | None = None
    ) -> Answer:
        """The distance, and the number of shortest paths. With no path it is `(None, 0)`.

        With `avoid`, here and in the calls below, they are the shortest among the paths that meet
        none of those vertices, ends included. A search answers that, in any layout.

        >>> dspc.Index.build([(1, 2, 0.1), (2, 3, 0.2), (1, 3, 0.3)]).query(1, 3)
        Answer(distance=Decimal('0.3'), count=2)
        """
        if avoid is not None:
            return self.query_targets(source, [target], avoid=avoid).popitem()[1]
        return self._core.query(self._names.handles, self._names.by_vertex, source, target)

    def query_many(
        self,
        pairs: Iterable[Any],
        targets: Iterable[Vertex] | None = None,
        /,
        *,
        avoid: Iterable[Vertex] | None = None,
        missing: Literal["raise", "no path"] = "raise",
        progress: Progress = None,
    ) -> Answers:
        """Answer many pairs in parallel, as NumPy arrays. See `Answers` for their types.

        Give pairs, such as a table or an array of shape (n, 2), or sources and as many targets.
        An unknown source or target raises KeyError, unless `missing` is "no path".

        >>> index = dspc.Index.build("grid:40x40", nodetype=int)
        >>> index.query_many([(0, 41), (0, 82)])
        Answers(distances=array([2., 4.]), counts=array([2, 6]))
        >>> index.query_many([0, 0], [41, 1599]).counts
        array([2, 27217014869199032015600], dtype=object)
        """
        from . import _arrays

        if missing not in ("raise", "no path"):
            raise InvalidArgument(f"missing must be 'raise' or 'no path', not {missing!r}")
        columns = _arrays.columns(pairs, targets)
        strict = partial(self._core.handles, self._names.by_vertex)
        look_up = strict if missing == "raise" else _arrays.tolerant(strict, self.__contains__)
        with Reporter(progress) as reporter, self._reading.for_long():
            tails, heads = (_arrays.handles(column, look_up) for column in columns)
            return _arrays.answers(self._core, tails, heads, self._avoided(avoid), reporter.tell)

    def query_targets(
        self,
        source: Vertex,
        targets: Iterable[Vertex],
        *,
        reverse: bool = False,
        avoid: Iterable[Vertex] | None = None,
    ) -> dict[Any, Answer]:
        """The answer for each target. With `reverse`, for the paths from each to `source`.

        >>> dspc.Index.build([(1, 2), (2, 3)], directed=True).query_targets(2, [1, 3])
        {1: Answer(distance=None, count=0), 3: Answer(distance=1, count=1)}
        """
        listed = _listed(targets)
        with self._reading:
            names = [self._name(target) for target in listed]
            answers = self._core.query_targets(
                self._name(source), names, bool(reverse), self._avoided(avoid)
            )
            return dict(zip(self._names.vertices(names), answers, strict=True))

    def query_all(
        self, source: Vertex, *, reverse: bool = False, avoid: Iterable[Vertex] | None = None
    ) -> dict[Any, Answer]:
        """The answer for each vertex that `source` reaches, nearest first.

        With `reverse`, for each vertex that reaches it.

        >>> dspc.Index.build([(1, 2), (2, 3)], directed=True).query_all(2)
        {2: Answer(distance=0, count=1), 3: Answer(distance=1, count=1)}
        """
        with self._reading:
            rows = self._core.query_all(self._name(source), bool(reverse), self._avoided(avoid))
            return self._answers(rows)

    def paths(
        self, source: Vertex, target: Vertex, *, avoid: Iterable[Vertex] | None = None
    ) -> Iterator[list[Any]]:
        """The shortest paths, each found when it is asked for.

        Once the index has changed, the iterator raises RuntimeError.

        >>> list(dspc.Index.build([(1, 2), (1, 3), (2, 4), (3, 4)], order="degree").paths(1, 4))
        [[1, 2, 4], [1, 3, 4]]
        """
        with self._reading:
            paths = _core.PathEnumerator(self._core, *self._route(source, target, avoid))
        return _Paths(self, paths)

    def sample_paths(
        self,
        source: Vertex,
        target: Vertex,
        k: int = 1,
        *,
        seed: int | None = None,
        avoid: Iterable[Vertex] | None = None,
    ) -> list[list[Any]]:
        """Draw `k` shortest paths, independently and exactly uniformly; none if there are none.

        >>> [len(path) for path in dspc.Index.build("grid:9x9").sample_paths("0", "80", 2)]
        [17, 17]
        """
        seed = randbits(64) if seed is None else whole("seed", seed)
        with self._reading.for_long():
            sampler = _core.PathSampler(self._core, *self._route(source, target, avoid), seed)
            draws = zip(range(whole("k", k)), iter(sampler.next, []), strict=False)
            return [self._names.vertices(names) for _, names in draws]

    def path_dag(
        self, source: Vertex, target: Vertex, *, avoid: Iterable[Vertex] | None = None
    ) -> PathDag:
        """The union of the shortest paths, as a directed graph with the nearest vertices first.

        >>> dspc.Index.build([(1, 2), (2, 3), (2, 4)]).path_dag(1, 3).edges
        [(1, 2), (2, 3)]
        """
        with self._reading:
            nodes, arcs = self._core.path_dag(*self._route(source, target, avoid))
            vertices, weighted = self._names.vertices(node[0] for node in nodes), self.weighted
        edges = [(vertices[u], vertices[v], w)[: 3 if weighted else 2] for u, v, w in arcs]
        rows = list(zip(vertices, nodes, strict=True))
        return PathDag(
            vertices,
            edges,
            directed=True,
            weighted=weighted,
            distances={v: node[1] for v, node in rows},
            from_source={v: node[2] for v, node in rows},
            to_target={v: node[3] for v, node in rows},
        )

    def recommend(self, vertex: Vertex, k: int = 10) -> dict[Any, Answer]:
        """The best `k` vertices that are not yet neighbours: the nearest, then by most paths.

        >>> dspc.Index.build([(1, 2), (1, 3), (2, 4), (3, 4), (3, 5)]).recommend(1)
        {4: Answer(distance=2, count=2), 5: Answer(distance=2, count=1)}
        """
        with self._reading:
            return self._answers(self._core.recommend(self._name(vertex), whole("k", k)))

    def betweenness(
        self,
        *,
        normalized: bool = False,
        sources: Iterable[Vertex] | None = None,
        progress: Progress = None,
    ) -> dict[Any, float]:
        """The betweenness of every vertex. `normalized` divides by the number of other pairs.

        With `sources`, only the paths that start there count. An undirected pair adds half from
        each end, so the results for a split of the vertices sum to the whole. It works on a
        copy of the graph, so updates need not wait for it.

        >>> dspc.Index.build([(1, 2), (2, 3)]).betweenness()[2]
        1.0
        """
        starts = None if sources is None else _listed(sources)
        copy = self._without_labels()

        def work(monitor: _core.Monitor) -> dict[Any, float]:
            rows = copy._core.betweenness(copy._names_or_none(starts), monitor)
            pairs = (len(rows) - 1) * (len(rows) - 2) / (1 if copy.directed else 2)
            scale = pairs if normalized and pairs else 1
            return {copy._names.vertex_of[name]: value / scale for name, value in rows}

        return run(work, progress)

    def edge_betweenness(
        self,
        *,
        normalized: bool = False,
        sources: Iterable[Vertex] | None = None,
        progress: Progress = None,
    ) -> dict[tuple[Any, Any], float]:
        """The same for every edge, over all pairs. An undirected edge comes once, either way round.

        >>> dspc.Index.build([(1, 2), (2, 3)], directed=True).edge_betweenness()[1, 2]
        2.0
        """
        starts = None if sources is None else _listed(sources)
        copy = self._without_labels()

        def work(monitor: _core.Monitor) -> dict[tuple[Any, Any], float]:
            rows = copy._core.edge_betweenness(copy._names_or_none(starts), monitor)
            n, vertex_of = copy._core.vertex_count(), copy._names.vertex_of
            scale = n * (n - 1) / (1 if copy.directed else 2) if normalized else 1
            return {(vertex_of[u], vertex_of[v]): value / scale for u, v, value in rows}

        return run(work, progress)

    def group_betweenness(
        self,
        group: Iterable[Vertex],
        *,
        sources: Iterable[Vertex] | None = None,
        progress: Progress = None,
    ) -> float:
        """Over the pairs outside a group, the sum of their shares of shortest paths through it.

        >>> dspc.Index.build([(1, 2), (1, 3), (2, 4), (3, 4)]).group_betweenness([2, 3])
        1.0
        """
        members = _listed(group)
        starts = None if sources is None else _listed(sources)

        def work(monitor: _core.Monitor) -> float:
            names = list(map(self._name, members))
            return self._core.group_betweenness(names, self._names_or_none(starts), monitor)

        return run(work, progress, self._reading)

    def estimate_group_betweenness(
        self,
        group: Iterable[Vertex],
        samples: int = 10_000,
        *,
        seed: int = 0,
        confidence: float = 0.95,
        progress: Progress = None,
    ) -> Estimate:
        """Estimate `group_betweenness` from random pairs.

        >>> estimate = dspc.Index.build("path:11").estimate_group_betweenness(["5"])
        >>> estimate.low < 25 < estimate.high
        True
        """
        members = _listed(group)
        sampling = (whole("samples", samples, 1), whole("seed", seed), float(confidence))

        def work(monitor: _core.Monitor) -> Estimate:
            names = list(map(self._name, members))
            return Estimate(*self._core.estimate_group_betweenness(names, *sampling, monitor))

        return run(work, progress, self._reading)

    def _without_labels(self) -> Snapshot:
        """A private copy of the present graph, for a long job that needs no labels."""

        def work(monitor: _core.Monitor) -> Snapshot:
            names = Names(dict(self._names.by_vertex), dict(self._names.vertex_of))
            core = self._core.without_labels(monitor)
            return Snapshot(core, names, self._weights, self._settings)

        return run(work, None, self._reading)

    def _avoided(self, avoid: Iterable[Vertex] | None) -> list[bytes]:
        return [] if avoid is None else list(map(self._name, _listed(avoid)))

    def _route(
        self, source: Vertex, target: Vertex, avoid: Iterable[Vertex] | None
    ) -> tuple[bytes, bytes, list[bytes]]:
        return self._name(source), self._name(target), self._avoided(avoid)

    def _names_or_none(self, vertices: list[Vertex] | None) -> list[bytes] | None:
        return None if vertices is None else list(map(self._name, vertices))


class Snapshot(Queries):
    """An index that never changes, to which an open file or a long job hands its calls."""

    def __init__(
        self, core: _core.Index, names: Names, weights: Weights, settings: dict[str, Any]
    ) -> None:
        self._adopt(core, names, weights, settings)

    def _without_labels(self) -> Snapshot:
        return self


def delegate(
    cls: type[_Index],
    through: Callable[[_Index, Callable[[Queries], Any]], Any],
    only: str = "",
    *,
    but: str = "",
) -> None:
    """Make the reading calls that `cls` does not define go to another index.

    `through(self, call)` finds that index, and returns `call(index)`. `only` and `but` list names.
    """

    def delegated(method: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(method)
        def call(self: _Index, /, *arguments: Any, **keywords: Any) -> Any:
            return through(self, lambda index: method(index, *arguments, **keywords))

        return call

    calls = only.split() or ["__contains__", *(n for n in dir(Queries) if not n.startswith("_"))]
    for name in set(calls).difference(vars(cls), but.split()):
        own = getattr(Queries, name)
        setattr(cls, name, delegated(own) if callable(own) else property(delegated(own.fget)))
