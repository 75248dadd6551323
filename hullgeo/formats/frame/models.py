"""The scale that brings a model of a ship to the given particulars."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import METRES_PER_UNIT, USUAL_UNITS
from hullgeo.formats.frame.origin import usual_aft
from hullgeo.formats.frame.outline import Outline, Waterline
from hullgeo.formats.inputs import Given

# Length overall over Lpp, of a model that is scaled rightly.
_OVERHANGS = (0.97, 1.25)
# Two breadths, or two lengths, within this share are the same.
_SAME = 0.003
# The length of the design waterline over Lpp.
_WATERLINES = (0.985, 1.05)
# A scale this near a whole number, as a share, was meant to be it.
_WHOLE = 2e-5
_SMALLEST_WHOLE, _LARGEST_SCALE = 1.5, 1500
# Length overall over Lpp, of a yacht with the longest ends.
_LONGEST_OVERHANGS = 1.5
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
        fit = _by_beam(outline, lpp_m, beam_m, given, unit_m)
        return fit if _has_length(outline, fit.metres, lpp_m) else None
    if lpp_m and lpp_m > _SMALLEST_SCALE * outline.length * unit_m:
        doubt = (
            "Lpp is hard to measure on a mesh, so that may be 3 % wrong; --beam gives a more "
            "accurate scale."
        )
        return Fit(lpp_m / _lpp_of(outline), "Lpp", doubt)
    return None


def _has_length(outline: Outline, metres: float, lpp_m: float) -> bool:
    return _OVERHANGS[0] <= outline.length * metres / lpp_m <= _OVERHANGS[1]


def _is_whole(scale: float) -> bool:
    return _SMALLEST_WHOLE < scale < _LARGEST_SCALE and abs(scale - round(scale)) < _WHOLE * scale


def _lpp_of(outline: Outline) -> float:
    line = outline.waterline(outline.mesh.low[2] + _USUAL_DRAUGHT * outline.mesh.extent[2])
    return max(
        (line.fore if line else outline.bow) - usual_aft(outline),
        outline.length / _LONGEST_OVERHANGS,
    )


def _by_beam(outline: Outline, lpp_m: float, beam_m: float, given: Given, unit_m: float) -> Fit:
    """A flared hull's beam may be given overall or on the waterline; the rest must tell which."""
    overall = Fit(beam_m / outline.breadth, "beam", None)
    if outline.narrowest > (1 - _SAME) * outline.breadth:
        return overall
    draft_m = given.draft_m
    line = _design_waterline(outline, beam_m, draft_m) or _matching(outline, lpp_m / beam_m)
    if line is None or line.breadth > (1 - _SAME) * outline.breadth:
        return overall
    afloat = Fit(beam_m / line.breadth, "beam on the waterline", None)
    at_draft = outline.waterline(outline.keel + draft_m / overall.metres) if draft_m else None
    lines = {overall: [at_draft] if at_draft else outline.likely_waterlines, afloat: [line]}
    signs = {fit: _signs(outline, fit.metres, lines[fit], given, unit_m) for fit in lines}
    possible = [fit for fit in lines if _spans_lpp(lines[fit], lpp_m / fit.metres)] or list(lines)
    chosen = max(
        lines,
        key=lambda fit: (_has_length(outline, fit.metres, lpp_m), signs[fit], fit in possible),
    )
    other = afloat if chosen is overall else overall
    # With no draught, the waterline that was found is itself a guess.
    if signs[chosen] > signs[other] or (other not in possible and (draft_m or chosen is overall)):
        return chosen
    doubt = (
        "The hull flares, so it matters where the beam is measured: by the "
        f"{'beam overall' if other is overall else other.basis} the scale would be "
        f"{other.metres / unit_m:.5g}. --design-draft and --depth help to decide."
    )
    return Fit(chosen.metres, chosen.basis, doubt)


def _signs(
    outline: Outline, metres: float, lines: list[Waterline], given: Given, unit_m: float
) -> int:
    """How many things that were not used to find a scale come out exact with it."""
    is_unit = any(abs(metres / METRES_PER_UNIT[name] - 1) < _SAME for name in USUAL_UNITS)
    found = [is_unit or _is_whole(metres / unit_m)]
    if given.lpp_m:
        # Small boats give their whole length.
        found.append(abs(outline.length * metres / given.lpp_m - 1) < _SAME / 3)
    if given.depth_m:
        decks = np.array([outline.deck_at_side, outline.top]) - outline.keel
        found.append(np.abs(decks * metres / given.depth_m - 1).min() < _SAME)
    if len(lines) == 1:
        found.append(_starts_at_zero(outline, lines[0]))
    if given.draft_m and given.lpp_m:
        lengths = np.array([length(lines[0]) for length in _lengths(outline)])
        found.append(np.abs(lengths * metres / given.lpp_m - 1).min() < _SAME)
    return int(np.sum(found))


def _spans_lpp(lines: list[Waterline], lpp: float) -> bool:
    return any(_WATERLINES[0] <= line.length / lpp <= _WATERLINES[1] for line in lines)


def _lengths(outline: Outline) -> list[Callable[[Waterline], float]]:
    """The ways in which Lpp may be measured on a waterline, the likeliest first."""
    aft = usual_aft(outline)
    ways: list[Callable[[Waterline], float]] = [lambda w: w.length, lambda w: w.fore - aft]
    # The last is for a file whose zero is amidships.
    return [*(ways[::-1] if aft > outline.stern else ways), lambda w: 2 * w.fore]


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
