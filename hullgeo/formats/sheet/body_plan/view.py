"""One view of sections on its centreline and baseline."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.sheet.body_plan.pieces import Piece
from hullgeo.formats.sheet.inputs import Window

# Of the half-breadth: curves nearer than this are one curve.
SAME = 4e-4
# Of the height of the view.
_SCRAP = 0.15
# What is left of the likeness of a view with no centreline drawn.
_UNRULED = 0.6
# The margin of a view's window, over its half-breadth.
_MARGIN = 0.04
# One side may have this share of the other's curves and still count as empty; two sides are the
# same when these shares of the smaller and the larger have twins.
_EMPTY_SIDE = 0.1
_TWINS_OF_FEWER = 0.6
_TWINS_OF_MORE = 0.5
# Of the usual height: a section reaches the first, and rises by the second.
_REACHES = 0.6
_RISES = 0.2
# A body plan's half-breadth is seldom over this many heights, or its height over this many half-
# breadths.
_WIDEST = 2.5
_TALLEST = 6
# Mirror images differ by no more than this many times SAME, as they may be traced or rounded one by
# one; or by this many steps of a plotter's grid.
_MIRROR_SAME = 15
_MIRROR_BLUR = 3
# The quantile of the curves' tops that is the deck, over the bulbs and under a forecastle.
_USUAL_TOP = 0.7
# Curves whose sizes, as fractions, agree to this many decimals are counted once.
_DECIMALS = 3
# The parts of the likeness that depend on equal sides, and on curves that meet the centreline.
_ANY_SIDES = 0.5
_EQUAL_SIDES = 0.5
_ANY_FEET = 0.4
_ROOTED = 0.6


@dataclass(frozen=True)
class Baseline:
    """How the baseline was found, in the drawing y of the first view.

    clue: the sheet's own. rival: another height that it could be, where it is not clearly marked.
    given: the user's. design_draft: the height of the line labelled DWL above the clue's.
    shift: how far the clue lies under the line from which the sections are measured.
    """

    clue: Clue
    is_marked: bool = False
    rival: float | None = None
    given: float | None = None
    design_draft: float | None = None
    shift: float = 0.0

    @property
    def lift(self) -> float:
        """What every height of the sections gains in the finished hull."""
        own = float(self.clue.value or 0.0)
        return self.shift + (0.0 if self.given is None else own - self.given)


@dataclass(frozen=True, eq=False)
class BodyView:
    """One view of sections. Their heights are above the baseline, in drawing units.

    strays: curves that rise like sections, but start on neither the keel nor the bottom.
    blur: the step of the plotter's grid, for a printed sheet.
    is_ruled: the centreline is drawn as high as the sections, as the side of a bar keel is not.
    """

    centreline: float
    baseline: float
    pieces: tuple[Piece, ...]
    strays: tuple[Piece, ...] = ()
    blur: float = 0.0
    is_ruled: bool = True

    @cached_property
    def half_breadth(self) -> float:
        return max(piece.reach for piece in shaped_or_all(self.pieces))

    @cached_property
    def height(self) -> float:
        return max(piece.top for piece in self.pieces)

    @cached_property
    def low(self) -> float:
        return min(piece.low for piece in self.pieces)

    def measured_from(self, baseline: float) -> "BodyView":
        step = [0.0, self.baseline - baseline]
        pieces, strays = (
            tuple(replace(piece, points=piece.points + step) for piece in group)
            for group in (self.pieces, self.strays)
        )
        return replace(self, baseline=float(baseline), pieces=pieces, strays=strays)

    @cached_property
    def window(self) -> Window:
        points = np.vstack([piece.drawn for piece in self.pieces])
        points = np.vstack([points, [self.centreline, self.baseline]])
        margin = _MARGIN * self.half_breadth
        (x0, y0), (x1, y1) = points.min(axis=0) - margin, points.max(axis=0) + margin
        return float(x0), float(y0), float(x1), float(y1)

    @cached_property
    def tall(self) -> list[Piece]:
        """Without the scraps of leaders and lettering that happen to start on the bottom."""
        return [p for p in shaped_or_all(self.pieces) if p.top - p.low > _SCRAP * self.height]

    @cached_property
    def distinct_curves(self) -> int:
        return distinct_count(shaped_or_all(self.pieces))

    @property
    def is_mostly_straight(self) -> bool:
        pieces = shaped_or_all(self.pieces)
        return 2 * sum(piece.is_straight for piece in pieces) >= len(pieces)

    @property
    def mirror_slack(self) -> float:
        return max(_MIRROR_SAME * SAME * self.half_breadth, _MIRROR_BLUR * self.blur)

    @cached_property
    def mirrored(self) -> bool:
        """True when the two sides show the same sections, or only one side is drawn."""
        pieces = self.tall or shaped_or_all(self.pieces)
        fewer, more = sorted(([p for p in pieces if p.side == side] for side in (-1, 1)), key=len)
        twins = sum(any(p.twin_of(other, self.mirror_slack) for other in more) for p in fewer)
        return len(fewer) <= _EMPTY_SIDE * len(more) or twins >= max(
            _TWINS_OF_FEWER * len(fewer), _TWINS_OF_MORE * len(more)
        )

    @cached_property
    def likeness(self) -> float:
        """How much this looks like a body plan: many tall sections, as wide on either side."""
        usual = np.quantile([piece.top for piece in self.pieces], _USUAL_TOP)
        tall = [
            p for p in self.pieces if p.top > _REACHES * usual and p.top - p.low > _RISES * usual
        ]
        sizes = {(p.side, *np.round(p.points.mean(axis=0) / self.height, _DECIMALS)) for p in tall}
        sides = [[piece.reach for piece in tall if piece.side == side] for side in (-1, 1)]
        left, right = (max(reaches) if len(reaches) > 2 else 0.0 for reaches in sides)
        balance = min(left, right) / (max(left, right) or 1.0)
        slender = self.half_breadth / self.height
        # Of two lines that lie close together, the centreline is the one that the curves meet.
        rooted = np.mean([piece.points[0, 0] == 0 for piece in self.pieces])
        shape = (_ANY_SIDES + _EQUAL_SIDES * balance**2) * min(
            1.0, (_WIDEST / slender) ** 2, _TALLEST * slender
        )
        sound = len(self.pieces) / (len(self.pieces) + len(self.strays))
        return float(
            len(sizes)
            * shape
            * sound
            * (_ANY_FEET + _ROOTED * rooted)
            * (1.0 if self.is_ruled else _UNRULED)
        )


def distinct_count(pieces: list[Piece]) -> int:
    """How many different curves these are, whichever side they are drawn on."""
    size = max((piece.reach for piece in pieces), default=1.0)
    return len({(*np.round(np.array([p.reach, p.foot, p.top]) / size, _DECIMALS),) for p in pieces})


def shaped_or_all(pieces: tuple[Piece, ...] | list[Piece]) -> list[Piece]:
    """Leaves out the frame of the grid, unless the ship herself is a box."""
    shaped = [piece for piece in pieces if not piece.boxy]
    return shaped if 2 * len(shaped) > len(pieces) else list(pieces)
