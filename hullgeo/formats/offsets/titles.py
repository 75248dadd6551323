"""What the titles and notes round a table of offsets say."""

import re
from dataclasses import replace

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.formats.offsets.layout.labels import has, unit_in
from hullgeo.formats.offsets.measures import Reading
from hullgeo.formats.tables.grid import Grid
from hullgeo.formats.tables.numbers import rough_number
from hullgeo.geometry.datums import Particulars

# Titles and notes stand within this many rows of the top or the bottom.
_TITLE_ROWS = 100
# A smaller length without a unit, over a table in millimetres, is in metres.
_LONGEST_SHIP_M = 400
_LPP = r"l\.?p\.?p\.?|l\.?b\.?p\.?|length between perpendiculars"
_DRAFT = r"(?:design(?:ed)? |moulded )?(?:draft|draught)|sarat"
_STATION_SPACING = r"(?:station|frame) (?:spacing|interval)|jarak (?:station|gading)"
_WATERLINE_SPACING = r"(?:water ?line|wl) (?:spacing|interval)|jarak (?:wl|garis air)"
_APART = r"{}s? (?:are )?(?:spaced|every)(?: at)?"


def texts_in(grid: Grid) -> list[str]:
    """The rows of titles, headings and notes, each as one text."""
    count = len(grid.rows)
    rows = (
        r
        for r, cells in enumerate(grid.rows)
        if min(r, count - r) < _TITLE_ROWS
        and sum(rough_number(cell) is not None for cell in cells) < 3
    )
    texts = (" ".join(dict.fromkeys(grid.text(r, c) for c in range(grid.width))) for r in rows)
    return [text.strip()[:500] for text in texts if text.strip()]


def with_stated(reading: Reading, texts: list[str], unit: str) -> Reading:
    """Adds what the titles say of Lpp, the draught and the spacings, where the user has not."""
    lpp_m, draft_m, station_m, waterline_m = (
        (length := _stated_length(words, texts, unit)) and length * (reading.options.scale or 1.0)
        for words in (
            _LPP,
            _DRAFT,
            f"{_STATION_SPACING}|{_APART.format('station')}",
            f"{_WATERLINE_SPACING}|{_APART.format('water ?line')}",
        )
    )
    hints = {
        "station_spacing_m": reading.hints.station_spacing_m or station_m,
        "waterline_spacing_m": reading.hints.waterline_spacing_m or waterline_m,
    }
    given = reading.given
    return replace(
        reading,
        given=replace(given, lpp_m=given.lpp_m or lpp_m, draft_m=given.draft_m or draft_m),
        hints=reading.hints.model_copy(update=hints),
        written=Particulars(lpp_m=lpp_m, draft_m=draft_m),
    )


def _stated_length(words: str, texts: list[str], unit: str) -> float | None:
    """A length that a title or note gives after these words, as in "Lpp = 57.36 m"."""
    pattern = rf"\b(?:{words})(?!\w)[ :=]*(\(\w+\))?[ :=]*(\d+(?:[.,]\d+)?) ?(['\"]|\w*)"
    for text in texts:
        # Words that come twice in a row head its columns.
        found = re.findall(pattern, text, re.IGNORECASE)
        if len(found) != 1:
            continue
        bracket, number, behind = found[0]
        own = {"'": "ft", '"': "in"}.get(behind) or unit_in(behind) or unit_in(bracket)
        # Feet with inches are not taken.
        if re.search(rf"{re.escape(number)} ?(?:-\d|(?:'|ft) ?-? ?\d)", text):
            continue
        if own == "mm" and re.fullmatch(r"\d+[.,]\d{3}", number):
            number = re.sub("[.,]", "", number)
        if value := float(number.replace(",", ".")):
            bare = "m" if unit == "mm" and value < _LONGEST_SHIP_M else unit
            return value * METRES_PER_UNIT[own or bare]
    return None


def stated_unit(titles: tuple[str, ...], corner: str) -> str | None:
    """The unit that a title gives for the offsets, as against that of a length along the ship."""
    notes = (text.replace(corner, "") for text in titles)
    noted = (unit_in(text, after_number=False) for text in notes if not has("x|lpp|spacing", text))
    return next(filter(None, noted), None)


def speak_of_full_breadths(texts: list[str]) -> bool:
    words = " ".join(texts)
    return has("(?:full|whole) (?:breadths|widths)", words) and not has("half|hb|setengah", words)


def speak_of_depths(texts: list[str]) -> bool:
    return has("depths|below|down(?:wards?)?|under", " ".join(texts))
