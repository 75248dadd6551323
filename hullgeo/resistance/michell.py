"""Michell's thin-ship wave resistance in deep water, of one hull and of two abreast.

Michell (1898), The wave-resistance of a ship, Phil. Mag. 45. With k0 = g/V², u the tangent
of a wave's direction and λ = √(1 + u²):

    A(u) = ∬ ∂y/∂x exp(k0 λ² z + i k0 λ x) dx dz,    RW = 4 ρ g²/(π V²) ∫ |A|² λ du

Two hulls at a distance s multiply the integrand by 4 cos²(k0 s λ u/2). A does not depend on s,
so one spectrum serves every spacing.
"""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats

_DIRECTIONS = 800
_BLOCK = 20
# Deeper than this a wave has died out, and its numbers would be so small as to slow the processor.
_DIED_OUT = 60.0


@dataclass(frozen=True, eq=False)
class Offsets:
    """The immersed hull, from its transom or stern to its bow.

    x_m: evenly spaced stations. depths_m: the edges of its layers, from the surface down.
    half_breadths_m[station, layer]: the mean over the layer, of both sides.
    """

    x_m: Floats
    depths_m: Floats
    half_breadths_m: Floats


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The wave resistance of one hull at one speed, in bands of transverse wave number."""

    edges_rad_m: Floats
    bands_kn: Floats

    @property
    def wave_kn(self) -> float:
        return float(self.bands_kn.sum())

    def interference(self, separations_m: Floats) -> Floats:
        """The wave resistance of two hulls over that of two lone ones, from 0 to 2."""
        if self.wave_kn <= 0:
            return np.ones(len(separations_m))
        # The cosine is integrated exactly over each band, so no spacing is too wide for the grid.
        phase = np.outer(separations_m, self.edges_rad_m)
        mean_cosine = np.diff(np.sin(phase), axis=1) / np.diff(phase, axis=1)
        return 1 + mean_cosine @ self.bands_kn / self.wave_kn


def michell(
    offsets: Offsets, *, speed_m_s: float, density_t_m3: float, hollow_m: float = math.inf
) -> Spectrum:
    """The wave spectrum of a thin hull at its attitude of rest.

    hollow_m: the length over which the water closes behind a transom. Plain theory leaves the
    stern open.
    """
    k0 = GRAVITY_M_S2 / speed_m_s**2
    length_m = offsets.x_m[-1] - offsets.x_m[0]
    # Far enough for the long tail of diverging waves at speed; u = sinh t crowds the start.
    edges = np.linspace(0, math.acosh(max(12.0, 200 / (k0 * length_m))), _DIRECTIONS + 1)
    secant = np.cosh((edges[1:] + edges[:-1]) / 2)
    amplitude = _amplitude(offsets, k0 * secant, k0 * secant**2, hollow_m)
    scale = 4 * density_t_m3 * GRAVITY_M_S2 * k0 / math.pi
    bands_kn = scale * np.abs(amplitude) ** 2 * secant**2 * edges[1]
    return Spectrum(k0 * np.sinh(2 * edges) / 2, bands_kn)


def _amplitude(offsets: Offsets, along: Floats, down: Floats, hollow_m: float) -> Floats:
    """Exact for half-breadths that are straight between stations and even within a layer."""
    decay = np.exp(-np.minimum(np.outer(down, offsets.depths_m), _DIED_OUT))
    layers = -np.diff(decay, axis=1) / down[:, None]
    rises = layers @ np.diff(offsets.half_breadths_m, axis=0).T
    ends = offsets.half_breadths_m[[0, -1]] @ layers.T
    step_m, count = offsets.x_m[1] - offsets.x_m[0], len(offsets.x_m) - 1
    turn = np.exp(1j * along * step_m)
    amplitude = _power_series(rises, turn) * _taper(along, step_m) - ends[1] * turn**count
    if math.isfinite(hollow_m):
        amplitude += ends[0] * np.conj(_taper(along, hollow_m))
    return amplitude


def _power_series(terms: Floats, turn: Floats) -> Floats:
    """Σ terms[wave, k] · turn[wave]ᵏ, summed in blocks, so that few powers are needed."""
    waves, count = terms.shape
    blocks = np.pad(terms, ((0, 0), (0, -count % _BLOCK))) if count % _BLOCK else terms
    powers = np.vander(turn, _BLOCK, increasing=True)
    sums = blocks.reshape(waves, -1, _BLOCK) @ powers.view(float).reshape(waves, _BLOCK, 2)
    return np.polynomial.polynomial.polyval(
        turn * powers[:, -1], sums.view(complex)[..., 0].T, tensor=False
    )


def _taper(along: Floats, length_m: float) -> Floats:
    """The mean of exp(ikx) from 0 to the length."""
    return np.sinc(along * length_m / (2 * math.pi)) * np.exp(0.5j * along * length_m)
