"""Two lines plans in one drawing, such as a revision beside the one before it."""

from hullgeo.formats.sheet.body_plan.finding import likeness
from hullgeo.formats.sheet.body_plan.sections import BodyPlan
from hullgeo.formats.sheet.stations.scale import usual

# Of the first one's likeness: a second nest that is a whole body plan too.
_AS_LIKELY = 0.7
# Breadths within this ratio are drawn at one scale; within the second fraction they are the same.
_SAME_SCALE = 1.4
_SAME_SIZE = 0.001


def revision_first(bodies: list[BodyPlan], beam_m: float | None) -> list[BodyPlan]:
    """Of body plans that look alike, the one that has the given beam at a usual scale."""
    if not (bodies and beam_m):
        return bodies
    rivals = (bodies[0], *_rivals(bodies[0], bodies))
    first = next((body for body in rivals if usual(beam_m / body.breadths[0], None)), bodies[0])
    return [first, *(body for body in bodies if body is not first)]


def other_ships(body: BodyPlan, bodies: list[BodyPlan]) -> list[str]:
    """A warning for each other body plan that was passed over."""
    return [
        f"The drawing holds more than one body plan. The one at {_place(body)} was read, and a "
        f"different one at {_place(other)} was not. Give the window of the right one as "
        "[hull.sheet] body_plan."
        for other in _rivals(body, bodies)
    ]


def _rivals(body: BodyPlan, bodies: list[BodyPlan]) -> list[BodyPlan]:
    return [
        other
        for other in bodies
        if likeness(other.views) >= _AS_LIKELY * likeness(body.views)
        and 1 / _SAME_SCALE < other.half_breadth / body.half_breadth < _SAME_SCALE
        and 1 / _SAME_SCALE < other.height / body.height < _SAME_SCALE
        and other.views is not body.views
        and abs(_area(other) / _area(body) - 1) > _SAME_SIZE
    ]


def _area(body: BodyPlan) -> float:
    return sum(body.areas[section] for section in (*body.nest(0), *body.nest(1)))


def _place(body: BodyPlan) -> str:
    return f"({body.views[0].centreline:.6g}, {body.views[0].baseline:.6g})"
