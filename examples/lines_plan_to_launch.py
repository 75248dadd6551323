"""From a lines plan to a checked airbag launch, with its drawing and report."""

from pathlib import Path

import hullgeo

SAMPLES = Path(__file__).parents[1] / "samples"

hull = hullgeo.load_hull(SAMPLES / "passenger/lines.dxf", lpp_m=57.36, beam_m=12)
result = hullgeo.airbag_launch(
    hull,
    weight={"mass_t": 891.6, "lcg_m": 27.5, "vcg_m": 3.6},
    airbags={"type": "QG6", "diameter_m": 1.5, "block_height_m": 0.6},
    # Distance seaward and elevation: a slope of 1:20, then 1:14.
    ramp={"profile_m": [[-70, 4.9], [28, 0], [84, -4]], "water_level_m": 0, "surface": "concrete"},
    quick=True,
)
print(result)
for path in result.write("launch-out"):
    print(path)
