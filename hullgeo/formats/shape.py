"""A hull as a reader found it, before it is repaired and placed in ship axes."""

from dataclasses import dataclass, field

import numpy as np

from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.hull import Record


@dataclass(frozen=True, eq=False)
class Shape:
    """Triangles in the file's own coordinates and units, with what the file says of them.

    What is None is detected, and the user's keys override the rest.
    caps: the indices of faces that the reader added to close an opening.
    units: known for certain. header_units: stated by a header, which is often wrong.
    header_is_chosen: the header is a CAD program's, where inches are no mere default.
    rival_units: a second unit that the header names.
    usual_up: the up axis that is customary in this format.
    """

    vertices: Floats
    faces: Ints
    caps: Ints = field(default_factory=lambda: np.empty(0, dtype=np.int64))
    record: Record = field(default_factory=Record)
    units: str | None = None
    header_units: str | None = None
    header_is_chosen: bool = False
    rival_units: str | None = None
    forward: str | None = None
    up: str | None = None
    usual_up: str = "+z"
    baseline: float | None = None
    aft_perpendicular: float | None = None
    centreline: float | None = None
    lpp_m: float | None = None
