"""The report: one HTML file that needs no network."""

import base64
import datetime
import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from hullgeo.drawing import phrases
from hullgeo.report.abbreviations import abbreviations_in
from hullgeo.report.contents import Contents
from hullgeo.report.document import Playback, Table
from hullgeo.report.pictures import Pictures
from hullgeo.version import __version__

# A longer table is folded on screen and left out of the print; its CSV has every row.
_LONG_TABLE_ROWS = 120
# A longer one would only slow the page down.
_MOST_TABLE_ROWS = 1000
# About as many characters as fit across A4 in a table's type.
_PAGE_CHARACTERS = 118


@dataclass(frozen=True)
class _Source:
    """An input file. The digest lets a surveyor tell that it is the one that was used."""

    name: str
    size: int
    digest: str
    text: str | None


@dataclass(frozen=True)
class _Part:
    """As many of a table's columns as fit across the page, with their cells as text."""

    heads: list[tuple[str, str, bool]]  # label, unit, flush left
    rows: list[tuple[str, ...]]


def template(name: str) -> Template:
    environment = Environment(
        loader=PackageLoader("hullgeo.report", "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template(name)


def report_html(report: Template, contents: Contents, pictures: Pictures) -> str:
    page = report.render(
        contents=contents,
        pictures=pictures,
        sources=[_source(path) for path in dict.fromkeys(contents.inputs) if path.is_file()],
        version=__version__,
        today=datetime.date.today().isoformat(),
        phrases=phrases,
        abbreviations=abbreviations_in(contents),
        kind=lambda block: type(block).__name__,
        parts=_parts,
        scene=_scene,
        base64=lambda content: base64.b64encode(content).decode(),
        asset=lambda name: (Path(__file__).parent / "assets" / name).read_text(encoding="utf-8"),
        css_text=lambda text: "".join(f"\\{ord(char):06x}" for char in text),
        long_table_rows=_LONG_TABLE_ROWS,
        most_table_rows=_MOST_TABLE_ROWS,
        plays=any(contents.blocks(Playback)),
    )
    # A file name that is not valid Unicode must not stop the report.
    return page.encode(errors="replace").decode()


def _source(path: Path) -> _Source:
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    text = None
    if path.suffix.lower() == ".toml":
        from hullgeo.formats.tables.text import read_text

        text = read_text(path)
    return _Source(path.name, path.stat().st_size, digest[:16], text)


def _parts(table: Table) -> list[_Part]:
    """Splits a wide table by columns, repeating the first, so that its print loses nothing."""
    heads, bodies, widths = [], [], []
    for at, column in enumerate(table.columns):
        cells = [row[at] for row in table.rows]
        body = [phrases.shown(cell, column.digits) for cell in cells]
        left = phrases.is_text(cells)
        heads.append((column.label, column.unit, left))
        bodies.append(body)
        words = " ".join([column.label, column.unit, *body]).split()
        widths.append(max(map(len, words), default=0) + 2)
    count = -(-sum(widths) // _PAGE_CHARACTERS)
    room = min(_PAGE_CHARACTERS, sum(widths) / count + widths[0] + max(widths))
    groups = [[0]]
    for at in range(1, len(widths)):
        if len(groups[-1]) > 1 and sum(widths[i] for i in groups[-1]) + widths[at] > room:
            groups.append([0])
        groups[-1].append(at)
    return [
        _Part([heads[at] for at in group], list(zip(*(bodies[at] for at in group), strict=True)))
        for group in groups
    ]


def _scene(playback: Playback) -> dict[str, Any]:
    from hullgeo.report.playback import scene

    return scene(playback)
