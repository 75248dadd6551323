"""Runs that several questions about one layout share."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

from hullgeo.launch.airbags.run.rolling import Rolling
from hullgeo.launch.airbags.run.steps import Run, roll_out


class RunBook:
    """Makes no run twice, and makes them in few batches: a small batch costs as much as a large."""

    def __init__(self) -> None:
        self._runs: dict[Hashable, Run] = {}
        self._expected: list[Rolling] = []

    def expect(self, rollings: Iterable[Rolling]) -> None:
        """These will be asked for later, so they join the next batch."""
        self._expected += rollings

    def __call__(self, rollings: Sequence[Rolling]) -> list[Run]:
        """As `roll_out`."""
        wanted = {each.key: each for each in (*self._expected, *rollings)}
        new = [each for key, each in wanted.items() if key not in self._runs]
        self._runs |= {run.rolling.key: run for run in roll_out(new)}
        self._expected = []
        return [replace(self._runs[each.key], rolling=each) for each in rollings]
