"""How station curves lie in their file: which way is up, and where the centreplane is."""

from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.formats.frame.layout import NAMES, across_by_particulars
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.geometry.arrays import Floats

# Ends within this share of the body plan's size meet.
SLACK = 1e-3
# A centreplane fits from the first score, and is clearly better by the second.
_FITTING, _BETTER = 0.9, 0.3
# About the length overall, over that between the end stations.
_PAST_STATIONS = 1.07
# Shares of the sections that must vote one way to decide, and that may vote against it.
_MOST, _FEW = 0.6, 0.3
_NEARLY_ALL = 0.8
# A plane that whole sections are centred on outscores one that halves touch. Among those, the
# file's zero and a plane that leaves the sections full are preferred by these amounts.
_SYMMETRIC_SCORE, _FOR_ZERO, _FOR_FULL = 1.5, 0.3, 0.1
# An end section keeps less than these shares: of what the other axis keeps, and of the maximum.
_HALVED, _POINTED = 0.5, 0.2
# Top and bottom of a section are compared over these shares of its height.
_BANDS = (0.02, 0.15)

Sections = dict[float, list[Floats]]


@dataclass(frozen=True)
class Frame:
    """Which of the file's axes run along, across and up, and where the centreplane lies.

    doubt: about which way is up.
    """

    along: int
    across: int
    up: int
    upright: int
    centre: float
    doubt: str | None

    def to_ship(self, points: Floats) -> Floats:
        picked = points[:, [self.along, self.across, self.up]]
        return (picked - [0.0, self.centre, 0.0]) * [1, 1, self.upright]

    def to_file(self, points: Floats) -> Floats:
        order = np.argsort([self.along, self.across, self.up])
        return (points * [1, 1, self.upright] + [0.0, self.centre, 0.0])[:, order]

    @property
    def is_mirror(self) -> bool:
        return self.upright * (1 if (self.across - self.along) % 3 == 1 else -1) < 0


@dataclass(frozen=True)
class _Fit:
    """A centreplane, and how well it fits, from 0 to 1.5. is_half: the sections lie beside it."""

    centre: float
    score: float
    is_half: bool


def frame_of(sections: Sections, along: int, options: HullFile, given: Given) -> Frame:
    """sections: joined curves in the two other axes, in the file's order."""
    axes = [axis for axis in range(3) if axis != along]
    turned = {x: [curve[:, ::-1] for curve in curves] for x, curves in sections.items()}
    fits = _centreplane(sections), _centreplane(turned)
    doubt = None
    if options.up:
        swap = NAMES.index(options.up[1]) == axes[0]
    elif len(fitting := _with_the_beam(sections, fits, given)) == 1:
        swap = fitting == [1]
    else:
        swap, sure = _lies_on_its_side((sections, turned), fits)
        if not sure:
            doubt = f"The sections do not show which axis is up: {NAMES[axes[not swap]]} is taken."
    across, up = axes[::-1] if swap else axes
    centre = fits[swap].centre if options.centreline is None else options.centreline
    if options.up:
        down = options.up[0] == "-"
    else:
        down, sure = _is_upside_down(turned if swap else sections, centre)
        if not sure:
            doubt = doubt or "By its sections, the hull is taken to lie upside down in the file."
    return Frame(along, across, up, -1 if down else 1, centre, doubt)


def mirror_misfit(curves: list[Floats], centre: float) -> float:
    """How far most of a section's mirror image lies from the section."""
    lines = shapely.multilinestrings([shapely.linestrings(curve) for curve in curves])
    points = np.vstack(curves)
    points = points[:: len(points) // 200 + 1] * [-1, 1] + [2 * centre, 0]
    return float(np.percentile(shapely.distance(shapely.points(points), lines), 80))


def _with_the_beam(sections: Sections, fits: tuple[_Fit, _Fit], given: Given) -> list[int]:
    """Which of the sections' two axes give the ship's beam, about a centreplane that fits."""
    points = np.vstack([curve for curves in sections.values() for curve in curves])
    breadths = 2 * np.abs(points - [fit.centre for fit in fits]).max(axis=0)
    # The stations stop short of the stem.
    extent = np.array([_PAST_STATIONS * np.ptp(list(sections)), *breadths])
    fitting = across_by_particulars(extent, 0, None, given)
    return [axis - 1 for axis in fitting if fits[axis - 1].score >= _FITTING]


def _lies_on_its_side(
    views: tuple[Sections, Sections], fits: tuple[_Fit, _Fit]
) -> tuple[bool, bool]:
    """Whether the first axis is the vertical one, and whether that is sure."""
    usual, other = fits
    if other.score < _FITTING or abs(other.score - usual.score) > _BETTER:
        return other.score >= _FITTING and other.score > usual.score, True
    if usual.score < _FITTING:
        # The other plane fits somewhat better, but it may be a level deck.
        return False, usual.centre == 0 and other.centre != 0
    if usual.is_half and other.is_half:
        # Half a section lying on its side would leave its bounding box mostly empty.
        fuller = _fullness(views[1], other.centre) - _fullness(views[0], usual.centre)
        if abs(fuller) > _BETTER:
            return fuller > 0, True
    if (usual.centre == 0) != (other.centre == 0) and usual.is_half == other.is_half:
        return other.centre == 0, usual.centre == 0
    # Toward its ends a hull loses its breadth, and keeps more of its depth.
    spans = np.array([np.ptp(np.vstack(curves), axis=0) for curves in views[0].values()])
    breadth, depth = spans.min(axis=0) / spans.max(axis=0)
    if depth < _HALVED * breadth and depth < _POINTED:
        return True, False
    return False, breadth < _HALVED * depth or (usual.centre == 0 and other.centre != 0)


def _fullness(sections: Sections, centre: float) -> float:
    """The share of its bounding box that lies between a section and the centreplane; the median."""
    shares = []
    for curves in sections.values():
        y, z = np.vstack(curves).T
        box = np.abs(y - centre).max() * np.ptp(z)
        area = sum(abs(((c[1:, 0] + c[:-1, 0]) / 2 - centre) @ np.diff(c[:, 1])) for c in curves)
        shares.append(min(area / box, 1.0) if box else 0.5)
    return float(np.median(shares))


def _centreplane(sections: Sections) -> _Fit:
    """The likeliest centreplane square to the first axis."""
    bounds = np.array([np.sort(np.vstack(cs)[:, 0])[[0, -1]] for cs in sections.values()])
    low, high = float(bounds.min()), float(bounds.max())
    slack, middle = 5 * SLACK * (high - low), (low + high) / 2
    centred = np.mean(np.abs(bounds.mean(axis=1) - middle) < slack) > _NEARLY_ALL
    misfits = (mirror_misfit(curves, middle) for curves in sections.values())
    touching = {
        plane: float(np.mean((np.abs(bounds - plane) < slack).any(axis=1)))
        for plane in (0.0, low, high, middle)
    }
    # The sections of a prism are centred on any axis, so that tells only where they vary.
    varied = np.ptp(bounds, axis=0).min() > slack
    if centred and (
        varied or (touching[0.0] < _NEARLY_ALL and np.median(list(misfits)) < 10 * slack)
    ):
        middle = 0.0 if abs(middle) < slack else middle
        return _Fit(middle, _SYMMETRIC_SCORE if varied or not middle else 1.0, False)
    plane = max(
        touching,
        key=lambda p: touching[p] + _FOR_ZERO * (p == 0) + _FOR_FULL * _fullness(sections, p),
    )
    return _Fit(plane if touching[plane] > _FEW else 0.0, touching[plane], True)


def _is_upside_down(sections: Sections, centre: float) -> tuple[bool, bool]:
    """Whether it is, and whether that is sure.

    Sections are left open at the deck, and are wider there than at the keel.
    """
    votes = []
    for curves in sections.values():
        points = np.vstack(curves)
        y, z = np.abs(points[:, 0] - centre), points[:, 1]
        slack, height = 10 * SLACK * y.max(), np.ptp(z)
        if not (slack and height):
            continue
        # A camber makes the very top narrow, and a flat floor makes the bilge wide.
        leans = [
            y[z >= z.max() - share * height].max() - y[z <= z.min() + share * height].max()
            for share in _BANDS
        ]
        ends = np.array([c[[0, -1]] for c in curves if np.abs(c[0] - c[-1]).max() > slack])
        ends = ends.reshape(-1, 2)
        free = (ends[np.abs(ends[:, 0] - centre) > slack, 1] - z.min()) / height
        opening = int((free > 0.5).any()) - int((free < 0.5).any())
        votes.append((int(min(leans) > slack) - int(max(leans) < -slack), opening))
    lean, open_top = np.mean(votes or [(0, 0)], axis=0)
    down = (lean < -_MOST and open_top < _FEW) or (open_top < -_MOST and lean < _FEW)
    return bool(down), bool(not down or max(lean, open_top) <= -_MOST)
