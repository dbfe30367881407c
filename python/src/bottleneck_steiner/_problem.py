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
        hand_over(self.job, task)

        if isinstance(network, str | os.PathLike):
            self.instance, self.vertices = self._file(network)
        elif _frames.is_frame(network) and not (_frames.is_matrix(network) and "columns" not in self._left):
            self._hand_over(refusing=[*_OF_FILES, "weight"])
            self.instance, self.vertices = _frames.read(network, self.job, roles(options.get("columns")))
        else:
            self.instance, self.vertices = self._in_memory(network, has_weight=options.get("weight", "") is not None)
        if isinstance(self._prizes, str | os.PathLike):
            raise TypeError("prizes: a path goes only with a file; to name a column or an attribute, use prize_column")
        if self._prizes is not None:
            _amounts.set_prizes(self.instance, self.vertices, self._prizes)
        if self._prices is not None:
            _amounts.set_prices(self.instance, self.vertices, self._prices)
        hand_over(self.job, {keyword: self.vertices.indices(some, keyword) for keyword, some in marked.items()})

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

    def _in_memory(self, network: Any, *, has_weight: bool) -> tuple[Instance, Vertices]:
        unit_costs = bool(self._left.pop("unit_costs", False))
        if _graphs.is_graph(network):
            return self._graph(network, self.weight if has_weight and not unit_costs else None)
        self._hand_over(refusing=[*_OF_TABLES, *_OF_FILES, "weight"])
        labels = _frames.labels(network) if _frames.is_frame(network) else None
        if labels is not None:
            network = Matrix(network.to_numpy())
        elif _graphs.is_sparse(network):
            network = _graphs.sparse_edges(network)
        if not isinstance(network, Points | Edges | Matrix):
            advice = "; say what it holds with Points(...), Edges(...) or Matrix(...)"
            raise TypeError(
                f"a {type(network).__name__} is no network{advice * isinstance(network, list | np.ndarray)}"
            )
        instance = network._instance(widest=self.is_widest, unit_costs=unit_costs)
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
        return instance, named(instance, list(graph))
