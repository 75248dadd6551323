"""Draws lines plans of a hull whose volume has a closed form."""

import ezdxf
import numpy as np
import pytest

from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane

LPP_M, BEAM_M, DEPTH_M, DRAFT_M = 40.0, 8.0, 5.0, 3.0
LEVELS_M = (0.75, 1.5, 2.25, 3.0, 3.75)
TENTHS = np.linspace(0, LPP_M, 11)


def side(x):
    """A transom of 0.6 of the beam, and a pointed bow."""
    along = 2 * np.asarray(x) / LPP_M - 1
    return BEAM_M / 2 * (1 - np.where(along < 0, 0.4, 1.0) * along**2)


class Sheet:
    """Sections y = side(x) √(z - keel), with the keel on a straight line."""

    def __init__(self, keel_m=(0.0, 0.0)):
        self.keel_m, self.document = keel_m, ezdxf.new()
        self.space = self.document.modelspace()

    def keel(self, x):
        return np.interp(x, [0, LPP_M], self.keel_m)

    def half_breadth(self, x, z):
        return side(x) * np.sqrt(np.clip((z - self.keel(x)) / (DEPTH_M - self.keel(x)), 0, None))

    def afloat(self):
        x = LPP_M * (np.arange(2000) + 0.5) / 2000
        areas = 4 / 3 * self.half_breadth(x, DRAFT_M) * (DRAFT_M - self.keel(x))
        return areas.mean() * LPP_M, areas @ x / areas.sum()

    def curve(self, x, y):
        self.space.add_lwpolyline(np.column_stack(np.broadcast_arrays(x, y)).tolist())

    def text(self, words, x, y, layer="0"):
        self.space.add_text(words, height=0.15, dxfattribs={"layer": layer}).set_placement((x, y))

    def body_plan(self, stations, centres=(60, 60), whole=False):
        for x in stations:
            z = self.keel(x) + (DEPTH_M - self.keel(x)) * np.linspace(0, 1, 16) ** 2
            fore = int(x > LPP_M / 2)
            for hand in (-1, 1) if whole else (2 * fore - 1,):
                self.curve(centres[fore] + hand * self.half_breadth(x, z), z)
        for z in (0, *LEVELS_M):
            self.curve([centres[0] - 4.5, centres[1] + 4.5], z)
        for centre in {*centres, np.mean(centres)}:
            self.curve(centre, [-0.3, 5.5])
        return self

    def long_views(self, stations, name=None, centreline=-8):
        for z in (0, *LEVELS_M):
            self.curve([-1, LPP_M + 1], z)
        self.curve([0, 0, LPP_M, LPP_M], [DEPTH_M, *self.keel_m, DEPTH_M])
        self.curve([-1, LPP_M + 1], centreline)
        x = np.linspace(0, LPP_M, 41)
        for z in LEVELS_M:
            wet = x[self.keel(x) <= z]
            self.curve(wet, self.half_breadth(wet, z) - 8)
        for at in stations:
            self.curve(at, [0, 5.5])
            self.curve(at, [centreline, -3.5])
            if name:
                self.text(name(at), at, -0.6)
        return self

    def read(self, folder, **options):
        self.document.saveas(folder / "lines.dxf")
        return load_hull(folder / "lines.dxf", **{"lpp_m": LPP_M, "beam_m": BEAM_M} | options)


def plain(keel_m=(0.0, 0.0), drawn=TENTHS[:-1]):
    return Sheet(keel_m).body_plan(drawn).long_views(TENTHS, lambda x: f"{x / 4:g}")


def assert_floats(hull, sheet, draft_m=DRAFT_M, hulls=1):
    volume_m3, lcb_m = sheet.afloat()
    wet = hull.immersed(WaterPlane(draft_m))
    assert wet.volume_m3 == pytest.approx(hulls * volume_m3, rel=0.006)
    assert wet.centre_m[0] == pytest.approx(lcb_m, abs=0.1)
