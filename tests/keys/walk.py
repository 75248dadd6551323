"""Finds every key of the project file, and changes one at a time."""

import json
import math
from copy import deepcopy
from functools import cache
from typing import Literal, get_args, get_origin

from hullgeo import InputError, Project, load_project
from hullgeo.project.spelling import keys_of, kinds_of
from hullgeo.project.unused import unused_keys
from tests.keys.projects import COMMANDS
from tests.keys.values import CONTEXTS, VALUES

# For a number that has no value yet. The first that is accepted and matters ends the search.
_GUESSES = (0.6, 2, 12, 300)


def all_keys(annotation=Project, path=""):
    """{dotted key: its annotation}"""
    found = {}
    for name, inner in keys_of(annotation).items():
        found |= all_keys(inner, f"{path}{name}.") if keys_of(inner) else {path + name: inner}
    return found


KEYS = all_keys()


def nearest(table, key):
    """The entry for this key, or else for the innermost table that it is in."""
    names = key.split(".")
    paths = (".".join(names[:count]) for count in range(len(names), 0, -1))
    return next((table[path] for path in paths if path in table), None)


def outcome(command, tables, key):
    """What changing the key does: "changed", "warned", "refused" or "ignored"."""
    before = _merged(tables, nearest(CONTEXTS, key) or {})
    seen = set()
    for value in _other_values(before, key):
        after = _with_value(before, key, value)
        try:
            rows = unused_keys(load_project(**after), command)
            if any(f"{key}.".startswith(f"{name}.") for _, names in rows for name in names):
                return "warned"
            result = _result(command, json.dumps(after))
        except InputError:
            seen.add("refused")
            continue
        if _differs(result, _result(command, json.dumps(before))):
            return "changed"
        seen.add("ignored")
    assert seen, f"Give {key} a value in tests/keys/values.py."
    # A refusal counts only if the project itself is accepted.
    _result(command, json.dumps(before))
    return min(seen)


@cache
def _result(command, text):
    result = COMMANDS[command](**json.loads(text))
    return [result.to_dict(), result.origin.ship_name]


def _differs(a, b):
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() != b.keys() or any(_differs(a[name], b[name]) for name in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) != len(b) or any(map(_differs, a, b))
    if isinstance(a, float) and isinstance(b, float):
        return not math.isclose(a, b, rel_tol=1e-7, abs_tol=1e-9)
    return a != b


def _merged(under, over):
    if not (isinstance(under, dict) and isinstance(over, dict)):
        return deepcopy(over)
    merged = under | {name: _merged(under.get(name), value) for name, value in over.items()}
    return {name: value for name, value in merged.items() if value is not None}


def _with_value(tables, key, value):
    table = changed = deepcopy(tables)
    *parents, name = key.split(".")
    for parent in parents:
        table = table.setdefault(parent, {})
        table = table[0] if isinstance(table, list) else table
    table[name] = value
    return changed


def _value_now(tables, key):
    value = load_project(**tables)
    for name in key.split("."):
        assert value != (), f"Give the list that holds {key} an entry in CONTEXTS."
        value = getattr(value[0] if isinstance(value, tuple) else value, name, None)
    return value


def _other_values(tables, key):
    now, kinds = _value_now(tables, key), list(kinds_of(KEYS[key]))
    for name in (key, key.rpartition(".")[2]):
        if name in VALUES:
            return [VALUES[name]]
    if choices := [c for kind in kinds if get_origin(kind) is Literal for c in get_args(kind)]:
        return [choice for choice in choices if choice != now]
    if bool in kinds:
        return [not now]
    if now and isinstance(now, int) and int in kinds:
        return [now + 1, now - 1]
    if now and isinstance(now, int | float):
        return [1.1 * now, 0.6 * now, 3 * now]
    if now and isinstance(now, tuple) and isinstance(now[-1], int | float):
        return [[*now[:-1], factor * now[-1]] for factor in (0.9, 1.1)]
    if int in kinds or float in kinds:
        return _GUESSES
    return [[guess] for guess in _GUESSES] if tuple in map(get_origin, kinds) else []
