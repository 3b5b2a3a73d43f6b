"""The way to both kinds of open file."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Literal, TypedDict, overload

from ._file import IndexFile
from ._index import Deletion, engine_settings, file_name
from ._live import LiveIndex
from ._numbers import Weights
from ._types import Layout, Path, Vertex, Weight

if TYPE_CHECKING:
    from typing_extensions import Unpack


class WriterOptions(TypedDict, total=False):
    timeout: float | None
    precision: int | None
    min_weight: Weight | None
    layout: Layout
    deletion: Deletion
    auto_reorder: bool
    max_memory: int | None


@overload
def open(
    path: Path,
    *,
    write: Literal[False] = False,
    nodetype: Callable[[str], Vertex] | None = None,
    threads: int | None = None,
) -> IndexFile: ...
@overload
def open(
    path: Path,
    *,
    write: Literal[True],
    nodetype: Callable[[str], Vertex] | None = None,
    threads: int | None = None,
    **options: Unpack[WriterOptions],
) -> LiveIndex: ...
def open(
    path: Path,
    *,
    write: bool = False,
    nodetype: Callable[[str], Vertex] | None = None,
    threads: int | None = None,
    **options: Unpack[WriterOptions],
) -> IndexFile | LiveIndex:
    """Open a saved index: as an `IndexFile` for reading, or with `write` as a `LiveIndex`.

    A writer takes the arguments of `load`; `layout` converts the file. It waits while another
    writer has the file, or raises TimeoutError after `timeout` seconds. Readers never wait.

    >>> dspc.Index.build([("a", "b")]).save("pair.dspc")
    >>> with dspc.open("pair.dspc", write=True) as writer, dspc.open("pair.dspc") as reader:
    ...     writer.insert_edge("b", "c").changed, reader.refresh(), reader.query("a", "c")
    (True, True, Answer(distance=2, count=1))
    """
    file = file_name(path)
    if not os.path.isabs(file):  # A refresh, or a pickled copy, may have another working folder.
        file = os.path.join(os.getcwdb(), file)
    for keyword in options:
        if keyword not in WriterOptions.__annotations__:
            raise TypeError(f"unexpected keyword argument {keyword!r}")
        if not write:
            raise TypeError(f"{keyword}= needs write=True")
    if not write:
        return IndexFile(file, nodetype, threads)
    settings = engine_settings(
        options.get("layout", "auto"),
        options.get("deletion", "local"),
        threads,
        options.get("auto_reorder", False),
        options.get("max_memory"),
    )
    weights = Weights.of(options.get("precision"), options.get("min_weight"))
    return LiveIndex(file, nodetype, weights, settings, options.get("timeout"))
