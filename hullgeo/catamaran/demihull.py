"""The port demihull, from one demihull or a whole catamaran, and the pair that it makes."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullgeo.catamaran.inputs import Shape
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cuts import cut
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import buttock, section, waterline
from hullgeo.geometry.variants import with_mirror_image

# Of the beam: a centre of buoyancy this far off the middle marks an asymmetric hull.
_ASYMMETRY = 0.005
# Of the beam: a cut stays this clear of a face that may lie in its plane.
_CLEAR = 1e-5
# Of the beam: the most that the two hulls of a catamaran may fail to balance by.
_UNEQUAL = 0.005


@dataclass(frozen=True, kw_only=True)
class Demihull:
    """The port hull, with the middle of its waterline's breadth at y = 0; +y is outboard.

    outboard_m, inboard_m: how far it reaches from there.
    tcb_m: the y of its centre of buoyancy, which lies toward the flatter side.
    deck_end_m: the x at which a piercing bow starts to fall away.
    The last four are known only of a catamaran that was drawn whole.
    """

    hull: Hull
    outboard_m: float
    inboard_m: float
    tcb_m: float
    deck_end_m: float = np.inf
    drawn_separation_m: float | None = None
    drawn_beam_m: float | None = None
    wet_deck_height_m: float | None = None
    cross_deck_m: tuple[float, float] | None = None

    @property
    def symmetric(self) -> bool:
        return abs(self.tcb_m) <= _ASYMMETRY * (self.outboard_m + self.inboard_m)


def hulls_abreast(hull: Hull, draft_m: float) -> list[tuple[float, float]]:
    """The range of y that each hull takes up at the waterline, from starboard to port."""
    parts = shapely.get_parts(waterline(hull, WaterPlane(draft_m)))
    # A rudder or a strut that pierces the surface is not a hull.
    parts = parts[shapely.area(parts) > 0.02 * shapely.area(parts).max(initial=0)]
    spans: list[tuple[float, float]] = []
    for low_m, high_m in sorted(shapely.bounds(parts)[:, 1::2].tolist()):
        if spans and low_m <= spans[-1][1]:
            spans[-1] = (spans[-1][0], max(high_m, spans[-1][1]))
        else:
            spans.append((low_m, high_m))
    return spans


def port_demihull(
    hull: Hull, draft_m: float, shape: Shape = "as-drawn", piercing_bow_ratio: float = 0.2
) -> Demihull:
    """A lone hull is taken as the port one; a whole catamaran loses its cross-deck."""
    spans = hulls_abreast(hull, draft_m)
    if len(spans) > 2:
        raise InputError(
            f"draft_m = {draft_m:g}",
            f"{len(spans)} hulls lie side by side in the water at this draught",
            "Give a catamaran whose centre bow is clear of the water, or one demihull.",
        )
    found = _split(hull, draft_m, spans) if len(spans) == 2 else _centred(hull, draft_m)
    hull, deck_end_m = found.hull, np.inf
    if shape == "wave-piercing":
        deck_end_m = hull.high_m[0] - piercing_bow_ratio * hull.length_m
        hull = _piercing(hull, draft_m, deck_end_m)
    elif shape in ("flat-inside", "flat-outside") and found.symmetric:
        half = _port_of(hull, _CLEAR * hull.beam_m)
        # Every section keeps its breadth at every height, so the displacement stays.
        hull = _mapped(half, np.diag([1, 2 if shape == "flat-inside" else -2, 1]))
    elif shape in ("mirrored", "flat-inside" if found.tcb_m > 0 else "flat-outside"):
        hull = _mirrored(hull)
    else:
        return found
    made = _centred(hull, draft_m)
    sides = {name: getattr(made, name) for name in ("hull", "outboard_m", "inboard_m", "tcb_m")}
    return replace(found, deck_end_m=deck_end_m, **sides)


def stretched(demihull: Demihull, factor: float) -> Demihull:
    """Longer by this factor and narrower by the same, so that draught and displacement stay."""
    hull, ends_m = demihull.hull, demihull.cross_deck_m
    made = _mapped(hull, np.diag([factor, 1 / factor, 1]))
    return replace(
        demihull,
        hull=replace(made, stated_lpp_m=hull.stated_lpp_m and hull.stated_lpp_m * factor),
        outboard_m=demihull.outboard_m / factor,
        inboard_m=demihull.inboard_m / factor,
        tcb_m=demihull.tcb_m / factor,
        deck_end_m=demihull.deck_end_m * factor,
        cross_deck_m=ends_m and (ends_m[0] * factor, ends_m[1] * factor),
    )


def twin_hull(demihull: Demihull, separation_m: float) -> Hull:
    """Both demihulls, with no cross-deck."""
    return with_mirror_image(demihull.hull.moved(y_m=separation_m / 2))


def _centred(hull: Hull, draft_m: float) -> Demihull:
    (span,) = hulls_abreast(hull, draft_m)
    if abs(middle_m := sum(span) / 2) > 1e-9 * hull.beam_m:
        hull = hull.moved(y_m=-middle_m)
    return Demihull(
        hull=hull,
        outboard_m=hull.high_m[1],
        inboard_m=-hull.low_m[1],
        tcb_m=hull.immersed(WaterPlane(draft_m)).centre_m[1],
    )


def _split(hull: Hull, draft_m: float, spans: list[tuple[float, float]]) -> Demihull:
    starboard, port = spans
    centre_m = (starboard[0] + port[1]) / 2
    bridge = buttock(hull, centre_m)
    wet_deck_m = None if bridge.is_empty else bridge.bounds[1]
    off_centre_m = hull.immersed(WaterPlane(draft_m)).centre_m[1] - centre_m
    if abs(off_centre_m) > _UNEQUAL * hull.beam_m or (wet_deck_m or np.inf) <= draft_m:
        raise InputError(
            f"draft_m = {draft_m:g}",
            "at this draught the two hulls are unequal, or are joined under the water",
            "Give a catamaran whose hulls mirror each other, or one demihull.",
        )
    inner_m, ends_m = centre_m, None
    if wet_deck_m is not None:
        # An arched tunnel has no edge, so the demihull ends where it is halfway up to the roof.
        inner_m = _inner_side_m(hull, centre_m, (draft_m + wet_deck_m) / 2, port[0])
        ends_m = (bridge.bounds[0], bridge.bounds[2])
    to_port = tuple(each for each in hull.record.openings if each[1][1] >= centre_m)
    hull = replace(hull, record=replace(hull.record, openings=to_port))
    return replace(
        _centred(_port_of(hull, inner_m - _CLEAR * hull.beam_m), draft_m),
        drawn_separation_m=(sum(port) - sum(starboard)) / 2,
        drawn_beam_m=hull.beam_m,
        wet_deck_height_m=wet_deck_m,
        cross_deck_m=ends_m,
    )


def _inner_side_m(hull: Hull, centre_m: float, height_m: float, afloat_m: float) -> float:
    """The minimum y of the port hull below a height."""
    window = shapely.box(centre_m, hull.low_m[2], hull.high_m[1], height_m)
    stations = np.linspace(hull.low_m[0], hull.high_m[0], 21)
    parts = shapely.intersection([section(hull, x_m) for x_m in stations], window)
    return float(np.nanmin([afloat_m, *shapely.bounds(parts)[:, 0]]))


def _piercing(hull: Hull, draft_m: float, deck_end_m: float) -> Hull:
    """The same length and displacement, with the stem at the waterline and the bow raked aft."""
    aft_m, fore_m = hull.low_m[0], hull.high_m[0]
    waterline_x = cut(hull, WaterPlane(draft_m).up, draft_m).sides[0][..., 0]
    wet_end_m = np.append(hull.vertices[hull.vertices[:, 2] < draft_m, 0], waterline_x).max()
    stretch = (fore_m - aft_m) / (wet_end_m - aft_m)
    hull = _mapped(hull, np.diag([stretch, 1 / stretch, 1])).moved(x_m=aft_m * (1 - stretch))
    stem_m = draft_m + _CLEAR * hull.length_m
    rake = max(section(hull, deck_end_m).bounds[3] - stem_m, 0.0) / (fore_m - deck_end_m)
    # In these axes what lies under the raked plane lies to port of an upright one.
    axes = np.array([[1, 0, 0], [-rake, 0, -1], [0, 1, 0]])
    return _mapped(_port_of(_mapped(hull, axes), -stem_m - rake * fore_m), np.linalg.inv(axes))


def _mirrored(hull: Hull) -> Hull:
    return _mapped(hull, np.diag([1.0, -1.0, 1.0]))


def _mapped(hull: Hull, matrix: Floats) -> Hull:
    faces = hull.faces if np.linalg.det(matrix) > 0 else hull.faces[:, ::-1]
    record = hull.record.with_points(lambda point: matrix @ point)
    return replace(hull, vertices=hull.vertices @ matrix.T, faces=faces, record=record)


def _port_of(hull: Hull, y_m: float) -> Hull:
    """What lies to port of a plane, closed by a flat side."""
    from trimesh.intersections import slice_faces_plane

    vertices, faces, _ = slice_faces_plane(
        hull.vertices.copy(), hull.faces.copy(), np.array([0, 1.0, 0]), np.array([0, y_m, 0])
    )
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(buttock(hull, y_m)))
    # Anticlockwise in (x, z) is a face that looks to starboard.
    side = shapely.get_coordinates(shapely.orient_polygons(pieces)).reshape(-1, 4, 2)[:, :3]
    corners = np.concatenate([vertices[faces], np.insert(side, 1, y_m, axis=2)])
    points, index = np.unique(corners.reshape(-1, 3).round(10), axis=0, return_inverse=True)
    return Hull(points, index.reshape(-1, 3), hull.record, hull.stated_lpp_m)
