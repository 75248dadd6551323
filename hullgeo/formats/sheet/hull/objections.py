"""Decides whether a reading stands, stands with a warning, or is refused."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np

from hullgeo.checks import Check, at_most
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.body_plan.twin_hulls import has_one_side
from hullgeo.formats.sheet.evidence import GIVE_STATIONS, Evidence, Placement
from hullgeo.formats.sheet.hull.misfit import REFUSED_PERCENT, WARNED_PERCENT, Comparison
from hullgeo.formats.sheet.hull.misfit_causes import misfit_doubt
from hullgeo.formats.sheet.long_views.locating import Located
from hullgeo.formats.sheet.long_views.views import OTHER_RATIOS
from hullgeo.formats.sheet.reading import Doubt, SheetReading, SureDoubt
from hullgeo.formats.sheet.stations.scale import usual

_SOURCE = "the lines plan"
# Of the distance between a demihull's centre and the ship's.
_ON_LINE = 0.005
# A view with more curves than this would have shown whether the sections are in their places.
_SHOWS_HULL = 3
# Of the half-breadth: the flat of bottom of a box section with a small bilge.
_SLAB = 0.85
# Of Lpp: a shorter hull lacks an end.
_SHORT_OF_LPP = 0.98
# Of the stations: among hundreds, so few curves are not missed.
_FEW_LEFT_OUT = 0.04


@dataclass
class Objections:
    """is_told: the user gave the stations, so a fault fails a check and is no refusal."""

    is_told: bool
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    @contextmanager
    def unless_told(self) -> Iterator[None]:
        try:
            yield
        except Doubt as doubt:
            if not self.is_told:
                raise
            self.warnings.append(
                f"Check stations_m against the picture that `inspect` draws: {doubt.cause}."
            )
            if doubt.is_fault and not self.checks:
                name = "Faults in the shape that stations_m gives"
                self.checks.append(at_most("sheet_shape", name, 1, 0, "", _SOURCE, doubt.cause))


def check_hull_count(
    evidence: Evidence, placement: Placement, plan: Located | None, verdict: Objections
) -> None:
    """Stops unless the sheet tells a catamaran from a ship whose two bodies stand side by side."""
    body, scale = evidence.body, placement.scale
    offset = body.twin_offset or body.line_between
    if body.twin_offset and has_one_side(body.views):
        _check_inner_sides(evidence, placement, verdict)
    if not offset or evidence.hints.twin_hulls is not None:
        return
    is_off_centre = plan is not None and _has_line_at(evidence, plan, offset)
    fits_beam = scale.is_confirmed or bool(placement.axis and verdict.is_told)
    if not plan and body.line_between and evidence.given.beam_m:
        fits_beam |= usual(scale.metres, evidence.options.units) is not None
    if body.twin_offset:
        is_sure = fits_beam if evidence.given.beam_m else is_off_centre
    else:
        is_sure = fits_beam or plan is not None
    if not is_sure:
        raise Doubt(
            "it is not clear whether the body plan shows one hull or the two of a catamaran",
            "Give [hull.sheet] twin_hulls = true or false.",
        )
    if is_off_centre and not body.twin_offset:
        verdict.warnings.append(
            f"The sheet shows a catamaran, {2 * offset * scale.metres:.3f} m from centre to "
            "centre. One demihull was read, as the beam is that of one. For both, give the beam "
            "over both; [hull.sheet] twin_hulls = false confirms one."
        )


def _check_inner_sides(evidence: Evidence, placement: Placement, verdict: Objections) -> None:
    """A demihull with a flat side is drawn like half of a symmetric one, of twice its volume."""
    cause = "the body plan shows only one side of each demihull"
    if not evidence.hints.twin_hulls:
        is_sure = placement.axis and evidence.given.beam_m
        raise (SureDoubt if is_sure else Doubt)(
            f"{cause}, so the other side may be flat or the same",
            "If each demihull is symmetric, give [hull.sheet] twin_hulls = true. A demihull with "
            "a flat side cannot be read from a lines plan: give a mesh of it.",
        )
    verdict.warnings.append(
        f"Each demihull was taken as symmetric, as twin_hulls says, but {cause}. If the other "
        "side is flat, the volume is twice too large: give a mesh."
    )


def _has_line_at(evidence: Evidence, plan: Located, offset: float) -> bool:
    """True where the plan has the ship's centreline this far from the waterlines' own."""
    y, start, end = evidence.linework.levels.T
    aft, fore = plan.view.extent
    is_long = np.minimum(end, fore) - np.maximum(start, aft) > (fore - aft) / 2
    off = np.abs(y[is_long] - plan.view.ruler.y) / plan.view.ratio
    return bool((np.abs(off / offset - 1) < _ON_LINE).any())


def judge(
    evidence: Evidence,
    placement: Placement,
    reading: SheetReading,
    comparison: Comparison | None,
    profile: Located | None,
    verdict: Objections,
) -> None:
    """Adds what the long views show to the verdict. Stops where they leave a doubt.

    One sign of a misreading is a warning, but two together are a refusal.
    """
    unplaced = sum(mark.role == "unplaced" for mark in reading.marks)
    if unplaced:
        is_proven = comparison is not None and comparison.percent <= WARNED_PERCENT
        (verdict.notes if is_proven else verdict.warnings).append(
            f"Curves of the body plan that do not fit any station were left out ({unplaced}); "
            "`inspect` shows them in red."
        )
    if comparison:
        _judge_misfit(evidence.body, placement.placed, comparison, verdict)
        if unplaced > _FEW_LEFT_OUT * len(reading.stations) and not verdict.is_told:
            _check_left_out(evidence.body, placement, comparison)
        return
    if placement.is_disputed:
        with verdict.unless_told():
            raise Doubt("the half-breadth plan shows the sections at other stations", GIVE_STATIONS)
    is_weak = (placement.needs_proof and not profile) or bool(placement.scale.datum.doubt)
    is_unproven = is_weak and _has_unread_curves(evidence, profile)
    if not verdict.is_told and (is_unproven or unplaced > 1):
        raise Doubt(
            "the sections that were found do not agree with the sheet's other curves",
            GIVE_STATIONS,
            final=not is_unproven,
        )
    if not (evidence.hints.body_plan_only or (profile and _is_slab(evidence.body, placement))):
        verdict.warnings.append(
            "No half-breadth plan that agrees with the sections was found, so the hull is not "
            "checked against the sheet's waterlines."
        )


def _judge_misfit(
    body: BodyPlan, placed: tuple[Placed, ...], comparison: Comparison, verdict: Objections
) -> None:
    text, percent = comparison.text, comparison.percent
    if percent > REFUSED_PERCENT:
        if not verdict.is_told:
            raise misfit_doubt(body, placed, comparison)
        name = "Misfit of the hull to the sheet's waterlines"
        verdict.checks.append(at_most("sheet_misfit", name, percent, REFUSED_PERCENT, "%", _SOURCE))
    said = verdict.warnings if percent > WARNED_PERCENT else verdict.notes
    said.append(f"{text[0].upper()}{text[1:]}.")
    if warning := comparison.topside_warning:
        verdict.warnings.append(warning)


def _check_left_out(body: BodyPlan, placement: Placement, comparison: Comparison) -> None:
    """Stops where the curves that have no station seem to be missing from the hull."""
    if comparison.percent > WARNED_PERCENT:
        raise misfit_doubt(body, placement.placed, comparison)
    length_m = float(np.ptp(comparison.x_m))
    if placement.lpp_m and length_m < _SHORT_OF_LPP * placement.lpp_m:
        raise Doubt(
            "some curves of the body plan fit no station, and without them the hull is only "
            f"{length_m:.2f} m long, for an Lpp of {placement.lpp_m:g} m",
            f"Check --lpp. {GIVE_STATIONS}",
        )


def _is_slab(body: BodyPlan, placement: Placement) -> bool:
    """True for a barge of full beam from end to end, whose profile shows all of its shape."""
    pieces = [station.piece for station in placement.placed]
    return all(body.on_side(piece) and piece.flat > _SLAB * piece.reach for piece in pieces)


def _has_unread_curves(evidence: Evidence, profile: Located | None) -> bool:
    """True where the sheet has a long view, at any scale, that the sections do not explain."""
    read = set(profile.strokes if profile else ())
    return any(
        len(view.strokes.keys() - read) > _SHOWS_HULL
        for ratio in (1.0, *OTHER_RATIOS)
        for view in (*evidence.views("plan", ratio), *evidence.views("profile", ratio))
    )
