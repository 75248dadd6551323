"""The properties of a structural section, given moments, and rule scantlings."""

from dataclasses import replace

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.project.calculations.strength import structure_of
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.project.ship import particulars_of
from hullgeo.strength.analysis import analyse_section, with_scantlings
from hullgeo.strength.result import SectionResult


@project_function("section")
def section_properties(project: Project) -> SectionResult:
    """The area, neutral axis and moduli of a structural section, and its rule scantlings.

    project: a project, a hull or a path, with [section], [scantlings] or both.

    The scantlings follow BKI Volume II, for steel ships. They are not a class approval.

    >>> plated = hullgeo.section_properties(barge, section={"shell_mm": 10})
    >>> round(plated.area_m2, 2)
    0.16
    """
    result = SectionResult()
    if project.section is not None or project.scantlings is None:
        structure = structure_of(project)
        result = analyse_section(structure)
        result = with_ship_notes(result, structure.hull) if structure.hull else result
    if project.scantlings is None:
        return result
    ship, purpose = particulars_of(project), "[scantlings]"
    result = with_scantlings(
        replace(
            result,
            warnings=result.warnings + ship.warnings,
            assumptions=result.assumptions + ship.assumptions,
        ),
        project.scantlings,
        length_m=ship.need("lpp_m", purpose),
        beam_m=ship.beam_m,
        depth_m=ship.need("depth_m", purpose),
        draft_m=ship.need("draft_m", purpose),
        block_coefficient=ship.need("block_coefficient", purpose),
    )
    return with_ship_notes(result, hull_of(project)) if project.has_hull else result
