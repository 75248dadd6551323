"""Bonjean curves: the properties of each section against the draught."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hullgeo.arguments import finite_list
from hullgeo.brief import Brief
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cuts import tolerance_m
from hullgeo.geometry.hull import Hull, require_hull
from hullgeo.geometry.section_integrals import integrals_below
from hullgeo.geometry.slicing import section_edges


@dataclass(frozen=True, eq=False)
class BonjeanCurves(Brief):
    """The immersed part of each section, both sides, as arrays [station][draught].

    moment_m3 and inertia_m4 are about the baseline, centreline_inertia_m4 about the centreline.
    girth_m leaves out the waterline. half_breadth_m is that of the outermost point on the
    waterline. The centroid of a dry section is NaN.
    """

    stations_m: Floats
    drafts_m: Floats
    area_m2: Floats
    moment_m3: Floats
    centroid_y_m: Floats
    centroid_z_m: Floats
    inertia_m4: Floats
    centreline_inertia_m4: Floats
    girth_m: Floats
    half_breadth_m: Floats


def bonjean_curves(
    hull: Hull, stations_m: Iterable[float], drafts_m: Iterable[float]
) -> BonjeanCurves:
    """Area, moments, centroid, girth and half-breadth of sections; exact for the mesh.

    hull: a `Hull`.
    stations_m: forward of the aft perpendicular. A station outside the hull has no area.
    drafts_m: above the baseline. Above a section's deck, its whole area counts.

    Each figure is an array [station][draught], for both sides, by Green's theorem.

    >>> hullgeo.bonjean_curves(barge, stations_m=[20], drafts_m=range(3)).area_m2.tolist()
    [[0.0, 6.0, 12.0]]
    """
    require_hull(hull)
    stations = finite_list("stations_m", stations_m)
    drafts = finite_list("drafts_m", drafts_m)
    near_m = tolerance_m(hull)
    table = [integrals_below(section_edges(hull, x_m), drafts, near_m) for x_m in stations]
    area, moment, side_moment, inertia, side_inertia, girth, half_breadth = np.stack(table, axis=1)
    wet_area = np.where(area > 0, area, np.nan)
    return BonjeanCurves(
        stations_m=stations,
        drafts_m=drafts,
        area_m2=area,
        moment_m3=moment,
        centroid_y_m=side_moment / wet_area,
        centroid_z_m=moment / wet_area,
        inertia_m4=inertia,
        centreline_inertia_m4=side_inertia,
        girth_m=girth,
        half_breadth_m=half_breadth,
    )


def area_under(edges: Floats, draft_m: float, slope: float = 0.0) -> float:
    """Area of a section, given by `section_edges`, under the line z = draft_m - slope · y."""
    y = edges[..., 0]
    height = edges[..., 1] + slope * y - draft_m
    wet = np.minimum(height, 0.0)
    rise = height[:, 1] - height[:, 0]
    run = (y[:, 1] - y[:, 0]) / np.where(rise == 0, 1.0, rise)
    middle_y = y[:, 0] + run * ((wet[:, 0] + wet[:, 1]) / 2 - height[:, 0])
    return max(float(middle_y @ (wet[:, 1] - wet[:, 0])), 0.0)
