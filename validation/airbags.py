"""Airbags: the rule, one bag, a ship at rest, and the run."""

import math

import numpy as np

from hullgeo import airbag_launch, load_project
from hullgeo.geometry.bottom import bottom_of
from hullgeo.launch.airbags.model.catalogue import CATALOGUE, STANDARD
from hullgeo.supports.airbag import Cushions, contact_lengths, contact_width_m, strips_covered
from hullgeo.supports.balance import RigidShip
from hullgeo.supports.pose import Pose
from hullgeo.weights.weight import Weight
from tests.hulls import box, prism
from validation.case import Comparison, case
from validation.plain_barge import PlainBarge

TITLE = "Airbags"
NOTES = """
No measured launch was available: the airbag model has been compared with calculations only.

Abdullah & Sarena (2023) enter a shell allowance of 0.5 % as 0.5, so their launch weight of
1080.061 t should be 891.64 t; the count is shown for both. Their load on a bag, 101.283 t, is not
their q times their spacing, which gives 108.0 t. Their contact length of 10 m is a guess, and is
given here as an input; with a hull, hullgeo measures it.

The model leaves out the rubber's stretch, the end cones, the bending of the hull and of the
ground, and the inertia of heave and pitch. A bag is lost suddenly when its middle passes the
ramp's end.
"""

G = 9.80665
BAGS = {"type": "QG6", "diameter_m": 1.5, "length_m": 12, "fill_pressure_kpa": 25}


def _paper(mass_t):
    return airbag_launch(
        load_project(
            ship={"lpp_m": 57.36, "beam_m": 12, "block_coefficient": 0.653},
            weight={"mass_t": mass_t},
            airbags={"type": "QG6", "diameter_m": 1.0, "length_m": 12, "contact_length_m": 10},
        )
    ).rule


def _barge(positions_m, **ramp):
    project = load_project(
        weight={"mass_t": 900, "lcg_m": 28, "vcg_m": 3},
        airbags={**BAGS, "positions_m": list(positions_m)},
        **({"ramp": ramp} if ramp else {}),
    )
    return airbag_launch(project.with_hull(box(60, 10, 5)), quick=True)


@case
def abdullah_sarena_2023_count():
    """CB/T 3837 count and spacing, against Abdullah & Sarena (2023) as printed and recomputed."""
    printed, right = _paper(1080.061), _paper(891.64)
    yield Comparison("count for 1080.061 t", 10.89, printed.count_exact, absolute=0.005)
    yield Comparison("bags for 1080.061 t", 11, printed.count)
    yield Comparison("count for 891.64 t", 9.34, right.count_exact, absolute=0.005)
    yield Comparison("bags for 891.64 t", 10, right.count)
    yield Comparison("minimum spacing, m", 2.07, printed.min_spacing_m, absolute=0.005)
    yield Comparison("maximum spacing of 11 bags, m", 5.736, printed.max_spacing_m, absolute=5e-4)
    yield Comparison("q, t/m", 18.83, printed.load_t_m, absolute=0.005)
    yield Comparison("load on a bag at 5.736 m, t", 108.0, printed.bag_load_t, absolute=0.05)


@case
def iso_14409_bearing():
    """Rated pressure times contact width at 0.3 D, against the bearing in ISO 14409's table."""
    for bag in CATALOGUE:
        if bag.source == STANDARD and bag.type == "QG6":
            width_m = contact_width_m(bag.diameter_m, 0.3 * bag.diameter_m)
            name = f"QG6 {bag.diameter_m} m, kN/m"
            yield Comparison(name, bag.bearing_kn_m, bag.rated_pressure_kpa * width_m, 0.01)


@case
def one_bag_under_three_sections():
    """A bag of 1.0 × 12 m filled to 45 kPa with the keel 0.3 m up, against the strip integrals."""
    turn = np.linspace(0, math.pi / 2, 91)
    bilge = np.column_stack([4.5 + 1.5 * np.sin(turn), 1.5 - 1.5 * np.cos(turn)])
    rise_m = 6 * math.tan(math.radians(10))
    sections = {
        "flat bottom": ([(6, 0)], (185.59, 2448.8, 12.0, 12.0)),
        "bilge radius 1.5 m": (bilge.tolist(), (154.20, 1829.6, 11.54, 10.79)),
        "10° deadrise": ([(6, rise_m)], (62.73, 273.8, 7.94, 3.97)),
    }
    for name, (port, expected) in sections.items():
        half = [*port, (6, 4)]
        hull = prism([(0, 0), *half, *((-y, z) for y, z in half[::-1])], 20)
        bottom, x_m, zero = bottom_of(hull), np.array([10.0]), np.zeros(1)
        bag = Cushions(
            body=RigidShip(hull, Weight(mass_t=1, lcg_m=10, vcg_m=1)),
            diameter_m=1.0,
            length_m=12.0,
            x_m=x_m,
            strips_y_m=bottom.y_m,
            covered_m=strips_covered(bottom, zero, 12.0),
            under_m=bottom.across(x_m),
            ground_m=(x_m, zero),
            tilt_rad=zero,
            gas_kpa=zero + 45 + 101.325,
            gas_m3=zero + math.pi / 4 * 12,
            exponent=1.0,
        )
        state = bag.squeeze(Pose(0.0, 0.3, 0.0))
        contact_m, touching_m = contact_lengths(state.squash_m, bag.covered_m, zero + 0.7)
        values = (state.pressure_kpa[0], state.load_t[0] * G, touching_m[0], contact_m[0])
        labels = ("kPa", "kN", "touching length, m", "contact length, m")
        for label, reference, value in zip(labels, expected, values, strict=True):
            yield Comparison(f"{name}: {label}", reference, value, 0.005)


@case
def box_on_ten_bags():
    """A box 60 × 10 m of 900 t on ten bags, against a separate calculation."""
    aft, *_, fore = _barge(range(3, 60, 6)).bags
    yield Comparison("aft bag, t", 107.3, aft.load_t, 0.005)
    yield Comparison("aft bag, kPa", 76.0, aft.pressure_kpa, 0.005)
    yield Comparison("fore bag, t", 74.5, fore.load_t, 0.005)
    yield Comparison("fore bag, kPa", 60.5, fore.pressure_kpa, 0.005)


@case
def straight_dry_ramp():
    """Speed and winch force on a dry ramp of 1:20, against g (sin α − μ cos α) and Q v / t."""
    launch = _barge(
        range(-27, 60, 6), slope="1:20", elevation_m=3, length_m=150, release_travel_m=0
    ).launch
    angle = math.atan(1 / 20)
    rate = G * (math.sin(angle) - 0.005 * math.cos(angle))
    for step in (launch.steps[20], launch.steps[80]):
        expected = math.sqrt(2 * rate * step.travel_m)
        yield Comparison(f"speed at {step.travel_m:g} m, m/s", expected, step.speed_m_s, 1e-4)
    yield Comparison("winch force, kN", 900 * rate + 900 * 0.1 / 10, launch.winch_force_kn, 1e-4)


@case
def second_solver():
    """Every bag's load under that box in a launch, against a second solver with no shared code."""
    positions_m = range(-15, 60, 6)
    steps = _barge(positions_m, slope="1:20", elevation_m=1.0, length_m=36).launch.steps
    plain = PlainBarge([(x_m, 0) for x_m in positions_m], slope=1 / 20, elevation=1, ramp_end=36)
    for pose, travel_m in (("dry", 13), ("partly afloat", 35), ("over the ramp's end", 71)):
        expected = plain.solve(travel_m)[1]
        found = {bag.number: bag.load_t for bag in steps[2 * travel_m].bags}
        yield Comparison(f"{pose}: bags that carry load", len(expected), len(found))
        worst = max(expected, key=lambda number: abs(found[number] / expected[number] - 1))
        name = f"{pose}: the bag that differs most, t"
        yield Comparison(name, expected[worst], found[worst], 0.01)
