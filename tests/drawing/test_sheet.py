import io

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox
from hypothesis import given
from hypothesis import strategies as st

from hullgeo.checks import Result, at_most
from hullgeo.drawing import layers
from hullgeo.drawing.builder.fonts import text_width, wrapped
from hullgeo.drawing.builder.marks import Dimension
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.drawing.phrases import check_figures, printable
from hullgeo.drawing.writers.dxf import dxf_bytes
from tests.reports import assert_legible, box_drawing, figures, texts_in, words_on


def opened(pages):
    return ezdxf.read(io.StringIO(dxf_bytes(pages).decode(), newline=None))


def one_view(length_m=60.0, **options):
    drawing = DrawingSet("Test", Result())
    sheet = drawing.sheet("Sheet", **options)
    view = sheet.view("View")
    view.rectangle((0, 0), (length_m, length_m / 15), layers.HULL)
    return drawing, sheet, view


@pytest.fixture(scope="module")
def two_sheets():
    drawing = DrawingSet("Test", figures(pressure_kpa=250.0))
    first = drawing.sheet("Side: aft/fore")
    profile = first.view("Profile")
    profile.rectangle((0, 0), (60, 4), layers.HULL)
    profile.dimension((0, 0), (0, 4), "left")
    profile.dimension((10, 0), (14, 3), "above", aligned=True)
    detail = first.detail("Detail")
    detail.circle((0, 0), 1.5, layers.STRUCTURE, fill=True)
    detail.dimension((-1.5, 0), (1.5, 0))
    plan = drawing.sheet("Plan", paper="A1").view("Plan", true_position=True)
    plan.rectangle((0, -5), (60, 5), layers.HULL_LINES)
    for x_m, half_m in ((7, 1), (9, 1), (11, 2)):
        block = [(-0.2, -half_m), (0.2, -half_m), (0, half_m)]
        plan.insert("BLOCK", [block], (x_m, 0.5), layers.SUPPORTS)
    return opened(drawing.pages("Pioneer"))


def test_the_file_passes_the_audit_in_millimetres(two_sheets):
    audit = two_sheets.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert two_sheets.units == ezdxf.units.MM
    assert two_sheets.header["$DIMSTYLE"] in two_sheets.dimstyles
    assert not any(layout.dxf_layout.dxf.layout_flags & 1 for layout in two_sheets.layouts)
    assert two_sheets.layers.get("HULL").dxf.lineweight == 50
    assert not two_sheets.modelspace().query('*[layer=="0"]')


def test_a_true_position_view_lies_at_its_own_coordinates(two_sheets):
    model = two_sheets.modelspace()
    extent = bbox.extents(model.query('*[layer=="HULL-LINES"]'))
    assert (extent.extmin, extent.extmax) == ((0, -5000), (60_000, 5000))
    blocks = model.query("INSERT")
    assert [block.dxf.insert for block in blocks] == [(7000, 500), (9000, 500), (11_000, 500)]
    assert blocks[0].dxf.name == blocks[1].dxf.name != blocks[2].dxf.name


def test_dimensions_measure_millimetres_at_every_scale(two_sheets):
    dimensions = two_sheets.modelspace().query("DIMENSION")
    measured = [dimension.get_measurement() for dimension in dimensions]
    assert measured == pytest.approx([5000, 4000, 3000], abs=0.01)
    assert [texts_in(d.get_geometry_block()) for d in dimensions] == [["5000"], ["4000"], ["3000"]]


def test_each_sheet_is_a_layout_whose_viewport_has_the_stated_scale(two_sheets):
    layouts = [two_sheets.layouts.get(name) for name in two_sheets.layouts.names_in_taborder()[1:]]
    assert [(s.dxf.paper_width, s.dxf.paper_height) for s in layouts] == [(420, 297), (841, 594)]
    for layout, layer, scale in zip(layouts, ("HULL", "HULL-LINES"), (200, 100), strict=True):
        viewport = layout.viewports()[1]
        assert viewport.dxf.view_height / viewport.dxf.height == pytest.approx(scale)
        assert {f"1:{scale}", "Pioneer"} <= set(texts_in(layout))
        hull = bbox.extents(two_sheets.modelspace().query(f'*[layer=="{layer}"]'))
        left, bottom, right, top = viewport.get_modelspace_limits()
        assert left < hull.extmin.x < hull.extmax.x < right
        assert bottom < hull.extmin.y < hull.extmax.y < top


def test_model_space_alone_is_complete(two_sheets):
    texts = texts_in(two_sheets.modelspace())
    assert "FAILED. Bag pressure: 250 kPa, must be at most 200 kPa (bag 3)." in texts
    assert texts.count("Pioneer") == sum(text.startswith("FAIL: 1 of 2") for text in texts) == 2


@pytest.mark.parametrize(
    "name", [r"A\PB", "%%d 5%%%", "{a}^J^", r"\U+4E2D\\", r"\fArial|b1;x", "海"]
)
def test_text_that_resembles_a_format_code_stays_text(name):
    assert name in texts_in(opened(box_drawing(Result()).pages(name)).modelspace())


@pytest.mark.parametrize(
    ("length_m", "finest_m", "paper", "scale"),
    [(15, 3, "A3", 50), (60, 3, "A3", 200), (150, 3, "A3", 400), (320, 3, "A1", 500)],
)
def test_paper_and_scale_follow_the_size(length_m, finest_m, paper, scale):
    (page,) = one_view(length_m, finest_m=finest_m)[0].pages("Ship")
    assert (page.paper.name, page.panels[0].scale) == (paper, scale)


@given(st.lists(st.integers(0, 600), min_size=2, max_size=14, unique=True), st.booleans())
def test_crowded_annotations_are_all_shown_and_never_collide(places, aligned):
    drawing, _, view = one_view()
    points = [(place / 10, place / 200) for place in sorted(places)]
    for number, point in enumerate(points):
        view.tag(point, f"T{number}", "below")
        view.label(point, f"Label {number}")
    view.chain(points, "below", aligned=aligned)
    (page,) = drawing.pages("Ship")
    assert_legible(page)
    assert {f"{kind}{n}" for kind in ("T", "Label ") for n in range(len(points))} <= set(
        words_on(page)
    )


def test_each_figure_of_a_sloping_row_stands_at_its_own_span():
    drawing, _, view = one_view(180.0)
    view.chain([(x_m, -x_m / 20) for x_m in (0, 5.7, 11.4, 14.3, 20, 25.7)], aligned=True)
    row = [item for item in drawing.pages("Ship")[0].panels[0].items if isinstance(item, Dimension)]
    assert len(row) == 5
    for span in row:
        assert span.a[0] < span.figure.point(span.figure.width / 2)[0] < span.b[0]


def test_long_tables_and_many_notes_run_on_without_loss():
    drawing, sheet, _ = one_view()
    sheet.table("Long", ["No.", "x\nm"], [[f"R{n}", float(n)] for n in range(900)])
    sheet.table("Wide", ["Key"] + ["A heading"] * 40, [["k", *(f"W{n}" for n in range(40))]])
    for number in range(40):
        sheet.note(f"N{number} " + "word " * 60)
    pages = drawing.pages("A very long name " * 15)
    words = " ".join(word for page in pages for word in words_on(page)).split()
    expected = [f"{k}{n}" for k, count in (("R", 900), ("W", 40), ("N", 40)) for n in range(count)]
    assert set(expected) <= set(words)
    assert len(pages) > 1
    assert f"{len(pages)} of {len(pages)}" in words_on(pages[-1])
    for page in pages:
        assert_legible(page)


def test_a_point_that_is_not_a_number_breaks_a_line():
    _, _, view = one_view()
    view.line([(0, 0), (1, 1), (np.nan, 0), (2, 2), (3, 3)], layers.WATER)
    assert [line.points.tolist() for line in view.shapes[1:]] == [
        [[0, 0], [1, 1]],
        [[2, 2], [3, 3]],
    ]


@given(st.text(max_size=200).map(printable), st.floats(10, 100))
def test_wrapping_keeps_every_letter_within_the_width(text, width):
    lines = wrapped(text, width, 2.0)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert all(text_width(line.rstrip(" "), 2.0) <= width + 1e-9 for line in lines)


@given(st.floats(-1e5, 1e5), st.floats(1e-7, 10))
def test_a_failed_value_never_reads_as_its_limit(limit, excess):
    check = at_most("load", "Load", limit + excess * max(abs(limit), 1), limit, "t", "")
    value, bound = check_figures(check)
    assert float(value) > float(bound.removeprefix("≤ "))
