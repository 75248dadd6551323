"""Holds the datums of a finished hull against all else that is known, for every format."""

from hullgeo.geometry.hull import Hull

_WORDS = {
    "scale": "scale",
    "up": "up direction",
    "bow": "bow",
    "baseline": "baseline",
    "aft_perpendicular": "aft perpendicular",
}


def datum_warnings(hull: Hull, source: str) -> tuple[str, ...]:
    """One warning for each datum in doubt."""
    return tuple(
        f"The {_WORDS[name]} is in doubt. {datum.doubt} Settle it with {datum.key}, or in "
        f"`hullgeo review {source}`."
        for name, datum in hull.record.datums.items()
        if datum.doubt
    )
