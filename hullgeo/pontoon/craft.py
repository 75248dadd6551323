"""A pontoon, ready for its load cases."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.geometry import slicing
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.hydrostatics.particulars import midship_depth_m
from hullgeo.pontoon.inputs import Pontoon
from hullgeo.pontoon.joints import Coupling, couplings_of
from hullgeo.ship.model import Ship
from hullgeo.strength.gaps import solid_station_m
from hullgeo.strength.inputs import Section
from hullgeo.strength.sections.areas import area_moments, edges_of
from hullgeo.strength.sections.members import areas_of
from hullgeo.strength.stress import GirderSections
from hullgeo.weights.weight import Weight

_LEVELS = 32
_MOST_FLATS = 8
_HAIR_M = 1e-3
_MOST_CAMBER = 0.2


@dataclass(frozen=True, eq=False)
class Levels:
    """The upright hull on an even keel, from its bottom to its top.

    moment_m4 is about the baseline. tank_inertia_m4: of ballast that stands at this level.
    """

    z_m: Floats
    volume_m3: Floats
    moment_m4: Floats
    inertia_m4: Floats
    tank_inertia_m4: Floats


@dataclass(frozen=True, eq=False)
class Craft:
    """The ship without any load. section and sections are None where it has no [section]."""

    inputs: Pontoon
    ship: Ship
    section: Section | None = None
    sections: GirderSections | None = None

    @property
    def hull(self) -> Hull:
        return self.ship.hull

    @property
    def weight(self) -> Weight:
        return self.ship.weight

    @property
    def density_t_m3(self) -> float:
        return self.ship.density_t_m3

    @cached_property
    def couplings(self) -> tuple[Coupling, ...]:
        return couplings_of(self.hull, self.inputs.joints)

    @cached_property
    def top_m(self) -> float:
        return midship_depth_m(self.hull)

    @cached_property
    def deck_m(self) -> float:
        """As given; else the deck or a dock's floor amidships, at side; else the floats' top."""
        if self.inputs.deck_m is not None:
            return self.inputs.deck_m
        hull = self.hull
        middle = [(hull.low_m[i] + hull.high_m[i]) / 2 for i in range(2)]
        centre = shapely.LineString([(middle[1], hull.low_m[2]), (middle[1], hull.high_m[2])])
        outline = slicing.section(hull, solid_station_m(hull, middle[0]))
        if outline.is_empty:
            return self.top_m
        floats = min(shapely.get_parts(outline), key=lambda part: part.bounds[1])
        deck = floats & centre
        return floats.bounds[3] if deck.is_empty else _at_side_m(floats, middle[1], deck.bounds[3])

    @cached_property
    def levels(self) -> Levels:
        hull = self.hull
        even = np.linspace(hull.low_m[2] + _HAIR_M, self.top_m - _HAIR_M, _LEVELS)
        flats = np.add.outer(_flats_m(hull), [-_HAIR_M, _HAIR_M]).ravel()
        z_m = np.unique(np.clip([*even, *flats], even[0], even[-1]))
        wet = [hull.immersed(WaterPlane(z)) for z in z_m]
        return Levels(
            z_m=z_m,
            volume_m3=np.array([one.volume_m3 for one in wet]),
            moment_m4=np.array([one.volume_m3 * one.centre_m[2] for one in wet]),
            inertia_m4=np.array([one.transverse_inertia_m4 for one in wet]),
            tank_inertia_m4=np.array([self._tank_inertia_m4(z) for z in z_m]),
        )

    def _tank_inertia_m4(self, z_m: float) -> float:
        """The waterplane in equal bands across, each about its own fore-and-aft axis."""
        surface, low, high = (
            slicing.waterline(self.hull, WaterPlane(z_m)),
            self.hull.low_m,
            self.hull.high_m,
        )
        walls = np.linspace(low[1], high[1], self.inputs.tanks_across + 1)
        bands = shapely.box(low[0], walls[:-1], high[0], walls[1:])
        tanks = shapely.get_parts([areas_of(part) for part in shapely.intersection(surface, bands)])
        return sum(area_moments(tank).zz for tank in tanks)


def _at_side_m(outline: BaseGeometry, y_m: float, crown_m: float) -> float:
    """The lowest point of the cambered deck that has this crown, unless it is a tube's top."""
    y0, z0, y1, z1 = edges = edges_of(outline)
    flat = edges[:, np.abs(z1 - z0) < _MOST_CAMBER * (y0 - y1)]
    decks = shapely.get_parts(
        shapely.line_merge(shapely.multilinestrings(flat.T.reshape(-1, 2, 2)))
    )
    for deck in decks[shapely.dwithin(decks, shapely.Point(y_m, crown_m), _HAIR_M)]:
        if deck.length > np.ptp(y0) / 2:
            return float(deck.bounds[1])
    return crown_m


def _flats_m(hull: Hull) -> Floats:
    """Heights of the largest horizontal faces, where the waterplane steps."""
    corners = hull.vertices[hull.faces]
    flat = corners[np.ptp(corners[:, :, 2], axis=1) < 1e-6]
    areas = np.abs(np.cross(flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0])[:, 2])
    heights, index = np.unique(np.round(flat[:, 0, 2], 4), return_inverse=True)
    return heights[np.argsort(-np.bincount(index, areas, len(heights)))[:_MOST_FLATS]]
