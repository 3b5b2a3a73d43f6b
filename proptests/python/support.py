"""Answers that owe nothing to dspc, and graphs to ask about."""

import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).resolve().parents[2]
SQUARE = [("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")]
KINDS = [(False, False), (False, True), (True, False), (True, True)]
# As floats, their sums miss many of the ties that they have as decimals.
WEIGHTS = [0.1, 0.2, 0.3, 0.4, 0.7, 1]


def exact_weight(_u, _v, data):
    return Fraction(str(data.get("weight", 1)))


def networkx_answers(graph, source):
    """(distance, count) for each vertex that the source reaches, from NetworkX's predecessors."""
    before, distances = nx.dijkstra_predecessor_and_distance(graph, source, weight=exact_weight)
    counts = {}
    for vertex in sorted(distances, key=distances.get):
        counts[vertex] = sum(counts[other] for other in before[vertex]) or 1
    return {vertex: (distances[vertex], counts[vertex]) for vertex in distances}


def random_graph(random, directed, weighted, vertices=12, edges=24):
    graph = nx.gnm_random_graph(vertices, edges, seed=random.randrange(2**32), directed=directed)
    if weighted:
        for _, _, data in graph.edges(data=True):
            data["weight"] = random.choice(WEIGHTS)
    return graph


def diamonds(links):
    """Edges with 2**links shortest paths from 0 to `links`."""
    return [(i + end, (i, side)) for i in range(links) for side in "ab" for end in (0, 1)]


def edge_set(index):
    graph = index.graph()
    return {(e[:2] if graph.directed else frozenset(e[:2]), *e[2:]) for e in graph.edges}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def run_python(code):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, timeout=120, check=False
    )
