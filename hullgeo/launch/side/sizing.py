"""Side ways for a ship: what [side_launch] leaves out is chosen, and the rest held to the hull."""

import math
from dataclasses import asdict, dataclass

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.bottom import bottom_of
from hullgeo.geometry.hull import Hull
from hullgeo.launch.defaults import Defaults, rounded_up
from hullgeo.launch.sharing import load_shares
from hullgeo.launch.side.inputs import SideLaunch
from hullgeo.launch.slipway.rules import Bearing, size_bearing
from hullgeo.weights.weight import Weight

_WAY_PITCH_M = 8.0


@dataclass(frozen=True, kw_only=True)
class SideWays(Bearing):
    """The keys of [side_launch] that describe ways and cradle, with nothing left open."""

    slope: float
    ways_m: tuple[float, ...]
    start_heel_deg: float
    cradle_height_m: float
    cradle_width_m: float
    run_to_way_end_m: float
    way_end_depth_m: float

    @property
    def slope_rad(self) -> float:
        return math.atan(self.slope)

    @property
    def wedge_rad(self) -> float:
        """The angle between the ship's bottom and the sliding surface."""
        return self.slope_rad - math.radians(self.start_heel_deg)

    @property
    def area_m2(self) -> float:
        return len(self.ways_m) * self.cradle_width_m * self.sliding_width_m


def seaward_sign(inputs: SideLaunch) -> float:
    """The sign of the ship's y on the side that faces the water."""
    return -1.0 if inputs.side == "starboard" else 1.0


def size_side_ways(hull: Hull, weight: Weight, inputs: SideLaunch, notes: Defaults) -> SideWays:
    slope = notes.customary("slope", 1 / 8) if inputs.slope is None else inputs.slope
    ways_m = _ways_m(hull, weight, inputs, notes)
    beam_m = round(hull.beam_m, 2)
    width_m = notes.take("cradle_width_m", inputs.cradle_width_m, beam_m, "the beam")
    depth_m = notes.take(
        "way_end_depth_m", inputs.way_end_depth_m, 0.0, "the ways end at the water"
    )
    run_m = rounded_up(beam_m + max(depth_m, 0.0) / slope, 0.5)
    why = "one beam above the water's edge"
    wedge_rad = math.atan(slope) - math.radians(inputs.start_heel_deg)
    bearing = size_bearing(
        inputs,
        notes,
        lpp_m=hull.lpp_m,
        ship_t=weight.mass_t,
        extra_t=0.0,
        run_m=len(ways_m) * width_m,
        worst_way=len(ways_m) * float(load_shares(np.array(ways_m), weight.lcg_m).max()),
    )
    return SideWays(
        **asdict(bearing),
        slope=slope,
        ways_m=ways_m,
        start_heel_deg=inputs.start_heel_deg,
        cradle_height_m=_cradle_height_m(hull, inputs, ways_m, width_m, wedge_rad, notes),
        cradle_width_m=width_m,
        run_to_way_end_m=notes.take("run_to_way_end_m", inputs.run_to_way_end_m, run_m, why),
        way_end_depth_m=depth_m,
    )


def _ways_m(hull: Hull, weight: Weight, inputs: SideLaunch, notes: Defaults) -> tuple[float, ...]:
    stern_m, bow_m = hull.low_m[0], hull.high_m[0]
    if not inputs.ways_m:
        reach_m = 0.7 * min(weight.lcg_m - stern_m, bow_m - weight.lcg_m)
        count = max(round(2 * reach_m / _WAY_PITCH_M), 1) + 1
        x_m = np.round(weight.lcg_m + np.linspace(-reach_m, reach_m, count), 2).tolist()
        notes.assumptions.append(
            f"[side_launch] ways_m is assumed: {count} ways from x = {x_m[0]:g} to {x_m[-1]:g} m, "
            "symmetric about the centre of gravity."
        )
        return tuple(x_m)
    ways_m = tuple(sorted(inputs.ways_m))
    place = f"[side_launch] ways_m = [{', '.join(f'{x_m:g}' for x_m in ways_m)}]"
    if ways_m[0] < stern_m - 1e-3 or ways_m[-1] > bow_m + 1e-3:
        raise InputError(
            place,
            f"a way misses the hull, which runs from x = {stern_m:.2f} to {bow_m:.2f} m",
            "Give each way's position in metres forward of the aft perpendicular.",
        )
    if len(set(ways_m)) < len(ways_m):
        raise InputError(place, "two ways are at the same place", "List each way once.")
    if not ways_m[0] < weight.lcg_m < ways_m[-1]:
        raise InputError(
            place,
            f"the centre of gravity, at x = {weight.lcg_m:.2f} m, lies outside the sliding ways",
            "Put at least one way on each side of it, or check the LCG.",
        )
    return ways_m


def _cradle_height_m(
    hull: Hull,
    inputs: SideLaunch,
    ways_m: tuple[float, ...],
    width_m: float,
    wedge_rad: float,
    notes: Defaults,
) -> float:
    bottom = bottom_of(hull)
    # The height of cradle at which each point of the bottom would just touch the ways.
    rise_m = -seaward_sign(inputs) * bottom.y_m * math.tan(wedge_rad)
    x_m = np.clip(ways_m, bottom.x_m[0], bottom.x_m[-1])
    touching_m = float((rise_m - bottom.across(x_m)).max())
    chosen_m = rounded_up(max(touching_m, width_m / 2 * abs(math.sin(wedge_rad))) + 0.3, 0.1)
    why = "it keeps the hull 0.3 m above the ways"
    height_m = notes.take("cradle_height_m", inputs.cradle_height_m, chosen_m, why)
    if height_m < touching_m - 1e-3:
        raise InputError(
            f"[side_launch] cradle_height_m = {height_m:g}",
            f"the landward bilge would lie {touching_m - height_m:.2f} m below the ways",
            f"Give at least {rounded_up(touching_m, 0.01):g} m, or lean the ship with "
            "start_heel_deg.",
        )
    return height_m
