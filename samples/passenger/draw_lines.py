"""Draws the hull of design.py as a lines plan, and writes it as lines.dxf.

Run `python samples/passenger/draw_lines.py` after design.py.
"""

from pathlib import Path

from design import LPP_M, mesh

from hullgeo.checks import Result
from hullgeo.drawing.sheets.hull_lines import lines_of
from hullgeo.drawing.sheets.lines_plan import lines_plan_drawing
from hullgeo.drawing.writers.dxf import dxf_bytes
from hullgeo.geometry.hull import Hull

if __name__ == "__main__":
    designed = mesh()
    lines = lines_of(Hull(designed.vertices, designed.faces, stated_lpp_m=LPP_M))
    pages = lines_plan_drawing(lines, Result()).pages("Passenger ship 1200 GT")
    Path(__file__).with_name("lines.dxf").write_bytes(dxf_bytes(pages))
