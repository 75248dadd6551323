"""Everything that a layout is tried against."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.bottom import NO_HULL_M, Bottom
from hullgeo.geometry.hull import Hull
from hullgeo.launch.airbags.inputs import Airbags, Cradle, KeepOut, Ramp
from hullgeo.launch.airbags.model.clearance import Underside, WatchedSections
from hullgeo.launch.airbags.model.cradles import bottom_with, fitted
from hullgeo.launch.airbags.model.ground import Ground
from hullgeo.launch.airbags.model.memory import remembered
from hullgeo.launch.airbags.model.strips import StripCutter
from hullgeo.ship.model import Ship
from hullgeo.strength.limits import GirderLimits
from hullgeo.supports.balance import RigidShip, Track
from hullgeo.supports.pose import Pose
from hullgeo.supports.water import section_buoyancy
from hullgeo.waivers import Waiver

# ½ ρ C of the wind on a ship's side: the 504 Pa at 26 m/s of IMO's weather criterion.
_WIND_KPA_S2_M2 = 0.504 / 26**2
# Of the length of its middle part. A keel that was traced from a drawing wavers a little.
_STRAIGHT_KEEL = 0.003
_MIRRORED_M = 0.002


class BottomSurvey:
    """What the bags meet: the bottom with its cradles and fittings. Cases share it."""

    def __init__(self, hull: Hull, cradles: tuple[Cradle, ...], zones: tuple[KeepOut, ...]) -> None:
        self.cradles = fitted(hull, cradles)
        self.bottom = bottom_with(hull, self.cradles)
        self.sections = WatchedSections(self.bottom, zones)
        self.strips = StripCutter(self.bottom)
        z_m, y_m = np.minimum(self.bottom.z_m[::20], hull.high_m[2]), self.bottom.y_m
        self.symmetric = (
            abs(y_m[0] + y_m[-1]) < _MIRRORED_M
            and float(np.abs(z_m - z_m[:, ::-1]).mean()) < _MIRRORED_M
            and all(not zone.y_m or not sum(zone.y_m) for zone in zones)
        )


def _surveys(_: Hull) -> dict[object, BottomSurvey]:
    return {}


@dataclass(frozen=True, eq=False, kw_only=True)
class Case:
    """The ship, the ground and the user's wishes. With no ramp, the ground is level and dry.

    ship: as the project gives her. body: with her cradles, her liquids run to the ramp's slope,
    and whatever a what-if case changes. tide_m: low and high water, if known.
    surveyed: her weight comes from a draught survey.
    """

    ship: Ship
    body: RigidShip
    inputs: Airbags
    ground: Ground
    lpp_m: float
    beam_m: float
    block_coefficient: float
    ramp: Ramp | None = None
    waivers: tuple[Waiver, ...] = ()
    tide_m: tuple[float, float] | None = None
    surveyed: bool = False

    @property
    def limits(self) -> GirderLimits:
        return self.ship.limits

    @cached_property
    def survey(self) -> BottomSurvey:
        known, fixtures = (
            self.body.hull.derived(_surveys),
            (self.inputs.cradles, self.inputs.keep_out),
        )
        if fixtures not in known:
            known[fixtures] = BottomSurvey(self.body.hull, *fixtures)
        return known[fixtures]

    @property
    def bottom(self) -> Bottom:
        return self.survey.bottom

    @property
    def underside(self) -> Underside:
        return Underside(self.survey.sections, self.ground)

    def covers(self, x_m: float) -> bool:
        """Whether this x lies between the hull's ends."""
        return self.body.hull.low_m[0] <= x_m <= self.body.hull.high_m[0]

    def waives(self, key: str) -> bool:
        return any(waiver.check == key for waiver in self.waivers)

    def wind_knm(self, speed_m_s: float) -> float:
        """The wind's moment about the keel. All her side is taken as dry, which is safe afloat."""
        if not speed_m_s:
            return 0.0
        table, above = section_buoyancy(self.body.hull), self.ship.stability.windage
        side_m3 = table.side_m2 @ (table.levels_m - self.keel_m)
        side_m3 += above.area_m2 * (above.z_m - self.keel_m) if above else 0.0
        return _WIND_KPA_S2_M2 * speed_m_s**2 * float(side_m3)

    @property
    def ends(self) -> tuple[str, str]:
        """The names of the seaward end and of the landward end."""
        return ("stern", "bow") if self.ground.seaward < 0 else ("bow", "stern")

    @cached_property
    def midship_m(self) -> float:
        hull = self.body.hull
        inside = hull.low_m[0] < self.lpp_m / 2 < hull.high_m[0]
        return self.lpp_m / 2 if inside else (hull.low_m[0] + hull.high_m[0]) / 2

    @cached_property
    def keel_m(self) -> float:
        """The keel's height above the baseline at midship."""
        height_m = float(self.bottom.keel_at(np.array([self.midship_m]))[0])
        return height_m if abs(height_m) > 0.002 else 0.0

    @cached_property
    def keel_rise(self) -> float:
        """The slope of a straight, raked keel; the ship lies with that parallel to the ground."""
        count = len(self.bottom.x_m)
        middle = slice(count // 5, -count // 5)
        x_m, z_m = self.bottom.x_m[middle], self.bottom.lowest_m[middle]
        slope = float(np.median(np.diff(z_m) / np.diff(x_m)))
        off_m = z_m - slope * x_m
        straight = np.mean(np.abs(off_m - np.median(off_m)) < _STRAIGHT_KEEL * np.ptp(x_m)) > 0.7
        return slope if straight and abs(slope) > 0.002 and z_m.max() < NO_HULL_M else 0.0

    def along_m(self, x_m: Floats, travel_m: float = 0.0) -> Floats:
        """The places on the ramp that lie under these x of the ship."""
        return travel_m + self.ground.seaward * x_m

    @cached_property
    def ends_m(self) -> Floats:
        """`along` of the landward and of the seaward end at the start."""
        hull = self.body.hull
        return np.sort(self.ground.seaward * np.array([hull.low_m[0], hull.high_m[0]]))

    @remembered
    def track(self, travel_m: float) -> tuple[Track, tuple[float, float]]:
        """The chord of the ramp under the ship, and its point under the centre of gravity."""
        centre_m = np.array([travel_m + self.ground.seaward * self.body.weight.lcg_m])
        (tilt_rad,), (x_m,), (z_m,) = self.ground.chords(travel_m + self.ends_m[:, None], centre_m)
        return Track(float(tilt_rad)), (float(x_m), float(z_m))

    def pose_on(
        self,
        track: Track,
        foot_m: tuple[float, float],
        height_m: float,
        pitch_rad: float,
        heel_rad: float = 0.0,
    ) -> Pose:
        """With the baseline under the centre of gravity this high above its point of the track."""
        at_m = Pose(*foot_m, track.tilt_rad).to_yard(0.0, height_m)
        return Pose.placing((self.body.weight.lcg_m, 0.0), at_m, pitch_rad, heel_rad)

    @remembered
    def level_pose(self, gap_m: float, trim_rad: float = 0.0) -> Pose:
        """At the start, with the keel this far above its highest ground.

        The keel has the given keel_slope, or else falls toward the water by trim_rad more than
        the ramp does. Across the ship she lies parallel to the ground.
        """
        (track, foot_m), ground, slope = self.track(0.0), self.ground, self.inputs.keel_slope
        keel_rad = track.tilt_rad - ground.seaward * trim_rad
        if slope is not None:
            keel_rad = -ground.seaward * math.atan(slope)
        pitch_rad = keel_rad - math.atan(self.keel_rise)
        along_m = np.minimum(self.along_m(self.bottom.x_m[::20]), ground.end_m)
        ground_m = self.pose_on(track, foot_m, 0.0, pitch_rad).to_ship(*ground.point(along_m))
        keel_m = self.keel_m + self.keel_rise * (ground_m[0] - self.midship_m)
        height_m = gap_m + float((ground_m[1] - keel_m).max())
        return self.pose_on(track, foot_m, height_m, pitch_rad, ground.cross_fall_rad)

    def ground_under(self, pose: Pose, x_m: Floats) -> Floats:
        """The ramp's height above the baseline under these x, at the start."""
        return pose.to_ship(*self.ground.point(self.along_m(x_m)))[1]
