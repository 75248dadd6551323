"""A layout of bags, and the air that holds the ship at a given height on it."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.model.case import Case
from hullgeo.supports.airbag import Cushions, round_volume_m3, strips_covered
from hullgeo.supports.balance import Loads, forces
from hullgeo.supports.pose import Pose

# A bag that waits must be round, or no gauge can tell how much air it holds.
LEAST_WAITING_KPA = 5.0


@dataclass(frozen=True, eq=False)
class Layout:
    """The bags at the start, aft to forward. Bag number n is at index n − 1."""

    diameter_m: float
    length_m: float
    arrangement: str
    x_m: Floats
    y_m: Floats
    fill_kpa: Floats

    def __len__(self) -> int:
        return len(self.x_m)

    def only(self, kept: Mask) -> "Layout":
        return replace(self, x_m=self.x_m[kept], y_m=self.y_m[kept], fill_kpa=self.fill_kpa[kept])

    def cushions(self, case: Case) -> Cushions:
        """All the bags at the start, with their air at the temperature it was filled at."""
        bottom, along_m = case.bottom, case.along_m(self.x_m)
        return Cushions(
            body=case.body,
            diameter_m=self.diameter_m,
            length_m=self.length_m,
            x_m=self.x_m,
            strips_y_m=bottom.y_m,
            covered_m=strips_covered(bottom, self.y_m, self.length_m),
            under_m=bottom.across(self.x_m),
            ground_m=case.ground.point(along_m),
            tilt_rad=case.ground.tilt_rad(along_m),
            gas_kpa=self.fill_kpa + ATMOSPHERE_KPA,
            gas_m3=np.full(len(self), round_volume_m3(self.diameter_m, self.length_m)),
            exponent=1.0,
        )


def filled(case: Case, layout: Layout, pose: Pose, *, even_air: bool) -> Layout:
    """The layout with the fills that balance the ship in this pose.

    Either the pressure under the ship is even, which keeps the highest one low, or the air is,
    which suits bags that go on to roll under other sections. Both vary linearly along the ship
    as far as her centre of gravity demands.
    """
    cushions = layout.cushions(case)
    bags = cushions.squeeze(pose)
    swell = cushions.gas_m3 / bags.volume_m3
    if even_air:
        gain, offset_kpa = swell, ATMOSPHERE_KPA * swell - bags.outside_kpa
    else:
        gain, offset_kpa = np.ones(len(layout)), np.zeros(len(layout))
    lever = (layout.x_m - case.body.weight.lcg_m) / case.body.hull.length_m
    # No bag under the hull is left slack: its gauge must show that it holds its air.
    mean_kpa = case.body.weight_kn / max(float(bags.area_m2.sum()), 1e-9)
    least_kpa = min(LEAST_WAITING_KPA, mean_kpa / 10)
    above_kpa = offset_kpa - least_kpa
    level_kpa = _carrying(
        case, pose, lever, bags.area_m2 * np.array([gain, above_kpa, 0 * gain + least_kpa])
    )
    pressure_kpa = least_kpa + np.maximum(gain * level_kpa + above_kpa, 0.0)
    fill_kpa = (pressure_kpa + bags.outside_kpa) / swell - ATMOSPHERE_KPA
    touched = bags.area_m2 > 0
    usual_kpa = np.average(fill_kpa, weights=bags.area_m2) if touched.any() else 0.0
    fill_kpa[~touched] = max(round(usual_kpa), LEAST_WAITING_KPA)
    return replace(layout, fill_kpa=np.round(fill_kpa, 3))


def _carrying(case: Case, pose: Pose, lever: Floats, terms: Floats) -> Floats:
    """a + b·lever, such that the loads least + max(0, gain·(a + b·lever) + offset) carry her.

    terms: the rows gain in m², and offset and least in kN.
    """
    gain_m2, offset_kn, least_kn = terms
    none = np.empty(0)
    unheld = forces(case.body, lambda _: Loads(none, none, none, none), pose, case.track(0.0)[0])
    needed = -np.array([unheld.heave_kn, unheld.pitch_knm / case.body.hull.length_m])
    basis = np.stack([np.ones_like(lever), lever])
    needed -= basis @ least_kn
    bearing = gain_m2 > 0
    level = np.zeros_like(lever)
    for _ in range(len(lever)):
        if len(np.unique(lever[bearing])) < 2:
            break
        matrix = (basis * gain_m2 * bearing) @ basis.T
        level = np.linalg.solve(matrix, needed - basis @ (offset_kn * bearing)) @ basis
        pulling = bearing & (gain_m2 * level + offset_kn < 0)
        if not pulling.any():
            break
        bearing &= ~pulling
    return level
