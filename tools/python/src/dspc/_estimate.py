"""What each layout would cost, before it is built."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._index import engine_settings
from ._inputs import FileOptions, Reading, read
from ._numbers import Weights
from ._running import run
from ._types import Weight
from ._updates import Ranking

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Forecast(NamedTuple):
    """What one layout is expected to cost. A call from Python adds to the query's time."""

    memory_bytes: int
    build_seconds: float
    query_seconds: float


@dataclass(frozen=True)
class Costs:
    """What `estimate` found. It prints as a table, with the advice."""

    layouts: dict[str, Forecast]
    """For "search" and "pruned", and for "tree" if that suits the graph."""
    default: str
    """The layout that `Index.build` would take."""
    label_count: int
    update_seconds: float
    """For one edge, in the default layout. The search layout needs microseconds."""
    advice: str
    """A sentence that says when labels pay."""

    def __str__(self) -> str:
        rows = [
            f"{layout:6} {memory / 1e6:9,.1f} MB {build:9,.2f} s {query * 1e6:9,.1f} µs"
            for layout, (memory, build, query) in self.layouts.items()
        ]
        return "\n".join([f"layout {'memory':>12} {'build':>11} {'query':>12}", *rows, self.advice])


def estimate(
    graph: Any,
    *,
    weight: Any = None,
    directed: bool | None = None,
    weighted: bool | None = None,
    source: Any = None,
    target: Any = None,
    precision: int | None = None,
    min_weight: Weight | None = None,
    order: Ranking = "auto",
    threads: int | None = None,
    **file_options: Unpack[FileOptions],
) -> Costs:
    """Forecast each layout's memory and times, from a sample. The arguments are `Index.build`'s.

    The search layout's times are measured. The others can be several times off.

    >>> costs = dspc.estimate("grid:30x30")
    >>> costs.layouts["search"].memory_bytes < costs.layouts["pruned"].memory_bytes
    True
    """
    options = _core.Options(**{**engine_settings(threads=threads), "order": order})
    weights = Weights.of(precision, min_weight)
    reading = Reading(weight, directed, weighted, source, target, weights, file_options)
    filled, _ = read(graph, reading)
    found = run(lambda _: _core.estimate(filled, options))
    return Costs({layout: Forecast(*row) for layout, row in found[0].items()}, *found[1:])
