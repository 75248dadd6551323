"""Frame numbers, by which a yard finds a place along the ship."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from hullgeo.inputs import Inputs, Number, Positive, key, typed_number

# A stated x may differ this much from the sum of the spacings, which are often rounded.
_AGREEMENT_M = 0.02
# No ship has frames closer or wider than these; such a spacing is in another unit.
_SPACING_RANGE_M = (0.1, 10.0)


class FrameZone(Inputs):
    """Frames at one spacing, from this frame forward to the next zone."""

    number: Annotated[int, BeforeValidator(typed_number)] = key(..., "The zone's first frame.")
    x_m: Number | None = key(
        None, "x of that frame. Default: from the zone before, or with frame 0 at x = 0."
    )
    spacing_m: Positive = key(..., "Distance from one frame to the next.")


@dataclass(frozen=True)
class Frames:
    """The first frame of each zone, its x and the zone's spacing. The end zones have no end."""

    numbers: tuple[int, ...]
    starts_m: tuple[float, ...]
    spacings_m: tuple[float, ...]

    @classmethod
    def of(cls, zones: Sequence[FrameZone]) -> "Frames":
        """The first zone that states its x fixes all of them."""
        starts_m = [0.0]
        for zone, following in pairwise(zones):
            starts_m.append(starts_m[-1] + (following.number - zone.number) * zone.spacing_m)
        numbers = tuple(zone.number for zone in zones)
        spacings_m = tuple(zone.spacing_m for zone in zones)
        stated = (z.x_m - x_m for z, x_m in zip(zones, starts_m, strict=True) if z.x_m is not None)
        shift_m = next(stated, -cls(numbers, tuple(starts_m), spacings_m).x_m(0))
        return cls(numbers, tuple(x_m + shift_m for x_m in starts_m), spacings_m)

    def x_m(self, number: int) -> float:
        zone = max(bisect_right(self.numbers, number) - 1, 0)
        return self.starts_m[zone] + (number - self.numbers[zone]) * self.spacings_m[zone]

    def aft_of(self, x_m: float) -> int:
        """The frame at this x, to the millimetre, or else the next one aft."""
        x_m += 0.0005
        zone = max(bisect_right(self.starts_m, x_m) - 1, 0)
        return self.numbers[zone] + math.floor((x_m - self.starts_m[zone]) / self.spacings_m[zone])

    def name(self, x_m: float) -> str:
        """Such as "24", or "24+150" for a place 150 mm forward of that frame."""
        number = self.aft_of(x_m)
        forward_mm = round((x_m - self.x_m(number)) * 1000)
        return f"{number}+{forward_mm}" if forward_mm > 0 else str(number)


def _consistent(zones: tuple[FrameZone, ...]) -> tuple[FrameZone, ...]:
    for zone in zones:
        if not _SPACING_RANGE_M[0] <= zone.spacing_m <= _SPACING_RANGE_M[1]:
            raise ValueError(
                f"frames cannot be {zone.spacing_m:g} m apart. Give spacing_m in metres, "
                "such as 0.6."
            )
    for zone, following in pairwise(zones):
        if following.number <= zone.number:
            raise ValueError(
                f"frame {following.number} is listed after frame {zone.number}. "
                "List the zones from aft to forward."
            )
    for zone, x_m in zip(zones, Frames.of(zones).starts_m if zones else (), strict=True):
        if zone.x_m is not None and abs(zone.x_m - x_m) > _AGREEMENT_M:
            raise ValueError(
                f"the spacings put frame {zone.number} at x = {x_m:g} m, not at {zone.x_m:g} m. "
                "Correct the spacing before it, or leave out this x_m."
            )
    return zones


FrameZones = Annotated[tuple[FrameZone, ...], AfterValidator(_consistent)]
