"""The [dock] table, with [dock.floating] and [dock.lift]."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from hullgeo.inputs import Count, Inputs, NonNegative, Number, Point, Positive, key
from hullgeo.launch.slipway.inputs import GentleSlope, Height, Width


def _distinct(places_m: tuple[float, ...]) -> tuple[float, ...]:
    if len(places_m) == 1:
        raise ValueError("one support cannot carry a ship. List the x of each, at least two.")
    if len(set(places_m)) < len(places_m):
        twice = next(x_m for x_m in places_m if places_m.count(x_m) > 1)
        raise ValueError(f"x = {twice:g} is listed twice. List each position once.")
    return tuple(sorted(places_m))


class FloatingDock(Inputs):
    """A box pontoon with a wall on each side. What is left out is sized for the ship."""

    length_m: Positive | None = key(
        None, "Length of the pontoon and walls. Default: the ship's length."
    )
    breadth_m: Positive | None = key(
        None, "Breadth over the walls. Default: 1.5 m clear on each side."
    )
    wall_width_m: Width | None = key(
        None, "Width of each wall. Default: 0.15 of the beam, at least 2 m, or what GM needs."
    )
    pontoon_depth_m: Width | None = key(
        None, "Depth of the pontoon. Default: enough to lift the ship, with a 15 % margin."
    )
    wall_height_m: Width | None = key(
        None, "Height of the walls above the pontoon deck. Default: enough to float the ship in."
    )
    mass_t: Positive | None = key(
        None, "Mass of the empty dock. Default: half the ship's mass.", unconfirmed=True
    )
    vcg_m: Width | None = key(
        None,
        "VCG of the empty dock, above its bottom. Default: 0.3 of its height.",
        unconfirmed=True,
    )
    tanks_across: Count = key(4, "Ballast tanks side by side in the pontoon.")
    middle_x_m: Number | None = key(
        None, "Ship x over the dock's middle. Default: the LCG, or as near as the blocks allow."
    )
    # Iranian Classification Society (2014), 4101, 4102 and 4202.
    min_gm_m: NonNegative = key(1.0, "Minimum GM of dock and ship together.")
    min_freeboard_m: Height = key(0.3, "Minimum freeboard of the pontoon, with the ship lifted.")
    min_wall_freeboard_m: Height = key(
        1.0, "Minimum freeboard of the walls, with the dock submerged."
    )
    max_moment_tm: Positive | None = key(None, "Allowed bending moment of the dock.")


class ShipLift(Inputs):
    """A platform hinged at each pair of hoists."""

    hoists_m: tuple[Number, ...] = key(
        (), "Ship x of each pair of hoists. Default: about 6 m apart, from end block to end block."
    )
    width_m: Positive | None = key(
        None, "Distance between the hoists of a pair. Default: the beam + 3 m."
    )
    hoist_capacity_t: Positive | None = key(None, "Capacity of one hoist.")
    platform_mass_t_m: NonNegative | None = key(
        None, "The platform's own mass for each metre. Default, with a warning: 0."
    )
    cradle_mass_t: NonNegative = key(0.0, "Cradles and blocks, which count as load.")
    rope_parts: Count = key(1, "Parts of rope at one hoist.")
    rope_breaking_kn: Positive | None = key(None, "Breaking load of one part.")
    rope_safety_factor: Positive = key(3.0, "Minimum ratio of breaking load to pull.")

    _sorted = field_validator("hoists_m")(_distinct)


class Dock(Inputs):
    """A docking or undocking. What is left out is chosen for the ship."""

    kind: Literal["graving", "floating", "lift"] = key("graving", "The kind of dock.")
    blocks_m: Annotated[tuple[Number, ...], Field(max_length=2000)] = key(
        (), "Ship x of the keel blocks. Default: evenly along the straight part of the keel."
    )
    keel_offset_m: NonNegative | None = key(
        None, "Two rows of keel blocks at ± this y. Default: 0, or under the keels of a twin hull."
    )
    block_slope: GentleSlope = key(0.0, "Slope of the baseline on the blocks, bow up positive.")
    block_height_m: Height | None = key(
        None,
        "Baseline above the floor at the aftmost block. Default: 1.5, or more if the hull "
        "reaches below its baseline.",
    )
    block_length_m: Width = key(0.5, "Size of a block along the ship.")
    block_width_m: Width = key(1.2, "Size of a block across the ship.")
    block_stiffness_t_mm: Annotated[Positive, Field(ge=0.01, le=1e5)] | None = key(
        None, "Load that compresses the keel blocks at one x by 1 mm. Default: rigid."
    )
    bilge_blocks_m: tuple[Point, ...] | None = key(
        None, "Bilge blocks as [x, y]; each stands on both sides. Default: chosen; [] for none."
    )
    max_block_load_t: Positive | None = key(None, "Allowed load on one block.")
    water_depth_m: Positive | None = key(
        None, "Maximum depth of water over the floor of a graving dock or the platform of a lift."
    )
    min_clearance_m: Height = key(
        0.3, "Minimum clearance of the hull above the floor, and above the blocks when afloat."
    )
    min_gm_m: NonNegative = key(0.15, "Minimum GM as the keel lands.")
    floating: FloatingDock = key(FloatingDock(), 'The dock, for kind = "floating".')
    lift: ShipLift = key(ShipLift(), 'The lift, for kind = "lift".')

    _sorted = field_validator("blocks_m")(_distinct)

    @model_validator(mode="after")
    def _tables_match_kind(self) -> Self:
        for kind in ("floating", "lift"):
            if self.given(kind) and not self.given("kind"):
                raise ValueError(f'[dock.{kind}] is given, but not the kind. Add kind = "{kind}".')
        return self
