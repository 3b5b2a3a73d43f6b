"""Testing an implementation that is written in Python."""

from __future__ import annotations

import os
import pathlib
import secrets
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal
from warnings import warn

from . import _core
from ._driver import METHODS, Driver, TooLate, digits, encode
from ._errors import InvalidArgument, with_keywords
from ._inputs import Reading, read
from ._names import Names
from ._notebook import DrawnError
from ._numbers import whole
from ._running import Reporter
from ._types import Path, Progress, Weight


@dataclass(frozen=True)
class VerifyReport:
    """What a run of `verify` compared. It prints as a report."""

    cases: int
    skipped: int
    updates: int
    answers: int
    not_exercised: list[str]
    """What no case had, such as "directed graphs"."""
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text.rstrip("\n")


class VerificationError(DrawnError, AssertionError):
    """A subject failed, or declined every case.

    `cases` has the text of a shrunk case for each kind of failure found.
    """

    def __init__(self, report: VerifyReport, cases: list[str]) -> None:
        super().__init__(report, cases)
        self.report = report
        self.cases = cases

    def __str__(self) -> str:
        return str(self.report)


class WeakPassWarning(UserWarning):
    """A subject passed, but on so little that it may well have a fault."""


def verify(
    subject: Callable[..., Any],
    graph: Any = None,
    *,
    weight: Any = None,
    case: Path | None = None,
    directed: bool | None = None,
    weighted: bool | None = None,
    all_kinds: bool = False,
    answers: Literal[
        "both",
        "distances",
        "counts",
        "betweenness",
        "edge-betweenness",
        "group-betweenness",
        "paths",
    ] = "both",
    scale: str | float = "plain",
    batches: bool = False,
    allow: str | Iterable[str] = tuple(METHODS),
    edges_only: bool = False,
    max_count: int | None = None,
    max_distance: Weight | None = None,
    max_hops: int | None = None,
    max_weight: Weight | None = None,
    max_vertices: int | None = None,
    integer_weights: bool = False,
    connected: bool = False,
    tolerance: float | None = None,
    updates: int | None = None,
    seconds: float | None = None,
    seed: int | None = 1,
    shrink_seconds: float | None = None,
    timeout: float | None = 10,
    keep_going: bool = False,
    save: Path | None = None,
    failures: Path | None = None,
    progress: Progress = None,
) -> VerifyReport:
    """Take a subject through random updates, and compare its answers with a plain search's.

    A failure is shrunk to a small case, and raised as a `VerificationError`, an AssertionError.

    `subject(graph)` is called for each case, with a `Graph`. What it returns needs the methods of
    `Index` that are allowed, and `query(source, target)`, which gives `(distance, count)`. With no
    path, the distance is None or infinite. Weights are `int` or `Decimal`, and are passed only in
    weighted cases. Where vertices may be added, `insert_edge` may name new ones. Any call may
    raise `Skip` to decline the case.

    For other `answers` it needs `betweenness()`, `edge_betweenness()`, `group_betweenness(group)`
    or `paths(source, target)` in place of `query`. A plain function is a subject too, and is called
    again after each update: `f(graph)` gives the scores of all vertices or edges, as a dict or in
    the graph's order; `f(graph, group)` one score; and `f(graph, source, target)` any other answer.
    Its generated vertices are always 0, 1, 2...

    >>> dspc.verify(dspc.Index.build, all_kinds=True, updates=200).updates
    200

    Args:
        subject: A class, a function that makes the implementation, or one that answers.
        graph: Update this graph, in any form that `Index.build` takes, in place of generated ones.
        weight: Its attribute or column of weights.
        case: Run just the case in this file.
        directed: Generate directed graphs.
        weighted: Generate weighted graphs.
        all_kinds: Generate the four kinds of graph in turn.
        answers: What is judged. With "distances" or "counts", `query` may return that value alone.
        scale: How its scores differ from those of `Index`: any of "normalized", "endpoints" and
            "ordered", with commas; or a factor.
        batches: Several updates come between queries, through `apply` if it has that method.
        allow: The updates that it takes: any of "insert", "delete", "increase", "decrease",
            "add-vertex" and "remove-vertex", in a list or with commas; or "none".
        edges_only: Leaves the last two out of `allow`.
        max_count: No state of a case has a larger count.
        max_distance: Nor a larger distance.
        max_hops: Nor a shortest path of more edges.
        max_weight: Nor a larger weight.
        max_vertices: Nor more vertices.
        integer_weights: All weights are whole.
        connected: Every state is connected; strongly, if directed.
        tolerance: The relative error allowed to floating point. Weights that are not whole then
            come as floats, which hold them exactly. For scores it is 1e-9 unless given.
        updates: Stop after this many.
        seconds: Stop searching after this long. With neither limit, it is at most 20 seconds.
        seed: Decides all that is drawn. None takes a random one, and prints it.
        shrink_seconds: The limit for shrinking a failure.
        timeout: A call that runs Python code for longer than this many seconds is a failure.
        keep_going: Go on after a failure, and report each kind once.
        save: Write the first shrunk case to this file, for `case=` and `dspc verify --case`.
        failures: A folder. Its cases run first, and each new failure is added to it.
        progress: Follows the updates.
    """
    __tracebackhide__ = True  # pytest then shows the report, and not this function.
    if not callable(subject):
        raise TypeError(f"expected a class that takes a graph, not {subject!r}")
    if graph is not None and case is not None:
        raise InvalidArgument("give either graph or case")
    allowed = _allowed(allow, edges_only)
    kind = str(answers).replace("_", "-")
    statement = {
        "answers": kind,
        "scale": str(scale),
        "batches": bool(batches),
        "max_hops": max_hops and whole("max_hops", max_hops, 1, 2**32 - 1),
        "allow": ",".join(allowed) or "none",
        "max_count": None if max_count is None else digits(max_count),
        "max_distance": None if max_distance is None else digits(max_distance),
        "max_weight": None if max_weight is None else digits(max_weight),
        "max_vertices": max_vertices and whole("max_vertices", max_vertices, 1, 2**32 - 1),
        "integer_weights": bool(integer_weights),
        "connected": bool(connected),
        "tolerance": None if tolerance is None else float(tolerance),
    }
    filled, names = None, Names()
    if graph is not None:
        filled, names = read(graph, Reading(weight, directed, weighted))
    source = graph if case is None else case
    if seed is None:
        seed = secrets.randbits(32)  # Test runners often fix the state of `random`.
        print(f"dspc.verify has seed={seed}", file=sys.stderr, flush=True)
    settings = {
        "graph": filled,
        "case": None if case is None else pathlib.Path(case).read_bytes(),
        "directed": bool(directed),
        "weighted": bool(weighted),
        "all_kinds": bool(all_kinds),
        "seed": whole("seed", seed),
        "updates": None if updates is None else whole("updates", updates),
        "seconds": _duration("seconds", seconds),
        "shrink_seconds": _duration("shrink_seconds", shrink_seconds),
        "keep_going": bool(keep_going),
        "failures": b"" if failures is None else os.fsencode(failures),
        "subject_name": encode(getattr(subject, "__qualname__", None) or repr(subject)),
        "input_name": encode(str(source) if isinstance(source, str | os.PathLike) else "the graph"),
    }

    with Reporter(progress) as reporter:
        driver = Driver(
            subject, names.vertex_of, allowed, kind, tolerance is not None, batches, reporter
        )
        try:
            campaign = _core.Campaign(driver, statement)
            with _watchdog(campaign, _duration("timeout", timeout)):
                stop, passed, cases, figures, unused, warnings, text = campaign.run(settings)
        except ValueError as error:
            raise InvalidArgument(with_keywords(str(error))) from None

    report = VerifyReport(*figures, unused, with_keywords(text))
    if cases and save is not None:
        pathlib.Path(save).write_bytes(cases[0])
    if stop is not None:
        if cases:
            print(report, file=sys.stderr)
        raise stop
    if not passed:
        failure = VerificationError(report, [c.decode("utf-8", "surrogateescape") for c in cases])
        failure._draw = campaign.picture
        raise failure
    for warning in warnings:
        warn(with_keywords(warning), WeakPassWarning, stacklevel=2)
    return report


def _allowed(allow: str | Iterable[str], edges_only: bool) -> list[str]:
    words = allow.split(",") if isinstance(allow, str) else allow
    kinds = [word.strip().replace("_", "-") for word in words]
    if kinds == ["none"]:
        return []
    for kind in kinds:
        if kind not in METHODS:
            raise InvalidArgument(f"allow takes 'none' or any of {list(METHODS)}, not {kind!r}")
    return [kind for kind in kinds if not (edges_only and kind.endswith("-vertex"))]


def _duration(keyword: str, seconds: float | None) -> float | None:
    if seconds is not None and not 0 <= seconds <= 1e9:
        raise InvalidArgument(f"{keyword} cannot be {seconds}")
    return None if seconds is None else float(seconds)


@contextmanager
def _watchdog(campaign: _core.Campaign, timeout: float | None) -> Iterator[None]:
    finished = threading.Event()

    def watch(limit: float) -> None:
        while not finished.wait(min(limit / 4, 0.05)):
            campaign.stop_if_late(limit, TooLate)

    try:
        if timeout:
            threading.Thread(target=watch, args=[timeout], name="dspc", daemon=True).start()
        yield
    finally:
        finished.set()
