"""Airbags: heel, a burst and a hold, against a closed form and a second solver."""

import math

from hullgeo import airbag_launch
from tests.hulls import box
from validation.case import Comparison, case
from validation.plain_barge import AIR_KPA, DIAMETER, G, PlainBarge

TITLE = "Airbags: heel, bursts and holds"
NOTES = """
The second solver (`validation/plain_barge.py`) shares no code with hullgeo. It turns a box by full
rotation matrices, sums bags and buoyancy over fine grids, and finds the equilibrium with SciPy's
general root finder. It has the same model of a bag, so it checks the solver, not the model.
"""

SIZE = {"type": "QG6", "diameter_m": DIAMETER, "fill_pressure_kpa": 25}
RAMP = {"slope": "1:20", "elevation_m": 1.0, "length_m": 100, "step_m": 4.0}
ON_RAMP = {"slope": 1 / 20, "elevation": 1.0, "ramp_end": 100}
WIDE = {"beam": 24.0, "mass": 1500.0, "bag_length": 10.0}
PAIRS = [(x_m, y_m) for x_m in range(-9, 60, 6) for y_m in (6.5, -6.5)]


def _launch(bags, ramp=None, *, beam=10.0, mass=900.0, bag_length=12.0, tcg=0.0, exponent=1.4):
    layout = [{"x_m": x_m, "y_m": y_m} for x_m, y_m in bags]
    return airbag_launch(
        box(60, beam, 5),
        quick=True,
        weight={"mass_t": mass, "lcg_m": 28, "vcg_m": 3, "tcg_m": tcg},
        airbags={**SIZE, "length_m": bag_length, "bags": layout, "gas_exponent": exponent},
        **({"ramp": ramp} if ramp else {}),
    )


def _compared(name, expected, state):
    heel_deg, loads_t = expected
    found = {bag.number: bag.load_t for bag in state.bags if bag.load_t}
    yield Comparison(f"{name}: heel, °", heel_deg, state.heel_deg, 0.01)
    yield Comparison(f"{name}: bags that carry load", len(loads_t), len(found))
    worst = max(loads_t, key=lambda number: abs(found[number] / loads_t[number] - 1))
    yield Comparison(f"{name}: the bag that differs most, t", loads_t[worst], found[worst], 0.01)


@case
def small_heel_on_one_line():
    """A box on one line of bags, G 0.1 m off centre: φ = W y / (Σ p π B³/24 − W KG)."""
    positions_m = range(1, 60, 6)
    result = _launch([(x_m, 0) for x_m in positions_m], tcg=-0.1)
    # G is in the middle of the bags, so all have one gap. Find it by bisection.
    low_m, high_m = 0.0, DIAMETER
    for _ in range(50):
        gap_m = (low_m + high_m) / 2
        left = 1 - (1 - gap_m / DIAMETER) ** 2 * 10 / 12
        pressure_kpa = (25 + AIR_KPA) / left - AIR_KPA
        load_kn = len(positions_m) * pressure_kpa * math.pi / 2 * (DIAMETER - gap_m) * 10
        low_m, high_m = (gap_m, high_m) if load_kn > 900 * G else (low_m, gap_m)
    stiffness_knm = len(positions_m) * pressure_kpa * math.pi * 10**3 / 24 - 900 * G * 3
    yield Comparison("heel, °", math.degrees(900 * G * 0.1 / stiffness_knm), result.heel_deg, 0.02)


@case
def one_bag_of_a_pair_burst():
    """A box 60 × 24 m on two lines, one bag of a pair flat, against the second solver."""
    left = [bag for bag in PAIRS if bag != (27, 6.5)]
    result, plain = _launch(left, RAMP, **WIDE), PlainBarge(left, **WIDE, **ON_RAMP)
    for name, travel_m in (("at rest", 0), ("moving", 16), ("partly afloat", 36)):
        yield from _compared(name, plain.solve(travel_m), result.launch.steps[travel_m // 4])


@case
def during_a_hold():
    """That box, G 0.3 m off centre, held while the tide rises 1 m and two bags are set."""
    gauges_kpa = {7: 70.0, 12: 35.0}
    bags = [{"number": number, "pressure_kpa": kpa} for number, kpa in gauges_kpa.items()]
    ramp = {**RAMP, "holds": [{"travel_m": 24, "water_level_m": 1.0, "bags": bags}]}
    launch = _launch(PAIRS, ramp, **WIDE, tcg=0.3, exponent=1.0).launch
    plain = PlainBarge(PAIRS, **WIDE, **ON_RAMP, gravity=(28, 0.3, 3), exponent=1.0)
    (hold,) = launch.holds
    yield from _compared("on arrival", plain.solve(24), hold.before)
    plain.level = 1.0
    plain.pump(24, gauges_kpa)
    yield from _compared("after the hold", plain.solve(24), hold.after)
    yield from _compared("8 m further", plain.solve(32), launch.steps[8])
