from dataclasses import replace

import ezdxf
import numpy as np
import pytest

from hullgeo.errors import InputError
from hullgeo.formats.dxf import open_drawing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.load import load_hull
from hullgeo.formats.sheet.lines.labels import station_label
from hullgeo.formats.sheet.lines.linework import Lettering
from hullgeo.formats.sheet.read import read_sheet
from hullgeo.formats.sheet.reading import DoubtfulSheet
from hullgeo.geometry.plane import WaterPlane
from validation.drawn.trial import tried

COASTER = Given(64.55, 10.77)
STATIONS = [0, 3.2275, 6.455, 9.6825, 12.91, [19.365, 45.185], 51.64, 54.8675, 58.095, 61.3225]
STATIONS += [64.55]
HINTS = {
    "body_plan": [82000, 12000, 96500, 18600],
    "centreline": 89198,
    "baseline": 12585.6,
    "stations_m": STATIONS,
}


@pytest.fixture(scope="module")
def coaster(reference):
    return open_drawing(reference("hulls/coaster_sheet.dxf"))


def read(drawing, given=COASTER, **options):
    return read_sheet(drawing, HullFile(file="lines.dxf", **options), given)


def assert_is_coaster(hull):
    wet = hull.immersed(WaterPlane(3.8))
    assert wet.volume_m3 == pytest.approx(2149.7, rel=0.005)
    assert wet.centre_m[0] == pytest.approx(32.16, abs=0.1)
    assert hull.immersed(WaterPlane(0.95)).volume_m3 == pytest.approx(445.1, rel=0.01)


def moved(drawing, move):
    curves = [replace(curve, points=move(curve.points)) for curve in drawing.curves]
    texts = [replace(text, middle=move(text.middle)) for text in drawing.texts]
    return replace(drawing, curves=tuple(curves), texts=tuple(texts))


def body_plan_alone(drawing, texts):
    curves = [curve for curve in drawing.curves if curve.points[:, 0].min() > 80000]
    return replace(drawing, curves=tuple(curves), texts=drawing.texts if texts else ())


def test_random_hulls_in_random_styles_are_read_or_refused():
    verdicts = [tried(seed).verdict for seed in range(6)]
    assert "wrong" not in verdicts
    assert verdicts.count("read") >= 0.95 * len(verdicts)


def test_an_upright_transom_that_just_misses_the_keel_line_is_the_stern():
    outcome = tried(8074, plain=True)
    assert outcome.refusal is None
    assert abs(outcome.volume) < 0.003
    assert tried(8474, plain=True).verdict == "read"


def test_midship_does_not_take_the_station_of_a_curve_that_grazes_a_waterline():
    assert tried(9030, plain=True).verdict == "read"


@pytest.mark.parametrize("seed", [10067, 10197], ids=["aft view missed", "buttocks as sections"])
def test_a_body_plan_that_was_found_wrongly_is_not_believed(seed):
    assert tried(seed, plain=True).verdict != "wrong"


@pytest.mark.parametrize("seed", [40169, 54735], ids=["buttocks", "a raised section amidships"])
def test_a_curve_in_the_wrong_place_is_not_believed(seed):
    assert tried(seed).verdict != "wrong"


HARD_SEEDS = {
    "the grid's frame fits the waterlines amidships": 41061,
    "the heights of the waterlines are rounded": 41141,
    "a skeg's side is in line with a station": 50015,
    "a skeg's side is beside the centreline of a half view": 51057,
    "a barge's waterlines end square, at half the body plan's scale": 50269,
    "close frames in a body plan with no grid": 50265,
}


@pytest.mark.parametrize("seed", HARD_SEEDS.values(), ids=list(HARD_SEEDS))
def test_a_hard_sheet_is_read(seed):
    assert tried(seed).verdict == "read"


@pytest.mark.parametrize("name", HINTS)
def test_any_one_hint_gives_the_same_hull(coaster, name):
    assert_is_coaster(read(coaster, sheet={name: HINTS[name]}))


def test_all_hints_need_no_particulars_but_say_what_was_assumed(coaster):
    hull = read(coaster, Given(), sheet=HINTS)
    assert_is_coaster(hull)
    assert "10.770 m" in hull.record.datums.scale.doubt


def test_midship_may_be_counted_once_on_each_side(coaster):
    stations = [*STATIONS[:5], 19.365, 45.185, *STATIONS[6:]]
    assert_is_coaster(read(body_plan_alone(coaster, False), sheet={"stations_m": stations}))


def test_a_body_plan_alone_is_read_from_its_labels(coaster):
    hull = read(body_plan_alone(coaster, True))
    assert_is_coaster(hull)
    assert any("not checked" in warning for warning in hull.record.warnings)


def test_eleven_unlabelled_curves_are_not_taken_for_eleven_equal_stations(coaster):
    with pytest.raises(DoubtfulSheet, match="stations_m") as stop:
        read(body_plan_alone(coaster, False))
    assert {mark.number for mark in stop.value.reading.marks} == set(range(1, 12))


def test_a_wrong_count_of_stations_is_refused(coaster):
    with pytest.raises(DoubtfulSheet, match="3 entries, but the body plan has 11"):
        read(coaster, sheet={"stations_m": [0, 30, 64.55]})


def test_stations_that_the_waterlines_contradict_are_warned_of(coaster):
    equal = np.linspace(0, 64.55, 11).tolist()
    assert any(
        "at other positions" in w
        for w in read(coaster, sheet={"stations_m": equal}).record.warnings
    )


@pytest.mark.parametrize("given", [Given(70, 10.77), Given(64.55, 12), Given(64.55, 5.385)])
def test_particulars_of_another_ship_are_refused(coaster, given):
    with pytest.raises(DoubtfulSheet, match="--lpp"):
        read(coaster, given)


def test_a_sheet_at_a_scale_with_no_text_and_the_bow_to_the_left(coaster):
    hull = read(moved(replace(coaster, texts=()), lambda points: points * [-0.02, 0.02, 1]))
    assert_is_coaster(hull)
    assert hull.record.reading.scale == pytest.approx(50)


def test_a_sheet_turned_on_its_side(coaster):
    assert_is_coaster(read(moved(coaster, lambda points: points[..., [1, 0, 2]] * [-1, 1, 1])))


def test_a_missing_midship_section_is_not_made_up(coaster):
    def is_midship(curve):
        low, high = curve.points.min(axis=0), curve.points.max(axis=0)
        foot = np.abs(curve.points[[0, -1], 0] - 89198).min()
        return curve.kind == "SPLINE" and low[0] > 80000 and foot > 3000 and high[1] > 13000

    kept = tuple(curve for curve in coaster.curves if not is_midship(curve))
    assert len(kept) == len(coaster.curves) - 2
    whole = replace(coaster, curves=kept)
    for drawing in (whole, body_plan_alone(whole, True)):
        with pytest.raises(DoubtfulSheet):
            read(drawing)


def test_a_midship_section_is_refused_with_the_reason(reference):
    with pytest.raises(InputError, match="not a lines plan"):
        load_hull(reference("hulls/coaster_midship.dxf"), lpp_m=64.55, beam_m=10.77)


@pytest.mark.parametrize("seed", range(5))
def test_scribbles_are_refused(tmp_path, seed):
    random, document = np.random.default_rng(seed), ezdxf.new()
    for _ in range(4**seed // 4 + 1):
        points = random.integers(0, 9, (random.integers(2, 6), 2))
        document.modelspace().add_lwpolyline(points.tolist())
    document.saveas(tmp_path / "scribbles.dxf")
    with pytest.raises(InputError):
        load_hull(tmp_path / "scribbles.dxf", lpp_m=60, beam_m=10)


@pytest.mark.parametrize(
    ("text", "numbers", "end"),
    [
        ("AP", (), "aft"),
        ("F.P.", (), "fore"),
        ("0 (AP)", (0,), "aft"),
        ("0,5", (0.5,), None),
        ("-1", (-1,), None),
        ("9½", (9.5,), None),
        ("9 1/2", (9.5,), None),
        ("¾", (0.75,), None),
        ("3-7", (3, 7), None),
        ("ST 4", (4,), None),
        ("Sta. 8 to 12", (8, 12), None),
    ],
)
def test_station_labels(text, numbers, end):
    label = station_label(Lettering(text, 0, 0, 1))
    assert (label.numbers, label.end) == (numbers, end)


@pytest.mark.parametrize("text", ["WL 2", "BTK A", "1:100", "DECK", "", "2000 WL"])
def test_other_lettering_names_no_station(text):
    assert station_label(Lettering(text, 0, 0, 1)) is None
