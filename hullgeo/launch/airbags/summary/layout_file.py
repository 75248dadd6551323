"""A layout as the [airbags] table of a project file."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence

from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.model.catalogue import GIVEN_RATING

# The air is written as fills, and the layout bag by bag.
_REPLACED = {"positions_m", "bags", "fill_pressure_kpa", "keel_slope"}


def layout_keys(assessment: Assessment) -> dict[str, object]:
    """The user's own keys, with everything that was chosen made explicit."""
    layout, inputs = assessment.layout, assessment.case.inputs
    sizes = list(zip(assessment.kinds, layout.lengths_m.tolist(), strict=True))
    # A rating in [airbags] belongs to the size that is given there.
    plain = [size for bag, size in enumerate(sizes) if bag not in layout.kinds]
    ((usual, usual_m), _), *_ = Counter(plain or sizes).most_common()
    bags = []
    for bag, (kind, length_m) in enumerate(sizes):
        at_m, gauge_kpa = layout.flat.get(bag, (None, None))
        keys: dict[str, object] = {"x_m": float(layout.x_m[bag]), "y_m": float(layout.y_m[bag])}
        keys |= (
            {"fill_pressure_kpa": float(layout.fill_kpa[bag])}
            if gauge_kpa is None
            else {"pressure_kpa": gauge_kpa}
        )
        if (kind, length_m) != (usual, usual_m) or not plain:
            keys |= {"type": kind.type, "diameter_m": kind.diameter_m, "length_m": length_m}
            if kind.source == GIVEN_RATING and not kind.stock:
                keys["rated_pressure_kpa"] = kind.rated_pressure_kpa
        bags.append(keys if at_m is None else {**keys, "inflate_at_m": at_m})
    size = (
        {"type": usual.type, "diameter_m": usual.diameter_m, "length_m": usual_m} if plain else {}
    )
    return {
        **size,
        **inputs.model_dump(exclude_defaults=True, exclude=_REPLACED),
        **size,
        "bags": bags,
    }


def chosen_holds(assessment: Assessment) -> list[dict[str, object]]:
    """The holds that the planner has added to those of [ramp]."""
    given = assessment.case.ramp.holds if assessment.case.ramp else ()
    return [
        hold.model_dump(exclude_defaults=True) for hold in assessment.layout.holds[len(given) :]
    ]


def layout_toml(keys: Mapping[str, object], holds: Sequence[Mapping[str, object]] = ()) -> str:
    lines = [
        "# Put this in the project file, in place of its [airbags] table.",
        "[airbags]",
        *_pairs(keys),
    ]
    for hold in holds:
        lines += ["", "[[ramp.holds]]", *_pairs(hold)]
    return "\n".join([*lines, ""])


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
