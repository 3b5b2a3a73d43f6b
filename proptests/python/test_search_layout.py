"""The layout without labels, paths that avoid vertices, and the forecast of what labels cost."""

import copy
import itertools
import warnings
from random import Random

import networkx as nx
import pytest
from support import KINDS, SQUARE, exact_weight, networkx_answers, random_graph

import dspc

build = dspc.Index.build


def assert_answers(index, graph):
    for source in graph:
        expected = networkx_answers(graph, source)
        assert all(index.query(source, v) == expected.get(v, (None, 0)) for v in graph)


@pytest.mark.parametrize(("directed", "weighted"), KINDS)
def test_conversions_keep_the_answers_and_outlast_a_pickle(directed, weighted):
    graph = random_graph(Random(1), directed, weighted)
    index = build(graph, weighted=weighted, layout="search")
    for layout, outcome in [
        (None, "search"),
        ("tree", "tree"),
        ("search", "search"),
        ("auto", "pruned"),
        (None, "pruned"),
    ]:
        index.reorder(layout=layout)
        index.save("saved.dspc")
        loaded = dspc.load("saved.dspc", nodetype=int)
        assert index.layout == copy.copy(index).layout == outcome
        assert (loaded.layout == "search") == (index.label_count == 0) == (outcome == "search")
        for each in (index, loaded, copy.copy(index)):
            assert_answers(each, graph)


def test_loading_converts_when_a_layout_is_named():
    build(SQUARE, order="degree").save("labels.dspc")
    dspc.load("labels.dspc", layout="search").save("none.dspc")
    assert dspc.load("none.dspc").layout == "search"
    assert dspc.load("none.dspc", layout="pruned").labels("d") == dspc.load("labels.dspc").labels(
        "d"
    )


def test_it_saves_a_vertex_that_once_needed_an_alias():
    index = build([(1, 2), ("1", 2)], layout="search")
    index.remove_vertex(1)
    index.save("saved.dspc")
    assert dspc.load("saved.dspc").query("1", "2") == (1, 1)


def test_labels_and_check_say_that_there_are_none():
    index = build(SQUARE, layout="search")
    index.save("saved.dspc")
    assert repr(index).endswith("4 edges, no labels>")
    for each in (index, dspc.open("saved.dspc")):
        with pytest.raises(dspc.InvalidArgument, match="has no labels"):
            each.labels("a")
    for each in (index, "saved.dspc", dspc.open("saved.dspc")):
        report = dspc.check(each)
        assert report.passed
        assert str(report).startswith("labels: none")
        assert "16 pairs" in str(report)
        assert str(report).endswith("Each answer that was compared is right.")


def test_check_still_verifies_the_file(tmp_path):
    build("grid:20x20", layout="search").save("saved.dspc")
    data = bytearray((tmp_path / "saved.dspc").read_bytes())
    data[len(data) // 2] ^= 1
    (tmp_path / "saved.dspc").write_bytes(data)
    assert "damaged" in str(dspc.check("saved.dspc"))


@pytest.mark.parametrize("layout", ["pruned", "tree", "search"])
@pytest.mark.parametrize(("directed", "weighted"), KINDS)
def test_to_avoid_vertices_is_to_remove_them(directed, weighted, layout):
    random = Random(2)
    graph = random_graph(random, directed, weighted, edges=36)
    index = build(graph, weighted=weighted, layout=layout)
    avoid = random.choices(list(graph), k=3) * 2
    rest = graph.subgraph(set(graph) - set(avoid))
    reached = {s: networkx_answers(rest, s) if s in rest else {} for s in graph}
    pairs = list(itertools.product(graph, graph))
    expected = {(s, t): reached[s].get(t, (None, 0)) for s, t in pairs}
    assert any(expected[s, t] != index.query(s, t) for s in rest for t in rest)

    counts = index.query_many(pairs, avoid=iter(avoid)).counts
    assert counts.tolist() == [count for _, count in expected.values()]
    for s in graph:
        assert index.query_all(s, avoid=avoid) == reached[s]
        backward = {v: expected[v, s] for v in graph}
        assert index.query_targets(s, graph, reverse=True, avoid=avoid) == backward
        assert index.query_all(s, reverse=True, avoid=avoid) == {
            v: answer for v, answer in backward.items() if answer[1]
        }
    for (s, t), answer in expected.items():
        paths = sorted(nx.all_shortest_paths(rest, s, t, exact_weight)) if answer[1] else []
        assert index.query(s, t, avoid=avoid) == answer
        assert sorted(index.paths(s, t, avoid=avoid)) == paths
        assert set(index.path_dag(s, t, avoid=avoid).vertices) == set().union(*paths)
        drawn = index.sample_paths(s, t, 3, avoid=avoid)
        assert len(drawn) == (3 if paths else 0)
        assert all(path in paths for path in drawn)


def test_a_table_of_searches_can_be_stopped_early():
    for index, avoid in ((build(SQUARE, layout="search"), None), (build(SQUARE), ["b"])):
        seen = {}
        answers = index.query_many([("a", "d")] * 2000, avoid=avoid, progress=seen.__setitem__)
        assert min(seen) < 1000 < max(seen) == 2000
        assert set(answers.counts) == {1 if avoid else 2}


def test_what_is_avoided_must_be_vertices():
    with pytest.raises(KeyError, match="'z'"):
        build(SQUARE).query("a", "d", avoid=["z"])
    with pytest.raises(TypeError, match="expected some vertices"):
        build(SQUARE).paths("a", "d", avoid="b")


def test_an_estimate_is_near_the_build():
    graph = nx.barabasi_albert_graph(2000, 4, seed=1)
    costs, index = dspc.estimate(graph), build(graph)
    assert costs.default == index.layout
    assert 0.5 < costs.label_count / index.label_count < 2
    for layout in ("search", "pruned"):
        assert (
            0.5 < costs.layouts[layout].memory_bytes / build(graph, layout=layout).memory_bytes < 2
        )
    assert str(costs).endswith(costs.advice)
    assert costs.advice.startswith("Labels")


def test_a_long_build_says_so_once_and_can_be_refused(monkeypatch):
    star = [(0, leaf) for leaf in range(1, 6000)]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        index = build(star)
        monkeypatch.setattr(dspc._running, "_LONG_BUILD_SECONDS", 0)
        build(star, layout="search")
        with pytest.raises(dspc.LongBuildWarning):
            index.reorder()
    with pytest.warns(dspc.LongBuildWarning, match='about .* MB to build; layout="search"') as seen:
        build(star)
    assert [warning.filename for warning in seen] == [__file__]


def test_a_memory_error_names_the_layout_that_fits():
    graph = nx.random_regular_graph(4, 3000, seed=1)
    with pytest.raises(MemoryError, match=r'^[^;]*; layout="search" needs'):
        build(graph, max_memory=2_000_000)
    index = build(graph, max_memory=2_000_000, layout="search")
    with pytest.raises(MemoryError, match='layout="search"'):
        index.reorder(layout="pruned")
    assert index.layout == copy.copy(index).layout == "search"
    with pytest.raises(MemoryError) as caught:
        build(graph, max_memory=1000, layout="search")
    assert "layout" not in str(caught.value)
