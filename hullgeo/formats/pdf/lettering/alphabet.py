"""Tells which sign a shape is, by the directions of its edges in each part of its box.

These are the chain-code histograms of Kimura & Shridhar (1991). They hardly change with the
weight or the width of a font, so a few fonts stand for all plain ones.
"""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from hullgeo.formats.pdf.paths import filled_area
from hullgeo.geometry.arrays import Floats

SIGNS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabdefghklmnpqrtuy/()"
# The pen, in letter heights, with which a stroked letter is drawn before it is compared.
PEN = 0.12
_SPECK = 0.015
_COLUMNS, _ROWS, _DIRECTIONS = 4, 6, 8
# A narrower sign, such as 1 or I, is not stretched to fill its box.
_NARROWEST = 0.5
_WIDTH_WEIGHT = 0.12
# Fonts that come with matplotlib.
_SERIF_FONTS = ("STIXGeneral", "cmr10")
_FONTS = ("DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono", "DejaVuSerif", "cmss10", *_SERIF_FONTS)
_SLANTS = (0.0, 0.25)
# Single-stroke letters as CAD programs plot them: x and y digits on a grid 6 wide and 9 high.
_STROKED = {
    "0": (
        "20 40 52 64 65 57 49 29 17 05 04 12 20",
        "10 50 61 68 59 19 08 01 10",
        "20 30 42 47 39 19 07 02 10 20",
    ),
    "1": ("07 18 29 20", "06 39 30", "18 39 30|10 50"),
    "2": (
        "07 18 29 49 58 67 55 00 60",
        "08 19 59 68 66 55 15 04 00 60",
        "08 19 49 58 56 00 50",
        "17 16 06 07 18 29 49 68 66 45 14 02 00|01 12 41 51 62|12 30 50 62|49 58 56 45",
    ),
    "3": (
        "19 69 35 45 64 62 51 40 20 01",
        "08 19 59 68 66 55 25|55 64 61 50 10 01",
        "09 39 58 56 35 25|35 54 51 30 00",
    ),
    "4": ("49 03 73|49 40", "29 02 62|44 40", "40 49 03 63"),
    "5": (
        "59 19 05 26 46 65 62 51 40 20 01",
        "69 09 06 56 65 61 50 10 01",
        "59 09 05 35 54 51 30 00",
    ),
    "6": ("68 49 39 18 05 02 11 30 40 61 63 55 36 15 03", "49 29 06 01 10 50 61 64 55 05"),
    "7": ("09 69 20", "08 09 69 20", "09 69 68 22 20"),
    "8": (
        "29 18 16 35 54 63 61 40 20 01 03 14 35 56 58 49 29",
        "15 06 08 19 59 68 66 55 15 04 01 10 50 61 64 55",
    ),
    "9": ("66 54 33 14 06 08 29 39 58 67 64 51 30 20 01", "20 40 63 68 59 19 08 05 14 64"),
    "A": ("00 39 60|13 53", "00 03 39 63 60|03 63"),
    "B": ("00 09 49 68 66 45 05|45 64 61 40 00",),
    "C": ("67 58 49 29 18 06 03 11 20 40 51 62", "59 29 08 01 20 50"),
    "D": ("00 09 39 58 66 63 51 30 00", "00 09 49 68 61 40 00"),
    "E": ("69 09 00 60|05 45",),
    "F": ("69 09 00|05 45",),
    "G": ("67 58 49 29 18 06 03 11 20 40 51 63 33", "69 29 08 01 20 60 65 45"),
    "H": ("00 09|60 69|05 65",),
    "I": ("00 09",),
    "K": ("00 09|69 03|25 60",),
    "L": ("09 00 60",),
    "M": ("00 09 40 89 80", "00 09 34 69 60"),
    "N": ("00 09 60 69",),
    "O": ("30 50 71 83 86 78 59 39 18 06 03 11 30",),
    "P": ("00 09 49 68 65 44 04",),
    "R": ("00 09 49 68 66 45 05|35 60",),
    "S": ("68 49 29 08 06 25 44 63 61 40 20 01",),
    "T": ("09 69|39 30",),
    "U": ("09 02 11 20 40 51 62 69",),
    "V": ("09 30 69",),
    "W": ("09 20 49 60 89", "09 20 46 60 89"),
    "X": ("00 69|09 60",),
    "Y": ("09 35 69|35 30",),
    "Z": ("09 69 00 60",),
    "a": ("56 50|55 46 26 15 03 11 20 40 51", "16 46 55 50 10 01 03 14 54"),
    "e": ("03 53 55 36 26 15 03 11 20 40 51",),
    "m": ("00 06|04 26 36 44 40|44 66 76 84 80",),
    "n": ("00 06|04 26 46 54 50",),
    "r": ("00 06|03 15 26 46",),
    "t": ("19 12 20 30|06 36",),
    "/": ("00 59",),
}


def distances(shape: Any) -> Floats:
    """How unlike each of `SIGNS` an upright shape is: 0 for the same, 1 for nothing alike."""
    signs, known = _known()
    apart = np.full(len(SIGNS), np.inf)
    np.minimum.at(apart, signs, np.linalg.norm(known - _features(shape), axis=1))
    return apart


def inked(strokes: list[Floats], height: float) -> Any:
    ink = shapely.MultiLineString(strokes).buffer(PEN / 2 * height, quad_segs=2)
    # Doubled strokes and curls leave specks of paper, which are no eyes of the letter.
    holes = shapely.get_parts(ink.envelope.buffer(1.0) - ink)
    return shapely.union_all([ink, *holes[shapely.area(holes) < _SPECK * height**2]])


def _features(shape: Any) -> Floats:
    x0, y0, x1, y1 = shape.bounds
    size = np.array([max(x1 - x0, _NARROWEST * (y1 - y0)), y1 - y0])
    square = shapely.transform(shape, lambda xy: (xy - [(x0 + x1) / 2, (y0 + y1) / 2]) / size + 0.5)
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(square)))
    points, ring = shapely.get_coordinates(shapely.segmentize(rings, 0.05), return_index=True)
    same = ring[1:] == ring[:-1]
    steps, middles = np.diff(points, axis=0)[same], ((points[1:] + points[:-1]) / 2)[same]
    turn = np.arctan2(steps[:, 1], steps[:, 0])[:, None] / (2 * np.pi) * _DIRECTIONS
    off = (turn - np.arange(_DIRECTIONS) + _DIRECTIONS / 2) % _DIRECTIONS - _DIRECTIONS / 2
    ways = np.maximum(1 - np.abs(off), 0) * np.hypot(*steps.T)[:, None]
    across, up = (
        np.exp(-1.5 * (along[:, None] * count - np.arange(count) - 0.5) ** 2)
        for along, count in zip(middles.T, (_COLUMNS, _ROWS), strict=True)
    )
    counts = np.einsum("nd,nx,ny->dxy", ways, across, up).ravel()
    width = _WIDTH_WEIGHT * np.log(max((x1 - x0) / (y1 - y0), 0.2))
    return np.append(np.sqrt(counts / counts.sum()), width)


@cache
def _known() -> tuple[list[int], Floats]:
    from shapely.affinity import skew

    signs, features = [], []
    for sign, shape in _samples():
        # A slanted bar is a stroke of division, not a letter.
        for slant in (0.0,) if sign in "Il/" else _SLANTS:
            signs.append(SIGNS.index(sign))
            features.append(_features(skew(shape, np.arctan(slant), use_radians=True)))
    return signs, np.array(features)


def _samples() -> Iterator[tuple[str, Any]]:
    from matplotlib import get_data_path
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import TextPath

    for name in _FONTS:
        font = FontProperties(fname=Path(get_data_path(), "fonts", "ttf", f"{name}.ttf"))
        for sign in SIGNS:
            outlines = TextPath((0, 0), sign, size=100, prop=font).to_polygons()
            yield sign, filled_area([np.asarray(points) for points in outlines])
            if name in _SERIF_FONTS:
                yield sign, inked([np.asarray(points) for points in outlines], 70)
    for sign, forms in _STROKED.items():
        for form in forms:
            strokes = [[[*map(float, xy)] for xy in part.split()] for part in form.split("|")]
            yield sign, inked([np.array(points) for points in strokes], 9)
