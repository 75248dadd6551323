"""The hull of a lines plan that was printed to PDF."""

from dataclasses import replace
from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.formats.dxf_hull import hull_in
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.pdf.pages import drawn_pages
from hullgeo.formats.reuse import reused
from hullgeo.formats.shape import Shape
from hullgeo.geometry.hull import Hull

# So many pages are tried, those with the most curves first.
_TRIED_PAGES = 8


def read_pdf(path: Path, options: HullFile, given: Given) -> Shape | Hull:
    pages = reused(("pages", path, options.page), lambda: drawn_pages(path, options.page))
    found: dict[int | None, Shape | Hull] = {}
    refusals = []
    for drawing in pages[:_TRIED_PAGES]:
        try:
            found[drawing.page] = hull_in(drawing, options, given)
        except InputError as refusal:
            refusals.append(refusal)
    if not found:
        if len(pages) > 1:
            refusals[0].remedy += f" This is page {pages[0].page}; --page chooses another."
        raise refusals[0]
    (page, hull), *others = found.items()
    note = f"Page {page} of the PDF was read. Its coordinates are millimetres on the paper."
    warnings = hull.record.warnings
    if others:
        numbers = ", ".join(str(number) for number, _ in others)
        warnings += (
            f"Page {page} was read, but the PDF has another lines plan on page {numbers}. "
            "Choose with [hull] page or --page.",
        )
    record = replace(hull.record, assumptions=(note, *hull.record.assumptions), warnings=warnings)
    return replace(hull, record=record)
