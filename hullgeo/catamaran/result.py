"""The result of a spacing study."""

from dataclasses import dataclass

from hullgeo.catamaran.design import Design
from hullgeo.catamaran.variants import Variant
from hullgeo.checks import Result, internal
from hullgeo.resistance.comparison import MethodFigure
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.prediction import Resistance, ResistanceModel


@dataclass(frozen=True, kw_only=True)
class CatamaranResult(Result):
    """best_separation_m: of the variants within the limits, that of minimum mean effective power.

    draft_m and vcg_m: as given, for the base spacing; each variant has its own.
    demihull: the chosen variant's form. lone_demihull: its resistance, as an isolated hull.
    speed_shares: the fraction of the time at each speed. form_factor: 1 + k of the isolated
    demihull.
    chosen: the best variant; if none is within the limits, the spacing that fails the fewest
    limits.
    main_speed: the index of the speed with the largest share. methods: each one's figure for it.
    """

    method: str
    method_reason: str
    form_factor: float
    correlation_allowance: float
    draft_m: float
    vcg_m: float
    base_separation_m: float | None
    demihull: HullForm
    speed_shares: tuple[float, ...]
    best_separation_m: float | None
    best_slenderness: float | None
    variants: tuple[Variant, ...]
    lone_demihull: tuple[Resistance, ...]
    methods: tuple[MethodFigure, ...]
    chosen: Variant = internal()
    main_speed: int = internal()
    design: Design = internal()
    model: ResistanceModel = internal()
