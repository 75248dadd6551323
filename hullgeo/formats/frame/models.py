"""The scale that brings a model of a ship to the given particulars."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullgeo.formats.frame.origin import usual_aft
from hullgeo.formats.frame.outline import Outline, Waterline
from hullgeo.formats.inputs import Given

# Length overall over Lpp, of a model that is scaled rightly.
_OVERHANGS = (0.97, 1.25)
# Two breadths, or two lengths, within this share are the same.
_SAME = 0.003
# A second reading that misses Lpp by more than this share is no rival to the first.
_RIVAL = 0.015
# No waterline is shorter than this share of Lpp.
_SHORTEST_WATERLINE = 0.99
# A scale this near a whole number, as a share, was meant to be it.
_WHOLE = 2e-5
_LARGEST_SCALE = 1500
# With Lpp alone, a file that is less than this many times too small is more likely a mistake.
_SMALLEST_SCALE = 4
# A ship floats at about this share of its depth.
_USUAL_DRAUGHT = 0.6


@dataclass(frozen=True)
class Fit:
    """metres: of the ship, in one unit of the file. basis: the particular that gave it."""

    metres: float
    basis: str
    doubt: str | None


def whole_scale(outline: Outline, given: Given, unit_m: float) -> Fit | None:
    """A model whose length times a whole number is the given Lpp, where no beam is given."""
    if not given.lpp_m or given.beam_m:
        return None
    to_bow = outline.bow - usual_aft(outline)
    for length in (_lpp_of(outline), outline.length, to_bow):
        scale = given.lpp_m / unit_m / length
        if _is_whole(scale) and _has_length(outline, scale * unit_m, given.lpp_m):
            return Fit(round(scale) * unit_m, "Lpp", "No beam is given to confirm that.")
    return None


def model_scale(outline: Outline, given: Given, unit_m: float) -> Fit | None:
    """None where the hull does not have the proportions of the particulars."""
    lpp_m, beam_m = given.lpp_m, given.beam_m
    if lpp_m and beam_m:
        fit = _by_beam(outline, lpp_m, beam_m, given.draft_m, unit_m)
        return fit if _has_length(outline, fit.metres, lpp_m) else None
    if lpp_m and lpp_m > _SMALLEST_SCALE * outline.length * unit_m:
        doubt = (
            "Lpp is hard to measure on a mesh, so that may be 3 % wrong; --beam measures better."
        )
        return Fit(lpp_m / _lpp_of(outline), "Lpp", doubt)
    return None


def _has_length(outline: Outline, metres: float, lpp_m: float) -> bool:
    return _OVERHANGS[0] <= outline.length * metres / lpp_m <= _OVERHANGS[1]


def _is_whole(scale: float) -> bool:
    return 1.5 < scale < _LARGEST_SCALE and abs(scale - round(scale)) < _WHOLE * scale


def _lpp_of(outline: Outline) -> float:
    line = outline.waterline(outline.mesh.low[2] + _USUAL_DRAUGHT * outline.mesh.extent[2])
    return max((line.fore if line else outline.bow) - usual_aft(outline), outline.length / 1.5)


def _by_beam(
    outline: Outline, lpp_m: float, beam_m: float, draft_m: float | None, unit_m: float
) -> Fit:
    """A flared hull's beam may be given overall or on the waterline, and Lpp tells which."""
    overall = Fit(beam_m / outline.breadth, "beam", None)
    if outline.narrowest > (1 - _SAME) * outline.breadth or _is_whole(overall.metres / unit_m):
        return overall
    line = _design_waterline(outline, beam_m, draft_m) or _matching(outline, lpp_m / beam_m)
    if line is None or line.breadth > (1 - _SAME) * outline.breadth:
        return overall
    afloat = Fit(beam_m / line.breadth, "beam on the waterline", None)
    if _is_whole(afloat.metres / unit_m):
        return afloat
    at_draft = draft_m and outline.waterline(outline.keel + draft_m / overall.metres)
    lines = [at_draft] if at_draft else outline.likely_waterlines
    misses = [_miss(outline, each, lpp_m / overall.metres) for each in lines]
    is_short = max(each.length for each in lines) * overall.metres < _SHORTEST_WATERLINE * lpp_m
    if draft_m and _miss(outline, line, lpp_m / afloat.metres) < min(_SAME, *misses):
        return afloat
    if not is_short and _miss(outline, line, lpp_m / afloat.metres) > _RIVAL:
        return overall
    chosen, other = (afloat, overall) if is_short else (overall, afloat)
    if _starts_at_zero(outline, line) if is_short else (draft_m and min(misses) < _SAME):
        return chosen
    doubt = (
        "The hull flares, so it matters where the beam is measured: by the "
        f"{'beam overall' if is_short else other.basis} the scale would be "
        f"{other.metres / unit_m:.5g}."
    )
    return Fit(chosen.metres, chosen.basis, doubt + " Give --design-draft." * (not draft_m))


def _lengths(outline: Outline) -> list[Callable[[Waterline], float]]:
    """The ways in which Lpp may be measured on a waterline, the likeliest first."""
    aft = usual_aft(outline)
    ways: list[Callable[[Waterline], float]] = [lambda w: w.length, lambda w: w.fore - aft]
    return ways[::-1] if aft > outline.stern else ways


def _miss(outline: Outline, line: Waterline, lpp: float) -> float:
    return min(abs(length(line) / lpp - 1) for length in _lengths(outline))


def _design_waterline(outline: Outline, beam_m: float, draft_m: float | None) -> Waterline | None:
    """The waterline whose breadth is to its height as the beam is to the draught."""
    if not draft_m:
        return None
    line, breadth = None, outline.breadth
    # A hull widens more slowly than it rises, so each step comes much nearer.
    for _ in range(8):
        line = outline.waterline(outline.keel + draft_m / beam_m * breadth)
        breadth = line.breadth if line else breadth
    return line if line and line.breadth > 0 else None


def _matching(outline: Outline, slenderness: float) -> Waterline | None:
    """The waterline with this Lpp over beam. Of several, the highest: lower ones are cut short
    by the run of the stern. Of none, the usual one."""
    lines = outline.likely_waterlines
    for length in _lengths(outline):
        misses = np.array([length(line) / line.breadth / slenderness - 1 for line in lines])
        if len(changes := np.flatnonzero(misses[:-1] * misses[1:] < 0)):
            k = int(changes[-1])
            share = misses[k] / (misses[k] - misses[k + 1])
            return outline.waterline(lines[k].z + share * (lines[k + 1].z - lines[k].z))
        if np.abs(misses).min() < _SAME:
            return lines[int(np.abs(misses).argmin())]
    return outline.waterline(outline.keel + _USUAL_DRAUGHT * outline.depth)


def _starts_at_zero(outline: Outline, line: Waterline) -> bool:
    """True where a raked stem crosses the file's zero on this waterline: the designer's own."""
    rake = np.ptp([each.fore for each in outline.likely_waterlines])
    return bool(abs(line.fore) < min(0.1 * rake, _SAME * outline.length))
