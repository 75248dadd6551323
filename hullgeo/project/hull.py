"""The project's hull."""

from dataclasses import asdict, replace
from functools import lru_cache

from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.load import read_hull
from hullgeo.geometry.hull import Hull
from hullgeo.project.model import Project


def hull_of(project: Project) -> Hull:
    """The hull. Its file is read once, however many variants of a project use it."""
    if project.own_hull is not None:
        return _with_lpp(project.own_hull, project.ship.lpp_m)
    options: HullFile = project.table("hull")
    try:
        status = options.file.stat()
    except OSError:
        # The reader says what is wrong with the file.
        return _read.__wrapped__(options, _given(project), None)
    return _read(options, _given(project), (status.st_ino, status.st_mtime_ns, status.st_size))


def read_anew(project: Project) -> Hull:
    """The hull as its file gives it, with no cache read or written."""
    return _read.__wrapped__(project.table("hull"), project.ship, None)


def hull_notes(hull: Hull) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The warnings and the assumptions that every result from this hull repeats."""
    record = hull.record
    repaired = (f"The hull was repaired. {' '.join(record.repairs)}",) if record.repairs else ()
    return record.warnings + repaired, record.assumptions


def _given(project: Project) -> Given:
    ship = project.ship
    given = Given(ship.lpp_m, ship.beam_m, ship.depth_m, ship.draft_m, ship.block_coefficient)
    if ship.displacement_t is None:
        return given
    density_t_m3 = project.water.density_t_m3
    return replace(given, displacement_t=ship.displacement_t, density_t_m3=density_t_m3)


@lru_cache(maxsize=2)
def _read(options: HullFile, given: Given, _version: object) -> Hull:
    return read_hull(options, **asdict(given))


@lru_cache(maxsize=2)
def _with_lpp(hull: Hull, lpp_m: float | None) -> Hull:
    return hull if lpp_m in (None, hull.stated_lpp_m) else replace(hull, stated_lpp_m=lpp_m)
