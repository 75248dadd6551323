"""A file's unit of length, and a model's scale."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hullgeo.constants import METRES_PER_UNIT, UNIT_WORDS, USUAL_UNITS
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import SAME_SCALE
from hullgeo.formats.frame.models import Fit, model_scale, whole_scale
from hullgeo.formats.frame.outline import Outline
from hullgeo.formats.inputs import Given
from hullgeo.formats.shape import Shape
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.geometry.datums import Basis

# Length overall over Lpp: from a hull that is lofted short of its ends to a yacht's overhangs.
LENGTH_RATIOS = (0.85, 1.5)
# Breadth overall over the given beam, where that is the only size given.
_BEAM_RATIOS = (0.9, 1.1)
# Length by breadth, over Lpp by beam, of a hull that has the given proportions.
_PROPORTIONS = (0.97, 1.25)
# Millimetres at 1:25 pass for inches, and at 1:9 for centimetres, unless the beam fits this well.
_BEAM_SLACK = {"in": 0.005, "cm": 0.03, "ft": 0.05}
_LONGEST_M, _SHORTEST_M = 500.0, 2.0
# Few hulls pass this length or beam in metres, and many do in feet.
_LARGEST_M = (400.0, 70.0)
# A model that is longer than this in its file is in millimetres.
_LONGEST_MODEL = 300


@dataclass(frozen=True)
class Sizing:
    """evidence: a phrase on why. doubt: a sentence on what may be wrong."""

    units: str
    scale: float = 1.0
    basis: Basis = "guessed"
    evidence: str = ""
    doubt: str | None = None

    @property
    def metres(self) -> float:
        """Metres of the ship in one unit of the file."""
        return METRES_PER_UNIT[self.units] * self.scale


def sizing(source: str, size: Outline, given: Given, shape: Shape, scale: float | None) -> Sizing:
    """Take the stated units, or those that fit the particulars, the header, or a ship's size."""
    units, header = shape.units, shape.header_units
    names = [units] if units else dict.fromkeys([*([header] if header else []), *USUAL_UNITS])
    choices = [Sizing(name, scale or 1.0) for name in names]
    if units:
        choices = [replace(choices[0], basis="read", evidence=UNIT_WORDS[units])]
    fitting = [choice for choice in choices if _fits(choice, size, given, header)]
    model_units = units or header or ("m" if size.length < _LONGEST_MODEL else "mm")
    unit_m = METRES_PER_UNIT[model_units]
    # A scale that is a whole number tells more than a rare unit that fits loosely.
    loose = not fitting or fitting[0].units not in ("m", "mm", header, units)
    if loose and scale is None and (fit := whole_scale(size, given, unit_m)):
        return _as_model(fit, model_units)
    if fitting and not units:
        return _fitted(fitting[0], header, given)
    if fitting or not given.lpp_m:
        return choices[0] if units else _by_size(source, size, shape, scale or 1.0)
    if scale is None and (fit := model_scale(size, given, unit_m)):
        return _as_model(fit, model_units)
    if units:
        # The check against the particulars has the last word.
        return choices[0]
    raise InputError(
        source,
        f"the hull is {size.length:,.6g} long in the file, which does not fit an Lpp of "
        f"{given.lpp_m:g} m in any unit",
        "Check --lpp; or give --units, with --scale for a model.",
    )


def is_ship_length(length_m: float) -> bool:
    return _SHORTEST_M <= length_m <= _LONGEST_M


def _fits(choice: Sizing, size: Outline, given: Given, header: str | None) -> bool:
    beam = size.breadth * choice.metres / given.beam_m if given.beam_m else None
    if not given.lpp_m:
        is_ship = size.length * choice.metres < _LONGEST_M
        return beam is not None and _BEAM_RATIOS[0] <= beam <= _BEAM_RATIOS[1] and is_ship
    length = size.length * choice.metres / given.lpp_m
    slack = None if choice.units in (header, "m", "mm") else _BEAM_SLACK.get(choice.units)
    is_model = beam and _PROPORTIONS[0] <= length / beam <= _PROPORTIONS[1]
    if slack and beam and is_model and abs(beam - 1) > slack and choice.basis != "read":
        return False
    return LENGTH_RATIOS[0] <= length <= LENGTH_RATIOS[1]


def _fitted(choice: Sizing, header: str | None, given: Given) -> Sizing:
    words = UNIT_WORDS[choice.units]
    evidence = f"{words}, which fit the given {'Lpp' if given.lpp_m else 'beam'}"
    if header == choice.units:
        return replace(choice, basis="read", evidence=f"{evidence}, as the header says")
    evidence += f", though the header says {UNIT_WORDS[header]}" if header else ""
    sure = choice.units in ("m", "mm") or (given.lpp_m and given.beam_m)
    doubt = f"The file is taken to be in {words}, but a model's scale would fit as well."
    return replace(choice, evidence=evidence, doubt=None if sure else doubt)


def _as_model(fit: Fit, units: str) -> Sizing:
    """A scale that comes to another unit at full size is that unit."""
    for name in USUAL_UNITS:
        if abs(fit.metres / METRES_PER_UNIT[name] - 1) < SAME_SCALE:
            return Sizing(name, evidence=f"{UNIT_WORDS[name]}, which fit the given {fit.basis}")
    scale = fit.metres / METRES_PER_UNIT[units]
    evidence = (
        f"a model in {UNIT_WORDS[units]}, scaled {scale:.5g} times to fit the given {fit.basis}"
    )
    doubt = fit.doubt and f"The file is taken as {evidence}. {fit.doubt}"
    return Sizing(units, scale, "guessed", evidence, doubt)


def _by_size(source: str, size: Outline, shape: Shape, scale: float) -> Sizing:
    """With no particulars: the header's unit, or the one in which the hull has a ship's size."""
    length_m = {name: size.length * metres * scale for name, metres in METRES_PER_UNIT.items()}
    fitting = {name for name, length in length_m.items() if is_ship_length(length)}
    found = (
        _by_header(shape, fitting) or _by_round_size(size, fitting) or _of_model(shape, length_m)
    )
    if found is None and length_m["m"] > _LONGEST_M and "mm" not in fitting:
        raise InputError(
            source,
            f"the hull is {size.length:,.6g} long in the file, which does not show its unit",
            "Give --units (m, cm, mm, ft or in), with --scale for a model; or give --lpp.",
        )
    found = found or _metric_unit(size, shape.header_units, scale)
    evidence = (
        f"{UNIT_WORDS[found.units]}, {found.why}, so the hull is {length_m[found.units]:.2f} m long"
    )
    doubt = f"The file's unit is taken as {evidence}. Giving --lpp and --beam confirms it."
    return Sizing(found.units, scale, found.basis, evidence, None if found.is_sure else doubt)


class _Unit(NamedTuple):
    units: str
    why: str
    basis: Basis
    is_sure: bool = False


def _is_unset(shape: Shape) -> bool:
    """Inches are what a drawing's header says when nobody has set it."""
    return shape.header_units == "in" and not shape.header_is_chosen


def _by_header(shape: Shape, fitting: set[str]) -> _Unit | None:
    """fitting: the units in which the hull has a ship's length."""
    header, rival = shape.header_units, shape.rival_units
    if header in fitting and not (_is_unset(shape) and "m" in fitting):
        if rival in fitting:
            return _Unit(header, f"though it also names {UNIT_WORDS[rival]}", "read")
        return _Unit(header, "as the header says", "read", not _is_unset(shape))
    if rival in fitting:
        return _Unit(rival, "the only unit in the header that fits a ship", "read")
    return None


def _by_round_size(size: Outline, fitting: set[str]) -> _Unit | None:
    for units in ("in", "ft") if size.length > _LONGEST_M else ("ft",):
        if units in fitting and _is_metric(size, units):
            return _Unit(units, "in which its size is a round number of metres", "guessed")
    return None


def _of_model(shape: Shape, length_m: dict[str, float]) -> _Unit | None:
    header = None if _is_unset(shape) else shape.header_units
    if header and length_m[header] < _SHORTEST_M and not is_ship_length(length_m["m"]):
        return _Unit(header, "as the header says, perhaps of a model", "read")
    return None


def _metric_unit(size: Outline, header: str | None, scale: float) -> _Unit:
    units = "m" if size.length * scale <= _LONGEST_M else "mm"
    why = "by the hull's size"
    if header and header != units:
        why += f", though the header says {UNIT_WORDS[header]}"
    is_sure = units == "m" and header in (None, "m") and is_ship_length(size.length * scale)
    if is_sure and (np.array([size.length, size.breadth]) * scale > _LARGEST_M).any():
        return _Unit(units, "but it could also be feet", "guessed")
    return _Unit(units, why, "guessed", is_sure)


def _is_metric(size: Outline, units: str) -> bool:
    """True if two of the hull's extents are round in metres, and are not so in the file."""
    extents = size.mesh.extent
    in_metres = _is_whole(20 * extents * METRES_PER_UNIT[units])
    return bool(np.sum(in_metres & ~_is_whole(8 * extents) & ~_is_whole(10 * extents)) >= 2)


def _is_whole(values: Floats) -> Mask:
    """To the precision of an STL file."""
    return np.abs(values - np.round(values)) < np.minimum(2e-6 * values, 2e-3)
