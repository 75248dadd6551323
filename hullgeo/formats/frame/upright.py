"""Which way is up, for a whole hull with x along it and z vertical."""

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.frame.views import Views

# A face leans if its normal rises or falls by more than this.
_LEANING = 0.15
# The share of leaning faces that meshing alone can give.
_LEAN_NOISE = 0.02
# Lean one way this many times that of the other way is likely, and is beyond doubt.
_LIKELY_LEAN, _CLEAR_LEAN = 2.0, 4.0
# Tumblehome up to these multiples of the flare is no sign: in general, and for a body whose top
# and bottom add up to this share of its height below the file's zero.
_UPRIGHT_LEAN, _SUNK_LEAN, _SUNK = 1.5, 0.5, 0.2
# This share of faces that lean in is a deckhouse's or a bulb's.
_SLIGHT_LEAN = 0.05
# A keel within this share of the depth of the file's zero was drawn from it.
_NEAR_ZERO = 0.25
# A plan that keeps this much of its breadth this near to both ends is a prism's.
_PRISM, _NEAR_END = 0.9, 0.02
# A barge's rakes make more than the first fraction of its ends lean, and its bilges less than the
# second of its sides.
_RAKED, _WALL_SIDED = 0.2, 0.4


def up_clue(views: Views, axis: str) -> Clue:
    """A hull's sides and ends lean out as they rise. axis: the file's name for z."""
    mesh = views.mesh
    rises = [views.along(view).outward()[:, 2] for view in (0, 1)]
    outward, inward = (
        [float(np.mean(sign * rise > _LEANING)) if len(rise) else 0.0 for rise in rises]
        for sign in (-1, 1)
    )
    flare, tumblehome = sum(outward) / 2, sum(inward) / 2
    # A body that is round above and below raises doubt only if it lies mostly under zero.
    sunk = mesh.high[2] + mesh.low[2] < -_SUNK * mesh.extent[2]
    if tumblehome <= (_SUNK_LEAN if sunk else _UPRIGHT_LEAN) * flare + _LEAN_NOISE:
        flared = flare > tumblehome + _LEAN_NOISE
        why = "the hull widens toward" if flared else "nothing in the shape contradicts"
        return Clue(f"+{axis}", f"{why} +{axis}")
    # A prism with sloping sides may well be a caisson, and the right way up.
    shaped = views.plan_breadths([_NEAR_END, 1 - _NEAR_END]).min() < _PRISM
    is_barge = inward[0] > _RAKED and inward[1] < _WALL_SIDED
    keel_at_zero = abs(mesh.high[2]) <= _NEAR_ZERO * mesh.extent[2]
    keel_is_zero = abs(mesh.high[2]) <= _LEAN_NOISE * mesh.extent[2]
    lean = (tumblehome - _SLIGHT_LEAN) / max(flare, 1e-9)
    if lean > _LIKELY_LEAN and (shaped or keel_at_zero or is_barge):
        telling = shaped or keel_is_zero or is_barge
        sure = (shaped and keel_at_zero) or (lean > _CLEAR_LEAN and telling)
        doubt = f"By its shape, the hull is taken to lie upside down in the file: --up=-{axis}."
        return Clue(f"-{axis}", f"the hull widens toward -{axis}", None if sure else doubt)
    doubt = f"The hull narrows toward +{axis}, so it may lie upside down: --up=-{axis}."
    return Clue(f"+{axis}", f"files usually have +{axis} up", doubt)
