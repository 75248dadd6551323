"""A box barge of 900 t, and short ways to ask for its launch."""

import math

import numpy as np

from hullgeo import airbag_launch, load_project
from tests.hulls import box

G, AIR_KPA = 9.80665, 101.325
BARGE = box(60, 10, 5)
WEIGHT = {"mass_t": 900, "lcg_m": 28, "vcg_m": 3}
SIZE = {"type": "QG6", "diameter_m": 1.5, "length_m": 12}
LAID = {**SIZE, "fill_pressure_kpa": 25, "positions_m": list(range(-15, 60, 6))}
LONG_RAMP = {"slope": "1:20", "elevation_m": 1.0, "length_m": 100, "step_m": 4.0}
TIDAL_RAMP = {
    **LONG_RAMP,
    "elevation_m": 2,
    "length_m": 110,
    "friction": [0.005, 0.04],
    "water_level_m": 0,
    "tide_m": [-1, 0.4],
}


def launch(hull=BARGE, quick=True, **tables):
    return airbag_launch(load_project(**{"weight": WEIGHT, **tables}).with_hull(hull), quick=quick)


def check(result, name):
    (found,) = (each for each in result.checks if each.name == name)
    return found


def failed(result):
    return {each.name for each in result.checks if each.failed}


def keyed(result, key):
    (found,) = (each for each in result.checks if each.key == key)
    return found


def failed_keys(result):
    return {each.key for each in result.checks if each.failed}


def column(result, name):
    return np.array([getattr(bag, name) for bag in result.bags])


def inside_kpa(fill_kpa, height_m, diameter_m=1.5, length_m=12):
    """Absolute and isothermal, in a bag that the barge's 10 m of bottom presses to this height."""
    round_m2, flat_m2 = (
        math.pi * diameter_m**2 / 4,
        math.pi * height_m * (2 * diameter_m - height_m) / 4,
    )
    pressed_m = min(length_m, 10)
    return (
        (fill_kpa + AIR_KPA)
        * round_m2
        * length_m
        / (flat_m2 * pressed_m + round_m2 * (length_m - pressed_m))
    )
