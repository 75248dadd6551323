"""Which way is up and which end is the bow, for a whole hull with x along it and z vertical."""

import numpy as np

from hullgeo.formats.frame.datums import Clue
from hullgeo.formats.frame.views import Views
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.mesh import Mesh
from hullgeo.geometry.repair.rays import cast

# A face leans if its normal rises or falls by more than this.
_LEANING = 0.15
# The share of leaning faces that meshing alone can give.
_LEAN_NOISE = 0.02
# Lean one way this many times that of the other way is likely, and is beyond doubt.
_LIKELY_LEAN, _CLEAR_LEAN = 2.0, 4.0
# Tumblehome up to these multiples of the flare is no sign: in general, and for a body whose top
# and bottom add up to this share of its height below the file's zero.
_UPRIGHT_LEAN, _SUNK_LEAN, _SUNK = 1.5, 0.5, 0.2
# This share of faces that lean in is a deckhouse's or a bulb's.
_SLIGHT_LEAN = 0.05
# A keel within this share of the depth of the file's zero was drawn from it.
_NEAR_ZERO = 0.25
# A plan that keeps this much of its breadth this near to both ends is a prism's.
_PRISM, _NEAR_END = 0.9, 0.02

# The table of breadths by which the ends are compared.
_STATIONS, _LEVELS = 300, 24
# A rudder, a skeg or a bowsprit is narrower than this share of the beam.
_APPENDAGE = 0.08
# Between twin hulls a tunnel is at least this share of the height.
_TUNNEL = 0.25
# The ends' breadths are compared this far in, as shares of the length, with these weights.
_STEPS, _WEIGHTS = (0.003, 0.01, 0.03), (0.5, 0.3, 0.2)
# An end narrower than the first share of the beam is pointed; wider than the second, square.
_POINTED, _SQUARE = 0.45, 0.6
# The ends' profiles are compared over this share of the length.
_END = 0.1
_FOREFOOT_WEIGHT = 0.5
# A vote runs from -1, for a bow at -x, to 1. Below the first it is noise; above the second, clear.
_FAINT_VOTE, _CLEAR_VOTE = 0.05, 0.15
# If turning a hull end for end moves its centre less than this share of its length, it is alike
# at both ends.
_ALIKE = 0.002


def up_clue(views: Views, axis: str) -> Clue:
    """A hull's sides and ends lean out as they rise. axis: the file's name for z."""
    mesh = views.mesh
    rises = [views.along(view).outward()[:, 2] for view in (0, 1)]
    flare, tumblehome = (
        sum(float(np.mean(sign * rise > _LEANING)) for rise in rises if len(rise)) / 2
        for sign in (-1, 1)
    )
    # A body that is round above and below raises doubt only if it lies mostly under zero.
    sunk = mesh.high[2] + mesh.low[2] < -_SUNK * mesh.extent[2]
    if tumblehome <= (_SUNK_LEAN if sunk else _UPRIGHT_LEAN) * flare + _LEAN_NOISE:
        flared = flare > tumblehome + _LEAN_NOISE
        why = "the hull widens toward" if flared else "nothing in the shape contradicts"
        return Clue(f"+{axis}", f"{why} +{axis}")
    # A prism with sloping sides may well be a caisson, and the right way up.
    shaped = views.plan_breadths([_NEAR_END, 1 - _NEAR_END]).min() < _PRISM
    keel_at_zero = abs(mesh.high[2]) <= _NEAR_ZERO * mesh.extent[2]
    keel_is_zero = abs(mesh.high[2]) <= _LEAN_NOISE * mesh.extent[2]
    lean = (tumblehome - _SLIGHT_LEAN) / max(flare, 1e-9)
    if lean > _LIKELY_LEAN and (shaped or keel_at_zero):
        sure = (shaped and keel_at_zero) or (lean > _CLEAR_LEAN and (shaped or keel_is_zero))
        doubt = f"By its shape, the hull is taken to lie upside down in the file: --up=-{axis}."
        return Clue(f"-{axis}", f"the hull widens toward -{axis}", None if sure else doubt)
    doubt = f"The hull narrows toward +{axis}, so it may lie upside down: --up=-{axis}."
    return Clue(f"+{axis}", f"files usually have +{axis} up", doubt)


def bow_clue(views: Views, upright: int, axis: str) -> Clue:
    """A bow is pointed in plan, and keeps its depth to the end; a stern is wide and cut up.

    upright: -1 where z points down. axis: the file's name for x.
    """
    shares, breadths = _breadths(views.mesh, upright)
    plan = breadths.max(axis=1)
    body = shares[plan > _APPENDAGE]
    if len(body) < 2 or body[-1] - body[0] < 2 * _END:
        return Clue(f"+{axis}", f"files usually have the bow at +{axis}")
    along = (shares - body[0]) / (body[-1] - body[0])
    aft, fore = (np.interp(at, along, plan) for at in (_STEPS, 1 - np.array(_STEPS)))
    taper = float((aft - fore) @ _WEIGHTS)
    cut_aft, cut_fore = _cut_up(along, breadths)
    is_barge = min(aft[0], fore[0]) > _SQUARE
    if is_barge:
        # A barge's longer rake is mostly its bow.
        vote = taper + (cut_fore - cut_aft) / max(cut_fore + cut_aft, _FAINT_VOTE)
    else:
        vote = taper + _FOREFOOT_WEIGHT * (cut_aft - cut_fore)
    flip = min(aft[0], fore[0]) < _POINTED and vote < -_CLEAR_VOTE and taper < -_FAINT_VOTE
    way = f"{'-' if flip else '+'}{axis}"
    if flip or vote > _FAINT_VOTE:
        return Clue(way, f"the hull is {'raked' if is_barge else 'finer'} toward {way}")
    areas = breadths[:, : _LEVELS // 2].sum(axis=1) * np.gradient(shares)
    shift = abs(2 * float(areas @ shares) / max(areas.sum(), 1e-300) - 1)
    if shift < _ALIKE and max(abs(taper), abs(vote)) < _FAINT_VOTE:
        return Clue(way, "the hull is alike at both ends")
    doubt = (
        f"It is taken to point to {way}, but the shape does not show that. With "
        f"--forward=-{axis} the centre of buoyancy moves by about {shift:.1%} of the length."
    )
    return Clue(way, f"files usually have the bow at {way}", doubt)


def _breadths(mesh: Mesh, upright: int) -> tuple[Floats, Floats]:
    """Stations as fractions of the length, close at the ends; and [station, level], the breadth
    as a share of the maximum. Twin hulls count without the gap between them.

    Lines across the ship find the shell whether or not its deck and transom are closed.
    """
    shares = (1 - np.cos(np.pi * (np.arange(_STATIONS) + 0.5) / _STATIONS)) / 2
    places = np.zeros((_STATIONS, _LEVELS, 3))
    places[..., 0], places[..., 2] = shares[:, None], (np.arange(_LEVELS) + 0.48931) / _LEVELS
    hits = cast(mesh, 1, mesh.low + places.reshape(-1, 3) * mesh.extent)
    out = np.abs(hits.at - (mesh.low[1] + mesh.high[1]) / 2)
    outer, inner = np.zeros(hits.lines), np.full(hits.lines, np.inf)
    np.maximum.at(outer, hits.line, out)
    np.minimum.at(inner, hits.line, out)
    breadths = np.maximum(outer - inner, 0.0) if _is_twin(mesh, upright) else outer
    return shares, breadths.reshape(_STATIONS, _LEVELS)[:, ::upright] / max(breadths.max(), 1e-300)


def _is_twin(mesh: Mesh, upright: int) -> bool:
    """True if the centreplane is clear of the hull's lower part all along the middle body."""
    places = np.array([(share, 0.50713, 0.0) for share in np.linspace(0.2, 0.8, 7)])
    first, last = cast(mesh, 2, mesh.low + places * mesh.extent).span()
    clear = first - mesh.low[2] if upright > 0 else mesh.high[2] - last
    return bool((clear > _TUNNEL * mesh.extent[2]).all())


def _cut_up(along: Floats, breadths: Floats) -> tuple[float, float]:
    """How much of the lower profile is missing at the -x end and at the +x end, up to 1."""
    filled = (breadths[:, : _LEVELS // 2] > _APPENDAGE / 4).mean(axis=1)
    aft, middle, fore = (
        float(np.interp(np.linspace(start, start + _END, 40), along, filled).mean())
        for start in (0.0, 0.5 - _END / 2, 1 - _END)
    )
    full = max(aft, middle, fore, 1e-9)
    return 1 - aft / full, 1 - fore / full
