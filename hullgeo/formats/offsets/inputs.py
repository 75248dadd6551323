"""The [hull.offsets] table."""

from hullgeo.inputs import Inputs, NonNegative, Number, Positive, key


class OffsetsHints(Inputs):
    """What a table of offsets leaves out. Lengths are the ship's, in metres."""

    sheet: str | None = key(None, "The workbook's sheet. Default: the one that has offsets.")
    stations_m: tuple[Number, ...] | None = key(
        None, "x of each station from the aft perpendicular, in the table's order."
    )
    station_spacing_m: Positive | None = key(
        None, "Distance from one whole station number to the next. Default: from Lpp."
    )
    waterlines_m: tuple[Number, ...] | None = key(
        None, "Height of each waterline above the baseline, in the table's order."
    )
    waterline_spacing_m: Positive | None = key(
        None, "Distance from one whole waterline number to the next."
    )
    buttocks_m: tuple[NonNegative, ...] | None = key(
        None, "Distance of each buttock from the centreline, in the table's order."
    )
    straight: bool = key(
        False, "Join the offsets of a section with straight lines, for a hull of flat plates."
    )
    keep_outliers: bool = key(
        False, "Use every offset, even if it is very different from its neighbours."
    )
