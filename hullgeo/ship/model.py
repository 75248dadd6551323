"""The ship that every calculation takes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from hullgeo.constants import SEA_WATER_T_M3
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import Vector
from hullgeo.hydrostatics.equilibrium import Afloat, floating_with
from hullgeo.hydrostatics.floating import Load
from hullgeo.hydrostatics.inputs import CriteriaSet, ShipInputs, Stability
from hullgeo.ship.particulars import Particulars, lpp_assumptions
from hullgeo.ship.topsides import require_openings_on_ship, windage_warnings
from hullgeo.strength.limits import GirderLimits
from hullgeo.weights.tanks import Tank, tank_warnings, with_contents
from hullgeo.weights.weight import Weight

if TYPE_CHECKING:
    from hullgeo.hydrostatics.criteria import Condition, Criteria


@dataclass(frozen=True)
class Opening:
    """A place where water can enter the hull."""

    name: str
    at_m: Vector


@dataclass(frozen=True, kw_only=True)
class Ship:
    """The whole hull with its weight, tanks, openings, fittings and limits.

    weight includes the contents of the tanks. inputs: the [ship] table, as it was given.
    stability: the [stability] table, with the openings, the windage and the criteria.
    """

    hull: Hull
    weight: Weight
    density_t_m3: float = SEA_WATER_T_M3
    tanks: tuple[Tank, ...] = field(default=(), repr=False)
    stability: Stability = field(default_factory=Stability, repr=False)
    limits: GirderLimits = field(default_factory=GirderLimits, repr=False)
    inputs: ShipInputs = field(default_factory=ShipInputs, repr=False)
    particulars: Particulars = field(default_factory=Particulars, repr=False)

    def __post_init__(self) -> None:
        require_openings_on_ship(self.hull, self.stability)

    @property
    def openings(self) -> tuple[Opening, ...]:
        """Those of [stability] openings_m, then those that the hull's file names."""
        given = enumerate(self.stability.openings_m, 1)
        return (
            *(Opening(f"opening {number}", at_m) for number, at_m in given),
            *(Opening(f'"{name}"', at_m) for name, at_m in self.hull.record.openings),
        )

    @property
    def openings_m(self) -> tuple[Vector, ...]:
        return tuple(opening.at_m for opening in self.openings)

    @property
    def names_criteria(self) -> bool:
        """True when the user named a set, which then binds pontoon cases and spacings too."""
        return self.stability.given("criteria") and self.stability.criteria != "none"

    @property
    def warnings(self) -> tuple[str, ...]:
        return (
            *self.weight.warnings,
            *tank_warnings(self.tanks),
            *windage_warnings(self.hull, self.stability),
            *hull_notes(self.hull)[0],
        )

    @property
    def assumptions(self) -> tuple[str, ...]:
        notes = (*hull_notes(self.hull)[1], *lpp_assumptions(self.hull), *self.weight.assumptions)
        return tuple(dict.fromkeys(notes))

    def carrying(self, weight: Weight) -> "Ship":
        """The same ship with another weight, such as `ship.weight.plus(...)`."""
        return replace(self, weight=weight)

    def with_tanks(self, tanks: Sequence[Tank]) -> "Ship":
        """The same ship with her tanks filled otherwise."""
        weight = with_contents(self.weight, tanks, self.tanks)
        return replace(self, tanks=tuple(tanks), weight=weight)

    def load(self) -> Load:
        """Her weight, for floating: the liquid in slack tanks runs to the low side."""
        return self.weight.load(self.hull, self.density_t_m3)

    def afloat(self, *, upright: bool = False) -> Afloat:
        """How she floats freely, with all free surfaces and an off-centre G."""
        return floating_with(self.hull, self.load(), upright=upright)

    def condition(
        self,
        windage: Sequence[tuple[float, float]] = (),
        deck_m: float | None = None,
        name: CriteriaSet | None = None,
    ) -> "Condition":
        """What the criteria see of her; the arguments are those of `criteria`."""
        from hullgeo.hydrostatics.criteria import Condition

        inputs, own = self.stability, self.stability.windage
        return Condition(
            hull=self.hull,
            load=self.load(),
            inputs=inputs.model_copy(update={"criteria": name}) if name else inputs,
            openings_m=self.openings_m,
            windage=(*([(own.area_m2, own.z_m)] if own else []), *windage),
            deck_m=deck_m,
        )

    def criteria(
        self,
        windage: Sequence[tuple[float, float]] = (),
        deck_m: float | None = None,
        name: CriteriaSet | None = None,
    ) -> "Criteria":
        """The checks and figures of a set of criteria. Never for a state during a launch.

        windage: (area_m2, z_m) of cargo, added to the ship's own. deck_m: the deck's height, where
        it is not the top of the hull's side. name: the set, in place of [stability] criteria.
        """
        from hullgeo.hydrostatics.criteria import assess

        return assess(self.condition(windage, deck_m, name))


def hull_notes(hull: Hull) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The warnings and the assumptions that every result from this hull repeats."""
    record = hull.record
    repaired = (f"The hull was repaired. {' '.join(record.repairs)}",) if record.repairs else ()
    return record.warnings + repaired, record.assumptions
