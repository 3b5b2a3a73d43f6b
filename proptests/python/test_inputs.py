import gzip
import pickle
import re
import tarfile
import warnings
from decimal import Decimal
from math import inf
from pathlib import Path
from random import Random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from support import KINDS, SQUARE, edge_set, random_graph, run_python

import dspc

build = dspc.Index.build


@pytest.mark.parametrize(("directed", "weighted"), KINDS)
def test_every_form_of_a_graph_gives_the_same_edges(directed, weighted):
    graph = random_graph(Random(1), directed, weighted)
    weight = "weight" if weighted else None
    edges = list(graph.edges(data="weight") if weighted else graph.edges)
    expected = {
        (e[:2] if directed else frozenset(e[:2]), *(Decimal(str(w)) for w in e[2:])) for e in edges
    }
    matrix = nx.to_scipy_sparse_array(graph)
    nx.write_graphml(graph, "g.graphml")
    nx.to_pandas_edgelist(graph).to_csv("g.csv.gz", index=False)
    for index in (
        build(graph, weight=weight),
        build(igraph.Graph.from_networkx(graph), weight=weight),
        build(matrix),
        build(scipy.sparse.lil_matrix(matrix, dtype=np.float32)),
        build(nx.to_pandas_edgelist(graph), weight=weight, directed=directed),
        build(iter(edges), directed=directed),
        build(graph.edges(data=True), weight=weight, directed=directed),
        build(np.array(edges), directed=directed),
        build(dspc.Graph(list(graph), edges, directed, weighted)),
        build("g.graphml", weight=weight, nodetype=int),
        build(Path("g.csv.gz"), weight=weight, directed=directed, nodetype=int),
    ):
        assert (index.directed, index.weighted) == (directed, weighted)
        assert edge_set(index) == expected
        assert {type(vertex) for vertex in index} == {int}


@pytest.mark.filterwarnings("ignore::dspc.InputWarning")
def test_networkx_conventions_hold():
    graph = nx.MultiGraph([(1, 2, {"km": 5}), (1, 2, {"km": 3}), (2, 3, {}), (4, 4, {"km": 0})])
    index = build(graph, weight="km")
    assert index.query(1, 3) == (4, 1)
    assert 4 in index
    assert build(graph).query(1, 3) == (2, 1)
    assert build(graph, directed=True).query(3, 1) == (2, 1)
    assert build(nx.DiGraph([(1, 2)]), directed=False).query(2, 1) == (1, 1)
    hidden = build(nx.Graph(SQUARE), weight=lambda u, v, _: None if "b" in (u, v) else 2)
    assert hidden.query("a", "d") == (4, 1)
    with pytest.raises(ValueError, match="no edge has the attribute 'miles'"):
        build(graph, weight="miles")


def test_igraph_vertices_are_their_names():
    graph = igraph.Graph.TupleList(SQUARE)
    assert build(graph).query("a", "d") == (2, 2)
    with pytest.raises(ValueError, match="no edge has the attribute"):
        build(graph, weight="km")
    graph.vs["name"] = ["a", "a", "b", "c"]
    with pytest.raises(ValueError, match="same name"):
        build(graph)


def test_matrices():
    repeated = scipy.sparse.coo_array(([1, 2, 0], ([0, 0, 1], [1, 1, 2])), shape=(4, 4))
    with pytest.raises(ValueError, match="eliminate_zeros"):
        build(repeated)
    with pytest.warns(dspc.InputWarning, match="repeated entries are summed|raised to 1") as caught:
        index = build(repeated, min_weight=1)
    assert len(caught) == 2
    assert (len(index), index.query(0, 2), repeated.nnz) == (4, (4, 1), 3)
    assert not build(scipy.sparse.csr_array(np.array([[0, 1], [1, 0]], bool))).weighted
    with pytest.raises(ValueError, match="square"):
        build(scipy.sparse.csr_array((2, 3)))


def test_tables():
    table = pd.DataFrame({"to": [2, 3], "km": [0.5, 1.5], "from": [1, 2]})
    index = build(table, source="from", target="to", weight="km", directed=True)
    assert (index.query(1, 3), index.query(3, 1)) == ((2, 1), (None, 0))
    assert build(pd.DataFrame({"target": [2], "source": [1]}), directed=True).has_edge(1, 2)
    with pytest.raises(ValueError, match="source= names another"):
        build(table, source=7)
    with pytest.raises(ValueError, match="name them with source= and target="):
        build(table.set_axis(["x", "y", "z"], axis=1))
    with pytest.raises(
        ValueError, match=r"row 1, .* has no value in column 'b'; skip_incomplete=True"
    ):
        build(pd.DataFrame({"a": ["x", "y"], "b": ["y", None]}))


def test_the_levels_of_a_frames_index_are_columns():
    table = pd.DataFrame({"u": [1], "v": [2], "km": [3]}).set_index(["u", "v"])
    assert build(table, source="v", target="u", weight="km", directed=True).weight(2, 1) == 3
    assert build(table, weight="km", directed=True).weight(1, 2) == 3
    with pytest.warns(dspc.InputWarning, match="from the column 'a' to 'b'"):
        assert build(pd.DataFrame({"a": [1], "b": [2]}).rename_axis("road")).has_edge(1, 2)


def outcome(graph, **options):
    """The edges by name and the warnings, without what tells a file from an object."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = build(graph, **options).graph()
    notes = [re.sub(r"^.*?: |, starting with line.*", "", str(each.message)) for each in caught]
    edges = {(str(u), str(v), *weight) for u, v, *weight in found.edges}
    return edges if found.directed else {(*sorted(e[:2]), *e[2:]) for e in edges}, notes


class Interchanged:
    def __init__(self, columns):
        self.__dataframe__ = pa.table(columns).__dataframe__


class Streamed:
    def __init__(self, columns):
        self.__arrow_c_stream__ = pa.table(columns).__arrow_c_stream__


DIRECTED, WEIGHTED = {"directed": True}, {"weighted": True}
ARC, ROAD = {("1", "2")}, {("1", "2", 6)}
THIRDS = {"from": [1, 2, 3, 1], "to": [2, 3, 4, 4], "weight": [1 / 3, 1 / 3, 1 / 3, 1.0]}


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pa.table, Interchanged, Streamed])
@pytest.mark.parametrize(
    ("columns", "options", "edges", "note"),
    [
        ({"to": [2], "from": [1]}, DIRECTED, ARC, None),
        ({"dst": [2], "src": [1]}, DIRECTED, ARC, None),
        ({"Target": [2], "Source": [1], "Type": ["Directed"]}, {}, ARC, None),
        ({"source": [1], "target": [2], "weight": [6]}, {}, ARC, "'weight' was ignored"),
        ({"Length": ["6"], "source": [1], "target": [2]}, WEIGHTED, ROAD, None),
        ({"id": [1], "friend": [2], "weight": [6]}, {"weight": "weight"}, ROAD, "edges go from"),
        ({"from": [1, 2], "to": [2, 3], "cost": [6.0, inf]}, WEIGHTED, ROAD, "infinite"),
        (
            {"from": [1, 2, 3], "to": ["2", None, "4"], "cost": [6, 1, None]},
            {**WEIGHTED, "skip_incomplete": True},
            ROAD,
            "skipped 2 incomplete rows",
        ),
        ({"from": ["a"], "to": ["NA"]}, {}, {("NA", "a")}, "skip_incomplete=True"),
        (
            {"source": [2], "target": [1], "cost": [-1], "reverse_cost": [6]},
            DIRECTED | WEIGHTED,
            ROAD,
            None,
        ),
        ({":START_ID(A)": [1], ":END_ID(B)": [1]}, {}, {("A:1", "B:1")}, "two id spaces"),
        (THIRDS, WEIGHTED, None, "can break ties"),
    ],
)
def test_a_table_gives_what_its_file_gives(frame, columns, options, edges, note):
    pd.DataFrame(columns).to_csv("g.csv", index=False)
    found, notes = outcome(frame(columns), **options)
    assert (found, notes) == outcome("g.csv", **options)
    assert edges in (None, found)
    assert [note in each for each in notes] == ([True] if note else [])


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pa.table])
def test_rows_are_edges_and_short_floats_stay_short(frame):
    columns = {"from": [1, 2, 1], "to": [2, 3, 3], "cost": np.array([0.1, 0.2, 0.3], np.float32)}
    index = build(frame(columns), weighted=True, directed=True)
    assert index.query(1, 3) == (Decimal("0.3"), 2)
    assert index.query_many(frame({"id": [9], "target": [3], "source": [1]})).counts.tolist() == [2]
    assert index.query_many(frame({"target": [3], "source": [1]})).counts.tolist() == [2]


@pytest.mark.parametrize("options", [{}, WEIGHTED, {"weight": "length"}, DIRECTED])
def test_a_graph_gives_what_its_file_gives(options):
    streets, random = nx.convert_node_labels_to_integers(nx.grid_2d_graph(10, 10)), Random(1)
    for _, _, data in streets.edges(data=True):
        data["length"] = random.uniform(5, 300)
    nx.write_graphml(streets, "g.graphml")
    expected = outcome("g.graphml", **options)
    assert ("rounded to" if options in (WEIGHTED, {"weight": "length"}) else "ignored") in str(
        expected[1]
    )
    assert outcome(streets, **options) == expected
    assert outcome(igraph.Graph.from_networkx(streets), **options) == expected


def test_a_multigraphs_keys_are_no_weights():
    graph = nx.MultiGraph([(1, 2, 5, {"km": 3}), (1, 2, 7, {"km": 2}), (2, 3, 0, {"km": 1})])
    for edges in (graph.edges, graph.edges(keys=True)):
        assert outcome(edges) == outcome(graph)
    assert build(graph.edges(keys=True, data="km")).query(1, 3) == (3, 1)


@pytest.mark.parametrize(
    ("graph", "options", "note"),
    [
        (nx.Graph([(1, 2, {"x": 2}), (2, 3, {})]), {"weight": "x"}, r"\(2, 3\) had no weight"),
        (nx.Graph([(1, 2, {"weight": 2})]), {}, "'weight' was ignored; weighted=True"),
        ([(1, 2, 1082040961), (2, 3, 1082155839)], {}, "look like times"),
        (np.array([[0, 1, 2], [1, 2, 3]]), {}, r"array\.T"),
    ],
)
def test_what_may_be_misread_is_a_warning(graph, options, note):
    with pytest.warns(dspc.InputWarning, match=note) as caught:
        build(graph, **options)
    assert [each.filename for each in caught] == [__file__]


def test_a_saved_name_does_not_depend_on_the_type_of_a_number():
    point = tuple(np.arange(2))
    index = build(pd.DataFrame({"source": [1], "target": [2.0]}))
    index.insert_edge(point, np.float32(3))
    index.save("g.dspc")
    assert sorted(dspc.load("g.dspc")) == ["(0, 1)", "1", "2", "3"]


def test_an_unknown_vertex_shows_a_near_name():
    with pytest.warns(dspc.InputWarning, match="names are text"):
        index = build([("0.000e+00", "Ann"), ("Ann", 7)])
    for unknown, near in ((0, "'0.000e+00'"), ("ann", "'Ann'"), ("7", "7")):
        for call in (index.query, index.weight):
            with pytest.raises(KeyError, match=re.escape(f"; did you mean {near}?")) as caught:
                call("Ann", unknown)
    assert str(pickle.loads(pickle.dumps(caught.value))) == "unknown vertex '7'"


@pytest.mark.parametrize(
    ("graph", "options", "error", "message"),
    [
        (["ab", "bc"], {}, TypeError, "an edge is"),
        ([(1, 2, 3, 4)], {}, TypeError, "an edge is"),
        ({(1, 2): 5}, {}, TypeError, "from a dict"),
        (5, {}, TypeError, "from a int"),
        ([(1, 2), (2, 3, 5)], {}, ValueError, "only one has a weight"),
        ([(1, 2, "5")], {}, TypeError, r"edge \(1, 2\): expected a number"),
        (np.ones((3, 3)), {}, ValueError, "adjacency matrix"),
        (np.ones((2, 9)), {}, ValueError, r"give array\.T"),
        ([range(9), range(9)], {}, TypeError, "zip"),
        (SQUARE, {"weight": "km"}, TypeError, "have none"),
        (SQUARE, {"header": True}, TypeError, "for files"),
        (SQUARE, {"wieght": "km"}, TypeError, "unexpected keyword argument 'wieght'"),
        (SQUARE, {"order": ["a"]}, ValueError, "lacks vertex"),
        ("absent.txt", {}, FileNotFoundError, "absent.txt"),
        (".", {}, IsADirectoryError, "directory"),
        ("grid:x", {}, ValueError, "grid"),
    ],
)
def test_unclear_input_is_refused(graph, options, error, message):
    with pytest.raises(error, match=message):
        build(graph, **options)


def test_a_files_error_names_its_line_and_a_remedy_that_works():
    Path("g.txt").write_text("a b 1\nb c 0\n")
    with pytest.raises(ValueError, match=r"g\.txt:2: .* min_weight=W") as caught:
        build("g.txt", weighted=True)
    assert (caught.value.file, caught.value.line) == ("g.txt", 2)
    with pytest.warns(dspc.InputWarning, match="breaks ties"):
        assert build("g.txt", weighted=True, min_weight=0.5).query("a", "c") == (Decimal("1.5"), 1)


def test_file_options_reach_the_reader():
    Path("g").write_bytes(gzip.compress("junk\n! note\n1,5|é|x\n2|y|é\n".encode("latin-1")))
    options = {"skip_lines": 1, "comments": "!", "delimiter": "|", "decimal_mark": ","}
    index = build("g", source=3, target=2, weight=1, header=False, encoding="latin1", **options)
    assert index.query("x", "y") == (Decimal("3.5"), 1)
    with pytest.raises(ValueError, match="format cannot be 'docx'"):
        build("g", format="docx")
    with pytest.raises(TypeError, match="skip_lines cannot be -1"):
        build("g", skip_lines=-1)


def test_a_readers_guess_is_a_warning():
    Path("g.txt").write_bytes(b"caf\xe9 bar\n")
    with pytest.warns(dspc.InputWarning, match="1252") as caught:
        assert "café" in build("g.txt")
    assert caught[0].filename == __file__


def test_an_archive_is_read():
    Path("one.txt").write_text("a b\n")
    Path("two.txt").write_text("c d\n")
    with tarfile.open("g.tar.bz2", "w:bz2") as archive:
        archive.add("one.txt")
        archive.add("two.txt")
    with pytest.raises(ValueError, match="member="):
        build("g.tar.bz2")
    assert sorted(build("g.tar.bz2", member="two.txt")) == ["c", "d"]


def test_no_other_library_is_imported():
    result = run_python(
        "import dspc, sys\n"
        "assert dspc.Index.build([(1, 2, 0.5)]).query(1, 2).count == 1\n"
        "print({'networkx', 'igraph', 'scipy', 'pandas', 'numpy'} & set(sys.modules))"
    )
    assert (result.stdout, result.stderr) == ("set()\n", "")
