"""A record of what was chosen for the user while ways or blocks were sized."""

import math
from dataclasses import dataclass, field

from hullgeo.checks import unconfirmed_warning


@dataclass
class Defaults:
    """Collects the assumptions and warnings about one table of the project file."""

    table: str
    assumptions: list[str] = field(default_factory=list)
    _warnings: list[str] = field(default_factory=list)
    _customary: list[str] = field(default_factory=list)

    def take(self, name: str, given: float | None, chosen: float, why: str) -> float:
        """The user's value, or else the chosen one, which is then noted."""
        if given is not None:
            return given
        self.assumptions.append(f"[{self.table}] {name} = {chosen:.5g} is assumed: {why}.")
        return chosen

    def customary(self, name: str, value: float) -> float:
        """Note a default that was not confirmed against a source."""
        self._customary.append(f"{name} = {value:.4g}")
        return value

    def warn(self, text: str) -> None:
        self._warnings.append(text)

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self._warnings, *unconfirmed_warning(self.table, self._customary))


def rounded_up(value: float, step: float) -> float:
    return round(math.ceil(value / step - 1e-9) * step, 9)


def step_1_2_5(rough: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is not below `rough`."""
    power = 10.0 ** math.floor(math.log10(rough))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough * (1 - 1e-9))
