"""What was read from the hull file, and what was assumed and repaired."""

from hullgeo.api.entry import project_function
from hullgeo.formats.inspection import DatumFindings, Inspection, SheetFindings
from hullgeo.formats.sheet.reading import SheetReading
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project


@project_function("inspect")
def inspect_hull(project: Project) -> Inspection:
    """Read the hull, and say what was found, assumed and repaired.

    project: a project, a hull or a path.

    >>> hullgeo.inspect_hull("samples/passenger/hull.stl", ship={"lpp_m": 57.36}).units
    'm'
    """
    hull = hull_of(project)
    record, reading = hull.record, hull.record.reading
    sheet = None
    if isinstance(reading, SheetReading):
        sheet = SheetFindings(
            reading.scale, reading.stations, reading.misfits, reading.hints, reading
        )
    return Inspection(
        source=record.source,
        units=record.units,
        length_m=hull.length_m,
        beam_m=hull.beam_m,
        depth_m=hull.depth_m,
        lpp_m=hull.stated_lpp_m,
        low_m=hull.low_m,
        high_m=hull.high_m,
        volume_m3=hull.volume_m3,
        faces=len(hull.faces),
        added_faces=len(hull.caps),
        repairs=record.repairs,
        datums={name: DatumFindings.of(datum) for name, datum in record.datums.items()},
        sheet=sheet,
        hull=hull,
        warnings=record.warnings,
        assumptions=record.assumptions,
    )
