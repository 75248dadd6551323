"""A hull's sections, waterlines and buttocks with their properties, for scripts."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.arguments import require_finite
from hullgeo.brief import Brief
from hullgeo.errors import InputError
from hullgeo.geometry import slicing
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cuts import tolerance_m
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.section_integrals import integrals_below


@dataclass(frozen=True)
class HullSection(Brief):
    """A section across the hull, both sides, up to draft_m. Its names are those of Bonjean's table.

    moment_m3, inertia_m4: the first and second moments of area about the baseline.
    centroid_inertia_m4: the second moment about the level axis through the centroid.
    centreline_inertia_m4: the second moment about the centreline.
    girth_m: the length of the outline, without the waterline.
    outline: a shapely region in (y, z). The centroid of a dry section is NaN.
    """

    x_m: float
    draft_m: float | None
    area_m2: float
    centroid_y_m: float
    centroid_z_m: float
    moment_m3: float
    inertia_m4: float
    centroid_inertia_m4: float
    centreline_inertia_m4: float
    girth_m: float
    outline: BaseGeometry


@dataclass(frozen=True)
class HullWaterline(Brief):
    """A level waterplane. Length and beam are overall.

    transverse_inertia_m4, longitudinal_inertia_m4: the second moments of area about the axes
    through the centroid, which resist heel and trim. outline: a shapely region in (x, y).
    """

    z_m: float
    area_m2: float
    centroid_x_m: float
    centroid_y_m: float
    transverse_inertia_m4: float
    longitudinal_inertia_m4: float
    length_m: float
    beam_m: float
    outline: BaseGeometry


@dataclass(frozen=True)
class HullButtock(Brief):
    """A section along the hull at y_m to port. outline: a shapely region in (x, z)."""

    y_m: float
    area_m2: float
    centroid_x_m: float
    centroid_z_m: float
    outline: BaseGeometry


def section_of(hull: Hull, x_m: float, draft_m: float | None) -> HullSection:
    _require_on_hull(hull, 0, x_m)
    top_m = hull.high_m[2] + 1.0 if draft_m is None else draft_m
    require_finite(draft_m=top_m)
    table = integrals_below(slicing.section_edges(hull, x_m), np.array([top_m]), tolerance_m(hull))
    area, moment, side_moment, inertia, side_inertia, girth, _ = table[:, 0].tolist()
    (_, y0, z0), (_, y1, _) = hull.low_m, hull.high_m
    below = shapely.box(y0 - 1, min(z0, top_m) - 1, y1 + 1, top_m)
    parts = shapely.get_parts(slicing.section(hull, x_m).intersection(below))
    return HullSection(
        x_m=float(x_m),
        draft_m=None if draft_m is None else float(draft_m),
        area_m2=area,
        centroid_y_m=side_moment / area if area else math.nan,
        centroid_z_m=moment / area if area else math.nan,
        moment_m3=moment,
        inertia_m4=inertia,
        centroid_inertia_m4=inertia - moment**2 / area if area else 0.0,
        centreline_inertia_m4=side_inertia,
        girth_m=girth,
        # A face that only touches the waterline leaves a line, which is no part of the section.
        outline=shapely.union_all(parts[shapely.area(parts) > 0]) if area else shapely.Polygon(),
    )


def waterline_of(hull: Hull, z_m: float) -> HullWaterline:
    _require_on_hull(hull, 2, z_m)
    outline = slicing.waterline(hull, WaterPlane(z_m))
    x_m, y_m = _centroid(outline)
    x0, y0, x1, y1 = (0.0,) * 4 if outline.is_empty else outline.bounds
    along, across = _central_inertias(outline).tolist()
    return HullWaterline(
        float(z_m), outline.area, x_m, y_m, across, along, x1 - x0, y1 - y0, outline
    )


def buttock_of(hull: Hull, y_m: float) -> HullButtock:
    _require_on_hull(hull, 1, y_m)
    outline = slicing.buttock(hull, y_m)
    return HullButtock(float(y_m), outline.area, *_centroid(outline), outline)


def _require_on_hull(hull: Hull, axis: int, at_m: float) -> None:
    name = f"{'xyz'[axis]}_m"
    require_finite(**{name: at_m})
    low_m, high_m, near_m = hull.low_m[axis], hull.high_m[axis], tolerance_m(hull)
    if not low_m - near_m <= at_m <= high_m + near_m:
        raise InputError(
            f"{name} = {at_m:g}",
            f"this is outside the hull, which runs from {low_m:.3f} to {high_m:.3f} m",
            "Give a position within that range, in metres and ship axes.",
        )


def _centroid(region: BaseGeometry) -> tuple[float, float]:
    return (math.nan, math.nan) if region.is_empty else (region.centroid.x, region.centroid.y)


def _central_inertias(region: BaseGeometry) -> Floats:
    """∫u² dA and ∫v² dA from the centroid, by Green's theorem."""
    total = np.zeros(2)
    for ring in slicing.rings(shapely.orient_polygons(region)):
        points = ring - _centroid(region)
        a, b = points[:-1], points[1:]
        total += (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) @ (a * a + a * b + b * b) / 12
    return total
