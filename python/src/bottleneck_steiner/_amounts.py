"""Prizes and prices, from mappings, series and arrays."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _numbers
from ._native import Error, Instance
from ._vertices import Vertices, is_missing, text


def set_prizes(instance: Instance, vertices: Vertices, prizes: Any) -> None:
    keys, subnets = None, None
    if hasattr(prizes, "items"):
        keys, prizes = [key for key, _ in prizes.items()], [value for _, value in prizes.items()]
        if prizes and all(isinstance(value, Mapping) for value in prizes):
            names = list(dict.fromkeys(name for value in prizes for name in value))
            subnets, prizes = [text(name) for name in names], [[row.get(name, 0) for name in names] for row in prizes]
    amounts = _numbers.array(prizes, "prizes")
    if amounts.ndim not in (1, 2):
        raise Error(f"prizes: the shape {amounts.shape} is not a number or a row for each vertex")
    if keys is None:
        vertices.check_array(len(amounts), "prizes")
    if subnets is None:
        subnets = [f"subnet {column}" for column in range(amounts.shape[1])] if amounts.ndim == 2 else []
    indices = None if keys is None else [vertices.index(key, "prizes") for key in keys]
    instance.set_prizes(subnets, indices, _numbers.exact(amounts, "prizes").reshape(-1))


def set_prices(instance: Instance, vertices: Vertices, prices: Any) -> None:
    """None or NaN is like an empty cell."""
    if hasattr(prices, "items"):
        listed = [(vertices.index(key, "prices"), price) for key, price in prices.items()]
    elif np.ndim(prices) == 1:
        vertices.check_array(len(prices), "prices")
        listed = list(enumerate(prices))
    else:
        raise Error(f"prices: the shape {np.shape(prices)} is not a number for each vertex")
    instance.set_prices([(index, _numbers.decimal(price)) for index, price in listed if not is_missing(price)])
