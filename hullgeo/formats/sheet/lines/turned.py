"""A drawing turned by right angles."""

from dataclasses import replace

import numpy as np

from hullgeo.formats.dxf import Drawing, Text
from hullgeo.formats.reuse import reused


def turned(drawing: Drawing, turn_deg: int) -> Drawing:
    """Anticlockwise, about the drawing's origin."""
    if not turn_deg:
        return drawing
    turn = np.linalg.matrix_power(np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]]), turn_deg // 90)

    def turned_text(text: Text) -> Text:
        angle_deg = (text.rotation_deg + turn_deg) % 360
        return replace(text, at=text.at @ turn, middle=text.middle @ turn, rotation_deg=angle_deg)

    curves, texts = reused(
        ("turned", drawing.curves, drawing.texts, turn_deg),
        lambda: (
            tuple(replace(curve, points=curve.points @ turn) for curve in drawing.curves),
            tuple(map(turned_text, drawing.texts)),
        ),
    )
    return replace(drawing, curves=curves, texts=texts)
