"""A docking, from the ship and [dock] to its checked result."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.checks import Check, at_least, at_most
from hullgeo.constants import GRAVITY_M_S2
from hullgeo.hydrostatics.deck import heights_above_m
from hullgeo.hydrostatics.equilibrium import Afloat
from hullgeo.hydrostatics.floating import plane_for_volume
from hullgeo.launch.ballasting import BallastRemedy, least_ballast, levelling
from hullgeo.launch.defaults import Defaults
from hullgeo.launch.dock.blocks import plan_blocks
from hullgeo.launch.dock.derrett import CriticalPeriod, derrett_critical_period
from hullgeo.launch.dock.floating import floating_checks, floating_docking
from hullgeo.launch.dock.inputs import Dock
from hullgeo.launch.dock.landing import Landing, level_of
from hullgeo.launch.dock.lift import lift_checks, lifting
from hullgeo.launch.dock.result import Docking, KeelBlock, WaterLevel
from hullgeo.launch.underside import keel_points_m
from hullgeo.ship.model import Ship
from hullgeo.ship.states import State as ShipState
from hullgeo.ship.states import afloat_checks, state_checks, with_ship
from hullgeo.strength.girder import GirderCurves, girder_curves, girder_envelope
from hullgeo.supports.balance import State
from hullgeo.weights.weight import Weight, WeightCurve

# Of the length: beyond this overhang the hull bends enough to load the end blocks much more.
_LONG_OVERHANG = 0.15
# Of the rows' distance from the centreline: a G further off than this is worth a warning.
_NOTED_OFFSET = 0.05


def dock_ship(ship: Ship, inputs: Dock) -> Docking:
    """The docking, and the ballast that would make it pass if it fails."""
    docked = _docking(ship, inputs)
    if docked.ok or not ship.tanks:
        return docked
    if (remedy := _ballast_remedy(ship, docked)) is None:
        text = "No ballast in the [[tanks]] was found that makes the docking pass."
        return replace(docked, warnings=(*docked.warnings, text))
    text = f"The docking passes with ballast. {remedy.text}"
    return replace(docked, remedies=(remedy,), warnings=(*docked.warnings, text))


def _ballast_remedy(ship: Ship, docked: Docking) -> BallastRemedy | None:
    """Ballast that brings her upright and to the slope of the blocks."""
    pitch_rad = docked.landing.plan.pose.pitch_rad
    weight = ship.weight.at(pitch_rad)
    wet = plane_for_volume(ship.hull, weight.mass_t / ship.density_t_m3, pitch_rad)[1]
    lever_m = (
        wet.centre_m[0] - weight.lcg_m + (weight.vcg_m - wet.centre_m[2]) * math.tan(pitch_rad)
    )
    moments_tm = weight.mass_t * lever_m, -weight.mass_t * weight.tcg_m
    stowages = [levelling(ship, wet.flotation_m[0], *moments_tm)]
    found = least_ballast(ship, stowages, lambda filling: _docking(filling.ship, docked.inputs).ok)
    if found is None:
        return None
    return BallastRemedy(
        text=found.text, added_t=found.added_t, fills=found.fills, changes=found.keys
    )


def _docking(ship: Ship, inputs: Dock) -> Docking:
    """Lay the blocks, take the water down from first touch to dry, and check each level."""
    notes, own = Defaults("dock"), Defaults(f"dock.{inputs.kind}")
    plan = plan_blocks(ship.hull, ship.weight.at(math.atan(inputs.block_slope)), inputs, notes)
    landing = Landing(ship.hull, ship.weight, ship.density_t_m3, plan, inputs.block_stiffness_t_mm)
    states = [_ship_state(ship, state) for state in (landing.dry, *landing.states)]
    docked = _figures(landing, inputs, ship.afloat(), states)
    checks = list(_checks(docked))
    if inputs.kind == "floating":
        dock = floating_docking(landing, inputs.floating, docked.entry_level_m, own)
        docked = replace(docked, floating=dock)
        checks += floating_checks(dock, landing, inputs.floating, inputs.min_clearance_m)
    elif inputs.kind == "lift":
        lift = lifting(landing, inputs.lift, own)
        docked = replace(docked, lift=lift)
        checks += lift_checks(lift, inputs.lift)
    docked = replace(
        docked,
        checks=tuple(checks),
        warnings=(*_warnings(docked), *notes.warnings, *own.warnings),
        assumptions=(*notes.assumptions, *own.assumptions),
    )
    afloat = afloat_checks(ship, inputs.min_gm_m, "[dock] min_gm_m")
    return with_ship(docked, ship, afloat, state_checks(ship, states))


def _figures(landing: Landing, inputs: Dock, free: Afloat, states: list[ShipState]) -> Docking:
    hull, weight, plan, critical = landing.hull, landing.weight, landing.plan, landing.critical
    slack_m = weight.free_surface_rise_m
    levels = tuple(_level(state, slack_m) for state in landing.states)
    dry_t = landing.dry.loads.force_kn / GRAVITY_M_S2
    greatest_t = np.maximum(dry_t, np.max([level.block_loads_t for level in levels], axis=0))
    columns = np.column_stack([plan.x_m, plan.keel_m, plan.heights_m, dry_t, greatest_t]).tolist()
    names = "x_m", "keel_m", "height_m", "load_t", "greatest_load_t"
    envelope = girder_envelope([s.girder for s in states if s.girder], [s.where for s in states])
    deepest_m = -float(landing.floating.to_yard(*keel_points_m(hull).T)[1].min())
    if free.heel_deg:
        # With a list, her low bilge must clear the blocks too.
        deepest_m = max(deepest_m, -float(heights_above_m(hull.vertices, free.plane).min()))
    unstable_m = None if plan.offset_m else landing.unstable_level_m()
    row_share = (1 + abs(weight.tcg_m) / plan.offset_m) / 2 if plan.offset_m else 1.0
    block_t = float(greatest_t.max()) * row_share
    arms_m = sum(block.y_m for block in plan.bilge)
    return Docking(
        kind=inputs.kind,
        critical_reaction_t=float(critical.loads.force_kn.sum()) / GRAVITY_M_S2,
        critical_gm_m=float(critical.gm_m) - slack_m,
        critical_block_x_m=float(plan.x_m[landing.first]),
        critical_level_m=level_of(critical),
        gm_loss_m=float(free.gm_m + slack_m - critical.gm_m),
        gm_m=free.gm_m,
        draft_aft_m=free.draft_aft_m,
        draft_fore_m=free.draft_fore_m,
        trim_m=free.trim_m,
        entry_level_m=float(plan.heights_m.max()) + deepest_m + inputs.min_clearance_m,
        float_off_level_m=landing.float_off_level_m,
        unstable_level_m=unstable_m,
        unstable_draft_m=unstable_m and plan.pose.water_plane(unstable_m).draft_m(hull.lpp_m / 2),
        max_block_load_t=block_t,
        max_block_pressure_t_m2=block_t / (inputs.block_length_m * inputs.block_width_m),
        bilge_block_load_t=weight.mass_t * abs(weight.tcg_m) / arms_m if arms_m else None,
        keel_offset_m=plan.offset_m,
        max_shear_t=envelope.max_shear_t,
        max_moment_tm=envelope.max_moment_tm,
        hand=_by_hand(landing, free, inputs.min_gm_m + slack_m),
        blocks=tuple(
            KeelBlock(number=number, **dict(zip(names, row, strict=True)))
            for number, row in enumerate(columns, start=1)
        ),
        bilge_blocks=plan.bilge,
        levels=levels,
        remedies=(),
        floating=None,
        lift=None,
        inputs=inputs,
        landing=landing,
        envelope=envelope,
    )


def _level(state: State, slack_m: float) -> WaterLevel:
    loads_t, plane = state.loads.force_kn / GRAVITY_M_S2, state.pose.water_plane(level_of(state))
    return WaterLevel(
        water_level_m=level_of(state),
        draft_aft_m=plane.draft_m(0.0),
        draft_fore_m=plane.draft_m(state.body.hull.lpp_m),
        buoyancy_t=state.buoyancy_t,
        load_t=float(loads_t.sum()),
        blocks_bearing=int((loads_t > 1e-7 * state.body.weight.mass_t).sum()),
        max_block_load_t=float(loads_t.max()),
        gm_m=state.gm_m - slack_m,
        block_loads_t=tuple(loads_t.tolist()),
    )


def _ship_state(ship: Ship, state: State) -> ShipState:
    level_m, weight = state.body.water_level_m, ship.weight.at(state.pose.pitch_rad)
    plane = state.body.water_plane(state.pose) if state.buoyancy_t else None
    where = "dry" if level_m is None else f"{level_m:.2f} m of water"
    return ShipState(where, plane, girder=_girder(state, weight))


def _girder(state: State, weight: Weight) -> GirderCurves:
    body, loads = state.body, state.loads
    loads_t = loads.force_kn / GRAVITY_M_S2
    total_t = float(loads_t.sum())
    return girder_curves(
        body.hull,
        weight.curve,
        body.water_plane(state.pose) if state.buoyancy_t else None,
        body.density_t_m3,
        WeightCurve(points=tuple(zip(loads.x_m.tolist(), loads_t.tolist(), strict=True))),
        vcg_m=weight.vcg_m,
        pitch_rad=state.pose.pitch_rad,
        keel_height_m=float(loads_t @ loads.z_m) / total_t if total_t else 0.0,
        vertical_supports=True,
    )


def _by_hand(landing: Landing, free: Afloat, min_gm_m: float) -> CriticalPeriod | None:
    """None where the trim is so great that the formula gives more than half of the weight."""
    plan, weight, lpp_m = landing.plan, landing.weight, landing.hull.lpp_m
    lever_m = abs(landing.states[0].immersion.flotation_m[0] - float(plan.x_m[landing.first]))
    trim_m = lpp_m * abs(math.tan(landing.floating.pitch_rad) - math.tan(plan.pose.pitch_rad))
    if free.gml_m <= 0 or free.gml_m * trim_m >= lever_m * lpp_m / 2:
        return None
    return derrett_critical_period(
        mass_t=weight.mass_t,
        kmt_m=free.gm_m + weight.free_surface_rise_m + weight.vcg_m,
        vcg_m=weight.vcg_m,
        mct_tm_cm=weight.mass_t * free.gml_m / (100 * lpp_m),
        trim_cm=100 * trim_m,
        lever_m=lever_m,
        min_gm_m=min_gm_m,
    )


def _checks(docked: Docking) -> Iterator[Check]:
    inputs, landing = docked.inputs, docked.landing
    # GM is lowest at one end of the critical period or the other, unless the waterplane narrows.
    during = [level for level in docked.levels if level.water_level_m > docked.critical_level_m]
    gm_m, level_m = min(
        (docked.critical_gm_m, docked.critical_level_m),
        *((level.gm_m, level.water_level_m) for level in during),
        (docked.gm_m, docked.float_off_level_m),
    )
    where, source = f"{level_m:.2f} m of water", "[dock] min_gm_m"
    yield at_least(
        "gm_until_keel_has_landed",
        "GM until the keel has landed",
        gm_m,
        inputs.min_gm_m,
        "m",
        source,
        where,
    )
    worst = max(docked.blocks, key=lambda block: block.greatest_load_t)
    wettest = max(docked.levels, key=lambda level: level.max_block_load_t)
    dry = worst.load_t > worst.greatest_load_t * 0.9999
    when = "dry" if dry else f"{wettest.water_level_m:.2f} m of water"
    where, source = f"block {worst.number}, x = {worst.x_m:g} m, {when}", "[dock] max_block_load_t"
    limit_t = inputs.max_block_load_t
    yield at_most(
        "keel_block_load", "Keel block load", docked.max_block_load_t, limit_t, "t", source, where
    )
    if docked.bilge_block_load_t:
        yield at_most(
            "bilge_block_load", "Bilge block load", docked.bilge_block_load_t, limit_t, "t", source
        )
    source = "[dock] min_clearance_m"
    yield at_least(
        "hull_above_floor",
        "Hull above the floor",
        landing.dry_level_m,
        inputs.min_clearance_m,
        "m",
        source,
    )
    if docked.kind != "floating":
        source = "[dock] water_depth_m"
        yield at_most(
            "water_depth_needed",
            "Water depth needed",
            docked.entry_level_m,
            inputs.water_depth_m,
            "m",
            source,
        )


def _warnings(docked: Docking) -> Iterator[str]:
    hull, weight, plan = docked.landing.hull, docked.landing.weight, docked.landing.plan
    if idle := sum(block.load_t <= 0 for block in docked.blocks):
        yield (
            f"{idle} of the {len(docked.blocks)} keel blocks carry nothing, as G lies far from "
            "their middle."
        )
    overhang_m = max(plan.x_m[0] - hull.low_m[0], hull.high_m[0] - plan.x_m[-1])
    if overhang_m > _LONG_OVERHANG * hull.length_m:
        yield (
            f"The hull overhangs the blocks by {overhang_m:.1f} m. It is taken as rigid; a real "
            "hull bends down there and loads the end blocks more than is shown."
        )
    if docked.landing.first == -1 and docked.critical_reaction_t > 1e-3 * weight.mass_t:
        yield (
            "The ship trims by the bow relative to the blocks, so it lands on the foremost block "
            "first."
        )
    if not plan.offset_m and not plan.bilge:
        yield (
            "There are no bilge blocks: only shores can keep the ship upright on the keel blocks."
        )
    if plan.offset_m and abs(weight.tcg_m) > _NOTED_OFFSET * plan.offset_m:
        share = 1 + abs(weight.tcg_m) / plan.offset_m
        yield (f"G is off the centreline: one row carries {share:.2f} times its half of each load.")
    for kind in ("floating", "lift"):
        if kind != docked.kind and docked.inputs.given(kind):
            yield f'[dock.{kind}] is not used, as kind = "{docked.kind}".'
    if docked.kind == "floating" and docked.inputs.water_depth_m:
        yield "[dock] water_depth_m is not checked for a floating dock, whose walls set the depth."
