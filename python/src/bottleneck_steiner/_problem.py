"""A network of any kind, with its keywords, as a job and an instance."""

import os
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from . import _amounts, _frames, _graphs
from ._arrays import Edges, Matrix, Points
from ._native import Error, Instance, Job
from ._options import Options, hand_over, roles, several
from ._vertices import FileVertices, Vertices, named, text

_OF_TABLES = ["columns", "skip_missing", "format", "prize_column", "price_column"]
_OF_FILES = ["encoding", "delimiter", "decimal", "header", "sheet"]
_OF_FILES += [f"prizes_{keyword}" for keyword in [*_OF_FILES, "columns"]]


class Problem:
    """What one call hands to the library. Keywords that only Python has are dealt with here."""

    def __init__(self, network: Any, options: Mapping[str, Any], task: Mapping[str, Any]) -> None:
        for keyword in options.keys() - Options.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {keyword!r}")
        self.job = Job()
        self.is_widest = bool(options.get("widest"))
        self.weight: Hashable = options.get("weight") or "weight"
        self._left = {keyword: value for keyword, value in options.items() if value is not None}
        self.progress = self._left.pop("progress", None)
        if self.progress is not None and not callable(self.progress):
            raise TypeError("progress: expected a function of the value and the bound")
        self._prizes, self._prices = self._left.pop("prizes", None), self._left.pop("prices", None)
        marked = {keyword: self._left.pop(keyword) for keyword in ["require", "joined"] if keyword in self._left}
        # With a frame of prizes, the columns to choose from are its own.
        chosen = self._left.pop("prize_column", []) if _frames.is_frame(self._prizes) else []
        hand_over(self.job, task)

        self._required: list[int] = []
        if isinstance(network, str | os.PathLike):
            self.instance, self.vertices = self._file(network)
        elif _frames.is_frame(network):
            self.instance, self.vertices = self._frame(network)
            masks = {keyword: some for keyword, some in marked.items() if "bool" in str(getattr(some, "dtype", ""))}
            self._refuse_own_series(network, {"prizes": self._prizes, "prices": self._prices, **masks})
        else:
            self.instance, self.vertices = self._in_memory(network, has_weight=options.get("weight", "") is not None)
        if isinstance(self._prizes, str | os.PathLike):
            raise TypeError("prizes: a path goes only with a file; to name a column or an attribute, use prize_column")
        if _frames.is_frame(self._prizes):
            _frames.read_prizes(self._prizes, self.instance, self.vertices, [text(name) for name in several(chosen)])
        elif self._prizes is not None:
            _amounts.set_prizes(self.instance, self.vertices, self._prizes)
        if self._prices is not None:
            _amounts.set_prices(self.instance, self.vertices, self._prices)
        indices = {keyword: self.vertices.indices(some, keyword) for keyword, some in marked.items()}
        hand_over(self.job, indices | {"require": self._required + indices.get("require", [])})

    def _hand_over(self, *, refusing: list[str]) -> None:
        for keyword in refusing:
            if self._left.pop(keyword, False) is not False:
                raise TypeError(f"{keyword} has no meaning for this kind of network")
        hand_over(self.job, self._left)

    def _file(self, path: Any) -> tuple[Instance, Vertices]:
        table = self._prizes if isinstance(self._prizes, str | os.PathLike) else None
        self._prizes = None if table else self._prizes
        self._hand_over(refusing=["weight"])
        instance = self.job.read(path, table)
        return instance, FileVertices(instance)

    def _frame(self, frame: Any) -> tuple[Instance, Vertices]:
        matrix = None if "columns" in self._left else _frames.as_matrix(frame)
        if matrix is not None and not self._left.get("skip_missing"):
            instance, _ = self._in_memory(Matrix(matrix.to_numpy()), has_weight=True)
            return instance, named(instance, _frames.labels(matrix))
        self._hand_over(refusing=[*_OF_FILES, "weight"])
        if matrix is not None:
            return _frames.read_matrix(matrix, self.job)
        return _frames.read(frame, self.job, roles(self._left.get("columns")))

    def _refuse_own_series(self, frame: Any, keywords: Mapping[str, Any]) -> None:
        """A Series is read by vertex, so one that is a column of the frame would go to the wrong rows."""
        rows, objects = _frames.labels(frame), list(self.vertices.objects)
        for keyword, series in keywords.items():
            if hasattr(series, "to_frame") and len(rows) == len(objects) and _frames.labels(series) == rows != objects:
                advice = "make the ids its index, or name the column with prize_column, price_column or columns"
                raise Error(f"{keyword}: the Series has the frame's index, which is not the vertices; {advice}")

    def _in_memory(self, network: Any, *, has_weight: bool) -> tuple[Instance, Vertices]:
        unit_costs = bool(self._left.pop("unit_costs", False))
        if _graphs.is_graph(network):
            return self._graph(network, self.weight if has_weight and not unit_costs else None)
        self._hand_over(refusing=[*_OF_TABLES, *_OF_FILES, "weight"])
        if _graphs.is_sparse(network):
            network = _graphs.sparse_edges(network)
        if not isinstance(network, Points | Edges | Matrix):
            advice = "; say what it holds with Points(...), Edges(...) or Matrix(...)"
            raise TypeError(
                f"a {type(network).__name__} is no network{advice * isinstance(network, list | np.ndarray)}"
            )
        instance = network._instance(widest=self.is_widest, unit_costs=unit_costs)
        labels = network._labels if isinstance(network, Points) else None
        return instance, Vertices(range(instance.vertex_count)) if labels is None else named(instance, labels)

    def _graph(self, graph: Any, weight: Hashable | None) -> tuple[Instance, Vertices]:
        self._left.pop("weight", None)
        prize_names, price_name = self._left.pop("prize_column", None), self._left.pop("price_column", None)
        self._hand_over(refusing=[*_OF_TABLES, *_OF_FILES])
        instance = _graphs.graph_instance(graph, weight, widest=self.is_widest)
        if prize_names is not None and self._prizes is not None:
            raise Error("give prizes or prize_column, not both")
        if price_name is not None and self._prices is not None:
            raise Error("give prices or price_column, not both")
        if prize_names is None and self._prizes is None and any("prize" in node for node in graph.nodes.values()):
            prize_names = "prize"
        if prize_names is not None:
            values = {text(name): _graphs.node_values(graph, name, "prize_column") for name in several(prize_names)}
            self._prizes = {node: {name: own.get(node, 0) for name, own in values.items()} for node in graph}
        if price_name is not None:
            self._prices = _graphs.node_values(graph, price_name, "price_column")
        vertices = named(instance, list(graph))
        self._required = vertices.indices(dict(graph.nodes(data="required")), "the attribute required")
        return instance, vertices
