"""The units and the origin of a section's drawing."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats

_SIZES_M = (0.02, 80.0)
_MIN_RIVAL_M = 0.1
_USUAL_WALLS_M, _WALLS_M = (0.002, 0.05), (0.0008, 0.12)
# The drawing's own zero is used if it lies within this share of the section's size.
_NEAR = 0.1
# A part that lies further than this from the zero was not drawn in the ship's axes.
_SHIP_M = 40.0


@dataclass(frozen=True)
class Placing:
    """metres: of one drawing unit. origin: the centreline and the baseline, in the drawing."""

    metres: float
    origin: tuple[float, float] = (0.0, 0.0)
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    def to_metres(self, points: Floats) -> Floats:
        return (points - np.array(self.origin)) * self.metres

    def at(
        self,
        shapes: Sequence[BaseGeometry],
        centreline: float | None,
        baseline: float | None,
        one_side: bool,
        with_others: bool,
    ) -> "Placing":
        """With the origin as given, else the drawing's zero if it is near, else the shapes' own."""
        left, low, right, high = shapely.total_bounds(shapes).tolist()
        aboard = max(map(abs, (left, low, right, high))) * self.metres < _SHIP_M
        notes, warnings = [], []
        if with_others and baseline is None and not aboard:
            warnings.append(
                "The drawing lies far from its zero, so it may be at the wrong height among the "
                "other members. Give [section] baseline, and look at the plot."
            )
        if baseline is None:
            own = abs(low) <= _NEAR * (high - low) or (with_others and aboard)
            baseline = 0.0 if own else low
            notes.append(f"The baseline is taken at y = {baseline:g} of the drawing.")
        if centreline is None:
            near = min(abs(left), abs(right)) <= _NEAR * (right - left)
            beside = max(-left, right) * self.metres < _SHIP_M
            if one_side and not (near or beside):
                raise InputError(
                    "[section] centreline",
                    f"one side is drawn, from x = {left:g} to {right:g}, and the drawing does not "
                    "say what to mirror it about",
                    "Give the drawing's x of the centreline.",
                )
            if one_side and not near:
                warnings.append(
                    "The drawing is mirrored about its x = 0, which is not at its edge. If that "
                    "is not the centreline, give [section] centreline."
                )
            own = near or one_side or left < 0 < right or (with_others and beside)
            centreline = 0.0 if own else (left + right) / 2
            notes.append(f"The centreline is taken at x = {centreline:g} of the drawing.")
        said = (*self.warnings, *warnings), (*self.assumptions, *notes)
        return Placing(self.metres, (centreline, baseline), *said)


def placing(
    shapes: Sequence[BaseGeometry], header: str | None, given: str | None, source: str
) -> Placing:
    """The header's units, unless they make a section of no likely size or thickness."""
    if given:
        return Placing(METRES_PER_UNIT[given])
    size = float(np.ptp(shapely.total_bounds(shapes).reshape(2, 2), axis=0).max())
    wall = 2 * shapely.area(shapes).sum() / shapely.length(shapes).sum()
    sized = [u for u in (header, "mm", "m") if u and _likely(size * METRES_PER_UNIT[u], _SIZES_M)]
    walled = [u for u in sized if not wall or _likely(wall * METRES_PER_UNIT[u], _WALLS_M)]
    if not sized:
        raise InputError(
            source,
            f"the section is {size:g} units across, which is not a likely size in any usual unit",
            "Give [section] units (--units), and a window if the drawing has stray lines.",
        )
    usual = [u for u in walled if _likely(wall * METRES_PER_UNIT[u], _USUAL_WALLS_M)]
    units = (usual or walled or sized)[0]
    size_m = size * METRES_PER_UNIT[units]
    note = f"{source} is taken in {units}, which makes the section {size_m:.4g} m across"
    rivals = [u for u in walled if u != units and size * METRES_PER_UNIT[u] > _MIN_RIVAL_M]
    if units == header and not rivals:
        return Placing(METRES_PER_UNIT[units], assumptions=(f"{note}, as its header says.",))
    says = f"its header says {header}" if header else "its header names no unit"
    if units == header:
        says += f", but {rivals[0]} would be as likely"
    return Placing(METRES_PER_UNIT[units], warnings=(f"{note}; {says}. [section] units sets it.",))


def _likely(value_m: float, span_m: tuple[float, float]) -> bool:
    return span_m[0] <= value_m <= span_m[1]
