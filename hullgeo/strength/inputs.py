"""The [girder], [section] and [scantlings] tables."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from hullgeo.inputs import Count, File, Fraction, Inputs, NonNegative, Number, Point, Positive, key
from hullgeo.strength.materials import material_named
from hullgeo.strength.sections.profiles import profile_named

MaterialName = Annotated[str, AfterValidator(lambda name: material_named(name).name)]
ProfileName = Annotated[str, AfterValidator(lambda name: profile_named(name).name)]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


Numbers = Annotated[tuple[Number, ...], BeforeValidator(_listed)]
Positives = Annotated[tuple[Positive, ...], BeforeValidator(_listed)]
Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Span = Annotated[Point, AfterValidator(lambda ends: tuple(sorted(ends)))]
Repeat = Annotated[Count, Field(le=500)]


class Girder(Inputs):
    """What the hull may carry during a launch or a docking."""

    max_shear_t: Positive | None = key(None, "Allowed shear force.")
    max_moment_tm: Positive | None = key(None, "Allowed bending moment, hogging or sagging.")
    max_hogging_tm: Positive | None = key(None, "Allowed hogging moment. Default: max_moment_tm.")
    max_sagging_tm: Positive | None = key(
        None, "Allowed sagging moment, as a magnitude. Default: max_moment_tm."
    )
    max_stress_mpa: Positive | None = key(
        None,
        "Allowed bending stress in [section]. Default: 175/k, where k is the material factor.",
        unconfirmed=True,
    )
    max_shear_stress_mpa: Positive | None = key(
        None,
        "Allowed shear stress in [section]. Default: 110/k, where k is the material factor.",
        unconfirmed=True,
    )
    bottom_plate_mm: Positive | None = key(None, "Thickness of the bottom plating.")
    frame_spacing_m: Positive | None = key(
        None, "Spacing of the bottom's frames or longitudinals: the short side of a plate panel."
    )
    material: MaterialName | None = key(
        None, "Material of the bottom plating. Default: that of [section], else mild steel."
    )
    yield_mpa: Positive | None = key(
        None, "Yield stress of the bottom plating. Default: the material's, beside a weld."
    )

    @model_validator(mode="after")
    def _whole_panel(self) -> Self:
        if (self.bottom_plate_mm is None) != (self.frame_spacing_m is None):
            raise ValueError(
                "the bottom plating is checked from its thickness and its frame spacing together. "
                "Give both bottom_plate_mm and frame_spacing_m."
            )
        return self


class Plate(Inputs):
    """A flat plate, by the two ends of its mid-thickness line."""

    name: str | None = key(None, "Shown in the table of members.")
    from_m: Point = key(..., "One edge, as [y, z].")
    to_m: Point = key(..., "The other edge.")
    thickness_mm: Positive = key(..., "Thickness.")

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if math.dist(self.from_m, self.to_m) < 1e-6:
            raise ValueError("the plate has no width. Give from_m and to_m two different points.")
        return self


class Tube(Inputs):
    """A round tube."""

    name: str | None = key(None, "Shown in the table of members.")
    centre_m: Point = key(..., "Its centre, as [y, z].")
    diameter_m: Positive = key(..., "Outside diameter.")
    thickness_mm: Positive = key(..., "Wall thickness.")

    @model_validator(mode="after")
    def _has_bore(self) -> Self:
        if self.thickness_mm > 500 * self.diameter_m:
            raise ValueError(
                "the wall is thicker than the tube's radius. "
                "Give diameter_m in metres and thickness_mm in millimetres."
            )
        return self


class Stiffener(Inputs):
    """A longitudinal stiffener, or an evenly spaced row of them."""

    name: str | None = key(None, "Shown in the table of members.")
    at_m: Point = key(..., "The middle of the web's root, as [y, z].")
    profile: ProfileName = key(..., "Such as FB100x10, L100x65x11, T200x100x8x12 or HP200x9.")
    direction_deg: Number = key(
        90.0, "Direction of the web from its root, in degrees: 0 is to port, 90 is up."
    )
    flip: bool = key(False, "Turns the flange or bulb to the web's anticlockwise side.")
    count: Repeat = key(1, "How many lie from at_m to to_m.")
    to_m: Point | None = key(None, "The root of the last one in a row.")

    @model_validator(mode="after")
    def _whole_row(self) -> Self:
        if (self.count > 1) != (self.to_m is not None):
            raise ValueError("a row needs a count above 1 and to_m. Give both, or neither.")
        return self


class Zone(Inputs):
    """Part of the hull's plating, where all that is given holds. A later zone wins."""

    name: str | None = key(None, "Shown in the table of members.")
    part: Literal["bottom", "side", "deck"] | None = key(
        None, "The part of the shell, by the direction in which the plate faces."
    )
    x_m: Span | None = key(None, "From and to, along the length.")
    y_m: Span | None = key(None, "From and to, off the centreline on either side.")
    z_m: Span | None = key(None, "From and to, above the baseline.")
    thickness_mm: Positive | None = key(None, "Thickness.")
    opening: bool = key(False, "True where there is no plate, as in a hatch.")

    @model_validator(mode="after")
    def _plate_or_opening(self) -> Self:
        if self.opening == (self.thickness_mm is not None):
            raise ValueError("a zone is a plate or a hole. Give thickness_mm or opening = true.")
        return self


class Sums(Inputs):
    """The four sums of a section table, about the baseline."""

    area_cm2: Positive = key(..., "Σ1: the sum of the areas.")
    moment_cm3: Number = key(..., "Σ2: the sum of area × height.")
    inertia_cm4: NonNegative = key(..., "Σ3: the sum of area × height².")
    own_inertia_cm4: NonNegative = key(0.0, "Σ4: the sum of the members' own inertias.")


class Section(Inputs):
    """A structural section, from any mix of members, the hull's slice, a drawing and a table."""

    mirror: bool = key(
        False,
        "Only one side is given, and it is mirrored. A section cut from the hull always has both "
        "sides.",
    )
    plates: tuple[Plate, ...] = key((), "Flat plates.")
    tubes: tuple[Tube, ...] = key((), "Round tubes.")
    stiffeners: tuple[Stiffener, ...] = key((), "Longitudinal stiffeners.")
    shell_mm: Positive | None = key(
        None, "Plate thickness of sections cut from the hull, at every station."
    )
    zones: tuple[Zone, ...] = key((), "Where the hull's plating differs from shell_mm.")
    station_m: Number | None = key(
        None, "x at which the section is cut from the hull. Default: half of lpp_m."
    )
    file: File | None = key(None, "A DXF drawing of the section.")
    units: Literal["m", "cm", "mm", "ft", "in"] | None = key(
        None, "Units of the drawing. Default: detected."
    )
    window: tuple[Number, Number, Number, Number] | None = key(
        None, "The part of the drawing to read: x0, y0, x1, y1."
    )
    layers: Names = key((), "The layers with closed outlines. Default: all that are shown.")
    layer_thickness_mm: dict[str, Positive] = key(
        {}, "Layers whose lines are plates' centrelines, each with its thickness."
    )
    centreline: Number | None = key(None, "The drawing's x of the centreline. Default: detected.")
    baseline: Number | None = key(None, "The drawing's y of the baseline. Default: detected.")
    table: File | None = key(None, "A section table, as CSV or xlsx.")
    sums: Sums | None = key(None, "The sums of a section table.")
    top_m: Number | None = key(
        None, "Height of the top fibre. Default: the highest metal; for a table, [ship] depth_m."
    )
    bottom_m: Number | None = key(
        None, "Height of the bottom fibre. Default: the lowest metal; for a table, 0."
    )
    shear_area_m2: Positive | None = key(
        None, "Area that carries shear. Default: from the geometry; a table has none."
    )
    stiffener_spacing_m: Positive | None = key(
        None, "For buckling: the spacing of longitudinals that are not listed."
    )
    frame_spacing_m: Positive | None = key(None, "For buckling: the spacing of transverse frames.")
    material: MaterialName = key("mild steel", "Such as mild steel, AH36, 5083-H116 or 6061-T6.")
    welded: bool = key(True, "Use the strength beside a weld; false for metal with no welds.")
    yield_mpa: Positive | None = key(None, "Overrides the material's strength.")
    min_safety_factor: Positive = key(1.5, "Minimum safety factor on yield.", unconfirmed=True)
    min_buckling_factor: Positive = key(
        1.0, "Minimum safety factor on the buckling of plates.", unconfirmed=True
    )
    moments_tm: Numbers = key((), "Bending moments to check as they are; hogging is positive.")
    shear_t: Number | None = key(None, "A shear force to check as it is.")

    @model_validator(mode="after")
    def _has_members(self) -> Self:
        if self.zones and self.shell_mm is None:
            raise ValueError("zones change the hull's plating, and there is none. Give shell_mm.")
        given = self.plates, self.tubes, self.stiffeners, self.shell_mm, self.file, self.table
        if not (any(given) or self.sums):
            raise ValueError(
                "the section has no members. "
                "Give plates, tubes, stiffeners, shell_mm, file, table or sums."
            )
        return self


class Panel(Inputs):
    """Stiffened plating to size by the rules. What is left out comes from [scantlings]."""

    name: str | None = key(None, "Name of the panel. Default: its kind.")
    kind: Literal["deck", "lower deck", "side", "bottom"] = key(
        ..., "The kind of panel, which selects the formulas."
    )
    z_m: Number | None = key(
        None, "Height of the load point. Default: the depth for a deck, a third of the draught."
    )
    spacing_m: Positive | None = key(
        None, "Spacing of its stiffeners. Default: that of [scantlings]."
    )
    span_m: Positive | None = key(None, "Span of its stiffeners. Default: that of [scantlings].")
    framing: Literal["longitudinal", "transverse"] | None = key(
        None, "Direction of the stiffeners."
    )
    pressure_kpa: Positives = key((), "Overrides the rule's load: one value, or aft, mid, fore.")
    min_thickness_mm: NonNegative | None = key(None, "Overrides the rule's minimum thickness.")
    thickness_mm: Positive | None = key(None, "The plate as built, to check.")
    profile: ProfileName | None = key(None, "The stiffener as built, to check.")

    @model_validator(mode="after")
    def _one_or_three(self) -> Self:
        if len(self.pressure_kpa) not in (0, 1, 3):
            raise ValueError("there are three regions. Give pressure_kpa one value or three.")
        return self


class Scantlings(Inputs):
    """Design loads, plates and stiffeners by the formulas of BKI Volume II."""

    spacing_m: Positive = key(0.6, "Spacing of the stiffeners.")
    span_m: Positive = key(2.4, "Span of the stiffeners.")
    framing: Literal["longitudinal", "transverse"] = key(
        "longitudinal", "Direction of the stiffeners."
    )
    material: MaterialName | None = key(
        None, "The material. Default: that of [section], else mild steel."
    )
    profiles: tuple[ProfileName, ...] = key((), "The stock to choose from. Default: common sizes.")
    panels: tuple[Panel, ...] = key((), "The panels to size. Default: a deck, a side and a bottom.")
    positions: tuple[NonNegative, Fraction, Fraction] = key(
        (0.0, 0.5, 1.0),
        "Positions, as fractions of the length, at which the aft, mid and fore loads are taken.",
    )
    service_factor: Fraction = key(
        1.0,
        "Service range coefficient cRW: 1 unrestricted, 0.9 ocean, 0.75 coastal, 0.6 sheltered.",
        unconfirmed=True,
    )
    wave_coefficient: Positive | None = key(None, "Wave coefficient c0. Default: from the length.")
    length_coefficient: Positive | None = key(
        None, "Length coefficient cL. Default: √(L/90), at most 1, where L is the length in m."
    )
    basic_load_kpa: Positive | None = key(
        None, "Basic external load p0 for plating. Default: by the rule."
    )
    min_block_coefficient: Fraction = key(
        0.6, "Minimum block coefficient used in the rule.", unconfirmed=True
    )
    min_deck_load_kpa: NonNegative | None = key(
        None,
        "Minimum deck load. Default: 16 times the probability factor f, or 0.7 p0, whichever is "
        "larger.",
        unconfirmed=True,
    )
    end_factors: tuple[Positive, Positive] | None = key(
        None,
        "Distribution factor cF, aft and forward. Default: from the position and the block "
        "coefficient.",
        unconfirmed=True,
    )
    material_factor: Positive | None = key(None, "Material factor k. Default: from the material.")
    corrosion_mm: NonNegative | None = key(
        None,
        "Corrosion addition tK. Default: 1.5 to 3 mm for steel, none for aluminium.",
        unconfirmed=True,
    )
    girder_stress_mpa: NonNegative | None = key(
        None,
        "The hull girder's stress in all longitudinals. Default: from [section] and "
        "still_water_moments_tm, or else the maximum that the rule allows.",
    )
    stiffener_stress_mpa: Positive | None = key(
        None,
        "Allowed stress σpr in longitudinals. Default: what the girder's stress leaves, at most "
        "150/k.",
        unconfirmed=True,
    )
    bracket_factor: Fraction = key(1.0, "Factor m for brackets and panel shape.", unconfirmed=True)
    beam_factor: Positive = key(
        0.55, "Factor c of beams and floors; 0.75 with a simply supported end.", unconfirmed=True
    )
    frame_factor: Positive | None = key(
        None, "Factor n of the side's main frames. Default: 0.9 − 0.0035 L, at least 0.55."
    )
    still_water_moments_tm: Numbers = key(
        (),
        "Still-water moments, hogging positive. If they are given, [section] is checked against "
        "the rule's modulus.",
    )
    max_stress_mpa: Positive | None = key(
        None,
        "Allowed bending stress σp of the hull girder. Default: 18.5 √L/k, at most 175/k.",
        unconfirmed=True,
    )
