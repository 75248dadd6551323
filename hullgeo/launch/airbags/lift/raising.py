"""The ship raised clear of her blocks, on the rolling bags or on separate lifting bags.

Packing under the bags brings their ground up to the ship, so a lift on packing is solved as a
lift that much lower.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.checks.conditions import TCG_DOUBT
from hullgeo.launch.airbags.checks.pressure import GROUND_FACTOR
from hullgeo.launch.airbags.lift.lifting_bags import lifting_kind, lifting_layout
from hullgeo.launch.airbags.lift.transfer import outward_order
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout, filled
from hullgeo.launch.airbags.model.rule import SOURCE
from hullgeo.strength.limits import plating_check
from hullgeo.supports.balance import MAX_HEEL_RAD, forces
from hullgeo.supports.pose import Pose

Kinds = BagType | Sequence[BagType]

LIFT_SOURCE = "[airbags] block_height_m and lift_m"
CHANGEOVER = "as packing or lifting bags come out"
# Packing comes out in layers no thicker than this share of the diameter, which leaves the bags
# near their rated height while one row is empty.
LAYER = 0.2
# A flat bag needs this much room between the packing and the hull.
FLAT_BAG_M = 0.1
_LEVELLED_AT = 0.95  # of the rating
_PACKING_STEP_M = 0.1
_CHANGEOVER_STEP_M = 0.05
_NEVER_M = 1e6  # of travel, at which an emptied row is inflated
_LOWEST_GAP = 0.15  # of the diameter
_ACCURACY_M = 0.005


@dataclass(frozen=True, eq=False)
class Raised:
    """The ship held level at some height, at even pressure. carried: the bags reach and hold.

    height_m: of the baseline above the ground. layout: the bags that lift, with their air.
    """

    height_m: float
    packing_m: float
    layout: Layout
    pressure_kpa: Floats
    area_m2: Floats
    gm_m: float
    carried: bool


def raised(case: Case, layout: Layout, height_m: float, packing_m: float = 0.0) -> Raised:
    pose = case.level_pose(height_m - packing_m + case.keel_m)
    layout = filled(case, layout, pose, even_air=False)
    if kind := lifting_kind(case):
        layout = _levelled(case, layout, pose, _LEVELLED_AT * kind.rated_pressure_kpa)
    cushions = layout.cushions(case)
    bags = cushions.squeeze(pose)
    state = forces(case.body, cushions, pose, case.track(0.0)[0], tolerance=0.01)
    weight = case.body.weight
    gm_m = cushions.with_roll(state, bags).gm_m - weight.free_surface_tm / weight.mass_t
    pressure_kpa = bags.pressure_kpa * (bags.area_m2 > 0)
    return Raised(height_m, packing_m, layout, pressure_kpa, bags.area_m2, gm_m, state.balanced)


def _levelled(case: Case, even: Layout, pose: Pose, max_kpa: float) -> Layout:
    """With the hardest bags held at this pressure, if the others can then carry her.

    Lifting bags lie where the blocks leave room, so their middle may be far from her centre.
    """
    layout, gauge_kpa = even, np.full(len(even), np.nan)
    while True:
        bags = layout.cushions(case).squeeze(pose)
        free = np.isnan(gauge_kpa) & (bags.area_m2 > 0)
        over = free & (bags.pressure_kpa > max_kpa)
        if not over.any():
            return layout
        if len(np.unique(even.x_m[free & ~over])) < 2:
            return even
        gauge_kpa[over] = max_kpa
        layout = filled(case, even, pose, even_air=False, gauge_kpa=gauge_kpa)


def off_the_blocks(case: Case, layout: Layout) -> Raised | None:
    inputs, blocks_m = case.inputs, case.inputs.block_height_m
    if blocks_m is None:
        return None
    room_m = blocks_m + case.keel_m - FLAT_BAG_M
    if inputs.packing_m > max(room_m, 0.0) + 1e-9:
        raise InputError(
            f"[airbags] packing_m = {inputs.packing_m:g}",
            f"no bag fits between such packing and a ship on blocks of {blocks_m:g} m",
            f"Use packing of at most {max(room_m, 0.0):.2f} m.",
        )
    return raised(case, lifting_layout(case, layout), blocks_m + inputs.lift_m, inputs.packing_m)


def changeover(case: Case, lifted: Raised) -> list[Raised]:
    """The states while packing or lifting bags come out, the hardest first; none without those.

    She lies as low as she safely can, as the bags are then wide and their pressure low.
    """
    inputs, layout = case.inputs, lifted.layout
    if not (lifted.carried and (lifted.packing_m or inputs.lifting_bags)):
        return []
    gap_m = max(inputs.min_clearance_m, FLAT_BAG_M) + LAYER * layout.diameter_m
    top_m = lifted.height_m - lifted.packing_m
    height_m = min(gap_m - case.keel_m, top_m)
    bearing_m = layout.x_m[lifted.area_m2 > 0]
    heaviest_m = layout.x_m[(lifted.pressure_kpa * lifted.area_m2).argmax()]
    emptied = [
        {int(bag): (_NEVER_M, None) for bag in np.flatnonzero(layout.x_m == row_m)}
        for row_m in sorted({heaviest_m, bearing_m.min(), bearing_m.max()})
    ]
    layouts = [replace(layout, flat={**layout.flat, **row}) for row in emptied]
    # Rows that have not been changed yet still have a layer of packing under them.
    room_m = max(inputs.min_clearance_m, min(lifted.packing_m, LAYER * layout.diameter_m))
    while True:
        states = [raised(case, each, height_m) for each in layouts]
        if height_m >= top_m or all(_clears(case, s, room_m) for s in states if s.carried):
            return sorted(states, key=lambda state: (state.carried, -state.pressure_kpa.max()))
        height_m = min(height_m + _CHANGEOVER_STEP_M, top_m)


def _clears(case: Case, state: Raised, room_m: float) -> bool:
    """By the small-angle heel, with G off centre and the wind."""
    if state.gm_m < max(case.inputs.min_gm_m, 1e-6):
        return False
    body, track = case.body, case.track(0.0)[0]
    pose, fall_rad = case.level_pose(state.height_m + case.keel_m), case.ground.cross_fall_rad
    lever_m = abs(body.weight.tcg_m) + TCG_DOUBT * case.beam_m + abs(body.wind_knm) / body.weight_kn
    lean_rad = (lever_m + abs(fall_rad) * body.weight.vcg_m) / state.gm_m
    heeled = replace(pose, heel_rad=pose.heel_rad + min(lean_rad, MAX_HEEL_RAD))
    return case.underside.lowest(heeled, track.tilt_rad).clearance_m >= room_m


def ratings_kpa(case: Case, kinds: Kinds, count: int) -> Floats:
    """Of each bag that lifts."""
    lifting = lifting_kind(case) or kinds
    if isinstance(lifting, BagType):
        return np.full(count, lifting.rated_pressure_kpa)
    return np.array([kind.rated_pressure_kpa for kind in lifting])


def lift_checks(case: Case, kinds: Kinds, lifted: Raised | None) -> tuple[Check, ...]:
    """kinds: of the rolling bags, one for all or one for each.

    Ground and plating have the keys that they have in the run, so that the worse one is kept.
    """
    if lifted is None:
        return ()
    inputs, name = case.inputs, "Reach of the bags in the lift"
    if not lifted.carried:
        gap_m = lifted.height_m - lifted.packing_m + case.keel_m
        reach_m = min(lifted.layout.diameter_m, gap_m - inputs.lift_m)
        why = "the bags do not carry the ship at that height"
        return (at_least("reach_of_bags_in_lift", name, reach_m, gap_m, "m", LIFT_SOURCE, why),)
    rated_kpa = ratings_kpa(case, kinds, len(lifted.layout))

    def pressure(key: str, name: str, state: Raised, where: str) -> Check:
        at = int((state.pressure_kpa / rated_kpa).argmax())
        return at_most(key, name, state.pressure_kpa[at], rated_kpa[at], "kPa", LIFT_SOURCE, where)

    where, peak_kpa = f"baseline {lifted.height_m:.2f} m up", float(lifted.pressure_kpa.max())
    emptied = changeover(case, lifted)
    short = emptied[0] if emptied else None
    tender = min((lifted, *(each for each in emptied if each.carried)), key=lambda s: s.gm_m)
    stiffness = (tender.gm_m, inputs.min_gm_m, "m", LIFT_SOURCE)
    checks = [
        pressure("bag_pressure_in_lift", "Bag pressure in the lift", lifted, where),
        at_least(
            "roll_stiffness_in_lift",
            "Roll stiffness in the lift",
            *stiffness,
            where if tender is lifted else CHANGEOVER,
        ),
    ]
    if short and short.carried:
        checks.append(
            pressure(
                "bag_pressure_one_row_empty", "Bag pressure with one row empty", short, CHANGEOVER
            )
        )
        peak_kpa = max(peak_kpa, float(short.pressure_kpa.max()))
    elif short:
        name, rows = (
            "Rows of bags for the changeover",
            len(np.unique(lifted.layout.x_m[lifted.area_m2 > 0])),
        )
        why = "with one row empty, the others do not carry the ship"
        checks.append(at_least("rows_for_changeover", name, rows, rows + 1, "", LIFT_SOURCE, why))
    source, where = f"Twice the bag pressure, {SOURCE}; [airbags] ground_bearing_kpa", "in the lift"
    name, limit_kpa = "Ground bearing needed", inputs.ground_bearing_kpa
    return (
        *checks,
        at_most("ground_bearing", name, GROUND_FACTOR * peak_kpa, limit_kpa, "kPa", source, where),
        plating_check(peak_kpa, case.limits, where),
    )


def highest_block_m(case: Case, layout: Layout, kinds: Kinds) -> float | None:
    """The highest blocks that the bags clear within their rating, and with the ship stable."""
    layout = lifting_layout(case, layout)
    height_m = _highest_m(case, layout, ratings_kpa(case, kinds, len(layout)))
    return None if height_m is None else height_m + case.inputs.packing_m - case.inputs.lift_m


def packing_needed_m(case: Case, layout: Layout, kinds: Kinds) -> float | None:
    """The lowest packing with which bags, ground and plating all stand the lift, if any."""
    inputs, lifting = case.inputs, lifting_layout(case, layout)
    limits_kpa = (
        (inputs.ground_bearing_kpa or math.inf) / GROUND_FACTOR,
        case.limits.plating_pressure_kpa,
    )
    max_kpa = min(limit_kpa or math.inf for limit_kpa in limits_kpa)
    rated_kpa = np.minimum(ratings_kpa(case, kinds, len(lifting)), max_kpa)
    height_m = _highest_m(case, lifting, rated_kpa)
    if height_m is None or inputs.block_height_m is None:
        return None
    lifted_m = inputs.block_height_m + inputs.lift_m
    packing_m = round(math.ceil((lifted_m - height_m) / _PACKING_STEP_M) * _PACKING_STEP_M, 6)
    if not inputs.packing_m < packing_m <= inputs.block_height_m + case.keel_m - FLAT_BAG_M:
        return None
    checks = lift_checks(case, kinds, raised(case, lifting, lifted_m, packing_m))
    return None if any(check.failed for check in checks) else packing_m


def _highest_m(case: Case, layout: Layout, max_kpa: Floats) -> float | None:
    """Of the baseline above the bags' ground."""

    def holds(gap_m: float) -> Raised | None:
        lifted = raised(case, layout, gap_m - case.keel_m)
        return lifted if lifted.carried and (lifted.pressure_kpa <= max_kpa).all() else None

    low_m, high_m = _LOWEST_GAP * layout.diameter_m, layout.diameter_m
    if (best := holds(low_m)) is None:
        return None
    while high_m - low_m > _ACCURACY_M:
        middle_m = (low_m + high_m) / 2
        if lifted := holds(middle_m):
            low_m, best = middle_m, lifted
        else:
            high_m = middle_m
    # Roll stiffness grows with the height, so it is judged at the top only.
    return best.height_m if best.gm_m >= case.inputs.min_gm_m else None


def inflation_order(case: Case, layout: Layout, under_hull: Mask) -> list[int | None]:
    """Each bag's place in the order of pumping, by its row; None for one that is not under her."""
    order = iter(outward_order(layout.x_m[under_hull], case.body.weight.lcg_m).tolist())
    return [next(order) if under else None for under in under_hull]
