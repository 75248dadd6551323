"""A small chapter with every kind of block, and readers of what is written from it."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely

from hullgeo.checks import Result, at_least, at_most, internal
from hullgeo.drawing import layers
from hullgeo.drawing.builder.free_space import inside, size
from hullgeo.drawing.builder.marks import Lettering
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.drawing.builder.title_block import frame_box, title_box
from hullgeo.report import document as doc

AWKWARD_NAME = "=1+1 海洋 \\P %%d {$x$} [red] </script><script>alert(1)</script>"
ESTIMATED = "The weight is ESTIMATED."


@dataclass(frozen=True)
class Row:
    x_m: float
    hidden: object = internal(default=object)


@dataclass(frozen=True, kw_only=True)
class Figures(Result):
    mass_t: float = 890.0
    lcb_m: float = math.nan
    rows: tuple = (Row(np.float64(3.0)), Row(math.inf))
    drafts_m: object = None
    hull: object = internal(default=object)


def figures(pressure_kpa=150.0, **fields):
    checks = (
        at_most("bag_pressure", "Bag pressure", pressure_kpa, 200.0, "kPa", "ISO 14409", "bag 3"),
        at_least("clearance", "Clearance", 0.25, 0.1, "m", "Given"),
        at_most("ground_bearing", "Ground bearing", 300.0, None, "kPa", "Given"),
    )
    common = {"checks": checks, "warnings": (ESTIMATED,), "assumptions": ("Units: mm.",)}
    return Figures(**{**common, "drafts_m": np.array([[1.0, np.nan]]), **fields})


def table(name="bags", remark="aft"):
    columns = [doc.Column("x_m", "x", "m", 1), doc.Column("remark", "Remark")]
    return doc.Table(name, "Bags", columns, [[-3.25, remark], [math.nan, None]], summary=True)


def box_drawing(result, label="Box"):
    drawing = DrawingSet("Box", result)
    sheet = drawing.sheet("Plan")
    plan = sheet.view("Plan", true_position=True)
    plan.rectangle((0, -5), (60, 5), layers.HULL)
    plan.dimension((0, -5), (60, -5), text="L <>")
    plan.label((30, 0), label)
    return drawing


def playback(bags=True):
    def frame(travel_m):
        under = [
            doc.FrameBag(n, 20.0 * n - travel_m / 2, 0, 1.0, 0.4, 100.0 * n + travel_m)
            for n in (1, 2)
        ]
        return doc.Frame(-travel_m, 0.4, 0.0, [travel_m], AWKWARD_NAME, under if bags else ())

    return doc.Playback(
        "The launch",
        outline=[[(0, 0), (60, 0), (60, 4), (0, 4)]],
        ground=[(-80, 0), (80, 0)],
        water_level_m=-1.0,
        frames=[frame(travel_m) for travel_m in (0.0, 10.0, 20.0)],
        readouts=[doc.Column("travel_m", "Travel", "m", 1)],
        gravity_m=(30.0, 2.0),
        rated_kpa=205.0 if bags else None,
    )


def full_chapter(result, text):
    def draw(figure):
        figure.subplots().bar([text], [1.0])

    blocks = [
        doc.Heading(text),
        doc.Text(text, summary=True),
        doc.Facts("Plan", [doc.Fact("Mass", 890.0, "t", 1), doc.Fact("Name", text)], summary=True),
        table(remark=text),
        doc.Formula("Count", "N = a < b", "1 < 2", text),
        doc.Plot("loads", text, draw),
        doc.Drawing("box", "Box", lambda: box_drawing(result, text)),
        doc.Attachment("layout.toml", f"# {text}\n"),
        playback(),
        playback(bags=False),
    ]
    return doc.Chapter("airbags", "Airbags", result, blocks)


def texts_in(layout):
    return [entity.plain_text() for entity in layout.query("TEXT MTEXT")]


def words_on(page):
    return [mark.text for mark, _ in page.placed() if isinstance(mark, Lettering)]


def assert_legible(page):
    """All lies within the frame, and neither panels nor lines of text cover one another."""
    boxes = [tuple(np.add(panel.box, panel.shift * 2)) for panel in page.panels]
    assert all(inside(box, frame_box(page.paper)) and min(size(box)) > 0 for box in boxes)
    for one, other in combinations([*boxes, title_box(page.paper)], 2):
        assert not shapely.box(*one).intersects(shapely.box(*other))

    lettering = [(mark, shift) for mark, shift in page.placed() if isinstance(mark, Lettering)]
    outlines = [
        shapely.Polygon(np.add([m.point(u, v) for u, v in _corners(m)], shift))
        for m, shift in lettering
    ]
    touching = shapely.STRtree(outlines).query(outlines, "intersects").T
    assert [(lettering[a][0].text, lettering[b][0].text) for a, b in touching if a < b] == []


def _corners(mark):
    return (0, 0), (mark.width, 0), (mark.width, mark.height), (0, mark.height)
