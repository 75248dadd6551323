"""A layout that the user gives bag by bag."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.launch.airbags.inputs import Airbags, Bag
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.catalogue import BagType, own_kind
from hullgeo.launch.airbags.model.lanes import Lanes, lanes_for, rule_for
from hullgeo.launch.airbags.model.layout import MIN_WAITING_KPA, Layout, filled
from hullgeo.launch.airbags.model.rule import LINE_GAP_M, Rule, line_gap_m
from hullgeo.supports.balance import settle
from hullgeo.supports.pose import Pose


def in_order(inputs: Airbags) -> list[Bag]:
    """As they are numbered: from aft, and port first."""
    return sorted(inputs.bags, key=lambda bag: (bag.x_m, -bag.y_m))


def usual_bags(inputs: Airbags, bags: Sequence[BagType]) -> Sequence[BagType]:
    """Where every bag has its own diameter, there is no choice of it."""
    if not inputs.bags or not all(bag.diameter_m for bag in inputs.bags):
        return bags
    ((common_m, _),) = Counter(bag.diameter_m for bag in inputs.bags).most_common(1)
    return [bag for bag in bags if bag.diameter_m == common_m] or bags[:1]


def given_lanes(case: Case, bag: BagType) -> Lanes:
    """The lanes, fitted to the given bags."""
    lanes, inputs = lanes_for(case, bag), case.inputs
    if not inputs.bags:
        return lanes
    x_m, y_m = np.array([(each.x_m, each.y_m) for each in inputs.bags]).T
    offset_m, across_m = float(np.median(np.abs(y_m))), np.abs(y_m - y_m[:, None])
    beside = (np.abs(x_m - x_m[:, None]) < lanes.diameter_m) & (across_m > 0)
    if all(each.length_m for each in inputs.bags):
        lanes = replace(
            lanes,
            length_m=Counter(each.length_m or 0.0 for each in inputs.bags).most_common(1)[0][0],
        )
    elif beside.any() and not (bag.length_m or inputs.length_m):
        room_m = across_m[beside].min() - line_gap_m(inputs.cone_m(lanes.diameter_m))
        fits_m = max(math.floor(room_m + 1e-6), inputs.shortest_m)
        lanes = replace(lanes, length_m=min(lanes.length_m, float(fits_m)))
    arrangement = "staggered" if offset_m > 0 else "linear"
    if np.median(beside.sum(axis=1)) >= 2:
        arrangement = "three-line"
    elif beside.any() or 2 * offset_m >= lanes.length_m + LINE_GAP_M - 1e-6:
        arrangement = "two-line"
    return replace(lanes, arrangement=arrangement, offset_m=offset_m)


def given_rules(case: Case, lanes: Lanes, usual: BagType, usual_rules: list[Rule]) -> list[Rule]:
    """The rule for each kind of bag that lies under the hull."""
    laid = [bag for bag in case.inputs.bags if case.covers(bag.x_m) and bag.inflate_at_m is None]
    kinds = dict.fromkeys(
        own_kind(bag, usual, lanes.length_m, case.inputs) for bag in laid if _has_own_kind(bag)
    )
    rules = [
        rule_for(
            case, kind, replace(lanes, diameter_m=kind.diameter_m, length_m=kind.length_m or 0.0)
        )
        for kind in kinds
    ]
    return rules if laid and all(map(_has_own_kind, laid)) else usual_rules + rules


def given_layout(case: Case, lanes: Lanes, usual: BagType, pose: Pose, *, even_air: bool) -> Layout:
    """With each bag's air as a fill. Air that is not given is chosen for this pose."""
    inputs, bags = case.inputs, in_order(case.inputs)
    kinds = {
        at: own_kind(bag, usual, lanes.length_m, inputs)
        for at, bag in enumerate(bags)
        if _has_own_kind(bag)
    }
    sizes_m = np.tile([lanes.diameter_m, lanes.length_m], (len(bags), 1))
    for at, kind in kinds.items():
        sizes_m[at] = kind.diameter_m, kind.length_m
    fills = [bag.fill_pressure_kpa if bag.has_air else inputs.fill_pressure_kpa for bag in bags]
    fill_kpa, gauge_kpa = (
        np.array(fills, float),
        np.array([bag.pressure_kpa for bag in bags], float),
    )
    layout = Layout(
        diameter_m=float(sizes_m[:, 0].max()),
        length_m=float(sizes_m[:, 1].max()),
        arrangement=lanes.arrangement,
        x_m=np.array([bag.x_m for bag in bags]),
        y_m=np.array([bag.y_m for bag in bags]),
        fill_kpa=np.nan_to_num(fill_kpa),
        sizes_m=sizes_m if kinds else None,
        kinds=kinds,
        flat={
            at: (bag.inflate_at_m, bag.pressure_kpa)
            for at, bag in enumerate(bags)
            if bag.inflate_at_m is not None
        },
    )
    sealed, gauged = ~np.isnan(fill_kpa), ~np.isnan(gauge_kpa) & ~layout.is_flat
    unknown = ~sealed & ~gauged
    if sealed.all():
        return layout
    if (unknown & ~layout.is_flat & [case.covers(bag.x_m) for bag in bags]).any():
        return filled(
            case,
            layout,
            pose,
            even_air=even_air,
            sealed=sealed,
            gauge_kpa=np.where(gauged, gauge_kpa, np.nan),
        )
    if gauged.any():
        layout = _from_gauges(case, layout, pose, np.where(gauged, gauge_kpa, np.nan))
    usual_kpa = (
        max(round(float(np.median(layout.fill_kpa[~unknown]))), MIN_WAITING_KPA)
        if not unknown.all()
        else MIN_WAITING_KPA
    )
    return replace(layout, fill_kpa=np.where(unknown, usual_kpa, layout.fill_kpa))


def _from_gauges(case: Case, layout: Layout, start: Pose, gauge_kpa: Floats) -> Layout:
    """The fills of bags that read these pressures with the ship at rest on them."""
    bags, sealed = layout.cushions(case), np.isnan(gauge_kpa)
    gas_kpa = np.where(sealed, bags.gas_kpa, gauge_kpa + ATMOSPHERE_KPA)
    bags = replace(bags, gas_kpa=gas_kpa, exponent=sealed.astype(float))
    track = case.track(0.0)[0]
    state = settle(case.body, bags, start, track, 1e-9, free_heel=True)
    if not state.balanced:
        # The checks then show that she finds no balance in heel.
        state = settle(case.body, bags, start, track, 1e-9)
    if not state.balanced:
        raise InputError(
            "[airbags] bags, pressure_kpa",
            "the ship has no equilibrium on bags at these gauge pressures",
            "Give them in kPa (1 bar is 100 kPa), for bags on both sides of the centre of gravity.",
        )
    fill_kpa = gas_kpa * bags.squeeze(state.pose).volume_m3 / bags.gas_m3 - ATMOSPHERE_KPA
    return replace(layout, fill_kpa=np.where(sealed, layout.fill_kpa, fill_kpa.round(6)))


def _has_own_kind(bag: Bag) -> bool:
    return bool(bag.type or bag.diameter_m or bag.length_m or bag.rated_pressure_kpa)
