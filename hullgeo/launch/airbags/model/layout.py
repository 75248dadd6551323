"""A layout of bags, and the air that holds the ship at a given height on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.geometry.bottom import NO_HULL_M
from hullgeo.launch.airbags.inputs import Hold
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.supports.airbag import Cushions, round_volume_m3, strips_covered
from hullgeo.supports.balance import Loads, forces
from hullgeo.supports.pose import Pose

# A bag that waits must be round, or no gauge can tell how much air it holds.
MIN_WAITING_KPA = 5.0


@dataclass(frozen=True, eq=False)
class Layout:
    """The bags at the start, aft to forward. Bag number n is at index n − 1.

    diameter_m, length_m: of every bag, or the maxima where sizes_m gives a row for each.
    kinds: the type of each bag that has its own. holds: the stops on the winch.
    flat: for each bag that starts flat, by index, the travel at which it is inflated, and the
    gauge pressure that it is then pumped to; None for its fill.
    """

    diameter_m: float
    length_m: float
    arrangement: str
    x_m: Floats
    y_m: Floats
    fill_kpa: Floats
    sizes_m: Floats | None = None
    kinds: Mapping[int, BagType] = field(default_factory=dict)
    flat: Mapping[int, tuple[float, float | None]] = field(default_factory=dict)
    holds: tuple[Hold, ...] = ()

    def __len__(self) -> int:
        return len(self.x_m)

    @cached_property
    def diameters_m(self) -> Floats:
        return np.full(len(self), self.diameter_m) if self.sizes_m is None else self.sizes_m[:, 0]

    @cached_property
    def lengths_m(self) -> Floats:
        return np.full(len(self), self.length_m) if self.sizes_m is None else self.sizes_m[:, 1]

    @cached_property
    def is_flat(self) -> Mask:
        return np.isin(np.arange(len(self)), list(self.flat))

    @cached_property
    def stops_m(self) -> list[float]:
        """Each travel at which the ship stops on the winch."""
        return sorted(
            {*(hold.travel_m for hold in self.holds), *(at for at, _ in self.flat.values())}
        )

    @cached_property
    def symmetric(self) -> bool:
        """True if it is its own mirror image, and stays so."""
        when = [self.flat.get(bag, (-1.0, None)) for bag in range(len(self))]
        pumped = [
            [
                (at, one.pressure_kpa)
                for at, hold in enumerate(self.holds)
                for one in hold.bags
                if one.number == bag + 1
            ]
            for bag in range(len(self))
        ]
        others = [
            *zip(
                self.x_m.tolist(),
                self.fill_kpa.round(2).tolist(),
                self.diameters_m.tolist(),
                self.lengths_m.tolist(),
                when,
                map(tuple, pumped),
                strict=True,
            )
        ]
        port, starboard = (
            set(zip((side * self.y_m).tolist(), others, strict=True)) for side in (1, -1)
        )
        return port == starboard

    def only(self, kept: Mask) -> "Layout":
        """These bags at the start, without the holds."""
        old = list(enumerate(np.flatnonzero(kept).tolist()))
        return replace(
            self,
            x_m=self.x_m[kept],
            y_m=self.y_m[kept],
            fill_kpa=self.fill_kpa[kept],
            sizes_m=None if self.sizes_m is None else self.sizes_m[kept],
            kinds={new: self.kinds[bag] for new, bag in old if bag in self.kinds},
            flat={new: self.flat[bag] for new, bag in old if bag in self.flat},
            holds=(),
        )

    def cushions(self, case: Case) -> Cushions:
        """All the bags at the start, with their air at the temperature it was filled at."""
        bottom, along_m = case.bottom, case.along_m(self.x_m)
        under_m = bottom.across(self.x_m)
        under_m[self.is_flat] = NO_HULL_M
        return Cushions(
            body=case.body,
            diameter_m=self.diameters_m,
            length_m=self.lengths_m,
            x_m=self.x_m,
            strips_y_m=bottom.y_m,
            covered_m=strips_covered(bottom, self.y_m, self.lengths_m),
            under_m=under_m,
            ground_m=case.ground.point(along_m),
            tilt_rad=case.ground.tilt_rad(along_m),
            gas_kpa=self.fill_kpa + ATMOSPHERE_KPA,
            gas_m3=round_volume_m3(self.diameters_m, self.lengths_m),
            exponent=1.0,
            cross_fall_rad=case.ground.cross_fall_rad,
        )


def filled(
    case: Case,
    layout: Layout,
    pose: Pose,
    *,
    even_air: bool,
    sealed: Mask | None = None,
    gauge_kpa: Floats | None = None,
) -> Layout:
    """The layout with the fills that balance the ship in this pose.

    Either the pressure under the ship is even, which keeps the highest one low, or the air is,
    which suits bags that go on to roll under other sections. Both vary linearly along the ship,
    and from line to line, as far as her centre of gravity demands.
    sealed: bags that keep their fill. gauge_kpa: the pressure of each other bag, or NaN.
    """
    cushions = layout.cushions(case)
    bags = cushions.squeeze(pose)
    swell = cushions.gas_m3 / bags.volume_m3
    given_kpa = np.full(len(layout), np.nan)
    if gauge_kpa is not None:
        given_kpa = gauge_kpa + ATMOSPHERE_KPA - bags.outside_kpa
    if sealed is not None:
        given_kpa[sealed] = bags.pressure_kpa[sealed]
    free = np.isnan(given_kpa)
    if even_air:
        gain, offset_kpa = swell, ATMOSPHERE_KPA * swell - bags.outside_kpa
    else:
        gain, offset_kpa = np.ones(len(layout)), np.zeros(len(layout))
    # No bag under the hull is left slack: its gauge must show that it holds its air.
    mean_kpa = case.body.weight_kn / max(float(bags.area_m2.sum()), 1e-9)
    base_kpa = np.where(free, min(MIN_WAITING_KPA, mean_kpa / 10), given_kpa)
    gain, above_kpa = gain * free, (offset_kpa - base_kpa) * free
    weight, hull = case.body.weight, case.body.hull
    lean, track_rad = cushions.tilt_rad - pose.pitch_rad, case.track(0.0)[0].tilt_rad
    lever_m = np.cos(lean) * (layout.x_m - weight.lcg_m) + np.sin(lean) * (
        bags.contact_m - weight.vcg_m
    )
    levers = [np.cos(cushions.tilt_rad - track_rad), lever_m / hull.length_m]
    if np.ptp(layout.y_m) > 0:
        side_m = pose.heeled(bags.contact_y_m - weight.tcg_m, bags.contact_m - weight.vcg_m)[0]
        levers.append(side_m / hull.beam_m)
    terms = bags.area_m2 * np.array([gain, above_kpa, base_kpa])
    level_kpa = _carrying(case, pose, np.array(levers), terms)
    pressure_kpa = base_kpa + np.maximum(gain * level_kpa + above_kpa, 0.0)
    fill_kpa = (pressure_kpa + bags.outside_kpa) / swell - ATMOSPHERE_KPA
    touched = bags.area_m2 > 0
    usual_kpa = np.average(fill_kpa, weights=bags.area_m2) if touched.any() else 0.0
    fill_kpa[~touched & free] = max(round(usual_kpa), MIN_WAITING_KPA)
    fill_kpa = np.round(fill_kpa, 3)
    if sealed is not None:
        fill_kpa[sealed] = layout.fill_kpa[sealed]
    return replace(layout, fill_kpa=fill_kpa)


def _carrying(case: Case, pose: Pose, levers: Floats, terms: Floats) -> Floats:
    """The level, linear in the levers, at which base + max(0, gain × level + offset) carries her.

    levers: rows for heave, pitch and perhaps heel. terms: the rows gain in m², and offset and
    base in kN.
    """
    gain_m2, offset_kn, base_kn = terms
    none, hull = np.empty(0), case.body.hull
    unheld = forces(case.body, lambda _: Loads(none, none, none, none), pose, case.track(0.0)[0])
    calm_knm = unheld.heel_knm - case.body.wind_knm
    left = np.array([unheld.heave_kn, unheld.pitch_knm / hull.length_m, calm_knm / hull.beam_m])
    needed = -left[: len(levers)] - levers @ base_kn
    bearing = gain_m2 > 0
    level = np.zeros_like(gain_m2)
    while bearing.any():
        matrix = (levers * gain_m2 * bearing) @ levers.T
        level = np.linalg.lstsq(matrix, needed - levers @ (offset_kn * bearing))[0] @ levers
        pulling = bearing & (gain_m2 * level + offset_kn < 0)
        bearing &= ~pulling
        if not pulling.any() or len(np.unique(levers[1, bearing].round(3))) < 2:
            break
    return level
