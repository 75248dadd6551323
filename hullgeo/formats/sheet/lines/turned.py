"""A drawing turned by right angles."""

from dataclasses import replace

import numpy as np

from hullgeo.formats.dxf import Drawing
from hullgeo.formats.reuse import reused


def turned(drawing: Drawing, turn_deg: int) -> Drawing:
    """Anticlockwise, about the drawing's origin."""
    if not turn_deg:
        return drawing
    turn = np.linalg.matrix_power(np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]]), turn_deg // 90)
    curves, texts = reused(
        ("turned", drawing.curves, drawing.texts, turn_deg),
        lambda: (
            tuple(replace(curve, points=curve.points @ turn) for curve in drawing.curves),
            tuple(replace(t, at=t.at @ turn, middle=t.middle @ turn) for t in drawing.texts),
        ),
    )
    return replace(drawing, curves=curves, texts=texts)
