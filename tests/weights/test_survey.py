import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullgeo import InputError, draft_survey, launch_weight, load_project
from hullgeo.project.ship import ship_of
from tests.hulls import box, wigley

BOX = box(60, 10, 5)
WIGLEY = wigley(60, 10, 3, 6, stations=13, waterlines=5)
LEVEL = [{"x_m": 0, "draft_m": 2}, {"x_m": 60, "draft_m": 2}]


def drafts_of(plane, marks):
    return [
        {"x_m": x_m, "y_m": y_m, "draft_m": plane.draft_m(x_m) - y_m * math.tan(plane.heel_rad)}
        for x_m, y_m in marks
    ]


@settings(max_examples=8)
@given(st.floats(700, 1100), st.floats(28, 32), st.floats(-0.03, 0.03), st.floats(0, 0.9))
def test_a_known_loading_is_found_again(mass_t, lcg_m, tcg_m, fill):
    weight = {"mass_t": mass_t, "lcg_m": lcg_m, "tcg_m": tcg_m, "vcg_m": 2.6}
    tank = {"from_m": 12, "to_m": 30, "z_m": [0, 2]}
    known = ship_of(load_project(weight=weight, tanks=[tank | {"fill": fill}]).with_hull(WIGLEY))
    rest = known.afloat()
    inclining = []
    for moment_tm in (25, -25):
        shifted = known.weight.plus(5, (30, -moment_tm / 5, 6)).plus(-5, (30, 0, 6))
        heel_deg = known.carrying(shifted).afloat().heel_deg - rest.heel_deg
        inclining.append({"moment_tm": moment_tm, "heel_deg": heel_deg})
    drafts = drafts_of(rest.plane, [(2, 0), (30, 5), (30, -5), (57, 0)])
    found = launch_weight(
        WIGLEY,
        survey={"drafts": drafts, "inclining": inclining},
        tanks=[tank | {"survey_fill": fill}],
    )
    assert found.source == "survey"
    assert {name: getattr(found, name) for name in weight} == approx(weight, abs=1e-3)
    assert not found.warnings


def test_sag_adds_two_thirds_of_itself():
    found = draft_survey(BOX, survey={"drafts": [*LEVEL, {"x_m": 30, "draft_m": 2.06}]})
    assert (found.hog_m, found.displacement_t) == approx((-0.06, 615 * 2.04))


def test_the_harbours_own_density_counts():
    assert draft_survey(BOX, survey={"drafts": LEVEL, "density_t_m3": 1}).displacement_t == approx(
        1200
    )


def test_moments_to_port_give_the_same_gm():
    gm_m = [
        draft_survey(
            BOX, survey={"drafts": LEVEL, "inclining": [{"moment_tm": tm, "heel_deg": 0.6}]}
        ).gm_m
        for tm in (40, -40)
    ]
    assert gm_m == approx([40 / 1230 / math.tan(math.radians(0.6))] * 2, abs=1e-3)


def test_a_list_is_scaled_and_its_curve_meets_the_survey(tmp_path):
    (tmp_path / "list.csv").write_text(
        "name,mass_t,lcg_m,vcg_m,from_m,to_m\nAft,520,15,2,0,30\nFore,480,45,3,30,60\n"
    )
    found = launch_weight(BOX, weight={"items": tmp_path / "list.csv"}, survey={"drafts": LEVEL})
    assert (found.mass_t, found.lcg_m, found.vcg_m) == approx((1230, 30, 2.48))
    assert found.curve.mass_t_m(np.array([10.0, 50.0])) == approx([20.5, 20.5])
    assert "scaled by 1.2300 (+23.0 %)" in found.warnings[0]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"weight": {"mass_t": 900}, "survey": {"drafts": LEVEL}}, "gives the mass too"),
        ({"survey": {"drafts": LEVEL[:1]}}, "do not give the trim"),
        ({"survey": {"drafts": [LEVEL[0], {"x_m": 60, "draft_m": 200}]}}, "item 2, draft_m = 200"),
        ({"survey": {"drafts": [LEVEL[0], {"x_m": -30, "draft_m": 2}]}}, "x_m = -30"),
        (
            {"survey": {"drafts": LEVEL}, "tanks": [{"from_m": 0, "to_m": 40, "fill": 1}]},
            "but its tanks hold",
        ),
        (
            {"survey": {"drafts": LEVEL, "inclining": [{"moment_tm": 40, "heel_deg": 0.01}]}},
            "below the baseline",
        ),
        (
            {"survey": {"drafts": LEVEL, "inclining": [{"moment_tm": 40, "heel_deg": 0}]}},
            "no reading has both",
        ),
    ],
)
def test_a_faulty_survey_is_refused(tables, message):
    with pytest.raises(InputError, match=message):
        draft_survey(BOX, **tables)


@pytest.mark.parametrize(
    ("survey", "message"),
    [
        ({"drafts": [*LEVEL, {"x_m": 30, "draft_m": 2.4}]}, "sag of 0.400 m"),
        ({"drafts": [*LEVEL, {"x_m": 60, "draft_m": 2.2}]}, "do not agree"),
        ({"drafts": [LEVEL[0], {"x_m": 10, "draft_m": 2}]}, "span only 10 m"),
        (
            {
                "drafts": LEVEL,
                "inclining": [{"moment_tm": 40, "heel_deg": 1}, {"moment_tm": 80, "heel_deg": 1.2}],
            },
            "inclining readings do not agree",
        ),
    ],
)
def test_doubtful_readings_are_named(survey, message):
    assert any(message in text for text in draft_survey(BOX, survey=survey).warnings)
