"""Spoilt meshes, through `load_hull`. Each expected volume is the sound hull's or a closed form."""

import numpy as np
import pytest
import trimesh
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from manifold3d import Manifold

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.repair.mesh import Mesh
from hullgeo.geometry.repair.topology import misturned
from hullgeo.hydrostatics.bonjean import bonjean_curves
from tests import hulls, spoilt
from tests.spoilt import box, normals

BARGE = box((0, -5, 0), (60, 5, 4))
SHIP = spoilt.ship()


@pytest.fixture
def read(tmp_path):
    def load(*soups, **keywords):
        hull = load_hull(spoilt.write(np.vstack(soups), tmp_path / "hull.stl"), **keywords)
        sides = hull.faces[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2).tolist()
        assert sorted(sides) == sorted(side[::-1] for side in sides), "not closed"
        return hull

    return load


def volume(hull, draft_m):
    hull = spoilt.as_hull(hull) if isinstance(hull, np.ndarray) else hull
    return hull.immersed(WaterPlane(draft_m)).volume_m3


def facing(soup, axis, sign):
    return normals(soup)[:, axis] * sign > 0.9


def fine(soup, times=2):
    for _ in range(times):
        faces = np.arange(3 * len(soup)).reshape(-1, 3)
        vertices, faces = trimesh.remesh.subdivide(soup.reshape(-1, 3), faces)
        soup = vertices[faces]
    return soup


def cut(solid, *tools):
    """A box less other boxes, each given by its two corners."""
    made = [Manifold.cube(np.subtract(b, a)).translate(a) for a, b in (solid, *tools)]
    for tool in made[1:]:
        made[0] -= tool
    mesh = made[0].to_mesh64()
    return np.array(mesh.vert_properties)[np.array(mesh.tri_verts)]


@settings(max_examples=30, phases=[Phase.generate])
@given(
    ways=st.sets(st.sampled_from([*spoilt.INSIDES, *spoilt.OPENINGS, *spoilt.FAULTS]), min_size=1),
    length=st.floats(30, 150),
    stations=st.integers(11, 25),
    fullness=st.floats(2, 6),
    turn=st.sampled_from(["+x+y+z", "-x-y+z", "+x-y-z", "+x+z-y", "-y+x+z"]),
    per_metre=st.sampled_from([1, 1000, 1 / 0.3048]),
    seed=st.integers(0, 999),
)
def test_a_spoilt_hull_keeps_its_volume_and_areas(
    tmp_path_factory, ways, length, stations, fullness, turn, per_metre, seed
):
    sound = spoilt.ship(length, length / 6, length / 13, stations, 7, fullness)
    soup = spoilt.turned(spoilt.spoilt(sound, ways, np.random.default_rng(seed)), turn) * per_metre
    path = spoilt.write(soup, tmp_path_factory.mktemp("spoilt") / "hull.stl")
    hull, truth = load_hull(path, lpp_m=length, baseline=0), spoilt.as_hull(sound)
    drafts = [length / 30, length / 18]
    for draft in drafts:
        assert volume(hull, draft) == pytest.approx(volume(truth, draft), rel=3e-3)
    wetted = [each.immersed(WaterPlane(drafts[1])).wetted_area_m2 for each in (hull, truth)]
    assert wetted[0] == pytest.approx(wetted[1], rel=0.01)
    found, true = (
        bonjean_curves(each, stations_m=length * np.array([0.23, 0.52, 0.81]), drafts_m=drafts)
        for each in (hull, truth)
    )
    assert np.array(found.area_m2) == pytest.approx(np.array(true.area_m2), rel=3e-3)


def test_a_clean_mesh_is_not_touched(read):
    hull = read(SHIP)
    assert (hull.record.repairs, hull.record.warnings, len(hull.caps)) == ((), (), 0)
    assert len(hull.faces) == len(SHIP)


def test_deck_and_transom_open_together_keep_their_corner(read):
    hull = read(spoilt.open_transom(spoilt.open_deck(SHIP, None), None))
    assert hull.volume_m3 == pytest.approx(volume(SHIP, 9), rel=1e-4)
    repairs = " ".join(hull.record.repairs)
    assert "open deck" in repairs and "open transom" in repairs


def test_a_long_rim_is_closed_like_a_short_one(read):
    sound = spoilt.ship(stations=201, girth=40)
    hull = read(spoilt.open_transom(spoilt.open_deck(sound, None), None))
    assert hull.volume_m3 == pytest.approx(volume(sound, 9), rel=3e-4)


def test_a_trough_open_at_both_ends(read):
    hull = read(fine(BARGE[~facing(BARGE, 2, 1) & (np.abs(normals(BARGE)[:, 0]) < 0.9)]))
    assert hull.volume_m3 == pytest.approx(2400)


@pytest.mark.parametrize(
    ("other", "whole_m3"),
    [
        (box((50, -3, 1), (70, 3, 3)), 2400 + 10 * 6 * 2),
        (box((40, -5, 0), (80, 5, 4)), 3200),
        (box((60, -5, 0), (80, 5, 4)), 3200),
        (fine(box((60, -5, 0), (80, 5, 4))), 3200),
        (box((0, -5, 0), (60, 5, 6)), 3600),
        (box((0, -5, 0), (20, 5, 6)), 2800),
        (box((10, -2, 1), (20, 2, 3))[:, ::-1], 2400),
        (box((10, -5, 0), (20, 5, 2)), 2400),
        (box((10, -3, 4), (20, 3, 7)), 2580),
        (fine(BARGE), 2400),
    ],
)
def test_overlapping_parts_count_once(read, other, whole_m3):
    assert read(BARGE, other).volume_m3 == pytest.approx(whole_m3)


def test_the_wetted_area_is_that_of_the_envelope(read):
    hull = read(BARGE, box((40, -5, 0), (80, 5, 4)), box((10, -2, 1), (20, 2, 3)))
    assert hull.immersed(WaterPlane(2.0)).wetted_area_m2 == pytest.approx(800 + 2 * 180)


def test_open_appendages_are_closed_inside_the_hull(read):
    skeg, house = box((2, -0.25, -1), (12, 0.25, 1)), box((20, -3, 4), (30, 3, 7))
    hull = read(BARGE, skeg[~facing(skeg, 2, 1)], house[~facing(house, 2, -1)])
    assert hull.volume_m3 == pytest.approx(2400 + 5 + 180)
    assert len(hull.caps) == 0


def test_caps_are_known_after_a_union(read):
    hull = read(BARGE[~facing(BARGE, 2, 1)], box((2, -0.25, -1), (12, 0.25, 1)))
    corners = hull.vertices[hull.faces[hull.caps]]
    assert trimesh.triangles.area(corners).sum() == pytest.approx(600)
    assert corners[..., 2] == pytest.approx(4)


def test_sheets_of_no_thickness_displace_nothing(read):
    walls = box((0, -5, 4), (60, 5, 5))
    bulwark = walls[np.abs(normals(walls)[:, 2]) < 0.9]
    fin = box((5, 0, -1), (9, 1, 0))
    hull = read(BARGE, bulwark, fin[facing(fin, 1, -1)])
    assert (hull.volume_m3, hull.depth_m) == pytest.approx((2400, 4))


def test_a_deck_set_below_the_top_of_the_sides_is_not_passed_over(read):
    sides, deck = box((0, -5, 0), (60, 5, 5)), BARGE[facing(BARGE, 2, 1)]
    hull = read(sides[~facing(sides, 2, 1)], deck)
    assert volume(hull, 3) == pytest.approx(1800)
    assert "bulwark" in " ".join(hull.record.warnings)


def test_decks_and_bulkheads_on_the_shell_of_an_open_hull(read):
    cells = [box((x, -5, z), (x + 20, 5, z + 2)) for x in (0, 20, 40) for z in (0, 2)]
    soup = np.vstack(cells)
    hull = read(soup[soup[..., 2].min(axis=1) < 4])
    assert hull.volume_m3 == pytest.approx(2400)
    assert hull.immersed(WaterPlane(3.0)).wetted_area_m2 == pytest.approx(600 + 3 * 140)


@pytest.mark.parametrize("plate_m", [0.008, 0.3])
def test_plating_with_a_thickness_displaces_its_envelope(read, plate_m):
    inside = (plate_m, plate_m - 5, plate_m), (60 - plate_m, 5 - plate_m, 9)
    hull = read(cut(((0, -5, 0), (60, 5, 4)), inside))
    assert hull.volume_m3 == pytest.approx(2400, rel=1e-4)
    assert hull.vertices[hull.faces[hull.caps]][..., 2].min() == pytest.approx(4, abs=1e-3)


def test_each_open_hold_gets_a_lid(read):
    holds = [((x, -4, 0.8), (x + 20, 4, 9)) for x in (5, 30)]
    assert read(cut(((0, -5, 0), (60, 5, 4)), *holds)).volume_m3 == pytest.approx(2400, rel=1e-4)


def test_plating_that_is_open_to_the_sea_is_refused(read):
    with pytest.raises(InputError, match="thin plating"):
        read(cut(((0, -5, 0), (60, 5, 4)), ((-1, -4.99, 0.01), (59.99, 4.99, 9))))


def test_a_floating_dock_keeps_its_well(read):
    hull = read(cut(((0, -10, 0), (60, 10, 9)), ((-1, -8, 2), (61, 8, 10))))
    assert hull.volume_m3 == pytest.approx(60 * (40 + 28))
    assert hull.record.warnings == ()


def test_a_moonpool_stays_open_through_an_added_deck(read):
    soup = cut(((0, -10, 0), (40, 10, 4)), ((15, -3, -1), (25, 3, 5)))
    hull = read(soup[~facing(soup, 2, 1)])
    assert hull.volume_m3 == pytest.approx(4 * 740)
    assert trimesh.triangles.area(hull.vertices[hull.faces[hull.caps]]).sum() == pytest.approx(740)


def test_twin_hulls_with_open_decks_and_transoms(read):
    demihull = spoilt.ship(beam=5.0)
    opened = spoilt.open_transom(spoilt.open_deck(demihull, None), None)
    hull = read(opened + np.array([0, 7, 0]), opened - np.array([0, 7, 0]))
    assert hull.volume_m3 == pytest.approx(2 * volume(demihull, 9), rel=1e-4)


def test_half_a_catamaran_with_its_bridge_deck(read):
    soup = fine(cut(((0, -8, 0), (40, 8, 5)), ((-1, -5, -1), (41, 5, 3))))
    soup = spoilt.halved(soup[~facing(soup, 2, 1) & ~facing(soup, 0, -1)], None)
    assert read(soup).volume_m3 == pytest.approx(40 * (80 - 30))


def test_a_wigley_hull_with_collapsed_ends(read):
    sound = hulls.wigley(stations=21, waterlines=9)
    assert read(spoilt.soup_of(sound)).volume_m3 == pytest.approx(sound.volume_m3)


@pytest.mark.parametrize("gap_m", [0.002, 0.05])
def test_gaps_between_blocks_are_bridged(read, gap_m):
    blocks = np.digitize(SHIP.mean(axis=1)[:, 0], [21, 39])
    hull = read(SHIP + blocks[:, None, None] * np.array([gap_m, 0, 0]))
    assert volume(hull, 3) == pytest.approx(volume(SHIP, 3), rel=3e-3)


def test_many_small_holes(read):
    sound = spoilt.ship(stations=41, girth=12)
    areas = trimesh.triangles.area(sound)
    lost = (np.random.default_rng(1).random(len(sound)) < 0.1) & (areas < 3)
    assert volume(read(sound[~lost]), 3) == pytest.approx(volume(sound, 3), rel=1e-3)


def test_a_stray_part_does_not_stretch_the_hull(read):
    hull = read(SHIP + np.array([500, 0, 0]), box((0, 0, 0), (1, 1, 1)))
    assert hull.length_m == pytest.approx(60)


def test_faces_that_are_not_numbers_are_left_out(read):
    hull = read(BARGE, np.full((1, 3, 3), np.nan))
    assert hull.volume_m3 == pytest.approx(2400)
    assert "not numbers" in hull.record.repairs[0]


@pytest.mark.parametrize(
    "soup",
    [
        SHIP[(np.abs(SHIP.mean(axis=1) - (30, 5, 0)) > (12, 4, 3)).any(axis=1)],
        SHIP[SHIP.mean(axis=1)[:, 2] > 1.5],
        BARGE[~facing(BARGE, 2, -1)],
        fine(BARGE[facing(BARGE, 2, 1)]),
        np.random.default_rng(0).random((40, 3, 3)) * (60, 10, 4),
        BARGE[:1],
    ],
    ids=["bilge", "bottom", "box bottom", "flat", "random", "one face"],
)
def test_what_cannot_be_closed_soundly_is_refused(read, soup):
    with pytest.raises(InputError, match="cannot be closed"):
        read(soup)


def test_a_surface_that_folds_back_onto_itself_counts_once(read):
    """A barge whose bottom is a loose patch that folds back at the stern, to cover itself again."""
    a, b, c, d = np.array([(0, -5, 0), (0, 5, 0), (60, 5, 0), (60, -5, 0)], dtype=float)
    e, f = c - (0.001, 0, 0), d - (0.001, 0, 0)
    folded = np.array([(a, b, c), (a, c, d), (b, a, f), (b, f, e)])
    hull = read(BARGE[~facing(BARGE, 2, -1)], folded + np.array([0, 0, -0.002]), baseline=0)
    assert hull.immersed(WaterPlane(2)).wetted_area_m2 == pytest.approx(600 + 140 * 2, rel=1e-3)
    assert "Left out 2 faces lying on other faces." in hull.record.repairs
    assert not any("wetted" in text for text in hull.record.warnings)


def test_a_bulkhead_that_is_sewn_to_the_shell_on_one_side_is_not_wetted(read):
    sound = spoilt.ship(30, 5, 30 / 13, 20, 7, 6)
    ways = {spoilt.bulkheads, spoilt.inner_deck, spoilt.tank, spoilt.remeshed}
    ways |= {spoilt.duplicated, spoilt.unwelded}
    hull = read(spoilt.spoilt(sound, ways, np.random.default_rng(234)), baseline=0)
    found, true = (each.immersed(WaterPlane(1.6)) for each in (hull, spoilt.as_hull(sound)))
    assert found.wetted_area_m2 == pytest.approx(true.wetted_area_m2, rel=2e-3)
    assert "Left out inner structure that was joined to the shell." in hull.record.repairs
    assert not any("wetted" in text for text in hull.record.warnings)


def test_layers_that_stay_after_a_repair_are_warned_of(read):
    pleated = [(-5, 0), (4, 0), (-4, 1e-4), (5, 1e-4), (5, 4), (-5, 4)]
    soup = spoilt.soup_of(hulls.from_rings([[(x, y, z) for y, z in pleated] for x in (0, 60)]))
    hull = read(soup[:, ::-1], baseline=0)
    assert any("wetted area is too large" in text for text in hull.record.warnings)


def test_a_twisted_seam_is_cut_at_its_slivers_and_turns_no_sound_face():
    """A flat ring whose ends are sewn crosswise. Its shortest edge is on the far side."""
    angle = np.linspace(0.001, 2 * np.pi - 0.001, 13)
    rays = np.column_stack([np.cos(angle), np.sin(angle), 0 * angle])
    vertices = np.vstack([5 * rays, (8.002 + 3 * rays[:, :1]) * rays])
    quads = [(k, k + 13, k + 14, k + 1) for k in range(12)] + [(12, 25, 0, 13)]
    mesh = Mesh.of(vertices, np.array(quads)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3))
    assert len(set(misturned(mesh)[:24])) == 1
