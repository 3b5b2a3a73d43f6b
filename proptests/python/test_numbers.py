import decimal
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy as np
import pandas as pd
import pytest
from support import diamonds

import dspc

build = dspc.Index.build


@pytest.mark.parametrize("number", [float, np.float64, np.float32, Decimal, Fraction])
def test_decimal_weights_tie_exactly(number):
    with decimal.localcontext(decimal.Context(prec=1)):
        index = build([(1, 2, number("0.11")), (2, 3, number("0.22")), (1, 3, number("0.33"))])
        assert repr(index.query(1, 3)) == "Answer(distance=Decimal('0.33'), count=2)"


def test_whole_distances_are_ints():
    index = build([(1, 2, 0.5), (2, 3, 1.5), (3, 4, np.int8(1)), (4, 5, 1e16)])
    assert repr(index.query(1, 5).distance) == "10000000000000003"


def test_counts_have_any_size():
    index = build(diamonds(200))
    for links in (62, 63, 64, 65, 128, 200):
        assert index.query(0, links) == (2 * links, 2**links)


def test_a_weight_that_cannot_fit_names_precision():
    with pytest.raises(OverflowError, match="precision="):
        build([(1, 2, 1e-30), (2, 3, 1e-30), (3, 4, 1000)])
    for third in (1 / 3, Fraction(1, 3)):
        with pytest.warns(dspc.InputWarning, match="rounded to 12 decimals; precision=N"):
            assert build([(1, 2, third), (2, 3, 1000)]).weight(1, 2) == Decimal("0.333333333333")
    index = build([(1, 2, 1000)])
    with pytest.raises(ValueError, match="precision="):
        index.insert_edge(2, 3, 1 / 3)
    with pytest.raises(ValueError, match="precision="):
        index.apply([("insert_edge", 2, 3, 1 / 3)])
    assert list(index) == [1, 2]


def test_precision_and_min_weight_hold_for_later_updates():
    with pytest.warns(dspc.InputWarning, match="raised to 0.05"):
        index = build([(1, 2, 1 / 3), (2, 3, 0.125), (3, 4, 0)], precision=2, min_weight=0.05)
    index.insert_edge(4, 5, 2 / 3)
    index.insert_edge(5, 6, Decimal("1e-999999999"))
    weights = [str(index.weight(v, v + 1)) for v in range(1, 6)]
    assert weights == ["0.33", "0.13", "0.05", "0.67", "0.05"]


@pytest.mark.parametrize("weight", [0, -0.0, -1, -0.5, nan, -inf, 2**62, 1e300, Decimal("sNaN")])
def test_a_bad_weight_is_refused(weight):
    with pytest.raises(ValueError, match=r"edge \(1, 2\): the weight"):
        build([(1, 2, weight)])


def test_an_infinite_weight_means_no_edge():
    with pytest.warns(dspc.InputWarning, match="infinite"):
        index = build([(1, 2, 1), (2, 3, inf), (1, 3, 5)])
    assert index.query(2, 3) == (6, 1)
    assert index.set_weight(1, 3, inf).changed
    assert index.query(2, 3) == (None, 0)
    with pytest.raises(ValueError, match="infinite"):
        index.insert_edge(1, 3, inf)


def test_a_count_of_any_size_prints():
    digits = "1" + "0" * 5000
    assert repr(dspc.Answer(2, 10**5000)) == f"Answer(distance=2, count={digits})"
    assert digits in repr(dspc.Answers(np.array([2.0]), np.array([10**5000], object)))


def test_query_many_takes_every_form_of_pairs():
    index = build("grid:9x9", nodetype=int, directed=True)
    index.add_vertex(-3)
    pairs = np.random.default_rng(1).choice([-3, *range(81)], (70_000, 2))
    distinct = {pair: index.query(*pair) for pair in set(map(tuple, pairs.tolist()))}
    expected = [distinct[pair] for pair in map(tuple, pairs.tolist())]
    for arguments in (
        [pairs],
        [pairs.astype(np.int8)],
        [pairs.tolist()],
        [pd.DataFrame(pairs)],
        [pairs[:, 0], pairs[:, 1].astype(object)],
        [iter(pairs[:, 0].tolist()), pd.Series(pairs[:, 1])],
    ):
        distances, counts = index.query_many(*arguments)
        assert (distances.dtype, counts.dtype) == (np.float64, np.int64)
        assert distances.tolist() == [inf if d is None else d for d, _ in expected]
        assert counts.tolist() == [count for _, count in expected]
    assert [len(array) for array in index.query_many([])] == [0, 0]


def test_query_many_never_wraps_or_rounds():
    index = build(diamonds(70))
    assert index.query_many([(0, 62)]).counts.dtype == np.int64
    counts = index.query_many([(0, 1)] * 70_000 + [(0, 63), (0, 70), ((0, "a"), 1)]).counts
    assert counts[-4:].tolist() == [2, 2**63, 2**70, 1]
    assert {type(count) for count in counts} == {int}

    roads = build([("a", "b", 2**53 + 1), ("b", "c", 0.1), ("x", "y", 2)])
    distances = roads.query_many(np.array(["a", "b", "x", "a"]), ["b", "c", "y", "x"]).distances
    assert repr(distances.tolist()) == "[9007199254740993, Decimal('0.1'), 2, inf]"


def test_query_many_refuses_what_is_no_pair_of_vertices():
    index = build([(0, 1), (1, 3)])
    for unknown in (2, -1, 2**40):
        with pytest.raises(KeyError, match=str(unknown)):
            index.query_many(np.array([[0, 1], [unknown, 1], [3, 3]]))
        found = index.query_many(np.array([[0, 1], [unknown, 1], [0, 3]]), missing="no path")
        assert [array.tolist() for array in found] == [[1, inf, 2], [1, 0, 1]]
    found = build([(1, 2, 0.1)]).query_many(["x", 1], ["x", 2], missing="no path")
    assert [array.tolist() for array in found] == [[inf, Decimal("0.1")], [0, 1]]
    with pytest.raises(ValueError, match="missing must be"):
        index.query_many([], missing="skip")
    with pytest.raises(ValueError, match="2 sources but 1 targets"):
        index.query_many([0, 1], [1])
    with pytest.raises(ValueError, match="expected a pair"):
        index.query_many(np.zeros((2, 3), int))
