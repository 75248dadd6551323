"""The numbered procedure of a launch or a haul-out, in the foreman's words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hullgeo.geometry.frames import Frames, FrameZone
from hullgeo.launch.airbags.haul.result import Haul, HaulStop
from hullgeo.launch.airbags.result import AirbagResult, HoldPoint, Launch
from hullgeo.launch.airbags.yard import phrases
from hullgeo.launch.airbags.yard.lift_steps import Said, lift_off, set_down
from hullgeo.launch.airbags.yard.phrases import ends, numbered, place, pressures
from hullgeo.launch.airbags.yard.result import Action
from hullgeo.launch.airbags.yard.rigging import ground_needed_kpa, rigging_of

# The travel, the words, and whether it is a hold point.
_Timed = tuple[float, str, bool]
# A smaller change of the water's level is not worth waiting for.
_LEVEL_M = 0.005


def with_procedure(result: AirbagResult, zones: Sequence[FrameZone]) -> AirbagResult:
    """The finished result with its rigging and its procedure."""
    if not result.bags:
        return result
    frames = Frames.of(zones) if zones else None
    result = replace(result, frames=frames, rigging=rigging_of(result))
    start_m = result.haul.landing_travel_m if result.haul else 0.0
    steps = [(start_m, *said) for said in _preparation(result)]
    if result.haul:
        steps += _hauling(result, result.haul)
    else:
        steps += [(0.0, *said) for said in lift_off(result)]
        steps += _launching(result, result.launch) if result.launch else ()
    actions = (
        Action(number=number, travel_m=travel_m, action=text, hold_point=hold)
        for number, (travel_m, text, hold) in enumerate(steps, start=1)
    )
    return replace(result, procedure=tuple(actions))


def _preparation(result: AirbagResult) -> Iterator[Said]:
    if not result.ok:
        yield "This plan FAILS its checks. Do not carry it out.", True
    if preliminary := phrases.preliminary(result):
        yield preliminary, True
    bearing_kpa = ground_needed_kpa(result)
    bearing = f" The ground must be able to carry {bearing_kpa:.0f} kPa." if bearing_kpa else ""
    yield (
        "Remove everything sharp from the ship's bottom and from the ground."
        + bearing
        + " Test every bag "
        f"and its valve and gauge. {phrases.count_text(result)}",
        False,
    )
    if result.cradles:
        yield f"Fit and secure the cradles: {'; '.join(phrases.cradles(result))}.", False
    if rigging := result.rigging:
        tackle = (
            "a single rope" if rigging.rope_parts == 1 else f"{rigging.rope_parts} parts of rope"
        )
        mark = "will lie at the berth" if result.haul else "lies"
        yield (
            f"Set a mark on the ramp where the aft perpendicular (AP) {mark}. Rig the winch to the "
            f"{ends(result)[1]} with {tackle}, for a line pull of {rigging.line_pull_kn:.0f} kN. "
            f"The anchor and the pad eye must each hold {rigging.anchor_kn:.0f} kN."
            + " Tighten the rope before any bag is inflated."
            * (result.haul is None),
            False,
        )
    if platform := phrases.platform_text(result):
        yield (
            f"Build the platform that the bags roll on, {platform}. It must be wider than the "
            f"bags, smooth, flush with the ramp, and able to carry {bearing_kpa or 0.0:.0f} kPa.",
            True,
        )
    if drags := phrases.drags_text(result):
        yield f"Rig the drags that slow the ship: {drags}. The run-out depends on them.", False
    yield (
        f"Confirm the weight, {result.mass_t:.0f} t with its centre "
        f"{result.lcg_m:.2f} m forward of the AP. Secure loose weights and close the hull.",
        True,
    )


def _launching(result: AirbagResult, launch: Launch) -> list[_Timed]:
    ramp, rigging = result.ramp, result.rigging
    assert ramp is not None and rigging is not None
    steps = [(0.0, text, False) for text in _laid_ahead(result, launch)]
    if launch.release_travel_m > 0:
        stays = f" It must stay {dry}." if (dry := phrases.dry_bags_text(result)) else ""
        steps += [
            (
                0.0,
                f"Check the water level: {phrases.start_level_m(result):+z.2f} m.{stays} Check the "
                f"wind: {phrases.wind_text(result)}. Everyone stands clear of the ropes and of the "
                "bags' ends.",
                True,
            ),
            (
                0.0,
                f"Pay out at {ramp.winch_speed_m_s * 60:g} m a minute, up to "
                f"{launch.release_travel_m:.1f} m of travel. The winch holds up to "
                f"{rigging.force_kn:.0f} kN."
                + f" Have {rigging.push_kn:.0f} kN ready to pull the ship "
                "toward the water." * (rigging.push_kn > 0),
                False,
            ),
        ]
    moving = [*_carrying_round(result, launch)]
    for hold in launch.holds:
        moving += _hold(hold)
    last_m = launch.float_off_travel_m or launch.steps[-1].travel_m
    if launch.release_travel_m < last_m:
        moving.append((launch.release_travel_m, _release(result, launch), True))
    moving.append((last_m, _ending(result, launch), False))
    return steps + sorted(moving, key=lambda step: step[0])


def _laid_ahead(result: AirbagResult, launch: Launch) -> Iterator[str]:
    filled_later = {fate.reused_as for fate in launch.fates}
    waiting = [bag for bag in result.bags if bag.waiting and bag.number not in filled_later]
    round_ = [bag for bag in waiting if bag.inflate_at_m is None]
    if round_:
        gauges = pressures((bag.number, bag.gauge_kpa) for bag in round_)
        tether = " Tie down those that the water can reach." if result.inputs.tethered else ""
        yield f"Lay the bags ahead on the ramp, as scheduled, and pump them: {gauges}.{tether}"
    if flat := [bag.number for bag in waiting if bag.inflate_at_m is not None]:
        yield f"Lay {numbered(flat)} flat, as scheduled, with the hoses led clear of the ship."


def _carrying_round(result: AirbagResult, launch: Launch) -> Iterator[_Timed]:
    for fate in launch.fates:
        if fate.reused_as is None or fate.free_travel_m is None:
            continue
        bag, due_m = result.bags[fate.reused_as - 1], launch.fates[fate.reused_as - 1]
        air = (
            "leave it flat"
            if bag.inflate_at_m is not None
            else f"pump it to {bag.gauge_kpa:.0f} kPa"
        )
        yield (
            fate.free_travel_m,
            f"Bag {fate.number} comes free. Once it is clear of the {ends(result)[1]}, stop the "
            f"winch, lay it as bag {bag.number}, {bag.along_ramp_m:.1f} m from the mark, and "
            f"{air}. The ship reaches it at {due_m.picked_up_travel_m or 0.0:.1f} m of travel.",
            False,
        )


def _tide_wait(from_m: float, to_m: float) -> str:
    if abs(to_m - from_m) < _LEVEL_M:
        return ""
    way = "risen" if to_m > from_m else "fallen"
    return f" Wait until the water has {way} from {from_m:+z.2f} to {to_m:+z.2f} m."


def _hold(hold: HoldPoint) -> Iterator[_Timed]:
    text = f"Stop at {hold.travel_m:.1f} m, and brake the winch: it holds "
    text += f"{hold.winch_force_kn:.0f} kN.{_tide_wait(hold.from_level_m, hold.to_level_m)}"
    groups = (
        ("Inflate the flat bags", [b for b in hold.bags if b.was_flat]),
        ("Top up", [b for b in hold.bags if not b.was_flat and b.to_kpa >= b.from_kpa]),
        ("Bleed", [b for b in hold.bags if not b.was_flat and b.to_kpa < b.from_kpa]),
    )
    for verb, bags in groups:
        if bags:
            text += f" {verb}: {pressures((bag.number, bag.to_kpa) for bag in bags)}."
    yield hold.travel_m, text, True


def _release(result: AirbagResult, launch: Launch) -> str:
    run_out = phrases.run_out_text(result)
    return (
        f"Before the release at {launch.release_travel_m:.1f} m, check the water level: "
        f"{phrases.tide_text(result)}. Check the wind: {phrases.wind_text(result)}. "
        + (f"Run-out: {run_out}. " if run_out else "")
        + "With the ramp and the water clear and the tugs ready, release the ship."
    )


def _ending(result: AirbagResult, launch: Launch) -> str:
    if not launch.floats_off:
        return launch.ending
    return (
        f"{launch.ending} The maximum speed is {launch.max_speed_m_s:.1f} m/s. Take the ship in "
        f"tow, check every compartment for leaks, and recover the {result.bag.needed} bags"
        + " and the cradles" * bool(result.cradles)
        + "."
    )


def _hauling(result: AirbagResult, haul: Haul) -> Iterator[_Timed]:
    ramp, rigging, start_m = result.ramp, result.rigging, haul.landing_travel_m
    assert ramp is not None and rigging is not None and result.launch is not None
    if not result.launch.floats_off:
        yield start_m, result.launch.ending, False
        return
    yield (
        start_m,
        f"Check the water level: {phrases.tide_text(result)}. Check the wind: "
        f"{phrases.wind_text(result)}. Hold the {ends(result)[0]} on the ramp's centreline with "
        "tugs or side lines.",
        True,
    )
    yield (
        start_m,
        f"Pull the ship in until the {ends(result)[1]} lands, {start_m:.1f} m from the berth. The "
        f"keel at {place(result, haul.landing_x_m)} is then "
        f"{haul.stops[0].before.clearance_m * 1000:.0f} mm above the ground. Between the stops, "
        f"haul at {ramp.winch_speed_m_s * 60:g} m a minute, with up to {rigging.force_kn:.0f} kN.",
        False,
    )
    for stop in haul.stops:
        yield (
            stop.travel_m,
            _stop(result, stop),
            stop.number == 1 or bool(_tide_wait(stop.from_level_m, stop.water_level_m)),
        )
    gauges = pressures((bag.number, bag.gauge_kpa) for bag in result.bags if not bag.waiting)
    yield 0.0, f"With the AP at the mark and the winch braked, check: {gauges}.", True
    for said in set_down(result):
        yield 0.0, *said


def _stop(result: AirbagResult, stop: HaulStop) -> str:
    where = f"{stop.travel_m:.1f} m from the berth" if stop.travel_m else "at the berth"
    text = f"Stop {stop.number}, {where}: brake the winch."
    if stop.freed:
        text += f" Take out {numbered(stop.freed)}. If a bag still carries load, empty it first."
    text += _tide_wait(stop.from_level_m, stop.water_level_m)
    if stop.fed:
        rows: dict[float, list[int]] = {}
        for bag in stop.fed:
            rows.setdefault(round(bag.x_m, 1), []).append(bag.number)
        laid = phrases.listed(
            f"{numbered(row)} at {place(result, x_m)}" for x_m, row in rows.items()
        )
        together = " together" * (len(stop.fed) > 1)
        gauges = pressures((bag.number, bag.gauge_kpa) for bag in stop.fed)
        text += f" Put in {laid}, empty. Inflate{together}: {gauges}."
    if stop.reset:
        text += f" Set {pressures(stop.reset)}."
    return text
