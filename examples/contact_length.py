"""How much of a bag's length the bottom reaches, at each position along the hull."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import hullgeo

SAMPLES = Path(__file__).parents[1] / "samples"
DIAMETER_M, HEIGHT_M = 1.2, 0.4

hull = hullgeo.load_hull(SAMPLES / "passenger/hull.stl", lpp_m=57.36)
result = hullgeo.airbag_launch(
    hull,
    weight={"mass_t": 891.6, "lcg_m": 27.5, "vcg_m": 3.6},
    airbags={"diameter_m": DIAMETER_M, "working_height_m": HEIGHT_M},
)

# A bag touches all of a section that lies below its own top.
stations_m = np.linspace(0, hull.lpp_m, 116)
outlines = [hull.section(x_m, draft_m=DIAMETER_M - HEIGHT_M).outline for x_m in stations_m]
reach_m = [0 if each.is_empty else each.bounds[2] - each.bounds[0] for each in outlines]

figure = Figure(figsize=(9, 4), layout="constrained")
axes = figure.subplots()
axes.plot(stations_m, reach_m, label="Breadth that a bag touches")
bags = result.tables()["bags"]
axes.plot(bags["x_m"], bags["contact_length_m"], "o", label="Contact length of each bag")
axes.set(xlabel="From the aft perpendicular (m)", ylabel="Length (m)")
axes.legend()
figure.savefig("contact-length.png")
