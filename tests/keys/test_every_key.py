"""Changing any key changes the result of each command that it concerns, warns, or is refused."""

import os

import pytest

from tests.keys.projects import COMMANDS, PROJECTS, write_files
from tests.keys.shortcuts import take_shortcuts
from tests.keys.walk import KEYS, nearest, outcome

LAUNCHES = "airbags slipway side-launch dock"
AFLOAT = f"stability pontoon catamaran {LAUNCHES}"
WEIGHED = f"weight {AFLOAT}"
ALL = " ".join(COMMANDS)

# The commands that a key, or all keys of a table, concern. The innermost entry holds.
CONCERNS = {
    "format": "inspect",
    "ship": f"{ALL}",
    "ship.name": "inspect",
    "ship.frames": "airbags",
    "ship.type": f"{WEIGHED}",
    "ship.screws": "weight power",
    "ship.engine_power_hp": "weight",
    "ship.speed_knots": "catamaran power",
    "ship.block_coefficient": "weight airbags section power",
    "ship.draft_m": "hydrostatics bonjean airbags section catamaran power",
    "hull": "inspect",
    "water.density_t_m3": f"hydrostatics tanks survey power {AFLOAT}",
    "water.viscosity_m2_s": "catamaran power",
    "weight": WEIGHED,
    "weight.distribution": "weight pontoon airbags slipway dock",
    "tanks": f"tanks {WEIGHED}",
    "tanks.name": "tanks weight",
    "tanks.survey_fill": f"survey {WEIGHED}",
    "survey": f"survey {WEIGHED}",
    "stability": "stability pontoon catamaran",
    "stability.criteria": AFLOAT,
    "stability.flooding_angle_deg": AFLOAT,
    "stability.openings_m": AFLOAT,
    "stability.free_surface_tm": WEIGHED,
    "stability.windage": AFLOAT,
    "stability.heels_deg": "stability",
    "girder": f"pontoon {LAUNCHES}",
    "airbags": "airbags",
    "ramp": "airbags",
    "waivers": "airbags",
    "slipway": "slipway",
    "side_launch": "side-launch",
    "dock": "dock",
    "section": "section",
    "section.shell_mm": f"section pontoon {LAUNCHES}",
    "scantlings": "section",
    "pontoon": "pontoon",
    "catamaran": "catamaran",
    "power": "power",
}

# Keys that leave a command's result as it is, each with the reason. "*" is every command.
_NO_SET = {"stability.criteria": "A set of criteria never applies to a state during a launch."}
EXCEPTIONS = {
    **dict.fromkeys(LAUNCHES.split(), _NO_SET),
    "catamaran": {
        "ship.beam_m": "It is only the default of base_beam_m.",
        "ship.type": "The study never estimates the weight.",
        **dict.fromkeys(
            ("survey.density_t_m3", "survey.drafts.x_m", "tanks.survey_fill"),
            "The study floats at draft_m. The mass sets only the count of bags, a whole number.",
        ),
    },
    "power": {"ship.block_coefficient": "Holtrop's formulas take the hull's own form."},
    "section": {"ship.block_coefficient": "Only [scantlings] needs it."},
    "*": {
        "ramp.tide_table": "The walk is quick, and --quick leaves out the range of tide.",
        "airbags.keep_out.name": "It is shown only in messages and on the drawing.",
        "pontoon.cases.loads.name": "It is shown only in messages.",
        "pontoon.cases.ballast.name": "It is shown only in messages.",
        "catamaran.appendages.name": "It is shown only in the report.",
        "power.appendages.name": "It is shown only in the report.",
    },
}

# These tables reach a calculation only as a part of the one Ship. One key of each goes through
# every command, and the others through the first two; HULLGEO_ALL_KEYS=1 takes all through all.
THROUGH_THE_SHIP = {
    "weight.estimate": "weight.estimate.steel_fraction",
    "tanks": "tanks.fill",
    "survey": "survey.drafts.draft_m",
    "ship": "ship.displacement_t",
}


def pairs():
    for key in KEYS:
        commands = (nearest(CONCERNS, key) or "").split()
        if (
            nearest(THROUGH_THE_SHIP, key) not in (None, key)
            and "HULLGEO_ALL_KEYS" not in os.environ
        ):
            commands = commands[:2]
        yield from ((command, key) for command in commands)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    write_files(path := tmp_path_factory.mktemp("keys"))
    with pytest.MonkeyPatch.context() as patch:
        take_shortcuts(patch)
        yield path


def test_no_key_is_left_out():
    assert [key for key in KEYS if not nearest(CONCERNS, key)] == []


@pytest.mark.parametrize(("command", "key"), sorted(pairs()))
def test_a_key_is_used_or_said_to_be_unused(command, key, folder, monkeypatch):
    monkeypatch.chdir(folder)
    is_excepted = any(nearest(EXCEPTIONS.get(name, {}), key) for name in (command, "*"))
    assert (outcome(command, PROJECTS[command], key) == "ignored") == is_excepted
