import math
import os
import sys

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Vec2
from ezdxf.xclip import XClip

from hullgeo.errors import InputError
from hullgeo.formats.dxf import open_drawing
from hullgeo.formats.load import load_hull
from tests import spoilt


@pytest.fixture
def document():
    return ezdxf.new()


@pytest.fixture
def opened(document, tmp_path):
    def save_and_open(change=lambda data: data, **options):
        path = tmp_path / "drawing.dxf"
        document.saveas(path, **options)
        path.write_bytes(change(path.read_bytes()))
        return open_drawing(path)

    return save_and_open


def length(curve):
    return np.linalg.norm(np.diff(curve.points, axis=0), axis=1).sum()


def test_curves_keep_their_true_length(document, opened):
    space = document.modelspace()
    space.add_arc((0, 0), 2, 350, 80)
    space.add_circle((0, 0), 1)
    space.add_ellipse((0, 0), (0, 2), 1.0, 0, math.pi)
    space.add_lwpolyline([(0, 0, 0), (3, 0, -1), (3, 2, 0)], format="xyb", close=True)
    space.add_polyline2d([(0, 0, 1), (2, 0, 0)], format="xyb")
    space.add_rational_spline([(1, 0), (1, 1), (0, 1)], [1, 0.5**0.5, 1], degree=2)
    curves = opened().curves
    lengths = np.array([1, 2, 2, 1 + (3 + 13**0.5) / math.pi, 1, 0.5]) * math.pi
    assert [length(curve) for curve in curves] == pytest.approx(lengths, rel=1e-4)
    assert [curve.closed for curve in curves] == [False, True, False, True, False, False]
    assert (curves[3].points[:, 0].min(), curves[4].points[:, 1].min()) == pytest.approx((0, -1))


def test_a_spline_passes_through_its_fit_points(document, opened):
    fit = np.array([(0, 0, 0), (2, 1, 0), (3, 4, 1), (3, 9, 1)])
    document.modelspace().add_spline(fit.tolist())
    points = opened().curves[0].points
    assert np.linalg.norm(points[:, None] - fit, axis=2).min(axis=0) == pytest.approx(0, abs=1e-6)


def test_an_arc_in_its_own_plane(document, opened):
    document.modelspace().add_arc((1, 0, 7), 2, 0, 90, dxfattribs={"extrusion": (1, 0, 0)})
    assert opened().curves[0].points[[0, -1]] == pytest.approx(np.array([(7, 3, 0), (7, 1, 2)]))


def test_nested_mirrored_and_repeated_blocks(document, opened):
    inner = document.blocks.new("inner", base_point=(1, 0))
    inner.add_line((1, 0), (2, 1))
    inner.add_text("9½", height=0.5).set_placement((2, 1))
    document.blocks.new("outer").add_blockref("inner", (10, 0), {"xscale": -2, "yscale": 2})
    reference = document.modelspace().add_blockref("outer", (0, 5), {"rotation": 90, "layer": "A"})
    reference.grid(size=(1, 2), spacing=(0, 100))
    drawing = opened()
    assert np.array([curve.points[:, :2] for curve in drawing.curves]) == pytest.approx(
        np.array([[(0, 15), (-2, 13)], [(0, 115), (-2, 113)]])
    )
    text = drawing.texts[0]
    assert (text.text, text.layer, text.block) == ("9½", "A", "inner")
    assert (*text.at, text.height) == pytest.approx((-2, 13, 0, 1))


def test_a_block_that_holds_itself(document, opened):
    document.blocks.new("a").add_blockref("b", (0, 0))
    document.blocks.new("b").add_blockref("A", (0, 0))
    document.modelspace().add_blockref("a", (0, 0))
    with pytest.raises(InputError, match="contains itself"):
        opened()


@pytest.mark.parametrize(("levels", "copies", "cause"), [(12, 10, "limit"), (900, 1, "nested")])
def test_runaway_blocks_are_refused_before_they_are_expanded(
    document, opened, levels, copies, cause
):
    document.blocks.new("0").add_line((0, 0), (1, 1))
    for level in range(levels):
        block = document.blocks.new(str(level + 1))
        for _ in range(copies):
            block.add_blockref(str(level), (0, 0))
    document.modelspace().add_blockref(str(levels), (0, 0))
    with pytest.raises(InputError, match=cause):
        opened()


def test_damaged_entities_are_dropped_and_reported(document, opened):
    space = document.modelspace()
    space.add_line((0, 0), (1, 1))
    bad = space.add_line((0, 0), (math.nan, 1))
    space.add_blockref("absent", (0, 0))
    drawing = opened()
    assert len(drawing.curves) == 1
    assert f"LINE {bad.dxf.handle}" in drawing.repairs[0] and "absent" in drawing.repairs[1]


@pytest.mark.parametrize(
    "options",
    [
        {"fmt": "bin"},
        {"change": lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n")},
        {"change": lambda data: data.decode().encode("utf-16")},
        {"change": lambda data: data[:-300]},
        {"change": lambda data: data.replace(b"3.5\n", b"3,5\n")},
        {"change": lambda data: data.replace(b"\n", b" \n")},
    ],
    ids=["binary", "mark", "wide", "cut after the entities", "decimal comma", "spaces"],
)
def test_files_saved_in_other_ways(document, opened, options):
    document.modelspace().add_line((0, 0), (3.5, 0))
    document.modelspace().add_mtext(r"{\fArial;型线}\P图")
    drawing = opened(**options)
    assert (length(drawing.curves[0]), drawing.texts[0].text) == (3.5, "型线\n图")


def test_a_garbled_coordinate_is_not_guessed(document, opened):
    document.modelspace().add_line((0, 0), (3.5, 0))
    drawing = opened(lambda data: data.replace(b"3.5\n", b"3?5\n"))
    assert drawing.curves == () and "LINE" in drawing.repairs[-1]


def test_a_file_cut_short_in_its_entities(document, opened):
    document.modelspace().add_line((0, 0), (1, 1))
    with pytest.raises(InputError, match="incomplete"):
        opened(lambda data: data[: data.index(b"AcDbLine\n")])


def test_fuzzed_entities_are_read_or_refused(document, opened):
    block = document.blocks.new("a")
    block.add_arc((0, 0), 2, 10, 80)
    space = document.modelspace()
    space.add_blockref("a", (1, 1)).grid((2, 2), (5, 5))
    space.add_spline([(0, 0), (2, 1), (3, 4)])
    space.add_lwpolyline([(0, 0, 0.5), (3, 0, 0)], format="xyb")
    space.add_polyface().append_face([(0, 0, 0), (1, 0, 0), (1, 1, 1)])
    space.add_text("AP")
    rng, outcomes = np.random.default_rng(0), set()

    def change(data):
        start, end = data.index(b"ENTITIES"), data.index(b"OBJECTS")
        return data[:start] + spoilt.fuzzed(data[start:end], rng) + data[end:]

    for _ in range(25):
        try:
            outcomes.add(all(np.isfinite(curve.points).all() for curve in opened(change).curves))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


@pytest.fixture
def dwg(tmp_path, monkeypatch):
    """A DWG file, on a machine whose only programs are those put beside it."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    (tmp_path / "lines.dwg").write_bytes(b"AC1032" + bytes(200))
    return tmp_path / "lines.dwg"


def test_a_dwg_without_a_converter(dwg):
    with pytest.raises(InputError, match="SAVEAS"):
        open_drawing(dwg)


@pytest.mark.skipif(os.name == "nt", reason="the stand-in converter is a script")
@pytest.mark.parametrize(
    ("program", "target"), [("dwg2dxf", "argv[3]"), ("ODAFileConverter", "argv[2] + '/hull.dxf'")]
)
def test_a_dwg_goes_through_the_installed_converter(dwg, document, program, target):
    document.modelspace().add_line((0, 0), (2, 0))
    document.saveas(made := dwg.with_name("made.dxf"))
    script = f"import shutil\nfrom sys import argv\nshutil.copy({str(made)!r}, {target})"
    dwg.with_name(program).write_text(f"#!{sys.executable}\n{script}")
    dwg.with_name(program).chmod(0o755)
    drawing = open_drawing(dwg)
    assert length(drawing.curves[0]) == 2
    assert "Converted" in drawing.repairs[0]


def converter(dwg, program, text, code):
    target = "argv[3]" if program == "dwg2dxf" else "argv[2] + '/hull.dxf'"
    script = f"from sys import argv\nopen({target}, 'w').write({text!r})\nraise SystemExit({code})"
    dwg.with_name(program).write_text(f"#!{sys.executable}\n{script}")
    dwg.with_name(program).chmod(0o755)


WHOLE = "0\nSECTION\n2\nENTITIES\n0\nLINE\n8\n0\n10\n0\n20\n0\n11\n2\n21\n0\n0\nENDSEC\n0\nEOF\n"


@pytest.mark.skipif(os.name == "nt", reason="the stand-in converter is a script")
def test_converters_that_crash_or_stop_short(dwg):
    converter(dwg, "dwg2dxf", WHOLE[:40], 0)
    with pytest.raises(InputError, match=r"LibreDWG wrote only a part(.|\n)*may be correct"):
        open_drawing(dwg)
    converter(dwg, "ODAFileConverter", WHOLE, 139)
    assert "ODA" in open_drawing(dwg).repairs[0]
    converter(dwg, "ODAFileConverter", WHOLE[:40], 0)
    converter(dwg, "dwg2dxf", WHOLE, 0)
    assert "LibreDWG" in open_drawing(dwg).repairs[0]


@pytest.mark.parametrize(("state", "hidden"), [("off", [True, False]), ("freeze", [True, True])])
def test_a_reference_on_a_layer_that_is_off_or_frozen(document, opened, state, hidden):
    getattr(document.layers.add("REF"), state)()
    block = document.blocks.new("a")
    for layer in ("0", "STEEL"):
        block.add_line((0, 0), (1, 0), {"layer": layer})
    document.modelspace().add_blockref("a", (0, 0), {"layer": "REF"})
    assert [curve.hidden for curve in opened().curves] == hidden


def test_where_every_layer_is_off_only_frozen_ones_hide(document, opened):
    document.layers.add("OLD").freeze()
    for name in ("0", "OLD"):
        document.layers.get(name).off()
        document.modelspace().add_line((0, 0), (1, 0), {"layer": name})
    drawing = opened()
    assert [curve.hidden for curve in drawing.curves] == [False, True]
    assert "Every layer" in drawing.repairs[0]


@pytest.mark.parametrize(("inverted", "shown", "text"), [(False, 8, "in"), (True, 12, "out")])
def test_a_clipped_reference(document, opened, inverted, shown, text):
    inner = document.blocks.new("inner")
    inner.add_line((0, 0), (10, 0))
    block = document.blocks.new("a", base_point=(1, 1))
    block.add_blockref("inner", (0, 1))
    block.add_text("in", height=0.2).set_placement((3, 0))
    block.add_text("out", height=0.2).set_placement((8, 0))
    scaled = {"xscale": 2, "yscale": 2, "rotation": 30}
    clip = XClip(document.modelspace().add_blockref("a", (50, 7), scaled))
    clip.set_block_clipping_path([(2, -2), (6, 2)])
    if inverted:
        clip.invert_clipping_path(ignore_acad_compatibility=True)
    drawing = opened()
    assert sum(map(length, drawing.curves)) == pytest.approx(shown, rel=1e-5)
    assert [t.text for t in drawing.texts] == [text] and not drawing.warnings


def test_a_clip_through_an_outline_is_told(document, opened):
    block = document.blocks.new("a")
    block.add_circle((0, 0), 1)
    block.add_hatch().paths.add_polyline_path([(-2, 0), (2, 0), (2, 1), (-2, 1)])
    XClip(document.modelspace().add_blockref("a", (0, 0))).set_block_clipping_path(
        [(0, -5), (5, 5)]
    )
    drawing = opened()
    assert sum(map(length, drawing.curves)) == pytest.approx(math.pi, rel=1e-3)
    assert length(drawing.hatches[0]) == pytest.approx(6, rel=1e-5)
    assert "XCLIP" in drawing.warnings[0]


def test_a_linked_file_is_named(document, opened, tmp_path):
    document.add_xref_def("hull lines.dwg", "LINES")
    document.modelspace().add_blockref("LINES", (0, 0))
    assert "hull lines.dwg" in opened().warnings[0]
    with pytest.raises(InputError, match=r"XREF\): hull lines.dwg.\nBind it"):
        load_hull(tmp_path / "drawing.dxf")


def test_a_leaders_text_is_read_and_an_invisible_attribute_is_not(document, opened):
    space = document.modelspace()
    leader = space.add_multileader_mtext("Standard")
    leader.set_content("ST 5")
    leader.build(Vec2(4, 2))
    document.blocks.new("a")
    space.add_blockref("a", (0, 0)).add_attrib("LPP", "LPP = 50 m").is_invisible = True
    assert [text.text for text in opened().texts] == ["ST 5"]
