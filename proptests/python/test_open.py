"""Files that stay open: one writer, any number of readers, threads and forks."""

import itertools
import os
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from support import KINDS, SQUARE, WEIGHTS, edge_set, networkx_answers, random_graph, run_python

import dspc

build = dspc.Index.build
FILE = "open.dspc"


@pytest.fixture
def square():
    build(SQUARE).save(FILE)


def is_locked():
    try:
        dspc.open(FILE, write=True, timeout=0).close()
    except TimeoutError:
        return True
    return False


def every_reading_call(index):
    vertices = sorted(index)
    pairs = list(itertools.product(vertices, vertices))
    return {
        "sizes": (len(index), index.edge_count, index.directed, index.weighted, -1 in index),
        "graph": (index.order(), index.graph()),
        "edges": [(index.weight(*pair), index.has_edge(*pair)) for pair in pairs],
        "neighbours": [index.neighbours(v, reverse=True) for v in vertices],
        "query": [(index.query(*pair), index.query(*pair, avoid=[3])) for pair in pairs],
        "query_many": [column.tolist() for column in index.query_many(pairs)],
        "from one": (index.query_all(0), index.query_targets(0, vertices), index.recommend(0)),
        "paths": [sorted(index.paths(*pair, avoid=[3])) for pair in pairs],
        "dag": (set(index.path_dag(0, 1).edges), index.sample_paths(0, 1, 3, seed=1)),
        "betweenness": pytest.approx(index.betweenness(sources=[0, 1]) | index.edge_betweenness()),
        "group": pytest.approx(index.group_betweenness([2, 3])),
        "labels": index.layout != "search"
        and [index.labels(v, reverse=r) for v in vertices for r in (False, True)],
        "check": dspc.check(index).passed,
    }


def assert_same(found, expected):
    for call, value in every_reading_call(found).items():
        assert getattr(value, "expected", value) == expected[call], call


@pytest.mark.parametrize("layout", ["pruned", "tree", "search"])
@pytest.mark.parametrize(("directed", "weighted"), KINDS)
def test_writer_and_reader_answer_as_an_index_does(directed, weighted, layout):
    random = Random(3)
    graph = random_graph(random, directed, weighted, vertices=9, edges=16)
    index = build(graph, weighted=weighted, layout=layout)
    index.save(FILE)
    reader = dspc.open(FILE, nodetype=int)
    assert_same(reader, every_reading_call(index))
    with dspc.open(FILE, write=True, nodetype=int, layout=layout) as writer:
        assert writer.layout == layout
        weight = [random.choice(WEIGHTS)] if weighted else []
        for each in (index, writer):
            each.insert_edge(0, 20, *weight)
            each.remove_vertex(5)
            each.apply([("add_vertex", 21), ("add_vertex", 22)])
            each.insert_edges([(21, 1, *weight), (20, 21, *weight)])
            each.delete_edges([min(graph.subgraph(range(5)).edges)])
        expected = every_reading_call(index)
        assert reader.query_all(5) == networkx_answers(graph, 5)
        assert (reader.refresh(), reader.refresh()) == (True, False)
        assert_same(writer, expected)
        assert_same(reader, expected)
    index.save("plain.dspc")
    assert Path(FILE).read_bytes() == Path("plain.dspc").read_bytes()


def test_tables_and_errors_are_an_indexs():
    build([("a", "b", 1), ("b", "c", 2)]).save(FILE)
    with dspc.open(FILE, write=True, precision=1) as writer:
        assert writer.match([("a", "b", 1), ("a", "c", 3)]).applied == 2
        assert writer.set_weights([("a", "b", 0.54)]).applied == 1
        with pytest.raises(KeyError, match="'z'"):
            writer.query("a", "z")
        with pytest.raises(dspc.InvalidArgument) as single:
            writer.insert_edge("a", "c", 4)
        assert type(single.value) is dspc.InvalidArgument
        with pytest.raises(dspc.InvalidBatch, match="update 1"):
            writer.apply([("add_vertex", "y"), ("remove_vertex", "z")])
        assert edge_set(dspc.load(FILE)) == edge_set(build([("a", "b", 0.5), ("a", "c", 3)]))
        assert "y" not in writer


def test_checkpoint_reorder_save_and_close(square):
    reader, writer = dspc.open(FILE), dspc.open(FILE, write=True)
    for empty_the_journal in (writer.checkpoint, writer.reorder, lambda: writer.save(FILE)):
        for _ in range(10):
            writer.apply([("add_vertex", "e" * 50)]), writer.remove_vertex("e" * 50)
        size = os.path.getsize(FILE)
        empty_the_journal()
        assert os.path.getsize(FILE) < size - 1000
        assert is_locked()
    with pytest.raises(ValueError, match="keeps its layout"):
        writer.reorder(layout="search")
    with pytest.raises(TypeError, match="one writer"):
        pickle.dumps(writer)
    paths = writer.paths("a", "d")
    writer.remove_vertex("b")
    writer.save("copy.dspc")
    assert len(list(paths)) == 2
    assert reader.refresh()
    assert reader.query("a", "d") == dspc.load("copy.dspc").query("a", "d") == (2, 1)
    for index in (reader, writer):
        index.close()
        index.close()
        for call in ("query", "weight", "paths"):
            with pytest.raises(RuntimeError, match="closed"):
                getattr(index, call)("a", "d")
    with pytest.raises(RuntimeError, match="closed"):
        writer.add_vertex("e")
    dspc.open(FILE, write=True, layout="search").close()
    assert dspc.open(FILE).layout == "search"


def test_any_hashable_is_a_vertex_unless_the_file_could_not_tell_it_apart(square):
    thing = object()
    with dspc.open(FILE, write=True) as writer:
        writer.insert_edges([("d", (1, 2)), ((1, 2), thing), (thing, 7)])
        assert list(writer.paths("d", 7)) == [["d", (1, 2), thing, 7]]
        with pytest.raises(ValueError, match="'7' and 7 would have the same name"):
            writer.insert_edge("a", "7")
        writer.remove_vertex(7)
        writer.insert_edge("a", "7")
    assert dspc.open(FILE).query("7", "(1, 2)") == (4, 2)


def test_a_readers_vertices_are_those_of_load():
    build([("007", "8")]).save(FILE)
    reader = dspc.open(FILE, nodetype=int)
    assert reader.query(7, 8) == (1, 1)
    assert ["8" in reader, 9 in reader, 8 in dspc.open(FILE)] == [False] * 3
    with pytest.raises(KeyError):
        reader.query(7, "8")


def test_a_reader_loads_the_graph_only_when_it_must_and_never_the_labels():
    index = build("grid:30x30", layout="pruned")
    index.save(FILE)
    reader = dspc.open(FILE)
    assert reader.query("0", "31") == (2, 2)
    assert (len(reader), reader.label_count) == (900, index.label_count)
    assert reader.labels("5") == index.labels("5")
    assert reader.memory_bytes == 0
    assert len(list(reader.paths("0", "31"))) == 2
    assert 0 < reader.memory_bytes < index.memory_bytes / 3


def test_a_reader_pickles_as_its_path(tmp_path, monkeypatch):
    build("grid:30x30").save(FILE)
    reader = dspc.open(FILE, nodetype=int)
    reader.query_all(0)
    pickled = pickle.dumps(reader)
    assert len(pickled) < 100 + len(str(tmp_path))
    with dspc.open(FILE, write=True) as writer:
        writer.delete_edge("0", "1")
    monkeypatch.chdir("/")
    assert (reader.query(0, 31), pickle.loads(pickled).query(0, 31)) == ((2, 2), (2, 1))


@pytest.mark.parametrize("write", [False, True])
def test_what_cannot_be_opened(write):
    with pytest.raises(FileNotFoundError, match=FILE):
        dspc.open(FILE, write=write)
    Path(FILE).write_text("a b\n" * 100)
    with pytest.raises(dspc.NotAnIndex, match=FILE):
        dspc.open(FILE, write=write)
    with pytest.raises(TypeError, match="colour"):
        dspc.open(FILE, write=write, colour="red")


def test_a_writer_that_fails_to_open_or_is_dropped_keeps_no_lock(square):
    with pytest.raises(ValueError, match="nodetype refuses") as kept:
        dspc.open(FILE, write=True, nodetype=int)
    assert kept.traceback and not is_locked()
    dspc.open(FILE, write=True).add_vertex("e")
    assert not is_locked()
    assert "e" in dspc.load(FILE)


def test_writers_take_turns_and_lose_nothing(square):
    def add(vertex):
        with dspc.open(FILE, write=True) as writer:
            writer.insert_edge("a", vertex)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add, "stuvwxyz"))
    assert set(dspc.load(FILE)) == set("abcdstuvwxyz")


def test_ctrl_c_ends_the_wait_for_the_lock_and_nothing_takes_it_later(square):
    with dspc.open(FILE, write=True), pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        dspc.open(FILE, write=True)
    dspc.open(FILE, write=True, timeout=60).close()


def test_updates_survive_a_kill(square):
    killed = run_python(f"""if True:
        import dspc, os
        writer = dspc.open({FILE!r}, write=True)
        writer.insert_edge("d", "e")
        os.kill(os.getpid(), 9)""")
    assert killed.returncode == -9
    assert dspc.open(FILE).query("a", "e") == (3, 2)
    with dspc.open(FILE, write=True, timeout=0) as writer:
        assert writer.query("a", "e") == (3, 2)


def test_queries_go_on_in_the_middle_of_an_update(square):
    class Slow:
        def __str__(self):  # It is called while the update has the index to itself.
            with ThreadPoolExecutor(1) as pool:
                seen.append(pool.submit(lambda: len(list(writer.paths("a", "d")))).result(60))
                seen.append(pool.submit(writer.query, "a", "d").result(60))
            return "slow"

    seen = []
    with dspc.open(FILE, write=True) as writer:
        writer.add_vertex(Slow())
    assert seen == [2, (2, 2)]


def test_an_update_from_within_a_read_is_refused_rather_than_stuck(square):
    with dspc.open(FILE, write=True) as writer:
        for update in (writer.add_vertex, writer.remove_vertex, lambda _: writer.close()):
            with pytest.raises(RuntimeError, match="middle of another call"):
                writer.query_many([("a", "d")], progress=lambda *_, call=update: call("b"))
        assert writer.query("a", "d") == (2, 2)


def test_each_concurrent_read_sees_a_whole_state():
    graph = nx.grid_2d_graph(12, 12)
    build([], layout="pruned").save(FILE)
    hub = [("insert_edge", "hub", vertex) for vertex in list(graph)[::5]]
    states = [networkx_answers(graph, (0, 0))]
    states.append(networkx_answers(nx.Graph([*graph.edges, *(e[1:] for e in hub)]), (0, 0)))
    done = threading.Event()

    def read():
        while not done.is_set():
            assert writer.query_all((0, 0)) in states
            assert writer.query((0, 0), (11, 11)) in [state[11, 11] for state in states]

    with dspc.open(FILE, write=True) as writer, ThreadPoolExecutor(2) as pool:
        writer.insert_edges(graph)
        readers = [pool.submit(read) for _ in range(2)]
        try:
            for _ in range(15):
                writer.apply(hub)
                writer.remove_vertex("hub")
        finally:
            done.set()
        for reader in readers:
            reader.result()


def test_a_forked_child_neither_touches_the_file_nor_keeps_its_lock(square):
    found = run_python(f"""if True:
        import dspc, gc, os
        (checked, tell), (orphaned, alive) = os.pipe(), os.pipe()
        with dspc.open({FILE!r}, write=True) as writer:
            writer.insert_edge("d", "e")
            writer.checkpoint()
            before = os.stat({FILE!r})
            if os.fork():
                os.close(tell), os.read(checked, 1)
                writer.insert_edge("e", "f")
                os.kill(os.getpid(), 9)
            for call in (writer.checkpoint, writer.order, lambda: writer.add_vertex("x"),
                         lambda: writer.query("a", "d")):
                try:
                    call()
                except dspc.UnusableIndex as error:
                    print("forked" in str(error))
        try:
            dspc.open({FILE!r}, write=True, timeout=0)
        except TimeoutError:
            print("locked", os.path.samestat(before, os.stat({FILE!r})))
        os.close(tell), os.close(alive), os.read(orphaned, 1)
        with dspc.open({FILE!r}, write=True, timeout=20) as own:
            del writer, call
            gc.collect()
            print(own.query("a", "f").count, own.add_vertex("g").changed)""")
    assert found.stdout.split() == ["True"] * 4 + ["locked", "True", "2", "True"], found.stderr
