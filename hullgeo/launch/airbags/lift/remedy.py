"""Packing under the bags, as the remedy for a plan that fails in the lift alone."""

from hullgeo.launch.airbags.checks.assessment import Assessment
from hullgeo.launch.airbags.lift.raising import lift_checks
from hullgeo.launch.airbags.result import AirbagRemedy, AirbagResult
from hullgeo.launch.airbags.summary.layout_file import layout_keys


def packing_remedy(result: AirbagResult, assessment: Assessment) -> tuple[AirbagRemedy, ...]:
    packing_m = result.lift and result.lift.packing_needed_m
    of_lift = lift_checks(assessment.case, assessment.kinds, assessment.mechanics.lifted)
    failed = [check for check in (*result.checks, *assessment.physical_checks) if check.failed]
    if not packing_m or any(check not in of_lift for check in failed):
        return ()
    remedy = AirbagRemedy(
        kind="packing",
        text=f"Lay the bags on packing {packing_m:g} m high for the lift.",
        amount=packing_m,
        unit="m",
        change={"airbags": {**layout_keys(assessment), "packing_m": packing_m}},
    )
    return (remedy,)
