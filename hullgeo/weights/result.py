"""What `hullgeo weight` and `hullgeo tanks` return."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.checks import Result, internal
from hullgeo.geometry.hull import Hull
from hullgeo.weights.curve import WeightCurve
from hullgeo.weights.estimate import Estimate
from hullgeo.weights.items import Item
from hullgeo.weights.tanks import Sounding, Tank, tank_warnings

_INTERVALS = 20
_SOUNDING_STEPS_M = (0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0, 5.0)
_MAX_SOUNDINGS = 30


@dataclass(frozen=True)
class Interval:
    """The mass between two stations, and its centre; None where there is no mass."""

    from_m: float
    to_m: float
    mass_t: float
    mean_t_m: float
    lcg_m: float | None


@dataclass(frozen=True, kw_only=True)
class LaunchWeight(Result):
    """The totals include `tanks`: the contents of each tank that holds any.

    source: "given", "list", "survey" or "estimate". distribution: empty where no length is known.
    """

    mass_t: float
    lcg_m: float
    vcg_m: float
    tcg_m: float
    free_surface_tm: float
    source: str
    estimate: Estimate | None
    items: tuple[Item, ...]
    tanks: tuple[Item, ...]
    distribution: tuple[Interval, ...]
    curve: WeightCurve = internal()


@dataclass(frozen=True, kw_only=True)
class TankFigures:
    """A tank and its contents, upright and on an even keel. An empty one has the full one's centre.

    capacity_m3 allows for the permeability. low_m and high_m: its extent, as (x, y, z).
    """

    name: str
    capacity_m3: float
    capacity_t: float
    permeability: float
    density_t_m3: float
    fill: float
    sounding_m: float
    volume_m3: float
    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    free_surface_tm: float
    low_m: tuple[float, ...]
    high_m: tuple[float, ...]
    soundings: tuple[Sounding, ...]


@dataclass(frozen=True, kw_only=True)
class TankTable(Result):
    """Every tank, and the totals. The centre is None while all are empty."""

    tanks: tuple[TankFigures, ...]
    capacity_m3: float
    mass_t: float
    lcg_m: float | None
    tcg_m: float | None
    vcg_m: float | None
    free_surface_tm: float
    hull: Hull = internal()
    cut: tuple[Tank, ...] = internal()


def tank_table(hull: Hull, tanks: Sequence[Tank]) -> TankTable:
    figures = tuple(map(_figures, tanks))
    mass_t = sum(each.mass_t for each in figures)
    moments = np.sum(
        [each.mass_t * np.array([each.lcg_m, each.tcg_m, each.vcg_m]) for each in figures], 0
    )
    lcg_m, tcg_m, vcg_m = (moments / mass_t).tolist() if mass_t else (None,) * 3
    return TankTable(
        tanks=figures,
        capacity_m3=sum(each.capacity_m3 for each in figures),
        mass_t=mass_t,
        lcg_m=lcg_m,
        tcg_m=tcg_m,
        vcg_m=vcg_m,
        free_surface_tm=sum(each.free_surface_tm for each in figures),
        hull=hull,
        cut=tuple(tanks),
        warnings=tank_warnings(tanks),
    )


def tank_items(tanks: Sequence[Tank]) -> tuple[Item, ...]:
    """The contents of the tanks, as lines of a weight list."""
    return tuple(
        Item(
            name=tank.name,
            mass_t=tank.mass_t,
            lcg_m=tank.contents.lcg_m,
            vcg_m=tank.contents.vcg_m,
            tcg_m=tank.contents.tcg_m,
            from_m=float(tank.space.low_m[0]),
            to_m=float(tank.space.high_m[0]),
            free_surface_tm=tank.contents.free_surface_tm,
        )
        for tank in tanks
        if tank.fill
    )


def intervals(curve: WeightCurve, ends_m: Sequence[float]) -> tuple[Interval, ...]:
    """The curve in twenty equal lengths, which reach at least to these ends."""
    reach_m = [*ends_m, *curve.breaks_m]
    if min(reach_m) == max(reach_m):
        return ()
    stations = np.linspace(min(reach_m), max(reach_m), _INTERVALS + 1)
    mass, moment = (np.diff(total[1:], prepend=0.0) for total in curve.aft_of(stations))
    return tuple(
        Interval(from_m, to_m, mass_t, mass_t / (to_m - from_m), tm / mass_t if mass_t else None)
        for (from_m, to_m), mass_t, tm in zip(
            pairwise(stations.tolist()), mass.tolist(), moment.tolist(), strict=True
        )
    )


def _figures(tank: Tank) -> TankFigures:
    height_m = tank.height_m
    step_m = next((s for s in _SOUNDING_STEPS_M if height_m / s <= _MAX_SOUNDINGS), height_m)
    levels_m = [round(i * step_m, 6) for i in range(math.ceil(height_m / step_m - 0.01))]
    return TankFigures(
        name=tank.name,
        capacity_m3=tank.capacity_m3,
        capacity_t=tank.capacity_t,
        permeability=tank.permeability,
        density_t_m3=tank.density_t_m3,
        low_m=tuple(tank.space.low_m.tolist()),
        high_m=tuple(tank.space.high_m.tolist()),
        soundings=tuple(tank.sounded(level_m) for level_m in (*levels_m, height_m)),
        **vars(tank.contents),
    )
