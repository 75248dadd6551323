"""The kinds of number in [airbags] and [ramp], each with the range in which it makes sense."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.inputs import (
    Number,
    Positive,
    Slope,
    typed_number,
)


def _holds_air(fill_kpa: float) -> float:
    if fill_kpa <= -ATMOSPHERE_KPA:
        raise ValueError(f"such a bag holds no air. Give a fill above -{ATMOSPHERE_KPA} kPa.")
    return fill_kpa


def _within(low: float, high: float, advice: str) -> AfterValidator:
    """Beyond these bounds a value is in the wrong unit."""

    def checked(value: float) -> float:
        if not low <= value <= high:
            raise ValueError(advice)
        return value

    return AfterValidator(checked)


def as_pair(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value, value)


Fill = Annotated[Number, AfterValidator(_holds_air)]
Diameter = Annotated[Positive, _within(0, 10, "no bag is this large. Give it in metres.")]
Rating = Annotated[
    Positive, _within(5, 1000, "no bag has such a rating. Give it in kPa: 0.1 MPa is 100 kPa.")
]
Fall = Annotated[
    Slope, _within(-0.5, 0.5, 'bags cannot work on such a slope. Write "3 %", "3 deg" or "1:20".')
]
Friction = Annotated[float, Field(ge=0, lt=1), BeforeValidator(typed_number)]
Whole = Annotated[int, Field(ge=0), BeforeValidator(typed_number)]
