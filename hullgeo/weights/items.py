"""A weight list, summed by moments."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from hullgeo.checks import internal
from hullgeo.weights.curve import WeightCurve
from hullgeo.weights.distribution import linear_curve


@dataclass(frozen=True, kw_only=True)
class Item:
    """One line of a weight list. Without from_m and to_m it acts at a point.

    A negative mass is a deduction, such as a part that is not yet aboard.
    """

    name: str
    mass_t: float
    lcg_m: float
    vcg_m: float | None
    tcg_m: float = 0.0
    from_m: float | None = None
    to_m: float | None = None
    free_surface_tm: float = 0.0
    place: str = internal(default="")


@dataclass(frozen=True)
class WeightList:
    """The items in ship axes, and what the reader has to say of their file."""

    items: tuple[Item, ...]
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()


def summed(items: Sequence[Item]) -> Item:
    """The total mass, above zero, and its centre. The VCG is None if any item lacks one."""
    mass_t = math.fsum(item.mass_t for item in items)
    weighed = [item for item in items if item.mass_t]

    def centre(name: str) -> float:
        return math.fsum(item.mass_t * getattr(item, name) for item in weighed) / mass_t

    vcg_m = None if any(item.vcg_m is None for item in weighed) else centre("vcg_m")
    return Item(
        name="Total",
        mass_t=mass_t,
        lcg_m=centre("lcg_m"),
        vcg_m=vcg_m,
        tcg_m=centre("tcg_m"),
        free_surface_tm=math.fsum(item.free_surface_tm for item in items),
    )


def items_curve(items: Sequence[Item]) -> WeightCurve:
    """Each item as a straight load line over its extent, or as a point mass."""
    curves = [
        WeightCurve(points=((item.lcg_m, item.mass_t),))
        if item.from_m is None or item.to_m is None
        else linear_curve(item.mass_t, item.lcg_m, item.from_m, item.to_m)
        for item in items
        if item.mass_t
    ]
    return WeightCurve(
        tuple(patch for curve in curves for patch in curve.patches),
        tuple(point for curve in curves for point in curve.points),
    )
