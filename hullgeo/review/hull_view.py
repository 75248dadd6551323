"""What the page shows of a hull: its shape, its areas, its displacement and its datums."""

import base64
from dataclasses import asdict
from typing import Any

import numpy as np

from hullgeo.catamaran.demihull import hulls_abreast
from hullgeo.errors import InputError
from hullgeo.formats.frame.datums import confirming_keys
from hullgeo.formats.sheet.polylines import along, distances
from hullgeo.formats.sheet.reading import SheetReading
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.geometry.datums import Datum
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import section_edges
from hullgeo.hydrostatics.bonjean import area_under
from hullgeo.hydrostatics.particulars import at_draft, midship_depth_m
from hullgeo.project.hull import is_catamaran
from hullgeo.project.model import Project
from hullgeo.review.settings import Settings

# A finer mesh is thinned for the picture alone, by merging the points in each cell of a grid.
_SHOWN_FACES = 120_000
_CELLS = (300, 80, 80)
_AREA_STATIONS = 61
# Of the depth: where the hull is shown floating until a design draught is given.
_USUAL_DRAFT = 0.6
# The key that settles the bow where the aft and fore bodies are drawn over each other.
_BY_ORDER = "[hull.sheet] order"


def hull_view(hull: Hull, project: Project) -> dict[str, Any]:
    known_m = project.ship.draft_m or hull.record.written.draft_m
    draft_m = known_m or round(_USUAL_DRAFT * midship_depth_m(hull), 2)
    places = hull.low_m[0] + hull.length_m * np.linspace(1e-4, 1 - 1e-4, _AREA_STATIONS)
    view: dict[str, Any] = {
        "low_m": hull.low_m,
        "high_m": hull.high_m,
        "lpp_m": hull.stated_lpp_m,
        "draft_m": draft_m,
        "is_design_draft": bool(known_m),
        "is_demihull": is_catamaran(project) and len(hulls_abreast(hull, draft_m)) == 1,
        "areas": [(x, area_under(section_edges(hull, x), draft_m)) for x in places.tolist()],
        "mesh": _mesh(hull),
    }
    try:
        afloat = at_draft(hull, draft_m, density_t_m3=project.water.density_t_m3)
    except InputError as error:
        return view | {"not_afloat": f"At {draft_m:g} m, {error.cause}."}
    names = ("displacement_t", "volume_m3", "lcb_m", "block_coefficient")
    return view | {name: getattr(afloat, name) for name in names}


def datum_views(hull: Hull) -> dict[str, dict[str, Any]]:
    """Each datum, with the settings that confirm it as it stands."""
    return {
        name: asdict(datum) | {"confirm": _confirming(name, datum, hull)}
        for name, datum in hull.record.datums.items()
    }


def _confirming(name: str, datum: Datum, hull: Hull) -> Settings:
    reading = hull.record.reading
    if name == "scale" or not isinstance(reading, SheetReading) or reading.hints is None:
        keys = confirming_keys(hull.record).get(name, {})
        return {f"hull.{key}": value for key, value in keys.items()}
    found = reading.hints.model_dump(mode="json")
    # The order of two windows says which is the aft body, and whose each of two baselines is.
    views = {"body_plan": found["body_plan"]} if len(found["body_plan"]) == 2 else {}
    if name == "bow" and datum.key == _BY_ORDER:
        hints = {"order": _order_of(reading), "stations_m": found["stations_m"]}
    elif name == "bow":
        hints = {"bow": datum.value, "aft_body": found["aft_body"], **views}
    elif name == "baseline":
        hints = {"baseline": found["baseline"] if views else [datum.value], **views}
    else:
        is_placed = name == "aft_perpendicular" and datum.value is not None
        return {"hull.aft_perpendicular": datum.value} if is_placed else {}
    return {f"hull.sheet.{key}": value for key, value in hints.items() if value is not None}


def _order_of(reading: SheetReading) -> list[list[float]]:
    """A point on each part of each section, where no other section passes near."""
    numbered = [mark for mark in reading.marks if mark.number]
    order: dict[int, dict[float, list[float]]] = {}
    for mark in numbered:
        points = along(mark.points, np.linspace(0.2, 0.9, 15))
        others = [distances(points, m.points) for m in numbered if m.number != mark.number]
        clearest = points[np.min(others, axis=0).argmax()]
        # A mirror image ends at the same height, and is not a part of its own.
        top = round(float(mark.points[-1, 1]), 3)
        order.setdefault(mark.number or 0, {})[top] = [float(f"{x:.9g}") for x in clearest]
    return [[x for point in order[number].values() for x in point] for number in sorted(order)]


def _mesh(hull: Hull) -> dict[str, str]:
    vertices, faces = hull.vertices, hull.faces
    if len(faces) > _SHOWN_FACES:
        vertices, faces = _thinned(hull)
    return {
        "vertices": base64.b64encode(vertices.astype("<f4").tobytes()).decode(),
        "faces": base64.b64encode(faces.astype("<u4").tobytes()).decode(),
    }


def _thinned(hull: Hull) -> tuple[Floats, Ints]:
    shares = (hull.vertices - hull.low_m) / np.subtract(hull.high_m, hull.low_m)
    cells = np.ravel_multi_index(tuple((shares * _CELLS).astype(int).T), _CELLS, mode="clip")
    merged = np.unique(cells, return_inverse=True)[1]
    sums = np.column_stack([np.bincount(merged, column) for column in hull.vertices.T])
    faces = merged[hull.faces]
    whole = (faces != np.roll(faces, 1, axis=1)).all(axis=1)
    return sums / np.bincount(merged)[:, None], faces[whole]
