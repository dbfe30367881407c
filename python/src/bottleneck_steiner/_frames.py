"""Data frames go through the tool's reader of tables, so that their columns mean what a file's do."""

import csv
import io
from collections.abc import Hashable, Iterable
from numbers import Real
from typing import Any

from ._native import Error, Instance, Job
from ._vertices import Vertices, is_missing, text

_INDEX = "index of the frame"


def is_frame(network: object) -> bool:
    return hasattr(network, "columns") and hasattr(network, "to_numpy")


def labels(frame: Any) -> list[Hashable]:
    """Those of the rows."""
    return list(frame.index) if hasattr(frame, "index") else list(range(len(frame)))


def has_own_index(frame: Any) -> bool:
    return labels(frame) != list(range(len(frame)))


def columns(frame: Any) -> dict[Hashable, list[Any]]:
    """With the levels of a MultiIndex that has names, as grouping leaves one."""
    levels = getattr(getattr(frame, "index", None), "names", [])
    if len(levels) > 1 and all(level is not None and level not in frame.columns for level in levels):
        frame = frame.reset_index()
    if len(set(frame.columns)) < len(frame.columns):
        raise Error("two columns of the data frame have the same name")
    return {name: list(frame[name]) for name in frame.columns}


def as_matrix(frame: Any) -> Any:
    """The frame with its columns in the order of its rows, if it holds distances, and otherwise None."""
    names, rows = list(frame.columns), labels(frame)
    if not hasattr(frame, "index") or len(names) != len(rows):
        return None
    # Columns that are merely numbered could as well be those of edges.
    if names == list(range(len(names))) and (len(names) == 3 or set(names) != set(rows)):
        return frame if (frame.to_numpy() == frame.to_numpy().T).all() else None
    return frame.loc[:, rows] if set(names) == set(rows) else None


def read_matrix(frame: Any, job: Job) -> tuple[Instance, Vertices]:
    """Slower than as an array, but it may have gaps."""
    rows = labels(frame)
    job.set("format", "matrix")
    instance = _read({"": rows, **dict(zip(rows, frame.to_numpy().T.tolist(), strict=True))}, job)
    return instance, Vertices(rows)


def read(frame: Any, job: Job, roles: list[tuple[str, str]]) -> tuple[Instance, Vertices]:
    """Points without a column of ids are known by the frame's index."""
    table = columns(frame)
    instance = _read(table, job)
    if instance.is_numbered_points:
        table[_INDEX] = distinct_labels(frame)
        job.set("columns", [*roles, ("id", _INDEX)])
        instance = _read(table, job)
    ids = instance.ids()
    own = _objects([table[_INDEX]] if _INDEX in table else table.values(), set(ids))
    return instance, Vertices([own.get(id, id) for id in ids])


def distinct_labels(frame: Any) -> list[Hashable]:
    if len(set(labels(frame))) < len(frame):
        raise Error("the index of the data frame repeats a label; call reset_index(drop=True), or add a column id")
    return labels(frame)


def read_prizes(frame: Any, instance: Instance, vertices: Vertices, chosen: list[str]) -> None:
    """As a prize table, whose vertices are in a column `id`, the frame's own index, or a first column of text."""
    table = columns(frame)
    first = next(iter(table), None)
    if "id" in table:
        keys = table.pop("id")
    elif has_own_index(frame) or len(table) < 2:
        keys = labels(frame)
    elif not all(isinstance(value, Real) for value in table[first]):
        keys = table.pop(first)
    elif len({vertices.find(value) for value in table[first]} - {None}) == len(frame):
        raise Error(f"prizes: the column {first!r} may hold the vertices; call set_index, or add a column id")
    else:
        keys = labels(frame)
    ids = instance.ids()
    instance.read_prizes(_as_text({"id": [ids[vertices.index(key, "prizes")] for key in keys], **table}), chosen)


def _read(table: dict[Hashable, list[Any]], job: Job) -> Instance:
    for keyword, value in [("delimiter", ","), ("decimal", "."), ("header", True), ("encoding", "utf-8")]:
        job.set(keyword, value)
    return job.read(("the data frame as a table", _as_text(table)), None)


def _as_text(table: dict[Hashable, list[Any]]) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_ALL)
    writer.writerow(map(text, table))
    writer.writerows(zip(*([_cell(value) for value in column] for column in table.values()), strict=True))
    return out.getvalue().encode()


def _cell(value: Any) -> str:
    """What is missing becomes no vertex called `nan`, and 2.0 is the vertex 2, as it is in Python."""
    if is_missing(value):
        return ""
    return text(value).removesuffix(".0") if isinstance(value, float) else text(value)


def _objects(candidates: Iterable[list[Any]], ids: set[str]) -> dict[str, Hashable]:
    """The caller's object for each id, from the columns that hold mostly ids."""
    own: dict[str, Hashable] = {}
    with_ids = [
        column for column in candidates if sum(_cell(value).strip() in ids for value in column) * 2 > len(column)
    ]
    # A column of costs may look like one of ids, which are most likely strings and least likely floats.
    for column in sorted(with_ids, key=lambda column: (not isinstance(column[0], str), isinstance(column[0], float))):
        seen: dict[str, Hashable] = {}
        for value in column:
            spelt = _cell(value).strip()
            if spelt in ids and seen.setdefault(spelt, value) != value:
                raise Error(f"the vertices {seen[spelt]!r} and {value!r} of the data frame would be taken for one")
        own = seen | own
    return own
