"""An adapter takes a `Graph`, and gives a function that answers one query.

If that function has a method `update`, it is given each batch of updates. Only a library's public
interface is called.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

Answerer = Callable[..., Any]


class Update(NamedTuple):
    sign: str
    """As in a trace: "+", "-" or "="."""
    u: int
    v: int
    weight: float = 1


@dataclass
class Graph:
    """Its vertices are 0 to n - 1. Without weights, each edge weighs 1."""

    directed: bool
    weighted: bool
    n: int = 0
    edges: dict[tuple[int, int], float] = field(default_factory=dict)

    def unweighted(self) -> "Graph":
        """Itself, for a call that takes no weights."""
        if self.weighted:
            raise Skip
        return self

    def by_edge(self, scores: Any) -> Answerer:
        """Answers from scores in the order of `edges`."""
        table = dict(zip(self.edges, scores, strict=True))
        return lambda u, v: table[u, v] if (u, v) in table else table[v, u]


class Skip(Exception):
    """The case is outside what the library's documentation allows."""
