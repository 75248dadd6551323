"""A ship heeled toward one side, as every set of criteria sees her."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector
from hullgeo.geometry.slicing import profile_outline
from hullgeo.hydrostatics.deck import deck_edges_m, heights_above_m
from hullgeo.hydrostatics.equilibrium import upright_pose
from hullgeo.hydrostatics.floating import Floating, Load
from hullgeo.hydrostatics.inputs import Stability
from hullgeo.hydrostatics.particulars import Hydrostatics, at_draft
from hullgeo.hydrostatics.stability import heeled
from hullgeo.roots import root

STEP_DEG = 2.0
PRECISION_DEG = 1e-3


@dataclass(frozen=True, eq=False, kw_only=True)
class Condition:
    """A hull with one load. Each heel is solved once, from the nearest one known.

    windage: (area_m2, z_m) of all that stands above the hull.
    deck_m: the height of the deck, where it is not the top of the hull's side.
    """

    hull: Hull
    load: Load
    inputs: Stability
    openings_m: Sequence[Vector] = ()
    windage: Sequence[tuple[float, float]] = ()
    deck_m: float | None = None

    @cached_property
    def solved(self) -> dict[float, Floating]:
        """Every heel solved so far, in degrees to starboard."""
        return {0.0: upright_pose(self.hull, self.load)}

    def at(self, heel_deg: float) -> Floating:
        solved = self.solved
        if heel_deg not in solved:
            near = solved[min(solved, key=lambda known: abs(known - heel_deg))]
            solved[heel_deg] = heeled(self.hull, self.load, math.radians(heel_deg), near)
        return solved[heel_deg]

    @cached_property
    def sides(self) -> tuple["Side", "Side"]:
        """Starboard, then port."""
        return Side(self, 1), Side(self, -1)

    @cached_property
    def upright(self) -> Hydrostatics:
        """The particulars at her own draught and trim, as far as the deck allows."""
        plane, lpp_m = self.at(0.0).plane, self.hull.lpp_m
        trim_m = float(np.clip(plane.draft_m(0.0) - plane.draft_m(lpp_m), -lpp_m, lpp_m))
        return at_draft(self.hull, plane.draft_m(lpp_m / 2), trim_m=trim_m)

    @cached_property
    def deck_edges_m(self) -> Floats:
        edges = deck_edges_m(self.hull).copy()
        if self.deck_m is not None:
            edges[:, 2] = self.deck_m
        return edges

    @cached_property
    def side_areas(self) -> tuple[float, float, float]:
        """The side area above the water, the z of its centre, and that of the area under water."""
        plane, profile = self.at(0.0).plane, profile_outline(self.hull)
        aft_m, fore_m = self.hull.low_m[0] - 1, self.hull.high_m[0] + 1
        water = [(x_m, plane.draft_m(x_m)) for x_m in (aft_m, fore_m)]
        sky_m = max(self.hull.high_m[2], *(z_m for _, z_m in water)) + 1
        air = shapely.Polygon([*water, (fore_m, sky_m), (aft_m, sky_m)])
        dry, wet = profile & air, profile - air
        areas = [*self.windage, *([(dry.area, dry.centroid.y)] if dry.area else [])]
        area_m2 = sum(area for area, _ in areas)
        return area_m2, sum(area * z_m for area, z_m in areas) / (area_m2 or 1.0), wet.centroid.y

    def wind_lever_m(self, pressure_pa: float, from_z_m: float) -> float:
        """The heeling lever of a beam wind, which the water resists at this height."""
        area_m2, z_m, _ = self.side_areas
        return pressure_pa * area_m2 * (z_m - from_z_m) / (1000 * GRAVITY_M_S2 * self.load.mass_t)


class Side:
    """Heels and righting levers toward one side count positive; a negative heel is to windward."""

    def __init__(self, condition: Condition, sign: int) -> None:
        self.condition, self.sign = condition, sign

    @property
    def name(self) -> str:
        return "starboard" if self.sign > 0 else "port"

    @property
    def where(self) -> str:
        return f"heeling to {self.name}"

    @property
    def gm_m(self) -> float:
        level = self.condition.at(0.0)
        return level.gm_m * math.cos(level.plane.pitch_rad)

    @property
    def vcg_m(self) -> float:
        return self.condition.load.gravity_m[2]

    def at(self, heel_deg: float) -> Floating:
        return self.condition.at(self.sign * heel_deg)

    def gz_m(self, heel_deg: float) -> float:
        return self.sign * self.at(heel_deg).gz_m

    def area_m_rad(self, from_deg: float, to_deg: float) -> float:
        if to_deg <= from_deg:
            return 0.0
        return self.at(from_deg).buoyancy_m[2] - self.at(to_deg).buoyancy_m[2]

    def freeboard_m(self, heel_deg: float) -> float:
        """Of the lowest point of the deck edge."""
        return float(heights_above_m(self.condition.deck_edges_m, self.at(heel_deg).plane).min())

    @cached_property
    def heels_deg(self) -> list[float]:
        """Even steps to 90°, and on as far as GZ stays positive."""
        heels = np.arange(0, 90 + STEP_DEG, STEP_DEG).tolist()
        levers_m = [self.gz_m(heel) for heel in heels]
        while levers_m[-1] > 0 and heels[-1] < 180 - STEP_DEG:
            heels.append(heels[-1] + STEP_DEG)
            levers_m.append(self.gz_m(heels[-1]))
        return heels

    @cached_property
    def flooding_deg(self) -> float | None:
        openings_m, found = self.condition.openings_m, None
        if openings_m:
            found = first_rise(
                lambda heel: -heights_above_m(openings_m, self.at(heel).plane).min(), self.heels_deg
            )
        angles = found, self.condition.inputs.flooding_angle_deg
        return min((angle for angle in angles if angle is not None), default=None)

    @cached_property
    def deck_edge_deg(self) -> float | None:
        """The heel at which the deck edge reaches the water."""
        return first_rise(lambda heel: -self.freeboard_m(heel), self.heels_deg)

    def heel_under_deg(self, lever_m: float, peak_deg: float) -> float | None:
        """Where GZ first reaches a heeling lever; None if the lever overturns her."""
        rising = [*(heel for heel in self.heels_deg if heel < peak_deg), peak_deg]
        while self.gz_m(rising[0]) > lever_m and rising[0] > -90:
            rising.insert(0, rising[0] - STEP_DEG)
        return first_rise(lambda heel: self.gz_m(heel) - lever_m, rising)


def first_rise(value: Callable[[float], float], heels_deg: Sequence[float]) -> float | None:
    """The first heel at which the value is above zero."""
    for index, heel in enumerate(heels_deg):
        if value(heel) > 0:
            return root(value, heels_deg[index - 1], heel, PRECISION_DEG) if index else heel
    return None
