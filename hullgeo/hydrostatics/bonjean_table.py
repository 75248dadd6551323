"""Bonjean curves, and the displacement table of a waterline."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Result, internal
from hullgeo.errors import InputError, named
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.caps import cap_warnings
from hullgeo.geometry.cuts import tolerance_m
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import section_edges
from hullgeo.hydrostatics.bonjean import BonjeanCurves, bonjean_curves
from hullgeo.hydrostatics.drafts import round_drafts, round_step
from hullgeo.hydrostatics.integration import (
    BonjeanIntegration,
    bonjean_integration,
    immersed_span_m,
)
from hullgeo.hydrostatics.particulars import at_draft

_STATIONS = 21
_TABLE_DRAFTS = 16
_DRAWN_DRAFTS = 41
_FAIR_ERROR = 0.005


@dataclass(frozen=True, eq=False)
class DrawnCurve:
    """One station's area from its keel to its deck, and up to the waterline if there is one."""

    number: int
    x_m: float
    heights_m: Floats
    area_m2: Floats
    wet_area_m2: float | None


@dataclass(frozen=True, eq=False, kw_only=True)
class BonjeanTable(Result, BonjeanCurves):
    """Tables are [station][draught], for both sides; see `BonjeanCurves`.

    integration: the displacement table of the waterline from draft_aft_m to draft_fore_m.
    """

    draft_aft_m: float | None
    draft_fore_m: float | None
    integration: BonjeanIntegration | None
    drawn: tuple[DrawnCurve, ...] = internal()
    hull: Hull = internal()

    @property
    def area_scale_m2_m(self) -> float:
        """The area that a metre stands for where the curves are drawn on the profile."""
        greatest_m2 = max((float(curve.area_m2[-1]) for curve in self.drawn), default=0.0)
        return round_step((greatest_m2 or 1.0) / (self.hull.lpp_m / 10))


def tabulate_bonjean(
    hull: Hull,
    stations_m: Iterable[float] = (),
    drafts_m: Iterable[float] = (),
    *,
    waterline_m: tuple[float, float] | None = None,
    rule: str = "simpson",
    ordinates: int | None = None,
    design_m: float | None,
) -> BonjeanTable:
    """Default: 21 stations between the perpendiculars, and round draughts up to the deck.

    waterline_m: the draughts at the aft and fore perpendiculars. Default: the design draught.
    """
    stations = list(stations_m) or np.linspace(0, hull.lpp_m, _STATIONS).tolist()
    drafts = list(drafts_m) or round_drafts(hull, hull.depth_m, _TABLE_DRAFTS)
    curves = bonjean_curves(hull, stations, drafts)
    _require_below_deck(hull, max(drafts))
    place = "[ship] draft_m" if waterline_m is None else "the waterline's mean draught"
    waterline_m = waterline_m or ((design_m, design_m) if design_m else None)
    warnings: tuple[str, ...] = ()
    integration = None
    if waterline_m:
        with named(draft_m=place, trim_m="the waterline's trim"):
            integration = _integration(hull, *waterline_m, rule, ordinates)
        warnings += integration.warnings + cap_warnings(hull, integration.plane)
    elif ordinates or rule != "simpson":
        warnings += ("No waterline and no design draught are given, so nothing is integrated.",)
    return BonjeanTable(
        **vars(curves),
        draft_aft_m=waterline_m[0] if waterline_m else None,
        draft_fore_m=waterline_m[1] if waterline_m else None,
        integration=integration,
        drawn=tuple(
            filter(None, (_drawn(hull, *each, integration) for each in enumerate(stations)))
        ),
        hull=hull,
        warnings=warnings + _off_the_hull(hull, stations),
    )


def _integration(
    hull: Hull, aft_m: float, fore_m: float, rule: str, ordinates: int | None
) -> BonjeanIntegration:
    plane = at_draft(hull, (aft_m + fore_m) / 2, trim_m=aft_m - fore_m).plane
    wet_m, stations_m = immersed_span_m(hull, plane), (0.0, hull.lpp_m)
    on_stations, on_body = (
        bonjean_integration(hull, plane, rule=rule, ordinates=ordinates, span_m=span_m)
        for span_m in (stations_m, wet_m)
    )
    # The drawing's own stations are easier to follow, unless they miss an overhang or a transom.
    good = abs(on_stations.volume_error) <= max(_FAIR_ERROR, abs(on_body.volume_error))
    return on_stations if good else on_body


def _drawn(
    hull: Hull, number: int, x_m: float, integration: BonjeanIntegration | None
) -> DrawnCurve | None:
    z_m = section_edges(hull, x_m)[..., 1]
    if not z_m.size:
        return None
    heights = np.linspace(z_m.min(), z_m.max(), _DRAWN_DRAFTS)
    water = [integration.plane.draft_m(x_m)] if integration else []
    areas = bonjean_curves(hull, [x_m], [*heights, *water]).area_m2[0]
    return DrawnCurve(
        number, x_m, heights, areas[:_DRAWN_DRAFTS], float(areas[-1]) if water else None
    )


def _require_below_deck(hull: Hull, draft_m: float) -> None:
    if draft_m > hull.depth_m + tolerance_m(hull):
        raise InputError(
            f"draft_m = {draft_m:g}",
            f"this is above the deck, whose highest point is at {hull.depth_m:.3f} m",
            "Use a smaller draught, in metres, or check the hull's units and baseline.",
        )


def _off_the_hull(hull: Hull, stations_m: list[float]) -> tuple[str, ...]:
    (aft_m, *_), (fore_m, *_), near_m = hull.low_m, hull.high_m, tolerance_m(hull)
    off = [f"{x_m:g}" for x_m in stations_m if not aft_m - near_m <= x_m <= fore_m + near_m]
    if not off:
        return ()
    return (
        f"The hull runs from x = {aft_m:.3f} to {fore_m:.3f} m, so there is no section at "
        f"x = {', '.join(off)} m.",
    )
