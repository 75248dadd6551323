"""Makes closed, outward parts of a mesh with open or shared edges."""

import numpy as np

from hullgeo.geometry.arrays import Ints, Mask
from hullgeo.geometry.repair.holes import Filling, decks_and_ends, filling
from hullgeo.geometry.repair.mesh import Mesh, RepairLog, Unsound, counted, unit
from hullgeo.geometry.repair.rays import cast, touching
from hullgeo.geometry.repair.seams import sewn
from hullgeo.geometry.repair.skin import outer_skin
from hullgeo.geometry.repair.topology import misturned

# The widths of crack that are sewn, in turn, as shares of the hull's size.
_WIDTHS = np.array([2e-6, 2e-5, 1e-4, 3e-4, 1e-3, 2e-3])
_MANY_PATCHES = 300
# Shares of the volume that the caps on the shell may leave in doubt.
_DOUBT_WARNED, _DOUBT_REFUSED = 5e-4, 5e-3


def closed_parts(mesh: Mesh, notes: RepairLog, *, at_creases: bool) -> tuple[Mesh, Ints]:
    """The closed parts, and the part of each face."""
    source, widths = mesh, _WIDTHS * mesh.size
    widest = 0.0
    open_before = len(mesh.edges.lone)
    # Sew no more than it takes to judge the patches, lest inner structure be sewn to the skin.
    for width in widths:
        mesh, gap = sewn(mesh, [width], split=False)
        widest = max(widest, gap)
        if not len(mesh.faces) or mesh.edges.patches.max() < _MANY_PATCHES:
            break
    sewn_count = open_before - len(_some(mesh).edges.lone)
    mesh = _some(outer_skin(mesh, notes, at_creases=at_creases))
    open_before = len(mesh.edges.lone)
    mesh, gap = sewn(mesh, widths, split=True)
    if (sewn_count := sewn_count + open_before - len(_some(mesh).edges.lone)) > 0:
        gap_mm = 1000 * max(widest, gap)
        across = f", across gaps of up to {gap_mm:.1f} mm" if gap_mm >= 0.05 else ""
        notes.repairs.append(f"Joined {counted(sewn_count, 'open edge')}{across}.")
    return _capped(mesh, source, notes)


def _some(mesh: Mesh) -> Mesh:
    if not len(mesh.faces):
        raise Unsound("its faces enclose no volume")
    return mesh


def _capped(mesh: Mesh, source: Mesh, notes: RepairLog) -> tuple[Mesh, Ints]:
    labels, turned = mesh.edges.patches, misturned(mesh)
    apart, owners = _apart(mesh.flipped(turned), labels)
    fill = filling(apart)
    whole = apart.extended(fill.faces, np.zeros(len(fill.faces), dtype=bool))
    labels = owners[whole.faces[:, 0]]
    inward = (np.bincount(labels, whole.volumes) < 0)[labels]
    if flips := int((turned ^ inward[: len(turned)]).sum()):
        notes.repairs.append(f"Turned {counted(flips, 'face')} to face outward.")
    whole = whole.flipped(inward)
    caps = np.append(mesh.caps, _judged(whole, labels, fill, source, notes))
    return Mesh(whole.vertices, whole.faces, caps), labels


def _apart(mesh: Mesh, labels: Ints) -> tuple[Mesh, Ints]:
    """Each patch on vertices of its own, to be closed by itself; and each vertex's patch."""
    count = len(mesh.vertices)
    owners = np.zeros(count, dtype=np.int64)
    owners[mesh.faces] = labels[:, None]
    shared = owners[mesh.faces] != labels[:, None]
    faces = mesh.faces.copy()
    copies, numbers = np.unique((faces + count * labels[:, None])[shared], return_inverse=True)
    faces[shared] = count + numbers
    vertices = np.vstack([mesh.vertices, mesh.vertices[copies % count]])
    return Mesh(vertices, faces, mesh.caps), np.append(owners, copies // count)


def _judged(whole: Mesh, labels: Ints, fill: Filling, source: Mesh, notes: RepairLog) -> Mask:
    """Report the added faces, or refuse them; true for those that count as caps."""
    if not len(fill.faces):
        return np.zeros(0, dtype=bool)
    added = whole.taken(np.arange(len(whole.faces) - len(fill.faces), len(whole.faces)))
    total_m2 = whole.areas.sum()
    exposed = added.areas * ~_hidden(added, whole, labels, source)
    crack = fill.width < _WIDTHS[-1] * source.size / 2
    large = ~crack & (np.bincount(fill.opening, exposed) > 1e-3 * total_m2)[fill.opening]
    deck, ends = (kind & large for kind in decks_and_ends(added))
    shell = exposed * ~deck * ~ends
    # Slivers along the rim of a deck lie every way, and are no hole in the shell.
    beside = np.bincount(fill.opening, shell) / np.bincount(fill.opening, exposed + 1e-300)
    doubt_m3 = shell * fill.doubt * np.sqrt(beside)[fill.opening]
    share = doubt_m3.sum() / max(whole.volumes.sum(), 1e-300)
    x_m, _, z_m = added.centres[(doubt_m3 if share else shell).argmax()] - source.low
    where = f"{x_m:.1f} m from the stern and {z_m:.1f} m above the bottom"
    if share > _DOUBT_REFUSED or shell.sum() > 0.25 * total_m2:
        raise Unsound(f"{shell.sum():,.1f} m² of its shell is missing, most of it near {where}")
    if share > _DOUBT_WARNED:
        notes.warnings.append(
            f"Holes in the shell were closed flat, the largest near {where}. About {share:.2%} of "
            "the volume is therefore uncertain."
        )
    for kind, name in ((deck, "deck"), (ends, "transom")):
        if (area_m2 := exposed[kind].sum()) > 1e-4 * total_m2:
            notes.repairs.append(f"Closed the open {name} with a cap of {area_m2:,.2f} m².")
    holes = (beside > 0.5) & (np.bincount(fill.opening, exposed) > 0)
    if holes.any():
        notes.repairs.append(
            f"Filled {counted(int(holes.sum()), 'hole')} in the shell, "
            f"{shell[holes[fill.opening]].sum():,.2f} m² in all."
        )
    return large & (exposed > 0)


def _hidden(added: Mesh, whole: Mesh, labels: Ints, source: Mesh) -> Mask:
    """The added faces that guess nothing: they lie on the file's faces, or in another part."""
    normals, reach = unit(added.vectors), 2e-5 * source.size
    hidden = touching(source, added.centres, normals, reach)
    if labels.max() > 0:
        points = added.centres + reach * normals + reach * np.array([0.13, 0.07, 0.03])
        hits = cast(whole, 1, points)
        other = labels[hits.face] != labels[-len(points) :][hits.line]
        hidden |= hits.per_line(hits.sign * other * (hits.at > points[hits.line, 1])) > 0
    return hidden
