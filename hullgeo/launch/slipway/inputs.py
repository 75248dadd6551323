"""The [slipway] table, and the keys that it shares with [side_launch]."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from hullgeo.hydrostatics.inputs import Rule
from hullgeo.inputs import Count, Inputs, NonNegative, Number, Positive, Slope, key
from hullgeo.launch.inputs import MotionInputs


def _falls_seaward(slope: float) -> float:
    if not 0.002 <= slope <= 0.5:
        raise ValueError(
            'the slope of ways must be between 1:500 and 1:2. Write a slope as "1:20", 0.05 or '
            '"2.86 deg".'
        )
    return slope


def _is_friction(value: float) -> float:
    if value > 0.5:
        raise ValueError(
            "this friction is not realistic. Give a coefficient such as 0.02, not a percentage."
        )
    return value


def _in_metres(value: float) -> float:
    if abs(value) > 50:
        raise ValueError("this is too large for metres. Give it in metres, not millimetres.")
    return value


def _run_in_metres(value: float) -> float:
    if value > 2000:
        raise ValueError("this is too long for ways. Give it in metres, not millimetres.")
    return value


WaySlope = Annotated[Slope, AfterValidator(_falls_seaward)]
GentleSlope = Annotated[Slope, Field(ge=-0.25, le=0.25)]
Friction = Annotated[NonNegative, AfterValidator(_is_friction)]
# Heights and widths that people are used to typing in millimetres.
Level = Annotated[Number, AfterValidator(_in_metres)]
Height = Annotated[NonNegative, AfterValidator(_in_metres)]
Width = Annotated[Positive, AfterValidator(_in_metres)]
RunLength = Annotated[NonNegative, AfterValidator(_run_in_metres)]


class WaysInputs(Inputs):
    """The keys of an end launch and a side launch alike."""

    kind: Literal["grease", "rails"] = key("grease", "Greased ways, or trolleys on rails.")
    sliding_width_m: Width | None = key(
        None, "Width of each sliding way. Default: enough for the allowed pressure."
    )
    allowed_pressure_t_m2: Positive | None = key(
        None, "Mean pressure allowed on the ways. Default on grease: by the ship's length."
    )
    cradle_mass_t: NonNegative | None = key(
        None,
        "Mass of the cradle and sliding ways. Default, with a warning: a tenth of the ship's mass.",
    )
    friction: Friction | None = key(
        None,
        "Sliding friction at the start. Default: on grease 0.02 at 20 t/m², falling with the "
        "square root of the pressure, within 0.01 to 0.03; on rails 0.015.",
        unconfirmed=True,
    )
    static_friction: Friction | None = key(
        None, "Friction at rest. Default: 1.25 times the sliding friction.", unconfirmed=True
    )
    push_kn: NonNegative = key(0.0, "Force of the jacks that can start the ship.")
    water_depth_m: Positive | None = key(None, "Depth of water beyond the way end.")
    min_clearance_m: Height = key(0.1, "Minimum clearance of the hull from floor, bed and quay.")
    min_gm_m: NonNegative = key(0.15, "Minimum metacentric height.")


class Slipway(MotionInputs, WaysInputs):
    """An end launch, stern first. What is left out is sized for the ship."""

    slope: WaySlope | None = key(
        None,
        "Slope of the ground ways; of their chord, if they are cambered. Default: by the ship's "
        "length.",
    )
    camber_m: Height = key(0.0, "Rise of the ground ways above their chord, at mid-length.")
    ground_length_m: Positive | None = key(
        None, "Length of the ground ways. Default: from the fore poppet at the start to their end."
    )
    keel_slope: GentleSlope | None = key(
        None, "Slope of the baseline at the start. Default: that of the sliding ways."
    )
    sliding_aft_m: Number | None = key(
        None, "Ship x of the sliding ways' aft end. Default: about a tenth of Lpp."
    )
    sliding_fore_m: Number | None = key(
        None, "Ship x of their fore end and the fore poppet. Default: about nine tenths of Lpp."
    )
    ways: Annotated[Count, Field(le=12)] = key(2, "Number of ways.")
    way_spacing_m: Positive | None = key(
        None,
        "Between the centres of the outer ways. Default: a third of the beam, or under the keels "
        "of a twin hull.",
    )
    way_height_m: Height | None = key(
        None, "Sliding surface above the slip's floor. Needed to check the forefoot's clearance."
    )
    cradle_height_m: Height | None = key(
        None,
        "Baseline above the sliding surface, at the fore poppet. Default: 0.6, or more if the "
        "hull reaches below its baseline.",
    )
    cradle_volume_m3: NonNegative = key(0.0, "Buoyant volume of the cradle and sliding ways.")
    lost_buoyancy: bool = key(
        False, "Deduct the water pressure that cannot act between sliding and ground ways."
    )
    poppet_length_m: Positive | None = key(
        None,
        "Length that carries the fore poppet's load. Default: a twentieth of the sliding ways.",
    )
    run_to_way_end_m: RunLength | None = key(
        None,
        "Along the ways, from the sliding ways' aft end at the start to the way end. Default: the "
        "ship starts just clear of the water.",
    )
    way_end_depth_m: Level | None = key(
        None,
        "Water over the end of the ground ways. Default: enough for the ship to float off, with "
        "margins.",
    )
    friction_exponent: Annotated[NonNegative, Field(le=1)] | None = key(
        None,
        "Exponent n, where friction is proportional to 1 / pressureⁿ. Default: 0 if friction is "
        "given or on rails, else 0.5.",
        unconfirmed=True,
    )
    winch: bool = key(False, "Lower the ship on a winch, at winch_speed_m_s.")
    release_travel_m: NonNegative | None = key(
        None,
        "Travel at which the winch releases the ship. Default: all the way if winch is true, else "
        "0.",
    )
    trolley_spacing_m: Positive | None = key(None, "Spacing of the trolleys along each rail.")
    ballast_t: NonNegative = key(0.0, "Solid ballast or pressed-up tanks, added to the weight.")
    ballast_x_m: Number | None = key(None, "Ship x of the ballast. Default: the fore poppet's.")
    ballast_z_m: Level | None = key(None, "Its height. Default: a quarter of the hull's depth.")
    float_volume_m3: NonNegative = key(0.0, "Weightless floats at the stern, from the baseline up.")
    float_x_m: Number | None = key(
        None, "Ship x of the floats. Default: the sliding ways' aft end."
    )
    float_height_m: Width | None = key(None, "Their height. Default: a fifth of the hull's depth.")
    min_anti_tipping_moment_tm: NonNegative = key(0.0, "Minimum moment against tipping.")
    max_drop_m: Height = key(0.0, "Maximum drop of the bow off the way end.")
    max_poppet_load_t: Positive | None = key(
        None, "Allowed load on all fore poppets together. Each carries an equal part."
    )
    max_way_end_pressure_t_m2: Positive | None = key(None, "Allowed pressure on the way end.")
    max_trolley_load_t: Positive | None = key(None, "Allowed load on one trolley.")
    berth_blocks_m: Annotated[tuple[Number, ...], Field(max_length=2000)] = key(
        (),
        "Ship x of the keel blocks on which the ship is built. Default: along the straight keel.",
    )
    max_block_load_t: Positive | None = key(None, "Allowed load on one block of the berth.")
    way_stiffness_ratio: Annotated[Positive, Field(ge=0.01, le=100)] = key(
        1.0, "Ratio of the stiffness of the wedged-up cradle to that of all the berth's blocks."
    )
    step_m: Positive | None = key(
        None, "Travel between rows. Default: about a hundredth of the run."
    )
    rule: Rule = key("simpson", "Rule of the Bonjean tables shown beside the exact figures.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        aft_m, fore_m = self.sliding_aft_m, self.sliding_fore_m
        if aft_m is not None and fore_m is not None and aft_m >= fore_m:
            raise ValueError(
                f"sliding_aft_m = {aft_m:g} is not aft of sliding_fore_m = {fore_m:g}. Give both "
                "in metres forward of the aft perpendicular."
            )
        if self.max_trolley_load_t and not self.trolley_spacing_m:
            raise ValueError(
                "max_trolley_load_t cannot be checked without the trolleys' spacing. Give "
                "trolley_spacing_m too."
            )
        return self
