"""A haul in the order of the work: she lands, and the winch stops wherever bags have room.

Each haul is a generator that yields the position it wants solved, so that many layouts can be
followed in step, with one call of the solver for all of them.
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.hydrostatics.equilibrium import level_draft_m
from hullgeo.launch.airbags.haul.course import Course, Position, Stop, at_berth, replayed, solved
from hullgeo.launch.airbags.haul.rows import Rows, exit_m
from hullgeo.launch.airbags.inputs import Hold
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.model.layout import MIN_WAITING_KPA, Layout
from hullgeo.launch.airbags.planner.margins import TIDE_BAND_M, tide_band_m
from hullgeo.launch.airbags.run.batch import Batch
from hullgeo.launch.airbags.run.rolling import Rolling, Snapshot
from hullgeo.launch.airbags.run.states import NEAR_M, Status

# Stops lie on a grid that can be marked on the ramp.
STOP_GRID_M = 0.5
# As shares of the diameter: a gap this small stops the winch; at a stop, every bag goes in whose
# gap will hold it; and a bag with a gap this large is free, and is recovered.
_STOP_GAP, _FEED_GAP, FREE_GAP = 0.7, 0.9, 1.25
# She lands this far above the minimum clearance, and with margins a change of tide further.
_FLAT_BAG_M = 0.05
_STRIDES = 25  # in the ship's length
_TIDE_STEP_M = 0.25
# A smaller difference from the berth's air is not worth the hose.
_SAME_FILL_KPA = 2.0
# A bag whose pressure is this many times its surplus of air stays firm when that is bled.
_BEARS_WELL = 2.0

_Work = Generator[Position, Snapshot, None]


class _Lost(Exception):
    """She finds no balance, or is deep in the ground."""


def landing(case: Case, layout: Layout) -> Snapshot:
    """Afloat, as far in as she can come with her landing gap under her."""
    body, level_m = case.body, case.body.water_level_m or 0.0
    gap_m = case.inputs.min_clearance_m + _FLAT_BAG_M
    if case.inputs.margin == "standard":
        gap_m += level_m - tide_band_m(case, level_m)[0] if case.tide_m else TIDE_BAND_M / 2
    off_m = max(case.ground.end_m - case.ends_m[0], 0.0)
    travels_m = STOP_GRID_M * np.arange(math.ceil(off_m / STOP_GRID_M) + 2)
    keel_m = level_m - level_draft_m(body.hull, body.weight.mass_t, body.density_t_m3)
    layout = layout.only(np.arange(len(layout)) == 0)
    rolling, empty = Rolling(case, layout, coarse=True), np.zeros(1, dtype=bool)

    def afloat(travel_m: float) -> Position:
        guess = np.array([keel_m - case.track(travel_m)[1][1], 0.0, 0.0])
        return Position(travel_m, level_m, empty, layout.fill_kpa, True, guess)

    rows = Rows(case, np.zeros(1), layout.diameters_m)
    states = replayed(rolling, rows, [afloat(travel_m) for travel_m in travels_m.tolist()])
    close = np.flatnonzero(states.clearance_m[:-1] < gap_m)
    if not len(close):
        raise InputError(
            f"[ramp] water_level_m = {level_m:g}",
            "the ship floats at its berth, so there is nothing to haul",
            "Measure the ramp from the aft perpendicular at the berth, and check the elevations.",
        )
    return Snapshot(rolling, states, int(close[-1]) + 1)


def courses(rollings: Sequence[Rolling], landed: Snapshot) -> list[Course]:
    """Haul her out on each layout, from this state afloat."""
    batch, hauls = Batch(rollings), [_Haul(rolling, landed) for rolling in rollings]
    works = [haul.work() for haul in hauls]
    wanted = {at: next(work) for at, work in enumerate(works)}
    while wanted:
        going = list(wanted)
        states = solved(batch, going, [hauls[at].rows for at in going], list(wanted.values()))
        for row, at in enumerate(going):
            own = states.take(slice(row, row + 1)).with_bags(len(rollings[at].layout))
            try:
                wanted[at] = works[at].send(Snapshot(rollings[at], own))
            except (StopIteration, _Lost):
                del wanted[at]
    return [Course(h.rows, tuple(h.positions), tuple(h.stops), h.arrived) for h in hauls]


def _stock(case: Case, layout: Layout) -> float:
    """How many bags of the layout's sizes the yard has."""
    sizes = set(zip(layout.diameters_m.tolist(), layout.lengths_m.tolist(), strict=True))
    lots = (lot for lot in case.inputs.stock if (lot.diameter_m, lot.length_m) in sizes)
    return sum(lot.count for lot in lots) or math.inf


class _Haul:
    """The crew's decisions. now: the latest state. next: what is under her as she moves on."""

    def __init__(self, rolling: Rolling, landed: Snapshot) -> None:
        layout, case = rolling.layout, rolling.case
        self.rolling, self.rows, self.now = rolling, Rows.of(rolling), landed
        self.positions: list[Position] = []
        self.stops: list[Stop] = []
        self.arrived = False
        empty, guess = np.zeros(len(layout), dtype=bool), landed.alone.attitude[0]
        self.next = Position(landed.travel_m, landed.level_m, empty, layout.fill_kpa, True, guess)
        self._leaves_m = 2 * (-case.ends_m[1] - self.rows.berth_m)
        self._passes_m = 2 * (exit_m(case, rolling.start, layout.diameter_m) - self.rows.berth_m)
        self._of_berth = rolling.start.status == Status.ROLLING
        rows_m, abreast = np.unique(self.rows.berth_m[self._of_berth], return_counts=True)
        self._abreast, self._stock = abreast.max(initial=1), _stock(case, layout)
        self._swap_m = rows_m.max(initial=-np.inf) + np.diff(rows_m)[-1:].sum() / 2
        self._set_by_hand = empty.copy()
        self._stride = max(math.floor(case.body.hull.length_m / _STRIDES / STOP_GRID_M), 1)

    def work(self) -> _Work:
        ramp = self.rolling.case.ramp
        holds = sorted(ramp.holds if ramp else (), key=lambda hold: -hold.travel_m)
        yield from self._take(self.next)
        while True:
            here_m = self.next.travel_m
            due = [hold for hold in holds if hold.travel_m >= here_m - NEAR_M]
            holds = holds[len(due) :]
            if due or not self.stops or self._room(_STOP_GAP, here_m).any():
                yield from self._feed_what_fits()
            for hold in due:
                yield from self._hold(hold)
            if here_m <= 0:
                break
            yield from self._move(max(self._next_stop_m(), holds[0].travel_m if holds else 0.0))
        yield from self._arrive()
        self.arrived = True

    def _take(self, position: Position) -> _Work:
        self.now = now = yield position
        fill_kpa = position.fill_kpa
        if position.gauge_kpa is not None:
            fill_kpa = np.where(np.isnan(position.gauge_kpa), fill_kpa, now.fill_kpa)
        guess = now.states.attitude[0] if now.balanced else position.guess
        self.positions.append(replace(position, fill_kpa=fill_kpa, gauge_kpa=None, guess=guess))
        if now.states.lost[0]:
            raise _Lost
        # A bag stays in through a short loss of contact, unless it has passed right under her.
        passed = self._passes_m >= position.travel_m
        held = position.inside & (
            now.gap_m <= np.where(passed, 1, FREE_GAP) * self.rows.diameters_m
        )
        self.next = replace(self.positions[-1], inside=held)

    def _move(self, travel_m: float) -> _Work:
        """A bag that leaves under a transom does so at once; both sides of that are solved."""
        leaves_m = self._leaves_m[self.next.inside]
        for at_m in np.unique(leaves_m[leaves_m > travel_m])[::-1].tolist():
            yield from self._take(replace(self.next, travel_m=at_m, stopped=False))
            self.next = replace(self.next, inside=self.next.inside & (self._leaves_m < at_m))
            yield from self._take(self.next)
        yield from self._take(replace(self.next, travel_m=travel_m, stopped=False))

    def _room(self, share: float, travel_m: Floats | float) -> Mask:
        """For each bag that is not in, whether its gap is below this share of its diameter."""
        gaps_m = self.rows.gaps_m(self.now, travel_m)
        room = (gaps_m <= share * self.rows.diameters_m) & ~self.next.inside
        if self.next.inside.sum() + self._abreast <= self._stock:
            return room
        # With the whole stock in, a bag goes in only once it is worth more than one that is in.
        berth_m = self.rows.berth_m
        return room & self._of_berth & (berth_m + travel_m / 2 <= self._swap_m)

    def _next_stop_m(self) -> float:
        """Where the next bag will have room, if that is within a stride."""
        first = math.ceil(self.next.travel_m / STOP_GRID_M - 1e-9) - 1
        travels_m = np.maximum(first - np.arange(self._stride), 0) * STOP_GRID_M
        due = self._room(_STOP_GAP, travels_m[:, None]).any(axis=1)
        return float(travels_m[due.argmax() if due.any() else -1])

    def _feed_what_fits(self, arrival: Position | None = None) -> _Work:
        fits, berth_m = self._room(_FEED_GAP, self.next.travel_m), self.rows.berth_m
        # The berth's bags come first, and then those nearest to them.
        order = np.argsort(-berth_m, kind="stable")
        short = np.cumsum(fits[order]) + self.next.inside.sum() > self._stock
        left_out = np.isin(berth_m, berth_m[order[short]])
        if (fits := fits & (self._of_berth | ~left_out)).any():
            yield from self._stop(arrival or self.positions[-1], fits, {})

    def _make_room(self, count: int) -> _Work:
        """With no bag left in stock, the seaward rows are emptied and taken out first."""
        inside, berth_m = self.next.inside, self.rows.berth_m
        while inside.sum() + count > self._stock and (passing := inside & ~self._of_berth).any():
            inside = inside & (berth_m > berth_m[passing].min())
        if (inside != self.next.inside).any():
            yield from self._take(replace(self.next, inside=inside, stopped=True))

    def _stop(self, arrival: Position, fed: Mask, gauges_kpa: dict[int, float]) -> _Work:
        """Each bag that goes in gets the berth's air, or more if its gauge would show none.

        One that got more at an earlier stop is bled to the berth's air, once it bears well.
        """
        yield from self._make_room(int(fed.sum()))
        before, gauge_kpa = self.positions[-1], np.full(len(fed), np.nan)
        gauge_kpa[list(gauges_kpa)] = list(gauges_kpa.values())
        self._set_by_hand |= ~np.isnan(gauge_kpa)
        berth_kpa, moves_on = self.rolling.layout.fill_kpa, before.travel_m > 0
        surplus_kpa = (self.next.fill_kpa - berth_kpa) * self.next.inside * ~self._set_by_hand
        bears = self.now.pressure_kpa > _BEARS_WELL * surplus_kpa + MIN_WAITING_KPA
        bled = (surplus_kpa > _SAME_FILL_KPA) & (bears | (not moves_on))
        fill_kpa = np.where(fed | bled, berth_kpa, self.next.fill_kpa)
        after = replace(self.next, inside=self.next.inside | fed, fill_kpa=fill_kpa, stopped=True)
        yield from self._take(replace(after, gauge_kpa=gauge_kpa))
        slack = (fed | bled) & (self.now.pressure_kpa < MIN_WAITING_KPA) & moves_on
        if slack.any():
            water_kpa = self.now.states.outside_kpa[0] - ATMOSPHERE_KPA
            firm_kpa = np.where(slack, water_kpa + MIN_WAITING_KPA, gauge_kpa)
            self.positions.pop()
            yield from self._take(replace(after, gauge_kpa=firm_kpa))
        reset = tuple(sorted({*gauges_kpa, *np.flatnonzero(bled).tolist()}))
        self.stops.append(
            Stop(arrival, before, self.positions[-1], tuple(np.flatnonzero(fed).tolist()), reset)
        )

    def _hold(self, hold: Hold) -> _Work:
        """As the tide falls she settles, and more bags find room."""
        arrival, to_m = self.positions[-1], hold.water_level_m
        to_m = arrival.level_m if to_m is None else to_m
        count = math.ceil(abs(to_m - arrival.level_m) / _TIDE_STEP_M - 1e-9)
        for level_m in np.linspace(arrival.level_m, to_m, count + 1)[1:].tolist():
            yield from self._take(replace(self.next, level_m=level_m, stopped=True))
            if self._room(_STOP_GAP, arrival.travel_m).any():
                yield from self._feed_what_fits(arrival)
                arrival = self.positions[-1]
        inside = self.next.inside
        gauges_kpa = {b.number - 1: b.pressure_kpa for b in hold.bags if inside[b.number - 1]}
        if gauges_kpa or arrival.level_m != to_m or not count:
            yield from self._stop(arrival, np.zeros_like(inside), gauges_kpa)

    def _arrive(self) -> _Work:
        """The last bags go in, and any that hold other air than the berth's are set to it."""
        before, berth = self.positions[-1], at_berth(self.rolling, self.next.level_m)
        missing = berth.inside & ~self.next.inside
        other = np.abs(self.next.fill_kpa - berth.fill_kpa) > _SAME_FILL_KPA
        fed, reset = (
            np.flatnonzero(each).tolist() for each in (missing, other & berth.inside & ~missing)
        )
        arrival = before
        if self.stops and self.stops[-1].after is before:
            earlier = self.stops.pop()
            arrival, before = earlier.arrival, earlier.before
            fed, reset = (
                sorted({*fed, *earlier.fed}),
                sorted({*reset, *earlier.reset} - {*earlier.fed}),
            )
        elif fed:
            yield from self._make_room(len(fed))
            before = self.positions[-1]
        self.positions.append(berth)
        if fed or reset or arrival.level_m != berth.level_m:
            self.stops.append(Stop(arrival, before, berth, tuple(fed), tuple(reset)))
