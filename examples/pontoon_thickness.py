"""What a pontoon of two tubes can lift, against the thickness of their walls."""

from pathlib import Path

from matplotlib.figure import Figure

import hullgeo

SAMPLES = Path(__file__).parents[1] / "samples"

project = hullgeo.load_project(SAMPLES / "pontoon/bare.toml")
thicknesses_mm, capacities_t = (2, 3, 5, 7), []
for thickness_mm in thicknesses_mm:
    tube = {"centre_m": [4.41, 0.87], "diameter_m": 1.74, "thickness_mm": thickness_mm}
    result = hullgeo.pontoon_strength(project, section={"tubes": [tube]})
    capacities_t.append(result.capacity_t)
    print(f"{thickness_mm} mm: {result.capacity_t:.1f} t, limited by {result.limited_by}")

figure = Figure(figsize=(7, 4), layout="constrained")
axes = figure.subplots()
axes.plot(thicknesses_mm, capacities_t, "o-")
axes.set(xlabel="Wall thickness (mm)", ylabel="Lifting capacity (t)", ylim=(0, None))
figure.savefig("pontoon-thickness.png")
