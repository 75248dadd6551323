"""Rules of thumb that the user sets aside, on the record."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import AfterValidator

from hullgeo.checks import Check
from hullgeo.inputs import Inputs, key

# Keys of the checks that are rules of thumb. Pressure, clearance, stability and strength are not.
WAIVABLE = ("bag_count", "min_spacing", "max_spacing", "even_spacing")


def _waivable(check: str) -> str:
    if check.strip() not in WAIVABLE:
        raise ValueError(
            "this is not the key of a rule of thumb, and pressure, clearance, stability and "
            f"strength cannot be waived. Use one of: {', '.join(WAIVABLE)}."
        )
    return check.strip()


def _stated(reason: str) -> str:
    if not reason.strip():
        raise ValueError("a waiver needs a reason. Say why the rule does not apply to this ship.")
    return reason.strip()


class Waiver(Inputs):
    """A rule of thumb that is set aside. The drawing and the report give the reason."""

    check: Annotated[str, AfterValidator(_waivable)] = key(
        ..., f"The check's key: one of {', '.join(WAIVABLE)}."
    )
    reason: Annotated[str, AfterValidator(_stated)] = key(..., "Why the rule is waived.")


def waived(checks: Iterable[Check], waivers: Sequence[Waiver]) -> tuple[Check, ...]:
    """The checks, with each waived one neither passing nor failing."""
    reasons = {waiver.check: waiver.reason for waiver in waivers}
    return tuple(
        replace(check, ok=None, waived=reasons[check.key]) if check.key in reasons else check
        for check in checks
    )
