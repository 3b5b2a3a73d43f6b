"""Count shortest paths in a graph that keeps changing, and test other code that does.

>>> index = dspc.Index.build([("ann", "bob"), ("ann", "cy"), ("bob", "dee"), ("cy", "dee")])
>>> index.query("ann", "dee")
Answer(distance=2, count=2)
>>> index.delete_edge("ann", "cy").changed
True
>>> index.query("ann", "dee")
Answer(distance=2, count=1)
"""

from ._check import CheckReport, check
from ._core import __version__
from ._dag import PathDag
from ._driver import Skip
from ._errors import (
    DamagedIndex,
    Error,
    InputError,
    InputWarning,
    InvalidArgument,
    InvalidBatch,
    LongBuildWarning,
    MemoryLimitExceeded,
    NewerFormat,
    NotAnIndex,
    UnknownVertex,
    UnusableIndex,
    WeightOverflow,
)
from ._estimate import Costs, Forecast, estimate
from ._file import IndexFile
from ._index import Index, load
from ._live import LiveIndex
from ._open import open as open
from ._types import Answer, Answers, BatchReport, Estimate, Graph, UpdateReport
from ._verify import VerificationError, VerifyReport, WeakPassWarning, verify

# Without `open`, so that `from dspc import *` leaves the built-in one alone.
__all__ = [
    "Answer",
    "Answers",
    "BatchReport",
    "CheckReport",
    "Costs",
    "DamagedIndex",
    "Error",
    "Estimate",
    "Forecast",
    "Graph",
    "Index",
    "IndexFile",
    "InputError",
    "InputWarning",
    "InvalidArgument",
    "InvalidBatch",
    "LiveIndex",
    "LongBuildWarning",
    "MemoryLimitExceeded",
    "NewerFormat",
    "NotAnIndex",
    "PathDag",
    "Skip",
    "UnknownVertex",
    "UnusableIndex",
    "UpdateReport",
    "VerificationError",
    "VerifyReport",
    "WeakPassWarning",
    "WeightOverflow",
    "__version__",
    "check",
    "estimate",
    "load",
    "verify",
]

# Tracebacks and pickles name these classes, and should not name private modules.
for _public in map(globals().get, __all__):
    if isinstance(_public, type) and issubclass(_public, Index | IndexFile | LiveIndex | Exception):
        _public.__module__ = __name__
