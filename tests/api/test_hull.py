"""Geometry from a script, against closed forms and trimesh."""

import math

import numpy as np
import pytest
import shapely
import trimesh
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import hullgeo
from hullgeo import Hull, InputError
from tests.hulls import box

BARGE = box(40, 6, 2)


@pytest.fixture(scope="module")
def ship(samples):
    return hullgeo.load_hull(samples / "passenger/hull.stl", lpp_m=57.36, beam_m=12)


def test_a_box_section_has_its_closed_forms():
    wet, whole = BARGE.section(x_m=20, draft_m=1.5), BARGE.section(x_m=20)
    assert (wet.area_m2, wet.centroid_z_m, wet.girth_m) == approx((9, 0.75, 9))
    assert wet.inertia_m4 == approx(6 * 1.5**3 / 3)
    assert wet.centroid_inertia_m4 == approx(6 * 1.5**3 / 12)
    assert wet.centreline_inertia_m4 == approx(1.5 * 6**3 / 12)
    assert (whole.area_m2, whole.girth_m, whole.outline.area) == approx((12, 16, 12))


def test_a_dry_section_is_empty():
    dry = BARGE.section(x_m=20, draft_m=-1)
    assert dry.area_m2 == 0 and dry.outline.is_empty and math.isnan(dry.centroid_z_m)


def test_twin_waterlines_follow_the_parallel_axis_theorem():
    plane = BARGE.twinned(separation_m=15).waterline(z_m=1)
    assert (plane.area_m2, plane.centroid_x_m, plane.beam_m) == approx((480, 20, 21))
    assert plane.transverse_inertia_m4 == approx(2 * (40 * 6**3 / 12 + 240 * 7.5**2))
    assert plane.longitudinal_inertia_m4 == approx(2 * 6 * 40**3 / 12)


def test_slices_agree_with_trimesh(ship):
    def area(axis, at_m):
        normal = np.eye(3)[axis]
        edges = trimesh.intersections.mesh_plane(ship.to_trimesh(), normal, normal * at_m)
        lines = shapely.linestrings(np.delete(edges, axis, axis=2).round(9))
        return shapely.polygonize(lines).area

    assert ship.section(x_m=11.3).area_m2 == approx(area(0, 11.3))
    assert ship.buttock(y_m=2.1).area_m2 == approx(area(1, 2.1))
    assert ship.waterline(z_m=2.63).area_m2 == approx(area(2, 2.63))


@given(st.tuples(*[st.floats(0.3, 3)] * 3))
def test_stretching_scales_volume_lpp_and_draught(ship, factors):
    length, beam, depth = factors
    stretched = ship.scaled(length=length, beam=beam, depth=depth)
    before, after = hullgeo.at_draft(ship, 2.7), hullgeo.at_draft(stretched, 2.7 * depth)
    assert stretched.lpp_m == approx(57.36 * length)
    assert after.volume_m3 == approx(before.volume_m3 * length * beam * depth)
    assert after.block_coefficient == approx(before.block_coefficient)


def test_every_change_is_on_the_record_and_reaches_a_result(ship):
    made = ship.scaled(length=1.2).mirrored().twinned(separation_m=15)
    said = " ".join(hullgeo.hydrostatic_table(made, [2]).assumptions)
    assert all(word in said for word in ("length × 1.2", "mirrored", "15 m from centre"))
    assert (made.lpp_m, made.volume_m3) == approx((1.2 * 57.36, 2.4 * ship.volume_m3))
    assert not any("scaled" in text for text in ship.record.assumptions)


def test_a_mirror_image_has_its_buoyancy_on_the_other_side():
    assert hullgeo.at_draft(BARGE.moved(y_m=1).mirrored(), 1).tcb_m == approx(-1)


@pytest.mark.parametrize("suffix", ["stl", "obj"])
def test_a_saved_variant_reads_back(ship, tmp_path, suffix):
    made = ship.scaled(length=1.2).twinned(separation_m=15)
    back = hullgeo.load_hull(made.save(tmp_path / f"twin.{suffix}"))
    assert (back.lpp_m, back.volume_m3) == approx((made.lpp_m, made.volume_m3))


def test_saving_never_replaces_the_hulls_own_file(tmp_path):
    path = BARGE.save(tmp_path / "barge.stl")
    with pytest.raises(InputError, match="overwritten"):
        hullgeo.load_hull(path).scaled(length=2).save(path)


def test_missing_faces_are_refused_and_from_mesh_repairs_them(ship):
    kept = np.delete(ship.faces, np.random.default_rng(1).choice(len(ship.faces), 37), axis=0)
    with pytest.raises(InputError, match=r"(?s)not closed.*from_mesh"):
        Hull(ship.vertices, kept)
    mended = Hull.from_mesh(ship.vertices, kept, lpp_m=57.36)
    assert mended.volume_m3 == approx(ship.volume_m3, rel=1e-4)
    assert any("repaired" in text for text in hullgeo.hydrostatic_table(mended, [2]).warnings)


def test_equal_holes_on_opposite_sides_do_not_hide_each_other():
    mesh = trimesh.creation.box((40, 6, 2))
    with pytest.raises(InputError, match="not closed"):
        Hull(mesh.vertices, mesh.faces[np.abs(mesh.face_normals[:, 0]) < 0.5])


def test_a_hull_that_is_inside_out_is_refused_or_turned():
    with pytest.raises(InputError, match="inside out"):
        Hull(BARGE.vertices, BARGE.faces[:, ::-1])
    assert Hull.from_mesh(BARGE.vertices, BARGE.faces[:, ::-1]).volume_m3 == approx(480)


@pytest.mark.parametrize(
    ("call", "place"),
    [
        (lambda: Hull(BARGE.vertices, BARGE.faces + 1), "faces["),
        (lambda: Hull(BARGE.vertices[:, :2], BARGE.faces), "vertices"),
        (lambda: Hull.from_mesh("ship.stl", BARGE.faces), "vertices"),
        (lambda: BARGE.section(x_m=20_000), "x_m = 20000"),
        (lambda: BARGE.section(x_m="aft"), "x_m = 'aft'"),
        (lambda: BARGE.waterline(z_m=math.nan), "z_m = nan"),
        (lambda: BARGE.scaled(length=0), "length = 0"),
        (lambda: BARGE.twinned(separation_m=5), "separation_m = 5"),
        (lambda: BARGE.save("barge.step"), "path = barge.step"),
    ],
)
def test_a_wrong_argument_is_named(call, place):
    with pytest.raises(InputError) as raised:
        call()
    assert raised.value.place.startswith(place)
