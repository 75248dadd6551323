"""The checks of a layout with the ship at rest."""

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.positions import block_room_m, in_zone
from hullgeo.launch.airbags.model.rule import LINE_GAP_M, MAX_SPACING_M, SOURCE, Rule
from hullgeo.launch.airbags.run.rolling import Rolling, Status

ROLL_AT_REST = "Roll stiffness at rest"
WAITING_WET = "Bags waiting in the water"


def rest_checks(rolling: Rolling, bag: BagType) -> tuple[Check, ...]:
    """Pressure, clearance and roll stiffness."""
    start, inputs = rolling.start, rolling.case.inputs
    hardest = int(np.argmax(start.pressure_kpa * start.loaded)) + 1
    low = rolling.underside.lowest(start.gaps)
    return (
        at_most(
            "bag_pressure_at_rest",
            "Bag pressure at rest",
            start.peak_kpa,
            bag.rated_pressure_kpa,
            "kPa",
            f"Rated working pressure, {bag.source}",
            f"bag {hardest}",
        ),
        at_least(
            "ground_clearance_at_rest",
            "Ground clearance at rest",
            low.clearance_m,
            inputs.min_clearance_m,
            "m",
            "[airbags] min_clearance_m",
            f"{low.part}, x = {low.x_m:.1f} m",
        ),
        at_least(
            "roll_stiffness_at_rest",
            ROLL_AT_REST,
            start.state.gm_m,
            inputs.min_gm_m,
            "m",
            "[airbags] min_gm_m",
        ),
    )


def layout_checks(rolling: Rolling, rule: Rule) -> tuple[Check, ...]:
    """Count, spacing, and where the bags may lie."""
    layout, case = rolling.layout, rolling.case
    under = rolling.start.status == Status.ROLLING
    checks = [
        at_least("bag_count", "Bags under the hull", int(under.sum()), rule.count, "", SOURCE)
    ]
    distance_m = _neighbour_distances_m(layout)
    apart_m = np.abs(layout.y_m - layout.y_m[:, None])
    side_by_side = (distance_m < rule.min_spacing_m) & (apart_m > layout.length_m / 2)
    if side_by_side.any():
        source = "Airbag makers' guidance"
        gaps_m = np.where(side_by_side, apart_m - layout.length_m, np.inf)
        name, distance_m = (
            "Gap between bags side by side",
            np.where(side_by_side, np.inf, distance_m),
        )
        checks.append(
            at_least("line_gap", name, gaps_m.min(), LINE_GAP_M, "m", source, closest_pair(gaps_m))
        )
    if np.isfinite(distance_m).any():
        least_m, where = distance_m.min(), closest_pair(distance_m)
        checks.append(
            at_least(
                "min_spacing", "Least spacing", least_m, rule.min_spacing_m, "m", SOURCE, where
            )
        )
    rows_m = np.unique(layout.x_m[under])
    if len(rows_m) > 1:
        at = int(np.diff(rows_m).argmax())
        where = f"x = {rows_m[at]:.1f} to {rows_m[at + 1]:.1f} m"
        gap_m = rows_m[at + 1] - rows_m[at]
        checks.append(
            at_most("max_spacing", "Greatest spacing", gap_m, MAX_SPACING_M, "m", SOURCE, where)
        )
    return (*checks, *_place_checks(case, layout, rolling.start.status == Status.FLOATED))


def _neighbour_distances_m(layout: Layout) -> Floats:
    """Between each two bags that share a lane, once; infinite for other pairs."""
    abreast = np.abs(layout.y_m - layout.y_m[:, None]) >= layout.length_m + LINE_GAP_M - 1e-6
    return np.where(np.triu(~abreast, 1), np.abs(layout.x_m - layout.x_m[:, None]), np.inf)


def closest_pair(distance_m: Floats) -> str:
    one, other = np.unravel_index(distance_m.argmin(), distance_m.shape)
    return f"bags {one + 1} and {other + 1}"


def _place_checks(case: Case, layout: Layout, floated: Mask) -> list[Check]:
    inputs, x_m = case.inputs, layout.x_m
    faults: list[tuple[str, str, Mask, str]] = []
    if inputs.keep_out:
        zones = [in_zone(x_m, zone, layout.diameter_m) for zone in inputs.keep_out]
        faults.append(
            ("keep_out", "Bags in a keep-out zone", np.any(zones, axis=0), "[airbags] keep_out")
        )
    if inputs.blocks_m:
        nearest_m = np.abs(x_m[:, None] - np.array(inputs.blocks_m)).min(axis=1)
        fouled = nearest_m < block_room_m(case, layout.diameter_m)
        faults.append(("fouled_blocks", "Bags that foul a block", fouled, "[airbags] blocks_m"))
    if floated.any():
        faults.append(("waiting_bags_afloat", WAITING_WET, floated, "They float unless tethered"))
    return [
        at_most(key, name, int(bad.sum()), 0, "", source, bag_numbers(bad) if bad.any() else None)
        for key, name, bad, source in faults
    ]


def bag_numbers(among: Mask) -> str:
    """Such as "bag 4" or "bags 1 to 3, 7"."""
    runs = np.flatnonzero(np.diff(among, prepend=False, append=False)).reshape(-1, 2)
    parts = [
        f"{first + 1}" if last == first + 1 else f"{first + 1} to {last}" for first, last in runs
    ]
    return f"bag{'s' * int(among.sum() > 1)} {', '.join(parts)}"
