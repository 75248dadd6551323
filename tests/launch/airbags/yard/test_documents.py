"""The procedure, the rigging, the foreman's words and the method statement."""

import io
import math
import re
import zipfile
from dataclasses import replace
from functools import cache

import docx
import pytest

from hullgeo import airbag_launch
from hullgeo.drawing.sheets.airbags.arrangement import arrangement_drawing
from hullgeo.launch.airbags.yard.phrases import numbered
from hullgeo.launch.airbags.yard.plain_words import without_keys
from hullgeo.report.method_statement import method_statement
from tests.launch.airbags.cases import BARGE, LAID, LONG_RAMP, WEIGHT, check
from tests.reports import AWKWARD_NAME, assert_legible, words_on

G = 9.80665
KEY = re.compile(r"\[[a-z_.]+\]|\b[a-z]+_[a-z0-9_]+\b")
HOLD = {"travel_m": 8, "water_level_m": 0.2, "bags": [{"number": 5, "pressure_kpa": 88}]}


@cache
def held_launch(**ramp):
    return airbag_launch(
        BARGE,
        quick=True,
        ship={"name": AWKWARD_NAME, "frames": [{"number": 0, "spacing_m": 0.7}]},
        weight=WEIGHT,
        airbags={**LAID, "block_height_m": 0.6},
        ramp={**LONG_RAMP, "holds": [HOLD], "rope_parts": 4, "rope_angle_deg": 10, **ramp},
        waivers=[{"check": "max_spacing", "reason": "Web frames every 6 m <checked>"}],
    )


def text_of(document):
    cells = (cell.text for table in document.tables for row in table.rows for cell in row.cells)
    return "\n".join([*(paragraph.text for paragraph in document.paragraphs), *cells])


@cache
def sheets():
    pages = arrangement_drawing(held_launch()).pages("Ship")
    for page in pages:
        assert_legible(page)
    return {page.title: " ".join(words_on(page)) for page in pages}


def test_the_rigging_follows_from_the_weight_on_the_slope():
    gear, angle = held_launch().rigging, math.atan(1 / 20)
    force_kn = 900 * G * (math.sin(angle) - 0.005 * math.cos(angle)) + 900 * 0.1 / 10
    anchor_kn = 1.35 * force_kn / math.cos(math.radians(10))
    assert gear.force_kn == pytest.approx(force_kn, rel=1e-3)
    assert gear.anchor_kn == pytest.approx(anchor_kn, rel=1e-3)
    assert gear.line_pull_kn == pytest.approx(anchor_kn / 4, rel=1e-3)
    assert gear.rope_breaking_kn == pytest.approx(5 * anchor_kn / 4, rel=1e-3)
    assert gear.anchor_uplift_kn == pytest.approx(anchor_kn * math.sin(math.radians(10)), rel=1e-3)
    assert gear.rope_length_m == pytest.approx(4 * held_launch().launch.release_travel_m)


def test_an_anchor_that_is_too_weak_fails():
    result = held_launch(holding_kn=500)
    assert check(result, "Holding force").value == pytest.approx(result.rigging.anchor_kn)
    assert check(result, "Holding force").failed
    assert "Do not carry it out" in result.procedure[0].action


def test_the_procedure_runs_in_order_of_travel_and_stops_at_the_hold():
    steps = held_launch().to_dict()["procedure"]
    assert [step["number"] for step in steps] == list(range(1, len(steps) + 1))
    assert [step["travel_m"] for step in steps] == sorted(step["travel_m"] for step in steps)
    (hold,) = (step for step in steps if step["action"].startswith("Stop at 8.0 m"))
    assert (hold["travel_m"], hold["hold_point"]) == (8, True)
    assert "risen from +0.00 to +0.20 m" in hold["action"]
    assert "bag 5 at 88 kPa" in hold["action"]
    assert not any(KEY.search(step["action"]) for step in steps)


def test_both_sheets_give_one_count_and_no_key():
    size = held_launch().bag
    for title in ("At rest", "Launch"):
        assert f"Bags needed: {size.needed}, plus 2 spares." in sheets()[title]
    assert not KEY.findall(" ".join(sheets().values()))


def test_the_sheets_give_frames_waivers_limits_and_rigging():
    words, gear = " ".join(sheets().values()), held_launch().rigging
    # The bag at x = 9 m lies 600 mm forward of frame 12.
    assert "12+600" in sheets()["At rest"]
    assert "Web frames every 6 m <checked>" in words
    for wanted in ("Water level: ", "Wind: ", "Run-out: ", "tackle of 4 parts", "Holds on"):
        assert wanted in words
    assert f"Anchor {gear.anchor_kn:.0f} kN" in words


def test_end_cones_have_their_own_layer():
    model = held_launch().to_dxf().modelspace()
    tips_mm = [
        max(abs(y) for _, y in line.vertices())
        for line in model.query('LWPOLYLINE[layer=="END-CONES"]')
        if line.closed
    ]
    cone_mm = held_launch().bag.end_cone_m * 1000
    assert tips_mm == pytest.approx([6000 + cone_mm] * 2 * len(held_launch().bags))


def test_the_method_statement_holds_the_results_figures_and_the_users_words():
    result = held_launch()
    document = docx.Document(io.BytesIO(method_statement(result)))
    numbered_steps = [p.text for p in document.paragraphs if p.style.name == "List Number"]
    assert [text.removeprefix("HOLD POINT. ") for text in numbered_steps] == [
        step.action for step in result.procedure
    ]
    text = text_of(document)
    assert AWKWARD_NAME in text
    assert not KEY.findall(text.replace(AWKWARD_NAME, ""))
    peak = f"the calculated peak is {result.launch.peak_pressure_kpa:.0f} kPa"
    for wanted in (
        "900.0 t",
        peak,
        "1.76 m aft and 1.17 m forward",
        "bursts",
        "stalls",
        "Signature",
        "<checked>",
    ):
        assert wanted in text


def test_the_method_statement_has_the_same_bytes_on_every_run():
    written = method_statement(held_launch())
    assert written == method_statement(replace(held_launch()))
    assert {entry.date_time[0] for entry in zipfile.ZipFile(io.BytesIO(written)).infolist()} == {
        1980
    }


def test_a_quick_calculation_is_marked_as_preliminary_everywhere(planned):
    document = docx.Document(io.BytesIO(method_statement(held_launch())))
    assert document.paragraphs[2].text.startswith("PRELIMINARY")
    assert held_launch().procedure[0].action.startswith("PRELIMINARY")
    assert all("PRELIMINARY" in words for words in sheets().values())
    text = text_of(docx.Document(io.BytesIO(method_statement(planned))))
    assert "PRELIMINARY" not in text
    assert "also passes with 5 % more weight" in text
    assert "without a superstructure). This is for heel only" in text


def test_the_procedure_gives_the_water_that_was_calculated_and_the_drags():
    tidal = {"tide_m": [-0.7, 0.4], "drags": [{"travel_m": 90, "force_kn": 150}]}
    result = airbag_launch(
        BARGE, quick=True, weight=WEIGHT, airbags=LAID, ramp={**LONG_RAMP, "holds": [HOLD], **tidal}
    )
    text = " ".join(step.action for step in result.procedure)
    # The seaward bag waits 15 m down the ramp.
    assert "water level: -0.70 m. It must stay below +0.25 m until the ship is on bag 1" in text
    assert "150 kN from 90.0 m of travel" in text


def test_a_bag_under_water_is_pumped_by_its_gauge_in_the_schedule():
    bags = {**LAID, "positions_m": list(range(3, 60, 6))}
    ramp = {**LONG_RAMP, "water_level_m": 2.5}
    result = airbag_launch(BARGE, quick=True, weight=WEIGHT, airbags=bags, ramp=ramp)
    table = result.tables()["bags"]
    assert table["gauge_kpa"][0] > table["pressure_kpa"][0] + 3


def test_a_failed_plan_says_so_first():
    document = docx.Document(io.BytesIO(method_statement(held_launch(holding_kn=500))))
    assert re.match(r"FAIL.*Do not carry out", document.paragraphs[1].text)
    assert "Holding force" in " ".join(p.text for p in document.paragraphs[2:6])


@pytest.mark.parametrize(
    ("message", "plain"),
    [
        (
            "No [ramp] bed_m is given: it is ASSUMED deep.",
            "No sea bed is given: it is ASSUMED deep.",
        ),
        ("The VCG is ASSUMED. Give [weight] vcg_m.", "The VCG is ASSUMED."),
        ("The AP is in doubt. Or else --lpp is wrong.", "The AP is in doubt."),
        ("Two curves are left out. `inspect` shows them.", "Two curves are left out."),
        ("It is 0.3 m ([airbags] working_height_m).", "It is 0.3 m."),
        ("Release later: release_travel_m = 61.5.", "Release later: release travel 61.5 m."),
        ("[hull] baseline = 0.4 is far from the keel.", "Baseline 0.4 is far from the keel."),
        ('In my_ship.dxf, "sea_chest" is low.', 'In my_ship.dxf, "sea_chest" is low.'),
        ("At x = 3.0 m it is low. Use longer bags.", "At x = 3.0 m it is low. Use longer bags."),
    ],
)
def test_keys_are_put_into_words(message, plain):
    assert without_keys(message) == plain


def test_numbers_are_listed_in_runs():
    assert [numbered(each) for each in ([4], [5, 4], [1, 2, 3, 7])] == [
        "bag 4",
        "bags 4 and 5",
        "bags 1 to 3 and 7",
    ]
