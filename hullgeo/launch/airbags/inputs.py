"""The [airbags] and [ramp] tables."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullgeo.inputs import (
    Count,
    File,
    Inputs,
    NonNegative,
    Number,
    Point,
    Positive,
    Slope,
    key,
    typed_number,
)
from hullgeo.launch.airbags.quantities import Diameter, Fall, Fill, Friction, Rating, Whole, as_pair
from hullgeo.launch.inputs import MotionInputs

# More than any yard has; beyond them a mistake would only make the calculation run on.
MAX_BAGS = 600
MAX_HOLDS = 50
_MAX_CROSS_FALL = 0.1
# Rolling friction, low and high. Concrete is a maker's figure; the others are customary.
SURFACE_FRICTION = {"concrete": (0.006, 0.01), "earth": (0.01, 0.03), "sand": (0.02, 0.05)}


class Bag(Inputs):
    """One bag of a layout."""

    x_m: Number = key(
        ..., "x of the bag at the start. A bag beyond the hull's end waits on the ramp."
    )
    y_m: Number = key(0.0, "y of the bag's middle, to port of the centreline.")
    fill_pressure_kpa: Fill | None = key(
        None, "Its pressure when round and free; below zero for a bag that is slack when free."
    )
    pressure_kpa: NonNegative | None = key(
        None, "Its gauge pressure under the ship, instead of fill_pressure_kpa."
    )
    type: str | None = key(None, "The bag's type. Default: that of [airbags].")
    diameter_m: Diameter | None = key(None, "Its diameter. Default: that of [airbags].")
    length_m: Positive | None = key(None, "Its effective length. Default: that of [airbags].")
    rated_pressure_kpa: Rating | None = key(
        None, "Rated pressure, for a bag of your own. Default: by its type."
    )
    inflate_at_m: NonNegative | None = key(
        None, "It lies flat until this travel, where the ship stops on the winch."
    )

    @model_validator(mode="after")
    def _one_pressure(self) -> Self:
        if self.fill_pressure_kpa is not None and self.pressure_kpa is not None:
            raise ValueError("its pressure is given twice. Keep fill_pressure_kpa or pressure_kpa.")
        return self

    @property
    def has_air(self) -> bool:
        return self.fill_pressure_kpa is not None or self.pressure_kpa is not None


class Cradle(Inputs):
    """A frame with a flat underside, fixed under a vee bottom or under each demihull."""

    from_m: Number = key(..., "x of its aft end.")
    to_m: Number = key(..., "x of its fore end.")
    width_m: Positive = key(..., "Width of its underside.")
    bottom_m: Number = key(..., "Height of its underside above the baseline; negative if below.")
    mass_t: NonNegative = key(
        0.0, "Its mass, which is added to the ship's. For a pair, the mass of both."
    )
    y_m: NonNegative | None = key(
        None,
        "Makes a pair of cradles, at this distance to each side. Default: under the keel, or "
        "under each demihull.",
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.to_m <= self.from_m:
            raise ValueError("the cradle has no length. Give a to_m forward of from_m.")
        return self


class HoldBag(Inputs):
    """A bag that is topped up or bled during a hold."""

    number: Count = key(..., "Its number in the layout, counted from aft and port first.")
    pressure_kpa: NonNegative = key(..., "Its gauge pressure at the end of the hold.")


class Hold(Inputs):
    """A stop on the winch. The water changes first, and then the bags."""

    travel_m: NonNegative = key(..., "Travel at which the ship stops.")
    water_level_m: Number | None = key(None, "Elevation of the water from here on.")
    bags: tuple[HoldBag, ...] = key((), "Bags whose pressure is raised or lowered.")


class StockBag(Inputs):
    """A kind of bag that the yard owns. Lots are pooled, and mixed where one is too few."""

    type: str = key(..., "A catalogue type, or any name together with rated_pressure_kpa.")
    diameter_m: Diameter = key(..., "Diameter.")
    length_m: Positive = key(..., "Effective length, without the end cones.")
    count: Count = key(..., "How many the yard has.")
    rated_pressure_kpa: Rating | None = key(
        None, "Rated working pressure. Default: from the catalogue."
    )
    burst_pressure_kpa: Positive | None = key(
        None, "Minimum burst pressure. Default: three times the rated pressure."
    )


class LiftingBags(Inputs):
    """Separate bags that lift the ship off the blocks. The rolling bags take over from them."""

    type: str = key(..., "A catalogue type, or any name together with rated_pressure_kpa.")
    diameter_m: Diameter = key(..., "Diameter.")
    length_m: Positive | None = key(None, "Effective length. Default: that of the rolling bags.")
    positions_m: tuple[Number, ...] = key(
        (), "x of each row. Default: between each two rows of blocks, or as the rolling bags."
    )
    rated_pressure_kpa: Rating | None = key(
        None, "Rated working pressure. Default: from the catalogue."
    )
    burst_pressure_kpa: Positive | None = key(
        None, "Minimum burst pressure. Default: three times the rated pressure."
    )

    @model_validator(mode="after")
    def _not_too_many(self) -> Self:
        if len(self.positions_m) > MAX_BAGS:
            raise ValueError(f"the limit is {MAX_BAGS} bags. Give each row once.")
        return self


class KeepOut(Inputs):
    """A part of the bottom that no bag may lie under: a sea chest, transducer or propeller."""

    name: str = key("Keep out", "Shown on the drawing.")
    from_m: Number = key(..., "x of its aft end.")
    to_m: Number = key(..., "x of its fore end.")
    lowest_m: Number | None = key(
        None, "Height of its lowest point above the baseline, if it is not in the hull file."
    )
    y_m: Point | None = key(None, "y of its two sides. Default: any bag may meet it.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.to_m < self.from_m:
            raise ValueError("the zone ends aft of where it starts. Swap from_m and to_m.")
        if self.y_m and self.y_m[0] > self.y_m[1]:
            raise ValueError("in y_m, the first side is to port of the second. Swap them.")
        return self


class Airbags(Inputs):
    """The bags and their layout. What is left out is chosen."""

    type: str | None = key(None, "QP3, QP4, QP5, QG6, QG7, or a name for your own bag.")
    diameter_m: Diameter | None = key(None, "Diameter.")
    length_m: Positive | None = key(None, "Effective length, without the end cones.")
    rated_pressure_kpa: Rating | None = key(None, "Working pressure of your own bag.")
    burst_pressure_kpa: Positive | None = key(
        None, "Minimum burst pressure. Default: three times the rated pressure."
    )
    stock: tuple[StockBag, ...] = key((), "The yard's own bags. Only these are chosen.")
    shortest_m: Count = key(5, "Shortest bag that may be chosen, in whole metres.")
    longest_m: Count = key(24, "Longest bag that may be chosen, in whole metres.")
    arrangement: Literal["linear", "staggered", "two-line", "three-line"] | None = key(
        None, "How the bags lie in each row. Default: the one that needs the fewest bags."
    )
    margin: Literal["standard", "none"] = key(
        "standard",
        'With "none", the plan has the minimum number of bags that pass the checks, with no '
        "margins.",
    )
    spares: Whole = key(
        2, "Number of spare bags. There is a warning if the stock does not have them."
    )
    end_cone_m: NonNegative | None = key(
        None,
        "Length of the cone at each end of a bag. Default: half the diameter, at least 0.5 m.",
        unconfirmed=True,
    )
    keel_slope: Fall | None = key(
        None,
        "Slope of the keel down toward the water at the start, from the horizontal. Default: "
        "chosen.",
    )
    packing_m: NonNegative = key(0.0, "Height of packing under the bags, for the lift.")
    cradles: tuple[Cradle, ...] = key((), "Flat undersides that are fixed to the hull.")
    working_height_m: Positive | None = key(
        None,
        "Baseline above the ground. Default for the rule: 0.3 of the bag's diameter, at least 0.3 "
        "m.",
    )
    k1: Annotated[float, Field(ge=1), BeforeValidator(typed_number)] = key(
        1.2, "The factor K₁ of CB/T 3837, 1.2 to 1.3."
    )
    n1: Whole = key(2, "The extra bags N₁ of CB/T 3837, 2 to 4. They lie under the hull too.")
    contact_length_m: Positive | None = key(
        None, "Contact length Ld for the rule, instead of the measured one."
    )
    positions_m: tuple[Number, ...] = key((), "A layout to check: x of each row at the start.")
    fill_pressure_kpa: Fill | None = key(
        None, "Pressure of a round, free bag. If it is given, the heights are calculated from it."
    )
    bags: tuple[Bag, ...] = key((), "A layout to check, bag by bag.")
    keep_out: tuple[KeepOut, ...] = key((), "Zones that no bag may lie under at the start.")
    tethered: bool = key(False, "Whether bags may wait under water.")
    gas_exponent: Annotated[float, Field(ge=0.5, le=1.67), BeforeValidator(typed_number)] = key(
        1.4,
        "Exponent n in pressure × volumeⁿ = constant, during the run; 1.0 is checked too. At rest "
        "the air is isothermal.",
    )
    block_height_m: Positive | None = key(None, "Baseline above the ground on the building blocks.")
    blocks_m: tuple[Number, ...] = key((), "x of each row of blocks; bags are laid between them.")
    block_length_m: Positive = key(0.5, "Size of a block along the ship.")
    block_load_t: Positive | None = key(None, "Maximum load on one row of blocks.")
    lifting_bags: LiftingBags | None = key(None, "Separate bags for the lift off the blocks.")
    lift_m: Positive = key(0.05, "How far the ship is raised clear of the blocks.")
    min_clearance_m: NonNegative = key(
        0.1, "Minimum ground clearance of the hull, at rest and in the run."
    )
    min_gm_m: Number = key(0.15, "Minimum roll stiffness, as a metacentric height.")
    ground_bearing_kpa: Positive | None = key(None, "Allowed pressure on the ground.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.positions_m and self.bags:
            raise ValueError("the layout is given twice. Keep positions_m or bags.")
        if self.shortest_m > self.longest_m:
            raise ValueError("shortest_m is above longest_m. Swap them.")
        if self.rated_pressure_kpa and not self.diameter_m:
            raise ValueError(
                "a rated pressure is valid for one diameter only. Give diameter_m too."
            )
        if (count := len(self.bags or self.positions_m)) > MAX_BAGS:
            raise ValueError(
                f"the layout has {count} bags, and the limit is {MAX_BAGS}. Give each bag or row "
                "once."
            )
        gauged = [bag.pressure_kpa is not None for bag in self.bags if bag.inflate_at_m is None]
        for name in ("keel_slope", "working_height_m"):
            if gauged and all(gauged) and getattr(self, name) is not None:
                raise ValueError(
                    f"gauge pressures on all bags fix the ship's height and slope. Delete {name}, "
                    "or the bags' pressure_kpa."
                )
        # Beside gauge pressures and flat bags, the other bags' air may be left to be chosen.
        plain = [b for b in self.bags if b.pressure_kpa is None and b.inflate_at_m is None]
        if len({bag.has_air for bag in plain}) == 2 and self.fill_pressure_kpa is None:
            raise ValueError(
                "only some of the bags have a fill pressure. Give each its fill_pressure_kpa, or "
                "give one in [airbags] for the rest."
            )
        return self

    def cone_m(self, diameter_m: float) -> float:
        """Makers give overall lengths 1.0 to 1.5 m above the effective ones; a few give more."""
        return max(diameter_m / 2, 0.5) if self.end_cone_m is None else self.end_cone_m

    @property
    def fixed_layout(self) -> bool:
        return bool(self.positions_m or self.bags)


class Ramp(MotionInputs):
    """The ground, the water and the run. Without it: level ground, and the state at rest."""

    profile_m: tuple[Point, ...] = key(
        (),
        "Points [distance seaward of the aft perpendicular at the start, elevation]. "
        "The ramp ends at the last.",
    )
    slope: Fall | None = key(None, "A straight ramp, in place of profile_m.")
    elevation_m: Number | None = key(None, "With slope: the ground at the aft perpendicular.")
    length_m: Number | None = key(None, "With slope: distance seaward to the ramp's end.")
    platform_m: tuple[Point, ...] = key(
        (), "The top of a platform that the bags lie and roll on, as points like profile_m."
    )
    knuckle_radius_m: Positive | None = key(None, "Rounds each knuckle of the profile to an arc.")
    bed_m: tuple[Point, ...] = key(
        (), "The sea bed beyond the ramp, as points like those of profile_m. Default: deep."
    )
    water_level_m: Number = key(0.0, "Elevation of the water at the start; with tide_m, low water.")
    tide_table: File | None = key(None, "CSV or xlsx with the columns time and level_m.")
    tide_m: Point | None = key(None, "Low and high water, where there is no tide_table.")
    holds: tuple[Hold, ...] = key(
        (), "Stops on the winch. The winch holds the ship until the last stop."
    )
    surface: Literal["concrete", "earth", "sand"] | None = key(
        None, "The ramp's surface. It sets the friction, unless that is given."
    )
    cross_fall: Slope = key(0.0, "Slope of the ramp across the ship, down to starboard.")
    wind_m_s: NonNegative = key(0.0, "Speed of a beam wind. It is applied from the worse side.")
    first: Literal["stern", "bow"] = key("stern", "The end that points to the water.")
    operation: Literal["launch", "haul"] = key(
        "launch", 'With "haul", the ship is winched out of the water, up to the berth.'
    )
    friction: Annotated[tuple[Friction, Friction], BeforeValidator(as_pair)] = key(
        (0.005, 0.03),
        "Rolling friction [low, high], or one number: low for winch and speed, high for a stall.",
        unconfirmed=True,
    )
    release_travel_m: NonNegative | None = key(
        None,
        "Travel at which the winch releases the ship. Default: until the ship reaches the water.",
    )
    step_m: Annotated[float, Field(ge=0.01), BeforeValidator(typed_number)] = key(
        0.5, "Travel between two steps of the run."
    )
    max_bow_drop_m: NonNegative | None = key(None, "Maximum drop of the bow from the last bag.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        straight = (self.slope, self.elevation_m, self.length_m)
        if self.profile_m and straight != (None, None, None):
            raise ValueError("the ramp is given twice. Keep profile_m, or slope with its keys.")
        if len(self.profile_m) < 2 and None in straight:
            raise ValueError(
                "the ramp has no shape. Give profile_m with two points or more, "
                "or slope, elevation_m and length_m."
            )
        for name, points in (
            ("profile_m", self.surface_m),
            ("platform_m", self.platform_m),
            ("bed_m", self.bed_m),
        ):
            for before, point in pairwise(points):
                if name == "profile_m" and _is_step(before, point):
                    raise ValueError(
                        f"profile_m has a step from {list(before)} to {list(point)}, which bags "
                        "cannot roll over. End the ramp there, and give what follows as bed_m."
                    )
                if point[0] < before[0] or (point[0] == before[0] and name != "bed_m"):
                    raise ValueError(
                        f"in {name}, {list(point)} does not lie seaward of {list(before)}. "
                        "List the points from the land to the sea."
                    )
        if len(self.surface_m) == 1:
            raise ValueError("the ramp has no length. Give profile_m a point further seaward.")
        if len(self.platform_m) == 1 or any(_is_step(*each) for each in pairwise(self.platform_m)):
            raise ValueError(
                "platform_m is not a surface that bags can roll on. Give two points or more of "
                "its top, without its vertical ends."
            )
        if self.friction[0] > self.friction[1]:
            raise ValueError("the low friction is above the high one. Swap them.")
        if self.tide_m and self.tide_table:
            raise ValueError("the tide is given twice. Keep tide_m or tide_table.")
        if self.tide_m and self.tide_m[0] > self.tide_m[1]:
            raise ValueError("in tide_m, low water is above high water. Swap them.")
        if abs(self.cross_fall) > _MAX_CROSS_FALL:
            raise ValueError(
                f"a cross_fall of {self.cross_fall:g} is too steep for a launching ramp. Give it "
                'as a ratio, such as 0.004 or "1:250".'
            )
        return self._holds_in_order()

    def _holds_in_order(self) -> Self:
        if len(self.holds) > MAX_HOLDS:
            raise ValueError(
                f"there are {len(self.holds)} holds, and the limit is {MAX_HOLDS}. Give each stop "
                "once."
            )
        for before, hold in pairwise(self.holds):
            if hold.travel_m < before.travel_m:
                raise ValueError(
                    f"the hold at {hold.travel_m:g} m follows one at {before.travel_m:g} m. "
                    "List the holds in the order of travel."
                )
        return self

    @property
    def friction_used(self) -> tuple[float, float]:
        if self.surface is None or self.given("friction"):
            return self.friction
        return SURFACE_FRICTION[self.surface]

    @property
    def start_level_m(self) -> float:
        """With tide_m alone, the work starts at low water."""
        return (
            self.tide_m[0]
            if self.tide_m and not self.given("water_level_m")
            else self.water_level_m
        )

    @property
    def surface_m(self) -> tuple[tuple[float, float], ...]:
        """The profile, without the foot of a step that is drawn at its end."""
        points = self.profile_m
        while len(points) > 1 and (points[-2] == points[-1] or _is_step(*points[-2:])):
            points = points[:-1]
        return points


def _is_step(before: tuple[float, float], point: tuple[float, float]) -> bool:
    """Steeper than 45°: a quay's face is seldom drawn plumb."""
    return 0 <= point[0] - before[0] < abs(point[1] - before[1])
