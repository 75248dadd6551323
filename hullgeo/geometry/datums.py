"""The five datums that place a file's hull in metres and ship axes, as plain data."""

from dataclasses import dataclass, fields
from typing import Literal

Basis = Literal["given", "read", "guessed"]


@dataclass(frozen=True)
class Datum:
    """One datum, and why it was taken.

    value: in the file's own terms. For the scale, metres of the ship in one unit of the file;
    for up and bow, an axis such as "+z" (a sheet's bow is "left" or "right"); for the baseline
    and the aft perpendicular, a file coordinate. None where the file has no such coordinate.
    basis: "given" by the user, "read" from a mark in the file, or "guessed" from the shape.
    evidence: what speaks for it, as a phrase. key: the setting that overrides it.
    doubt: what speaks against it, as a sentence; None when nothing does.
    step_m: for a coordinate, the metres up or forward that one unit of `value` stands for.
    """

    value: float | str | None
    basis: Basis
    evidence: str
    key: str = ""
    doubt: str | None = None
    step_m: float | None = None


@dataclass(frozen=True)
class Datums:
    """A reader may leave some as None. A hull that was loaded from a file has all five."""

    scale: Datum | None = None
    up: Datum | None = None
    bow: Datum | None = None
    baseline: Datum | None = None
    aft_perpendicular: Datum | None = None

    def items(self) -> list[tuple[str, Datum]]:
        """The datums that are known, with their names."""
        pairs = ((field.name, getattr(self, field.name)) for field in fields(self))
        return [(name, datum) for name, datum in pairs if datum is not None]


@dataclass(frozen=True)
class Particulars:
    """A ship's main particulars, as far as a file states them or the user gives them."""

    lpp_m: float | None = None
    beam_m: float | None = None
    depth_m: float | None = None
    draft_m: float | None = None
    block_coefficient: float | None = None
    displacement_t: float | None = None
