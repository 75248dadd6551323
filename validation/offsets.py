"""Lofting, tables of offsets and GHS files against closed forms and real ships."""

import numpy as np

from hullgeo import at_draft, load_hull
from hullgeo.geometry.loft import Profile, Station, loft
from samples.passenger import design
from validation.case import SAMPLES, Comparison, case, reference_file

TITLE = "Lofting and tables of offsets"
NOTES = """
The references for the coaster and the bulk carrier are the areas of the sections drawn in their
lines plans, integrated along the length. The tables have less information than the drawings: the
coaster's has one waterline in the whole turn of bilge, and the bulk carrier's does not place its
transom and its foremost station, which are left out.

Simpson's rule on the sharpie's eight section areas gives 0.376 m³, and hullgeo reads 1.1 % more.
Eight stations are too few for that rule, as the bottom leaves the water between two of them. Fair
curves through the chine and the sheer, integrated finely with SciPy, give 0.3802 m³ (monotone
cubic), 0.3808 m³ (Akima) and 0.3814 m³ (cubic spline). The first is the reference here.
"""


def _volumes(hull, relative, references):
    """The deepest draught is held to `relative`, and the others to twice that."""
    for draft_m, reference in references.items():
        allowed = relative * (1 if draft_m == max(references) else 2)
        volume_m3 = at_draft(hull, draft_m).volume_m3
        yield Comparison(f"volume_m3 at {draft_m:g} m", reference, volume_m3, allowed)


def _designed_volumes():
    """The sample's surface summed on a fine grid, with no mesh and no lofting."""
    step_m = (design.STEM_HEAD_M - design.TRANSOM_M) / 1500
    x = design.TRANSOM_M + step_m * (np.arange(1500) + 0.5)
    volumes = {}
    for draft_m in (1.0, design.DRAFT_M):
        z = draft_m * (np.arange(300) + 0.5) / 300
        volumes[draft_m] = 2 * step_m * draft_m * design.half_breadth(x[:, None], z).mean(1).sum()
    return volumes


@case
def wigley_from_eleven_stations():
    """Wigley hull 100 × 10 × 6.25 m lofted from 11 stations: 4/9 L B T (straight lofting: −1 %)."""
    z = np.linspace(0, 6.25, 60)
    section = np.column_stack([5 * (1 - (1 - z / 6.25) ** 2), z])
    stations = [Station(x, [section * [1 - (x / 50 - 1) ** 2, 1]]) for x in range(0, 101, 10)]
    yield Comparison("volume_m3", 4 / 9 * 6250, loft(stations).volume_m3, 1e-3)


@case
def barge_with_straight_rakes():
    """Barge 60 × 10 × 4 m with rakes of 5 × 2 and 5 × 3 m, from 4 stations: closed form."""
    keels = {0: 2.0, 5: 0.0, 55: 0.0, 60: 3.0}
    stations = [Station(x, [np.array([[5, z], [5, 4]])]) for x, z in keels.items()]
    yield Comparison("volume_m3", 2400 - 50 - 75, loft(stations).volume_m3, 1e-9)


@case
def passenger_ship_from_eleven_stations():
    """The passenger sample lofted from 11 stations and its profile: its defining surface."""
    stations = [Station(x, [design.section(x)]) for x in np.linspace(0, design.LPP_M, 11)]
    yield from _volumes(loft(stations, Profile([design.outline()])), 2e-3, _designed_volumes())


@case
def passenger_ship_from_its_offsets():
    """The passenger sample from its table of 25 stations and 7 waterlines: its defining surface."""
    yield from _volumes(load_hull(SAMPLES / "passenger/offsets.csv"), 2e-3, _designed_volumes())


@case
def coaster_offsets():
    """A 1,500 DWT coaster's workbook, given Lpp and draught: the sections of its lines plan."""
    hull = load_hull(reference_file("hulls/coaster_offsets.xlsx"), lpp_m=64.55, draft_m=3.8)
    yield from _volumes(hull, 0.01, {0.95: 445.1, 1.9: 980.7, 2.85: 1555.1, 3.8: 2149.7})


@case
def bulk_carrier_offsets():
    """A 72,100 DWT bulk carrier's workbook, given Lpp: the sections of its lines plan."""
    hull = load_hull(reference_file("hulls/bulk_carrier_offsets.xlsx"), lpp_m=215.17)
    references = {1: 4862.8, 2: 10167, 4: 21281, 8: 44506, 12: 68960, 14: 81559}
    yield from _volumes(hull, 0.01, references)
    yield Comparison("lcb_m at 14 m", 111.06, at_draft(hull, 14).lcb_m, absolute=0.2)
    mistyped = sum("cell E13" in warning for warning in hull.record.warnings)
    yield Comparison("warnings that name the mistyped cell", 1, mistyped)


@case
def sharpie_in_feet_inches_and_eighths():
    """A 14 ft sharpie skiff, 16 in above its base: monotone cubics through chine and sheer."""
    hull = load_hull(reference_file("hulls/sharpie_offsets.csv"))
    yield from _volumes(hull, 0.01, {0.4064: 0.3802})


@case
def ghs_hull_with_a_bulb():
    """A GHS file of 30 sections: their areas by Simpson's rule."""
    yield from _volumes(load_hull(reference_file("hulls/hull_30fr.gf")), 0.01, {4: 3799, 6: 6371})
