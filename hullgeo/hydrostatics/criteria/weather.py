"""Severe wind and rolling: the weather criterion of the IMO 2008 IS Code, Part A 2.3."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_least, unconfirmed_warning
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import rings, section
from hullgeo.hydrostatics.criteria.righting import Righting, wind_heel_check
from hullgeo.hydrostatics.criteria.sides import Condition, Side, first_rise

_SOURCE = "IMO 2008 IS Code, Part A 2.3"
_PRESSURE_PA, _GUST = 504.0, 1.5
_MAX_HEEL_DEG, _OF_DECK_EDGE, _END_DEG = 16.0, 0.8, 50.0
_SHARP_BILGE_K = 0.7
# The Code's tables, as (arguments, factors).
_X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 3.4, 3.5),
    (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80),
)
_X2 = (0.45, 0.5, 0.55, 0.6, 0.65, 0.7), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0)
_K = (0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70)
_S = (6, 7, 8, 12, 14, 16, 18, 20), (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)
_KG_RANGE = (-0.3, 0.5)
# A section that turns by this much at one point, in the outer quarter of the beam, has a chine.
_CHINE_RAD = math.radians(50)


@dataclass(frozen=True, kw_only=True)
class WeatherFigures:
    """The Code's figures: lw1 is steady_lever_m, lw2 gust_lever_m, φ0 heel_deg and φ1 roll_deg.

    heel_deg is None where the steady wind overturns her, gust_heel_deg where the gust does,
    and roll_period_s where GM is not positive. end_deg is φ2.
    """

    windage_m2: float
    windage_arm_m: float
    pressure_pa: float
    steady_lever_m: float
    gust_lever_m: float
    heel_deg: float | None
    max_heel_deg: float
    k: float
    x1: float
    x2: float
    r: float
    s: float
    roll_period_s: float | None
    roll_deg: float
    gust_heel_deg: float | None
    end_deg: float
    area_a_m_rad: float
    area_b_m_rad: float


def weather_figures(side: Side, righting: Righting) -> WeatherFigures:
    condition, inputs = side.condition, side.condition.inputs
    area_m2, z_m, wet_z_m = condition.side_areas
    pressure_pa = inputs.wind_pressure_pa or _PRESSURE_PA
    steady_m = condition.wind_lever_m(pressure_pa, wet_z_m)
    gust_m = _GUST * steady_m

    length_m, beam_m, draft_m = _size_m(condition)
    c = 0.373 + 0.023 * beam_m / draft_m - 0.043 * length_m / 100
    period_s = 2 * c * beam_m / math.sqrt(side.gm_m) if side.gm_m > 0 else None
    k = float(np.interp(100 * inputs.bilge_keel_area_m2 / (length_m * beam_m), *_K))
    k = _SHARP_BILGE_K if _bilge(condition) == "sharp" else k
    x1 = float(np.interp(beam_m / draft_m, *_X1))
    x2 = float(np.interp(condition.load.volume_m3 / (length_m * beam_m * draft_m), *_X2))
    r = max(0.73 + 0.6 * (side.vcg_m - draft_m) / draft_m, 0.0)
    s = float(np.interp(period_s or math.inf, *_S))
    roll_deg = 109 * k * x1 * x2 * math.sqrt(r * s)

    heel_deg = side.heel_under_deg(steady_m, righting.max_gz_heel_deg)
    gust_deg = side.heel_under_deg(gust_m, righting.max_gz_heel_deg)
    end_deg = min(_END_DEG, _END_DEG if side.flooding_deg is None else side.flooding_deg)
    area_a = area_b = 0.0
    if heel_deg is not None and gust_deg is not None:
        later = [heel for heel in side.heels_deg if heel > righting.max_gz_heel_deg]
        second_deg = first_rise(
            lambda heel: gust_m - side.gz_m(heel), [righting.max_gz_heel_deg, *later]
        )
        end_deg = min(end_deg, second_deg or end_deg)
        start_deg = max(heel_deg - roll_deg, -90.0)
        area_a = gust_m * math.radians(gust_deg - start_deg) - side.area_m_rad(start_deg, gust_deg)
        if end_deg > gust_deg:
            area_b = side.area_m_rad(gust_deg, end_deg) - gust_m * math.radians(end_deg - gust_deg)
    deck_deg = math.inf if side.deck_edge_deg is None else _OF_DECK_EDGE * side.deck_edge_deg
    return WeatherFigures(
        windage_m2=area_m2,
        windage_arm_m=z_m - wet_z_m,
        pressure_pa=pressure_pa,
        steady_lever_m=steady_m,
        gust_lever_m=gust_m,
        heel_deg=heel_deg,
        max_heel_deg=inputs.max_wind_heel_deg or min(_MAX_HEEL_DEG, deck_deg),
        k=k,
        x1=x1,
        x2=x2,
        r=r,
        s=s,
        roll_period_s=period_s,
        roll_deg=roll_deg,
        gust_heel_deg=gust_deg,
        end_deg=end_deg,
        area_a_m_rad=area_a,
        area_b_m_rad=area_b,
    )


def weather_checks(figures: WeatherFigures, side: Side) -> tuple[Check, ...]:
    ratio = figures.area_b_m_rad / figures.area_a_m_rad if figures.area_a_m_rad > 0 else 0.0
    name = "Weather criterion: area b over area a"
    return (
        wind_heel_check(
            "Heel in a steady wind", figures.heel_deg, figures.max_heel_deg, _SOURCE, side
        ),
        at_least("weather_areas", name, ratio, 1.0, "", _SOURCE, side.where),
    )


def weather_warnings(figures: WeatherFigures, side: Side) -> Iterator[str]:
    _, beam_m, draft_m = _size_m(side.condition)
    outside = []
    if beam_m / draft_m >= _X1[0][-1]:
        outside.append(f"beam / draught is {beam_m / draft_m:.1f} (valid under {_X1[0][-1]})")
    if not _KG_RANGE[0] <= (height := side.vcg_m / draft_m - 1) <= _KG_RANGE[1]:
        outside.append(f"KG / draught − 1 is {height:.2f} (valid from -0.3 to 0.5)")
    if (figures.roll_period_s or 0.0) >= _S[0][-1]:
        outside.append(
            f"the roll period is {figures.roll_period_s:.0f} s (valid under {_S[0][-1]})"
        )
    if outside:
        yield (
            "The weather criterion's roll angle is outside the range of its tables: "
            f"{'; '.join(outside)}."
        )
    if side.condition.inputs.max_wind_heel_deg is None and figures.max_heel_deg < _MAX_HEEL_DEG:
        limit = f"max_wind_heel_deg = {figures.max_heel_deg:.1f} (80 % of the deck edge's angle)"
        yield from unconfirmed_warning("stability", [limit])


def weather_assumptions(condition: Condition) -> Iterator[str]:
    if condition.inputs.bilge is None:
        yield (
            f"The bilge is taken as {_bilge(condition)}, from the midship section. [stability] "
            "bilge and bilge_keel_area_m2 set the roll damping."
        )


def _size_m(condition: Condition) -> tuple[float, float, float]:
    upright = condition.upright
    draft_m = upright.draft_m if upright.draft_m > 0 else upright.draft_m - condition.hull.low_m[2]
    return upright.waterline_length_m, condition.hull.beam_m, draft_m


def _bilge(condition: Condition) -> str:
    if condition.inputs.bilge:
        return condition.inputs.bilge
    is_sharp = condition.hull.derived(_lowest_chine_m) < condition.upright.draft_m
    return "sharp" if is_sharp else "round"


def _lowest_chine_m(hull: Hull) -> float:
    heights_m = [math.inf]
    for ring in rings(section(hull, hull.lpp_m / 2).simplify(1e-3 * hull.beam_m)):
        sides = np.diff(ring[:, 0] + 1j * ring[:, 1])
        turns = np.abs(np.angle(sides / np.roll(sides, 1)))
        is_outboard = np.abs(ring[:-1, 0]) > 0.375 * hull.beam_m
        heights_m += ring[:-1, 1][(turns > _CHINE_RAD) & is_outboard].tolist()
    return min(heights_m)
