"""The text of a project file to start from."""

import json
import os
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from hullgeo.formats.frame.datums import confirming_keys
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.formats.sheet.reading import SheetReading
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.particulars import at_draft, midship_depth_m
from hullgeo.inputs import Inputs
from hullgeo.project.model import FORMAT, Project

_HEAD = """\
# A project for hullgeo. It runs as it is: `hullgeo inspect` shows how the hull was read.
# To use a line that starts with one #, remove the #. Such values are examples: give your own.
# x is metres forward of the aft perpendicular, and z metres above the baseline.
format = {format}
"""
_STARTERS = """
## hullgeo airbags: what is left out is chosen.
# [airbags]
# diameter_m = 1.0
# working_height_m = 0.3

## With a ramp, `airbags` follows the launch into the water.
# [ramp]
# profile_m = {ramp}  # [distance seaward of the aft perpendicular, elevation]
# water_level_m = 0.0

## hullgeo slipway
# [slipway]
# slope = "1:20"
# sliding_aft_m = {aft:.1f}
# sliding_fore_m = {fore:.1f}
# sliding_width_m = {width:.1f}
# cradle_height_m = 0.6
# run_to_way_end_m = {lpp:.1f}
# way_end_depth_m = {water:.1f}

## hullgeo dock
# [dock]
# kind = "graving"
# blocks_m = {blocks}

## hullgeo section: plates the hull's own section.
# [section]
# shell_mm = 8
# station_m = {middle:.1f}

## hullgeo pontoon
# [[pontoon.cases]]
# name = "Deck load"
# loads = [{{mass_t = {load:.3g}, from_m = {aft:.1f}, to_m = {fore:.1f}}}]

## hullgeo catamaran: [hull] is one demihull, or both. It needs [ship] draft_m.
# [catamaran]
# separations_m = [{near:.1f}, {far:.1f}]
# speeds_knots = [{speed:.0f}]

## hullgeo power: it needs [ship] draft_m and speed_knots.
# [power]
# sea_margin = 0.15
"""


def starter_text(
    project: Project,
    hull: Hull | None,
    reading: SheetReading | None,
    folder: Path,
    doubt: str | None = None,
) -> str:
    """What the user gave, as keys. What was detected is a comment: a key would pass for known."""
    examples = _examples(project, hull)
    ship = _given(project.ship) | {"name": project.name}
    parts = [
        _HEAD.format(format=FORMAT),
        *_table("ship", project.ship, ship, examples["ship"]),
        *_hull_tables(project, hull, reading, folder, doubt),
        *_table("water", project.water, _given(project.water), {"density_t_m3": 1.025}),
        *_table("weight", project.weight, _given(project.weight, folder), examples["weight"]),
    ]
    return "\n".join(parts).rstrip() + "\n" + _STARTERS.format(**examples["others"])


def example_tables(project: Project, hull: Hull | None) -> str:
    """Comments alone: the tables of the commands, to follow the hull's in a project file."""
    examples = _examples(project, hull)
    weight = _table("weight", project.weight, {}, examples["weight"])
    return "\n".join(["", *weight]) + _STARTERS.format(**examples["others"])


def _hull_tables(
    project: Project,
    hull: Hull | None,
    reading: SheetReading | None,
    folder: Path,
    doubt: str | None,
) -> Iterator[str]:
    options = project.table("hull")
    notes = (*hull.record.assumptions, *hull.record.repairs, *hull.record.warnings) if hull else ()
    for note in (*notes, *([f"IN DOUBT: {doubt}"] if doubt else [])):
        yield from textwrap.wrap(note, 98, initial_indent="## ", subsequent_indent="##   ")
    stated = _given(options, folder)
    offsets = stated.pop("offsets", None)
    sheet = stated.pop("sheet", {})
    examples: dict[str, Any] = {"units": hull.record.units if hull else "mm"}
    if hull and reading is None:
        for keys in confirming_keys(hull.record).values():
            examples |= {name: _rounded(value) for name, value in keys.items()}
    elif reading and reading.scale:
        examples["scale"] = float(f"{reading.scale:.6g}")
    yield from _table("hull", options, stated, examples)
    if offsets:
        yield from _table("hull.offsets", options.offsets, offsets, {})
    if found := (_given(reading.hints) if reading and reading.hints else {}):
        yield "## As detected, in drawing coordinates. Set only what the picture shows to be wrong."
    if sheet or found:
        yield from _table("hull.sheet", SheetHints(), _compact(sheet), _compact(found))


def _compact(hints: dict[str, Any]) -> dict[str, Any]:
    """With a list of one written as that one."""
    paired = ("body_plan", "centreline", "baseline")
    single: dict[str, Any] = {name: _single(hints[name]) for name in paired if name in hints}
    if "stations_m" in hints:
        single["stations_m"] = [_single(entry) for entry in hints["stations_m"]]
    return hints | single


def _rounded(value: float | str) -> float | str:
    return value if isinstance(value, str) else float(f"{value:.7g}") + 0.0


def _single(values: Any) -> Any:
    return values[0] if len(values) == 1 else values


def _given(table: Inputs, folder: Path = Path()) -> dict[str, Any]:
    """The keys that were set, with files as seen from the folder."""
    values = table.model_dump(exclude_unset=True, exclude_none=True)
    return {name: _seen_from(v, folder) if isinstance(v, Path) else v for name, v in values.items()}


def _seen_from(path: Path, folder: Path) -> str:
    try:
        way = Path(os.path.relpath(path.resolve(), folder.resolve()))
        return (way if way.parts.count("..") <= 2 else path.resolve()).as_posix()
    except ValueError:
        # On Windows there is no way from one drive to another.
        return path.resolve().as_posix()


def _table(
    name: str, model: BaseModel, stated: dict[str, Any], examples: dict[str, Any]
) -> Iterator[str]:
    # Even an empty [weight] asks `run` for a weight, which a hull alone cannot give.
    yield f"[{name}]" if stated or name != "weight" else f"# [{name}]"
    for key, field in type(model).model_fields.items():
        value = examples.get(key) if stated.get(key) is None else stated[key]
        if value is not None:
            line = f"{'# ' * (stated.get(key) is None)}{key} = {_toml(value)}"
            about = (field.description or "").split(". ")[0].rstrip(".")
            if len(line) < 30 and len(about) < 68:
                yield f"{line:<30}# {about}"
            else:
                yield from (
                    *textwrap.wrap(about, 98, initial_indent="## ", subsequent_indent="## "),
                    line,
                )
    yield ""


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name} = {_toml(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _examples(project: Project, hull: Hull | None) -> dict[str, dict[str, Any]]:
    """Values of about the right size for this ship."""
    ship = project.ship
    lpp_m = hull.lpp_m if hull else ship.lpp_m or 60.0
    beam_m = hull.beam_m if hull else ship.beam_m or lpp_m / 6
    depth_m = midship_depth_m(hull) if hull else beam_m / 2
    draft_m = ship.draft_m or 0.65 * depth_m
    light = at_draft(hull, min(0.5 * draft_m, depth_m)) if hull else None
    mass_t = light.displacement_t if light else 0.3 * lpp_m * beam_m * draft_m
    speed_knots = round(1.4 * lpp_m**0.5) or 1
    end_m = 20 * (draft_m + 1.5)
    return {
        "ship": {
            "lpp_m": round(lpp_m, 3),
            "beam_m": round(beam_m, 3),
            "depth_m": round(depth_m, 3),
            "draft_m": round(draft_m, 2),
            "speed_knots": speed_knots,
        },
        "weight": {
            "mass_t": float(f"{mass_t:.3g}"),
            "lcg_m": round(light.lcb_m if light else lpp_m / 2, 2),
            "vcg_m": round(0.7 * depth_m, 2),
        },
        "others": {
            "ramp": [
                [-round(1.2 * lpp_m), round(1.2 * lpp_m) / 20 + 1],
                [round(end_m), round(1 - end_m / 20, 2)],
            ],
            "lpp": lpp_m,
            "aft": 0.15 * lpp_m,
            "middle": 0.5 * lpp_m,
            "fore": 0.9 * lpp_m,
            "width": max(0.3, mass_t / lpp_m / 30),
            "water": 0.6 * draft_m + 0.6,
            "blocks": [round(lpp_m * share / 10, 1) for share in range(3, 10)],
            "load": 0.2 * mass_t,
            "near": 1.5 * beam_m,
            "far": 2 * beam_m,
            "speed": speed_knots,
        },
    }
