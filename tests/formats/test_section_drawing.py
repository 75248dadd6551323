import math

import ezdxf
import pytest

from hullgeo import InputError, load_project
from hullgeo.api.section import section_properties

BOX_AREA, BOX_INERTIA = 2 - 1.98 * 0.98, (2 - 1.98 * 0.98**3) / 12


def corners(x, y, breadth, height):
    return [(x, y), (x + breadth, y), (x + breadth, y + height), (x, y + height)]


class Sheet:
    def __init__(self, path, units=4):
        self.path, self.document = path, ezdxf.new(setup=True, units=units)
        self.space = self.document.modelspace()

    def outline(self, *sizes, **attributes):
        self.space.add_lwpolyline(corners(*sizes), close=True, dxfattribs=attributes)

    def lines(self, *sizes):
        points = corners(*sizes)
        for start, end in zip(points, points[1:] + points[:1], strict=True):
            self.space.add_line(start, end)

    def text(self, x, y, height=50):
        self.space.add_text("PL 10", height=height).set_placement((x, y))

    def girder(self, x=-1000, y=0, **attributes):
        self.outline(x, y, 2000, 1000, **attributes)
        self.outline(x + 10, y + 10, 1980, 980, **attributes)

    def read(self, **keys):
        self.document.saveas(self.path)
        return section_properties(load_project(section={"file": self.path, **keys}))


@pytest.fixture
def sheet(tmp_path):
    return Sheet(tmp_path / "section.dxf")


def test_outlines_with_holes_and_separate_parts(sheet):
    sheet.girder()
    for radius in (200, 190):
        sheet.space.add_circle((3000, 500), radius)
    result = sheet.read()
    assert result.area_m2 == pytest.approx(BOX_AREA + math.pi * (0.2**2 - 0.19**2), rel=1e-4)
    assert 'outlines on "0", 2; holes, 2' in result.assumptions[0]


def test_a_member_in_a_cell_is_metal_even_where_it_enters_the_wall(sheet):
    sheet.girder()
    sheet.outline(0, 10, 10, 100)
    sheet.outline(300, 5, 10, 105)
    sheet.outline(600, 0, 10, 110)
    assert sheet.read().area_m2 == pytest.approx(BOX_AREA + 3 * 0.001)


def test_loose_lines_with_small_gaps_close_an_outline(sheet):
    points = corners(0, 0, 300, 600)
    for start, end in zip(points, points[1:] + points[:1], strict=True):
        sheet.space.add_line((end[0] + 0.001, end[1]), start)
    assert sheet.read().inertia_m4 == pytest.approx(0.3 * 0.6**3 / 12, rel=1e-4)


@pytest.mark.parametrize("border", [1, 2])
def test_a_finished_sheet_gives_the_section_alone(sheet, border):
    sheet.girder(50_000, 20_000)
    sheet.girder(50_000, 20_000)
    for inset in range(border):
        sheet.outline(
            48_000 + 50 * inset, 18_000 + 50 * inset, 7000 - 100 * inset, 5000 - 100 * inset
        )
    sheet.outline(53_000, 18_100, 1800, 500)
    sheet.space.add_text("MIDSHIP", height=100).set_placement((53_200, 18_300))
    sheet.space.add_text("Plate 10", height=50).set_placement((50_500, 20_500))
    sheet.space.add_line((51_000, 19_500), (51_000, 21_500), dxfattribs={"linetype": "CENTER"})
    sheet.space.add_linear_dim((51_000, 19_600), (50_000, 20_000), (52_000, 20_000)).render()
    sheet.space.add_hatch().paths.add_polyline_path(corners(50_010, 20_010, 1980, 400))
    result = sheet.read()
    assert (result.area_m2, result.inertia_m4) == pytest.approx((BOX_AREA, BOX_INERTIA))
    assert result.neutral_axis_m == pytest.approx(0.5)
    assert "texts, 2" in result.assumptions[1]


def test_centrelines_take_their_layers_thickness_and_hatched_stiffeners_count(sheet):
    sheet.space.add_lwpolyline([(0, 0), (1000, 0), (1000, 1000)], dxfattribs={"layer": "Shell"})
    sheet.space.add_line((0, 1000), (1000, 1000), dxfattribs={"layer": "DECK"})
    sheet.space.add_line((0, 0), (1000, 1000), dxfattribs={"layer": "Bracing"})
    sheet.space.add_hatch().paths.add_polyline_path(corners(500, 5, 10, 100))
    result = sheet.read(layer_thickness_mm={"SHELL": 10, "deck": 20}, mirror=True)
    assert result.area_m2 == pytest.approx(2 * (0.02 + 0.02 + 0.001))
    assert "open lines, 1" in result.assumptions[1]


def test_a_window_picks_one_view(sheet):
    sheet.girder()
    sheet.girder(5000)
    assert sheet.read(window=[4000, -500, 8000, 2000]).area_m2 == pytest.approx(BOX_AREA)


@pytest.mark.parametrize("header", [0, 1, 6])
def test_a_wrong_header_is_overruled_with_a_warning(tmp_path, header):
    sheet = Sheet(tmp_path / "section.dxf", units=header)
    sheet.girder()
    result = sheet.read()
    assert result.area_m2 == pytest.approx(BOX_AREA)
    assert "taken in mm" in result.warnings[0]


def test_the_command_takes_a_drawing(sheet, command):
    sheet.girder()
    sheet.document.saveas(sheet.path)
    run = command("section", sheet.path, "--units", "cm", "--moment", "1,5", "--json")
    assert run.json["area_m2"] == pytest.approx(100 * BOX_AREA)
    assert run.json["moments"][0]["moment_tm"] == 1.5


def test_what_cannot_be_known_is_refused(sheet):
    with pytest.raises(InputError):
        sheet.read()
    sheet.girder(layer="TITLE")
    with pytest.raises(InputError, match='leaving out the lines on layer "TITLE"'):
        sheet.read()
    sheet.girder(50_000)
    with pytest.raises(InputError, match="mirror it about"):
        sheet.read(mirror=True)
    with pytest.raises(InputError, match="Its layers are: 0, TITLE"):
        sheet.read(layers="SHELL")


def test_a_drawing_of_bare_lines_gives_no_figure(reference, command):
    run = command("section", reference("hulls/coaster_midship.dxf"))
    assert run.code == 2
    assert "a line has no thickness" in run.err


def test_a_border_with_no_lettering_does_not_turn_the_section_inside_out(sheet):
    sheet.girder()
    sheet.outline(-3000, -2000, 7000, 5000)
    assert sheet.read().area_m2 == pytest.approx(BOX_AREA)


def test_a_label_in_a_thick_walled_box_leaves_it_whole(sheet):
    sheet.outline(0, 0, 200, 100)
    sheet.outline(20, 20, 160, 60)
    sheet.space.add_text("RHS", height=10).set_placement((80, 45))
    assert sheet.read().area_m2 == pytest.approx(0.02 - 0.16 * 0.06)


def test_a_closed_centreline_taken_as_solid_is_warned_of(sheet):
    sheet.outline(0, 0, 12_000, 4000)
    assert "taken as solid metal" in sheet.read().warnings[0]


BORDER = (-3000, -2000, 7000, 5000)
WALLS = [(-1000, 0, 2000, 10), (-1000, 10, 10, 980), (990, 10, 10, 980), (-1000, 990, 2000, 10)]


def hatched_in_a_border(sheet):
    sheet.outline(*BORDER)
    hatch = sheet.space.add_hatch()
    for sizes in ((-1000, 0, 2000, 1000), (-990, 10, 1980, 980)):
        hatch.paths.add_polyline_path(corners(*sizes))


def hatched_ballast(sheet):
    sheet.girder()
    sheet.space.add_hatch().paths.add_polyline_path(corners(-950, 50, 1900, 700))
    sheet.text(0, 850)


def close_border(sheet):
    sheet.girder()
    sheet.outline(-1100, -100, 2200, 1200)


def double_border_with_title_cells(sheet):
    sheet.girder()
    sheet.outline(-3100, -2100, 7200, 5200)
    for sizes in (BORDER, (2000, -2000, 1000, 500), (3000, -2000, 1000, 500)):
        sheet.outline(*sizes)


def ruled_title_block(sheet):
    sheet.girder()
    sheet.lines(*BORDER)
    for y in range(-1950, -1400, 50):
        sheet.space.add_line((2000, y), (4000, y))


def balloon_and_level_mark(sheet):
    sheet.girder()
    sheet.space.add_circle((1500, 1300), 150)
    sheet.text(1410, 1280)
    sheet.space.add_lwpolyline([(1200, 600), (1250, 700), (1150, 700)], close=True)


def label_across_a_plate(sheet):
    for sizes in WALLS:
        sheet.outline(*sizes)
    sheet.text(500, -20)


def plates_of_lines_that_share_corners(sheet):
    for sizes in WALLS:
        sheet.lines(*sizes)


def extension_lines_from_the_corners(sheet):
    sheet.lines(-1000, 0, 2000, 1000)
    sheet.lines(-990, 10, 1980, 980)
    for x in (-1000, 1000):
        sheet.space.add_line((x, 0), (x, -300))


def hole_that_does_not_quite_close(sheet):
    sheet.outline(-1000, 0, 2000, 1000)
    sheet.space.add_lwpolyline([*corners(-990, 10, 1980, 980), (-990, 12)])


def hole_over_two_layers(sheet):
    sheet.outline(-1000, 0, 2000, 1000)
    a, b, c, d = corners(-990, 10, 1980, 980)
    sheet.space.add_lwpolyline([a, b, c], dxfattribs={"layer": "Bottom"})
    sheet.space.add_lwpolyline([c, d, a], dxfattribs={"layer": "Deck"})


def filled_plates(sheet):
    for sizes in WALLS:
        a, b, c, d = corners(*sizes)
        sheet.space.add_solid([a, b, d, c])


def upright_in_space(sheet):
    for sizes in ((-1000, 0, 2000, 1000), (-990, 10, 1980, 980)):
        sheet.space.add_polyline3d([(500, y, z) for y, z in corners(*sizes)], close=True)


def on_the_layer_frame(sheet):
    sheet.girder(layer="FRAME")


def on_a_watertight_layer(sheet):
    sheet.girder(layer="WATERTIGHT")


@pytest.mark.parametrize(
    "draw",
    [
        hatched_in_a_border,
        hatched_ballast,
        close_border,
        double_border_with_title_cells,
        ruled_title_block,
        balloon_and_level_mark,
        label_across_a_plate,
        plates_of_lines_that_share_corners,
        extension_lines_from_the_corners,
        hole_that_does_not_quite_close,
        hole_over_two_layers,
        filled_plates,
        upright_in_space,
        on_the_layer_frame,
        on_a_watertight_layer,
    ],
)
def test_the_same_box_however_it_is_drawn(sheet, draw):
    draw(sheet)
    result = sheet.read()
    assert (result.area_m2, result.inertia_m4) == pytest.approx((BOX_AREA, BOX_INERTIA))


def test_a_labelled_box_round_a_trunk_is_no_border(sheet):
    sheet.girder()
    sheet.outline(-200, 300, 400, 400)
    sheet.outline(-190, 310, 380, 380)
    sheet.text(-700, 500)
    assert sheet.read().area_m2 == pytest.approx(BOX_AREA + 0.4**2 - 0.38**2)


def test_half_a_box_whose_inside_reaches_the_centreline(sheet):
    sheet.outline(0, 0, 1000, 1000)
    sheet.outline(0, 10, 990, 980)
    assert sheet.read(mirror=True).inertia_m4 == pytest.approx(BOX_INERTIA)


def test_a_part_in_ship_axes_keeps_its_place_among_other_members(sheet):
    sheet.outline(3000, 2000, 1000, 10)
    bottom = {"from_m": (0, 0), "to_m": (1, 0), "thickness_mm": 10}
    result = sheet.read(plates=[bottom], mirror=True)
    assert result.neutral_axis_m == pytest.approx(2.005 / 2)
    assert result.lateral_inertia_m4 == pytest.approx(0.02 * (1 + 4**3 - 3**3) / 3)


@pytest.mark.parametrize(("header", "words"), [(1, "taken in mm"), (5, "mm would be as likely")])
def test_a_small_section_under_a_header_that_could_be_right(tmp_path, header, words):
    sheet = Sheet(tmp_path / "section.dxf", units=header)
    sheet.outline(0, 0, 100, 200)
    sheet.outline(4, 4, 92, 192)
    assert words in sheet.read().warnings[0]


def test_a_region_is_metal_or_is_said_to_be_left_out(sheet):
    from ezdxf.acis import api as acis
    from ezdxf.render import MeshBuilder

    sheet.girder()
    deck = MeshBuilder()
    deck.add_face([(x, y, 0) for x, y in corners(-1000, 1000, 2000, 10)])
    acis.export_dxf(region := sheet.space.add_region(), [acis.body_from_mesh(deck)])
    assert sheet.read().area_m2 == pytest.approx(BOX_AREA + 0.02)
    region.sab = region.sab.replace(b"straight", b"intcurve")
    assert "1 REGION" in " ".join(sheet.read().warnings)
