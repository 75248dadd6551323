"""How every reader decides a datum: what is given, then what the file marks, then the shape.

A reader puts what `decided` returns into `Record.datums`, and gives no warning of its own about
a datum. `frame.evidence` holds the finished hull against the particulars, and words the warnings.
"""

from dataclasses import dataclass

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.geometry.datums import Datum
from hullgeo.geometry.hull import Record

# The setting that overrides each datum, unless a reader names its own.
KEYS = {
    "scale": "--units and --scale",
    "up": "--up",
    "bow": "--forward",
    "baseline": "--baseline",
    "aft_perpendicular": "--aft-perpendicular",
}
STATED = "the file or its format states it"

# Two positions this close are one line, drawn or typed twice.
SAME_POSITION_M = 0.005
# Two scales this close differ by the rounding of a particular.
SAME_SCALE = 0.003


@dataclass(frozen=True)
class Clue:
    """A value that the file points to.

    evidence: a phrase, such as 'the line labelled "BL"' or "the keel at mid-length".
    doubt: a sentence on why it may be wrong and by how much. It becomes a warning, unless the
    particulars confirm the datum.
    """

    value: float | str | None
    evidence: str
    doubt: str | None = None


def decided(
    key: str,
    *,
    given: float | str | None = None,
    read: Clue | None = None,
    guessed: Clue | None = None,
    step_m: float | None = None,
) -> Datum:
    """The datum from the first of `given`, `read` and `guessed` that is not None.

    key: the setting that overrides it, as the user types it: "--baseline".
    step_m: for a coordinate, the metres up or forward in one unit; negative on a reversed axis.
    Pass `read` even beside `given`: a given value that contradicts the file's mark is in doubt.
    """
    if given is not None:
        doubt = _contradiction(key, given, read, step_m) if read else None
        return Datum(given, "given", key, key, doubt, step_m)
    clue = read or guessed
    if clue is None:
        raise TypeError("a datum needs a given value or a clue")
    return Datum(clue.value, "read" if read else "guessed", clue.evidence, key, clue.doubt, step_m)


def sign_of(axis: object) -> int:
    """-1 for an axis such as "-z", else 1."""
    return -1 if str(axis).startswith("-") else 1


def confirming_keys(record: Record) -> dict[str, dict[str, float | str]]:
    """For each datum, the [hull] keys that give it as it stands. A sheet's hints are its own."""
    keys: dict[str, dict[str, float | str]] = {}
    for name, datum in record.datums.items():
        if name == "scale" and isinstance(datum.value, float | int):
            scale = float(f"{datum.value / METRES_PER_UNIT[record.units]:.9g}")
            keys[name] = {"units": record.units, "scale": scale}
        elif datum.value is not None and record.reading is None:
            keys[name] = {"forward" if name == "bow" else name: datum.value}
    return keys


def _contradiction(key: str, given: float | str, read: Clue, step_m: float | None) -> str | None:
    if read.value is None or read.value == given or read.doubt:
        return None
    if isinstance(given, str) or isinstance(read.value, str):
        return f"{key} is {given}, but the file shows {read.value}: {read.evidence}."
    if step_m is None:
        ratio = given / read.value
        if abs(ratio - 1) <= SAME_SCALE:
            return None
        return f"{key} makes the hull {ratio:.4g} times as long as {read.evidence} does."
    apart_m = abs((given - read.value) * step_m)
    if apart_m <= SAME_POSITION_M:
        return None
    return (
        f"{key} is {given:.8g}, which is {apart_m:.3f} m from {read.evidence} at {read.value:.8g}."
    )
