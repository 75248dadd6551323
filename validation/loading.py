"""Tanks, the draught survey and the criteria, against closed forms and an independent clipping."""

import math
from itertools import pairwise

import numpy as np
import trimesh
from scipy.integrate import quad
from scipy.optimize import brentq

from hullgeo import Hull, draft_survey, intact_stability, load_hull, tank_capacities
from hullgeo.weights.inputs import TankInputs
from hullgeo.weights.weight import Weight
from validation.case import SAMPLES, Comparison, case, reference_file
from validation.clipping import clipped_gz_m

TITLE = "Tanks, survey and criteria"
NOTES = """
The clipping turns the hull and each tank with manifold3d, finds each level by bisection, and takes
the centres from trimesh. The survey has not been compared with a ship that was also weighed. The
criteria have been compared with their formulas, not with an approved stability booklet.
"""


def _box(length_m, beam_m, depth_m):
    mesh = trimesh.creation.box(bounds=[(0, -beam_m / 2, 0), (length_m, beam_m / 2, depth_m)])
    return Hull(mesh.vertices, mesh.faces)


@case
def box_tank():
    """A wing tank of 20 × 4 × 2 m in a box, 40 % full of oil: closed forms."""
    keys = {"from_m": 10, "to_m": 30, "y_m": [1, 9], "z_m": [0, 2], "density_t_m3": 0.9}
    (tank,) = tank_capacities(_box(60, 10, 5), tanks=[keys | {"fill": 0.4}]).tanks
    for name, reference in {
        "capacity_m3": 160 * 0.98,
        "mass_t": 160 * 0.98 * 0.4 * 0.9,
        "lcg_m": 20,
        "tcg_m": 3,
        "vcg_m": 0.4,
        "free_surface_tm": 0.98 * 0.9 * 20 * 4**3 / 12,
    }.items():
        yield Comparison(name, reference, getattr(tank, name), relative=1e-9)


@case
def tanks_fill_a_real_hull():
    """Twenty-eight tanks that fill DTMB 5415: the volume and centre of its mesh by trimesh."""
    hull = load_hull(reference_file("hulls/dtmb5415.stl"))
    tanks = [
        {"from_m": aft, "to_m": fore, "y_m": y_m, "z_m": z_m, "permeability": 1, "fill": 1}
        for aft, fore in pairwise(np.linspace(hull.low_m[0], hull.high_m[0], 8).tolist())
        for y_m in ([-50, 0], [0, 50])
        for z_m in ([-50, 3], [3, 50])
    ]
    table, mesh = tank_capacities(hull, tanks=tanks), trimesh.Trimesh(hull.vertices, hull.faces)
    yield Comparison("Volume, m³", mesh.volume, table.capacity_m3, relative=1e-6)
    yield Comparison("x of the centre, m", mesh.center_mass[0], table.lcg_m, absolute=1e-4)
    yield Comparison("z of the centre, m", mesh.center_mass[2], table.vcg_m, absolute=1e-4)


@case
def gz_with_slack_tanks():
    """The passenger sample with two slack tanks, whose liquid reaches the top: by clipping."""
    hull = load_hull(SAMPLES / "passenger" / "hull.stl", lpp_m=57.36)
    weight = {"mass_t": 800, "lcg_m": 27.5, "vcg_m": 3.6}
    tanks = [
        {"from_m": 18, "to_m": 34, "z_m": (-1, 1.4), "fill": 0.7},
        {"from_m": 40, "to_m": 50, "y_m": (0, 9), "z_m": (-1, 3), "fill": 0.3},
    ]
    curve = intact_stability(hull, [2, 15, 50], weight=weight, tanks=tanks).curve
    inputs = [TankInputs(**tank) for tank in tanks]
    for lever in curve:
        reference = clipped_gz_m(hull, Weight(**weight), inputs, lever.heel_deg)
        yield Comparison(f"GZ at {lever.heel_deg:g}°, m", reference, lever.gz_m, absolute=1e-4)


@case
def survey_of_a_hogged_box():
    """A box with 0.6 m of trim and 0.09 m of hog: the two-thirds rule, which is exact for it."""
    drafts = [{"x_m": x_m, "draft_m": z_m} for x_m, z_m in ((0, 2.3), (30, 1.91), (60, 1.7))]
    found = draft_survey(_box(60, 10, 5), weight={"vcg_m": 3}, survey={"drafts": drafts})
    mean_m = 2 - 2 / 3 * 0.09
    kb_m = (mean_m**2 + 0.6**2 / 12 + 4 / 45 * 0.09**2) / (2 * mean_m)
    lcg_m = 30 - 0.6 * 60 / (12 * mean_m) + (3 - kb_m) * 0.6 / 60
    yield Comparison("displacement_t", 1.025 * 600 * mean_m, found.displacement_t, relative=1e-6)
    yield Comparison("lcg_m", lcg_m, found.lcg_m, absolute=1e-4)
    yield Comparison("hog_m", 0.09, found.hog_m, absolute=1e-9)


@case
def inclining_of_a_box():
    """A box with a slack tank, inclined to 3°: the wall-sided formula."""
    mass_t, bm_m, surface_m = 1230, 100 / 24, 1.025 * 10 * 6**3 / 12 / 1230
    gm_m = 1 + bm_m - 3.2 - surface_m
    readings = [
        {"moment_tm": mass_t * tan * (gm_m + (bm_m - surface_m) * tan**2 / 2), "heel_deg": heel}
        for heel in (1.5, 3, -3)
        for tan in [math.tan(math.radians(heel))]
    ]
    tank = {"from_m": 25, "to_m": 35, "y_m": [-3, 3], "permeability": 1, "sounding_m": 2}
    survey = {"drafts": [{"x_m": x, "draft_m": 2} for x in (0, 60)], "inclining": readings}
    found = draft_survey(_box(60, 10, 5), tanks=[tank], survey=survey)
    yield Comparison("gm_m", gm_m, found.gm_m, absolute=1e-4)
    yield Comparison("vcg_m", 3.2, found.vcg_m, absolute=1e-4)
    light_m = (1230 * 3.2 - 123 * 1) / (1230 - 123)
    yield Comparison("VCG without the tank, m", light_m, found.lightship.vcg_m, absolute=1e-4)


@case
def weather_criterion_of_a_box():
    """IS Code A 2.3 on a deep box: the Code's formulas, calculated on the wall-sided GZ."""
    mass_t, bm_m, gm_m = 60 * 10 * 6 * 1.025, 100 / 72, 3 + 100 / 72 - 3.9
    found = intact_stability(
        _box(60, 10, 12),
        weight={"mass_t": mass_t, "lcg_m": 30, "vcg_m": 3.9},
        stability={"windage": {"area_m2": 300, "z_m": 15}},
    ).weather

    def gz_m(heel):
        return math.sin(heel) * (gm_m + bm_m / 2 * math.tan(heel) ** 2)

    steady_m = 504 * (360 * (9 - 3) + 300 * (15 - 3)) / (9806.65 * mass_t)
    period_s = 2 * (0.373 + 0.023 * 10 / 6 - 0.043 * 0.6) * 10 / math.sqrt(gm_m)
    s = 0.093 + (period_s - 8) / 4 * (0.065 - 0.093)
    roll_deg = 109 * 0.7 * math.sqrt((0.73 + 0.6 * (3.9 - 6) / 6) * s)
    steady, gust = (brentq(lambda heel, k=k: gz_m(heel) - k * steady_m, 0, 1) for k in (1, 1.5))
    area_a = quad(lambda heel: 1.5 * steady_m - gz_m(heel), steady - math.radians(roll_deg), gust)
    area_b = quad(lambda heel: gz_m(heel) - 1.5 * steady_m, gust, math.radians(50))
    for name, reference in {
        "steady_lever_m": steady_m,
        "heel_deg": math.degrees(steady),
        "roll_deg": roll_deg,
        "area_a_m_rad": area_a[0],
        "area_b_m_rad": area_b[0],
    }.items():
        yield Comparison(name, reference, getattr(found, name), relative=5e-4)
