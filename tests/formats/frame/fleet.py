"""Random ships whose datums are known, and the files that other programs would save them as."""

from dataclasses import dataclass

import ezdxf
import numpy as np

from tests import hulls, spoilt

KINDS = ("cargo", "bulb", "flared", "cruiser", "planing", "tug", "rudder", "twin", "barge")
# Their shapes mislead: a double-ender is deepest aft, and this barge has its longer rake there.
MISLEADING = ("double-ender", "scow")
AXES = ("+x+y+z", "-x-y+z", "+x-y-z", "-x+y-z", "+x-z+y", "-x+z+y", "+y-x+z", "-y+x+z", "-z-x+y")
# Metres of the ship in one unit of the file: units, models, and a hull that was stretched.
SIZES = (1.0, 1.0, 1e-3, 0.3048, 0.0254, 25.0, 0.0316, 47.3, 1.06, 0.9)
_HEIGHTS = np.array([0, 0, 0.04, 0.12, 0.25, 0.4, 0.55, 0.7, 0.85, 1])


@dataclass(frozen=True)
class Ship:
    """rings: [station, point, xyz] of the port side from keel to deck, in ship axes."""

    kind: str
    particulars: dict
    rings: np.ndarray

    def soup(self):
        whole = np.concatenate([self.rings, self.rings[:, :0:-1] * (1, -1, 1)], axis=1)
        soup = spoilt.soup_of(hulls.from_rings(whole))
        beam, draft = self.particulars["beam_m"], self.particulars["draft_m"]
        if self.kind == "twin":
            narrow = soup * (1, 0.25, 1)
            return np.vstack([narrow + np.array([0, side * 0.375 * beam, 0]) for side in (1, -1)])
        if self.kind == "rudder":
            aft, lpp = soup[..., 0].min(), self.particulars["lpp_m"]
            blade = (
                (aft - 0.02 * lpp, -0.02 * beam, 0),
                (aft + 0.01 * lpp, 0.02 * beam, 0.9 * draft),
            )
            return np.vstack([soup, spoilt.box(*blade)])
        return soup


def ship(kind, rng):
    between = rng.uniform
    if kind == "scow":
        return _scow(ship("barge", rng), rng)
    if kind == "double-ender":
        return _double_ender(ship("tug", rng), rng)
    small = kind in ("planing", "tug", "twin", "barge")
    lpp = round(between(15, 45) if small else between(50, 200), 2)
    beam = round(lpp / (between(3, 4.2) if small else between(5.5, 8)), 2)
    depth = round(
        beam * (between(0.22, 0.3) if kind in ("barge", "twin") else between(0.45, 0.7)), 2
    )
    draft = round(depth * between(0.5, 0.72), 2)
    overhang = 0 if kind in ("planing", "barge", "twin") else lpp * between(0.015, 0.04)
    transom = {"cruiser": 0.03, "planing": 0.9, "barge": 1.0}.get(kind, between(0.45, 0.8))
    foot = draft * (between(0.1, 0.4) if kind in ("planing", "rudder") else between(0.6, 1.0))
    flare = between(0.04, 0.1) if kind in ("flared", "planing") else 0.0
    drag = draft * between(0.15, 0.3) * (kind == "tug")
    rake, run, entrance = between(0.1, 0.7), between(0.2, 0.4), between(0.2, 0.42)
    fullness, sheer = between(1.6, 3), depth * between(0, 0.12) * (kind != "barge")

    t = np.unique([*np.linspace(0, 1, 17), 0.02, 0.97, 0.99])[:, None]
    aft, fore = np.clip(1 - t / run, 0, 1), np.clip(1 - (1 - t) / entrance, 0, 1)
    keel = foot * aft**2 + drag * (t - run) * (t > run)
    if kind == "barge":
        keel = 0.5 * foot * aft**4 + 0.85 * depth * fore**2
    deck = depth + sheer * (2 * t - 1) ** 2 * np.where(t > 0.5, 1, 0.3)
    share = _HEIGHTS
    z = keel + (deck - keel) * share
    stem = lpp + rake * (z - draft) * (kind != "barge")
    if kind == "bulb":
        stem = stem + 0.03 * lpp * np.clip(1 - (z / (0.35 * draft) - 1) ** 2, 0, 1)
    x = -overhang + t * (lpp + overhang) + (stem - lpp) * fore**2
    plan = (1 - (1 - transom) * aft**2) * (1 - 0.995 * (kind != "barge") * fore**fullness)
    bilge = np.interp(share, [0, 0.04, 0.12, 0.25], [0.6, 0.85, 0.96, 1]) * (np.arange(10) > 0)
    y = beam / 2 * plan * bilge * (1 + flare * np.maximum(z - 0.25 * depth, 0) / depth)
    y = y / (1 + flare * (draft / depth - 0.25))
    particulars = {"lpp_m": lpp, "beam_m": beam, "depth_m": depth, "draft_m": draft}
    return Ship(kind, particulars, np.stack([x, y, z], axis=-1))


def _scow(barge, rng):
    lpp, _, depth, _ = barge.particulars.values()
    rings, t = barge.rings.copy(), barge.rings[:, :1, 0] / lpp
    aft, fore = 1 - t / rng.uniform(0.25, 0.35), 1 - (1 - t) / rng.uniform(0.12, 0.2)
    keel = 0.75 * depth * np.maximum(np.maximum(aft, fore), 0)
    rings[..., 2] = keel + (depth - keel) * _HEIGHTS
    return Ship("scow", barge.particulars, rings)


def _double_ender(tug, rng):
    lpp, beam, depth, draft = tug.particulars.values()
    t = np.unique([*np.linspace(0, 1, 17), 0.01, 0.03, 0.97, 0.99])[:, None]
    keel = rng.uniform(0.5, 0.9) * draft * np.maximum(1 - (1 - t) / 0.25, 0) ** 2
    z = keel + (depth * (1 + rng.uniform(0, 0.15) * t**4) - keel) * _HEIGHTS
    y = (
        beam
        / 2
        * (1 - 0.995 * (2 * t - 1) ** 2)
        * np.minimum(2 * _HEIGHTS + 0.03, 1) ** 0.6
        * (np.arange(10) > 0)
    )
    return Ship("double-ender", tug.particulars, np.stack([lpp * t + 0 * z, y, z], axis=-1))


def as_mesh(ship, place, path):
    return spoilt.write(place(ship.soup()), path)


def as_open_half(ship, place, path):
    soup = spoilt.open_deck(spoilt.halved(ship.soup(), None), None)
    return spoilt.write(place(soup), path)


def as_faces(ship, place, path):
    document = ezdxf.new(units=0)
    with document.modelspace().add_mesh().edit_data() as mesh:
        mesh.vertices = place(ship.soup()).reshape(-1, 3).tolist()
        mesh.faces = np.arange(len(mesh.vertices)).reshape(-1, 3).tolist()
    document.saveas(path)
    return path


def as_rhino(ship, place, path):
    import rhino3dm

    model, mesh = rhino3dm.File3dm(), rhino3dm.Mesh()
    model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Millimeters
    for triangle in place(ship.soup()).tolist():
        mesh.Faces.AddFace(*(mesh.Vertices.Add(*corner) for corner in triangle))
    model.Objects.AddMesh(mesh)
    model.Write(str(path), 7)
    return path


def as_stations(ship, place, path):
    """Each ring is laid into its own plane, and the stem is drawn on the centreplane."""
    document = ezdxf.new(units=0)
    for ring in ship.rings[:-3]:
        flat = np.column_stack([np.full(len(ring), ring[:, 0].mean()), ring[:, 1:]])
        document.modelspace().add_polyline3d(place(flat).tolist())
    stem = np.vstack([ship.rings[-4:-1, 0], ship.rings[-1, 1:]]) * (1, 0, 1)
    document.modelspace().add_polyline3d(place(stem).tolist())
    document.saveas(path)
    return path


def _plane_sections(ship):
    rings = ship.rings.copy()
    rings[:-1, :, 0] = rings[:-1, :, 0].mean(axis=1, keepdims=True)
    rings[-1, :, 0] = ship.particulars["lpp_m"]
    return np.delete(rings, [-3, -2], axis=0)


def as_offsets(ship, place, path):
    rows = place(_plane_sections(ship)).reshape(-1, 3)
    path.write_text("x,y,z\n" + "".join(f"{x:.7g},{abs(y):.7g},{z:.7g}\n" for x, y, z in rows))
    return path


def as_ghs(ship, place, path):
    sections = sorted(place(_plane_sections(ship)), key=lambda section: section[0, 0])
    lines = ["Ship", "*", "S", str(len(sections))]
    for section in sections:
        upward = section[:: 1 if section[0, 2] < section[-1, 2] else -1]
        lines += [f"{section[0, 0]:.7g},{len(section)}"]
        lines += [f"{abs(y):.7g},{z:.7g}" for _, y, z in upward]
    path.write_text("\n".join([*lines, "0,0,0", "****"]))
    return path


WRITERS = {
    "hull.stl": as_mesh,
    "hull.obj": as_mesh,
    "hull.ply": as_mesh,
    "hull.glb": as_mesh,
    "half.stl": as_open_half,
    "faces.dxf": as_faces,
    "hull.3dm": as_rhino,
    "stations.dxf": as_stations,
    "offsets.csv": as_offsets,
    "hull.gf": as_ghs,
}
