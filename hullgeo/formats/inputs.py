"""The [hull] table, and the particulars that help to read a hull."""

import math
import re
from dataclasses import asdict, dataclass
from numbers import Real
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from hullgeo.constants import METRES_PER_UNIT, SEA_WATER_T_M3
from hullgeo.errors import InputError
from hullgeo.formats.offsets.inputs import OffsetsHints
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.geometry.datums import Particulars
from hullgeo.inputs import File, Inputs, Number, key, typed_number

_UNIT_NAMES = {
    "m": r"m|met(er|re)s?",
    "cm": r"cm|centimet(er|re)s?",
    "mm": r"mm|millimet(er|re)s?",
    "ft": r"ft|foot|feet",
    "in": r"in|inch(es)?",
}


def _unit(value: Any) -> str:
    for unit, names in _UNIT_NAMES.items():
        if re.fullmatch(names, str(value).strip().lower()):
            return unit
    if isinstance(value, str) and value in METRES_PER_UNIT:
        return value
    raise ValueError("this is not a known unit. Use m, cm, mm, ft or in.")


def _axis(value: Any) -> str:
    text = str(value).lower().replace("−", "-").replace("–", "-").replace(" ", "")
    if not re.fullmatch(r"[+-]?[xyz]|[xyz][+-]", text):
        raise ValueError("this is not an axis. Use +x, -x, +y, -y, +z or -z.")
    return ("-" if "-" in text else "+") + text.strip("+-")


def _scale(value: Any) -> Any:
    if isinstance(value, str) and (ratio := re.fullmatch(r"(.+)[:/](.+)", value)):
        drawn, real = (typed_number(part) for part in ratio.groups())
        return real / drawn if drawn > 0 else 0.0
    return typed_number(value)


def _names(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


Unit = Annotated[str, BeforeValidator(_unit)]
Axis = Annotated[str, BeforeValidator(_axis)]
Scale = Annotated[float, Field(gt=0), BeforeValidator(_scale)]
Names = Annotated[tuple[str, ...], BeforeValidator(_names)]


class HullFile(Inputs):
    """The hull's file, and how to read it. What is not given is detected."""

    file: File = key(..., "The hull file, relative to the project file.")
    units: Unit | None = key(None, "The file's unit of length: m, cm, mm, ft or in.")
    scale: Scale | None = key(None, 'Ship size / file size, for a model: 50 or "1:50".')
    forward: Axis | None = key(None, "The file's axis that points to the bow, such as +x.")
    up: Axis | None = key(None, "The file's axis that points up, such as +z.")
    baseline: Number | None = key(
        None, "File coordinate of the baseline along `up`; by default the keel at mid-length."
    )
    aft_perpendicular: Number | None = key(
        None,
        "File coordinate of the aft perpendicular along `forward`; by default a sheet's station "
        "0, else the file's zero if within a tenth of the length of the stern, else the stern.",
    )
    centreline: Number | None = key(
        None, "File coordinate of the centreplane, across the ship; a half hull is mirrored in it."
    )
    layers: Names | None = key(
        None, "The layers of a DXF, PDF or 3dm that contain the hull; by default all."
    )
    fingerprint: str | None = key(
        None, "Written by `review`. The commands warn if the file has changed since."
    )
    page: Annotated[int, Field(ge=1)] | None = key(
        None, "The page of a PDF, from 1; by default the one that has a lines plan."
    )
    sheet: SheetHints | None = key(None, "Hints for a 2D lines-plan sheet.")
    offsets: OffsetsHints | None = key(None, "What a table of offsets leaves out.")

    @model_validator(mode="after")
    def _axes_differ(self) -> Self:
        if self.forward and self.up and self.forward[1] == self.up[1]:
            raise ValueError(
                f"forward ({self.forward}) and up ({self.up}) lie along the same axis. "
                "Give two different axes."
            )
        return self


@dataclass(frozen=True)
class Given(Particulars):
    """The particulars that the user gave. They help to read a hull file, and to check it."""

    density_t_m3: float = SEA_WATER_T_M3

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            if value is not None and not (isinstance(value, Real) and 0 < float(value) < math.inf):
                raise InputError(
                    f"{name} = {value!r}", "this must be a number above zero", "Correct it."
                )
