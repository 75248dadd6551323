"""Keys that could bear on a command's answer, and that the command does not use.

A key that is given and meets a row of `UNUSED` gives a warning.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from hullgeo.inputs import Inputs
from hullgeo.project.model import Project
from hullgeo.project.ship import is_weighed


@dataclass(frozen=True)
class Unused:
    """keys: dotted paths, separated by spaces; a table's name stands for all of it.

    commands: likewise. reason: a clause. when: the keys are unused only in such a project.
    """

    commands: str
    keys: str
    reason: str
    when: Callable[[Project], object] = lambda _: True


_LAUNCHES = "airbags slipway side-launch dock"
_WEIGHING = f"weight stability pontoon catamaran {_LAUNCHES}"

UNUSED = (
    Unused(_WEIGHING, "weight.estimate", "the weight is not estimated", is_weighed),
    Unused(
        f"survey {_WEIGHING}",
        "weight.sheet weight.lcg_from",
        "there is no weight list (items)",
        lambda p: p.weight.items is None,
    ),
    Unused(f"survey {_WEIGHING}", "weight.lcg_m", "[survey] gives the LCG", lambda p: p.survey),
    Unused(
        f"survey {_WEIGHING}",
        "weight.vcg_m",
        "the inclining gives the VCG",
        lambda p: p.survey and p.survey.inclining,
    ),
    Unused(
        f"tanks {_WEIGHING}", "tanks.survey_fill", "there is no [survey]", lambda p: not p.survey
    ),
)


def unused_warnings(project: Project, command: str) -> Iterator[str]:
    for row in UNUSED:
        if command in row.commands.split():
            given = [key for key in row.keys.split() if _is_given(project, key.split("."))]
            if given and row.when(project):
                verb = "is" if len(given) == 1 else "are"
                names = ", ".join(_named(project, key) for key in given)
                scope = "" if _holds_everywhere(row) else f" by hullgeo {command}"
                yield f"{names} {verb} given but NOT used{scope}: {row.reason}."


def _holds_everywhere(row: Unused) -> bool:
    return set(_WEIGHING.split()) <= set(row.commands.split())


def _is_given(value: object, path: list[str]) -> bool:
    if not path:
        return (
            bool(value.model_fields_set) if isinstance(value, Inputs) else value not in (None, ())
        )
    if isinstance(value, tuple):
        return any(_is_given(each, path) for each in value)
    if not isinstance(value, Inputs) or not value.given(path[0]):
        return False
    return _is_given(getattr(value, path[0]), path[1:])


def _named(project: Project, key: str) -> str:
    table, *rest = key.split(".")
    heading = f"[[{table}]]" if isinstance(getattr(project, table), tuple) else f"[{table}]"
    return " ".join([heading, ".".join(rest)]).strip()
