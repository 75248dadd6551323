"""What a launch or a docking does to the hull, held against the limits of [girder]."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.checks import Check, at_most
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.strength.girder import Envelope
from hullgeo.strength.inputs import Girder
from hullgeo.strength.materials import Material, material_named

if TYPE_CHECKING:
    from hullgeo.strength.stress import GirderSections

_BENDING_MPA, _SHEAR_MPA = 175.0, 110.0
GIRDER_KEYS = (
    "girder_shear",
    "girder_hogging",
    "girder_sagging",
    "girder_bending_stress",
    "girder_shear_stress",
)


@dataclass(frozen=True)
class GirderLimits:
    """[girder], with the sections that turn its moments into stress where the project has any."""

    girder: Girder = Girder()  # noqa: RUF009 (it is frozen)
    sections: "GirderSections | None" = None

    @property
    def plating(self) -> Material:
        if self.girder.material is None and self.sections:
            return self.sections.material
        return material_named(self.girder.material or "mild steel")

    @property
    def plating_pressure_kpa(self) -> float | None:
        """The uniform pressure at which a long clamped panel forms three plastic hinges.

        p = 4 σ (t/s)². Membrane action and the panel's short edges, which both help, are left out.
        """
        thickness_mm, spacing_m = self.girder.bottom_plate_mm, self.girder.frame_spacing_m
        if thickness_mm is None or spacing_m is None:
            return None
        yield_mpa = self.plating.welded_mpa
        if self.girder.material is None and self.sections:
            yield_mpa = self.sections.strength_mpa
        yield_mpa = self.girder.yield_mpa or yield_mpa
        return 4 * yield_mpa * (thickness_mm / spacing_m) ** 2 / 1000

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.sections is None:
            return ()
        defaults = ("max_stress_mpa", _BENDING_MPA), ("max_shear_stress_mpa", _SHEAR_MPA)
        left = [
            f"{name} = {mpa / _factor(self.sections):.0f} ({mpa:.0f}/k)"
            for name, mpa in defaults
            if getattr(self.girder, name) is None
        ]
        note = f"Unconfirmed customary values, which [girder] can override: {', '.join(left)}."
        return (*self.sections.warnings, *([note] if left else []))

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self.sections.girder_assumptions if self.sections else ()


def _factor(sections: "GirderSections") -> float:
    """The material's k, or more where the user gave it a lower strength."""
    return max(sections.material.factor, 235.0 / sections.strength_mpa)


def girder_checks(envelope: Envelope, limits: GirderLimits) -> tuple[Check, ...]:
    """Shear, hogging and sagging as magnitudes, and their stresses where there is a section."""
    girder, sections, x_m = limits.girder, limits.sections, envelope.x_m

    def worst(
        key: str,
        name: str,
        values: Floats,
        states: Ints,
        limit: float | None,
        unit: str,
        source: str,
    ) -> Check:
        at = int(np.argmax(values))
        where = f"x = {x_m[at]:.1f} m, {envelope.states[states[at]]}" if values[at] > 0 else None
        return at_most(key, f"Hull girder {name}", abs(values[at]), limit, unit, source, where)

    shear, hogging, sagging = envelope.shear_t, envelope.hogging_tm, -envelope.sagging_tm
    checks = [
        worst(
            "girder_shear",
            "shear",
            shear,
            envelope.shear_state,
            girder.max_shear_t,
            "t",
            "[girder] max_shear_t",
        )
    ]
    for name, values, states, own in (
        ("hogging", hogging, envelope.hogging_state, girder.max_hogging_tm),
        ("sagging", sagging, envelope.sagging_state, girder.max_sagging_tm),
    ):
        source = f"[girder] max_{name if own else 'moment'}_tm"
        checks.append(
            worst(
                f"girder_{name}", name, values, states, own or girder.max_moment_tm, "t·m", source
            )
        )
    if sections is None:
        return tuple(checks)

    def allowed(name: str, mild_steel_mpa: float) -> tuple[float, str, str]:
        if given := getattr(girder, name):
            return given, "MPa", f"[girder] {name}"
        source = f"{mild_steel_mpa:.0f}/k, {sections.material.name}"
        return mild_steel_mpa / _factor(sections), "MPa", source

    bending = sections.bending_mpa(x_m, np.maximum(hogging, sagging))
    states = np.where(hogging > sagging, envelope.hogging_state, envelope.sagging_state)
    checks.append(
        worst(
            "girder_bending_stress",
            "bending stress",
            bending,
            states,
            *allowed("max_stress_mpa", _BENDING_MPA),
        )
    )
    if (stress := sections.shear_mpa(x_m, shear)) is not None:
        limit = allowed("max_shear_stress_mpa", _SHEAR_MPA)
        checks.append(
            worst("girder_shear_stress", "shear stress", stress, envelope.shear_state, *limit)
        )
    return tuple(checks)


def plating_check(pressure_kpa: float, limits: GirderLimits, where: str | None = None) -> Check:
    """A uniform pressure on the bottom plating; `ok` is None without thickness and spacing."""
    limit = limits.plating_pressure_kpa
    source = "[girder] bottom_plate_mm and frame_spacing_m"
    if limit is not None:
        source = f"Plastic hinges of a clamped panel, 4σ(t/s)², {limits.plating.name}"
    return at_most(
        "plating_pressure",
        "Pressure on the bottom plating",
        pressure_kpa,
        limit,
        "kPa",
        source,
        where,
    )
