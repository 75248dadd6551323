"""Runs every case and writes docs/validation.md: python -m validation."""

import sys
from collections.abc import Iterator

from validation.case import ROOT, AbsentFile, Case, Comparison
from validation.subjects import subjects

PAGE = ROOT / "docs" / "validation.md"
_ORDER = (
    "hydrostatics",
    "meshes",
    "sheets",
    "offsets",
    "weight",
    "airbags",
    "airbag_heel",
    "yard_launches",
    "slipway",
    "docks",
    "strength",
)
_HEAD = """\
# Validation

`make docs` writes this page by running the cases in `validation/`, which the tests run too. Each
row gives a reference, hullgeo's value, the error and the error allowed. The [sources](sources.md)
are listed on their own page. Most references come from outside hullgeo: a closed form, a published
figure or another program. Some rows compare two of hullgeo's own methods, or read a file that it
drew itself. Those are regression tests, and not independent evidence.

**Only resistance has been compared with measurements**, those of towing tanks. Launching, docking
and strength have been compared with calculations only: closed forms, published worked examples
and independent solvers. No class society has approved hullgeo.

Hull files and tank data that others made are not shipped. Their cases run when the environment
variable `HULLGEO_REFERENCE` names a folder with `hulls/`, `resistance/` and `cases/`; the tests
skip them otherwise.
"""


def _place(name: str) -> tuple[int, str]:
    short = name.rpartition(".")[2]
    return _ORDER.index(short) if short in _ORDER else len(_ORDER), short


def _row(each: Comparison) -> str:
    error = each.value - each.reference
    if each.relative * abs(each.reference) > each.absolute:
        errors = (
            f"{round(100 * error / abs(each.reference), 3) + 0:+.3f} %",
            f"{100 * each.relative:.2g} %",
        )
    else:
        errors = (f"{round(error, 6) + 0:+.2g}", f"{each.absolute:.2g}")
    verdict = "" if each.agrees else " **outside**"
    values = (f"{round(value, 9) + 0:.6g}" for value in (each.reference, each.value))
    return f"| {' | '.join([each.quantity, *values, *errors])}{verdict} |"


def _case(case: Case) -> Iterator[str]:
    yield f"**{(case.__doc__ or case.__name__).strip().splitlines()[0]}**\n"
    yield (
        "| quantity | reference | hullgeo | error | allowed |\n| --- | ---: | ---: | ---: | ---: |"
    )
    yield from map(_row, case())
    yield ""


def page() -> str:
    found = sorted(subjects().items(), key=lambda subject: _place(subject[0].__name__))
    lines = [_HEAD]
    for module, cases in found:
        lines += [f"## {module.TITLE}\n", f"{module.NOTES.strip()}\n"]
        lines += [line for case in cases for line in _case(case)]
    return "\n".join(lines)


if __name__ == "__main__":
    try:
        PAGE.write_text(page(), encoding="utf-8")
    except AbsentFile as absent:
        sys.exit(f"{PAGE.name} is left as it is: {absent}")
