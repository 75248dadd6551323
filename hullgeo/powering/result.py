"""The result of the power chain."""

from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.powering.candidates import Candidate
from hullgeo.powering.chain import Chain
from hullgeo.powering.generators import Plant
from hullgeo.powering.inputs import Power
from hullgeo.powering.matching import Match
from hullgeo.powering.propeller import Propeller
from hullgeo.powering.selection import Choice
from hullgeo.resistance.comparison import MethodFigure
from hullgeo.resistance.form import HullForm
from hullgeo.resistance.prediction import Resistance


@dataclass(frozen=True, kw_only=True)
class PowerResult(Chain, Result):
    """The power chain and its intermediate results; None for what was given or not asked for.

    resistance: its parts at the service speed. resistance_curve: the same about that speed.
    methods: each one's bare-hull figure.
    propeller_candidates: the best of each stock blade area, for the same thrust and gear.
    form: of the monohull or demihull. engines: the weighted choice. match: of the one chosen.
    """

    separation_m: float | None
    form: HullForm | None
    resistance: Resistance | None
    resistance_curve: tuple[Resistance, ...]
    methods: tuple[MethodFigure, ...]
    propeller: Propeller | None
    propeller_candidates: tuple[Candidate, ...]
    engines: Choice | None
    match: Match | None
    generators: Plant | None
    inputs: Power = internal()
