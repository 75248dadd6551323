"""Tells the shell from what else is drawn in a station's plane."""

from collections.abc import Iterator

import numpy as np
import shapely

from hullgeo.formats.sheet.lines.joining import joined
from hullgeo.formats.stations.axes import SLACK, Sections
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.lofting.loops import area_of
from hullgeo.geometry.repair.mesh import RepairLog, counted

# Curved parts that span less than this share of a station are a bilge or a detail, not its whole.
_DETAIL = 0.3
# A grid line runs this many times the slack past the section.
_OVERSHOOT = 10
# A straight side or bottom may stop this share of the body plan's size short of the curve.
_GAP = 0.05


def shell_curves(sections: Sections, size: float, notes: RepairLog) -> Sections:
    """Each station's curves joined end to end, less borders and grids. size: the body plan's."""
    sections = _without_grid(_without_borders(sections, size, notes), SLACK * size)
    return _without_inner_lines({x: _chains(cs, size) for x, cs in sections.items()}, size)


def _without_borders(sections: Sections, size: float, notes: RepairLog) -> Sections:
    """A rectangle that is drawn well clear of a section, all round it, marks its plane."""
    kept = {}
    for x, curves in sections.items():
        outer = max(curves, key=lambda curve: np.ptp(curve, axis=0).prod())
        rest = [curve for curve in curves if curve is not outer]
        kept[x] = curves
        if (
            rest
            and len(outer) == 5
            and np.abs(np.diff(outer, axis=0)).min(axis=1).max() < 1e-9 * size
        ):
            inner = np.vstack(rest)
            margins = inner.min(axis=0) - outer.min(axis=0), outer.max(axis=0) - inner.max(axis=0)
            # Closed curves in a rectangle are the tanks of a barge.
            is_open = any((c[0] != c[-1]).any() for c in rest)
            kept[x] = rest if is_open and np.min(margins) > SLACK * size else curves
    if any(kept[x] is not curves for x, curves in sections.items()):
        notes.warnings.append(
            "Rectangles round the sections are taken as borders, and left out. If they are the "
            "hull, give --layer to read them alone."
        )
    return kept


def _chains(curves: list[Floats], size: float) -> list[Floats]:
    """A station's curves joined end to end, without repeats and without grid lines."""
    slack = SLACK * size
    curves = list({_key(curve, slack): curve for curve in curves}.values())
    chains = joined(curves, [""] * len(curves), slack)
    shaped = [chain for chain in chains if np.ptp(chain, axis=0).min() > slack]
    for line in (chain for chain in chains if np.ptp(chain, axis=0).min() <= slack):
        shaped = [_continued(chain, line, size) for chain in shaped]
    return shaped or chains


def _without_grid(sections: Sections, slack: float) -> Sections:
    """Less the lines that run past a section, wherever they are repeated."""
    grid = {_key(line, slack) for cs in sections.values() for line in _overshooting(cs, slack)}
    return {
        x: [curve for curve in curves if _key(curve, slack) not in grid] or curves
        for x, curves in sections.items()
    }


def _key(curve: Floats, slack: float) -> frozenset[tuple[float, ...]]:
    return frozenset(map(tuple, np.round(curve / slack).tolist()))


def _overshooting(curves: list[Floats], slack: float) -> Iterator[Floats]:
    """Level and upright lines that cover a station's curved part, and go on beyond it."""
    bent = [curve for curve in curves if np.ptp(curve, axis=0).min() > slack]
    if not bent:
        return
    low, high = np.sort(np.vstack(bent), axis=0)[[0, -1]]
    if ((high - low) < _DETAIL * np.ptp(np.vstack(curves), axis=0)).any():
        return
    for line in curves:
        spans = np.ptp(line, axis=0)
        axis = int(spans.argmax())
        past = low[axis] - line[:, axis].min(), line[:, axis].max() - high[axis]
        if (
            len(line) == 2
            and spans.min() <= slack
            and min(past) > -slack
            and max(past) > _OVERSHOOT * slack
        ):
            yield line


def _continued(chain: Floats, line: Floats, size: float) -> Floats:
    """The chain with a straight side or bottom that carries it on, past a small gap."""
    axis = int(np.ptp(line, axis=0).argmax())
    for run in (chain, chain[::-1]):
        step = run[-1] - run[-2]
        way = np.sign(step[axis])
        near, far = line[np.argsort(line[:, axis] * way)[[0, -1]]]
        gap = near - run[-1]
        in_line = abs(gap[1 - axis]) < 2 * SLACK * size and abs(step[1 - axis]) < abs(step[axis])
        if in_line and 0 <= gap[axis] * way < _GAP * size:
            return np.vstack([run, far])
    return chain


def _without_inner_lines(sections: Sections, size: float) -> Sections:
    """A line alone is a pointed end or a knife edge; between sections it is clutter."""
    full = [x for x, cs in sections.items() if np.ptp(np.vstack(cs), axis=0).min() > SLACK * size]
    inside = (min(full, default=0.0), max(full, default=0.0))
    return {x: cs for x, cs in sections.items() if x in full or not inside[0] < x < inside[1]}


def without_inner_hull(halves: Sections, size: float, notes: RepairLog) -> Sections:
    """Less the curves that another encloses: tanks, an inner bottom, the inside of the plating."""
    kept = {}
    for x, curves in halves.items():
        kept[x] = curves
        if len(curves) > 1:
            areas = [area_of([np.vstack([c, c[[-1, 0]] * [0, 1]])]) for c in curves]
            shell = int(shapely.area(areas).argmax())
            inside = shapely.covers(
                areas[shell].buffer(SLACK * size), list(map(shapely.LineString, curves))
            )
            kept[x] = [c for index, c in enumerate(curves) if index == shell or not inside[index]]
    if count := sum(len(halves[x]) - len(kept[x]) for x in halves):
        notes.repairs.append(f"Left out {counted(count, 'curve')} inside the sections.")
    return kept
