"""Ways for a ship: what [slipway] leaves out is chosen, and what it gives is held to the hull."""

import math
from dataclasses import asdict, replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.particulars import midship_depth_m
from hullgeo.launch.defaults import Defaults, rounded_up
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.rules import allowed_pressure_t_m2, size_bearing, slope_for_length
from hullgeo.launch.slipway.statics import Statics
from hullgeo.launch.slipway.ways import Ways, worst_way_factor
from hullgeo.launch.underside import keel_offset_m, keel_points_m, lane_heights_m
from hullgeo.weights.weight import Weight

_SPARE_WATER_M = _DEPTH_STEP_M = 0.1
# Ways that are sized here keep this factor in hand on the limits that are given.
_MARGIN = 1.1
# With no limit given, the way end may bear this many times the allowed mean, as a triangle does.
WAY_END_FACTOR = 2.0
# Of the sliding ways' length: the moment against tipping is at least the weight times this.
_TIPPING_LEVER = 0.05
# A poppet is not built higher than this share of the depth amidships.
_TALLEST_POPPET = 0.5


def size_ways(
    hull: Hull, weight: Weight, inputs: Slipway, density_t_m3: float, notes: Defaults
) -> Statics:
    """The ship on her ways. Raises InputError where they cannot launch her at all."""
    slope = notes.take(
        "slope",
        inputs.slope,
        slope := slope_for_length(hull.lpp_m),
        f"1:{1 / slope:.0f}, by length",
    )
    spacing_m = _spacing_m(hull, inputs, notes)
    aft_m, fore_m = _sliding_ends_m(hull, inputs, spacing_m, notes)
    bearing = size_bearing(
        inputs,
        notes,
        lpp_m=hull.lpp_m,
        ship_t=weight.mass_t,
        extra_t=inputs.ballast_t,
        run_m=inputs.ways * (fore_m - aft_m),
        worst_way=worst_way_factor(
            np.linspace(-0.5, 0.5, inputs.ways) * spacing_m, 0.0, weight.tcg_m
        )
        if inputs.ways > 1
        else 1.0,
    )
    exponent = inputs.friction_exponent
    if exponent is None:
        varies = inputs.friction is None and inputs.kind == "grease"
        exponent = notes.customary("friction_exponent", 0.5) if varies else 0.0
    ways = Ways(
        **asdict(bearing),
        **_fittings(hull, inputs, aft_m, fore_m, notes),
        slope=slope,
        camber_m=inputs.camber_m,
        keel_slope=inputs.keel_slope,
        sliding_aft_m=aft_m,
        sliding_fore_m=fore_m,
        ways=inputs.ways,
        way_spacing_m=spacing_m,
        cradle_height_m=_cradle_height_m(hull, inputs, slope, fore_m - aft_m, notes),
        cradle_volume_m3=inputs.cradle_volume_m3,
        lost_buoyancy=inputs.lost_buoyancy,
        poppet_length_m=inputs.poppet_length_m or round((fore_m - aft_m) / 20, 2),
        friction_exponent=exponent,
        # These three follow from how she floats.
        run_to_way_end_m=hull.length_m,
        ground_length_m=2 * hull.length_m,
        way_end_depth_m=0.0,
    )
    statics = Statics(hull, weight, ways, density_t_m3)
    _require_buoyancy(statics)
    statics = _reach(statics, inputs, notes)
    _require_fit(hull, statics.ways)
    require_launchable(statics)
    return statics


def _spacing_m(hull: Hull, inputs: Slipway, notes: Defaults) -> float:
    if inputs.ways == 1:
        return 0.0
    if inputs.way_spacing_m is None and (offset_m := keel_offset_m(hull)):
        return notes.take("way_spacing_m", None, 2 * offset_m, "under the two keels")
    third_m = float(f"{hull.beam_m / 3:.2g}")
    return notes.take("way_spacing_m", inputs.way_spacing_m, third_m, "a third of the beam")


def _sliding_ends_m(
    hull: Hull, inputs: Slipway, spacing_m: float, notes: Defaults
) -> tuple[float, float]:
    stern_m, bow_m = hull.low_m[0], hull.high_m[0]
    for name in ("sliding_aft_m", "sliding_fore_m", "ballast_x_m", "float_x_m"):
        x_m = getattr(inputs, name)
        if x_m is not None and not stern_m - 1e-3 <= x_m <= bow_m + 1e-3:
            what = "the ways miss" if name.startswith("sliding") else "this lies off"
            raise InputError(
                f"[slipway] {name} = {x_m:g}",
                f"{what} the hull, which runs from x = {stern_m:.2f} to {bow_m:.2f} m",
                "Give it in metres forward of the aft perpendicular.",
            )
    first_m, last_m = max(stern_m, 0.0), min(bow_m, hull.lpp_m)
    x_m = first_m + (last_m - first_m) * np.linspace(0.1, 0.9, 81)
    under = lane_heights_m(hull, x_m, spacing_m / 2) < _TALLEST_POPPET * midship_depth_m(hull)
    x_m = np.round(x_m[under] if under.sum() > 20 else x_m, 1 if hull.length_m > 20 else 3)
    why = "the middle four fifths of the length, as far as a poppet can reach the hull"
    aft_m = notes.take("sliding_aft_m", inputs.sliding_aft_m, float(x_m[0]), why)
    fore_m = notes.take(
        "sliding_fore_m",
        inputs.sliding_fore_m,
        float(x_m[-1]),
        "by the same rule as the aft end" if inputs.sliding_aft_m is None else why,
    )
    if fore_m - aft_m < 0.01 * hull.length_m:
        raise InputError(
            f"[slipway] sliding_aft_m = {aft_m:g}",
            f"with their fore end at {fore_m:g} m the sliding ways have no length",
            "Give both ends; sliding ways usually cover four fifths of the ship.",
        )
    return aft_m, fore_m


def _fittings(
    hull: Hull, inputs: Slipway, aft_m: float, fore_m: float, notes: Defaults
) -> dict[str, float]:
    """Ballast and floats have a place even where there are none, for the remedies."""
    keys = {"ballast_t": inputs.ballast_t, "float_volume_m3": inputs.float_volume_m3}
    for name, amount, chosen, why in (
        ("ballast_x_m", inputs.ballast_t, fore_m, "over the fore poppet"),
        ("ballast_z_m", inputs.ballast_t, hull.depth_m / 4, "a quarter of the depth"),
        ("float_x_m", inputs.float_volume_m3, aft_m, "at the sliding ways' aft end"),
        ("float_height_m", inputs.float_volume_m3, hull.depth_m / 5, "a fifth of the depth"),
    ):
        record = notes if amount else Defaults(notes.table)
        keys[name] = record.take(name, getattr(inputs, name), round(chosen, 2), why)
    return keys


def _cradle_height_m(
    hull: Hull, inputs: Slipway, slope: float, length_m: float, notes: Defaults
) -> float:
    height_m = max(0.6, 0.3 - hull.low_m[2])
    if inputs.keel_slope is not None:
        height_m += max(inputs.keel_slope - slope, 0.0) * length_m
    why = "0.6 m, or what keeps the hull 0.3 m above the sliding surface"
    return notes.take("cradle_height_m", inputs.cradle_height_m, rounded_up(height_m, 0.1), why)


def _require_buoyancy(statics: Statics) -> None:
    ways, body, mass_t = statics.ways, statics.body, statics.weight.mass_t
    most_t = body.hull.volume_m3 * body.density_t_m3
    if statics.ship_weight.mass_t < most_t <= mass_t:
        name = "ballast_t" if ways.ballast_t > ways.cradle_mass_t else "cradle_mass_t"
        raise InputError(
            f"[slipway] {name} = {getattr(ways, name):g}",
            f"with it the ship weighs {mass_t:.0f} t and sinks: fully submerged, it displaces "
            f"{most_t:.0f} t",
            "Give it in tonnes, and without the ship's own mass.",
        )


def _reach(statics: Statics, inputs: Slipway, notes: Defaults) -> Statics:
    """Lay the ground ways far enough into the water, and start the ship clear of it."""
    ways = statics.ways
    depth_m = inputs.way_end_depth_m
    if depth_m is None:
        afloat_m = max(-statics.floating.to_yard(*end)[1] for end in (ways.poppet_m, ways.heel_m))
        poppet_m = -statics.floating.to_yard(*ways.poppet_m)[1]
        by_stern = statics.floating.pitch_rad > ways.pose(0.0).pitch_rad
        depth_m = rounded_up((afloat_m if by_stern else poppet_m) + _SPARE_WATER_M, 0.1)
        depth_m = _deep_enough_m(statics, inputs, depth_m, notes)
    statics = _laid(statics, inputs, depth_m)
    run_m = statics.ways.run_to_way_end_m
    notes.take(
        "run_to_way_end_m", inputs.run_to_way_end_m, run_m, "the ship starts clear of the water"
    )
    return statics


def _deep_enough_m(statics: Statics, inputs: Slipway, floats_m: float, notes: Defaults) -> float:
    """The shallowest way end, from that at which the ship floats off, that keeps both margins."""
    ways = statics.ways
    usual_t_m2 = WAY_END_FACTOR * (
        ways.allowed_pressure_t_m2 or allowed_pressure_t_m2(statics.hull.lpp_m)
    )
    given_t_m2 = inputs.max_way_end_pressure_t_m2
    most_t_m2 = given_t_m2 / _MARGIN if given_t_m2 else usual_t_m2
    least_tm = max(
        _MARGIN * inputs.min_anti_tipping_moment_tm,
        _TIPPING_LEVER * statics.weight.mass_t * ways.sliding_length_m,
    )

    def at_m(steps: int) -> float:
        return round(floats_m + _DEPTH_STEP_M * steps, 6)

    def keeps(steps: int) -> bool | None:
        """None where the water would lift her before she is released."""
        trial = _laid(statics, inputs, at_m(steps))
        start, ends_m = trial.held(0.0), trial.ways.contact_m(0.0)
        aft_tm, fore_tm = (start.lifting_tm(trial.ways.point(along_m)[0]) for along_m in ends_m)
        if not fore_tm < 0 < aft_tm:
            return None
        return (
            trial.critical.anti_tipping_tm >= least_tm
            and (trial.way_end_pressure_t_m2 or 0.0) <= most_t_m2
        )

    low, high, deepest = -1, 0, (floats_m + 2 * statics.hull.depth_m) / _DEPTH_STEP_M
    while (kept := keeps(high)) is False and high < deepest:
        low, high = high, 2 * high + 1
    while high - low > 1:
        middle = (low + high) // 2
        if (found := keeps(middle)) is False:
            low = middle
        else:
            high, kept = middle, found
    margins = f"at most {most_t_m2:.0f} t/m² on the way end and {least_tm:.0f} t·m against tipping"
    if kept:
        return notes.take(
            "way_end_depth_m", None, at_m(high), f"the ship floats off, with {margins}"
        )
    notes.warn(
        f"No depth of the way end gives {margins}. Give longer sliding ways, a longer run or "
        "bow ballast."
    )
    return notes.take("way_end_depth_m", None, at_m(max(low, 0)), "the ship floats off")


def _laid(statics: Statics, inputs: Slipway, depth_m: float) -> Statics:
    ways, run_m = statics.ways, inputs.run_to_way_end_m

    def with_run(run_m: float) -> Ways:
        least_m = run_m + ways.sliding_fore_m - ways.sliding_aft_m
        length_m = inputs.ground_length_m or least_m
        laid = replace(
            ways, way_end_depth_m=depth_m, run_to_way_end_m=run_m, ground_length_m=length_m
        )
        # Sliding ways that slope against the keel are longer than their span in x.
        return replace(laid, ground_length_m=inputs.ground_length_m or laid.whole_run_m)

    if run_m is None:
        keel, run_m = keel_points_m(statics.hull), 0.0
        for _ in range(6):
            pose = with_run(run_m).pose(0.0)
            lowest_m = min(pose.to_yard(*keel.T)[1].min(), pose.to_yard(*ways.heel_m)[1])
            run_m = max(run_m - lowest_m / ways.slope, 0.0)
        run_m = rounded_up(run_m + 0.5, 1.0)
    return Statics(statics.hull, statics.ship_weight, with_run(run_m), statics.body.density_t_m3)


def _require_fit(hull: Hull, ways: Ways) -> None:
    if ways.ground_length_m < ways.whole_run_m * 0.995:
        raise InputError(
            f"[slipway] ground_length_m = {ways.ground_length_m:g}",
            f"the fore poppet starts {ways.whole_run_m:.1f} m up from the way end, off the ways",
            "Give the whole length of the ground ways, or a shorter run_to_way_end_m.",
        )
    if ways.slope_rad(ways.whole_run_m) <= 0:
        raise InputError(
            f"[slipway] camber_m = {ways.camber_m:g}",
            "with so much camber the upper end of the ways slopes the wrong way",
            f"Use less than {ways.ground_length_m * math.atan(ways.slope) / 4:.2f} m.",
        )
    x_m = np.linspace(ways.sliding_aft_m, ways.sliding_fore_m, 101)
    surface_m = np.linspace(ways.heel_m[1], ways.poppet_m[1], len(x_m))
    for y_m in ways.lanes_m:
        room_m = lane_heights_m(hull, x_m, y_m) - surface_m
        if np.isfinite(room_m).mean() < 0.25:
            raise InputError(
                f"[slipway] way_spacing_m = {ways.way_spacing_m:g}",
                f"the ways miss the hull, which is {hull.beam_m:.2f} m wide: most of the way at y "
                f"= {y_m:g} m has no hull above it",
                "Give a spacing and a number of ways that put each under the bottom.",
            )
        if np.nanmin(room_m) < -1e-3:
            raise InputError(
                f"[slipway] cradle_height_m = {ways.cradle_height_m:g}",
                f"the hull lies {-np.nanmin(room_m):.2f} m below the sliding surface at x = "
                f"{x_m[np.nanargmin(room_m)]:.1f} m",
                "Give a higher cradle, or a keel_slope nearer to that of the ways.",
            )


def require_launchable(statics: Statics) -> None:
    """Raise InputError unless the ship rests on her ways at the start and reaches the water."""
    ways, weight = statics.ways, statics.weight
    start, depth = statics.held(0.0), f"[slipway] way_end_depth_m = {ways.way_end_depth_m:g}"
    aft_m, fore_m = (ways.point(along_m)[0] for along_m in ways.contact_m(0.0))
    if not aft_m < start.weight_x_m < fore_m:
        name = "sliding_aft_m" if start.weight_x_m <= aft_m else "sliding_fore_m"
        raise InputError(
            f"[slipway] {name} = {getattr(ways, name):g}",
            f"the centre of gravity, at x = {weight.lcg_m:.2f} m, lies outside the sliding ways "
            f"({ways.sliding_aft_m:g} to {ways.sliding_fore_m:g} m), which cannot carry the ship",
            "Lengthen the sliding ways, or check the LCG.",
        )
    if abs(weight.tcg_m) >= (ways.way_spacing_m + ways.sliding_width_m) / 2:
        raise InputError(
            f"[weight] tcg_m = {statics.ship_weight.tcg_m:g}",
            "the centre of gravity lies outside the sliding ways, so the ship would fall over",
            "Spread the ways with way_spacing_m, or check the TCG.",
        )
    if not start.lifting_tm(fore_m) < 0 < start.lifting_tm(aft_m):
        raise InputError(
            depth,
            "at the start the water already lifts the ship off the ways: held down on them, it "
            f"would displace {start.buoyancy_t:.0f} t, and it weighs {weight.mass_t:.0f} t",
            "Give less water over the way end, or a longer run_to_way_end_m.",
        )
    last = ways.pose(ways.whole_run_m)
    if (lowest_m := last.to_yard(*keel_points_m(statics.hull).T)[1].min()) >= 0:
        raise InputError(
            depth,
            f"the water never reaches the ship: the hull is still {lowest_m:.2f} m above it when "
            "the fore poppet leaves the ways",
            f"The ship floats off with {statics.depth_to_float_off_m:.2f} m over the way end. A "
            "depth is positive under water.",
        )
