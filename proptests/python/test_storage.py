"""Vertices of any type in memory, in files and in pickles."""

import copy
import gc
import pickle
import subprocess
import weakref
from decimal import Decimal
from itertools import pairwise
from pathlib import Path

import pytest
from support import SQUARE

import dspc

build = dspc.Index.build


class Station:
    def __str__(self):
        return "station"


def test_any_hashable_comes_back_as_itself():
    vertices = [1, "1", None, "None", (1, 2), frozenset("a"), b"x", 2.5, "", "\0", "\ud800"]
    vertices += ["\udcc3\udca9", "é", Station(), Station(), "1 (1)", int]
    index = build(pairwise(vertices))
    (path,) = index.paths(1, int)
    assert list(map(id, path)) == list(map(id, vertices))
    assert index.query(None, 1) == (2, 1)
    assert list(index.query_all(1)) == vertices


def test_vertices_that_print_alike_are_never_saved_as_one():
    index = build([(1, "1"), ("1", "x")])
    with pytest.raises(ValueError, match=r"1 and '1'|'1' and 1"):
        index.save("g.dspc")
    assert not list(Path().iterdir())
    assert pickle.loads(pickle.dumps(index)).query(1, "x") == (2, 1)
    with pytest.raises(ValueError, match="same name"):
        copy.copy(index).save("g.dspc")

    index.remove_vertex(1)
    index.save("g.dspc")
    assert dspc.check("g.dspc").passed
    assert dspc.load("g.dspc").query("1", "x") == (1, 1)


def test_nodetype_never_merges_names():
    with pytest.warns(dspc.InputWarning, match="two vertices"):
        build([("1", "01"), ("01", "2")]).save("g.dspc")
    with pytest.raises(ValueError, match="would merge"):
        dspc.load("g.dspc", nodetype=int)
    build(SQUARE).save("g.dspc")
    with pytest.raises(ValueError, match="nodetype refuses the name 'a'"):
        dspc.load("g.dspc", nodetype=int)


def test_a_vertex_that_was_asked_about_is_not_taken_for_its_successor():
    index = dspc.Index.build([("a", "b"), ("b", "c")])
    assert index.query("a", "c") == (2, 1)
    index.remove_vertex("c")
    index.insert_edge("a", "d")
    with pytest.raises(dspc.UnknownVertex):
        index.query("a", "c")

    assert index.query("a", "d") == (1, 1)
    index.apply([("remove_vertex", "d"), ("insert_edge", "a", "e"), ("insert_edge", "b", "d")])
    assert index.query("a", "d") == (2, 1)


def test_a_removed_vertex_is_gone_and_released():
    station = Station()
    index = build([(station, 1)])
    index.remove_vertex(station)
    index.insert_edge("station", 1)
    with pytest.raises(KeyError):
        index.query(station, 1)
    alive = weakref.ref(station)
    del station
    gc.collect()
    assert alive() is None


def test_an_index_in_a_cycle_is_collected():
    station = Station()
    station.index = build([(station, 1)])
    station.paths = station.index.paths(station, 1)
    alive = weakref.ref(station)
    del station
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_is_independent_and_keeps_its_settings(clone):
    index = build([((0, 0), 1, 0.5)], directed=True, precision=1, layout="tree")
    other = clone(index)
    other.insert_edge(1, None, 0.26)
    assert other.query((0, 0), None) == (Decimal("0.8"), 1)
    assert (other.directed, other.layout) == (True, "tree")
    assert None not in index


def test_errors_pickle():
    for error in (
        dspc.InputError("g", 2, "why"),
        dspc.InvalidBatch(1, "why"),
        dspc.UnknownVertex(1),
    ):
        assert str(pickle.loads(pickle.dumps(error))) == str(error)


def test_bad_files_raise_and_damage_fails_the_check():
    with pytest.raises(FileNotFoundError, match=r"absent\.dspc"):
        dspc.load("absent.dspc")
    with pytest.raises(FileNotFoundError):
        build(SQUARE).save("absent/g.dspc")
    with pytest.raises(ValueError, match="not the name of a file"):
        build(SQUARE).save("g\0.dspc")
    file = Path("g.dspc")
    file.write_text("a b\n" * 100)
    with pytest.raises(dspc.NotAnIndex):
        dspc.load(file)

    build("grid:9x9").save(file)
    assert dspc.check(file)
    data = bytearray(file.read_bytes())
    data[len(data) // 2] ^= 1
    file.write_bytes(data)
    with pytest.raises(dspc.DamagedIndex):
        dspc.load(file)
    report = dspc.check(file)
    assert not report.passed
    assert "damaged" in str(report)


@pytest.mark.command
def test_the_command_writes_the_same_file():
    Path("g.txt").write_text("3 1\n1 2\n2 10\n10 3\n")
    subprocess.run(["dspc", "build", "g.txt", "-o", "command.dspc"], check=True)
    build([(3, 1), (1, 2), (2, 10), (10, 3)]).save("python.dspc")
    assert Path("python.dspc").read_bytes() == Path("command.dspc").read_bytes()
    version = subprocess.run(["dspc", "--version"], check=True, capture_output=True, text=True)
    assert version.stdout == f"dspc {dspc.__version__}\n"
