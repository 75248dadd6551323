"""The checks of a run that hold for any rating of bag, each with the place where it is worst."""

import math
from collections.abc import Iterator

import numpy as np

from hullgeo.checks import Check, Result, at_least, at_most
from hullgeo.geometry.arrays import Ints
from hullgeo.launch.airbags.checks.at_rest import MIN_CLEARANCE, MIN_GM, cones_m, in_lane_of
from hullgeo.launch.airbags.checks.grading import FLOATS_OFF, ROLL_AFLOAT
from hullgeo.launch.airbags.inputs import KeepOut
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.clearance import PARTS
from hullgeo.launch.airbags.model.ground import DEEP_M
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.launch.airbags.run.rolling import Snapshot
from hullgeo.launch.airbags.run.states import AGROUND_M, Status
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.launch.airbags.run.tipping import bow_drop
from hullgeo.ship.states import State, state_checks

# IMO's limit for a heel by crowding or turning. On bags, the clearance is gone long before.
MAX_HEEL_DEG = 10.0
_RUN_OUT_PLACES = 400
_FLUSH_M = 0.005
_NEIGHBOURS = 6  # bags further apart than this in the layout cannot meet


def at_travel(snapshot: Snapshot) -> str:
    return f"{snapshot.travel_m:.1f} m of travel" if snapshot.scenario.case.ramp else "at rest"


def run_checks(run: Run) -> tuple[Check, ...]:
    ship = run.case.ship
    if run.case.ramp is None:
        return (heel_check(run), *_fittings(run))
    return (
        floats_off_check(run),
        *clearance_checks(run, run.case.inputs.min_clearance_m),
        *_drop(run),
        *_roll(run),
        heel_check(run),
        *_room_between_bags(run),
        *_fittings(run),
        *(ship_checks(run).checks if ship.openings or ship.stability.flooding_angle_deg else ()),
    )


def ship_checks(run: Run) -> Result:
    """Openings, deck edge and closed caps, as in every other state of the ship."""
    wet = (run.at(row) for row in np.flatnonzero(run.states.buoyancy_t > 0))
    return state_checks(
        run.case.ship, [State(at_travel(each), each.pose.water_plane(each.level_m)) for each in wet]
    )


def floats_off_check(run: Run) -> Check:
    last, mass_t = run.at(-1), run.case.body.weight.mass_t
    afloat_t = mass_t if run.floats_off else min(last.buoyancy_t, 0.999 * mass_t)
    name = "Floats off: buoyancy at the end"
    return at_least(FLOATS_OFF, name, afloat_t, mass_t, "t", "Weight", at_travel(last))


def clearance_checks(run: Run, limit_m: float) -> Iterator[Check]:
    for index, part in enumerate(PARTS):
        snapshot = run.at(run.states.low_m[:, index].argmin())
        # She stops where she first strikes; the rest of that pose means nothing.
        if run.fallen and run.fallen.states.low_m[0].argmin() == index:
            snapshot = run.fallen
        low = snapshot.lowest_of(index)
        value_m, where = low.clearance_m, f"x = {low.x_m:.1f} m, {at_travel(snapshot)}"
        where = where if low.part == part else f"{low.part}, {where}"
        if snapshot is run.fallen and (snapshot.travel_m or value_m > 0):
            value_m, where = AGROUND_M, f"{where}: the hull hits the ground, and the run ends"
        name = f"Clearance of the {part}"
        yield at_least(f"clearance_{part}", name, value_m, limit_m, "m", MIN_CLEARANCE, where)


def off_centre_check(run: Run, side: str) -> Check:
    """For a run with G moved to this side."""
    snapshot = run.fallen or run.at(run.states.clearance_m.argmin())
    low = snapshot.low_point
    value_m, where = low.clearance_m, f"G to {side}, {at_travel(snapshot)}"
    if snapshot.states.toppled[snapshot.row]:
        value_m, where = AGROUND_M, f"{where}: the ship has no equilibrium in heel"
    elif run.fallen:
        value_m, where = AGROUND_M, f"{where}: the hull hits the ground"
    else:
        where = f"x = {low.x_m:.1f} m, {abs(math.degrees(snapshot.heel_rad)):.1f}° of heel, {where}"
    source = "With G a further 0.5 % of the beam to either side"
    return at_least(
        "clearance_off_centre", "Clearance with G off centre", value_m, 0.0, "m", source, where
    )


def heel_check(run: Run) -> Check:
    snapshot = run.at(np.abs(run.states.pose[:, 3]).round(7).argmax())
    if run.fallen and run.fallen.states.toppled[0]:
        snapshot = run.fallen
    where = at_travel(snapshot)
    if snapshot.states.toppled[snapshot.row]:
        where += ": the ship has no equilibrium, and heels further"
    elif abs(math.degrees(snapshot.heel_rad)) > MAX_HEEL_DEG and snapshot.clearance_m < 0:
        where += ": the ship has no equilibrium until its bilge is in the ground"
    heel_deg = round(abs(math.degrees(snapshot.heel_rad)), 6)
    source = "The ship must have an equilibrium in heel"
    return at_most("heel", "Heel", heel_deg, MAX_HEEL_DEG, "deg", source, where)


def _drop(run: Run) -> Iterator[Check]:
    if not run.floats_off or (ramp := run.case.ramp) is None:
        return
    drop, name = bow_drop(run), f"{run.case.ends[1].capitalize()} drop"
    at = f"{drop.travel_m:.1f} m of travel" if drop else None
    fall_m, limit_m = drop.fall_m if drop else 0.0, ramp.max_bow_drop_m
    yield at_most("end_drop", name, fall_m, limit_m, "m", "[ramp] max_bow_drop_m", at)
    if drop:
        name, source = f"Clearance in the {drop.kind}", "Undamped dip of twice the drop"
        yield at_least("clearance_in_drop", name, drop.clearance_m, 0.0, "m", source, at)


def _roll(run: Run) -> Iterator[Check]:
    states, limit_m = run.states, run.case.inputs.min_gm_m
    resting, wet = states.loaded.any(axis=1), states.buoyancy_t > 0
    for key, name, among in (
        ("roll_stiffness_on_bags", "Roll stiffness on the bags", resting & ~wet),
        ("roll_stiffness_partly_afloat", "Roll stiffness partly afloat", resting & wet),
        (ROLL_AFLOAT, "Roll stiffness afloat", ~resting),
    ):
        if among.any():
            worst = run.at(np.where(among, states.gm_m, np.inf).argmin())
            yield at_least(key, name, worst.gm_m, limit_m, "m", MIN_GM, at_travel(worst))


@remembered
def _neighbours(layout: Layout, end_cones_m: tuple[float, ...]) -> tuple[Ints, Ints]:
    """The pairs of bags that could rub."""
    one, ahead = np.divmod(np.arange(len(layout) * _NEIGHBOURS), _NEIGHBOURS)
    other = one + ahead + 1
    one, other = one[other < len(layout)], other[other < len(layout)]
    # Bags rub where they overlap across the ship; the gap between two lines has its own check.
    half_m, cone_m = layout.lengths_m / 2, np.array(end_cones_m)
    reach_m = (
        half_m[one]
        + half_m[other]
        + (layout.x_m[one] != layout.x_m[other]) * np.minimum(cone_m[one], cone_m[other])
    )
    overlap = np.abs(layout.y_m[one] - layout.y_m[other]) < reach_m - 1e-6
    return one[overlap], other[overlap]


def _room_between_bags(run: Run) -> Iterator[Check]:
    """Bags picked up by the hull end up half as far apart as they waited."""
    layout, states = run.layout, run.states
    one, other = _neighbours(layout, tuple(cones_m(layout, run.case.inputs).tolist()))
    height_m = np.minimum(np.maximum(states.gap_m, 0.0), layout.diameters_m)
    half_m = (math.pi * (layout.diameters_m - height_m) / 2 + height_m) / 2
    half_m[states.status > int(Status.LEFT_BEHIND)] = -np.inf
    if layout.flat:
        # A rolling bag must not run onto one that lies flat either.
        half_m = np.where(states.status == Status.FLAT, math.pi / 4 * layout.diameters_m, half_m)
    x_m, half_m = states.x_m.T.copy(), half_m.T.copy()
    room_m = (np.abs(x_m[one] - x_m[other]) - half_m[one] - half_m[other]).T
    if np.isfinite(room_m).any():
        row, pair = np.unravel_index(room_m.argmin(), room_m.shape)
        where = f"bags {one[pair] + 1} and {other[pair] + 1}, {at_travel(run.at(row))}"
        room = (room_m[row, pair], 0.0, "m", "Bags must not rub", where)
        yield at_least("room_between_bags", "Room between bags", *room)


def stands_out(case: Case, zone: KeepOut) -> bool:
    """Whether a zone is a fitting that a bag could strike, and not flush with the bottom."""
    if zone.lowest_m is None:
        return False
    keel_m = case.bottom.keel_at(np.linspace(zone.from_m, zone.to_m, 5))
    return bool(np.abs(keel_m - zone.lowest_m).max() > _FLUSH_M)


def _fittings(run: Run) -> Iterator[Check]:
    """Beside a skeg a bag swells to its whole diameter, so that is what a fitting must clear."""
    case, layout, states = run.case, run.layout, run.states
    zones = [zone for zone in case.inputs.keep_out if stands_out(case, zone)]
    if not zones:
        return
    # Between two states a bag sweeps the whole of its way along the hull.
    next_m = np.concatenate([states.x_m[1:], states.x_m[-1:]])
    aft_m, fore_m = np.minimum(states.x_m, next_m), np.maximum(states.x_m, next_m)
    radius_m, found = layout.diameters_m / 2, []
    lean = np.abs(np.tan(states.pose[:, 3:] - case.ground.cross_fall_rad))
    for zone in zones:
        off_m = np.maximum(np.maximum(zone.from_m - fore_m, aft_m - zone.to_m), 0.0)
        under = (off_m < radius_m) & (states.status <= Status.LEFT_BEHIND)
        under &= in_lane_of(layout, case.inputs, zone.y_m)
        top_m = states.ground_m + radius_m + np.sqrt(np.maximum(radius_m**2 - off_m**2, 0.0))
        out_m = max(map(abs, zone.y_m)) if zone.y_m else case.beam_m / 4
        room_m = np.where(under, (zone.lowest_m or 0.0) - out_m * lean - top_m, np.inf)
        if under.any():
            row, bag = np.unravel_index(room_m.argmin(), room_m.shape)
            found.append(
                (float(room_m[row, bag]), f"{zone.name}, bag {bag + 1}, {at_travel(run.at(row))}")
            )
    if found:
        value_m, where = min(found)
        source = "An inflated bag stands as high as its diameter; [airbags] keep_out"
        yield at_least(
            "fittings_over_bags",
            "Clearance of fittings over the bags",
            value_m,
            0.0,
            "m",
            source,
            where,
        )


def water_check(run: Run, stop_travel_m: float | None) -> tuple[Check, ...]:
    """The depth that the ship needs beyond the ramp, through the run and the run-out."""
    case, ground, states = run.case, run.case.ground, run.states
    x_m, z_m = case.underside.points_m(states.pose)
    travel_m, level_m = states.travel_m, states.level_m
    if run.floats_off:
        out_m = max((stop_travel_m or 0.0) - travel_m[-1], case.body.hull.length_m)
        further_m = np.linspace(0.0, out_m, _RUN_OUT_PLACES)
        x_m = np.vstack([x_m, x_m[-1] + ground.seaward * further_m[:, None]])
        z_m = np.vstack([z_m, np.tile(z_m[-1], (_RUN_OUT_PLACES, 1))])
        travel_m = np.append(travel_m, travel_m[-1] + further_m)
        level_m = np.pad(level_m, (0, _RUN_OUT_PLACES), "edge")
    bed_m = ground.elevation_m(x_m)
    beyond = (ground.seaward * x_m > ground.ramp_m[-1, 0]) & (z_m < level_m[:, None])
    if not beyond.any():
        return ()
    worst = np.unravel_index(np.where(beyond, z_m - bed_m, np.inf).argmin(), z_m.shape)
    needed_m = level_m[worst[0]] - z_m[worst] + case.inputs.min_clearance_m
    depth_m = None if bed_m[worst] <= DEEP_M else level_m[worst[0]] - bed_m[worst]
    where = f"{ground.seaward * x_m[worst]:.0f} m seaward, {travel_m[worst[0]]:.1f} m of travel"
    return (
        at_most(
            "water_depth_needed", "Water needed", needed_m, depth_m, "m", "[ramp] bed_m", where
        ),
    )
