"""Lines plans: real sheets against their own sections, and the sample against its mesh."""

from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane
from validation.case import SAMPLES, Comparison, case, reference_file

TITLE = "Lines plans"
NOTES = """\
The references of the real sheets are the areas of their drawn sections, integrated from the first
station to the last with a monotone cubic. They leave out what overhangs the end stations, which
hullgeo counts: about 0.1 % of the FREE!ship bulk carrier at 14 m. The coaster's designer
publishes 2127.2 m³ at 3.8 m, by Simpson's rule on five waterlines, which underestimates the bilge.
The combatant's reference takes the 9 m of stern that have no sections from the waterlines.
"""


def _volumes(hull, references):
    """Within 1 % at the deepest draught, and 2 % at the others."""
    for draft_m, volume_m3 in references.items():
        found = hull.immersed(WaterPlane(draft_m)).volume_m3
        allowed = 0.01 if draft_m == max(references) else 0.02
        yield Comparison(f"Volume at {draft_m} m, m³", volume_m3, found, allowed)


def _lcb(hull, draft_m, reference_m):
    found = hull.immersed(WaterPlane(draft_m)).centre_m[0]
    return Comparison(f"LCB at {draft_m} m, m", reference_m, found, absolute=0.002 * hull.lpp_m)


@case
def coaster_sheet():
    """A 1500 DWT coaster drawn in CAD, from Lpp and beam alone (atkia15120/Ship-Design)."""
    hull = load_hull(reference_file("hulls/coaster_sheet.dxf"), lpp_m=64.55, beam_m=10.77)
    yield from _volumes(hull, {0.95: 445.1, 1.9: 980.7, 2.85: 1555.1, 3.8: 2149.7})
    yield _lcb(hull, 3.8, 32.16)


@case
def coaster_sheet_with_hints():
    """The same sheet from its body plan alone, with every hint given."""
    stations_m = [0, 3.2275, 6.455, 9.6825, 12.91, [19.365, 45.185], 51.64, 54.8675, 58.095]
    hints = {
        "body_plan": [82000, 12000, 96500, 18600],
        "centreline": 89198.15,
        "baseline": 12585.57,
        "stations_m": [*stations_m, 61.3225, 64.55],
        "body_plan_only": True,
    }
    hull = load_hull(reference_file("hulls/coaster_sheet.dxf"), units="mm", sheet=hints)
    yield from _volumes(hull, {3.8: 2149.7})


@case
def bulk_carrier_sheet():
    """A finished sheet of a 72,100 DWT bulk carrier, with no hints (WangYuchen02/ShipDesign)."""
    hull = load_hull(reference_file("hulls/bulk_carrier_sheet.dxf"), lpp_m=215.17, beam_m=31.84)
    yield from _volumes(hull, {1: 4862.8, 2: 10167, 4: 21281, 8: 44506, 12: 68960, 14: 81559})
    yield _lcb(hull, 14, 111.06)


@case
def bulk_carrier_freeship():
    """A FREE!ship export with two body plans, no text and no hints (WangYuchen02/ShipDesign)."""
    hull = load_hull(reference_file("hulls/bulk_carrier_freeship.dxf"), lpp_m=218, beam_m=32.26)
    yield from _volumes(hull, {4: 21817, 8: 45629, 12: 70630, 14: 83452})
    yield _lcb(hull, 14, 112.72)


@case
def combatant_delftship():
    """A DELFTship export with 227 stations and a dome on the baseline (GregoTsunami, PNV3315)."""
    hull = load_hull(reference_file("hulls/combatant_delftship.dxf"), lpp_m=114.4, beam_m=16.56)
    yield from _volumes(hull, {7.4: 4428})


@case
def trawler_delftship():
    """A DELFTship print as vector PDF, with a raked bar keel (ceshs/PNV3315)."""
    hull = load_hull(reference_file("hulls/trawler_delftship.pdf"), lpp_m=21.27, beam_m=5.918)
    yield from _volumes(hull, {3.5: 159.27})
    yield _lcb(hull, 3.5, 11.47)


@case
def passenger_sheet():
    """The sample's lines plan against the mesh that it was drawn from."""
    sheet = load_hull(SAMPLES / "passenger/lines.dxf", lpp_m=57.36, beam_m=12)
    mesh = load_hull(SAMPLES / "passenger/hull.stl")
    for draft_m in (1.0, 2.7, 4.0):
        volumes = (hull.immersed(WaterPlane(draft_m)).volume_m3 for hull in (mesh, sheet))
        yield Comparison(f"Volume at {draft_m} m, m³", *volumes, 0.003)
