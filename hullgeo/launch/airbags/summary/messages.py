"""What a plan must say about itself, beside its checks."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hullgeo.checks import unconfirmed_warning
from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.checks.at_rest import bag_numbers
from hullgeo.launch.airbags.inputs import Airbags, KeepOut
from hullgeo.launch.airbags.model.catalogue import (
    GIVEN_RATING,
    STANDARD,
    BagType,
    listed_rating_kpa,
)
from hullgeo.launch.airbags.model.rule import (
    CONE_GAP_M,
    LEAST_HEIGHT_M,
    LINE_GAP_M,
    MAX_SPACING_M,
    SOURCE,
)
from hullgeo.launch.airbags.model.stock import needed_of
from hullgeo.launch.airbags.run.rolling import Status

_MORE_AIR = 1.3
_NOTABLE_HEEL_DEG = 1.0
# Of the diameter: a keel this narrow, pressed this deep into a bag, folds the rubber round it.
_NARROW_KEEL, _DEEP_CUT = 0.6, 0.3
_SKEG_STATES = 12


def rule_warnings(inputs: Airbags, bag: BagType) -> Iterator[str]:
    if not 1.2 <= inputs.k1 <= 1.3:
        yield f"k1 = {inputs.k1:g} is outside the 1.2 to 1.3 of {SOURCE}."
    if not 2 <= inputs.n1 <= 4:
        yield f"n1 = {inputs.n1} is outside the 2 to 4 of {SOURCE}."
    if (listed_kpa := listed_rating_kpa(bag)) and bag.rated_pressure_kpa > listed_kpa:
        yield (
            f"The given rating, {bag.rated_pressure_kpa:g} kPa, is above the {listed_kpa:g} kPa "
            f"that is listed for {bag.type} bags of {bag.diameter_m:g} m. Confirm it with your "
            "supplier."
        )
    if bag.source not in (STANDARD, GIVEN_RATING):
        yield (
            f"{bag.type} bags of {bag.diameter_m:g} m are not in {STANDARD}: their rating,"
            f" {bag.rated_pressure_kpa:g} kPa, is from a maker's table. Confirm it with your"
            " supplier."
        )


def rule_assumptions(inputs: Airbags, height_m: float) -> Iterator[str]:
    if inputs.working_height_m is None:
        yield (
            f"The rule is applied at a height of {height_m:.2f} m: 0.3 of the diameter, and at "
            f"least {LEAST_HEIGHT_M} m, which is an unconfirmed customary value ([airbags] "
            "working_height_m)."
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
        yield (
            "The working height is used for the rule only. The heights at rest follow from the "
            "fill pressure."
        )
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
    if len(set(assessment.kinds)) > 1:
        yield (
            "The bags are of several kinds; the rule is applied to the weakest bag under the hull."
        )
    if inputs.cradles:
        mass_t = sum(cradle.mass_t for cradle in inputs.cradles)
        yield (
            f"The cradles add {mass_t:g} t to the ship, and stay on it afloat. Their buoyancy is "
            "left out."
        )
    if case.body.wind_knm:
        yield (
            f"The wind's heeling moment is {abs(case.body.wind_knm):.0f} kN·m, on the whole side "
            "area and about the keel. Both sides are checked."
        )
    if layout.flat and not inputs.fixed_layout:
        yield (
            f"A low fitting passes over {bag_numbers(layout.is_flat)}, which must lie flat until "
            "the fitting has passed."
        )


def hanging_warnings(assessment: Assessment, zones: Sequence[KeepOut]) -> Iterator[str]:
    case, low = assessment.case, assessment.run.start.low_point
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
    """fewest_rows: those that cover the bottom at the maximum spacing."""
    inputs, rule, start = (
        assessment.case.inputs,
        assessment.rule,
        assessment.run.start,
    )
    under = start.status == Status.ROLLING
    if not inputs.fixed_layout and under.sum() > rule.count:
        rows = math.ceil(rule.count * len(set(assessment.layout.x_m[under])) / under.sum())
        why = "for the checks" + " and the margins" * (inputs.margin == "standard")
        if fewest_rows > rows:
            why = f"to keep the spacing within {MAX_SPACING_M:g} m, and for the checks"
        elif under.sum() == rule.count + 1 and assessment.layout.arrangement == "two-line":
            why = "to complete the last row"
        yield (
            f"Bags were added {why}: {under.sum()} lie under the hull, and the rule needs "
            f"{rule.count}."
        )
    if (slack := under & ~start.loaded).any():
        yield f"At rest, {bag_numbers(slack)} would be slack and carry nothing."
    hull = assessment.case.body.hull
    inside_m = np.minimum(start.x_m - hull.low_m[0], hull.high_m[0] - start.x_m)
    half_m = math.pi / 4 * (assessment.layout.diameters_m - start.gap_m)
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
    idle = ~under & (start.status != Status.FLOATED) & ~assessment.layout.is_flat
    if idle.any() and assessment.case.ramp is None:
        yield f"The hull does not touch {bag_numbers(idle)}."
    yield from _line_gap_warnings(assessment)
    yield from _heel_warnings(assessment)
    yield from _skeg_warnings(assessment)
    yield from _spares_warnings(assessment)
    if inputs.end_cone_m is None and any(check.key == "line_gap" for check in assessment.checks):
        yield from unconfirmed_warning(
            "airbags", [f"end_cone_m = {inputs.cone_m(assessment.layout.diameter_m):g}"]
        )


def _line_gap_warnings(assessment: Assessment) -> Iterator[str]:
    gap = next((check for check in assessment.checks if check.key == "line_gap"), None)
    if gap is None or not gap.failed or gap.value is None or gap.limit is None:
        return
    more_m = math.ceil(100 * round(gap.limit - gap.value, 6)) / 100
    text = (
        f"The end cones of {gap.where} have no room: the lines of bags must lie {more_m:.2f} m "
        "further apart. Change their y_m, or delete [airbags] bags to have a new layout planned."
    )
    if gap.value >= LINE_GAP_M - 1e-6:
        cone_m = math.floor(100 * round((gap.value - CONE_GAP_M) / 2, 6)) / 100
        text += f" If your cones are at most {cone_m:.2f} m long, give end_cone_m."
    yield text


def _heel_warnings(assessment: Assessment) -> Iterator[str]:
    run = assessment.run
    heeled = run.at(np.abs(run.states.pose[:, 3]).argmax())
    if run.start.states.toppled[0]:
        yield (
            "The ship has no equilibrium in heel on these bags. The loads and clearances shown are "
            f"those at {abs(math.degrees(run.start.heel_rad)):.0f}°, where the calculation stops."
        )
    elif abs(heel_deg := math.degrees(heeled.heel_rad)) > _NOTABLE_HEEL_DEG:
        when = f"at {heeled.travel_m:.1f} m of travel" if heeled.travel_m else "at rest"
        side = "starboard" if heel_deg > 0 else "port"
        yield (
            f"The ship heels {abs(heel_deg):.1f}° to {side} {when}. The pressures and clearances "
            "allow for it."
        )


def _skeg_warnings(assessment: Assessment) -> Iterator[str]:
    """A skeg or a bar keel is narrow and has upright sides, where a vee widens."""
    run, bottom, layout = assessment.run, assessment.case.bottom, assessment.layout
    rows, bags = np.nonzero(run.states.loaded[:: len(run.states) // _SKEG_STATES + 1])
    rows *= len(run.states) // _SKEG_STATES + 1
    x_m, diameter_m = run.states.x_m[rows, bags], layout.diameters_m[bags]
    over = np.abs(bottom.y_m - layout.y_m[bags, None]) < layout.lengths_m[bags, None] / 2
    rise_m = np.where(over, bottom.across(x_m), np.inf)
    rise_m -= rise_m.min(axis=1, keepdims=True)
    deep_m = _DEEP_CUT * diameter_m
    low_m, high_m = (
        (rise_m < share * deep_m[:, None]).sum(axis=1) * bottom.strip_m for share in (1 / 3, 1)
    )
    depth_m = diameter_m - np.maximum(run.states.gap_m[rows, bags], 0.0)
    cuts = (depth_m > deep_m) & (high_m < _NARROW_KEEL * diameter_m) & (high_m < 1.6 * low_m)
    if cuts.any():
        among = np.isin(np.arange(len(layout)), bags[cuts])
        aft, fore = (f"{x:.1f}" for x in (x_m[cuts].min(), x_m[cuts].max()))
        where = f"At x = {aft}" if aft == fore else f"From x = {aft} to {fore}"
        yield (
            f"{where} m a skeg or bar keel, "
            f"{high_m[cuts].min():.2f} m wide, cuts up to {depth_m[cuts].max():.2f} m into "
            f"{bag_numbers(among)}. The rubber folds around it and may tear; this is not "
            "calculated. Fit a cradle, or pad the keel."
        )


def _spares_warnings(assessment: Assessment) -> Iterator[str]:
    spares, needed = (
        assessment.case.inputs.spares,
        needed_of(assessment.kinds, assessment.mechanics.carried),
    )
    # A spare must be of a diameter that is in use.
    diameters_m = {kind.diameter_m for kind in needed}
    owned = sum(lot.count for lot in assessment.case.inputs.stock if lot.diameter_m in diameters_m)
    if owned and 0 <= (left := owned - assessment.needed) < spares:
        yield f"The stock leaves {left} spare bags, and {spares} are recommended."


def lacking_margins(inputs: Airbags, lacks: Sequence[str]) -> str:
    start = "This layout lacks some" if inputs.fixed_layout else "No plan was found with all"
    return f"{start} of the standard margins. It passes as given, but not with: {'; '.join(lacks)}."
