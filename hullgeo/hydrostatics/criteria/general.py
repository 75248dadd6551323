"""The general intact criteria of the IMO 2008 IS Code, Part A 2.2."""

from collections.abc import Iterator

from hullgeo.checks import Check, at_least
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.criteria.righting import Righting
from hullgeo.hydrostatics.particulars import midship_depth_m

_SOURCE = "IMO 2008 IS Code, Part A 2.2"
_MIN_LENGTH_M = 24.0
_MIN_PEAK_DEG = 25.0
# Beam over depth, from which GZ peaks early whatever the loading.
_BROAD = 2.0


def general_checks(righting: Righting, gm_m: float) -> tuple[Check, ...]:
    """For cargo and passenger ships of 24 m and over."""
    flooding_deg = righting.flooding_angle_deg
    end = "40°" if flooding_deg is None or flooding_deg >= 40 else "the flooding angle"
    where = f"heeling to {righting.side}"
    between = righting.area_to_40_m_rad - righting.area_to_30_m_rad
    peak_deg = righting.max_gz_heel_deg
    limits = (
        ("gz_area_to_30", "Area under GZ to 30°", righting.area_to_30_m_rad, 0.055, "m·rad"),
        ("gz_area_to_40", f"Area under GZ to {end}", righting.area_to_40_m_rad, 0.09, "m·rad"),
        ("gz_area_30_to_40", f"Area under GZ from 30° to {end}", between, 0.03, "m·rad"),
        ("gz_from_30", "GZ at 30° or more", righting.max_gz_from_30_m, 0.20, "m"),
        ("heel_of_max_gz", "Heel of the greatest GZ", peak_deg, _MIN_PEAK_DEG, "deg"),
    )
    return (
        *(at_least(*limit, _SOURCE, where) for limit in limits),
        at_least("initial_gm", "Initial GM", gm_m, 0.15, "m", _SOURCE),
    )


def general_warnings(hull: Hull, righting: Righting) -> Iterator[str]:
    if hull.lpp_m < _MIN_LENGTH_M:
        yield "The IMO criteria are for ships of 24 m and over: here they are a guide only."
    is_broad = hull.beam_m >= _BROAD * midship_depth_m(hull)
    if is_broad and 0 < righting.max_gz_heel_deg < _MIN_PEAK_DEG:
        yield (
            "Broad, shallow hulls and multihulls reach their maximum GZ early, so the general "
            'criteria may not fit. [stability] criteria = "pontoon" or "multihull" selects the '
            "criteria for them."
        )
