"""Turns sections at their drawing x into metres from the aft perpendicular, bow forward."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.formats.frame.datums import Clue, decided
from hullgeo.formats.sheet.body_plan.sections import Placed
from hullgeo.formats.sheet.evidence import Axis, Evidence, Placement
from hullgeo.formats.sheet.long_views.views import LongView, Ruler
from hullgeo.formats.sheet.pointed import with_perpendiculars
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.formats.sheet.stations.bow import bow_against_mark, bow_clue
from hullgeo.formats.sheet.stations.measures import STATION_COUNTS, Figures, scale_by_labels
from hullgeo.formats.sheet.stations.perpendiculars import (
    Ends,
    Numbering,
    numbering_of,
    perpendiculars,
    with_own_lines,
)
from hullgeo.formats.sheet.stations.scale import Scale, usual
from hullgeo.geometry.datums import Datum

# Shares of the hull's length: an aft perpendicular lies this near to the stern; and stations that
# are this nearly Lpp apart can be the perpendiculars.
_NEAR_STERN = 0.12
_NEARLY_LPP = 0.01
_ON_STATION = 0.001
# Of Lpp: what rounding it to a tenth of a metre leaves on a small boat.
_ROUNDED_LPP = 0.005
# Of the stations' spacing: a line is no nearer than this to Lpp by chance.
_OF_PITCH = 0.05
# Frames count from the aft perpendicular, though none need lie on the fore one. Their spacing is
# under the first, and within the last fraction of a whole multiple of 10 mm, 25 mm or an inch.
_WIDEST_FRAMES_M = 1.25
_SPACINGS_M = (0.01, 0.025, 0.0254)
_ROUND_SPACING = 0.03
# The range of the hull's length over Lpp, where no perpendiculars give the scale: at a customary
# scale, and at any other.
_AT_USUAL_SCALE = (0.85, 1.2)
_AT_ANY_SCALE = (0.97, 1.17)
# Of a view's length: what usually overhangs each perpendicular.
_OVERHANG = 0.04


@dataclass(frozen=True, eq=False)
class Grid:
    """A station grid with its labels. ratio: its scale over the body plan's. view: if known."""

    ruler: Ruler
    numbering: Numbering
    ratio: float = 1.0
    view: LongView | None = None

    @property
    def plan(self) -> LongView | None:
        return self.view if self.view and self.view.kind == "plan" else None

    def extent(self, placed: tuple[Placed, ...]) -> tuple[float, float]:
        """The drawing x of the hull's ends; the sections may stop well short of them."""
        left, right = placed[0].at, placed[-1].at
        if self.view is None:
            return left, right
        stations = self.ruler.stations
        shown = stations[(stations >= self.view.extent[0]) & (stations <= self.view.extent[1])]
        overhang = _OVERHANG * (self.view.extent[1] - self.view.extent[0])
        left = min(shown.min(initial=left), self.view.extent[0] + overhang)
        return left, max(shown.max(initial=right), self.view.extent[1] - overhang)


def grid_of(evidence: Evidence, ruler: Ruler, view: LongView | None = None) -> Grid:
    ratio = view.ratio if view else 1.0
    reach, uprights = evidence.body.half_breadth * ratio, evidence.linework.uprights
    numbering = numbering_of(ruler, evidence.grid_labels, reach, uprights)
    numbering = with_own_lines(numbering, ruler, evidence.grid_labels, uprights)
    return Grid(ruler, with_perpendiculars(numbering, evidence), ratio, view)


def on_grid(evidence: Evidence, grid: Grid, placed: tuple[Placed, ...], how: str) -> Placement:
    grid = _without_misread_mark(evidence, grid, placed)
    given, extent = evidence.given, grid.extent(placed)
    bow = bow_of(evidence, grid, placed)
    way, span = 1 if bow.value == "right" else -1, extent[1] - extent[0]
    by_labels = scale_by_station_labels(evidence, grid, placed)
    numbering = replace(grid.numbering, step=None) if by_labels else grid.numbering
    lpp = given.lpp_m / by_labels * grid.ratio if given.lpp_m and by_labels else None
    ends = perpendiculars(
        grid.ruler.stations, extent, numbering, lpp or evidence.drawn_lpp(grid.ratio)
    )
    length = (ends.right - ends.left) / grid.ratio if ends else None
    scale, ends = _scale_on(evidence, grid, ends, span, by_labels)
    per_unit = scale.metres / grid.ratio
    clue, is_read = _aft_perpendicular(grid, extent, ends, way, lpp, bool(by_labels))
    if clue is None:
        drawn_lpp = given.lpp_m / per_unit if given.lpp_m else None
        clue = _at_stern(extent[::way], placed[::way][0].at, drawn_lpp)
    if given.lpp_m and not (by_labels or clue.doubt):
        clue = _held_against_lpp(clue, grid, way * per_unit, given.lpp_m)
    aft = decided(
        "--aft-perpendicular",
        given=evidence.options.aft_perpendicular,
        read=clue if is_read else None,
        guessed=clue,
        step_m=way * per_unit,
    )
    axis = Axis(float(aft.value or 0.0), way * per_unit)
    stations = [
        replace(s, at=round((s.at - axis.origin) * axis.per_unit, 6) + 0.0) for s in placed[::way]
    ]
    note = (
        f"The bow is to the {bow.value} (by {bow.evidence}), and the aft perpendicular at drawing "
        f"x = {axis.origin:.8g}."
    )
    is_known = ends and length and (ends.marked or not by_labels)
    lpp_m = given.lpp_m or ((length or 0.0) * scale.metres if is_known else None)
    return Placement(
        tuple(stations), scale, lpp_m, (how, note), axis=axis, bow=bow, aft_perpendicular=aft
    )


def _without_misread_mark(evidence: Evidence, grid: Grid, placed: tuple[Placed, ...]) -> Grid:
    """Leaves out a lone AP or FP that both the stations' numbers and the hull's shape deny."""
    way = bow_against_mark(evidence.body, placed, grid.numbering, grid.plan)
    if way * (grid.numbering.step or 0) <= 0 or evidence.hints.fore_perpendicular is not None:
        return grid
    return replace(grid, numbering=replace(grid.numbering, ends={}))


def _scale_on(
    evidence: Evidence, grid: Grid, ends: Ends | None, span: float, by_labels: float | None
) -> tuple[Scale, Ends | None]:
    """The scale, and the perpendiculars unless they are not Lpp apart at that scale."""
    given = evidence.given
    length = (ends.right - ends.left) / grid.ratio if ends else None
    # In a dense grid some pair of stations is always about Lpp apart, which proves nothing.
    is_telling = ends and (ends.sure or not given.beam_m)
    scale = evidence.scale(length if is_telling else None, bool(ends and ends.marked), by_labels)
    per_unit = scale.metres / grid.ratio
    if ends and length and given.lpp_m and not ends.marked:
        ends = ends if abs(length * scale.metres / given.lpp_m - 1) < _NEARLY_LPP else None
    if not (ends and is_telling) and scale.datum.basis == "guessed":
        scale = _held_against_length(evidence, scale, span * per_unit, ends)
    return scale, ends


def scale_by_station_labels(
    evidence: Evidence, grid: Grid, placed: tuple[Placed, ...]
) -> float | None:
    numbering, (left, right) = grid.numbering, grid.extent(placed)
    if not numbering.step:
        return None
    step, span = abs(numbering.step) / grid.ratio, (right - left) / grid.ratio
    figures = Figures(step, span, evidence.body.breadths, numbering.as_lengths)
    metres, lpp_m = scale_by_labels(figures, evidence.given), evidence.given.lpp_m
    if metres and lpp_m and len(numbering.ends) == 2 and not numbering.as_lengths:
        # Plain figures may give the beam by chance, but not the marked Lpp too.
        length_m = abs(numbering.ends["fore"] - numbering.ends["aft"]) / grid.ratio * metres
        return metres if abs(length_m / lpp_m - 1) < _NEARLY_LPP else None
    return metres


def bow_of(evidence: Evidence, grid: Grid, placed: tuple[Placed, ...]) -> Datum:
    hint, key = evidence.hints.bow, "[hull.sheet] bow"
    numbering = _without_misread_mark(evidence, grid, placed).numbering
    clue, is_read = bow_clue(evidence.body, placed, numbering, evidence.aft_half, grid.plan)
    if clue.value is None and hint is None:
        raise Doubt(
            "it is not clear which end of the profile is the bow",
            'Give [hull.sheet] bow = "right" or "left".',
        )
    return decided(key, given=hint, read=clue if is_read else None, guessed=clue)


def _held_against_length(
    evidence: Evidence, scale: Scale, span_m: float, ends: Ends | None
) -> Scale:
    """With no perpendiculars to measure, the hull must at least be about Lpp long."""
    lpp_m = evidence.given.lpp_m
    if not lpp_m:
        return scale
    is_usual = usual(scale.metres, evidence.options.units) is not None
    shortest, longest = _AT_USUAL_SCALE if is_usual else _AT_ANY_SCALE
    if not shortest < span_m / lpp_m < longest:
        raise Doubt(
            f"no two stations lie Lpp = {lpp_m:g} m apart: at the scale that the beam gives, the "
            f"sections span {span_m:.2f} m",
            "Check --lpp and --beam. If they are right, give the drawing's --units and --scale.",
        )
    if is_usual or ends:
        return scale
    doubt = (
        "It comes from the beam alone, taken to the widest point of the body plan. The sections "
        f"then span {span_m:.2f} m, for an Lpp of {lpp_m:g} m."
    )
    return replace(scale, datum=replace(scale.datum, doubt=doubt))


def _aft_perpendicular(
    grid: Grid,
    extent: tuple[float, float],
    ends: Ends | None,
    way: int,
    lpp: float | None,
    is_measured: bool,
) -> tuple[Clue | None, bool]:
    """Where it is, and whether the sheet says so. lpp: as drawn, if the labels are lengths."""
    stern, span = extent[::way][0], extent[1] - extent[0]
    zero, marks = grid.numbering.zero_x, grid.numbering.ends

    def is_aft(x: float) -> bool:
        return abs(x - stern) < _NEAR_STERN * span

    if "aft" in marks:
        return Clue(marks["aft"], "the station labelled AP"), True
    if zero is not None and is_aft(zero) and (is_measured or not (ends and ends.marked)):
        # A design program counts from the model's origin, which need not be a perpendicular.
        fore = zero + way * (lpp or 0.0)
        rounding = min(_ROUNDED_LPP * span, _OF_PITCH * np.median(np.diff(grid.ruler.stations)))
        near = max(_ON_STATION * span, rounding)
        is_read = not lpp or np.abs(grid.ruler.stations - fore).min() < near
        return Clue(_on_station(zero, grid), "the zero of the stations' labels"), bool(is_read)
    if zero is not None and lpp:
        for share, name in ((0.5, "half of Lpp"), (1.0, "Lpp")):
            if is_aft(zero - way * share * lpp):
                return _guess(zero - way * share * lpp, f"the point {name} aft of the labels' zero")
    if ends:
        return _by_ends(ends, way)
    return _guess(0.0, "the drawing's zero") if is_aft(0.0) else (None, False)


def _at_stern(extent: tuple[float, ...], section: float, lpp: float | None) -> Clue:
    """The aftmost line may be the transom; the aftmost section then lies Lpp from the bow."""
    stern, bow = extent
    if lpp and abs(abs(bow - section) - lpp) < abs(abs(bow - stern) - lpp):
        return _guess(section, "the aftmost section")[0]
    return _guess(stern, "the aftmost station")[0]


def _by_ends(ends: Ends, way: int) -> tuple[Clue, bool]:
    x = ends.left if way > 0 else ends.right
    if not ends.sure:
        return _guess(x, "one of several stations that lie Lpp from another")
    evidence = "the first of the numbered stations" if ends.marked else "a grid of tenths of Lpp"
    return Clue(x, evidence), ends.marked


def _guess(x: float, evidence: str) -> tuple[Clue, bool]:
    doubt = f"The sheet does not mark it, so {evidence} was taken, at drawing x = {x:.8g}."
    return Clue(float(x), evidence, doubt), False


def _held_against_lpp(clue: Clue, grid: Grid, per_unit: float, lpp_m: float) -> Clue:
    """In doubt where the stations divide another length than Lpp, as a design program's may."""
    numbering, at = grid.numbering, float(clue.value or 0.0)
    if "aft" in numbering.ends or not numbering.step:
        return clue
    step_m = abs(numbering.step * per_unit)
    lines_m = (np.append(grid.ruler.stations, [*numbering.ends.values()]) - at) * per_unit
    miss_m = min(np.abs(lines_m - lpp_m).min(), *(abs(n * step_m - lpp_m) for n in STATION_COUNTS))
    is_frames = step_m < _WIDEST_FRAMES_M and any(
        abs(step_m / unit_m - round(step_m / unit_m)) < _ROUND_SPACING for unit_m in _SPACINGS_M
    )
    if is_frames or miss_m < _ROUNDED_LPP * lpp_m:
        return clue
    doubt = (
        f"The sheet does not mark it, so {clue.evidence} was taken, at drawing x = {at:.8g}. But "
        f"the stations are {step_m:.3f} m apart and none lies Lpp from there, so they may divide "
        "the overall length."
    )
    return replace(clue, doubt=doubt)


def _on_station(x: float, grid: Grid) -> float:
    """A place that was worked out from rounded labels, moved on to the line that it means."""
    stations = grid.ruler.stations
    nearest = float(stations[np.abs(stations - x).argmin()])
    near = _ON_STATION * float(np.ptp(stations))
    return nearest if abs(nearest - x) < near else round(x / near, 3) * near + 0.0
