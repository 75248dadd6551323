"""Station curves drawn in space, in a DXF, IGES or 3dm file, as a hull."""

from collections.abc import Iterator

import numpy as np
import shapely

from hullgeo.errors import InputError
from hullgeo.formats.dxf import Drawing
from hullgeo.formats.frame.datums import KEYS, Clue, decided
from hullgeo.formats.frame.layout import NAMES
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.lofted import lofted
from hullgeo.formats.shape import Shape
from hullgeo.formats.stations.axes import SLACK, Sections, frame_of, mirror_misfit
from hullgeo.formats.stations.clutter import shell_curves, without_inner_hull
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.datums import Datums
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.loft import Profile, Station
from hullgeo.geometry.repair.mesh import RepairLog
from hullgeo.geometry.slicing import section_edges

# Of a section's size: a distance that shows on a body plan, and a curve too small to be a station.
_VISIBLE, _SPECK = 0.01, 0.005
# A digitised station strays from its plane by up to these shares of the length and of its own size.
_STRAY, _TILT = 2e-4, 0.02
# Planes within this share of the length are one.
_SAME_PLANE = 4e-5
# A level line that spans this share of the stations is a rule, and no keel.
_RULE_LENGTH = 0.95
# A loft through this many stations or fewer may miss the shape between them.
_FEW_STATIONS = 5
# This many stations are held against the hull, each at as many points; this share may lie off it.
_CHECKED, _PARTLY_OFF = 40, 0.1
# Curves within these shares of the hull's extents of its middle may belong to it.
_NEARBY = (0.7, 0.55, 0.6)


def read_station_curves(drawing: Drawing, options: HullFile, given: Given) -> Shape:
    """Curves square to the length are stations, and those on the centreplane the profile."""
    shown = [curve for curve in drawing.curves if options.layers or not curve.hidden]
    curves, notes = [curve.points for curve in shown or drawing.curves], RepairLog()
    along, sections = _stations(curves, options, drawing.source)
    size = float(np.ptp(np.vstack([c for cs in sections.values() for c in cs]), axis=0).max())
    chains = shell_curves(sections, size, notes)
    frame = frame_of(chains, along, options, given)
    flat = {
        x: [frame.to_ship(np.insert(c, along, x, axis=1))[:, 1:] for c in cs]
        for x, cs in chains.items()
    }
    is_whole = _is_lopsided(flat, size)
    if not is_whole:
        flat = without_inner_hull({x: _one_side(cs, size) for x, cs in flat.items()}, size, notes)
    stations = [Station(x, cs) for x, cs in flat.items()]
    curves = [frame.to_ship(points) for points in curves]
    outline = [
        points[:, ::2]
        for points in curves
        if np.abs(points[:, 1]).max() < SLACK * size and not _is_rule(points, flat, size)
    ]
    hull = lofted(drawing.source, stations, is_whole, Profile(outline))
    ends = "the curves on the centreplane" if hull.record.assumptions else "the end stations"
    note = f"Lofted through {len(stations)} station curves; the hull ends at {ends}."
    warnings = (*notes.warnings, *_doubts(hull, flat, curves, size, NAMES[along]))
    up = "+-"[frame.upright < 0] + NAMES[frame.up]
    clue = Clue(up, "the shape of the sections", frame.doubt)
    datums = Datums(up=decided(KEYS["up"], given=options.up, guessed=clue))
    return Shape(
        frame.to_file(hull.vertices),
        hull.faces[:, ::-1] if frame.is_mirror else hull.faces,
        hull.caps,
        Record(repairs=tuple(notes.repairs), assumptions=(note,), warnings=warnings, datums=datums),
        header_units=drawing.header_units,
        forward=options.forward,
        up=up,
        centreline=frame.centre,
    )


def _stations(curves: list[Floats], options: HullFile, source: str) -> tuple[int, Sections]:
    """The axis along the hull, and the curves in each plane square to it."""
    extent = np.ptp(np.vstack(curves), axis=0)
    axes = [axis for axis in np.argsort(-extent).tolist() if NAMES[axis] not in (options.up or "")]
    axes = [NAMES.index(options.forward[1])] if options.forward else axes
    for along in axes:
        sections = _square_to(curves, along, extent[along])
        spans = {x: np.sort(np.ptp(np.vstack(cs), axis=0)) for x, cs in sections.items()}
        size = max((span[1] for span in spans.values()), default=0.0)
        shaped = [x for x, span in spans.items() if span[0] > _VISIBLE * size]
        # A border may make the drawing longest across the ship; but waterlines are no stations.
        if len(shaped) > 1 and (along == axes[0] or np.ptp(shaped) > size):
            return along, {x: cs for x, cs in sections.items() if spans[x][1] > _SPECK * size}
    raise InputError(
        source,
        f"its curves lie in space, but fewer than two are sections square to {NAMES[axes[0]]}",
        "Draw or export the station curves, each in its own plane, and give --forward if "
        "the ship lies along another axis. For a flat lines plan, flatten the drawing.",
    )


def _square_to(curves: list[Floats], along: int, length: float) -> Sections:
    """Digitised curves stray from their plane by a few millimetres."""
    square = sorted(
        (float(np.median(curve[:, along])), float(spans[along]), index)
        for index, curve in enumerate(curves)
        if (spans := np.ptp(curve, axis=0))[along] <= min(_STRAY * length, _TILT * spans.max())
    )
    slack = max([_SAME_PLANE * length, *(stray for _, stray, _ in square)])
    sections: Sections = {}
    x = -np.inf
    for at, _, index in square:
        x = at if at > x + slack else x
        sections.setdefault(x, []).append(np.delete(curves[index], along, axis=1))
    return sections


def _is_lopsided(sections: Sections, size: float) -> bool:
    """True if sections that cross the centreline differ on its two sides."""
    for curves in sections.values():
        y = np.vstack(curves)[:, 0]
        if (
            min(y.max(), -y.min()) > 2 * _VISIBLE * size
            and mirror_misfit(curves, 0.0) > _VISIBLE * size
        ):
            return True
    return False


def _one_side(curves: list[Floats], size: float) -> list[Floats]:
    """The port half, or the starboard half mirrored where only that is drawn."""
    y = np.vstack(curves)[:, 0]
    if min(y.max(), -y.min()) <= SLACK * size:
        return [np.column_stack([np.abs(curve[:, 0]), curve[:, 1]]) for curve in curves]
    lines = shapely.multilinestrings([shapely.linestrings(curve) for curve in curves])
    port = shapely.line_merge(shapely.clip_by_rect(lines, 0.0, -1e15, 1e15, 1e15))
    return [shapely.get_coordinates(part) for part in shapely.get_parts(port)]


def _is_rule(points: Floats, sections: Sections, size: float) -> bool:
    """True for a baseline or a waterline, or a station's own line, ruled on the centreplane."""
    along, _, up = np.ptp(points, axis=0)
    at_station = (
        along < SLACK * size and min(abs(points[0, 0] - x) for x in sections) < SLACK * size
    )
    return bool(at_station or (up < 1e-6 * size and along > _RULE_LENGTH * np.ptp(list(sections))))


def _doubts(
    hull: Hull, sections: Sections, curves: list[Floats], size: float, axis: str
) -> Iterator[str]:
    """Holds the lofted hull against what was drawn."""
    if len(sections) <= _FEW_STATIONS:
        yield f"The hull is lofted through only {len(sections)} station curves."
    xs = list(sections)[1:-1]
    if off := [x for x in xs[:: len(xs) // _CHECKED + 1] if _is_off(hull, x, sections[x], size)]:
        yield (
            f"The lofted hull does not follow all that is drawn at the file's {axis} = "
            f"{', '.join(f'{x:.6g}' for x in off[:5])}. Look at it with `hullgeo inspect`, and "
            "give --layer to read the shell's curves alone."
        )
    low, high = np.array(hull.low_m), np.array(hull.high_m)
    reach = [0.0]
    for points in curves:
        # Rules and borders run past the ends too, but only along the axes.
        slopes = np.sort(np.abs(np.diff(points, axis=0)), axis=1)[:, 1].sum() > _VISIBLE * size
        within = np.abs(points - (low + high) / 2) < (high - low) * _NEARBY
        if slopes and within.all():
            reach += [low[0] - points[:, 0].min(), points[:, 0].max() - high[0]]
    if (share := max(reach) / hull.length_m) > _VISIBLE:
        yield (
            f"Curves that are not stations reach {share:.0%} of the length past an end of the "
            "hull, and that part is left out. Add a station there, square to the length, or draw "
            "the stem and the stern on the centreplane."
        )


def _is_off(hull: Hull, x: float, curves: list[Floats], size: float) -> bool:
    """True if a tenth of a station's curves, by length, lies off the hull and the centreline."""
    edges = section_edges(hull, x)
    drawn = shapely.MultiLineString(curves)
    if not len(edges) or not drawn.length:
        return False
    points = shapely.line_interpolate_point(drawn, np.linspace(0, 1, _CHECKED), normalized=True)
    off = shapely.distance(points, shapely.multilinestrings(edges)) > _VISIBLE * size
    return bool(np.mean(off & (np.abs(shapely.get_x(points)) > _VISIBLE * size)) > _PARTLY_OFF)
