"""The free space on a page, as things are placed on it."""

from dataclasses import dataclass, replace

from hullgeo.drawing.builder.columns import NoteColumn, Part, Schedule
from hullgeo.drawing.builder.marks import XY, Box, Panel, Paper
from hullgeo.drawing.builder.title_block import frame_box, title_box

GUTTER = 5.0
_MARGIN = 3.5


def size(box: Box) -> XY:
    return box[2] - box[0], box[3] - box[1]


def inside(box: Box, other: Box) -> bool:
    return box[0] >= other[0] and box[1] >= other[1] and box[2] <= other[2] and box[3] <= other[3]


def usable_box(paper: Paper) -> Box:
    left, bottom, right, top = frame_box(paper)
    return left + _MARGIN, bottom + _MARGIN, right - _MARGIN, top - _MARGIN


@dataclass(frozen=True)
class FreeSpace:
    """free: the largest empty boxes, from the top left; they may overlap.

    placed: each thing with its shift.
    """

    free: tuple[Box, ...]
    placed: tuple[tuple[Panel | Part, XY], ...] = ()

    @classmethod
    def of(cls, paper: Paper) -> "FreeSpace":
        return cls((usable_box(paper),)).without(title_box(paper))

    def panels(self) -> list[Panel]:
        return [
            Panel(list(thing.column.marks(thing)), thing.box, shift)
            if isinstance(thing, Part)
            else replace(thing, shift=shift)
            for thing, shift in self.placed
        ]

    def holding(self, thing: Panel | Part, left: float, top: float) -> "FreeSpace":
        width, height = size(thing.box)
        placed = (*self.placed, (thing, (left - thing.box[0], top - thing.box[3])))
        return replace(self, placed=placed).without((left, top - height, left + width, top))

    def without(self, box: Box) -> "FreeSpace":
        left, bottom, right, top = box
        parts = set()
        for x0, y0, x1, y1 in self.free:
            parts |= {
                (x0, y0, min(x1, left - GUTTER), y1),
                (max(x0, right + GUTTER), y0, x1, y1),
                (x0, y0, x1, min(y1, bottom - GUTTER)),
                (x0, max(y0, top + GUTTER), x1, y1),
            }
        roomy = [part for part in parts if min(size(part)) > GUTTER]
        largest = (p for p in roomy if not any(p != q and inside(p, q) for q in roomy))
        return replace(self, free=tuple(sorted(largest, key=lambda part: (-round(part[3]), part))))

    def flowed(self, column: Schedule | NoteColumn, start: int) -> tuple["FreeSpace", int]:
        """With as much of the column as fits, in the fewest parts; and where the rest starts."""
        trials = [self._flowed_from(column, start, box) for box in self.free]
        return min(
            trials, key=lambda trial: (-trial[1], len(trial[0].placed)), default=(self, start)
        )

    def _flowed_from(
        self, column: Schedule | NoteColumn, start: int, first: Box
    ) -> tuple["FreeSpace", int]:
        room, boxes = self, [first]
        while start < column.count:
            fits = ((column.fit(start, *size(box)), box) for box in boxes)
            part, box = next(((part, box) for part, box in fits if part), (None, first))
            if part is None:
                break
            room, start = room.holding(part, box[0], box[3]), part.end
            # A continuation never stands to the left of its beginning.
            boxes = [(max(free[0], box[0]), *free[1:]) for free in room.free]
        return room, start
