import runpy
import signal
import subprocess
from math import inf
from pathlib import Path

import networkx as nx
import pytest
from support import ROOT, networkx_answers

import dspc

DynamicCounts = runpy.run_path(ROOT / "tools/python/examples/dynamic_counts.py")["DynamicCounts"]


class Static:
    """Right, and takes no update."""

    def __init__(self, graph):
        self.index = dspc.Index.build(graph)

    def query(self, source, target):
        return self.index.query(source, target)


def failure_of(subject, **options):
    with pytest.raises(AssertionError) as caught:
        dspc.verify(subject, **{"shrink_seconds": 0.3, **options})
    return caught.value


def test_the_examples_fault_is_found_shrunk_and_replayed():
    error = failure_of(DynamicCounts, allow="insert,delete", save="f.case", shrink_seconds=60)
    assert "wrong count" in str(error)
    assert "4 vertices, 3 edges and 1 update" in str(error)
    assert error.cases[0] in str(error)
    assert [file.name for file in Path().iterdir()] == ["f.case"]
    assert failure_of(DynamicCounts, allow="insert,delete", case="f.case").report.cases == 1
    assert dspc.verify(dspc.Index.build, case="f.case").answers > 0
    # Its distances are right all along.
    report = dspc.verify(
        DynamicCounts, allow=["insert", "delete"], answers="distances", updates=300
    )
    assert report.updates > 0
    assert any("directed" in gap for gap in report.not_exercised)


@pytest.mark.command
def test_the_command_reads_a_saved_case():
    failure_of(DynamicCounts, allow="insert,delete", save="f.case")
    subprocess.run(["dspc", "verify", "--case", "f.case"], check=True)


def test_a_missing_method_names_the_declaration():
    with pytest.raises(TypeError, match="no method add_vertex or remove_vertex; allow='insert,del"):
        dspc.verify(DynamicCounts)
    with pytest.raises(TypeError, match="allow='none'"):
        dspc.verify(Static)
    with pytest.raises(ValueError, match="allow takes"):
        dspc.verify(Static, allow="erase")


def test_every_case_stays_inside_what_is_declared():
    seen = []

    def watched(graph):
        seen.append(graph)
        return Static(graph)

    limits = {"max_vertices": 9, "max_weight": 5, "max_distance": 12, "max_count": 3}
    declared = {"allow": "none", "integer_weights": True, "connected": True, **limits}
    dspc.verify(watched, weighted=True, updates=60, **declared)
    assert len(seen) > 20
    for each in seen:
        graph = nx.empty_graph(each.vertices)
        graph.add_weighted_edges_from(each.edges)
        assert len(graph) <= 9
        assert nx.is_connected(graph)
        assert {weight for _, _, weight in each.edges} <= {1, 2, 3, 4, 5}
        answers = [answer for v in graph for answer in networkx_answers(graph, v).values()]
        assert all(distance <= 12 and count <= 3 for distance, count in answers)


def test_a_limit_fails_until_it_is_declared():
    class Narrow(Static):
        def query(self, source, target):
            return super().query(source, target).count % 4

    options = {"allow": "none", "answers": "counts", "max_vertices": 30}
    assert "wrong count" in str(failure_of(Narrow, **options))
    assert dspc.verify(Narrow, max_count=3, updates=50, **options).answers > 0


def test_a_tolerance_admits_floats():
    class Floating(Static):
        def query(self, source, target):
            distance, count = super().query(source, target)
            return inf if distance is None else float(distance) * (1 + 1e-13), float(count)

    options = {"allow": "none", "weighted": True, "max_vertices": 30, "max_weight": 100}
    assert dspc.verify(Floating, tolerance=1e-9, updates=50, **options).answers > 0
    failure_of(Floating, **options)


def test_an_exception_is_a_failure_with_its_place():
    class Crashing(DynamicCounts):
        def delete_edge(self, u, v):
            raise KeyError("lost")

    error = failure_of(Crashing, allow="delete")
    assert "KeyError: 'lost' (test_verify.py, line" in str(error)
    error = failure_of(Crashing, allow="insert,delete", keep_going=True, updates=400)
    assert len(error.cases) == 2


@pytest.mark.parametrize("answer", [None, "2 1", (1, None), (1, -1), (float("nan"), 1), (1, 1.5)])
def test_nonsense_is_a_failure(answer):
    class Odd(Static):
        def query(self, source, target):
            return answer

    assert failure_of(Odd, allow="none").cases


def test_a_hang_is_a_failure():
    class Hanging(Static):
        def query(self, source, target):
            while True:
                pass

    assert "timeout=" in str(failure_of(Hanging, allow="none", timeout=0.05))


def test_one_hang_does_not_use_up_the_search():
    class Hanging(DynamicCounts):
        def delete_edge(self, u, v):
            while True:
                pass

    error = failure_of(Hanging, allow="delete", timeout=0.5, keep_going=True, seconds=0.4)
    assert error.report.cases > 1


def test_an_exception_does_not_shrink_to_one_from_another_place():
    class Crashing(Static):
        def __init__(self, graph):
            super().__init__(graph)
            if len(graph.edges) < 7:
                raise IndexError

        def query(self, source, target):
            raise IndexError

    error = failure_of(Crashing, graph=nx.grid_2d_graph(3, 3), allow="none", shrink_seconds=60)
    assert "in __init__" not in str(error)
    assert "7 edges" in str(error)


def test_a_random_seed_is_printed_and_failures_are_met_again(capsys):
    options = {"allow": "insert,delete", "failures": Path("saved/cases")}
    first = failure_of(DynamicCounts, seed=None, **options)
    assert f"seed {capsys.readouterr().err.split('seed=')[1].strip()}," in str(first)
    again = failure_of(DynamicCounts, seed=None, updates=0, **options)
    assert "replayed 1 saved failure" in str(again)
    assert again.report.cases == 1
    Path("saved/cases/bad.case").write_text("nonsense")
    with pytest.raises(ValueError, match=r"bad\.case:1: "):
        dspc.verify(dspc.Index.build, **options)


def test_a_weak_pass_warns_whoever_chose_its_length():
    with pytest.warns(dspc.WeakPassWarning, match="and 2000 updates"):
        dspc.verify(dspc.Index.build, updates=2000, max_vertices=4)


def test_a_subject_may_decline_but_not_everything():
    def small(graph):
        if len(graph.vertices) > 6:
            raise dspc.Skip
        return Static(graph)

    def nothing(_):
        raise dspc.Skip

    report = dspc.verify(small, allow="none", updates=60)
    assert 0 < report.skipped < report.cases
    assert failure_of(nothing, updates=20).cases == []


def test_ctrl_c_is_no_failure():
    def interrupted(_):
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        dspc.verify(interrupted)


def test_a_graph_of_ones_own_keeps_its_vertices():
    graphs, told = [], []

    def watched(graph):
        graphs.append(graph)
        return dspc.Index.build(graph)

    grid = nx.grid_2d_graph(3, 3)
    report = dspc.verify(watched, grid, updates=40, progress=lambda done, _: told.append(done))
    assert report.updates == 40
    assert set(graphs[0].vertices) == set(grid)
    assert told
