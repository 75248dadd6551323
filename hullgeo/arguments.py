"""Checks on the arguments of the functions that scripts call directly."""

import math
from collections.abc import Iterable
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgeo.errors import InputError


def require_finite(**values: Any) -> None:
    for name, value in values.items():
        if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
            shown = value if isinstance(value, Real) else f"{value!r:.60}"
            raise InputError(f"{name} = {shown}", "this is not a finite number", "Give a number.")


def require_positive(**values: float) -> None:
    require_finite(**values)
    for name, value in values.items():
        if value <= 0:
            raise InputError(
                f"{name} = {value:g}", "this must be above zero", "Give a positive value."
            )


def finite_list(name: str, values: Iterable[float]) -> NDArray[np.float64]:
    """One number or more, from a list, an array or a range."""
    array = optional_list(name, values)
    if not array:
        raise InputError(f"{name} = []", "this list is empty", "Give one number or more.")
    return np.array(array)


def optional_list(name: str, values: Iterable[float]) -> list[float]:
    """`finite_list`, which may be empty."""
    shown: object = values
    try:
        array = np.array([None] if isinstance(values, str) else list(values), dtype=float)
        shown = values if isinstance(values, str) else array.tolist()
        if array.ndim == 1 and np.isfinite(array).all():
            return array.tolist()
    except (TypeError, ValueError):
        pass
    raise InputError(
        f"{name} = {shown!r:.200}",
        "this must be a list of finite numbers",
        "Give a list, an array or a range, such as [1, 2.5].",
    )


def pair(name: str, values: Iterable[float]) -> tuple[float, float]:
    """Two numbers: the one aft, and the one forward."""
    if len(listed := optional_list(name, values)) != 2:
        cause = "this must be two numbers"
        raise InputError(f"{name} = {listed}", cause, "Give the one aft, then the one forward.")
    return listed[0], listed[1]
