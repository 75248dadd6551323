"""The text layout of FREE!ship and DELFTship, which has counts in place of headings.

Ten lines give the numbers of waterlines and of stations, five switches, and the length, beam and
draught. Then come the waterlines' heights, the stern's x on each, a row for each station, and
the stem's x on each waterline.
"""

import re
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.offsets.measures import Reading, unit_of
from hullgeo.formats.offsets.sections import Offsets, half_section, with_pointed_ends
from hullgeo.formats.offsets.stations import Sections, Stations
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.datums import Particulars
from hullgeo.geometry.loft import Profile, Station

_HEAD = 10
_AGAIN = "Export the offsets again from the program that made them."

Row = tuple[int, list[str]]


@dataclass(frozen=True, eq=False)
class _Counted:
    """breadths: (stations, waterlines). deck: z and y. What the file leaves out is NaN."""

    heights: Floats
    x: Floats
    breadths: Floats
    deck: Floats
    keel: Floats
    flat: Floats
    contours: list[Floats]


def counted_rows(text: str) -> list[Row] | None:
    """The line numbers and words of a text in this layout; None for any other."""
    lines = enumerate(text.split("\n"), start=1)
    rows = [(number, words) for number, ln in lines if (words := ln.partition("//")[0].split())]
    head = " ".join(words[0] for _, words in rows[:7])
    alone = all(len(words) == 1 or words[1][0].isalpha() for _, words in rows[:_HEAD])
    return rows if alone and re.fullmatch(r"[1-9]\d{0,3} [1-9]\d{0,3}( [01]){5}", head) else None


def counted_sections(rows: list[Row], reading: Reading) -> Sections:
    table = _table(rows, reading.source)
    if not (size := float(table.breadths.max())) > 0 or table.breadths.min() < -1e-3 * size:
        raise InputError(reading.source, "the half-breadths do not form a hull", _AGAIN)
    unit = unit_of(size, None, reading)
    metres = reading.metres(unit)
    curves = [
        half_section(_offsets(table, index, metres), size * metres, reading.hints.straight)
        for index in range(len(table.x))
    ]
    profile = _profile(table, [bool(len(curve)) for curve in curves], metres)
    curves = curves if profile else with_pointed_ends(curves)
    sections = [Station(x * metres, [c]) for x, c in zip(table.x, curves, strict=True) if len(c)]
    length, _, draft = (
        _numbers((n, words[:1]), 1, reading.source)[0] for n, words in rows[7:_HEAD]
    )
    reading.notes.assumptions.append(
        f"In the layout of FREE!ship and DELFTship; lofted through {len(sections)} stations."
    )
    lpp_m = reading.given.lpp_m or (float(length * metres) if length > 0 else None)
    given, written = replace(reading.given, lpp_m=lpp_m), Particulars(draft_m=float(draft * metres))
    reading = replace(reading, given=given, written=written)
    return Sections(sections, Stations([], way=1), unit, reading, profile=profile)


def _numbers(row: Row, count: int, source: str) -> Floats:
    number, words = row
    try:
        values = np.array([float(word.replace(",", ".")) for word in words])
    except ValueError:
        values = np.array([np.nan])
    if len(values) != count or not (np.abs(values) < 1e7).all():
        place = f"{source}, line {number}: {' '.join(words)[:60]}"
        raise InputError(
            place, f"by the counts at the top, {count} numbers are expected here", _AGAIN
        )
    return values


def _table(rows: list[Row], source: str) -> _Counted:
    levels, count, deck, keel, stern, stem, flat = (int(words[0]) for _, words in rows[:7])
    body = [row for row in rows[_HEAD:] if row[1] != ["EOF"]]
    if len(body) != (needed := 1 + stern + count + stem):
        cause = f"the counts at the top require {needed} rows of numbers, and it has {len(body)}"
        raise InputError(source, cause, _AGAIN)
    heights, *contours = (
        _numbers(row, levels, source) for row in (*body[: 1 + stern], *body[needed - stem :])
    )
    width = 1 + levels + 2 * deck + keel + flat
    cells = np.array([_numbers(row, width, source) for row in body[1 + stern : needed - stem]])
    cells = cells[np.argsort(cells[:, 0])]
    none = np.full((count, 2), np.nan)
    order = np.argsort(heights)

    def split(flat_at: int) -> _Counted:
        rest = np.delete(cells, [flat_at] * flat, axis=1)
        return _Counted(
            heights[order],
            rest[:, 0],
            rest[:, 1 : 1 + levels][:, order],
            rest[:, 1 + levels : 3 + levels] if deck else none,
            rest[:, -1] if keel else none[:, 0],
            cells[:, flat_at] if flat else none[:, 0],
            [contour[order] for contour in contours],
        )

    # The layout's description does not say where the flat of bottom stands in a row.
    return min(map(split, (width - 1, 1)), key=_misfit)


def _misfit(table: _Counted) -> float:
    """The flat of bottom lies within the lowest waterline, and the deck above the keel."""
    lowest = table.breadths[:, min(int(table.heights[0] <= 0), len(table.heights) - 1)]
    return float(
        np.nansum(np.maximum(table.flat - lowest, 0))
        + np.nansum(np.maximum(table.keel - table.deck[:, 0], 0))
        + np.nansum(np.maximum(table.keel - table.heights[-1], 0))
    )


def _offsets(table: _Counted, index: int, metres: float) -> Offsets:
    offsets = Offsets(np.column_stack([np.abs(table.breadths[index]), table.heights]) * metres)
    (deck_z, deck_y), keel, flat = (
        values[index] * metres for values in (table.deck, table.keel, table.flat)
    )
    # A station that misses the hull has zeros throughout.
    if offsets.waterlines[:, 0].any() or deck_y > 0:
        offsets.centreline = [float(keel)] if np.isfinite(keel) else []
        offsets.deck = (float(deck_y), float(deck_z)) if deck_z > np.nan_to_num(keel) else None
        offsets.flat_m = float(flat) if flat > 0 else None
    return offsets


def _profile(table: _Counted, has_hull: list[bool], metres: float) -> Profile | None:
    """The stern and the stem, on the waterlines that meet the hull; None if neither has a rake."""
    wet, x = (table.breadths > 0).any(axis=0), table.x[has_hull]
    ends = [np.column_stack([contour, table.heights])[wet] * metres for contour in table.contours]
    ends = [
        end for end in ends if len(end) > 1 and (np.ptp(end[:, 0]) or _is_beyond(end, x * metres))
    ]
    return Profile(ends) if ends else None


def _is_beyond(end: Floats, x: Floats) -> bool:
    return bool(len(x) and not x.min() <= end[0, 0] <= x.max())
