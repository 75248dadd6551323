"""What a spacing means for an airbag launch: a line of bags under each demihull."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.bottom import bottom_of
from hullgeo.geometry.hull import Hull
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.launch.airbags.model import rule
from hullgeo.launch.airbags.model.catalogue import STANDARD, BagType, bag_types
from hullgeo.resistance.form import HullForm
from hullgeo.supports.airbag import contact_lengths, strips_covered


@dataclass(frozen=True, kw_only=True)
class Launching:
    """The rule's figures. bag_count is for both lines, and None if no bag reaches the hull.

    line_gap_m: between the two lines' effective lengths. ramp_width_m: over the bags' ends,
    or the ship's beam if that is more. fits: the lines clear each other, and so do the rows.
    """

    arrangement: str
    bag_type: str
    bag_diameter_m: float
    bag_length_m: float
    contact_length_m: float
    bag_count: int | None
    line_gap_m: float
    ramp_width_m: float
    fits: bool


def bag_lines(
    demihull: Hull,
    form: HullForm,
    inputs: Airbags,
    *,
    mass_t: float,
    separation_m: float,
    overall_beam_m: float,
) -> Launching:
    """Bags as long as a demihull is wide, where the spacing leaves room for them."""
    bag = _bag(inputs)
    wanted_m = min(math.ceil(form.beam_m), math.floor(separation_m - rule.LINE_GAP_M))
    length_m = bag.length_m or inputs.length_m
    length_m = length_m or float(np.clip(wanted_m, inputs.shortest_m, inputs.longest_m))
    height_m = inputs.working_height_m or rule.default_height_m(bag.diameter_m)
    contact_m = inputs.contact_length_m or _contact_m(demihull, bag.diameter_m - height_m, length_m)
    gap_m, count, fits = separation_m - length_m, None, False
    if contact_m > 0 and height_m < bag.diameter_m:
        exact = rule.bag_count(
            mass_t=mass_t,
            block_coefficient=form.block_coefficient,
            bearing_kn_m=bag.bearing_at(height_m),
            contact_length_m=contact_m,
            k1=inputs.k1,
            n1=inputs.n1,
        )
        rows = max(math.ceil(exact / 2), math.ceil(form.length_m / rule.MAX_SPACING_M) + 1)
        count = 2 * rows
        roomy = (rows - 1) * rule.min_spacing_m(bag.diameter_m) <= form.length_m
        fits = roomy and gap_m >= rule.LINE_GAP_M
    return Launching(
        arrangement="two-line",
        bag_type=bag.type,
        bag_diameter_m=bag.diameter_m,
        bag_length_m=length_m,
        contact_length_m=contact_m,
        bag_count=count,
        line_gap_m=gap_m,
        # Each outer end cone is allowed one diameter.
        ramp_width_m=max(separation_m + length_m + 2 * bag.diameter_m, overall_beam_m),
        fits=fits,
    )


def _bag(inputs: Airbags) -> BagType:
    """The strongest of those allowed, and a standard one if there is any."""
    return max(bag_types(inputs), key=lambda bag: (bag.source == STANDARD, bag.bearing_kn_m))


def _contact_m(demihull: Hull, squash_m: float, length_m: float) -> float:
    bottom, midship = bottom_of(demihull), np.array([demihull.lpp_m / 2])
    # The working height is taken from the keel, since a hull file's baseline may lie anywhere.
    heights_m = bottom.across(midship) - bottom.keel_at(midship)
    covered_m = strips_covered(bottom, np.zeros(1), length_m)
    return float(contact_lengths(squash_m - heights_m, covered_m, np.array([squash_m]))[0][0])
