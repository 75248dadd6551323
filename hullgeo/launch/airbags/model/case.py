"""Everything that a layout is tried against."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.bottom import NO_HULL_M, Bottom, bottom_of
from hullgeo.launch.airbags.inputs import Airbags, Ramp
from hullgeo.launch.airbags.model.ground import Ground
from hullgeo.strength.limits import GirderLimits
from hullgeo.supports.balance import RigidShip, Track
from hullgeo.supports.pose import Pose


@dataclass(frozen=True, eq=False, kw_only=True)
class Case:
    """The ship, the ground and the user's wishes. With no ramp, the ground is level and dry."""

    body: RigidShip
    inputs: Airbags
    ground: Ground
    lpp_m: float
    beam_m: float
    block_coefficient: float
    ramp: Ramp | None = None
    limits: GirderLimits = field(default_factory=GirderLimits)
    _tracks: dict[float, tuple[Track, tuple[float, float]]] = field(
        default_factory=dict, init=False
    )

    @cached_property
    def bottom(self) -> Bottom:
        return bottom_of(self.body.hull)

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
        straight = np.mean(np.abs(off_m - np.median(off_m)) < 0.01) > 0.7
        return slope if straight and abs(slope) > 0.002 and z_m.max() < NO_HULL_M else 0.0

    def along_m(self, x_m: Floats, travel_m: float = 0.0) -> Floats:
        """The places on the ramp that lie under these x of the ship."""
        return travel_m + self.ground.seaward * x_m

    def track(self, travel_m: float) -> tuple[Track, tuple[float, float]]:
        """The chord of the ramp under the ship, and its point under the centre of gravity."""
        if travel_m not in self._tracks:
            self._tracks[travel_m] = self._track(travel_m)
        return self._tracks[travel_m]

    def _track(self, travel_m: float) -> tuple[Track, tuple[float, float]]:
        hull, ground = self.body.hull, self.ground
        ends_m = sorted(travel_m + ground.seaward * end[0] for end in (hull.low_m, hull.high_m))
        sea_m = min(ends_m[1], ground.end_m)
        land_m = min(ends_m[0], sea_m - hull.length_m / 4)
        centre_m = travel_m + ground.seaward * self.body.weight.lcg_m
        x_m, z_m = ground.point(np.array([land_m, sea_m, min(centre_m, ground.end_m)]))
        tilt_rad = math.atan((z_m[1] - z_m[0]) / (x_m[1] - x_m[0]))
        beyond_m = ground.seaward * max(centre_m - ground.end_m, 0.0)
        return Track(tilt_rad), (
            float(x_m[2]) + beyond_m * math.cos(tilt_rad),
            float(z_m[2]) + beyond_m * math.sin(tilt_rad),
        )

    def pose_on(
        self, track: Track, foot_m: tuple[float, float], height_m: float, pitch_rad: float
    ) -> Pose:
        """With the baseline under the centre of gravity this high above its point of the track."""
        at_m = Pose(*foot_m, track.tilt_rad).to_yard(0.0, height_m)
        return Pose.placing((self.body.weight.lcg_m, 0.0), at_m, pitch_rad)

    def level_pose(self, gap_m: float) -> Pose:
        """At the start, parallel to the ramp, with the keel this far above its highest ground."""
        track, foot_m = self.track(0.0)
        pitch_rad = track.tilt_rad - math.atan(self.keel_rise)
        x_m = self.bottom.x_m[::20]
        along_m = np.minimum(self.along_m(x_m), self.ground.end_m)
        ground_m = self.pose_on(track, foot_m, 0.0, pitch_rad).to_ship(*self.ground.point(along_m))
        keel_m = self.keel_m + self.keel_rise * (ground_m[0] - self.midship_m)
        return self.pose_on(track, foot_m, gap_m + float((ground_m[1] - keel_m).max()), pitch_rad)

    def ground_under(self, pose: Pose, x_m: Floats) -> Floats:
        """The ramp's height above the baseline under these x, at the start."""
        return pose.to_ship(*self.ground.point(self.along_m(x_m)))[1]
