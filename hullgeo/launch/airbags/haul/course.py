"""A haul as a list of situations. Each is a balance of its own, so all are solved at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.constants import ATMOSPHERE_KPA
from hullgeo.geometry.arrays import Floats, Mask
from hullgeo.launch.airbags.haul.rows import Rows
from hullgeo.launch.airbags.model.layout import Layout
from hullgeo.launch.airbags.run.batch import Batch
from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.launch.airbags.run.states import NEAR_M, Situations, States, Status

# Bags in all the situations that are solved together; more would outgrow the processor's cache.
_BATCH_BAGS = 2400


@dataclass(frozen=True, eq=False)
class Position:
    """Where the ship is, and what is under her.

    inside: the bags that are in and inflated. stopped: the air has had time to cool.
    guess: of height, pitch and heel. gauge_kpa: what a pump holds in each bag, or NaN.
    """

    travel_m: float
    level_m: float
    inside: Mask
    fill_kpa: Floats
    stopped: bool
    guess: Floats
    gauge_kpa: Floats | None = None


@dataclass(frozen=True, eq=False)
class Stop:
    """A stop of the winch, by its positions: on arrival, after the tide, and as she moves on.

    fed, reset: the indices of the bags that go in, and of those that are topped up or bled.
    """

    arrival: Position
    before: Position
    after: Position
    fed: tuple[int, ...]
    reset: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Course:
    """positions: in the order of the work. Unless she arrives, she is lost at the last."""

    rows: Rows
    positions: tuple[Position, ...]
    stops: tuple[Stop, ...]
    arrives: bool
    unrefined: "Course | None" = None

    @property
    def planned(self) -> "Course":
        """With no more positions than the planning needed."""
        return self.unrefined or self

    def row_of(self, position: Position) -> int:
        """Its row in a run, which goes from the berth out."""
        return self._rows[position]

    @cached_property
    def _rows(self) -> dict[Position, int]:
        # A course that ends early has the berth in place of the position where she is lost.
        return {position: row for row, position in enumerate(reversed(self.positions))}

    def only(self, kept: Mask) -> "Course":
        """Without some bags, none of which ever goes in."""
        new = {
            p: replace(p, inside=p.inside[kept], fill_kpa=p.fill_kpa[kept]) for p in self.positions
        }
        index = (np.cumsum(kept) - 1).tolist()
        stops = tuple(
            Stop(
                new[stop.arrival],
                new[stop.before],
                new[stop.after],
                fed=tuple(index[bag] for bag in stop.fed),
                reset=tuple(index[bag] for bag in stop.reset),
            )
            for stop in self.stops
        )
        rows = Rows(self.rows.case, self.rows.berth_m[kept], self.rows.diameters_m[kept])
        return Course(rows, tuple(new.values()), stops, self.arrives)

    def refined(self, step_m: float) -> "Course":
        """With a position at every whole step as well."""
        positions = [self.positions[0]]
        for following in self.positions[1:]:
            now = positions[-1]
            run_m, last = now.travel_m - following.travel_m, (now.travel_m - NEAR_M) / step_m
            for number in range(
                math.floor(last), math.floor((following.travel_m + NEAR_M) / step_m), -1
            ):
                at_m = round(number * step_m, 9)
                guess = now.guess + (following.guess - now.guess) * (now.travel_m - at_m) / run_m
                positions.append(replace(following, travel_m=at_m, guess=guess, stopped=False))
            positions.append(following)
        return replace(self, positions=tuple(positions), unrefined=self)

    def with_tide(self, rise_m: float) -> list[Position]:
        return [replace(each, level_m=each.level_m + rise_m) for each in self.positions]

    def reused(self, layout: Layout) -> dict[int, int]:
        """The index of each bag that comes free, to that of the later one that it becomes."""
        inside = np.array([position.inside for position in self.positions])
        first, last = inside.argmax(axis=0), len(inside) - inside[::-1].argmax(axis=0)
        kinds = [
            (layout.diameters_m[bag], layout.lengths_m[bag], layout.kinds.get(bag))
            for bag in range(len(layout))
        ]
        used = sorted(np.flatnonzero(inside.any(axis=0)).tolist(), key=first.__getitem__)
        moves: dict[int, int] = {}
        for bag in used:
            free = (at for at in used if last[at] <= first[bag] and kinds[at] == kinds[bag])
            if (freed := next((at for at in free if at not in moves), None)) is not None:
                moves[freed] = bag
        return moves


def at_berth(rolling: Rolling, level_m: float) -> Position:
    start = rolling.start
    inside, guess = start.status == Status.ROLLING, start.alone.attitude[0]
    return Position(0.0, level_m, inside, rolling.layout.fill_kpa, True, guess)


def solved(
    batch: Batch,
    scenarios: Sequence[int],
    rows: Sequence[Rows],
    positions: Sequence[Position],
    cool_m3: Floats | None = None,
) -> States:
    """Each position in its scenario of the batch: isothermal, or else squeezed from cool_m3."""
    count, scenario = len(positions), np.array(scenarios, dtype=int)
    x_m, fill_kpa = np.zeros((2, count, batch.width))
    inside, gauge_kpa = np.zeros(x_m.shape, dtype=bool), np.full(x_m.shape, np.nan)
    for at, (own, each) in enumerate(zip(rows, positions, strict=True)):
        bags = slice(len(each.inside))
        x_m[at, bags], fill_kpa[at, bags] = own.x_m(each.travel_m), each.fill_kpa
        inside[at, bags] = each.inside
        if each.gauge_kpa is not None:
            gauge_kpa[at, bags] = each.gauge_kpa
    round_m3 = batch.round_m3[scenario]
    situations = Situations(
        scenario=scenario,
        travel_m=np.array([each.travel_m for each in positions]),
        level_m=np.array([each.level_m for each in positions]),
        guess=np.array([each.guess for each in positions]),
        actions=np.zeros(count, dtype=int),
        sudden=np.zeros(count, dtype=bool),
        held=np.array([cool_m3 is None or each.stopped for each in positions]),
        x_m=x_m,
        status=np.where(inside, int(Status.ROLLING), int(Status.OUT)),
        air_kj=(fill_kpa + ATMOSPHERE_KPA) * round_m3,
        cool_m3=round_m3 if cool_m3 is None else cool_m3,
        pumped_kpa=gauge_kpa,
    )
    size = max(_BATCH_BAGS // batch.width, 1)
    parts = [batch.solve(situations.take(slice(at, at + size))) for at in range(0, count, size)]
    states = States.joined(parts)
    # The crew's ropes keep a bag in its place until it is recovered.
    states.status = np.where(inside, int(Status.ROLLING), int(Status.OUT))
    return states


def replayed(rolling: Rolling, rows: Rows, positions: Sequence[Position]) -> States:
    """The positions with this ship, and with the gas of its case between the stops."""
    batch, count = Batch([rolling]), len(positions)
    if rolling.case.inputs.gas_exponent == 1.0 or all(each.stopped for each in positions):
        return solved(batch, [0] * count, [rows] * count, positions)
    stopped = np.array([at == 0 or each.stopped for at, each in enumerate(positions)])
    stops = [each for each, still in zip(positions, stopped, strict=True) if still]
    cool_m3 = solved(batch, [0] * len(stops), [rows] * len(stops), stops).cool_m3
    return solved(batch, [0] * count, [rows] * count, positions, cool_m3[np.cumsum(stopped) - 1])
