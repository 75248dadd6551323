"""Finds the least ballast in the ship's own tanks that makes a failing state pass."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from hullgeo.errors import InputError
from hullgeo.ship.ballast import Filling, TankFill, ballast_room_t, fill_tanks
from hullgeo.ship.model import Ship

# Shares of the room in the tanks that are tried in turn. Too much ballast can fail again.
_SHARES = (0.01, 0.02, 0.04, 0.07, 0.11, 0.16, 0.23, 0.32, 0.45, 0.6, 0.8, 1.0)
_HALVINGS = 4

# A way to place a mass of ballast in the tanks.
Stowage = Callable[[float], Filling | None]


@dataclass(frozen=True, kw_only=True)
class BallastRemedy:
    """Tanks to fill, with which every check passes. text: the same as an order to the crew.

    changes: the tables of the project file that apply it.
    """

    text: str
    added_t: float
    fills: tuple[TankFill, ...]
    changes: dict[str, Any]


def levelling(ship: Ship, about_x_m: float, trimming_tm: float, heeling_tm: float) -> Stowage:
    """Ballast placed to supply these moments, forward of about_x_m and to port."""
    return lambda mass_t: fill_tanks(
        ship, mass_t, about_x_m + trimming_tm / mass_t, heeling_tm / mass_t
    )


def at_both_ends(ship: Ship) -> Stowage:
    """Half of the ballast aft and half forward, against sagging."""

    def stow(mass_t: float) -> Filling | None:
        aft = fill_tanks(ship, mass_t / 2, ship.hull.low_m[0])
        fore = aft and fill_tanks(aft.ship, mass_t / 2, ship.hull.high_m[0])
        if not (aft and fore) or {f.name for f in aft.fills} & {f.name for f in fore.fills}:
            return None
        return Filling(fore.ship, aft.fills + fore.fills)

    return stow


def least_ballast(
    ship: Ship, stowages: Sequence[Stowage], passes: Callable[[Filling], bool]
) -> Filling | None:
    """The lightest filling that passes, of those tried; None if there is none, or no tank."""
    room_t = ballast_room_t(ship)
    found = (_least(stowage, passes, room_t) for stowage in stowages if room_t > 0)
    return min(filter(None, found), key=lambda filling: filling.added_t, default=None)


def _least(stowage: Stowage, passes: Callable[[Filling], bool], room_t: float) -> Filling | None:
    def passing(share: float) -> Filling | None:
        try:
            filling = stowage(share * room_t)
            return filling if filling and passes(filling) else None
        except InputError:
            return None

    low = 0.0
    for high in _SHARES:
        if best := passing(high):
            break
        low = high
    else:
        return None
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if lighter := passing(middle):
            best, high = lighter, middle
        else:
            low = middle
    return best
