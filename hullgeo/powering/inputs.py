"""The [power] table, with its propeller, engines and generators."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullgeo.inputs import (
    Count,
    File,
    Fraction,
    Inputs,
    NonNegative,
    Number,
    Positive,
    key,
    typed_number,
)
from hullgeo.resistance.inputs import Positives, ResistanceInputs, listed

Factor = Annotated[Number, Field(ge=-0.3, le=0.7)]
Margin = Annotated[NonNegative, Field(le=1)]
Blades = Annotated[int, Field(ge=2, le=7), BeforeValidator(typed_number)]


class PropellerInputs(Inputs):
    """A Wageningen B-series propeller. What is left out is chosen for the best efficiency."""

    blades: Annotated[tuple[Blades, ...], Field(min_length=1), BeforeValidator(listed)] = key(
        (4, 5), "The numbers of blades to choose from."
    )
    diameter_m: Positive | None = key(None, "Diameter.")
    max_diameter_m: Positive | None = key(
        None, "Maximum diameter that fits. Default: measured at x_m, or else from the draught."
    )
    x_m: Number | None = key(
        None, "x of the propeller, to measure the space between baseline and hull."
    )
    tip_clearance: Margin = key(
        0.2, "Tip clearance under the hull at x_m, as a fraction of the diameter.", unconfirmed=True
    )
    diameter_over_draft: Fraction = key(
        0.65,
        "Maximum diameter / draught, if no other limit is given. By default the diameter is at "
        "most 10 m.",
        unconfirmed=True,
    )
    pitch_ratio: Annotated[Number, Field(ge=0.5, le=1.4)] | None = key(
        None, "Pitch / diameter. Default: chosen."
    )
    area_ratio: Annotated[Number, Field(ge=0.3, le=1.05)] | None = key(
        None, "Expanded blade area / disc area. Default: chosen."
    )
    rpm: Positive | None = key(None, "Propeller rpm at the service speed.")
    shaft_depth_m: Positive | None = key(
        None,
        "Depth of the shaft below the water. Default: with the blade tips level with the keel.",
    )
    burrill_line: Literal["tug", "merchant", "fast"] = key(
        "merchant", "Back cavitation allowed: almost none, 2 to 5 %, or 10 to 15 %."
    )
    keller_margin: Margin | None = key(
        None,
        "The constant K in Keller's formula. Default: 0.2 with one screw on a hull, 0.1 with more.",
    )
    reynolds_correction: bool = key(
        False, "Scale the curves to the ship's smooth blades, for a few per cent more efficiency."
    )

    @property
    def room_given(self) -> bool:
        """False where the diameter rests on a customary share of the draught."""
        sizes = (self.diameter_m, self.max_diameter_m, self.x_m)
        return self.given("diameter_over_draft") or any(size is not None for size in sizes)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.pitch_ratio and self.rpm:
            raise ValueError("the rpm follows from the pitch. Keep pitch_ratio or rpm.")
        return self


class Weights(Inputs):
    """How much each criterion counts. Only their proportions matter."""

    sfoc: NonNegative = key(20.0, "Specific fuel consumption.")
    price: NonNegative = key(15.0, "Price; of a generator set, for each kW.")
    dimension: NonNegative = key(5.0, "Size.")
    weight: NonNegative = key(5.0, "Mass.")
    rpm: NonNegative = key(15.0, "Low rpm.")
    power: NonNegative = key(15.0, "Rated power close to the power needed.")
    fuel: NonNegative = key(10.0, "Your score for the fuels that it burns.")
    maintainability: NonNegative = key(5.0, "Your score for ease of maintenance.")
    reliability: NonNegative = key(5.0, "Your score for reliability.")

    @model_validator(mode="after")
    def _some(self) -> Self:
        if not any(value for _, value in self):
            raise ValueError("the weights sum to zero. Give some criterion a weight above zero.")
        return self


class EngineWeights(Weights):
    """How much each criterion counts for an engine. Only their proportions matter."""

    gearbox: NonNegative = key(5.0, "Price of its gearbox.")


class GeneratorWeights(Weights):
    """How much each criterion counts for a generator set. Only their proportions matter."""

    frequency: NonNegative = key(5.0, "Nearness to the ship's frequency.")


class Engines(Inputs):
    """The choice of main engines."""

    file: File = key(..., "The candidates, as CSV or xlsx.")
    sheet: str | None = key(None, "The workbook's sheet. Default: found by its headings.")
    gear_ratios: Positives = key(
        (), "Available gear ratios, where the table gives none. Default: any."
    )
    weights: EngineWeights = key(EngineWeights(), "Weights of the ten criteria.")


class Generators(Inputs):
    """The electrical load, and the sets that carry it."""

    loads: File | None = key(None, "The electrical load list, as CSV or xlsx.")
    loads_sheet: str | None = key(None, "The load list's sheet. Default: found by its headings.")
    load_kw: Positive | None = key(None, "The maximum load, in place of a list.")
    file: File | None = key(None, "The candidate sets, as CSV or xlsx.")
    sheet: str | None = key(None, "The candidates' sheet. Default: found by its headings.")
    set_kw: Positive | None = key(None, "The rating of one set, in place of candidates.")
    frequency_hz: Positive = key(50.0, "Frequency of the ship's supply.")
    diversity: Fraction = key(
        0.5, "Fraction of the intermittent loads that are on at the same time.", unconfirmed=True
    )
    max_loading: Fraction = key(
        0.85, "Maximum load on a running set, as a fraction of its rating.", unconfirmed=True
    )
    standby: Annotated[int, Field(ge=0), BeforeValidator(typed_number)] = key(1, "Spare sets.")
    weights: GeneratorWeights = key(GeneratorWeights(), "Weights of the ten criteria.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.loads is None) == (self.load_kw is None):
            raise ValueError("the load must be given once. Give either loads or load_kw.")
        if (self.file is None) == (self.set_kw is None):
            raise ValueError("the sets must be given once. Give either file or set_kw.")
        return self


class Power(ResistanceInputs):
    """From resistance to installed power. Keys of resistance default to those of [catamaran]."""

    resistance_kn: Positive | None = key(
        None,
        "Resistance of the whole ship at [ship] speed_knots. Default: from the hull or the "
        "particulars.",
    )
    separation_m: Positive | None = key(
        None, "Separation of a catamaran's hulls. Default: the study's best."
    )
    sea_margin: Margin = key(0.15, "Sea margin, added to the resistance, as a fraction.")
    factors: Literal["auto", "taylor", "holtrop"] = key(
        "auto", "Estimates of wake and thrust deduction; auto is Holtrop's for a known monohull."
    )
    wake_fraction: Factor | None = key(None, "Wake fraction w. Default: estimated.")
    thrust_deduction: Factor | None = key(None, "Thrust deduction t. Default: estimated.")
    thrust_over_wake: Fraction = key(
        0.8, "Thrust deduction / wake fraction, with Taylor's wake, 0.7 to 0.9."
    )
    open_water_efficiency: Annotated[Positive, Field(lt=1)] | None = key(
        None, "Open-water efficiency. Default: that of the best B-series propeller."
    )
    rotative_efficiency: Annotated[Number, Field(ge=0.5, le=1.5)] | None = key(
        None,
        "Relative rotative efficiency. Default: 1, or Holtrop's value if his factors are used.",
    )
    shaft_efficiency: Fraction = key(
        0.98, "Efficiency of the shaft: 0.98 with the engines aft, 0.97 amidships."
    )
    gear_efficiency: Fraction = key(
        0.98, "Efficiency of the gear: 0.98 for a single reduction, 1 for a direct drive."
    )
    service_rating: Fraction = key(0.90, "The fraction of MCR used in service.")
    engines_per_shaft: Count = key(1, "Engines geared to each propeller.")
    propeller: PropellerInputs | None = key(None, "The propeller.")
    engines: Engines | None = key(None, "The choice of main engines.")
    generators: Generators | None = key(None, "The generator sets.")
