"""A layout as the [airbags] table of a project file."""

import json
from collections.abc import Mapping

from hullgeo.launch.airbags.checks.assessment import Assessment


def layout_keys(assessment: Assessment) -> dict[str, object]:
    """The user's own keys, with everything that was chosen made explicit."""
    layout = assessment.layout
    keys = assessment.case.inputs.model_dump(exclude_defaults=True, exclude={"positions_m", "bags"})
    keys.pop("fill_pressure_kpa", None)
    bags = [
        {"x_m": x_m, "y_m": y_m, "fill_pressure_kpa": fill_kpa}
        for x_m, y_m, fill_kpa in zip(
            layout.x_m.tolist(), layout.y_m.tolist(), layout.fill_kpa.tolist(), strict=True
        )
    ]
    size = {
        "type": assessment.bag.type,
        "diameter_m": layout.diameter_m,
        "length_m": layout.length_m,
    }
    return {**size, **keys, **size, "bags": bags}


def layout_toml(keys: Mapping[str, object]) -> str:
    head = ["# Put this in the project file, in place of its [airbags] table.", "[airbags]"]
    return "\n".join([*head, *_pairs(keys), ""])


def _pairs(keys: Mapping[str, object]) -> list[str]:
    return [f"{name} = {_value(each)}" for name, each in keys.items() if each is not None]


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(_pairs(value)) + "}"
    if isinstance(value, list | tuple):
        if any(isinstance(each, Mapping) for each in value):
            return "[\n" + "".join(f"    {_value(each)},\n" for each in value) + "]"
        return "[" + ", ".join(map(_value, value)) + "]"
    # Numbers, booleans and strings are written alike in JSON and TOML.
    return json.dumps(value, ensure_ascii=False)
