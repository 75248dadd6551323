"""The [catamaran] table."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullgeo.inputs import Count, NonNegative, Number, Point, Positive, key
from hullgeo.resistance.inputs import Positives, ResistanceInputs, Speed, listed
from hullgeo.strength.inputs import MaterialName

Shape = Literal["as-drawn", "mirrored", "flat-inside", "flat-outside", "wave-piercing"]
Slenderness = Annotated[Number, Field(ge=2, le=30)]
SPACING_KEYS = ("separations_m", "overall_beams_m", "separation_ratios", "beam_increases_percent")


class Catamaran(ResistanceInputs):
    """A study of demihull spacing. [hull] is one demihull, half of one, or the whole ship."""

    separation_m: Positive | None = key(
        None,
        "Separation of the ship as built, centre to centre. Every command then uses both "
        "demihulls. Default: as drawn, or the only spacing listed.",
    )
    separations_m: Positives = key(
        (),
        "Separations to compare, centre to centre. Default: as drawn, or else 0.2 to 0.5 of the "
        "waterline length.",
    )
    overall_beams_m: Positives = key((), "The spacings as overall beams.")
    separation_ratios: Positives = key((), "The spacings as s/L: separation / waterline length.")
    beam_increases_percent: Annotated[tuple[Number, ...], BeforeValidator(listed)] = key(
        (), "The spacings as overall beams, each given as a percentage above base_beam_m."
    )
    base_beam_m: Positive | None = key(
        None,
        "The overall beam for beam_increases_percent. Default: as drawn, or else [ship] beam_m.",
    )
    base_separation_m: Positive | None = key(
        None,
        "The spacing that floats at [ship] draft_m; the others then float deeper or higher with "
        "the cross-deck's weight. Default: every spacing floats at draft_m.",
    )
    slenderness: Annotated[tuple[Slenderness, ...], BeforeValidator(listed)] = key(
        (),
        "Ratios of a demihull's length to the cube root of its volume. Each is tried at every "
        "spacing. Default: as drawn.",
    )
    shape: Shape = key(
        "as-drawn",
        "The port demihull: as drawn, mirrored, flat inboard or outboard, or with a piercing bow.",
    )
    piercing_bow_ratio: Annotated[Number, Field(ge=0.05, le=0.45)] = key(
        0.2, "For wave-piercing: the fraction of the length over which the deck falls to the water."
    )
    speeds_knots: Annotated[tuple[Speed, ...], BeforeValidator(listed)] = key(
        (), "Speeds to compare. Default: [ship] speed_knots."
    )
    speed_shares: Annotated[tuple[NonNegative, ...], BeforeValidator(listed)] = key(
        (),
        "Fraction of the time spent at each speed. Default: all at [ship] speed_knots, or else "
        "equal shares.",
    )
    max_overall_beam_m: Positive | None = key(None, "Maximum overall beam of the best spacing.")
    max_length_m: Positive | None = key(None, "Limit on the best variant's length overall.")
    min_roll_period_s: Positive | None = key(
        None, "Minimum roll period of the best spacing. A short period is uncomfortable."
    )
    min_tunnel_width_m: Positive | None = key(
        None, "Minimum tunnel width of the best spacing, at the waterline."
    )
    min_deck_area_m2: Positive | None = key(None, "Minimum deck area of the best spacing.")
    min_gm_m: Positive | None = key(
        None, "Minimum GM of the best spacing. Default: 0 if the VCG is given."
    )
    max_ramp_width_m: Positive | None = key(
        None, "Width of the yard's ramp, which the best spacing must fit."
    )
    min_wet_deck_clearance_m: Positive | None = key(
        None, "Minimum height of the wet deck above still water."
    )
    wet_deck_height_m: Positive | None = key(
        None, "Underside of the cross-deck, above the baseline. Default: as drawn, or the deck."
    )
    cross_deck_m: Point | None = key(
        None, "x of its aft and fore ends. Default: as drawn, or the hull's whole length."
    )
    cross_deck_t_m2: Annotated[Positive, Field(le=5)] | None = key(
        None, "Mass of the cross-deck between the demihulls. Default: from its span and loads."
    )
    cross_deck_material: MaterialName | None = key(
        None,
        "Material for the cross-deck's estimated mass. Default: that of [section], else mild "
        "steel.",
    )
    roll_gyradius_ratio: Annotated[Number, Field(ge=0.1, le=0.6)] = key(
        0.35, "Ratio of the radius of gyration in roll to the overall beam.", unconfirmed=True
    )
    added_mass_heave: Annotated[NonNegative, Field(le=20)] = key(
        1.0,
        "For the roll period: the ratio of a demihull's added mass to its displacement.",
        unconfirmed=True,
    )
    vcg_m: Number | None = key(
        None, "VCG in service. Default: that of [weight], or with a warning 0.7 of the depth."
    )
    gz_spacings: Count = key(
        12, "Maximum number of spacings that get a GZ curve, in addition to the best."
    )
    wave_height_m: NonNegative = key(
        2.5,
        "Significant wave height, for cross-deck loads: 4 unrestricted, 2.5 coastal, 0.5 river.",
    )
    deadrise_deg: Annotated[Number, Field(ge=10, le=30)] = key(
        10.0, "Deadrise of the bottom, for the cross-deck loads."
    )
    running_trim_deg: Positive = key(4.0, "Trim at speed, for the cross-deck loads.")
    vertical_acceleration_g: NonNegative | None = key(
        None, "Vertical acceleration for the cross-deck loads. Default: by the ABS formula."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(given := [name for name in SPACING_KEYS if getattr(self, name)]) > 1:
            raise ValueError(f"{' and '.join(given)} each give the spacings. Keep one of them.")
        if self.speed_shares and len(self.speed_shares) != len(self.speeds_knots):
            raise ValueError(
                f"there are {len(self.speed_shares)} speed_shares for {len(self.speeds_knots)} "
                "speeds_knots. Give one share for each speed."
            )
        if self.speed_shares and not any(self.speed_shares):
            raise ValueError("the speed_shares sum to zero. Give some speed a share above zero.")
        if self.cross_deck_m and self.cross_deck_m[1] <= self.cross_deck_m[0]:
            raise ValueError("cross_deck_m has no length. Give its aft end, then its fore end.")
        return self
