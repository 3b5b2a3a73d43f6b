"""How a graph is to be read, and what comes of it."""

import sys
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypedDict

from . import _core
from ._errors import InputWarning, with_keywords
from ._names import Names
from ._numbers import Weights
from ._types import Vertex


class FileOptions(TypedDict, total=False):
    """The command's options for reading a file. The first three suit tables and graphs too."""

    skip_incomplete: bool
    decimal_mark: str
    names: Literal["id", "label"]
    format: str
    header: bool
    delimiter: str
    comments: str
    skip_lines: int
    ignore_sizes: bool
    size_line: bool
    encoding: str
    member: str
    nodetype: Callable[[str], Vertex]


@dataclass(frozen=True)
class Reading:
    """The arguments of `Index.build` that say how to read a graph."""

    weight: Any = None
    directed: bool | None = None
    weighted: bool | None = None
    source: Any = None
    target: Any = None
    weights: Weights = field(default_factory=Weights)
    file_options: Mapping[str, Any] = field(default_factory=dict)
    needs_weights: Literal["none", "some", "all"] = "none"
    """Which edges of a weighted graph object must have a weight. The others weigh 1."""
    keep_lines: bool = False

    def options(self, **more: Any) -> dict[str, Any]:
        """As the readers take them."""
        least = self.weights.least
        options = {
            **self.file_options,
            "directed": None if self.directed is None else bool(self.directed),
            "weighted": None if self.weighted is None else bool(self.weighted),
            "precision": self.weights.precision,
            "min_weight": None if least is None else str(least),
            "keep_lines": self.keep_lines,
            **more,
        }
        return {keyword: value for keyword, value in options.items() if value is not None}


class Read(NamedTuple):
    graph: _core.Graph
    names: Names
    report: _core.ReadReport


def warn(note: str, category: type[Warning] = InputWarning) -> None:
    """Blames the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("dspc._"):
        frame, level = frame.f_back, level + 1
    warnings.warn(with_keywords(note), category, stacklevel=level)
