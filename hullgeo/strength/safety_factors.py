"""Stresses and safety factors of a girder, and the checks that follow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least
from hullgeo.geometry.arrays import Floats
from hullgeo.strength.inputs import Section
from hullgeo.strength.stress import GirderSections

# Below this a stress is rounding, and a factor on it means nothing.
_UNSTRESSED_MPA = 1e-6


@dataclass(frozen=True, kw_only=True)
class Stresses:
    """The greatest magnitudes along the length; None where there is no section to give them.

    safety_factor is the yield stress over the greater bending stress. combined_safety_factor
    takes bending and shear together, by von Mises. A factor is None where there is no stress.
    """

    stress_top_mpa: float | None = None
    stress_bottom_mpa: float | None = None
    shear_stress_mpa: float | None = None
    combined_stress_mpa: float | None = None
    safety_factor: float | None = None
    combined_safety_factor: float | None = None
    buckling_factor: float | None = None
    buckling_member: str | None = None
    bending_x_m: float | None = None
    combined_x_m: float | None = None
    buckling_x_m: float | None = None


def stresses(
    sections: GirderSections, x_m: Floats, moment_tm: Floats, shear_t: Floats | None
) -> Stresses:
    """What these moments and shear forces, each at its x, do to the girder."""
    top, bottom = np.abs([sections.top_mpa(x_m, moment_tm), sections.bottom_mpa(x_m, moment_tm)])
    bending = np.maximum(top, bottom)
    shear = None if shear_t is None else sections.shear_mpa(x_m, shear_t)
    combined = bending if shear_t is None else sections.combined_mpa(x_m, moment_tm, shear_t)
    usage = sections.buckling_usage(x_m, moment_tm)
    worst = int(usage.argmax())
    loaded = usage[worst] > 0 and bending[worst] > _UNSTRESSED_MPA
    field = sections.buckling_at(x_m[worst], moment_tm[worst]) if loaded else None
    return Stresses(
        stress_top_mpa=float(top.max()),
        stress_bottom_mpa=float(bottom.max()),
        shear_stress_mpa=None if shear is None else float(shear.max()),
        combined_stress_mpa=None if shear is None else float(combined.max()),
        safety_factor=_factor(sections, bending),
        combined_safety_factor=None if shear is None else _factor(sections, combined),
        buckling_factor=float(1 / usage[worst]) if field else None,
        buckling_member=field.member if field else None,
        bending_x_m=float(x_m[bending.argmax()]),
        combined_x_m=None if shear is None else float(x_m[combined.argmax()]),
        buckling_x_m=float(x_m[worst]) if field else None,
    )


def _factor(sections: GirderSections, stress_mpa: Floats) -> float | None:
    greatest = float(stress_mpa.max())
    return sections.strength_mpa / greatest if greatest > _UNSTRESSED_MPA else None


def strength_checks(
    states: Sequence[tuple[str, Stresses]],
    sections: GirderSections,
    section: Section,
    *,
    located: bool = True,
) -> list[Check]:
    """Each factor in the named state where it is least. located: say at which x, too."""
    kind = "given" if section.yield_mpa else "welded" if section.welded else "unwelded"
    strength = f"{sections.material.name}, {kind} strength {sections.strength_mpa:g} MPa"
    on_yield, on_buckling = section.min_safety_factor, section.min_buckling_factor
    checks = []
    for name, factor, place, limit, source in (
        ("in bending", "safety_factor", "bending_x_m", on_yield, strength),
        (
            "with shear",
            "combined_safety_factor",
            "combined_x_m",
            on_yield,
            f"Von Mises; {strength}",
        ),
        ("on buckling", "buckling_factor", "buckling_x_m", on_buckling, "Johnson–Ostenfeld"),
    ):
        label, worst = min(states, key=lambda state: getattr(state[1], factor) or math.inf)
        if (value := getattr(worst, factor)) is None:
            checks.append(at_least(factor, f"Safety factor {name}", None, limit, "", source))
            continue
        where = [label, f"x = {getattr(worst, place):.1f} m" if located else None]
        where.append(worst.buckling_member if factor == "buckling_factor" else None)
        said = ", ".join(part for part in where if part)
        checks.append(at_least(factor, f"Safety factor {name}", value, limit, "", source, said))
    return checks
