"""A hull as a table of offsets that reads back.

The classic table of stations and waterlines is written where it gives the hull back. Twin hulls,
tunnels and hard chines do not fit one, and are listed point by point.
"""

from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely

from hullgeo.errors import InputError
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.offsets.read import offsets_shape
from hullgeo.formats.tables.grid import delimited
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import section

Sections = dict[float, shapely.Geometry]

# The classic table must give back the volumes within this share.
_AGREEMENT = 0.003
_EXTRA_STATIONS = 24


def offsets_csv(hull: Hull) -> bytes:
    """The CSV file, in metres and ship axes."""
    sections = _sections(hull)
    title = [f"Offsets of the hull. Lpp = {hull.lpp_m:.4f} m", ""]
    text = "\r\n".join([*title, *_classic(hull, sections), ""])
    if not _reads_back(text, hull):
        text = "\r\n".join([*title, *_point_list(hull, sections), ""])
    return text.encode("ascii")


def _sections(hull: Hull) -> Sections:
    """Twentieths of Lpp and their halves, both ends, and more wherever the shape turns sharply."""
    inset = max(2e-4 * hull.length_m, 2e-4)
    aft, fore = hull.low_m[0] + inset, hull.high_m[0] - inset
    step = max(hull.lpp_m, hull.length_m / 2) / 40
    regular = step * np.arange(np.ceil(aft / step + 0.1), np.floor(fore / step - 0.1) + 1)
    sections = {x: section(hull, x) for x in np.round([aft, *regular, fore], 4).tolist()}
    middles: Sections = {}
    for _ in range(_EXTRA_STATIONS):
        xs = sorted(sections)
        misses = {}
        for a, b in pairwise(xs):
            if (x := round((a + b) / 2, 4)) not in middles:
                middles[x] = section(hull, x)
            misses[x] = abs(middles[x].area - (sections[a].area + sections[b].area) / 2) * (b - a)
        if misses[worst := max(misses, key=misses.__getitem__)] < 1e-4 * hull.volume_m3:
            break
        sections[worst] = middles[worst]
    return {x: sections[x] for x in sorted(sections) if not sections[x].is_empty}


def _waterlines(hull: Hull) -> Floats:
    """About twenty round heights, and closer ones round the bilge."""
    low, high = hull.low_m[2], hull.high_m[2]
    decade = 10 ** np.floor(np.log10((high - low) / 16))
    step = decade * max(size for size in (1, 2, 2.5, 5) if size * decade <= (high - low) / 15.9)
    shares = np.append(np.arange(np.ceil(low / step), high / step), [0.1, 0.25, 0.5, 1.5])
    return np.unique(np.round(shares * step, 4) + 0.0)


def _half_breadth(region: shapely.Geometry, z: float) -> float:
    reach = 2 * max(map(abs, region.bounds))
    cut = region & shapely.LineString([(-reach, z), (reach, z)])
    return max(cut.bounds[2], 0.0) if not cut.is_empty else 0.0


def _classic(hull: Hull, sections: Sections) -> list[str]:
    heights, slack = _waterlines(hull), 1e-5 * (hull.high_m[2] - hull.low_m[2])
    heights = heights[heights != 0]
    breadths = ["Keel flat", *(f"WL {z:g} m" for z in heights), "Deck"]
    rows = [
        ",".join(["", "Half-breadths (m)", *[""] * (len(breadths) - 1), "Heights (m)", ""]),
        ",".join(["x from AP (m)", *breadths, "Keel", "Deck"]),
    ]
    for x, region in sections.items():
        keel, (deck_y, deck_z) = region.bounds[1], _deck_edge(region)
        cells = [f"{_half_breadth(region, z):.4f}" if keel < z < deck_z else "-" for z in heights]
        flat = _half_breadth(region, keel + slack)
        rows.append(f"{x:.4f},{flat:.4f},{','.join(cells)},{deck_y:.4f},{keel:.4f},{deck_z:.4f}")
    return rows


def _deck_edge(region: shapely.Geometry) -> tuple[float, float]:
    """The outermost point of the top, which camber may slope by up to 1 in 7."""
    points = shapely.get_coordinates(region)
    y, z = points[np.argmax(points[:, 1] + np.abs(points[:, 0]) / 7)]
    return abs(float(y)), float(z)


def _reads_back(text: str, hull: Hull) -> bool:
    options = HullFile(file=Path("offsets.csv"), forward="+x")
    try:
        shape = offsets_shape([delimited(text, "offsets.csv")], options, Given())
    except InputError:
        return False
    again = Hull(shape.vertices, shape.faces)
    low, high = hull.low_m[2], hull.high_m[2]
    for share in (0.2, 0.4, 0.7):
        plane = WaterPlane(low + share * (high - low))
        own, read = hull.immersed(plane), again.immersed(plane)
        if abs(read.volume_m3 - own.volume_m3) > _AGREEMENT * own.volume_m3:
            return False
    return not shape.record.warnings


def _point_list(hull: Hull, sections: Sections) -> list[str]:
    rows = ["x from AP (m),loop,y (m),z (m)"]
    for x, region in sections.items():
        for number, part in enumerate(shapely.get_parts(region), start=1):
            ring = shapely.get_coordinates(part.simplify(2e-5 * hull.beam_m).exterior)
            rows += [f"{x:.4f},{number},{y:.4f},{z:.4f}" for y, z in np.round(ring, 4) + 0.0]
    return rows
