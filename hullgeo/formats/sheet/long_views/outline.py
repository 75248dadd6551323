"""Stem, stern and sheer: from the profile, or failing that from the ends of the waterlines."""

import numpy as np

from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.long_views.fairing_lines import PlanLines, half_breadths_of
from hullgeo.formats.sheet.long_views.locating import Located
from hullgeo.formats.sheet.polylines import crossings, distances, outermost, runs, segments_of
from hullgeo.geometry.arrays import Floats

# Of the ship's length: how near a curve of the profile passes to a point that it shows.
_THROUGH = 0.0015
# The deck runs flatter than this slope; stem and transom run steeper.
_DECK_SLOPE = 0.3
_MAX_POINTS = 600
# A waterline ends square if, at the first share of its length from the end, it has this part of
# its breadth at the second. A round end has a third.
_END_INSETS = (2e-4, 2e-3)
_SQUARE = 0.6
# Of the length from midship: where the points of a stem or stern start, and where its contour
# does; and how far beyond the last point a curve of it may reach.
_END_FROM = 0.2
_CONTOUR_FROM = 0.05
_LONGEST_OVERHANG = 0.15
# Of the depth: the highest stem head, the lowest deck, and a keel that has left its lowest level.
_HIGHEST_HEAD = 1.25
_LOWEST_DECK = 0.9
_RAISED = 0.02
# Shares of the deck's height: a top that can be a deck edge, one that the grid carried on, one in
# a dip between its neighbours, one that stops short, and how far off the sheer line may be.
_AT_DECK = 0.7
_CARRIED_ON = 1.03
_DIP = 0.97
_SHORT = 0.99
_SHEER_WITHIN = 0.25
# Of the deck's height: how near the sheer line passes to one deck edge, and to all.
_THROUGH_EDGE = 0.003
_THROUGH_ALL_EDGES = 0.005
# Of its own length: a waterline's end lies this far from midship. One that ends nearer is a part.
_END_OF_WATERLINE = 0.3
# In metres: a contour is cut just under and over each of its corners, a keel line may end just
# short of its station, and the sheer is sampled just inside its ends.
_BESIDE_CORNER_M = 2e-4
_SHORT_OF_STATION_M = 1e-4
_INSIDE_END_M = 1e-3
# In multiples of _THROUGH: a contour may miss the waterlines' ends by this, and must fit this
# quantile of them.
_CONTOUR_MISS = 4
_MOST_ENDS = 0.6
# A keel line fits this many times more closely than _THROUGH, and curves that carry on from each
# other the second.
_KEEL_CLOSER = 5
_TIP_CLOSER = 3
# A contour is followed through this many further curves.
_MAX_LINKS = 3
# A level deck is told from more than this many free edges, and a sheer line passes through as many.
# It is sampled at this many points.
_FEWEST_EDGES = 3
_SHEER_POINTS = 300


def keel_points(placed: tuple[Placed, ...], metres: float) -> Floats:
    """(x, z) wherever a section starts or ends on the centreline."""
    points = [
        (station.at, z * metres)
        for station in placed
        for piece in (section.piece for section in station.sections)
        for z in (piece.points[[0, -1], 1] if piece.lobe else piece.points[:1, 1])
    ]
    return np.reshape(points, (-1, 2))


def waterline_ends(plan: PlanLines, way: int) -> Floats:
    """(x, z, half-breadth) of the waterlines' ends: forward for way +1, aft for -1."""
    middle = float(np.mean(plan.extent_m or 0.0))
    ends: dict[float, tuple[float, float, float]] = {}
    for index, z_m in plan.heights_m.items():
        x = plan.strokes[index][:, 0]
        last = float((way * x).max())
        if last > max(
            way * middle + _END_OF_WATERLINE * float(np.ptp(x)), way * ends.get(z_m, (middle,))[0]
        ):
            inside = way * (last - np.array(_END_INSETS) * np.ptp(x))
            at_end, further_in = half_breadths_of(plan.strokes[index], inside).tolist()
            ends[z_m] = (way * last, z_m, 0.0 if at_end < _SQUARE * further_in else at_end)
    return np.reshape([ends[z_m] for z_m in sorted(ends)], (-1, 3))


def end_contour(
    profile: Located, body: BodyPlan, placed: tuple[Placed, ...], known: Floats, way: int
) -> Floats | None:
    """The stem (way +1) or stern (-1) as (x, z) from the keel up; None where none is drawn.

    known: points of the centreplane that the contour must pass through.
    """
    end, length_m = placed[::-way][0], placed[-1].at - placed[0].at
    middle = (placed[0].at + placed[-1].at) / 2
    known = known[way * (known[:, 0] - middle) > _END_FROM * length_m]
    end_m = way * float((way * known[:, 0]).max(initial=way * end.at))
    strokes = _shell(list(profile.strokes.values()), known, end_m, way, length_m)
    if not strokes:
        return None
    deck_m = body.deck * profile.metres
    top_m = max(deck_m, *(section.piece.top * profile.metres for section in end.sections))
    strokes += _upright_end(profile, strokes, way, _THROUGH * length_m, top_m)
    z = np.unique(np.round(np.concatenate([points[:, 1] for points in strokes]), 4))
    z = z[:: 1 + len(z) // _MAX_POINTS]
    z = np.unique(np.concatenate([z - _BESIDE_CORNER_M, z + _BESIDE_CORNER_M]))
    z = z[z < _HIGHEST_HEAD * top_m]
    out = np.fmax.reduce([outermost(points * [way, 1], z) for points in strokes])
    here = out > way * middle + _CONTOUR_FROM * length_m
    contour = np.column_stack([out[here], z[here]])
    inward = np.diff(contour[:, 1]) < -_DECK_SLOPE * np.diff(contour[:, 0])
    on_deck = np.flatnonzero(inward & (contour[:-1, 1] > _LOWEST_DECK * deck_m))
    contour = contour[: on_deck[0] + 1 if len(on_deck) else None] * [way, 1]
    # Inboard of its lowest point the keel may rise again, behind a dome or ahead of a heel.
    lowest = known[np.lexsort([way * known[:, 0], known[:, 1].round(3)])[0]]
    raised = known[
        (known[:, 1] > lowest[1] + _RAISED * deck_m) & (way * (known - lowest)[:, 0] > 0)
    ]
    if len(contour) < 2:
        return None
    if (way * known[:, 0]).max() > (
        way * contour[:, 0]
    ).max() + _CONTOUR_MISS * _THROUGH * length_m:
        return None
    if (
        len(raised)
        and np.quantile(distances(raised, contour), _MOST_ENDS)
        > _CONTOUR_MISS * _THROUGH * length_m
    ):
        return None
    return contour


def keel_line(profile: Located | None, placed: tuple[Placed, ...]) -> list[Floats]:
    """The parts of the profile's underside that pass through the sections' keels.

    It adds what stem and stern leave out: a keel with drag, and the back of a dome or a heel.
    """
    if profile is None:
        return []
    near = _THROUGH * (placed[-1].at - placed[0].at)
    lows = [min(section.piece.low for section in station.sections) for station in placed]
    keels = np.column_stack([[station.at for station in placed], np.array(lows) * profile.metres])
    strokes = [
        p
        for p in profile.strokes.values()
        if (distances(keels, p) < near / _KEEL_CLOSER).sum() >= 2
    ]
    if not strokes:
        return []
    x = np.unique(np.concatenate([keels[:, 0], *(p[:, 0] for p in strokes)]).round(4))
    x = x[(x >= keels[0, 0] - _SHORT_OF_STATION_M) & (x <= keels[-1, 0] + _SHORT_OF_STATION_M)]
    x = x[:: 1 + len(x) // _MAX_POINTS]

    def lowest(at: Floats) -> Floats:
        return -np.fmax.reduce([outermost(p[:, ::-1] * [-1, 1], at) for p in strokes])

    z = lowest(x)
    # Neither a jump from one curve to another, nor a buttock over a keel that is not drawn.
    is_drawn = np.abs(lowest((x[1:] + x[:-1]) / 2) - (z[1:] + z[:-1]) / 2) < near / _KEEL_CLOSER
    is_keel = lowest(keels[:, 0]) < keels[:, 1] + near / _KEEL_CLOSER
    bay = (np.searchsorted(keels[:, 0], (x[1:] + x[:-1]) / 2) - 1).clip(0, len(keels) - 2)
    kept = is_drawn & is_keel[bay] & is_keel[bay + 1]
    return [np.column_stack([x, z])[run] for run in runs(kept)]


def _shell(
    strokes: list[Floats], known: Floats, end_m: float, way: int, length_m: float
) -> list[Floats]:
    """The strokes through the known points, and those that carry on from their ends."""
    near = _THROUGH * length_m
    strokes = [p for p in strokes if (way * (p[:, 0] - end_m)).max() < _LONGEST_OVERHANG * length_m]
    if not len(known):
        return []
    through = [bool((distances(known, points) < near).any()) for points in strokes]
    shell = [points for points, on in zip(strokes, through, strict=True) if on]
    rest = [points for points, on in zip(strokes, through, strict=True) if not on]
    # A stem that no station cuts is known only by its foot on the keel line.
    keel_m = known[:, 1].min()
    footed = [abs(min(points[0, 1], points[-1, 1]) - keel_m) < near for points in rest]
    inside = way * known[:, 0].max() if way > 0 else way * known[:, 0].min()
    if (known[:, 1] > keel_m + near).sum() == 0:
        shell += [
            p for p, on in zip(rest, footed, strict=True) if on and (way * p[:, 0]).max() > inside
        ]
    return _carried_on(shell, rest, near)


def _carried_on(shell: list[Floats], rest: list[Floats], near: float) -> list[Floats]:
    for _ in range(_MAX_LINKS):
        tips = np.vstack([np.empty((0, 2)), *(points[[0, -1]] for points in shell)])
        meets = [
            bool((np.abs(p[[0, -1], None] - tips).max(axis=2) < near / _TIP_CLOSER).any())
            for p in rest
        ]
        shell += [points for points, on in zip(rest, meets, strict=True) if on]
        rest = [points for points, on in zip(rest, meets, strict=True) if not on]
    return shell


def _upright_end(
    profile: Located, shell: list[Floats], way: int, near: float, top_m: float
) -> list[Floats]:
    """A transom that stands on the raised end of the keel line: a lone line passes for the grid."""
    tips = np.vstack([points[[0, -1]] for points in shell])
    x, foot, head = profile.uprights.T
    stands = (
        np.abs(np.column_stack([x, foot])[:, None] - tips).max(axis=2) < near / _TIP_CLOSER
    ).any(axis=1)
    stands &= (foot > _RAISED * top_m) & (foot < _LOWEST_DECK * top_m)
    stands &= way * x > (way * tips[:, 0]).max() - near
    return [
        np.array([[x[i], foot[i]], [x[i], min(head[i], top_m)]]) for i in np.flatnonzero(stands)
    ]


def deck_heights(
    profile: Located | None, body: BodyPlan, placed: tuple[Placed, ...], metres: float
) -> Floats:
    """The height in metres to which each section that ends on the flat of side is carried."""
    at = np.array([station.at for station in placed])
    tops = np.array([station.piece.points[-1, 1] * metres for station in placed])
    sided = np.array([body.on_side(station.piece) for station in placed])
    free = ~sided & (tops > _AT_DECK * body.deck * metres)
    # The line of the grid at the side may carry a section on above the deck.
    over = (
        tops > _CARRIED_ON * np.interp(at, at[free], tops[free])
        if free.sum() > _FEWEST_EDGES
        else False
    )
    dip = np.pad(tops[1:-1] < _DIP * np.minimum(tops[:-2], tops[2:]), 1) if len(at) > 2 else False
    short = sided & ((tops < _SHORT * body.deck * metres) | over | dip)
    whole = ~short & np.array([not station.piece.lobe for station in placed])
    if not whole.any():
        return np.maximum(tops, body.deck * metres)
    heights = np.where(short, np.interp(at, at[whole], tops[whole]), tops)
    if profile is None:
        return heights
    # A curve that stands for several stations has the sheer of one of them only.
    mains = [station.sections[0] for station in placed]
    shared = sided & np.array([mains.count(main) > 1 for main in mains])
    edges = np.column_stack([at, tops])[whole & ~shared]
    sheer = segments_of(_sheer_strokes(profile, edges))
    for index in np.flatnonzero(sided):
        seen = crossings(sheer, at[index], 0)
        seen = seen[np.abs(seen / heights[index] - 1) < _SHEER_WITHIN]
        if len(seen):
            heights[index] = seen[np.abs(seen - heights[index]).argmin()]
    return heights


def sheer_of(profile: Located | None, placed: tuple[Placed, ...], decks_m: Floats) -> Floats | None:
    """The deck at side as (x, z), where the profile shows it through every section's edge."""
    edges = np.array(
        [(s.at, z_m) for s, z_m in zip(placed, decks_m, strict=True) if not s.piece.lobe]
    )
    strokes = _sheer_strokes(profile, edges) if profile else []
    if not strokes:
        return None
    x = np.unique(np.concatenate([points[:, 0] for points in strokes]).round(4))
    x = np.clip(
        x[np.unique(np.linspace(0, len(x) - 1, _SHEER_POINTS).astype(int))],
        x[0] + _INSIDE_END_M,
        x[-1] - _INSIDE_END_M,
    )
    z = np.fmax.reduce([outermost(points[:, ::-1], x) for points in strokes])
    sheer = np.column_stack([x, z])[z > _AT_DECK * edges[:, 1].min()]
    if (
        len(sheer) < 2
        or np.abs(np.interp(edges[:, 0], *sheer.T) / edges[:, 1] - 1).max() > _THROUGH_ALL_EDGES
    ):
        return None
    return sheer


def _sheer_strokes(profile: Located, edges: Floats) -> list[Floats]:
    """The curves of the profile that pass through the deck edges of three sections or more."""
    near = _THROUGH_EDGE * float(edges[:, 1].max(initial=0))
    return [
        points
        for points in profile.strokes.values()
        if len(edges) and (distances(edges, points) < near).sum() >= _FEWEST_EDGES
    ]
