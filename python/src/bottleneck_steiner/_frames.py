"""Data frames go through the tool's reader of tables, so that their columns mean what a file's do."""

import csv
import io
from collections.abc import Hashable, Iterable
from typing import Any

from ._native import Error, Instance, Job
from ._vertices import Vertices, text

_INDEX = "index of the frame"


def is_frame(network: object) -> bool:
    return hasattr(network, "columns") and hasattr(network, "to_numpy")


def labels(frame: Any) -> list[Hashable]:
    """Those of the rows."""
    return list(frame.index) if hasattr(frame, "index") else list(range(len(frame)))


def columns(frame: Any) -> dict[Hashable, list[Any]]:
    if len(set(frame.columns)) < len(frame.columns):
        raise Error("two columns of the data frame have the same name")
    return {name: list(frame[name]) for name in frame.columns}


def is_matrix(frame: Any) -> bool:
    """Whether rows and columns have the same labels. If those are just 0, 1 and 2, three edges would have them too."""
    names = list(frame.columns)
    if not hasattr(frame, "index") or names != labels(frame):
        return False
    return names != [0, 1, 2] or bool((frame.to_numpy() == frame.to_numpy().T).all())


def read(frame: Any, job: Job, roles: list[tuple[str, str]]) -> tuple[Instance, Vertices]:
    """Points without a column of ids are known by the frame's index."""
    for keyword, value in [("delimiter", ","), ("decimal", "."), ("header", True), ("encoding", "utf-8")]:
        job.set(keyword, value)
    table = columns(frame)
    instance = job.read(_as_text(table), None)
    if instance.is_numbered_points:
        table[_INDEX] = labels(frame)
        if len(set(table[_INDEX])) < len(frame):
            raise Error("the index of the data frame repeats a label; call reset_index(drop=True), or add a column id")
        job.set("columns", [*roles, ("id", _INDEX)])
        instance = job.read(_as_text(table), None)
    ids = instance.ids()
    own = _objects([table[_INDEX]] if _INDEX in table else table.values(), set(ids))
    return instance, Vertices([own.get(id, id) for id in ids])


def _as_text(table: dict[Hashable, list[Any]]) -> tuple[str, bytes]:
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_ALL)
    writer.writerow(map(text, table))
    writer.writerows(zip(*([_cell(value) for value in column] for column in table.values()), strict=True))
    return "the data frame as a table", out.getvalue().encode()


def _cell(value: Any) -> str:
    """What is missing becomes no vertex called `nan`, and 2.0 is the vertex 2, as it is in Python."""
    spelt = text(value).removesuffix(".0") if isinstance(value, float) else text(value)
    return "" if not isinstance(value, str) and spelt in ("None", "nan", "<NA>", "NaT") else spelt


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
