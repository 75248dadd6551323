"""The lift off the building blocks."""

from dataclasses import dataclass

from hullgeo.checks import Check, at_least, at_most
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout, filled
from hullgeo.supports.balance import forces


@dataclass(frozen=True, eq=False)
class Raised:
    """The ship held level at some height, at even pressure. carried: the bags reach and hold."""

    height_m: float
    pressure_kpa: Floats
    gm_m: float
    carried: bool


def raised(case: Case, layout: Layout, height_m: float) -> Raised:
    """height_m: of the baseline above the ground."""
    pose = case.level_pose(height_m + case.keel_m)
    cushions = filled(case, layout, pose, even_air=False).cushions(case)
    bags = cushions.squeeze(pose)
    state = forces(case.body, cushions, pose, case.track(0.0)[0], tolerance=0.01)
    pressure_kpa = bags.pressure_kpa * (bags.area_m2 > 0)
    return Raised(height_m, pressure_kpa, cushions.with_roll(state, bags).gm_m, state.balanced)


def off_the_blocks(case: Case, layout: Layout) -> Raised | None:
    blocks_m = case.inputs.block_height_m
    return None if blocks_m is None else raised(case, layout, blocks_m + case.inputs.lift_m)


def lift_checks(case: Case, bag: BagType, lifted: Raised | None) -> tuple[Check, ...]:
    if lifted is None:
        return ()
    source = "[airbags] block_height_m and lift_m"
    if not lifted.carried:
        gap_m = lifted.height_m + case.keel_m
        reach_m = min(bag.diameter_m, gap_m - case.inputs.lift_m)
        why = "the bags do not carry the ship at that height"
        return (
            at_least(
                "reach_of_bags_in_lift",
                "Reach of the bags in the lift",
                reach_m,
                gap_m,
                "m",
                source,
                why,
            ),
        )
    where = f"baseline {lifted.height_m:.2f} m up"
    peak_kpa = float(lifted.pressure_kpa.max())
    return (
        at_most(
            "bag_pressure_in_lift",
            "Bag pressure in the lift",
            peak_kpa,
            bag.rated_pressure_kpa,
            "kPa",
            source,
            where,
        ),
        at_least(
            "roll_stiffness_in_lift",
            "Roll stiffness in the lift",
            lifted.gm_m,
            case.inputs.min_gm_m,
            "m",
            source,
            where,
        ),
    )


def highest_block_m(case: Case, layout: Layout, bag: BagType) -> float | None:
    """The highest blocks that the bags clear within their rating, and with the ship stable."""

    def clears(gap_m: float) -> bool:
        lifted = raised(case, layout, gap_m - case.keel_m)
        return lifted.carried and lifted.pressure_kpa.max() <= bag.rated_pressure_kpa

    low_m, high_m = 0.15 * bag.diameter_m, bag.diameter_m
    if not clears(low_m):
        return None
    while high_m - low_m > 0.005:
        middle_m = (low_m + high_m) / 2
        low_m, high_m = (middle_m, high_m) if clears(middle_m) else (low_m, middle_m)
    # Roll stiffness grows with the height, so it is judged at the top only.
    stable = raised(case, layout, low_m - case.keel_m).gm_m >= case.inputs.min_gm_m
    return low_m - case.keel_m - case.inputs.lift_m if stable else None


def inflation_order(case: Case, layout: Layout, under_hull: Mask) -> list[int | None]:
    """Rows from the centre of gravity outward, each next one on the side that is behind.

    The bags' push then stays under the weight, and no row of blocks is overloaded by a pivot.
    """
    lever_m = layout.x_m - case.body.weight.lcg_m
    left = sorted(set(lever_m[under_hull].tolist()), key=abs)
    order: dict[float, int] = {}
    while left:
        behind = [lever for lever in left if lever * sum(order) <= 0]
        left.remove(row := (behind or left)[0])
        order[row] = len(order) + 1
    return [
        order[lever] if under else None for lever, under in zip(lever_m, under_hull, strict=True)
    ]
