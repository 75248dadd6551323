"""Body plans of a hull with a known volume, as DXF and as scans."""

import ezdxf
import numpy as np
from PIL import Image, ImageDraw

LPP_M, BEAM_M, DEPTH_M, DRAFT_M = 40.0, 8.0, 4.0, 3.0
STATIONS_M = [0, 4, 8, 14, 20, 26, 32, 36, 40]
SHIP = {"lpp_m": LPP_M, "beam_m": BEAM_M, "depth_m": DEPTH_M, "draft_m": DRAFT_M}
# Of the drawing: where centreline and baseline meet.
ORIGIN = np.array([100.0, 20.0])


def half_breadth_m(x_m):
    share = x_m / 20 - 1
    return BEAM_M / 2 * (1 - (0.5 if share < 0 else 0.85) * share**2)


def section(x_m, count=60):
    """Half a parabola: the half-breadth grows with the root of the height."""
    share = np.linspace(0, 1, count)
    return np.column_stack([half_breadth_m(x_m) * share, DEPTH_M * share**2])


def volume_m3(draft_m=DRAFT_M):
    mean_beam_m = BEAM_M * (1 - (0.5 + 0.85) / 2 / 3)
    return LPP_M * mean_beam_m * 2 / 3 * draft_m**1.5 / DEPTH_M**0.5


def drawn(x_m):
    """The aft body is on the left."""
    return section(x_m) * [-1 if x_m <= 20 else 1, 1]


def grid(half_m=BEAM_M / 2, depth_m=DEPTH_M):
    levels = [[(-half_m, z), (half_m, z)] for z in np.linspace(0, depth_m, 5)]
    uprights = [[(y, 0), (y, depth_m)] for y in np.linspace(-half_m, half_m, 5)]
    return [np.array(line) for line in levels + uprights]


def write_sheet(path, curves=None, texts=(), turn=1):
    document = ezdxf.new()
    space = document.modelspace()
    for points in [*grid(), *([drawn(x) for x in STATIONS_M] if curves is None else curves)]:
        turned = ((points + ORIGIN) @ [1, 1j]) * turn
        space.add_lwpolyline(np.column_stack([turned.real, turned.imag]))
    for text in texts:
        space.add_text(text, height=0.2).set_placement(ORIGIN + np.array([-4, 5]))
    document.saveas(path)
    return path


def scanned(curves, pixels_per_m, turn_deg=1.0, noise=14.0, tilt=0.0, seed=1):
    """A grey picture of the curves with uneven light and specks, and the map to its pixels."""
    points = np.vstack(curves)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    size = (np.ptp(points, axis=0) * pixels_per_m * 1.1 + 120).astype(int)

    def pixels(metres):
        turned = ((np.asarray(metres) - middle) @ [1, 1j]) * np.exp(1j * np.radians(turn_deg))
        flat = np.stack([turned.real, -turned.imag], axis=-1) * pixels_per_m
        return flat / (1 + tilt * flat[..., :1] / size[0]) + size / 2

    fine = Image.new("L", tuple(3 * size), 255)
    for curve in curves:
        ImageDraw.Draw(fine).line((3 * pixels(curve) - 0.5).ravel().tolist(), 40, 6)
    random = np.random.default_rng(seed)
    grey = np.asarray(fine.reduce(3), dtype=float) * np.linspace(0.92, 0.75, size[0])
    grey += random.normal(0, noise, grey.shape)
    grey[random.random(grey.shape) < 0.002] = 30
    return Image.fromarray(grey.clip(0, 255).astype(np.uint8)), pixels


def coaster_body_plan(path):
    """From its sheet: all curves of the body plan, and the sections from aft, in metres."""
    from ezdxf.path import make_path

    origin, curves, sections = np.array([89198.15, 12585.57]), [], []
    for entity in ezdxf.readfile(path).modelspace().query("LINE SPLINE LWPOLYLINE ARC"):
        if (
            entity.dxftype() == "LINE"
            and not np.isfinite(entity.dxf.end.xyz + entity.dxf.start.xyz).all()
        ):
            continue
        flat = [(point.x, point.y) for point in make_path(entity).flattening(1)]
        points = (np.reshape(flat, (-1, 2)) - origin) / 1000
        if len(points) > 1 and (np.abs(points - [0, 2.5]) < [7.2, 3.6]).all():
            curves.append(points)
            if entity.dxftype() == "SPLINE" and entity.dxf.layer == "station":
                sections.append(points if points[0, 1] < points[-1, 1] else points[::-1])

    def fullness(points):
        return np.interp([1, 2, 3, 4, 5], points[:, 1], np.abs(points[:, 0]), left=0).sum()

    aft, fore = (
        sorted((s for s in sections if s[-1, 0] * side > 0), key=fullness) for side in (-1, 1)
    )
    return curves, aft + fore[-2::-1]


def spread(points, count):
    """So many points, evenly along the curve."""
    run = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    places = np.linspace(0, run[-1], count)
    return np.column_stack([np.interp(places, run, column) for column in points.T])
