"""What is known of a sheet, and what comes of placing its sections."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.sheet.body_plan.sections import BodyPlan, Placed, narrows
from hullgeo.formats.sheet.inputs import SheetHints
from hullgeo.formats.sheet.lines.labels import Label, labels_in
from hullgeo.formats.sheet.lines.linework import Linework
from hullgeo.formats.sheet.long_views.matching import Match
from hullgeo.formats.sheet.long_views.views import Kind, LongView, Ruler, rulers_of, views_of
from hullgeo.formats.sheet.stations.labelled import Numbered, by_labels
from hullgeo.formats.sheet.stations.scale import Drawn, Scale, scale_of, stated_scale
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.datums import Datum

# The range of a station grid's length over Lpp. Its line may run on to the sheet's frame.
_GRID_LENGTHS = (0.9, 2.0)
GIVE_STATIONS = (
    "Give [hull.sheet] stations_m: the x of each curve in metres, aft to forward, with a pair "
    "[from, to] for the parallel middle body."
)

# Of Lpp: the range of the distance from the end section to a post.
_NEAREST_POST = 0.01
_FARTHEST_POST = 0.11


@dataclass(frozen=True, eq=False)
class Evidence:
    """All that is known of a sheet once its body plan is found."""

    linework: Linework
    body: BodyPlan
    options: HullFile
    hints: SheetHints
    given: Given
    header_units: str | None
    is_fitted_to_page: bool = False

    @cached_property
    def labels(self) -> list[Label]:
        return labels_in(self.linework.texts)

    @cached_property
    def grid_labels(self) -> list[Label]:
        """Without the AP and FP that name sections, in a body plan that lies over the profile."""
        return [label for label in self.labels if not (label.end and self.body.covers(label.text))]

    @cached_property
    def rulers(self) -> list[Ruler]:
        return [] if self.hints.body_plan_only else rulers_of(self.linework, self.body, 1.0)

    def rulers_at(self, ratio: float) -> list[Ruler]:
        """At another scale than the body plan's, only those that are as long as the ship."""
        if ratio == 1 or self.hints.body_plan_only:
            return self.rulers
        if ratio not in self._rulers:
            length = self.drawn_lpp(ratio)
            self._rulers[ratio] = [
                ruler
                for ruler in rulers_of(self.linework, self.body, ratio)
                if not length
                or _GRID_LENGTHS[0] < np.ptp(ruler.stations) / length < _GRID_LENGTHS[1]
            ]
        return self._rulers[ratio]

    @cached_property
    def _rulers(self) -> dict[float, list[Ruler]]:
        return {}

    @cached_property
    def numbered(self) -> Numbered | None:
        """The sections at the numbers written beside them."""
        return by_labels(self.body, self.labels, {})

    def views(self, kind: Kind, ratio: float) -> list[LongView]:
        if (kind, ratio) not in self._views:
            found = views_of(self.linework, self.body, self.rulers_at(ratio), kind, ratio)
            self._views[kind, ratio] = list(found)
        return self._views[kind, ratio]

    @cached_property
    def _views(self) -> dict[tuple[Kind, float], list[LongView]]:
        return {}

    @property
    def aft_half(self) -> int | None:
        """Which half of the body plan the hints call the aft body."""
        if len(self.body.views) == 2 and any(
            len(hint or ()) == 2 for hint in (self.hints.body_plan, self.hints.centreline)
        ):
            return 0
        return {"left": 0, "right": 1, None: None}[self.hints.aft_body]

    def scale(self, length: float | None, marked: bool, by_labels: float | None = None) -> Scale:
        body = self.body
        wet = tuple(body.breadths_at(body.waterlines).tolist())
        sizes = Drawn(body.breadths, length, marked, by_labels, body.breadth_afloat, wet)
        return scale_of(self.options, self.given, self.header_units, sizes)

    def drawn_lpp(self, ratio: float) -> float | None:
        """How long Lpp must be in a long view."""
        metres = stated_scale(self.options, self.given, self.header_units)
        if metres is None and self.given.beam_m:
            metres = self.given.beam_m / self.body.breadths[0]
        return self.given.lpp_m / metres * ratio if metres and self.given.lpp_m else None


@dataclass(frozen=True)
class Axis:
    """Ship x in a long view: metres = (drawing x - origin) × per_unit, which has the bow's sign."""

    origin: float
    per_unit: float

    def metres(self, x: Floats) -> Floats:
        return (x - self.origin) * self.per_unit

    def drawn(self, x_m: float) -> float:
        return self.origin + x_m / self.per_unit


@dataclass(frozen=True)
class Placement:
    """Stations in metres, aft to forward. match and axis: the long view that placed them.

    posts_m: given end stations that have no curve, being the centreline itself.
    bow, aft_perpendicular: how they were decided, unless by the given stations.
    is_pointed: the user named the curve of every station.
    is_disputed: the half-breadth plan puts the sections elsewhere than the given stations.
    """

    placed: tuple[Placed, ...]
    scale: Scale
    lpp_m: float | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    match: Match | None = None
    axis: Axis | None = None
    needs_proof: bool = False
    posts_m: tuple[float, ...] = ()
    bow: Datum | None = None
    aft_perpendicular: Datum | None = None
    is_pointed: bool = False
    is_disputed: bool = False

    def post_m(self, way: int) -> float | None:
        """The x of an upright stem (+1) or sternpost (-1), whose section is the bare centreline."""
        inward = self.placed[::-way]
        for x_m in self.posts_m:
            if way * (x_m - inward[0].at) > 0:
                return x_m
        if not self.lpp_m:
            return None
        x_m = self.lpp_m if way > 0 else 0.0
        is_short = _NEAREST_POST < way * (x_m - inward[0].at) / self.lpp_m < _FARTHEST_POST
        return x_m if is_short and narrows(inward) else None
