"""The checker of a whole index."""

from dataclasses import dataclass, field

from . import _core
from ._errors import DamagedIndex
from ._file import IndexFile
from ._index import Index, file_name, thread_count
from ._live import LiveIndex
from ._running import run
from ._types import Path, Progress


@dataclass(frozen=True)
class CheckReport:
    """What `check` found. It is true if the index passed, and prints as a report."""

    passed: bool
    violations: list[str]
    """The first few things that are wrong."""
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self.text.rstrip("\n")


def check(
    index: Index | LiveIndex | IndexFile | Path,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> CheckReport:
    """Check every label of an index, or of a saved one, with code that the engine does not share.

    A pass shows that every pair's answer is right. A damaged file fails, and raises nothing.
    `progress` starts anew for each of the three invariants. The search layout has no labels: the
    report says so, and a pass shows only that some sampled answers are right.

    >>> dspc.check(dspc.Index.build("grid:5x5")).passed
    True
    """
    count = thread_count(threads)
    if isinstance(index, Index | LiveIndex):
        found = run(lambda monitor: index._core.check(count, monitor), progress, index._reading)
        return CheckReport(*found)
    try:
        if isinstance(index, IndexFile):
            found = run(lambda monitor: index._file.check(count, monitor), progress, index._reading)
        else:
            file = file_name(index)
            found = run(lambda monitor: _core.IndexFile(file).check(count, monitor), progress)
        return CheckReport(*found)
    except DamagedIndex as error:
        return CheckReport(False, [str(error)], f"file: {error}\nThe index is damaged.")
