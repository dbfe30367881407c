"""Between the caller's own vertices and the solver's indices."""

import operator
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from numbers import Real
from typing import Any, cast

import numpy as np

from ._native import Error, Instance


class Vertices:
    """The caller's `objects` in the order of an instance's vertices, or a range for row numbers."""

    def __init__(self, objects: Sequence[Hashable]) -> None:
        self.objects = objects

    @cached_property
    def _indices(self) -> dict[Hashable, int]:
        return {vertex: index for index, vertex in enumerate(self.objects)}

    def find(self, vertex: Any) -> int | None:
        try:
            if isinstance(self.objects, range):
                return operator.index(vertex) if 0 <= operator.index(vertex) < len(self.objects) else None
            return self._indices.get(vertex)
        except TypeError:
            return None

    def index(self, vertex: Any, keyword: str) -> int:
        found = self.find(vertex)
        if found is None:
            raise Error(f"{keyword}: the network has no vertex {vertex!r}")
        return found

    def check_array(self, length: int, keyword: str) -> None:
        """Refuses an array that does not have an entry for each vertex, or whose order is in doubt."""
        if length != len(self.objects):
            raise Error(f"{keyword}: there are {length} entries for {len(self.objects)} vertices")
        if not isinstance(self.objects, range) and all(text(vertex).isdecimal() for vertex in self.objects):
            numbers = [int(text(vertex)) for vertex in self.objects]
            if numbers != sorted(numbers):
                raise Error(f"{keyword}: the vertices are numbers out of order, so give a mapping by vertex")

    def indices(self, vertices: Any, keyword: str) -> list[int]:
        """Of some vertices, of one that is no collection, or of those that are marked."""
        is_mapping = isinstance(vertices, Mapping)
        values = vertices.values() if is_mapping else vertices.tolist() if hasattr(vertices, "tolist") else vertices
        is_one = isinstance(values, str | bytes) or not isinstance(values, Iterable)
        listed: list[Any] = [values] if is_one else list(values)
        kinds = set(map(type, listed))
        has_booleans = bool(kinds & {bool, np.bool_}) and not any(isinstance(own, bool) for own in self.objects)
        # A view of a graph's nodes maps them to their attributes.
        if is_mapping and kinds == {dict}:
            listed = list(vertices)
        elif is_mapping or has_booleans:
            if hasattr(vertices, "items"):
                return [self.index(vertex, keyword) for vertex, mark in vertices.items() if _is_marked(mark, keyword)]
            self.check_array(len(listed), keyword)
            return [index for index, mark in enumerate(listed) if _is_marked(mark, keyword)]
        elif len(listed) > 2 and all(isinstance(value, Real) and value in (0, 1) for value in listed):
            raise Error(f"{keyword}: 0 and 1 would be taken for vertices; mark vertices with booleans")
        elif (
            isinstance(self.objects, range) and kinds == {int} and min(listed) >= 0 and max(listed) < len(self.objects)
        ):
            return cast(list[int], listed)
        return [self.index(vertex, keyword) for vertex in listed]


def _is_marked(mark: Any, keyword: str) -> bool:
    if is_missing(mark):
        return False
    if not isinstance(mark, Real | np.bool_) or mark not in (0, 1):
        raise Error(f"{keyword}: {mark!r} is neither true nor false")
    return bool(mark)


class FileVertices(Vertices):
    """The ids of a file, which are strings. A number stands for its digits."""

    def __init__(self, instance: Instance) -> None:
        super().__init__(instance.ids())
        self._instance = instance

    def find(self, vertex: Any) -> int | None:
        return self._instance.index(text(vertex))


def text(value: object) -> str:
    """As a string that has an encoding."""
    return str(value).encode(errors="backslashreplace").decode()


def is_missing(value: object) -> bool:
    """Whether it is one of the ways in which Python, NumPy and pandas leave a gap."""
    return not isinstance(value, str) and str(value) in ("None", "nan", "<NA>", "NaT")


def named(instance: Instance, objects: Sequence[Hashable]) -> Vertices:
    """Gives the instance ids for its messages and outputs: each vertex as it prints, made distinct by a number."""
    ids = [text(vertex) for vertex in objects]
    uses = Counter(ids)
    try:
        instance.name_vertices([id if uses[id] == 1 else f"{id} #{index}" for index, id in enumerate(ids)])
    except Error:
        # Ids are also alike if only the encoding of an accent differs.
        instance.name_vertices([f"{id} #{index}" for index, id in enumerate(ids)])
    return Vertices(objects)
