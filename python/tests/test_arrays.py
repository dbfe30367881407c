"""Points, edges and matrices from arrays."""

import math

import numpy as np
import pytest

import bottleneck_steiner as bs

TYPES = ["u1", "i1", "i2", "u4", "i4", "i8", "u8", ">i4", ">i8", ">f8", "f2", "f4", "f8", np.longdouble, object]


def unaligned(array):
    if array.dtype == object:
        return array
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


LAYOUTS = [
    np.ascontiguousarray,
    np.asfortranarray,
    lambda array: np.repeat(array, 2, axis=-1)[..., ::2],
    lambda array: array[::-1].copy()[::-1],
    unaligned,
    np.ndarray.tolist,
]


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_type_order_and_stride_gives_the_same_forest(kind, layout):
    def array(values):
        return layout(np.array(values).astype(kind))

    networks = [
        bs.Points(array([[0, 0], [3, 4], [3, 13]])),
        bs.Points(array([[0, 0, 1], [3, 0, 5], [3, 9, 5]])),
        bs.Edges(array([[0, 1], [1, 2]]), array([5, 9])),
        bs.Matrix(array([[0, 5, 14], [5, 0, 9], [14, 9, 0]])),
    ]
    for network in networks:
        answer = bs.solve(network, prizes=array([20, 15, 2]))
        assert (answer.value, answer.vertices) == (5, [0, 1])


def test_the_globe_is_in_kilometres():
    assert bs.solve(bs.Points([[0, 179.5], [0, -179.5]], globe=True)).value == pytest.approx(111.195, abs=1e-3)


def test_vertices_may_be_marked_or_listed():
    points = bs.Points([[0, 0], [3, 4], [6, 0], [50, 0]])
    for require in [[0, 2], np.array([0, 2]), {0, 2}, range(0, 3, 2), np.array([True, False, True, False])]:
        assert bs.solve(points, require=require, k=0).value == 6
    assert bs.solve(points, require={0: True, 1: False, 2: True}, k=0).value == 6
    assert bs.solve(points, joined=[2, 3]).value == 5
    with pytest.raises(bs.Error, match="2 entries for 4 vertices"):
        bs.solve(points, require=[True, False])


def test_zeros_and_ones_are_marks_only_in_a_mapping():
    points = bs.Points([[0, 0], [1, 0], [10, 0]])
    assert bs.solve(points, require={0: 1, 1: 0, 2: 1}, k=0).value == 10
    for marks, cause in [([1, 0, 1], "booleans"), ({0: "no"}, "neither true nor false")]:
        with pytest.raises(bs.Error, match=cause):
            bs.solve(points, require=marks)


def test_a_zero_in_a_matrix_is_a_link_with_a_warning():
    with pytest.warns(bs.InputWarning, match="1 pair .*cost of 0"):
        assert bs.solve(bs.Matrix([[0, 4, 0], [4, 0, 9], [0, 9, 0]])).value == 4


def test_columns_of_prizes_are_subnets():
    answer = bs.solve(bs.Edges([[0, 1], [1, 2], [2, 3]], [1, 50, 2]), prizes=[[9, 0], [9, 0], [0, 9], [0, 9]])
    assert (answer.value, [subnet["anchor"] for subnet in answer.subnets]) == (2, [0, 2])


def test_widths_may_be_negative():
    for network in [bs.Edges([[0, 1], [0, 1]], [-80, -60]), bs.Matrix([[0, -60], [-60, 0]])]:
        answer = bs.solve(network, widest=True)
        assert (answer.value, answer.upper_bound) == (-60, -60)
    assert bs.solve(bs.Points([[0, 0]]), widest=True).value == math.inf


def test_relays_may_stand_anywhere():
    answer = bs.solve(bs.Points([[0, 0], [8, 0]]), k=1, anywhere=True)
    assert (answer.value, answer.vertices) == (pytest.approx(4), [0, 1, "relay-1"])
    assert answer.to_networkx().nodes["relay-1"]["pos"] == pytest.approx((4, 0))
    bs.verify(bs.Points([[0, 0], [8, 0]]), answer, k=1, anywhere=True)


def test_further_vertices_have_no_edges():
    assert bs.solve(bs.Edges([[0, 1]], [1], vertex_count=3)).status == "infeasible"


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: bs.Points([1, 2, 3]), r"shape \(n, 2\) or \(n, 3\), not \(3,\)"),
        (lambda: bs.Points(np.zeros((2, 5))), r"not \(2, 5\)"),
        (lambda: bs.Points([[0, 0], [1]]), "differ in length"),
        (lambda: bs.Points([[0, 0], [1, math.nan]]), "point 1"),
        (lambda: bs.Points([[0, 0], [91, 0]], globe=True), "point 1"),
        (lambda: bs.Points([[0, 1j]]), "real numbers"),
        (lambda: bs.Points([["0", "1"]]), "real numbers"),
        (lambda: bs.Points(np.ma.masked_equal([[0, 1]], 1)), "masked"),
        (lambda: bs.Points(np.empty((0, 2))), "no vertices"),
        (lambda: bs.Edges([[0, 1, 2]], [1]), r"shape \(m, 2\)"),
        (lambda: bs.Edges([[0, 1]], [1, 2]), "one for each pair"),
        (lambda: bs.Edges([[0, 1], [0, -1]], [1, 1]), "edge 1.*negative"),
        (lambda: bs.Edges([[0, 1.5]], [1]), "whole numbers"),
        (lambda: bs.Edges([[0, 1], [1, 2]], [1, math.nan]), "edge 1.*not a finite number"),
        (lambda: bs.Edges([[0, 1]], [-1]), "edge 0.*negative"),
        (lambda: bs.Edges([[0, 5]], [1], vertex_count=2), "vertex 5"),
        (lambda: bs.Edges([[0, 2**31 - 2]], [1]), "vertices without an edge"),
        (lambda: bs.Edges([[0, 1]]), "unit_costs"),
        (lambda: bs.Matrix([[0, 1, 2], [1, 0, 2]]), "square"),
        (lambda: bs.Matrix([[0, 1], [2, 0]]), "row 1, column 0 and its mirror"),
        (lambda: bs.Matrix([[0, math.nan], [math.nan, 0]]), "not a finite number"),
    ],
)
def test_a_refusal_names_its_cause(make, cause):
    with pytest.raises(bs.Error, match=cause):
        bs.solve(make())


def test_a_bare_array_must_say_what_it_holds():
    with pytest.raises(TypeError, match=r"Points\(\.\.\.\)"):
        bs.solve(np.eye(3))
