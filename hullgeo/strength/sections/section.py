"""The properties of a structural section, with the classic table behind them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.strength.inputs import Section, Sums
from hullgeo.strength.materials import material_named
from hullgeo.strength.sections.areas import AreaMoments, area_moments, edges_of, first_moment_above
from hullgeo.strength.sections.buckling import Buckling, fields_of, first_to_buckle
from hullgeo.strength.sections.members import Member, areas_of
from hullgeo.strength.sections.shear import connected_parts, jourawski

_SLIVER_M2 = 1e-12


@dataclass(frozen=True)
class Row:
    """A row of the section table, for `count` like members together, about the baseline."""

    name: str
    count: int
    area_m2: float
    z_m: float
    moment_m3: float
    inertia_m4: float
    own_inertia_m4: float

    @classmethod
    def of(cls, name: str, count: int, area_m2: float, z_m: float, own_m4: float) -> "Row":
        return cls(name, count, area_m2, z_m, area_m2 * z_m, area_m2 * z_m**2, own_m4)

    def times(self, n: int) -> "Row":
        sums = n * self.moment_m3, n * self.inertia_m4, n * self.own_inertia_m4
        return Row(self.name, n * self.count, n * self.area_m2, self.z_m, *sums)


@dataclass(frozen=True, eq=False)
class CrossSection:
    """Heights are above the baseline, and inertia_m4 is about the horizontal neutral axis.

    What needs the members' shapes is None where a table gave some of them as numbers.
    shear_area_m2: a shear force over the greatest shear stress that it causes.
    shear_heights_m, shear_stress_m2: that stress for a unit force, over the height.
    unsupported: the plates that were given too few supports to be judged for buckling.
    """

    rows: tuple[Row, ...]
    members: tuple[Member, ...]
    parts: tuple[BaseGeometry, ...]
    area_m2: float
    neutral_axis_m: float
    inertia_m4: float
    bottom_m: float
    top_m: float
    centroid_y_m: float | None
    lateral_inertia_m4: float | None
    product_inertia_m4: float | None
    first_moment_m3: float | None
    shear_heights_m: Floats
    shear_stress_m2: Floats
    hogging_buckling: Buckling | None
    sagging_buckling: Buckling | None
    unsupported: tuple[str, ...]

    @property
    def modulus_bottom_m3(self) -> float:
        return self.inertia_m4 / (self.neutral_axis_m - self.bottom_m)

    @property
    def modulus_top_m3(self) -> float:
        return self.inertia_m4 / (self.top_m - self.neutral_axis_m)

    @property
    def breadth_m(self) -> float | None:
        return float(np.ptp(shapely.total_bounds(self.parts)[::2])) if self.parts else None

    @property
    def shear_area_m2(self) -> float | None:
        return float(1 / self.shear_stress_m2.max()) if len(self.shear_stress_m2) else None


def strength_mpa(section: Section) -> float:
    """The yield stress that safety factors refer to."""
    material = material_named(section.material)
    return section.yield_mpa or (material.welded_mpa if section.welded else material.unwelded_mpa)


def cross_section(
    members: Sequence[Member],
    section: Section,
    tabled: Sequence[Row] = (),
    depth_m: float | None = None,
) -> CrossSection:
    """Sum the members, each less what earlier ones cover, and the rows of a given table.

    depth_m: the top fibre of a table, where [section] gives none.
    """
    shapes = _without_overlaps([member.shape for member in members])
    rows = (*_rows(members, shapes), *tabled)
    area = sum(row.area_m2 for row in rows)
    axis = sum(row.moment_m3 for row in rows) / area
    about_base = sum(row.inertia_m4 + row.own_inertia_m4 for row in rows)
    inertia = about_base - area * axis**2
    if inertia <= 1e-14 * about_base:
        raise InputError(
            "[section]", "the members have no inertia", "Give their heights and own inertias."
        )
    parts = connected_parts([member.shape for member in members]) if members else []
    whole = shapely.MultiPolygon(parts)
    bottom, top = _fibres(whole, section, tabled, depth_m, axis)
    drawn = None if tabled else area_moments(whole)
    heights, stresses = jourawski(parts) if drawn else (np.empty(0), np.empty(0))
    if section.shear_area_m2:
        heights, stresses = np.array([bottom, top]), np.full(2, 1 / section.shear_area_m2)
    modulus_mpa = material_named(section.material).elastic_modulus_mpa
    fields, unsupported = fields_of(members, section)
    hogging, sagging = first_to_buckle(fields, section, axis, modulus_mpa, strength_mpa(section))
    return CrossSection(
        rows=rows,
        members=tuple(members),
        parts=tuple(parts),
        area_m2=area,
        neutral_axis_m=axis,
        inertia_m4=inertia,
        bottom_m=bottom,
        top_m=top,
        centroid_y_m=drawn.y if drawn else None,
        lateral_inertia_m4=drawn.yy if drawn else None,
        product_inertia_m4=drawn.yz if drawn else None,
        first_moment_m3=_first_moment(whole, axis) if drawn else None,
        shear_heights_m=heights,
        shear_stress_m2=stresses,
        hogging_buckling=hogging,
        sagging_buckling=sagging,
        unsupported=unsupported,
    )


def _first_moment(shape: BaseGeometry, axis_m: float) -> float:
    return float(first_moment_above(edges_of(shape), np.array([axis_m]), axis_m)[0])


def _without_overlaps(shapes: list[BaseGeometry]) -> list[BaseGeometry]:
    tree, remains = shapely.STRtree(shapes), []
    for index, shape in enumerate(shapes):
        earlier = [shapes[other] for other in tree.query(shape, "intersects") if other < index]
        remains.append(areas_of(shape - shapely.union_all(earlier)) if earlier else shape)
    return remains


def _rows(members: Sequence[Member], shapes: list[BaseGeometry]) -> list[Row]:
    groups: dict[tuple[str, float], list[AreaMoments]] = {}
    for member, shape in zip(members, shapes, strict=True):
        if shape.area > max(_SLIVER_M2, 1e-9 * member.shape.area):
            height = member.shape.centroid.y if member.line is None else _middle(member.line)
            groups.setdefault((member.name, round(height, 3)), []).append(area_moments(shape))
    rows = []
    for (name, _), group in groups.items():
        area = sum(one.area for one in group)
        z = sum(one.area * one.z for one in group) / area
        own = sum(one.zz + one.area * (one.z - z) ** 2 for one in group)
        count = sum(one.area > 0.05 * area / len(group) for one in group)
        rows.append(Row.of(name, count, area, z, own))
    return rows


def _middle(line: Floats) -> float:
    return float(line[:, 1].min() + line[:, 1].max()) / 2


def _fibres(
    whole: BaseGeometry, section: Section, tabled: Sequence[Row], depth_m: float | None, axis: float
) -> tuple[float, float]:
    heights = [] if whole.is_empty else list(whole.bounds[1::2])
    if tabled:
        if section.top_m is None and depth_m is None:
            raise InputError(
                "[section] top_m",
                "a table does not say how high the section is",
                "Give top_m, the height of its top fibre, or [ship] depth_m.",
            )
        heights += [0.0, depth_m or 0.0, *(row.z_m for row in tabled)]
    bottom = min(heights) if section.bottom_m is None else section.bottom_m
    top = max(heights) if section.top_m is None else section.top_m
    if not bottom < axis < top:
        raise InputError(
            f"[section] bottom_m = {bottom:g}, top_m = {top:g}",
            f"the neutral axis, at {axis:.4g} m, does not lie between them",
            "Correct them, or the units of the members' heights.",
        )
    return bottom, top


def summed_row(sums: Sums) -> Row:
    """The one row that the four sums of a section table stand for."""
    height_cm = sums.moment_cm3 / sums.area_cm2
    spread_cm4 = sums.inertia_cm4 - sums.moment_cm3 * height_cm
    if spread_cm4 < -1e-9 * sums.inertia_cm4:
        raise InputError(
            f"[section] sums, inertia_cm4 = {sums.inertia_cm4:g}",
            f"these sums are not possible: Σ3 is below Σ2²/Σ1 = {sums.moment_cm3 * height_cm:.0f}",
            "Give Σ1 in cm², Σ2 in cm³, and Σ3 and Σ4 in cm⁴, all about the baseline.",
        )
    area_m2, z_m = sums.area_cm2 / 1e4, height_cm / 100
    inertias_m4 = sums.inertia_cm4 / 1e8, sums.own_inertia_cm4 / 1e8
    return Row("Given sums", 1, area_m2, z_m, area_m2 * z_m, *inertias_m4)
