"""The hydrostatic table and the Bonjean curves."""

from collections.abc import Iterable

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
from hullgeo.arguments import optional_list, pair
from hullgeo.hydrostatics.bonjean_table import BonjeanTable, tabulate_bonjean
from hullgeo.hydrostatics.table import HydrostaticTable, tabulate_hydrostatics
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project


@project_function("hydrostatics")
def hydrostatic_table(
    project: Project,
    drafts_m: Iterable[float] = (),
    *,
    trim_m: float = 0.0,
    heel_deg: float = 0.0,
) -> HydrostaticTable:
    """The hydrostatic particulars at each draught; exact for the mesh.

    project: a project, a hull or a path.
    drafts_m: amidships, above the baseline. Default: round values up to the deck, and the design
    draught.
    trim_m: draught aft minus draught forward.
    heel_deg: to starboard, under 90°.

    >>> [round(row.volume_m3) for row in hullgeo.hydrostatic_table(barge, [0.5, 1]).rows]
    [120, 240]
    """
    hull = hull_of(project)
    table = tabulate_hydrostatics(
        hull,
        optional_list("drafts_m", drafts_m),
        trim_m=trim_m,
        heel_deg=heel_deg,
        design_m=project.ship.draft_m,
        density_t_m3=project.water.density_t_m3,
    )
    return with_ship_notes(table, hull)


@project_function("bonjean")
def bonjean_table(
    project: Project,
    stations_m: Iterable[float] = (),
    drafts_m: Iterable[float] = (),
    *,
    waterline_m: tuple[float, float] | None = None,
    rule: str = "simpson",
    ordinates: int | None = None,
) -> BonjeanTable:
    """Bonjean curves, and the displacement table of one waterline as in Cahyo (2014).

    project: a project, a hull or a path.
    stations_m: forward of the aft perpendicular. Default: 21 between the perpendiculars.
    drafts_m: above the baseline, at most the hull's height. Default: round values up to the deck.
    waterline_m: the draughts at the aft and fore perpendiculars. Default: the design draught.
    rule, ordinates: as for `bonjean_integration`.

    >>> round(hullgeo.bonjean_table(barge, waterline_m=(1.2, 0.8)).integration.volume_m3)
    240
    """
    hull = hull_of(project)
    table = tabulate_bonjean(
        hull,
        optional_list("stations_m", stations_m),
        optional_list("drafts_m", drafts_m),
        waterline_m=None if waterline_m is None else pair("waterline_m", waterline_m),
        rule=rule,
        ordinates=ordinates,
        design_m=project.ship.draft_m,
    )
    return with_ship_notes(table, hull)
