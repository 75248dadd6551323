"""A check that is added without a pinned value and a failing case is noticed here."""

import ast
import re
from importlib import import_module
from pathlib import Path

import hullgeo
from hullgeo.launch.airbags.model.clearance import PARTS
from hullgeo.strength.limits import GIRDER_KEYS

PACKAGE, TESTS = Path(hullgeo.__file__).parent, Path(__file__).parent.parent
SHARED = ("launch/winch.py", "ship/states.py", "strength/limits.py")
FAMILIES = {"clearance_": [f"clearance_{part}" for part in PARTS]}
# Of docks; given as roll_stiffness_afloat; and of a haul's what-if table.
NOT_IN_A_RESULT = {"min_gm", "gm_afloat", "clearance"}
WITHOUT_A_LIMIT = {"anti_tipping_moment"}


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def called(node):
    return getattr(node.func, "id", None) if isinstance(node, ast.Call) else None


def keys_made_in(path):
    """The first argument of at_least and at_most, and any key that is followed by a name."""
    module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)

    def text(node):
        if isinstance(node, ast.Name):
            return getattr(import_module(module), node.id, None)
        return node.value if isinstance(node, ast.Constant) else None

    for node in nodes(path):
        first, second, *_ = *getattr(node, "args" if called(node) else "elts", ()), None, None
        key, name = text(first), text(second)
        if called(node) in ("at_least", "at_most") and isinstance(first, ast.JoinedStr):
            yield from FAMILIES[first.values[0].value]
        elif isinstance(key, str) and re.fullmatch(r"[a-z_]+", key):
            named = isinstance(name, str) and re.match(r"[A-Z][a-z]+ ", name)
            if (
                named
                or called(node) in ("at_least", "at_most")
                or getattr(second, "id", 0) == "name"
            ):
                yield key


def check_keys():
    paths = [*(PACKAGE / "launch/airbags").rglob("*.py"), *(PACKAGE / name for name in SHARED)]
    making = [p for p in paths if re.search(r"\bat_(least|most)\(", p.read_text(encoding="utf-8"))]
    return {*GIRDER_KEYS, *(key for p in making for key in keys_made_in(p))} - NOT_IN_A_RESULT


def test_every_check_has_a_pinned_value_and_a_case_in_which_it_fails():
    calls = [node for path in TESTS.rglob("test_*.py") for node in nodes(path) if called(node)]
    pins = {word.arg for node in calls if called(node) == "pinned" for word in node.keywords}
    failing = {key.value for node in calls if called(node) == "fails" for key in node.args[1:]}
    keys = check_keys()
    assert pins - {"rel", "within"} == keys
    assert failing == keys - WITHOUT_A_LIMIT
