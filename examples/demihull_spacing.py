"""A catamaran at several spacings: its stiffness against the weight of its cross-deck."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import hullgeo

SAMPLES = Path(__file__).parents[1] / "samples"

study = hullgeo.catamaran_spacing(
    SAMPLES / "catamaran/ship.toml", catamaran={"separations_m": np.linspace(12, 20, 5)}
)
print("Best spacing:", study.best_separation_m, "m")

figure = Figure(figsize=(7, 5), layout="constrained")
top, bottom = figure.subplots(2, sharex=True)
spacings_m = [variant.separation_m for variant in study.variants]
top.plot(spacings_m, [variant.gm_m for variant in study.variants], "o-")
bottom.plot(spacings_m, [variant.cross_deck_mass_t for variant in study.variants], "o-")
top.set(ylabel="GM (m)")
bottom.set(xlabel="Separation, centre to centre (m)", ylabel="Cross-deck (t)")
figure.savefig("demihull-spacing.png")
