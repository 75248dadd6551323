"""One demihull with a separation is the same ship as the mesh of both hulls."""

import pytest
from pytest import approx

from hullgeo import InputError, intact_stability, launch_weight, run_project
from tests.hulls import from_rings, joined
from tests.keys.projects import COMMANDS, PROJECTS

SEPARATION_M = 6.0
DEMIHULL = from_rings(
    [
        [(x_m, -half_m, 0), (x_m, half_m, 0), (x_m, half_m, 3), (x_m, -half_m, 3)]
        for x_m, half_m in ((0, 1.2), (3, 1.5), (19, 1.5), (24, 0.2))
    ]
)
BOTH = joined(*(DEMIHULL.moved(y_m=side * SEPARATION_M / 2) for side in (1, -1)))
SHIP = {"lpp_m": 24, "draft_m": 1.6, "speed_knots": 9}
WEIGHT = {"mass_t": 110, "lcg_m": 10.5, "vcg_m": 1.8}
TANKS = [{"from_m": 4, "to_m": 8, "y_m": [side, 9 * side], "fill": 0.2} for side in (1, -1)]
# These tell how the hull was given, not what it is.
OF_THE_FILE = {"assumptions", "warnings", "source", "datums"}
# A side launch's rows fall where its integrator chose its steps; its summary is compared.
OWN_STEPS = "/steps/"


def figures(value, path=""):
    """{path: value} for every number and verdict in a result."""
    if isinstance(value, dict):
        parts = ((name, inner) for name, inner in value.items() if name not in OF_THE_FILE)
    elif isinstance(value, list):
        parts = enumerate(value)
    else:
        return {} if value is None or isinstance(value, str) else {path: float(value)}
    return {k: v for name, inner in parts for k, v in figures(inner, f"{path}/{name}").items()}


@pytest.mark.parametrize("command", COMMANDS)
def test_a_demihull_with_a_separation_is_both_hulls(command):
    tables = PROJECTS[command] | {"hull": None, "ship": SHIP, "tanks": TANKS, "catamaran": None}
    tables["weight"] = {"vcg_m": 1.8} if command == "survey" else WEIGHT
    if command == "airbags":
        tables["airbags"] = tables["airbags"] | {"length_m": 4}
    tables = {name: table for name, table in tables.items() if table is not None}
    whole = figures(COMMANDS[command](BOTH, **tables).to_dict())
    one = COMMANDS[command](DEMIHULL, **tables, catamaran={"separation_m": SEPARATION_M})
    found = figures(one.to_dict())
    if command == "side-launch":
        found, whole = ({k: v for k, v in e.items() if OWN_STEPS not in k} for e in (found, whole))
    assert found.keys() == whole.keys()
    assert {k: v for k, v in found.items() if v != approx(whole[k], rel=1e-4, abs=1e-4)} == {}


@pytest.mark.parametrize(
    "tables",
    [
        {"catamaran": {"separations_m": [6]}},
        {"catamaran": {"overall_beams_m": [9]}},
        {"catamaran": {"separations_m": [7, 8], "separation_m": 6}},
        {"power": {"separation_m": 6}},
    ],
)
def test_each_way_of_giving_the_separation(tables):
    found = intact_stability(DEMIHULL, [0], ship=SHIP, weight=WEIGHT, **tables)
    assert found.gm_m == approx(intact_stability(BOTH, [0], ship=SHIP, weight=WEIGHT).gm_m)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"catamaran": {"separations_m": [6, 7]}}, "needs the whole ship"),
        ({"catamaran": {"separation_m": 2}}, "would overlap"),
        ({"catamaran": {"separation_m": 6}, "power": {"separation_m": 7}}, "one separation"),
    ],
)
def test_an_unclear_separation_is_refused(tables, message):
    with pytest.raises(InputError, match=message):
        intact_stability(DEMIHULL, ship=SHIP, weight=WEIGHT, **tables)


def test_a_separation_that_the_mesh_denies_is_said_to_be_unused():
    found = launch_weight(BOTH, ship=SHIP, weight=WEIGHT, tanks=TANKS, power={"separation_m": 8})
    assert any("NOT used" in text and "6.00 m" in text for text in found.warnings)


def test_run_takes_the_best_of_several_spacings():
    study = {"separations_m": [6, 7.5], "method": "holtrop", "max_overall_beam_m": 10}
    result = run_project(DEMIHULL, ship=SHIP, weight=WEIGHT, stability={}, catamaran=study)
    assert (result.catamaran.best_separation_m, len(result.catamaran.variants)) == (6, 2)
    assert result.stability.gm_m == approx(intact_stability(BOTH, ship=SHIP, weight=WEIGHT).gm_m)
