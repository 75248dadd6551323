"""The buoyancy of one hull in many poses at once.

Each pose gives a row of ten integrals in ship axes: the immersed volume and its moments in x, y
and z; then the waterplane's area and its moments in x, y, x², xy and y².
"""

import math
from collections import deque
from collections.abc import Callable
from operator import mul

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.kernel import Immersion
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import section_edges

# From the water's level over the ship's origin, her pitch and her heel.
Buoyancy = Callable[[Floats, Floats, Floats], Floats]

_STATIONS = 48
_LEVELS = 200
# Of the depth. The error of such a layer goes as its square: about 1e-10 of the volume.
_THIN_LAYER = 1e-5
_RECENT_CUTS = 6


class MeshBuoyancy:
    """From the mesh, one pose after the other.

    Newton's last step moves the water by some micrometres. The mesh is not cut again for that:
    the layer between the two planes is added from the waterplane, which is exact to first order.
    """

    def __init__(self, hull: Hull) -> None:
        self._hull = hull
        self._reach_m = np.maximum(np.abs(hull.low_m), np.abs(hull.high_m)).tolist()
        self._thin_m = _THIN_LAYER * (hull.high_m[2] - hull.low_m[2])
        self._recent: deque[tuple[WaterPlane, Immersion]] = deque(maxlen=_RECENT_CUTS)

    def __call__(self, level_m: Floats, pitch_rad: Floats, heel_rad: Floats) -> Floats:
        hull, rows = self._hull, np.zeros((len(level_m), 10))
        (aft_m, _, keel_m), fore_m = hull.low_m, hull.high_m[0]
        poses = zip(level_m.tolist(), pitch_rad.tolist(), heel_rad.tolist(), strict=True)
        for row, (level, pitch, heel) in enumerate(poses):
            sin = math.sin(pitch)
            lowest_m = min(aft_m * sin, fore_m * sin) + keel_m * math.cos(pitch)
            if lowest_m - hull.beam_m * abs(heel) < level:
                rows[row] = self._integrals(WaterPlane(level, pitch, heel))
        return rows

    def _integrals(self, plane: WaterPlane) -> tuple[float, ...]:
        for known, wet in self._recent:
            if abs(plane.level_m - known.level_m) < self._thin_m and self._is_thin(known, plane):
                return _integrals(wet, _layer(wet, known, plane))
        self._recent.appendleft((plane, wet := self._hull.immersed(plane)))
        return _integrals(wet, (0.0, 0.0, 0.0, 0.0))

    def _is_thin(self, one: WaterPlane, other: WaterPlane) -> bool:
        turns = zip(one.directions[2], other.directions[2], self._reach_m, strict=True)
        return sum(abs(a - b) * reach_m for a, b, reach_m in turns) < 2 * self._thin_m


def _layer(wet: Immersion, plane: WaterPlane, moved: WaterPlane) -> tuple[float, ...]:
    """The volume that the water adds as it moves a little, and its moments."""
    (forward, port, _), up = plane.directions, moved.directions[2]
    # The layer's thickness at the centre of flotation, and its slopes.
    rise_m = moved.level_m - sum(map(mul, up, wet.flotation_m))
    along, across = -sum(map(mul, up, forward)), -sum(map(mul, up, port))
    volume_m3 = wet.waterplane_area_m2 * rise_m
    ahead_m4 = along * wet.longitudinal_inertia_m4 + across * wet.product_inertia_m4
    aside_m4 = along * wet.product_inertia_m4 + across * wet.transverse_inertia_m4
    axes = zip(wet.flotation_m, forward, port, strict=True)
    return volume_m3, *(volume_m3 * at_m + ahead_m4 * f + aside_m4 * p for at_m, f, p in axes)


def _integrals(wet: Immersion, layer: tuple[float, ...]) -> tuple[float, ...]:
    volume, area, (x, y, _) = wet.volume_m3, wet.waterplane_area_m2, wet.flotation_m
    return (
        *(volume * at_m + more for at_m, more in zip((1.0, *wet.centre_m), layer, strict=True)),
        *(area, area * x, area * y),
        wet.longitudinal_inertia_m4 + area * x * x,
        wet.product_inertia_m4 + area * x * y,
        wet.transverse_inertia_m4 + area * y * y,
    )


class SectionBuoyancy:
    """Sections at every draught, for a search among many poses. A small heel is a wedge.

    It only ranks candidates and what-if cases; the plan that is reported is solved on the mesh.
    """

    def __init__(self, hull: Hull) -> None:
        self.edges_m = np.linspace(hull.low_m[0], hull.high_m[0], _STATIONS + 1)
        self.x_m = (self.edges_m[1:] + self.edges_m[:-1]) / 2
        self._low_m = hull.low_m[2]
        self._step_m = (hull.high_m[2] - self._low_m) / _LEVELS
        middles_m = self._low_m + self._step_m * (np.arange(_LEVELS) + 0.5)
        # In each layer of each station: ∫dy, ∫y dy and ∫y² dy along the waterline.
        across = np.array([_across(section_edges(hull, x), middles_m) for x in self.x_m.tolist()])
        layers = np.stack([across[..., 0], across[..., 1], across[..., 0] * middles_m], axis=-1)
        # One row lies under the hull, and one above it.
        nodes = np.zeros((_STATIONS, _LEVELS + 4, 5))
        nodes[:, 2 : _LEVELS + 2, :3] = np.cumsum(layers * self._step_m, axis=1)
        nodes[:, _LEVELS + 2 :, :3] = nodes[:, _LEVELS + 1, None, :3]
        nodes[:, 2 : _LEVELS + 2, 3:] = across[..., 1:]
        # Within a layer these are linear in the layer's number, with its fraction: the area, its
        # moments in y and z, ∫y dy and ∫y² dy. A row has their five intercepts, then their slopes.
        slopes = np.diff(nodes, axis=1)
        intercepts = nodes[:, :-1] - slopes * np.arange(_LEVELS + 3)[:, None]
        self._layers = np.dstack([intercepts, slopes]).reshape(-1, 10)
        self._first = np.arange(_STATIONS)[:, None] * (_LEVELS + 3)
        self._line = np.column_stack([np.ones(_STATIONS), self.x_m])
        self._powers = hull.length_m / _STATIONS * self.x_m ** np.arange(3)[:, None]
        self.side_m2 = (across[..., 0] > 1e-9).sum(axis=0) * self._step_m * self._powers[0, 0]
        self.levels_m = middles_m

    def areas_m2(self, level_m: Floats, pitch_rad: Floats, heel_rad: Floats) -> Floats:
        """Of each immersed section, as [pose, station]."""
        place = self._line.dot(self._waterline(level_m, pitch_rad, heel_rad))
        rows = self._rows(place)
        return (self._layers[rows, 0] + self._layers[rows, 5] * place).T

    def __call__(self, level_m: Floats, pitch_rad: Floats, heel_rad: Floats) -> Floats:
        line = self._waterline(level_m, pitch_rad, heel_rad)
        if (place := self._line.dot(line)).max() < 1:
            return np.zeros((len(level_m), 10))
        layers = self._layers.take(self._rows(place), 0).reshape(_STATIONS, -1)
        sums = self._powers.dot(layers).reshape(3, -1, 10).transpose(0, 2, 1)
        both = sums[:2, :5] + line[0] * sums[:2, 5:] + line[1] * sums[1:, 5:]
        (volume, in_y, in_z, side, inertia), by_x = both[0], both[1]
        (area, area_x, area_xx), tan = sums[:, 5] / self._step_m, np.tan(heel_rad)
        return np.array(
            [
                *(volume - tan * side, by_x[0] - tan * by_x[3], in_y - tan * inertia),
                in_z + tan * tan / 2 * inertia,
                *(area, area_x, side, area_xx, by_x[3], inertia),
            ]
        ).T

    def _waterline(self, level_m: Floats, pitch_rad: Floats, heel_rad: Floats) -> Floats:
        """In layers: its height at x = 0, and its slope."""
        line = np.array([level_m, -np.sin(pitch_rad)])
        line /= np.cos(pitch_rad) * np.cos(heel_rad) * self._step_m
        line[0] += 1 - self._low_m / self._step_m
        return line

    def _rows(self, place: Floats) -> Ints:
        return np.minimum(np.maximum(place, 0.0), _LEVELS + 2).astype(np.intp) + self._first


def section_buoyancy(hull: Hull) -> SectionBuoyancy:
    return hull.derived(SectionBuoyancy)


def _across(edges: Floats, z_m: Floats) -> Floats:
    (y0, z0), (y1, z1) = edges.transpose(1, 2, 0)[..., None]
    edge, level = np.nonzero((z1 > z_m) != (z0 > z_m))
    y0, z0, y1, z1 = (each[edge, 0] for each in (y0, z0, y1, z1))
    y_m = y0 + (y1 - y0) * (z_m[level] - z0) / (z1 - z0)
    # An anticlockwise outline rises on its port side.
    terms = (np.sign(z1 - z0) * y_m**power / power for power in (1, 2, 3))
    return np.column_stack([np.bincount(level, each, len(z_m)) for each in terms])
