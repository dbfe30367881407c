"""A million points, from coordinates to a spanning tree, beside `mst_euclid` of quitefastmst.

Run it in the checkout, after `pip install numpy quitefastmst`: python benches/points.py
"""

import math
import subprocess
import tempfile
import timeit
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import quitefastmst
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


def ours(kind: str, points: Array) -> tuple[float, float]:
    """Seconds and the tree's length."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "points")
        np.pad(points, ((0, 0), (0, 3 - points.shape[1]))).tofile(path)
        command = ["cargo", "bench", "--quiet", "--bench", "compare", "--", "--spanning", kind, str(path)]
        seconds, length = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    return float(seconds), float(length)


def theirs(kind: str, points: Array) -> tuple[float, float]:
    """The same for the peer, which takes the globe as points on a sphere in space."""
    if kind == "globe":
        north, east = np.radians(points.T)
        points = np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
    points, trees = np.ascontiguousarray(points), []
    seconds = min(timeit.repeat(lambda: trees.append(quitefastmst.mst_euclid(points)[0]), number=1, repeat=3))
    lengths = 2 * EARTH_RADIUS * np.arcsin(trees[0] / 2) if kind == "globe" else trees[0]
    return seconds, float(lengths.sum())


def main() -> None:
    print("| points | from coordinates to the forest | quitefastmst |\n| --- | --- | --- |")
    for name, kind, points in inputs():
        seconds, length = ours(kind, points)
        ratio = ""
        if kind != "widest":
            other_seconds, other_length = theirs(kind, points)
            assert math.isclose(length, other_length, rel_tol=1e-9), f"the two sides disagree on {name}"
            ratio = f"{other_seconds / seconds:.1f} \N{MULTIPLICATION SIGN}"
        print(f"| {name} | {1e3 * seconds:.0f} ms | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
