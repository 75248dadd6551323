"""The checks of a run, each with the place where it is worst."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.launch.airbags.checks.at_rest import closest_pair
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.clearance import PARTS
from hullgeo.launch.airbags.model.ground import DEEP_M
from hullgeo.launch.airbags.model.rule import SOURCE
from hullgeo.launch.airbags.run.rolling import Snapshot, Status
from hullgeo.launch.airbags.run.steps import AGROUND_M, Run
from hullgeo.launch.airbags.run.tipping import bow_drop, least_anti_tipping
from hullgeo.strength.girder import Envelope, girder_curves, girder_envelope
from hullgeo.strength.limits import plating_check
from hullgeo.weights.weight import WeightCurve

FLOATS_OFF = "Floats off: buoyancy at the end"
ROLL_ON_THE_BAGS = "Roll stiffness on the bags"
ROLL_AFLOAT = "Roll stiffness afloat"
_ROLL_KEYS = {
    ROLL_ON_THE_BAGS: "roll_stiffness_on_bags",
    "Roll stiffness partly afloat": "roll_stiffness_partly_afloat",
    ROLL_AFLOAT: "roll_stiffness_afloat",
}
_RUN_OUT_PLACES = 400
_CLEARANCE = "[airbags] min_clearance_m"


def at_travel(snapshot: Snapshot) -> str:
    return f"{snapshot.travel_m:.1f} m of travel"


def hardest(snapshots: Sequence[Snapshot]) -> tuple[float, str]:
    """The peak pressure, and where."""
    snapshot = max(snapshots, key=lambda each: each.peak_kpa)
    number = int(np.argmax(snapshot.pressure_kpa * snapshot.loaded)) + 1
    return (
        snapshot.peak_kpa,
        f"bag {number}, {at_travel(snapshot) if snapshot.travel_m else 'at rest'}",
    )


def rating_checks(run: Run, bag: BagType) -> tuple[Check, ...]:
    peak_kpa, where = hardest(run.snapshots)
    fill_kpa = run.rolling.layout.fill_kpa
    rated = (bag.rated_pressure_kpa, "kPa", f"Rated working pressure, {bag.source}")
    burst = (bag.burst_pressure_kpa, "kPa", f"Least burst pressure, {bag.source}")
    return (
        at_most("peak_bag_pressure", "Peak bag pressure", peak_kpa, *rated, where),
        at_most("burst_pressure", "Peak bag pressure against burst", peak_kpa, *burst, where),
        at_most(
            "pressure_of_free_bag",
            "Pressure of a free bag",
            fill_kpa.max(),
            *rated,
            f"bag {fill_kpa.argmax() + 1}",
        ),
    )


def bearing_checks(case: Case, snapshots: Sequence[Snapshot]) -> tuple[Check, ...]:
    """What the bags' pressure asks of the ground and of the bottom plating."""
    peak_kpa, where = hardest(snapshots)
    source = f"Twice the bag pressure, {SOURCE}; [airbags] ground_bearing_kpa"
    limit_kpa = case.inputs.ground_bearing_kpa
    return (
        at_most(
            "ground_bearing", "Ground bearing needed", 2 * peak_kpa, limit_kpa, "kPa", source, where
        ),
        plating_check(peak_kpa, case.limits, where),
    )


def run_checks(run: Run) -> tuple[Check, ...]:
    """Those that hold for any rating of bag."""
    last, mass_t = run.snapshots[-1], run.rolling.case.body.weight.mass_t
    afloat_t = mass_t if run.floats_off else min(last.state.buoyancy_t, 0.999 * mass_t)
    return (
        at_least("floats_off", FLOATS_OFF, afloat_t, mass_t, "t", "Weight", at_travel(last)),
        *_clearances(run),
        *_tipping_checks(run),
        *_roll(run),
        *_room_between_bags(run),
    )


def _clearances(run: Run) -> Iterator[Check]:
    underside, limit_m = run.rolling.underside, run.rolling.case.inputs.min_clearance_m
    snapshots = [*run.snapshots, *([run.fallen] if run.fallen else [])]
    gap_m = np.array([snapshot.gaps.gap_m for snapshot in snapshots])
    parts = underside.part_of(np.array([snapshot.gaps.x_m for snapshot in snapshots]))
    worst_part = parts[-1, gap_m[-1].argmin()]
    for index, part in enumerate(PARTS):
        least_m = np.where(parts == index, gap_m, np.inf).min(axis=1)
        if run.fallen and index != worst_part:
            # She stops where she first strikes; the rest of that pose means nothing.
            least_m[-1] = np.inf
        snapshot = snapshots[int(least_m.argmin())]
        low = underside.lowest(snapshot.gaps, part)
        where = f"x = {low.x_m:.1f} m, {at_travel(snapshot)}"
        where = where if low.part == part else f"{low.part}, {where}"
        value_m = low.clearance_m
        if snapshot is run.fallen and snapshot.travel_m:
            value_m, where = AGROUND_M, f"{where}: she strikes, and the run ends"
        yield at_least(
            f"clearance_{part.replace(' ', '_')}",
            f"Clearance of the {part}",
            value_m,
            limit_m,
            "m",
            _CLEARANCE,
            where,
        )


def _tipping_checks(run: Run) -> Iterator[Check]:
    drop, case = bow_drop(run), run.rolling.case
    if least := least_anti_tipping(run):
        source, where = "About the seaward bag", f"{least[1]:.1f} m of travel"
        yield at_least(
            "anti_tipping_moment", "Anti-tipping moment", least[0], 0.0, "t·m", source, where
        )
    if not run.floats_off or case.ramp is None:
        return
    name, at = (
        f"{case.ends[1].capitalize()} drop",
        f"{drop.travel_m:.1f} m of travel" if drop else None,
    )
    fall_m, limit_m = drop.fall_m if drop else 0.0, case.ramp.max_bow_drop_m
    yield at_most("end_drop", name, fall_m, limit_m, "m", "[ramp] max_bow_drop_m", at)
    if drop:
        source = "Undamped dip of twice the drop"
        yield at_least(
            "clearance_in_drop",
            f"Clearance in the {drop.kind}",
            drop.clearance_m,
            0.0,
            "m",
            source,
            at,
        )


def _roll(run: Run) -> Iterator[Check]:
    phases: dict[str, list[Snapshot]] = {}
    for snapshot in run.snapshots:
        name = "Roll stiffness partly afloat" if snapshot.state.buoyancy_t else ROLL_ON_THE_BAGS
        phases.setdefault(name if snapshot.loaded.any() else ROLL_AFLOAT, []).append(snapshot)
    for name, snapshots in phases.items():
        worst, limit_m = (
            min(snapshots, key=lambda m: m.state.gm_m),
            run.rolling.case.inputs.min_gm_m,
        )
        yield at_least(
            _ROLL_KEYS[name],
            name,
            worst.state.gm_m,
            limit_m,
            "m",
            "[airbags] min_gm_m",
            at_travel(worst),
        )


def _room_between_bags(run: Run) -> Iterator[Check]:
    """Bags picked up by the hull end up half as far apart as they waited."""
    layout, least = run.rolling.layout, (math.inf, "")
    # Bags rub where they overlap across the ship; the gap between two lines has its own check.
    overlap = np.abs(layout.y_m - layout.y_m[:, None]) < layout.length_m - 1e-6
    in_lane_m = np.where(np.triu(overlap, 1), 0.0, np.inf)
    for snapshot in run.snapshots:
        height_m = np.clip(snapshot.gap_m, 0.0, layout.diameter_m)
        half_m = (math.pi * (layout.diameter_m - height_m) / 2 + height_m) / 2
        half_m[snapshot.status > Status.LEFT_BEHIND] = -np.inf
        room_m = in_lane_m + np.abs(snapshot.x_m - snapshot.x_m[:, None]) - half_m - half_m[:, None]
        if (least_m := float(room_m.min())) < least[0]:
            least = (least_m, f"{closest_pair(room_m)}, {at_travel(snapshot)}")
    if least[1]:
        yield at_least(
            "room_between_bags",
            "Room between bags",
            least[0],
            0.0,
            "m",
            "Bags must not rub",
            least[1],
        )


def water_check(run: Run, stop_travel_m: float | None) -> tuple[Check, ...]:
    """The depth that the ship needs beyond the ramp, through the run and the run-out."""
    case, ground = run.rolling.case, run.rolling.case.ground
    level_m, last = case.body.water_level_m or 0.0, run.snapshots[-1]
    keel_x, keel_z = run.rolling.underside.points_m
    places = [snapshot.state.pose.to_yard(keel_x, keel_z) for snapshot in run.snapshots]
    x_m, z_m = np.array(places).swapaxes(0, 1)
    travels = np.array([snapshot.travel_m for snapshot in run.snapshots])
    if run.floats_off:
        out_m = max((stop_travel_m or 0.0) - last.travel_m, case.body.hull.length_m)
        further_m = np.linspace(0.0, out_m, _RUN_OUT_PLACES)
        x_m = np.vstack([x_m, x_m[-1] + ground.seaward * further_m[:, None]])
        z_m = np.vstack([z_m, np.tile(z_m[-1], (_RUN_OUT_PLACES, 1))])
        travels = np.append(travels, last.travel_m + further_m)
    bed_m = ground.elevation_m(x_m)
    beyond = (ground.seaward * x_m > ground.ramp_m[-1, 0]) & (z_m < level_m)
    if not beyond.any():
        return ()
    worst = np.unravel_index(np.where(beyond, z_m - bed_m, np.inf).argmin(), z_m.shape)
    needed_m = level_m - z_m[worst] + case.inputs.min_clearance_m
    depth_m = None if bed_m[worst] <= DEEP_M else level_m - bed_m[worst]
    where = f"{ground.seaward * x_m[worst]:.0f} m seaward, {travels[worst[0]]:.1f} m of travel"
    return (
        at_most(
            "water_depth_needed", "Water needed", needed_m, depth_m, "m", "[ramp] bed_m", where
        ),
    )


def girder_of(case: Case, snapshots: Sequence[Snapshot]) -> Envelope:
    """The hull girder's shear and bending through these snapshots."""
    body, curves = case.body, []
    for snapshot in snapshots:
        pose, loads = snapshot.state.pose, snapshot.state.loads
        lean = loads.tilt_rad - pose.pitch_rad
        square_kn = loads.force_kn * np.cos(lean)
        total_kn = max(float(square_kn.sum()), 1e-12)
        points = zip(loads.x_m.tolist(), (square_kn / GRAVITY_M_S2).tolist(), strict=True)
        curves.append(
            girder_curves(
                body.hull,
                body.weight.curve,
                body.water_plane(pose),
                body.density_t_m3,
                WeightCurve(points=tuple(point for point in points if point[1] > 0)),
                vcg_m=body.weight.vcg_m,
                pitch_rad=pose.pitch_rad,
                track_rad=snapshot.track.tilt_rad,
                keel_force=-float((loads.force_kn * np.sin(lean)).sum()) / total_kn,
                keel_height_m=float(square_kn @ loads.z_m) / total_kn,
            )
        )
    return girder_envelope(curves, [at_travel(m) if m.travel_m else "at rest" for m in snapshots])
