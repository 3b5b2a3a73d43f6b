"""What the survey runs: for each library, its calls and what they are declared to do."""

from typing import NamedTuple


class Entry(NamedTuple):
    name: str
    """MODULE.ADAPTER, and after a hyphen whatever tells two entries apart."""
    call: str
    answers: str
    statement: str
    """Options of `dspc verify`: the library's conventions and limits."""


class Library(NamedTuple):
    title: str
    package: str
    entries: list[Entry]


VERTICES, EDGES, GROUPS = "betweenness", "edge-betweenness", "group-betweenness"
STATIC = "--all-kinds --allow none"
DOUBLES = f"{STATIC} --tolerance 1e-9"
# Some list the paths to every vertex on the way, so no pair may have very many.
LISTS = f"{DOUBLES} --max-count 1000"
# Some keep a search for each vertex.
GROWING = "--allow insert --max-vertices 40 --tolerance 1e-9"
ORDERED = "--scale ordered"

# fmt: off
LIBRARIES = [
    Library("NetworkX", "networkx", [
        Entry("networkx.vertices", "betweenness_centrality", VERTICES, STATIC),
        Entry("networkx.edges", "edge_betweenness_centrality", EDGES, STATIC),
        Entry("networkx.groups", "group_betweenness_centrality", GROUPS, "--allow none"),
        Entry("networkx.groups-directed", "the same, directed", GROUPS, "--allow none --directed"),
        Entry("networkx.paths", "all_shortest_paths", "paths", DOUBLES),
    ]),
    Library("igraph", "igraph", [
        Entry("igraph.vertices", "betweenness", VERTICES, STATIC),
        Entry("igraph.edges", "edge_betweenness", EDGES, STATIC),
        Entry("igraph.paths", "get_all_shortest_paths", "paths", LISTS),
    ]),
    Library("rustworkx", "rustworkx", [
        Entry("rustworkx.vertices", "betweenness_centrality", VERTICES, STATIC),
        Entry("rustworkx.edges", "edge_betweenness_centrality", EDGES, STATIC),
        Entry("rustworkx.groups", "group_betweenness_centrality", GROUPS, STATIC),
        Entry("rustworkx.paths", "all_shortest_paths", "paths", LISTS),
        Entry("rustworkx.counts", "num_shortest_paths_unweighted", "counts", STATIC),
    ]),
    Library("SciPy", "scipy", [
        Entry("scipy.distances", "shortest_path", "distances", DOUBLES),
        Entry("scipy.paths", "yen", "paths", LISTS),
    ]),
    Library("scikit-network", "scikit-network", [
        Entry("sknetwork.vertices", "Betweenness", VERTICES,
              "--allow none --connected --tolerance 1e-5"),
        # A path of 1,000 vertices would reach the time limit.
        Entry("sknetwork.vertices-narrow", "the same, counts below 2^31", VERTICES,
              "--allow none --connected --tolerance 1e-5 --max-count 2^31-1 --max-vertices 200"),
        Entry("sknetwork.distances", "get_distances", "distances", STATIC),
    ]),
    Library("NetworKit", "networkit", [
        Entry("networkit.vertices", "Betweenness", VERTICES, f"{STATIC} {ORDERED}"),
        Entry("networkit.edges", "Betweenness", EDGES, f"{STATIC} {ORDERED}"),
        Entry("networkit.counts", "BFS, Dijkstra", "both", DOUBLES),
        Entry("networkit.paths", "BFS, Dijkstra", "paths", LISTS),
        Entry("networkit.dynamic_vertices", "DynBetweenness", VERTICES, f"{GROWING} {ORDERED}"),
        Entry("networkit.dynamic_vertices-weighted", "the same, weighted", VERTICES,
              f"{GROWING} {ORDERED} --weighted"),
        Entry("networkit.dynamic_vertices-batches", "the same, in batches", VERTICES,
              f"{GROWING} {ORDERED} --batches"),
        Entry("networkit.dynamic_vertex", "DynBetweennessOneNode", VERTICES, GROWING),
        Entry("networkit.dynamic_searches", "DynBFS", "both", GROWING),
        Entry("networkit.dynamic_searches-weighted", "DynDijkstra", "both",
              f"{GROWING} --weighted"),
        Entry("networkit.dynamic_distances", "DynAPSP", "distances",
              f"{GROWING} --all-kinds --batches"),
        Entry("networkit.dynamic_labels", "DynPrunedLandmarkLabeling", "distances", GROWING),
    ]),
    Library("Kùzu", "kuzu", [
        Entry("kuzu.paths", "ALL SHORTEST", "paths", "--allow none --max-count 1000 --max-hops 30"),
        Entry("kuzu.paths-weighted", "ALL WSHORTEST", "paths",
              "--allow none --max-count 1000 --max-hops 30 --weighted --tolerance 1e-9"),
    ]),
    Library("Boost.Graph", "boost", [
        Entry("boost.vertices", "brandes_betweenness_centrality", VERTICES, STATIC),
        Entry("boost.edges", "brandes_betweenness_centrality", EDGES, STATIC),
        Entry("boost.vertices-narrow", "the same, counts below 2^64", VERTICES,
              f"{STATIC} --max-count 2^64-1"),
    ]),
]
# fmt: on
