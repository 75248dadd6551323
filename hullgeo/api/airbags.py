"""The airbags command."""

from dataclasses import replace

from hullgeo.api.entry import project_function
from hullgeo.checks import Result
from hullgeo.launch.airbags.haul.plan import plan_haul
from hullgeo.launch.airbags.model import variations
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.ground import Ground
from hullgeo.launch.airbags.particulars_only import rule_from_particulars
from hullgeo.launch.airbags.plan import plan_launch
from hullgeo.launch.airbags.planner.tide import TideTable
from hullgeo.launch.airbags.result import AirbagResult
from hullgeo.launch.airbags.yard.procedure import with_procedure
from hullgeo.progress import Progress, silent
from hullgeo.project.model import Project
from hullgeo.project.ship import mass_of, particulars_of, ship_of
from hullgeo.project.spreadsheets.tides import read_tide_table
from hullgeo.ship.states import with_ship
from hullgeo.supports.balance import RigidShip

_USED = ("lpp_m", "beam_m", "block_coefficient")


@project_function("airbags")
def airbag_launch(
    project: Project, *, quick: bool = False, progress: Progress = silent
) -> AirbagResult:
    """Choose or check the airbags at rest and, given a [ramp], through the whole launch or haul.

    project: a project, a hull or a path, with [weight], [airbags] and [ramp] where they are known.
    quick: leave out the what-if table, the range of tide and the remedies. The plan is the same.
    progress: a function that is called with a short text at each step of long work.

    The count and spacing follow CB/T 3837-1998, and the ratings ISO 14409. The loads come from
    the hull's own bottom on each bag. The ship is rigid, and the water still.

    >>> result = hullgeo.airbag_launch(hull, weight={"mass_t": 890, "lcg_m": 27.5, "vcg_m": 3.6})
    >>> result.ok, round(sum(bag.load_t for bag in result.bags))
    (True, 890)
    """
    mass, ship = mass_of(project), particulars_of(project)
    lpp_m, beam_m, block = (ship.need(name, "the airbag rule") for name in _USED)

    def with_particulars(result: AirbagResult) -> AirbagResult:
        return replace(
            result,
            warnings=tuple(dict.fromkeys(mass.warnings + ship.warnings + result.warnings)),
            assumptions=tuple(
                dict.fromkeys(mass.assumptions + ship.assumed(*_USED) + result.assumptions)
            ),
        )

    if not project.has_hull:
        return with_particulars(
            rule_from_particulars(
                project.airbags,
                mass_t=mass.mass_t,
                lpp_m=lpp_m,
                beam_m=beam_m,
                block_coefficient=block,
            )
        )
    case, tides = _case(project, lpp_m, beam_m, block)
    if case.ramp and case.ramp.operation == "haul":
        result = plan_haul(case, case.ramp, tides=tides, quick=quick, progress=progress)
    else:
        result = plan_launch(case, tides=tides, quick=quick, progress=progress)
    windage = case.ship.stability.windage is not None
    result = replace(with_particulars(result), quick=quick, has_windage=windage)
    girder = Result(warnings=case.limits.warnings, assumptions=case.limits.assumptions)
    return with_procedure(with_ship(result, case.ship, girder), project.ship.frames)


def _case(project: Project, lpp_m: float, beam_m: float, block: float) -> tuple[Case, TideTable]:
    ship, ramp = ship_of(project), project.ramp
    tides = read_tide_table(ramp.tide_table) if ramp and ramp.tide_table else ()
    levels_m = [level_m for _, level_m in tides] or (ramp and ramp.tide_m)
    case = Case(
        ship=ship,
        body=RigidShip(
            ship.hull, ship.weight, ramp.start_level_m if ramp else None, ship.density_t_m3
        ),
        inputs=project.airbags,
        ground=Ground.of(ramp, ship.hull.length_m) if ramp else Ground.level(),
        ramp=ramp,
        lpp_m=lpp_m,
        beam_m=beam_m,
        block_coefficient=block,
        waivers=project.waivers,
        tide_m=(min(levels_m), max(levels_m)) if levels_m else None,
        surveyed=project.survey is not None,
    )
    return variations.with_ship(case, ship), tides
