"""The checks of an end launch, and the warnings that go with its events."""

from collections.abc import Iterator

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.launch.motion import unused_drags
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.launch.slipway.rules import start_checks, start_warnings

_TABLE = "slipway"
# Times the allowed mean pressure: half as much again as ways that are sized here would bear.
_HIGH_WAY_END = 3.0
_NOTED_HEEL_DEG = 1.0
# Where the user sets no limit. Both are our own judgement of what is far from usual.
_HIGH_SPEED_M_S = 8.0
_HIGH_CRADLE_LIFT = 0.5  # of the ship's mass
_LONG_STEP = 0.1  # of the ship's length


def _at(travel_m: float | None) -> str | None:
    return None if travel_m is None else f"{travel_m:.1f} m of travel"


def end_launch_checks(launch: EndLaunch) -> Iterator[Check]:
    inputs, statics, run = launch.inputs, launch.statics, launch.run

    def most(
        key: str, name: str, value: float | None, limit: str, unit: str, where: str | None
    ) -> Check:
        return at_most(key, name, value, getattr(inputs, limit), unit, f"[{_TABLE}] {limit}", where)

    def least(
        key: str, name: str, value: float | None, limit: str, unit: str, where: str | None
    ) -> Check:
        return at_least(
            key, name, value, getattr(inputs, limit), unit, f"[{_TABLE}] {limit}", where
        )

    way = _loaded_way(launch)
    yield from start_checks(_TABLE, inputs, launch.start, launch.ways, way)
    if berth := launch.berth:
        stage = max(berth.transfer, key=lambda stage: stage.max_block_load_t)
        when = f"with {stage.blocks_out} blocks out" if stage.blocks_out else "as built"
        yield most(
            "berth_block_load",
            "Load on a block of the berth",
            berth.max_block_load_t,
            "max_block_load_t",
            "t",
            when,
        )
    moment_tm, where = launch.min_anti_tipping_moment_tm, _at(launch.min_anti_tipping_travel_m)
    yield least(
        "anti_tipping_moment",
        "Anti-tipping moment",
        moment_tm,
        "min_anti_tipping_moment_tm",
        "t·m",
        where,
    )
    peak, pressure = statics.way_end_peak, launch.way_end_pressure_t_m2
    where = (
        _at(peak.travel_m) if peak else "the ship tips" if launch.tips else "no load overhangs it"
    )
    yield most(
        "way_end_pressure", "Way-end pressure", pressure, "max_way_end_pressure_t_m2", "t/m²", where
    )
    lift = _at(launch.stern_lift_travel_m)
    if way and lift:
        lift += f", {launch.ways.ways} × the load on the {way}"
    yield most(
        "fore_poppet_load",
        "Fore poppet load",
        statics.worst_poppet_load_t,
        "max_poppet_load_t",
        "t",
        lift,
    )
    if inputs.trolley_spacing_m:
        load_t, where = _trolley_load_t(launch, inputs.trolley_spacing_m)
        yield most("trolley_load", "Trolley load", load_t, "max_trolley_load_t", "t", where)
    yield most("bow_drop", "Bow drop", launch.drop_m, "max_drop_m", "m", "at the way end")

    floor_m, gap = inputs.way_height_m, run.clearance
    where = f"x = {gap.x_m:.1f} m, {_at(gap.travel_m)}"
    if floor_m is None:
        name, source = "Keel above the sliding surface", f"[{_TABLE}] way_height_m"
        yield at_least("keel_above_sliding_surface", name, gap.value_m, None, "m", source, where)
    else:
        yield least(
            "keel_above_floor",
            "Keel above the slip's floor",
            gap.value_m + floor_m,
            "min_clearance_m",
            "m",
            where,
        )
    where = f"x = {run.deepest.x_m:.1f} m, {_at(run.deepest.travel_m)}"
    yield most(
        "water_depth_needed",
        "Water depth needed",
        launch.water_depth_needed_m,
        "water_depth_m",
        "m",
        where,
    )

    pivoting = [step for step in launch.steps if step.gm_m == launch.min_gm_m]
    where = _at(pivoting[0].travel_m) if launch.min_gm_m is not None else None
    yield least("gm_while_pivoting", "GM while pivoting", launch.min_gm_m, "min_gm_m", "m", where)
    bare = launch.gm_without_cradle_m < launch.gm_m - 1e-9
    gm_m = min(launch.gm_m, launch.gm_without_cradle_m)
    yield least(
        "gm_afloat", "GM afloat", gm_m, "min_gm_m", "m", "without the cradle" if bare else None
    )

    fastest = _at(float(run.motion.travel_m[run.motion.speed_m_s.argmax()]))
    yield most("speed", "Speed", launch.max_speed_m_s, "max_speed_m_s", "m/s", fastest)
    reached_m = min(float(run.motion.travel_m[-1]), launch.steps[-1].travel_m)
    source = "the ship must not stop on the ways"
    yield at_least(
        "travel_reached", "Travel reached", reached_m, statics.last_contact_m, "m", source
    )
    stop = _at(launch.stop_travel_m)
    yield most(
        "water_width_needed",
        "Water width needed",
        launch.water_width_needed_m,
        "water_width_m",
        "m",
        stop,
    )
    if launch.stop_travel_m is None and inputs.water_width_m and launch.stall_travel_m is None:
        speed_m_s = float(run.motion.speed_m_s[-1])
        yield at_most(
            "final_speed", "Speed that nothing takes off", speed_m_s, 0.0, "m/s", "no drag acts"
        )


def _loaded_way(launch: EndLaunch) -> str:
    """The way that an off-centre G loads most; empty if they bear alike."""
    if not (tcg_m := launch.statics.weight.tcg_m):
        return ""
    side = "port" if tcg_m > 0 else "starboard"
    return f"{side} way" if launch.ways.ways > 1 else f"{side} edge"


def _trolley_load_t(launch: EndLaunch, spacing_m: float) -> tuple[float, str | None]:
    """The end trolley of a rail takes all that lies within one pitch of it, or a whole pivot."""
    statics, loads = launch.statics, []
    for position in launch.run.positions:
        aft_m, fore_m = statics.bearing_span_m(position.travel_m)
        within_m = np.array([aft_m + spacing_m, fore_m - spacing_m])
        aft_t, rest_t = statics.way_load(position).aft_of(within_m)[0]
        share = statics.worst_way(position) / launch.ways.ways
        loads.append((share * max(aft_t, position.load_t - rest_t), position.travel_m))
    load_t, travel_m = max(loads)
    return float(load_t), _at(travel_m)


def end_launch_warnings(launch: EndLaunch) -> Iterator[str]:
    statics, run = launch.statics, launch.run
    if launch.tips:
        tipped = [step for step in launch.steps if step.phase == "tipping"]
        span = f" from {tipped[0].travel_m:.1f} to {tipped[-1].travel_m:.1f} m" if tipped else ""
        blow = (
            ", and it falls back onto the fore poppet with an impact that this static calculation "
            "does not cover"
        )
        then = "" if launch.stern_lift_travel_m is None else blow
        yield (f"The ship TIPS over the way end{span}. Its whole load is then on that edge{then}.")
    if launch.drops:
        load_t = launch.poppet_load_at_way_end_t
        left = ""
        if load_t is not None:
            left_t_m2 = load_t / (launch.ways.width_m * launch.ways.poppet_length_m)
            left = f" with {load_t:.1f} t, or {left_t_m2:.0f} t/m², still on the fore poppet"
        yield (
            f"The bow DROPS {launch.drop_m:.2f} m off the way end{left}. Clearances allow for a "
            f"dip of twice that. The ship floats off with {statics.depth_to_float_off_m:.2f} m of "
            "water over the way end."
        )
    if run.lost_at_m is not None:
        yield (
            f"At {run.lost_at_m:.1f} m of travel the ship has no equilibrium; the steps end there."
        )
    if statics.bow_lift_m is not None:
        yield (
            "Afloat, the ship trims by the stern more than its keel slopes on the ways. The bow "
            f"lifts first, at {statics.bow_lift_m:.1f} m of travel, and the aft end of the sliding "
            f"ways takes {statics.held(statics.bow_lift_m).load_t:.1f} t."
        )
    if launch.stall_travel_m is not None:
        yield (
            f"The ship STALLS on the ways after {launch.stall_travel_m:.1f} m. The static results "
            "beyond that point are valid if it is pulled further."
        )
    yield from start_warnings(_TABLE, launch.inputs, launch.start, launch.ways)
    yield from _unusual(launch)
    if (step_m := launch.inputs.step_m) and step_m > _LONG_STEP * statics.hull.length_m:
        yield (
            f"[slipway] step_m = {step_m:g} is long for this ship. Speeds, clearances and the "
            "girder's loads are calculated at the steps only, so their worst values may be missed."
        )
    if run.release_m and (run.drive_kn[: len(launch.steps)] < 0).any():
        yield (
            "Friction exceeds the slope: the winch cannot lower the ship, which must be pulled "
            "down."
        )
    if launch.inputs.way_height_m is None and run.clearance.value_m < 0:
        yield (
            f"The keel at x = {run.clearance.x_m:.1f} m goes {-run.clearance.value_m:.2f} m below "
            "the plane of the sliding surface, so the floor between the ways must lie lower than "
            "that. Give [slipway] way_height_m to check it."
        )
    if launch.steps[0].buoyancy_t > 0:
        yield (f"The ship already has {launch.steps[0].buoyancy_t:.1f} t of buoyancy at the start.")
    heeled = [step for step in launch.steps if step.heel_deg and step.load_t > 0]
    if any(abs(step.heel_deg) >= _NOTED_HEEL_DEG for step in heeled):
        yield (
            f"G is off the centreline. From {heeled[0].travel_m:.1f} m of travel the "
            f"{_loaded_way(launch)} alone carries the ship, which heels on it, up to "
            f"{max(abs(step.heel_deg) for step in heeled):.1f}°. Openings and deck edge allow for "
            "that heel; the other figures are for the upright ship."
        )
    allowed, pressure = launch.ways.allowed_pressure_t_m2, launch.way_end_pressure_t_m2
    unlimited = launch.inputs.max_way_end_pressure_t_m2 is None
    if unlimited and allowed and pressure and pressure > _HIGH_WAY_END * allowed:
        yield (
            f"The pressure on the way end is {pressure:.0f} t/m², {pressure / allowed:.1f} times "
            "the allowed mean pressure, and no limit is given for it. Give [slipway] "
            "max_way_end_pressure_t_m2."
        )


def _unusual(launch: EndLaunch) -> Iterator[str]:
    inputs, statics = launch.inputs, launch.statics
    yield from unused_drags(inputs, launch.stop_travel_m)
    if inputs.max_speed_m_s is None and launch.max_speed_m_s > _HIGH_SPEED_M_S:
        yield (
            f"The ship reaches {launch.max_speed_m_s:.1f} m/s, which is high, and no limit is "
            "given. A smaller slope or drags reduce it. Give [slipway] max_speed_m_s to check it."
        )
    lift_t, ship_t = inputs.cradle_volume_m3 * statics.body.density_t_m3, statics.ship_weight.mass_t
    if lift_t > _HIGH_CRADLE_LIFT * ship_t:
        yield (
            f"[slipway] cradle_volume_m3 = {inputs.cradle_volume_m3:g} lifts {lift_t:.0f} t, and "
            f"the ship weighs {ship_t:.0f} t. Every result depends on it. Give only the volume of "
            "the cradle's material, in m³."
        )
