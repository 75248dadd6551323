"""The warning that a result rests on faces which the hull's file did not have."""

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane

# A cap that the water only touches holds nothing out.
_WET_M = 1e-3


def cap_warnings(hull: Hull, *planes: WaterPlane) -> tuple[str, ...]:
    """One warning if any of these water planes puts an added cap under water, or else none."""
    corners = hull.derived(_cap_corners)
    if not len(corners):
        return ()
    for plane in planes:
        heights_m = corners @ plane.up - plane.level_m
        if heights_m.min() < -_WET_M:
            x_m, _, z_m = np.round(corners[heights_m.argmin()], 2) + 0.0
            heel_deg = np.degrees(plane.heel_rad)
            when = f" at {heel_deg:.0f}° of heel" if abs(heel_deg) >= 0.5 else ""
            return (
                f"A cap that was added to close an opening in the hull is under water{when}, near "
                f"x = {x_m:.2f} m, z = {z_m:.2f} m. The result is valid only if the ship is "
                "watertight there.",
            )
    return ()


def _cap_corners(hull: Hull) -> Floats:
    return hull.vertices[np.unique(hull.faces[hull.caps])]
