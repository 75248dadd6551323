import io
from functools import cache

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox

from hullgeo.api.airbags import airbag_launch
from hullgeo.drawing.builder.marks import Circle, Dimension
from hullgeo.drawing.sheets.airbags.arrangement import arrangement_drawing
from hullgeo.drawing.writers.dxf import dxf_bytes
from hullgeo.project.model import Project
from hullgeo.project.reader import load_project
from tests.hulls import box
from tests.reports import assert_legible, texts_in, words_on

TEN_BAGS = {
    "type": "QG6",
    "diameter_m": 1.5,
    "length_m": 12,
    "fill_pressure_kpa": 25,
    "positions_m": list(range(3, 60, 6)),
}


def on_box(length_m=60, beam_m=10, mass_t=900, **tables):
    weight = {"mass_t": mass_t, "lcg_m": length_m * 28 / 60, "vcg_m": 2}
    project = Project.model_validate({"weight": weight, **tables})
    return airbag_launch(project.with_hull(box(length_m, beam_m, 4)), quick=True)


def drawn(result):
    pages = arrangement_drawing(result).pages("Ship")
    for page in pages:
        assert_legible(page)
    drawing = ezdxf.read(io.StringIO(dxf_bytes(pages).decode(), newline=None))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes) == ([], [])

    model = drawing.modelspace()
    bags = model.query('*[layer=="AIRBAGS"]')
    assert {bag.dxftype() for bag in bags} == {"INSERT"}
    expected_mm = [(bag.x_m * 1000, bag.y_m * 1000) for bag in result.bags]
    assert np.array([bag.dxf.insert.vec2 for bag in bags]) == pytest.approx(np.array(expected_mm))
    assert {str(bag.number) for bag in result.bags} <= set(texts_in(model))
    return pages, model


@cache
def ten_bags():
    return drawn(on_box(airbags=TEN_BAGS))


def test_a_bag_in_plan_has_its_true_size_and_the_hull_lies_round_it():
    _, model = ten_bags()
    first = bbox.extents(model.query('INSERT[layer=="AIRBAGS"]')[:1])
    assert (first.extmin, first.extmax) == ((2250, -6000), (3750, 6000))
    outlines = [bbox.extents([line]) for line in model.query('LWPOLYLINE[layer=="HULL"]')]
    assert ((0, -5000), (60_000, 5000)) in [(each.extmin, each.extmax) for each in outlines]
    assert len(model.query('HATCH[layer=="CONTACT-PATCHES"]')) == 10


def test_spacing_length_and_contact_length_are_real_dimensions():
    _, model = ten_bags()
    found = [(d.dxf.text, round(d.get_measurement())) for d in model.query("DIMENSION")]
    assert found.count(("<>", 6000)) == 9
    assert {("<>", 3000), ("AP to bow <>", 60_000), ("Bag <>", 12_000), ("Ld <>", 10_000)} <= set(
        found
    )


def test_the_schedule_gives_each_bags_pressure_and_load():
    (page,), _ = ten_bags()
    words = words_on(page)
    aft = words[words.index("3000", words.index("Bag schedule")) :][:6]
    assert {"76", "107.3"} <= set(aft)


@pytest.mark.parametrize(
    ("size", "airbags", "arrangement", "paper"),
    [
        ((15, 4, 40), {}, "linear", "A3"),
        ((60, 18, 900), {"length_m": 12, "arrangement": "staggered"}, "staggered", "A3"),
        (
            (320, 50, 30_000),
            {**TEN_BAGS, "length_m": 24, "margin": "none", "positions_m": list(range(40, 265, 4))},
            "two-line",
            "A1",
        ),
    ],
)
def test_every_arrangement_and_size_is_legible(size, airbags, arrangement, paper):
    result = on_box(*size, airbags=airbags)
    pages, _ = drawn(result)
    assert (result.arrangement, pages[0].paper.name) == (arrangement, paper)


def test_a_fitting_that_would_touch_is_flagged_where_it_is():
    rudder = {"name": "舵 rudder", "from_m": 0.2, "to_m": 0.8, "lowest_m": -2.0}
    _, model = drawn(on_box(airbags={**TEN_BAGS, "keep_out": [rudder]}))
    rings = [ring.dxf.center for ring in model.query('CIRCLE[layer=="FAILED"]')]
    assert len(rings) == 2
    assert any(200 <= ring.x <= 800 and abs(ring.y) < 100 for ring in rings)
    assert "Keep out: 舵 rudder" in texts_in(model)


@pytest.mark.parametrize(("first", "positions_m"), [("stern", [-12, -5]), ("bow", [65, 72])])
def test_the_launch_sheet_sets_out_the_waiting_bags_from_the_mark(first, positions_m):
    airbags = {**TEN_BAGS, "positions_m": [*TEN_BAGS["positions_m"], *positions_m]}
    start_m = 0 if first == "stern" else 60
    ramp = {"profile_m": [[start_m - 70, 4.5], [start_m + 120, -5.0]], "step_m": 2, "first": first}
    pages, _ = drawn(on_box(airbags=airbags, ramp=ramp))
    (page,) = (page for page in pages if page.title == "Launch")
    titles = " ".join(words_on(page)).lower()
    assert all(stage in titles for stage in ("start", "water entry", "peak pressure", "mark"))
    row = [item.figure.text for item in page.panels[0].items if isinstance(item, Dimension)]
    assert sorted(row) == (["5000", "7000"] if first == "stern" else ["65000", "7000"])


def test_bags_that_wait_in_the_water_are_to_be_tethered():
    airbags = {**TEN_BAGS, "positions_m": [-30, -5, *TEN_BAGS["positions_m"]], "tethered": True}
    ramp = {"profile_m": [[-70, 4.5], [120, -5.0]], "step_m": 2}
    pages = arrangement_drawing(on_box(airbags=airbags, ramp=ramp)).pages("Ship")
    assert "Tie down the bags that wait in the water, or they float away: bag 1." in words_on(
        pages[-1]
    )


def test_the_sonar_dome_of_dtmb_5415_is_marked(reference, tmp_path):
    path = tmp_path / "ship.toml"
    hull = reference("hulls/dtmb5415.stl").as_posix()
    path.write_text(f'[hull]\nfile = "{hull}"\n[weight]\nmass_t = 4000\n')
    bags = {"type": "QG7", "diameter_m": 1.8, "margin": "none"}
    pages, _ = drawn(airbag_launch(load_project(path, airbags=bags)))
    profile = pages[0].panels[0]
    (ring,) = (i for i in profile.items if isinstance(i, Circle) and i.layer.name == "FAILED")
    x_m, z_m = np.divide(ring.centre, pages[0].paper.units_per_m(profile.scale))
    assert 130 < x_m < 143
    assert z_m < -1


def test_heights_are_to_the_keel_where_that_is_not_on_the_baseline():
    cradle = {"from_m": 0, "to_m": 60, "width_m": 10, "bottom_m": -0.4}
    result = on_box(airbags={**TEN_BAGS, "cradles": [cradle]})
    (page, *_), model = drawn(result)
    words = words_on(page)
    assert f"{(result.bags[0].height_m - 0.4) * 1000:.0f}" in words
    assert "Height: underside above ground" in " ".join(words)
    assert model.query('*[layer=="CRADLES"]')
