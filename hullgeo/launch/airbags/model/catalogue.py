"""Rated airbags."""

from collections import Counter
from dataclasses import dataclass, replace
from difflib import get_close_matches

from hullgeo.errors import InputError
from hullgeo.launch.airbags.inputs import Airbags, Bag, LiftingBags, StockBag
from hullgeo.supports.airbag import contact_width_m

RATED_HEIGHT = 0.3  # of the diameter
BURST_FACTOR = 3.0
GIVEN_RATING = "given rating"


@dataclass(frozen=True)
class BagType:
    """A bag's rating. bearing_kn_m holds at a height of 0.3 D.

    length_m and stock: set for a bag from the yard's stock.
    """

    type: str
    diameter_m: float
    rated_pressure_kpa: float
    bearing_kn_m: float
    burst_pressure_kpa: float
    source: str
    length_m: float | None = None
    stock: int | None = None

    def bearing_at(self, height_m: float) -> float:
        """Rated bearing R in kN/m at any height; it follows the contact width."""
        return self.bearing_kn_m * (1 - height_m / self.diameter_m) / (1 - RATED_HEIGHT)

    @property
    def fabric(self) -> float:
        """Ranks bags by price: the cord in a metre of bag grows with hoop force and girth."""
        return self.rated_pressure_kpa * self.diameter_m**2


# Diameter, working pressure, bearing and least burst pressure: ISO 14409:2011, as tabulated
# by Abdullah & Sarena (2023).
_ISO = {
    "QP3": ((0.8, 130, 114, 390), (1.0, 100, 110, 300), (1.2, 85, 112, 260),
            (1.5, 70, 115, 210), (1.8, 60, 118, 180)),
    "QP4": ((0.8, 170, 149, 510), (1.0, 130, 143, 390), (1.2, 110, 145, 330),
            (1.5, 90, 148, 270), (1.8, 80, 158, 240)),
    "QP5": ((0.8, 210, 184, 630), (1.0, 170, 186, 510), (1.2, 140, 185, 420),
            (1.5, 110, 181, 330), (1.8, 90, 178, 270)),
    "QG6": ((0.8, 245, 215, 740), (1.0, 200, 219, 600), (1.2, 165, 217, 490),
            (1.5, 130, 215, 390), (1.8, 110, 218, 330)),
}  # fmt: skip
# Beyond the standard: a maker's table (chinarubberfender.com), named here by the plies.
_MAKER = {
    "QP4": ((2.0, 70, 154),),
    "QP5": ((2.0, 80, 176),),
    "QG6": ((2.0, 100, 220),),
    "QG7": ((1.0, 240, 264), (1.2, 200, 264), (1.5, 160, 264), (1.8, 130, 257), (2.0, 116, 255)),
}
STANDARD = "ISO 14409:2011"
CATALOGUE = (
    *(
        BagType(name, diameter, float(rated), float(bearing), float(burst), STANDARD)
        for name, rows in _ISO.items()
        for diameter, rated, bearing, burst in rows
    ),
    *(
        BagType(name, diameter, float(rated), float(bearing), BURST_FACTOR * rated, "maker's table")
        for name, rows in _MAKER.items()
        for diameter, rated, bearing in rows
    ),
)


def bag_types(inputs: Airbags) -> tuple[BagType, ...]:
    """Every bag that the inputs allow."""
    if not inputs.stock:
        return rated_types(inputs, "airbags")
    allowed = tuple(
        bag
        for bag in _lots(inputs)
        if _matches(bag, inputs.type, inputs.diameter_m) and inputs.length_m in (None, bag.length_m)
    )
    if not allowed:
        raise InputError(
            "[airbags] stock",
            "it has no bag of the type, diameter and length that [airbags] asks for",
            "Leave out type, diameter_m and length_m, or add that bag to the stock.",
        )
    return allowed


def own_kind(bag: Bag, usual: BagType, length_m: float, inputs: Airbags) -> BagType:
    """The kind of one bag of a layout; what it does not give is that of the usual bag."""
    name, diameter_m = bag.type or usual.type, bag.diameter_m or usual.diameter_m
    length_m = bag.length_m or length_m
    if bag.rated_pressure_kpa is None:
        for lot in _lots(inputs):
            if _matches(lot, name, diameter_m) and lot.length_m == length_m:
                return lot
    found = usual
    if bag.rated_pressure_kpa or not _matches(usual, name, diameter_m):
        size = {"diameter_m": diameter_m, "length_m": length_m, "count": 1}
        wanted = StockBag.model_validate(
            {"type": name, "rated_pressure_kpa": bag.rated_pressure_kpa, **size}
        )
        found = rated_types(wanted, "airbags.bags")[0]
    return replace(found, length_m=length_m, stock=0 if inputs.stock else None)


def _lots(inputs: Airbags) -> list[BagType]:
    """The stock, with equal bags from several purchases as one lot."""
    counts: Counter[BagType] = Counter()
    for item in inputs.stock:
        for bag in rated_types(item, "airbags.stock"):
            counts[replace(bag, length_m=item.length_m)] += item.count
    return [replace(bag, stock=count) for bag, count in counts.items()]


def rated_types(wanted: Airbags | StockBag | LiftingBags, table: str) -> tuple[BagType, ...]:
    rated_kpa, diameter_m = wanted.rated_pressure_kpa, wanted.diameter_m
    if rated_kpa and diameter_m:
        bearing_kn_m = rated_kpa * contact_width_m(diameter_m, RATED_HEIGHT * diameter_m)
        name, burst_kpa = wanted.type or "Own bag", BURST_FACTOR * rated_kpa
        found = [BagType(name, diameter_m, rated_kpa, bearing_kn_m, burst_kpa, GIVEN_RATING)]
    else:
        found = [bag for bag in CATALOGUE if _matches(bag, wanted.type, diameter_m)]
    if not found:
        raise _not_listed(wanted, table)
    if wanted.burst_pressure_kpa:
        if wanted.burst_pressure_kpa < (lowest_kpa := min(bag.rated_pressure_kpa for bag in found)):
            raise InputError(
                f"[{table}] burst_pressure_kpa = {wanted.burst_pressure_kpa:g}",
                f"this is below the rated pressure, {lowest_kpa:g} kPa",
                "Give the pressure at which the bag bursts, in kPa, or delete the key.",
            )
        burst = {"burst_pressure_kpa": wanted.burst_pressure_kpa}
        return tuple(BagType(**{**vars(bag), **burst}) for bag in found)
    return tuple(found)


def listed_rating_kpa(bag: BagType) -> float | None:
    """What the catalogue gives for this type and diameter."""
    listed = (each for each in CATALOGUE if _matches(each, bag.type, bag.diameter_m))
    return next((each.rated_pressure_kpa for each in listed), None)


def _plain(name: str) -> str:
    return name.upper().replace(" ", "").replace("-", "")


def _matches(bag: BagType, name: str | None, diameter_m: float | None) -> bool:
    named = name is None or _plain(name) == _plain(bag.type)
    return named and (diameter_m is None or abs(diameter_m - bag.diameter_m) < 1e-6)


def _not_listed(wanted: Airbags | StockBag | LiftingBags, table: str) -> InputError:
    own = "For a bag of your own, give rated_pressure_kpa and diameter_m."
    sizes = sorted({bag.diameter_m for bag in CATALOGUE if _matches(bag, wanted.type, None)})
    if sizes:
        return InputError(
            f"[{table}] diameter_m = {wanted.diameter_m:g}",
            f"the catalogue has no {wanted.type or 'rated'} bag of this diameter",
            f"Use {', '.join(map(str, sizes))} m. {own}",
        )
    names = sorted({bag.type for bag in CATALOGUE})
    nearest = get_close_matches(_plain(wanted.type or ""), names, 1)
    return InputError(
        f'[{table}] type = "{wanted.type}"',
        "the catalogue has no such type",
        (f"Did you mean {nearest[0]}? " if nearest else "") + f"It has {', '.join(names)}. {own}",
    )
