"""The standard margins: the changes, one at a time, that a plan should also stand."""

from dataclasses import dataclass
from enum import Enum

import numpy as np

from hullgeo.checks import Check, at_least
from hullgeo.launch.airbags.checks.conditions import is_symmetric
from hullgeo.launch.airbags.checks.in_run import clearance_checks, floats_off_check, heel_check
from hullgeo.launch.airbags.checks.pressure import Pressures, overload_check
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.launch.airbags.run.steps import Run

MASS_FACTOR = 1.05
LCG_SHARE = 0.01  # of the length
STIFF_EXPONENT = 1.4
TIDE_BAND_M = 0.5
# The keel above the ground: blocks under 1 m are the commonest, and take bags of 1.2 or 1.5 m.
USUAL_BLOCKS_M = 0.8


class Margin(Enum):
    WEIGHT = "weight"
    LCG = "lcg"
    STIFFNESS = "stiffness"
    TIDE = "tide"
    BURST = "burst"
    BLOCKS = "blocks"


class Change(Enum):
    """Each with the margin that it belongs to."""

    NONE = (0, None)
    HEAVIER = (1, Margin.WEIGHT)
    LCG_FORWARD = (2, Margin.LCG)
    LCG_AFT = (3, Margin.LCG)
    STIFFER = (4, Margin.STIFFNESS)
    LOW_WATER = (5, Margin.TIDE)
    HIGH_WATER = (6, Margin.TIDE)
    BURST = (7, Margin.BURST)
    BLOCKS = (8, Margin.BLOCKS)

    @property
    def margin(self) -> Margin | None:
        return self.value[1]


def margins_of(case: Case, *, diameter_is_free: bool) -> frozenset[Margin]:
    """Those that apply to this case."""
    applies = {
        Margin.STIFFNESS: case.ramp is not None and case.inputs.gas_exponent < STIFF_EXPONENT,
        Margin.TIDE: case.tide_m is not None,
        Margin.BLOCKS: diameter_is_free and case.inputs.block_height_m is None,
    }
    return frozenset(each for each in Margin if applies.get(each, True))


def tide_band_m(case: Case, level_m: float) -> tuple[float, float]:
    """The band about the level at release, moved to lie within the tide's range."""
    low_m, high_m = case.tide_m or (level_m, level_m)
    from_m = max(min(level_m - TIDE_BAND_M / 2, high_m - TIDE_BAND_M), low_m)
    from_m = min(max(from_m, level_m - TIDE_BAND_M), level_m)
    return round(from_m, 6), round(from_m + TIDE_BAND_M, 6)


def changed(change: Change, case: Case, layout: Layout) -> tuple[Case, Layout]:
    """The bags keep their air, whatever the ship turns out to weigh."""
    if change in (Change.LOW_WATER, Change.HIGH_WATER):
        band_m = tide_band_m(case, variations.release_level_m(case, layout))
        return variations.with_release_level(case, layout, band_m[change is Change.HIGH_WATER])
    return _changed_case(case, change), layout


@remembered
def _changed_case(case: Case, change: Change) -> Case:
    if change is Change.HEAVIER:
        case = variations.with_mass_times(case, MASS_FACTOR)
    elif change in (Change.LCG_FORWARD, Change.LCG_AFT):
        shift_m = LCG_SHARE * case.lpp_m
        case = variations.with_lcg_moved(
            case, shift_m if change is Change.LCG_FORWARD else -shift_m
        )
    elif change in (Change.STIFFER, Change.BURST) and case.inputs.gas_exponent < STIFF_EXPONENT:
        case = variations.with_inputs(case, gas_exponent=STIFF_EXPONENT)
    elif change is Change.BLOCKS:
        case = variations.with_inputs(case, block_height_m=USUAL_BLOCKS_M - case.keel_m)
    return case


def in_words(change: Change, case: Case, layout: Layout) -> str:
    low_m, high_m = tide_band_m(case, variations.release_level_m(case, layout))
    return {
        Change.HEAVIER: "5 % more weight",
        Change.LCG_FORWARD: f"the LCG {LCG_SHARE * case.lpp_m:.2f} m further forward",
        Change.LCG_AFT: f"the LCG {LCG_SHARE * case.lpp_m:.2f} m further aft",
        Change.STIFFER: f"stiffer bags (gas exponent {STIFF_EXPONENT})",
        Change.LOW_WATER: f"the water at {low_m:+.2f} m at release",
        Change.HIGH_WATER: f"the water at {high_m:+.2f} m at release",
        Change.BURST: "any one bag burst",
        Change.BLOCKS: f"a lift from usual blocks, {USUAL_BLOCKS_M} m high",
    }[change]


def burst_candidates(case: Case, layout: Layout) -> list[int]:
    """Each bag, less its mirror image. The one that is kept is on the side she heels to."""
    return np.flatnonzero((layout.y_m <= 0) | (not is_symmetric(case, layout))).tolist()


@dataclass(frozen=True, eq=False)
class BurstFindings:
    """With a bag burst, the hull must stay off the ground and each bag under twice its rating."""

    checks: tuple[Check, ...]
    pressures: Pressures

    @classmethod
    def of(cls, run: Run) -> "BurstFindings":
        if run.case.ramp:
            checks = (floats_off_check(run), *clearance_checks(run, 0.0))
        else:
            low_m = (run.fallen or run.at(-1)).clearance_m
            checks = (
                at_least(
                    "ground_clearance_at_rest", "Ground clearance at rest", low_m, 0.0, "m", ""
                ),
            )
        return cls((*checks, heel_check(run)), Pressures.of(run))

    def for_kinds(self, kinds: tuple[BagType, ...]) -> tuple[Check, ...]:
        return (
            overload_check("peak_bag_pressure", "Peak bag pressure", self.pressures, kinds),
            *self.checks,
        )
