"""The keys of resistance, which [catamaran] and [power] share."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from hullgeo.inputs import File, Inputs, NonNegative, Number, Point, Positive, key

Method = Literal[
    "auto", "michell", "molland", "holtrop", "holtrop-1982", "guldhammer", "yamagata", "tank"
]
CURVE_METHODS = ("yamagata", "tank")


def _moving(speed_knots: float) -> float:
    if speed_knots <= 0:
        raise ValueError(
            "a ship at zero speed, or going astern, has no resistance ahead. "
            "Give a speed above zero."
        )
    return speed_knots


def _allowance(value: float) -> float:
    if abs(value) > 0.005:
        raise ValueError(
            "this is larger than a ship's whole friction. Write it as, for example, 0.0004."
        )
    return value


def listed(value: object) -> object:
    """Lets one value stand for a list of one."""
    return value if isinstance(value, list | tuple) else (value,)


Speed = Annotated[Number, AfterValidator(_moving)]
Positives = Annotated[tuple[Positive, ...], BeforeValidator(listed)]
FormFactor = Annotated[Number, Field(ge=1, le=5)]


class Appendage(Inputs):
    """Rudders, shafts, brackets or bilge keels."""

    name: str = key("Appendage", "Shown in the report.")
    area_m2: Positive = key(..., "Wetted area, on the whole ship.")
    form_factor: FormFactor = key(
        1.5, "Form factor 1 + k₂: rudder 1.3 to 2.8, brackets 3, shafts 2 to 4, bilge keels 1.4."
    )


class ResistanceInputs(Inputs):
    """How resistance is found."""

    method: Method = key("auto", "The resistance method.")
    correlation_allowance: Annotated[Number, AfterValidator(_allowance)] | None = key(
        None,
        "Correlation allowance CA; 0 for a model in a tank. Default: Holtrop's, or Harvald's with "
        "his method.",
    )
    form_factor: FormFactor | None = key(
        None,
        "Form factor 1 + k of one hull. Default: Holtrop's. With a residuary curve: the one it "
        "excludes.",
    )
    stern_shape: Annotated[Number, Field(ge=-25, le=10)] = key(
        0.0, "Holtrop's Cstern: -25 pram with gondola, -10 V sections, 0 normal, 10 U sections."
    )
    transom: Literal["open", "hollow"] = key(
        "open", "For michell: plain theory, or a hollow behind the transom and its lost pressure."
    )
    residuary_curve: tuple[Point, ...] = key(
        (), "For tank and yamagata: points [Froude number, residuary coefficient]."
    )
    residuary_file: File | None = key(None, "The same as a CSV or xlsx table: froude, residuary.")
    residuary_separation_ratio: Positive | None = key(
        None,
        "Separation / length of the catamaran on which the curve was measured. Default: a single "
        "hull.",
    )
    appendages: tuple[Appendage, ...] = key(
        (), "Rudders, shafts, bilge keels and other appendages. Default: none."
    )
    superstructure_height_m: NonNegative = key(
        0.0, "Height of the superstructure above the hull, over the whole beam."
    )
    frontal_area_m2: NonNegative | None = key(
        None,
        "Frontal area, for air resistance. Default: from the hull and superstructure_height_m.",
    )
    air_drag_coefficient: NonNegative = key(
        0.8, "Air drag coefficient, on the frontal area.", unconfirmed=True
    )

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        if self.residuary_curve and self.residuary_file:
            raise ValueError("the curve is given twice. Keep residuary_curve or residuary_file.")
        return self
