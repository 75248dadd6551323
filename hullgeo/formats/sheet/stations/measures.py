"""Tells station labels that are lengths, as design programs write them, from station numbers."""

from dataclasses import dataclass

from hullgeo.formats.inputs import Given

# Metres for one of a label's figures, and how nearly plain figures must then give the beam. A
# frame spacing is often near to a foot.
_UNITS = {1.0: 0.01, 0.001: 0.03, 0.3048: 0.004}
# Labels that are written as lengths stand unless the beam is this far out.
_ANOTHER_SHIP = 0.12
# The range of the hull's length over Lpp.
_SHORTEST, _LONGEST = 0.8, 1.35
# Station numbers are taken first where they give the beam as well as this.
_AS_GOOD = 0.002
STATION_COUNTS = (10, 20)


@dataclass(frozen=True)
class Figures:
    """In the body plan's units. step: from one whole figure to the next. span: the hull's length.

    as_lengths: the figures have a unit, or three decimals.
    """

    step: float
    span: float
    breadths: list[float]
    as_lengths: bool

    def beam_error(self, metres: float, beam_m: float | None) -> float:
        return min(abs(b * metres / beam_m - 1) for b in self.breadths) if beam_m else 0.0


def scale_by_labels(figures: Figures, given: Given) -> float | None:
    """The metres in one unit of the body plan, if the labels are lengths."""
    numbered = min(
        (
            figures.beam_error(given.lpp_m / (count * figures.step), given.beam_m)
            for count in STATION_COUNTS
            if given.lpp_m
            and given.beam_m
            and _SHORTEST < figures.span / (count * figures.step) < _LONGEST
        ),
        default=1.0,
    )
    for unit, within in _UNITS.items():
        metres = unit / figures.step
        error = figures.beam_error(metres, given.beam_m)
        if given.lpp_m and not _SHORTEST < figures.span * metres / given.lpp_m < _LONGEST:
            continue
        if figures.as_lengths and unit == 1:
            # A beam that was typed wrongly must not turn lengths into numbers.
            if error < _ANOTHER_SHIP and not numbered < min(_AS_GOOD, error - _AS_GOOD):
                return metres
        elif given.beam_m and error < min(within, numbered - _AS_GOOD):
            return metres
    return None
