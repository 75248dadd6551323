"""Volume and LCB from section areas by the rules of hand calculation, beside the exact figures."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.arguments import pair
from hullgeo.brief import Brief
from hullgeo.checks import internal
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull, require_hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.stations import cut_stations

RULE_NAMES = {
    "simpson": "Simpson's first rule",
    "trapezoid": "the trapezoidal rule",
    "tchebycheff": "Tchebycheff's rule",
}
_DEFAULT_ORDINATES = {"simpson": 21, "trapezoid": 21, "tchebycheff": 9}
# Equal weights have real abscissae for these counts only (Bernstein).
_TCHEBYCHEFF_COUNTS = (2, 3, 4, 5, 6, 7, 9)
_MOST_ORDINATES = 1001
_WARNING_ERROR = 0.01


@dataclass(frozen=True)
class Ordinate:
    """A row of the table: product = area × multiplier, moment = product × x."""

    number: int
    x_m: float
    draft_m: float
    area_m2: float
    multiplier: float
    product_m2: float
    moment_m3: float


@dataclass(frozen=True, kw_only=True)
class BonjeanIntegration(Brief):
    """volume = factor × Σ product, and LCB = Σ moment / Σ product. A dry hull has no LCB."""

    rule: str
    from_m: float
    to_m: float
    rows: tuple[Ordinate, ...]
    factor_m: float
    product_sum_m2: float
    moment_sum_m3: float
    volume_m3: float
    lcb_m: float | None
    exact_volume_m3: float
    exact_lcb_m: float | None
    plane: WaterPlane = internal()

    @property
    def volume_error(self) -> float:
        """The rule's error as a fraction of the exact volume."""
        return self.volume_m3 / self.exact_volume_m3 - 1 if self.exact_volume_m3 else 0.0

    @property
    def warnings(self) -> tuple[str, ...]:
        if abs(self.volume_error) <= _WARNING_ERROR:
            return ()
        return (
            f"The volume by {RULE_NAMES[self.rule]} on {len(self.rows)} ordinates differs from "
            f"the exact one by {100 * self.volume_error:+.1f} %. Use the exact figure.",
        )


def bonjean_integration(
    hull: Hull,
    plane: WaterPlane,
    *,
    rule: str = "simpson",
    ordinates: int | None = None,
    span_m: tuple[float, float] | None = None,
) -> BonjeanIntegration:
    """The displacement table of Cahyo (2014), for any trimmed or heeled waterline.

    hull: a `Hull`.
    plane: the water, as a `WaterPlane`.
    rule: "simpson", "trapezoid" or "tchebycheff".
    ordinates: an odd number for Simpson (default 21), 2 or more for the trapezoid (21), and 2 to
    7 or 9 for Tchebycheff (9).
    span_m: x of the two ends. Default: those of the immersed body, so that no overhang is missed.

    >>> round(hullgeo.bonjean_integration(barge, hullgeo.WaterPlane(1.0)).volume_m3, 3)
    240.0
    """
    require_hull(hull)
    if not isinstance(plane, WaterPlane):
        remedy = "Give WaterPlane(draught), or the plane of at_draft's result."
        raise InputError(f"plane = {plane!r:.40}", "this is not a WaterPlane", remedy)
    if span_m is not None:
        span_m = pair("span_m", span_m)
    if rule not in RULE_NAMES:
        raise InputError(f"rule = {rule}", "there is no such rule", f"Use {', '.join(RULE_NAMES)}.")
    from_m, to_m = span_m or immersed_span_m(hull, plane)
    count = _DEFAULT_ORDINATES[rule] if ordinates is None else ordinates
    fractions, multipliers = _ordinates(rule, count)
    stations_m = from_m + (to_m - from_m) * fractions
    drafts_m = np.array([plane.draft_m(x_m) for x_m in stations_m.tolist()])
    order = np.argsort(stations_m)
    areas_m2 = np.empty(count)
    areas_m2[order] = cut_stations(hull, stations_m[order]).areas_m2(
        drafts_m[order], math.tan(plane.heel_rad)
    )
    products_m2 = areas_m2 * multipliers
    columns = stations_m, drafts_m, areas_m2, multipliers, products_m2, products_m2 * stations_m
    rows = [Ordinate(number, *row) for number, row in enumerate(np.column_stack(columns).tolist())]
    factor_m = (to_m - from_m) / float(multipliers.sum())
    products = sum(row.product_m2 for row in rows)
    moments = sum(row.moment_m3 for row in rows)
    exact = hull.immersed(plane)
    return BonjeanIntegration(
        rule=rule,
        from_m=from_m,
        to_m=to_m,
        rows=tuple(rows),
        factor_m=factor_m,
        product_sum_m2=products,
        moment_sum_m3=moments,
        volume_m3=factor_m * products,
        lcb_m=moments / products if products else None,
        exact_volume_m3=exact.volume_m3,
        exact_lcb_m=exact.centre_m[0] if exact.volume_m3 else None,
        plane=plane,
    )


def immersed_span_m(hull: Hull, plane: WaterPlane) -> tuple[float, float]:
    """x of the aft and fore ends of the immersed body; those of the hull if it is dry."""
    wet = hull.vertices[hull.vertices @ plane.up < plane.level_m, 0]
    if not len(wet):
        return hull.low_m[0], hull.high_m[0]
    x_m = np.append(wet, hull.immersed_with_waterline(plane)[1][0])
    return float(x_m.min()), float(x_m.max())


def _ordinates(rule: str, count: int) -> tuple[Floats, Floats]:
    """Where the ordinates stand, as fractions of the span, and their multipliers."""
    place = f"ordinates = {count}"
    if rule == "tchebycheff":
        if count not in _TCHEBYCHEFF_COUNTS:
            raise InputError(place, "Tchebycheff's rule has no such form", "Use 2 to 7, or 9.")
        return (1 + tchebycheff_abscissae(count)) / 2, np.ones(count)
    if not 2 <= count <= _MOST_ORDINATES or (rule == "simpson" and count % 2 == 0):
        need = "an odd number from 3" if rule == "simpson" else "from 2"
        cause = f"{RULE_NAMES[rule]} takes {need} to {_MOST_ORDINATES}"
        raise InputError(place, cause, "Use 11, 21 or 41.")
    multipliers = np.resize([2.0, 4.0], count) if rule == "simpson" else np.ones(count)
    multipliers[[0, -1]] /= 2
    return np.linspace(0.0, 1.0, count), multipliers


def tchebycheff_abscissae(count: int) -> Floats:
    """The points of (-1, 1) whose plain mean is exact for polynomials up to degree `count`."""
    # Their power sums are known, and Newton's identities turn those into a polynomial.
    sums = [count / (power + 1) if power % 2 == 0 else 0.0 for power in range(count + 1)]
    terms = [1.0]
    for k in range(1, count + 1):
        terms.append(-sum(terms[k - i] * sums[i] for i in range(1, k + 1)) / k)
    return np.sort(np.roots(terms).real)
