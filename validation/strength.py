"""Sections, scantlings, the hull girder and the pontoon."""

import math

import numpy as np
import shapely

from hullgeo.api.pontoon import pontoon_strength
from hullgeo.api.section import section_properties
from hullgeo.geometry.plane import WaterPlane
from hullgeo.project.reader import load_project
from hullgeo.strength.rules import bki
from hullgeo.strength.sections.buckling import plate_buckling_mpa
from hullgeo.strength.sections.profiles import profile_named
from validation.case import SAMPLES, Comparison, case, reference_file

TITLE = "Strength"
NOTES = """
Alamsyah et al. (2022) differ from these results in five places.

| In the paper | Here | Why |
|---|---|---|
| Inertia about the base Σ3 − Σ4 | Σ3 + Σ4 | Its own result, 0.12 m⁴, needs the sum. |
| Moduli 0.0007 and 0.0004 m³ | 0.07419 and 0.03992 m³ | Its stresses follow from the latter. |
| Buoyancy 5.16 and 28 t/m | 0.495 and 2.62 t/m | The tubes hold 15.35 and 81.26 m³. |
| Moments 436.3 and 873.5 t·m | Taken as given only | They are about shear × length, so the \
curves do not close. The sample's own moments are of the order of 100 t·m. |
| Safety factor 1.29 | 0.58 | 276 MPa is unwelded 6061-T6; beside a weld it has 125 MPa. |

Its five design loads do not follow from its stated inputs, so they are used as given pressures
only. The BKI formulas are compared with published design calculations, not with the rule book.
"""

_G = 9.80665
_MODULI = ("area_m2", "neutral_axis_m", "inertia_m4", "modulus_bottom_m3", "modulus_top_m3")


def _section(**keys):
    return section_properties(load_project(section=keys))


def _plates(points, thickness_mm):
    ends = zip(points, points[1:] + points[:1], strict=True)
    return [{"from_m": a, "to_m": b, "thickness_mm": thickness_mm} for a, b in ends]


def _plate(start, end, thickness_mm):
    return _plates([start, end], thickness_mm)[0]


def _compared(label, result, relative, **references):
    for name, reference in references.items():
        yield Comparison(f"{label}, {name}", reference, getattr(result, name), relative)


def _barge(cases, **pontoon):
    """60 × 12 × 4 m over 10 mm plating, with its own 600 t spread evenly."""
    outline = [(-5.995, 0.005), (5.995, 0.005), (5.995, 3.995), (-5.995, 3.995)]
    project = load_project(
        section={"plates": _plates(outline, 10)},
        weight={"mass_t": 600, "lcg_m": 30, "vcg_m": 2, "distribution": "uniform"},
        pontoon={"length_m": 60, "cases": cases, **pontoon},
    )
    return pontoon_strength(project).cases


@case
def tube_box_and_i_section():
    """Section properties against their closed forms."""
    outer, inner = 0.87, 0.863
    inertia, first = math.pi * (outer**4 - inner**4) / 4, 2 * (outer**3 - inner**3) / 3
    yield from _compared(
        "Tube",
        _section(tubes=[{"centre_m": (4.41, 0.87), "diameter_m": 1.74, "thickness_mm": 7}]),
        1e-3,
        area_m2=math.pi * (outer**2 - inner**2),
        inertia_m4=inertia,
        modulus_top_m3=inertia / outer,
        first_moment_m3=first,
        shear_area_m2=inertia * 0.014 / first,
    )
    inertia, first = (2.02 * 1.02**3 - 1.98 * 0.98**3) / 12, (2.02 * 1.02**2 - 1.98 * 0.98**2) / 8
    yield from _compared(
        "Box",
        _section(plates=_plates([(-1, 0), (1, 0), (1, 1), (-1, 1)], 20)),
        1e-3,
        area_m2=2.02 * 1.02 - 1.98 * 0.98,
        inertia_m4=inertia,
        lateral_inertia_m4=(1.02 * 2.02**3 - 0.98 * 1.98**3) / 12,
        modulus_bottom_m3=inertia / 0.51,
        shear_area_m2=inertia * 0.04 / first,
    )
    flanges = [_plate((-0.15, z), (0.15, z), 20) for z in (0.01, 0.59)]
    inertia, first = (0.3 * 0.6**3 - 0.288 * 0.56**3) / 12, (0.3 * 0.6**2 - 0.288 * 0.56**2) / 8
    yield from _compared(
        "I section, its web run through the flanges",
        _section(plates=[*flanges, _plate((0, 0), (0, 0.6), 12)]),
        1e-3,
        area_m2=0.3 * 0.6 - 0.288 * 0.56,
        inertia_m4=inertia,
        modulus_top_m3=inertia / 0.3,
        shear_area_m2=inertia * 0.012 / first,
    )


@case
def built_up_sections():
    """Three built-up sections against the finite elements of sectionproperties."""
    from sectionproperties.analysis import Section
    from sectionproperties.pre import library

    def bar(y, z, breadth, height):
        return library.rectangular_section(d=height, b=breadth).shift_section(y, z)

    angle = library.angle_section(d=100, b=65, t=11, r_r=0, r_t=0, n_r=1)
    tee = library.tee_section(d=300, b=120, t_f=12, t_w=9, r=0, n_r=1)
    tube = library.circular_hollow_section(d=900, t=12, n=160).shift_section(0, 450)
    built = {
        "Plate with an angle": (
            bar(-300, -4, 600, 8) | angle.mirror_section("x", (0, 50)).shift_section(-5.5, 0),
            {
                "plates": [_plate((-0.3, 0), (0.3, 0), 8)],
                "stiffeners": [{"at_m": (0, 0), "profile": "L100x65x11"}],
            },
        ),
        "Open hull with a tee": (
            bar(-1005, -5, 2010, 10)
            | bar(-1005, 0, 10, 1500)
            | bar(995, 0, 10, 1500)
            | tee.shift_section(-60, 0),
            {
                "mirror": True,
                "plates": [_plate((0, 0), (1, 0), 10), _plate((1, 0), (1, 1.5), 10)],
                "stiffeners": [{"at_m": (0, 0), "profile": "T300x120x9x12"}],
            },
        ),
        "Tube with a deck and a keel bar": (
            tube | bar(-700, 890, 1400, 20) | bar(-10, -145, 20, 150),
            {
                "tubes": [{"centre_m": (0, 0.45), "diameter_m": 0.9, "thickness_mm": 12}],
                "plates": [_plate((-0.7, 0.9), (0.7, 0.9), 20)],
                "stiffeners": [{"at_m": (0, 0.005), "profile": "FB150x20", "direction_deg": 270}],
            },
        ),
    }
    for label, (geometry, keys) in built.items():
        other = Section(geometry.create_mesh(mesh_sizes=0, coarse=True))
        other.calculate_geometric_properties()
        (inertia, lateral, _), (top, bottom, _, _) = other.get_ic(), other.get_z()
        figures = (
            other.get_area() / 1e6,
            other.get_c()[1] / 1e3,
            inertia / 1e12,
            bottom / 1e9,
            top / 1e9,
        )
        references = dict(zip(_MODULI, figures, strict=True), lateral_inertia_m4=lateral / 1e12)
        yield from _compared(label, _section(**keys), 2e-3, **references)


@case
def bulb_flats():
    """Areas of bulb flats against published tables, which give three figures."""
    for name, area_cm2 in (
        ("HP60x4", 3.58),
        ("HP80x5", 5.41),
        ("HP100x6", 7.74),
        ("HP120x6", 9.31),
        ("HP200x9", 23.6),
        ("HP300x11", 46.7),
        ("HP430x15", 94.1),
    ):
        area_mm2 = shapely.Polygon(profile_named(name).outline_mm).area
        yield Comparison(f"{name}, cm²", area_cm2, area_mm2 / 100, 5e-3)


@case
def plate_buckling():
    """Buckling factors of a long plate under a sloping stress, against the energy method."""
    bryan_mpa = math.pi**2 * 206_000 / (12 * 0.91) * 0.01**2
    # Sine waves across a plate of unit width, and one half-wave of each length along it.
    waves, y = np.arange(1, 9), np.linspace(0, 1, 401)
    shapes = np.sin(np.pi * np.outer(waves, y))
    for ratio in (1.0, 0.5, 0.0, -0.5, -1.0):
        work = 2 * np.trapezoid(shapes[:, None] * shapes * (1 - (1 - ratio) * y), y)
        stiffness = [1 / a + a * waves**2 for a in np.linspace(0.5, 1.2, 71)]
        factor = min(1 / np.linalg.eigvalsh(work / np.outer(s, s))[-1] for s in stiffness)
        found_mpa = plate_buckling_mpa(
            modulus_mpa=206_000, thickness_m=0.01, width_m=1, length_m=math.inf, ratio=ratio
        )
        yield Comparison(f"K, edge stresses 1 and {ratio:g}", factor, found_mpa / bryan_mpa, 0.03)


@case
def alamsyah_2022_section_and_stresses():
    """The section table and the given moments of Alamsyah et al. (2022)."""
    paper = SAMPLES / "pontoon" / "paper.toml"
    welded = section_properties(load_project(paper))
    figures = dict(zip(_MODULI[1:], (1.655, 0.12277, 0.07419, 0.03992), strict=True))
    yield from _compared("From its sums", welded, 2e-4, **figures)
    for given, top, bottom in zip(welded.moments, (107.17, 214.56), (57.66, 115.45), strict=True):
        label = f"{given.moment_tm:g} t·m"
        yield from _compared(label, given, 2e-3, stress_top_mpa=top, stress_bottom_mpa=bottom)
    unwelded = section_properties(load_project(paper, section={"yield_mpa": 276}))
    yield Comparison("Safety factor on 276 MPa", 1.29, unwelded.moments[1].safety_factor, 0, 0.005)
    yield Comparison("Safety factor, welded", 0.58, welded.moments[1].safety_factor, 0, 0.005)


@case
def alamsyah_2022_tubes():
    """Displacement of the paper's two lower tubes against the area of a circular segment."""
    hull = pontoon_strength(load_project(SAMPLES / "pontoon" / "bare.toml")).craft.hull
    for draft_m, volume_m3 in ((0.28, 15.35), (0.94, 81.26)):
        found_m3 = hull.immersed(WaterPlane(draft_m)).volume_m3
        yield Comparison(f"Volume at {draft_m} m, m³", volume_m3, found_m3, 2e-3)


@case
def barge_with_a_central_load():
    """A prismatic barge with P spread over a at its middle: M = P (L − a)/8, by statics."""
    spans = (0, 7, 20, 45)
    cases = [{"loads": [{"mass_t": 400, "from_m": 30 - a / 2, "to_m": 30 + a / 2}]} for a in spans]
    results = _barge(cases)
    for a, result in zip(spans, results, strict=True):
        moment, shear = -400 * (60 - a) / 8, 200 * (1 - a / 60)
        yield from _compared(f"a = {a} m", result, 2e-3, max_moment_tm=moment, max_shear_t=shear)
    # A point load against an even reaction: P L³/48 − 5 P L³/384.
    stiffness_knm2 = 206e6 * (12 * 4**3 - 11.98 * 3.98**3) / 12
    deflection_mm = -1000 * 400 * _G * 60**3 / (128 * stiffness_knm2)
    yield from _compared("a = 0 m", results[0], 2e-3, max_deflection_mm=deflection_mm)


@case
def barge_on_a_wave():
    """A wall-sided barge on a cosine wave of its own length: M = ρ B H L²/(4π²)."""
    moment_tm = 1.025 * 12 * 1.2 * 60**2 / (4 * math.pi**2)
    hogging, sagging = _barge([{}], wave_height_m=1.2)[0].waves
    yield Comparison("Hogging, t·m", moment_tm, hogging.max_moment_tm, 1e-3)
    yield Comparison("Sagging, t·m", -moment_tm, sagging.max_moment_tm, 1e-3)


@case
def barge_from_its_slice():
    """barge.obj plated with 12 mm, against a box girder and the statics of its raked bow."""
    project = load_project(
        reference_file("hulls/barge.obj"),
        section={"shell_mm": 12},
        weight={"mass_t": 4000, "lcg_m": 50, "vcg_m": 5, "distribution": "uniform"},
        pontoon={"cases": [{"loads": [{"mass_t": 5000, "from_m": 40, "to_m": 60, "vcg_m": 5}]}]},
    )
    result = pontoon_strength(project).cases[0]
    # Strips of the rake, which rises 2.517 m over the last 4.027 m, at the draughts found.
    x = np.linspace(0.005, 99.995, 10_000)
    draft = result.draft_aft_m + (result.draft_fore_m - result.draft_aft_m) * x / 100
    buoyancy = 41 * np.maximum(draft - np.maximum(x - 95.973, 0) * 2.517 / 4.027, 0)
    load = 40 + 250 * (np.abs(x - 50) < 10) - buoyancy
    moment_tm = float(np.cumsum(np.cumsum(load)).min()) / 1e4
    modulus_m3 = (40.012 * 10.012**3 - 39.988 * 9.988**3) / 12 / 5.006
    yield Comparison("Buoyancy at the draughts found, t", 9000, float(buoyancy.mean() * 100), 1e-3)
    stress_mpa = -moment_tm * _G / modulus_m3 / 1000
    yield from _compared("Loaded", result, 2e-3, max_moment_tm=moment_tm, stress_top_mpa=stress_mpa)


@case
def bki_rules():
    """BKI loads and plating against published design calculations and Alamsyah et al. (2022)."""
    yield Comparison("c0 at L = 69.12 m", 6.86, bki.wave_coefficient(69.12), 0, 0.005)
    yield Comparison("cL at L = 69.12 m", 0.88, bki.length_coefficient(69.12), 0, 0.005)
    panels = [
        {"kind": "deck"},
        {"kind": "side", "z_m": 2.173},
        {"kind": "bottom", "pressure_kpa": 23.306},
    ]
    ship = {"lpp_m": 80, "depth_m": 8.6, "draft_m": 6.52, "block_coefficient": 0.7}
    project = load_project(ship=ship, scantlings={"basic_load_kpa": 21.874, "panels": panels})
    deck, side, bottom = section_properties(project).scantlings.panels[1::3]
    yield Comparison("Deck load, kPa", 27.456, deck.pressure_kpa, 0, 1e-3)
    yield Comparison("Side load, kPa", 72.634, side.pressure_kpa, 0, 1e-3)
    yield Comparison("Bottom plate, mm", 6.07, bottom.load_thickness_mm, 0, 0.005)

    ship = {"lpp_m": 31, "depth_m": 4.73, "draft_m": 0.94, "block_coefficient": 0.2}
    for cl, block, p0, on_deck, on_bottom in (
        (1.0, 0.2, 10.09, 2.909, 19.49),
        (None, 0.2, 5.92, 1.707, 15.32),
        (None, 0.6, 8.56, 2.466, 17.96),
        (1.0, 0.6, 14.58, 4.202, 23.98),
    ):
        keys = {"length_coefficient": cl, "min_block_coefficient": block, "min_deck_load_kpa": 0}
        sizes = section_properties(load_project(ship=ship, scantlings=keys)).scantlings
        deck, _, bottom = sizes.panels[1::3]
        label = f"The paper's lift, cL {sizes.ship.length_coefficient:.3f}, Cb {block}"
        yield Comparison(f"{label}: p0, kPa", p0, sizes.ship.basic_load_kpa, 0, 0.005)
        yield Comparison(f"{label}: deck, kPa", on_deck, deck.pressure_kpa, 0, 0.001)
        yield Comparison(f"{label}: bottom, kPa", on_bottom, bottom.pressure_kpa, 0, 0.005)
