"""How the faces of a mesh hang together. NumPy alone, as every clean mesh comes here."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Ints, Mask, gather, pieces
from hullgeo.geometry.repair.hashing import first_alike, own_firsts

# A vertex has three edges to lower vertices on average, so few of them share one of 2³ slots.
_SLOT_BITS = 3


def components(count: int, a: Ints, b: Ints) -> Ints:
    """Labels 0, 1, ... for `count` nodes, equal where links from a to b connect them."""
    root = np.arange(count)
    if not len(a):
        return root
    for piece in pieces(len(a)):
        np.minimum.at(root, np.maximum(a[piece], b[piece]), np.minimum(a[piece], b[piece]))
    roots = np.flatnonzero(root == np.arange(count))
    # Each node points to a lower one, so those of the pieces before it already know their root.
    for piece in pieces(count):
        part = root[piece]
        while ((jumped := gather(root, part)) != part).any():
            part[:] = jumped
            # Several jumps to each test, which costs as much as one.
            for _ in range(2):
                part[:] = gather(root, part)
    labels = np.empty(count, dtype=np.int64)
    labels[roots] = np.arange(len(roots))
    labels = gather(labels, root)
    if len(roots) == 1:
        return labels
    links = []
    for piece in pieces(len(a)):
        one, other = gather(labels, a[piece]), gather(labels, b[piece])
        between = (one != other).nonzero()[0]
        links.append((gather(one, between), gather(other, between)))
    a, b = np.concatenate(links, axis=1)
    return gather(components(len(roots), a, b), labels)


@dataclass(frozen=True, eq=False)
class Edges:
    """The edges of some faces. Side s runs from corner s % 3 of face s // 3 to the next."""

    faces: Ints

    @cached_property
    def starts(self) -> Ints:
        return self.faces.ravel()

    @cached_property
    def ends(self) -> Ints:
        return self.faces.take([1, 2, 0], axis=1).ravel()

    def _keys(self, vertex_bits: int) -> Ints:
        """For each side, the numbers of its lower and its higher vertex in one word."""
        keys = np.empty(len(self.starts), dtype=np.int64)
        for piece in pieces(len(self.faces)):
            starts = self.faces[piece].ravel()
            ends = np.empty_like(starts)
            ends[:-1], ends[2::3] = starts[1:], starts[::3]
            part = np.minimum(starts, ends, out=keys[3 * piece.start : 3 * piece.stop])
            ends += starts
            ends -= part
            part <<= vertex_bits
            part |= ends
        return keys

    @cached_property
    def _vertex_count(self) -> int:
        return int(self.starts.max(initial=0)) + 1

    @cached_property
    def _sorted(self) -> tuple[Ints, Ints, Ints]:
        """The sides in the order of their edges; where each edge begins; how many sides it has."""
        bits = self._vertex_count.bit_length()
        keys = self._keys(bits)
        side_bits = len(keys).bit_length()
        if 2 * bits + side_bits < 64:
            # Sorting keys that carry their own index is several times faster than argsort.
            keys <<= side_bits
            keys |= np.arange(len(keys))
            keys.sort()
            order = keys & (1 << side_bits) - 1
            keys >>= side_bits
        else:
            order = np.argsort(keys)
            keys = gather(keys, order)
        is_first = np.ones(len(keys), dtype=bool)
        is_first[1:] = keys[1:] != keys[:-1]
        begins = np.flatnonzero(is_first)
        return order, begins, np.diff(begins, append=len(order))

    @cached_property
    def _closed_pairs(self) -> tuple[Ints, Ints] | None:
        """`pairs` if every edge has two sides. They are found without sorting."""
        bits = self._vertex_count.bit_length()
        keys = self._keys(bits)
        # Pairs cancel, which shows most open meshes at once.
        if np.bitwise_xor.reduce(keys):
            return None

        def slots_of(key: Ints) -> Ints:
            # By the higher vertex: neighbouring faces then use slots that are in the cache.
            slots = (key & (1 << bits) - 1) << _SLOT_BITS
            slots |= key >> bits & (1 << _SLOT_BITS) - 1
            return slots.ravel()

        first = first_alike(keys[:, None], (slots_of, self._vertex_count << _SLOT_BITS))
        del keys
        later = np.flatnonzero(~own_firsts(first))
        earlier, met = gather(first, later).astype(np.int64), np.zeros(len(first), dtype=bool)
        met[earlier] = True
        return (earlier, later) if 2 * len(later) == 2 * np.count_nonzero(met) == len(met) else None

    @property
    def closed(self) -> bool:
        """True when every edge has two faces."""
        return self._closed_pairs is not None

    @cached_property
    def pairs(self) -> tuple[Ints, Ints]:
        """The two sides of each edge that has just two."""
        if self._closed_pairs:
            return self._closed_pairs
        order, begins, counts = self._sorted
        begins = begins[counts == 2]
        return order[begins], order[begins + 1]

    @cached_property
    def lone(self) -> Ints:
        """The sides on open edges."""
        if self.closed:
            return np.empty(0, dtype=np.int64)
        order, begins, counts = self._sorted
        return order[begins[counts == 1]]

    @cached_property
    def rim(self) -> Ints:
        """The vertices on open edges."""
        return np.union1d(self.starts[self.lone], self.ends[self.lone])

    @cached_property
    def clashing(self) -> Mask:
        """For each pair, true where its two faces are wound against each other."""
        one, other = self.pairs
        found = np.empty(len(one), dtype=bool)
        for piece in pieces(len(one)):
            found[piece] = gather(self.starts, one[piece]) == gather(self.starts, other[piece])
        return found

    @cached_property
    def patches(self) -> Ints:
        """A label for each face, equal for those that are joined by edges of two faces."""
        return components(len(self.faces), self.pairs[0] // 3, self.pairs[1] // 3)

    @cached_property
    def unmatched(self) -> Ints:
        """The sides that no side runs against: the rim, where faces are wound alike."""
        order, begins, counts = self._sorted
        signs = np.where(self.starts < self.ends, 1, -1)[order]
        excess = np.repeat(np.add.reduceat(signs, begins), counts)
        leading = signs * excess > 0
        seen = np.cumsum(leading)
        rank = seen - np.repeat(seen[begins] - leading[begins], counts)
        return order[leading & (rank <= np.abs(excess))]
