"""Solid shapes from a drawing's closed outlines: one inside another is a hole."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.formats.dxf import Curve, Text
from hullgeo.formats.section.loops import is_slender, loops_of
from hullgeo.geometry.arrays import Floats

FRAMES, SYMBOLS = "borders and title boxes", "arrowheads, marks and balloons"
# Of a border's girth: lines this near it are drawn on it, and a section stands further off.
_ON, _CLEAR = 1e-5, 0.002
# A ring that touches its outline is a hole if it takes this share of it: slender, or not.
_SLENDER_HOLE, _HOLE = 0.9, 0.5
# A shape that fills this share of its box is a rectangle, and of its convex hull convex.
_FILLS = 0.999
# A border's two lines lie this many times further apart than a plate's: lettered, or not.
_LETTERED_BORDER, _BORDER = 1.5, 3


@dataclass(frozen=True)
class Solid:
    layer: str
    shape: BaseGeometry
    hatched: bool = False


def mean_thickness(shape: BaseGeometry) -> float:
    return float(2 * shape.area / shape.length)


def solids_of(
    curves: Sequence[Curve],
    hatches: Sequence[Curve],
    texts: Sequence[Text] | None,
    ignored: Counter[str],
) -> tuple[list[Solid], list[BaseGeometry]]:
    """The solids, and the lines that close nothing.

    texts: the drawing's lettering; None where every outline is known to be metal.
    """
    loops, fills = loops_of(curves), defaultdict(list)
    for hatch in hatches:
        fills[hatch.handle].append((hatch.layer, hatch.points[:, :2]))
    others = [Solid(layer, shape) for layer, shape in loops.strips]
    for outlines in fills.values():
        others += [Solid(s.layer, s.shape, hatched=True) for s in _nested(_rings(outlines))]
    rings = _rings(loops.closed)
    if texts is None:
        return _nested(rings) + others, loops.loose
    rings, frames = _without_frames(rings, others, texts)
    ignored[FRAMES] += len(frames)
    solids = _nested(rings) + others
    plated = any(is_slender(solid.shape) for solid in solids)
    metal = [solid for solid in solids if not (plated and _is_symbol(solid.shape, solids, texts))]
    ignored[SYMBOLS] += len(solids) - len(metal)
    return metal, _off_the_frames(loops.loose, frames)


def _rings(loops: list[tuple[str, Floats]]) -> list[Solid]:
    """Each loop as a filled shape, largest first; one that is drawn twice counts once."""
    rings: dict[tuple[str, ...], Solid] = {}
    for layer, points in loops:
        if len(points) < 4:
            continue
        repaired = shapely.make_valid(shapely.Polygon(points), method="structure")
        for shape in shapely.get_parts(repaired):
            if shape.area > 1e-9 * shape.length**2:
                sizes = (*shape.bounds, *shape.centroid.coords[0], shape.length)
                rings.setdefault(tuple(f"{size + 1e4:.10g}" for size in sizes), Solid(layer, shape))
    return sorted(rings.values(), key=lambda ring: -ring.shape.area)


def _nested(rings: list[Solid]) -> list[Solid]:
    """A ring inside a solid one is its hole; a small one that reaches its edge overlaps it."""
    tree = shapely.STRtree([ring.shape for ring in rings])
    holes: dict[int, list[BaseGeometry]] = {}
    for index, ring in enumerate(rings):
        around = [
            other
            for other in tree.query(ring.shape, "within")
            if other < index and _is_hole(ring.shape, rings[other].shape)
        ]
        parent = max(around, default=-1)
        # A member that stands in a cell may reach into its wall, where a hole cannot.
        if parent in holes and not any(
            hole.overlaps(ring.shape) or hole.covers(ring.shape) for hole in holes[parent]
        ):
            holes[parent].append(ring.shape)
        else:
            holes[index] = []
    return [
        Solid(rings[index].layer, rings[index].shape - shapely.union_all(inside))
        for index, inside in holes.items()
    ]


def _is_hole(inner: BaseGeometry, outer: BaseGeometry) -> bool:
    """In half a section, the inside of the plating reaches the outline at the centreline."""
    if outer.contains_properly(inner):
        return True
    return (_SLENDER_HOLE if is_slender(inner) else _HOLE) < inner.area / outer.area < 1 - 1e-4


def _without_frames(
    rings: list[Solid], others: list[Solid], texts: Sequence[Text]
) -> tuple[list[Solid], list[BaseGeometry]]:
    """Peels off a sheet's border and title block, from the outside in."""
    peeled: list[BaseGeometry] = []
    while rings:
        solids = [solid.shape for solid in _nested(rings)]
        outers = [_filled(shape) for shape in solids]
        tree, frames = shapely.STRtree(outers), []
        for shape, outer in zip(solids, outers, strict=True):
            if len(tree.query(outer, "within")) > 1 or outer.area < _FILLS * outer.envelope.area:
                continue
            islands = [solids[index] for index in tree.query(outer, "contains_properly")]
            # A hatch within a thin wall may be the liquid in a tank.
            inside = [other.shape for other in others if outer.contains_properly(other.shape)]
            islands += [one for one in inside if not is_slender(shape) or _is_plating(one)]
            if _is_frame(shape, islands, texts) or _adjoins(shape, peeled):
                frames.append(outer)
        kept = [ring for ring in rings if not any(_filled(ring.shape).equals(f) for f in frames)]
        if len(kept) == len(rings) or not (kept or others):
            break
        rings, peeled = kept, peeled + frames
    return rings, peeled


def _is_plating(shape: BaseGeometry) -> bool:
    """Slender, and bent or branched, as the liquid in a shallow tank is not."""
    return is_slender(shape) and shape.area < 0.5 * shape.convex_hull.area


def _filled(shape: BaseGeometry) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(p.exterior) for p in shapely.get_parts(shape)])


def _is_frame(shape: BaseGeometry, islands: list[BaseGeometry], texts: Sequence[Text]) -> bool:
    """shape: what a rectangle would be as metal. islands: the other metal inside it."""
    outer = _filled(shape)
    holes = [hole for hole in shapely.get_parts(outer - shape) if not hole.is_empty]
    if shape.area > 0.5 * outer.area:
        titled = len(holes) > 1 and any(_is_lettered(hole, texts) for hole in holes)
        return bool(islands) or titled or any(map(is_slender, holes)) or _is_lettered(shape, texts)
    # Cells that come out as metal: the border has turned the section inside out.
    if sum(island.area for island in islands) > 0.5 * (outer.area - shape.area):
        return True
    plating = [island for island in islands if is_slender(island)]
    metal = plating or [island for island in islands if not _is_lettered(island, texts)]
    if not metal or min(shape.distance(metal)) < _CLEAR * outer.length:
        return False
    # A border of two lines; or a box girder round a trunk, whose walls would be alike.
    wall = min(map(mean_thickness, plating), default=0.0)
    if any(_is_lettered(island, texts) for island in islands):
        return True
    if _is_lettered(outer, texts):
        return mean_thickness(shape) > _LETTERED_BORDER * wall
    return 0 < _BORDER * wall < mean_thickness(shape)


def _is_lettered(shape: BaseGeometry, texts: Sequence[Text]) -> bool:
    """Lettering fits inside it; a label that merely crosses a plate does not."""
    room = mean_thickness(shape) if is_slender(shape) else math.inf
    places = [text.middle[:2] for text in texts if text.height < room]
    return bool(places) and bool(shapely.contains_xy(shape, places).any())


def _adjoins(shape: BaseGeometry, frames: list[BaseGeometry]) -> bool:
    """An empty cell of a title block lies against the border, or against another cell."""
    return not is_slender(shape) and any(
        shape.distance(frame.boundary) < _ON * frame.length for frame in frames
    )


def _is_symbol(shape: BaseGeometry, solids: list[Solid], texts: Sequence[Text]) -> bool:
    """A triangle, or a lone disc round a number."""
    if is_slender(shape) or shape.area < _FILLS * shape.convex_hull.area:
        return False
    if shapely.get_num_coordinates(shape.simplify(_ON * shape.length)) == 4:
        return True
    return _is_lettered(shape, texts) and sum(shape.intersects(s.shape) for s in solids) == 1


def _off_the_frames(loose: list[BaseGeometry], frames: list[BaseGeometry]) -> list[BaseGeometry]:
    """Without the ruling of a title block: lines that end on a border, or on such a line."""
    ruled = [frame.boundary for frame in frames]
    near = _ON * max(shapely.length(ruled), default=0.0)
    while ruled and loose:
        ends = shapely.boundary(loose)
        attached = shapely.dwithin(ends, shapely.GeometryCollection(ruled), near)
        ruled = [line for line, on in zip(loose, attached, strict=True) if on]
        loose = [line for line, on in zip(loose, attached, strict=True) if not on]
    return loose
