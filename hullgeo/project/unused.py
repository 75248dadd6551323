"""Keys that could bear on a command's answer, and that the command does not use.

A key that is given and meets a row of `UNUSED` gives a warning.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from hullgeo.inputs import Inputs
from hullgeo.project.hull import drawn_separation_m, is_catamaran
from hullgeo.project.model import Project
from hullgeo.project.ship import is_weighed, weighing_of


@dataclass(frozen=True)
class Unused:
    """keys: dotted paths, separated by spaces; a table's name stands for all of it.

    commands: likewise. reason: a clause. when: the keys are unused only in such a project.
    """

    commands: str
    keys: str
    reason: str
    when: Callable[[Project], object] = lambda _: True


def _under(table: str, names: str) -> str:
    return " ".join(f"{table}.{name}" for name in names.split())


def _is_not(name: str) -> Callable[[Project], bool]:
    return lambda project: project.stability.criteria != name


def _has_wind(project: Project) -> bool:
    """True when the set of criteria has a wind in it."""
    inputs = project.stability
    if inputs.criteria != "general":
        return inputs.criteria != "none"
    cases = project.pontoon.cases if project.pontoon else ()
    return bool(inputs.windage) or any(case.windage for case in cases)


def _is_text(path: Path | None) -> bool:
    return path is None or path.suffix.lower() in (".csv", ".tsv", ".txt")


def _has_own_thrust_deduction(project: Project) -> bool:
    inputs = project.table("power")
    if inputs.thrust_deduction is not None or inputs.factors != "auto":
        return inputs.thrust_deduction is not None or inputs.factors == "holtrop"
    return project.has_hull and not is_catamaran(project) and not drawn_separation_m(project)


def _is_slice_alone(section: Inputs) -> bool:
    others = ("plates", "tubes", "stiffeners", "file", "table", "sums")
    return not any(getattr(section, name) for name in others)


def _is_heel_read(project: Project) -> bool:
    survey = weighing_of(project).survey
    return survey is not None and survey.heel_deg is not None


_WAYS_AND_DOCKS = "slipway side-launch dock"
_LAUNCHES = f"airbags {_WAYS_AND_DOCKS}"
_WEIGHING = f"weight stability pontoon catamaran {_LAUNCHES}"
_CRITERIA = "stability pontoon catamaran"
_PLATING = _under("girder", "bottom_plate_mm frame_spacing_m material yield_mpa")
_WINCH = (
    "winch_speed_m_s braking_time_s rope_parts rope_angle_deg winch_factor rope_safety_factor "
    "winch_pull_kn rope_breaking_kn holding_kn"
)
_WIND = _under("stability", "wind_pressure_pa max_wind_heel_deg")

_OF_THE_WEIGHT = (
    Unused(_WEIGHING, "weight.estimate", "the weight is not estimated", is_weighed),
    Unused(
        _WEIGHING,
        "weight.estimate.twin_screw_allowance weight.estimate.electrical_allowance",
        "machinery_t gives the machinery's weight",
        lambda p: p.weight.estimate.machinery_t is not None,
    ),
    Unused(
        f"survey {_WEIGHING}",
        "weight.sheet weight.lcg_from",
        "there is no weight list (items)",
        lambda p: p.weight.items is None,
    ),
    Unused(
        f"survey {_WEIGHING}",
        "weight.sheet",
        "the weight list is not a workbook",
        lambda p: p.weight.items and _is_text(p.weight.items),
    ),
    Unused(f"survey {_WEIGHING}", "weight.lcg_m", "[survey] gives the LCG", lambda p: p.survey),
    Unused(
        f"survey {_WEIGHING}",
        "weight.vcg_m",
        "the inclining gives the VCG",
        lambda p: p.survey and p.survey.inclining,
    ),
    Unused(
        f"survey {_WEIGHING}",
        "weight.tcg_m",
        "the draughts on both sides give the TCG",
        lambda p: p.survey and _is_heel_read(p),
    ),
    Unused(
        f"tanks {_WEIGHING}", "tanks.survey_fill", "there is no [survey]", lambda p: not p.survey
    ),
)

_OF_STABILITY = (
    Unused(
        _CRITERIA,
        _under("stability", "heeling_moment_tm roll_deg min_residual_area_m_rad"),
        'the criteria are not "multihull"',
        _is_not("multihull"),
    ),
    Unused(
        "stability catamaran",
        "stability.min_range_deg",
        'the criteria are not "pontoon"',
        _is_not("pontoon"),
    ),
    Unused(
        _CRITERIA,
        _under("stability", "bilge bilge_keel_area_m2"),
        'only the weather criterion needs it, which takes windage and the "general" criteria',
        lambda p: p.stability.criteria != "general" or not _has_wind(p),
    ),
    Unused(
        "stability catamaran",
        _WIND,
        "no criterion with wind applies; give windage, or other criteria",
        lambda p: not _has_wind(p),
    ),
    Unused(
        "stability",
        "stability.windage",
        'the criteria are "none"',
        lambda p: p.stability.criteria == "none",
    ),
    Unused(_WAYS_AND_DOCKS, "stability.windage", "this calculation is for calm air"),
)

_OF_THE_GIRDER = (
    Unused(f"pontoon {_WAYS_AND_DOCKS}", _PLATING, "only airbags are checked against the plating"),
    Unused(
        "airbags",
        "girder.material girder.yield_mpa",
        "the plating is checked only with bottom_plate_mm and frame_spacing_m",
        lambda p: p.girder.bottom_plate_mm is None,
    ),
    Unused(
        f"pontoon {_LAUNCHES}",
        "girder.max_stress_mpa girder.max_shear_stress_mpa",
        "there is no [section] to find the stress in",
        lambda p: p.section is None,
    ),
)

_OF_DOCKS = (
    Unused(
        "dock",
        "dock.floating",
        'kind is not "floating"',
        lambda p: p.table("dock").kind != "floating",
    ),
    Unused("dock", "dock.lift", 'kind is not "lift"', lambda p: p.table("dock").kind != "lift"),
)

_OF_SECTIONS = (
    Unused(
        f"section pontoon {_LAUNCHES}",
        _under("section", "units window layers layer_thickness_mm centreline baseline"),
        "there is no drawing (file)",
        lambda p: p.table("section").file is None,
    ),
    Unused(
        f"section pontoon {_LAUNCHES}",
        "section.mirror",
        "a section cut from the hull always has both sides, and there is nothing else to mirror",
        lambda p: p.table("section").mirror and _is_slice_alone(p.table("section")),
    ),
)

_OF_PONTOONS = (
    Unused(
        "pontoon",
        "pontoon.wave_length_m",
        "there is no wave_height_m",
        lambda p: not any(e.wave_height_m for e in (p.table("pontoon"), *p.table("pontoon").cases)),
    ),
    Unused(
        "pontoon",
        "pontoon.tanks_across",
        "no case has ballast or a vessel",
        lambda p: not any(case.ballast or case.vessel for case in p.table("pontoon").cases),
    ),
)

_OF_AIRBAGS = (
    Unused(
        "airbags",
        "airbags.lifting_bags.burst_pressure_kpa",
        "the lift is checked against the rated pressure",
    ),
    Unused(
        "airbags",
        "airbags.gas_exponent airbags.tethered stability.windage",
        "there is no [ramp], so the ship stays at rest",
        lambda p: p.ramp is None,
    ),
    Unused(
        "airbags",
        "airbags.lifting_bags",
        "there is no block_height_m to lift the ship from",
        lambda p: p.airbags.block_height_m is None,
    ),
    Unused(
        "airbags",
        "airbags.block_length_m airbags.block_load_t",
        "there are no blocks (block_height_m or blocks_m)",
        lambda p: not p.airbags.blocks_m and p.airbags.block_height_m is None,
    ),
    Unused(
        "airbags",
        "ramp.knuckle_radius_m",
        "the ramp is straight",
        lambda p: len(p.table("ramp").profile_m or ()) < 3 and not p.table("ramp").platform_m,
    ),
)

_OF_WAYS = (
    Unused(
        "slipway",
        _under("slipway", _WINCH),
        "the ship is not on a winch (winch, release_travel_m)",
        lambda p: not (p.table("slipway").winch or p.table("slipway").release_travel_m),
    ),
)

_OF_CATAMARANS = (
    Unused("catamaran", "weight.lcg_m", "every spacing floats on an even keel"),
    Unused(
        "catamaran",
        "weight.estimate",
        "with no mass given, the study takes the displacement",
        lambda p: not is_weighed(p),
    ),
    Unused(
        "catamaran",
        "stability.windage",
        "[stability] criteria names no set",
        lambda p: not p.stability.given("criteria") or p.stability.criteria == "none",
    ),
    Unused(
        "catamaran power",
        "catamaran.base_beam_m",
        "there is no beam_increases_percent",
        lambda p: not p.table("catamaran").beam_increases_percent,
    ),
    Unused(
        "catamaran power",
        "catamaran.piercing_bow_ratio",
        'shape is not "wave-piercing"',
        lambda p: p.table("catamaran").shape != "wave-piercing",
    ),
    Unused(
        "catamaran",
        "catamaran.cross_deck_material",
        "cross_deck_t_m2 gives the cross-deck's mass",
        lambda p: p.table("catamaran").cross_deck_t_m2 is not None,
    ),
    Unused("power", "catamaran.slenderness", "the power is for the demihull as drawn"),
    *(
        Unused(
            table,
            f"{table}.residuary_separation_ratio",
            "there is no residuary curve",
            lambda p: (
                not any(
                    t and (t.residuary_curve or t.residuary_file) for t in (p.power, p.catamaran)
                )
            ),
        )
        for table in ("catamaran", "power")
    ),
)

_OF_POWER = (
    Unused(
        "power",
        "power.propeller.tip_clearance",
        "the space for the propeller is not measured (x_m)",
        lambda p: p.table("power").propeller.x_m is None,
    ),
    Unused(
        "power",
        "power.thrust_over_wake",
        "the thrust deduction is given, or is Holtrop's",
        _has_own_thrust_deduction,
    ),
    Unused(
        "power",
        "power.engines.sheet",
        "the file is not a workbook",
        lambda p: _is_text(p.table("power").engines.file),
    ),
    Unused(
        "power",
        "power.generators.sheet",
        "the file is not a workbook",
        lambda p: _is_text(p.table("power").generators.file),
    ),
    Unused(
        "power",
        "power.generators.loads_sheet",
        "the load list is not a workbook",
        lambda p: _is_text(p.table("power").generators.loads),
    ),
)

_OF_THE_YARD = (
    Unused(
        "airbags",
        "airbags.packing_m airbags.lifting_bags airbags.block_load_t",
        "there is no block_height_m, so the lift is not checked",
        lambda p: p.airbags.block_height_m is None,
    ),
    Unused(
        "airbags",
        "airbags.tethered ramp.release_travel_m ramp.drags ramp.max_speed_m_s ramp.water_width_m "
        "ramp.max_bow_drop_m ramp.added_mass_fraction ramp.water_drag_coefficient",
        "in a haul the ship is on the winch throughout, and no bag waits",
        lambda p: p.ramp and p.ramp.operation == "haul",
    ),
)
UNUSED = (
    *_OF_THE_YARD,
    *_OF_THE_WEIGHT,
    *_OF_STABILITY,
    *_OF_THE_GIRDER,
    *_OF_DOCKS,
    *_OF_SECTIONS,
    *_OF_PONTOONS,
    *_OF_AIRBAGS,
    *_OF_WAYS,
    *_OF_CATAMARANS,
    *_OF_POWER,
)


def unused_keys(project: Project, command: str) -> Iterator[tuple[Unused, list[str]]]:
    """Each row that applies, with those of its keys that are given."""
    for row in UNUSED:
        if command in row.commands.split():
            given = [key for key in row.keys.split() if _is_given(project, key.split("."))]
            if given and row.when(project):
                yield row, given


def unused_warnings(project: Project, command: str) -> Iterator[str]:
    for row, given in unused_keys(project, command):
        verb = "is" if len(given) == 1 else "are"
        names = ", ".join(_named(project, key) for key in given)
        scope = "" if _holds_everywhere(row) else f" by hullgeo {command}"
        yield f"{names} {verb} given but NOT used{scope}: {row.reason}."


def _holds_everywhere(row: Unused) -> bool:
    return set(_WEIGHING.split()) <= set(row.commands.split())


def _is_given(value: object, path: list[str]) -> bool:
    if not path:
        return (
            bool(value.model_fields_set) if isinstance(value, Inputs) else value not in (None, ())
        )
    if isinstance(value, tuple):
        return any(_is_given(each, path) for each in value)
    if not isinstance(value, Inputs) or not value.given(path[0]):
        return False
    return _is_given(getattr(value, path[0]), path[1:])


def _named(project: Project, key: str) -> str:
    table, *rest = key.split(".")
    heading = f"[[{table}]]" if isinstance(getattr(project, table), tuple) else f"[{table}]"
    return " ".join([heading, ".".join(rest)]).strip()
