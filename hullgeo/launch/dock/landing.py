"""The ship on her blocks at any water level, from first touch to dry."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.floating import plane_for_volume
from hullgeo.launch.defaults import step_1_2_5
from hullgeo.launch.dock.blocks import BlockPlan
from hullgeo.launch.liquids import pitched, settled, upright_afloat
from hullgeo.launch.underside import keel_points_m
from hullgeo.roots import root
from hullgeo.supports.balance import RigidShip, State, Track, forces
from hullgeo.supports.pose import Pose
from hullgeo.supports.springs import Springs
from hullgeo.weights.weight import Weight

# Rigid blocks are springs that the dry ship squeezes by this much.
_RIGID_SQUEEZE_M = 2e-5
_LEVELS = 30


@dataclass(frozen=True, eq=False)
class Landing:
    """Water levels are heights above the dock's floor. Blocks are equally stiff and cannot pull."""

    hull: Hull
    weight: Weight
    density_t_m3: float
    plan: BlockPlan
    stiffness_t_mm: float | None = None

    def at(self, level_m: float | None, start: Pose | None = None) -> State:
        """The ship in balance; None is a dry dock."""
        state = settled(
            self._body(level_m), self._springs, start or self.plan.pose, Track(hold_z_m=0.0), 1e-8
        )
        if not state.balanced:
            raise InputError(
                f"[dock] block_slope = {np.tan(self.plan.pose.pitch_rad):g}",
                "the ship has no equilibrium on these blocks"
                + ("" if level_m is None else f" with {level_m:.2f} m of water"),
                "Bring the blocks' slope nearer to the ship's trim, and lay them further toward "
                "the ends.",
            )
        return state

    @cached_property
    def floating(self) -> Pose:
        """The ship afloat, upright, as she just touches the first block."""
        return replace(upright_afloat(self._body(0.0)), x_m=self.plan.pose.x_m)

    @cached_property
    def first(self) -> int:
        """The block that she touches first: the aftmost, unless she trims by the head."""
        return 0 if self.floating.pitch_rad >= self.plan.pose.pitch_rad - 1e-9 else -1

    @cached_property
    def float_off_level_m(self) -> float:
        plan = self.plan
        return float((plan.heights_m - self.floating.to_yard(plan.x_m, plan.keel_m)[1]).max())

    @cached_property
    def dry_level_m(self) -> float:
        """The level of the hull's lowest point."""
        return float(self.plan.pose.to_yard(*keel_points_m(self.hull).T)[1].min())

    @cached_property
    def critical(self) -> State:
        """The keel has just landed all along, and the first block alone still bears her."""
        plan, toward = self.plan, 1 if self.first == 0 else -1
        block_x_m = plan.pose.to_yard(plan.x_m[self.first], plan.keel_m[self.first])[0]
        landed = self.weight.at(plan.pose.pitch_rad)
        weight_x_m = plan.pose.to_yard(landed.lcg_m, landed.vcg_m)[0]

        def lifting_tm(level_m: float) -> float:
            wet = self._body(level_m).immersed(plan.pose)
            lever_m = plan.pose.to_yard(wet.centre_m[0], wet.centre_m[2])[0] - block_x_m
            buoyancy_tm = wet.volume_m3 * self.density_t_m3 * lever_m
            return toward * (buoyancy_tm - self.weight.mass_t * (weight_x_m - block_x_m))

        volume_m3 = self.weight.mass_t / self.density_t_m3
        level_m = plane_for_volume(self.hull, volume_m3, plan.pose.pitch_rad)[0].level_m
        level_m += plan.pose.z_m
        if lifting_tm(level_m) > 0:
            level_m = root(lifting_tm, self.dry_level_m, level_m, xtol=1e-9)
        body = pitched(self._body(level_m), plan.pose.pitch_rad)
        force_kn = np.zeros(len(plan.x_m))
        load_t = self.weight.mass_t - body.immersed(plan.pose).volume_m3 * self.density_t_m3
        force_kn[self.first] = max(load_t, 0.0) * GRAVITY_M_S2
        return forces(body, lambda pose: replace(self._springs(pose), force_kn=force_kn), plan.pose)

    @cached_property
    def dry(self) -> State:
        return self.at(None)

    @cached_property
    def states(self) -> tuple[State, ...]:
        """At first touch, at round levels below it, as the keel lands, and as it falls dry."""
        top_m, critical_m = self.float_off_level_m, level_of(self.critical)
        step_m = step_1_2_5((top_m - self.dry_level_m) / _LEVELS)
        grid = np.arange(np.floor(top_m / step_m), self.dry_level_m / step_m, -1) * step_m
        events = [critical_m, self.dry_level_m]
        levels = [
            round(at_m, 9)
            for at_m in grid.tolist()
            if np.abs(at_m - np.array([top_m, *events])).min() > 1e-3
        ]
        touching = replace(self.floating, z_m=self.floating.z_m + top_m)
        states = [forces(pitched(self._body(top_m), touching.pitch_rad), self._springs, touching)]
        for level_m in sorted([*levels, *events], reverse=True):
            if level_m > top_m - 1e-6:
                continue
            if level_m == critical_m and self.stiffness_t_mm is None:
                states.append(self.critical)
            else:
                states.append(self.at(level_m, states[-1].pose))
        return tuple(states)

    def unstable_level_m(self) -> float | None:
        """The level at which B·KM falls to W·KG, so that she needs her bilge blocks."""
        slack_m = self.weight.free_surface_rise_m
        below = next((row for row, state in enumerate(self.states) if state.gm_m < slack_m), None)
        if below is None:
            # A flat bottom keeps its whole waterplane until it leaves the water.
            return self.dry_level_m if self.dry.gm_m < slack_m else None
        if below == 0:
            return self.float_off_level_m
        known = {level_of(state): state for state in self.states[below - 1 : below + 1]}

        def spare_m(level_m: float) -> float:
            return (known.get(level_m) or self.at(level_m, self.states[below].pose)).gm_m - slack_m

        return root(spare_m, min(known), max(known), xtol=1e-4)

    def _body(self, level_m: float | None) -> RigidShip:
        return RigidShip(self.hull, self.weight, level_m, self.density_t_m3)

    @cached_property
    def _springs(self) -> Springs:
        plan = self.plan
        rigid_t_m = self.weight.mass_t / len(plan.x_m) / _RIGID_SQUEEZE_M
        stiffness_t_m = 1000 * self.stiffness_t_mm if self.stiffness_t_mm else rigid_t_m
        return Springs(plan.x_m, plan.keel_m, stiffness_t_m * GRAVITY_M_S2, gap_m=-plan.heights_m)


def level_of(state: State) -> float:
    """The water's level; that of the floor in a dry dock."""
    return state.body.water_level_m or 0.0
