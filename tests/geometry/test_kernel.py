import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from manifold3d import Manifold, Mesh64
from pytest import approx

from benchmarks.meshes import tenfold
from hullgeo import load_hull
from hullgeo.geometry.plane import WaterPlane
from tests import hulls
from tests.hulls import box
from validation.case import SAMPLES

planes = st.builds(
    WaterPlane.through,
    x_m=st.just(28),
    draft_m=st.floats(0.5, 3.5),
    pitch_rad=st.floats(-0.3, 0.3),
    heel_rad=st.floats(-math.pi, math.pi),
)


@pytest.fixture(scope="module")
def ship():
    return load_hull(SAMPLES / "passenger" / "hull.stl")


@pytest.fixture(scope="module")
def finer(ship):
    return tenfold(ship)


@given(plane=planes)
def test_volume_and_areas_agree_with_manifold(ship, plane):
    solid = Manifold(Mesh64(np.array(ship.vertices), ship.faces.astype(np.uint64)))
    under = solid.trim_by_plane(tuple(-plane.up), -plane.level_m)
    wet = ship.immersed(plane)
    assert wet.volume_m3 == approx(under.volume(), rel=1e-9)
    assert wet.wetted_area_m2 + wet.waterplane_area_m2 == approx(under.surface_area(), rel=1e-8)


@given(plane=planes)
def test_the_parts_above_and_below_make_the_whole(ship, plane):
    below = ship.immersed(plane)
    above = ship.immersed(WaterPlane(-plane.level_m, -plane.pitch_rad, plane.heel_rad + math.pi))
    whole = ship.immersed(WaterPlane(99))
    moment = sum(part.volume_m3 * np.array(part.centre_m) for part in (below, above))
    assert moment / whole.volume_m3 == approx(whole.centre_m, abs=1e-9)
    assert above.transverse_inertia_m4 == approx(below.transverse_inertia_m4)


@given(plane=planes)
def test_a_finer_mesh_of_the_same_shape_gives_the_same(ship, finer, plane):
    coarse, fine = ship.immersed(plane), finer.immersed(plane)
    assert len(finer.faces) == approx(10 * len(ship.faces), abs=2)
    assert fine.centre_m == approx(coarse.centre_m, abs=1e-6)
    assert fine.longitudinal_inertia_m4 == approx(coarse.longitudinal_inertia_m4)


@pytest.mark.parametrize(
    ("level_m", "volume_m3", "waterplane_m2"), [(-1, 0, 0), (0, 0, 0), (5, 3000, 600), (6, 3000, 0)]
)
def test_water_at_the_bottom_and_at_the_deck(level_m, volume_m3, waterplane_m2):
    wet = box(60, 10, 5).immersed(WaterPlane(level_m))
    assert (wet.volume_m3, wet.waterplane_area_m2) == approx((volume_m3, waterplane_m2))


def test_a_hull_far_from_the_origin_loses_no_digits():
    wet = box(60, 10, 5).moved(x_m=1e6, y_m=1e6).immersed(WaterPlane(2))
    assert wet.transverse_inertia_m4 == approx(5000, rel=1e-10)


def test_blocks_that_are_filled_when_first_cut_give_the_closed_form(monkeypatch):
    monkeypatch.setattr("hullgeo.geometry.kernel._FILLED_AT_ONCE", 0)
    tube = hulls.cylinder(30, 2, 720)
    for draft_m in (2.0, 1.0, 2.0, 3.0):
        angle = 2 * np.arccos(1 - draft_m / 2)
        segment_m3 = 30 * 2 * (angle - np.sin(angle))
        assert tube.immersed(WaterPlane(draft_m)).volume_m3 == pytest.approx(segment_m3, rel=1e-4)
