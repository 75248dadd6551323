"""The bending moment at which a section's weakest plate or tube buckles in compression."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.strength.inputs import Section
from hullgeo.strength.sections.members import Member

# A knuckle or a bend of this much supports the plating beside it.
_SUPPORTING_TURN_RAD = math.radians(20)
# A member that stops this short of a plate's face still supports it.
_GAP_M = 0.002
# No plating is built wider than this with neither longitudinals nor frames.
_WIDEST_M = 1.5
_PLATE_FACTOR = math.pi**2 / (12 * (1 - 0.3**2))


@dataclass(frozen=True)
class Field:
    """Plating between two supports, or a whole tube, whose radius is then its width."""

    name: str
    width_m: float
    thickness_m: float
    low_m: float
    high_m: float
    kind: str = "supported"


@dataclass(frozen=True)
class Buckling:
    """The field that buckles first: its critical stress, and its distance from the neutral axis."""

    member: str
    critical_mpa: float
    distance_m: float


def plate_buckling_mpa(
    *, modulus_mpa: float, thickness_m: float, width_m: float, length_m: float, ratio: float = 1.0
) -> float:
    """Bryan's elastic stress of a simply supported plate, compressed along its length.

    ratio: the lesser edge stress over the greater, from 1 (uniform) to −1 (pure bending).
    The factors are customary fits, within 3 % of the energy method's for a long plate.
    """
    ratio = max(ratio, -1.0)
    factor = 8.4 / (ratio + 1.1) if ratio >= 0 else 7.63 - 6.26 * ratio + 10 * ratio**2
    if (aspect := length_m / width_m) < 1:
        # A short field buckles strip by strip, so only its greatest stress counts.
        factor = max(factor, (aspect + 1 / aspect) ** 2)
    return factor * _PLATE_FACTOR * modulus_mpa * (thickness_m / width_m) ** 2


def tube_buckling_mpa(*, modulus_mpa: float, thickness_m: float, radius_m: float) -> float:
    """An unstiffened cylinder in axial compression, with the knock-down of NASA SP-8007."""
    knock_down = 1 - 0.901 * (1 - math.exp(-math.sqrt(radius_m / thickness_m) / 16))
    return knock_down * modulus_mpa * thickness_m / radius_m / math.sqrt(3 * (1 - 0.3**2))


def johnson_ostenfeld_mpa(elastic_mpa: float, yield_mpa: float) -> float:
    """The critical stress, allowing for plasticity above half the yield stress."""
    if elastic_mpa <= yield_mpa / 2:
        return elastic_mpa
    return yield_mpa * (1 - yield_mpa / (4 * elastic_mpa))


def fields_of(members: Sequence[Member], section: Section) -> tuple[list[Field], tuple[str, ...]]:
    """The fields to judge, and the names of the plates whose supports were plainly left out."""
    tubes = [_tube(member) for member in members if member.kind == "tube"]
    if section.stiffener_spacing_m or section.frame_spacing_m:
        return [*tubes, *_plate_fields(members)], ()
    if not any(member.kind == "stiffener" for member in members):
        return tubes, tuple(dict.fromkeys(m.name for m in members if m.kind == "plate"))
    plates = list(_plate_fields(members))
    wide = dict.fromkeys(field.name for field in plates if field.width_m > _WIDEST_M)
    return tubes + [field for field in plates if field.width_m <= _WIDEST_M], tuple(wide)


def first_to_buckle(
    fields: Sequence[Field], section: Section, axis_m: float, modulus_mpa: float, yield_mpa: float
) -> tuple[Buckling | None, Buckling | None]:
    """The weakest field in hogging (below the neutral axis) and in sagging (above it)."""
    weakest = []
    for side in (-1, 1):
        found = []
        for field in fields:
            near, far = sorted((side * (field.low_m - axis_m), side * (field.high_m - axis_m)))
            if far > 1e-9:
                elastic = _elastic_mpa(field, near / far, section, modulus_mpa)
                found.append(Buckling(field.name, johnson_ostenfeld_mpa(elastic, yield_mpa), far))
        weakest.append(min(found, key=lambda b: b.critical_mpa / b.distance_m, default=None))
    return weakest[0], weakest[1]


def _elastic_mpa(field: Field, ratio: float, section: Section, modulus_mpa: float) -> float:
    plate = {"modulus_mpa": modulus_mpa, "thickness_m": field.thickness_m}
    if field.kind == "tube":
        return tube_buckling_mpa(**plate, radius_m=field.width_m)
    length_m = section.frame_spacing_m or math.inf
    width_m = min(field.width_m, section.stiffener_spacing_m or math.inf)
    if field.kind == "outstand" and width_m == field.width_m:
        factor = 0.425 + (width_m / length_m) ** 2
        return factor * _PLATE_FACTOR * modulus_mpa * (field.thickness_m / width_m) ** 2
    ratio = 1 - (1 - ratio) * width_m / field.width_m
    return plate_buckling_mpa(**plate, width_m=width_m, length_m=length_m, ratio=ratio)


def _tube(member: Member) -> Field:
    _, low, _, high = member.shape.bounds
    radius_m = (high - low - member.thickness_m) / 2
    return Field(member.name, radius_m, member.thickness_m, low, high, "tube")


def _plate_fields(members: Sequence[Member]) -> Iterator[Field]:
    """Strakes that run on into each other are one field, up to the next support."""
    plates = [member for member in members if member.line is not None]
    if not plates:
        return
    lines = [shapely.LineString(member.line) for member in plates]
    owners, shapes = shapely.STRtree(lines), shapely.STRtree([member.shape for member in members])
    for chain in shapely.get_parts(shapely.line_merge(shapely.union_all(lines, grid_size=1e-6))):
        points = shapely.get_coordinates(chain)
        along = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
        own = [plates[i] for i in owners.nearest(shapely.points((points[:-1] + points[1:]) / 2))]
        reach = max(member.thickness_m for member in own) / 2 + _GAP_M
        band = chain.buffer(reach)
        others = [members[i] for i in shapes.query(band, "intersects") if members[i] not in own]
        touches = shapely.get_parts(shapely.intersection(band, [m.shape for m in others]))
        held = [chain.project(touch.centroid) for touch in touches if not touch.is_empty]
        held += _bends(points, along)
        # A chain that ends on a member that it also runs along is held there too.
        for end, at in ((points[0], 0.0), (points[-1], along[-1])):
            crossing = shapely.Point(end).buffer(4 * reach)
            run = sum(lines[i].intersection(crossing).length for i in owners.query(crossing))
            held += [at] if run > 6 * reach else []
        for start, end in pairwise(sorted({0.0, along[-1], *held})):
            if end - start > 4 * reach:
                free = start not in held or end not in held
                yield _field(points, along, own, start, end, "outstand" if free else "supported")


def _bends(points: Floats, along: Floats) -> list[float]:
    steps = np.diff(points[:, 0] + 1j * points[:, 1])
    places, turned = [], 0.0
    for at, turn in zip(along[1:-1], np.angle(steps[1:] / steps[:-1]), strict=True):
        turned += turn
        if abs(turned) >= _SUPPORTING_TURN_RAD:
            places.append(float(at))
            turned = 0.0
    return places


def _field(
    points: Floats, along: Floats, own: list[Member], start: float, end: float, kind: str
) -> Field:
    spanned = np.flatnonzero((along[1:] > start + 1e-6) & (along[:-1] < end - 1e-6))
    thinnest = min((own[index] for index in spanned), key=lambda member: member.thickness_m)
    z = np.interp([start, end, *along[spanned[1:]]], along, points[:, 1])
    return Field(thinnest.name, end - start, thinnest.thickness_m, z.min(), z.max(), kind)
