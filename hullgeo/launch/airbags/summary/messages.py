"""What a plan must say about itself, beside its checks."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA, GRAVITY_M_S2
from hullgeo.geometry.caps import cap_warnings
from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.at_rest import bag_numbers
from hullgeo.launch.airbags.inputs import Airbags, KeepOut, Ramp
from hullgeo.launch.airbags.model.catalogue import STANDARD, BagType
from hullgeo.launch.airbags.model.positions import in_zone
from hullgeo.launch.airbags.model.rule import LEAST_HEIGHT_M, MAX_SPACING_M, SOURCE
from hullgeo.launch.airbags.result import Launch
from hullgeo.launch.airbags.run.rolling import Snapshot, Status

_MORE_AIR = 1.3
_STEEPEST = 1 / 7
_NOTABLE_HEEL_DEG = 1.0


def rule_warnings(inputs: Airbags, bag: BagType) -> Iterator[str]:
    if not 1.2 <= inputs.k1 <= 1.3:
        yield f"k1 = {inputs.k1:g} is outside the 1.2 to 1.3 of {SOURCE}."
    if not 2 <= inputs.n1 <= 4:
        yield f"n1 = {inputs.n1} is outside the 2 to 4 of {SOURCE}."
    if bag.source not in (STANDARD, "given rating"):
        yield (
            f"{bag.type} bags of {bag.diameter_m:g} m are not in {STANDARD}: their rating,"
            f" {bag.rated_pressure_kpa:g} kPa, is from a maker's table. Confirm it with your"
            " supplier."
        )


def rule_assumptions(inputs: Airbags, height_m: float) -> Iterator[str]:
    if inputs.working_height_m is None:
        yield (
            f"The rule is worked at a height of {height_m:.2f} m: 0.3 of the diameter, and at least"
            f" {LEAST_HEIGHT_M} m, which is an unconfirmed customary value ([airbags]"
            " working_height_m)."
        )


def layout_assumptions(assessment: Assessment) -> Iterator[str]:
    case, inputs, layout = assessment.case, assessment.case.inputs, assessment.layout
    chosen = [name for name in ("type", "diameter_m", "length_m") if getattr(inputs, name) is None]
    if chosen:
        *others, last = (name.removesuffix("_m") for name in chosen)
        what = f"{', '.join(others)} and {last} were" if others else f"{last} was"
        yield f"The bags' {what} chosen: fewest bags first, then the lightest."
    if inputs.contact_length_m is not None:
        yield (
            f"The rule uses the given contact length, {inputs.contact_length_m:g} m; the loads use"
            " the hull's own."
        )
    if inputs.fill_pressure_kpa is not None and inputs.working_height_m is not None:
        yield "The working height serves the rule only: the heights at rest follow from the fill."
    if case.keel_rise:
        yield (
            f"The keel is raked 1:{1 / abs(case.keel_rise):.0f} to the baseline, and is laid"
            " parallel to the ground."
        )
    if case.ramp is None:
        yield (
            "No [ramp] is given: this is the state at rest on level ground. The launch itself is"
            " not checked."
        )
    elif layout.y_m.any() or case.body.weight.tcg_m:
        yield "The ship is held upright through the run; any heel is estimated afterward."


def hanging_warnings(assessment: Assessment, zones: Sequence[KeepOut]) -> Iterator[str]:
    case, rolling = assessment.case, assessment.mechanics.rolling
    low = rolling.underside.lowest(rolling.start.gaps)
    short_m = case.inputs.min_clearance_m - low.clearance_m
    for zone in zones:
        if short_m > 0 and zone.from_m - 0.1 <= low.x_m <= zone.to_m + 0.1:
            yield (
                f"From x = {zone.from_m:.1f} to {zone.to_m:.1f} m the hull hangs up to"
                f" {case.keel_m - low.z_m:.2f} m below its keel, as a dome or a skeg does, and"
                f" these bags cannot lift it clear. It needs a trench {short_m:.2f} m deep, which"
                " bags cannot roll across, or it must be fitted after the launch."
            )


def layout_warnings(assessment: Assessment, fewest_rows: int) -> Iterator[str]:
    """fewest_rows: those that cover the bottom at the greatest spacing."""
    inputs, rule, start = (
        assessment.case.inputs,
        assessment.rule,
        assessment.mechanics.rolling.start,
    )
    under = start.status == Status.ROLLING
    if not inputs.fixed_layout and under.sum() > rule.count:
        rows = math.ceil(rule.count * len(set(assessment.layout.x_m[under])) / under.sum())
        why = "for the sake of the checks"
        if fewest_rows > rows:
            why = f"to keep within {MAX_SPACING_M:g} m of each other, and for the checks"
        elif under.sum() == rule.count + 1 and assessment.layout.arrangement == "two-line":
            why = "to complete the last row"
        yield (
            f"Bags were added {why}: {under.sum()} lie under the hull, where the rule asks for"
            f" {rule.count}."
        )
    if (slack := under & ~start.loaded).any():
        yield f"At rest, {bag_numbers(slack)} would be slack and carry nothing."
    hull = assessment.case.body.hull
    inside_m = np.minimum(start.x_m - hull.low_m[0], hull.high_m[0] - start.x_m)
    half_m = math.pi / 4 * (assessment.layout.diameter_m - start.gap_m)
    if inputs.fixed_layout and (out := start.loaded & (inside_m < half_m)).any():
        yield (
            f"The contact of {bag_numbers(out)} reaches beyond the hull's end, but is counted in"
            " full. Such a bag carries less, and may be squeezed out."
        )
    fill_kpa = assessment.layout.fill_kpa + ATMOSPHERE_KPA
    fuller = under & (fill_kpa > _MORE_AIR * fill_kpa[start.load_t.argmax()])
    if fuller.any() and assessment.case.ramp is None:
        yield (
            f"There is much more air in {bag_numbers(fuller)} than in the most loaded bag, which"
            " could overload them as they roll under the flat of bottom. Give a [ramp] to plan the"
            " run."
        )
    idle = ~under & (start.status != Status.FLOATED)
    if idle.any() and assessment.case.ramp is None:
        yield f"The hull does not touch {bag_numbers(idle)}."
    heel_deg, snapshot = max(
        ((_heel_deg(assessment, m), m) for m in assessment.mechanics.snapshots),
        key=lambda pair: pair[0],
    )
    if heel_deg > _NOTABLE_HEEL_DEG:
        when = f"at {snapshot.travel_m:.1f} m of travel" if snapshot.travel_m else "at rest"
        yield (
            "The bags' push is not under the centre of gravity: she would heel by about "
            f"{heel_deg:.1f}° {when}. Pressures and clearances are those of the upright ship."
        )


def _heel_deg(assessment: Assessment, snapshot: Snapshot) -> float:
    weight, state = assessment.case.body.weight, snapshot.state
    if state.gm_m <= 0 or not (weight.tcg_m or assessment.layout.y_m.any()):
        return 0.0
    cushions = assessment.mechanics.rolling.cushions(
        snapshot.travel_m, snapshot.x_m, snapshot.status
    )[0]
    bags = cushions.squeeze(state.pose)
    push_tm = float(bags.pressure_kpa @ cushions.area_moments_m3(bags)) / GRAVITY_M_S2
    push_tm += state.buoyancy_t * state.immersion.centre_m[1]
    return math.degrees(math.atan(abs(push_tm / weight.mass_t - weight.tcg_m) / state.gm_m))


def run_warnings(assessment: Assessment, ramp: Ramp, launch: Launch) -> Iterator[str]:
    case, ground, snapshots = (
        assessment.case,
        assessment.case.ground,
        assessment.mechanics.snapshots,
    )
    if not launch.floats_off:
        yield launch.ending
    if not len(ground.bed_m):
        yield "No [ramp] bed_m is given: the water beyond the ramp's end is ASSUMED deep."
    elif not ramp.bed_m:
        yield "No [ramp] bed_m is given: the bed is ASSUMED level with the foot of the ramp's step."
    if ground.ramp_m[-1, 1] > ground.ramp_m[0, 1]:
        yield "The ramp rises toward the sea. Elevations are heights, so depths are negative."
    elif ground.ramp_m[-1, 1] > ramp.water_level_m:
        yield (
            f"The ramp ends {ground.ramp_m[-1, 1] - ramp.water_level_m:.2f} m above the water;"
            f" {SOURCE} has it go on under water."
        )
    if (steepest := float(np.abs(ground.slopes).max())) > _STEEPEST + 1e-9:
        yield f"The ramp is as steep as 1:{1 / steepest:.1f}; {SOURCE} normally allows 1:7."
    hull = case.body.hull
    landward_m = min(ground.seaward * end[0] for end in (hull.low_m, hull.high_m))
    if ground.ramp_m[0, 0] > landward_m + 0.05 * hull.length_m:
        yield (
            f"[ramp] profile_m starts at {ground.ramp_m[0, 0]:g} m, but the ship reaches to "
            f"{landward_m:.1f} m: the first slope is ASSUMED to go on under her."
        )
    if snapshots[0].state.buoyancy_t > 0:
        yield (
            f"The ship is in the water at the start, with {snapshots[0].state.buoyancy_t:.0f} t of"
            " buoyancy."
        )
    for zone in case.inputs.keep_out:
        passing = [
            in_zone(m.x_m, zone, assessment.layout.diameter_m) & (m.status <= Status.LEFT_BEHIND)
            for m in snapshots
        ]
        if (crossed := np.any(passing, axis=0)).any():
            yield (
                f'In the run, "{zone.name}" passes over {bag_numbers(crossed)}. Fair or shield it.'
            )
    for sudden in launch.sudden:
        pressure = f" and the bag {sudden.pressure_kpa:.0f} kPa" if sudden.pressure_kpa else ""
        yield (
            f"Sudden {sudden.kind} at {sudden.travel_m:.1f} m of travel, which the static steps do"
            f" not show: a fall of {sudden.fall_m:.2f} m, overshot by up to"
            f" {sudden.overshoot_m:.2f} m. The clearance would reach {sudden.clearance_m:.2f}"
            f" m{pressure}."
        )
    if launch.release_travel_m >= snapshots[-1].travel_m > 0 and ramp.operation == "launch":
        yield "The ship is on the winch for the whole run."
    planes = [
        plane
        for m in snapshots
        if m.state.buoyancy_t and (plane := case.body.water_plane(m.state.pose))
    ]
    yield from cap_warnings(hull, *planes)


def run_assumptions(ramp: Ramp, launch: Launch) -> Iterator[str]:
    if not ramp.given("water_level_m"):
        yield "No [ramp] water_level_m is given: the water is at elevation 0."
    if ramp.operation == "haul":
        yield (
            "Hauling up is the launch in reverse at the winch's speed: travel is counted from the "
            "berth, and each bag is fed in where it would come free."
        )
    elif ramp.release_travel_m is None and launch.water_entry_travel_m is not None:
        yield (
            f"The winch lets go at {launch.release_travel_m:.1f} m, as the ship reaches the water."
        )
