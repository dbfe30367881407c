"""Between the caller's own vertices and the solver's indices."""

import operator
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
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

    def indices(self, vertices: Any, keyword: str) -> list[int]:
        """Of some vertices, of one that is no collection, or of those that booleans mark."""
        listed = vertices.tolist() if hasattr(vertices, "tolist") else vertices
        if isinstance(listed, str | bytes) or not isinstance(listed, Iterable):
            listed = [listed]
        if hasattr(vertices, "items") and all(isinstance(mark, bool | np.bool_) for _, mark in vertices.items()):
            return [self.index(vertex, keyword) for vertex, is_marked in vertices.items() if is_marked]
        listed = list(listed)
        kinds = set(map(type, listed))
        if kinds and kinds <= {bool, np.bool_} and not any(isinstance(vertex, bool) for vertex in self.objects):
            if len(listed) != len(self.objects):
                raise Error(f"{keyword}: there are {len(listed)} booleans for {len(self.objects)} vertices")
            return [index for index, is_marked in enumerate(listed) if is_marked]
        if isinstance(self.objects, range) and kinds == {int} and min(listed) >= 0 and max(listed) < len(self.objects):
            return cast(list[int], listed)
        return [self.index(vertex, keyword) for vertex in listed]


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


def named(instance: Instance, objects: Sequence[Hashable]) -> Vertices:
    """Gives the instance ids for its messages and outputs: each vertex as it prints, if that tells them apart."""
    try:
        instance.name_vertices([text(vertex) for vertex in objects])
    except Error:
        instance.name_vertices([f"{text(vertex)} #{index}" for index, vertex in enumerate(objects)])
    return Vertices(objects)
