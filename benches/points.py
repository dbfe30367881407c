"""A million points, from coordinates to a spanning tree, beside `mst_euclid` of quitefastmst.

Run it in the checkout, after `pip install numpy quitefastmst`: python benches/points.py
"""

import math
from collections.abc import Iterator

import numpy as np
import quitefastmst
from measure import TIMES, best_of, spanning_in_rust
from numpy.typing import NDArray

Array = NDArray[np.float64]
COUNT = 1_000_000
EARTH_RADIUS = 6371.0088


def inputs() -> Iterator[tuple[str, str, Array]]:
    """The name of each row, the kind of its distances, and its points."""
    random = np.random.default_rng(1)
    cube = random.random((COUNT, 3))
    square, towns = cube[:, :2], cube[random.integers(30, size=COUNT)]
    yield "a square", "plane", square
    yield "a cube", "space", cube
    yield "30 towns", "plane", towns[:, :2] + random.normal(size=(COUNT, 2)) * (0.005 + 0.035 * towns[:, 2:])
    yield "a line", "plane", cube[:, :1] * [1.0, 2.0]
    yield "a lattice", "plane", np.indices((1000, 1000), dtype=float).reshape(2, -1).T
    yield "each place three times", "plane", square[random.permutation(COUNT) // 3]
    yield "the globe", "globe", np.column_stack([np.degrees(np.arcsin(2 * cube[:, 0] - 1)), 360 * cube[:, 1]])
    yield "a square, widest", "widest", square
    yield "a circle, widest", "widest", np.column_stack([np.cos(math.tau * cube[:, 0]), np.sin(math.tau * cube[:, 0])])


def theirs(kind: str, points: Array) -> tuple[float, float]:
    """The seconds and the tree's length for the peer, which takes the globe as points on a sphere in space."""
    if kind == "globe":
        north, east = np.radians(points.T)
        points = np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
    points = np.ascontiguousarray(points)
    seconds, (lengths, _) = best_of(lambda: quitefastmst.mst_euclid(points))
    lengths = 2 * EARTH_RADIUS * np.arcsin(lengths / 2) if kind == "globe" else lengths
    return seconds, float(lengths.sum())


def main() -> None:
    print("| points | from coordinates to the forest | quitefastmst |\n| --- | --- | --- |")
    for name, kind, points in inputs():
        seconds, length = spanning_in_rust(kind, points)
        ratio = ""
        if kind != "widest":
            other_seconds, other_length = theirs(kind, points)
            assert math.isclose(length, other_length, rel_tol=1e-9), f"the two sides disagree on {name}"
            ratio = f"{other_seconds / seconds:.1f} {TIMES}"
        print(f"| {name} | {1e3 * seconds:.0f} ms | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
