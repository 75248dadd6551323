"""Holds the datums of a finished hull against all else that is known, for every format."""

from collections.abc import Iterator
from dataclasses import asdict, replace

from hullgeo.formats.frame.datums import KEYS
from hullgeo.formats.frame.particulars import Agreement, Comparison, Conflict
from hullgeo.formats.inputs import Given
from hullgeo.geometry.datums import Datum, Datums, Particulars
from hullgeo.geometry.hull import Hull, Record

DATUM_WORDS = {
    "scale": "scale",
    "up": "up direction",
    "bow": "bow",
    "baseline": "baseline",
    "aft_perpendicular": "aft perpendicular",
}
# Each particular's name and unit, and the share by which a rounded one may differ.
_PARTICULARS = {
    "lpp_m": ("Lpp", " m", 0.005),
    "beam_m": ("beam", " m", 0.005),
    "depth_m": ("depth", " m", 0.01),
    "draft_m": ("design draught", " m", 0.01),
    "block_coefficient": ("block coefficient", "", 0.02),
    "displacement_t": ("displacement", " t", 0.03),
}
_UNMARKED = "the file's own coordinates, as its reader took them"


def weighed(hull: Hull, given: Given, source: str) -> Record:
    """The hull's record with all five datums, and a warning for each that stays in doubt."""
    record = hull.record
    datums = {name: Datum(None, "guessed", _UNMARKED, key) for name, key in KEYS.items()}
    datums |= dict(record.datums.items())
    known = _known(given, record.written)
    findings = list(Comparison(hull, known).findings())
    warnings = list(_against_the_file(given, record.written))
    for found in findings:
        if isinstance(found, Agreement):
            datums[found.datum] = _confirmed(datums[found.datum], found)
    for found in findings:
        if isinstance(found, Conflict):
            datum = datums[found.datum]
            if datum.basis == "given" and not datum.doubt:
                warnings.append(f"{found.text} The given {datum.key} may be wrong too.")
            else:
                doubt = " ".join(filter(None, [datum.doubt, found.text]))
                datums[found.datum] = replace(datum, doubt=doubt)
    warnings += [_warning(name, datum, source) for name, datum in datums.items() if datum.doubt]
    if given.displacement_t and not given.draft_m:
        warnings.append(
            "[ship] displacement_t is not checked, because it applies at the design draught, which "
            "is not given. Give [ship] draft_m or --design-draft."
        )
    return replace(record, datums=Datums(**datums), warnings=(*record.warnings, *warnings))


def _known(given: Given, written: Particulars) -> Given:
    """The user's particulars, and the file's for the rest."""
    stated = {name: value for name, value in asdict(written).items() if value and value > 0}
    if given.draft_m and stated.get("draft_m") != given.draft_m:
        # These hold at the file's own draught.
        stated = {
            n: v for n, v in stated.items() if n not in ("block_coefficient", "displacement_t")
        }
    return replace(given, **{n: v for n, v in stated.items() if getattr(given, n) is None})


def _against_the_file(given: Given, written: Particulars) -> Iterator[str]:
    for name, (words, unit, slack) in _PARTICULARS.items():
        ours, theirs = getattr(given, name), getattr(written, name)
        if ours and theirs and abs(ours / theirs - 1) > slack:
            yield (
                f"The given {words} is {ours:g}{unit}, but the file states {theirs:g}{unit}. The "
                f"given one is used. Check [ship] {name}."
            )


def _confirmed(datum: Datum, by: Agreement) -> Datum:
    """A given value that contradicts the file's own mark stays in doubt."""
    if datum.basis == "given":
        return datum
    return replace(datum, evidence=f"{datum.evidence}; confirmed by {by.particular}", doubt=None)


def _warning(name: str, datum: Datum, source: str) -> str:
    remedy = (
        f"Correct or remove {datum.key}" if datum.basis == "given" else f"Set it with {datum.key}"
    )
    return (
        f"The {DATUM_WORDS[name]} is in doubt. {datum.doubt} {remedy}, or run "
        f"`hullgeo review {source}`."
    )
