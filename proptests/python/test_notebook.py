"""The pictures that a notebook shows."""

import pickle
import shutil
from xml.etree import ElementTree

import networkx as nx
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from support import SQUARE

import dspc

build = dspc.Index.build
SVG = "{http://www.w3.org/2000/svg}"
MARKUP = ["<script>a</script>", '"/><a href="x">&amp;', "]]><!--", "nul\0\udcff"]


def texts(picture):
    root = ElementTree.fromstring(picture)
    tags = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert tags <= {"svg", "g", "rect", "path", "polygon", "ellipse", "text", "tspan"}
    return ["".join(element.itertext()) for element in root.iter(f"{SVG}text")]


def test_a_dag_has_its_counts_and_becomes_a_networkx_graph():
    dag = build([(u, v, 0.5) for u, v in SQUARE] + [("a", "d", 1), ("d", "e", 2)]).path_dag(
        "a", "e"
    )
    graph = dag.to_networkx()
    assert dag.count == len(list(nx.all_simple_paths(graph, "a", "e"))) == 3
    assert graph.nodes["b"] == {"distance": 0.5, "from_source": 1, "to_target": 1}
    assert graph.nodes["d"] == {"distance": 1, "from_source": 3, "to_target": 1}
    assert graph.edges["d", "e"] == {"weight": 2}
    assert dag == dspc.Graph(dag.vertices, dag.edges, directed=True, weighted=True) == dag
    assert pickle.loads(pickle.dumps(dag)).to_target == dag.to_target
    assert build(dag).query("a", "e") == (3, 3)

    picture = dag._repr_svg_()
    assert sorted(texts(picture)) == sorted(
        [*"abcde", *["1 path"] * 3, *["3 paths"] * 2, *["0.5"] * 4, "1", "2"]
    )
    boxes = ElementTree.fromstring(picture).findall(f"{SVG}rect[@x]")
    assert len({(box.get("x"), box.get("y")) for box in boxes}) == 5


def test_a_dag_that_is_empty_or_huge_is_not_drawn():
    index = build("grid:30x30")
    index.add_vertex("alone")
    assert index.path_dag("0", "alone").count == 0
    assert index.path_dag("0", "alone")._repr_svg_() is None
    assert index.path_dag("0", "899")._repr_svg_() is None
    assert texts(index.path_dag("0", "0")._repr_svg_()) == ["0", "1 path"]


def test_names_in_a_dag_stay_text():
    shown = texts(build(nx.path_graph(MARKUP)).path_dag(MARKUP[0], MARKUP[-1])._repr_svg_())
    assert shown[::2] == [*MARKUP[:-1], r"nul\x00\udcff"]


class Wrong:
    def __init__(self, _graph):
        pass

    def query(self, source, target):
        return (0 if source == target else 7, 1)


def failure(names):
    with pytest.raises(dspc.VerificationError) as caught:
        dspc.verify(Wrong, nx.path_graph(names), allow="none", shrink_seconds=0)
    return caught.value


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_a_failure_draws_its_case_and_names_stay_text():
    shown = texts(failure(MARKUP)._repr_svg_())
    assert {"Step 0: build", MARKUP[0], MARKUP[2]} <= set(shown)
    assert any("distance 7" in line for line in shown)


def test_a_failure_is_told_without_graphviz_and_survives_a_pickle(monkeypatch):
    error = failure(MARKUP)
    monkeypatch.setenv("PATH", "")
    assert any("Graphviz is not installed" in line for line in texts(error._repr_svg_()))
    copy = pickle.loads(pickle.dumps(error))
    assert (copy.cases, copy._repr_svg_()) == (error.cases, None)


def test_a_notebook_shows_the_picture_of_an_uncaught_failure(monkeypatch, tmp_path):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    shell = InteractiveShell.instance()
    shell.kernel = None  # A terminal's shell has none, and can show no picture.
    shell.push({"error": failure("ab")})
    with capture_output() as shown:
        shell.run_cell("raise error")
    assert "Step 0: build" in texts(shown.outputs[0].data["image/svg+xml"])
    assert "VerificationError" in shown.stdout
