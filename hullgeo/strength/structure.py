"""A girder's structure, and its section at any station."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.errors import InputError
from hullgeo.geometry import slicing
from hullgeo.geometry.hull import Hull
from hullgeo.inputs import unconfirmed_defaults
from hullgeo.strength.gaps import solid_station_m
from hullgeo.strength.inputs import Section
from hullgeo.strength.materials import material_named
from hullgeo.strength.sections.members import Member, areas_of, listed_members, plate, with_corners
from hullgeo.strength.sections.section import CrossSection, Row, cross_section, strength_mpa
from hullgeo.strength.sections.shell import shell_members
from hullgeo.strength.stress import GirderSections

_STATIONS = 20
# Of the length. The tip of a stem is no beam, and its modulus says nothing of its strength.
_END = 0.025
# Members may stand this far outside the hull's slice and still be inside the hull.
_MARGIN_M = 0.05
_MOST_NAMES = 6
# Beyond these, metres and millimetres were probably mixed up.
_THINNEST_M, _LARGEST_M = 0.0005, 150.0


@dataclass(frozen=True, eq=False)
class Structure:
    """[section] with what its files hold: drawn members, and the rows of a table.

    hull: needed where shell_mm plates it. depth_m: the ship's, for a table's top fibre.
    """

    section: Section
    hull: Hull | None = None
    drawn: tuple[Member, ...] = ()
    tabled: tuple[Row, ...] = ()
    depth_m: float | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def station_m(self) -> float | None:
        """Where the hull is sliced, if it is."""
        if self.hull is None or self.section.shell_mm is None:
            return None
        if self.section.station_m is None:
            return solid_station_m(self.hull, self.hull.lpp_m / 2)
        return self.section.station_m


def main_section(structure: Structure) -> CrossSection:
    """The section as it is given, at its own station."""
    members, x_m, hull = _given_members(structure), structure.station_m, structure.hull
    if hull is None or x_m is None:
        return _summed(structure, members)
    outline = slicing.section(hull, x_m)
    if outline.is_empty:
        raise InputError(
            f"[section] station_m = {x_m:g}",
            f"there is no hull there; it runs from {hull.low_m[0]:.2f} to {hull.high_m[0]:.2f} m",
            "Give a station within the hull.",
        )
    return _summed(structure, shell_members(outline, structure.section, x_m) + members)


def girder_sections(structure: Structure) -> GirderSections:
    """The sections along the length: the main one throughout, unless the hull itself is plated."""
    section, main = structure.section, main_section(structure)
    sections = {structure.station_m or 0.0: main}
    assumptions = list(structure.assumptions)
    if structure.hull is not None and structure.station_m is not None:
        sections = _along(structure, structure.hull, structure.station_m, main)
        if structure.drawn or section.plates or section.tubes or section.stiffeners:
            assumptions.append(
                "The listed members run the whole length, where they fit inside the hull."
            )
    if not section.given("material"):
        assumptions.append("The material is mild steel; [section] material names another.")
    return GirderSections(
        x_m=np.array(sorted(sections)),
        sections=tuple(sections[x_m] for x_m in sorted(sections)),
        main=main,
        material=material_named(section.material),
        strength_mpa=strength_mpa(section),
        warnings=(*structure.warnings, *_doubts(structure, main)),
        assumptions=tuple(assumptions),
    )


def checks_buckling(section: Section, main: CrossSection) -> bool:
    """False where the buckling of some member is not checked."""
    outlines = any(member.kind == "solid" for member in main.members)
    return not (main.unsupported or outlines or section.table or section.sums)


def section_warnings(section: Section, main: CrossSection, *, with_shear: bool) -> Iterator[str]:
    """Says what the checks of strength could not cover, and which limits are unconfirmed."""
    if names := main.unsupported:
        listed = ", ".join(names[:_MOST_NAMES]) + (" and more" if names[_MOST_NAMES:] else "")
        yield (
            f"Buckling is NOT checked for {listed}: the supports of the plating are not given. "
            "Give [section] its stiffeners, stiffener_spacing_m or frame_spacing_m."
        )
    if any(member.kind == "solid" for member in main.members) or section.table or section.sums:
        yield "Buckling is NOT checked for members given as outlines or in a table."
    if with_shear and main.shear_area_m2 is None:
        yield "Shear stress is NOT checked: a table has no shape. Give [section] shear_area_m2."
    yield from unconfirmed_defaults("section", section, "min_safety_factor", "min_buckling_factor")


def _given_members(structure: Structure) -> list[Member]:
    members = [*listed_members(structure.section), *structure.drawn]
    sides = [(m, m.mirrored()) if structure.section.mirror else (m,) for m in members]
    return [member for pair in sides for member in pair]


def _summed(structure: Structure, members: list[Member]) -> CrossSection:
    rows, sides = structure.tabled, 2 if structure.section.mirror else 1
    if not members and not rows:
        raise InputError("[section] zones", "the openings leave no plating", "Make them smaller.")
    tabled = [row.times(sides) for row in rows]
    return cross_section(with_corners(members), structure.section, tabled, structure.depth_m)


def _along(
    structure: Structure, hull: Hull, station_m: float, main: CrossSection
) -> dict[float, CrossSection]:
    """Sections at even stations, close to the ends, and on both sides of each zone's ends."""
    section, aft, fore = structure.section, hull.low_m[0], hull.high_m[0]
    shares = np.clip(np.linspace(0, 1, _STATIONS + 1), _END, 1 - _END)
    steps = [x + side for zone in section.zones for x in zone.x_m or () for side in (-1e-3, 1e-3)]
    members, inside = _given_members(structure), _room(slicing.section(hull, station_m))
    housed = [(member.shape & inside).area > member.shape.area / 2 for member in members]
    # The fibres that were given belong to the main section's shape.
    free = replace(structure, section=section.model_copy(update={"top_m": None, "bottom_m": None}))
    found, known = {station_m: main}, {_signature(hull, section, station_m): main}
    for x_m in (*(aft + shares * (fore - aft)).tolist(), *steps):
        signature = _signature(hull, section, x_m)
        if signature not in known:
            outline = slicing.section(hull, x_m)
            shell = [] if outline.is_empty else shell_members(outline, section, x_m)
            if not shell:
                continue
            room = _room(outline)
            for member, within in zip(members, housed, strict=True):
                shell += _clipped(member, room) if within else [member]
            known[signature] = _summed(free, shell)
        found.setdefault(x_m, known[signature])
    return found


def _signature(hull: Hull, section: Section, x_m: float) -> tuple[float, ...]:
    """Equal along a parallel middle body, which is then worked out once."""
    outline = slicing.section(hull, x_m)
    zones = [zone.x_m[0] <= x_m <= zone.x_m[1] for zone in section.zones if zone.x_m]
    sizes = [] if outline.is_empty else [outline.area, outline.length, *outline.bounds]
    return (*np.round(sizes, 7), *zones)


def _room(outline: BaseGeometry) -> BaseGeometry:
    return outline.buffer(_MARGIN_M, join_style="mitre")


def _clipped(member: Member, room: BaseGeometry) -> list[Member]:
    if room.contains(member.shape):
        return [member]
    if member.line is not None:
        lines = shapely.get_parts(shapely.LineString(member.line) & room)
        thickness_mm = 1000 * member.thickness_m
        return [plate(member.name, x.coords, thickness_mm) for x in lines if x.length > _MARGIN_M]
    shape = areas_of(member.shape & room)
    return [replace(member, shape=shape)] if shape.area > member.shape.area / 2 else []


def _doubts(structure: Structure, main: CrossSection) -> list[str]:
    section, doubts = structure.section, []
    material = material_named(section.material)
    if thin := [m for m in main.members if 0 < m.thickness_m < _THINNEST_M]:
        doubts.append(
            f"{thin[0].name} is only {1000 * thin[0].thickness_m:g} mm thick. "
            "Check that thicknesses are in millimetres."
        )
    if (size_m := max(main.breadth_m or 0.0, main.top_m - main.bottom_m)) > _LARGEST_M:
        doubts.append(f"The section is {size_m:.0f} m across. Check that its points are in metres.")
    if len(main.parts) > 1:
        doubts.append(
            f"The section is in {len(main.parts)} separate parts. Its moduli are valid only if "
            "bracing or bulkheads make them bend as one girder."
        )
    if main.product_inertia_m4 and main.lateral_inertia_m4:
        skew = main.product_inertia_m4**2 / (main.inertia_m4 * main.lateral_inertia_m4)
        if skew > 1e-3:
            doubts.append(
                "The section is not symmetric, and its moduli are valid only if it cannot bend "
                "sideways. If it is one side of a whole, set [section] mirror = true."
            )
    if strength_mpa(section) > material.welded_mpa and not material.is_steel:
        doubts.append(
            f"The strength used, {strength_mpa(section):g} MPa, is above that of {material.name} "
            f"beside a weld, {material.welded_mpa:g} MPa. It is valid only where nothing is welded."
        )
    if structure.station_m is not None and structure.hull is not None and len(structure.hull.caps):
        doubts.append(
            "The hull was closed with added faces, and shell_mm plates those too. Where the ship "
            "has no deck, give a zone with opening = true."
        )
    return doubts
