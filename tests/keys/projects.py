"""A small project for each command, in which its keys are changed."""

from functools import partial

import hullgeo
from tests.hulls import from_rings, save, wigley

COMMANDS = {
    "inspect": hullgeo.inspect_hull,
    "hydrostatics": partial(hullgeo.hydrostatic_table, drafts_m=[1]),
    "bonjean": partial(hullgeo.bonjean_table, stations_m=[12], drafts_m=[1]),
    "weight": hullgeo.launch_weight,
    "tanks": hullgeo.tank_capacities,
    "survey": hullgeo.draft_survey,
    "stability": hullgeo.intact_stability,
    "airbags": partial(hullgeo.airbag_launch, quick=True),
    "slipway": hullgeo.end_launch,
    "side-launch": hullgeo.side_launch,
    "dock": hullgeo.docking,
    "section": hullgeo.section_properties,
    "pontoon": hullgeo.pontoon_strength,
    "catamaran": hullgeo.catamaran_spacing,
    "power": hullgeo.propulsion_power,
}

FILES = {
    "list.csv": "name,mass_t,lcg_m,vcg_m,from_m,to_m\nAft,80,6,1.5,0,12\nFore,70,18,1.8,12,24\n",
    "other.csv": "name,mass_t,lcg_m,vcg_m,from_m,to_m\nAll,140,12,1.5,0,24\n",
    "tides.csv": "time,level_m\n2026-05-01 06:00,-0.2\n2026-05-01 12:00,0.4\n",
    "curve.csv": "froude,residuary\n0.05,0.001\n0.6,0.004\n",
    "section.csv": "name,area_cm2,z_cm\nDeck,600,300\nBottom,700,0\n",
    "loads.csv": "name,power_kw,duty,sailing\nPumps,30,continuous,0.8\nCrane,20,intermittent,1\n",
    "engines.csv": (
        "name,power_kw,rpm,frequency_hz,sfoc_g_kwh,price,length_m,mass_t,gearbox_price,fuel_score,"
        "maintainability_score,reliability_score\n"
        "A,200,1500,50,205,29000,2.6,4.6,4800,90,95,80\n"
        "B,260,1800,60,200,39000,3.2,7.4,6600,70,80,95\n"
    ),
}


def write_files(folder):
    def ring(x_m, keel_m, half_m):
        return [(x_m, -half_m, keel_m), (x_m, half_m, keel_m), (x_m, half_m, 3), (x_m, -half_m, 3)]

    save(from_rings([ring(0, 0, 4), ring(21, 0, 4), ring(24, 0.6, 3)]), folder / "barge.stl")
    save(from_rings([ring(0, 0.1, 3.8), ring(24, 0, 4)]), folder / "box.stl")
    save(wigley(24, 3, 1.2, 3, stations=9, waterlines=4), folder / "slender.stl")
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")


SHIP = {
    "ship": {"lpp_m": 24, "draft_m": 1.2},
    "hull": {"file": "barge.stl", "units": "m"},
    "weight": {"mass_t": 150, "lcg_m": 11.5, "vcg_m": 1.8},
}
SLENDER = {
    "ship": {"lpp_m": 24, "draft_m": 1.2, "speed_knots": 10},
    "hull": {"file": "slender.stl", "units": "m"},
}
WAYS = {"sliding_width_m": 0.4, "cradle_mass_t": 8}
BAGS = {"type": "QG6", "diameter_m": 1.2, "length_m": 9, "positions_m": [2, 6, 10, 14, 18]}

# The project in which each command's keys are changed.
PROJECTS = dict.fromkeys(COMMANDS, SHIP) | {
    "tanks": SHIP | {"tanks": [{"from_m": 2, "to_m": 8, "fill": 0.2}]},
    "survey": SHIP
    | {
        "weight": {"vcg_m": 1.8},
        "survey": {"drafts": [{"x_m": 0, "draft_m": 0.9}, {"x_m": 20, "draft_m": 0.7}]},
    },
    "airbags": SHIP
    | {
        "airbags": BAGS | {"fill_pressure_kpa": 15},
        "ramp": {"slope": 0.06, "elevation_m": 0.3, "length_m": 40, "step_m": 10},
    },
    "slipway": SHIP
    | {
        "slipway": WAYS
        | {"slope": 0.07, "run_to_way_end_m": 25, "way_end_depth_m": 2.2, "step_m": 12}
    },
    "side-launch": SHIP
    | {"side_launch": WAYS | {"duration_s": 5, "run_to_way_end_m": 3, "way_end_depth_m": 0.6}},
    "dock": SHIP | {"dock": {"blocks_m": [2, 8, 14, 20]}},
    "section": SHIP | {"section": {"shell_mm": 8, "moments_tm": [300]}},
    "pontoon": SHIP | {"pontoon": {"cases": [{"name": "Light"}]}},
    "catamaran": SLENDER
    | {"weight": {"mass_t": 60, "lcg_m": 12, "vcg_m": 1.8}, "catamaran": {"separations_m": [7]}},
    "power": SLENDER
    | {"power": {"method": "holtrop", "propeller": {"blades": [4], "area_ratio": 0.6}}},
}
