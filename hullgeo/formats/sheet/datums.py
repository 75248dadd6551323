"""The five datums of a sheet, with their evidence, and the particulars written on it."""

from dataclasses import replace

import numpy as np

from hullgeo.formats.frame.datums import Clue, decided
from hullgeo.formats.sheet.body_plan.baseline import marked_baselines
from hullgeo.formats.sheet.body_plan.sections import BodyPlan
from hullgeo.formats.sheet.evidence import Evidence, Placement
from hullgeo.formats.sheet.lines.labels import particulars_in
from hullgeo.formats.sheet.lines.level_marks import named_design_waterline
from hullgeo.formats.sheet.long_views.locating import Located
from hullgeo.formats.sheet.stations.scale import usual
from hullgeo.geometry.datums import Datum, Datums, Particulars

_STATIONS = "[hull.sheet] stations_m"
# A line of the profile's grid runs along at least one of this many parts of the length, and lies no
# further under the keel than this fraction of the height.
_PARTS = 4
_UNDER_KEEL = 0.3


def with_profile_baseline(evidence: Evidence, profile: Located | None) -> BodyPlan:
    """The body plan with the marks that only the profile carries."""
    body = evidence.body
    if profile is None:
        return body
    view, linework, baseline = profile.view, evidence.linework, body.baseline
    y, start, end = linework.levels.T
    aft, fore = view.extent
    is_along = np.minimum(end, fore) - np.maximum(start, aft) > (fore - aft) / _PARTS
    up, height = (y - view.ruler.y) / view.ratio, body.height - body.keel
    rules = linework.levels[is_along & (up > body.keel - _UNDER_KEEL * height) & (up < body.height)]
    keel = view.ruler.y + body.keel * view.ratio
    is_open = not baseline.is_marked or baseline.rival is not None
    if is_open and (marks := marked_baselines(linework, rules, keel, height * view.ratio)):
        shift = (view.ruler.y - marks[0].y) / view.ratio
        clue = Clue(body.views[0].baseline - shift, f"{marks[0].evidence} in the profile")
        baseline = replace(baseline, clue=clue, is_marked=True, rival=None, shift=shift)
    if baseline.design_draft is None and (design := named_design_waterline(linework.texts, rules)):
        baseline = replace(baseline, design_draft=(design[0].y - view.ruler.y) / view.ratio)
    return body if baseline == body.baseline else replace(body, baseline=baseline)


def datums_of(
    evidence: Evidence, body: BodyPlan, placement: Placement, *, is_confirmed: bool
) -> Datums:
    """is_confirmed: a long view shows the sections at their stations."""
    given = Datum(None, "given", _STATIONS, _STATIONS)
    return Datums(
        scale=_scale(evidence, placement, is_confirmed),
        up=Datum("+y", "read", "the sections rise from their keel", "--up"),
        bow=placement.bow or given,
        baseline=_baseline(body, placement.scale.metres),
        aft_perpendicular=placement.aft_perpendicular or given,
    )


def _scale(evidence: Evidence, placement: Placement, is_confirmed: bool) -> Datum:
    scale = placement.scale
    is_sure = is_confirmed or scale.is_confirmed or scale.datum.basis != "guessed"
    if is_sure or scale.datum.doubt or evidence.options.scale or usual(scale.metres, None):
        return scale.datum
    doubt = (
        f"It comes from the beam alone, and 1:{scale.ratio:.4g} is an unusual scale. Check --beam, "
        "and that the widest section was found."
    )
    return replace(scale.datum, doubt=None if evidence.is_fitted_to_page else doubt)


def _baseline(body: BodyPlan, metres: float) -> Datum:
    found, clue = body.baseline, body.baseline.clue
    if found.rival is not None:
        apart_m = (found.rival - body.views[0].baseline) * metres
        why = (
            f"It was taken from {clue.evidence}, which is well above the hull's bottom"
            if found.is_marked
            else f"The sheet does not mark it, so {clue.evidence} was taken"
        )
        doubt = (
            f"{why}, at drawing y = {clue.value:.8g}. It could also lie {abs(apart_m):.2f} m "
            f"{'higher' if apart_m > 0 else 'lower'}, at y = {found.rival:.8g}."
        )
        clue = replace(clue, doubt=doubt)
    read, guessed = (clue, None) if found.is_marked else (None, clue)
    key = "[hull.sheet] baseline"
    return decided(key, given=found.given, read=read, guessed=guessed, step_m=metres)


def written_on(evidence: Evidence, body: BodyPlan, metres: float) -> Particulars:
    """The table of particulars, with the draught of the line labelled DWL if it states none."""
    written, draft = particulars_in(evidence.linework.texts), body.baseline.design_draft
    if written.draft_m is None and draft is not None:
        return replace(written, draft_m=round((draft + body.baseline.shift) * metres, 3))
    return written
