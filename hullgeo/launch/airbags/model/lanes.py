"""How bags lie across the ship: their length, their lanes, and the rule measured in them."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.bottom import NO_HULL_M, Bottom
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.rule import (
    LINE_GAP_M,
    Rule,
    apply_rule,
    arrangement_for,
    bags_in_row,
    default_height_m,
)
from hullgeo.supports.airbag import contact_lengths, strips_covered

_FINE_HULL = 0.55  # block coefficient below which bags overhang each side by their diameter
_TUNNEL_M = 0.5


@dataclass(frozen=True)
class Lanes:
    """offset_m: of each lane's middle from the centreline."""

    arrangement: str
    diameter_m: float
    length_m: float
    offset_m: float

    @property
    def abreast(self) -> int:
        return bags_in_row(self.arrangement)

    def place(self, rows_m: Floats) -> tuple[Floats, Floats]:
        """x and y of the bags of these rows, aft to forward and port first."""
        x_m = np.repeat(np.sort(rows_m), self.abreast)
        return x_m, self.offset_m * (-1.0) ** np.arange(len(x_m)) + 0.0


def bag_length_m(bag: BagType, inputs: Airbags, *, beam_m: float, overhang_m: float = 0.0) -> float:
    """As given; else whole metres that span the beam, or half of it where none is that long."""
    if given_m := bag.length_m or inputs.length_m:
        return given_m
    halves = inputs.arrangement == "two-line" or (
        inputs.arrangement is None and beam_m > inputs.longest_m * 1.005
    )
    wanted_m = math.floor(beam_m / 2 + 1e-6) if halves else math.ceil(beam_m / 1.005 + overhang_m)
    if inputs.arrangement == "staggered":
        wanted_m = math.ceil(0.75 * beam_m)
    return float(min(max(wanted_m, inputs.shortest_m), inputs.longest_m))


def lanes_for(case: Case, bag: BagType) -> Lanes:
    inputs, bottom, diameter_m = case.inputs, case.bottom, bag.diameter_m
    heights_m = bottom.across(np.array([case.midship_m]))[0] - case.keel_m
    if _twin_hull(bottom) and inputs.arrangement in (None, "two-line"):
        return _under_demihulls(bag, inputs, bottom, heights_m)
    overhang_m = 2 * diameter_m if case.block_coefficient < _FINE_HULL else 0.0
    length_m = bag_length_m(bag, inputs, beam_m=case.beam_m, overhang_m=overhang_m)
    arrangement = inputs.arrangement or arrangement_for(beam_m=case.beam_m, length_m=length_m)
    reached_m = np.abs(bottom.y_m[heights_m < diameter_m]).max(initial=0.0)
    offset_m = {
        "linear": 0.0,
        "staggered": max(case.beam_m - length_m, 0.0) / 2,
        "two-line": max((length_m + LINE_GAP_M) / 2, reached_m / 2),
    }[arrangement]
    return Lanes(arrangement, diameter_m, length_m, _to_5_cm(offset_m))


def rule_gap_m(case: Case, diameter_m: float) -> float:
    """The keel's height above the ground at midship, for the rule."""
    height_m = case.inputs.working_height_m
    return default_height_m(diameter_m) if height_m is None else height_m + case.keel_m


def rule_for(case: Case, bag: BagType, lanes: Lanes) -> Rule:
    """The standard's count, with the contact length measured on the hull at midship."""
    inputs, bottom, gap_m = case.inputs, case.bottom, rule_gap_m(case, bag.diameter_m)
    top_m, x_m = case.keel_m - gap_m + bag.diameter_m, np.array([case.midship_m])
    covered_m = strips_covered(bottom, np.array([lanes.offset_m]), lanes.length_m)
    contact_m, touching_m = contact_lengths(
        top_m - bottom.across(x_m), covered_m, top_m - bottom.keel_at(x_m)
    )
    if contact_m[0] <= 0 and inputs.contact_length_m is None:
        place, mend = f'arrangement = "{lanes.arrangement}"', "use another arrangement"
        if inputs.bags:
            place, mend = "bags", "check their y_m"
        raise InputError(
            f"[airbags] {place}",
            f"bags {lanes.offset_m:g} m off the centreline would not touch the hull at midship",
            f"Use longer bags, {mend}, or give contact_length_m.",
        )
    return apply_rule(
        bag,
        mass_t=case.body.weight.mass_t,
        lpp_m=case.lpp_m,
        block_coefficient=case.block_coefficient,
        height_m=gap_m,
        contact_length_m=inputs.contact_length_m or float(contact_m[0]),
        touching_length_m=float(touching_m[0]),
        arrangement=lanes.arrangement,
        k1=inputs.k1,
        n1=inputs.n1,
    )


def _twin_hull(bottom: Bottom) -> bool:
    """True where a tunnel runs between two hulls from end to end."""
    middle = len(bottom.y_m) // 2
    heights_m = bottom.z_m[bottom.lowest_m < NO_HULL_M]
    sides_m = np.maximum(heights_m[:, :middle].min(axis=1), heights_m[:, middle:].min(axis=1))
    return bool(np.mean(heights_m[:, middle] > sides_m + _TUNNEL_M) > 0.85)


def _under_demihulls(bag: BagType, inputs: Airbags, bottom: Bottom, heights_m: Floats) -> Lanes:
    tunnel_m = heights_m[len(heights_m) // 2]
    reached = (bottom.y_m > 0) & (heights_m < min(0.9 * tunnel_m, 2 * bag.diameter_m))
    y_m = bottom.y_m[reached] if reached.any() else bottom.y_m[bottom.y_m > 0]
    width_m = float(np.ptp(y_m)) + bottom.strip_m
    one_hull = inputs.model_copy(update={"arrangement": "linear"})
    length_m = bag_length_m(bag, one_hull, beam_m=width_m, overhang_m=2 * bag.diameter_m)
    offset_m = max(float(y_m.mean()), (length_m + LINE_GAP_M) / 2)
    return Lanes("two-line", bag.diameter_m, length_m, _to_5_cm(offset_m))


def _to_5_cm(offset_m: float) -> float:
    return math.ceil(offset_m * 20 - 0.1) / 20
