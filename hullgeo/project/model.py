"""The tables of a project file."""

from pathlib import Path
from typing import Any, Self

from pydantic import PrivateAttr, model_validator

from hullgeo.catamaran.inputs import Catamaran
from hullgeo.errors import InputError
from hullgeo.formats.inputs import HullFile
from hullgeo.geometry.hull import Hull, require_hull
from hullgeo.hydrostatics.inputs import ShipInputs, Stability, Water
from hullgeo.inputs import Inputs, key
from hullgeo.launch.airbags.inputs import Airbags, Ramp
from hullgeo.launch.dock.inputs import Dock
from hullgeo.launch.side.inputs import SideLaunch
from hullgeo.launch.slipway.inputs import Slipway
from hullgeo.pontoon.inputs import Pontoon
from hullgeo.powering.inputs import Power
from hullgeo.strength.inputs import Girder, Scantlings, Section
from hullgeo.waivers import Waiver
from hullgeo.weights.inputs import SurveyInputs, TankInputs, WeightInputs

FORMAT = 1


class Project(Inputs):
    """Everything that a project file says. Make one with `load_project`."""

    format: int = key(FORMAT, "Version of the project file.")
    ship: ShipInputs = key(ShipInputs(), "The ship's particulars.")
    hull: HullFile | None = key(None, "The hull's file.")
    water: Water = key(Water(), "The water.")
    weight: WeightInputs = key(WeightInputs(), "The launch weight.")
    tanks: tuple[TankInputs, ...] = key(
        (), "Tanks: each is the part of the hull within its bounds. Their contents add to [weight]."
    )
    survey: SurveyInputs | None = key(
        None,
        "Draughts read afloat, and an inclining. They give [weight], after the tanks' contents "
        "are deducted.",
    )
    stability: Stability = key(
        Stability(), "Openings, free surfaces and windage, for every calculation; and the criteria."
    )
    girder: Girder = key(Girder(), "Limits of the hull girder during a launch.")
    airbags: Airbags = key(Airbags(), "The airbags.")
    ramp: Ramp | None = key(None, "The ramp of an airbag launch.")
    slipway: Slipway | None = key(None, "An end launch.")
    side_launch: SideLaunch | None = key(None, "A side launch.")
    dock: Dock | None = key(None, "A docking.")
    section: Section | None = key(None, "A structural section.")
    scantlings: Scantlings | None = key(None, "Rule scantlings.")
    pontoon: Pontoon | None = key(None, "A pontoon and its load cases.")
    catamaran: Catamaran | None = key(None, "A study of demihull spacing.")
    power: Power | None = key(None, "The power chain.")
    waivers: tuple[Waiver, ...] = key((), "Rules of thumb that are waived.")

    _source: Path | None = PrivateAttr(default=None)
    _hull: Hull | None = PrivateAttr(default=None)

    @model_validator(mode="after")
    def _one_separation(self) -> Self:
        given = [table.separation_m for table in (self.catamaran, self.power) if table]
        if len(set(given) - {None}) > 1:
            raise ValueError(
                f"[catamaran] separation_m = {given[0]:g} and [power] separation_m = {given[1]:g} "
                "differ, and the ship has one separation. Keep one of them."
            )
        return self

    @property
    def separation_m(self) -> float | None:
        """Of a catamaran's demihulls as built, where it is given."""
        given = (table.separation_m for table in (self.catamaran, self.power) if table)
        return next(filter(None, given), None)

    @property
    def source(self) -> Path | None:
        """The project file or hull file that this was read from."""
        return self._source

    @property
    def name(self) -> str:
        """The ship's name, or else that of the input."""
        source = self._source or Path(self._hull.record.source if self._hull else "")
        return self.ship.name or source.stem or "Ship"

    @property
    def has_hull(self) -> bool:
        return self.hull is not None or self._hull is not None

    @property
    def own_hull(self) -> Hull | None:
        """The `Hull` given to `with_hull`, if any."""
        return self._hull

    def with_hull(self, hull: Hull) -> Self:
        """A copy that uses this `Hull` in place of the hull file."""
        require_hull(hull)
        copy = self.model_copy()
        copy._hull = hull
        return copy

    def __repr__(self) -> str:
        tables = [name for name in type(self).model_fields if self.given(name) and name != "format"]
        return f"Project({self.name!r}, tables: {', '.join(tables) or 'none'})"

    __str__ = __repr__

    def input_files(self) -> list[Path]:
        """Every file that the project names, and its own: no output may replace one."""
        read = self._hull.record.path if self._hull else ""
        return _paths([self._source, Path(read) if read else None, self])

    def table(self, name: str) -> Any:
        """The named table, for a command that cannot do without it."""
        if not isinstance(table := getattr(self, name), Inputs) and not table:
            heading = f"[{name}]" if table is None else f"[[{name}]]"
            raise InputError(
                heading,
                "this command needs that table, and the input has none",
                f"Add {heading} to a project file; `hullgeo init HULL` writes one to start from.",
            )
        return table


def _paths(value: object) -> list[Path]:
    if isinstance(value, Inputs):
        return _paths([each for _, each in value])
    if isinstance(value, list | tuple):
        return [path for each in value for path in _paths(each)]
    return [value] if isinstance(value, Path) else []
