"""What the walk over the keys cannot work out for itself."""

from tests.keys.projects import BAGS, PROJECTS

_TANK = {"from_m": 2, "to_m": 6}
_DRAFTS = [{"x_m": 0, "draft_m": 0.9}, {"x_m": 20, "draft_m": 0.7}]
_SURVEYED = {"weight": {"mass_t": None, "lcg_m": None}, "survey": {"drafts": _DRAFTS}}
_NO_TOTAL = dict.fromkeys(("mass_t", "lcg_m", "vcg_m"))
_ESTIMATED = {
    "weight": {"mass_t": None, "estimate": {"machinery_t": 5}},
    "ship": {"type": "ferry"},
}
_ENGINED = {"weight": {"mass_t": None}, "ship": {"engine_power_hp": 10, "screws": 2}}
# The run is left out where it has no part, as it takes most of the time.
_AT_REST = {"ramp": None}
_TOWED = {"resistance_kn": 12, "propeller": {"diameter_m": 0.8, "pitch_ratio": 0.9}}
_LOAD = {"mass_t": 20, "from_m": 8, "to_m": 14, "vcg_m": 3.5}
_POINT = {"mass_t": 10, "x_m": 9, "vcg_m": 3.5}
_PLATE = {"from_m": [-4, 1], "to_m": [4, 1], "thickness_mm": 8}
_WINDAGE = {"area_m2": 30, "z_m": 4}
_DRAGS = {"drags": [{"travel_m": 12, "chain_mass_t": 5}]}
_WINDY = PROJECTS["airbags"]["ramp"] | {"wind_m_s": 8}
_PROFILE = dict.fromkeys(("slope", "elevation_m", "length_m")) | {"profile_m": [[-30, 2], [40, -3]]}
_PULL = {"drags": [{"travel_m": 12, "force_kn": 20}]}
_NO_SPACINGS = {"catamaran": {"separations_m": None}}
_APPENDAGES = {"appendages": [{"area_m2": 3}]}
_SECTION = {"section": {"shell_mm": 8}}
_PANEL = {"girder": {"bottom_plate_mm": 8, "frame_spacing_m": 0.5}}
_NO_ROWS = {"positions_m": None, "fill_pressure_kpa": None}
_BAGS = [{"x_m": x_m, "fill_pressure_kpa": 15} for x_m in BAGS["positions_m"]]


def _case(**keys):
    return {"pontoon": {"cases": [keys]}}


# Tables that are laid over the command's project before a key, or any key of a table, is changed.
# None takes a key away.
CONTEXTS = {
    "ship.frames": {"ship": {"frames": [{"number": 0, "x_m": 0.5, "spacing_m": 0.5}]}},
    "ship.type": _ESTIMATED,
    "ship.screws": _ENGINED,
    "ship.engine_power_hp": _ENGINED,
    "weight.items": {"weight": _NO_TOTAL | {"items": "list.csv"}},
    "weight.estimate": _ESTIMATED,
    "tanks": {"tanks": [_TANK | {"fill": 0.2}]},
    "tanks.mass_t": {"tanks": [_TANK]},
    "tanks.sounding_m": {"tanks": [_TANK]},
    "tanks.survey_fill": _SURVEYED | {"tanks": [_TANK]},
    "survey": _SURVEYED,
    "survey.drafts.y_m": _SURVEYED
    | {"survey": {"drafts": [{"x_m": 0, "y_m": 2, "draft_m": 0.8}, *_DRAFTS]}},
    "survey.inclining": _SURVEYED
    | {"survey": {"drafts": _DRAFTS, "inclining": [{"moment_tm": 15, "heel_deg": 1}]}},
    "stability.windage": {"stability": {"windage": _WINDAGE}, "ramp": _WINDY},
    "girder.max_stress_mpa": _SECTION,
    "girder.max_shear_stress_mpa": _SECTION,
    "girder.bottom_plate_mm": _PANEL,
    "girder.frame_spacing_m": _PANEL,
    "girder.material": _PANEL,
    "girder.yield_mpa": _PANEL,
    "airbags": _AT_REST,
    "airbags.shortest_m": _AT_REST | {"airbags": {"length_m": None}},
    "airbags.longest_m": _AT_REST | {"airbags": {"length_m": None}},
    "airbags.margin": _AT_REST | {"airbags": _NO_ROWS},
    "airbags.packing_m": _AT_REST | {"airbags": {"block_height_m": 0.9}},
    "airbags.stock": _AT_REST
    | {"airbags": {"stock": [{"type": "QG6", "diameter_m": 1.2, "length_m": 9, "count": 7}]}},
    "airbags.cradles": _AT_REST
    | {"airbags": {"cradles": [{"from_m": 1, "to_m": 20, "width_m": 6, "bottom_m": -0.1}]}},
    "airbags.bags": _AT_REST | {"airbags": _NO_ROWS | {"bags": _BAGS}},
    "airbags.bags.inflate_at_m": {"airbags": _NO_ROWS | {"bags": _BAGS}},
    "airbags.keep_out": _AT_REST | {"airbags": {"keep_out": [{"from_m": 3.8, "to_m": 4.2}]}},
    "airbags.lifting_bags": _AT_REST
    | {"airbags": {"block_height_m": 0.6, "lifting_bags": {"type": "QG6", "diameter_m": 1.5}}},
    "ramp.profile_m": {"ramp": _PROFILE},
    "ramp.drags": {"ramp": _DRAGS},
    "ramp.holds": {"ramp": {"holds": [{"travel_m": 4}]}},
    "ramp.holds.bags": {
        "ramp": {"holds": [{"travel_m": 4, "bags": [{"number": 2, "pressure_kpa": 50}]}]}
    },
    "slipway.drags": {"slipway": _DRAGS},
    "side_launch.side": {"weight": {"tcg_m": 0.1}},
    "slipway.drags.force_kn": {"slipway": _PULL},
    "ramp.drags.force_kn": {"ramp": _PULL},
    "slipway.max_trolley_load_t": {"slipway": {"kind": "rails", "trolley_spacing_m": 3}},
    "dock.floating": {"dock": {"kind": "floating"}},
    "dock.lift": {"dock": {"kind": "lift"}},
    "section.plates": {"section": {"plates": [_PLATE]}},
    "section.tubes": {
        "section": {"tubes": [{"centre_m": [0, 1], "diameter_m": 0.5, "thickness_mm": 6}]}
    },
    "section.stiffeners": {
        "section": {
            "stiffeners": [{"at_m": [-2, 0], "to_m": [2, 0], "count": 3, "profile": "L80x50x8"}]
        }
    },
    "section.zones": {"section": {"zones": [{"z_m": [0, 1], "thickness_mm": 12}]}},
    "section.sums": {
        "ship": {"depth_m": 3},
        "section": {
            "shell_mm": None,
            "sums": {"area_cm2": 1000, "moment_cm3": 1.5e5, "inertia_cm4": 4e7},
        },
    },
    "scantlings": {"scantlings": {}},
    "scantlings.frame_factor": {"scantlings": {"framing": "transverse"}},
    "scantlings.panels": {"scantlings": {"panels": [{"kind": "side"}]}},
    "pontoon.cases.tank_fills": {"tanks": [_TANK | {"name": "A"}]},
    "pontoon.cases.loads": _case(loads=[_LOAD]),
    "pontoon.cases.loads.x_m": _case(loads=[_POINT]),
    "pontoon.cases.loads.base_x_m": _case(loads=[_POINT]),
    "pontoon.cases.ballast.x_m": _case(ballast=[_POINT | {"vcg_m": 0.5}]),
    "pontoon.cases.ballast": _case(ballast=[_LOAD | {"vcg_m": 0.5}]),
    "pontoon.cases.vessel": _case(
        vessel={"mass_t": 20, "lcg_m": 12, "kg_m": 1, "blocks_m": [8, 12, 16], "draft_m": 0.5}
    ),
    "pontoon.cases.windage": _case(windage=_WINDAGE),
    "pontoon.joints": {"pontoon": {"joints": [{"x_m": 8}]}},
    "pontoon.sweep": _SECTION | {"pontoon": {"sweep": {"thickness_mm": [6]}}},
    "catamaran.appendages": {"catamaran": _APPENDAGES},
    "power.appendages": {"power": _APPENDAGES},
    "catamaran.overall_beams_m": _NO_SPACINGS,
    "catamaran.separation_ratios": _NO_SPACINGS,
    "catamaran.separation_m": _NO_SPACINGS,
    "catamaran.gz_spacings": {"catamaran": {"separations_m": [6, 7, 8], "gz_spacings": 1}},
    "catamaran.speed_shares": {"catamaran": {"speeds_knots": [9, 10], "speed_shares": [1, 1]}},
    "catamaran.beam_increases_percent": {"catamaran": {"separations_m": None, "base_beam_m": 9}},
    "power.propeller": {"power": {"resistance_kn": 12}},
    "power.generators.load_kw": {"power": _TOWED | {"generators": {"load_kw": 50, "set_kw": 40}}},
    "power.generators.set_kw": {"power": _TOWED | {"generators": {"load_kw": 50, "set_kw": 40}}},
    "power.engines": {"power": _TOWED | {"engines": {"file": "engines.csv"}}},
    "power.generators": {
        "power": _TOWED | {"generators": {"loads": "loads.csv", "file": "engines.csv"}}
    },
    "waivers": {"waivers": [{"check": "bag_count", "reason": "Agreed with the maker"}]},
}

# The value that a key is changed to, by its dotted path or its last name.
VALUES = {
    "format": 2,
    "name": "Another",
    "material": "AH36",
    "cross_deck_material": "5083-H116",
    "sheet": "Second",
    "loads_sheet": "Second",
    "layers": ["Hull"],
    "units": "ft",
    "ship.lpp_m": 23,
    "ship.beam_m": 8.5,
    "ship.depth_m": 3.3,
    "ship.displacement_t": 240,
    "ship.type": "tanker",
    "ship.block_coefficient": 0.55,
    "hull.file": "box.stl",
    "hull.forward": "-x",
    "hull.up": "-z",
    "hull.fingerprint": "0" * 16,
    "hull.sheet.body_plan": [0, 0, 9, 9],
    "hull.sheet.ignore": [[1, 1]],
    "hull.sheet.take": [[1, 1]],
    "hull.sheet.join": [[1, 1, 2, 2]],
    "hull.sheet.order": [[1, 1]],
    "weight.tcg_m": 0.2,
    "weight.items": "other.csv",
    "survey.density_t_m3": 1.0,
    "correlation_allowance": 0.0002,
    "power.propeller.blades": [5],
    "power.propeller.rpm": 700,
    "tanks.y_m": [0, 4],
    "tanks.z_m": [0, 1],
    "stability.openings_m": [[1, 3, 2.5]],
    "stability.flooding_angle_deg": 25,
    "type": "QP5",
    "airbags.shortest_m": 12,
    "airbags.longest_m": 6,
    "airbags.diameter_m": 1.5,
    "airbags.keep_out.from_m": 1.5,
    "airbags.keep_out.lowest_m": -0.4,
    "airbags.blocks_m": [4, 12, 20],
    "keel_slope": 0.04,
    "ramp.profile_m": [[-30, 2], [40, -2]],
    "ramp.platform_m": [[-30, 2.3], [5, 0.0]],
    "ramp.bed_m": [[40, -2.2], [90, -3]],
    "ramp.tide_table": "tides.csv",
    "ramp.tide_m": [-0.3, 0.3],
    "ramp.cross_fall": 0.01,
    "slipway.sliding_fore_m": 19,
    "slipway.berth_blocks_m": [2, 8, 14, 20],
    "side_launch.ways_m": [4, 11, 18],
    "side_launch.slope": 0.14,
    "friction": 0.03,
    "static_friction": 0.045,
    "dock.block_slope": 0.01,
    "dock.bilge_blocks_m": [[10, 3]],
    "dock.lift.hoists_m": [1, 11, 21],
    "section.file": "absent.dxf",
    "section.table": "section.csv",
    "section.window": [0, 0, 9, 9],
    "section.layer_thickness_mm": {"Shell": 8},
    "section.stiffeners.at_m": [-2, 0.5],
    "section.stiffeners.to_m": [2, 0.5],
    "section.zones.x_m": [0, 5],
    "section.zones.y_m": [0, 2],
    "profile": "FB120x12",
    "scantlings.profiles": ["FB200x20"],
    "scantlings.end_factors": [1.2, 1.5],
    "pontoon.cases.tank_fills": {"A": 0.3},
    "pontoon.sweep.members": ["Deck plating"],
    "residuary_curve": [[0.05, 0.001], [0.6, 0.004]],
    "residuary_file": "curve.csv",
    "catamaran.cross_deck_m": [2, 18],
    "power.engines.file": "absent.csv",
    "power.generators.file": "absent.csv",
    "power.generators.loads": "absent.csv",
    "waivers.check": "max_spacing",
    "waivers.reason": "Tried before",
}
