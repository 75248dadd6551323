"""How a validation case is written.

Every other module of this package is one subject, with:

- TITLE: its heading on the validation page;
- NOTES: Markdown on where a source is wrong and why, and what the model leaves out;
- functions marked `@case`, each named for the example that it reproduces. The first line of
  the docstring names the method and its reference, and the function yields `Comparison`s.
"""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "samples"
REFERENCE = Path(os.environ.get("HULLGEO_REFERENCE", ROOT.parent / "shared"))


@dataclass(frozen=True)
class Comparison:
    """One value beside its reference, with the relative or the absolute error allowed."""

    quantity: str
    reference: float
    value: float
    relative: float = 0.0
    absolute: float = 0.0

    @property
    def agrees(self) -> bool:
        allowed = max(self.relative * abs(self.reference), self.absolute)
        return abs(self.value - self.reference) <= allowed


Case = Callable[[], Iterable[Comparison]]
CASES: list[Case] = []


def case(function: Case) -> Case:
    CASES.append(function)
    return function


class AbsentFile(Exception):
    """A third-party file, which the project does not ship, is not at hand."""


def reference_file(name: str) -> Path:
    """A third-party file such as "hulls/kcs.stl", from the folder HULLGEO_REFERENCE."""
    if not (REFERENCE / name).exists():
        raise AbsentFile(f"the third-party file {name} is absent; set HULLGEO_REFERENCE")
    return REFERENCE / name
