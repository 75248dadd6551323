"""What would cure a launch that tips, drops or overloads, and the tides at which it passes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from hullgeo.checks import internal
from hullgeo.errors import InputError
from hullgeo.launch.defaults import rounded_up, step_1_2_5
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.launch.slipway.sizing import require_launchable
from hullgeo.launch.slipway.statics import Statics
from hullgeo.ship.ballast import Filling, TankFill, ballast_room_t, fill_tanks
from hullgeo.ship.model import Ship

_STEEPEST = 1 / 6
_GRAIN = 0.001  # of the maximum amount that is tried
# Left open, these would be chosen afresh for the remedied launch, so a remedy fixes them.
_SIZED = ("sliding_width_m", "run_to_way_end_m", "way_end_depth_m")


@dataclass(frozen=True, kw_only=True)
class WayRemedy:
    """The minimum amount of one remedy that cures one fault; None if up to most_tried does not.

    changes: the keys of [slipway] that apply it. The other figures are those of the launch with
    it applied, and faults_left names what is then still wrong. Ballast in the ship's own tanks
    also has text, the order to the crew; fills; and tanks, the [[tanks]] that apply it.
    """

    fault: str
    remedy: str
    unit: str
    most_tried: float
    amount: float | None = None
    changes: dict[str, float] | None = None
    fore_poppet_load_t: float | None = None
    min_anti_tipping_moment_tm: float | None = None
    drop_m: float | None = None
    faults_left: tuple[str, ...] = ()
    text: str | None = None
    fills: tuple[TankFill, ...] = ()
    tanks: tuple[dict[str, Any], ...] | None = None
    is_slope: bool = internal(default=False)


@dataclass(frozen=True)
class TideRange:
    """Water over the way end. Above highest_m the ship would lift before she is released."""

    lowest_m: float
    highest_m: float


@dataclass(frozen=True)
class _Means:
    name: str
    unit: str
    most: float
    changes: Callable[[float], dict[str, float]]
    filling: Callable[[float], Filling | None] = lambda _: None
    is_slope: bool = False

    def applied(self, statics: Statics, amount: float) -> Statics:
        changed = statics.changed(**self.changes(amount))
        if (filling := self.filling(amount)) is None:
            return changed
        return Statics(changed.hull, filling.ship.weight, changed.ways, changed.body.density_t_m3)


def fault_tests(inputs: Slipway) -> dict[str, Callable[[Statics], bool]]:
    """For each fault, a test that is true where the launch has it."""

    def presses(statics: Statics) -> bool:
        if (limit := inputs.max_way_end_pressure_t_m2) is None:
            return False
        return statics.tips or (statics.way_end_pressure_t_m2 or 0.0) > limit

    def crushes(statics: Statics) -> bool:
        limit = inputs.max_poppet_load_t
        return limit is not None and (statics.worst_poppet_load_t or 0.0) > limit

    least_tm = inputs.min_anti_tipping_moment_tm
    return {
        "tipping": lambda statics: statics.critical.anti_tipping_tm < least_tm,
        "bow drop": lambda statics: statics.drop_m > inputs.max_drop_m,
        "way-end pressure": presses,
        "poppet load": crushes,
    }


def remedies_for(statics: Statics, inputs: Slipway, ship: Ship) -> tuple[WayRemedy, ...]:
    """The five remedies of Cahyo (2014), each alone, for each fault that the launch has."""
    faults = [fault for fault, has in fault_tests(inputs).items() if has(statics)]
    return tuple(
        _solve(statics, inputs, fault, each)
        for fault in faults
        for each in _means(statics, inputs, ship)
    )


def _side_effects(statics: Statics, inputs: Slipway) -> Iterator[str]:
    """Faults that no remedy is solved for, but that one can leave or bring on."""
    ways = statics.ways
    start = statics.held(0.0)
    pressure_t_m2 = statics.worst_way(start) * start.load_t / (ways.width_m * ways.sliding_length_m)
    if pressure_t_m2 > (ways.allowed_pressure_t_m2 or math.inf):
        yield "mean way pressure"
    if statics.stern_lift_m is not None:
        gm_m = statics.gm_m(statics.held(statics.stern_lift_m)) - statics.weight.free_surface_rise_m
        if gm_m < inputs.min_gm_m:
            yield "GM at stern lift"


def _solve(statics: Statics, inputs: Slipway, fault: str, means: _Means) -> WayRemedy:
    tests = fault_tests(inputs)

    def cures(amount: float) -> bool:
        return _passes(means.applied(statics, amount), tests[fault])

    none = WayRemedy(
        fault=fault,
        remedy=means.name,
        unit=means.unit,
        most_tried=means.most,
        is_slope=means.is_slope,
    )
    amount = _least_amount(cures, means.most) if means.most > 0 else None
    if amount is None:
        return none
    cured, filling = means.applied(statics, amount), means.filling(amount)
    sized = (*_SIZED, "cradle_mass_t") if filling else _SIZED
    chosen = {name: getattr(statics.ways, name) for name in sized if getattr(inputs, name) is None}
    return replace(
        none,
        amount=filling.added_t if filling else amount,
        changes={**chosen, **means.changes(amount)},
        text=filling.text if filling else None,
        fills=filling.fills if filling else (),
        tanks=tuple(filling.keys["tanks"]) if filling else None,
        fore_poppet_load_t=cured.poppet_load_t,
        min_anti_tipping_moment_tm=cured.critical.anti_tipping_tm,
        drop_m=max(cured.drop_m, 0.0),
        faults_left=(
            *(name for name, has in tests.items() if has(cured)),
            *_side_effects(cured, inputs),
        ),
    )


def _passes(trial: Statics, *faults: Callable[[Statics], bool]) -> bool:
    try:
        require_launchable(trial)
        # A ship too heavy to float is found out here.
        return math.isfinite(trial.drop_m) and not any(has(trial) for has in faults)
    except InputError:
        return False


def _least_amount(cures: Callable[[float], bool], most: float) -> float | None:
    """The smallest multiple of a round grain that cures. Too much of a remedy can fail again."""
    grain = step_1_2_5(_GRAIN * most)
    low = 0
    for high in (math.floor(most / grain * share) for share in (0.03, 0.1, 0.25, 0.5, 0.75, 1)):
        if cures(round(high * grain, 9)):
            break
        low = high
    else:
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if cures(round(middle * grain, 9)) else (middle, high)
    return round(high * grain, 9)


def _means(statics: Statics, inputs: Slipway, ship: Ship) -> list[_Means]:
    ways, mass_t = statics.ways, statics.ship_weight.mass_t

    def ballast(more_t: float) -> dict[str, float]:
        place = {"ballast_x_m": ways.ballast_x_m, "ballast_z_m": ways.ballast_z_m}
        return {"ballast_t": round(ways.ballast_t + more_t, 6), **place}

    def longer(more_m: float) -> dict[str, float]:
        length_m = ways.ground_length_m + more_m
        keys = {
            "run_to_way_end_m": ways.run_to_way_end_m + more_m,
            "way_end_depth_m": -ways.point(-more_m)[1],
        }
        if ways.camber_m or inputs.ground_length_m:
            keys["ground_length_m"] = length_m
        if ways.camber_m:
            # The same arc, carried on.
            keys["slope"] = math.tan(ways.slope_rad((ways.ground_length_m - more_m) / 2))
            keys["camber_m"] = ways.curvature * length_m**2 / 8
        return {name: round(value, 6) for name, value in keys.items()}

    def tide(more_m: float) -> dict[str, float]:
        return {"way_end_depth_m": round(ways.way_end_depth_m + more_m, 6)}

    def steeper(more: float) -> dict[str, float]:
        keel = {} if ways.keel_slope is None else {"keel_slope": round(ways.keel_slope + more, 6)}
        return {"slope": round(ways.slope + more, 6), **keel}

    def floats(more_m3: float) -> dict[str, float]:
        place = {"float_x_m": ways.float_x_m, "float_height_m": ways.float_height_m}
        return {"float_volume_m3": round(ways.float_volume_m3 + more_m3, 6), **place}

    rise_m = max(2 * statics.drop_m, statics.hull.depth_m, 1.0)
    ballasts = [_Means("bow ballast", "t", mass_t / 2, ballast)]
    if room_t := ballast_room_t(ship):
        tanks = _Means(
            "bow ballast",
            "t",
            room_t,
            lambda _: {},
            lambda more_t: fill_tanks(ship, more_t, ship.hull.high_m[0]),
        )
        ballasts = [tanks, replace(ballasts[0], name="solid bow ballast")]
    return [
        *ballasts,
        _Means("longer ways", "m", rise_m / ways.slope, longer),
        _Means("higher tide", "m", rise_m, tide),
        _Means("steeper slope", "m/m", _STEEPEST - ways.slope, steeper, is_slope=True),
        _Means("more buoyancy aft", "m³", mass_t / statics.body.density_t_m3 / 2, floats),
    ]


def tide_range(statics: Statics, inputs: Slipway) -> TideRange | None:
    """The water levels with none of the four faults and enough depth beyond the way end.

    More water never brings one of these faults on, so the levels that pass are one range.
    """
    now_m, faults = statics.ways.way_end_depth_m, fault_tests(inputs).values()

    def passes(depth_m: float) -> bool:
        return _passes(statics.changed(way_end_depth_m=depth_m), *faults)

    def lifts(rise_m: float) -> bool:
        trial = statics.changed(way_end_depth_m=now_m + rise_m)
        start, ends = trial.held(0.0), trial.ways.contact_m(0.0)
        aft_tm, fore_tm = (start.lifting_tm(trial.ways.point(along_m)[0]) for along_m in ends)
        return not fore_tm < 0 < aft_tm

    flood_m = statics.ways.point(statics.ways.whole_run_m)[1] - statics.ways.poppet_m[1]
    rise_m = _least_amount(lifts, most := flood_m + 2 * statics.hull.depth_m) or most
    highest_m = -rounded_up(step_1_2_5(_GRAIN * most) - now_m - rise_m, 0.01)
    lowest_m = now_m + statics.drop_m - inputs.max_drop_m
    if inputs.water_depth_m is not None:
        # At a level that passes she lies deepest at stern lift, or else afloat.
        poses = statics.held(statics.sliding_until_m).pose, statics.floating
        needed_m = max(statics.depths_m(pose).max() for pose in poses) + inputs.min_clearance_m
        lowest_m = max(lowest_m, now_m + needed_m - inputs.water_depth_m)
    lowest_m = rounded_up(lowest_m, 0.01)
    if lowest_m > highest_m:
        return None
    if not passes(lowest_m):
        more_m = _least_amount(lambda more_m: passes(lowest_m + more_m), highest_m - lowest_m or 1)
        if more_m is None:
            return None
        lowest_m = rounded_up(lowest_m + more_m, 0.01)
    return TideRange(lowest_m, highest_m)
