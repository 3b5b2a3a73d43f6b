"""Scores and paths as answers, and plain functions as subjects."""

import networkx as nx
import pytest

import dspc

SMALL = {"all_kinds": True, "max_vertices": 20, "updates": 150}


def failure_of(subject, **options):
    with pytest.raises(dspc.VerificationError) as caught:
        dspc.verify(subject, **{"shrink_seconds": 0.3, **options})
    return str(caught.value)


def vertices(graph, **options):
    return nx.betweenness_centrality(graph.to_networkx(), weight="weight", **options)


def edges(graph, **options):
    return nx.edge_betweenness_centrality(graph.to_networkx(), weight="weight", **options)


@pytest.mark.parametrize("batches", [False, True])
@pytest.mark.parametrize("kind", ["betweenness", "edge-betweenness", "group-betweenness", "paths"])
def test_the_index_is_a_subject_for_each_kind(kind, batches):
    assert dspc.verify(dspc.Index.build, answers=kind, batches=batches, **SMALL).answers > 50


def test_a_function_may_answer_with_a_list_in_the_graphs_order():
    def weights(graph):
        return "weight" if graph.weighted else None

    for kind, subject in {
        "betweenness": lambda g: g.to_igraph().betweenness(weights=weights(g)),
        "edge-betweenness": lambda g: g.to_igraph().edge_betweenness(weights=weights(g)),
        "paths": lambda g, s, t: g.to_igraph().get_all_shortest_paths(s, t, weights=weights(g)),
        "group-betweenness": lambda g, group: dspc.Index.build(g).group_betweenness(group),
        "both": lambda g, s, t: dspc.Index.build(g).query(s, t),
    }.items():
        assert dspc.verify(subject, answers=kind, **{**SMALL, "updates": 25}).answers > 20


def test_a_function_gets_the_callers_own_vertices():
    def subject(graph):
        assert any(isinstance(vertex, tuple) for vertex in graph.vertices)
        return graph.to_igraph().betweenness()

    assert dspc.verify(subject, nx.grid_2d_graph(3, 4), answers="betweenness", updates=9).answers


def test_a_function_with_too_few_scores_is_told_so():
    assert "scores, not 0" in failure_of(lambda graph: [], answers="betweenness")
    assert "no score for" in failure_of(lambda graph: {}, answers="edge-betweenness")


@pytest.mark.parametrize(
    ("kind", "subject", "scale"),
    [
        ("betweenness", vertices, "normalized"),
        ("betweenness", lambda g: vertices(g, endpoints=True), "normalized,endpoints"),
        ("betweenness", lambda g: vertices(g, endpoints=True, normalized=False), "endpoints"),
        ("betweenness", lambda g: [2 * x for x in g.to_igraph().betweenness()], "ordered"),
        ("betweenness", lambda g: [x / 4 for x in g.to_igraph().betweenness()], 0.25),
        ("edge-betweenness", edges, "normalized"),
    ],
)
def test_another_convention_is_named_and_can_be_declared(kind, subject, scale):
    assert f"say so with scale={scale!r}" in failure_of(subject, answers=kind, shrink_seconds=60)
    assert dspc.verify(subject, answers=kind, scale=scale, max_vertices=20, updates=100).answers


def test_batches_go_to_apply():
    sizes = set()

    class Batched:
        def __init__(self, graph):
            self.index = dspc.Index.build(graph)
            self.query = self.index.query

        def apply(self, updates):
            sizes.add(len(updates))
            self.index.apply(updates)

    dspc.verify(Batched, batches=True, **SMALL)
    assert max(sizes) > 2


def test_max_hops_bounds_the_paths():
    hops = set()

    def subject(graph, source, target):
        paths = list(dspc.Index.build(graph).paths(source, target))
        hops.update(len(path) - 1 for path in paths)
        return paths

    dspc.verify(subject, answers="paths", max_hops=3, weighted=True, allow="none", updates=40)
    assert max(hops) == 3


def test_bad_statements_are_refused():
    for options in [{"answers": "closeness"}, {"scale": "normalized"}, {"max_hops": 0}]:
        with pytest.raises(dspc.InvalidArgument, match=next(iter(options))):
            dspc.verify(dspc.Index.build, **options)


@pytest.mark.parametrize("normalized", [False, True])
def test_edge_betweenness_agrees_with_networkx(normalized):
    graph = nx.gnp_random_graph(30, 0.1, seed=1, directed=True)
    found = dspc.Index.build(graph).edge_betweenness(normalized=normalized)
    assert found == pytest.approx(nx.edge_betweenness_centrality(graph, normalized=normalized))


def test_sources_give_their_part():
    index = dspc.Index.build([(1, 2), (2, 3), (3, 4)], directed=True)
    assert index.betweenness(sources=[2]) == {1: 0, 2: 0, 3: 1, 4: 0}
    assert index.edge_betweenness(sources=[2]) == {(1, 2): 0, (2, 3): 2, (3, 4): 1}
    assert index.group_betweenness([3], sources=[2]) == 1
    assert index.group_betweenness([3], sources=[]) == 0
    with pytest.raises(KeyError):
        index.betweenness(sources=[9])
