from functools import cache
from math import inf

from sknetwork.path import get_distances
from sknetwork.ranking import Betweenness

from . import Answerer, Graph, Skip
from .scipy import matrix_of


def vertices(graph: Graph) -> Answerer:
    if not graph.edges:
        raise Skip  # It refuses an empty matrix.
    scores = Betweenness().fit(matrix_of(graph)).scores_
    return lambda v: float(scores[v])


def distances(graph: Graph) -> Answerer:
    if not graph.edges:
        raise Skip
    matrix = matrix_of(graph.unweighted())
    row = cache(lambda s: get_distances(matrix, source=s))
    return lambda s, t: inf if row(s)[t] < 0 else row(s)[t]
