"""Takes tables, graphs and lists apart for the readers, whose rules for files then apply."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from . import _core
from ._errors import InputError, InvalidArgument, WeightOverflow
from ._frames import Frame, frames, is_a, numbers
from ._names import Names, encode
from ._numbers import spell
from ._reading import Read, Reading, warn
from ._running import run
from ._types import Graph, Vertex


def read_object(graph: Any, reading: Reading) -> Read:
    if tables := frames(graph):
        return _of_table(tables, reading)
    if reading.source is not None or reading.target is not None:
        raise TypeError("source= and target= name columns of a table or a file")
    # A multigraph's views put each edge's key where a weight would stand.
    if is_a(graph, "networkx.classes.reportviews", "OutMultiEdgeView"):
        graph = graph._graph
    elif is_a(graph, "networkx.classes.reportviews", "OutMultiEdgeDataView") and graph.keys:
        graph = (edge[:2] + edge[3:] for edge in graph)

    if is_a(graph, "networkx", "Graph"):
        return _of_networkx(graph, reading)
    if is_a(graph, "igraph", "Graph"):
        return _of_igraph(graph, reading)
    if is_a(graph, "scipy.sparse", "spmatrix") or is_a(graph, "scipy.sparse", "sparray"):
        return _of_matrix(graph, reading)
    if isinstance(graph, Graph):
        weighted = graph.weighted if reading.weighted is None else reading.weighted
        reading = replace(reading, weighted=weighted)
        return _of_list(graph.edges, reading, graph.vertices, bool(graph.directed))
    if is_a(graph, "numpy", "ndarray"):
        return _of_list(_rows_of_array(graph, reading), reading)
    if isinstance(graph, dict | bytes) or not isinstance(graph, Iterable):
        raise TypeError(
            f"cannot read a graph from a {type(graph).__name__}: give a path, a list of edges, "
            "a data frame, or an object of NetworkX, igraph or SciPy"
        )
    return _of_list(graph, reading)


def _refusal(error: InputError | TypeError, place: str = "") -> Exception:
    """An object has no file and no line."""
    if isinstance(error, TypeError):
        return TypeError(f"{place}{error}")
    overflow = "too large" in error.cause or "precision=" in error.cause
    return (WeightOverflow if overflow else InvalidArgument)(place + error.cause)


def _finish(reader: _core.ObjectReader, names: Names) -> Read:
    try:
        graph, report = run(lambda _: reader.finish())
    except InputError as error:
        raise _refusal(error) from None
    return Read(graph, names, report)


def _text(number: Any) -> str:
    """Tables and attributes may hold their numbers as text, as files do."""
    return number if isinstance(number, str) else spell(number)


class _Edges:
    """Reads the edges of a graph object. `directed` and `weighted` are what it says of itself."""

    def __init__(self, reading: Reading, directed: bool | None, weighted: bool = False) -> None:
        if reading.weight is not None:
            reading = replace(reading, weighted=True)
        self._reading = reading
        self._reader = _core.ObjectReader("the graph", reading.options(), directed, weighted)
        self._spell = spell

    def attribute(self, data: Iterable[Mapping[Any, Any]]) -> Any:
        """The key of the weights, or one that no edge has. To ask for such a key is a slip."""
        self._spell = _text
        keys: dict[Any, Any] = {}
        any_edge = False
        for each in data:
            keys.update(each)
            any_edge = True
        asked = self._reading.weight
        if asked is not None:
            if any_edge and asked not in keys:
                raise InvalidArgument(f"no edge has the attribute {asked!r}")
            return asked
        words = [key for key in keys if isinstance(key, str)]
        place = self._reader.choose_attribute(list(map(encode, words)))
        return object() if place is None else words[place]

    def read(self, vertices: Iterable[Vertex], edges: Iterable[tuple[Any, Any, Any]]) -> Read:
        """An edge is (u, v, weight or None)."""
        reader, reading, names = self._reader, self._reading, Names()
        for vertex in vertices:
            reader.add_vertex(names.add(vertex))
        weighted = reader.weighted()
        strict = reading.needs_weights == "all" or reading.file_options.get("skip_incomplete")
        lacking, any_weight, first = 0, False, None
        for u, v, weight in edges:
            tail, head = names.add(u), names.add(v)
            try:
                if not weighted or tail == head:
                    text = ""
                elif weight is not None:
                    text, any_weight = self._spell(weight), True
                elif strict:
                    text = ""
                else:
                    text, lacking, first = "1", lacking + 1, first or (u, v)
                reader.add_edge(tail, head, text)
            except (InputError, TypeError) as error:
                raise _refusal(error, f"edge {(u, v)!r}: ") from None
        if lacking and any_weight:
            warn(
                f"the graph: the edge {first!r}{f' and {lacking - 1} more' * (lacking > 1)} had no "
                "weight, and got 1; --skip-incomplete leaves out such edges"
            )
        elif lacking and reading.needs_weights != "none":
            raise InvalidArgument("no edge has a weight; weighted=False reads them without")
        return _finish(reader, names)


def _of_networkx(graph: Any, reading: Reading) -> Read:
    edges = _Edges(reading, graph.is_directed())
    if callable(reading.weight):  # As in NetworkX, it hides an edge by returning None.
        lengths = ((u, v, reading.weight(u, v, graph[u][v])) for u, v in graph.edges())
        return edges.read(graph.nodes, (edge for edge in lengths if edge[2] is not None))
    key = edges.attribute(data for _, _, data in graph.edges(data=True))
    return edges.read(graph.nodes, ((u, v, data.get(key)) for u, v, data in graph.edges(data=True)))


def _of_igraph(graph: Any, reading: Reading) -> Read:
    has_names = "name" in graph.vs.attributes()
    vertices = graph.vs["name"] if has_names else range(graph.vcount())
    if len(set(vertices)) < len(vertices):
        raise InvalidArgument("two vertices of the graph have the same name attribute")
    edges = _Edges(reading, graph.is_directed())
    attributes = dict.fromkeys(graph.es.attributes())
    key = edges.attribute([attributes] if graph.ecount() else [])
    lengths = graph.es[key] if key in attributes else [None] * graph.ecount()
    pairs = zip(graph.get_edgelist(), lengths, strict=True)
    return edges.read(vertices, ((vertices[u], vertices[v], length) for (u, v), length in pairs))


def _of_matrix(matrix: Any, reading: Reading) -> Read:
    if reading.weight is not None:
        raise TypeError("the weights of a matrix are its entries; weighted=True takes them")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InvalidArgument(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    listed = int((entries.row != entries.col).sum())
    entries.sum_duplicates()
    values = entries.data[entries.row != entries.col]
    if (values == 0).any() and reading.weights.least is None:
        raise InvalidArgument(
            "the matrix stores zeros: call eliminate_zeros() if they are no edges, "
            "or give min_weight= if they are"
        )
    if len(values) < listed and reading.weighted is not False:
        warn(
            "the matrix: repeated entries are summed, as SciPy does, and the sums are the weights; "
            "--unweighted ignores them, and of a list of edges the lightest is kept"
        )
    rows = entries.tocsr()
    pattern = rows.copy()
    pattern.data[:] = 1  # A stored zero counts here.
    symmetric = (rows != rows.T).nnz == 0 and (pattern != pattern.T).nnz == 0
    triples = zip(entries.row.tolist(), entries.col.tolist(), numbers(entries.data), strict=True)
    edges = _Edges(reading, None if symmetric else True, bool((values != 1).any()))
    return edges.read(range(matrix.shape[0]), triples)


def _of_table(ways: list[Frame], reading: Reading) -> Read:
    if len(ways[0].rows) == 0:
        return _Edges(reading, None).read((), ())
    try:
        return _read_rows(ways[0], *_table_reader(ways[0], reading))
    except InputError as error:  # Only the header raises this.
        if len(ways) == 1:
            raise _refusal(error) from None
    return _of_table(ways[1:], reading)


def _table_reader(table: Frame, reading: Reading) -> tuple[_core.ObjectReader, list[int]]:
    options = reading.options(
        source=_column_number(table, "source", reading.source),
        target=_column_number(table, "target", reading.target),
        weight=_column_number(table, "weight", reading.weight),
    )
    reader = _core.ObjectReader("the table", options, None, False)
    return reader, reader.choose_columns(table.header())


def _column_number(table: Frame, keyword: str, label: Any) -> str | None:
    """As the readers take it. They match a word in another letter case themselves."""
    count = 0 if label is None else table.labels.count(label)
    if count == 1:
        return str(table.labels.index(label) + 1)
    if label is None or (count == 0 and isinstance(label, str) and label and not label.isdigit()):
        return label
    cause = f"the table needs one column {label!r}, and has {table.labels}"
    raise InputError("the table", 0, f"{cause}; {keyword}= names another")


def _read_rows(table: Frame, reader: _core.ObjectReader, places: list[int]) -> Read:
    names = Names()
    for row, (u, v, *rest) in enumerate(zip(*map(table.column, places), strict=True)):
        cells = [None if u is None else names.add(u), None if v is None else names.add(v)]
        try:
            cells += [None if cell is None else encode(_text(cell)) for cell in rest]
            reader.add_row(cells)
        except (InputError, TypeError) as error:
            raise _refusal(error, f"row {table.rows[row]}, edge {(u, v)!r}: ") from None
    found = _finish(reader, names)
    return found._replace(names=names.only(found.graph.names()))


def _rows_of_array(array: Any, reading: Reading) -> Iterable[Any]:
    shape = array.shape
    if array.ndim != 2 or shape[1] not in (2, 3) or shape[0] == shape[1]:
        in_columns = array.ndim == 2 and shape[0] in (2, 3) and shape[1] > 3
        raise InvalidArgument(
            f"cannot tell the edges in an array of shape {shape}: give "
            + (
                "array.T if each column is an edge"
                if in_columns
                else "array.tolist() for rows of edges"
            )
            + ", or scipy.sparse.csr_array(array) for an adjacency matrix"
        )
    if shape == (2, 3) and array.dtype.kind in "iu" and reading.weighted is None:
        warn(
            "the array: each row was read as an edge, as --weighted says; for columns, give array.T"
        )
    ends = array[:, :2]
    if ends.dtype.kind == "f" and (ends % 1 == 0).all() and (abs(ends) < 2**53).all():
        ends = ends.astype("int64")  # They are floats only to sit beside the weights.
    return zip(*ends.T.tolist(), *map(numbers, array[:, 2:].T), strict=True)


def _of_list(
    listed: Iterable[Any],
    reading: Reading,
    vertices: Iterable[Vertex] = (),
    directed: bool | None = None,
) -> Read:
    rows: Iterator[tuple[Any, ...]] = map(_fields, listed)
    first = next(rows, None)
    if first is None:
        return _Edges(reading, directed).read(vertices, ())
    rows = chain([first], rows)
    if len(first) == 3 and isinstance(first[2], Mapping):
        triples = [row if len(row) == 3 else (*row, {}) for row in rows]
        if not all(isinstance(data, Mapping) for _, _, data in triples):
            raise InvalidArgument("some edges end in a dict of attributes, and others in a weight")
        edges = _Edges(reading, directed)
        key = edges.attribute(data for _, _, data in triples)
        return edges.read(vertices, ((u, v, data.get(key)) for u, v, data in triples))
    if reading.weight is not None:
        raise TypeError("weight= names an attribute, and these edges have none")

    def with_weights() -> Iterator[tuple[Vertex, Vertex, Any]]:
        for row in rows:
            if len(row) != len(first) and reading.weighted is None:
                raise InvalidArgument(
                    f"of the edges {first!r} and {row!r}, only one has a weight; "
                    "weighted=True gives the others 1, and weighted=False ignores all"
                )
            yield row[0], row[1], row[2] if len(row) == 3 else None

    return _Edges(reading, directed, len(first) == 3).read(vertices, with_weights())


def _fields(edge: Any) -> tuple[Any, ...]:
    if type(edge) is tuple or (isinstance(edge, Iterable) and not isinstance(edge, str | bytes)):
        fields = tuple(edge)
        if len(fields) in (2, 3) and not isinstance(edge, dict):
            return fields
        if len(fields) > 4:
            raise TypeError(
                f"an edge is (u, v) or (u, v, weight), not {len(fields)} values; "
                "zip(sources, targets) makes edges of two long rows"
            )
    raise TypeError(f"an edge is (u, v) or (u, v, weight), not {edge!r}")
