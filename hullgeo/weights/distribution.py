"""Spreads a mass along the length. Every curve keeps its mass and centre, and is never negative."""

from hullgeo.weights.curve import Patch, WeightCurve


def linear_curve(mass_t: float, lcg_m: float, from_m: float, to_m: float) -> WeightCurve:
    """A straight load line between two ends, with its centre at lcg_m, which lies between them.

    A centre outside the middle third gives a triangle that stops short of the far end, and one
    at an end a point mass.
    """
    aft_m, fore_m = lcg_m - from_m, to_m - lcg_m
    if min(aft_m, fore_m) <= 1e-9:
        return WeightCurve(points=((lcg_m, mass_t),))
    from_m, to_m = max(from_m, to_m - 3 * fore_m), min(to_m, from_m + 3 * aft_m)
    length_m = to_m - from_m
    tilt = max(-1.0, min(1.0, 6 * (lcg_m - (from_m + to_m) / 2) / length_m))
    mean_t_m = mass_t / length_m
    return WeightCurve((Patch(from_m, to_m, mean_t_m * (1 - tilt), mean_t_m * (1 + tilt)),))


def hughes_ordinates(block_coefficient: float) -> tuple[float, float, float]:
    """Stern, middle third and bow, in units of mass over length (Alamsyah et al. 2022, table 2)."""
    if block_coefficient < 0.6:
        return 0.653, 1.195, 0.566
    return (0.680, 1.185, 0.580) if block_coefficient <= 0.75 else (0.706, 1.175, 0.596)


def trapezoid_curve(
    mass_t: float, lcg_m: float, from_m: float, to_m: float, block_coefficient: float
) -> WeightCurve:
    """Hughes's trapezoid in three equal lengths, its ends tilted to put the centre at lcg_m.

    The tilt moves the centre by up to 8 % of the length. Further out the shape blends into the
    triangle of `linear_curve`, which takes over at a sixth of the length.
    """
    length_m = to_m - from_m
    offset = (lcg_m - (from_m + to_m) / 2) / length_m
    if abs(offset) >= 1 / 6:
        return linear_curve(mass_t, lcg_m, from_m, to_m)
    stern, middle, bow = hughes_ordinates(block_coefficient)
    area = (stern + 4 * middle + bow) / 6
    ends, middle = (stern + bow) / area, middle / area
    reach = 7 / 108 * ends
    blend = max(0.0, (abs(offset) - reach) / (1 / 6 - reach))
    tilt = max(-1.0, min(1.0, offset / reach))
    trapezoid = (ends * (1 - tilt) / 2, middle, middle, ends * (1 + tilt) / 2)
    triangle = (1 - tilt, 1 - tilt / 3, 1 + tilt / 3, 1 + tilt)
    heights = [
        mass_t / length_m * ((1 - blend) * first + blend * second)
        for first, second in zip(trapezoid, triangle, strict=True)
    ]
    x_m = [from_m, from_m + length_m / 3, to_m - length_m / 3, to_m]
    return WeightCurve(
        tuple(Patch(x_m[i], x_m[i + 1], heights[i], heights[i + 1]) for i in range(3))
    )
