"""Keys that give the same thing in another way: overriding one takes the others out."""

from collections.abc import Iterator
from itertools import product

from hullgeo.catamaran.inputs import SPACING_KEYS

Key = tuple[str, ...]

# Each row lists the ways of giving one thing. Keys that belong to one way are joined by a space.
_WAYS = (
    ("weight.mass_t", "weight.items weight.sheet"),
    ("weight.mass_t", "survey"),
    tuple(f"catamaran.{name}" for name in SPACING_KEYS),
    ("catamaran.separation_m", "power.separation_m"),
    ("catamaran.residuary_curve", "catamaran.residuary_file"),
    ("power.residuary_curve", "power.residuary_file"),
    ("power.propeller.pitch_ratio", "power.propeller.rpm"),
    ("airbags.positions_m", "airbags.bags"),
    ("ramp.profile_m", "ramp.slope ramp.elevation_m ramp.length_m"),
    ("ramp.tide_m", "ramp.tide_table"),
    ("hull.sheet.stations_m hull.sheet.order", "hull.sheet.fore_perpendicular"),
)
# A key, and those that only made sense beside its old value.
_OUTDATES = {
    "weight.items": "weight.lcg_m weight.vcg_m weight.tcg_m weight.sheet",
    "catamaran.speeds_knots": "catamaran.speed_shares",
    "ramp.surface": "ramp.friction",
    "hull.file": "hull.fingerprint",
}


def displaced_by(key: Key) -> Iterator[Key]:
    """The keys of a project that give way when this one is overridden."""
    names = [
        other
        for ways in _WAYS
        for own, other in product(ways, ways)
        if own != other and any(key[: len(each)] == each for each in _keys(own))
    ]
    for name in (*names, _OUTDATES.get(".".join(key), "")):
        yield from _keys(name)


def _keys(names: str) -> list[Key]:
    return [tuple(name.split(".")) for name in names.split()]
