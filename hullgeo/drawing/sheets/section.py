"""The drawing of a structural section, with its neutral axis."""

import shapely

from hullgeo.drawing import colours, layers
from hullgeo.drawing.builder.sheet import DrawingSet
from hullgeo.strength.result import SectionResult
from hullgeo.strength.sections.members import Member
from hullgeo.strength.sections.section import CrossSection

_AXIS = layers.Layer("NEUTRAL-AXIS", colours.BLUE, 0.35, "DASHDOT")
_MOST_LABELS = 24


def section_drawing(result: SectionResult, section: CrossSection) -> DrawingSet:
    """The metal lies at its own y and z, on the layer STRUCTURE."""
    drawing = DrawingSet("Structural section", result)
    sheet = drawing.sheet("Section and neutral axis")
    station = "" if result.station_m is None else f" at x = {result.station_m:.2f} m"
    view = sheet.view(f"Section{station}, looking aft", true_position=True)
    for part in section.parts:
        view.shape(part, layers.STRUCTURE, fill=True)
    left, low, right, high = shapely.total_bounds(section.parts).tolist()
    spare, axis = 0.04 * max(right - left, high - low), section.neutral_axis_m
    view.line([(left - spare, axis), (right + spare, axis)], _AXIS)
    view.line([(left - spare, 0.0), (right + spare, 0.0)], layers.CENTRE)
    if left <= 0 <= right:
        view.line([(0.0, min(low, 0.0) - spare), (0.0, high + spare)], layers.CENTRE)
    view.label(((3 * left + right) / 4, axis), "Neutral axis", _AXIS)
    view.dimension((left, low), (right, low), "below")
    view.dimension((left, 0.0), (left, axis), "left")
    view.dimension((left, low), (left, high), "left")
    for member in _labelled(section)[:_MOST_LABELS]:
        view.label(member.shape.point_on_surface().coords[0], _caption(member))
    figures = [
        ("Area", section.area_m2, "m²"),
        ("Neutral axis above the baseline", axis, "m"),
        ("Inertia", section.inertia_m4, "m⁴"),
        ("Modulus, top", section.modulus_top_m3, "m³"),
        ("Modulus, bottom", section.modulus_bottom_m3, "m³"),
    ]
    rows = [[name, f"{value:.5g}", unit] for name, value, unit in figures]
    sheet.table(f"Properties, {result.material}", ["Quantity", "Value", "Unit"], rows)
    return drawing


def _labelled(section: CrossSection) -> list[Member]:
    """One member of each name and size: the one furthest to port."""
    in_order = sorted(section.members, key=lambda member: member.shape.centroid.x)
    return list({_caption(member): member for member in in_order}.values())


def _caption(member: Member) -> str:
    return f"{member.name}, {1000 * member.thickness_m:g} mm" if member.thickness_m else member.name
