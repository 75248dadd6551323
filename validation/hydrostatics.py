"""Hydrostatics, Bonjean curves and stability against closed forms and a real hull."""

import math

from hullgeo import afloat, at_draft, bonjean_curves, gz_curve, load_hull
from hullgeo.hydrostatics.integration import bonjean_integration, tchebycheff_abscissae
from tests.hulls import box, cylinder, joined, prism, wigley
from validation.case import Comparison, case, reference_file

TITLE = "Hydrostatics and stability"
NOTES = """
These are comparisons with calculations, not with inclining tests. The integrals are exact for the
mesh, so the errors on the cylinder and the Wigley hull are those of their flat faces. The values
for DTMB 5415 come from clipping the same mesh with another program.

The model is still water and a rigid, closed hull. It leaves out shell plating and appendages that
the mesh lacks, waves, wind and flooding.
"""

_EXACT = 1e-9
_RHO = 1.025


def _compare(result, relative, **references):
    for name, reference in references.items():
        yield Comparison(name, reference, getattr(result, name), relative)


@case
def box_with_vertices_on_the_waterline():
    """Particulars of a box 60 × 10 m at 2 m, with vertices on the waterline: closed forms."""
    hull = prism([(-5, 0), (5, 0), (5, 2), (5, 5), (-5, 5), (-5, 2)], 60)
    yield from _compare(
        at_draft(hull, 2),
        _EXACT,
        volume_m3=1200,
        lcb_m=30,
        kb_m=1,
        waterplane_area_m2=600,
        bmt_m=10**2 / 24,
        bml_m=60**2 / 24,
        wetted_area_m2=600 + 2 * 70 * 2,
        tpc_t_cm=6 * _RHO,
        mct_tm_cm=_RHO * 10 * 60**2 / 1200,
        block_coefficient=1,
    )


@case
def box_trimmed_and_heeled():
    """A box 60 × 10 m at 2.5 m, with 1.2 m of trim and 10° of heel: closed forms."""
    slope, tan = 1.2 / 60, math.tan(math.radians(10))
    along, across = 60**2 / 30, 10**2 / 30
    yield from _compare(
        at_draft(box(60, 10, 5), 2.5, trim_m=1.2, heel_deg=10),
        _EXACT,
        volume_m3=1500,
        lcb_m=30 - along * slope,
        tcb_m=-across * tan,
        kb_m=1.25 + (along * slope**2 + across * tan**2) / 2,
        waterplane_area_m2=600 * math.sqrt(1 + slope**2 + tan**2),
    )


@case
def wall_sided_formula():
    """GZ, its area and the angle of loll of a box 60 × 10 × 10 m at 5 m: wall-sided formula."""
    hull, mass_t, bm_m = box(60, 10, 10), 3000 * _RHO, 10**2 / 60
    gm_m = 2.5 + bm_m - 3.5
    curve = gz_curve(hull, mass_t, 30, 3.5, [20, 40])
    for heel_deg, gz_m, area in zip(curve.heels_deg, curve.gz_m, curve.area_m_rad, strict=True):
        sin, cos = math.sin(math.radians(heel_deg)), math.cos(math.radians(heel_deg))
        lever_m = (gm_m + bm_m / 2 * (sin / cos) ** 2) * sin
        yield Comparison(f"GZ at {heel_deg:g}°, m", lever_m, gz_m, _EXACT)
        work = gm_m * (1 - cos) + bm_m / 2 * (1 / cos + cos - 2)
        yield Comparison(f"Area to {heel_deg:g}°, m·rad", work, area, 1e-7)
    loll_deg = math.degrees(math.atan(math.sqrt(2 * 0.1 / bm_m)))
    lolling = afloat(hull, mass_t, 30, 2.5 + bm_m + 0.1)
    yield Comparison("Loll with GM -0.1 m, deg", loll_deg, lolling.heel_deg, 1e-6)


@case
def twin_boxes():
    """Two boxes 30 × 2 m, 8 m apart, at 1 m: the parallel-axis theorem."""
    hull = joined(*(box(30, 2, 3).moved(y_m=y_m) for y_m in (-4, 4)))
    inertia_m4 = 2 * (30 * 2**3 / 12 + 60 * 4**2)
    yield from _compare(at_draft(hull, 1), _EXACT, bmt_m=inertia_m4 / 120, block_coefficient=1)


@case
def circular_cylinder():
    """A cylinder of radius 2 m and 360 sides: the circular segment, and GZ = (R - KG) sin φ."""
    hull = cylinder(20, 2)
    curves = bonjean_curves(hull, [20], [1, 2])
    for index, draft_m in enumerate(curves.drafts_m):
        angle = math.acos(1 - draft_m / 2)
        area_m2 = 4 * (angle - math.sin(angle) * math.cos(angle))
        moment_m3 = 2 * area_m2 - 2 / 3 * (2 * math.sin(angle)) ** 3
        where = f"of the end section at {draft_m:g} m"
        yield Comparison(f"Area {where}, m²", area_m2, curves.area_m2[0, index], 2e-4)
        yield Comparison(f"Moment {where}, m³", moment_m3, curves.moment_m3[0, index], 2e-4)
        yield Comparison(f"Girth {where}, m", 4 * angle, curves.girth_m[0, index], 2e-4)
    yield from _compare(at_draft(hull, 2), 2e-4, volume_m3=40 * math.pi, kmt_m=2)
    curve = gz_curve(hull, 60, 10, 1.2, [30, 90, 150])
    for heel_deg, gz_m in zip(curve.heels_deg, curve.gz_m, strict=True):
        lever_m = 0.8 * math.sin(math.radians(heel_deg))
        yield Comparison(f"GZ at {heel_deg:g}°, m", lever_m, gz_m, 2e-4)


@case
def wigley_hull():
    """Wigley's hull, 100 × 10 × 6.25 m, with vertices on waterline and stations: closed forms."""
    hull = wigley()
    state = at_draft(hull, 6.25)
    yield from _compare(
        state,
        1e-3,
        volume_m3=4 / 9 * 6250,
        lcb_m=50,
        kb_m=5 / 8 * 6.25,
        waterplane_area_m2=2 / 3 * 1000,
        bmt_m=3 * 10**2 / (35 * 6.25),
        bml_m=3 * 100**2 / (40 * 6.25),
        block_coefficient=4 / 9,
        prismatic_coefficient=2 / 3,
        midship_coefficient=2 / 3,
    )
    area_m2 = bonjean_curves(hull, [25], [6.25]).area_m2[0, 0]
    yield Comparison("Section at a quarter length, m²", 0.75 * 2 / 3 * 62.5, area_m2, 1e-3)
    for rule in ("simpson", "tchebycheff"):
        table = bonjean_integration(hull, state.plane, rule=rule)
        yield Comparison(f"Volume, {rule}, m³", 4 / 9 * 6250, table.volume_m3, 1e-3)
    # On a parabola the trapezoidal rule falls short by one part in the intervals squared.
    table = bonjean_integration(hull, state.plane, rule="trapezoid", ordinates=5)
    yield Comparison("Volume, 4 trapezoids, m³", 15 / 16 * 4 / 9 * 6250, table.volume_m3, 1e-3)


@case
def tchebycheff_ordinates():
    """The positions of Tchebycheff's ordinates, from the middle: the standard table."""
    table = {3: (0.7071,), 5: (0.3745, 0.8325), 9: (0.1679, 0.5288, 0.6010, 0.9116)}
    for count, places in table.items():
        found = tchebycheff_abscissae(count)[-len(places) :]
        for reference, value in zip(places, found, strict=True):
            yield Comparison(f"{count} ordinates", reference, value, absolute=5e-5)


@case
def dtmb_5415():
    """DTMB 5415 at 6.15 m, and its GZ at 8635 t: another program on the same mesh."""
    hull = load_hull(reference_file("hulls/dtmb5415.stl"), baseline=0, aft_perpendicular=0)
    yield from _compare(
        at_draft(hull, 6.15),
        1e-4,
        volume_m3=8386.465,
        lcb_m=70.2823,
        kb_m=3.66296,
        bmt_m=5.82239,
        wetted_area_m2=2985.378,
    )
    levers = {10: 0.325, 20: 0.652, 30: 0.972, 40: 1.060, 50: 0.912, 60: 0.613}
    curve = gz_curve(hull, 8635, 71.67, 7.555, levers)
    for (heel_deg, reference), gz_m in zip(levers.items(), curve.gz_m, strict=True):
        yield Comparison(f"GZ at {heel_deg}°, m", reference, gz_m, absolute=0.005)
