"""How the faces of a mesh hang together. NumPy alone, as every clean mesh comes here."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Ints, Mask


def pieces(count: int) -> list[slice]:
    """Slices whose working arrays stay in the cache, which halves the time on a large mesh."""
    return [slice(start, start + 8192) for start in range(0, count, 8192)]


def components(count: int, a: Ints, b: Ints) -> Ints:
    """Labels 0, 1, ... for `count` nodes, equal where links from a to b connect them."""
    root = np.arange(count)
    if not len(a):
        return root
    np.minimum.at(root, np.maximum(a, b), np.minimum(a, b))
    # Each node points to a lower one, so those of the pieces before it already know their root.
    for piece in pieces(count):
        while not np.array_equal(jumped := root.take(root[piece]), root[piece]):
            root[piece] = jumped
    roots = np.flatnonzero(root == np.arange(count))
    labels = np.empty(count, dtype=np.int64)
    labels[roots] = np.arange(len(roots))
    labels = labels.take(root)
    if len(roots) == 1:
        return labels
    links = [(labels.take(a[piece]), labels.take(b[piece])) for piece in pieces(len(a))]
    a, b = np.concatenate([np.compress(p != q, (p, q), axis=1) for p, q in links], axis=1)
    return components(len(roots), a, b).take(labels)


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

    @cached_property
    def _order(self) -> tuple[Ints, Mask]:
        """The sides in the order of their edges, and true for the first side of each edge."""
        count = len(self.starts)
        vertex_bits, side_bits = int(self.starts.max(initial=0)).bit_length(), count.bit_length()
        # Sorting keys that carry their own index is several times faster than argsort.
        carried = side_bits if 2 * vertex_bits + side_bits < 64 else 0
        keys = np.empty((len(self.faces), 3), dtype=np.int64)
        for piece in pieces(len(keys)):
            starts = self.faces[piece]
            ends = starts.take([1, 2, 0], axis=1)
            keys[piece] = (
                np.minimum(starts, ends) << vertex_bits | np.maximum(starts, ends)
            ) << carried
            if carried:
                keys[piece] |= np.arange(3 * piece.start, 3 * piece.start + ends.size).reshape(
                    -1, 3
                )
        order, is_first = keys.ravel(), np.ones(count, dtype=bool)
        if not carried:
            order = np.argsort(order)
            is_first[1:] = np.diff(keys.take(order)) != 0
            return order, is_first
        order.sort()
        for piece in pieces(count - 1):
            is_first[1:][piece] = order[1:][piece] ^ order[:-1][piece] >= 1 << carried
        order &= (1 << carried) - 1
        return order, is_first

    @cached_property
    def _sorted(self) -> tuple[Ints, Ints, Ints]:
        """The sides in the order of their edges; where each edge begins; how many sides it has."""
        order, is_first = self._order
        begins = np.flatnonzero(is_first)
        return order, begins, np.diff(begins, append=len(order))

    @cached_property
    def closed(self) -> bool:
        """True when every edge has two faces."""
        is_first = self._order[1]
        return bool(len(is_first) % 2 == 0 and is_first[::2].all() and not is_first[1::2].any())

    @cached_property
    def pairs(self) -> tuple[Ints, Ints]:
        """The two sides of each edge that has just two."""
        if self.closed:
            return self._order[0][::2], self._order[0][1::2]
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
            found[piece] = self.starts.take(one[piece]) == self.starts.take(other[piece])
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
