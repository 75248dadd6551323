"""The midship section, with the bags that lie nearest to it."""

import numpy as np

from hullgeo.drawing import layers
from hullgeo.drawing.builder.sheet import Sheet
from hullgeo.drawing.builder.view import View
from hullgeo.drawing.sheets.airbags.parts import BAG_VIEWS, NUMBERS, Site, bag_ring
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import section, section_edges
from hullgeo.launch.airbags.result import BagAtRest
from hullgeo.supports.airbag import contact_width_m

# A touching length that is this near to Ld needs no dimension of its own.
_SAME_M = 0.02
_POINTS = 400


def add_section(sheet: Sheet, site: Site) -> None:
    hull, size = site.hull, site.result.bag
    bags = site.carrying or list(site.result.bags)
    x_m = min((bag.x_m for bag in bags), key=lambda x_m: abs(x_m - hull.lpp_m / 2))
    row = sorted((bag for bag in bags if bag.x_m == x_m), key=lambda bag: bag.y_m)
    region = section(hull, x_m)
    if region.is_empty:
        return
    view = sheet.detail(f"Midship section at x = {x_m:.2f} m, looking aft")
    ground_m = -row[0].height_m
    starboard_m = min(region.bounds[0], row[0].y_m - size.length_m / 2)
    port_m = max(region.bounds[2], row[-1].y_m + size.length_m / 2)
    overrun_m = 0.02 * (port_m - starboard_m)

    view.ground([(starboard_m - overrun_m, ground_m), (port_m + overrun_m, ground_m)])
    tops = [_top(site, bag) for bag in row]
    for top in tops:
        view.shape([*top, (top[-1, 0], ground_m), (top[0, 0], ground_m)], BAG_VIEWS, fill=True)
    view.shape(region, layers.HULL, fill=True)
    view.line([(0.0, ground_m), (0.0, region.bounds[3] + overrun_m)], layers.CENTRE)
    _dimensions(view, site, row, tops)
    for bag, top in zip(row, tops, strict=True):
        inside = (bag.y_m + size.length_m / 8, (ground_m + top[:, 1].min()) / 2)
        text = f"Bag {bag.number}: {bag.pressure_kpa:.0f} kPa"
        view.label(
            inside, text, layers.FAILED if site.is_over_rating(bag.pressure_kpa) else NUMBERS
        )
    beam = [(y_m, region.bounds[3]) for y_m in region.bounds[::2]]
    view.chain(beam, "above")
    _cross_section(sheet, site, row[0], float(tops[0][:, 1].min()) - ground_m)


def _cross_section(sheet: Sheet, site: Site, bag: BagAtRest, height_m: float) -> None:
    """The bag where it is flattest, beside its shape when round."""
    diameter_m = site.result.bag.diameter_m
    if not 0.02 * diameter_m < height_m < 0.98 * diameter_m:
        return
    view = sheet.detail(f"Bag {bag.number}, end on", widest_mm=85.0, optional=True)
    half_m = contact_width_m(diameter_m, height_m) / 2
    reach_m = half_m + height_m / 2 + diameter_m / 8
    view.ground([(-reach_m, 0.0), (reach_m, 0.0)])
    view.shape(bag_ring(diameter_m, height_m), BAG_VIEWS, fill=True)
    view.line([(-reach_m, height_m), (reach_m, height_m)], layers.HULL)
    view.circle((0.0, diameter_m / 2), diameter_m / 2, layers.HIDDEN)
    view.dimension((-half_m, 0.0), (half_m, 0.0), "below", "Contact <>")
    view.dimension((-half_m, 0.0), (-half_m, height_m), "left", "H <>")
    view.dimension((0.0, 0.0), (0.0, diameter_m), "right", "D <>")


def _top(site: Site, bag: BagAtRest) -> Floats:
    """The bag's upper edge, as rows of (y, z): the hull's bottom, or else its own diameter."""
    size, edges = site.result.bag, section_edges(site.hull, bag.x_m)
    start_m, end_m = bag.y_m - size.length_m / 2, bag.y_m + size.length_m / 2
    # Just either side of each corner, so that a vertical side stays vertical.
    corners_m = np.unique(edges[:, :, 0])[:, None] + np.array([-1e-6, 1e-6])
    y_m = np.union1d(np.linspace(start_m, end_m, _POINTS), corners_m.clip(start_m, end_m))
    (y0, z0), (y1, z1) = edges.transpose(1, 2, 0)
    share = (y_m[:, None] - y0) / np.where(y1 == y0, 1e-12, y1 - y0)
    hull_m = np.where((share >= 0) & (share <= 1), z0 + share * (z1 - z0), np.inf).min(axis=1)
    return np.column_stack([y_m, np.clip(hull_m, -bag.height_m, size.diameter_m - bag.height_m)])


def _dimensions(view: View, site: Site, row: list[BagAtRest], tops: list[Floats]) -> None:
    size, ground_m = site.result.bag, -row[0].height_m
    for bag, top in zip(row, tops, strict=True):
        squash_m = ground_m + size.diameter_m - top[:, 1]
        weights = np.gradient(top[:, 0]) * squash_m
        lengths = [("Ld <>", bag.contact_length_m, weights)]
        if bag.touching_length_m - bag.contact_length_m > _SAME_M:
            lengths.append(
                ("Touching <>", bag.touching_length_m, np.gradient(top[:, 0]) * (squash_m > 1e-9))
            )
        for text, length_m, share in lengths if weights.sum() > 0 else []:
            y_m = np.average(top[:, 0], weights=share) + np.array([-0.5, 0.5]) * length_m
            view.chain(np.column_stack([y_m, np.interp(y_m, *top.T)]), "below", text)
    ends = [(bag.y_m + side * size.length_m / 2, ground_m) for bag in row for side in (-1, 1)]
    view.chain(ends, "below")
    lowest = tops[0][tops[0][:, 1].argmin()]
    view.dimension((ends[0][0], ground_m), lowest, "left", "H <>")
    view.dimension(ends[-1], (ends[-1][0], ground_m + size.diameter_m), "right", "D <>")
