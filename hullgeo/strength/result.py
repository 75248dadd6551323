"""The result of a structural section and its rule scantlings."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.strength.rules.scantlings import (
    RuleScantlings,
)
from hullgeo.strength.safety_factors import Stresses
from hullgeo.strength.sections.section import CrossSection, Row


@dataclass(frozen=True, kw_only=True)
class GivenMoment(Stresses):
    moment_tm: float
    shear_t: float | None


@dataclass(frozen=True, kw_only=True)
class SectionStation:
    x_m: float
    area_m2: float
    neutral_axis_m: float
    inertia_m4: float
    modulus_bottom_m3: float
    modulus_top_m3: float


@dataclass(frozen=True, kw_only=True)
class SectionResult(Result):
    """The section's figures are None where the project has [scantlings] alone.

    stations: along the length, where the hull itself is plated.
    """

    area_m2: float | None = None
    neutral_axis_m: float | None = None
    inertia_m4: float | None = None
    modulus_bottom_m3: float | None = None
    modulus_top_m3: float | None = None
    bottom_m: float | None = None
    top_m: float | None = None
    centroid_y_m: float | None = None
    lateral_inertia_m4: float | None = None
    product_inertia_m4: float | None = None
    first_moment_m3: float | None = None
    shear_area_m2: float | None = None
    mass_t_m: float | None = None
    station_m: float | None = None
    material: str | None = None
    yield_mpa: float | None = None
    members: tuple[Row, ...] = ()
    stations: tuple[SectionStation, ...] = ()
    moments: tuple[GivenMoment, ...] = ()
    scantlings: RuleScantlings | None = None
    section: CrossSection | None = internal(default=None)
