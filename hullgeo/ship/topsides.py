"""Whether the openings and the windage of [stability] lie where a ship can have them.

A point in the wrong units, or measured from the wrong place, would pass every check unnoticed.
"""

from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.deck import deck_edges_m
from hullgeo.hydrostatics.inputs import Stability, Windage

# A superstructure that the hull file lacks may overhang by these fractions of length and beam.
_END_OVERHANG, _SIDE_OVERHANG = 0.05, 0.5
# The top of a funnel or a mast house, above the hull, in beams.
_HIGHEST_ABOVE = 2.0


def require_openings_on_ship(hull: Hull, stability: Stability) -> None:
    (aft_m, starboard_m, keel_m), (fore_m, port_m, top_m) = hull.low_m, hull.high_m
    end_m, side_m = _END_OVERHANG * hull.length_m, _SIDE_OVERHANG * hull.beam_m
    for x_m, y_m, z_m in stability.openings_m:
        if not (
            aft_m - end_m <= x_m <= fore_m + end_m
            and starboard_m - side_m <= y_m <= port_m + side_m
            and z_m <= top_m + _HIGHEST_ABOVE * hull.beam_m
        ):
            raise InputError(
                f"[stability] openings_m = [… [{x_m:g}, {y_m:g}, {z_m:g}] …]",
                f"this opening is not on the ship, whose hull runs from x = {aft_m:z.2f} to "
                f"{fore_m:z.2f} m, y = {starboard_m:z.2f} to {port_m:z.2f} m and z = {keel_m:z.2f} "
                f"to {top_m:z.2f} m",
                "Give it in metres: x forward of the aft perpendicular, y to port and z above the "
                "baseline.",
            )


def windage_warnings(hull: Hull, stability: Stability) -> tuple[str, ...]:
    if stability.windage is None or not len(edges_m := deck_edges_m(hull)):
        return ()
    return low_windage("[stability] windage", stability.windage, float(edges_m[:, 2].min()))


def low_windage(name: str, windage: Windage, deck_m: float) -> tuple[str, ...]:
    """A warning for an area above the deck whose centre is given below it."""
    if windage.z_m >= deck_m:
        return ()
    return (
        f"{name} has its centre at z_m = {windage.z_m:g}, below the deck at {deck_m:.2f} m, so the "
        "wind's moment may be too low. Measure z_m from the baseline, not from the deck or the "
        "water.",
    )
