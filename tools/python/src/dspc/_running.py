"""Long calls run on a thread of their own, so that the caller's can report and be interrupted."""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import nullcontext, suppress
from typing import TypeVar

from . import _core
from ._errors import LongBuildWarning
from ._reading import warn
from ._types import Progress

_Result = TypeVar("_Result")
_SECONDS_BETWEEN_REPORTS = 0.1
_LONG_BUILD_SECONDS = 60


class Reporter:
    """Passes progress to a function, or with `True` shows it on standard error."""

    def __init__(self, progress: Progress) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError(f"progress must be True or a function, not {progress!r}")
        self._progress = progress
        self._last = (0, 0)
        self._warned = False

    def __enter__(self) -> "Reporter":
        return self

    def __exit__(self, *_: object) -> None:
        if self._progress is True and self._last != (0, 0):
            print(file=sys.stderr)

    def follow(self, monitor: _core.Monitor) -> None:
        seconds, size = monitor.forecast()
        if seconds > _LONG_BUILD_SECONDS and not self._warned:
            self._warned = True
            warn(
                f"the labels will take about {seconds:,.0f} s and {size / 1e6:,.0f} MB to build; "
                'layout="search" needs none, and dspc.estimate(graph) says when they pay',
                LongBuildWarning,
            )
        self.tell(*monitor.progress())

    def tell(self, done: int, total: int) -> None:
        if not self._progress or (done, total) == self._last:
            return
        self._last = (done, total)
        if callable(self._progress):
            self._progress(done, total)
        else:
            line = f"dspc: {done:,} of {total:,}" if total else f"dspc: {done:,}"
            print(f"\r{line:40}", end="", file=sys.stderr, flush=True)


def run(
    work: Callable[[_core.Monitor], _Result],
    progress: Progress = None,
    passage: _core.Passage | None = None,
) -> _Result:
    """Return `work(monitor)`, which is done inside `passage`.

    After Ctrl-C, or an exception from `progress`, the call ends at once. The work ends at its next
    checkpoint, and holds the passage until then. If it is past `Monitor::commit`, as a save that
    has begun is, the interpreter does not exit before it ends.
    """
    monitor = _core.Monitor()
    results: list[_Result] = []
    errors: list[BaseException] = []

    def attempt() -> None:
        try:
            with passage.for_long() if passage else nullcontext():
                if not monitor.cancelled():
                    results.append(work(monitor))
        except BaseException as error:
            errors.append(error)
        finally:
            ended.set()
            finished.release()

    # Ctrl-C can leave an Event's own lock held, so the caller waits on a plain one.
    finished, ended, process = threading.Lock(), threading.Event(), os.getpid()
    finished.acquire()
    with Reporter(progress) as reporter:
        try:
            if passage and passage.knows_caller():
                attempt()  # As in a signal handler: another thread would wait for this one.
            else:
                _start(attempt)
            while not finished.acquire(timeout=_SECONDS_BETWEEN_REPORTS):
                reporter.follow(monitor)
                if os.getpid() != process:
                    raise RuntimeError("the process forked during this call; its parent goes on")
        finally:
            monitor.cancel()
            if monitor.committed() and not ended.is_set() and os.getpid() == process:
                _before_exit(ended.wait)
        if errors:
            raise errors.pop()
        reporter.follow(monitor)
    return results.pop()


def _start(task: Callable[[], None]) -> None:
    try:
        threading.Thread(target=task, name="dspc", daemon=True).start()
    except RuntimeError:  # There are no new threads for a function that runs at exit.
        task()


def _before_exit(wait: Callable[[], object]) -> None:
    """Keep the interpreter alive until `wait` returns. Another Ctrl-C still ends it."""
    if threading.main_thread().is_alive():
        with suppress(RuntimeError):
            threading.Thread(target=wait, name="dspc", daemon=False).start()
            return
    wait()  # The interpreter is exiting, and joins no more threads.
