"""Docking against a textbook example and closed forms."""

import numpy as np
from scipy.optimize import brentq

from hullgeo import docking, load_project
from hullgeo.launch.dock.derrett import derrett_critical_period
from hullgeo.launch.dock.floating import lloyds_dock_moment_tm
from tests.hulls import box, prism
from validation.case import Comparison, case
from validation.slipway import box_project

TITLE = "Docks"
NOTES = """
The two maximum trims of Derrett's example differ because one GM is referred to the whole weight
and the other to the buoyancy. They describe the same righting moment. `critical_gm_m` is the
first, which is the smaller.

Block loads are those of a rigid hull on equally stiff blocks. A real hull bends, and loads the
blocks next to a long overhang more.
"""

_BLOCKS_M = np.arange(0.0, 61.0, 2.0)


def _docked(lcg_m, **keys):
    return docking(box_project(lcg_m, dock={"blocks_m": _BLOCKS_M.tolist(), **keys}))


@case
def derrett_greatest_trim():
    """The maximum trim for docking: the example on Derrett's chapter 28, and a box like it."""
    hand = derrett_critical_period(
        mass_t=3000, kmt_m=6.0, vcg_m=5.5, mct_tm_cm=40, trim_cm=120, lever_m=48, min_gm_m=0.3
    )
    yield Comparison("by P·KM / W, cm", 120.0, hand.greatest_trim_by_km_cm, 1e-9)
    yield Comparison("by P·KG / (W − P), cm", 126.3, hand.greatest_trim_by_kg_cm, absolute=0.05)
    yield Comparison("GM left at 120 cm, m", 0.3, 0.5 - hand.gm_loss_by_km_m, 1e-9)
    # At a small trim the formula and the exact hull must agree.
    small = _docked(29.9)
    yield Comparison(
        "box, 2 cm of trim: P, t", small.hand.reaction_t, small.critical_reaction_t, 0.005
    )


@case
def box_landing():
    """A box trimmed by the stern lands on level blocks, against its closed form."""
    docked = _docked(27.0)
    # Level, B is amidships: B × 30 = W × 27 about the aftmost block.
    buoyancy_t = 720 * 27 / 30
    draft_m = buoyancy_t / (1.025 * 60 * 12)
    km_m = draft_m / 2 + 12**2 / (12 * draft_m)
    yield Comparison("critical reaction, t", 720 - buoyancy_t, docked.critical_reaction_t, 1e-6)
    yield Comparison("critical GM, m", buoyancy_t * km_m / 720 - 2.5, docked.critical_gm_m, 1e-6)
    yield Comparison("water over the blocks, m", draft_m, docked.critical_level_m - 1.5, 1e-6)


@case
def block_loads():
    """Dry block loads, against P = W (1/n + e x / Σx²) with the blocks in tension taken out."""
    for lcg_m in (27.0, 15.0):
        bearing = _BLOCKS_M
        while True:
            arms_m = bearing - bearing.mean()
            loads_t = 720 * (
                1 / len(bearing) + (lcg_m - bearing.mean()) * arms_m / (arms_m @ arms_m)
            )
            if loads_t.min() >= 0:
                break
            bearing = bearing[:-1]
        found_t = np.array([block.load_t for block in _docked(lcg_m).blocks])
        name = f"LCG {lcg_m:g} m"
        yield Comparison(f"{name}: aftmost block, t", loads_t[0], found_t[0], 1e-4)
        yield Comparison(f"{name}: blocks that bear", len(bearing), int((found_t > 0).sum()))
        yield Comparison(f"{name}: sum, t", 720, found_t.sum(), 1e-6)
        yield Comparison(f"{name}: moment, t·m", 720 * lcg_m, found_t @ _BLOCKS_M, 1e-6)


@case
def unstable_draught():
    """The draught at which a vee prism loses its GM on the blocks, against B·KM = W·KG."""
    vee = prism([(0, 0), (6, 5), (-6, 5)], 60)
    weight = {"mass_t": 900.0, "lcg_m": 30.0, "vcg_m": 3.0}
    project = load_project(weight=weight, dock={"blocks_m": _BLOCKS_M.tolist()}).with_hull(vee)

    def spare_tm(draft_m):
        half_m = 1.2 * draft_m
        return 1.025 * 60 * (half_m * draft_m**2 * 2 / 3 + (2 * half_m) ** 3 / 12) - 900 * 3.0

    found_m = docking(project).unstable_draft_m
    yield Comparison("draught, m", brentq(spare_tm, 0.1, 5), found_m, 1e-3)


@case
def floating_dock():
    """A box in a floating dock with its deck just under water, against a hand calculation."""
    dock = {
        "length_m": 60.0,
        "breadth_m": 20.0,
        "wall_width_m": 2.0,
        "pontoon_depth_m": 2.0,
        "mass_t": 800.0,
        "vcg_m": 2.5,
        "tanks_across": 4,
    }
    floating = _docked(30.0, kind="floating", floating=dock).floating
    awash = next(state for state in floating.states if state.water_level_m == 0)
    displacement_t = 1.025 * 60 * 20 * 2
    ballast_t = displacement_t - 800 - 720
    kg_m = (800 * 2.5 + 720 * (2 + 1.5 + 2.5) + ballast_t**2 / (1.025 * 1200) / 2) / displacement_t
    walls_m4, tanks_m4 = 2 * (60 * 2**3 / 12 + 60 * 2 * 9**2), 4 * 60 * 5**3 / 12
    yield Comparison("ballast, t", ballast_t, awash.ballast_t, 1e-6)
    yield Comparison("GM, m", 1 + (walls_m4 - tanks_m4) / 2400 - kg_m, awash.gm_m, absolute=1e-4)
    yield Comparison(
        "lifting capacity, t", 1.025 * 1200 * 1.7 - 800, floating.lifting_capacity_t, 1e-9
    )
    yield Comparison(
        "rule moment, W L / 30, t·m", 1e4 * 100 / 30, lloyds_dock_moment_tm(1e4, 100, 80), 1e-9
    )


@case
def ship_lift():
    """A box on a lift with hoists 10 m apart, against the lever rule."""
    lift = {"hoists_m": list(range(0, 61, 10)), "hoist_capacity_t": 100.0, "platform_mass_t_m": 3.0}
    dock = {"kind": "lift", "blocks_m": list(range(1, 60, 2)), "lift": lift}
    weight = {"mass_t": 720.0, "lcg_m": 30.0, "vcg_m": 2.5, "tcg_m": 0.3}
    found = docking(load_project(weight=weight, dock=dock).with_hull(box(60, 12, 5))).lift
    yield Comparison("load for each metre, t/m", 720 / 60, found.max_load_t_m, 1e-6)
    yield Comparison("allowed, t/m", (2 * 100 - 3 * 10) / 10, found.allowed_load_t_m, 1e-9)
    yield Comparison("end pair, t", (12 + 3) * 5, found.hoists[0].pair_load_t, 1e-6)
    hoist_t = (12 + 3) * 10 / 2 + 12 * 10 * 0.3 / 15
    yield Comparison("inner hoist with G 0.3 m to port, t", hoist_t, found.max_hoist_load_t, 1e-6)
