"""The [pontoon] table."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from hullgeo.hydrostatics.inputs import Windage
from hullgeo.inputs import Count, Inputs, NonNegative, Number, Positive, key
from hullgeo.strength.inputs import Names, Positives, Repeat


class Load(Inputs):
    """A mass on the pontoon, spread from from_m to to_m or standing at x_m."""

    name: str | None = key(None, "Shown in messages.")
    mass_t: Positive = key(..., "Mass.")
    from_m: Number | None = key(None, "Its aft end.")
    to_m: Number | None = key(None, "Its fore end.")
    x_m: Number | None = key(None, "x of a point load.")
    lcg_m: Number | None = key(None, "Centre of a distributed load. Default: its middle.")
    vcg_m: Number | None = key(
        None, "VCG above the pontoon's baseline. Default, with a warning: deck_m."
    )
    tcg_m: Number = key(0.0, "To port of the centreline. A point load may hang outboard.")

    @model_validator(mode="after")
    def _has_place(self) -> Self:
        given = [self.x_m is not None, self.from_m is not None, self.to_m is not None]
        if given not in ([True, False, False], [False, True, True]):
            raise ValueError("a load needs one position. Give from_m and to_m, or else x_m.")
        aft, fore = self.ends_m
        if fore < aft:
            raise ValueError("from_m lies forward of to_m. Swap them.")
        if self.lcg_m is not None and not (aft < self.lcg_m < fore or aft == self.lcg_m == fore):
            raise ValueError("lcg_m lies outside the load. Put it between from_m and to_m.")
        return self

    @property
    def ends_m(self) -> tuple[float, float]:
        aft, fore = (self.from_m, self.to_m) if self.x_m is None else (self.x_m, self.x_m)
        return aft or 0.0, fore or 0.0

    @property
    def centre_m(self) -> float:
        return sum(self.ends_m) / 2 if self.lcg_m is None else self.lcg_m


class DeckLoad(Load):
    """Cargo, a crane, or the load on its hook. A hook's vcg_m is that of the jib's head."""

    base_x_m: Number | None = key(
        None, "For a hook: x of the crane that carries it. Default: x_m, or the nearest end."
    )

    @model_validator(mode="after")
    def _hook_is_a_point(self) -> Self:
        if self.base_x_m is not None and self.x_m is None:
            raise ValueError("base_x_m is for a load on a hook, which is a point. Give it x_m.")
        return self


class Ballast(Load):
    """Water in a part of the hull that is not among the [[tanks]]."""

    vcg_m: Number | None = key(None, "VCG of the ballast. Default, with a warning: half of deck_m.")
    breadth_m: NonNegative | None = key(
        None, "Breadth of its free surface; 0 for a full tank. Default: a tank of tanks_across."
    )


class Vessel(Inputs):
    """A vessel that is lifted on blocks. Places are in the pontoon's axes."""

    mass_t: Positive = key(..., "Mass.")
    lcg_m: Number = key(..., "Its centre of gravity along the pontoon.")
    kg_m: Positive = key(..., "Its centre of gravity above its own keel.")
    blocks_m: tuple[Number, ...] = key(..., "x of the keel blocks.")
    keel_m: Positive | None = key(None, "Height of the blocks' tops. Default: deck_m.")
    draft_m: Positive = key(..., "Its draught afloat.")
    length_m: Positive | None = key(
        None, "Length of its waterline. Default: the length of the blocks."
    )

    @model_validator(mode="after")
    def _stands(self) -> Self:
        if not self.blocks_m or not min(self.blocks_m) < self.lcg_m < max(self.blocks_m):
            raise ValueError("the vessel would tip off its blocks. Put blocks both sides of lcg_m.")
        return self


class Case(Inputs):
    """A loading of the pontoon, which adds to its own [weight]."""

    name: str | None = key(None, "Name of the case. Default: its number.")
    loads: tuple[DeckLoad, ...] = key((), "Masses on the deck or on a hook.")
    ballast: tuple[Ballast, ...] = key((), "Ballast water, by its mass and position.")
    tank_fills: dict[str, Annotated[NonNegative, Field(le=1)]] = key(
        {}, "Fills of [[tanks]] by name, from 0 to 1, in place of their own."
    )
    vessel: Vessel | None = key(None, "A vessel on blocks.")
    windage: Windage | None = key(
        None, "Windage of the cargo, added to that of [stability]. Default: none."
    )
    wave_height_m: NonNegative | None = key(
        None, "Wave height for this case. Default: that of [pontoon]."
    )


class Joint(Inputs):
    """Couplings across a sectional pontoon. The limits are for all of them together."""

    x_m: Number = key(..., "Where the boxes meet.")
    lever_m: Positive | None = key(
        None, "Height between the upper and the lower couplings. Default: the hull's depth there."
    )
    max_force_t: Positive | None = key(
        None, "Allowed tension or compression in the upper or the lower row of couplings."
    )
    max_shear_t: Positive | None = key(None, "Allowed vertical force at the joint.")


class Sweep(Inputs):
    """Sizes to try, one at a time."""

    thickness_mm: Positives = key(
        (), "Thicknesses of the named members. Default: the shell and the tubes."
    )
    diameter_m: Positives = key((), "Diameters of the named tubes. Default: the largest.")
    members: Names = key((), "Names of the plates, tubes or zones to change.")


class Pontoon(Inputs):
    """A pontoon and its load cases."""

    cases: tuple[Case, ...] = key((Case(name="Light"),), "The load cases.")
    joints: tuple[Joint, ...] = key(
        (), "Joints of a sectional pontoon. Default: where the hull file's boxes meet."
    )
    length_m: Positive | None = key(
        None, "With no [hull], the tubes and cells of [section] float. Default: [ship] lpp_m."
    )
    deck_m: Positive | None = key(
        None, "Height that freeboard is measured to. Default: the deck at mid-length."
    )
    stations: Annotated[Count, Field(ge=2, le=2001)] = key(41, "Number of rows in the tables.")
    wave_height_m: NonNegative = key(0.0, "Height of the design wave, trough to crest; 0 for none.")
    wave_length_m: Positive | None = key(
        None, "Length of the design wave. Default: the pontoon's length."
    )
    min_freeboard_m: NonNegative = key(0.3, "Minimum freeboard in still water.", unconfirmed=True)
    min_gm_m: NonNegative = key(
        1.0, "Minimum GM in every case, and during a lift.", unconfirmed=True
    )
    tanks_across: Repeat = key(2, "Ballast tanks side by side, for their free surface.")
    sweep: Sweep = key(Sweep(), "Thicknesses or tube diameters to compare.")
