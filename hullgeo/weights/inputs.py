"""The [weight], [[tanks]] and [survey] tables."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from hullgeo.inputs import File, Fraction, Inputs, NonNegative, Number, Point, Positive, key

Distribution = Literal["trapezoid", "uniform"]
Allowance = Annotated[NonNegative, Field(lt=1)]
# Drilling mud reaches 2.8 t/m³.
_DENSEST_LIQUID_T_M3 = 4.0


class EstimateInputs(Inputs):
    """The weight estimate from the particulars. Allowances are fractions: 0.02 is 2 %."""

    method: Literal["lightship", "launch-coefficient"] | None = key(
        None,
        "The whole lightship, or c × (steel + machinery). Default: the lightship, unless "
        "launch_coefficient is given.",
    )
    shell_allowance: Allowance = key(
        0.005, "Shell and appendages, as a fraction of the moulded displacement."
    )
    steel_fraction: Fraction | None = key(
        None, "Steel weight / displacement. Default: by the ship's type."
    )
    steel_t: Positive | None = key(None, "The steel weight, where it is known.")
    outfit_t_m3: Allowance | None = key(
        None, "Outfit weight / (Lpp × beam × depth). Default: 0.036, and 0.04 for a ferry."
    )
    machinery_t: NonNegative | None = key(
        None, "The machinery weight, where it is known; 0 for a barge."
    )
    twin_screw_allowance: Allowance = key(0.10, "Added to the machinery of a twin-screw ship.")
    electrical_allowance: Allowance = key(
        0.0, "Added to the machinery for a large electrical load: 0.05 to 0.12."
    )
    margin: Allowance | None = key(
        None, "Added to the lightship. Default: 0.02, and 0.035 for a naval ship."
    )
    launch_coefficient: Annotated[Positive, Field(le=2)] | None = key(
        None,
        "Launch coefficient c. Default: 0.85 for a cargo ship or tanker, 0.65 for a passenger "
        "ship or ferry.",
    )


class WeightInputs(Inputs):
    """The launch weight: a total, a list of items, or else an estimate from [ship]."""

    mass_t: Positive | None = key(None, "The whole mass.")
    lcg_m: Number | None = key(
        None,
        "LCG, forward of the aft perpendicular. Default, with a warning: where the ship floats "
        "level.",
    )
    vcg_m: Number | None = key(
        None, "VCG, above the baseline. Default, with a warning: 0.7 of the depth."
    )
    tcg_m: Number = key(0.0, "TCG, to port of the centreline.")
    distribution: Distribution = key(
        "trapezoid",
        "Shape of the weight curve, tilted to meet the LCG. With a list: if given, it spreads "
        "the items that have no extent.",
    )
    items: File | None = key(
        None,
        "A weight list, CSV or xlsx, with columns name, mass_t, lcg_m, vcg_m and optional "
        "tcg_m, from_m, to_m, free_surface_tm. A negative mass is a deduction.",
    )
    lcg_from: Literal["ap", "midships"] = key(
        "ap", "Where the list's LCG, from and to are measured from, positive forward."
    )
    sheet: str | None = key(
        None, "The list's sheet in the workbook. Default: found by its headings."
    )
    estimate: EstimateInputs = key(EstimateInputs(), "Coefficients of the estimate.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.mass_t is not None and self.items is not None:
            raise ValueError("both mass_t and items give the mass. Keep one of them.")
        return self


class TankInputs(Inputs):
    """The part of the hull within some bounds, and the liquid in it."""

    name: str | None = key(None, "Shown in tables and remedies. Default: its number.")
    from_m: Number = key(..., "x of its aft end.")
    to_m: Number = key(..., "x of its fore end.")
    y_m: Point | None = key(None, "Its two sides, to port positive. Default: the full breadth.")
    z_m: Point | None = key(None, "Its bottom and top. Default: from the bottom to the deck.")
    permeability: Fraction = key(0.98, "The fraction of its volume that is not taken by structure.")
    density_t_m3: Positive | None = key(None, "Density of the liquid. Default: the water's.")
    fill: NonNegative | None = key(
        None, "The fraction of its capacity: 0.5 is half. Default: empty."
    )
    mass_t: NonNegative | None = key(None, "The contents as a mass, in place of fill.")
    sounding_m: NonNegative | None = key(
        None, "The contents as a depth above its lowest point, on an even keel, in place of fill."
    )
    survey_fill: NonNegative | None = key(
        None, "Its fill during the survey. Default: the same contents as above."
    )

    @field_validator("fill", "survey_fill")
    @classmethod
    def _not_overfull(cls, value: float | None) -> float | None:
        if value is not None and value > 1:
            raise ValueError(
                "the tank would be overfull. Give a fraction from 0 to 1: 0.5 is half."
            )
        return value

    @field_validator("density_t_m3")
    @classmethod
    def _is_liquid(cls, value: float | None) -> float | None:
        if value is not None and value > _DENSEST_LIQUID_T_M3:
            raise ValueError("no liquid in a ship is so dense. Give it in t/m³: 0.85 for diesel.")
        return value

    @model_validator(mode="after")
    def _one_fill(self) -> Self:
        if self.to_m <= self.from_m:
            raise ValueError("the tank has no length. Give a to_m that is forward of from_m.")
        given = [
            name for name in ("fill", "mass_t", "sounding_m") if getattr(self, name) is not None
        ]
        if len(given) > 1:
            raise ValueError(f"{' and '.join(given)} each give the contents. Keep one of them.")
        return self


class DraftReading(Inputs):
    """A draught, read afloat."""

    x_m: Number = key(..., "Where the marks are, forward of the aft perpendicular.")
    draft_m: Number = key(..., "Draught above the baseline. Deduct the keel's thickness or rake.")
    y_m: Number = key(0.0, "Where the marks are, to port. Both sides give the heel and the TCG.")


class InclineReading(Inputs):
    """One shift of weight, counted from the position in which the draughts were read."""

    moment_tm: Number = key(..., "The mass times its shift to starboard.")
    heel_deg: Annotated[Number, Field(ge=-15, le=15)] = key(
        ..., "The change of heel, to starboard."
    )


class SurveyInputs(Inputs):
    """A draught survey, and an inclining test in the same condition."""

    drafts: Annotated[tuple[DraftReading, ...], Field(min_length=1)] = key(
        ..., "Draughts at two stations or more. A third, amidships, gives the hog or sag."
    )
    inclining: tuple[InclineReading, ...] = key((), "The inclining test, which gives the VCG.")
    density_t_m3: Annotated[Number, Field(ge=0.9, le=1.3)] | None = key(
        None, "Density of the water in which the draughts were read. Default: that of [water]."
    )
