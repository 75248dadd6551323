"""From the pixels of one view of a scan to metres, by a few points of known position."""

from dataclasses import dataclass

import numpy as np

from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats

# Paper and scanners stretch and skew a drawing by less than this share.
_STRETCH = 0.02
# A known point misses its place by less than this share of the view's size.
_MISS = 0.004
# Points that spread less than this across, for their spread along, lie in one line.
_IN_LINE = 0.01


@dataclass(frozen=True, eq=False)
class Squaring:
    """matrix: the projective map to metres. middle: of the known points, in pixels."""

    matrix: Floats
    middle: Floats
    pixel_m: float
    warnings: tuple[str, ...]

    def metres(self, pixels: Floats) -> Floats:
        return _mapped(self.matrix, pixels)

    def pixels(self, metres: Floats) -> Floats:
        return _mapped(np.linalg.inv(self.matrix), metres)


def squaring(view: str, pixels: Floats, metres: Floats, *, is_photograph: bool) -> Squaring:
    """Three points or more fix scale, turn and skew. On a photograph, four fix perspective too."""
    place = f"the known points of the {view}"
    for points in (pixels, metres):
        along, across = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
        if across <= _IN_LINE * along:
            raise InputError(place, "they lie in one line", "Choose points that span the view.")
    whole = np.column_stack([pixels, np.ones(len(pixels))])
    affine = np.vstack([np.linalg.lstsq(whole, metres)[0].T, [0, 0, 1]])
    longer, shorter = np.linalg.svd(affine[:2, :2], compute_uv=False)
    if shorter <= _IN_LINE * longer:
        raise InputError(place, "their positions do not fit the clicks", "Check their order.")
    matrix = _projective(place, pixels, metres) if is_photograph else affine
    miss_m = float(np.hypot(*(_mapped(matrix, pixels) - metres).T).max())
    warnings = []
    if miss_m > _MISS * np.ptp(metres, axis=0).max():
        warnings.append(
            f"The known points of the {view} disagree by {miss_m:.2f} m. Check their positions, "
            "or mark the picture as a photograph."
        )
    if not is_photograph and longer / shorter - 1 > _STRETCH:
        warnings.append(
            f"The known points stretch the {view} by {100 * (longer / shorter - 1):.1f} % in one "
            "direction. Check their positions, or mark the picture as a photograph."
        )
    return Squaring(matrix, pixels.mean(axis=0), float(np.sqrt(longer * shorter)), tuple(warnings))


def _projective(place: str, pixels: Floats, metres: Floats) -> Floats:
    """The direct linear transformation, on centred and scaled pixels."""
    size = np.ptp(pixels, axis=0).max()
    middle = pixels.mean(axis=0) / size
    centring = np.array([[1 / size, 0, -middle[0]], [0, 1 / size, -middle[1]], [0, 0, 1]])
    rows = []
    for (x, y), (u, v) in zip(_mapped(centring, pixels), metres, strict=True):
        rows += [[x, y, 1, 0, 0, 0, -u * x, -u * y], [0, 0, 0, x, y, 1, -v * x, -v * y]]
    solution, _, rank, _ = np.linalg.lstsq(np.array(rows), metres.ravel(), rcond=1e-4)
    matrix = np.append(solution, 1).reshape(3, 3) @ centring
    if rank < 8 or (pixels @ matrix[2, :2] + matrix[2, 2]).min() < 0.2:
        raise InputError(
            place,
            "a photograph needs four points around the view, with no three in one line",
            "Click its four corners, in the order of the list.",
        )
    return matrix


def _mapped(matrix: Floats, points: Floats) -> Floats:
    whole = points @ matrix[:, :2].T + matrix[:, 2]
    return whole[:, :2] / whole[:, 2:]
