"""Sound hulls, and the ways in which real files spoil them. A soup is an (n, 3, 3) array."""

import numpy as np
import trimesh

from tests import hulls


def ship(length=60.0, beam=12.0, depth=5.0, stations=21, girth=8, fullness=3.0, sheer=0.6):
    """A transom stern with a cut-up, a round bilge, sheer, and a pointed, raked stem."""
    angle = np.linspace(0, np.pi / 2, girth + 1)
    across, rise = np.sin(angle) ** (2 / fullness), 1 - np.cos(angle).round(12) ** (2 / fullness)
    rings = []
    for t in np.linspace(0, 1, stations):
        aft, fore = max(0.0, 1 - t / 0.3), max(0.0, (t - 0.6) / 0.4)
        half = beam / 2 * (1 - 0.3 * aft**2 - 0.99 * fore**2)
        keel, deck = depth * (0.45 * aft**2 + 0.1 * fore**6), depth + sheer * (2 * t - 1) ** 2
        y, z = half * across, keel + (deck - keel) * rise
        x = length * (t - 0.04 * fore**3 * (1 - rise))
        side = np.column_stack([x, y, z])
        rings.append(np.vstack([side, (0, 1, 0) * -side[-1] + side[-1], side[:0:-1] * (1, -1, 1)]))
    return symmetric(soup_of(hulls.from_rings(rings)))


def symmetric(soup):
    """With the quads of both sides split the same way."""
    port = halved(soup, None)
    return np.vstack([port, port[:, ::-1] * (1, -1, 1)])


def soup_of(hull):
    return hull.vertices[hull.faces]


def box(low, high):
    return trimesh.creation.box(bounds=[low, high]).triangles.copy()


def write(soup, path):
    faces = np.arange(3 * len(soup)).reshape(-1, 3)
    trimesh.Trimesh(soup.reshape(-1, 3), faces, process=False).export(path)
    return path


def as_hull(soup):
    return hulls.Hull(soup.reshape(-1, 3), np.arange(3 * len(soup)).reshape(-1, 3))


def normals(soup):
    vectors = np.cross(soup[:, 1] - soup[:, 0], soup[:, 2] - soup[:, 0])
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-30)


def size(soup):
    return np.ptp(soup.reshape(-1, 3), axis=0)


def open_deck(soup, rng):
    return soup[normals(soup)[:, 2] < 0.9]


def open_transom(soup, rng):
    return soup[soup[:, :, 0].max(axis=1) > 1e-9]


def halved(soup, rng):
    """The port side of a hull that is open on the centreplane."""
    mesh = trimesh.Trimesh(soup.reshape(-1, 3), np.arange(3 * len(soup)).reshape(-1, 3))
    cut = trimesh.intersections.slice_faces_plane(
        mesh.vertices, mesh.faces, np.array([0.0, 1.0, 0.0]), np.zeros(3)
    )
    return cut[0][cut[1]]


def holed(soup, rng):
    """Single faces, apart from each other and from any rim: a wider hole loses the shape."""
    areas = np.linalg.norm(np.cross(soup[:, 1] - soup[:, 0], soup[:, 2] - soup[:, 0]), axis=1)
    faces = np.unique(soup.reshape(-1, 3), axis=0, return_inverse=True)[1].reshape(-1, 3)
    sides = np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
    edges, counts = np.unique(sides, axis=0, return_counts=True)
    taken, holes = set(edges[counts == 1].ravel()), []
    for face in rng.permutation(np.flatnonzero(areas < 0.004 * areas.sum())):
        if len(holes) < 6 and taken.isdisjoint(faces[face]):
            taken.update(faces[face])
            holes.append(face)
    return np.delete(soup, holes, axis=0)


def _patches(soup, rng, count=7):
    centres = soup.mean(axis=1)
    seeds = centres[rng.choice(len(soup), count)]
    return np.linalg.norm(centres[:, None] - seeds, axis=2).argmin(axis=1)


def unwelded(soup, rng):
    """Patches that have each drifted by a few millimetres."""
    return soup + rng.uniform(-1, 1, (7, 1, 3))[_patches(soup, rng)] * 3e-5 * size(soup)[0]


def jittered(soup, rng):
    return soup + rng.uniform(-1, 1, soup.shape) * 1e-5 * size(soup)[0]


def remeshed(soup, rng):
    """Some patches subdivided, so that their rims meet their neighbours' in T-junctions."""
    fine = _patches(soup, rng) < 3
    points = np.concatenate([soup[fine], (soup[fine] + np.roll(soup[fine], -1, 1)) / 2], axis=1)
    quarters = points[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]]
    return np.vstack([soup[~fine], quarters.reshape(-1, 3, 3)])


def misturned(soup, rng):
    flip = rng.random(len(soup)) < rng.choice([0.1, 0.5, 1.0])
    return np.where(flip[:, None, None], soup[:, ::-1], soup)


def duplicated(soup, rng):
    some = soup[rng.random(len(soup)) < rng.choice([0.1, 1.0])]
    needles = soup[:5].copy()
    needles[:, 2] = (needles[:, 0] + needles[:, 1]) / 2
    return np.vstack([soup, misturned(some, rng), needles, soup[:5, [0, 0, 1]]])


def bulkheads(soup, rng):
    """Fans across the hull on its own vertices, at two stations of the middle body."""
    points = np.unique(soup.reshape(-1, 3), axis=0)
    xs, counts = np.unique(points[:, 0], return_counts=True)
    xs = xs[(counts >= 4) & (xs > 0.2 * xs.max()) & (xs < 0.6 * xs.max())]
    fans = []
    for x in rng.choice(xs, min(2, len(xs)), replace=False):
        ring = points[points[:, 0] == x]
        middle = (ring.min(axis=0) + ring.max(axis=0)) / 2
        ring = ring[np.argsort(np.arctan2(*(ring - middle).T[1:]))]
        fans += [[middle, a, b] for a, b in zip(ring, np.roll(ring, 1, axis=0), strict=True)]
    return np.array(fans).reshape(-1, 3, 3)


def inner_deck(soup, rng):
    block = box(size(soup) * (0.3, -0.25, 0.0), size(soup) * (0.65, 0.25, 0.6))
    return block[normals(block)[:, 2] > 0.9]


def tank(soup, rng):
    return box(size(soup) * (0.4, -0.15, 0.2), size(soup) * (0.55, 0.15, 0.45))


def inner_skin(soup, rng):
    middle = size(soup) * (0.45, 0, 0.55)
    return (middle + (soup - middle) * rng.choice([0.8, 0.95]))[:, ::-1]


INSIDES = [bulkheads, inner_deck, tank, inner_skin]
OPENINGS = [open_deck, open_transom, halved]
FAULTS = [holed, remeshed, duplicated, unwelded, jittered, misturned]


def spoilt(soup, ways, rng):
    """The soup with these of the ways above, in an order that a real file could come by."""
    soup = np.vstack([soup, *(way(soup, rng) for way in INSIDES if way in ways)])
    for way in (*OPENINGS, *FAULTS):
        if way in ways:
            soup = way(soup, rng)
    return soup[rng.permutation(len(soup))]


def turned(soup, axes):
    """The soup in a file whose axes for forward, port and up are named as in "+x+z-y"."""
    rows = [np.eye(3)["xyz".index(axes[k + 1])] * int(axes[k] + "1") for k in (0, 2, 4)]
    return soup @ np.array(rows)


def fuzzed(data, rng):
    """A file with a few bytes changed, lost, repeated or replaced by an awkward number."""
    data = bytearray(data)
    for _ in range(rng.integers(1, 4)):
        at, count = rng.integers(len(data)), rng.integers(1, 12)
        awkward = [b"nan", b"-1", b"1e308", b"9" * 20, b"\n", b"", data[at : at + count] * 2]
        choices = [*awkward, rng.bytes(count), rng.bytes(count)]
        data[at : at + count] = choices[rng.integers(len(choices))]
    return bytes(data)
