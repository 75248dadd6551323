"""The plans and midship sections of a catamaran's variants."""

import math
from collections.abc import Sequence
from operator import attrgetter

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from hullgeo.catamaran.result import CatamaranResult
from hullgeo.catamaran.variants import Variant
from hullgeo.drawing import layers
from hullgeo.drawing.builder.sheet import DrawingSet, Sheet
from hullgeo.drawing.builder.view import View
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import profile_outline, section, waterline

_MOST_SHOWN = 12
_HEADINGS = [
    "Separation\nm",
    "s/L",
    "Beam\nm",
    "Tunnel\nm",
    "Deck\nm²",
    "Cross-deck\nt",
    "Draught\nm",
    "GM\nm",
    "Bare hull\nkN",
]


def variants_drawing(result: CatamaranResult) -> DrawingSet:
    """The chosen variant with its dimensions, then all side by side; of many, a selection."""
    drawing, chosen = DrawingSet("Demihull spacing", result), result.chosen
    sheet = drawing.sheet(_name(result, chosen))
    _chosen_plan(sheet.view("Plan: deck and waterline", true_position=True), result)
    _profile(sheet.view("Profile"), result)
    _chosen_section(sheet.detail(f"Section at x = {result.design.afloat.lcb_m:.2f} m"), result)
    _figures(sheet, result, [chosen])
    others = [v for v in result.variants if v is not chosen]
    if others:
        picked = np.linspace(0, len(others) - 1, min(len(others), _MOST_SHOWN - 1)).round()
        shown = sorted([chosen, *(others[int(i)] for i in picked)], key=lambda v: v.separation_m)
        sheet = drawing.sheet("The variants")
        _side_by_side(sheet.view("Plans and sections"), result, shown)
        _figures(sheet, result, shown)
    return drawing


def _name(result: CatamaranResult, variant: Variant) -> str:
    best = ", the best" if variant is result.chosen and variant.within_limits else ""
    return variant.name + best


def _both(port: BaseGeometry, across: int, variant: Variant) -> BaseGeometry:
    """A demihull's region and its mirror image; `across` is the coordinate that is y."""
    offset, flip = np.zeros(2), np.ones(2)
    offset[across], flip[across] = variant.separation_m / 2, -1
    port = shapely.transform(port, lambda points: points + offset)
    return shapely.union(port, shapely.transform(port, lambda points: points * flip))


def _plan(view: View, variant: Variant, at: Floats) -> None:
    hull, half_m = variant.design.demihull.hull, variant.separation_m / 2
    afloat = _both(waterline(hull, variant.design.afloat.plane), 1, variant)
    view.shape(translate(variant.design.deck(variant.separation_m), *at), layers.HULL, fill=True)
    view.shape(translate(afloat, *at), layers.WATER)
    for y_m in (-half_m, half_m):
        view.line(np.add([(hull.low_m[0], y_m), (hull.high_m[0], y_m)], at), layers.CENTRE)


def _section(view: View, variant: Variant, at: Floats) -> None:
    design, half_m = variant.design, variant.separation_m / 2
    outline = section(design.demihull.hull, design.afloat.lcb_m)
    hulls, top_m, wet_deck_m = (
        _both(outline, 0, variant),
        outline.bounds[3],
        design.wet_deck_height_m,
    )
    view.shape(translate(hulls, *at), layers.HULL, fill=True)
    if wet_deck_m < top_m:
        bridge = shapely.box(-half_m, wet_deck_m, half_m, top_m).difference(hulls)
        view.shape(translate(bridge, *at), layers.STRUCTURE, fill=True)
    else:
        view.line(np.add([(-half_m, wet_deck_m), (half_m, wet_deck_m)], at), layers.STRUCTURE)
    reach_m = 0.55 * variant.overall_beam_m
    view.line(np.add([(-reach_m, variant.draft_m), (reach_m, variant.draft_m)], at), layers.WATER)


def _chosen_plan(view: View, result: CatamaranResult) -> None:
    hull, variant = result.design.demihull.hull, result.chosen
    aft_m, fore_m = hull.low_m[0], hull.high_m[0]
    half_m, side_m = variant.separation_m / 2, variant.overall_beam_m / 2
    _plan(view, variant, np.zeros(2))
    view.dimension((fore_m, -half_m), (fore_m, half_m), "right", text="Centres <>")
    view.dimension((aft_m, -side_m), (aft_m, side_m), "left", text="Beam <>")
    view.dimension((aft_m, -half_m), (fore_m, -half_m), "below", text="Length <>")


def _profile(view: View, result: CatamaranResult) -> None:
    hull, draft_m = result.design.demihull.hull, result.chosen.draft_m
    view.shape(profile_outline(hull), layers.HULL, fill=True)
    view.line(np.array([(hull.low_m[0], draft_m), (hull.high_m[0], draft_m)]), layers.WATER)


def _chosen_section(view: View, result: CatamaranResult) -> None:
    variant, draft_m, wet_deck_m = (
        result.chosen,
        result.chosen.draft_m,
        result.design.wet_deck_height_m,
    )
    tunnel_m, side_m = variant.tunnel_width_m / 2, variant.overall_beam_m / 2
    _section(view, variant, np.zeros(2))
    view.dimension((-tunnel_m, draft_m), (tunnel_m, draft_m), "below", text="Tunnel <>")
    view.dimension((side_m, draft_m), (tunnel_m, wet_deck_m), "right", text="Clearance <>")
    view.dimension((-variant.separation_m / 2, 0.0), (-side_m, draft_m), "left", text="Draught <>")


def _side_by_side(view: View, result: CatamaranResult, shown: Sequence[Variant]) -> None:
    """Each plan with its section to the right, in as many columns as make the whole a landscape."""
    hull = max(shown, key=attrgetter("length_m")).design.demihull.hull
    beam_m = max(variant.overall_beam_m for variant in shown)
    gap_m = 0.1 * (hull.length_m + beam_m)
    cell = np.array([hull.length_m + 1.1 * beam_m + 1.5 * gap_m, max(beam_m, hull.depth_m) + gap_m])
    columns = min(max(round(math.sqrt(2 * len(shown) * cell[1] / cell[0])), 1), len(shown))
    for place, variant in enumerate(shown):
        at = cell * [place % columns, -(place // columns)]
        beside = np.array([hull.high_m[0] + 0.55 * beam_m + gap_m / 2, -hull.depth_m / 2])
        _plan(view, variant, at)
        _section(view, variant, at + beside)
        top = hull.low_m[0] + hull.length_m / 2, variant.overall_beam_m / 2
        view.tag(at + top, _name(result, variant))


def _figures(sheet: Sheet, result: CatamaranResult, shown: Sequence[Variant]) -> None:
    at = result.chosen.speeds[result.main_speed]
    sizes = attrgetter(
        "separation_m",
        "separation_ratio",
        "overall_beam_m",
        "tunnel_width_m",
        "deck_area_m2",
        "cross_deck_mass_t",
        "draft_m",
        "gm_m",
    )
    outside = [row for row, variant in enumerate(shown) if not variant.within_limits]
    sheet.table(
        f"At {at.speed_knots:g} knots",
        _HEADINGS,
        [[*sizes(variant), variant.speeds[result.main_speed].total_kn] for variant in shown],
        digits=[2, 3, 2, 2, 1, 1, 3, 2, 1 if at.total_kn > 10 else 4],
        failed=outside,
    )
    if outside:
        sheet.note("A spacing in red is outside the given limits.")
