"""The ship with all that is launched with her: cradle, ballast and floats."""

from functools import lru_cache

import numpy as np

from hullgeo.geometry.hull import Hull
from hullgeo.launch.slipway.ways import Ways
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Weight

# Ballast and floats are spread over this share of the ship's length.
FITTING_SHARE = 0.1
_THINNEST_CRADLE_M = 0.05
_SIDES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
_FACES = np.array([face for a, b, c, d in _SIDES for face in ((a, b, c), (a, c, d))])

# Aft x, fore x, bottom z aft, bottom z forward, top z, volume.
Block = tuple[float, float, float, float, float, float]


def ballasted(weight: Weight, ways: Ways, hull: Hull) -> Weight:
    reach_m = min(
        FITTING_SHARE * hull.length_m / 2,
        ways.ballast_x_m - hull.low_m[0],
        hull.high_m[0] - ways.ballast_x_m,
    )
    return _with_mass(weight, ways.ballast_t, ways.ballast_x_m, ways.ballast_z_m, reach_m)


def launched_weight(weight: Weight, ways: Ways, hull: Hull) -> Weight:
    """The cradle lies evenly along the sliding ways, half way up to the baseline."""
    (aft_m, aft_z_m), (fore_m, fore_z_m) = ways.heel_m, ways.poppet_m
    middle = (aft_m + fore_m) / 2, (aft_z_m + fore_z_m) / 4
    weight = ballasted(weight, ways, hull)
    return _with_mass(weight, ways.cradle_mass_t, *middle, (fore_m - aft_m) / 2)


def _with_mass(weight: Weight, mass_t: float, x_m: float, z_m: float, reach_m: float) -> Weight:
    if not mass_t:
        return weight
    curve = linear_curve(mass_t, x_m, x_m - reach_m, x_m + reach_m)
    return weight.plus(mass_t, (x_m, 0.0, z_m), curve)


def buoyant_body(hull: Hull, ways: Ways) -> Hull:
    """The hull, with a block for the cradle's volume and one for the floats'."""
    (aft_m, aft_z_m), (fore_m, fore_z_m) = ways.heel_m, ways.poppet_m
    top_m = max(0.0, max(aft_z_m, fore_z_m) + _THINNEST_CRADLE_M)
    cradle = (aft_m, fore_m, aft_z_m, fore_z_m, top_m, ways.cradle_volume_m3)
    floats = (*float_span_m(hull, ways), 0.0, 0.0, ways.float_height_m, ways.float_volume_m3)
    blocks = tuple(block for block in (cradle, floats) if block[-1])
    return _with_blocks(hull, blocks) if blocks else hull


def float_span_m(hull: Hull, ways: Ways) -> tuple[float, float]:
    reach_m = FITTING_SHARE * hull.length_m / 2
    return ways.float_x_m - reach_m, ways.float_x_m + reach_m


@lru_cache(maxsize=2)
def _with_blocks(hull: Hull, blocks: tuple[Block, ...]) -> Hull:
    vertices, faces = hull.vertices, hull.faces
    for aft_m, fore_m, aft_z_m, fore_z_m, top_m, volume_m3 in blocks:
        half_m = volume_m3 / ((fore_m - aft_m) * (2 * top_m - aft_z_m - fore_z_m))
        corners = [
            (x_m, y_m, z_m)
            for x_m, bottom_m in ((aft_m, aft_z_m), (fore_m, fore_z_m))
            for y_m in (-half_m, half_m)
            for z_m in (bottom_m, top_m)
        ]
        faces = np.vstack([faces, _FACES + len(vertices)])
        vertices = np.vstack([vertices, corners])
    return Hull(vertices, faces, stated_lpp_m=hull.lpp_m)
