"""Area, moments and girth of a section up to each draught."""

import numpy as np

from hullgeo.geometry.arrays import Floats


def integrals_below(edges: Floats, drafts: Floats, near_m: float) -> Floats:
    """Rows: the six integrals of `_integrals`, then the half-breadth. Columns: draughts."""
    # Green's theorem in dz, to which the waterline that closes the section adds nothing.
    rising = edges[:, 1, 1] >= edges[:, 0, 1]
    sign = np.where(rising, 1.0, -1.0)
    (y0, z0), (y1, z1) = np.where(rising[:, None, None], edges, edges[:, ::-1]).transpose(1, 2, 0)
    whole = (z1[:, None] <= drafts) & (z0[:, None] < drafts)
    totals = _integrals(y0, z0, y1, z1, sign) @ whole

    edge, draft = np.nonzero((z0[:, None] < drafts) & (drafts <= z1[:, None] + near_m))
    y0, z0, y1, z1, z = y0[edge], z0[edge], y1[edge], z1[edge], drafts[draft]
    crossed = z < z1
    y = np.where(crossed, y0 + (y1 - y0) * (z - z0) / np.where(crossed, z1 - z0, 1.0), y1)
    np.add.at(totals.T, draft, (_integrals(y0, z0, y, z, sign[edge]) * crossed).T)
    half_breadth = np.zeros(len(drafts))
    np.maximum.at(half_breadth, draft, np.abs(y))
    # A section of no thickness, such as a sharp stem, leaves rounding errors.
    totals[:5, totals[0] < near_m**2] = 0.0
    return np.vstack([totals, half_breadth])


def _integrals(y0: Floats, z0: Floats, y1: Floats, z1: Floats, sign: Floats) -> Floats:
    """Each edge's share of ∫dA, ∫z dA, ∫y dA, ∫z² dA and ∫y² dA, then its length."""
    y, z, dy, dz = (y0 + y1) / 2, (z0 + z1) / 2, y1 - y0, z1 - z0
    yy, yz, zz = dy * dy / 12, dy * dz / 12, dz * dz / 12
    means = [y, y * z + yz, (y * y + yy) / 2, y * (z * z + zz) + 2 * z * yz, y * (y * y / 3 + yy)]
    return np.vstack([np.array(means) * (sign * dz), np.hypot(dy, dz)])
