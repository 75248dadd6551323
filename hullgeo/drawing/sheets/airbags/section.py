"""The midship section, with the bags that lie nearest to it."""

import math

import numpy as np
import shapely
from shapely import affinity

from hullgeo.drawing import layers
from hullgeo.drawing.builder.sheet import Sheet
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.sheets.airbags.parts import (
    BAG_VIEWS,
    CRADLE_DEPTH_M,
    CRADLES,
    END_CONES,
    NUMBERS,
    Site,
    bag_ring,
    cone,
)
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import section
from hullgeo.launch.airbags.result import BagAtRest
from hullgeo.supports.airbag import contact_width_m

# A touching length that is this near to Ld needs no dimension of its own.
_SAME_M = 0.02
_POINTS = 400
_VISIBLE_HEEL_DEG = 0.05


def add_section(sheet: Sheet, site: Site) -> None:
    hull, result = site.hull, site.result
    bags = site.carrying or list(result.bags)
    x_m = min((bag.x_m for bag in bags), key=lambda x_m: abs(x_m - hull.lpp_m / 2))
    row = sorted((bag for bag in bags if bag.x_m == x_m), key=lambda bag: bag.y_m)
    upright = section(hull, x_m)
    if upright.is_empty:
        return
    # The ground is drawn level, so the ship turns by her heel against it.
    cross_fall = result.ramp.cross_fall if result.ramp else 0.0
    heel_deg = result.heel_deg - math.degrees(math.atan(cross_fall))
    region, cradles = (
        affinity.rotate(part, heel_deg, origin=(0, 0))
        for part in (upright, _cradles(site, x_m, upright))
    )
    where = f"frame {site.frame(x_m)}" if result.frames else f"x = {x_m:.2f} m"
    view = sheet.detail(f"Midship section at {where}, looking aft")
    ground_m = float(site.pose.to_ship(*site.on_ramp([row[0].along_ramp_m])[0])[1])
    starboard_m = min(region.bounds[0], row[0].y_m - row[0].length_m / 2 - row[0].end_cone_m)
    port_m = max(region.bounds[2], row[-1].y_m + row[-1].length_m / 2 + row[-1].end_cone_m)
    overrun_m = 0.02 * (port_m - starboard_m)

    view.ground([(starboard_m - overrun_m, ground_m), (port_m + overrun_m, ground_m)])
    tops = [_top([region, cradles], bag, ground_m) for bag in row]
    for bag, top in zip(row, tops, strict=True):
        view.shape([*top, (top[-1, 0], ground_m), (top[0, 0], ground_m)], BAG_VIEWS, fill=True)
        for side, (y_m, z_m) in ((-1, top[0]), (1, top[-1])) if bag.end_cone_m else ():
            outline = cone(z_m - ground_m, bag.end_cone_m)[:, ::-1] * (side, 1)
            view.line(np.add(outline, (y_m, (z_m + ground_m) / 2)), END_CONES)
    view.shape(cradles, CRADLES, fill=True)
    view.shape(region, layers.HULL, fill=True)
    view.line([(0.0, ground_m), (0.0, region.bounds[3] + overrun_m)], layers.CENTRE)
    _dimensions(view, row, tops, ground_m)
    for bag, top in zip(row, tops, strict=True):
        inside = (bag.y_m + bag.length_m / 8, (ground_m + top[:, 1].min()) / 2)
        over = site.is_over_rating(bag.number, bag.pressure_kpa)
        text = f"Bag {bag.number}: {bag.gauge_kpa:.0f} kPa"
        view.label(inside, text, layers.FAILED if over else NUMBERS)
    if abs(heel_deg) < _VISIBLE_HEEL_DEG:
        view.chain([(y_m, region.bounds[3]) for y_m in upright.bounds[::2]], "above")
    else:
        side_name = "starboard" if heel_deg > 0 else "port"
        text = f"Heel {abs(heel_deg):.2f}° to {side_name}"
        text += ", relative to the ground" * bool(cross_fall)
        view.tag((0.0, region.bounds[3] + overrun_m), text)
    _cross_section(sheet, row[0], float(tops[0][:, 1].min()) - ground_m)


def _cradles(site: Site, x_m: float, hull: shapely.Geometry) -> shapely.Geometry:
    """Each from its flat underside up to the hull."""
    parts = []
    for cradle in site.result.cradles:
        if cradle.from_m <= x_m <= cradle.to_m:
            sides_m = cradle.y_m + np.array([-0.5, 0.5]) * cradle.width_m
            hull_m = _lower_edge_m([hull], sides_m)
            top_m = hull_m[np.isfinite(hull_m)].max(initial=cradle.bottom_m + CRADLE_DEPTH_M)
            top_m = min(top_m, cradle.bottom_m + site.hull.depth_m / 2)
            parts.append(shapely.box(sides_m[0], cradle.bottom_m, sides_m[1], top_m))
    return shapely.union_all(parts).difference(hull)


def _cross_section(sheet: Sheet, bag: BagAtRest, height_m: float) -> None:
    """The bag where it is flattest, beside its shape when round."""
    diameter_m = bag.diameter_m
    if not 0.02 * diameter_m < height_m < 0.98 * diameter_m:
        return
    view = sheet.detail(f"Bag {bag.number}, end on", widest_mm=85.0, optional=True)
    half_m = contact_width_m(diameter_m, height_m) / 2
    reach_m = half_m + height_m / 2 + diameter_m / 8
    view.ground([(-reach_m, 0.0), (reach_m, 0.0)])
    view.shape(bag_ring(diameter_m, height_m), BAG_VIEWS, fill=True)
    view.line([(-reach_m, height_m), (reach_m, height_m)], layers.HULL)
    view.circle((0.0, diameter_m / 2), diameter_m / 2, layers.HIDDEN)
    view.dimension((-half_m, 0.0), (half_m, 0.0), "below", "Contact <>")
    view.dimension((-half_m, 0.0), (-half_m, height_m), "left", "H <>")
    view.dimension((0.0, 0.0), (0.0, diameter_m), "right", "D <>")


def _lower_edge_m(regions: list[shapely.Geometry], y_m: Floats) -> Floats:
    """The height of the lowest of these regions at each y; infinite where there is none."""
    rings = shapely.get_rings(shapely.get_parts(regions))
    lines = [shapely.get_coordinates(ring) for ring in rings]
    (y0, z0), (y1, z1) = (np.vstack([xy[part] for xy in lines]).T for part in np.s_[:-1, 1:])
    share = (y_m[:, None] - y0) / np.where(y1 == y0, 1e-12, y1 - y0)
    return np.where((share >= 0) & (share <= 1), z0 + share * (z1 - z0), np.inf).min(axis=1)


def _top(regions: list[shapely.Geometry], bag: BagAtRest, ground_m: float) -> Floats:
    """The bag's upper edge, as rows of (y, z): the ship's underside, or else its own diameter."""
    start_m, end_m = bag.y_m - bag.length_m / 2, bag.y_m + bag.length_m / 2
    # Just either side of each corner, so that a vertical side stays vertical.
    corners_m = np.unique(shapely.get_coordinates(regions)[:, 0])[:, None] + np.array([-1e-6, 1e-6])
    y_m = np.union1d(np.linspace(start_m, end_m, _POINTS), corners_m.clip(start_m, end_m))
    heights_m = np.clip(_lower_edge_m(regions, y_m), ground_m, ground_m + bag.diameter_m)
    return np.column_stack([y_m, heights_m])


def _dimensions(view: View, row: list[BagAtRest], tops: list[Floats], ground_m: float) -> None:
    for bag, top in zip(row, tops, strict=True):
        squash_m = ground_m + bag.diameter_m - top[:, 1]
        weights = np.gradient(top[:, 0]) * squash_m
        lengths = [("Ld <>", bag.contact_length_m, weights)]
        if bag.touching_length_m - bag.contact_length_m > _SAME_M:
            lengths.append(
                ("Touching <>", bag.touching_length_m, np.gradient(top[:, 0]) * (squash_m > 1e-9))
            )
        for text, length_m, share in lengths if weights.sum() > 0 else []:
            y_m = np.average(top[:, 0], weights=share) + np.array([-0.5, 0.5]) * length_m
            view.chain(np.column_stack([y_m, np.interp(y_m, *top.T)]), "below", text)
    ends = [(bag.y_m + side * bag.length_m / 2, ground_m) for bag in row for side in (-1, 1)]
    view.chain(ends, "below")
    lowest = tops[0][tops[0][:, 1].argmin()]
    view.dimension((ends[0][0], ground_m), lowest, "left", "H <>")
    view.dimension(ends[-1], (ends[-1][0], ground_m + row[-1].diameter_m), "right", "D <>")
