"""The members of a section as shapes in (y, z), in metres."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.geometry.arrays import Floats
from hullgeo.strength.inputs import Section, Stiffener, Tube
from hullgeo.strength.sections.profiles import profile_named

# A quarter circle in this many chords keeps a tube's inertia within 0.003 %.
_QUARTER_CHORDS = 180
# Plates that leave a point at less than about 8° lie on each other, and form no corner.
_ALONGSIDE = 0.99


@dataclass(frozen=True, eq=False)
class Member:
    """kind: plate, tube, stiffener or solid. line: a plate's mid-thickness, as points.

    Members with one name and height share a row of the table.
    """

    name: str
    kind: str
    shape: BaseGeometry
    thickness_m: float = 0.0
    line: Floats | None = None

    def mirrored(self) -> "Member":
        flip = np.array([-1.0, 1.0])
        shape = shapely.transform(self.shape, lambda points: points * flip)
        return replace(self, shape=shape, line=None if self.line is None else self.line * flip)


def listed_members(section: Section) -> list[Member]:
    """The plates, tubes and stiffeners of [section] as they are given, before any mirroring."""
    members = [
        plate(given.name or f"Plate {number}", [given.from_m, given.to_m], given.thickness_mm)
        for number, given in enumerate(section.plates, 1)
    ]
    members += [_tube(tube, number) for number, tube in enumerate(section.tubes, 1)]
    return members + [member for row in section.stiffeners for member in _stiffeners(row)]


def plate(name: str, points: Floats | Sequence[tuple[float, float]], thickness_mm: float) -> Member:
    """A flat, bent or closed strip of plating along its mid-thickness line."""
    line = shapely.get_coordinates(shapely.remove_repeated_points(shapely.LineString(points), 1e-9))
    return Member(name, "plate", _strip(line, thickness_mm / 1000), thickness_mm / 1000, line)


def with_corners(members: Sequence[Member]) -> list[Member]:
    """Fills the outer corner where two plates end at one point, as a weld does."""
    ends = defaultdict(list)
    for index, member in enumerate(members):
        if member.line is not None and (member.line[0] != member.line[-1]).any():
            for end, inner in (member.line[:2], member.line[:-3:-1]):
                outward = (end - inner) / np.linalg.norm(end - inner)
                ends[tuple(np.round(end, 6))].append((index, end, outward))
    members = list(members)
    for meeting in ends.values():
        for pair in combinations(meeting, 2):
            if pair[0][2] @ pair[1][2] > _ALONGSIDE:
                continue
            reach = max(members[index].thickness_m for index, _, _ in pair)
            first, second = (
                _strip(end + np.outer([-reach, reach], outward), members[index].thickness_m)
                for index, end, outward in pair
            )
            owner = members[pair[0][0]]
            members[pair[0][0]] = replace(owner, shape=owner.shape | areas_of(first & second))
    return members


def areas_of(shape: BaseGeometry) -> BaseGeometry:
    """A shape without the lines and points that an intersection can leave."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon([part for part in parts if part.area > 0])


def _strip(line: Floats, thickness_m: float) -> BaseGeometry:
    return shapely.LineString(line).buffer(thickness_m / 2, cap_style="flat", join_style="mitre")


def _tube(tube: Tube, number: int) -> Member:
    centre, radius, wall = (
        shapely.Point(tube.centre_m),
        tube.diameter_m / 2,
        tube.thickness_mm / 1e3,
    )
    shape = centre.buffer(radius, _QUARTER_CHORDS) - centre.buffer(radius - wall, _QUARTER_CHORDS)
    return Member(tube.name or f"Tube {number}", "tube", shape, wall)


def _stiffeners(row: Stiffener) -> list[Member]:
    profile = profile_named(row.profile)
    sin, cos = np.round(
        [np.sin(np.radians(row.direction_deg)), np.cos(np.radians(row.direction_deg))], 15
    )
    axes = np.array([[-sin, cos] if row.flip else [sin, -cos], [cos, sin]])
    outline = np.array(profile.outline_mm) @ axes / 1000
    return [
        Member(row.name or profile.name, "stiffener", shapely.Polygon(outline + root))
        for root in np.linspace(row.at_m, row.to_m or row.at_m, row.count)
    ]
