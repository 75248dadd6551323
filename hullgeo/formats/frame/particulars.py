"""Measures a hull that was read against each particular of the ship."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.checks import Check, at_most
from hullgeo.constants import METRES_PER_UNIT
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import SAME_POSITION_M
from hullgeo.formats.frame.ends import points_forward
from hullgeo.formats.frame.outline import Outline, Waterline
from hullgeo.formats.inputs import Given
from hullgeo.geometry.datums import Datum
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.repair.mesh import Mesh

# Shell plating and appendages add about 1 % to a moulded displacement, and lofting 1 % more.
DISPLACEMENT_PERCENT = 3.0
# A block coefficient is often an estimate, and typed to two digits.
_BLOCK_PERCENT = 5.0
# A volume this near leaves no room for a wrong scale or baseline.
_CONFIRMING_PERCENT = 1.5
# Length overall over Lpp: usual between the first pair, and another ship outside the second.
_USUAL_LENGTHS, _POSSIBLE_LENGTHS = (0.98, 1.25), (0.6, 2.0)
# The bow's tip lies between these shares of Lpp from any aft perpendicular.
_BOW_TIP = (0.98, 1.2)
# A dimension within the first share is met, and within the second was rounded.
_EXACT, _ROUNDED = 0.005, 0.01
# A bulb that breaks the surface ends under one of these multiples of the draught.
_ABOVE_BULB = (1.03, 1.06, 1.1, 1.15)
# A length overall within this share of Lpp was given as Lpp.
_WHOLE_LENGTH = 0.001
# A hull may be drawn this share short of the moulded depth, as where camber is counted.
_SHORT_DEPTH = 0.03
# A hull narrower than this share of the beam may be one side of the ship.
_HALF = 0.55
# Scales from Lpp and from the beam agree within this share, as overhangs are not known.
_AGREEING = 0.04


@dataclass(frozen=True)
class Conflict:
    """datum: the name of the one that most likely causes it. text: sentences, with its size."""

    datum: str
    text: str


@dataclass(frozen=True)
class Agreement:
    """A datum that a particular bears out."""

    datum: str
    particular: str


def displacement_check(
    hull: Hull, draft_m: float, displacement_t: float, density_t_m3: float
) -> Check:
    """The hull at its design draught, on an even keel, against the ship's known displacement."""
    found_t = hull.immersed(WaterPlane(draft_m)).volume_m3 * density_t_m3
    return at_most(
        "displacement",
        "Hull against the given displacement",
        100 * abs(found_t / displacement_t - 1),
        DISPLACEMENT_PERCENT,
        "%",
        "[ship] displacement_t",
        f"{found_t:,.5g} t at {draft_m:g} m, against {displacement_t:,.5g} t",
    )


def require_same_ship(hull: Hull, given: Given, source: str) -> None:
    low, high = _POSSIBLE_LENGTHS
    if given.lpp_m and not low <= hull.length_m / given.lpp_m <= high:
        raise InputError(
            source,
            f"the hull is {hull.length_m:.2f} m long overall, and the given Lpp is "
            f"{given.lpp_m:g} m",
            "Check --lpp and --units; for a model, give --scale.",
        )


class Comparison:
    """A hull in ship axes against the known particulars."""

    def __init__(self, hull: Hull, known: Given) -> None:
        self._hull, self._known, self._datums = hull, known, hull.record.datums

    def findings(self) -> Iterator[Conflict | Agreement]:
        """A wrong scale upsets every other measure, so it is reported alone."""
        if conflict := self._size_conflict():
            yield conflict
            return
        if self._confirms_scale():
            yield Agreement("scale", "Lpp and beam")
        yield from self._bow()
        yield from self._perpendiculars()
        yield from self._heights()
        yield from self._volumes()

    @cached_property
    def _outline(self) -> Outline:
        return Outline(Mesh.of(self._hull.vertices, self._hull.faces))

    @cached_property
    def _design(self) -> Waterline | None:
        return self._outline.waterline(self._known.draft_m) if self._known.draft_m else None

    @property
    def _waterlines(self) -> list[Waterline]:
        return [self._design] if self._design else self._outline.likely_waterlines

    def _beam_is_met(self) -> bool:
        beam_m = self._known.beam_m
        if not beam_m or _near(self._hull.beam_m, beam_m):
            return bool(beam_m)
        return self._design is not None and _near(self._design.breadth, beam_m)

    def _size_conflict(self) -> Conflict | None:
        hull, lpp_m, beam_m = self._hull, self._known.lpp_m, self._known.beam_m
        texts, factors = [], []
        low, high = _USUAL_LENGTHS
        if lpp_m and not low <= hull.length_m / lpp_m <= high and not self._lpp_is_met(lpp_m):
            texts.append(f"The hull is {hull.length_m:.2f} m long overall, and Lpp is {lpp_m:g} m.")
            factors.append("--lpp")
        if beam_m and not self._beam_is_met():
            # The moulded beam lies between that on the waterline and that over the fenders.
            afloat_m = min(line.breadth for line in self._waterlines)
            if not (1 - _ROUNDED) * afloat_m <= beam_m <= (1 + _ROUNDED) * hull.beam_m:
                texts.append(self._beam_text(beam_m, afloat_m))
                factors.append("--beam")
        if not texts:
            return None
        if beam_m and "--beam" in factors and _near(float(self._outline.mesh.extent[2]), beam_m):
            return Conflict("up", f"{texts[-1]} That is its height, so it may lie on its side.")
        return Conflict("scale", " ".join([*texts, self._rescaling() or _check(factors)]))

    def _beam_text(self, beam_m: float, afloat_m: float) -> str:
        wide_m = self._hull.beam_m
        afloat = "" if _near(afloat_m, wide_m) else f" and {afloat_m:.2f} m at the water"
        half = " For half a hull or one demihull, give --centreline." * (wide_m < _HALF * beam_m)
        return (
            f"The hull is {wide_m:.2f} m wide overall{afloat}, and the beam is {beam_m:g} m.{half}"
        )

    def _rescaling(self) -> str | None:
        """The scale to set, where one brings both Lpp and beam right."""
        lpp_m, beam_m, datum = self._known.lpp_m, self._known.beam_m, self._datums.scale
        if not (lpp_m and beam_m and datum and isinstance(datum.value, float)):
            return None
        factor = beam_m / self._hull.beam_m
        if not any(_near(line.length * factor, lpp_m, _AGREEING) for line in self._waterlines):
            return None
        scale = datum.value * factor / METRES_PER_UNIT[self._hull.record.units]
        return f"If --lpp and --beam are right, --scale {scale:.5g} fits both."

    def _lpp_is_met(self, lpp_m: float) -> bool:
        """By the stem's x, or by the length of the waterline."""
        stems, lengths = zip(*((line.fore, line.length) for line in self._waterlines), strict=True)
        return not (
            _beyond(lpp_m, stems, _EXACT * lpp_m) and _beyond(lpp_m, lengths, _EXACT * lpp_m)
        )

    def _confirms_scale(self) -> bool:
        """A sheet's stations may have been spaced by Lpp, which then confirms nothing."""
        lpp_m, datum = self._known.lpp_m, self._datums.scale
        if not (lpp_m and datum and datum.doubt) or self._hull.record.reading is not None:
            return False
        # A flared hull meets the beam at more than one scale.
        return self._beam_is_met() and _near(self._outline.narrowest, self._hull.beam_m)

    def _bow(self) -> Iterator[Agreement]:
        """A sheet's reader guesses the bow from curves. The whole hull shows it better."""
        datum = self._datums.bow
        is_open = datum and datum.doubt and self._hull.record.reading is not None
        if is_open and points_forward(self._outline.mesh):
            yield Agreement("bow", "the shape of the whole hull")

    def _perpendiculars(self) -> Iterator[Conflict | Agreement]:
        lpp_m, datum = self._known.lpp_m, self._datums.aft_perpendicular
        if not lpp_m:
            return
        tip_m = self._hull.high_m[0]
        if datum is None or datum.basis != "guessed":
            if not _BOW_TIP[0] <= tip_m / lpp_m <= _BOW_TIP[1]:
                text = f"The bow lies at x = {tip_m:.2f} m, and Lpp is {lpp_m:g} m."
                yield Conflict("aft_perpendicular", f"{text} {_check(['--lpp', '--forward'])}")
            return
        shift_m, is_rough = self._aft_perpendicular_m(lpp_m, _zero_m(datum))
        if not shift_m:
            yield Agreement("aft_perpendicular", f"Lpp{self._stem_margin(lpp_m)}")
            return
        size = f"{'about ' * is_rough}{abs(shift_m):.2f} m"
        if shift_m < self._outline.stern - _EXACT * lpp_m and not self._beam_is_met():
            text = f"The waterline is {size} shorter than an Lpp of {lpp_m:g} m needs."
            yield Conflict("scale", f"{text} {_check(['--lpp'])}")
            return
        is_long = min(line.length for line in self._waterlines) > (1 + _AGREEING) * lpp_m
        if is_long and not self._beam_is_met() and (rescaling := self._rescaling()):
            text = f"The waterline is {size} longer than an Lpp of {lpp_m:g} m needs."
            yield Conflict("scale", f"{text} {rescaling}")
            return
        text = (
            f"With an Lpp of {lpp_m:g} m the stem puts it {size} "
            f"{'forward' if shift_m > 0 else 'aft'} of where x is counted from, and every x is "
            f"wrong by that amount.{_value_to_set(datum, shift_m)}"
        )
        scale = "" if self._beam_is_met() else " Otherwise --lpp or --scale is wrong."
        yield Conflict("aft_perpendicular", text + scale)

    def _aft_perpendicular_m(self, lpp_m: float, zero_m: float) -> tuple[float, bool]:
        """Where Lpp puts it, 0 if where it is; and whether that is only roughly known.

        The fore perpendicular stands where the design waterline meets the stem.
        zero_m: the x of the file's own zero.
        """
        # Barges and floaters give their whole length as Lpp.
        if _near(self._hull.high_m[0], lpp_m, _WHOLE_LENGTH):
            return 0.0, False
        if _near(self._hull.length_m, lpp_m, _WHOLE_LENGTH):
            stern_m = self._outline.stern
            return stern_m * (abs(stern_m) > _EXACT * lpp_m), False
        lines = self._waterlines
        stems_m = [line.fore for line in lines]
        slack_m = lpp_m * (_EXACT if zero_m else _ROUNDED)
        possible_m = [*stems_m, *self._necks_m()]
        # Files also put their zero amidships, or on the fore perpendicular.
        for x_m in (zero_m - lpp_m / 2, zero_m - lpp_m) if zero_m else ():
            if not _beyond(x_m + lpp_m, possible_m, slack_m):
                return x_m * (abs(x_m) > slack_m), False
        # A raked stem meets Lpp at some height by chance, which proves nothing past an overhang.
        stern_m = self._outline.stern
        overhangs = -stern_m < slack_m and lines[len(lines) // 4].aft - stern_m > 2 * slack_m
        if not _beyond(lpp_m, possible_m, slack_m) and not overhangs:
            return 0.0, False
        x_m = float(np.median(stems_m)) - lpp_m
        return x_m * (abs(x_m) > slack_m), bool(np.ptp(possible_m) > slack_m)

    def _stem_margin(self, lpp_m: float) -> str:
        """With no design draught, a raked stem confirms the aft perpendicular only roughly."""
        margin_m = max(abs(line.fore - lpp_m) for line in self._waterlines)
        if self._design or margin_m <= _ROUNDED * lpp_m or _near(self._outline.bow, lpp_m):
            return ""
        return f", but only within {margin_m:.1f} m, as no design draught is given"

    def _necks_m(self) -> list[float]:
        """The stem's x above a bulb that breaks the design waterline. That is where FP stands."""
        if not self._design:
            return []
        above = (self._outline.waterline(self._design.z * factor) for factor in _ABOVE_BULB)
        return [line.fore for line in above if line and line.fore < self._design.fore]

    def _heights(self) -> Iterator[Conflict | Agreement]:
        hull, draft_m = self._hull, self._known.draft_m
        if self._known.depth_m and (found := self._depth(self._known.depth_m)):
            yield found
        if draft_m and not hull.low_m[2] < draft_m <= hull.depth_m + SAME_POSITION_M:
            yield Conflict(
                "baseline",
                f"The hull lies from {hull.low_m[2]:.2f} to {hull.depth_m:.2f} m above the "
                f"baseline, so it cannot float at the design draught of {draft_m:g} m. "
                f"{_check(['draft_m', '--units'])}",
            )

    def _depth(self, depth_m: float) -> Conflict | Agreement | None:
        """A hull may well be drawn higher than its moulded depth, but not lower."""
        outline, datum = self._outline, self._datums.baseline
        decks_m = (outline.deck_at_side, outline.top)
        if any(_near(deck_m, depth_m) for deck_m in decks_m):
            return Agreement("baseline", "the depth")
        # Only a level that could be a baseline is offered as one.
        levels_m = (_zero_m(datum) if datum else 0.0, outline.keel, self._hull.low_m[2])
        fitting = [z_m for z_m in levels_m if any(_near(d - z_m, depth_m) for d in decks_m)]
        rival_m = next((z_m for z_m in fitting if abs(z_m) > _ROUNDED * depth_m), None)
        if rival_m is None and outline.top >= (1 - _SHORT_DEPTH) * depth_m:
            return None
        text = (
            f"Amidships the hull reaches {outline.top:.2f} m above the baseline, and the depth is "
            f"{depth_m:g} m. {_check(['--depth', '--up'])}"
        )
        return Conflict("baseline", text + (_value_to_set(datum, rival_m) if rival_m else ""))

    def _volumes(self) -> Iterator[Conflict | Agreement]:
        known = self._known
        if not known.draft_m or self._design is None:
            return
        if known.displacement_t:
            name, limit = "the displacement", DISPLACEMENT_PERCENT
            known_m3 = known.displacement_t / known.density_t_m3
            stated = f"a displacement of {known.displacement_t:,.6g} t"
        elif known.block_coefficient and known.lpp_m and known.beam_m:
            name, limit = "the block coefficient", _BLOCK_PERCENT
            known_m3 = known.block_coefficient * known.lpp_m * known.beam_m * known.draft_m
            stated = f"a block coefficient of {known.block_coefficient:g}"
        else:
            return
        water = self._hull.immersed(WaterPlane(known.draft_m))
        percent = 100 * (water.volume_m3 / known_m3 - 1)
        # One demihull of a catamaran carries half. The check on the whole ship covers that.
        is_demihull = known.displacement_t and abs(2 * percent + 100) <= limit
        if abs(percent) <= _CONFIRMING_PERCENT:
            yield from (Agreement(datum, name) for datum in ("scale", "up", "baseline"))
        elif abs(percent) > limit and not is_demihull:
            rise_m = (known_m3 - water.volume_m3) / max(water.waterplane_area_m2, 1e-9)
            text = (
                f"At the design draught the hull's volume is {abs(percent):.1f} % "
                f"{'more' if percent > 0 else 'less'} than {stated} needs, which equals about "
                f"{abs(rise_m):.2f} m of draught. Check these particulars."
            )
            yield Conflict("baseline" if self._beam_is_met() or known.lpp_m else "scale", text)


def _near(value: float | None, target: float | None, share: float = _EXACT) -> bool:
    return bool(value and target and abs(value / target - 1) <= share)


def _beyond(value: float, others: Sequence[float], slack: float) -> bool:
    return not min(others) - slack <= value <= max(others) + slack


def _check(keys: list[str]) -> str:
    return f"Check {' and '.join(keys)}."


def _zero_m(datum: Datum) -> float:
    """Where the file's zero lies, from this datum."""
    return -datum.value * datum.step_m if isinstance(datum.value, float) and datum.step_m else 0.0


def _value_to_set(datum: Datum | None, shift_m: float) -> str:
    if not (datum and datum.step_m and isinstance(datum.value, float | int)):
        return ""
    # To the millimetre, so that a round value shows as one.
    digits = 3 + int(np.floor(np.log10(abs(datum.step_m))))
    value = round(datum.value + shift_m / datum.step_m, digits) + 0.0
    return f" The value that fits is {datum.key} {value:.10g}."
