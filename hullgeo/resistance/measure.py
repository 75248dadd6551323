"""The particulars and offsets that resistance methods need, measured on a hull."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cuts import cut, tolerance_m
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.stations import cut_stations
from hullgeo.hydrostatics.bonjean import bonjean_curves
from hullgeo.hydrostatics.particulars import at_draft
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.michell import Offsets

_STATIONS, _LAYERS = 201, 48
# A stern that closes more steeply than this (area gained a metre, over girth) sheds its flow.
_TRANSOM_SLOPE = 0.7
# Area grows this many times faster across a transom than just ahead of it; a semicircle has 2.4.
_TRANSOM_EDGE = 3.0
# Of the largest section: anything smaller ahead of the waterline is only a stem.
_LEAST_BULB = 0.01


@dataclass(frozen=True, eq=False)
class Underwater:
    """One hull's immersed part. A hull known by its particulars alone has no offsets."""

    form: HullForm
    offsets: Offsets | None = None


def measure_underwater(hull: Hull, draft_m: float) -> Underwater:
    """One monohull or demihull on an even keel, at a draught above the baseline."""
    afloat = at_draft(hull, draft_m)
    waterline = cut(hull, afloat.plane.up, draft_m).sides[0].reshape(-1, 3)
    wet_x = np.append(hull.vertices[hull.vertices[:, 2] < draft_m, 0], waterline[:, 0])
    inset_m = 1e-5 * np.ptp(wet_x)
    x_m = np.linspace(wet_x.min() + inset_m, wet_x.max() - inset_m, _STATIONS)
    # The layers are thinnest at the surface, where short waves are made.
    depths_m = (draft_m - hull.low_m[2]) * np.linspace(0, 1, _LAYERS + 1) ** 1.5
    cuts = cut_stations(hull, x_m)
    table_m2 = cuts.area_table_m2(draft_m - depths_m[::-1])[:, ::-1]
    half_breadths_m = -np.diff(table_m2, axis=1) / np.diff(depths_m) / 2
    areas_m2 = table_m2[:, 0]
    stern = _transom_station(x_m, areas_m2, cuts.girths_m(draft_m), half_breadths_m[:, 0])

    aft_m, fore_m = float(waterline[:, 0].min()), float(waterline[:, 0].max())
    if fore_m - aft_m < 0.9 * np.ptp(wet_x):
        # A wave-piercer, or a strut on a long body, is as long as what lies under water.
        aft_m, fore_m = float(wet_x.min()), float(wet_x.max())
    length_m, beam_m = fore_m - aft_m, 2 * float(half_breadths_m.max())
    keel_m = _keel_m(hull, aft_m, fore_m)
    bulb = bonjean_curves(hull, [fore_m + 10 * inset_m], [draft_m])
    has_bulb = bulb.area_m2.item() > _LEAST_BULB * areas_m2.max()
    transom_m2 = float(areas_m2[stern]) if areas_m2[stern] > 1e-3 * areas_m2.max() else 0.0
    form = HullForm(
        length_m=length_m,
        beam_m=beam_m,
        draft_m=draft_m - keel_m,
        volume_m3=afloat.volume_m3,
        wetted_area_m2=afloat.wetted_area_m2 - transom_m2 - _fin_area_m2(hull, draft_m),
        midship_coefficient=min(float(areas_m2.max()) / (beam_m * (draft_m - keel_m)), 1.0),
        waterplane_coefficient=afloat.waterplane_area_m2 / (length_m * beam_m),
        lcb_percent=100 * (afloat.lcb_m - (aft_m + fore_m) / 2) / length_m,
        half_entrance_deg=_half_entrance_deg(x_m, half_breadths_m[:, 0], fore_m, length_m),
        transom_area_m2=transom_m2,
        bulb_area_m2=bulb.area_m2.item() if has_bulb else 0.0,
        bulb_height_m=max(bulb.centroid_z_m.item() - keel_m, 0.0) if has_bulb else 0.0,
    )
    return Underwater(form, Offsets(x_m[stern:], depths_m, half_breadths_m[stern:]))


def _transom_station(x_m: Floats, areas_m2: Floats, girths_m: Floats, waterline_m: Floats) -> int:
    """The first station ahead of the transom, which may be raked or have a rudder behind it."""
    steep = np.diff(areas_m2) / np.diff(x_m) > _TRANSOM_SLOPE * girths_m[1:] + 1e-12
    # A shallow transom shows in the waterline alone, which crosses it at more than 45°.
    steep |= np.diff(waterline_m) > np.diff(x_m)
    ahead = int(np.flatnonzero(steep[: _STATIONS // 20]).max(initial=-1)) + 1
    if not ahead:
        return 0
    behind = int(np.flatnonzero(~steep[:ahead]).max(initial=-1)) + 1
    # A round stern or a raked bottom starts as steeply, but has no edge for the flow to leave.
    step_m2 = (areas_m2[ahead] - areas_m2[behind]) / (ahead - behind)
    run_m2 = (areas_m2[ahead + 2] - areas_m2[ahead]) / 2
    return ahead if step_m2 > _TRANSOM_EDGE * run_m2 else 0


def _keel_m(hull: Hull, aft_m: float, fore_m: float) -> float:
    """The lowest point of the middle body; a dome or a rudder at the ends does not count."""
    stations = aft_m + (fore_m - aft_m) * np.linspace(0.2, 0.8, 13)
    lowest_m = cut_stations(hull, stations).edges[..., 1].min(initial=math.inf)
    return float(lowest_m) if math.isfinite(lowest_m) else hull.low_m[2]


def _half_entrance_deg(x_m: Floats, waterline_m: Floats, fore_m: float, length_m: float) -> float:
    """The waterline's angle over its foremost tenth, leaving out the rounding of the stem."""
    wide_m, fine_m = np.interp(fore_m - length_m * np.array([0.10, 0.01]), x_m, waterline_m)
    # A waterline that is wide from its very end, like a barge's, is as blunt as that width.
    slope = max((wide_m - fine_m) / (0.09 * length_m), wide_m / (0.10 * length_m) - 0.05)
    return math.degrees(math.atan(max(slope, 0.0)))


def _fin_area_m2(hull: Hull, draft_m: float) -> float:
    """Wetted area of no thickness, which a mesh of offsets has wherever they are zero."""
    corners = hull.vertices[hull.faces]
    off_centre_m = np.abs(corners[..., 1] - (hull.low_m[1] + hull.high_m[1]) / 2)
    flat = corners[off_centre_m.max(axis=1) <= tolerance_m(hull)]
    flat[..., 2] = np.minimum(flat[..., 2], draft_m)
    return float(np.abs(np.cross(flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0])[:, 1]).sum() / 2)
