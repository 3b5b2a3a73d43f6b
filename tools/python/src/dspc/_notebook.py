"""Pictures for notebooks, which ask an object for its `_repr_svg_`."""

from __future__ import annotations

import sys
import traceback
from collections import Counter
from collections.abc import Callable, Mapping
from decimal import Decimal
from html import escape
from itertools import pairwise
from statistics import fmean
from typing import Any

from ._errors import Error
from ._types import Graph

_MOST_PLACES = 400
_MOST_LETTERS = 24
# In pixels, for text in a monospace font of 12.
_LETTER, _BOX_HEIGHT, _ROW, _LEAST_GAP = 8, 36, 50, 48


class DrawnError(Error):
    """An error with a picture, which a notebook shows above its traceback."""

    __slots__ = ("_draw",)  # A pickle leaves a slot out.
    _draw: Callable[[], str | None]

    def _repr_svg_(self) -> str | None:
        return self._draw() if hasattr(self, "_draw") else None

    def _render_traceback_(self) -> list[str]:
        ipython = sys.modules.get("IPython")
        if ipython and hasattr(ipython.get_ipython(), "kernel") and (picture := self._repr_svg_()):
            ipython.display.display_svg(picture, raw=True)
        return "".join(traceback.format_exception(self)).splitlines()


def draw_dag(dag: Graph, counts: Mapping[Any, int]) -> str | None:
    """Columns from left to right, with each vertex's count. None if it is empty, or too large.

    It needs no Graphviz, which few notebooks have.
    """
    layout = _layout(dag)
    if layout is None:
        return None
    places, routes = layout
    names = [_text(v) for v in dag.vertices]
    totals = [f"{_number(counts[v])} path{'' if counts[v] == 1 else 's'}" for v in dag.vertices]
    weights = [_text(edge[2]) if dag.weighted else "" for edge in dag.edges]
    box = _LETTER * (2 + max(map(len, names + totals)))
    step = box + _LEAST_GAP + _LETTER * max(map(len, weights), default=0)
    sizes = Counter(column for column, _ in places)
    width, height = step * (len(sizes) - 1) + box + 4, _ROW * max(sizes.values())
    points = [(2 + step * column, height / 2 + _ROW * row) for column, row in places]

    parts = []
    for route, weight in zip(routes, weights, strict=True):
        stops = [points[place] for place in route]
        line = "".join(f"L{x} {y}h{box}" for x, y in stops[1:-1])
        (x, y), (end_x, end_y) = stops[0], stops[-1]
        parts.append(f'<path d="M{x + box} {y}{line}L{end_x} {end_y}" fill="none" stroke="gray"/>')
        if weight:  # Off the middle, where edges cross.
            at = (x + box + (step - box) * 0.35, y + (stops[1][1] - y) * 0.35 - 3)
            parts.append(_label(*at, weight))
    for (x, y), name, total in zip(points, names, totals, strict=False):
        parts.append(
            f'<rect x="{x}" y="{y - _BOX_HEIGHT / 2}" width="{box}" height="{_BOX_HEIGHT}" rx="6" '
            'fill="#e3f2fd" stroke="#1565c0"/>'
        )
        parts += [_label(x + box / 2, y - 3, name), _label(x + box / 2, y + 12, total)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="12" '
        f'text-anchor="middle"><rect width="100%" height="100%" fill="white"/>'
        f"{''.join(parts)}</svg>"
    )


def _layout(dag: Graph) -> tuple[list[tuple[int, float]], list[list[int]]] | None:
    """A (column, row) for each vertex and then each bend, and the places along each edge.

    This is Sugiyama's method in one sweep. An edge gets a bend in each column that it crosses,
    and a column is sorted by the mean row of each place's predecessors.
    """
    number = {vertex: i for i, vertex in enumerate(dag.vertices)}
    arcs = [(number[u], number[v]) for u, v, *_ in dag.edges]
    columns = [0] * len(number)
    for u, v in sorted(arcs):
        columns[v] = max(columns[v], columns[u] + 1)
    if not 0 < len(number) + sum(columns[v] - columns[u] - 1 for u, v in arcs) <= _MOST_PLACES:
        return None

    routes = []
    for u, v in arcs:
        crossed = range(columns[u] + 1, columns[v])
        routes.append([u, *range(len(columns), len(columns) + len(crossed)), v])
        columns += crossed
    before: list[list[int]] = [[] for _ in columns]
    for route in routes:
        for tail, head in pairwise(route):
            before[head].append(tail)

    rows = [0.0] * len(columns)
    for column in range(1, max(columns) + 1):
        members = [place for place, its in enumerate(columns) if its == column]
        members.sort(key=lambda place: fmean(rows[tail] for tail in before[place]))
        for row, place in enumerate(members):
            rows[place] = row - (len(members) - 1) / 2
    return list(zip(columns, rows, strict=True)), routes


def _text(value: object) -> str:
    """Short and printable. XML cannot hold most other characters at all."""
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(value))
    return text if len(text) <= _MOST_LETTERS else text[: _MOST_LETTERS - 3] + "..."


def _number(count: int) -> str:
    return f"{count:,}" if count < 10**12 else f"{Decimal(count):.3e}"


def _label(x: float, y: float, text: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}">{escape(text)}</text>'
