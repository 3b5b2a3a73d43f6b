"""Each error is also of the built-in family that a Python programmer would catch."""

import re
from collections.abc import Hashable, Mapping
from typing import Any

_KEYWORDS = {
    "--directed": "directed=True",
    "--undirected": "directed=False",
    "--weighted": "weighted=True",
    "--unweighted": "weighted=False",
    "--header": "header=True",
    "--no-header": "header=False",
    "--size-line": "size_line=True",
    "--no-size-line": "size_line=False",
    "--ignore-sizes": "ignore_sizes=True",
    "--skip-incomplete": "skip_incomplete=True",
    "--all-kinds": "all_kinds=True",
    "--edges-only": "edges_only=True",
    "--integer-weights": "integer_weights=True",
    "--batches": "batches=True",
    "--connected": "connected=True",
    "--keep-going": "keep_going=True",
}
_NAME = (
    "(?:source|target|weight)(?=-column)|precision|min-weight|decimal-mark|format|delimiter|"
    "comments|skip-lines|names|encoding|member|answers|scale|allow|tolerance|timeout|seconds|updates|"
    "seed|shrink-seconds|max-(?:count|distance|hops|weight|vertices)"
)
# Any other word after an option belongs to the sentence.
_WORD = (
    "edgelist|adjlist|matrix|csv|tsv|konect|mtx|metis|dimacs|pajek|gml|graphml|gexf|json|lgl|sif|"
    "id|label|point|comma|semicolon|space|tab|none|both|distances|counts|"
    "weights?|value|cost|length|distance|dist|"
    "paths|(?:edge-|group-)?betweenness|"
    "plain|(?:,?(?:normalized|endpoints|ordered))+(?:,[0-9.e+-]*[0-9])?|"
    "(?:,?(?:insert|delete|increase|decrease|add-vertex|remove-vertex))+"
)
_FLAG = re.compile(
    rf"(?<![\w'-])(?:(?P<switch>{'|'.join(_KEYWORDS)})|--(?P<name>{_NAME})(?:-column)?"
    rf"(?: (?:(?P<word>{_WORD})|(?P<value>[A-Z]+|\d(?:[\d.e+-]*\d)?|'[^']*')))?)(?![\w-])"
)


def with_keywords(message: str) -> str:
    """Spell the command's options in a message as this package's arguments.

    >>> with_keywords("--min-weight W raises it, and --format csv --no-header reads it")
    "min_weight=W raises it, and format='csv' header=False reads it"
    >>> with_keywords("--weight-column names one, and --tolerance 1e-9 declares that.")
    'weight= names one, and tolerance=1e-9 declares that.'
    """

    def keyword(flag: re.Match[str]) -> str:
        if flag["switch"]:
            return _KEYWORDS[flag["switch"]]
        value = repr(flag["word"]) if flag["word"] else flag["value"] or ""
        return f"{flag['name'].replace('-', '_')}={value}"

    return _FLAG.sub(keyword, message)


class Error(Exception):
    """The base of this package's own errors."""


class InvalidArgument(Error, ValueError):
    """The request makes no sense, and nothing has changed."""


class UnknownVertex(Error, KeyError):
    """The index has no such vertex. As for a dict, the key is the only argument."""

    _known: Mapping[Hashable, bytes] | None = None
    """The index's vertices. Only printing the error searches them, so catching it stays cheap."""

    def __str__(self) -> str:
        from ._names import near_vertices

        near = near_vertices(self.args[0], self._known or {})
        return f"unknown vertex {self.args[0]!r}" + "".join(f"; did you mean {v!r}?" for v in near)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args


class WeightOverflow(InvalidArgument, OverflowError):
    """The weights are too large or too fine to be summed exactly."""


class InvalidBatch(InvalidArgument):
    """The update at `position`, counted from 0, is invalid. None of the batch was applied."""

    def __init__(self, position: int, cause: str) -> None:
        super().__init__(position, cause)
        self.position = position
        self.cause = cause

    def __str__(self) -> str:
        return f"update {self.position} of the batch: {self.cause}"


class InputError(Error, ValueError):
    """A graph file cannot be read. `line` counts from 1, and is 0 for the file as a whole."""

    def __init__(self, file: str, line: int, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = with_keywords(cause)

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.cause}"


class InputWarning(UserWarning):
    """The reader of a graph had to guess, round, or leave something out."""


class LongBuildWarning(UserWarning):
    """The labels that are being built will take over a minute."""


class NotAnIndex(Error, ValueError):
    """The file is of some other kind."""


class NewerFormat(Error, ValueError):
    """A later release saved the file, in a format that this one does not know."""


class DamagedIndex(Error, ValueError):
    """The file is cut off, fails a checksum, or describes no index."""


class MemoryLimitExceeded(Error, MemoryError):
    """The index would outgrow `max_memory`, or the machine's memory."""


class UnusableIndex(Error, RuntimeError):
    """The index is closed, belongs to the parent of a fork, or had an update cut short."""
