"""Turns what pydantic finds into one message: the place, the value, the cause, the remedy."""

import json
import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError

from hullgeo.errors import InputError
from hullgeo.project.model import Project
from hullgeo.project.spelling import Location, key_place, keys_of

_LIST = ("this must be a list", "Put its items in brackets, such as [1.5, 3.0].")
_TABLE = ("this must be a table of keys", "Write its name in [brackets], and its keys below.")
_NUMBER = ("this must be a number", "Give the number alone, such as 12.5.")
_WHOLE = ("this must be a whole number", "Give it without decimals.")
_YES_OR_NO = ("this must be true or false", "Write one of the two.")
_TEXT = ("this must be a text", 'Put it in quotes, "like this".')
_PLAIN = {
    "tuple_type": _LIST,
    "list_type": _LIST,
    "model_type": _TABLE,
    "dict_type": _TABLE,
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "finite_number": ("this must be a finite number", _NUMBER[1]),
    "int_type": _WHOLE,
    "int_parsing": _WHOLE,
    "int_from_float": _WHOLE,
    "bool_type": _YES_OR_NO,
    "bool_parsing": _YES_OR_NO,
    "string_type": _TEXT,
    "path_type": _TEXT,
}
_BOUNDS = {"gt": "above", "ge": "at least", "lt": "below", "le": "at most"}


def fault_of(
    error: ValidationError,
    data: Mapping[str, Any],
    source: str,
    origins: Mapping[tuple[str, ...], str],
) -> InputError:
    """origins: the flag behind each overridden key, or "" for a keyword of a call."""
    faults = [(fault, *_located(fault, data)) for fault in error.errors()]
    # A misspelt key also makes the right one missing. Of a union's faults, the deepest is meant.
    first = min(faults, key=lambda found: found[0]["type"] != "extra_forbidden")
    fault, at, value = max(
        (found for found in faults if found[1][: len(first[1])] == first[1]),
        key=lambda found: (len(found[1]), found[0]["type"] not in _PLAIN),
    )
    cause, remedy = _explained(fault, at, value)
    origin = next((flag for path, flag in origins.items() if at[: len(path)] == path), None)
    if origin:
        return InputError(f"{origin} {value}", cause, remedy)
    if not at:
        place = ""
    elif isinstance(value, Mapping) and all(isinstance(part, str) for part in at):
        place = f"[{'.'.join(map(str, at))}]"
    else:
        place = key_place(at) + ("" if value is None else f" = {_shown(value)}")
    place = ", ".join(filter(None, ["" if origin == "" else source, place]))
    return InputError(place or "the project", cause, remedy)


def _located(fault: Any, data: Any) -> tuple[Location, Any]:
    """The fault's place without pydantic's names for types, and the value as it was typed."""
    at: list[str | int] = []
    for part in fault["loc"]:
        is_item = isinstance(data, list) and isinstance(part, int) and part < len(data)
        if is_item or (isinstance(data, Mapping) and part in data):
            at.append(part)
            data = data[part]
    return tuple(at), data


def _shown(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 80 else text[:77] + "..."


def _explained(fault: Any, at: Location, value: Any) -> tuple[str, str]:
    kind, context = fault["type"], fault.get("ctx", {})
    if kind == "extra_forbidden":
        return _unknown(at, value)
    if kind == "missing":
        if isinstance(name := fault["loc"][-1], str):
            return f"the key {name} is missing", f"Add {name} = ... to this table."
        return "this list is too short", f"Give at least {name + 1} values."
    if kind in ("tuple_type", "list_type") and isinstance(value, Mapping):
        return "this must be a list of tables", f"Start each one with [[{'.'.join(map(str, at))}]]."
    if kind in _PLAIN:
        return _PLAIN[kind]
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", context["expected"]) or [context["expected"]]
        near = get_close_matches(str(value).lower(), choices, 1)
        guess = f'Did you mean "{near[0]}"? ' if near else ""
        return "this is not one of the choices", f"{guess}Use one of: {', '.join(choices)}."
    if kind in ("too_short", "too_long"):
        bound = "at least {min_length}" if kind == "too_short" else "at most {max_length}"
        return f"this list is {kind.replace('_', ' ')}", f"Give {bound.format(**context)} values."
    for name, words in _BOUNDS.items():
        if name in context:
            bound = f"{words} {context[name]:g}"
            is_share = name in ("lt", "le") and context[name] == 1
            hint = " Give a fraction: 15 % is 0.15." if is_share else ""
            return f"this must be {bound}", f"Give a value that is {bound}.{hint}"
    message = str(context.get("error", fault["msg"]))
    cause, *remedy = re.split(r"(?<=\.)\s+(?=[A-Z`\[])", message, maxsplit=1)
    if "error" not in context:
        cause = cause[:1].lower() + cause[1:]
    return cause.rstrip("."), remedy[0] if remedy else "Correct it."


def _unknown(at: Location, value: Any) -> tuple[str, str]:
    *tables, name = (part for part in at if isinstance(part, str))
    keys = keys_of(Project)
    for table in tables:
        keys = keys_of(keys.get(table))
    what = "table" if isinstance(value, Mapping) else "key"
    cause, name = f"there is no such {what}", name.lower()
    homes = [home for home, names in _tables(Project, ()) if name in names]
    near = [key for key in keys if key.startswith(name + "_")] or get_close_matches(name, keys, 1)
    if homes and not get_close_matches(name, keys, 1, cutoff=0.8):
        if what == "table":
            return cause, f"Did you mean [{'.'.join((*homes[0], name))}]?"
        places = " or ".join(f"[{'.'.join(home)}]" if home else "no table" for home in homes[:3])
        return f"{cause} here", f"Move it under {places}."
    if near:
        guess = f"[{'.'.join([*tables, near[0]])}]" if what == "table" else near[0]
        other_unit = name.rpartition("_")[0] == near[0].rpartition("_")[0] != ""
        return cause, f"Did you mean {guess}?" + other_unit * " Its name gives its unit."
    return cause, f"Use one of: {', '.join(keys)}."


def _tables(annotation: Any, at: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], list[str]]]:
    if (keys := keys_of(annotation)) and len(at) < 4:
        yield at, list(keys)
        for name, inner in keys.items():
            yield from _tables(inner, (*at, name))
