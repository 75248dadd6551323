"""Lists what a version of hullgeo offers to programs.

To record a release, run this with that release installed, in a folder that holds its samples:
python survey.py > interface.json
"""

import contextlib
import csv
import inspect
import io
import json
import re
import tempfile
from importlib import import_module
from pathlib import Path

import hullgeo
from hullgeo.cli import main
from hullgeo.project.spelling import keys_of

# Beside the package's own names, the manual offers these modules.
MODULES = ("hullgeo.geometry.loft", "hullgeo.geometry.slicing")
COMMANDS = {
    "init": None,
    "inspect": "inspect_hull",
    "hydrostatics": "hydrostatic_table",
    "bonjean": "bonjean_table",
    "stability": "intact_stability",
    "weight": "launch_weight",
    "airbags": "airbag_launch",
    "slipway": "end_launch",
    "side-launch": "side_launch",
    "dock": "docking",
    "section": "section_properties",
    "pontoon": "pontoon_strength",
    "catamaran": "catamaran_spacing",
    "power": "propulsion_power",
    "run": "run_project",
}
RUNS = (
    "inspect passenger/ship",
    "hydrostatics passenger/ship",
    "bonjean passenger/ship",
    "stability weight/list",
    "weight weight/list",
    "weight weight/estimate",
    "airbags passenger/ship",
    "airbags passenger/launch",
    "slipway slipway/end-launch",
    "slipway slipway/tipping",
    "side-launch slipway/side-launch",
    "dock dock/graving",
    "dock dock/floating",
    "dock dock/lift",
    "section pontoon/decks",
    "pontoon pontoon/decks",
    "section pontoon/paper",
    "catamaran catamaran/ship",
    "power catamaran/ship",
    "run weight/list",
)


def public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def arguments(function):
    """Each as name, or name=default; a * stands before those that are keywords only."""
    shown = []
    for each in inspect.signature(function).parameters.values():
        if each.kind in (each.VAR_KEYWORD, each.VAR_POSITIONAL):
            continue
        plain = isinstance(each.default, int | float | str | None)
        default = "" if each.default is each.empty else f"={each.default!r}" if plain else "=..."
        shown.append("*" * (each.kind is each.KEYWORD_ONLY) + each.name + default)
    return shown


def callables():
    found = {f"hullgeo.{name}": getattr(hullgeo, name) for name in hullgeo.__all__}
    for module in map(import_module, MODULES):
        own = ((name, getattr(module, name)) for name in public(module))
        found |= {
            f"{module.__name__}.{name}": each
            for name, each in own
            if getattr(each, "__module__", None) == module.__name__
        }
    for name, each in list(found.items()):
        if inspect.isclass(each):
            own = {key: value for key, value in vars(each).items() if inspect.isfunction(value)}
            found |= {f"{name}.{key}": own[key] for key in own if not key.startswith("_")}
    return {name: arguments(each) for name, each in found.items()}


def attributes():
    hull = hullgeo.load_hull("samples/passenger/hull.stl", lpp_m=57.36)
    weight, plane = {"mass_t": 890, "lcg_m": 27.5, "vcg_m": 3.6}, hullgeo.WaterPlane(2.7)
    things = {
        "hull": hull,
        "record": hull.record,
        "plane": plane,
        "immersed": hull.immersed(plane),
        "at_draft": hullgeo.at_draft(hull, 2.7),
        "afloat": hullgeo.afloat(hull, **weight),
        "gz_curve": hullgeo.gz_curve(hull, **weight, heels_deg=[10]),
        "bonjean_curves": hullgeo.bonjean_curves(hull, [10], [1]),
        "bonjean_integration": hullgeo.bonjean_integration(hull, plane),
        "check": hullgeo.Check("GM", 1.0, 0.15, "m", True, "rule"),
        "error": hullgeo.InputError("place", "cause", "remedy"),
        "starter": hullgeo.starter_project(hullgeo.load_project("samples/passenger/hull.stl")),
    }
    return {name: public(thing) for name, thing in things.items()}


def project_keys(model=hullgeo.Project, prefix=""):
    for name, annotation in keys_of(model).items():
        yield prefix + name
        yield from project_keys(annotation, f"{prefix}{name}.")


def printed(*words):
    out = io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.suppress(SystemExit):
        main(words)
    return out.getvalue()


def flags(command):
    return re.findall(r"^  (?:-\w, )?(--[a-z-]+)", printed(command, "--help"), re.MULTILINE)


def paths(value, prefix=""):
    """Of every key in a JSON object."""
    if isinstance(value, dict):
        return {p for k, v in value.items() for p in (prefix + k, *paths(v, f"{prefix}{k}."))}
    items = value if isinstance(value, list) else ()
    return {path for each in items for path in paths(each, prefix)}


def outputs(run):
    command, sample = run.split()
    with tempfile.TemporaryDirectory() as out:
        data = json.loads(printed(command, f"samples/{sample}.toml", "--json", "--out", out))
        tables = {path.stem: path.read_text("utf-8-sig") for path in Path(out).glob("*.csv")}
    return {
        "json": sorted(paths(data)),
        "checks": [check["name"] for check in data["checks"]],
        "files": [Path(name).name for name in data["files"]],
        "columns": {name: next(csv.reader(io.StringIO(tables[name]))) for name in sorted(tables)},
    }


if __name__ == "__main__":
    offered = {
        "arguments": callables(),
        "attributes": attributes(),
        "keys": list(project_keys()),
        "flags": {command: flags(command) for command in COMMANDS},
        "outputs": {run: outputs(run) for run in RUNS},
    }
    text = json.dumps(offered, indent=1, ensure_ascii=False)
    # One line for each list.
    print(re.sub(r"\[\n[^][]*\]", lambda found: " ".join(found[0].split()), text))
