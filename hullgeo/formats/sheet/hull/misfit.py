"""Holds the reading against the sheet's own waterlines."""

import numpy as np
import shapely

from hullgeo.formats.sheet.long_views.locating import Located, half_breadths_of
from hullgeo.formats.sheet.reading import WaterlineMisfit
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import rings, waterline

# Per cent of the waterplanes' area, which is about that of the volume.
WARNED_PERCENT = 0.5
REFUSED_PERCENT = 1.0
_ONE_REFUSED_PERCENT = 3.0
_STRIPS = 240


def waterline_misfits(
    hull: Hull, plan: Located, heights_m: dict[int, float]
) -> tuple[WaterlineMisfit, ...]:
    """One row for each height at which the half-breadth plan has a waterline."""
    ends_m = plan.axis.metres(np.array(plan.view.extent))
    x_m = np.linspace(ends_m.min(), ends_m.max(), 2 * _STRIPS + 1)[1::2]
    rows = []
    for z_m in sorted(set(heights_m.values())):
        strokes = [plan.strokes[index] for index in heights_m if heights_m[index] == z_m]
        # A hair lower, as a level deck's edge is a waterline too.
        region = waterline(hull, WaterPlane(z_m - 2e-4 * hull.depth_m))
        if region.is_empty:
            continue
        lofted = np.nan_to_num(np.fmax.reduce([half_breadths_of(r, x_m) for r in rings(region)]))
        drawn = np.fmax.reduce([half_breadths_of(points, x_m) for points in strokes])
        # Where a waterline is closed along the centreline it is no edge of the hull.
        points = np.column_stack([x_m, drawn])[drawn > 0.002 * hull.beam_m]
        if not len(points):
            continue
        apart = shapely.distance(shapely.points(points), region.boundary) * 1000
        area = 100 * float(np.nansum(lofted - drawn) / max(lofted.sum(), 1e-9))
        worst = int(apart.argmax())
        rows.append(
            WaterlineMisfit(
                z_m, float(apart.mean()), float(apart[worst]), float(points[worst, 0]), area
            )
        )
    return tuple(rows)


def misfit_percent(misfits: tuple[WaterlineMisfit, ...]) -> float:
    return float(np.mean([row.area_percent for row in misfits]))


def misfit_text(misfits: tuple[WaterlineMisfit, ...]) -> str:
    worst = max(misfits, key=lambda row: row.worst_mm)
    return (
        f"the lofted hull lies {np.mean([row.mean_mm for row in misfits]):.0f} mm from the "
        f"sheet's {len(misfits)} waterlines on average, at most {worst.worst_mm:.0f} mm (at x = "
        f"{worst.worst_x_m:.1f} m, {worst.height_m:.2f} m up), and its waterplanes differ from "
        f"theirs by {misfit_percent(misfits):+.2f} %"
    )


def is_beyond_belief(misfits: tuple[WaterlineMisfit, ...]) -> bool:
    worst = max(abs(row.area_percent) for row in misfits)
    return abs(misfit_percent(misfits)) > REFUSED_PERCENT or worst > _ONE_REFUSED_PERCENT
