"""The forms in which a script may give its input."""

import numpy as np
import pytest
from pytest import approx

import hullgeo
from hullgeo import InputError
from hullgeo.formats.mesh import stl
from tests.hulls import box

BARGE = box(40, 6, 2)
WEIGHT = {"mass_t": 246, "lcg_m": 20, "vcg_m": 1.5}
RULE = {"mass_t": 890, "block_coefficient": 0.7, "bearing_kn_m": 140, "contact_length_m": 12}


def test_a_project_a_hull_and_a_path_give_the_same(tmp_path):
    path = BARGE.save(tmp_path / "barge.stl")
    project = hullgeo.load_project(path, weight=WEIGHT | {"vcg_m": 0.1})
    results = [
        hullgeo.intact_stability(BARGE, weight=WEIGHT),
        hullgeo.intact_stability(str(path), weight=WEIGHT),
        hullgeo.intact_stability(project=project, weight={"vcg_m": np.float32(1.5)}),
    ]
    # KB + B² / 12 T - KG
    assert [result.gm_m for result in results] == approx([0.5 + 3 - 1.5] * 3)
    assert project.weight.vcg_m == 0.1


@pytest.mark.parametrize("values", [np.linspace(13, 15, 3), range(13, 16), iter([13, 14, 15])])
def test_any_sequence_replaces_the_files_way_of_giving_spacings(samples, values):
    project = hullgeo.load_project(
        samples / "catamaran/ship.toml", catamaran={"separations_m": values}
    )
    study = project.catamaran
    assert study.separations_m == (13, 14, 15)
    assert not (study.overall_beams_m or study.beam_increases_percent or study.separation_ratios)


def test_rivals_give_way_in_a_project_that_is_already_loaded(samples):
    from hullgeo.project.reader import overridden

    project = hullgeo.load_project(samples / "passenger/launch.toml")
    ramp = {"slope": "1:20", "elevation_m": 1, "length_m": 80, "tide_m": np.array([-1, 2])}
    changed = overridden(project, {"ramp": ramp}).ramp
    assert (changed.profile_m, changed.tide_table, changed.tide_m) == ((), None, (-1, 2))
    assert changed.winch_pull_kn == project.ramp.winch_pull_kn
    assert overridden(project, {"ramp": None}).ramp is None


def test_every_rival_is_a_key():
    from hullgeo.project import rivals
    from tests.released.survey import project_keys

    named = " ".join([*sum(rivals._WAYS, ()), *rivals._OUTDATES, *rivals._OUTDATES.values()])
    assert set(named.split()) - set(project_keys()) == set()


def test_a_sweep_reads_its_hull_once_whatever_it_varies(tmp_path, monkeypatch):
    path, readings, read = BARGE.save(tmp_path / "barge.stl"), [], stl.read_stl
    monkeypatch.setattr(stl, "read_stl", lambda *given: readings.append(1) or read(*given))
    for step in range(6):
        ship = {"name": f"No. {step}", "draft_m": 1 + step / 10, "lpp_m": 40 - step / 10}
        table = hullgeo.hydrostatic_table(path, np.array([1.0]), ship=ship)
        assert (table.lpp_m, table.rows[0].volume_m3) == approx((ship["lpp_m"], 240))
    assert len(readings) == 1


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: hullgeo.bag_count(**RULE | {"block_coefficient": 6.5}), "coefficient = 6.5"),
        (lambda: hullgeo.bag_count(**RULE | {"contact_length_m": 0}), "contact_length_m = 0"),
        (lambda: hullgeo.bag_count(**RULE, k1=0.12), "k1 = 0.12"),
        (lambda: hullgeo.at_draft("ship.stl", 1), "load_hull"),
        (lambda: hullgeo.at_draft(BARGE, "deep"), "draft_m = 'deep'"),
        (lambda: hullgeo.afloat(BARGE, None, 20, 1), "mass_t = None"),
        (lambda: hullgeo.gz_curve(BARGE, 246, 20, 1, heels_deg=10), "heels_deg = 10"),
        (lambda: hullgeo.bonjean_curves(BARGE, "20", [1]), "stations_m = '20'"),
        (lambda: hullgeo.bonjean_integration(BARGE, 1.0), "WaterPlane"),
        (lambda: hullgeo.bonjean_table(BARGE, waterline_m=[1]), "two numbers"),
        (lambda: hullgeo.hydrostatic_table(BARGE, 1.0), "drafts_m = 1.0"),
        (lambda: hullgeo.load_hull(BARGE), "from_mesh"),
        (lambda: hullgeo.load_project(BARGE), "with_hull"),
        (lambda: hullgeo.load_project().with_hull("ship.stl"), "load_hull"),
        (lambda: hullgeo.docking({"weight": WEIGHT}), "tables as keywords"),
        (lambda: hullgeo.docking(BARGE, WEIGHT), "tables as keywords"),
        (lambda: hullgeo.docking(BARGE, wieght=WEIGHT), "Did you mean weight"),
        (lambda: hullgeo.docking(BARGE, mass_t=246), 'weight={"mass_t"'),
        (lambda: hullgeo.docking(BARGE, weight=246), "weight"),
        (lambda: hullgeo.docking(BARGE, weight={"mas_t": 246}), "mass_t"),
        (lambda: hullgeo.airbag_launch(BARGE, weight=WEIGHT, progress=True), "progress"),
    ],
)
def test_a_wrong_argument_gets_a_message(call, said):
    with pytest.raises(InputError) as raised:
        call()
    assert said in str(raised.value)


@pytest.mark.parametrize("check", ["peak_bag_pressure", "clearance_keel", "initial_gm", "bags"])
def test_only_a_rule_of_thumb_can_be_waived(check):
    with pytest.raises(InputError, match="cannot be waived"):
        hullgeo.load_project(waivers=[{"check": check, "reason": "We always do"}])
