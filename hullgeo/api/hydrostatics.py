"""The hydrostatic table and the Bonjean curves."""

from collections.abc import Iterable

from hullgeo.api.entry import project_function
from hullgeo.api.notes import with_ship_notes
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
    """The particulars at each draught."""
    hull = hull_of(project)
    table = tabulate_hydrostatics(
        hull,
        drafts_m,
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
    """The area of each station up to each draught."""
    hull = hull_of(project)
    table = tabulate_bonjean(
        hull,
        stations_m,
        drafts_m,
        waterline_m=waterline_m,
        rule=rule,
        ordinates=ordinates,
        design_m=project.ship.draft_m,
    )
    return with_ship_notes(table, hull)
