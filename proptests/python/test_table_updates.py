import gzip
import os
from bisect import bisect_right
from decimal import Decimal
from math import inf
from pathlib import Path
from random import Random

import networkx as nx
import pandas as pd
import pytest
from support import KINDS, edge_set, networkx_answers, random_graph

import dspc
from dspc._table_updates import TableUpdates

build = dspc.Index.build
ROADS = [("a", "b", 1), ("b", "c", 2), ("a", "c", 5)]


@pytest.mark.parametrize(("directed", "weighted"), KINDS)
def test_a_match_makes_the_fewest_changes(directed, weighted):
    random = Random(3)
    index = build(dspc.Graph(range(12), [], directed, weighted))
    for form in (lambda graph: graph, nx.to_pandas_edgelist) * 4:
        graph = random_graph(random, directed, weighted)
        wanted = edge_set(build(graph, weighted=weighted))
        differing = {edge[0] for edge in edge_set(index) ^ wanted}
        report = index.match(form(graph))
        assert (report.applied, report.ignored, report.cancelled) == (len(differing), 0, 0)
        assert index.query_all(0) == networkx_answers(graph, 0)
        assert edge_set(index) == wanted


def test_tables_insert_delete_and_set_weights():
    index = build(ROADS, precision=1)
    traffic = pd.DataFrame({"to": ["b", "c"], "minutes": [4.04, 3], "from": ["a", "b"]})
    assert index.set_weights(traffic, weight="minutes").applied == 2
    assert index.query("a", "c") == (5, 1)
    with pytest.warns(dspc.InputWarning, match="infinite"):
        index.set_weights([("c", "a", inf)])
    assert index.query("a", "c") == (7, 1)
    assert index.insert_edges([("c", 4, 0.5), ("a", "b", 4)]).ignored == 1
    assert index.delete_edges(traffic).applied == 2
    assert edge_set(index) == {(frozenset(["c", 4]), Decimal("0.5"))}
    assert len(index) == 4


def test_a_files_names_must_suit_the_index():
    Path("t.txt").write_text("1 2\n2 3\n")
    index = build([(1, 2)])
    with pytest.raises(TypeError, match="nodetype=int"):
        index.match("t.txt")
    assert index.match("t.txt", nodetype=int).applied == 1
    assert index.query(1, 3) == (2, 1)
    with pytest.warns(dspc.InputWarning, match="1 is not the vertex '1'"):
        build("t.txt").insert_edges([(1, 9)])


@pytest.mark.parametrize(
    ("method", "edges", "message"),
    [
        ("set_weights", [("a", "b", 3), ("a", "x", 1)], r"edge \('a', 'x'\): unknown vertex"),
        ("set_weights", [("a", "b", 3), ("a", "c")], "has no weight"),
        ("set_weights", "t.csv", r"t\.csv:3: edge \('a', 'x'\): unknown vertex"),
        ("insert_edges", [("a", "x", 1), ("a", "b", 3)], "already has weight 1"),
        ("delete_edges", [("a", "b"), ("a", "x")], "unknown vertex"),
        ("match", [("a", "b")], "no edge has a weight"),
        ("match", [("a", "x", 1), ("a", "b", -1)], "negative"),
    ],
)
def test_a_table_with_a_bad_row_changes_nothing(method, edges, message):
    Path("t.csv").write_text("from,to,weight\na,b,3\na,x,1\n")
    index = build(ROADS)
    with pytest.raises(ValueError, match=message):
        getattr(index, method)(edges)
    assert index.graph() == build(ROADS).graph()


def test_a_class_needs_only_its_graph_and_apply():
    class Recorder(TableUpdates):
        directed = weighted = True

        def __iter__(self):
            return iter("ab")

        def graph(self):
            return dspc.Graph("ab", [("a", "b", 1), ("b", "a", 1)], True, True)

        def apply(self, updates, *, progress=None):
            return updates

    assert Recorder().match([("a", "b", 2)]) == [
        ("delete_edge", "b", "a"),
        ("set_weight", "a", "b", 2),
    ]


def test_a_sliding_window_keeps_an_edge_until_its_last_message_expires():
    random = Random(4)
    rows = [(*random.sample(range(9), 2), time) for time in range(200)]
    messages = pd.DataFrame(rows, columns=["sender", "receiver", "time"])
    index = build(nx.empty_graph(9))
    for now in range(0, 220, 3):
        index.match(messages[messages.time.between(now - 14, now)])
        oracle = nx.empty_graph(9)
        oracle.add_edges_from((u, v) for u, v, time in rows if now - 14 <= time <= now)
        assert all(index.query_all(v) == networkx_answers(oracle, v) for v in oracle)


def test_a_window_over_college_messages_gives_the_known_answers():
    data = Path(os.environ.get("DSPC_DATA_DIR", "absent"))
    if not data.exists():
        pytest.skip("DSPC_DATA_DIR names no folder")
    with gzip.open(data / "temporal/CollegeMsg.txt.gz", "rt") as file:
        messages = [line.split() for line in file]
    times = [int(time) for _, _, time in messages]
    answers = (data / "answers/CollegeMsg.14-days.tsv").read_text().splitlines()
    index = build(dspc.Graph(sorted({end for row in messages for end in row[:2]}), []))
    # There are five answers after every 300 messages.
    for stop in range(1, len(answers) // 5 + 1, 16):
        end = 300 * stop
        index.match(messages[bisect_right(times, times[end - 1] - 14 * 86400) : end])
        for line in answers[5 * stop - 5 : 5 * stop]:
            source, target, distance, count = line.split()
            expected = (None if distance == "inf" else int(distance), int(count))
            assert index.query(source, target) == expected
