import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from hullgeo import InputError, WaterPlane, load_hull
from hullgeo.formats.dxf import open_drawing
from hullgeo.formats.pdf.pages import open_pdf

MM = 25.4 / 72
# Two slanted lines, so that the page is a drawing at all.
SLANTS = "300 10 m 390 90 l S 300 20 m 390 110 l S "
FORM = "/Subtype/Form/BBox[0 0 50 99]/Matrix[2 0 0 2 0 0]"


def pdf(content, page="", form="", catalogue=""):
    """One page of 400 x 300 points, with a font F, a form X and the layers On and Off."""
    resources = (
        "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</X 5 0 R>>"
        "/Properties<</On 6 0 R/Off 7 0 R>>"
    )
    objects = [
        f"<</Type/Catalog/Pages 2 0 R{catalogue}>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 300]/Contents 4 0 R{page}"
        f"/Resources<<{resources}>>>>",
        f"<</Length {len(content)}>>stream\n{content}\nendstream",
        f"<<{FORM}/Length {len(form)}>>stream\n{form}\nendstream",
        "<</Type/OCG/Name(HULL)>>",
        "<</Type/OCG/Name(OLD)>>",
    ]
    body = "".join(f"{n} 0 obj\n{text}\nendobj\n" for n, text in enumerate(objects, 1))
    return f"%PDF-1.5\n{body}trailer<</Root 1 0 R>>\n%%EOF\n".encode()


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    path = tmp_path_factory.mktemp("pdf") / "plan.pdf"

    def opened(content, **more):
        path.write_bytes(content if isinstance(content, bytes) else pdf(content + SLANTS, **more))
        return open_pdf(path)

    return opened


def points(curve):
    return curve.points[:, :2] / MM


def length(curve):
    return np.hypot(*np.diff(points(curve), axis=0).T).sum()


def test_the_loose_tops_of_broken_sections_are_not_taken_for_a_word(opened):
    """Five hooks side by side look like JJJJJ, but each carries on from a section."""
    hooks = [f"{x} 100 m {x + 2} 100.5 l {x + 3} 102 l {x + 3} 107 l S " for x in range(50, 75, 5)]
    feet = [f"20 {y} m {x - 0.3} 99.9 l S " for y, x in enumerate(range(50, 75, 5))]
    assert len(opened("".join(hooks)).curves) == 2
    assert len(opened("".join(feet + hooks)).curves) == 2 + 10


def test_crowded_labels_keep_the_digits_that_stand_on_each_other(opened):
    """Helvetica's digits are 0.556 wide and its comma 0.278: two of these zeros coincide."""
    content = "BT /F 10 Tf 30 40 Td (7,000) Tj ET BT /F 10 Tf 41.12 40 Td (8,000) Tj ET "
    assert [text.text for text in opened(content).texts] == ["7,000", "8,000"]


def test_a_bezier_curve_keeps_its_area(opened):
    x, y = points(opened("0 0 m 0 100 100 100 100 0 c S ").curves[0]).T
    assert np.trapezoid(y, x) == pytest.approx(0.6 * 100 * 100, rel=1e-3)


@pytest.mark.parametrize(
    ("turn", "start"), [(0, (20, 40)), (90, (40, 370)), (180, (370, 260)), (270, (260, 20))]
)
def test_a_page_is_read_as_it_is_shown(opened, turn, start):
    content = "30 40 m 130 90 l S BT /F 2 Tf 30 40 Td (1) Tj ET "
    drawing = opened(content, page=f"/Rotate {turn}/CropBox[10 0 400 300]")
    assert points(drawing.curves[0])[0] == pytest.approx(start)
    assert drawing.texts[0].middle[:2] / MM == pytest.approx(start, abs=1)
    assert drawing.texts[0].rotation_deg % 360 == pytest.approx(-turn % 360)


def test_a_form_is_placed_and_cut_by_its_box_and_by_the_clipping_path(opened):
    drawing = opened("q 40 0 300 300 re W n 1 0 0 1 10 20 cm /X Do Q ", form="0 5 m 90 5 l S")
    assert points(drawing.curves[0]) == pytest.approx(np.array([(40, 30), (110, 30)]), abs=1e-3)


def test_dashes_make_one_line_however_they_are_plotted(opened):
    plotted = "".join(
        f"{x} 50 m {x + 8} 50 l S {x + 11} 50 m {x + 12} 50 l S " for x in range(0, 150, 15)
    )
    curves = opened(f"q [4 2] 0 d 0 200 m 90 200 l S Q {plotted}").curves[:2]
    assert [(round(length(c)), len(c.points), c.linetype) for c in curves] == [
        (90, 2, "DASHED"),
        (147, 2, "DASHED"),
    ]


def test_a_thin_filled_bar_is_a_line_and_a_filled_triangle_is_not(opened):
    drawing = opened("10 99.75 200 0.5 re f 0 0 m 90 0 l 0 90 l b ")
    assert np.sort(points(drawing.curves[-1]), axis=0) == pytest.approx(
        np.array([(10, 100), (210, 100)])
    )
    assert (len(drawing.curves), len(drawing.hatches)) == (3, 1)


def test_the_stairs_of_a_printers_grid_are_faired(opened):
    angles = np.linspace(0, np.pi / 2, 900)
    dots = (np.column_stack([np.cos(angles), np.sin(angles)]) * 60 / 0.24).round() * 0.24 + 12
    drawing = opened("72 12 m " + "".join(f"{x:.2f} {y:.2f} l " for x, y in dots) + "S ")
    assert drawing.resolution == pytest.approx(25.4 / 300)
    assert length(drawing.curves[0]) == pytest.approx(30 * np.pi, rel=2e-3)


def test_layers_keep_their_names_and_one_that_is_off_is_hidden(opened):
    content = "/OC /On BDC 10 10 m 90 99 l S EMC /OC /Off BDC 10 110 m 90 199 l S EMC "
    drawing = opened(content, catalogue="/OCProperties<</OCGs[6 0 R 7 0 R]/D<</OFF[7 0 R]>>>>")
    assert [(c.layer, c.hidden) for c in drawing.curves[:2]] == [("HULL", False), ("OLD", True)]


def test_labels_are_texts_however_the_file_groups_their_letters(opened):
    content = (
        "BT /F 10 Tf 10 10 Td [(9.5) -3000 (10)] TJ ET "
        "BT /F 10 Tf 10 50 Td (W) Tj 9.44 0 Td (L) Tj 8.34 0 Td (2) Tj ET "
    )
    assert sorted(text.text for text in opened(content).texts) == ["10", "9.5", "WL 2"]


def test_autocads_comments_spell_out_its_strokes(opened):
    note = "/Annots[<</Subtype/Square/T(AutoCAD SHX Text)/Contents(AP)/Rect[9 9 31 21]>>]"
    drawing = opened("10 10 m 14 20 l 18 10 l S ", page=note)
    assert [text.text for text in drawing.texts] == ["AP"] and len(drawing.curves) == 2


def test_stroked_lettering_is_read_and_leaves_the_lines(opened):
    signs = {
        "1": "1 8 m 3 10 l 3 0 l",
        "7": "0 10 m 6 10 l 1.5 0 l",
        "4": "3 10 m 0 3 l 6 3 l 4.5 6 m 4.5 0 l",
        ".": "2 0 m 2 0.4 l",
        "L": "0 10 m 0 0 l 5 0 l",
        "W": "-2 10 m 0 0 l 3 8 l 5 0 l 7 10 l",
    }
    labels = ["17", "WL", "4.7", "4"]
    content = "".join(
        f"q 0.5 0 0 0.5 {20 + 4.5 * at} {30 * row + 9} cm {signs[sign]} S Q "
        for row, label in enumerate(labels)
        for at, sign in enumerate(label)
    )
    drawing = opened(content)
    assert [text.text for text in drawing.texts] == labels and len(drawing.curves) == 2


def figure():
    figure = Figure(figsize=(16.54, 11.69))
    axes = figure.add_axes((0.03, 0.03, 0.94, 0.94), aspect="equal")
    axes.axis("off")
    return figure, axes


@pytest.mark.parametrize("paint", [{"lw": 0}, {"lw": 0.2, "fill": False}], ids=["filled", "hollow"])
def test_outlined_lettering_in_a_font_that_is_not_known(opened, paint):
    labels = [*map(str, range(11)), "-1,063", "Base 0,000", "DWL 3.85", "A.P.", "3-7"]
    page, axes = figure()
    axes.plot([0, 400], [-20, -10], [0, 400], [280, 270])
    font = FontProperties(family="STIXGeneral", weight="bold")
    for at, label in enumerate(labels):
        place = Affine2D().rotate_deg(90 * (at == 13)).translate(24 * at, 14 * at)
        axes.add_patch(PathPatch(TextPath((0, 0), label, 4, font).transformed(place), **paint))
    page.savefig(data := io.BytesIO(), format="pdf")
    read = [text.text.lower().replace(" ", "") for text in opened(data.getvalue()).texts]
    assert sorted(read) == sorted(label.lower().replace(" ", "") for label in labels)


def printed(drawing):
    page, axes = figure()
    for curve in drawing.curves:
        axes.plot(*curve.points[:, :2].T, "k", lw=0.3)
    for text in drawing.texts:
        axes.text(*text.middle[:2], text.text, size=4, ha="center", va="center")
    return page


def test_the_page_with_the_lines_plan_is_found(samples, tmp_path):
    plan = samples / "passenger" / "lines.dxf"
    cover, axes = figure()
    axes.plot(np.random.default_rng(0).random((2, 200)))
    with PdfPages(path := tmp_path / "booklet.pdf") as pages:
        pages.savefig(cover)
        pages.savefig(printed(open_drawing(plan)))
    hull, drawn = (load_hull(file, lpp_m=57.36, beam_m=12) for file in (path, plan))
    volumes = [each.immersed(WaterPlane(2.7)).volume_m3 for each in (hull, drawn)]
    assert volumes[0] == pytest.approx(volumes[1], rel=2e-3)
    assert any("Page 2" in note for note in hull.record.assumptions)
    with pytest.raises(InputError, match="page = 3: the PDF has 2 pages"):
        load_hull(path, page=3)


def test_a_scan_is_sent_to_the_review_page(opened):
    page, axes = figure()
    axes.imshow(np.eye(9))
    page.savefig(data := io.BytesIO(), format="pdf", dpi=10)
    with pytest.raises(InputError, match=r"scanned(.|\n)*hullgeo review"):
        opened(data.getvalue())


def test_a_shaded_print_gives_its_lines_and_labels(reference):
    drawing = open_pdf(reference("hulls/trawler_delftship.pdf"))
    assert len(drawing.curves) == 200 and not drawing.hatches
    assert {"Base 0,000", "DWL 3,500", "-1,063", "22,333"} <= {t.text for t in drawing.texts}


WHOLE = pdf(
    f"q 9 9 99 99 re W n /X Do 0 0 m 0 90 90 90 90 0 c S Q BT /F 9 Tf (AP) Tj ET {SLANTS}",
    form="0 0 m 9 9 l 9 0 l 5 1 l 4 4 l h f",
)


@settings(max_examples=60)
@given(st.integers(0, len(WHOLE)), st.integers(0, 9), st.text("09.- /mlcW(", max_size=4))
def test_a_spoilt_file_is_read_or_refused(opened, start, size, slip):
    try:
        drawing = opened(WHOLE[:start] + slip.encode() + WHOLE[start + size :])
        assert all(np.isfinite(curve.points).all() for curve in drawing.curves)
    except InputError as refusal:
        assert "plan.pdf" in refusal.place
