import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import (
    buttock,
    plan_outline,
    profile_outline,
    rings,
    section,
    waterline,
)
from hullgeo.hydrostatics.bonjean import bonjean_curves
from tests.hulls import box, from_rings, joined, wigley

WIGLEY = wigley(stations=21, waterlines=9)


def same(region, expected):
    return region.is_valid and region.symmetric_difference(expected).area < 1e-6


def ring(x, beam, depth):
    return [(x, -beam / 2, 0), (x, beam / 2, 0), (x, beam / 2, depth), (x, -beam / 2, depth)]


@pytest.mark.parametrize("x_m", [0, 17.3, 60, 60 + 5e-6])
def test_a_box_has_its_whole_section_up_to_its_ends(x_m):
    assert same(section(box(60, 10, 5), x_m), shapely.box(-5, 0, 5, 5))


def test_planes_that_miss_give_empty_regions():
    hull = box(60, 10, 5)
    missed = section(hull, 60.01), waterline(hull, WaterPlane(-1)), buttock(hull, 6)
    assert all(region.is_empty and rings(region) == [] for region in missed)


def test_views_keep_the_ships_axes():
    hull = box(60, 10, 5).moved(y_m=20, z_m=1)
    assert same(section(hull, 1), shapely.box(15, 1, 25, 6))
    assert same(buttock(hull, 25), shapely.box(0, 1, 60, 6))
    assert same(waterline(hull, WaterPlane(1)), shapely.box(0, 15, 60, 25))
    assert same(profile_outline(hull), shapely.box(0, 1, 60, 6))


def test_a_station_on_a_step_has_the_sections_of_both_sides():
    hull = from_rings([ring(0, 10, 3), ring(20, 10, 3), ring(20, 6, 5), ring(40, 6, 5)])
    assert same(section(hull, 20), shapely.box(-5, 0, 5, 3) | shapely.box(-3, 0, 3, 5))
    assert bonjean_curves(hull, [20], [4]).area_m2[0, 0] == approx(36)


def test_twin_hulls_are_two_polygons():
    hull = joined(*(box(30, 2, 3).moved(y_m=y_m) for y_m in (-4, 4)))
    assert same(section(hull, 30), shapely.box(-5, 0, -3, 3) | shapely.box(3, 0, 5, 3))
    assert len(plan_outline(hull).geoms) == 2


def test_a_moonpool_is_a_hole():
    well = box(10, 4, 5).moved(x_m=20)
    hull = joined(box(60, 10, 5), Hull(well.vertices, well.faces[:, ::-1], known_closed=True))
    expected = shapely.box(0, -5, 60, 5) - shapely.box(20, -2, 30, 2)
    assert same(waterline(hull, WaterPlane(2)), expected)
    assert section(hull, 25).area == approx(30)


def test_faces_that_share_no_vertices_still_close():
    whole = box(60, 10, 5)
    loose = whole.vertices[whole.faces].reshape(-1, 3)
    loose += np.random.default_rng(0).normal(0, 1e-9, loose.shape)
    hull = Hull(loose, np.arange(len(loose)).reshape(-1, 3))
    assert same(section(hull, 13), shapely.box(-5, 0, 5, 5))


@given(st.floats(1, 9), st.floats(-0.05, 0.05), st.floats(-1, 1))
def test_the_waterline_has_the_kernels_area(draft_m, pitch_rad, heel_rad):
    plane = WaterPlane.through(x_m=50, draft_m=draft_m, pitch_rad=pitch_rad, heel_rad=heel_rad)
    area_m2 = WIGLEY.immersed(plane).waterplane_area_m2 * plane.up[2]
    assert waterline(WIGLEY, plane).area == approx(area_m2, rel=1e-4)


@given(st.floats(1, 99) | st.sampled_from([5.0, 50.0]), st.floats(0.1, 11) | st.just(6.25))
def test_bonjean_curves_agree_with_the_clipped_polygon(x_m, draft_m):
    hull = WIGLEY.moved(y_m=2)
    wet = shapely.clip_by_rect(section(hull, x_m), -99, -1, 99, draft_m)
    curves = bonjean_curves(hull, [x_m], [draft_m])
    found = curves.area_m2, curves.centroid_y_m, curves.centroid_z_m
    assert np.ravel(found) == approx([wet.area, wet.centroid.x, wet.centroid.y])
