"""The checks of a dip over the seaward bag."""

from collections.abc import Iterator

from hullgeo.checks import Check, at_least, at_most
from hullgeo.launch.airbags.checks.conditions import REMARKS, Condition
from hullgeo.launch.airbags.checks.pressure import OVERLOAD_FACTOR
from hullgeo.launch.airbags.result import Sudden
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.launch.airbags.run.tipping import min_anti_tipping


def anti_tipping_check(run: Run) -> Iterator[Check]:
    """It has no limit, and only tells whether she dips."""
    if found := min_anti_tipping(run):
        name, source = (
            "Anti-tipping moment",
            "Moment about the seaward bag; below zero the ship tips",
        )
        where = f"{found[1]:.1f} m of travel"
        yield at_least("anti_tipping_moment", name, found[0], None, "t·m", source, where)


def lurch_checks(lurch: Sudden, rated_kpa: float, condition: Condition) -> Iterator[Check]:
    """None where she strikes and the run ends, as a clearance then fails."""
    if lurch.pressure_kpa is None:
        return
    source = "Undamped overshoot as a bag is lost"
    where = ", ".join(filter(None, (f"{lurch.travel_m:.1f} m of travel", REMARKS.get(condition))))
    name = "Clearance in the dip"
    yield at_least("clearance_in_dip", name, lurch.clearance_m, 0.0, "m", source, where)
    name, source = "Bag pressure in the dip", f"{source}; twice the rating"
    limit_kpa = OVERLOAD_FACTOR * rated_kpa
    yield at_most("bag_pressure_in_dip", name, lurch.pressure_kpa, limit_kpa, "kPa", source, where)
