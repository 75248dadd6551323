"""The heights of a table's waterlines, and the distances of its buttocks."""

import numpy as np

from hullgeo.constants import UNIT_WORDS
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import KEYS, Clue, decided
from hullgeo.formats.offsets.layout.labels import Heading
from hullgeo.formats.offsets.measures import Reading, fitting_unit
from hullgeo.formats.offsets.outliers import usual_largest
from hullgeo.geometry.arrays import Floats, Mask

NamedLines = dict[tuple[str, str], Floats]

_KEYS = "waterlines_m or waterline_spacing_m"
# The top waterline and the outer buttock lie within these many half-beams.
_WATERLINE_REACH, _BUTTOCK_REACH = (0.06, 12), (0.09, 1.05)
# No table numbers more waterlines than this.
_MAX_COUNT = 40
# A forecastle takes the top waterline up to the first share of the depth, or the second of the
# draught. One at the third share of the depth is near the deck.
_ABOVE_DEPTH, _ABOVE_DRAFT, _NEAR_DEPTH = 1.6, 2.0, 0.75
_SAME_HEIGHT_M = 0.002
# Numbered waterlines stop at about the deck.
_TOP_OVER_DEPTH = 1.1
# The buttocks settle a spacing if they miss by less than this share of the next best.
_CLEARLY_BETTER = 0.75
# Sections whose tops are narrower than this share of their bottoms may be upside down.
_NARROWING = 0.6


def waterline_heights(
    headings: list[Heading],
    breadths: Floats,
    buttocks: Floats,
    deck_m: float | None,
    unit: str,
    reading: Reading,
) -> Floats:
    """breadths (stations, waterlines) and buttocks' heights (stations, buttocks): in metres."""
    if (listed := reading.listed("waterlines_m", len(headings), "waterlines")) or not headings:
        return _distinct(np.array(listed or []), headings, reading)
    numbers = np.array([np.nan if h.level is None else h.level for h in headings])
    design = np.isnan(numbers)
    if not design.all() and _are_lengths(headings) and not reading.hints.waterline_spacing_m:
        heights = _stated_heights(headings, usual_largest(breadths), deck_m, unit, reading)
        if heights is not None:
            return _distinct(heights, headings, reading)
    for index in np.flatnonzero(design):
        numbers[index] = np.floor(np.nanmax(numbers[:index], initial=0)) + 1
    spacing_m = reading.hints.waterline_spacing_m
    if not spacing_m:
        spacing_m = _inferred_spacing(numbers, design, breadths, buttocks, deck_m, reading)
    return _distinct(numbers * spacing_m, headings, reading)


def _stated_heights(
    headings: list[Heading], half_beam_m: float, deck_m: float | None, unit: str, reading: Reading
) -> Floats | None:
    """None where bare numbers count the waterlines after all, as the depth or the draught show."""
    bounds = _WATERLINE_REACH[0] * half_beam_m, _WATERLINE_REACH[1] * half_beam_m
    draft_m, depth_m = reading.given.draft_m, reading.given.depth_m or deck_m
    top = max(abs(h.level or 0.0) for h in headings)
    likely = _unit_by_height(top, draft_m, depth_m, unit, reading)
    heights, own = _lengths(
        headings, bounds, unit, reading, None if _may_be_counted(headings) else likely
    )
    design = [h.level is None for h in headings]
    if _may_be_counted(headings):
        top_m = heights.max()
        if top_m > _ABOVE_DEPTH * (depth_m or np.inf) or top_m < (draft_m or 0) - 1e-3:
            return None
        if not _is_confirmed(top_m, depth_m, draft_m):
            reading.notes.warnings.append(
                f"The waterlines are headed {headings[0].text} to {headings[-1].text} with no "
                f"unit, and are taken as heights in {UNIT_WORDS[own]}. If they are only numbered, "
                "give [hull.offsets] waterline_spacing_m; give --depth to confirm them."
            )
    if any(design) and not draft_m:
        cause = "the table does not say how high its design waterline is"
        raise reading.ask(cause, _KEYS, "--design-draft")
    heights[design] = draft_m or 0.0
    return heights


def _unit_by_height(
    top: float, draft_m: float | None, depth_m: float | None, unit: str, reading: Reading
) -> str | None:
    """The unit in which the top waterline lies between half the draught and a forecastle's deck."""
    if not (draft_m or depth_m):
        return None
    low_m = (draft_m or (depth_m or 0) / 2) / 2
    high_m = _ABOVE_DEPTH * (depth_m or _ABOVE_DRAFT * (draft_m or 0))
    others = ("in", "ft") if unit in ("ft", "in") else ("m", "mm", "cm")
    return next((u for u in (unit, *others) if low_m <= top * reading.metres(u) <= high_m), None)


def _may_be_counted(headings: list[Heading]) -> bool:
    """True for 0, 1, 2, 3 with no unit and no word for height; also with a half near the keel."""
    levels = sorted(h.level for h in headings if h.level is not None and h.level >= 1)
    is_told = any(h.level_unit or h.is_height for h in headings)
    return not is_told and len(levels) > 1 and levels == list(range(1, len(levels) + 1))


def _is_confirmed(top_m: float, depth_m: float | None, draft_m: float | None) -> bool:
    """Waterlines a metre apart stop within a metre of the deck, or not far above the draught."""
    if depth_m:
        return min(depth_m - 1, _NEAR_DEPTH * depth_m) <= top_m
    return bool(draft_m and draft_m < top_m <= _ABOVE_DRAFT * draft_m)


def measures_down(
    lines: NamedLines, breadths: Floats, heights: Floats, says_depths: bool, reading: Reading
) -> bool:
    """True where the heights are depths under a base, as for a boat that is built upside down."""
    deck = lines.get(("deck", "height"))
    under = [
        z for (name, role), z in lines.items() if role == "height" and name in ("keel", "chine")
    ]
    rises = np.concatenate([np.empty(0), *(deck - z for z in under if deck is not None)])
    rises, narrows = rises[np.isfinite(rises)], _narrows(breadths, heights)
    clue = None
    if len(rises) and np.median(rises) < 0:
        if len(heights) > 1 and not narrows and not reading.options.up:
            cause = "its deck lies under its keel, but its waterlines widen upward"
            raise InputError(reading.source, cause, "Measure all heights from one base, one way.")
        clue = Clue("-z", "the deck's values, which are smaller than the keel's")
    elif narrows and not len(rises):
        doubt = "The sections are widest at the bottom, as if the table gave depths (--up=-z)."
        clue = Clue("-z", "the table's words") if says_depths else Clue("+z", "the table", doubt)
    if clue or reading.options.up:
        reading.datums["up"] = decided(KEYS["up"], given=reading.options.up, read=clue)
    is_down = "up" in reading.datums and reading.datums["up"].value == "-z"
    if is_down:
        reading.notes.assumptions.append(
            "The table's heights are depths under a base. Its deepest point is the baseline."
        )
    return is_down


def _narrows(breadths: Floats, heights: Floats) -> bool:
    """True if the sections are much narrower at their highest offset than at their lowest."""
    rows = [row[np.isfinite(row)] for row in breadths[:, np.argsort(heights)]]
    ends = np.array([row[[0, -1]] for row in rows if len(row) > 1]).reshape(-1, 2).sum(axis=0)
    return bool(ends[1] < _NARROWING * ends[0])


def _distinct(heights: Floats, headings: list[Heading], reading: Reading) -> Floats:
    steps = np.sign(np.diff(heights[[h.level is not None for h in headings]]))
    if len(steps) and abs(steps.sum()) != len(steps):
        raise InputError(
            f"{reading.source}, waterlines = {', '.join(h.text for h in headings)[:200]}",
            "the heights of the waterlines neither rise nor fall in order",
            "Correct their headings, or give waterlines_m under [hull.offsets].",
        )
    return heights


def _are_lengths(headings: list[Heading]) -> bool:
    """Serial numbers go up by ones or halves; heights say so, or are large or uneven."""
    levels = sorted(h.level for h in headings if h.level)
    if any(h.is_length for h in headings if h.level):
        return True
    skipped = np.maximum(np.diff(levels) - 1, 0).sum()
    return bool(levels) and (
        levels[-1] > _MAX_COUNT or skipped > sum(h.level is None for h in headings)
    )


def _lengths(
    headings: list[Heading],
    bounds: tuple[float, float],
    unit: str,
    reading: Reading,
    likely: str | None = None,
) -> tuple[Floats, str]:
    """In metres, and the unit of the headings."""
    levels = np.array([h.level or 0.0 for h in headings])
    own = next((h.level_unit for h in headings if h.level_unit), likely)
    if (own := own or fitting_unit(float(np.abs(levels).max()), *bounds, unit, reading)) is None:
        keys = _KEYS if headings[0].kind == "waterline" else "buttocks_m"
        raise reading.ask(f"{headings[-1].text} does not fit the half-breadths in any unit", keys)
    if own != unit:
        reading.notes.assumptions.append(
            f"The headings of the {headings[0].kind}s are in {UNIT_WORDS[own]}."
        )
    return levels * [reading.metres(h.level_unit or own) for h in headings], own


def _inferred_spacing(
    numbers: Floats,
    design: Mask,
    breadths: Floats,
    buttocks: Floats,
    deck_m: float | None,
    reading: Reading,
) -> float:
    """The one spacing that fits: a metre, a whole share of the draught, or of the depth."""
    draft_m, top = reading.given.draft_m, numbers.max()
    depth_m = reading.given.depth_m or deck_m
    reasons = _possible_spacings(numbers, design, draft_m, depth_m)
    if len(reasons) > 1:
        misfits = sorted((_misfit(numbers * s, breadths, buttocks), s) for s in reasons)
        if misfits[0][0] < _CLEARLY_BETTER * misfits[1][0]:
            best = misfits[0][1]
            reasons = {best: f"{reasons[best]}, which the buttocks confirm"}
        elif exact := [s for s in reasons if depth_m and abs(s * top - depth_m) < _SAME_HEIGHT_M]:
            reasons = {s: f"{reasons[s]} and the top one at the depth" for s in exact}
    if len(reasons) != 1:
        cause = f"the table numbers its waterlines up to {top:g}, but does not give their heights"
        raise reading.ask(cause, _KEYS, "" if draft_m else "--design-draft")
    ((spacing_m, why),) = reasons.items()
    reading.notes.warnings.append(
        f"The table does not give the heights of its waterlines. They are taken {spacing_m:.4g} m "
        f"apart, as {why}. Give [hull.offsets] waterline_spacing_m to confirm it."
    )
    return float(spacing_m)


def _possible_spacings(
    numbers: Floats, design: Mask, draft_m: float | None, depth_m: float | None
) -> dict[float, str]:
    """Each with its reason."""
    top = numbers.max()
    if draft_m and design.any() and numbers[design][0] > 0:
        return {draft_m / numbers[design][0]: "the design waterline lies at the draught"}
    if depth_m and abs(top / depth_m - 1) < 0.01:
        return {1.0: "their numbers run up to the depth in metres"}
    if not draft_m:
        return {}
    whole = [n for n in numbers if n >= 1 and n % 1 == 0]
    reasons = {draft_m / n: f"waterline {n:g} lies at the draught" for n in whole}
    if top >= draft_m and not any(abs(spacing - 1) < 0.005 for spacing in reasons):
        reasons[1.0] = "their numbers are heights in metres"
    return {
        s: why for s, why in reasons.items() if s * top <= _TOP_OVER_DEPTH * (depth_m or np.inf)
    }


def _misfit(heights: Floats, breadths: Floats, buttocks: Floats) -> float:
    """With the right heights, a buttock cuts every section at one and the same half-breadth."""
    order, misses = np.argsort(heights), []
    for buttock in buttocks.T:
        cuts = []
        for row, z in zip(breadths[:, order], buttock, strict=True):
            # The turn of bilge is too round to read between waterlines.
            wet = (row > 0) & (heights[order] > 0)
            if wet.sum() > 1 and 0.95 * heights[order][wet][0] <= z <= heights[order][wet][-1]:
                cuts.append(np.interp(z, heights[order][wet], row[wet]))
        if len(cuts) > 1:
            misses += list(np.abs(np.array(cuts) - np.median(cuts)))
    return float(np.mean(misses)) if len(misses) > 3 else np.inf


def buttock_distances(
    headings: list[Heading], half_beam_m: float, unit: str, reading: Reading
) -> Floats | None:
    """None where the buttocks are only numbered."""
    if (listed := reading.listed("buttocks_m", len(headings), "buttocks")) or not headings:
        return np.array(listed or [])
    levels = [h.level or 0.0 for h in headings]
    low, high = _BUTTOCK_REACH
    # Buttocks 1, 2, 3 are more often counted than a metre apart.
    if _are_lengths(headings) and (
        levels != list(range(1, len(levels) + 1)) or headings[0].level_unit
    ):
        return _lengths(headings, (low * half_beam_m, high * half_beam_m), unit, reading)[0]
    reading.notes.assumptions.append(
        "The buttocks are not used, as the table does not say where they are. Give [hull.offsets] "
        "buttocks_m."
    )
    return None
