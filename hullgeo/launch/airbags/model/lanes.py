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
    Rule,
    apply_rule,
    arrangement_for,
    bags_in_row,
    default_height_m,
    line_gap_m,
)
from hullgeo.supports.airbag import contact_lengths, strips_covered

_FINE_HULL = 0.55  # block coefficient below which bags overhang each side by their diameter
_TUNNEL_M = 0.5
# Of its length: a bag that bears with its end alone is squeezed out sideways.
_MIN_TOUCHING = 0.5
# Of the beam: the lengths of bag for which each arrangement is worth trying.
_WORTH_TRYING = {
    "linear": (0.6, math.inf),
    "staggered": (0.501, 0.9),
    "two-line": (0.0, 0.85),
    "three-line": (0.0, 0.36),
}


@dataclass(frozen=True)
class Lanes:
    """offset_m: of the outer lanes' middles from the centreline."""

    arrangement: str
    diameter_m: float
    length_m: float
    offset_m: float

    @property
    def abreast(self) -> int:
        return bags_in_row(self.arrangement)

    @property
    def sides_m(self) -> Floats:
        """y of each lane, port first."""
        return np.linspace(self.offset_m, -self.offset_m, max(self.abreast, 2)) + 0.0

    def place(self, rows_m: Floats) -> tuple[Floats, Floats]:
        """x and y of the bags of these rows, aft to forward and port first."""
        x_m = np.repeat(np.sort(rows_m), self.abreast)
        return x_m, np.resize(self.sides_m, len(x_m))


def bag_length_m(bag: BagType, inputs: Airbags, *, beam_m: float, overhang_m: float = 0.0) -> float:
    """As given; else whole metres that span the beam, or half of it where none is that long."""
    if given_m := bag.length_m or inputs.length_m:
        return given_m
    halves = inputs.arrangement == "two-line" or (
        inputs.arrangement is None and beam_m > inputs.longest_m * 1.005
    )
    wanted_m = math.floor(beam_m / 2 + 1e-6) if halves else math.ceil(beam_m / 1.005 + overhang_m)
    if inputs.arrangement == "three-line":
        wanted_m = math.floor((beam_m - 2 * line_gap_m(inputs.cone_m(bag.diameter_m))) / 3 + 0.5)
    if inputs.arrangement == "staggered":
        wanted_m = math.ceil(0.75 * beam_m)
    return float(min(max(wanted_m, inputs.shortest_m), inputs.longest_m))


def lanes_to_try(case: Case, bag: BagType) -> list[Lanes]:
    """The usual arrangement for this bag and beam first, then the others that could serve."""
    found = [lanes_for(case, bag)]
    if case.inputs.arrangement or _twin_hull(case.bottom):
        return found
    for arrangement, (shortest, longest) in _WORTH_TRYING.items():
        lanes = lanes_for(case, bag, arrangement)
        fits = shortest <= lanes.length_m / case.beam_m <= longest
        if (
            fits
            and lanes not in found
            and _contact_m(case, lanes)[1] > _MIN_TOUCHING * lanes.length_m
        ):
            found.append(lanes)
    return found


def lanes_for(case: Case, bag: BagType, arrangement: str | None = None) -> Lanes:
    inputs, bottom, diameter_m = case.inputs, case.bottom, bag.diameter_m
    if arrangement:
        inputs = inputs.model_copy(update={"arrangement": arrangement})
    gap_m = line_gap_m(inputs.cone_m(diameter_m))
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
        "two-line": max((length_m + gap_m) / 2, reached_m / 2),
        "three-line": max(length_m + gap_m, 2 * reached_m / 3),
    }[arrangement]
    return Lanes(arrangement, diameter_m, length_m, _to_5_cm(offset_m))


def rule_gap_m(case: Case, diameter_m: float) -> float:
    """The keel's height above the ground at midship, for the rule."""
    height_m = case.inputs.working_height_m
    return default_height_m(diameter_m) if height_m is None else height_m + case.keel_m


def rule_for(case: Case, bag: BagType, lanes: Lanes) -> Rule:
    """The standard's count, with the contact length measured on the hull at midship."""
    inputs, (contact_m, touching_m) = case.inputs, _contact_m(case, lanes)
    if contact_m <= 0 and inputs.contact_length_m is None:
        place, remedy = f'arrangement = "{lanes.arrangement}"', "use another arrangement"
        if inputs.bags:
            place, remedy = "bags", "check their y_m"
        raise InputError(
            f"[airbags] {place}",
            f"bags {lanes.offset_m:g} m off the centreline would not touch the hull at midship",
            f"Use longer bags, {remedy}, or give contact_length_m.",
        )
    return apply_rule(
        bag,
        mass_t=case.body.weight.mass_t,
        lpp_m=case.lpp_m,
        block_coefficient=case.block_coefficient,
        height_m=rule_gap_m(case, bag.diameter_m),
        contact_length_m=inputs.contact_length_m or contact_m,
        touching_length_m=touching_m,
        arrangement=lanes.arrangement,
        k1=inputs.k1,
        n1=inputs.n1,
    )


def _contact_m(case: Case, lanes: Lanes) -> tuple[float, float]:
    """The contact length and the touching length of a bag at midship, at the rule's height."""
    bottom, x_m = case.bottom, np.array([case.midship_m])
    top_m = case.keel_m - rule_gap_m(case, lanes.diameter_m) + lanes.diameter_m
    covered_m = strips_covered(bottom, np.array([lanes.offset_m]), lanes.length_m)
    contact_m, touching_m = contact_lengths(
        top_m - bottom.across(x_m), covered_m, top_m - bottom.keel_at(x_m)
    )
    return float(contact_m[0]), float(touching_m[0])


def _twin_hull(bottom: Bottom) -> bool:
    """True where a tunnel runs between two hulls from end to end."""
    middle = len(bottom.y_m) // 2
    heights_m = bottom.z_m[::10][bottom.lowest_m[::10] < NO_HULL_M]
    sides_m = np.maximum(heights_m[:, :middle].min(axis=1), heights_m[:, middle:].min(axis=1))
    return bool(np.mean(heights_m[:, middle] > sides_m + _TUNNEL_M) > 0.85)


def _under_demihulls(bag: BagType, inputs: Airbags, bottom: Bottom, heights_m: Floats) -> Lanes:
    tunnel_m = heights_m[len(heights_m) // 2]
    reached = (bottom.y_m > 0) & (heights_m < min(0.9 * tunnel_m, 2 * bag.diameter_m))
    y_m = bottom.y_m[reached] if reached.any() else bottom.y_m[bottom.y_m > 0]
    width_m = float(np.ptp(y_m)) + bottom.strip_m
    one_hull = inputs.model_copy(update={"arrangement": "linear"})
    length_m = bag_length_m(bag, one_hull, beam_m=width_m, overhang_m=2 * bag.diameter_m)
    offset_m = max(
        round(float(y_m.mean()), 2), (length_m + line_gap_m(inputs.cone_m(bag.diameter_m))) / 2
    )
    return Lanes("two-line", bag.diameter_m, length_m, _to_5_cm(offset_m))


def _to_5_cm(offset_m: float) -> float:
    return math.ceil(offset_m * 20 - 1e-6) / 20
