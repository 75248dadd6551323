"""The checks of a layout with the ship at rest."""

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.checks.grading import WAITING_WET
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.launch.airbags.model.positions import block_room_m, in_zone
from hullgeo.launch.airbags.model.rule import MAX_SPACING_M, SOURCE, Rule, line_gap_m, min_spacing_m
from hullgeo.launch.airbags.run.states import Status
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.waivers import waived

MIN_CLEARANCE = "[airbags] min_clearance_m"
MIN_GM = "[airbags] min_gm_m"


def rest_checks(run: Run) -> tuple[Check, ...]:
    """Clearance and roll stiffness."""
    start, inputs = run.start, run.case.inputs
    low = start.low_point
    clearance = (low.clearance_m, inputs.min_clearance_m, "m", MIN_CLEARANCE)
    return (
        at_least(
            "ground_clearance_at_rest",
            "Ground clearance at rest",
            *clearance,
            f"{low.part}, x = {low.x_m:.1f} m",
        ),
        at_least(
            "roll_stiffness_at_rest",
            "Roll stiffness at rest",
            start.gm_m,
            inputs.min_gm_m,
            "m",
            MIN_GM,
        ),
    )


def layout_checks(run: Run, rule: Rule) -> tuple[Check, ...]:
    """Count, spacing, and where the bags may lie."""
    layout, under = run.layout, run.start.status == Status.ROLLING
    checks = [
        at_least("bag_count", "Bags under the hull", int(under.sum()), rule.count, "", SOURCE),
        *_distance_checks(layout, tuple(cones_m(layout, run.case.inputs).tolist())),
    ]
    rows_m = np.unique(layout.x_m[under])
    if len(rows_m) > 1:
        at = int(np.diff(rows_m).round(6).argmax())
        where, gap_m = (
            f"x = {rows_m[at]:.1f} to {rows_m[at + 1]:.1f} m",
            rows_m[at + 1] - rows_m[at],
        )
        checks.append(
            at_most("max_spacing", "Greatest spacing", gap_m, MAX_SPACING_M, "m", SOURCE, where)
        )
    return waived((*checks, *_place_checks(run)), run.case.waivers)


def cones_m(layout: Layout, inputs: Airbags) -> Floats:
    """The length of each bag's end cone."""
    if layout.sizes_m is None:
        return np.full(len(layout), inputs.cone_m(layout.diameter_m), float)
    return np.array([inputs.cone_m(diameter_m) for diameter_m in layout.diameters_m.tolist()])


@remembered
def _distance_checks(layout: Layout, end_cones_m: tuple[float, ...]) -> list[Check]:
    """Between the ends of bags side by side, and between the axes of bags that share a lane."""
    one, other = np.triu_indices(len(layout), 1)
    along_m, across_m = (np.abs(each[one] - each[other]) for each in (layout.x_m, layout.y_m))
    diameter_m, length_m, cone_m = (
        (each[one] + each[other]) / 2
        for each in (layout.diameters_m, layout.lengths_m, np.array(end_cones_m))
    )
    spacing_m, gap_m = min_spacing_m(diameter_m), line_gap_m(cone_m)
    side_by_side = (along_m < spacing_m - 1e-6) & (across_m > length_m / 2)
    in_lane = ~side_by_side & (across_m - length_m < gap_m - 1e-6)
    cones = "Room for the end cones, ISO 17682; [airbags] end_cone_m"
    checks = []
    for key, name, among, value_m, limit_m, source in (
        (
            "line_gap",
            "Gap between bags side by side",
            side_by_side,
            across_m - length_m,
            gap_m,
            cones,
        ),
        ("min_spacing", "Least spacing", in_lane, along_m, spacing_m, SOURCE),
    ):
        if among.any():
            at = int(np.where(among, value_m - limit_m, np.inf).round(6).argmin())
            where = f"bags {one[at] + 1} and {other[at] + 1}"
            checks.append(at_least(key, name, value_m[at], limit_m[at], "m", source, where))
    return checks


def _place_checks(run: Run) -> list[Check]:
    case, layout, states = run.case, run.layout, run.states
    inputs, x_m = case.inputs, layout.x_m
    faults: list[tuple[str, str, Mask, str]] = []
    if inputs.keep_out:
        zones = [
            in_zone(x_m, zone, layout.diameters_m) & in_lane_of(layout, inputs, zone.y_m)
            for zone in inputs.keep_out
        ]
        faults.append(
            ("keep_out", "Bags in a keep-out zone", np.any(zones, axis=0), "[airbags] keep_out")
        )
    if inputs.blocks_m:
        nearest_m = np.abs(x_m[:, None] - np.array(inputs.blocks_m)).min(axis=1)
        fouled = nearest_m < block_room_m(case, layout.diameters_m)
        faults.append(("fouled_blocks", "Bags that foul a block", fouled, "[airbags] blocks_m"))
    # At the start, or as the tide rises during a hold.
    floated = (states.status[states.held] == Status.FLOATED).any(axis=0) & ~states.loaded.any(
        axis=0
    )
    if floated.any():
        faults.append(
            (
                WAITING_WET,
                "Bags waiting in the water",
                floated,
                "They float away unless they are tied down",
            )
        )
    return [
        at_most(key, name, int(bad.sum()), 0, "", source, bag_numbers(bad) if bad.any() else None)
        for key, name, bad, source in faults
    ]


def in_lane_of(layout: Layout, inputs: Airbags, sides_m: tuple[float, float] | None) -> Mask:
    """The bags that reach between these two y, with their cones."""
    if sides_m is None:
        return np.ones(len(layout), bool)
    half_m = layout.lengths_m / 2 + cones_m(layout, inputs)
    return (layout.y_m + half_m > sides_m[0]) & (layout.y_m - half_m < sides_m[1])


def bag_numbers(among: Mask) -> str:
    """Such as "bag 4" or "bags 1 to 3, 7"."""
    runs = np.flatnonzero(np.diff(among, prepend=False, append=False)).reshape(-1, 2)
    parts = [
        f"{first + 1}" if last == first + 1 else f"{first + 1} to {last}" for first, last in runs
    ]
    return f"bag{'s' * int(among.sum() > 1)} {', '.join(parts)}"
