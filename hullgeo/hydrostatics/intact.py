"""What `hullgeo stability` returns."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.geometry.arrays import Floats
from hullgeo.hydrostatics.criteria import MultihullFigures, PontoonFigures, Righting, WeatherFigures
from hullgeo.hydrostatics.stability import CrossCurve

CROSS_HEELS_DEG = (10, 20, 30, 40, 50, 60, 75, 90)


@dataclass(frozen=True)
class Lever:
    """A point of the GZ curve; see `GzCurve`."""

    heel_deg: float
    gz_m: float
    kn_m: float
    area_m_rad: float
    pitch_deg: float


@dataclass(frozen=True, kw_only=True)
class IntactStability(Result):
    """gm_m is the upright ship's. It and all levers allow for free surfaces.

    Those of tanks count by the liquid's real shift, and stated ones by a higher VCG.
    max_vcg_m: the limiting KG, to compare with vcg_m; None if no height passes.
    heel_deg: the list or loll at rest; None if the ship capsizes. righting: the weaker side.
    """

    mass_t: float
    lcg_m: float
    vcg_m: float
    tcg_m: float
    free_surface_rise_m: float
    tank_free_surface_tm: float
    draft_aft_m: float
    draft_fore_m: float
    trim_m: float
    heel_deg: float | None
    kmt_m: float
    gm_m: float
    gml_m: float
    criteria: str
    max_vcg_m: float | None
    curve: tuple[Lever, ...]
    righting: Righting
    weather: WeatherFigures | None
    pontoon: PontoonFigures | None
    multihull: MultihullFigures | None
    cross_curves: tuple[CrossCurve, ...]
    # Heels and levers toward the weaker side, and as far to windward as she rolls.
    both_sides: tuple[Floats, Floats] = internal()
