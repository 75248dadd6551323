"""What a notebook shows of a result or a hull: a piece of HTML that needs no other file."""

import base64

from hullgeo.drawing import colours, phrases
from hullgeo.geometry.hull import Hull
from hullgeo.report.contents import Contents
from hullgeo.report.document import Drawing, Plot
from hullgeo.report.page import template
from hullgeo.report.plots import render_plot


def contents_html(contents: Contents) -> str:
    """The verdict, the checks, the warnings and the main picture."""
    png = b""
    if drawing := next((block for _, block in contents.blocks(Drawing)), None):
        from hullgeo.drawing.writers.png import page_pngs
        from hullgeo.drawing.writers.raster import pages_pdf

        first = drawing.build().pages(contents.ship_name)[:1]
        (png,) = page_pngs(pages_pdf(first, drawing.title), first)
    elif plot := next((block for _, block in contents.blocks(Plot)), None):
        png = render_plot(plot, contents.ship_name, ()).png
    return _html(
        png,
        title=f"{contents.ship_name}: {contents.title}",
        ok=contents.ok,
        checks=contents.checks,
        warnings=contents.warnings,
        assumptions=contents.assumptions,
    )


def hull_html(hull: Hull, preview: Plot) -> str:
    record = hull.record
    size = f"{hull.length_m:.2f} × {hull.beam_m:.2f} × {hull.depth_m:.2f} m overall"
    return _html(
        render_plot(preview, record.source, ()).png,
        title=f"{record.source or 'Hull'}: {size}, {len(hull.faces):,} faces",
        checks=(),
        warnings=[*record.warnings, *(f"Repaired: {text}" for text in record.repairs)],
        assumptions=record.assumptions,
    )


def _html(png: bytes, **values: object) -> str:
    picture = base64.b64encode(png).decode()
    return template("notebook.html").render(
        picture=picture, phrases=phrases, colours=colours, **values
    )
