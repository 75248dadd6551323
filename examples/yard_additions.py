"""The airbag arrangement, with the yard's own air line and compressor added through ezdxf."""

from pathlib import Path

import hullgeo

SAMPLES = Path(__file__).parents[1] / "samples"
MM = 1000

result = hullgeo.airbag_launch(
    SAMPLES / "passenger/hull.stl",
    ship={"name": "Pioneer", "lpp_m": 57.36},
    weight={"mass_t": 891.6, "lcg_m": 27.5, "vcg_m": 3.6},
)

# In model space the plan lies at the ship's own x and y, in millimetres.
drawing = result.to_dxf()
drawing.layers.add("AIR-LINE", color=6)
plan, pen = drawing.modelspace(), {"layer": "AIR-LINE"}
line_y, compressor_x = -7.2 * MM, 55 * MM
plan.add_line((result.bags[0].x_m * MM, line_y), (compressor_x, line_y), dxfattribs=pen)
for bag in result.bags:
    valve_y = (bag.y_m - bag.length_m / 2 - bag.end_cone_m) * MM
    plan.add_line((bag.x_m * MM, line_y), (bag.x_m * MM, valve_y), dxfattribs=pen)
plan.add_circle((compressor_x, line_y), 400, dxfattribs=pen)
plan.add_text("Compressor", height=400, dxfattribs=pen).set_placement((52 * MM, -6.4 * MM))
drawing.saveas("arrangement-with-air-line.dxf")
