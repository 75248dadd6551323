"""How many metres one drawing unit of the body plan stands for."""

from dataclasses import dataclass, replace
from itertools import product

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.formats.frame.datums import Clue, decided
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.sheet.reading import Doubt
from hullgeo.geometry.datums import Datum

_METRIC = (10, 20, 25, 50, 100, 200, 5, 2, 30, 40, 75, 125, 150, 250, 400, 500)
_IMPERIAL = (16, 24, 32, 48, 64, 96, 192, 8)
_USUAL = (
    *((unit, 1) for unit in ("m", "mm", "cm", "ft", "in")),
    *((unit, ratio) for unit in ("mm", "m", "cm") for ratio in _METRIC),
    *(("in", ratio) for ratio in _IMPERIAL),
)
# A particular that was typed to the centimetre agrees this closely; beyond the second figure
# it belongs to another ship.
_EXACT = 0.0015
_NEAR = 0.03
# Particulars that were rounded agree this closely, and figures on the sheet the second.
_ROUNDED = 0.01
_LABELLED = 0.0005
# The range of a ship's length over her beam.
_STUBBIEST, _SLIMMEST = 2, 14
_KEY = "--units and --scale"
_GIVE = (
    "Check --lpp and --beam, which are moulded and in metres. The sheet may also be of another "
    "ship. If its long views are drawn shorter, with the middle body cut out or at another scale "
    "along the length, give [hull.sheet] body_plan_only = true."
)
# Scales that differ by less are one. An odd scale under this many metres a unit is stated in mm.
_SAME = 1e-9
_SMALL_UNIT_M = 0.5


@dataclass(frozen=True)
class Scale:
    """metres: for one drawing unit. ratio: 50 for a drawing at 1:50 in `unit`.

    is_confirmed: two measures of the sheet agree on it.
    """

    metres: float
    unit: str
    note: str
    datum: Datum
    is_confirmed: bool = False

    @property
    def ratio(self) -> float:
        return self.metres / METRES_PER_UNIT[self.unit]


@dataclass(frozen=True)
class Drawn:
    """The sizes on the sheet, in the body plan's units.

    breadths: what the beam may be measured to, the widest first. length: between the
    perpendiculars. marked: labels show those. by_labels: the scale, if stations are labelled by x.
    afloat: the breadth at a light draught. on_waterlines: those at the lines of the grid.
    """

    breadths: list[float]
    length: float | None = None
    marked: bool = False
    by_labels: float | None = None
    afloat: float = float("inf")
    on_waterlines: tuple[float, ...] = ()

    def at_full_size(self, beam_m: float) -> float | None:
        """The unit in which a waterline of a flared hull is exactly as wide as the beam."""
        units = (METRES_PER_UNIT[unit] for unit in ("m", "mm"))
        pairs = product(units, self.on_waterlines)
        return next((unit for unit, b in pairs if abs(b * unit / beam_m - 1) < _EXACT), None)

    def by_beam(self, beam_m: float, expected: float | None) -> float:
        """The scale from the widest breadth, unless another one gives the expected scale."""
        scales = [beam_m / breadth for breadth in self.breadths]
        nearest = min(scales, key=lambda scale: abs(scale / (expected or scale) - 1))
        return nearest if expected and abs(nearest / expected - 1) < _ROUNDED else scales[0]


def usual(metres: float, unit: str | None, tolerance: float = _EXACT) -> tuple[str, int] | None:
    """The customary unit and scale that come to this, if any."""
    pairs = [(unit, ratio) for ratio in (1, *_METRIC, *_IMPERIAL)] if unit else _USUAL
    near = (pair for pair in pairs if abs(_metres(pair) / metres - 1) <= tolerance)
    return next(near, None)


def _metres(pair: tuple[str, int]) -> float:
    return METRES_PER_UNIT[pair[0]] * pair[1]


def stated_scale(options: HullFile, given: Given, header: str | None) -> float | None:
    """The user's own units and scale. Units alone leave the scale to the particulars, if any."""
    if options.scale and (unit := options.units or header):
        return METRES_PER_UNIT[unit] * options.scale if options.units or not given.beam_m else None
    if options.units and not (given.beam_m or given.lpp_m):
        return METRES_PER_UNIT[options.units]
    return None


def scale_of(options: HullFile, given: Given, header: str | None, drawn: Drawn) -> Scale:
    """As stated; else from stations labelled in metres; else from Lpp and the beam."""
    by_lpp = given.lpp_m / drawn.length if given.lpp_m and drawn.length else None
    stated = stated_scale(options, given, header)
    expected = stated or drawn.by_labels or by_lpp
    by_beam = _by_beam(drawn, given.beam_m, expected, options.units) if given.beam_m else None
    agrees = bool(by_beam and expected and abs(by_beam / expected - 1) < _ROUNDED)
    labels = Clue(drawn.by_labels, "the stations' labels") if drawn.by_labels else None
    if stated:
        marks = Clue(by_lpp, "Lpp between the marked perpendiculars") if drawn.marked else None
        datum = decided(_KEY, given=stated, read=labels or marks)
        return _described(stated, options.units or header, "as given", datum, agrees)
    if drawn.by_labels:
        pair = usual(drawn.by_labels, options.units, _LABELLED)
        metres = _metres(pair) if pair else drawn.by_labels
        datum = decided(_KEY, read=Clue(metres, "the stations' labels"))
        return _described(metres, options.units, "from the stations' labels", datum, agrees)
    return _by_particulars(options, given, drawn, by_lpp, by_beam, agrees)


def _by_beam(drawn: Drawn, beam_m: float, expected: float | None, units: str | None) -> float:
    metres = drawn.by_beam(beam_m, expected)
    return metres if expected or usual(metres, units) else drawn.at_full_size(beam_m) or metres


def _by_particulars(
    options: HullFile,
    given: Given,
    drawn: Drawn,
    by_lpp: float | None,
    by_beam: float | None,
    agrees: bool,
) -> Scale:
    if by_beam and by_lpp and abs(by_beam / by_lpp - 1) > _NEAR:
        by_lpp = _despite_beam(options, given, drawn, by_lpp, by_beam)
    found = {name: value for name, value in (("Lpp", by_lpp), ("the beam", by_beam)) if value}
    if not found:
        raise Doubt(
            "the scale of a lines plan cannot be found without the ship's size",
            "Give --lpp and --beam, or the drawing's --units and --scale.",
        )
    metres, how = _rounded(list(found.values()), options.units), " and ".join(found)
    datum = decided(_KEY, guessed=Clue(metres, f"the given {how.replace('the ', '')}"))
    if by_lpp and by_beam and not agrees:
        doubt = (
            f"Lpp and the beam give scales that differ by {abs(by_beam / by_lpp - 1):.1%}. As "
            f"read, the beam is {drawn.breadths[0] * metres:.3f} m and the perpendiculars are "
            f"{(drawn.length or 0) * metres:.3f} m apart."
        )
        datum = replace(datum, doubt=doubt)
    return _described(metres, options.units, f"from {how}", datum, agrees)


def _despite_beam(
    options: HullFile, given: Given, drawn: Drawn, by_lpp: float, by_beam: float
) -> float | None:
    """Where the two scales differ much: Lpp's if it stands, None if the beam's does."""
    # On a flared hull the beam may have been taken on a waterline that is not marked.
    is_afloat = drawn.marked and drawn.afloat < (given.beam_m or 0) / by_lpp < drawn.breadths[0]
    if not is_afloat and (drawn.marked or not usual(by_beam, options.units)):
        raise Doubt(
            f"the sheet's length is {(drawn.length or 0) / drawn.breadths[0]:.3f} times its "
            f"breadth, but {given.lpp_m:g} m over {given.beam_m:g} m is "
            f"{(given.lpp_m or 0) / (given.beam_m or 1):.3f}",
            _GIVE,
        )
    return by_lpp if is_afloat else None


def _rounded(scales: list[float], units: str | None) -> float:
    """The customary scale that these come to, if any; else the first."""
    if units and abs(scales[0] / METRES_PER_UNIT[units] - 1) < _NEAR:
        return METRES_PER_UNIT[units]
    spread = abs(scales[0] / scales[-1] - 1)
    # Two particulars that agree closely are better than a customary scale that is only near.
    within = max(2 * spread, _LABELLED) if len(scales) > 1 and spread < _LABELLED else _EXACT
    if exact := [
        pair for scale in scales[: 1 + (spread < _NEAR)] if (pair := usual(scale, units, within))
    ]:
        return _metres(exact[0])
    # Particulars that were rounded disagree with each other, and with a full-size drawing.
    pair = usual(scales[0], units, _ROUNDED) if spread > 2 * _EXACT else None
    return _metres(pair) if pair and pair[1] == 1 else scales[0]


def guessed_scale(header: str | None, breadth: float, length_m: float) -> Scale:
    """With stations in metres and no beam: the one unit that gives a ship's proportions."""
    fitting = [
        unit
        for unit in (header, "m", "mm")
        if unit and _STUBBIEST < length_m / (breadth * METRES_PER_UNIT[unit]) < _SLIMMEST
    ]
    if not fitting:
        raise Doubt(
            "the scale of the body plan cannot be found",
            "Give --beam, or the drawing's --units and --scale.",
        )
    metres = METRES_PER_UNIT[fitting[0]]
    doubt = (
        f"The body plan was taken as full size in {fitting[0]}, which makes the beam "
        f"{breadth * metres:.3f} m."
    )
    datum = decided("--beam", guessed=Clue(metres, "a ship's proportions", doubt))
    return _described(metres, fitting[0], "assumed", datum, False)


def _described(metres: float, unit: str | None, how: str, datum: Datum, agrees: bool) -> Scale:
    pair = usual(metres, unit, _SAME)
    unit = pair[0] if pair else unit or ("mm" if metres < _SMALL_UNIT_M else "m")
    ratio = metres / METRES_PER_UNIT[unit]
    size = "at full size" if abs(ratio - 1) < _SAME else f"at 1:{ratio:.5g}"
    return Scale(metres, unit, f"The body plan is drawn in {unit} {size} ({how}).", datum, agrees)
