"""The data from which the report's script draws a launch."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.drawing import colours
from hullgeo.drawing.phrases import printable, shown
from hullgeo.report.document import Frame, Playback
from hullgeo.report.json_object import as_data


def scene(playback: Playback) -> dict[str, Any]:
    """Lengths to the millimetre, and the readouts as text."""
    return as_data(
        {
            "outline": [_points(ring) for ring in playback.outline],
            "fittings": [_points(ring) for ring in playback.fittings],
            "ground": _points(playback.ground),
            "bed": _points(playback.bed),
            "water": playback.water_level_m,
            "gravity": playback.gravity_m,
            "rated": playback.rated_kpa,
            "facing": 1 if playback.bow_right else -1,
            "frames": [_frame(frame, playback) for frame in playback.frames],
            "colours": {
                name.lower(): getattr(colours, name)
                for name in ("INK", "BLUE", "BROWN", "ORANGE", "RED", "WATER", "GROUND", "HULL")
            },
        }
    )


def _points(points: ArrayLike) -> list[list[float]]:
    return np.asarray(points, dtype=float).reshape(-1, 2).round(3).tolist()


def _frame(frame: Frame, playback: Playback) -> dict[str, Any]:
    readouts = zip(frame.values, playback.readouts, strict=True)
    bags = [
        (
            bag.number,
            bag.x_m,
            bag.z_m,
            bag.diameter_m,
            bag.height_m,
            bag.pressure_kpa,
            bag.slope_rad,
        )
        for bag in frame.bags
    ]
    levels_m = frame.water_level_m, playback.water_level_m
    return {
        "tide": 0 if levels_m[0] is None else round(levels_m[0] - (levels_m[1] or 0.0), 3),
        "pose": [round(frame.x_m, 3), round(frame.z_m, 3), round(frame.pitch_rad, 5)],
        "phase": printable(frame.phase),
        "values": [shown(value, column.digits) for value, column in readouts],
        "bags": np.round(bags, 3).tolist(),
    }
