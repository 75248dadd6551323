"""Each tool's way to do each job. A job returns numbers that can be compared between tools."""

import os
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

DENSITY_T_M3 = 1.025
JOBS = {
    "load": "Load",
    "state": "One state",
    "drafts": "50 draughts",
    "afloat": "Free floating",
    "gz": "GZ curve",
    "bonjean": "Bonjean curves",
}


@dataclass(frozen=True)
class Task:
    """The questions that every tool is asked, in the coordinates of the mesh."""

    draft_m: float
    drafts_m: list[float]
    stations_m: list[float]
    heels_deg: list[float]
    mass_t: float
    lcg_m: float
    vcg_m: float
    reach_m: float


class Tool(ABC):
    """`load` returns the tool's own object, which the other jobs take."""

    def __init__(self, task: Task) -> None:
        self.task = task

    @abstractmethod
    def volume(self, hull: Any, draft_m: float) -> float: ...

    def state(self, hull: Any) -> list[float]:
        return [self.volume(hull, self.task.draft_m)]

    def drafts(self, hull: Any) -> list[float]:
        return [self.volume(hull, draft_m) for draft_m in self.task.drafts_m]


class Hullgeo(Tool):
    def load(self, path: str) -> Any:
        from hullgeo import load_hull

        # The file is read every time, as the peers read it.
        os.environ["HULLGEO_CACHE"] = "off"
        hull = load_hull(path, units="m", forward="+x", up="+z", baseline=0, aft_perpendicular=0)
        # The first question builds the index, which belongs to loading.
        assert hull.volume_m3 > 0
        return hull

    def volume(self, hull: Any, draft_m: float) -> float:
        from hullgeo import at_draft

        return at_draft(hull, draft_m).volume_m3

    def afloat(self, hull: Any) -> list[float]:
        from hullgeo import afloat

        state = afloat(hull, self.task.mass_t, self.task.lcg_m, self.task.vcg_m)
        return [state.plane.draft_m(hull.low_m[0]), state.plane.draft_m(hull.high_m[0])]

    def gz(self, hull: Any) -> list[float]:
        from hullgeo import gz_curve

        task = self.task
        return gz_curve(hull, task.mass_t, task.lcg_m, task.vcg_m, task.heels_deg).gz_m.tolist()

    def bonjean(self, hull: Any) -> list[float]:
        from hullgeo import bonjean_curves

        curves = bonjean_curves(hull, self.task.stations_m, self.task.drafts_m)
        return curves.area_m2.ravel().tolist()


class NavalToolbox(Tool):
    def load(self, path: str) -> Any:
        from navaltoolbox import Hull, Vessel

        return Vessel(Hull(path))

    def _hydrostatics(self, vessel: Any) -> Any:
        from navaltoolbox import HydrostaticsCalculator

        return HydrostaticsCalculator(vessel, 1000 * DENSITY_T_M3)

    def volume(self, hull: Any, draft_m: float) -> float:
        return self._hydrostatics(hull).from_draft(draft_m).volume

    def drafts(self, hull: Any) -> list[float]:
        calculator = self._hydrostatics(hull)
        return [calculator.from_draft(draft_m).volume for draft_m in self.task.drafts_m]

    def afloat(self, hull: Any) -> list[float]:
        gravity_m = (self.task.lcg_m, 0.0, self.task.vcg_m)
        state = self._hydrostatics(hull).from_displacement(1000 * self.task.mass_t, cog=gravity_m)
        return [state.draft_ap, state.draft_fp]

    def gz(self, hull: Any) -> list[float]:
        from navaltoolbox import StabilityCalculator

        task, calculator = self.task, StabilityCalculator(hull, 1000 * DENSITY_T_M3)
        gravity_m = (task.lcg_m, 0.0, task.vcg_m)
        return calculator.gz_curve(1000 * task.mass_t, gravity_m, task.heels_deg).values()


class Trimesh(Tool):
    def load(self, path: str) -> Any:
        import trimesh

        return trimesh.load_mesh(path)

    def volume(self, hull: Any, draft_m: float) -> float:
        from trimesh.intersections import slice_faces_plane
        from trimesh.triangles import mass_properties

        down, origin = np.array([0.0, 0.0, -1.0]), np.array([0.0, 0.0, draft_m])
        vertices, faces, _ = slice_faces_plane(hull.vertices, hull.faces, down, origin)
        # trimesh integrates the volume along x, so a level cut needs no cap.
        return mass_properties(vertices[faces], skip_inertia=True).volume

    def bonjean(self, hull: Any) -> list[float]:
        import shapely
        from trimesh.intersections import mesh_plane

        reach_m, areas = self.task.reach_m, []
        under = shapely.box(-reach_m, -reach_m, reach_m, self.task.drafts_m)
        for x_m in self.task.stations_m:
            lines = mesh_plane(hull, [1, 0, 0], [x_m, 0, 0])[..., 1:].round(7)
            section = shapely.build_area(shapely.multilinestrings(shapely.linestrings(lines)))
            areas += shapely.area(shapely.intersection(section, under)).tolist()
        return areas


class Manifold3d(Tool):
    def load(self, path: str) -> Any:
        import trimesh
        from manifold3d import Manifold, Mesh

        # It has no reader of its own.
        mesh = trimesh.load_mesh(path)
        return Manifold(Mesh(np.array(mesh.vertices, np.float32), np.array(mesh.faces, np.uint32)))

    def volume(self, hull: Any, draft_m: float) -> float:
        return hull.trim_by_plane((0, 0, -1), -draft_m).volume()

    def bonjean(self, hull: Any) -> list[float]:
        from manifold3d import CrossSection

        # It slices across z only, so (x, y, z) becomes (y, z, x).
        turned = hull.transform(np.eye(4)[[1, 2, 0]])
        side_m = 2 * self.task.reach_m
        square = CrossSection.square((side_m, side_m))
        under = [square.translate((-side_m / 2, z_m - side_m)) for z_m in self.task.drafts_m]
        sections = (turned.slice(x_m) for x_m in self.task.stations_m)
        return [(section ^ water).area() for section in sections for water in under]


OURS = "hullgeo"
TOOLS = {OURS: Hullgeo, "NavalToolbox": NavalToolbox, "trimesh": Trimesh, "manifold3d": Manifold3d}
