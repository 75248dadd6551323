"""How many metres one drawing unit of the body plan stands for."""

from dataclasses import dataclass

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.sheet.reading import Doubt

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
_GIVE = (
    "Check --lpp and --beam, which are moulded and in metres. If they are right, give the "
    "drawing's --units and --scale."
)


@dataclass(frozen=True)
class Scale:
    """metres: for one drawing unit. ratio: 50 for a drawing at 1:50 in `unit`."""

    metres: float
    unit: str
    note: str
    warnings: tuple[str, ...] = ()

    @property
    def ratio(self) -> float:
        return self.metres / METRES_PER_UNIT[self.unit]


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


def scale_of(
    options: HullFile,
    given: Given,
    header: str | None,
    breadth: float,
    length: float | None,
    marked: bool,
) -> Scale:
    """From the breadth of the body plan and the length between the perpendiculars, as drawn.

    marked: labels show the perpendiculars, so that the length is beyond doubt.
    """
    by_beam = given.beam_m / breadth if given.beam_m else None
    by_lpp = given.lpp_m / length if given.lpp_m and length else None
    if stated := stated_scale(options, given, header):
        scale = _described(stated, options.units or header, "as given")
        return _with_warnings(scale, given, breadth, length if marked else None)
    if by_beam and by_lpp and abs(by_beam / by_lpp - 1) > _NEAR:
        if marked or not usual(by_beam, options.units):
            raise Doubt(
                f"the sheet's length is {(length or 0) / breadth:.3f} times its breadth, but "
                f"{given.lpp_m:g} m over {given.beam_m:g} m is "
                f"{(given.lpp_m or 0) / (given.beam_m or 1):.3f}",
                _GIVE,
            )
        by_lpp = None
    found = [(value, name) for value, name in ((by_lpp, "Lpp"), (by_beam, "the beam")) if value]
    if not found:
        raise Doubt(
            "the scale of a lines plan cannot be told without the ship's size",
            "Give --lpp and --beam, or the drawing's --units and --scale.",
        )
    how = "from " + " and ".join(name for _, name in found)
    exact = [pair for value, _ in found if (pair := usual(value, options.units))]
    metres = _metres(exact[0]) if exact else found[0][0]
    if options.units and abs(metres / METRES_PER_UNIT[options.units] - 1) < _NEAR:
        metres = METRES_PER_UNIT[options.units]
    elif not exact and len(found) == 2 and abs(found[0][0] / found[1][0] - 1) > 2 * _EXACT:
        # Particulars that were rounded disagree with each other, and with a full-size drawing.
        rounded = usual(metres, options.units, 0.01)
        metres = _metres(rounded) if rounded and rounded[1] == 1 else metres
    scale = _described(metres, options.units, how)
    return _with_warnings(scale, given, breadth, length if by_lpp else None)


def guessed_scale(header: str | None, breadth: float, length_m: float) -> Scale:
    """With stations in metres and no beam: the one unit that gives a ship's proportions."""
    fitting = [
        u for u in (header, "m", "mm") if u and 2 < length_m / (breadth * METRES_PER_UNIT[u]) < 14
    ]
    if not fitting:
        raise Doubt(
            "the scale of the body plan cannot be told",
            "Give --beam, or the drawing's --units and --scale.",
        )
    metres = METRES_PER_UNIT[fitting[0]]
    warning = (
        f"The body plan was taken as full size in {fitting[0]}, which makes the beam "
        f"{breadth * metres:.3f} m. Give --beam to confirm it."
    )
    return Scale(metres, fitting[0], _described(metres, fitting[0], "assumed").note, (warning,))


def _described(metres: float, unit: str | None, how: str) -> Scale:
    pair = usual(metres, unit, 1e-9)
    unit = pair[0] if pair else unit or ("mm" if metres < 0.5 else "m")
    ratio = metres / METRES_PER_UNIT[unit]
    size = "at full size" if abs(ratio - 1) < 1e-9 else f"at 1:{ratio:.5g}"
    return Scale(metres, unit, f"The body plan is drawn in {unit} {size} ({how}).")


def _with_warnings(scale: Scale, given: Given, breadth: float, length: float | None) -> Scale:
    pairs = (("beam", given.beam_m, breadth), ("Lpp", given.lpp_m, length))
    warnings = tuple(
        f"The sheet's {name} is {drawn * scale.metres:.3f} m, not the given {value:g} m."
        for name, value, drawn in pairs
        if value and drawn and abs(drawn * scale.metres / value - 1) > 2 * _EXACT
    )
    return Scale(scale.metres, scale.unit, scale.note, warnings)
