"""What the airbag sheets share: their layers, and the ship and its bags seen from the side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from hullgeo.drawing import colours, layers
from hullgeo.drawing.builder.marks import circle_points, corners
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.layers import Layer
from hullgeo.drawing.phrases import capitalised
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.bottom import bottom_of
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import profile_outline
from hullgeo.launch.airbags.model.ground import DEEP_M, Ground
from hullgeo.launch.airbags.result import AirbagResult, BagAtRest, LowPoint
from hullgeo.supports.airbag import contact_width_m
from hullgeo.supports.pose import Pose

# Scripts count on AIRBAGS holding the plan's block references and nothing else.
AIRBAGS = Layer("AIRBAGS", colours.BLUE, 0.35)
BAG_VIEWS = Layer("BAG-VIEWS", colours.BLUE, 0.25, fill="#a9cdea")
CONTACT = Layer("CONTACT-PATCHES", "#5b9bd0", 0.09, fill="#a9cdea")
NUMBERS = Layer("BAG-NUMBERS", colours.BLUE, 0.18)
FLAT_OF_BOTTOM = Layer("BOTTOM-FLAT", colours.GREY, 0.25)
BOTTOM = Layer("BOTTOM", colours.GREY, 0.25, "DASHED")
KEEP_OUT = Layer("KEEP-OUT", colours.PURPLE, 0.25, "DASHED", fill="#e9def5")
BLOCKS = replace(layers.SUPPORTS, name="BUILDING-BLOCKS", weight_mm=0.18)
END_CONES = Layer("END-CONES", colours.BLUE, 0.18)
LIFTING_BAGS = Layer("LIFTING-BAGS", colours.BLUE, 0.18, "DASHDOT")
CRADLES = replace(layers.STRUCTURE, name="CRADLES", weight_mm=0.25)
FRAMES = Layer("FRAME-NUMBERS", colours.GREY, 0.13)
PLATFORM = replace(layers.STRUCTURE, name="PLATFORM", weight_mm=0.25, fill="#e6d3b3")
RIGGING = Layer("RIGGING", colours.INK, 0.25)
# A cone narrows to its end fitting, which is about this share of the bag's diameter.
_CONE_TIP = 0.12
# A cradle is drawn at least this deep.
CRADLE_DEPTH_M = 0.3
# A flat bag is drawn this share of its diameter thick, to be seen.
_FLAT_BAG = 0.1
_BURIED = "#f0a8a8"


@dataclass(frozen=True)
class Site:
    """A result that has a hull to draw."""

    result: AirbagResult
    hull: Hull
    ground: Ground
    pose: Pose

    @classmethod
    def of(cls, result: AirbagResult) -> "Site":
        if result.hull is None or result.ground is None or result.pose is None or not result.bags:
            raise ValueError("a result from particulars alone has no arrangement to draw")
        return cls(result, result.hull, result.ground, result.pose)

    @property
    def carrying(self) -> list[BagAtRest]:
        return [bag for bag in self.result.bags if not bag.waiting]

    @property
    def waiting(self) -> list[BagAtRest]:
        return [bag for bag in self.result.bags if bag.waiting]

    @property
    def berth_level_m(self) -> float | None:
        """The water with the ship at rest."""
        launch = self.result.launch
        return launch.steps[0].water_level_m if launch else None

    @cached_property
    def laid_from_m(self) -> dict[int, float]:
        """For each place of a launch that a freed bag fills, the travel at which that is free."""
        launch = None if self.result.haul else self.result.launch
        exits = launch.fates if launch else ()
        return {each.reused_as: each.free_travel_m or 0.0 for each in exits if each.reused_as}

    def frame(self, x_m: float) -> str | None:
        return self.result.frames.name(x_m) if self.result.frames else None

    def on_ramp(self, along_m: Sequence[float]) -> Floats:
        """Rows of yard (x, z)."""
        return np.column_stack(self.ground.point(np.array(along_m, dtype=float)))

    def standing_at(self, along_m: Sequence[float]) -> list[Pose]:
        """Poses that stand a shape on the ramp, square to it."""
        tilts = self.ground.tilt_rad(np.array(along_m, dtype=float))
        return [Pose(*place) for place in np.column_stack([self.on_ramp(along_m), tilts]).tolist()]

    def is_too_low(self, point: LowPoint) -> bool:
        return point.clearance_m < self.result.inputs.min_clearance_m - 1e-9

    def is_over_rating(self, number: int, pressure_kpa: float) -> bool:
        return pressure_kpa > self.result.bags[number - 1].rated_pressure_kpa * (1 + 1e-9)

    @cached_property
    def cradles_in_profile(self) -> shapely.Geometry:
        boxes = [
            shapely.box(c.from_m, c.bottom_m, c.to_m, self._cradle_top_m(c.from_m, c.to_m))
            for c in self.result.cradles
        ]
        return shapely.union_all(boxes)

    def _cradle_top_m(self, from_m: float, to_m: float) -> float:
        keel_m = bottom_of(self.hull).keel_at(np.linspace(from_m, to_m, 20))
        return float(keel_m[keel_m < self.hull.depth_m].max(initial=0.0)) + CRADLE_DEPTH_M


def cone(diameter_m: float, length_m: float) -> Floats:
    """An end cone as rows of (across the axis from it, along the axis from the bag's end)."""
    half_m = diameter_m / 2
    side = np.array([(half_m, 0.0), (_CONE_TIP * half_m, length_m)])
    return np.vstack([side, side[::-1] * (-1, 1)])


def posed(points: Floats, pose: Pose) -> Floats:
    return np.column_stack(pose.to_yard(points[:, 0], points[:, 1]))


def ship_in_yard(hull: Hull, pose: Pose) -> shapely.Geometry:
    return shapely.transform(profile_outline(hull), lambda points: posed(points, pose))


def _draw_ship(view: View, site: Site, pose: Pose) -> None:
    """The profile, with the fittings that hang below it."""
    for zone in site.result.keep_out:
        if zone.lowest_m is not None:
            top_m = max(zone.lowest_m, 0.0) + site.hull.depth_m / 2
            box = corners((zone.from_m, zone.lowest_m, zone.to_m, top_m))
            below = shapely.Polygon(box).difference(profile_outline(site.hull))
            view.shape(shapely.transform(below, lambda xy: posed(xy, pose)), KEEP_OUT, fill=True)
    cradles = shapely.transform(site.cradles_in_profile, lambda xy: posed(xy, pose))
    view.shape(cradles, CRADLES, fill=True)
    view.shape(ship_in_yard(site.hull, pose), layers.HULL, fill=True)


def bag_ring(diameter_m: float, height_m: float) -> Floats:
    """A bag end on, standing on the origin: two flats between half circles, of constant girth."""
    radius_m = min(max(height_m, _FLAT_BAG * diameter_m), diameter_m) / 2
    half_m = contact_width_m(diameter_m, 2 * radius_m) / 2
    ends = [circle_points((side * half_m, radius_m), radius_m, -side / 4, 0.5) for side in (1, -1)]
    return np.vstack(ends)


def draw_bag(
    view: View,
    site: Site,
    number: int,
    foot: Pose,
    height_m: float,
    pressure_kpa: float,
    travel_m: float = 0.0,
) -> None:
    """foot: the ground under the bag, and its slope.

    A bag under load is shaded, and one that is still to be carried round is dashed.
    """
    diameter_m = site.result.bags[number - 1].diameter_m
    ring = posed(bag_ring(diameter_m, height_m), foot)
    if site.is_over_rating(number, pressure_kpa):
        view.shape(ring, replace(layers.FAILED, weight_mm=0.25), fill=colours.RED)
    elif travel_m < site.laid_from_m.get(number, 0.0):
        view.shape(ring, layers.HIDDEN)
    else:
        view.shape(ring, BAG_VIEWS, fill=bool(height_m < diameter_m))


def draw_site(
    view: View,
    site: Site,
    pose: Pose,
    span_m: tuple[float, float],
    floor_m: float,
    level_m: float | None,
    named: bool = True,
) -> None:
    """Ship, ground and water between two yard x. A bed deeper than the floor is left out."""
    (from_m, to_m), line = span_m, site.ground.outline_m
    x_m = np.array([from_m, *line[(line[:, 0] > from_m) & (line[:, 0] < to_m), 0], to_m])
    surface = np.column_stack([x_m, site.ground.elevation_m(x_m)])
    top_m = max(surface[:, 1].max(), level_m or 0.0) + 1.0
    water = shapely.Polygon()
    if level_m is not None and surface[:, 1].min() < level_m:
        sky = shapely.Polygon([*surface, (to_m, top_m), (from_m, top_m)])
        water = sky.intersection(shapely.box(from_m, min(floor_m, level_m - 0.5), to_m, level_m))
    view.shape(water, layers.WATER, fill=True, outline=False)
    _draw_ship(view, site, pose)
    earth = shapely.Polygon([*surface, (to_m, 2 * DEEP_M), (from_m, 2 * DEEP_M)])
    buried = shapely.make_valid(ship_in_yard(site.hull, pose)).intersection(earth)
    view.shape(buried, layers.FAILED, fill=_BURIED)
    if level_m is not None and not water.is_empty:
        sea_m, shore_m = water.bounds[::2][:: -int(site.ground.seaward)]
        view.water(sea_m, shore_m, level_m, f"Water {level_m:+z.2f} m" if named else "")
    if bare := site.ground.bare:
        x_m = np.union1d(x_m, np.clip(bare.outline_m[:, 0], from_m, to_m))
        top = np.column_stack([x_m, site.ground.elevation_m(x_m)])
        surface = np.column_stack([x_m, bare.elevation_m(x_m)])
        platform = shapely.Polygon([*top, (to_m, floor_m), (from_m, floor_m)]).buffer(0)
        under = shapely.Polygon([*surface, (to_m, 2 * DEEP_M), (from_m, 2 * DEEP_M)])
        view.shape(platform.difference(under.buffer(1e-3)), PLATFORM, fill=True)
        if named:
            view.key("Platform", PLATFORM, fill=True)
    shown = shapely.clip_by_rect(shapely.LineString(surface), from_m - 1, floor_m, to_m + 1, top_m)
    for part in shapely.get_parts(shown):
        view.ground(shapely.get_coordinates(part))


def draw_low_point(view: View, site: Site, pose: Pose, point: LowPoint) -> None:
    """A red flag where the clearance fails."""
    name = capitalised(point.part)
    text = f"{name} at x = {point.x_m:.1f} m: clearance {point.clearance_m * 1000:z.0f}"
    text += f"\nFAILS: the minimum is {site.result.inputs.min_clearance_m * 1000:.0f}"
    view.flag(pose.to_yard(point.x_m, point.z_m), text)
