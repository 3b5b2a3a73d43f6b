"""Graphs from files, from other libraries and from lists."""

import errno
import os
from typing import Any

from . import _core
from ._errors import InvalidArgument
from ._names import Names
from ._objects import read_object
from ._reading import FileOptions, Read, Reading, warn
from ._running import run
from ._types import Path

__all__ = ["FileOptions", "Reading", "read", "read_with_report"]


def read(graph: Any, reading: Reading) -> tuple[_core.Graph, Names]:
    """The engine's graph for anything that `Index.build` takes, and the names of its vertices."""
    return read_with_report(graph, reading)[:2]


def read_with_report(graph: Any, reading: Reading) -> Read:
    for keyword in reading.file_options.keys() - FileOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {keyword!r}")
    if reading.weight is not None and reading.weighted is False:
        raise InvalidArgument("weight= contradicts weighted=False")
    if isinstance(graph, str | os.PathLike):
        found = _read_file(graph, reading)
    else:
        for keyword in reading.file_options.keys() - {"skip_incomplete", "decimal_mark", "names"}:
            raise TypeError(f"{keyword}= is for files")
        found = read_object(graph, reading)
    for note in found.report.notes():
        warn(note)
    return found


def _read_file(file: Path, reading: Reading) -> Read:
    path = os.fsencode(file)
    nodetype = reading.file_options.get("nodetype")
    if isinstance(file, str) and _core.is_graph_spec(path) and not os.path.exists(path):
        graph = run(
            lambda _: _core.generate_graph(path, bool(reading.directed), bool(reading.weighted))
        )
        return Read(graph, Names.of_file(graph.names(), nodetype), _core.ReadReport())

    if file != "-":
        _require_readable(file)
    columns = {"source": reading.source, "target": reading.target, "weight": reading.weight}
    options = reading.options(
        **{k: str(v) if isinstance(v, int) else v for k, v in columns.items()}
    )
    if options.get("comments") == "none":
        options["comments"] = ""
    graph, report = run(lambda _: _core.read_graph(path, options))
    return Read(graph, Names.of_file(graph.names(), nodetype), report)


def _require_readable(file: Path) -> None:
    """Raise the OSError that open() would, without opening what may be a pipe."""
    os.stat(file)
    for code, is_so in (
        (errno.EISDIR, os.path.isdir(file)),
        (errno.EACCES, not os.access(file, os.R_OK)),
    ):
        if is_so:
            raise OSError(code, os.strerror(code), os.fspath(file))
