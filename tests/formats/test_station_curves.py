from itertools import pairwise

import ezdxf
import numpy as np
import pytest

from hullgeo.errors import InputError
from hullgeo.formats.dxf import Curve, Drawing
from hullgeo.formats.frame.place import placed
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.load import load_hull
from hullgeo.formats.stations.read import read_station_curves
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.loft import Station, loft
from hullgeo.geometry.plane import WaterPlane
from samples.passenger import design

DRAFT = WaterPlane(design.DRAFT_M)
HALVES = [
    np.insert(design.section(x, 25), 0, x, axis=1)
    for x in (design.TRANSOM_M, *np.linspace(0, design.LPP_M, 13))
]
OUTLINE = np.insert(design.outline(), 1, 0.0, axis=1)
WHOLES = [np.vstack([half[:0:-1] * [1, -1, 1], half]) for half in HALVES]
NOISE = np.random.default_rng(0).uniform(-0.002, 0.002, (200, 3)) * [1, 0, 0]


@pytest.fixture(scope="module")
def true():
    mesh = design.mesh()
    return Hull(mesh.vertices, mesh.faces).immersed(DRAFT)


def polylines(curves):
    return lambda space: [space.add_polyline3d(curve.tolist()) for curve in curves]


def rectangle(x, left, low, right, high):
    corners = [(left, low), (right, low), (right, high), (left, high), (left, low)]
    return np.insert(np.array(corners, dtype=float), 0, x, axis=1)


def loose_lines(space):
    ends = [pair for curve in HALVES for pair in pairwise(curve.tolist())]
    for index in np.random.default_rng(1).permutation(len(ends)):
        space.add_line(*ends[index][:: 1 if index % 2 else -1])


def splines_and_flats(space):
    for half in HALVES:
        is_flat = half[1, 2] == half[0, 2]
        space.add_spline(half[int(is_flat) :].tolist())
        if is_flat:
            space.add_line(half[0], half[1])


def mirrored_block(space):
    polylines(HALVES)(space.doc.blocks.new("HALF"))
    both = space.doc.blocks.new("BOTH")
    both.add_blockref("HALF", (0, 0, 0))
    both.add_blockref("HALF", (0, 0, 0), dxfattribs={"yscale": -1})
    space.add_blockref("BOTH", (0, 0, 0))


def with_clutter(space):
    polylines(HALVES + HALVES[3:5])(space)
    x = np.linspace(5, 50, 30)
    space.add_polyline3d(np.column_stack([x, design.half_breadth(x, 2.0), 0 * x + 2]).tolist())
    space.add_line((-5, 0, 0), (65, 0, 0))
    for half in HALVES:
        space.add_line((half[0, 0], 0, -0.5), (half[0, 0], 0, 5.5))
        space.add_line((half[0, 0], -7, 2.7), (half[0, 0], 7, 2.7))


STYLES = {
    "halves": polylines(HALVES),
    "wholes": polylines(WHOLES),
    "closed": polylines([np.vstack([whole, whole[0]]) for whole in WHOLES]),
    "as in a body plan": polylines([h * [1, 1 if h[0, 0] > 28 else -1, 1] for h in HALVES]),
    "without their flats": polylines([h[int(h[1, 2] == h[0, 2]) :] for h in HALVES]),
    "millimetres off centre": polylines([1000 * half + [0, 25000, 0] for half in HALVES]),
    "y up": polylines([half[:, [0, 2, 1]] for half in HALVES]),
    "y up and whole": polylines([whole[:, [0, 2, 1]] for whole in WHOLES]),
    "z down": polylines([half * [1, 1, -1] for half in HALVES]),
    "stacked along z": polylines([half[:, [1, 2, 0]] for half in HALVES]),
    "bow toward -x": polylines([half * [-1, 1, 1] for half in (*HALVES, OUTLINE)]),
    "loose lines": loose_lines,
    "splines": splines_and_flats,
    "mirrored block": mirrored_block,
    "clutter": with_clutter,
    "closed halves": polylines([np.vstack([h, h[-1] * [1, 0, 1], h[0]]) for h in HALVES]),
    "digitised": polylines([h + NOISE[: len(h)] for h in HALVES]),
    "in a wide border": polylines([*HALVES, rectangle(0, -9, -40, 70, 90)[:, [1, 2, 0]]]),
}


@pytest.fixture
def read(tmp_path):
    def read(draw, **keywords):
        document = ezdxf.new(units=0)
        draw(document.modelspace())
        document.saveas(tmp_path / "curves.dxf")
        return load_hull(tmp_path / "curves.dxf", **keywords)

    return read


@pytest.mark.parametrize("style", STYLES)
def test_styles(read, true, style):
    hull = read(STYLES[style])
    assert not any("drawn" in text or "not stations" in text for text in hull.record.warnings)
    wet = hull.immersed(DRAFT)
    assert wet.volume_m3 == pytest.approx(true.volume_m3, rel=4e-3)
    assert wet.centre_m == pytest.approx(true.centre_m, abs=0.05)


def test_a_stem_on_the_centreplane_carries_the_bow_on(read):
    hull = read(polylines([*HALVES, OUTLINE]))
    assert hull.length_m == pytest.approx(62.8, abs=0.02)


def test_lines_and_arcs(read):
    def draw(space):
        for x in (0, 20, 40):
            space.add_line((x, 0, 0), (x, 4, 0))
            space.add_arc((4, 1, x), 1, 270, 360, dxfattribs={"extrusion": (1, 0, 0)})
            space.add_line((x, 5, 1), (x, 5, 3))

    assert read(draw).volume_m3 == pytest.approx(40 * (30 - 2 + np.pi / 2), rel=5e-4)


def test_an_asymmetric_hull_keeps_its_side(read):
    trough = np.array([(0, -1, 3), (0, -1, 0), (0, 2, 3)])
    hull = read(polylines([np.add(trough, [x, 0, 0]) for x in (0, 10, 20)]), up="+z", centreline=0)
    assert hull.immersed(WaterPlane(2.0)).centre_m == pytest.approx((10, -1 / 3, 4 / 3))


def test_curves_that_are_no_stations_are_refused(read):
    turns = np.linspace(0, 20, 200)
    with pytest.raises(InputError, match="fewer than two are sections"):
        read(polylines([np.column_stack([turns, np.cos(turns), np.sin(turns)])]))


def sections(*curves, xs=range(0, 61, 10)):
    return [np.insert(np.array(c, dtype=float), 0, x, axis=1) for x in xs for c in curves]


HALF_BOX = [(0, 0), (5, 0), (5, 4)]
BOX = [(-5, 4), (-5, 0), (5, 0), (5, 4)]
VEE = [(0, 0), (3, 2), (3, 7), (3, 8)]
# Each with the area under 2 m, and a word of the warning that it must give.
PRISMS = {
    "half, off zero": (sections(np.add(HALF_BOX, [30, 5])), 20, ""),
    "other half, off zero": (sections([(30, 5), (25, 5), (25, 9)]), 20, ""),
    "cambered deck": (sections(BOX, [(-5, 4), (0, 4.2), (5, 4)]), 20, ""),
    "side past a gap": (sections([(0, 0), (5, 0), (5, 1)], [(5, 1.1), (5, 4)]), 20, ""),
    "twin hulls": (sections(np.add(BOX, [9, 0]), np.add(BOX, [-9, 0])), 40, ""),
    "deep half with its deck": (sections([*VEE, (0, 8)]), 6, ""),
    "long baseline": (sections(VEE, [(0, 0), (5, 0)]), 6, ""),
    "z down": (sections(np.multiply(BOX, [1, -1])), 20, "upside down"),
    "borders": (sections(HALF_BOX, rectangle(0, -7, -1, 7, 6)[:, 1:]), 20, "borders"),
    "inner bottom": (sections(BOX, [(-4, 3), (-4, 1), (4, 1), (4, 3)]), 20, ""),
    "double skin": (sections(HALF_BOX, [(0, 0.2), (4.8, 0.2), (4.8, 3.9)]), 20, ""),
    "raked transom": ([*sections(BOX), np.insert(BOX, 0, [-3, -1, -1, -3], axis=1)], 20, "past"),
}


@pytest.mark.parametrize("name", PRISMS)
def test_prisms(read, name):
    curves, area_m2, word = PRISMS[name]
    hull = read(polylines(curves))
    assert hull.immersed(WaterPlane(2.0)).volume_m3 == pytest.approx(60 * area_m2, rel=1e-3)
    assert not word or any(word in warning for warning in hull.record.warnings)


def test_a_loft_that_leaves_the_drawing_is_warned_of(read, monkeypatch):
    wrong = loft([Station(x, [np.array([(4, 0), (4, 4)])]) for x in (0, 60)])
    monkeypatch.setattr("hullgeo.formats.stations.read.lofted", lambda *_: wrong)
    assert "does not follow" in " ".join(read(polylines(sections(BOX))).record.warnings)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", [0, 77])
def test_mangled_curves_give_a_closed_hull_or_a_refusal(seed):
    for curves in mangled(np.random.default_rng(seed), 9):
        drawing = Drawing("curves.dxf", tuple(Curve(kind="POLYLINE", points=c) for c in curves))
        options = HullFile(file="curves.dxf")
        try:
            hull = placed(read_station_curves(drawing, options, Given()), options, Given())
        except InputError:
            continue
        assert 0 < hull.volume_m3 <= np.ptp(hull.vertices, axis=0).prod() * (1 + 1e-9)


def mangled(rng, count):
    changes = (
        lambda c: c[rng.integers(len(c), size=rng.integers(2, 6))],
        lambda c: c * rng.choice([-1, 0, 1, 1, 30], 3),
        lambda c: c + rng.normal(0, 2, c.shape) * [0, 1, 1],
        lambda c: c + rng.integers(-5, 6, 3),
        lambda c: np.vstack([c, c[::-1]]),
        lambda c: c[[0, 0]],
    )
    for _ in range(count):
        curves = sections([HALF_BOX, BOX, VEE][rng.integers(3)], xs=range(0, 41, 10))
        for index in rng.integers(len(curves), size=rng.integers(1, 7)):
            changed = changes[rng.integers(len(changes))](curves[index])
            curves[index : index + rng.integers(2)] = [changed]
        yield curves
