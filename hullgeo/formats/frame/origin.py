"""Where a mesh's shape puts the baseline and the aft perpendicular."""

from collections.abc import Sequence

import numpy as np

from hullgeo.formats.frame.datums import KEYS, Clue, decided
from hullgeo.formats.frame.outline import Outline
from hullgeo.formats.inputs import Given
from hullgeo.geometry.datums import Datum

# The file's zero is the aft perpendicular if it lies within this share of the length of the
# stern. Stored centres of gravity are measured from that default, so it must not change.
_NEAR_STERN = 0.1
# A zero within this share of the length of the middle was meant to be amidships.
_NEAR_MIDDLE = 0.05
# A stern that reaches this share of the length past the waterline has an overhang.
_OVERHANG = 0.02
# The share of the depth at which an overhang is looked for, where no draught is given.
_LOW_WATERLINE = 0.45
# A keel that misses the file's zero by this share of the depth does so by the noise of meshing.
_NOISE = 5e-4
# A bar keel, or a plate of no thickness that the repair left out, is at most this share deep.
_SHALLOW = 0.1
# A bar keel is at most this share of the beam wide.
_BAR = 0.05
# A level keel keeps within this share of the depth between these shares of the length.
_LEVEL, _MIDDLE_BODY = 0.005, (0.3, 0.4, 0.6, 0.7)
# A zero further than this fraction of the height from the keel is no ship's baseline.
_BASE_OFF_KEEL = 0.1
# A keel this near to one design draught under the zero was measured from the waterline.
_AT_DRAUGHT = 0.01


def usual_aft(outline: Outline) -> float:
    """The x of the aft perpendicular by default: the file's zero, or else the stern."""
    return 0.0 if abs(outline.stern) <= _NEAR_STERN * outline.length else outline.stern


def aft_perpendicular_clue(outline: Outline, axis: str, step_m: float, given: Given) -> Clue:
    """outline: in metres. axis: the file's name for x. step_m: metres forward in a file unit."""
    x_m = usual_aft(outline)
    if not x_m:
        return Clue(0.0, f"the zero of {axis} in the file")
    value = x_m / step_m
    evidence = f"the stern, at the file's {axis} = {value:.6g}"
    if given.lpp_m:
        # The stem tells more than anything below, and `particulars` holds it against Lpp.
        return Clue(value, evidence)
    if abs(outline.bow) <= _NOISE * outline.length:
        # The file measures from the very bow, so its ends are its perpendiculars.
        return Clue(value, evidence)
    line = outline.waterline(outline.keel + (given.draft_m or _LOW_WATERLINE * outline.depth))
    overhang_m = line.aft - x_m if line else 0.0
    off_middle = abs(outline.stern + outline.bow) / 2 / outline.length
    doubt = None
    if overhang_m > _OVERHANG * outline.length:
        doubt = (
            "x is counted from the aft end of the hull, which overhangs the water by about "
            f"{overhang_m:.2f} m. With --lpp and --design-draft it can be measured."
        )
    elif _NOISE < off_middle < _NEAR_MIDDLE:
        doubt = (
            "x is counted from the aft end of the hull, but the file's zero seems to be amidships, "
            f"{-x_m:.2f} m from there. With --lpp it can be measured."
        )
    return Clue(value, evidence, doubt)


def baseline_clue(outline: Outline, drawn: Outline, axis: str, step_m: float) -> Clue:
    """outline: in metres. drawn: before its repair. step_m: metres up in a file unit."""
    keel_m, height_m = outline.keel, float(outline.mesh.extent[2])
    noise_m = _NOISE * height_m
    trimmed = noise_m < keel_m < _SHALLOW * height_m and abs(drawn.keel) <= noise_m
    at_zero = abs(keel_m) <= noise_m or trimmed
    value = 0.0 if at_zero else keel_m / step_m
    evidence = f"the keel at mid-length, at the file's {axis} = {value:.6g}"
    return Clue(value, evidence, None if at_zero else _keel_doubt(outline, noise_m, step_m))


def zero_as_baseline(
    keels_m: Sequence[float], height_m: float, draft_m: float | None, step_m: float
) -> Datum:
    """The baseline of a file whose heights count from one. keels_m: each section's lowest point.

    Boat tables put their zero under the keel, or on the design waterline.
    """
    key, lowest_m, usual_m = KEYS["baseline"], min(keels_m), float(np.median(keels_m))
    if draft_m and any(abs(z_m / draft_m + 1) <= _AT_DRAUGHT for z_m in (lowest_m, usual_m)):
        clue = Clue(-draft_m / step_m, "the keel, one design draught under the file's zero")
        return decided(key, guessed=clue, step_m=step_m)
    # A dome or a skeg may reach under the baseline, but not the whole keel.
    keel_m, doubt = lowest_m if lowest_m > 0 else min(usual_m, 0.0), None
    if abs(keel_m) > _BASE_OFF_KEEL * height_m:
        doubt = (
            f"The file's base lies {abs(keel_m):.3f} m {'under' if keel_m > 0 else 'above'} the "
            f"keel, and draughts count from it. The lowest point is at {lowest_m / step_m:.6g}."
        )
    return decided(key, read=Clue(0.0, "the zero of the file's heights", doubt), step_m=step_m)


def _keel_doubt(outline: Outline, noise_m: float, step_m: float) -> str | None:
    """A level keel is the baseline by custom, wherever the file's zero lies."""
    keel_m, lowest_m = outline.keel, float(outline.mesh.low[2])
    taken = "The keel at mid-length is taken"
    if abs(lowest_m) <= noise_m:
        return (
            f"{taken}, but the file's zero touches the lowest point of the hull, {keel_m:.3f} m "
            "lower. If draughts are measured from there, set 0."
        )
    if -_SHALLOW * outline.depth < keel_m < 0 and _is_bar(outline):
        return (
            f"{taken}, but it seems to be a bar keel, and the file's zero lies {-keel_m:.3f} m "
            "higher. If draughts are measured from there, set 0."
        )
    keels_m = [outline.section(share)[:, 2].min() for share in _MIDDLE_BODY]
    if keel_m - min(keels_m) > _LEVEL * outline.depth:
        return (
            f"{taken}, but the keel is not level: the hull reaches {keel_m - lowest_m:.3f} m "
            f"lower, at {lowest_m / step_m:.6g} in the file."
        )
    return None


def _is_bar(outline: Outline) -> bool:
    """True if the hull is narrow and wall-sided below the file's zero."""
    foot, head = (outline.waterline(share * outline.keel) for share in (0.9, 0.1))
    return bool(foot and head and head.breadth < min(_BAR * outline.breadth, 2 * foot.breadth))
