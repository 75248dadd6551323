"""Chooses scales, and packs views, details, tables and notes onto pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from hullgeo.drawing.builder.columns import NoteColumn, Schedule
from hullgeo.drawing.builder.compose import TITLE_ROOM, compose, titled
from hullgeo.drawing.builder.free_space import GUTTER, FreeSpace, inside, size, usable_box
from hullgeo.drawing.builder.marks import XY, Panel, Paper, bounds, flattened
from hullgeo.drawing.builder.title_block import title_box
from hullgeo.drawing.builder.view import View

# The scales of ISO 5455, and the others that a shipyard's scale rules carry.
SCALES = (
    *(1, 2, 5, 10, 20, 25, 50, 75, 100, 150, 200, 250, 300, 400, 500, 750),
    *(1000, 1250, 1500, 2000, 2500, 5000, 10_000, 20_000, 50_000, 100_000, 1_000_000),
)

# The share of a page that the views leave for details, tables and notes, if these need it.
_SHARE_FOR_THE_REST = 0.3
# Views that leave this much width free stand to the left, with the rest beside them.
_USEFUL_WIDTH = 100.0
# The width that a detail may take and the enlargement of tables, tried in turn until all fits.
_LARGE = 1.25
_SIZES = ((200.0, _LARGE), (160.0, _LARGE), (200.0, 1.0), (160.0, 1.0), (125.0, 1.0))
_DETAIL_SHAPE = 0.75


@dataclass(frozen=True)
class Detail:
    """widest: a bound on its width on paper. optional: left out where the page has no room."""

    view: View
    widest: float | None = None
    optional: bool = False


def stack_views(
    views: Sequence[View], paper: Paper, other_area: float, roomier: float = 1.0
) -> FreeSpace | None:
    """A page with the views under one another, at the largest scale that leaves enough room.

    roomier: a factor on the room that they leave.
    """
    room = FreeSpace.of(paper)
    if not views:
        return room
    left, _, _, top = usable_box(paper)
    width, height = size(usable_box(paper))
    most_area = width * height - np.prod(size(title_box(paper)))
    most_area -= roomier * min(other_area, _SHARE_FOR_THE_REST * width * height)
    for scale in _scales_within(views, paper, (width, height)):
        panels = [compose(view, scale, paper) for view in views]
        start = min(panel.box[0] for panel in panels)
        panels = [titled(panel, view, start) for panel, view in zip(panels, views, strict=True)]
        across = max(size(panel.box)[0] for panel in panels)
        down = sum(size(panel.box)[1] + GUTTER for panel in panels) - GUTTER
        taken = across if width - across > _USEFUL_WIDTH else width
        fits = any(across <= size(box)[0] and down <= size(box)[1] for box in room.free)
        if fits and down * taken <= most_area:
            if top - down < title_box(paper)[3] + GUTTER:
                taken = across
            y = top
            for panel in panels:
                room = room.holding(panel, left + (taken - across) / 2, y)
                y -= size(panel.box)[1] + GUTTER
            return room.without((left, top - down, left + taken, top))
    return None


def fill_pages(
    first: FreeSpace,
    paper: Paper,
    details: Sequence[Detail],
    tables: Sequence[Schedule],
    notes: NoteColumn,
) -> list[FreeSpace]:
    """Adds the rest to the page of the views: on the fewest pages, then in the fewest pieces."""
    width = size(usable_box(paper))[0]
    needed = [detail for detail in details if not detail.optional]
    sizes = _SIZES if first.placed else ((width, _LARGE), (260.0, _LARGE), *_SIZES)
    lettered = {
        zoom: [
            replace(part, zoom=zoom) if zoom * part.width < width else part
            for table in tables
            for part in table.narrowed(width)
        ]
        for zoom in (1.0, _LARGE)
    }
    whole = len(first.placed) + len(needed) + len(lettered[1.0]) + bool(notes.count)
    attempts = []
    for (widest, zoom), (noted, next_note) in product(sizes, _with_notes(first, paper, notes)):
        rooms = [noted]
        for detail in needed:
            _add_detail(rooms, paper, detail, widest)
        for table in lettered[zoom]:
            _add_column(rooms, paper, table, 0)
        _add_column(rooms, paper, notes, next_note)
        attempts.append(((len(rooms), sum(len(room.placed) for room in rooms)), rooms))
        if attempts[-1][0] == (1, whole):
            break
    _, rooms = min(attempts, key=lambda scored: scored[0])
    for detail in details:
        if detail.optional:
            rooms[0] = _with_detail(rooms[0], paper, detail, _SIZES[0][0]) or rooms[0]
    return rooms


def _scales_within(views: Sequence[View], paper: Paper, most: XY) -> Iterator[int]:
    """The scales, largest first, at which the bare shapes of a stack of views fit."""
    boxes = np.array([bounds(view.shapes) for view in views])
    width_m, height_m = boxes[:, 2].max() - boxes[:, 0].min(), (boxes[:, 3] - boxes[:, 1]).sum()
    for scale in SCALES:
        units = paper.units_per_m(scale)
        if width_m * units <= most[0] and height_m * units + len(views) * TITLE_ROOM <= most[1]:
            yield scale


@lru_cache(maxsize=16)
def _detail_at(detail: Detail, scale: int, paper: Paper) -> Panel:
    panel = compose(detail.view, scale, paper)
    if detail.optional:
        # As lines and text: LibreCAD redraws all real dimensions at the size of the smallest.
        panel = replace(panel, items=list(flattened(panel.items)))
    return titled(panel, detail.view, panel.box[0])


def _with_detail(room: FreeSpace, paper: Paper, detail: Detail, widest: float) -> FreeSpace | None:
    """At the largest scale that fits; beside other things, not far below what the width allows."""
    widest = (detail.widest if room.placed else None) or widest
    most = widest, _DETAIL_SHAPE * widest
    scales = list(_scales_within([detail.view], paper, most))
    for scale in scales[:3] if room.placed else scales:
        panel = _detail_at(detail, scale, paper)
        for box in room.free:
            if (size(panel.box) <= np.minimum(size(box), most)).all():
                return room.holding(panel, box[0], box[3])
    return None


def _add_detail(rooms: list[FreeSpace], paper: Paper, detail: Detail, widest: float) -> None:
    for at, room in enumerate(rooms):
        if fuller := _with_detail(room, paper, detail, widest):
            rooms[at] = fuller
            return
    for most in (widest, paper.size[0]):
        if page := _with_detail(FreeSpace.of(paper), paper, detail, most):
            rooms.append(page)
            return
    raise ValueError(f"the view {detail.view.title!r} fits no sheet")


def _with_notes(
    first: FreeSpace, paper: Paper, notes: NoteColumn
) -> Iterator[tuple[FreeSpace, int]]:
    """Ways to place the notes, each with the index of the first note that is left over.

    They open with the failures and warnings, so they take their place before all else: over the
    title block, or whole in another corner.
    """
    left, _, _, top = title_box(paper)
    right, bottom = usable_box(paper)[2], top + GUTTER
    tops = [box[3] for box in first.free if inside((left, bottom, right, bottom + 1), box)]
    over = notes.fit(0, right - left, max(tops, default=bottom) - bottom)
    if over is not None:
        yield first.holding(over, left, bottom + over.height), over.end
        if over.is_last:
            return
    for box in sorted(first.free, key=lambda box: -box[2]):
        part = notes.fit(0, min(size(box)[0], right - left), size(box)[1])
        if part is not None and (part.is_last or over is None):
            yield first.holding(part, box[2] - part.width, box[1] + part.height), part.end
            return
    if over is None:
        yield first, 0


def _add_column(
    rooms: list[FreeSpace], paper: Paper, column: Schedule | NoteColumn, start: int
) -> None:
    """It is kept on one page if any can hold it."""
    for at, room in enumerate(rooms):
        fuller, end = room.flowed(column, start)
        if end == column.count:
            rooms[at] = fuller
            return
    if len(rooms) > 1 and isinstance(column, NoteColumn):
        rooms[-1], start = fuller, end
    while start < column.count:
        page, start = FreeSpace.of(paper).flowed(column, start)
        if not page.placed:
            raise ValueError("a row of a table fits no sheet")
        rooms.append(page)
