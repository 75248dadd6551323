"""A structural section from a DXF drawing: closed outlines, or centrelines with a thickness."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.errors import InputError
from hullgeo.formats.drawn import FILLS, Curve, Drawing
from hullgeo.formats.dxf import open_drawing
from hullgeo.formats.section.loops import chained
from hullgeo.formats.section.outlines import FRAMES, SYMBOLS, Solid, mean_thickness, solids_of
from hullgeo.formats.section.scale import Placing, placing
from hullgeo.geometry.arrays import Floats

_ANNOTATION = re.compile(
    r"^(defpoints|dim.*|text.*|notes?|anno.*|border|title.*|frame|sheet|grid|axis|axes|cl|"
    r"cent(re|er)[ _-]?lines?|base[ _-]?line|water([ _-]?(line|level)s?)?|neutral.*)$",
    re.IGNORECASE,
)
_CONSTRUCTION = re.compile("CENTER|CENTRE|DASH|HIDDEN|PHANTOM|DOT|DIVIDE|ISO0|ISO1")
# Among other parts, a shape that is thicker than this on average is not plating or a stiffener.
_THIN_M = 0.06
_FEW_LOOSE = 8
# A hatch with less than this share outside the outlines only shades them.
_SPILL = 0.02
# Entities that may be metal, but whose shape cannot be read.
_SHAPELESS = re.compile("REGION|3DSOLID|BODY|.*SURFACE|ACAD_PROXY_ENTITY")


@dataclass(frozen=True, kw_only=True)
class DrawingHints:
    """What the user said of the drawing; coordinates are the drawing's own.

    with_others: members from elsewhere join the drawing's, so its own origin matters.
    """

    units: str | None = None
    window: tuple[float, float, float, float] | None = None
    layers: Sequence[str] = ()
    thickness_mm: Mapping[str, float] | None = None
    centreline: float | None = None
    baseline: float | None = None
    one_side: bool = False
    with_others: bool = False


@dataclass(frozen=True)
class DrawnSection:
    """In (y, z) and metres. solids: (layer, shape). lines: (layer, points, thickness in mm)."""

    solids: tuple[tuple[str, BaseGeometry], ...]
    lines: tuple[tuple[str, Floats, float], ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]


def read_section_drawing(path: Path, hints: DrawingHints) -> DrawnSection:
    """Take what is metal, and say what was taken and what was ignored."""
    drawing = _facing(open_drawing(path))
    ignored = Counter({"texts": len(drawing.texts), "3D faces": len(drawing.patches)})
    ignored.update({f"{kind} entities": count for kind, count in drawing.unread.items()})
    thickness = {name.lower(): mm for name, mm in (hints.thickness_mm or {}).items()}
    named = {name.lower() for name in hints.layers}
    _require_layers(drawing, [*(hints.thickness_mm or {}), *hints.layers], path.name)

    drawn = [*drawing.curves, *drawing.hatches]
    curves = list(_chosen(drawn, hints.window, named, set(thickness), ignored))
    hatches = [curve for curve in curves if curve.kind in FILLS]
    curves = [curve for curve in curves if curve.kind not in FILLS]
    lines = _centrelines(curves, thickness, hints.window)
    others = [curve for curve in curves if curve.layer.lower() not in thickness]
    solids, loose = solids_of(others, hatches, None if named else drawing.texts, ignored)
    shapes = [solid.shape for solid in solids if not solid.hatched] or [s.shape for s in solids]
    shapes = [shapely.LineString(points) for _, points, _ in lines] or shapes
    if not shapes:
        skipped = [what for what in ignored if what.startswith(("lines on", "dashed"))]
        besides = f", after leaving out the {' and the '.join(skipped[:4])}" if skipped else ""
        raise _unreadable(path.name, drawing, f"it has no closed outline{besides}", hints)
    place = placing(shapes, drawing.header_units, hints.units, path.name)

    solids = list(_metal(solids, place, bool(lines), bool(named), ignored))
    warnings = [] if lines else _loose_lines(loose, solids, path.name, drawing, hints)
    warnings += _doubts(path.name, solids, place, "0" in thickness, ignored)
    ignored["open lines"] += len(loose)
    shapes = [solid.shape for solid in solids] + [shapely.LineString(p) for _, p, _ in lines]
    place = place.at(shapes, hints.centreline, hints.baseline, hints.one_side, hints.with_others)
    return DrawnSection(
        solids=tuple((s.layer, shapely.transform(s.shape, place.to_metres)) for s in solids),
        lines=tuple((layer, place.to_metres(points), mm) for layer, points, mm in lines),
        warnings=(*warnings, *_lacking(drawing), *drawing.repairs, *place.warnings),
        assumptions=(*_account(path.name, solids, lines, ignored), *place.assumptions),
    )


def _lacking(drawing: Drawing) -> Iterator[str]:
    """What CAD shows, and the section lacks."""
    yield from drawing.warnings
    if kinds := [f"{n} {kind}" for kind, n in drawing.unread.items() if _SHAPELESS.fullmatch(kind)]:
        yield (
            f"Left out shapes that a DXF keeps in a closed format: {', '.join(kinds)}. If any is "
            "metal, explode it in the CAD program and save again."
        )


def _facing(drawing: Drawing) -> Drawing:
    """A section cut from a 3D model stands upright; it is turned to lie in x and y."""
    curves = (*drawing.curves, *drawing.hatches)
    sizes = np.ptp(np.vstack([c.points for c in curves]), axis=0) if curves else np.zeros(3)
    if min(sizes[:2]) >= 1e-6 * sizes[2]:
        return drawing
    axes = [1, 2, 0] if sizes[0] < sizes[1] else [0, 2, 1]
    return replace(
        drawing,
        curves=tuple(replace(c, points=c.points[:, axes]) for c in drawing.curves),
        hatches=tuple(replace(c, points=c.points[:, axes]) for c in drawing.hatches),
        texts=tuple(replace(text, middle=text.middle[axes]) for text in drawing.texts),
    )


def _require_layers(drawing: Drawing, names: Sequence[str], source: str) -> None:
    known = {curve.layer for curve in (*drawing.curves, *drawing.hatches)}
    for name in names:
        if name.lower() not in {layer.lower() for layer in known}:
            raise InputError(
                f'{source}, layer "{name}"',
                "the drawing has no lines on a layer of this name",
                f"Its layers are: {', '.join(sorted(known)[:30])}.",
            )


def _chosen(
    curves: Sequence[Curve],
    window: tuple[float, float, float, float] | None,
    outlines: set[str],
    centrelines: set[str],
    ignored: Counter[str],
) -> Iterator[Curve]:
    frame = shapely.box(*window) if window else None
    notes = {curve.layer for curve in curves if _ANNOTATION.match(curve.layer)}
    if all(curve.layer in notes or curve.block.upper().startswith("*D") for curve in curves):
        # A section alone on the layer FRAME is a ship's frame.
        notes = {layer for layer in notes if layer.lower() not in ("frame", "sheet")}
    for curve in curves:
        layer, line = curve.layer.lower(), shapely.LineString(curve.points[:, :2])
        asked = layer in outlines or layer in centrelines
        within = frame is None or (frame.intersects if layer in centrelines else frame.covers)(line)
        arrowhead = curve.kind == "SOLID" and len(curve.points) < 5
        if curve.block.upper().startswith("*D") or arrowhead:
            ignored["parts of dimensions"] += 1
        elif not within:
            ignored["lines outside the window"] += 1
        elif not asked and (outlines or curve.hidden or curve.layer in notes):
            ignored[f'lines on layer "{curve.layer}"'] += 1
        elif not asked and _CONSTRUCTION.search(curve.linetype):
            ignored["dashed lines"] += 1
        elif line.length > 0:
            yield curve


def _centrelines(
    curves: Sequence[Curve],
    thickness: Mapping[str, float],
    window: tuple[float, float, float, float] | None,
) -> list[tuple[str, Floats, float]]:
    layers = defaultdict(list)
    for curve in curves:
        if curve.layer.lower() in thickness:
            layers[curve.layer].append(curve.points[:, :2])
    lines = []
    for layer, points in layers.items():
        chains = chained(points)
        if window:
            chains = list(shapely.get_parts(shapely.intersection(chains, shapely.box(*window))))
        lines += [
            (layer, shapely.get_coordinates(chain), thickness[layer.lower()])
            for chain in chains
            if chain.length > 0
        ]
    return lines


def _metal(
    solids: list[Solid], place: Placing, has_lines: bool, named: bool, ignored: Counter[str]
) -> Iterator[Solid]:
    """Beside centrelines or outlines, a thick shape or hatch is a tank, a bracket or a box."""
    outlined = shapely.union_all([solid.shape for solid in solids if not solid.hatched])
    for solid in solids:
        thick = _thickness_m(solid, place) > _THIN_M
        if solid.hatched and (solid.shape - outlined).area < _SPILL * solid.shape.area:
            ignored["hatches inside outlines"] += 1
        elif thick and not named and (has_lines or (solid.hatched and not outlined.is_empty)):
            ignored["shapes too thick for a plate or a stiffener"] += 1
        else:
            yield solid


def _thickness_m(solid: Solid, place: Placing) -> float:
    return mean_thickness(solid.shape) * place.metres


def _doubts(
    source: str, solids: list[Solid], place: Placing, all_lines: bool, ignored: Counter[str]
) -> Iterator[str]:
    if all_lines:
        yield (
            f'Every line on layer "0" of {source} is taken as a plate. Frames, brackets and '
            "plates drawn with two lines add strength that is not there: look at the plot."
        )
    for kind in (FRAMES, SYMBOLS):
        if ignored[kind]:
            yield (
                f"Closed shapes of {source} were left out as {kind} ({ignored[kind]}). "
                "If one is metal, name the section's layers in [section] layers."
            )
    if (wall_m := max((_thickness_m(solid, place) for solid in solids), default=0.0)) > 2 * _THIN_M:
        yield (
            f"An outline of {source} is taken as solid metal, {1000 * wall_m:.0f} mm thick on "
            "average. If it is a centreline, give its layer in [section] layer_thickness_mm."
        )


def _loose_lines(
    loose: Sequence[BaseGeometry],
    solids: list[Solid],
    source: str,
    drawing: Drawing,
    hints: DrawingHints,
) -> list[str]:
    """Open lines may be plates. A drawing that is mostly such lines gives no section."""
    girth, length = sum(s.shape.length for s in solids), math.fsum(line.length for line in loose)
    if len(loose) > _FEW_LOOSE and length > girth:
        found = f"{len(loose)} open lines are more than its {len(solids)} closed shapes"
        raise _unreadable(source, drawing, f"{found}, and a line has no thickness", hints)
    if not loose:
        return []
    return [
        f"Open lines of {source} were ignored ({len(loose)}). If any is a plate, close its outline "
        "or give its layer in [section] layer_thickness_mm."
    ]


def _unreadable(source: str, drawing: Drawing, cause: str, hints: DrawingHints) -> InputError:
    layers = Counter(curve.layer for curve in drawing.curves if not curve.block.startswith("*D"))
    listed = ", ".join(f'"{name}" ({count} lines)' for name, count in layers.most_common(12))
    return InputError(
        source + (" within the window" if hints.window else ""),
        f"no section can be taken from this drawing: {cause}",
        "Put the centrelines of the plates that run fore and aft on a layer for each thickness, "
        "and give [section] layer_thickness_mm (--plate-layer NAME=MM); or draw the metal as "
        "closed outlines and name them in layers. [section] window picks one view of several. "
        + " ".join([f"Its layers: {listed or 'none'}.", *_lacking(drawing)]),
    )


def _account(
    source: str, solids: list[Solid], lines: list[tuple[str, Floats, float]], ignored: Counter[str]
) -> list[str]:
    taken = Counter(f'{"hatches" if s.hatched else "outlines"} on "{s.layer}"' for s in solids)
    taken["holes"] = int(np.sum(shapely.get_num_interior_rings([s.shape for s in solids])))
    taken.update(f'centrelines on "{layer}" at {mm:g} mm' for layer, _, mm in lines)
    return [
        f"{verb} {source}: {'; '.join(f'{what}, {n}' for what, n in counts.items() if n)}."
        for verb, counts in (("Taken from", taken), ("Ignored in", ignored))
        if counts.total()
    ]
