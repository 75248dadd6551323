"""The project's hull."""

from contextlib import suppress
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from hullgeo.catamaran.inputs import Catamaran, Shape
from hullgeo.errors import InputError, named
from hullgeo.formats.cache.store import cached
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.load import read_hull
from hullgeo.formats.reuse import Store, reusing
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.particulars import at_draft, midship_depth_m
from hullgeo.project.model import Project

# The catamaran's geometry is imported only for a catamaran.
if TYPE_CHECKING:
    from hullgeo.catamaran.demihull import Demihull


def hull_of(project: Project) -> Hull:
    """The ship's hull: both demihulls, where the file holds one and their separation is known."""
    if not is_catamaran(project):
        return file_hull_of(project)
    hull, separations_m = drawn_hull(project)[0], _separations_m(project)
    return _pair(project, separations_m[0]) if len(separations_m) == 1 else hull


def whole_hull_of(project: Project, *, any_spacing: bool = False) -> Hull:
    """`hull_of`, for a calculation that one demihull cannot serve.

    any_spacing: the answer does not depend on the spacing, so the first of several will do.
    """
    if not has_open_spacing(project):
        return hull_of(project)
    separations_m = _separations_m(project)
    if any_spacing:
        return _pair(project, separations_m[0])
    raise InputError(
        "[catamaran] separation_m",
        f"the hull is one demihull, and the study has {len(separations_m)} spacings, from "
        f"{min(separations_m):.2f} to {max(separations_m):.2f} m; this needs the whole ship",
        "Give separation_m, from centre to centre. `hullgeo catamaran` finds the best one.",
    )


def is_catamaran(project: Project) -> bool:
    """True when the project says so. A file that holds both hulls need not."""
    return project.catamaran is not None or project.separation_m is not None


def has_open_spacing(project: Project) -> bool:
    """True when the hull is one demihull, and the ship's spacing is still to be chosen."""
    return project.has_hull and is_catamaran(project) and len(_separations_m(project)) > 1


def drawn_hull(project: Project) -> tuple[Hull, float | None]:
    """The hull file, and [ship] beam_m if that is over two of the hulls that the file holds."""
    beam_m, hull = project.ship.beam_m, None
    with suppress(InputError):
        hull = file_hull_of(project)
    if beam_m and (hull is None or hull.beam_m < beam_m / 2):
        ship = project.ship.model_copy(update={"beam_m": None})
        with suppress(InputError):
            one = file_hull_of(project.model_copy(update={"ship": ship}))
            if one.beam_m < beam_m / 2:
                return one, beam_m
    return hull or file_hull_of(project), None


def drawn_separation_m(project: Project) -> float | None:
    """The separation of the two hulls in the file; None if it holds one."""
    return _drawn_separation_m(drawn_hull(project)[0], project.ship.draft_m)


def file_hull_of(project: Project) -> Hull:
    """The hull as its file has it, read once however many variants of a project use it."""
    if project.own_hull is not None:
        return _with_lpp(project.own_hull, project.ship.lpp_m)
    options: HullFile = project.table("hull")
    try:
        status = options.file.stat()
    except OSError:
        # The reader says what is wrong with the file.
        return read_anew(project)
    return _read(options, _given(project), (status.st_ino, status.st_mtime_ns, status.st_size))


def read_anew(project: Project) -> Hull:
    """The hull as its file gives it, with no cache read or written."""
    return read_hull(project.table("hull"), **asdict(_given(project)))


def _given(project: Project) -> Given:
    ship = project.ship
    given = Given(ship.lpp_m, ship.beam_m, ship.depth_m, ship.draft_m, ship.block_coefficient)
    if ship.displacement_t is None:
        return given
    density_t_m3 = project.water.density_t_m3
    return replace(given, displacement_t=ship.displacement_t, density_t_m3=density_t_m3)


@lru_cache(maxsize=4)
def _read(options: HullFile, given: Given, version: object) -> Hull:
    with reusing(_opened(options.file, version)):
        return cached(options, given, lambda: read_hull(options, **asdict(given)))


@lru_cache(maxsize=1)
def _opened(_path: Path, _version: object) -> Store:
    """What was parsed of the latest file, for a sweep over the particulars that place it."""
    return {}


@lru_cache(maxsize=2)
def _with_lpp(hull: Hull, lpp_m: float | None) -> Hull:
    return hull if lpp_m in (None, hull.stated_lpp_m) else replace(hull, stated_lpp_m=lpp_m)


def _separations_m(project: Project) -> tuple[float, ...]:
    """The spacings that a lone demihull may have; none if the file holds both hulls."""
    from hullgeo.catamaran.spacings import overlap, separations_of

    if drawn_separation_m(project) is not None:
        return ()
    demihull, length_m = _demihull_of(project)
    if (given_m := project.separation_m) is None:
        return separations_of(project.catamaran or Catamaran(), demihull, length_m)
    if given_m <= 2 * demihull.inboard_m:
        table = "catamaran" if project.catamaran and project.catamaran.separation_m else "power"
        raise overlap(f"[{table}] separation_m = {given_m:g}", demihull)
    return (given_m,)


def _pair(project: Project, separation_m: float) -> Hull:
    return _twinned(_demihull_of(project)[0], separation_m)


def _demihull_of(project: Project) -> tuple["Demihull", float]:
    (hull, overall_m), inputs = drawn_hull(project), project.catamaran or Catamaran()
    with named(draft_m="[ship] draft_m"):
        return _demihull(
            hull, overall_m, project.ship.draft_m, inputs.shape, inputs.piercing_bow_ratio
        )


@lru_cache(maxsize=2)
def _drawn_separation_m(hull: Hull, draft_m: float | None) -> float | None:
    from hullgeo.catamaran.demihull import hulls_abreast

    # With no design draught, look well above any skegs and, failing that, under a low wet deck.
    for level_m in [draft_m] if draft_m else [k * midship_depth_m(hull) for k in (0.45, 0.3)]:
        if len(spans := hulls_abreast(hull, level_m)) > 1:
            return (sum(spans[-1]) - sum(spans[0])) / 2
    return None


@lru_cache(maxsize=2)
def _demihull(
    hull: Hull, overall_m: float | None, draft_m: float | None, shape: Shape, bow_ratio: float
) -> tuple["Demihull", float]:
    """The port demihull, and the length of its waterline."""
    from hullgeo.catamaran.demihull import port_demihull

    draft_m = draft_m or 0.45 * midship_depth_m(hull)
    at_draft(hull, draft_m)
    demihull = replace(port_demihull(hull, draft_m, shape, bow_ratio), drawn_beam_m=overall_m)
    return demihull, at_draft(demihull.hull, draft_m).waterline_length_m


@lru_cache(maxsize=2)
def _twinned(demihull: "Demihull", separation_m: float) -> Hull:
    from hullgeo.catamaran.demihull import twin_hull

    hull = twin_hull(demihull, separation_m)
    note = f"The file has one demihull. The ship has two, {separation_m:.2f} m between centres."
    return replace(hull, record=replace(hull.record, assumptions=(*hull.record.assumptions, note)))
