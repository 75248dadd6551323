"""The pontoon with another thickness or tube diameter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.pontoon.capacity import judged, lifting_capacity
from hullgeo.pontoon.craft import Craft
from hullgeo.pontoon.floats import prismatic_hull
from hullgeo.pontoon.inputs import Case, Sweep
from hullgeo.pontoon.loading import combined
from hullgeo.strength.inputs import Section
from hullgeo.strength.stress import GirderSections
from hullgeo.strength.structure import Structure, girder_sections
from hullgeo.weights.distribution import linear_curve
from hullgeo.weights.weight import Patch, Weight, WeightCurve

_ON_TOP_M = 0.02


@dataclass(frozen=True, kw_only=True)
class SweptSize:
    """One size. The figures are the minimum of all cases, and None where a case sinks it."""

    thickness_mm: float | None = None
    diameter_m: float | None = None
    own_mass_t: float
    modulus_m3: float
    safety_factor: float | None = None
    buckling_factor: float | None = None
    freeboard_m: float | None = None
    gm_m: float | None = None
    capacity_t: float
    limited_by: str
    ok: bool


def swept(craft: Craft, structure: Structure, cases: Sequence[Case]) -> Iterator[SweptSize]:
    """The pontoon's own weight gains or loses the metal that changes."""
    sweep = craft.inputs.sweep
    _require_members(sweep, structure.section)
    if sweep.diameter_m and craft.inputs.length_m is None:
        raise InputError(
            "[pontoon.sweep] diameter_m",
            "the tubes of a hull file cannot change their diameter",
            "Take [hull] out and give [pontoon] length_m, so that the section's tubes float.",
        )
    if sweep.diameter_m and craft.ship.tanks:
        raise InputError(
            "[pontoon.sweep] diameter_m",
            "the [[tanks]] are cut from tubes of one diameter",
            "Take the tanks out for this sweep, or run each diameter as its own project.",
        )
    for thickness_mm in sweep.thickness_mm:
        section = _thickened(structure.section, sweep, thickness_mm)
        yield _variant(craft, replace(structure, section=section), cases, thickness_mm=thickness_mm)
    for diameter_m in sweep.diameter_m:
        section = _widened(structure.section, sweep, diameter_m)
        yield _variant(craft, replace(structure, section=section), cases, diameter_m=diameter_m)


def metal_weight(sections: GirderSections, hull: Hull) -> Weight:
    """Of the members that run fore and aft."""
    aft_m, fore_m = hull.low_m[0], hull.high_m[0]
    x_m = np.linspace(aft_m, fore_m, 201)
    mass_t_m = sections.material.density_t_m3 * sections.along(x_m, lambda s: s.area_m2)
    mass_t = float(np.trapezoid(mass_t_m, x_m))
    heights_m = sections.along(x_m, lambda s: s.neutral_axis_m)
    lcg_m, vcg_m = (float(np.trapezoid(mass_t_m * at, x_m)) / mass_t for at in (x_m, heights_m))
    curve = linear_curve(mass_t, lcg_m, aft_m, fore_m)
    return Weight(mass_t=mass_t, lcg_m=lcg_m, vcg_m=vcg_m, curve=curve)


def _require_members(sweep: Sweep, section: Section) -> None:
    members: tuple[Any, ...] = (*section.plates, *section.tubes, *section.zones)
    names = {member.name for member in members if member.name}
    for name in sweep.members:
        if name not in names:
            raise InputError(
                f'[pontoon.sweep] members = "{name}"',
                "no plate, tube or zone of [section] has this name",
                f"Use one of: {', '.join(sorted(names)) or 'none is named yet'}.",
            )


def _thickened(section: Section, sweep: Sweep, thickness_mm: float) -> Section:
    def changed(members: Sequence[Any], usual: bool) -> tuple[Any, ...]:
        return tuple(
            member.model_copy(update={"thickness_mm": thickness_mm})
            if member.thickness_mm and (member.name in sweep.members if sweep.members else usual)
            else member
            for member in members
        )

    hull_is_plates = not (section.tubes or section.shell_mm)
    if hull_is_plates and not section.plates:
        raise InputError(
            "[pontoon.sweep] thickness_mm",
            "[section] has no shell, tube or plate whose thickness could change",
            "Give its members as plates, tubes or shell_mm.",
        )
    shell_mm = section.shell_mm and (section.shell_mm if sweep.members else thickness_mm)
    members = {
        "plates": changed(section.plates, hull_is_plates),
        "tubes": changed(section.tubes, True),
        "zones": changed(section.zones, False),
    }
    return _sound(section.model_copy(update={**members, "shell_mm": shell_mm}))


def _widened(section: Section, sweep: Sweep, diameter_m: float) -> Section:
    """The tubes keep their lowest points, so the baseline stays."""
    largest_m = max((tube.diameter_m for tube in section.tubes), default=0.0)
    tubes = list(section.tubes)
    chosen = [
        index
        for index, tube in enumerate(tubes)
        if (tube.name in sweep.members if sweep.members else tube.diameter_m == largest_m)
    ]
    if not chosen:
        raise InputError(
            "[pontoon.sweep] diameter_m", "there is no tube to change", "Name one in members."
        )
    for index in chosen:
        y_m, z_m = tubes[index].centre_m
        centre_m = (y_m, z_m + (diameter_m - tubes[index].diameter_m) / 2)
        tubes[index] = tubes[index].model_copy(
            update={"diameter_m": diameter_m, "centre_m": centre_m}
        )
    return _sound(section.model_copy(update={"tubes": tuple(tubes)}))


def _sound(section: Section) -> Section:
    for tube in section.tubes:
        if tube.thickness_mm > 500 * tube.diameter_m:
            raise InputError(
                "[pontoon.sweep]",
                f"a wall of {tube.thickness_mm:g} mm does not fit a {tube.diameter_m:g} m tube",
                "Give diameters in metres and thicknesses in millimetres.",
            )
    return section


def _deck_m(craft: Craft, section: Section) -> float:
    """A deck that is the top of a tube follows that tube."""
    for old, new in zip((craft.section or section).tubes, section.tubes, strict=True):
        if abs(old.centre_m[1] + old.diameter_m / 2 - craft.deck_m) < _ON_TOP_M:
            return craft.deck_m + new.diameter_m - old.diameter_m
    return craft.deck_m


def _refitted(craft: Craft, structure: Structure, sections: GirderSections) -> Craft:
    length_m = craft.inputs.length_m
    hull = craft.hull if length_m is None else prismatic_hull(sections.main.members, length_m)
    old = metal_weight(craft.sections or sections, craft.hull)
    patches = (Patch(p.from_m, p.to_m, -p.from_t_m, -p.to_t_m) for p in old.curve.patches)
    removed = replace(old, mass_t=-old.mass_t, curve=WeightCurve(tuple(patches)))
    weight = combined([craft.weight, metal_weight(sections, hull), removed])
    if weight.mass_t <= 0:
        raise InputError(
            f"[weight] mass_t = {craft.weight.mass_t:g}",
            f"this is less than the section's own metal, {old.mass_t:.1f} t, so a sweep cannot "
            "take any away",
            "Correct the pontoon's own weight.",
        )
    inputs = craft.inputs.model_copy(update={"deck_m": _deck_m(craft, structure.section)})
    limits = replace(craft.ship.limits, sections=craft.ship.limits.sections and sections)
    ship = replace(craft.ship, hull=hull, weight=weight, limits=limits)
    return Craft(inputs, ship, structure.section, sections)


def _variant(craft: Craft, structure: Structure, cases: Sequence[Case], **size: float) -> SweptSize:
    sections = girder_sections(structure)
    craft = _refitted(craft, structure, sections)
    try:
        checks = [check for case in cases for check in judged(craft, case)]
    except InputError:
        checks = []

    def least(*keys: str) -> float | None:
        values = (c.value for c in checks if c.key in keys and c.value is not None)
        return min(values, default=None)

    capacity, main = lifting_capacity(craft, cases), sections.main
    return SweptSize(
        **size,
        own_mass_t=craft.weight.mass_t,
        modulus_m3=min(main.modulus_top_m3, main.modulus_bottom_m3),
        safety_factor=least("safety_factor", "combined_safety_factor"),
        buckling_factor=least("buckling_factor"),
        freeboard_m=least("freeboard", "freeboard_during_lift"),
        gm_m=least("gm", "gm_during_lift"),
        capacity_t=capacity.capacity_t,
        limited_by=capacity.limited_by,
        ok=bool(checks) and not any(check.failed for check in checks),
    )
