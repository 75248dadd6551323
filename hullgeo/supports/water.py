"""The buoyancy of one hull in many poses at once.

Each pose gives a row of ten integrals in ship axes: the immersed volume and its moments in x, y
and z; then the waterplane's area and its moments in x, y, x², xy and y².
"""

from collections.abc import Callable

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import section_edges

# From the water's level over the ship's origin, her pitch and her heel.
Buoyancy = Callable[[Floats, Floats, Floats], Floats]

_STATIONS = 48
_LEVELS = 200


def exact_buoyancy(hull: Hull) -> Buoyancy:
    """From the mesh, one pose after the other."""
    (aft_m, _, keel_m), (fore_m, _, _) = hull.low_m, hull.high_m

    def integrals(level_m: Floats, pitch_rad: Floats, heel_rad: Floats) -> Floats:
        sin, rows = np.sin(pitch_rad), np.zeros((len(level_m), 10))
        lowest_m = np.minimum(aft_m * sin, fore_m * sin) + keel_m * np.cos(pitch_rad)
        for row in np.flatnonzero(lowest_m - hull.beam_m * np.abs(heel_rad) < level_m):
            plane = WaterPlane(float(level_m[row]), float(pitch_rad[row]), float(heel_rad[row]))
            wet = hull.immersed(plane)
            volume, area, (x, y, _) = wet.volume_m3, wet.waterplane_area_m2, wet.flotation_m
            rows[row] = (
                volume,
                *(volume * each for each in wet.centre_m),
                *(area, area * x, area * y),
                wet.longitudinal_inertia_m4 + area * x * x,
                wet.product_inertia_m4 + area * x * y,
                wet.transverse_inertia_m4 + area * y * y,
            )
        return rows

    return integrals


class BonjeanTable:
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
        nodes = np.zeros((_STATIONS, _LEVELS + 3, 5))
        nodes[:, 1 : _LEVELS + 1, :3] = np.cumsum(layers * self._step_m, axis=1)
        nodes[:, _LEVELS + 1 :, :3] = nodes[:, _LEVELS, None, :3]
        nodes[:, 1 : _LEVELS + 1, 3:] = across[..., 1:]
        self._nodes = nodes[:, :-1].reshape(-1, 5)
        self._gains = np.diff(nodes, axis=1).reshape(-1, 5)
        self._first = np.arange(_STATIONS) * (_LEVELS + 2)
        self._powers = hull.length_m / _STATIONS * self.x_m ** np.arange(3)[:, None]
        self.side_m2 = (across[..., 0] > 1e-9).sum(axis=0) * self._step_m * self._powers[0, 0]
        self.levels_m = middles_m

    def sections(self, level_m: Floats, pitch_rad: Floats, heel_rad: Floats) -> Floats:
        """At each station: area, its moments in y and z, and ∫y dy, ∫y² dy and ∫dy."""
        draft_m = level_m[:, None] - self.x_m * np.sin(pitch_rad)[:, None]
        draft_m /= (np.cos(pitch_rad) * np.cos(heel_rad))[:, None]
        place = np.minimum(np.maximum((draft_m - self._low_m) / self._step_m, 0.0), _LEVELS + 1)
        layer = place.astype(np.intp)
        gain = self._gains.take(layer + self._first, axis=0)
        values = self._nodes.take(layer + self._first, axis=0) + gain * (place - layer)[..., None]
        breadth_m = gain[..., :1] * ((place > 0) / self._step_m)[..., None]
        return np.concatenate([values, breadth_m], axis=-1)

    def __call__(self, level_m: Floats, pitch_rad: Floats, heel_rad: Floats) -> Floats:
        sums = (self._powers @ self.sections(level_m, pitch_rad, heel_rad)).transpose(1, 2, 0)
        (volume, in_y, in_z, side, inertia, area), by_x, by_x2 = sums
        tan = np.tan(heel_rad)
        return np.array(
            [
                *(volume - tan * side, by_x[0] - tan * by_x[3], in_y - tan * inertia),
                in_z + tan**2 / 2 * inertia,
                *(area, by_x[5], side, by_x2[5], by_x[3], inertia),
            ]
        ).T


def bonjean_table(hull: Hull) -> BonjeanTable:
    return hull.derived(BonjeanTable)


def _across(edges: Floats, z_m: Floats) -> Floats:
    (y0, z0), (y1, z1) = edges.transpose(1, 2, 0)[..., None]
    # An anticlockwise outline rises on its port side.
    sign = (z1 > z_m).astype(float) - (z0 > z_m)
    y_m = y0 + (y1 - y0) * (z_m - z0) / np.where(z1 == z0, 1.0, z1 - z0)
    return np.stack([(sign * y_m**power).sum(axis=0) / power for power in (1, 2, 3)], axis=-1)
