"""The main dimensions of a mesh that lies in ship axes, measured where a ship's are."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.formats.frame.views import crossings
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.mesh import Mesh

# Where the design draught is not given, it lies between these shares of the depth.
_DRAUGHTS = np.linspace(0.35, 0.85, 21)
# A point this near the widest of a section is on the ship's side.
_ON_SIDE = 0.97


@dataclass(frozen=True)
class Waterline:
    """The height, the two ends and the breadth of a level cut."""

    z: float
    aft: float
    fore: float
    breadth: float

    @property
    def length(self) -> float:
        return self.fore - self.aft


class Outline:
    """In the mesh's own unit. The mesh need not be closed."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self.stern, self.bow = float(mesh.low[0]), float(mesh.high[0])
        self.length, self.breadth = float(mesh.extent[0]), float(mesh.extent[1])

    def section(self, share: float) -> Floats:
        """Points of the section at a share of the length; the mesh's bounds if there is none."""
        points = crossings(self.mesh, 0, self.stern + share * self.length)
        return points if len(points) else np.array([self.mesh.low, self.mesh.high])

    def waterline(self, z: float) -> Waterline | None:
        x, y, _ = crossings(self._shell, 2, z).T
        return Waterline(z, float(x.min()), float(x.max()), float(np.ptp(y))) if len(x) else None

    @cached_property
    def _shell(self) -> Mesh:
        """Without fins of no thickness on the centreplane, which would lengthen a waterline."""
        a, b, c = (np.abs(self.mesh.columns[1]) > 1e-6 * self.breadth).take(self.mesh.faces).T
        return self.mesh.taken(a | b | c)

    @cached_property
    def midship(self) -> Floats:
        return self.section(0.5)

    @property
    def keel(self) -> float:
        """The height of the keel at mid-length."""
        return float(self.midship[:, 2].min())

    @property
    def top(self) -> float:
        """The height of the highest point at mid-length."""
        return float(self.midship[:, 2].max())

    @property
    def deck_at_side(self) -> float:
        y, z = np.abs(self.midship[:, 1]), self.midship[:, 2]
        return float(z[y >= _ON_SIDE * y.max()].max())

    @cached_property
    def depth(self) -> float:
        """From the keel to the deck, at whichever of three stations has no deckhouse."""
        tops = (self.top, *(self.section(share)[:, 2].max() for share in (0.3, 0.7)))
        return float(min((top for top in tops if top > self.keel), default=self.top)) - self.keel

    @cached_property
    def likely_waterlines(self) -> list[Waterline]:
        """Those that a ship may be designed to float at, from the lowest up."""
        found = (self.waterline(self.keel + share * self.depth) for share in _DRAUGHTS.tolist())
        whole = Waterline(self.keel, self.stern, self.bow, self.breadth)
        return [line for line in found if line and line.breadth > 0] or [whole]

    @property
    def narrowest(self) -> float:
        """The minimum breadth that may be the ship's beam on the waterline."""
        return min(line.breadth for line in self.likely_waterlines)
