"""Where each bag of a haul is at any travel.

A bag under the hull rolls half as far as the ship, so one number fixes its whole path: the place
on the ship that it has, or would have had, at the berth. Places are measured toward the ship's
landward end.
"""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.bottom import NO_HULL_M
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.positions import in_zone
from hullgeo.launch.airbags.run.rolling import Rolling, Snapshot, Status


@dataclass(frozen=True, eq=False)
class Rows:
    """berth_m: each bag's place at the berth, had it stayed under the hull."""

    case: Case
    berth_m: Floats
    diameters_m: Floats

    @classmethod
    def of(cls, rolling: Rolling) -> "Rows":
        """A bag of the layout that the hull does not touch lies where it came free."""
        case, layout, start = rolling.case, rolling.layout, rolling.start
        place_m = -case.ground.seaward * layout.x_m
        exits_m = {size: exit_m(case, start, size) for size in set(layout.diameters_m.tolist())}
        left_m = np.array([exits_m[size] for size in layout.diameters_m.tolist()])
        freed = (start.status != Status.ROLLING) & (place_m < left_m)
        return cls(case, np.where(freed, (place_m + left_m) / 2, place_m), layout.diameters_m)

    def x_m(self, travel_m: Floats | float) -> Floats:
        return -self.case.ground.seaward * (self.berth_m + travel_m / 2)

    def gaps_m(self, now: Snapshot, travel_m: Floats | float) -> Floats:
        """Between ramp and keel at each bag's place, with the ship lying as she does now.

        NO_HULL_M where no bag can go in: off the ramp, at the hull's very end, or in a zone.
        """
        case, hull, x_m = self.case, self.case.body.hull, self.x_m(travel_m)
        half_m = math.pi / 4 * self.diameters_m
        fits = case.along_m(x_m) + travel_m + half_m <= case.ground.end_m
        fits &= (x_m > hull.low_m[0] + half_m) & (x_m < hull.high_m[0] - half_m)
        for zone in case.inputs.keep_out:
            fits &= ~in_zone(x_m, zone, float(self.diameters_m.max()))
        return np.where(fits, _gaps_m(case, now, x_m), NO_HULL_M)


def exit_m(case: Case, berth: Snapshot, diameter_m: float) -> float:
    """The seaward-most place at which a bag still touches the ship at the berth."""
    x_m = case.bottom.x_m
    touched = x_m[_gaps_m(case, berth, x_m) < diameter_m]
    return float((-case.ground.seaward * (touched if len(touched) else x_m)).min())


def _gaps_m(case: Case, now: Snapshot, x_m: Floats) -> Floats:
    ground = case.ground.point(case.along_m(x_m, now.travel_m))
    return case.bottom.keel_at(x_m) - now.pose.to_ship(*ground)[1]
