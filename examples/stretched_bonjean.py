"""The Bonjean curves of a hull that is made a fifth longer and a twentieth wider."""

from pathlib import Path

import hullgeo

SAMPLES = Path(__file__).parents[1] / "samples"

parent = hullgeo.load_hull(SAMPLES / "passenger/hull.stl", lpp_m=57.36)
longer = parent.scaled(length=1.2, beam=1.05)
longer.save("stretched.stl")

table = hullgeo.bonjean_table(longer, ship={"name": "Pioneer, stretched", "draft_m": 2.7})
print(f"Lpp {longer.lpp_m:.2f} m, {table.integration.volume_m3:.0f} m3 at the design draught")
table.figures()["bonjean-curves"].savefig("stretched-bonjean.png")
