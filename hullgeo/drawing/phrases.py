"""Numbers and checks in words, the same on the terminal, the drawing and the report."""

import math
import unicodedata
from collections.abc import Sequence

from hullgeo.checks import Check
from hullgeo.geometry.hull import Hull

Cell = str | float | bool | None

NO_VALUE = "–"


def printable(text: str) -> str:
    """The text on one line, without the control codes that break a terminal, XML or DXF."""
    if text.isprintable():
        return text
    unfit = ("Cc", "Cs", "Zl", "Zp")
    return "".join(
        " " if unicodedata.category(char) in unfit or char in "\ufffe\uffff" else char
        for char in text
    )


def plain(value: object) -> Cell:
    """A cell as a built-in type, with None for a number that is not finite."""
    if hasattr(value, "item"):
        value = value.item()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if value is None or isinstance(value, int):
        return value
    return printable(str(value))


def shown(value: object, digits: int = 2) -> str:
    """A cell for people to read. Whole-number types, such as counts, take no decimals."""
    value = plain(value)
    if value is None:
        return NO_VALUE
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:z.{digits}f}"
    return str(value)


def is_text(cells: Sequence[object]) -> bool:
    """True for a column of words, which is set flush left."""
    filled = [cell for cell in map(plain, cells) if cell is not None and cell != ""]
    return bool(filled) and all(isinstance(cell, str | bool) for cell in filled)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def check_figures(check: Check) -> tuple[str, str]:
    """The value and the limit with its sign, in enough digits to show why a check fails."""
    figures = [x for x in (check.value, check.limit) if x is not None and math.isfinite(x)]
    largest = max(map(abs, figures), default=0.0)
    digits = 0
    if any(figure != round(figure) for figure in figures):
        digits = min(max(3 - math.floor(math.log10(largest)), 0), 3 if largest >= 0.01 else 6)
    while check.failed and digits < 9 and shown(check.value, digits) == shown(check.limit, digits):
        digits += 1
    value, limit = shown(check.value, digits), shown(check.limit, digits)
    if limit != NO_VALUE:
        limit = f"{'≤' if check.bound == 'max' else '≥'} {limit}"
    return value, limit


def check_status(check: Check) -> str:
    if check.waived:
        return "waived"
    if check.ok is not None:
        return "pass" if check.ok else "FAIL"
    return "no limit" if check.limit is None and check.value is not None else "no value"


def check_place(check: Check) -> str:
    """Where the value is worst, and the reason for a waiver."""
    return "; ".join(filter(None, (check.where, check.waived and f"waived: {check.waived}")))


def check_sentence(check: Check) -> str:
    """Such as "Bag pressure: 212.0 kPa, must be at most 200.0 kPa (bag 3)."."""
    value, limit = check_figures(check)
    limit = limit.replace("≤", "at most").replace("≥", "at least")
    unit = f" {check.unit}" if check.unit else ""
    where = f" ({check_place(check)})" if check_place(check) else ""
    return f"{capitalised(check.name)}: {value}{unit}, must be {limit}{unit}{where}."


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def checks_summary(checks: Sequence[Check]) -> str:
    """One sentence on all the checks; empty where there are none."""
    judged = sum(check.ok is not None for check in checks)
    failed = sum(check.failed for check in checks)
    waived = sum(bool(check.waived) for check in checks)
    open_ = len(checks) - judged - waived
    rest = f"; {waived} waived" * bool(waived) + f"; {open_} more not judged" * bool(open_)
    if failed:
        verb = "fails" if failed == 1 else "fail"
        return f"FAIL: {failed} of {counted(judged, 'check')} {verb}{rest}."
    if judged:
        passed = "the one check passes" if judged == 1 else f"all {judged} checks pass"
        return f"PASS: {passed}{rest}."
    if waived:
        return f"No check is judged{rest}."
    return f"{counted(open_, 'check')} not judged: no limit or no value is given." if open_ else ""


def length_label(hull: Hull) -> str:
    """For the dimension from the aft perpendicular, which is Lpp only if somebody stated it."""
    return "Lpp <>" if hull.stated_lpp_m else "AP to bow <>"
