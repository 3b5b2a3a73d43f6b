"""Threads, progress and Ctrl-C. No test here depends on how long something takes."""

import fcntl
import os
import signal
import subprocess
import sys
import threading
import traceback
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest
from support import SQUARE, run_python

import dspc

build = dspc.Index.build
NEVER_DONE = 2**62  # Samples.


@pytest.fixture
def _eager_switching():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


def press_ctrl_c(*_):
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


@pytest.mark.usefixtures("_eager_switching")
def test_readers_see_whole_states_while_a_writer_swaps_vertices():
    # 1 and "1" take turns, and so share a name and a handle in the engine.
    index = build([*SQUARE, ("a", 1)])
    swaps = [
        [("remove_vertex", 1), ("insert_edge", "d", "1")],
        [("remove_vertex", "1"), ("insert_edge", "a", 1)],
    ]
    finished = threading.Event()

    def write():
        try:
            for _ in range(60):
                index.apply(swaps[0])
                index.remove_vertex("1")
                index.insert_edge("d", "1")
                index.reorder()
                index.apply(swaps[1])
        finally:
            finished.set()

    def read(ask):
        seen = set()
        while not finished.is_set():
            with suppress(KeyError, RuntimeError):
                seen.add(ask())
        return seen

    asks = {
        (lambda: index.query("a", 1)): (1, 1),
        (lambda: index.query("a", "1")): (3, 2),
        (lambda: tuple(index.query_many([("a", "1")]).counts)): (2,),
        (lambda: tuple(map(tuple, index.paths("a", 1)))): (("a", 1),),
        (lambda: index.query_all("a")[1]): (1, 1),
    }
    with ThreadPoolExecutor(len(asks) + 1) as pool:
        readers = [pool.submit(read, ask) for ask in asks]
        pool.submit(write).result()
    seen = [reader.result() for reader in readers]
    assert any(seen)
    for found, expected in zip(seen, asks.values(), strict=True):
        assert found <= {expected}
    assert dspc.check(index).passed


@pytest.mark.usefixtures("_eager_switching")
def test_writers_lose_nothing_and_threads_share_an_iterator():
    index = build("diamonds:8", nodetype=int)
    paths = index.paths(0, 24)
    with ThreadPoolExecutor(4) as pool:
        parts = list(pool.map(list, [paths] * 4))
        list(pool.map(lambda v: index.insert_edge(v, v + 1), range(24, 224)))
    assert len({tuple(path) for part in parts for path in part}) == sum(map(len, parts)) == 256
    assert index.query(0, 224) == (216, 256)


def test_an_update_from_inside_a_query_is_refused():
    index = build(SQUARE)

    class Meddler:
        def __hash__(self):
            index.remove_vertex("a")
            return 0

    with pytest.raises(RuntimeError, match="middle of another call"):
        index.query("a", Meddler())
    with pytest.raises(RuntimeError, match="middle of another call"):
        index.query_many([("a", "d")], progress=lambda *_: index.reorder())
    index.query_many([("a", "d")], progress=lambda *_: index.save("g.dspc"))
    assert dspc.load("g.dspc").query("a", "d") == (2, 2)


def test_ctrl_c_stops_a_long_call_during_which_others_may_query():
    index = build(SQUARE)
    answers = []

    def meanwhile(*_):
        answers.append(index.query("a", "d"))
        press_ctrl_c()

    with pytest.raises(KeyboardInterrupt):
        index.estimate_group_betweenness(["b"], NEVER_DONE, progress=meanwhile)
    assert answers == [(2, 2)]
    assert index.delete_edge("a", "b").changed  # It would wait for ever if the work went on.


def test_ctrl_c_stops_a_call_that_waits_for_its_turn():
    index = build(SQUARE)

    def update_meanwhile(*_):
        threading.Timer(0.05, press_ctrl_c).start()
        index.delete_edge("a", "b")

    with pytest.raises(KeyboardInterrupt):
        index.estimate_group_betweenness(["b"], NEVER_DONE, progress=update_meanwhile)
    assert index.query("a", "d") == (2, 2)


def test_ctrl_c_stops_a_read_that_has_no_checkpoints():
    os.mkfifo("pipe")
    interrupted = threading.Event()

    def feed():
        with Path("pipe").open("w"):
            press_ctrl_c()
            interrupted.wait()

    threading.Thread(target=feed, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        build("pipe")
    interrupted.set()


def test_ctrl_c_leaves_a_batch_whole_or_undone():
    index = build(SQUARE)

    class Late:
        def __str__(self):
            press_ctrl_c()
            return "late"

    late = Late()
    with pytest.raises(KeyboardInterrupt):
        index.apply([("remove_vertex", "b"), ("insert_edge", "a", late)])
    assert set(index) in ({"a", "b", "c", "d"}, {"a", "c", "d", late})
    assert dspc.check(index).passed


def test_progress_ends_at_the_total_on_the_callers_thread(capsys):
    index = build("grid:12x12")
    for call in (
        lambda tell: build("grid:12x12", progress=tell),
        lambda tell: index.reorder(progress=tell),
        lambda tell: index.betweenness(progress=tell),
        lambda tell: index.group_betweenness(["5"], progress=tell),
        lambda tell: index.query_many([("0", "1")], progress=tell),
        lambda tell: dspc.check(index, progress=tell),
    ):
        told = []
        call(lambda done, total, told=told: told.append((done, total, threading.get_ident())))
        assert told[-1][0] == told[-1][1] > 0
        assert {thread for _, _, thread in told} == {threading.get_ident()}
    assert capsys.readouterr().err == ""
    index.reorder(progress=True)
    assert "144 of 144" in capsys.readouterr().err


def test_the_interpreter_exits_while_daemon_threads_work():
    result = run_python(
        "import atexit, dspc, threading, time\n"
        "index = dspc.Index.build('grid:9x9')\n"
        "def repeat(call):\n"
        "    while True: call()\n"
        "for call in (index.reorder, lambda: index.query('0', '1'), lambda: index.query_all('0'),\n"
        "             lambda: dspc.verify(dspc.Index.build)):\n"
        "    threading.Thread(target=repeat, args=[call], daemon=True).start()\n"
        "atexit.register(index.save, 'g.dspc')\n"
        "time.sleep(0.2)"
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert dspc.check("g.dspc").passed


@contextmanager
def in_the_middle(call):
    """Hold another thread inside `call(pause)`, where that calls `pause`."""
    inside, may_go_on = threading.Event(), threading.Event()

    def pause(*_):
        inside.set()
        may_go_on.wait()

    with ThreadPoolExecutor(1) as pool:
        result = pool.submit(call, pause)
        inside.wait()
        try:
            yield
        finally:
            may_go_on.set()
    result.result()


def endless_read(index):
    """A call for `in_the_middle` that keeps the engine's threads busy until the pause ends."""

    def call(pause):
        with suppress(ZeroDivisionError):
            index.estimate_group_betweenness(
                ["b"], NEVER_DONE, progress=lambda *_: pause() or 1 / 0
            )

    return call


def paused_queries(index):
    return lambda pause: index.query_many([("a", "d")], progress=pause)


def start(call, *arguments):
    """Start a thread, and leave it time to get as far as it can."""
    thread = threading.Thread(target=call, args=arguments, daemon=True)
    thread.start()
    thread.join(0.1)
    return thread


def within_a_minute(call):
    results = []
    start(lambda: results.append(call())).join(60)
    return results.pop()


@pytest.mark.parametrize("long_read", [endless_read, paused_queries])
def test_queries_overtake_an_update_that_waits_for_a_long_read(long_read):
    index = build(SQUARE)
    with in_the_middle(long_read(index)):
        writer = start(index.delete_edge, "a", "b")
        assert within_a_minute(lambda: index.query("a", "d")) == (2, 2)
        assert within_a_minute(lambda: index.query_many([("a", "d")]).counts[0]) == 2
        assert within_a_minute(lambda: len(index)) == 4
    writer.join()
    assert index.query("a", "d") == (2, 1)


@pytest.mark.parametrize("method", ["betweenness", "edge_betweenness"])
def test_betweenness_holds_up_no_update_and_is_that_of_its_start(method, monkeypatch):
    index = build(SQUARE)
    expected, results = getattr(index, method)(), []
    compute = getattr(dspc._core.Index, method)

    def call(pause):
        monkeypatch.setattr(dspc._core.Index, method, lambda *given: pause() or compute(*given))
        results.append(getattr(index, method)())

    with in_the_middle(call):
        assert within_a_minute(lambda: index.remove_vertex("b")).changed
        assert index.query("a", "d") == (2, 1)
    assert results == [expected]


def test_overlapping_long_reads_do_not_starve_an_update():
    index = build(SQUARE)
    counts = []
    with ExitStack() as first, ExitStack() as second:
        first.enter_context(in_the_middle(paused_queries(index)))
        writer = start(index.delete_edge, "a", "b")
        wait_until_queued(writer)
        second.enter_context(in_the_middle(paused_queries(index)))
        first.close()
        third = start(lambda: counts.extend(index.query_many([("a", "d")]).counts))
        assert within_a_minute(lambda: index.query("a", "d")) == (2, 2)
    third.join()
    assert counts == [1]


def wait_until_queued(writer):
    """With the GIL in our hands, a writer on this line can only be waiting at the gate."""
    while True:
        frame = sys._current_frames()[writer.ident]
        place = frame.f_lasti
        writer.join(0.05)
        if "with self._writing" in traceback.format_stack(frame, 1)[0] and frame.f_lasti == place:
            return


def passes_in_a_child(call):
    """Whether `call` returns true in a forked process. An alarm ends one that hangs."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # Of a fork beside other threads.
        child = os.fork()
    if child == 0:
        passed = False
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(60)
            passed = call()
        finally:
            os._exit(0 if passed else 1)
    return os.waitpid(child, 0)[1] == 0


@pytest.mark.parametrize("long_read", [endless_read, paused_queries])
def test_a_child_works_though_others_were_reading_or_waiting_at_the_fork(long_read):
    index = build(SQUARE)

    def use():
        before = index.query("a", "d")
        index.apply([("delete_edge", "a", "c")])
        return (before, index.query("a", "d")) == ((2, 2), (2, 1)) and dspc.check(index).passed

    with in_the_middle(long_read(index)):
        writer = start(index.remove_vertex, "b")
        assert passes_in_a_child(use)
    writer.join()
    assert set(index) == {"a", "c", "d"}


@pytest.mark.parametrize(
    "work",
    [
        lambda index: index.estimate_group_betweenness(["5"], 300),  # Holds TBB's locks,
        lambda _: build("grid:9x9", order="dissection"),  # Scotch's,
        lambda index: index.save("g.dspc"),  # and a file's.
    ],
)
def test_a_child_inherits_no_lock_of_the_engine(work):
    index = build("grid:20x20")
    finished = threading.Event()

    def repeat():
        while not finished.is_set():
            work(index)

    with ThreadPoolExecutor(2) as pool:
        workers = [pool.submit(repeat) for _ in range(2)]
        try:
            assert all(passes_in_a_child(lambda: [work(index)]) for _ in range(60))
        finally:
            finished.set()
    for worker in workers:
        worker.result()


def test_a_child_refuses_an_index_that_was_being_updated_at_the_fork():
    index, other = build(SQUARE), build(SQUARE)

    def insert(pause):
        index.insert_edge("a", type("Slow", (), {"__str__": lambda _: pause() or "slow"})())

    def use():
        for call in (lambda: index.query("a", "d"), index.reorder, lambda: index.save("g.dspc")):
            with pytest.raises(dspc.UnusableIndex, match="forked while another thread"):
                call()
        return other.query("a", "d") == (2, 2)

    with in_the_middle(insert):
        assert passes_in_a_child(use)
    assert len(index) == 5


def test_a_long_call_ends_in_a_child_that_its_own_callback_forked():
    result = run_python(
        "import dspc, os, signal\n"
        "def fork(*_):\n"
        "    if child := os.fork(): os._exit(os.waitpid(child, 0)[1] != 0)\n"
        "    signal.alarm(60)\n"
        "index = dspc.Index.build('path:9')\n"
        f"try: index.estimate_group_betweenness(['4'], {NEVER_DONE}, progress=fork)\n"
        "except RuntimeError as error: print(error, index.delete_edge('0', '1').changed)"
    )
    assert result.stdout == "the process forked during this call; its parent goes on True\n"


@pytest.mark.parametrize("save", ["index.save('pipe')", "atexit.register(index.save, 'pipe')"])
def test_a_script_that_ctrl_c_ends_finishes_its_save(save):
    build("grid:30x30").save("whole.dspc")
    whole = Path("whole.dspc").read_bytes()
    assert len(whole) > 2**17  # More than a pipe holds, so the save lasts until we read.
    os.mkfifo("pipe")
    code = f"import atexit, dspc\nindex = dspc.load('whole.dspc')\n{save}"
    with (
        subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE) as script,
        Path("pipe").open("rb") as pipe,
    ):
        first = pipe.read(1)
        script.send_signal(signal.SIGINT)
        with suppress(subprocess.TimeoutExpired):
            script.wait(0.5)  # Its chance to leave early.
        assert first + pipe.read() == whole
        assert b"KeyboardInterrupt" in script.stderr.read()


def test_ctrl_c_ends_a_script_whose_save_still_waits_for_another_writer():
    Path("g.dspc").write_text("another's")
    with Path("g.dspc").open() as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        result = run_python(
            "import dspc, signal, threading\n"
            "index = dspc.Index.build('path:3')\n"
            "threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()\n"
            "index.save('g.dspc')"
        )
    assert result.returncode == -signal.SIGINT
    assert Path("g.dspc").read_text() == "another's"
