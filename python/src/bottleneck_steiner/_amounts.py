"""Prizes and prices, from mappings, series, frames and arrays."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _frames, _numbers
from ._native import Error, Instance
from ._vertices import Vertices, text


def set_prizes(instance: Instance, vertices: Vertices, prizes: Any) -> None:
    keys, subnets = None, None
    if _frames.is_frame(prizes):
        table = _frames.columns(prizes)
        keys = table.pop("id") if "id" in table else _frames.labels(prizes)
        subnets, prizes = [text(name) for name in table], list(zip(*table.values(), strict=True))
    elif hasattr(prizes, "items"):
        keys, prizes = [key for key, _ in prizes.items()], [value for _, value in prizes.items()]
        if prizes and all(isinstance(value, Mapping) for value in prizes):
            names = list(dict.fromkeys(name for value in prizes for name in value))
            subnets, prizes = [text(name) for name in names], [[row.get(name, 0) for name in names] for row in prizes]
    amounts = _numbers.array(prizes, "prizes")
    if amounts.ndim not in (1, 2) or len(amounts) != (instance.vertex_count if keys is None else len(keys)):
        raise Error(f"prizes: the shape {amounts.shape} is not a number or a row for each of the vertices")
    if subnets is None:
        subnets = [f"subnet {column}" for column in range(amounts.shape[1])] if amounts.ndim == 2 else []
    indices = None if keys is None else [vertices.index(key, "prizes") for key in keys]
    instance.set_prizes(subnets, indices, _numbers.exact(amounts, "prizes").reshape(-1))


def set_prices(instance: Instance, vertices: Vertices, prices: Any) -> None:
    """None or NaN is like an empty cell."""
    if hasattr(prices, "items"):
        listed = [(vertices.index(key, "prices"), price) for key, price in prices.items()]
    elif np.shape(prices) == (instance.vertex_count,):
        listed = list(enumerate(prices))
    else:
        raise Error(f"prices: the shape {np.shape(prices)} is not a number for each of the vertices")
    spelt = ((index, _numbers.decimal(price)) for index, price in listed)
    instance.set_prices([(index, price) for index, price in spelt if price not in ("None", "nan", "<NA>")])
