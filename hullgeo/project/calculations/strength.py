"""The structure that a project describes."""

from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.project.hull import hull_of
from hullgeo.project.model import Project
from hullgeo.strength.inputs import Section
from hullgeo.strength.sections.members import Member, plate
from hullgeo.strength.sections.section import Row, summed_row
from hullgeo.strength.structure import Structure

_OTHER_SOURCES = ("plates", "tubes", "stiffeners", "shell_mm", "table", "sums")


def structure_of(project: Project) -> Structure:
    """[section], with its drawing and its table read. The hull is read only if it is plated."""
    section: Section = project.table("section")
    if section.shell_mm is not None and not project.has_hull:
        raise InputError(
            f"[section] shell_mm = {section.shell_mm:g}",
            "this makes a section from the hull's shape, and the project has no hull",
            "Add [hull] with its file, or list the plates.",
        )
    drawn, warnings, assumptions = _drawn(section.file, section) if section.file else ((), (), ())
    rows: tuple[Row, ...] = (summed_row(section.sums),) if section.sums else ()
    if section.table:
        from hullgeo.project.spreadsheets.section_table import read_section_table

        rows += read_section_table(section.table)
        assumptions += (
            f"An area or an own inertia in {section.table.name} is that of its whole row; "
            "a count multiplies only a breadth and a height.",
        )
    hull = None if section.shell_mm is None else hull_of(project)
    return Structure(section, hull, drawn, rows, project.ship.depth_m, warnings, assumptions)


def _drawn(
    path: Path, section: Section
) -> tuple[tuple[Member, ...], tuple[str, ...], tuple[str, ...]]:
    from hullgeo.formats.section.drawing import DrawingHints, read_section_drawing

    hints = DrawingHints(
        units=section.units,
        window=section.window,
        layers=section.layers,
        thickness_mm=section.layer_thickness_mm,
        centreline=section.centreline,
        baseline=section.baseline,
        one_side=section.mirror,
        with_others=any(getattr(section, source) for source in _OTHER_SOURCES),
    )
    drawing = read_section_drawing(path, hints)
    members = [plate(layer, points, mm) for layer, points, mm in drawing.lines]
    members += [
        Member("Outline" if layer == "0" else layer, "solid", shape)
        for layer, shape in drawing.solids
    ]
    return tuple(members), drawing.warnings, drawing.assumptions
