"""Lofts the placed sections with the sheet's other curves, and says how that was done."""

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed
from hullgeo.formats.sheet.datums import datums_of, with_profile_baseline, written_on
from hullgeo.formats.sheet.evidence import GIVE_STATIONS, Evidence, Placement
from hullgeo.formats.sheet.hull.deck_breaks import deck_breaks, with_steps
from hullgeo.formats.sheet.hull.ends import (
    ENDS,
    end_contours,
    has_transom,
    with_pointed_ends,
    with_transom,
    with_twin_ends,
)
from hullgeo.formats.sheet.hull.misfit import Comparison, compared
from hullgeo.formats.sheet.hull.missing_sections import FairingLines, missing_sections
from hullgeo.formats.sheet.hull.objections import Objections, check_hull_count, judge
from hullgeo.formats.sheet.hull.rakes import with_rakes
from hullgeo.formats.sheet.hull.shape_checks import (
    check_hanging_keels,
    check_keel,
    check_shape,
    uncut_domes,
)
from hullgeo.formats.sheet.hull.thinning import needed_stations
from hullgeo.formats.sheet.long_views.fairing_lines import PlanLines, buttocks_in, plan_lines
from hullgeo.formats.sheet.long_views.locating import Located, located
from hullgeo.formats.sheet.long_views.outline import (
    deck_heights,
    keel_line,
    sheer_of,
    waterline_ends,
)
from hullgeo.formats.sheet.polylines import segments_of
from hullgeo.formats.sheet.reading import Doubt, Marked, SheetReading
from hullgeo.formats.sheet.understood import reading_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull, Record
from hullgeo.geometry.loft import Profile, Station, loft

# New sections are kept if they take away at least this share of the misfit.
_IMPROVES = 0.1
# A section counts as extended if it started this fraction of the half-breadth off the centreline,
# or ended under this fraction of the deck's height.
_OFF_CENTRELINE = 0.01
_SHORT_OF_DECK = 0.97


@dataclass(frozen=True, eq=False)
class _Lofter:
    """All that shapes the hull but its sections."""

    body: BodyPlan
    placement: Placement
    lines: PlanLines
    ends: dict[int, Floats]
    contours: dict[int, Floats]
    side_view: Profile

    def lofted(self, stations: list[Station]) -> tuple[Hull, Comparison | None]:
        if self.body.tunnel:
            stations = with_twin_ends(stations, self.lines, self.placement.lpp_m)
        else:
            stations = with_transom(stations, self.ends[-1], self.contours.get(-1))
            stations = with_pointed_ends(stations, self.contours, self.placement)
        try:
            hull = loft(with_rakes(stations, self.contours.values()), self.side_view)
        except InputError as error:
            raise Doubt(f"the sections cannot be lofted: {error.cause}", GIVE_STATIONS) from None
        metres, body = self.placement.scale.metres, self.body
        return hull, compared(hull, self.lines, body.deck * metres, body.baseline.lift * metres)

    def faired(
        self, drawn: list[Station], profile: Located | None
    ) -> tuple[Hull, Comparison | None, list[str]]:
        """The loft, with more sections where the long views show it to be out; and notes."""
        stations, notes = drawn, []
        hull, comparison = self.lofted(drawn)
        if comparison and (added := self._missing(drawn, profile, comparison)):
            more = sorted([*drawn, *added], key=lambda station: station.x_m)
            fuller, second = self.lofted(more)
            if second and second.share_missed() < (1 - _IMPROVES) * comparison.share_missed():
                stations, hull, comparison = more, fuller, second
                notes.append(_added_note(added, drawn))
        breaks = deck_breaks(drawn, profile, self.body.deck * self.placement.scale.metres)
        stepped = with_steps(stations, breaks, hull)
        if stepped is not stations:
            hull, comparison = self.lofted(stepped)
        return hull, comparison, [*notes, *(step.note for step in breaks)]

    def _missing(
        self, stations: list[Station], profile: Located | None, comparison: Comparison
    ) -> list[Station]:
        if self.body.tunnel or not comparison.is_worth_fairing:
            return []
        metres, sheer = self.placement.scale.metres, self.side_view.sheer
        strokes = profile.strokes if profile else {}
        lines = FairingLines(
            self.lines,
            buttocks_in(strokes, metres, self.body, self.placement.placed),
            segments_of(list(self.side_view.outline)),
            segments_of([] if sheer is None else [sheer]),
        )
        return missing_sections(stations, lines, comparison)


def hull_from(evidence: Evidence, placement: Placement, source: str) -> Hull:
    placed, metres = placement.placed, placement.scale.metres
    verdict = Objections(is_told=evidence.hints.stations_m is not None)
    plan = located(evidence, placement, "plan")
    lines = plan_lines(plan.strokes, metres, evidence.body, placed) if plan else PlanLines()
    with verdict.unless_told():
        check_shape(evidence.body, placement, lines)
    check_hull_count(evidence, placement, plan, verdict)
    profile = located(evidence, placement, "profile")
    body = with_profile_baseline(evidence, profile)
    ends = {way: waterline_ends(lines, way) for way in ENDS}
    contours, notes, unknown = end_contours(profile, body, placement, ends)
    verdict.warnings += unknown
    outline = () if body.tunnel else (*contours.values(), *keel_line(profile, placed))
    with verdict.unless_told():
        check_keel(body, placement, outline)
        if profile:
            check_hanging_keels(body, placement, profile, has_waterlines=bool(lines.heights_m))
    verdict.warnings += uncut_domes(body, placement, outline)
    decks_m = deck_heights(profile, body, placed, metres)
    stations = [_station(body, *pair, metres) for pair in zip(placed, decks_m, strict=True)]
    side_view = Profile(
        outline,
        sheer_of(profile, placed, decks_m),
        has_transom(plan, body) if plan and lines.heights_m else None,
    )
    lofter = _Lofter(body, placement, lines, ends, contours, side_view)
    hull, comparison, added = lofter.faired(needed_stations(stations), profile)

    marks = [Marked("outline", profile.drawn(points)) for points in outline if profile]
    marks += [Marked("waterline", plan.drawn(plan.strokes[i])) for i in lines.heights_m if plan]
    reading = reading_of(source, evidence, placement, marks, (plan, profile), body.baseline.lift)
    reading = replace(reading, misfits=comparison.rows if comparison else ())
    try:
        judge(evidence, placement, reading, comparison, profile, verdict)
    except Doubt as doubt:
        doubt.reading = reading
        raise
    verdict.warnings += [] if body.tunnel else _unseen_ends(contours)
    record = Record(
        source=source,
        units=placement.scale.unit,
        repairs=(*_completed(body, placed, decks_m, metres), *hull.record.repairs),
        assumptions=(
            _found(body, reading),
            placement.scale.note,
            *placement.notes,
            *notes,
            *added,
            *hull.record.assumptions,
            *verdict.notes,
        ),
        warnings=(*placement.warnings, *verdict.warnings, *hull.record.warnings),
        reading=reading,
        datums=datums_of(evidence, body, placement, is_confirmed=bool(plan or profile)),
        written=written_on(evidence, body, metres),
        checks=tuple(verdict.checks),
    )
    hull = hull.moved(z_m=body.baseline.lift * metres) if body.baseline.lift else hull
    hull = hull.twinned(2 * body.twin_offset * metres) if body.twin_offset else hull
    return replace(hull, record=record, stated_lpp_m=placement.lpp_m)


def _unseen_ends(contours: dict[int, Floats]) -> list[str]:
    missing = " or ".join(name for way, name in ENDS.items() if way not in contours)
    return [f"No {missing} was found in a profile, so overhangs there are left out."] * bool(
        missing
    )


def _station(body: BodyPlan, station: Placed, deck_m: float, metres: float) -> Station:
    main, *others = (section.piece for section in station.sections)
    points = main.points * metres
    if body.on_side(main):
        below = points[: np.flatnonzero(points[:, 1] < deck_m - 1e-6)[-1] + 1]
        points = np.vstack([below, [points[-1, 0], deck_m]])
    return Station(station.at, [points, *(piece.points * metres for piece in others)])


def _added_note(added: list[Station], drawn: list[Station]) -> str:
    x_m = [station.x_m for station in drawn]
    bays = sorted({int(np.searchsorted(x_m, station.x_m)) for station in added})
    places = [
        f"aft of x = {x_m[0]:.2f} m"
        if bay == 0
        else f"forward of x = {x_m[-1]:.2f} m"
        if bay == len(x_m)
        else "between the stations"
        for bay in bays
    ]
    return (
        f"The waterlines, buttocks and profile gave {len(added)} more "
        f"section{'s' * (len(added) > 1)}, {' and '.join(dict.fromkeys(places))}."
    )


def _found(body: BodyPlan, reading: SheetReading) -> str:
    places = " and ".join(
        f"({view.centreline:.8g}, {view.baseline - body.baseline.lift:.8g})" for view in body.views
    )
    twin = " They are the two hulls of a catamaran, with no cross-deck." * bool(body.twin_offset)
    return (
        f"The body plan has {len(reading.stations)} sections, with centreline and baseline "
        f"meeting at {places}.{twin}"
    )


def _completed(
    body: BodyPlan, placed: tuple[Placed, ...], decks_m: Floats, metres: float
) -> list[str]:
    pieces = [station.piece for station in placed]
    reach = body.half_breadth
    counts = {
        "along the flat of bottom to the centreline": {
            p for p in pieces if p.points[0, 0] > _OFF_CENTRELINE * reach
        },
        "up the flat of side to the deck": {
            piece
            for piece, deck_m in zip(pieces, decks_m, strict=True)
            if body.on_side(piece) and piece.top * metres < _SHORT_OF_DECK * deck_m
        },
    }
    return [
        f"Extended {len(found)} section{'s' * (len(found) > 1)} {where}."
        for where, found in counts.items()
        if found
    ]
