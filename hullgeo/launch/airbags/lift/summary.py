"""The lift of the chosen layout in full: heel, the blocks' loads and the hull girder."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.checks.conditions import TCG_DOUBT
from hullgeo.launch.airbags.checks.grading import worst_of
from hullgeo.launch.airbags.lift import raising
from hullgeo.launch.airbags.lift.lifting_bags import lifting_kind
from hullgeo.launch.airbags.lift.raising import CHANGEOVER, LAYER, LIFT_SOURCE, Kinds, Raised
from hullgeo.launch.airbags.lift.result import BlockRow, Lift, LiftingBag, TransferStep
from hullgeo.launch.airbags.lift.transfer import outward_order, transfer
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.model.positions import block_room_m, in_zone
from hullgeo.launch.airbags.run.batch import Batch, Scenario
from hullgeo.launch.airbags.run.states import AGROUND_M, States
from hullgeo.strength.girder import GirderCurves, girder_curves, girder_envelope
from hullgeo.strength.limits import girder_checks
from hullgeo.weights.weight import WeightCurve

# Blocks are assumed only where the keel is within this height of its line amidships.
_STRAIGHT_KEEL_M = 0.3
_GIRDER_STATES = 8


@dataclass(frozen=True, eq=False)
class LiftSummary:
    """checks: those beyond `lift_checks`. The girder's have the keys that they have in the run."""

    lift: Lift
    checks: tuple[Check, ...] = ()
    assumptions: tuple[str, ...] = ()


def lift_summary(case: Case, layout: Layout, kinds: Kinds, lifted: Raised | None) -> LiftSummary:
    highest_m = raising.highest_block_m(case, layout, kinds)
    if lifted is None:
        return LiftSummary(Lift(height_m=None, pressure_kpa=None, highest_block_m=highest_m))
    failed = any(check.failed for check in raising.lift_checks(case, kinds, lifted))
    emptied, layer_m = raising.changeover(case, lifted), LAYER * lifted.layout.diameter_m
    short, emptied = next(iter(emptied), None), [each for each in emptied if each.carried]
    lift = Lift(
        height_m=lifted.height_m,
        pressure_kpa=float(lifted.pressure_kpa.max()),
        highest_block_m=highest_m,
        packing_m=lifted.packing_m,
        packing_layers=math.ceil(lifted.packing_m / layer_m - 1e-9),
        packing_needed_m=raising.packing_needed_m(case, layout, kinds) if failed else None,
        changeover_height_m=short.height_m if short else None,
        changeover_pressure_kpa=float(short.pressure_kpa.max()) if short else None,
        lifting_bags=_lifting_bags(case, lifted),
    )
    if not lifted.carried:
        return LiftSummary(lift)
    heeled, given = _heeled(case, lifted), bool(case.inputs.blocks_m)
    blocks, steps = _transfer(case, lifted)
    lift = replace(
        lift,
        heel_deg=math.degrees(heeled.pose[0, 3]),
        max_bag_load_t=max(
            float((each.pressure_kpa * each.area_m2).max()) / GRAVITY_M_S2
            for each in (lifted, *emptied)
        ),
        blocks=blocks,
        blocks_assumed=bool(blocks) and not given,
        transfer=steps,
    )
    # Assumed blocks say nothing about the real ship's bending.
    states = _girder(case, lifted, emptied, blocks if given else (), steps if given else ())
    names, curves = zip(*states, strict=True)
    girder = girder_checks(girder_envelope(list(curves), list(names)), case.limits)
    lowered = (_heel_check(_heeled(case, each), f", {CHANGEOVER}") for each in emptied)
    checks = (*worst_of((_heel_check(heeled), *lowered)), *_block_checks(case, blocks), *girder)
    return LiftSummary(lift, checks, tuple(_assumptions(lift)))


def _lifting_bags(case: Case, lifted: Raised) -> tuple[LiftingBag, ...]:
    kind, layout = lifting_kind(case), lifted.layout
    if kind is None:
        return ()
    used = np.flatnonzero(lifted.area_m2 > 0)
    order = outward_order(layout.x_m[used], case.body.weight.lcg_m)
    return tuple(
        LiftingBag(
            number=number,
            x_m=float(layout.x_m[at]),
            y_m=float(layout.y_m[at]),
            type=kind.type,
            diameter_m=layout.diameter_m,
            length_m=layout.length_m,
            rated_pressure_kpa=kind.rated_pressure_kpa,
            pressure_kpa=float(lifted.pressure_kpa[at]),
            load_t=float(lifted.pressure_kpa[at] * lifted.area_m2[at]) / GRAVITY_M_S2,
            inflation_order=int(order[number - 1]),
        )
        for number, at in enumerate(used, start=1)
    )


def _heeled(case: Case, lifted: Raised) -> States:
    """With the valves closed: as she is, and pushed to each side by her weight and the wind."""
    aside = [variations.with_tcg_moved(case, side * TCG_DOUBT * case.beam_m) for side in (1, -1)]
    return Batch([Scenario(each, lifted.layout) for each in (case, *aside)]).start()


def _heel_check(heeled: States, when: str = "") -> Check:
    down = heeled.toppled | ~heeled.balanced
    gaps_m = np.where(down, np.minimum(heeled.clearance_m, AGROUND_M), heeled.clearance_m)
    at = int(gaps_m.argmin())
    where = f"at {abs(math.degrees(heeled.pose[at, 3])):.1f}° of heel"
    return at_least(
        "heeled_clearance_in_lift",
        "Heeled clearance in the lift",
        gaps_m[at],
        0.0,
        "m",
        f"G a further {100 * TCG_DOUBT:g} % of the beam to either side; {LIFT_SOURCE}",
        ("the ship has no equilibrium in heel" if down[at] else where) + when,
    )


def _blocks_m(case: Case, lifted: Raised) -> Floats:
    """As given; else between the rows of bags, and beyond the end ones, under the straight keel."""
    if case.inputs.blocks_m:
        return np.unique(case.inputs.blocks_m)
    rows_m = np.unique(lifted.layout.x_m[lifted.area_m2 > 0])
    room_m = block_room_m(case, lifted.layout.diameter_m)
    between_m = ((rows_m[1:] + rows_m[:-1]) / 2)[np.diff(rows_m) >= 2 * room_m]
    x_m = (
        np.round(20 * np.array([rows_m[0] - room_m - 0.05, *between_m, rows_m[-1] + room_m + 0.05]))
        / 20
    )
    line_m = case.keel_m + case.keel_rise * (x_m - case.midship_m)
    fits = np.abs(case.bottom.keel_at(x_m) - line_m) < _STRAIGHT_KEEL_M
    for zone in case.inputs.keep_out:
        fits &= ~in_zone(x_m, zone, case.inputs.block_length_m)
    return x_m[fits]


def _loads_t(case: Case, lifted: Raised) -> tuple[Floats, Floats]:
    """Each bag's pressure and load at the instant when she leaves the blocks."""
    height_m = lifted.height_m - case.inputs.lift_m
    touching = raising.raised(case, lifted.layout, height_m, lifted.packing_m)
    return touching.pressure_kpa, touching.pressure_kpa * touching.area_m2 / GRAVITY_M_S2


def _transfer(case: Case, lifted: Raised) -> tuple[tuple[BlockRow, ...], tuple[TransferStep, ...]]:
    blocks_m, lcg_m, x_m = _blocks_m(case, lifted), case.body.weight.lcg_m, lifted.layout.x_m
    if len(blocks_m) < 2 or not blocks_m[0] < lcg_m < blocks_m[-1]:
        return (), ()
    pressure_kpa, load_t = _loads_t(case, lifted)
    used = np.flatnonzero((lifted.area_m2 if case.inputs.lifting_bags else load_t) > 0)
    return transfer(
        blocks_m,
        numbers=(np.arange(len(used)) if case.inputs.lifting_bags else used) + 1,
        x_m=x_m[used],
        order=outward_order(x_m[used], lcg_m),
        pressure_kpa=pressure_kpa[used],
        load_t=load_t[used],
    )


def _block_checks(case: Case, blocks: Sequence[BlockRow]) -> Iterator[Check]:
    heaviest = max(blocks, key=lambda row: row.max_load_t, default=None)
    if heaviest is not None:
        yield at_most(
            "block_load",
            "Load on a row of blocks",
            heaviest.max_load_t,
            case.inputs.block_load_t,
            "t",
            "Rigid ship; [airbags] block_load_t",
            f"row {heaviest.number}, x = {heaviest.x_m:.1f} m",
        )


def _girder(
    case: Case,
    lifted: Raised,
    emptied: Sequence[Raised],
    blocks: Sequence[BlockRow],
    steps: Sequence[TransferStep],
) -> Iterator[tuple[str, GirderCurves]]:
    body, x_m = case.body, lifted.layout.x_m
    pose, tilt_rad = case.level_pose(lifted.height_m + case.keel_m), case.track(0.0)[0].tilt_rad

    def curves(places_m: Floats, loads_t: Floats) -> GirderCurves:
        points = tuple(p for p in zip(places_m.tolist(), loads_t.tolist(), strict=True) if p[1] > 0)
        return girder_curves(
            body.hull,
            body.weight.curve,
            body.water_plane(pose),
            body.density_t_m3,
            WeightCurve(points=points),
            vcg_m=body.weight.vcg_m,
            tcg_m=body.weight.tcg_m,
            pitch_rad=pose.pitch_rad,
            track_rad=tilt_rad,
        )

    for name, state in (("in the lift", lifted), *((CHANGEOVER, each) for each in emptied)):
        yield name, curves(x_m, state.pressure_kpa * state.area_m2 / GRAVITY_M_S2)
    if not blocks:
        return
    blocks_m, (pressure_kpa, load_t) = np.array([row.x_m for row in blocks]), _loads_t(case, lifted)
    yield "on the blocks", curves(blocks_m, np.array([row.load_t for row in blocks]))
    used = np.flatnonzero(lifted.area_m2 > 0) if case.inputs.lifting_bags else np.arange(len(x_m))
    share, stride = np.zeros(len(x_m)), len(steps) // _GIRDER_STATES + 1
    for step in steps:
        row = used[np.array(step.bags) - 1]
        share[row] = step.pressure_kpa / max(float(pressure_kpa[row].max()), 1e-9)
        if step.number % stride == 0:
            loads_t = np.concatenate([share * load_t, step.block_loads_t])
            yield f"step {step.number} of the transfer", curves(np.append(x_m, blocks_m), loads_t)


def _assumptions(lift: Lift) -> Iterator[str]:
    if lift.blocks_assumed:
        yield "No [airbags] blocks_m are given: a row is taken between each two rows of bags."
    if lift.blocks:
        yield (
            "The blocks' loads are those of a rigid ship on equally stiff rows. An overhang puts "
            "more load on the end rows."
        )
    else:
        yield "The blocks' loads are not calculated, as there are no blocks on one side of G."
