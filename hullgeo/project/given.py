"""What every result says of the project as a whole: its displacement, and its unused keys."""

from dataclasses import replace
from typing import TypeVar

from hullgeo.checks import Result
from hullgeo.project.model import Project
from hullgeo.project.unused import unused_warnings

R = TypeVar("R", bound=Result)


def with_given(result: R, project: Project, command: str) -> R:
    """The result of a command, with a warning for each given key that it did not use."""
    warnings = tuple(dict.fromkeys((*result.warnings, *unused_warnings(project, command))))
    return replace(result, warnings=warnings)
