"""Carries the campaign's calls to a Python subject, and its answers back."""

import inspect
import math
import numbers
import traceback
from collections.abc import Callable, Collection, Iterable, Mapping
from decimal import Context, Decimal
from fractions import Fraction
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from ._errors import Error
from ._numbers import exact
from ._running import Reporter
from ._scores import Scores
from ._types import Distance, Graph

METHODS = {
    "insert": "insert_edge",
    "delete": "delete_edge",
    "increase": "set_weight",
    "decrease": "set_weight",
    "add-vertex": "add_vertex",
    "remove-vertex": "remove_vertex",
}
_ALL_SCORES = ("betweenness", "edge_betweenness")
_MOST_PATHS = 10_000  # Far more than any pair has that is asked, so an endless list is a wrong one.


class Skip(Error):
    """A subject raises this, from any call, to decline the present case."""


class TooLate(BaseException):
    """Ends a call that hangs. It is no Exception, so that the subject does not catch it."""


class _MissingMethod(TypeError):
    """A mistake in the call of `verify`, and no finding."""


def digits(number: Any) -> str:
    """A number in plain decimals."""
    if type(number) is int and abs(number) < 2**64:
        return str(number)
    value = exact(number)
    if isinstance(value, Fraction):
        value = Context(prec=80).divide(value.numerator, value.denominator)
    text = f"{value:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def encode(message: str) -> bytes:
    return message.encode("utf-8", "backslashreplace")


def _takes_query(subject: Callable[..., Any]) -> bool:
    """Whether it needs more than a graph."""
    try:
        signature = inspect.signature(subject)
        signature.bind(None)
    except TypeError:
        return not inspect.isclass(subject)
    except ValueError:
        pass  # It is built in, and has no signature.
    return False


class Driver:
    """tools/python/binding/verify.cpp calls these methods."""

    def __init__(
        self,
        factory: Callable[..., Any],
        vertex_of: Mapping[bytes, Any],
        allowed: Collection[str],
        answers: str,
        floating: bool,
        batches: bool,
        reporter: Reporter,
    ) -> None:
        self._factory = factory
        self._vertex_of = dict(vertex_of)
        self._taken = set(vertex_of.values())
        self._numbered = not any(isinstance(vertex, str) for vertex in self._taken)
        self._allowed = allowed
        self._answers = answers
        asks_counts = answers in ("both", "distances", "counts")
        self._method = "query" if asks_counts else answers.replace("-", "_")
        self._takes_query = self._method not in _ALL_SCORES and _takes_query(factory)
        self._is_function = self._takes_query
        self._generated = not vertex_of
        self._floating = floating or answers.endswith("betweenness")
        self._batches = batches
        self._reporter = reporter
        self._subject: Any = None
        self._graph = Graph([], [])  # As it was built.
        self._answer: Callable[..., Any] = factory
        self._scores: Scores | None = None  # This and the next last until an update.
        self._name_of: dict[Any, bytes] = {}

    def build(
        self,
        names: list[bytes],
        edges: list[tuple[int, int, Distance]],
        directed: bool,
        weighted: bool,
    ) -> bool:
        """Says whether the subject is a plain function, to be built again after each update."""
        if self._is_function and self._generated:
            # Libraries that number their vertices leave no gap for one that was removed.
            numbered = all(name.isdigit() for name in names)
            self._vertex_of = {name: i for i, name in enumerate(names) if numbered}
        vertices = [self._vertex(name) for name in names]
        listed = [
            (vertices[u], vertices[v], self._weight(w))[: 3 if weighted else 2] for u, v, w in edges
        ]
        graph = self._graph = Graph(vertices, listed, directed, weighted)
        self._scores = None
        self._name_of = {}
        if self._takes_query:
            self._answer = partial(self._factory, graph)
            return True
        made = self._subject = self._factory(graph)
        is_scores = hasattr(made, "items") or isinstance(made, Iterable)
        if self._method in _ALL_SCORES and is_scores and not hasattr(made, self._method):
            self._is_function = True
            self._answer = lambda: made
        else:
            self._require_methods()
            self._answer = lambda *query: getattr(made, self._method)(*query)
        return self._is_function

    def apply(self, updates: list[tuple[str, list[bytes], Distance | None]]) -> None:
        self._scores = None
        self._name_of = {}
        calls = []
        for method, names, weight in updates:
            arguments = [self._vertex(name) for name in names]
            if self._graph.weighted and method in ("insert_edge", "set_weight"):
                arguments.append(self._weight(weight or 1))
            calls.append((method, *arguments))
        if self._batches and hasattr(self._subject, "apply"):
            self._subject.apply(calls)
        else:
            for method, *arguments in calls:
                getattr(self._subject, method)(*arguments)

    def score(self, names: list[bytes]) -> float:
        vertices = [self._vertex(name) for name in names]
        if self._method not in _ALL_SCORES:
            return float(self._answer(vertices))
        if self._scores is None:
            in_order = self._graph if self._is_function else None
            self._scores = Scores(self._answer(), len(names) == 2, self._graph.directed, in_order)
        return self._scores.of(vertices)

    def paths(self, source: bytes, target: bytes) -> list[list[bytes]]:
        found = self._answer(self._vertex(source), self._vertex(target))
        self._name_of = self._name_of or {vertex: name for name, vertex in self._vertex_of.items()}
        return [
            [self._name_of[v] if v in self._name_of else encode(f"<{v!r}>") for v in path]
            for path in islice(found, _MOST_PATHS)
        ]

    def query(self, source: bytes, target: bytes) -> str:
        """The answer as a subject on the command line would print it."""
        answer = self._answer(self._vertex(source), self._vertex(target))
        is_pair = isinstance(answer, tuple | list) and len(answer) == 2
        if self._answers == "distances":
            return self._distance(answer[0] if is_pair else answer)
        if self._answers == "counts":
            return self._number(answer[1] if is_pair else answer)
        if not is_pair:
            raise TypeError(
                f"query returned {answer!r} and not (distance, count); "
                "answers='distances' or answers='counts' declares that"
            )
        return f"{self._distance(answer[0])} {self._number(answer[1])}"

    def tell(self, shrinking: bool, done: int, total: int) -> None:
        if not shrinking:
            self._reporter.tell(done, total)

    def explain(self, error: BaseException) -> tuple[bytes, bytes] | None:
        """The message and the kind of a failure, or None for a declined case."""
        if isinstance(error, Skip):
            return None
        if isinstance(error, _MissingMethod):
            raise TypeError(*error.args)
        if isinstance(error, TooLate):
            kind, message = "a time-out", "a call took longer than timeout= allows"
        elif isinstance(error, Exception):
            kind = type(error).__name__
            message = f"{kind}: {error}"
        else:
            raise error
        frames = traceback.extract_tb(error.__traceback__)
        theirs = [f for f in frames if Path(f.filename).parent != Path(__file__).parent]
        if theirs:
            last = theirs[-1]
            place = f" ({Path(last.filename).name}, line {last.lineno}, in {last.name})"
            message += place
            # Shrinking keeps the kind, and so the place. A hang is stopped at a place of chance.
            kind += "" if isinstance(error, TooLate) else place
        return encode(message), encode(kind)

    def _require_methods(self) -> None:
        if not hasattr(self._subject, self._method):
            raise _MissingMethod(f"{type(self._subject).__name__} has no method {self._method}")
        if self._batches and hasattr(self._subject, "apply"):
            return
        present = [kind for kind in self._allowed if hasattr(self._subject, METHODS[kind])]
        missing = {METHODS[kind] for kind in self._allowed if kind not in present}
        if not self._graph.weighted:
            missing.discard("set_weight")
        if missing:
            raise _MissingMethod(
                f"{type(self._subject).__name__} has no method {' or '.join(sorted(missing))}; "
                f"allow={','.join(present) or 'none'!r} declares that"
            )

    def _vertex(self, name: bytes) -> Any:
        """The caller's own vertex, or for a generated one its number."""
        if name not in self._vertex_of:
            text = name.decode("utf-8", "surrogateescape")
            is_number = name.isdigit() and (name == b"0" or not name.startswith(b"0"))
            fits = self._numbered and is_number and int(text) not in self._taken
            self._vertex_of[name] = int(text) if fits else text
        return self._vertex_of[name]

    def _weight(self, weight: Distance) -> Any:
        return float(weight) if self._floating and isinstance(weight, Decimal) else weight

    def _distance(self, distance: Any) -> str:
        return "inf" if distance is None or distance == math.inf else self._number(distance)

    def _number(self, number: Any) -> str:
        is_float = isinstance(number, numbers.Real) and not isinstance(number, numbers.Rational)
        return repr(float(number)) if is_float and self._floating else digits(number)
