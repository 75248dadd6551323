"""The [hull.sheet] table."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from hullgeo.inputs import Inputs, Number, Point, key, typed_number

# x0, y0, x1, y1
Window = tuple[float, ...]


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple)


def _listed(value: Any) -> Any:
    return value if _is_list(value) else [value]


def _rows(value: Any) -> Any:
    """One row of numbers, or several, as several."""
    return value if _is_list(value) and all(map(_is_list, value)) else [value]


def _one_or_two(values: tuple[Any, ...]) -> tuple[Any, ...]:
    if len(values) not in (1, 2):
        raise ValueError("this takes one or two entries. Give one, or the aft and the fore body's.")
    return values


def _window(corners: tuple[float, ...]) -> Window:
    if len(corners) != 4 or corners[0] == corners[2] or corners[1] == corners[3]:
        raise ValueError("this is not a window. Give two opposite corners as [x0, y0, x1, y1].")
    (x0, x1), (y0, y1) = sorted(corners[::2]), sorted(corners[1::2])
    return x0, y0, x1, y1


def _stations(entries: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    if sum(map(len, entries)) < 2 or not all(entries):
        raise ValueError("a hull needs two stations or more. Give one position for each curve.")
    for aft, fore in pairwise(x_m for entry in entries for x_m in entry):
        if fore <= aft:
            raise ValueError(f"{fore:g} follows {aft:g}. List the stations from aft to forward.")
    return entries


def _points(numbers: tuple[float, ...]) -> tuple[float, ...]:
    if not numbers or len(numbers) % 2:
        raise ValueError("this is not a point. Give [x, y], or [x, y, x, y] for two curves.")
    return numbers


def _lowered(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


Windows = Annotated[
    tuple[Annotated[tuple[Number, ...], AfterValidator(_window)], ...],
    BeforeValidator(_rows),
    AfterValidator(_one_or_two),
]
OneOrTwo = Annotated[tuple[Number, ...], BeforeValidator(_listed), AfterValidator(_one_or_two)]
Stations = Annotated[
    tuple[Annotated[tuple[Number, ...], BeforeValidator(_listed)], ...], AfterValidator(_stations)
]
Hand = Annotated[Literal["left", "right"], BeforeValidator(_lowered)]
Points = Annotated[tuple[Point, ...], BeforeValidator(_rows)]
Pairs = Annotated[tuple[tuple[Number, Number, Number, Number], ...], BeforeValidator(_rows)]
Groups = Annotated[
    tuple[Annotated[tuple[Number, ...], AfterValidator(_points)], ...], BeforeValidator(_rows)
]


class SheetHints(Inputs):
    """Hints for a two-dimensional lines plan, in drawing coordinates. Each is optional."""

    body_plan: Windows | None = key(
        None, "Window around the body plan, [x0, y0, x1, y1]; or two, aft body and fore body."
    )
    centreline: OneOrTwo | None = key(None, "Drawing x of the body plan's centreline; or two.")
    baseline: OneOrTwo | None = key(None, "Drawing y of the body plan's baseline; or two.")
    stations_m: Stations | None = key(
        None,
        "The ship's x of each curve, aft to forward; a pair [from, to] for the parallel middle "
        "body.",
    )
    aft_body: Hand | None = key(None, "The side of the body plan that shows the aft body.")
    bow: Hand | None = key(None, "The end of the profile and half-breadth plan that is the bow.")
    ignore: Points = key((), "A point [x, y] on each curve of the body plan that is not a section.")
    take: Points = key((), "A point [x, y] on each curve that is a section, but was left out.")
    join: Pairs = key((), "[x, y, x, y]: a point on each of two curves that are one.")
    order: Groups = key(
        (),
        "A point [x, y] on the curve of each entry of `stations_m`; [x, y, x, y] for a section "
        "in two parts.",
    )
    fore_perpendicular: Number | None = key(
        None, "Drawing x of the fore perpendicular in the profile or half-breadth plan."
    )
    turn_deg: Annotated[Literal[0, 90, 180, 270], BeforeValidator(typed_number)] = key(
        0, "Turn the sheet anticlockwise first. All drawing coordinates are then as turned."
    )
    twin_hulls: bool | None = key(
        None, "Whether the body plan shows a catamaran's hulls, away from the ship's centreline."
    )
    body_plan_only: bool = key(
        False, "Read the sections alone, and neither use nor check the other two views."
    )

    @model_validator(mode="after")
    def _fit_the_stations(self) -> Self:
        count = len(self.stations_m or ())
        if self.order and len(self.order) != count:
            raise ValueError(
                f"order has {len(self.order)} entries, but stations_m has {count}. Give one "
                "station for each curve."
            )
        if count and self.fore_perpendicular is not None:
            raise ValueError(
                "stations_m already places the sections, so fore_perpendicular has no use. "
                "Delete one of the two."
            )
        return self
