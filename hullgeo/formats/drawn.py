"""What a DXF or PDF drawing holds, as plain arrays: curves, texts and faces."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from hullgeo.geometry.arrays import Floats

# The kinds of curve that are the outlines of filled areas.
FILLS = ("HATCH", "SOLID", "TRACE")


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Item:
    """kind: the DXF type. hidden: CAD does not show it, as its layer is off or frozen, say.

    block: the name of the innermost block that holds it, or "".
    """

    kind: str
    layer: str = "0"
    handle: str = ""
    linetype: str = "CONTINUOUS"
    colour: int = 7
    hidden: bool = False
    block: str = ""


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Curve(Item):
    """Points (n, 3) along a curve; a closed one repeats its first. width: a polyline's own."""

    points: Floats
    closed: bool = False
    width: float = 0.0


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Text(Item):
    """at: the point that the text is aligned to. middle: about the middle of its letters."""

    text: str
    at: Floats
    middle: Floats
    height: float
    rotation_deg: float = 0.0


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Patch(Item):
    """Faces, as polygons of indices into the points. kind: 3DFACE, POLYFACE, POLYMESH or MESH.

    smoothed: CAD shows a rounded surface, of which these faces are only the control cage.
    """

    points: Floats
    polygons: Sequence[Sequence[int]]
    smoothed: bool = False


@dataclass(frozen=True, eq=False)
class Drawing:
    """What a drawing holds.

    hatches: the outlines of hatches and filled solids. header_units: what $INSUNITS says,
    which is often wrong. unread: how many entities of each other type were passed over.
    page: of a PDF, from 1; such a drawing is in mm on the paper, at any scale, and its texts
    are placed by their middles. resolution: the grid to which its points were rounded, or 0.
    warnings: on what CAD would show, and this drawing lacks. xrefs: the files that it links to.
    """

    source: str
    curves: tuple[Curve, ...] = ()
    texts: tuple[Text, ...] = ()
    patches: tuple[Patch, ...] = ()
    hatches: tuple[Curve, ...] = ()
    header_units: str | None = None
    repairs: tuple[str, ...] = ()
    unread: dict[str, int] = field(default_factory=dict)
    page: int | None = None
    resolution: float = 0.0
    warnings: tuple[str, ...] = ()
    xrefs: tuple[str, ...] = ()
