"""Which end of a whole hull is its bow, for a hull with x along it and z vertical."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.frame.views import crossings
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.mesh import Mesh
from hullgeo.geometry.repair.rays import cast

# The table of breadths by which the ends are compared.
_STATIONS, _LEVELS = 300, 24
# A rudder, a skeg or a bowsprit is narrower than this fraction of the beam.
_APPENDAGE = 0.08
# Between twin hulls a tunnel is at least this fraction of the height.
_TUNNEL = 0.25
# The ends' breadths are compared this far in, as fractions of the length, with these weights.
_STEPS, _WEIGHTS = (0.003, 0.01, 0.03), (0.5, 0.3, 0.2)
# An end narrower than the first fraction of the beam is pointed; wider than the second, square.
_POINTED, _SQUARE = 0.45, 0.6
# The ends' profiles are compared over this fraction of the length.
_END = 0.1
_FOREFOOT_WEIGHT = 0.5
# A vote runs from -1, for a bow at -x, to 1. Below the first it is noise; above the second, clear.
_FAINT_VOTE, _CLEAR_VOTE = 0.05, 0.15
# A hull is alike at both ends if turning it moves its centre by less than the first fraction of
# its length, and changes its sections' areas by less than the second on average.
_ALIKE_CENTRE, _ALIKE_AREAS = 0.002, 0.02
# A barge has one rake if the other cuts away less than this fraction as much.
_ONE_RAKE = 1 / 3
# Sheer and drag are measured this far from the ends, as fractions of the length.
_SHEER_AT, _DRAG_AT = 0.06, 0.35
# A deck or a keel slopes if it differs by this fraction of the height between those places.
_SLOPES = 0.015
# A merchant ship is at least this many beams long, with its midship section at least this full.
_SHIP_SLENDERNESS, _SHIP_MIDSHIP = 5.0, 0.85


@dataclass(frozen=True, eq=False)
class _Ends:
    """A hull's breadths at [station, level], as fractions of the maximum.

    places: the stations, as fractions of the mesh's length. body: the same of its first and
    last, without rudder and bowsprit. Each measure is positive if it suggests a bow at +x.
    """

    mesh: Mesh
    upright: int
    places: Floats
    breadths: Floats
    body: tuple[float, float]

    @cached_property
    def _along(self) -> Floats:
        return (self.places - self.body[0]) / (self.body[1] - self.body[0])

    @cached_property
    def _tips(self) -> Floats:
        """[end, step]: the breadths of the plan near each end."""
        steps = np.array(_STEPS)
        return np.interp([steps, 1 - steps], self._along, self.breadths.max(axis=1))

    @property
    def is_barge(self) -> bool:
        return bool(self._tips[:, 0].min() > _SQUARE)

    @property
    def pointed_ends(self) -> int:
        return int(np.sum(self._tips[:, 0] < _POINTED))

    @property
    def taper(self) -> float:
        return float((self._tips[0] - self._tips[1]) @ _WEIGHTS)

    @cached_property
    def cuts(self) -> tuple[float, float]:
        """How much of the lower profile is missing at the -x end and at the +x end, up to 1."""
        filled = (self.breadths[:, : _LEVELS // 2] > _APPENDAGE / 4).mean(axis=1)
        aft, middle, fore = (
            float(np.interp(np.linspace(start, start + _END, 40), self._along, filled).mean())
            for start in (0.0, 0.5 - _END / 2, 1 - _END)
        )
        full = max(aft, middle, fore, 1e-9)
        return 1 - aft / full, 1 - fore / full

    @property
    def vote(self) -> float:
        """A ship's stern is cut up, but a barge's longer rake is mostly its bow."""
        aft, fore = self.cuts
        if self.is_barge:
            return self.taper + (fore - aft) / max(fore + aft, _FAINT_VOTE)
        return self.taper + _FOREFOOT_WEIGHT * (aft - fore)

    @cached_property
    def _areas(self) -> Floats:
        return self.breadths[:, : _LEVELS // 2].sum(axis=1)

    @property
    def shift(self) -> float:
        """How far turning the hull moves its centre, as a fraction of its length."""
        volumes = self._areas * np.gradient(self.places)
        return abs(2 * float(volumes @ self.places) / max(volumes.sum(), 1e-300) - 1)

    @property
    def is_alike(self) -> bool:
        steps = np.gradient(self.places)
        change = np.abs(self._areas - self._areas[::-1]) @ steps
        return bool(
            self.shift < _ALIKE_CENTRE
            and change <= _ALIKE_AREAS * (self._areas @ steps)
            and abs(self.taper) < _FAINT_VOTE
        )

    @property
    def is_merchant_ship(self) -> bool:
        length, beam, _ = self.mesh.extent
        midship = self.breadths[_STATIONS // 2, : _LEVELS // 2]
        return bool(length > _SHIP_SLENDERNESS * beam and midship.mean() > _SHIP_MIDSHIP)

    @property
    def slopes(self) -> list[int]:
        """For the deck and the keel, 1 if it rises toward +x, -1 if it falls, and 0 if level."""
        rises = (
            (self._height(1 - at, top) - self._height(at, top)) / self.mesh.extent[2]
            for at, top in ((_SHEER_AT, True), (_DRAG_AT, False))
        )
        return [int(np.sign(rise)) if abs(rise) > _SLOPES else 0 for rise in rises]

    def _height(self, along: float, top: bool) -> float:
        place = self.body[0] + along * (self.body[1] - self.body[0])
        points = crossings(self.mesh, 0, self.mesh.low[0] + place * self.mesh.extent[0])
        z = self.upright * points[:, 2]
        return float(z.max() if top else z.min()) if len(z) else np.nan


def bow_clue(mesh: Mesh, upright: int, axis: str) -> Clue:
    """A bow is pointed in plan, and keeps its depth to the end; a stern is wide and cut up.

    upright: -1 where z points down. axis: the file's name for x.
    """
    ends = _ends(mesh, upright)
    if ends is None:
        return Clue(f"+{axis}", f"files usually have the bow at +{axis}")
    if ends.is_alike:
        return Clue(f"+{axis}", "the hull is alike at both ends")
    flip = ends.pointed_ends > 0 and ends.vote < -_CLEAR_VOTE and ends.taper < -_FAINT_VOTE
    way, other = (f"-{axis}", f"+{axis}") if flip else (f"+{axis}", f"-{axis}")
    if flip or ends.vote > _FAINT_VOTE:
        evidence = f"the hull is {'raked' if ends.is_barge else 'finer'} toward {way}"
        weakness = _weakness(ends, -1 if flip else 1)
    else:
        evidence, weakness = f"files usually have the bow at {way}", "the shape does not show that"
    doubt = (
        f"It is taken to point to {way}, but {weakness}. With --forward={other} the centre of "
        f"buoyancy moves by about {ends.shift:.1%} of the length."
    )
    return Clue(way, evidence, doubt if weakness else None)


def points_forward(mesh: Mesh) -> bool:
    """True if a hull in ship axes clearly has its bow forward, or is alike at both ends."""
    ends = _ends(mesh, 1)
    if ends is None:
        return False
    return ends.is_alike or (ends.vote > _CLEAR_VOTE and not _weakness(ends, 1))


def contradiction(mesh: Mesh, forward: str) -> str | None:
    """The doubt about a bow that a format prescribes, where the shape points the other way."""
    ends, ahead = _ends(mesh, 1), -1 if forward.startswith("-") else 1
    if ends is None or ends.is_alike or ahead * ends.vote > -_CLEAR_VOTE:
        return None
    if _weakness(ends, -ahead):
        return None
    return (
        f"The format has it at {forward}, but the shape points the other way. Turning the hull "
        f"moves the centre of buoyancy by about {ends.shift:.1%} of the length."
    )


def _weakness(ends: _Ends, ahead: int) -> str | None:
    """Why the vote does not settle it, where the plan is much the same at both ends."""
    if ahead * ends.taper > _CLEAR_VOTE:
        return None
    if ends.is_barge:
        stern_cut, bow_cut = ends.cuts[::ahead]
        is_plain = stern_cut < _ONE_RAKE * bow_cut or ahead * ends.taper > _FAINT_VOTE
        return None if is_plain else "the barge is raked at both ends, and either may be the longer"
    # A cruiser stern and a cutaway forefoot look alike. But deck and keel both rise to the bow.
    sheer, drag = (ahead * slope for slope in ends.slopes)
    if drag >= 0 and (ends.is_merchant_ship or sheer + drag > 0):
        return None
    return "both ends are narrow, and either may be the deeper"


def _ends(mesh: Mesh, upright: int) -> _Ends | None:
    """None for a hull with hardly any body. Twin hulls count without the gap between them.

    Lines across the ship find the shell whether or not its deck and transom are closed.
    """
    along = (1 - np.cos(np.pi * (np.arange(_STATIONS) + 0.5) / _STATIONS)) / 2
    places = np.zeros((_STATIONS, _LEVELS, 3))
    places[..., 0], places[..., 2] = along[:, None], (np.arange(_LEVELS) + 0.48931) / _LEVELS
    hits = cast(mesh, 1, mesh.low + places.reshape(-1, 3) * mesh.extent)
    out = np.abs(hits.at - (mesh.low[1] + mesh.high[1]) / 2)
    outer, inner = np.zeros(hits.lines), np.full(hits.lines, np.inf)
    np.maximum.at(outer, hits.line, out)
    np.minimum.at(inner, hits.line, out)
    breadths = np.maximum(outer - inner, 0.0) if _is_twin(mesh, upright) else outer
    breadths = breadths.reshape(_STATIONS, _LEVELS)[:, ::upright] / max(breadths.max(), 1e-300)
    body = along[breadths.max(axis=1) > _APPENDAGE]
    if len(body) < 2 or body[-1] - body[0] < 2 * _END:
        return None
    return _Ends(mesh, upright, along, breadths, (float(body[0]), float(body[-1])))


def _is_twin(mesh: Mesh, upright: int) -> bool:
    """True if the centreplane is clear of the hull's lower part all along the middle body."""
    places = np.array([(along, 0.50713, 0.0) for along in np.linspace(0.2, 0.8, 7)])
    first, last = cast(mesh, 2, mesh.low + places * mesh.extent).span()
    clear = first - mesh.low[2] if upright > 0 else mesh.high[2] - last
    return bool((clear > _TUNNEL * mesh.extent[2]).all())
