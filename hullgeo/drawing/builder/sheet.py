"""The sheet builder that every drawing uses. All lengths are in metres.

    drawing = DrawingSet("Docking plan", result)
    sheet = drawing.sheet("Blocks")
    profile = sheet.view("Profile")
    profile.shape(profile_outline(hull), layers.HULL)
    profile.dimension((0, 0), (hull.lpp_m, 0), "below", text="Lpp <>")
    sheet.table("Blocks", ["No.", "x\\nm"], rows)

Paper, scales, the places of labels, the title block and continuation sheets follow from that.
"""

import textwrap
from collections.abc import Collection, Sequence
from typing import Literal

from hullgeo.checks import Result
from hullgeo.drawing import layers
from hullgeo.drawing.builder.columns import NoteColumn, Schedule
from hullgeo.drawing.builder.free_space import FreeSpace
from hullgeo.drawing.builder.layout import Detail, fill_pages, stack_views
from hullgeo.drawing.builder.marks import PAPERS, Page, Panel, Paper
from hullgeo.drawing.builder.title_block import border
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.layers import Layer
from hullgeo.drawing.phrases import Cell, check_sentence, is_text, printable, shown

# The least pitch on paper at which turned figures and staggered tags can be read.
_FINEST_PITCH = 5.0
# Rough areas on paper, to judge how much room the views must leave.
_AREA_OF_CHARACTER = 6.5
_AREA_OF_CELL = 60.0
_AREA_OF_DETAIL = 11_000.0
_LONGEST_NOTE = 3000
_LONGEST_CELL = 400


class Sheet:
    """Views, details, tables and notes. What does not fit goes on continuation sheets."""

    def __init__(self, title: str, paper: str | None, finest_m: float | None) -> None:
        self.title = printable(title)
        self._papers = [PAPERS[paper]] if paper else list(PAPERS.values())
        self._finest_m = finest_m
        # Many small tables pack badly; above 1, the views leave them that much more room.
        self.roomier = 1.0
        self._views: list[View] = []
        self._details: list[Detail] = []
        self._tables: list[Schedule] = []
        self._notes: list[tuple[str, Layer]] = []

    def view(self, title: str, true_position: bool = False) -> View:
        """A view under the earlier ones, at their scale and aligned with them in x.

        true_position: in model space it lies at its own coordinates. One view of a file may.
        """
        self._views.append(View(title, true_position))
        return self._views[-1]

    def detail(
        self,
        title: str,
        true_position: bool = False,
        widest_mm: float | None = None,
        optional: bool = False,
    ) -> View:
        """A view at its own scale, in the room that the others leave.

        optional: where there is no room it is left out, rather than given another sheet.
        """
        self._details.append(Detail(View(title, true_position), widest_mm, optional))
        return self._details[-1].view

    def table(
        self,
        title: str,
        headings: Sequence[str],
        rows: Sequence[Sequence[Cell]],
        digits: int | Sequence[int] = 2,
        failed: Collection[int] = (),
    ) -> None:
        """A heading may have several lines. failed: the indices of the rows to show in red."""
        places = [digits] * len(headings) if isinstance(digits, int) else digits
        cells = [
            [shown(cell, count)[:_LONGEST_CELL] for cell, count in zip(row, places, strict=True)]
            for row in rows
        ]
        heads = [[printable(line) for line in heading.split("\n")] for heading in headings]
        flush_left = [is_text(column) for column in zip(*rows, strict=True)]
        if cells:
            self._tables.append(Schedule(printable(title), heads, cells, flush_left, set(failed)))

    def note(self, text: str) -> None:
        self._notes.append((text, layers.NOTES))

    def laid_out(self, cautions: Sequence[tuple[str, Layer]]) -> tuple[Paper, list[FreeSpace]]:
        notes = [
            (part, layer)
            for text, layer in (*cautions, *self._notes)
            for part in textwrap.wrap(printable(text), _LONGEST_NOTE)
        ]
        area = _AREA_OF_CHARACTER * sum(len(text) + 40 for text, _ in notes)
        area += _AREA_OF_CELL * sum((len(t.rows) + 4) * len(t.headings) for t in self._tables)
        area += _AREA_OF_DETAIL * sum(not detail.optional for detail in self._details)
        for paper in self._papers:
            first = stack_views(self._views, paper, area, self.roomier)
            if first is not None and (paper is self._papers[-1] or self._is_legible(first, paper)):
                return paper, fill_pages(
                    first, paper, self._details, self._tables, NoteColumn(notes)
                )
        raise ValueError(f"the views of {self.title!r} fit no sheet")

    def _is_legible(self, room: FreeSpace, paper: Paper) -> bool:
        scale = next((panel.scale for panel in room.panels()), None)
        if scale is None or self._finest_m is None:
            return True
        return self._finest_m * paper.units_per_m(scale) >= _FINEST_PITCH


class DrawingSet:
    """The sheets of one DXF file. The first one's notes open with failed checks and warnings."""

    def __init__(self, title: str, result: Result) -> None:
        self.title = printable(title)
        self._result = result
        self._sheets: list[Sheet] = []

    def sheet(
        self, title: str, paper: Literal["A3", "A1"] | None = None, finest_m: float | None = None
    ) -> Sheet:
        """A new sheet: A3, or A1 where things `finest_m` apart would be too close to number."""
        self._sheets.append(Sheet(title, paper, finest_m))
        return self._sheets[-1]

    def pages(self, ship_name: str) -> list[Page]:
        """The finished sheets, ready to be written in any format."""
        result = self._result
        cautions = [
            (f"FAILED. {check_sentence(c)}", layers.FAILED) for c in result.checks if c.failed
        ]
        cautions += [(f"WARNING. {warning}", layers.WARNINGS) for warning in result.warnings]
        filled: list[tuple[str, Paper, list[Panel]]] = []
        for sheet in self._sheets:
            paper, rooms = sheet.laid_out(() if filled else cautions)
            for at, room in enumerate(rooms):
                filled.append((sheet.title + " (continued)" * (at > 0), paper, room.panels()))
        pages = []
        for number, (title, paper, panels) in enumerate(filled, start=1):
            scales = [panel.scale for panel in panels if panel.scale]
            marks = border(
                paper,
                ship_name=ship_name,
                title=title if title.startswith(self.title) else f"{self.title}: {title}",
                result=result,
                scale=f"1:{scales[0]}" if scales else "none",
                sheet=f"{number} of {len(filled)}",
            )
            pages.append(Page(title, paper, panels, marks))
        return pages
