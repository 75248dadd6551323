"""Says why a lofted hull misses the sheet's waterlines, from where it misses them."""

from itertools import pairwise

import numpy as np

from hullgeo.formats.sheet.body_plan.overlaid import is_overlaid
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.hull.misfit import Comparison
from hullgeo.formats.sheet.reading import GIVE_BOTH_BODIES, Doubt

# Of the whole misfit: with this much beyond the last section, that end is the cause.
_AT_END = 0.4
# Of the length: an end without sections, and one so long that its whole body must be missing.
_BARE_END = 0.04
_BARE_BODY = 0.25
# Of the half-breadth: the usual miss of a section that stands at a wrong station.
_MISPLACED = 0.01
_MAX_NAMED = 4
_TAKE = (
    "If the body plan has a section there that is grey or red in the picture, give a point on it "
    "in [hull.sheet] take, or repair it with join. If it has none, draw one."
)


def misfit_doubt(body: BodyPlan, placed: tuple[Placed, ...], comparison: Comparison) -> Doubt:
    cause, remedy = (
        _bare_end(body, placed, comparison)
        or _misplaced(placed, comparison)
        or _worst_bay(placed, comparison)
    )
    return Doubt(f"{cause}: {comparison.text}", remedy)


def _bare_end(
    body: BodyPlan, placed: tuple[Placed, ...], comparison: Comparison
) -> tuple[str, str] | None:
    x_m, is_one_body = comparison.x_m, is_overlaid(body) or not (body.nest(0) and body.nest(1))
    for name, word, last_m, end_m in (
        ("aft", "aft", placed[0].at, min(x_m[0], placed[0].at)),
        ("fore", "forward", placed[-1].at, max(x_m[-1], placed[-1].at)),
    ):
        bare = abs(end_m - last_m) / np.ptp(x_m)
        missed = comparison.share_missed(*sorted((last_m, end_m)))
        if bare < _BARE_END or missed < _AT_END * comparison.share_missed():
            continue
        if is_one_body or bare > _BARE_BODY:
            return f"the {name} body was not found in the body plan", GIVE_BOTH_BODIES
        return (
            f"no section was found {word} of x = {last_m:.2f} m, and the waterlines alone do not "
            "give the shape there",
            _TAKE,
        )
    return None


def _misplaced(placed: tuple[Placed, ...], comparison: Comparison) -> tuple[str, str] | None:
    # At the end stations a hair along the ship makes the whole breadth.
    at = np.array([station.at for station in placed[1:-1]])
    strips = np.abs(comparison.x_m[:, None] - at).argmin(axis=0)
    miss = np.median(np.abs(comparison.lofted - comparison.drawn)[:, strips], axis=0)
    wrong = at[miss > _MISPLACED * comparison.drawn.max()]
    if not len(wrong):
        return None
    places = ", ".join(f"{x_m:.2f}" for x_m in wrong[:_MAX_NAMED])
    more = f" and {len(wrong) - _MAX_NAMED} more stations" * (len(wrong) > _MAX_NAMED)
    return (
        f"the body plan and the half-breadth plan disagree at x = {places} m{more}",
        "Look at those sections in the picture. If one is not a section, give a point on it in "
        "[hull.sheet] ignore; if it is misnumbered, give stations_m. If one view was changed "
        "without the other, correct the drawing.",
    )


def _worst_bay(placed: tuple[Placed, ...], comparison: Comparison) -> tuple[str, str]:
    at = [station.at for station in placed]
    bays = pairwise(np.unique([comparison.x_m[0], *at, comparison.x_m[-1]]).tolist())
    aft_m, fore_m = max(bays, key=lambda bay: comparison.share_missed(*bay))
    return (
        f"between x = {aft_m:.2f} and {fore_m:.2f} m the waterlines show a shape that no section "
        "shows, such as the end of a skeg",
        _TAKE,
    )
